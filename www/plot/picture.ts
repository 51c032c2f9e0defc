/** Images of any size, cut down to what a canvas and a file can hold. */

import { clamp, type Range } from "./range.ts";

/** Along either side. Browsers draw nothing of a canvas that is too long, and phones have the lowest limit. */
const MOST_PIXELS = 4096;

interface Picture {
  image: ImageData;
  x: Range;
  y: Range;
}

/** Of `count` pixels from `start` to `end`, those that are kept for a window, and what they span. */
function kept(count: number, start: number, end: number, window: Range): [pixels: number[], from: number, to: number] {
  const [a = 0, b = 0] = window.map((at) => ((at - start) / (end - start)) * count);
  const first = clamp(Math.floor(Math.min(a, b)), [0, count - 1]);
  const length = clamp(Math.ceil(Math.max(a, b)), [first + 1, count]) - first;
  const some = Math.min(length, MOST_PIXELS);
  const at = (pixel: number) => start + ((end - start) * pixel) / count;
  const pixels = Array.from({ length: some }, (_, n) => first + Math.floor(((n + 0.5) * length) / some));
  return [pixels, at(first), at(first + length)];
}

/** The part of a picture that lies in a window. */
export function visiblePart(picture: Picture, across: Range, up: Range): Picture {
  const { image, x, y } = picture;
  const [columns, left, right] = kept(image.width, x[0], x[1], across);
  const [rows, top, bottom] = kept(image.height, y[1], y[0], up);
  if (columns.length === image.width && rows.length === image.height) return picture;
  const part = new ImageData(columns.length, rows.length);
  const [from, to] = [new Uint32Array(image.data.buffer), new Uint32Array(part.data.buffer)];
  let next = 0;
  for (const row of rows) for (const column of columns) to[next++] = from[row * image.width + column] as number;
  return { image: part, x: [left, right], y: [bottom, top] };
}
