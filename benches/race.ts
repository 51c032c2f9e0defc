/** The time to a given error on a line, against PyClaw. */

import { describe, fastest, type Setup } from "#solver";
import { type Contender, inTab, native, pyclaw, type Result } from "./contenders.ts";
import { type Bench, print, ratio } from "./report.ts";
import { errorOf } from "./truth.ts";

interface Rung {
  cells: number;
  error: number;
  seconds: number;
}
type Finish = Omit<Rung, "error"> & { name: string };
type Field = Record<string, Contender>;

/** A problem, and how a result on one of its grids is judged. */
export interface Course {
  problem: Setup;
  errorOf(setup: Setup, result: Result): number;
}

const preset = (problem: string): Course => ({ problem: { problem }, errorOf });

/** With a multiple of 70 cells, every jump starts on a face. */
const WITH_JUMPS = [2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 33, 40, 50, 62].map((n) => 70 * n);
const SMOOTH = Array.from({ length: 16 }, (_, n) => 2 * Math.round(20 * 1.25 ** n));
const FAST_RI: Setup = { weights: "z", flux: "hll", integrator: "rk104", cfl: 3, sharpen: true };

/** The least-squares line through the logarithms of two keys, at this value of the first. */
function fitted(rungs: Rung[], from: keyof Rung, to: keyof Rung, at: number): number {
  const mean = (of: (rung: Rung) => number) => rungs.reduce((sum, rung) => sum + of(rung), 0) / rungs.length;
  const [x, y] = [mean((rung) => Math.log(rung[from])), mean((rung) => Math.log(rung[to]))];
  const slope =
    mean((rung) => (Math.log(rung[from]) - x) * (Math.log(rung[to]) - y)) /
    mean((rung) => (Math.log(rung[from]) - x) ** 2);
  return Math.exp(y + slope * (Math.log(at) - x));
}

/** Refines until the error is reached, and gives up once a run takes more than `patience` seconds. */
async function climb(run: Contender, course: Course, target: number, patience: number): Promise<Rung | undefined> {
  const ladder: Rung[] = [];
  for (const cells of target < 1e-6 ? SMOOTH : WITH_JUMPS) {
    const setup = { ...course.problem, cells };
    const first = await run(setup);
    const rung = { cells, error: course.errorOf(setup, first), seconds: first.seconds };
    const tries = rung.error < (target < 1e-6 ? 50 : 2) * target && rung.seconds < patience ? 7 : 0;
    for (let n = 0; n < tries && (n + 1) * rung.seconds < 0.5; n++)
      rung.seconds = Math.min(rung.seconds, (await run(setup)).seconds);
    ladder.push(rung);
    if (rung.error <= target && ladder.length > 1) {
      // The error wavers with the place of each shock in its cell, so a few grids are fitted.
      const near = ladder.filter(({ error }, n) => n >= ladder.length - 2 || error < 1.7 * target);
      const needed = fitted(near, "error", "cells", target);
      return { cells: needed, error: target, seconds: fitted(near, "cells", "seconds", needed) };
    }
    if (!(rung.seconds < patience)) break;
  }
  return undefined;
}

export async function soonest(
  field: Field,
  course: Course,
  target: number,
  patience = 20,
): Promise<Finish | undefined> {
  let best: Finish | undefined;
  for (const [name, run] of Object.entries(field)) {
    const finish = await climb(run, course, target, best?.seconds ?? patience);
    if (finish && finish.seconds < (best?.seconds ?? Infinity)) best = { ...finish, name };
  }
  return best;
}

const using = (run: Contender, keys: (setup: Setup) => Setup) => (setup: Setup) => run({ ...setup, ...keys(setup) });
export const usingFastest = (run: Contender) => using(run, fastest);
export const shown = (finish?: Finish) => [finish?.cells, 1000 * (finish?.seconds ?? Number.NaN)];

export async function race({ page }: Bench): Promise<void> {
  const [tab, ours, peer] = [inTab(page), native(), pyclaw()];
  const classic = (limiters: number, cfl_desired = 0.9) => peer.with("Claw", { limiters, cfl_desired, cfl_max: 1 });
  const sharpClaw = (weno_order: number, cfl_desired: number) =>
    peer.with("SharpClaw", { weno_order, cfl_desired, cfl_max: 1.1 * cfl_desired, time_integrator: "SSP104" });
  const peers = {
    "Classic, superbee": classic(2),
    "Classic, superbee, CFL 0.98": classic(2, 0.98),
    "Classic, MC": classic(4),
    "Classic, MC, CFL 0.98": classic(4, 0.98),
    "SharpClaw, order 5": sharpClaw(5, 2.45),
    "SharpClaw, order 7": sharpClaw(7, 2.45),
  };
  const [rows, gains] = [[], []] as (string | number | undefined)[][][];
  for (const problem of ["shock-tube", "sod", "two-rarefactions", "euler-sod", "dam-break"]) {
    const finish = (run: Contender) => soonest({ run }, preset(problem), 1e-3);
    const [theirs, withMc] = [await soonest(peers, preset(problem), 1e-3), await finish(peers["Classic, MC"])];
    const [inWasm, natively] = [await finish(usingFastest(tab)), await finish(usingFastest(ours.run))];
    const speeds = [inWasm, natively].map((own) => ratio(theirs?.seconds, own?.seconds));
    rows?.push([
      problem,
      theirs?.name,
      ...shown(theirs),
      ...shown(inWasm),
      ...speeds,
      ratio(withMc?.seconds, inWasm?.seconds),
    ]);
    if (describe({ problem }).setup.model !== "reduced") continue;
    const [paper, fast] = [await finish(tab), await finish(using(tab, () => FAST_RI))];
    gains?.push([problem, ...shown(paper), ...shown(fast), ratio(paper?.seconds, fast?.seconds)]);
  }
  const header = ["problem", "the sooner peer", "cells", "ms", "our cells", "ms in wasm", "wasm", "native"];
  print("To an error of 1e-3, with the fastest settings", [...header, "wasm against MC"], rows ?? []);
  print(
    "RI-WENO to 1e-3, in wasm",
    ["problem", "the paper's: cells", "ms", "fastest: cells", "ms", "gain"],
    gains ?? [],
  );

  const courants = [0.5, 1, 0.25, 2];
  const high = courants.flatMap((cfl) =>
    [11, 13, 15, 17, 9].map((order) => [`order ${order}, CFL ${cfl}`, sharpClaw(order, cfl)]),
  );
  const own = [["order 15", usingFastest(tab)]];
  const finishes = [];
  for (const field of [high, own])
    finishes.push(await soonest(Object.fromEntries(field), preset("smooth-wave"), 1e-10));
  const [theirs] = finishes;
  print(
    "To an error of 1e-10 on problem 1: SharpClaw at its best, and the fastest settings in wasm",
    ["settings", "cells", "ms", "speed"],
    finishes.map((finish) => [finish?.name, ...shown(finish), ratio(theirs?.seconds, finish?.seconds)]),
  );

  const setup = { problem: "smooth-wave", cells: 2000, endTime: 0.1, timeStep: null };
  const perStage = async (run: Contender, stages: number) => {
    let best = Infinity;
    for (let round = 0; round < 5; round++) {
      const { seconds, steps } = await run(setup);
      best = Math.min(best, (1e9 * seconds) / (steps * stages * setup.cells));
    }
    return best;
  };
  const costs = [await perStage(sharpClaw(5, 2.45), 10), await perStage(tab, 3), await perStage(ours.run, 3)];
  const names = ["SharpClaw", "RI-WENO in wasm", "RI-WENO natively"];
  print(
    "Fifth order, per cell and stage, 2,000 cells",
    ["solver", "ns", "speed"],
    costs.map((cost, n) => [names[n], cost, ratio(costs[0], cost)]),
  );
  ours.end();
  peer.end();
}
