/** What a player shows, and where it is headed. */

import { clamp } from "../../plot/range.ts";
import type { Frame } from "../../worker/frame.ts";
import { NO_PROGRAMME } from "./programme.ts";

export interface Target {
  time: number;
  /** Whether a time near it will not do. */
  exact: boolean;
}

/** The time of one frame for each run. A run that has broken down stays behind the others. */
export function timeOf(frames: Frame[]): number {
  return Math.max(0, ...frames.map(({ time }) => time));
}

export class Playhead {
  programme = NO_PROGRAMME;
  /** One for each run. */
  frames: Frame[] = [];
  /** Whether `frames` are still those of the programme before. */
  outdated = false;
  /** Whether the runs must be read again, even if the time stays. */
  dirty = true;
  playing = false;
  /** What is being sought. */
  target?: Target;
  /** How far the slowest run is, while the runs cannot keep up. */
  progress?: number;
  /** Where the latest single step leads. */
  stepped?: number;

  get time(): number {
    return timeOf(this.frames);
  }

  /** Whether nothing of the programme has been shown yet. */
  get blank(): boolean {
    return this.outdated || !this.frames.length;
  }

  get brokenDown(): boolean {
    return this.frames.every(({ breakdown }) => breakdown);
  }

  get atEnd(): boolean {
    return this.time >= this.programme.endTime;
  }

  /** Whether there is nothing left to play or to seek. */
  get over(): boolean {
    return !this.target && (this.atEnd || this.brokenDown);
  }

  get hasWork(): boolean {
    return this.playing || this.dirty || this.target !== undefined;
  }

  /** What is being sought, or else the time that is shown. */
  get destination(): Target {
    return this.target ?? { time: this.time, exact: true };
  }

  /** Sets out for a time, or for the nearer end of the runs if it lies outside them. */
  aim({ time, exact }: Target): Target {
    this.target = { time: clamp(time, [0, this.programme.endTime]), exact };
    return this.target;
  }

  stopSeeking(): void {
    this.target = undefined;
    this.progress = undefined;
  }

  take(frames: Frame[]): void {
    this.frames = frames;
    this.outdated = false;
    this.dirty = false;
  }
}
