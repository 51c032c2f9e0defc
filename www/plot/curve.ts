/** Values along increasing x. */

import { clamp, extent, type Range, union } from "./range.ts";

type Values = ArrayLike<number>;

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

export function nearest(xs: Values, at: number): number {
  const after = Math.min(search(xs, at), xs.length - 1);
  return at - (xs[after - 1] ?? -Infinity) < (xs[after] as number) - at ? after - 1 : after;
}

/** The curve at `at`, straight between its points and level beyond its ends. */
export function between(xs: Values, ys: Values, at: number): number {
  const after = Math.min(search(xs, at), xs.length - 1);
  const [x0, x1, y0 = Number.NaN, y1 = Number.NaN] = [xs[after - 1], xs[after], ys[after - 1], ys[after]];
  return x0 === undefined || x1 === undefined || at >= x1 ? y1 : y0 + (y1 - y0) * clamp((at - x0) / (x1 - x0), [0, 1]);
}

/** The least and the greatest value of the curve over a window of x, or over all of it. */
export function extentOver(xs: Values, ys: Values, window?: Range): Range {
  if (!window) return extent(ys);
  const edges = extent(window.map((at) => between(xs, ys, at)));
  return union(edges, extent(ys, search(xs, window[0]), search(xs, window[1])));
}
