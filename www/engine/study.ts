/** Convergence and timing studies, spread over the workers. */

import { type Norms, planStudy, referenceSetup, type Setup, type StudyPlan } from "#solver";
import { refined, sketch, withTable } from "../scene/bulk.ts";
import { Runner } from "../worker/runner.ts";
import { estimateSeconds } from "./estimate.ts";
import { parallelism, scoped } from "./pool.ts";
import { finishAll, type Job, openRun, type Run } from "./run.ts";
import { SLICE } from "./slice.ts";

/** The cells along x of the runs from whose speed a study's time is estimated. */
const PROBE_CELLS = 48;

export interface Measurement {
  cells: number;
  setup: Setup;
  errors?: Norms;
  steps?: number;
  seconds?: number;
  failure?: string;
}

/** Measures with no other run at work, since they would share the processor's caches or cores. */
function cpuTime(setup: Setup, steps: number, signal: AbortSignal): Promise<number> {
  return scoped(signal, async (signal) => {
    const { run } = await openRun(setup, signal);
    return steps * (await run.call("secondsPerStep", SLICE));
  });
}

async function stepsOf(run: Run): Promise<number> {
  return (await run.call("frame", { fields: [] })).steps;
}

export class Study {
  readonly plan: StudyPlan;
  /** For each setup, one measurement per grid. They are filled in as runs finish. */
  readonly series: Measurement[][];
  /** For each setup, what limits its observed order. */
  readonly remarks: string[][] = [];
  private readonly reference?: Setup;

  /** `grids` may be empty, for the usual ones. The reference, if one is needed, is that of `base`. */
  constructor(
    base: Setup,
    setups: Setup[],
    grids: number[],
    private readonly field: string,
  ) {
    this.plan = planStudy(sketch(base), grids);
    this.series = setups.map((setup) => this.plan.cells.map((cells) => ({ cells, setup: refined(setup, cells) })));
    if (this.plan.reference) this.reference = withTable(referenceSetup(sketch(base), this.plan.reference), base);
  }

  /**
   * For a study in the plane: the seconds that it takes on this device, roughly, if it stops at each of its grids.
   * Twice the cells along x are four times the cells and twice the steps, and each run has one worker.
   */
  async estimate(signal: AbortSignal): Promise<number[]> {
    const timeOn = async (setup: Setup) => {
      const probe = refined(setup, PROBE_CELLS);
      // The study itself reports a run that fails.
      const seconds = await estimateSeconds(probe, probe, signal).catch(() => 0);
      signal.throwIfAborted();
      return (cells: number) => seconds * (cells / PROBE_CELLS) ** (probe.timeStep ? 2 : 3);
    };
    const { cells: grids, reference = 0 } = this.plan;
    const times: ((cells: number) => number)[] = [];
    for (const [first] of this.series) if (first) times.push(await timeOn(first.setup));
    const referenceTime = this.reference && (await timeOn(this.reference));
    const finer = reference / Math.max(...grids);
    return grids.map((finest, index) => {
      const runs = times.flatMap((time) => grids.slice(0, index + 1).map(time));
      const shared = runs.reduce((sum, seconds) => sum + seconds, 0) / parallelism();
      return (referenceTime?.(finer * finest) ?? 0) + Math.max(shared, ...runs);
    });
  }

  async run(signal: AbortSignal, progress: (share: number) => void, measured: () => void): Promise<void> {
    const { field, reference: setup } = this;
    let reference: { setup: Setup; values: Float64Array } | undefined;
    const head = setup ? 0.5 : 0;
    if (setup) {
      const collect = async (run: Run) => {
        await run.call("errors", field);
        reference = { setup, values: await run.call("field", field) };
      };
      const fail = (error: Error) => {
        throw new Error(`The reference run failed. ${error.message}`);
      };
      await finishAll([{ setup, collect, fail }], signal, (share) => progress(head * share));
    }
    const job = (entry: Measurement): Job => ({
      setup: entry.setup,
      async collect(run) {
        Object.assign(entry, {
          errors: await run.call("errors", field, reference),
          steps: await stepsOf(run),
        });
        measured();
      },
      fail(error) {
        entry.failure = error.message;
        measured();
      },
    });
    const entries = this.series.flat().sort((a, b) => a.cells - b.cells);
    await finishAll(entries.map(job), signal, (share) => progress(head + (0.9 - head) * share));
    for (const series of this.series) {
      const done = series.filter(({ errors }) => errors);
      const [cells, errors] = [done.map(({ cells }) => cells), done.map(({ errors }) => errors?.l1 ?? 0)];
      const ask = (setup: Setup) =>
        scoped(signal, async (signal) => (await openRun(setup, signal)).run.call("studyRemarks", field, cells, errors));
      this.remarks.push(done[0] ? await ask(done[0].setup) : []);
    }
    // The best of three turns, since a slow spell of the machine can outlast one.
    const turns = [...entries, ...entries, ...entries];
    for (const [index, entry] of turns.entries()) {
      if (entry.steps)
        entry.seconds = Math.min(entry.seconds ?? Infinity, await cpuTime(entry.setup, entry.steps, signal));
      progress(0.9 + (0.1 * index) / turns.length);
      measured();
    }
  }

  /** Measures on this thread what fits into two seconds, for printing. */
  runNow(): void {
    const deadline = performance.now() + 2000;
    const finished = <T>(setup: Setup, read: (runner: Runner) => T): T | undefined => {
      const runner = new Runner();
      try {
        runner.open(setup);
        return runner.seek(Infinity, deadline - performance.now()).done ? read(runner) : undefined;
      } catch {
        return undefined;
      } finally {
        runner.free();
      }
    };
    const { field, reference: setup } = this;
    const reference = setup && finished(setup, (runner) => ({ setup, values: runner.field(field) }));
    for (const entry of this.series.flat().sort((a, b) => a.cells - b.cells)) {
      if (performance.now() > deadline) break;
      finished(entry.setup, (runner) => {
        entry.errors ??= runner.errors(field, reference);
        entry.seconds ??= runner.read({ fields: [] }).steps * runner.secondsPerStep(0);
      });
    }
  }
}

/** Times the setups one after another, in several rounds, and keeps the best time of each. */
export async function timeAll(
  setups: Setup[],
  signal: AbortSignal,
  progress: (share: number) => void,
  timed: (seconds: number[]) => void,
): Promise<void> {
  const ROUNDS = 5;
  const [steps, best] = [setups.map(() => 0), setups.map(() => Infinity)];
  const job = (setup: Setup, index: number): Job => ({
    setup,
    async collect(run) {
      steps[index] = await stepsOf(run);
    },
    fail(error) {
      throw error;
    },
  });
  await finishAll(setups.map(job), signal, (share) => progress(share / (ROUNDS + 1)));
  for (let round = 1; round <= ROUNDS; round++) {
    for (const [index, setup] of setups.entries()) {
      best[index] = Math.min(best[index] ?? Infinity, await cpuTime(setup, steps[index] ?? 0, signal));
      progress((round + index / setups.length) / (ROUNDS + 1));
    }
    timed(best);
  }
}
