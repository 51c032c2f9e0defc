/** The frames of a slow run, kept so that going back to them takes no computing. */

import { described } from "../../scene/bulk.ts";
import { isStiff, STIFF_COST } from "../../scene/stiff.ts";
import type { Frame } from "../../worker/frame.ts";
import { type Target, timeOf } from "./playhead.ts";
import { type Programme, startTime } from "./programme.ts";
import { Scope } from "./scope.ts";

/** For all the runs on the page together. */
const MOST_BYTES = 256 << 20;
const MOST_FRAMES = 240;
/** A run in the plane with fewer cells times steps is sought so quickly that it needs no cache. */
const QUICK_WORK = 1e6;
/** The least share of a run between its cached frames, where stiff terms make the first step no guide. */
const STIFF_GAP = 1 / 60;

/** Those that hold frames, with the one that was added to last at the end. */
const caches = new Set<FrameCache>();

/** How the runs' time is divided into slots, each for one frame of every run. */
export interface Spacing {
  /** The frames at these two times are never left out for a neighbour. */
  start: number;
  end: number;
  slotWidth: number;
  slotBytes: number;
  /** The runs must give a frame at least this often. */
  gap: number;
}

function bytesOf({ x, fields, weights, marks }: Frame): number {
  const arrays = [x, ...Object.values(fields), ...weights, ...(marks ?? []).flatMap(({ x, y }) => [x, y])];
  return arrays.reduce((sum, { length }) => sum + 8 * length, 0);
}

/** For runs whose frames are about as large as `sample`. There is none if they are too quick to need a cache. */
export function spacingFor(sample: Frame[], programme: Programme, banded: boolean): Spacing | undefined {
  const { endTime: end, setups } = programme;
  const work = sample.reduce((sum, { x, rows, stepSize }) => sum + (x.length * rows * end) / stepSize, 0);
  const stiff = work > 0 && setups.some((setup) => isStiff(described(setup)));
  if (!banded && work * (stiff ? STIFF_COST : 1) <= QUICK_WORK) return undefined;
  // A run in one piece takes an extra step to land on each time.
  const steps = Math.min(...sample.map(({ stepSize }) => stepSize)) * (banded ? 1 : 3);
  const leastGap = Math.min(Math.max(steps, stiff ? STIFF_GAP * end : 0), end / 4);
  const slotBytes = sample.reduce((sum, frame) => sum + bytesOf(frame), 0);
  const slotWidth = end / Math.max(Math.min(Math.floor(MOST_BYTES / slotBytes) - 1, MOST_FRAMES), 4);
  return { start: startTime(programme), end, slotWidth, slotBytes, gap: Math.max(slotWidth, leastGap) };
}

export class FrameCache {
  /** Until this is set, nothing is kept. */
  spacing?: Spacing;
  private readonly slots = new Map<number, Frame[]>();
  private readonly contents = new Scope();

  /** Aborts when frames that were asked for until now are no longer of use. */
  get signal(): AbortSignal {
    return this.contents.signal;
  }

  private get bytes(): number {
    return this.slots.size * (this.spacing?.slotBytes ?? 0);
  }

  /** Makes room by emptying the other caches, beginning with the one that was added to longest ago. */
  add(frames: Frame[]): void {
    if (!this.spacing) return;
    const { start, end, slotWidth, slotBytes } = this.spacing;
    const time = timeOf(frames);
    const slot = Math.round(time / slotWidth);
    if (this.slots.has(slot) && time !== start && time !== end) return;
    caches.delete(this);
    caches.add(this);
    const full = () => [...caches].reduce((sum, cache) => sum + cache.bytes, slotBytes) > MOST_BYTES;
    this.slots.delete(slot);
    for (const cache of caches) if (cache !== this && full()) cache.evict();
    if (!full()) this.slots.set(slot, frames);
  }

  find({ time, exact }: Target): Frame[] | undefined {
    return exact ? this.at(time) : this.near(time);
  }

  /** The frames nearest to `time`, unless the run has not been near it. With `from`, only those on the way from there. */
  near(time: number, from?: number): Frame[] | undefined {
    if (!this.spacing) return undefined;
    const { end, gap } = this.spacing;
    if (time === 0 || time === end) return this.at(time);
    if (from === undefined && !this.surrounds(time, gap)) return undefined;
    const distance = (frames: Frame[]) => Math.abs(timeOf(frames) - time);
    return [...this.slots.values()]
      .filter((frames) => from === undefined || (timeOf(frames) - from) * (time - from) > 0)
      .filter((frames) => distance(frames) <= 2 * gap)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Forgets the frames and their spacing, because the runs or the request have changed. */
  invalidate(): void {
    this.evict();
    this.spacing = undefined;
    this.contents.cancel();
  }

  private at(time: number): Frame[] | undefined {
    const frames = this.spacing && this.slots.get(Math.round(time / this.spacing.slotWidth));
    return frames && timeOf(frames) === time ? frames : undefined;
  }

  private surrounds(time: number, gap: number): boolean {
    const offsets = [...this.slots.values()].map((frames) => (timeOf(frames) - time) / gap);
    return offsets.some((offset) => offset <= 0 && offset > -3) && offsets.some((offset) => offset >= 0 && offset < 3);
  }

  private evict(): void {
    this.slots.clear();
    caches.delete(this);
  }
}
