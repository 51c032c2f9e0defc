/** The frames of a slow run, kept so that going back to them takes no computing. */

import type { Frame } from "../worker/frame.ts";

/** For all the runs on the page together. */
const MOST_BYTES = 256 << 20;
const MOST_FRAMES = 240;

/** Those that hold frames, with the one that was added to last at the end. */
const reels = new Set<Reel>();

function timeOf(frames: Frame[]): number {
  return Math.max(...frames.map(({ time }) => time));
}

function bytesOf({ x, fields, weights, marks }: Frame): number {
  const arrays = [x, ...Object.values(fields), ...weights, ...(marks ?? []).flatMap(({ x, y }) => [x, y])];
  return arrays.reduce((sum, { length }) => sum + 8 * length, 0);
}

export class Reel {
  /** A run that is recorded must give a frame at least this often. */
  readonly gap: number;
  /** The run's time is divided into slots, each for one frame of every run. */
  private readonly slots = new Map<number, Frame[]>();
  private readonly width: number;
  private readonly size: number;

  /** All frames are about as large as `sample`. Those at `start` and `end` are never left out for a neighbour. */
  constructor(
    sample: Frame[],
    private readonly start: number,
    private readonly end: number,
    leastGap: number,
  ) {
    this.size = sample.reduce((sum, frame) => sum + bytesOf(frame), 0);
    this.width = end / Math.max(Math.min(Math.floor(MOST_BYTES / this.size) - 1, MOST_FRAMES), 4);
    this.gap = Math.max(this.width, Math.min(leastGap, end / 4));
  }

  add(frames: Frame[]): void {
    const time = timeOf(frames);
    const slot = Math.round(time / this.width);
    if (this.slots.has(slot) && time !== this.start && time !== this.end) return;
    reels.delete(this);
    reels.add(this);
    const full = () => [...reels].reduce((sum, { slots, size }) => sum + slots.size * size, this.size) > MOST_BYTES;
    this.slots.delete(slot);
    for (const reel of reels) if (reel !== this && full()) reel.clear();
    if (!full()) this.slots.set(slot, frames);
  }

  /** The frames at just this time. */
  at(time: number): Frame[] | undefined {
    const frames = this.slots.get(Math.round(time / this.width));
    return frames && timeOf(frames) === time ? frames : undefined;
  }

  /** The frames nearest to `time`, unless the run has not been near it. With `from`, only those on the way from there. */
  near(time: number, from?: number): Frame[] | undefined {
    if (time === 0 || time === this.end) return this.at(time);
    const distance = (frames: Frame[]) => Math.abs(timeOf(frames) - time);
    return [...this.slots.values()]
      .filter((frames) => from === undefined || (timeOf(frames) - from) * (time - from) > 0)
      .filter((frames) => distance(frames) <= 2 * this.gap && (from !== undefined || this.surrounds(time)))
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  private surrounds(time: number): boolean {
    const offsets = [...this.slots.values()].map((frames) => (timeOf(frames) - time) / this.gap);
    return offsets.some((offset) => offset <= 0 && offset > -3) && offsets.some((offset) => offset >= 0 && offset < 3);
  }

  clear(): void {
    this.slots.clear();
    reels.delete(this);
  }
}
