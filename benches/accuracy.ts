/** The time that it takes to reach a given error. */

import type { Page } from "@playwright/test";
import type { Setup } from "#solver";
import { type Bench, print, ratio, SIMD } from "./report.ts";

export interface Rung {
  cells: number;
  error: number;
  seconds: number;
}

/** Between the two grids on either side of the error, on logarithmic axes. */
export function timeTo(error: number, ladder: Rung[]): { cells: number; seconds: number } | undefined {
  const index = ladder.findIndex((rung) => rung.error <= error);
  const [coarse, fine] = [ladder[index - 1], ladder[index]];
  if (!coarse || !fine) return undefined;
  const share = Math.log(coarse.error / error) / Math.log(coarse.error / fine.error);
  const between = (key: keyof Rung) => coarse[key] * (fine[key] / coarse[key]) ** share;
  return { cells: between("cells"), seconds: between("seconds") };
}

/** Refines in wasm until the L¹ error of f is reached, or a run takes more than `patience` seconds. */
export function climb(page: Page, setup: Setup, error: number, patience = 1.5): Promise<Rung[]> {
  const run = async ([path, setup, target, patience]: [string, Setup, number, number]) => {
    const solver: typeof import("#solver") = await import(path);
    await solver.default();
    const ladder: Rung[] = [];
    for (let cells = 28; ; cells = 2 * Math.round(cells / Math.SQRT2)) {
      const rung = { cells, error: Number.NaN, seconds: Infinity };
      for (let spent = 0; spent < 0.1; ) {
        const simulation = new solver.Simulation({ ...setup, cells });
        const start = performance.now();
        simulation.advanceTo(simulation.endTime);
        const seconds = (performance.now() - start) / 1000;
        [rung.seconds, rung.error] = [Math.min(rung.seconds, seconds), simulation.errors("f")?.l1 ?? Number.NaN];
        spent += Math.max(seconds, 0.005);
        simulation.free();
      }
      ladder.push(rung);
      if (rung.error <= target || rung.seconds > patience) return ladder;
    }
  };
  return page.evaluate(run, [SIMD, setup, error, patience] as [string, Setup, number, number]);
}

export async function family({ page }: Bench): Promise<void> {
  const ERROR = 1e-10;
  const steppings = [{ integrator: "rk3" }, { integrator: "rk4" }, { integrator: "rk4", timeStep: null }] as const;
  const methods = (["ri", "cp", "lcd", "cri"] as const).flatMap((scheme) =>
    ([5, 7, 3] as const).flatMap((order) =>
      (["js", "z", "linear"] as const).flatMap((weights) =>
        steppings.map((stepping) => ({ scheme, order, weights, ...stepping })),
      ),
    ),
  );
  const results = [];
  for (const [index, method] of methods.entries()) {
    // The first is the paper's own. Another is of no interest once it takes much longer than the best.
    const patience = index ? 2 * Math.min(...results.map(({ seconds }) => seconds)) : 10;
    const reached = timeTo(ERROR, await climb(page, { problem: "smooth-wave", ...method }, ERROR, patience));
    const stepping = "timeStep" in method ? "CFL 0.4" : "balanced Δt";
    if (reached)
      results.push({
        name: `${method.scheme}, ${method.order}, ${method.weights}, ${method.integrator}, ${stepping}`,
        ...reached,
      });
  }
  const [paper] = results;
  const best = results.toSorted((a, b) => a.seconds - b.seconds);
  const shown = new Set([...best.slice(0, 3), best.find(({ name }) => !name.includes("linear")), paper]);
  const rows = [...shown].map((result) => [
    result?.name,
    result?.cells,
    1000 * (result?.seconds ?? Number.NaN),
    ratio(paper?.seconds, result?.seconds),
  ]);
  print(
    "To an L¹ error of 1e-10 on problem 1: the best three, the best with limiting, the paper's",
    ["method", "cells", "ms", "gain"],
    rows,
  );
}
