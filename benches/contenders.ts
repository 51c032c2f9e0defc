/** The solvers that race: ours in a browser tab and natively, and PyClaw's. Each times a whole run on one core. */

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Page } from "@playwright/test";
import { describe, type Setup, Simulation } from "#solver";
import { SIMD } from "./report.ts";
import { meansOf } from "./truth.ts";

export interface Result {
  seconds: number;
  steps: number;
  /** The variables at the end time. */
  fields: number[][];
  /** Whether these are cell averages, and not point values. */
  averages?: boolean;
}

export type Contender = (setup: Setup) => Promise<Result>;

/** A program that answers each line of JSON with another. */
function converse(
  command: string,
  values: string[],
  env = process.env,
): { ask(job: unknown): Promise<Result>; end(): void } {
  const child = spawn(command, values, { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (job: unknown): Promise<Result> => {
    child.stdin.write(`${JSON.stringify(job)}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error(`${command} stopped.`);
    return JSON.parse(value);
  };
  return { ask, end: () => child.stdin.end() };
}

export function inTab(page: Page): Contender {
  const run = async ([path, setup]: [string, Setup]) => {
    const solver: typeof import("#solver") = await import(path);
    await solver.default();
    const start = performance.now();
    const simulation = new solver.Simulation(setup);
    const [steps, seconds] = [simulation.step(Infinity), (performance.now() - start) / 1000];
    const fields = solver.describe(setup).variables.map(({ id }) => [...simulation.field(id)]);
    simulation.free();
    return { seconds, steps, fields };
  };
  return (setup) => page.evaluate(run, [SIMD, setup] as [string, Setup]);
}

/** A reference run, which is not timed, may take every core. */
export function native(): { run: Contender; reference: Contender; end(): void } {
  const { ask, end } = converse("cargo", ["bench", "--quiet", "--bench", "native"]);
  return { run: (setup) => ask([1, setup]), reference: (setup) => ask([0, setup]), end };
}

export type PeerSettings = { cfl_desired: number } & Record<string, unknown>;

export function pyclaw(): { with(solver: "Claw" | "SharpClaw", settings: PeerSettings): Contender; end(): void } {
  const bin = `${process.env.TOOLS}/clawpack/bin`;
  const env = { ...process.env, PATH: `${bin}:${process.env.PATH}`, OMP_NUM_THREADS: "1" };
  const { ask, end } = converse(`${bin}/python`, ["benches/peer/run_pyclaw.py"], env);
  const run = (solver: string, settings: PeerSettings) => async (setup: Setup) => {
    const { axes, variables, setup: full } = describe(setup);
    const simulation = new Simulation({ ...setup, cfl: settings.cfl_desired, timeStep: null });
    // Its unknowns are cell averages, which on smooth data must not be taken for point values.
    const averages = full.boundary === "periodic";
    const fields = variables.map(({ id }) => [...(averages ? meansOf(setup, id, 0) : simulation.field(id))]);
    const job = { solver, settings, axes, fields, model: full.model, periodic: averages, endTime: full.endTime };
    const step = Math.min(simulation.stepSize, full.endTime);
    const bed = full.bed ? [...simulation.field("bed")] : undefined;
    simulation.free();
    return { ...(await ask({ ...job, step, bed })), averages };
  };
  return { with: run, end };
}
