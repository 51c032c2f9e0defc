/** Times the solver in a browser tab and natively, in nanoseconds per cell and Runge–Kutta stage. */

import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import type { Setup } from "#solver";

const TURN = [-Math.PI, Math.PI];

/** Smooth periodic data that vary in every cell, so that no solver gains by skipping. */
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
    cells,
    initial,
    ...more,
  };
}

/** Each case is the path of a build's `bindings.js` and a setup. They take turns, and the best round counts. */
export function inWasm(page: Page, cases: [string, Setup][]): Promise<number[]> {
  return page.evaluate(async (cases) => {
    const best = cases.map(() => Infinity);
    for (let round = 0; round < 12; round++) {
      for (const [index, [path, setup]] of cases.entries()) {
        const solver: typeof import("#solver") = await import(path);
        await solver.default();
        const simulation = new solver.Simulation(setup);
        const cells = simulation.marks().length;
        simulation.step(1);
        const start = performance.now();
        const work = simulation.step(Math.ceil(6e5 / cells)) * simulation.stages * cells;
        best[index] = Math.min(best[index] ?? Infinity, ((performance.now() - start) * 1e6) / work);
        simulation.free();
      }
    }
    return best;
  }, cases);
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
