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
  /** Whether the run broke down or went wrong. The samples end before that. */
  fails?: boolean;
}

/** The runs that are shown. */
export interface Course {
  forecasts: Forecast[];
  time: number;
  playing: boolean;
}

/** An axis closes in once the rest of the run needs less than this share of it. */
const LEAST_FILL = 0.5;
/** While a run plays, an axis that moves goes this share of the way in each frame. */
const PACE = 0.2;

function width([low, high]: Range): number {
  return high - low;
}

/** A field's usual range holds it for this share of a run. */
const USUAL_SHARE = 0.75;
/** A spike needs an axis this many times as long as the usual range. */
const SPIKE = 2;
/** An axis makes room for a spike this many samples ahead of it. */
const NOTICE = 2;

/** What the rest of a run needs, but for brief spikes that are still far off. */
function needed({ x, samples }: Forecast, id: string, time: number, window?: Range): Range {
  const course = samples.flatMap(({ time, fields: { [id]: values } }) =>
    values ? { time, range: x ? extentOver(x, values, window) : extent(values) } : [],
  );
  const usualEnd = (end: 0 | 1) => {
    const outwards = course.map(({ range }) => range[end]).sort((a, b) => (end ? a - b : b - a));
    return outwards[Math.floor(USUAL_SHARE * outwards.length)] ?? Number.NaN;
  };
  const usual: Range = [usualEnd(0), usualEnd(1)];
  const isSpike = (range: Range) => width(usual) > 0 && width(union(usual, range)) > SPIKE * width(usual);
  const coming = course.filter((sample) => sample.time > time);
  const soon = [...new Set(coming.map((sample) => sample.time))][NOTICE - 1] ?? Infinity;
  return union(...coming.map(({ time, range }) => (time > soon && isSpike(range) ? undefined : range)));
}

/**
 * Each range holds the values of now and those forecast for the rest of the run. It grows if the
 * forecast was wrong or a spike draws near, and closes in only when what filled it has left for good.
 */
export class SteadyRanges {
  private readonly ranges = new Map<string, { range: Range; window?: string; closing?: boolean }>();

  constructor(private readonly course: () => Course) {}

  /** Values that agree to within this share of their size are constant but for the scheme's error. */
  get flat(): number {
    const variation = Math.max(0, ...this.course().forecasts.map(({ variation }) => variation));
    return Math.max(FLAT, Math.min(1e-5, 1e-3 * variation));
  }

  /** Whether every run has been forecast beyond its start, and a field is zero all along. */
  staysZero(id: string): boolean {
    const { forecasts } = this.course();
    const isZero = ({ fields }: Forecast["samples"][number]) => width(union([0, 0], extent(fields[id] ?? []))) === 0;
    return forecasts.length > 0 && forecasts.every(({ samples }) => samples.at(-1)?.time && samples.every(isZero));
  }

  /** Whether the run with this index is forecast to fail. */
  willFail(index: number): boolean {
    return !!this.course().forecasts[index]?.fails;
  }

  /** With a `window` of x, the values are those within it. */
  cover(id: string, values: Range, margin = 0.08, window?: Range): Range {
    const { forecasts, time, playing } = this.course();
    const sound = forecasts.filter(({ fails }) => !fails);
    const coming = union(...(sound.length ? sound : forecasts).map((forecast) => needed(forecast, id, time, window)));
    const flat = window ? FLAT : this.flat;
    const snug = padded(union(values, coming), margin, flat);
    const [key, place] = [`${id} ${margin} ${window !== undefined}`, window?.join()];
    const keep = (range: Range, closing = false) => {
      this.ranges.set(key, { range, window: place, closing });
      return range;
    };
    const last = this.ranges.get(key);
    if (!last || last.window !== place) return keep(snug);
    const known = last.range;
    const eased: Range = [known[0] + PACE * (snug[0] - known[0]), known[1] + PACE * (snug[1] - known[1])];
    if (!contains(known, coming)) return keep(playing && contains(eased, values) ? eased : snug);
    if (!contains(known, values)) {
      const wide = padded(union(known, values), 0.25, flat);
      return keep([values[0] < known[0] ? wide[0] : known[0], values[1] > known[1] ? wide[1] : known[1]]);
    }
    // Who zooms in is watching closely, so that axis waits until the run rests.
    if ((window && playing) || !(last.closing || width(snug) < LEAST_FILL * width(known))) return known;
    if (!playing || width(snug) > 0.98 * width(known)) return keep(snug);
    return keep(eased, true);
  }

  clear(): void {
    this.ranges.clear();
  }
}
