/** Seeking: bringing the runs to a time, with frames for the cache and for the screen on the way. */

import type { FrameCache } from "./cache.ts";
import { COMPUTE_PER_DRAW } from "./pacing.ts";
import type { Parts } from "./parts.ts";
import type { Playhead, Target } from "./playhead.ts";
import type { Session } from "./session.ts";

/** The fewest milliseconds between two frames that are shown on the way. */
const PREVIEW_INTERVAL = 500;

/** Where the runs stop next on their way to `time`, so that the cache gets a frame after the one at `cached`. */
export function nextStop(cache: FrameCache, time: number, cached: number): number {
  return cache.spacing && !cache.near(time) ? Math.min(time, cached + cache.spacing.gap) : time;
}

/** Whether a frame on the way to `time` is better than the picture that stands. */
export function wantsPreview(playhead: Playhead, time: number, simultaneous: boolean): boolean {
  const { target, outdated, blank, programme } = playhead;
  const gliding = outdated && programme.follows === "glide";
  const recomputing = !blank && time === playhead.time;
  return target !== undefined && !gliding && !recomputing && (simultaneous || outdated);
}

export interface Seek {
  session: Session;
  /** Where to go while the playhead has no target. */
  goal: Target;
  /** Replaces the session, if its bands cannot get to the target. */
  reopen(target: Target): void;
  signal: AbortSignal;
}

/** Brings every run to the playhead's target, which may move meanwhile, and returns the time that it went to. */
export async function seek(parts: Parts, { session, goal, reopen, signal }: Seek): Promise<number> {
  const { playhead, layout, cache, clock, display } = parts;
  let previewed = clock.now();
  let cached = session.position;
  for (;;) {
    const target = playhead.target ?? goal;
    if (layout.mustReopen(target, session.position, cache.spacing?.gap)) reopen(target);
    session.signal.throwIfAborted();

    const stop = nextStop(cache, target.time, cached);
    const { done, slowest } = await session.advance(stop);
    signal.throwIfAborted();
    const { position } = session;
    // Runs that have broken down get no further than the stop before.
    if (done && (stop === target.time || position >= target.time || position <= cached)) return target.time;

    playhead.progress = slowest;
    const simultaneous = done || playhead.programme.setups.length === 1;
    // A long way to go must not leave the figures blank, or those of a single run still.
    const overdue = clock.now() - previewed > Math.max(PREVIEW_INTERVAL, COMPUTE_PER_DRAW * display.cost);
    const previews = !playhead.frames.length || (overdue && wantsPreview(playhead, target.time, simultaneous));
    const frames = previews || done ? await session.read(simultaneous) : [];
    signal.throwIfAborted();
    if (done) cached = position;
    if (previews) {
      playhead.take(frames);
      display.show();
      previewed = clock.now();
    }
    display.listener.update();
  }
}
