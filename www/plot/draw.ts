/** Draws a chart with any pen. */

import { type Area, type Axis, type Chart, isMap, type Layer, namedLines, search } from "./chart.ts";
import { powerLabel, tickLabel } from "./format.ts";
import { magnified, magnifiedBox, TYPE_SIZE } from "./magnify.ts";
import { mixed, type Palette } from "./palette.ts";
import { type Box, outline, type Path, type Pen } from "./pen.ts";
import { clamp, ticks } from "./range.ts";

type Point = [number, number];

export const LINE_WIDTH = 2.2;
const GAP: Point = [Number.NaN, Number.NaN];

/** Between values and pixels along one axis. */
export class Scale {
  private readonly low: number;
  private readonly span: number;

  constructor(
    readonly axis: Axis,
    private readonly start: number,
    private readonly length: number,
  ) {
    this.low = this.warp(axis.range[0]);
    this.span = this.warp(axis.range[1]) - this.low;
  }

  private warp(value: number): number {
    return this.axis.log ? Math.log10(value) : value;
  }

  /** Far-off values are drawn nearer, since canvases lose them or dash them for ever. */
  pixel(value: number): number {
    return this.start + this.length * Math.min(Math.max((this.warp(value) - this.low) / this.span, -100), 100);
  }

  value(pixel: number): number {
    const warped = this.low + (this.span * (pixel - this.start)) / this.length;
    return clamp(this.axis.log ? 10 ** warped : warped, this.axis.range);
  }

  ticks(spacing: number): [number, string][] {
    const count = clamp(Math.abs(this.length) / spacing, [2.5, 8]);
    const { log, range, ticks: given } = this.axis;
    if (!log || given) return (given ?? ticks(range, count)).map((value) => [this.pixel(value), tickLabel(value)]);
    const powers = ticks([this.low, this.low + this.span], Math.min(count, this.span)).filter(Number.isInteger);
    return powers.map((power) => [this.pixel(10 ** power), powerLabel(power)]);
  }
}

export interface Layout {
  frame: Box;
  x: Scale;
  y: Scale;
}

function layOut(chart: Chart, box: Box): Layout {
  const longest = Math.max(
    ...[5, 8].flatMap((count) => ticks(chart.y.range, count)).map((tick) => tickLabel(tick).length),
  );
  const margin = chart.y.log ? 62 : Math.max(52, 26 + 7 * longest);
  let [width, height] = [box.width - margin - (chart.colourBar ? 66 : 14), box.height - 66];
  let left = box.left + margin;
  if (isMap(chart)) {
    const [across, up] = [chart.x, chart.y].map(({ range }) => range[1] - range[0]) as Point;
    const aspect = clamp(across / up, [0.2, 5]);
    left += Math.max(0, width - height * aspect) / 2;
    [width, height] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  }
  return layoutIn(chart, { left, top: box.top + 28, width: Math.max(width, 1), height: Math.max(height, 1) });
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

/** A curve at `at`, and level beyond its ends. */
function between(xs: ArrayLike<number>, ys: ArrayLike<number>, at: number): number {
  const after = clamp(search(xs, at), [1, xs.length - 1]);
  const [x0 = 0, x1 = 0, y0 = 0, y1 = 0] = [xs[after - 1], xs[after], ys[after - 1], ys[after]];
  return y0 + (y1 - y0) * clamp((at - x0) / (x1 - x0), [0, 1]);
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
    const [left, top] = [x.pixel(layer.x[0]), y.pixel(layer.y[1])];
    pen.image(
      layer.image,
      { left, top, width: x.pixel(layer.x[1]) - left, height: y.pixel(layer.y[0]) - top },
      layer.smooth,
    );
  } else if (layer.kind === "arrows") {
    const path = arrows(layout, layer);
    pen.line(path, "#00000090", 3);
    pen.line(path, "#ffffff", 1.3);
  } else {
    pen.text(layer.text, x.pixel(layer.x), y.pixel(layer.y), { colour: palette[layer.colour], align: layer.align });
  }
}

function drawColourBar(pen: Pen, { image, range }: NonNullable<Chart["colourBar"]>, frame: Box, colour: string): void {
  const bar = { ...frame, left: frame.left + frame.width + 8, width: 10 };
  pen.image(image, bar);
  for (const [at, label] of new Scale({ label: "", range }, bar.top + bar.height, -bar.height).ticks(50)) {
    pen.text(label, bar.left + bar.width + 4, at, { colour, size: 12 });
  }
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
  const [bottom, colour] = [top + height, palette.muted];
  for (const [at, label] of layout.x.ticks(80)) {
    pen.line(
      [
        [at, top],
        [at, bottom],
      ],
      palette.rule,
      1,
    );
    pen.text(label, at, bottom + 12, { colour, align: "middle" });
  }
  for (const [at, label] of layout.y.ticks(42)) {
    pen.line(
      [
        [left, at],
        [left + width, at],
      ],
      palette.rule,
      1,
    );
    pen.text(label, left - 6, at, { colour, align: "end" });
  }
  pen.clip(layout.frame, () => {
    for (const layer of chart.layers) drawLayer(pen, layer, layout, palette);
  });
  pen.line(outline(layout.frame), `${colour}90`, 1);
  for (const [index, { label = "", stroke }] of (chart.keyed ? namedLines(chart) : []).entries()) {
    const start = left + 10 + 58 * index;
    pen.line(
      [
        [start, top + 12],
        [start + 24, top + 12],
      ],
      palette[stroke.colour],
      LINE_WIDTH,
      stroke.dash,
    );
    pen.text(label, start + 28, top + 12, { colour: palette.ink });
  }
  if (chart.colourBar) drawColourBar(pen, chart.colourBar, layout.frame, colour);
  const naming = { colour: palette.ink, align: "middle", size: 14 } as const;
  const beside = isMap(chart) ? Math.max(box.left + 9, left - 44) : box.left + 9;
  pen.text(chart.x.label, left + width / 2, bottom + 28, naming);
  pen.text(chart.y.label, beside, top + height / 2, { ...naming, upright: chart.y.label.length > 2 });
  pen.text(chart.title, left, top - 13, { colour: palette.ink, size: 14, bold: true });
  return layout;
}
