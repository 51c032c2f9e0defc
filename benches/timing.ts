/** Times the solver in a browser tab and natively, in nanoseconds per cell and Runge–Kutta stage. */

import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import type { Setup } from "#solver";
import { SIMD } from "./report.ts";

const TURN = [-Math.PI, Math.PI];

/** Periodic data that vary in every cell. The short step keeps them smooth however long they are timed. */
export function waves(cells: number, more: Setup = {}, dimensions = 1): Setup {
  const s = dimensions === 1 ? "x" : "x + y";
  const initial =
    more.model === "vector"
      ? { f: `1 + 0.1*sin(${s})`, c1: `x + 0.1*sin(${s})`, g: `2 + 0.1*cos(${s})`, c2: `2*y - 0.1*cos(${s})` }
      : { f: `1 + 0.1*sin(${s})`, b: `1 + 0.1*cos(${s})`, g: `2 + 0.1*cos(${s})`, q: `2 + 0.1*sin(${s})` };
  return {
    domain: dimensions === 1 ? TURN : [TURN, TURN],
    boundary: "periodic",
    endTime: 100,
    timeStep: 1e-6,
    cells,
    initial,
    ...more,
  };
}

/**
 * Each case is the path of a build's `bindings.js` and a setup. They take turns, and the best turn
 * counts. Turns are short, so that some fall where the machine does nothing else.
 */
export function inWasm(page: Page, cases: [string, Setup][]): Promise<number[]> {
  return page.evaluate(async (cases) => {
    const runs = [];
    for (const [path, setup] of cases) {
      const solver: typeof import("#solver") = await import(path);
      await solver.default();
      const simulation = new solver.Simulation(setup);
      runs.push({ simulation, cells: simulation.marks().length, best: Infinity });
    }
    for (const deadline = performance.now() + 1000 * runs.length; performance.now() < deadline; ) {
      for (const run of runs) {
        const start = performance.now();
        const work = run.simulation.step(Math.ceil(4000 / run.cells)) * run.simulation.stages * run.cells;
        run.best = Math.min(run.best, ((performance.now() - start) * 1e6) / work);
      }
    }
    for (const { simulation } of runs) simulation.free();
    return runs.map(({ best }) => best);
  }, cases);
}

/** The best of three whole runs of each setup, in turns. A run of over a second is timed once. */
export function wholeRuns(page: Page, setups: Setup[]): Promise<{ seconds: number; steps: number }[]> {
  const time = async ([path, setups]: [string, Setup[]]) => {
    const solver: typeof import("#solver") = await import(path);
    await solver.default();
    const best = setups.map(() => ({ seconds: Infinity, steps: 0 }));
    for (let round = 0; round < 3; round++) {
      for (const [index, result] of best.entries()) {
        if (round && result.seconds > 1) continue;
        const start = performance.now();
        const simulation = new solver.Simulation(setups[index] as Setup);
        result.steps = simulation.step(Infinity);
        result.seconds = Math.min(result.seconds, (performance.now() - start) / 1000);
        simulation.free();
      }
    }
    return best;
  };
  return page.evaluate(time, [SIMD, setups] as [string, Setup[]]);
}

/** Each case is a number of threads and a setup. */
export function natively(cases: [number, Setup][], env: Record<string, string> = {}): number[] {
  const setups = cases.map(([threads, setup]) => `${threads}:${JSON.stringify(setup)}`);
  const output = execFileSync("cargo", ["bench", "--quiet", "--bench", "native", "--", ...setups], {
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  return output.trim().split("\n").map(Number);
}
