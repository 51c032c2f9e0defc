/** Small pictures without axes, as data and on a canvas. */

import type { Colour, Palette, Stroke } from "../../plot/palette.ts";
import { asCanvas } from "../../plot/pen.ts";
import { extent, padded, type Range, union } from "../../plot/range.ts";

export interface Curve {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  stroke: Stroke;
  /** Fills the area under it, down to zero or to below the ground. */
  fill?: Colour;
}

interface Curves {
  kind: "curves";
  curves: Curve[];
  /** Of the field, for the corner. */
  symbol?: string;
}

export type Sketch =
  | Curves
  | { kind: "maps"; images: ImageData[] }
  | { kind: "bars"; bars: { label: string; value: number; colour: Colour }[] }
  | { kind: "table"; rows: string[][] };

/** In the units that sketches are drawn in. The canvas has twice as many pixels each way. */
const [WIDTH, HEIGHT, MARGIN] = [240, 130, 8];

export function canvasSize(square: boolean): { width: number; height: number } {
  return { width: 2 * WIDTH, height: 2 * (square ? WIDTH : HEIGHT) };
}

type Pen = CanvasRenderingContext2D;

function drawCurves(pen: Pen, { curves, symbol }: Curves, height: number, palette: Palette): void {
  const scale =
    ([low, high]: Range, from: number, to: number) =>
    (value: number) =>
      from + ((to - from) * (value - low)) / (high - low);
  const filled = curves.some(({ fill }) => fill);
  const heights = padded(union(...curves.map(({ y }) => extent(y))), 0.1);
  const margin = filled ? 0 : MARGIN;
  const across = scale(union(...curves.map(({ x }) => extent(x))), margin, WIDTH - (symbol ? 2 : 1) * margin);
  pen.fillStyle = palette.muted;
  pen.fillText(symbol ?? "", WIDTH - MARGIN / 2, 1.25 * MARGIN);
  const up = scale(
    filled && !curves.some(({ fill }) => fill === "ground") ? [0, 1.08 * heights[1]] : heights,
    height,
    0,
  );
  for (const { x, y, stroke, fill } of curves) {
    const path = new Path2D();
    for (let i = 0; i < x.length; i++) path.lineTo(across(x[i] as number), up(y[i] as number));
    if (fill) {
      const area = new Path2D(path);
      area.lineTo(WIDTH, height);
      area.lineTo(0, height);
      pen.fillStyle = palette[fill];
      pen.fill(area);
    }
    Object.assign(pen, { strokeStyle: palette[stroke.colour], lineWidth: stroke.width ?? 1.5, lineJoin: "round" });
    pen.setLineDash((stroke.dash ?? []).map((length) => 0.7 * length));
    pen.stroke(path);
  }
}

function drawMaps(pen: Pen, images: ImageData[]): void {
  const room = (WIDTH - MARGIN) / images.length - MARGIN;
  for (const [index, image] of images.entries()) {
    const { width, height } = image;
    const zoom = Math.min(room / width, (HEIGHT - 2 * MARGIN) / height);
    const left = MARGIN + index * (room + MARGIN) + (room - zoom * width) / 2;
    pen.drawImage(asCanvas(image), left, (HEIGHT - zoom * height) / 2, zoom * width, zoom * height);
  }
}

/** The middle of a map, over the whole of a square. */
function drawCover(pen: Pen, image: ImageData): void {
  const side = Math.min(image.width, image.height);
  pen.drawImage(asCanvas(image), (image.width - side) / 2, (image.height - side) / 2, side, side, 0, 0, WIDTH, WIDTH);
}

export function drawSketch(canvas: HTMLCanvasElement, sketch: Sketch, palette: Palette): void {
  const pen = canvas.getContext("2d") as Pen;
  const zoom = canvas.width / WIDTH;
  const height = canvas.height / zoom;
  pen.scale(zoom, zoom);
  pen.imageSmoothingQuality = "high";
  Object.assign(pen, { font: "13px system-ui, sans-serif", textBaseline: "middle", textAlign: "right" });
  const middleOf = (row: number, rows: number) => MARGIN + ((HEIGHT - 2 * MARGIN) * (row + 0.5)) / rows;
  if (sketch.kind === "curves") drawCurves(pen, sketch, height, palette);
  if (sketch.kind === "maps") {
    // A square has room for one map. The last is that of the uppermost layer.
    if (height === WIDTH) drawCover(pen, sketch.images.at(-1) as ImageData);
    else drawMaps(pen, sketch.images);
  }
  if (sketch.kind === "bars") {
    const [, longest] = extent(sketch.bars.map(({ value }) => value));
    for (const [row, { label, value, colour }] of sketch.bars.entries()) {
      const y = middleOf(row, sketch.bars.length);
      pen.fillStyle = palette.ink;
      pen.fillText(label, 0.36 * WIDTH, y);
      pen.fillStyle = palette[colour];
      pen.fillRect(0.39 * WIDTH, y - MARGIN, (0.55 * WIDTH * value) / longest, 2 * MARGIN);
    }
  }
  if (sketch.kind === "table") {
    for (const [row, texts] of sketch.rows.entries()) {
      pen.fillStyle = row ? palette.ink : palette.muted;
      const right = (column: number) => (WIDTH * (column + 0.72)) / texts.length;
      for (const [column, text] of texts.entries())
        pen.fillText(text, right(column), middleOf(row, sketch.rows.length));
    }
  }
}
