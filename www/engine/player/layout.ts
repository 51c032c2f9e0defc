/**
 * Whether a run is on one worker, or in bands on several. Bands are faster, but they go only forwards, by
 * whole steps, and cannot be amended.
 */

import { SLICE } from "../slice.ts";
import type { Playhead, Target } from "./playhead.ts";
import { openingTime } from "./programme.ts";

export class Layout {
  /** Unknown until the programme's runs have been opened. Once they are in one piece, they stay so. */
  banded?: boolean;
  /** Keeps each run on one worker. */
  whole = false;

  constructor(private readonly playhead: Playhead) {}

  /** Whether to ask for bands when the runs are opened. Several runs have a worker each. */
  get maySpread(): boolean {
    const { programme, destination } = this.playhead;
    return programme.setups.length === 1 && !this.whole && this.banded !== false && this.bandsReach(destination);
  }

  /** The milliseconds of one call. Every band waits while it returns, and they stay open to other work between steps. */
  get callBudget(): number {
    return (this.banded ? 8 : 2) * SLICE;
  }

  /** The fewest steps between two frames. A run in one piece takes an extra step to land on each time. */
  get leastSteps(): number {
    return this.banded ? 1 : 4;
  }

  /** Whether runs at `position` must be opened anew to get to `target`. `gap` is that between cached frames. */
  mustReopen(target: Target, position: number, gap = 0): boolean {
    const passed = target.time < position - (target.exact ? 1e-12 * target.time : 2 * gap);
    return this.banded === true && (passed || !this.bandsReach(target));
  }

  /** Bands take whole steps from their first state, so they cannot land on a time in between. */
  private bandsReach({ time, exact }: Target): boolean {
    const { programme, blank, time: shown, stepped } = this.playhead;
    const first = openingTime(programme);
    const onSteps = [first, programme.endTime, ...(blank ? [] : [shown, stepped])];
    return time >= first && (!exact || onSteps.includes(time));
  }
}
