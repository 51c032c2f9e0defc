/** Runs the solver for the gallery's pictures. */

import { describe, observedOrder, paint, paintRelief, type Setup } from "#solver";
import { scoped } from "../../engine/pool.ts";
import { finishAll, type Job, openRun } from "../../engine/run.ts";
import { timeAll } from "../../engine/study.ts";
import { fixed, scientific } from "../../plot/format.ts";
import { EXACT, type Stroke, seriesStroke } from "../../plot/palette.ts";
import { clamp, extent } from "../../plot/range.ts";
import { drivenSides } from "../../scene/forcing.ts";
import { groundOf, levelOf, withGround } from "../../scene/ground.ts";
import { firstVariable, offersOf } from "../../scene/law.ts";
import { cellsOf } from "../../scene/opening.ts";
import { resolve } from "../../scene/resolve.ts";
import type { Scene } from "../../scene/scene.ts";
import { isStiff } from "../../scene/stiff.ts";
import { drawnValues, landed, planar, usualFields, valuesOf } from "../../views/parts/charts.ts";
import { opensInRelief } from "../../views/parts/looks.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import type { Curve, Sketch } from "./sketch.ts";

export type Picture = (scene: Scene, signal: AbortSignal) => Promise<Sketch>;

/** Along the longer side. The films are run with WENO, and the other laws with MUSCL, which is cheaper. */
const MAP_CELLS = { films: 80, others: 100 };
/** A run with stiff terms gets a share of its cells along x, within these bounds. */
const STIFF_CELLS = { line: [64, 200], plane: [24, 40] } as const;
const GRIDS = [20, 40, 80, 160];

async function finalFrames(setups: Setup[], request: FrameRequest, signal: AbortSignal): Promise<[Frame, ...Frame[]]> {
  const frames: Frame[] = [];
  const job = (setup: Setup, index: number): Job => ({
    setup,
    async collect(run) {
      frames[index] = await run.call("frame", request);
    },
    fail(error) {
      throw error;
    },
  });
  await finishAll(setups.map(job), signal, () => {});
  return frames as [Frame, ...Frame[]];
}

/** One field of each of the scene's runs. */
export function overlaid(field: string): Picture {
  return async (scene, signal) => {
    const { variants } = resolve(scene);
    const setups = variants.map(({ setup }) => setup);
    const frames = await finalFrames(setups, { fields: [field] }, signal);
    const curve = (frame: Frame, run: number): Curve => ({
      x: frame.x,
      y: valuesOf(frame, field),
      stroke: variants[run]?.stroke ?? EXACT,
    });
    return { kind: "curves", curves: frames.map(curve) };
  };
}

/** The fields of a group one above the other, each to its own scale. */
export function stacked(group: string): Picture {
  return async ({ setup }, signal) => {
    const fields = describe(setup).fields.flatMap((field) => (field.group === group ? field.id : []));
    const [frame] = await finalFrames([setup], { fields }, signal);
    const curve = (id: string, row: number): Curve => {
      const [low, high] = extent(valuesOf(frame, id));
      const y = valuesOf(frame, id).map((value) => (0.7 * (value - low)) / (high - low) - row);
      return { x: frame.x, y, stroke: seriesStroke(0) };
    };
    return { kind: "curves", curves: fields.map(curve) };
  };
}

/** The thin dashes of the initial data. */
const AT_FIRST: Stroke = { colour: "muted", dash: [4, 4], width: 0.8 };

/** The end of a run: maps in the plane, and on a line the liquid or the first field, with its start. */
export const portrait: Picture = async (scene, signal) => {
  const about = describe(scene.setup);
  const [{ layers, paper }, surface, ground] = [offersOf(about), levelOf(about), groundOf(about)];
  const few = clamp(Math.round((about.axes[0]?.[2] ?? 0) / 2.5), STIFF_CELLS[planar({ about }) ? "plane" : "line"]);
  const setup = isStiff(about) ? { ...scene.setup, cells: cellsOf(scene.setup, few) } : scene.setup;
  const counts = about.axes.map(([, , cells]) => cells);
  if (planar({ about })) {
    const relief = opensInRelief(setup) && surface;
    const fields = relief ? [relief] : layers.length ? layers : usualFields(about).slice(0, 1);
    const across = Math.round((MAP_CELLS[paper ? "films" : "others"] * (counts[0] ?? 0)) / Math.max(...counts));
    const quick = {
      problem: scene.setup.problem,
      cells: cellsOf(scene.setup, isStiff(about) ? few : across),
      ...(!paper && { scheme: "muscl" as const, symmetric: false }),
    };
    const [frame] = await finalFrames([quick], { fields: withGround(about, fields) }, signal);
    const image = (id: string) => {
      const values = drawnValues({ about }, frame, id);
      const map = relief
        ? paintRelief(valuesOf(frame, id), frame.columns, ...extent(values), 1)
        : paint(values, frame.columns, ...extent(values), false);
      return landed({ about }, frame, id, map);
    };
    return { kind: "maps", images: fields.map(image) };
  }
  const top = surface ?? firstVariable(about);
  const edges = [top, ...layers.slice(0, 1)];
  const fields = withGround(about, edges);
  const start = await scoped(signal, async (signal) => (await openRun(setup, signal)).run.call("frame", { fields }));
  // Runs with sources or driven sides are long, and WENO would read their formulas at every stage.
  const forced = about.setup.source || drivenSides(about.setup).length;
  const [end] = await finalFrames([forced ? { ...setup, scheme: "muscl" } : setup], { fields }, signal);
  const bed = ground && valuesOf(end, ground.bed);
  const curve = (frame: Frame, id: string, stroke: Stroke): Curve => {
    const lifted = (value: number, cell: number) => value + (id === top ? 0 : (bed?.[cell] ?? 0));
    return { x: frame.x, y: valuesOf(frame, id).map(lifted), stroke };
  };
  const before = edges.map((id) => curve(start, id, AT_FIRST));
  if (!surface)
    return {
      kind: "curves",
      curves: [...before, curve(end, top, seriesStroke(0))],
      symbol: about.variables[0]?.symbol,
    };
  const liquid = (id: string): Curve => ({ ...curve(end, id, EXACT), fill: id === edges.at(-1) ? "lower" : "upper" });
  const land: Curve[] = bed ? [{ x: end.x, y: bed, stroke: EXACT, fill: "ground" }] : [];
  return { kind: "curves", curves: [...edges.map(liquid), ...before, ...land] };
};

/** The mean error in the first field, on each of the grids. */
async function errorsOf(setup: Setup, signal: AbortSignal): Promise<number[]> {
  const field = describe(setup).fields[0]?.id as string;
  const setups = GRIDS.map((cells) => ({ ...setup, cells }));
  const frames = await finalFrames(setups, { fields: [field], errors: true }, signal);
  return frames.map(({ errors }) => errors[field]?.l1 ?? Number.NaN);
}

export const errorTable: Picture = async ({ setup }, signal) => {
  const errors = await errorsOf(setup, signal);
  const row = (cells: number, k: number) => {
    const order = k
      ? observedOrder(GRIDS[k - 1] as number, errors[k - 1] as number, cells, errors[k] as number)
      : undefined;
    return [String(cells), scientific(errors[k]), fixed(order, 2)];
  };
  return { kind: "table", rows: [["N", "L¹ error", "order"], ...GRIDS.map(row)] };
};

export const errorCurves: Picture = async (scene, signal) => {
  const curves: Curve[] = [];
  for (const { setup, stroke } of resolve(scene).variants)
    curves.push({ x: GRIDS.map(Math.log), y: (await errorsOf(setup, signal)).map(Math.log), stroke });
  return { kind: "curves", curves };
};

/** The CPU time of each of the scene's schemes on one problem. */
export function costs(problem: string): Picture {
  return async (scene, signal) => {
    const { variants } = resolve({ ...scene, setup: { problem } });
    let seconds: number[] = [];
    const keep = (found: number[]) => {
      seconds = found;
    };
    await timeAll(
      variants.map(({ setup }) => setup),
      signal,
      () => {},
      keep,
    );
    const bars = variants.map(({ label, stroke }, run) => ({ label, value: seconds[run] ?? 0, colour: stroke.colour }));
    return { kind: "bars", bars };
  };
}
