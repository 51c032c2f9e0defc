/** What the reader has chosen to see of a board's charts. */

import { type Chart, isMap, namedLines, valueLayer } from "./chart.ts";
import { extentOver } from "./curve.ts";
import { clamp, extent, padded, type Range, union } from "./range.ts";

export interface Zoom {
  x: Range;
  y?: Range;
}

/** An end that is left out is automatic. */
export type Limits = readonly [low?: number, high?: number];

export interface Framing {
  /** Of the charts that have a group. Its y is for maps. */
  zoom?: Zoom;
  /** By a chart's id, the range of its values: its y axis, or its colours. */
  ranges?: Record<string, Limits>;
  /** The ids of the charts to show. */
  panels?: string[];
  /** The id of the chart that has the board to itself. */
  enlarge?: string;
  /** The id of the chart that is larger than the others, in place of the view's own choice; or `NO_LEAD`. */
  lead?: string;
}

export const NO_LEAD = "none";

/** Where one limit lies beyond the automatic range, that range is moved along to meet it. */
export function limited([low, high]: Range, [from, to]: Limits = []): Range {
  if (from !== undefined) return [from, to ?? (high > from ? high : from + (high - low))];
  return to === undefined ? [low, high] : [low < to ? low : to - (high - low), to];
}

/** The least and the greatest value that is within the chart's range of x, and of y if it has colours. */
export function valuesInView(chart: Chart): Range {
  const picture = valueLayer(chart);
  if (!picture) return union(...namedLines(chart).map(({ x, y }) => extentOver(x, y, chart.x.range)));
  const { width, height } = picture.image;
  const cells = (window: Range, [start, end]: Range, count: number) =>
    window.map((at, side) =>
      clamp((side ? Math.ceil : Math.floor)(((at - start) / (end - start)) * count), [0, count]),
    );
  const [[left = 0, right = 0], [bottom = 0, top = 0]] = [
    cells(chart.x.range, picture.x, width),
    cells(chart.y.range, picture.y, height),
  ];
  let found = union();
  for (let row = bottom; row < top; row++)
    found = union(found, extent(picture.values, row * width + left, row * width + right));
  return found;
}

/** The chart with the reader's axes. Colours are painted by whoever makes a chart, so they are its concern. */
export function framed(chart: Chart, { zoom, ranges }: Framing): Chart {
  const window = chart.group ? zoom : undefined;
  const zoomed = { ...chart, x: { ...chart.x, range: window?.x ?? chart.x.range } };
  if (valueLayer(chart)) return { ...zoomed, y: { ...chart.y, range: (isMap(chart) && window?.y) || chart.y.range } };
  const { log, ticks, steady } = chart.y;
  const fits = window && !(log || ticks || steady || chart.shape === "wide");
  const limits = ranges?.[chart.id ?? ""];
  const automatic = fits ? padded(valuesInView(zoomed), 0.12) : chart.y.range;
  const range = limited(automatic, limits);
  return { ...zoomed, y: { ...chart.y, range: log && range[0] <= 0 ? automatic : range } };
}

/** Those of the charts that are chosen. A choice that leaves none is ignored. */
export function chosen<T extends { chart: Chart }>(all: T[], { panels, enlarge }: Framing): T[] {
  const large = all.filter(({ chart }) => enlarge && chart.id === enlarge);
  const listed = all.filter(({ chart }) => !chart.id || panels?.includes(chart.id));
  return large.length ? large : panels && listed.length ? listed : all;
}

/** The one of the chosen charts that leads, if any does. */
export function leading<T extends { chart: Chart }>(shown: T[], { lead, enlarge }: Framing): T | undefined {
  const [first] = shown;
  if (!first) return undefined;
  const large = first.chart.shape === "wide" || first.chart.shape === "hero";
  if (shown.length === 1) return isMap(first.chart) || (large && first.chart.id !== enlarge) ? first : undefined;
  const [named, ...alike] = shown.filter(({ chart }) => lead && chart.id === lead);
  if (named && !alike.length) return named;
  return large && lead !== NO_LEAD ? first : undefined;
}
