/** Axes that hold all the data and stay still during a run. */

import { extentOver } from "./curve.ts";
import { contains, extent, FLAT, padded, type Range, union } from "./range.ts";

/** A rough course of one run. */
export interface Forecast {
  /** Where the values lie. Of a plane, only the least and the greatest value are kept, and there is no x. */
  x?: Float64Array;
  samples: { time: number; fields: Record<string, ArrayLike<number>> }[];
  /** The most that an unknown varies, as a share of its size. */
  variation: number;
}

/** The runs that are shown. */
export interface Course {
  forecasts: Forecast[];
  time: number;
  playing: boolean;
}

/** An axis closes in once the rest of the run needs less than this share of it. */
const LEAST_FILL = 0.5;
/** While a run plays, an axis that closes in goes this share of the way in each frame. */
const PACE = 0.2;

function width([low, high]: Range): number {
  return high - low;
}

/**
 * Each range holds the values of now and those forecast for the rest of the run. It grows if the
 * forecast was wrong, and closes in only when what filled it has left for good.
 */
export class SteadyRanges {
  private readonly ranges = new Map<string, { range: Range; window?: string; closing?: boolean }>();

  constructor(private readonly course: () => Course) {}

  /** Values that agree to within this share of their size are constant but for the scheme's error. */
  get flat(): number {
    const variation = Math.max(0, ...this.course().forecasts.map(({ variation }) => variation));
    return Math.max(FLAT, Math.min(1e-5, 1e-3 * variation));
  }

  /** With a `window` of x, the values are those within it. */
  cover(id: string, values: Range, margin = 0.08, window?: Range): Range {
    const { forecasts, time, playing } = this.course();
    const coming = union(
      ...forecasts.flatMap(({ x, samples }) =>
        samples.map(({ time: then, fields: { [id]: values = [] } }) =>
          then <= time ? undefined : x ? extentOver(x, values, window) : extent(values),
        ),
      ),
    );
    const flat = window ? FLAT : this.flat;
    const snug = padded(union(values, coming), margin, flat);
    const [key, place] = [`${id} ${margin} ${window !== undefined}`, window?.join()];
    const keep = (range: Range, closing = false) => {
      this.ranges.set(key, { range, window: place, closing });
      return range;
    };
    const last = this.ranges.get(key);
    if (!last || last.window !== place || !contains(last.range, coming)) return keep(snug);
    const known = last.range;
    if (!contains(known, values)) {
      const wide = padded(union(known, values), 0.25, flat);
      return keep([values[0] < known[0] ? wide[0] : known[0], values[1] > known[1] ? wide[1] : known[1]]);
    }
    // Who zooms in is watching closely, so that axis waits until the run rests.
    if ((window && playing) || !(last.closing || width(snug) < LEAST_FILL * width(known))) return known;
    if (!playing || width(snug) > 0.98 * width(known)) return keep(snug);
    return keep([known[0] + PACE * (snug[0] - known[0]), known[1] + PACE * (snug[1] - known[1])], true);
  }

  clear(): void {
    this.ranges.clear();
  }
}
