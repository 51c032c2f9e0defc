/** How long a run will take on this device, from the speed of a cheaper one. */

import type { Setup } from "#solver";
import { described } from "../scene/bulk.ts";
import { isStiff } from "../scene/stiff.ts";
import { parallelism, scoped } from "./pool.ts";
import { openRun } from "./run.ts";
import { SLICE } from "./slice.ts";

/** The fewest cells that the solver gives to a worker of their own. */
const CELLS_PER_WORKER = 8000;
/** What each further worker adds, as a share of the first: bands overlap, and wait for each other. */
const GAIN = 0.7;

/** `fineness` is the sum of 1/Δx and 1/Δy, to which the number of steps is proportional. */
function sizeOf(setup: Setup): { cells: number; fineness: number; planar: boolean } {
  const { axes } = described(setup);
  return {
    cells: axes.reduce((product, [, , count]) => product * count, 1),
    fineness: axes.reduce((sum, [start, end, count]) => sum + count / (end - start), 0),
    planar: axes.length > 1,
  };
}

/**
 * The seconds that `other` takes to its end, roughly. It is `current` on another grid, and a few
 * steps of `current` are timed on a worker. Rejects if `signal` aborts.
 */
export function estimateSeconds(current: Setup, other: Setup, signal: AbortSignal): Promise<number> {
  return scoped(signal, async (signal) => {
    const { run } = await openRun(current, signal);
    const stiff = isStiff(described(current));
    // With stiff terms the first steps are far shorter than the rest.
    if (stiff) await run.call("advance", described(current).setup.endTime / 4, 16 * SLICE);
    const { stepSize } = await run.call("frame", { fields: [] });
    const perStep = await run.call("secondsPerStep", 4 * SLICE);
    const [from, to, { endTime, timeStep }] = [sizeOf(current), sizeOf(other), described(other).setup];
    const steps = Math.max(1, endTime / (timeStep ?? (stepSize * from.fineness) / to.fineness));
    const workers =
      to.planar && !stiff ? Math.max(1, Math.min(parallelism(), Math.floor(to.cells / CELLS_PER_WORKER))) : 1;
    return (steps * perStep * (to.cells / from.cells)) / (1 + GAIN * (workers - 1));
  });
}
