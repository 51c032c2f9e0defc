/** A quick run on a coarser grid, which tells the axes what is to come. */

import { cut, describe, type Setup, Simulation } from "#solver";
import { clamp, extent, spaced, union } from "../plot/range.ts";
import type { Forecast } from "../plot/steady.ts";
import { depthOf, needsWater, whereWet } from "../scene/ground.ts";
import { isStiff } from "../scene/stiff.ts";
import type { FrameRequest } from "./frame.ts";

/** In milliseconds. A forecast that takes longer ends early. */
const BUDGET = 120;
/** Cells times steps that are computed however long they take, so that a small run has the same axes on every machine. */
const LEAST_WORK = 70_000;
const SAMPLES = 24;
const CUT_POINTS = 200;

/** At most 500 cells on a line, and about 48² on a plane. Stiff terms cost so much that they get half as many along each axis. */
function coarser([columns = 0, rows]: number[], stiff: boolean): number | [number, number] {
  const [line, side] = stiff ? [250, 24] : [500, 48];
  if (!rows) return Math.min(columns, line);
  const along = (own: number, other: number) =>
    Math.min(own, Math.round(clamp(side * Math.sqrt(own / other), [6, 384])));
  return [along(columns, rows), along(rows, columns)];
}

/** Of every field, so that a panel which is chosen later has one too. Those of entropy are costly, and must be asked for. */
export function forecast(setup: Setup, request: FrameRequest): Forecast {
  const about = describe(setup);
  const [{ axes }, depth] = [about, depthOf(about)];
  const fields = about.fields.filter(({ id, group }) => group !== "entropy" || request.fields.includes(id));
  const [[start, end] = [0, 1], planar] = axes;
  const found: Forecast = { samples: [], variation: 0 };
  let quick: Simulation | undefined;
  try {
    const coarse = {
      ...setup,
      cells: coarser(
        axes.map(([, , cells]) => cells),
        isStiff(about),
      ),
    };
    const run = new Simulation(coarse);
    quick = run;
    const values = (id: string) => {
      const along = (id: string) =>
        request.cut ? cut(coarse, run.field(id), request.cut.segment, CUT_POINTS) : run.field(id);
      const drawn = depth && needsWater(about, id) ? whereWet(along(id), along(depth)) : along(id);
      return planar && !request.cut ? extent(drawn) : drawn;
    };
    const exact = (id: string) => {
      const [values, depths] = [run.exact(id), depth && needsWater(about, id) && run.exact(depth)];
      return values && depths ? whereWet(values, depths) : values;
    };
    found.x = request.cut ? spaced([start, end], CUT_POINTS) : planar ? undefined : run.x();
    const deadline = performance.now() + BUDGET;
    const leastSteps = isStiff(about) ? 0 : LEAST_WORK / [coarse.cells].flat().reduce((a, b) => a * b);
    const mayGoOn = () => run.steps <= leastSteps || performance.now() < deadline;
    for (let sample = 0; sample <= SAMPLES && mayGoOn(); sample++) {
      const time = run.endTime * (sample / SAMPLES);
      while (run.time < time && mayGoOn()) run.advanceTo(time, planar ? 1 : 16);
      found.fails = run.alarm() !== undefined;
      if (found.fails) break;
      found.samples.push({ time: run.time, fields: Object.fromEntries(fields.map(({ id }) => [id, values(id)])) });
      // The exact solution is drawn too, and on a coarse grid it goes beyond the computed one.
      const truths = planar ? [] : request.fields.map((id) => [id, exact(id) ?? []]);
      if (truths.length) found.samples.push({ time: run.time, fields: Object.fromEntries(truths) });
    }
  } catch (error) {
    // A coarser grid can fail where the real one does not; the axes then grow as needed.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    found.fails = (error as Error).name === "Breakdown";
  }
  quick?.free();
  for (const { id } of fields.filter(({ group }) => group === "state")) {
    const [low, high] = union(...found.samples.map(({ fields }) => extent(fields[id] ?? [])));
    found.variation = Math.max(found.variation, (high - low) / Math.max(-low, high) || 0);
  }
  return found;
}
