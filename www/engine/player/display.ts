/** Tells a view what to draw, and measures how long that takes. */

import type { Playhead } from "./playhead.ts";

export interface Listener {
  /** There are new `frames`. */
  draw(): void;
  /** The status, or the progress towards the next frame, has changed. */
  update(): void;
  /** A worker was lost, and the runs have been opened again. */
  recovered(): void;
}

export class Display {
  /** The milliseconds that the latest frame took to draw. */
  cost = 0;

  constructor(
    readonly listener: Listener,
    private readonly playhead: Playhead,
    private readonly now: () => number,
  ) {}

  show(): void {
    if (this.playhead.dirty) return;
    const start = this.now();
    this.listener.draw();
    this.listener.update();
    this.cost = this.now() - start;
  }
}
