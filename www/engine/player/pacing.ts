/** Pacing: how much simulated time each frame covers, so that small runs can be watched and large ones go flat out. */

import { SLICE } from "../slice.ts";

/** The milliseconds that a small run is stretched to. */
export const DURATION = 4000;
/** A large run computes this many times as long as it takes to fetch and draw a frame. */
export const COMPUTE_PER_DRAW = 20;
/** The most that the stride grows from one frame to the next. */
const GROWTH = 4;

/** The making of one frame. */
export interface Tick {
  /** The clock at its start, in milliseconds. */
  began: number;
  /** Whether it plays at the pace, and does not seek. */
  paced: boolean;
  /** The simulated time that is shown at its start. */
  from: number;
  /** The simulated time that the pace has added since the tick before. */
  gain: number;
  /** The simulated time that the pace asks for. */
  due: number;
  endTime: number;
}

/** In milliseconds. */
export interface Costs {
  compute: number;
  /** That of fetching and drawing a frame. */
  display: number;
  /** That of drawing it alone. */
  draw: number;
}

export class Pacer {
  /** How much simulated time the runs can cover between two frames. */
  private stride = 0;
  /** The time that the pace has come to. It lies ahead of `shown` while it waits for the next cached frame. */
  private due: number;

  constructor(
    private shown: number,
    private lastTick: number,
  ) {
    this.due = shown;
  }

  /** `speed` is a multiple of the usual pace. Without one the tick is not paced. */
  tick(now: number, from: number, endTime: number, speed?: number): Tick {
    const paced = speed !== undefined;
    const gain = paced ? (endTime * speed * (now - this.lastTick)) / DURATION : 0;
    if (from !== this.shown || !paced) this.due = from;
    this.lastTick = now;
    return { began: now, paced, from, gain, due: Math.min(this.due + gain, endTime), endTime };
  }

  /** How far to compute: to the time that is due, if that is within a stride. */
  goal({ from, due }: Tick, leastStride: number): number {
    this.stride = Math.max(this.stride, leastStride);
    return Math.max(from, Math.min(due, from + this.stride));
  }

  /** Notes that the frames of the time `shown` stand for the time `due`. */
  arrive(due: number, shown: number): void {
    this.due = due;
    this.shown = shown;
  }

  /** Leaves the time that a seek took out of the pace. */
  resume(now: number): void {
    this.lastTick = now;
  }

  /** Fits the stride to what the latest frame cost. `gap` is the simulated time between cached frames, if any. */
  adapt({ from, gain, endTime }: Tick, { compute, display, draw }: Costs, gap?: number): void {
    if (gain <= 0) return;
    const speed = Math.abs(this.shown - from) / (compute + 0.1);
    const affordable = (cost: number) => speed * Math.max(SLICE, COMPUTE_PER_DRAW * cost);
    // The cache fetches a frame after every gap, so showing that one costs only its drawing.
    const cached = gap ? Math.max(gap, affordable(draw)) : Infinity;
    this.stride = Math.min(GROWTH * this.stride, endTime, affordable(display), cached);
  }
}

/** Whether the runs could not keep up with the pace. */
export function lags({ paced, due }: Tick, goal: number, { compute }: Costs): boolean {
  return paced && (due > goal || compute > 2 * SLICE);
}
