/** One simulation, advanced in slices of time so that it can always be cancelled. */

import { type Diagnostics, type Norms, norms, resample, type Setup, Simulation, studyRemarks } from "#solver";
import type { Forecast } from "../plot/steady.ts";
import { Leader } from "./bands.ts";
import { forecast } from "./forecast.ts";
import { type Frame, type FrameRequest, readFrame } from "./frame.ts";

export type Format = Parameters<Simulation["export"]>[0];

export interface Progress {
  time: number;
  /** Whether it is at the time asked for, or has broken down before it. */
  done: boolean;
}

function unlessBreakdown(error: unknown): true {
  if ((error as Error).name !== "Breakdown") throw error;
  return true;
}

export class Runner {
  private setup: Setup = {};
  private opened?: Simulation;
  private leader?: Leader;
  private warning?: string;
  /** Steps between two looks at the clock. */
  private batch = 1;
  /** The steps of all whole batches, and the milliseconds that they took. */
  private readonly work = { steps: 0, spent: 0 };

  private get simulation(): Simulation {
    if (!this.opened) throw new Error("The run is not open.");
    return this.opened;
  }

  /** Starts from a saved `state`, if there is one. Returns the most workers that this run can use. */
  open(setup: Setup, state?: Uint8Array): number {
    this.opened = state ? Simulation.resumeAs(state, setup) : new Simulation(setup);
    this.setup = setup;
    return this.opened.mostBands;
  }

  /** Takes other strokes and another end time. The run may go back, to before the first difference. */
  amend(setup: Setup): void {
    this.simulation.amend(setup);
    this.setup = setup;
    this.warning = undefined;
  }

  /** Hands the stepping to bands. From then on the run only goes forwards, by whole steps. */
  spread(...ports: MessagePort[]): Promise<void> {
    this.leader = new Leader(this.simulation, ports);
    return this.leader.open(this.setup);
  }

  /** Works towards `time` for about `budget` milliseconds. */
  async advance(time: number, budget: number): Promise<Progress> {
    if (!this.leader) return this.seek(time, budget);
    const [simulation, deadline] = [this.simulation, performance.now() + budget];
    const there = () => simulation.finished || (time < simulation.endTime && simulation.time >= time * (1 - 1e-12));
    while (!there() && !simulation.breakdown && performance.now() < deadline) {
      await this.leader.step().catch(unlessBreakdown);
    }
    return { time: simulation.time, done: there() || simulation.breakdown !== undefined };
  }

  seek(time: number, budget: number): Progress {
    const deadline = performance.now() + budget;
    let done = false;
    try {
      for (let start = performance.now(); !done && start < deadline; start = performance.now()) {
        done = this.simulation.seek(time, this.batch);
        const spent = performance.now() - start;
        if (!done) Object.assign(this.work, { steps: this.work.steps + this.batch, spent: this.work.spent + spent });
        if (!done && spent < 2) this.batch *= 2;
      }
    } catch (error) {
      done = unlessBreakdown(error);
    }
    return { time: this.simulation.time, done };
  }

  async frame(request: FrameRequest): Promise<Frame> {
    await this.leader?.merge();
    return this.read(request);
  }

  /** The warning is the first that any frame met, so that it does not flicker. */
  read(request: FrameRequest): Frame {
    this.warning ??= this.simulation.caveat();
    return {
      ...readFrame(this.simulation, this.setup, request),
      warning: this.warning,
      alarm: this.simulation.alarm(),
    };
  }

  diagnostics(): Diagnostics {
    return this.simulation.diagnostics();
  }

  /** Completes the present step, if it ends by `time`, and gives its time and the total entropy then. */
  entropyAfterStep(time: number): [time: number, entropy: number] | undefined {
    const { simulation } = this;
    const { stepEnd } = simulation;
    if (stepEnd > time || !this.seek(stepEnd, Infinity).done) return undefined;
    const { entropy } = simulation.diagnostics();
    return entropy === undefined ? undefined : [simulation.time, entropy];
  }

  field(id: string): Float64Array {
    return this.simulation.field(id);
  }

  /** The error of a field against a reference run's values, or else against the exact solution. */
  errors(id: string, reference?: { setup: Setup; values: Float64Array }): Norms | undefined {
    const simulation = this.simulation;
    if (simulation.breakdown) throw new Error(simulation.breakdown.message);
    if (!reference) return simulation.errors(id);
    return norms(simulation.field(id), resample(reference.setup, reference.values, this.setup), simulation.x().length);
  }

  /** What limits the order of a study of this run's setup. It takes a few short runs to tell. */
  studyRemarks(id: string, cells: number[], errors: number[]): string[] {
    return studyRemarks(this.setup, id, cells, errors).map(({ text }) => text);
  }

  /**
   * The mean processor time of a step, in seconds. A browser's clock is too coarse for a short run,
   * so a second copy of it is stepped for `budget` milliseconds, and the best batch counts. Steps
   * cost more as the waves spread, so for a finished run a batch is the whole of it.
   */
  secondsPerStep(budget: number): number {
    if (this.work.spent > 8 * budget) return this.work.spent / this.work.steps / 1000;
    let copy = new Simulation(this.setup);
    let [best, steps, spent] = [Infinity, 0, 0];
    const cells = copy.marks().length;
    const whole = this.simulation.finished && cells * this.simulation.steps * copy.stages < 1e7;
    const batch = whole ? Infinity : Math.ceil(2e4 / cells);
    try {
      for (const deadline = performance.now() + budget; best === Infinity || performance.now() < deadline; ) {
        const start = performance.now();
        steps += copy.step(batch);
        spent += performance.now() - start;
        if (spent >= 4) [best, steps, spent] = [Math.min(best, spent / steps), 0, 0];
        if (!copy.finished) continue;
        copy.free();
        copy = new Simulation(this.setup);
      }
    } catch (error) {
      unlessBreakdown(error);
    }
    copy.free();
    return best / 1000;
  }

  forecast(request: FrameRequest): Forecast {
    return forecast(this.setup, request);
  }

  async export(format: Format): Promise<Uint8Array> {
    await this.leader?.merge();
    return this.simulation.export(format);
  }

  free(): void {
    this.leader?.free();
    this.opened?.free();
  }
}
