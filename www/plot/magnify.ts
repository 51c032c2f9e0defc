/** Drawing at another size of type. */

import type { Box, Path, Pen } from "./pen.ts";

/** The size of text, in pixels, that the lengths in a drawing are meant for. */
export const TYPE_SIZE = 15;

export function typeSizeOf(element: Element): number {
  return Number.parseFloat(getComputedStyle(element).fontSize) || TYPE_SIZE;
}

export function magnifiedBox({ left, top, width, height }: Box, by: number): Box {
  return { left: left * by, top: top * by, width: width * by, height: height * by };
}

/** A pen whose every length is `by` times as long. */
export function magnified(pen: Pen, by: number): Pen {
  if (by === 1) return pen;
  const points = (path: Path): Path => path.map(([x, y]) => [x * by, y * by]);
  return {
    line: (path, colour, width, dash) =>
      pen.line(
        points(path),
        colour,
        width * by,
        dash?.map((length) => length * by),
      ),
    fill: (path, colour) => pen.fill(points(path), colour),
    dots: (centres, radius, fill, edge) => pen.dots(points(centres), radius * by, fill, edge),
    text: (text, x, y, style) => pen.text(text, x * by, y * by, { ...style, size: (style.size ?? 13) * by }),
    image: (image, box, smooth) => pen.image(image, magnifiedBox(box, by), smooth),
    clip: (box, draw) => pen.clip(magnifiedBox(box, by), draw),
  };
}
