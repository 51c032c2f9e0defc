/** Follows specks through a run, in slices of time so that it can always be cancelled. */

import { type Setup, Tracers } from "#solver";

export class TracerService {
  private tracers?: Tracers;

  open(setup: Setup, count: number, samples: number): void {
    this.free();
    this.tracers = new Tracers(setup, count, samples);
  }

  /** Works for about `budget` milliseconds, and gives the paths so far. */
  advance(budget: number): { paths: Float64Array; done: boolean } {
    const { tracers } = this;
    if (!tracers) throw new Error("No specks are being followed.");
    let done = false;
    for (const deadline = performance.now() + budget; !done && performance.now() < deadline; )
      done = tracers.advance(8);
    return { paths: tracers.paths(), done };
  }

  free(): void {
    this.tracers?.free();
    this.tracers = undefined;
  }
}
