/** Opens runs on the workers, and takes batches of them to their ends. */

import type { Setup } from "#solver";
import { described } from "../scene/bulk.ts";
import { forcingWords } from "../scene/forcing.ts";
import { isStiff, STIFF_COST } from "../scene/stiff.ts";
import type { Frame, FrameRequest } from "../worker/frame.ts";
import type { Remote } from "../worker/remote.ts";
import { Runner } from "../worker/runner.ts";
import { connect, parallelism, scoped } from "./pool.ts";
import { SLICE } from "./slice.ts";

export type Run = Remote<Runner>;

/** A generous bound on the seconds that the first state, a step or an export can take. */
function longestCall(setup: Setup): number {
  const about = described(setup);
  const { axes, setup: full } = about;
  const formulas = [...Object.values(full.initial), ...forcingWords(full).map(({ text }) => text)].filter(
    (value) => typeof value === "string",
  );
  const step = 1e-5 * (isStiff(about) ? STIFF_COST : 1);
  return axes.reduce((cells, axis) => cells * axis[2], 1) * (step + 2e-8 * formulas.join().length);
}

/**
 * Starts a run that lasts until `signal` aborts, from a saved `state` if there is one. With `spread`, a
 * large one uses every core.
 */
export async function openRun(
  setup: Setup,
  signal: AbortSignal,
  spread = false,
  state?: Uint8Array,
): Promise<{ run: Run; banded: boolean }> {
  const { remote, bands } = connect("runner", longestCall(setup), signal);
  const most = await remote.call("open", setup, state);
  const helpers = spread ? Math.min(most, parallelism()) - 1 : 0;
  if (helpers > 0) await remote.call("spread", ...bands(helpers));
  return { run: remote, banded: helpers > 0 };
}

export async function reach(run: Run, time: number, progress?: (time: number) => void): Promise<void> {
  for (let done = false; !done; ) {
    const state = await run.call("advance", time, SLICE);
    progress?.(state.time);
    done = state.done;
  }
}

/** Computes on this thread for at most `budget` milliseconds, and gives the frame that it has come to. */
export function frameNow(setup: Setup, time: number, request: FrameRequest, budget: number, state?: Uint8Array): Frame {
  const runner = new Runner();
  try {
    runner.open(setup, state);
    runner.seek(time, budget);
    return runner.read(request);
  } finally {
    runner.free();
  }
}

export interface Job {
  setup: Setup;
  /** Reads the finished run. */
  collect(run: Run): Promise<void>;
  /** Takes the error of a run that could not be finished, while the others go on. */
  fail(error: Error): void;
}

/** Finishes the jobs in order, one on each worker, and reports the share of the work that is done. */
export async function finishAll(jobs: Job[], signal: AbortSignal, progress: (share: number) => void): Promise<void> {
  const queue = jobs.map((job) => {
    const { axes, setup } = described(job.setup);
    return { job, end: setup.endTime, done: 0, work: axes.reduce((cells, axis) => cells * axis[2], axes[0]?.[2] ?? 1) };
  });
  const total = (of: (entry: (typeof queue)[number]) => number) => queue.reduce((sum, entry) => sum + of(entry), 0);
  const waiting = queue.values();
  const lane = async () => {
    for (const entry of waiting) {
      await scoped(signal, async (signal) => {
        const { run } = await openRun(entry.job.setup, signal);
        await reach(run, entry.end, (time) => {
          entry.done = time / entry.end;
          progress(total(({ done, work }) => done * work) / total(({ work }) => work));
        });
        await entry.job.collect(run);
      }).catch((error: Error) => (signal.aborted ? Promise.reject(error) : entry.job.fail(error)));
    }
  };
  await Promise.all(Array.from({ length: parallelism() }, lane));
}
