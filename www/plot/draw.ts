/** Draws a chart with any pen. */

import { type Area, type Axis, aspectOf, type Chart, isMap, type Layer, namedLines } from "./chart.ts";
import { between, search } from "./curve.ts";
import { magnified, magnifiedBox, TYPE_SIZE } from "./magnify.ts";
import { mixed, type Palette } from "./palette.ts";
import { type Box, outline, type Path, type Pen, textWidth } from "./pen.ts";
import { visiblePart } from "./picture.ts";
import { clamp } from "./range.ts";
import { captionOf, type Layout, Scale, ticksOf } from "./scale.ts";
import { drawTags, TAG_ROW } from "./tags.ts";

type Point = [number, number];

export const LINE_WIDTH = 2.2;
const GAP: Point = [Number.NaN, Number.NaN];

/** The room that the longest of an axis's ticks needs. */
function tickWidth(axis: Axis): number {
  return 7.4 * Math.max(1, ...[2.5, 5, 8].flatMap((count) => ticksOf(axis, count)).map(([, label]) => label.length));
}

function barAxis({ label = "value", range }: NonNullable<Chart["colourBar"]>): Axis {
  return { label, range };
}

function layOut(chart: Chart, box: Box): Layout {
  const margin = Math.max(56, 26 + tickWidth(chart.y));
  const right = chart.colourBar ? Math.max(66, 24 + tickWidth(barAxis(chart.colourBar))) : 14;
  const above = chart.tags?.length ? 28 + TAG_ROW : 28;
  let [width, height] = [box.width - margin - right, box.height - above - 38];
  let left = box.left + margin;
  if (isMap(chart)) {
    const aspect = aspectOf(chart);
    left += Math.max(0, width - height * aspect) / 2;
    [width, height] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  }
  return layoutIn(chart, { left, top: box.top + above, width: Math.max(width, 1), height: Math.max(height, 1) });
}

function layoutIn(chart: Chart, frame: Box): Layout {
  const { left, top, width, height } = frame;
  return { frame, x: new Scale(chart.x, left, width), y: new Scale(chart.y, top + height, -height) };
}

function project({ x, y }: Layout, xs: ArrayLike<number>, ys: ArrayLike<number>): Point[] {
  return Array.from(xs, (value, i) => [x.pixel(value), y.pixel(ys[i] as number)]);
}

/** The visible part of a curve over increasing x. Where points crowd, each half pixel keeps its extremes. */
function visible(layout: Layout, xs: ArrayLike<number>, ys: ArrayLike<number>): Point[] {
  const first = Math.max(search(xs, layout.x.axis.range[0]) - 1, 0);
  const end = Math.min(search(xs, layout.x.axis.range[1]) + 1, xs.length);
  const crowd = Math.max(1, Math.floor((end - first) / (2 * layout.frame.width)));
  const path: Point[] = [];
  for (let start = first; start < end; start += crowd) {
    let [low, high] = [start, start];
    for (let i = start + 1; i < Math.min(start + crowd, end); i++) {
      if ((ys[i] as number) < (ys[low] as number)) low = i;
      if ((ys[i] as number) > (ys[high] as number)) high = i;
    }
    for (const i of low === high ? [low] : [Math.min(low, high), Math.max(low, high)]) {
      path.push([layout.x.pixel(xs[i] as number), layout.y.pixel(ys[i] as number)]);
    }
  }
  return path;
}

function arrows(layout: Layout, layer: Layer & { kind: "arrows" }): Path {
  const SPACING = 22;
  const { frame, x, y } = layout;
  const rows = layer.u.length / layer.columns;
  const places = (start: number, length: number) => {
    const count = Math.floor(length / SPACING);
    return Array.from({ length: count }, (_, n) => start + (length * (n + 0.5)) / count);
  };
  const arrow = (px: number, py: number): Point[] => {
    const i = Math.floor(((x.value(px) - layer.x[0]) / (layer.x[1] - layer.x[0])) * layer.columns);
    const j = Math.floor(((y.value(py) - layer.y[0]) / (layer.y[1] - layer.y[0])) * rows);
    const half = (values: ArrayLike<number>) => ((values[j * layer.columns + i] ?? 0) * SPACING) / (2 * layer.longest);
    const [dx, dy] = [half(layer.u), -half(layer.v)];
    const tip: Point = [px + dx, py + dy];
    const barb = (side: number): Point => [px + 0.35 * (dx + side * dy), py + 0.35 * (dy - side * dx)];
    return Math.hypot(dx, dy) > 1 ? [[px - dx, py - dy], tip, GAP, barb(1), tip, barb(-1), GAP] : [];
  };
  return places(frame.top, frame.height).flatMap((py) =>
    places(frame.left, frame.width).flatMap((px) => arrow(px, py)),
  );
}

function drawArea(pen: Pen, area: Area, layout: Layout, palette: Palette): void {
  const SHADES = 64;
  const { frame, x, y } = layout;
  const [floor, count] = [frame.top + frame.height, Math.ceil(frame.width)];
  const columns = Array.from({ length: count + 1 }, (_, n) => frame.left + (frame.width * n) / count);
  const along = (values: ArrayLike<number>) => columns.map((at) => between(area.x, values, x.value(at)));
  const edge = (values?: ArrayLike<number>) =>
    (values ? along(values).map((value) => y.pixel(value)) : columns.map(() => floor)).map(
      (height, n): Point => [columns[n] as number, height],
    );
  const [top, bottom] = [edge(area.y), edge(area.from)];
  const strengths = area.tint ? along(area.tint.strength) : columns.map(() => 0);
  const shades = strengths.map((strength) => Math.round(SHADES * clamp(strength || 0, [0, 1])) / SHADES);
  const [plain, tinted] = [palette[area.colour], palette[area.tint?.colour ?? area.colour]];
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && shades[end] === shades[start]) end++;
    // Each strip reaches under the next, so that no seam shows.
    const strip = [...top.slice(start, end + 3), ...bottom.slice(start, end + 3).reverse()];
    pen.fill(strip, mixed(plain, tinted, shades[start] as number));
  }
}

function drawLayer(pen: Pen, layer: Layer, layout: Layout, palette: Palette): void {
  const { frame, x, y } = layout;
  if (layer.kind === "line") {
    const path = (layer.label === undefined ? project : visible)(layout, layer.x, layer.y);
    const { colour, width = LINE_WIDTH, dash } = layer.stroke;
    pen.line(path, palette[colour], width, dash);
    if (layer.dots === "always" || (layer.dots && path.length * 7 < frame.width)) pen.dots(path, 3, palette[colour]);
  } else if (layer.kind === "area") {
    drawArea(pen, layer, layout, palette);
  } else if (layer.kind === "polygon") {
    pen.fill(project(layout, layer.x, layer.y), `${palette[layer.colour]}40`);
  } else if (layer.kind === "dots") {
    const [centres, colour] = [project(layout, layer.x, layer.y), palette[layer.colour]];
    pen.dots(centres, layer.radius, layer.hollow ? `${palette.paper}00` : colour, layer.hollow ? colour : undefined);
  } else if (layer.kind === "image") {
    const part = visiblePart(layer, x.axis.range, y.axis.range);
    const [left, top] = [x.pixel(part.x[0]), y.pixel(part.y[1])];
    pen.image(
      part.image,
      { left, top, width: x.pixel(part.x[1]) - left, height: y.pixel(part.y[0]) - top },
      layer.smooth,
    );
  } else if (layer.kind === "arrows") {
    const path = arrows(layout, layer);
    pen.line(path, "#00000090", 3);
    pen.line(path, "#ffffff", 1.3);
  } else {
    if (layer.backing) {
      const width = textWidth(layer.text) + 8;
      const left = x.pixel(layer.x) - 4 - (width - 8) * { start: 0, middle: 0.5, end: 1 }[layer.align ?? "start"];
      pen.fill(outline({ left, top: y.pixel(layer.y) - 8, width, height: 16 }), palette[layer.backing]);
    }
    pen.text(layer.text, x.pixel(layer.x), y.pixel(layer.y), { colour: palette[layer.colour], align: layer.align });
  }
}

/** Where its ticks are scaled or shifted, the bar is labelled at its foot, up to `edge`. */
function drawColourBar(pen: Pen, key: NonNullable<Chart["colourBar"]>, frame: Box, edge: number, colour: string): void {
  const [axis, bar] = [barAxis(key), { ...frame, left: frame.left + frame.width + 8, width: 10 }];
  pen.image(key.image, bar);
  for (const [at, label] of new Scale(axis, bar.top + bar.height, -bar.height).ticks(50)) {
    pen.text(label, bar.left + bar.width + 4, at, { colour, size: 12 });
  }
  if (captionOf(axis) === axis.label) return;
  pen.text(captionOf(axis), Math.min(edge, bar.left + 56), bar.top + bar.height + 28, {
    colour,
    size: 12,
    align: "end",
  });
}

function segment(x0: number, y0: number, x1: number, y1: number): Path {
  return [
    [x0, y0],
    [x1, y1],
  ];
}

/** The grid and the ticks. A label that would touch the one before, or leave the box, is left out. */
function drawGrid(pen: Pen, { frame, x, y }: Layout, box: Box, palette: Palette): void {
  const [right, bottom, colour] = [frame.left + frame.width, frame.top + frame.height, palette.muted];
  let taken = -Infinity;
  for (const [at, label] of x.ticks(80)) {
    const half = 3.9 * label.length;
    pen.line(segment(at, frame.top, at, bottom), palette.rule, 1);
    if (at - half < taken + 4 || at + half > box.left + box.width + 2) continue;
    pen.text(label, at, bottom + 12, { colour, align: "middle" });
    taken = at + half;
  }
  taken = Infinity;
  for (const [at, label] of y.ticks(42)) {
    pen.line(segment(frame.left, at, right, at), palette.rule, 1);
    if (at > taken - 12) continue;
    pen.text(label, frame.left - 6, at, { colour, align: "end" });
    taken = at;
  }
}

/** Smaller where it would not fit, down to what can still be read. */
function sizeFor(text: string, room: number): number {
  return clamp(room / (0.58 * text.length), [10, 14]);
}

/** Margins, ticks and line widths follow `size`, which is that of the text around the figure. */
export function drawChart(pen: Pen, chart: Chart, box: Box, palette: Palette, size = TYPE_SIZE): Layout {
  const by = size / TYPE_SIZE;
  const { frame } = draw(magnified(pen, by), chart, magnifiedBox(box, 1 / by), palette);
  return layoutIn(chart, magnifiedBox(frame, by));
}

function draw(pen: Pen, chart: Chart, box: Box, palette: Palette): Layout {
  const layout = layOut(chart, box);
  const { left, top, width, height } = layout.frame;
  const [bottom, edge, { tags = [] }] = [top + height, box.left + box.width, chart];
  drawGrid(pen, layout, box, palette);
  pen.clip(layout.frame, () => {
    for (const layer of chart.layers) drawLayer(pen, layer, layout, palette);
    for (const { x, guide } of tags) {
      if (!guide) continue;
      for (const at of new Set(x.map((end) => layout.x.pixel(end))))
        pen.line(segment(at, top, at, bottom), palette[guide.colour], guide.width ?? 1, guide.dash);
    }
  });
  pen.line(outline(layout.frame), `${palette.muted}90`, 1);
  drawTags(pen, tags, layout, palette);
  for (const [index, { label = "", stroke }] of (chart.keyed ? namedLines(chart) : []).entries()) {
    const start = left + 10 + 58 * index;
    pen.line(segment(start, top + 12, start + 24, top + 12), palette[stroke.colour], LINE_WIDTH, stroke.dash);
    pen.text(label, start + 28, top + 12, { colour: palette.ink });
  }
  const key = chart.colourBar;
  if (key) drawColourBar(pen, key, layout.frame, edge - 4, palette.muted);
  const [across, up, colour] = [captionOf(chart.x), captionOf(chart.y), palette.ink];
  const beside = isMap(chart) ? Math.max(box.left + 9, left - Math.max(44, 17 + tickWidth(chart.y))) : box.left + 9;
  // Two long labels share the row under a map.
  const aside = key && captionOf(barAxis(key)) !== barAxis(key).label && across !== chart.x.label;
  pen.text(across, aside ? left - 20 : left + width / 2, bottom + 28, {
    colour,
    align: aside ? "start" : "middle",
    size: aside ? 12 : 14,
  });
  const upright = up.length > 2;
  pen.text(up, beside, top + height / 2, { colour, align: "middle", size: sizeFor(up, height + 56), upright });
  // The corner is left free for two buttons.
  const size = sizeFor(chart.title, 0.95 * (box.width - 62));
  const start = clamp(edge - 56 - 0.6 * size * chart.title.length, [box.left + 4, left]);
  pen.text(chart.title, start, box.top + 15, { colour, size, bold: true });
  return layout;
}
