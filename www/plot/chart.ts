/** A chart as plain data, and what it says in words. */

import { brief } from "./format.ts";
import type { Colour, Stroke } from "./palette.ts";
import { extent, type Range } from "./range.ts";

type Values = ArrayLike<number>;

export interface Axis {
  label: string;
  range: Range;
  log?: boolean;
  /** In place of round numbers. */
  ticks?: number[];
}

export interface Line {
  kind: "line";
  x: Values;
  y: Values;
  stroke: Stroke;
  /** Names it under the cursor and in the text alternative. Its x must then increase. */
  label?: string;
  /** `sparse` marks the points once they are far enough apart. */
  dots?: "always" | "sparse";
}

/** Filled from `y` down to the curve `from`, or else to the axis. Its x must increase. */
export interface Area {
  kind: "area";
  x: Values;
  y: Values;
  from?: Values;
  colour: Colour;
  /** At each x, the fill is this share of the way, from 0 to 1, towards another colour. */
  tint?: { colour: Colour; strength: Values };
}

export type Layer =
  | Line
  | Area
  | { kind: "polygon"; x: Values; y: Values; colour: Colour }
  | { kind: "dots"; x: Values; y: Values; colour: Colour; radius: number; hollow?: boolean }
  | { kind: "image"; smooth?: boolean; image: ImageData; x: Range; y: Range; values?: Values }
  /** A vector in each cell of a grid over the ranges. */
  | { kind: "arrows"; u: Values; v: Values; columns: number; x: Range; y: Range; longest: number }
  | { kind: "text"; text: string; x: number; y: number; colour: Colour; align?: "start" | "middle" | "end" };

export interface Chart {
  /** Names it in links. A chart of one field has that field's id. */
  id?: string;
  title: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  /** `wide` spans the board. A `map` keeps x and y to the same scale, and a `hero` is a large map. */
  shape?: "wide" | "tall" | "map" | "hero";
  /** Whether it names its own lines, because the board's legend does not. */
  keyed?: boolean;
  colourBar?: { image: ImageData; range: Range };
  /** Charts of one group share their cursor and their zoom. Those of none have no zoom. */
  group?: string;
}

/** Of each kind of dot in a legend, as the last two digits of a colour. */
export const OPACITY = { filled: "ff", hollow: "00", shade: "38" };

export interface LegendEntry {
  label: string;
  stroke: Stroke;
  dots?: keyof typeof OPACITY;
}

export function isMap({ shape }: Chart): boolean {
  return shape === "map" || shape === "hero";
}

export function namedLines(chart: Chart): Line[] {
  return chart.layers.filter((layer): layer is Line => layer.kind === "line" && layer.label !== undefined);
}

/** The index of the first of the increasing values that is not below `at`. */
export function search(values: Values, at: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((values[middle] as number) < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The values at a point, one to a line. */
export function readout(chart: Chart, x: number, y: number): string[] {
  for (const layer of chart.layers) {
    if (layer.kind !== "image" || !layer.values) continue;
    const cell = (at: number, [low, high]: Range, count: number) =>
      Math.min(count - 1, Math.floor(((at - low) / (high - low)) * count));
    const { width, height } = layer.image;
    const value = layer.values[cell(y, layer.y, height) * width + cell(x, layer.x, width)] ?? Number.NaN;
    return [`${chart.x.label} = ${brief(x, 3)}, ${chart.y.label} = ${brief(y, 3)}`, `value: ${brief(value, 6)}`];
  }
  const lines = namedLines(chart).filter((line) => line.x.length);
  const nearest = ({ x: xs }: Line, at: number) => {
    const after = Math.min(search(xs, at), xs.length - 1);
    return at - (xs[after - 1] ?? -Infinity) < (xs[after] as number) - at ? after - 1 : after;
  };
  const points = lines.findLast((line) => line.dots);
  const at = points?.x[nearest(points, x)] ?? x;
  const values = lines.map((line) => `${line.label}: ${brief(line.y[nearest(line, at)] as number, 6)}`);
  return lines.length ? [`${chart.x.label} = ${brief(at)}`, ...values] : [];
}

export function textAlternative(chart: Chart): string {
  const span = ([low, high]: Range) => (low <= high ? `from ${brief(low)} to ${brief(high)}` : "is undefined");
  const parts = namedLines(chart).map((line) => `${line.label} ${span(extent(line.y))}`);
  if (chart.colourBar) parts.push(`colours ${span(chart.colourBar.range)}`);
  const { x, y } = chart;
  return `${[chart.title, `${y.label} against ${x.label} ${span(x.range)}`, ...parts].join("; ")}.`;
}
