/** Axes that stay still during a run. */

import { contains, extent, padded, type Range, union } from "./range.ts";

/** A rough course of one run. */
export interface Forecast {
  /** The range of x over which the values are evenly spread. Values on a plane have none. */
  span?: Range;
  samples: { time: number; fields: Record<string, Float64Array> }[];
}

/** The runs that are shown. */
export interface Course {
  forecasts: Forecast[];
  time: number;
  playing: boolean;
}

export class SteadyRanges {
  private readonly ranges = new Map<string, Range>();

  constructor(private readonly course: () => Course) {}

  cover(id: string, values: Range, margin = 0.08): Range {
    const known = this.ranges.get(id);
    if (known && contains(known, values)) return known;
    const samples = this.course().forecasts.flatMap(({ samples }) => samples);
    const expected = known ?? union(...samples.map(({ fields }) => extent(fields[id] ?? [])));
    const wide = padded(union(expected, values), known ? 0.25 : margin);
    const range: Range = known
      ? [values[0] < known[0] ? wide[0] : known[0], values[1] > known[1] ? wide[1] : known[1]]
      : wide;
    this.ranges.set(id, range);
    return range;
  }

  clear(): void {
    this.ranges.clear();
  }
}
