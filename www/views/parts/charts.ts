/** Charts of fields, as several views draw them. */

import { type Description, exactAt, type Field, paint } from "#solver";
import type { Axis, Chart, Layer, LegendEntry, Line } from "../../plot/chart.ts";
import { EXACT } from "../../plot/palette.ts";
import { extent, type Range, spaced, union } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import { numbers, words } from "../../scene/scene.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import type { Context } from "../view.ts";

const CUT_POINTS = 600;
const EXACT_POINTS = 1400;
const THICKNESSES = ["f", "g", "surface"];

export function planar({ about }: { about: Description }): boolean {
  return about.axes.length > 1;
}

export function fieldOf({ about }: { about: Description }, id: string): Field {
  return about.fields.find((field) => field.id === id) as Field;
}

export function titleOf({ symbol, label }: Field): string {
  return `${symbol}, ${label}`;
}

/** The fields that the scene names, or else the four unknowns. */
export function shownFields({ scene, about }: Context): string[] {
  return scene.options.fields ? words(scene.options.fields) : about.fields.slice(0, 4).map(({ id }) => id);
}

export function axisOf({ about }: { about: Description }, index: 0 | 1): Axis {
  const [start, end] = about.axes[index] ?? [0, 1];
  return { label: index ? "y" : "x", range: [start, end] };
}

export function valuesOf(frame: Frame, id: string): Float64Array {
  return frame.fields[id] as Float64Array;
}

export function diagonal(context: Context): number[] {
  const [x, y] = [axisOf(context, 0).range, axisOf(context, 1).range];
  return [x[0], y[0], x[1], y[1]];
}

/** Asks for fields as curves over x: in two dimensions, along the diagonal. */
export function asCurves(context: Context, fields: string[]): FrameRequest {
  return { fields, cut: planar(context) ? { segment: diagonal(context), count: CUT_POINTS } : undefined };
}

export function curveAxis(context: Context): Axis {
  return { ...axisOf(context, 0), label: planar(context) ? "x, along the diagonal" : "x" };
}

export function curvePoints(context: Context, frame: Frame): Float64Array {
  return planar(context) ? spaced(axisOf(context, 0).range, CUT_POINTS) : frame.x;
}

/** The exact solution, sampled finely, and more finely still where the view is zoomed. */
export function exactLine(context: Context, id: string, time: number): Line[] {
  const { about, scene } = context;
  if (about.noExact || planar(context)) return [];
  const close = scene.options.zoom ? spaced(numbers(scene.options.zoom) as unknown as Range, EXACT_POINTS) : [];
  const x = Float64Array.from([...spaced(axisOf(context, 0).range, EXACT_POINTS), ...close]).sort();
  const y = exactAt(scene.setup, id, x, time);
  return y ? [{ kind: "line", x, y, stroke: EXACT, label: "Exact" }] : [];
}

/** One field of every variant, over the lines in `truth`. */
export function overlay(
  context: Context,
  frames: Frame[],
  id: string,
  ranges: SteadyRanges,
  truth: Line[] = [],
): Chart {
  const lines = context.variants.map(({ label, stroke }, index): Line => {
    const frame = frames[index] as Frame;
    return {
      kind: "line",
      x: curvePoints(context, frame),
      y: valuesOf(frame, id),
      stroke,
      label,
      dots: planar(context) ? undefined : "sparse",
    };
  });
  const field = fieldOf(context, id);
  const range = ranges.cover(id, union(...lines.map(({ y }) => extent(y))));
  return {
    title: titleOf(field),
    x: curveAxis(context),
    y: { label: field.symbol, range },
    layers: [...truth, ...lines],
    group: "x",
  };
}

export function legendOf(context: Context, truth: Line[] = []): LegendEntry[] {
  return [...context.variants, ...truth].map(({ label = "", stroke }) => ({ label, stroke }));
}

/** Values on a grid as colours: blue to red about zero if they have both signs. */
export function colourMap(
  title: string,
  [x, y]: [Axis, Axis],
  values: Float64Array,
  columns: number,
  span: Range,
): Chart {
  const size = Math.max(-span[0], span[1]);
  const diverging = Math.min(-span[0], span[1]) > 0.25 * size;
  const range: Range = diverging ? [-size, size] : span;
  let painted: ImageData | undefined;
  const picture: Layer = {
    kind: "image",
    // Painted when it is drawn, which for maps is one at a time.
    get image() {
      painted ??= paint(values, columns, ...range, diverging);
      return painted;
    },
    x: x.range,
    y: y.range,
    values,
  };
  return {
    title,
    x,
    y,
    layers: [picture],
    colourBar: { image: paint(spaced([0, 1], 128), 1, 0, 1, diverging), range },
  };
}

export function fieldMap(context: Context, frame: Frame, id: string, ranges: SteadyRanges): Chart {
  const [values, axes] = [valuesOf(frame, id), [axisOf(context, 0), axisOf(context, 1)] as [Axis, Axis]];
  const [low, high] = ranges.cover(id, extent(values), 0.04);
  const least = THICKNESSES.includes(id) ? Math.max(low, 0) : low;
  const map = colourMap(titleOf(fieldOf(context, id)), axes, values, frame.columns, [least, high]);
  return { ...map, shape: "map", group: "plane" };
}
