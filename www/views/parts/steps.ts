/** The cells of a coarse line as steps, with what the method reconstructs in them. */

import type { Reconstruction } from "#solver";
import type { Chart, Layer, LegendEntry } from "../../plot/chart.ts";
import { nearest } from "../../plot/curve.ts";
import type { Stroke } from "../../plot/palette.ts";
import { extent } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import type { Frame } from "../../worker/frame.ts";
import type { Context } from "../view.ts";
import { axisOf, planar } from "./charts.ts";
import { onlyIf, toggle } from "./inputs.ts";

/** On more cells than this, steps cannot be told apart. */
const MOST_CELLS = 100;
/** The grid that a finer one gives way to. */
const USUAL_CELLS = 24;

const STEPS = {
  constant: "constant in each cell",
  slopes: "cell values",
  faces: "cell values",
  none: "cell values alone",
};

function isCoarse({ about }: Context): boolean {
  return (about.axes[0]?.[2] ?? 0) <= MOST_CELLS;
}

export function showsSteps(context: Context): boolean {
  return context.scene.options.steps === "on" && !planar(context) && isCoarse(context);
}

export function stepsToggle(context: Context): HTMLElement {
  const write = (on: boolean) =>
    context.change({
      ...(on && !isCoarse(context) && { setup: { ...context.scene.setup, cells: USUAL_CELLS } }),
      options: { steps: on ? "on" : undefined },
    });
  return onlyIf(
    context,
    () => !planar(context),
    toggle(context, "Cells as steps", { read: () => showsSteps(context), write }),
  );
}

/** It stands out against the steps of the run. */
function strokeOf({ variants }: Context): Stroke {
  return { colour: ["blue", "sky", "green"].includes(variants[0]?.stroke.colour ?? "") ? "red" : "blue" };
}

/** Makes room on the axes for reconstructions that overshoot. */
export function coverSteps({ reconstructions = {} }: Frame, ranges: SteadyRanges): void {
  for (const [id, { left, right }] of Object.entries(reconstructions))
    if (left.length) ranges.cover(id, extent([...left, ...right]));
}

/** A field's chart with steps in place of the curves through its cells, and the first run's reconstruction over them. */
export function withSteps(context: Context, chart: Chart, frames: [Frame, ...Frame[]], id: string): Chart {
  const [start, end] = axisOf(context, 0).range;
  const faces = ({ length }: ArrayLike<number>) =>
    Array.from({ length: 2 * length }, (_, n) => start + ((end - start) * Math.ceil(n / 2)) / length);
  const twice = (values: ArrayLike<number>) => Array.from(values).flatMap((value) => [value, value]);
  const stepped = (layer: Layer): Layer => {
    if ((layer.kind !== "line" && layer.kind !== "area") || !frames.some(({ x }) => x === layer.x)) return layer;
    const stairs = { x: faces(layer.x), y: twice(layer.y) };
    if (layer.kind === "area") return { ...layer, ...stairs, from: layer.from && twice(layer.from) };
    return { ...layer, ...stairs, dots: undefined, at: (x) => layer.y[nearest(layer.x, x)] };
  };
  const [{ x: centres, fields, reconstructions }, stroke] = [frames[0], strokeOf(context)];
  const { kind, left = [], right = [] } = reconstructions?.[id] ?? {};
  const edges = faces(left);
  const pieces: Layer = {
    kind: "line",
    x: left.flatMap((_, cell) => [edges[2 * cell], centres[cell], edges[2 * cell + 1], Number.NaN] as number[]),
    y: left.flatMap((value, cell) => [value, fields[id]?.[cell], right[cell], Number.NaN] as number[]),
    stroke: kind === "faces" ? { ...stroke, width: 0.8 } : stroke,
  };
  const ends = left.flatMap((value, cell) => [value, right[cell] as number]);
  const dots: Layer[] = kind === "faces" ? [{ kind: "dots", x: edges, y: ends, colour: stroke.colour, radius: 3 }] : [];
  return { ...chart, layers: [...chart.layers.map(stepped), pieces, ...dots] };
}

/** A legend whose first entry is the first run's, with what is drawn of that run. */
export function stepsLegend(context: Context, frame: Frame, [run, ...others]: LegendEntry[]): LegendEntry[] {
  const kinds = Object.values<Reconstruction>(frame.reconstructions ?? {}).map(({ kind }) => kind);
  const kind = kinds.find((kind) => kind !== "none") ?? "none";
  const stroke = strokeOf(context);
  const slopes = context.about.conserved.length > 1 ? "Its slopes, wave by wave" : "Its slopes";
  const drawn: Partial<Record<typeof kind, LegendEntry>> = {
    slopes: { label: slopes, stroke },
    faces: { label: "Its values at the faces", stroke, dots: "filled" },
  };
  return [run && { ...run, label: `${run.label}: ${STEPS[kind]}` }, drawn[kind], ...others].filter((entry) => !!entry);
}
