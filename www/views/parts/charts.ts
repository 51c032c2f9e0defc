/** Charts of fields, as several views draw them. */

import { type Description, exactAt, type Field, paint, type Setup } from "#solver";
import type { Axis, Chart, Layer, LegendEntry, Line } from "../../plot/chart.ts";
import { extentOver } from "../../plot/curve.ts";
import { chosen, type Limits, limited } from "../../plot/framing.ts";
import { EXACT, LIMIT } from "../../plot/palette.ts";
import { extent, padded, spaced, union } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import { sketch } from "../../scene/bulk.ts";
import { framingOf } from "../../scene/framing.ts";
import { depthOf, groundOf, levelOf, needsWater, whereWet, withGround } from "../../scene/ground.ts";
import { firstVariable, idsOf, PRODUCTION } from "../../scene/law.ts";
import { words } from "../../scene/scene.ts";
import { isStiffKey } from "../../scene/stiff.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import type { Context } from "../view.ts";
import { anyStiff, limitOf } from "./limit.ts";
import { groundLayers, withLand } from "./water.ts";
import { waveEntries, waveTags } from "./waves.ts";

const CUT_POINTS = 600;
const EXACT_POINTS = 1400;
/** The share of an axis that is added at each end, so that a run can be seen to leave the others. */
const ROOM_TO_FAIL = 0.3;

export function planar({ about }: { about: Description }): boolean {
  return about.axes.length > 1;
}

export function fieldOf({ about }: { about: Description }, id: string): Field {
  return about.fields.find((field) => field.id === id) as Field;
}

export function titleOf({ id, symbol, label }: Field): string {
  return id === PRODUCTION ? "Entropy production, < 0 if dissipated" : `${symbol}, ${label}`;
}

/** The variables. On a bed, the level of the water takes the place of its depth. */
export function usualFields(about: Description): string[] {
  return idsOf(about.variables).map((id) => (id === depthOf(about) ? (levelOf(about) ?? id) : id));
}

/** The fields among the scene's panels, or those that it names, or else the usual ones. */
export function shownFields({ scene, about }: Context, usual = usualFields(about)): string[] {
  const { panels, enlarge } = framingOf(scene.options);
  const isField = (name?: string): name is string => about.fields.some(({ id }) => id === name);
  const named = scene.options.fields ? words(scene.options.fields) : usual;
  const picked = panels?.filter(isField) ?? [];
  return [...new Set([...(picked.length ? picked : named), ...[enlarge].filter(isField)])];
}

/** Whether the scene names a chart, which must then be there even if the view would leave it out. */
export function isAskedFor({ scene }: Context, { id = "" }: Pick<Chart, "id">): boolean {
  const { panels = [], enlarge, lead } = framingOf(scene.options);
  return [...panels, enlarge, lead].includes(id);
}

/** Leaves out those that are zero throughout the runs, unless the reader has chosen the panels or no other is left. */
export function withoutZeros({ scene }: Context, fields: string[], frames: Frame[], ranges: SteadyRanges): string[] {
  const { panels, enlarge } = framingOf(scene.options);
  const isZero = (id: string) =>
    id !== enlarge &&
    ranges.staysZero(id) &&
    frames.every((frame) => valuesOf(frame, id).every((value) => value === 0));
  const others = fields.filter((id) => !isZero(id));
  return panels || scene.options.fields || !others.length ? fields : others;
}

export function axisOf({ about }: { about: Description }, index: 0 | 1): Axis {
  const [start, end] = about.axes[index] ?? [0, 1];
  return { label: index ? "y" : "x", range: [start, end] };
}

export function valuesOf(frame: Frame, id: string): Float64Array {
  return frame.fields[id] as Float64Array;
}

/** The depth of the water, if dry ground is to show in the place of this field. */
function depthUnder({ about }: { about: Description }, id: string): string | undefined {
  return needsWater(about, id) || id === depthOf(about) ? depthOf(about) : undefined;
}

/** A field as it is drawn, with NaN on dry ground. The frame must have been asked for `withGround`. */
export function drawnValues(context: { about: Description }, frame: Frame, id: string): Float64Array {
  const depths = frame.fields[depthUnder(context, id) ?? ""];
  return depths ? whereWet(valuesOf(frame, id), depths) : valuesOf(frame, id);
}

export function diagonal(context: Context): number[] {
  const [x, y] = [axisOf(context, 0).range, axisOf(context, 1).range];
  return [x[0], y[0], x[1], y[1]];
}

/** Asks for fields as curves over x: in two dimensions, along the diagonal. */
export function asCurves(context: Context, fields: string[]): FrameRequest {
  return {
    fields: withGround(context.about, fields),
    cut: planar(context) ? { segment: diagonal(context), count: CUT_POINTS } : undefined,
  };
}

export function curveAxis(context: Context): Axis {
  return { ...axisOf(context, 0), label: planar(context) ? "x, along the diagonal" : "x" };
}

export function curvePoints(context: Context, frame: Frame): Float64Array {
  return planar(context) ? spaced(axisOf(context, 0).range, CUT_POINTS) : frame.x;
}

/** Whether the exact solution can be drawn at a time. Some are known only until waves break, meet or are reflected. */
export function knownAt(context: Context, time: number): boolean {
  const { about, scene, variants } = context;
  if (anyStiff(context) && (isStiffKey(about, scene.options.vary) || variants.some((run) => run.about.noExact)))
    return false;
  // A long table takes too long to read for each frame.
  if (planar(context) || sketch(scene.setup) !== scene.setup) return false;
  return !about.noExact || !!exactAt(scene.setup, firstVariable(about), [about.axes[0]?.[0] ?? 0], time);
}

/** The exact solution of a setup, sampled finely, and more finely still where the view is zoomed. */
function sampled(
  context: Context,
  setup: Setup,
  id: string,
  time: number,
  look: Pick<Line, "stroke" | "label">,
): Line[] {
  const { zoom } = framingOf(context.scene.options);
  const close = zoom ? spaced(zoom.x, EXACT_POINTS) : [];
  const x = Float64Array.from([...spaced(axisOf(context, 0).range, EXACT_POINTS), ...close]).sort();
  const depth = depthUnder(context, id);
  const values = (points: Float64Array) => {
    const [y, depths] = [exactAt(setup, id, points, time), depth && exactAt(setup, depth, points, time)];
    return y && depths ? whereWet(y, depths) : y;
  };
  const [y, at] = [values(x), (place: number) => values(Float64Array.of(place))?.[0]];
  return y ? [{ kind: "line", x, y, at, ...look }] : [];
}

/** For runs with stiff terms, the exact solution without them. */
export function limitLine(context: Context, id: string, time: number): Line[] {
  const limit = limitOf(context);
  if (!limit?.fields.includes(id)) return [];
  return sampled(context, limit.setup, id, time, { stroke: LIMIT, label: limit.label });
}

/** The exact solution and that of the hyperbolic limit, as far as they are known. */
export function exactLine(context: Context, id: string, time: number): Line[] {
  const look = { stroke: EXACT, label: "Exact" };
  const exact = knownAt(context, time) ? sampled(context, context.scene.setup, id, time, look) : [];
  return [...exact, ...limitLine(context, id, time)];
}

/** The bed under a field that is the level of water. A flat one is drawn only if it is `wanted`. */
function bedUnder({ about }: Context, frame: Frame, id: string, wanted: boolean): Float64Array | undefined {
  if (!depthOf(about) || id !== levelOf(about)) return undefined;
  const ground = groundOf(about);
  return ground ? frame.fields[ground.bed] : wanted ? valuesOf(frame, id).map(() => 0) : undefined;
}

/** Those of the runs' items that axes are fitted to. A run that fails must not squeeze the others flat. */
export function ofSoundRuns<T>(items: T[], frames: Frame[], ranges: SteadyRanges): T[] {
  const sound = items.filter((_, run) => !(frames[run]?.alarm || frames[run]?.breakdown || ranges.willFail(run)));
  return sound.length ? sound : items;
}

/** One field of every variant, over the lines in `truth`. Water is filled down to its bed, and to a flat one with `filled`. */
export function overlay(
  context: Context,
  frames: Frame[],
  id: string,
  ranges: SteadyRanges,
  truth: Line[] = [],
  filled = false,
): Chart {
  const lines = context.variants.map(({ label, stroke }, index): Line => {
    const frame = frames[index] as Frame;
    return {
      kind: "line",
      x: curvePoints(context, frame),
      y: drawnValues(context, frame, id),
      stroke,
      label,
      dots: planar(context) ? undefined : "sparse",
    };
  });
  const field = fieldOf(context, id);
  const { zoom, ranges: limits } = framingOf(context.scene.options);
  const [first] = frames as [Frame];
  const [x, bed] = [curvePoints(context, first), bedUnder(context, first, id, filled)];
  const water: Layer[] = bed
    ? [{ kind: "area", x, y: valuesOf(first, id), from: bed, colour: "lower" }, ...groundLayers(x, bed)]
    : [];
  const sound = ofSoundRuns(lines, frames, ranges);
  const values = union(
    bed && extentOver(x, bed, zoom?.x),
    ...[...truth, ...sound].map(({ x, y }) => extentOver(x, y, zoom?.x)),
  );
  const margin = sound.length < lines.length ? ROOM_TO_FAIL : undefined;
  const covered = ranges.cover(id, values, margin, zoom?.x);
  // The production is mostly zero, which must not lie on the edge of the plot.
  const range = limited(id === PRODUCTION ? padded(union(covered, [0, 0]), 0.06) : covered, limits?.[id]);
  // A run that has blown up fills the plot, so it is drawn thinly and behind the others.
  const wild = lines.filter((line, run) => !sound.includes(line) && frames[run]?.alarm);
  const behind = wild.map((line) => ({ ...line, stroke: { ...line.stroke, width: 1.1 }, dots: undefined }));
  return {
    id,
    title: bed && groundOf(context.about) ? `${titleOf(field)}, over the bed` : titleOf(field),
    x: curveAxis(context),
    y: { label: field.symbol, range, steady: true },
    layers: [...water, ...behind, ...truth, ...lines.filter((line) => !wild.includes(line))],
    tags: waveTags(context, Math.max(...frames.map(({ time }) => time))),
    group: "x",
  };
}

/** Those lines of `truth` whose like is in a chart that the reader has chosen, so that the legend names no others. */
export function inSight({ scene }: Context, charts: Chart[], truth: Line[]): Line[] {
  const seen = chosen(
    charts.map((chart) => ({ chart })),
    framingOf(scene.options),
  ).flatMap(({ chart }) => chart.layers);
  return truth.filter(({ stroke }) => seen.some((layer) => layer.kind === "line" && layer.stroke === stroke));
}

export function legendOf(context: Context, truth: Line[] = []): LegendEntry[] {
  const runs = context.variants.map(({ title, stroke }) => ({ label: title, stroke }));
  return [...runs, ...truth.map(({ label = "", stroke }) => ({ label, stroke })), ...waveEntries(context)];
}

/**
 * Values on a grid as colours: blue to red about zero if they have both signs, unless `limits` say otherwise.
 * A level has no zero of its own. `finish` adds to the picture.
 */
export function colourMap(
  title: string,
  [x, y]: [Axis, Axis],
  values: Float64Array,
  columns: number,
  { label, range: span }: Axis,
  limits?: Limits,
  { finish = (image: ImageData) => image, hasZero = true } = {},
): Chart {
  const size = Math.max(-span[0], span[1]);
  const range = limited(hasZero && Math.min(-span[0], span[1]) > 0.25 * size ? [-size, size] : span, limits);
  const diverging = range[0] === -range[1];
  let painted: ImageData | undefined;
  const picture: Layer = {
    kind: "image",
    // Painted when it is drawn, which for maps is one at a time.
    get image() {
      painted ??= finish(paint(values, columns, ...range, diverging));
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
    colourBar: { image: paint(spaced([0, 1], 128), 1, 0, 1, diverging), range, label },
  };
}

/** Δy/Δx of a frame's cells. */
export function cellAspect(context: { about: Description }, frame: Frame, id: string): number {
  const [[x0, x1], [y0, y1]] = [axisOf(context, 0).range, axisOf(context, 1).range];
  return (y1 - y0) / (valuesOf(frame, id).length / frame.columns) / ((x1 - x0) / frame.columns);
}

/** A map of a field, with land where its `drawnValues` have none. */
export function landed(context: { about: Description }, frame: Frame, id: string, map: ImageData): ImageData {
  if (!depthUnder(context, id)) return map;
  const bed = frame.fields[groundOf(context.about)?.bed ?? ""];
  return withLand(map, drawnValues(context, frame, id), bed, cellAspect(context, frame, id));
}

export function fieldMap(context: Context, frame: Frame, id: string, ranges: SteadyRanges, panel = id): Chart {
  const [values, axes] = [drawnValues(context, frame, id), [axisOf(context, 0), axisOf(context, 1)] as [Axis, Axis]];
  const span = ranges.cover(id, extent(values), 0.04);
  const size = Math.max(-span[0], span[1]);
  const [low, high] = id === PRODUCTION ? [-size, size] : span;
  const least = fieldOf(context, id).positive ? Math.max(low, 0) : low;
  const [field, limits] = [fieldOf(context, id), framingOf(context.scene.options).ranges?.[panel]];
  const map = colourMap(
    titleOf(field),
    axes,
    values,
    frame.columns,
    { label: field.symbol, range: [least, high] },
    limits,
    { finish: (image) => landed(context, frame, id, image), hasZero: id !== levelOf(context.about) },
  );
  return { ...map, id: panel, shape: "map", group: "plane" };
}
