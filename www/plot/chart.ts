/** A chart as plain data, and what it says in words. */

import { between, extentOver, nearest } from "./curve.ts";
import { brief, precise } from "./format.ts";
import type { Colour, Stroke } from "./palette.ts";
import { clamp, type Range } from "./range.ts";

type Values = ArrayLike<number>;

export interface Axis {
  label: string;
  range: Range;
  log?: boolean;
  /** In place of round numbers. */
  ticks?: number[];
  /** The range already allows for the zoom, and is not to be fitted to the lines in view. */
  steady?: boolean;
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
  /** Its value anywhere, for a line that is only a sample of a function. */
  at?(x: number): number | undefined;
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

export interface Picture {
  kind: "image";
  image: ImageData;
  x: Range;
  y: Range;
  smooth?: boolean;
  /** One for each pixel, row by row from the bottom. */
  values?: Values;
}

export interface Label {
  kind: "text";
  text: string;
  x: number;
  y: number;
  colour: Colour;
  align?: "start" | "middle" | "end";
  /** Of a patch behind it, which hides what would run through the letters. */
  backing?: Colour;
}

export type Layer =
  | Line
  | Area
  | { kind: "polygon"; x: Values; y: Values; colour: Colour }
  | { kind: "dots"; x: Values; y: Values; colour: Colour; radius: number; hollow?: boolean }
  | Picture
  /** A vector in each cell of a grid over the ranges. */
  | { kind: "arrows"; u: Values; v: Values; columns: number; x: Range; y: Range; longest: number }
  | Label;

/** A name above the plot for a place, or a stretch, of x. */
export interface Tag {
  x: Range;
  /** From the longest form to the shortest. */
  texts: string[];
  colour: Colour;
  /** Of lines down the plot at its ends. */
  guide?: Stroke;
}

export interface Chart {
  /** Names it in links. A chart of one field has that field's id. */
  id?: string;
  title: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  tags?: Tag[];
  /**
   * `wide` spans the board. A `map` keeps x and y to the same scale, and a `hero` is a large map.
   * A board's first chart leads if it is `wide` or a `hero`.
   */
  shape?: "wide" | "tall" | "map" | "hero";
  /** Whether it names its own lines, because the board's legend does not. */
  keyed?: boolean;
  colourBar?: { image: ImageData; range: Range; label?: string };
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

/** The width of a map's plot over its height. A very long domain is stretched. */
export function aspectOf({ x, y }: Chart): number {
  return clamp((x.range[1] - x.range[0]) / (y.range[1] - y.range[0]), [0.2, 5]);
}

export function namedLines(chart: Chart): Line[] {
  return chart.layers.filter((layer): layer is Line => layer.kind === "line" && layer.label !== undefined);
}

/** The layer that shows values as colours. */
export function valueLayer({ layers }: Chart): (Picture & { values: Values }) | undefined {
  return layers.find((layer): layer is Picture & { values: Values } => layer.kind === "image" && !!layer.values);
}

/** The x of the data point that is nearest to `x`, if the chart has such points. */
export function snapped(chart: Chart, x: number): number | undefined {
  const points = namedLines(chart).findLast((line) => line.dots && line.x.length);
  return points?.x[nearest(points.x, x)];
}

/** With enough digits to tell apart a thousand places along a range. */
function within(value: number, [low, high]: Range, least?: number): string {
  return precise(value, (high - low) / 1000, least);
}

/** The place, and the values there. */
export function readout(chart: Chart, x: number, y: number): string[] {
  const place = ({ label, range, log }: Axis, at: number) =>
    `${label.split(",")[0]} = ${log ? brief(at) : within(at, range)}`;
  const picture = valueLayer(chart);
  if (picture) {
    const cell = (at: number, [low, high]: Range, count: number) =>
      at < low || at > high ? Number.NaN : Math.min(count - 1, Math.floor(((at - low) / (high - low)) * count));
    const { width, height } = picture.image;
    const value = picture.values[cell(y, picture.y, height) * width + cell(x, picture.x, width)] ?? Number.NaN;
    const text = Number.isNaN(value) ? "none" : within(value, chart.colourBar?.range ?? [0, Infinity], 6);
    return [`${place(chart.x, x)}, ${place(chart.y, y)}`, `value: ${text}`];
  }
  const lines = namedLines(chart).filter((line) => line.x.length);
  const values = lines.map((line) => {
    const value = line.at?.(x) ?? (line.dots ? line.y[nearest(line.x, x)] : between(line.x, line.y, x));
    return `${line.label}: ${Number.isNaN(value) ? "none" : within(value as number, chart.y.range, 6)}`;
  });
  return lines.length ? [place(chart.x, x), ...values] : [];
}

export function textAlternative(chart: Chart): string {
  const span = (range: Range) => {
    const [low, high] = range.map((end) =>
      precise(end, Math.max((range[1] - range[0]) / 10, 1e-12 * Math.abs(end)), 4),
    );
    return range[0] <= range[1] ? `from ${low} to ${high}` : "is undefined";
  };
  const { x, y, tags = [] } = chart;
  const parts = namedLines(chart).map((line) => `${line.label} ${span(extentOver(line.x, line.y, x.range))}`);
  if (chart.colourBar) parts.push(`colours ${span(chart.colourBar.range)}`);
  for (const tag of tags)
    parts.push(`${tag.texts[0]} at ${[...new Set(tag.x)].map((at) => within(at, x.range)).join(" to ")}`);
  return `${[chart.title, `${y.label} against ${x.label} ${span(x.range)}`, ...parts].join("; ")}.`;
}
