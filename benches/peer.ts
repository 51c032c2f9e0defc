/** Against SharpClaw. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, exactAt, initSync, norms, type Setup, Simulation } from "#solver";
import { climb, timeTo } from "./accuracy.ts";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, natively, waves } from "./timing.ts";

interface Job {
  domain: readonly unknown[];
  periodic: boolean;
  /** f, b, g and q in each cell. */
  state: number[][];
  endTime: number;
  integrator: "SSP33" | "SSP104";
  /** The first Δt, and without `cfl` every Δt. */
  step: number;
  cfl: number | null;
}

interface Result {
  seconds: number;
  /** The seconds per stage in the fastest step. */
  bestStage: number;
  f: number[];
}

const FIELDS = ["f", "b", "g", "q"];
/** The solvers take turns, since a slow spell of the machine can outlast one. */
const ROUNDS = 8;

const loadSolver = () => initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

function sharpclaw(jobs: Job[]): Result[] {
  const bin = `${process.env.TOOLS}/clawpack/bin`;
  const env = { ...process.env, PATH: `${bin}:${process.env.PATH}` };
  const options = { input: JSON.stringify(jobs), encoding: "utf8", env, maxBuffer: 1 << 28 } as const;
  return JSON.parse(execFileSync(`${bin}/python`, ["benches/peer/sharpclaw.py"], options));
}

function jobFor(setup: Setup, more: Partial<Job> = {}): Job {
  const simulation = new Simulation(setup);
  const { domain, boundary, endTime } = simulation.setup;
  const [state, step] = [FIELDS.map((id) => [...simulation.field(id)]), simulation.stepSize];
  simulation.free();
  return { domain, periodic: boundary === "periodic", state, endTime, integrator: "SSP33", step, cfl: 0.4, ...more };
}

export async function peer({ page }: Bench): Promise<void> {
  loadSolver();
  const [setup, job] = [waves(2000), jobFor(waves(2000, { endTime: 0.2, timeStep: null }))];
  const solvers: Record<string, () => number[] | Promise<number[]>> = {
    SharpClaw: () => sharpclaw([job]).map(({ bestStage }) => (bestStage * 1e9) / 2000),
    "RI-WENO, wasm": () => inWasm(page, [[SIMD, setup]]),
    "RI-WENO, native": () => natively([[1, setup]]),
    "RI-WENO, native, AVX2 at most": () => natively([[1, setup]], { MARANGONI_SIMD: "avx2" }),
  };
  const best: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, time] of Object.entries(solvers))
      best[name] = Math.min(best[name] ?? Infinity, ...(await time()));
  }
  const rows = Object.entries(best).map(([name, time]) => [name, time, ratio(best.SharpClaw, time)]);
  print("Per cell and stage, 2,000 cells, one core", ["solver", "ns", "speed"], rows);
}

/** SharpClaw's unknowns are cell averages, so on smooth data it gets, and is judged by, Gauss means. */
function truth(setup: Setup, id: string, time: number): Float64Array {
  const [[start, end, cells]] = describe(setup).axes as [[number, number, number]];
  const node = Math.sqrt(0.15);
  const rule =
    setup.problem === "smooth-wave"
      ? [
          [-node, 5 / 18],
          [0, 8 / 18],
          [node, 5 / 18],
        ]
      : [[0, 1]];
  return rule.reduce((sum, [offset = 0, weight = 0]) => {
    const x = sum.map((_, i) => start + ((end - start) * (i + 0.5 + offset)) / cells);
    return exactAt(setup, id, x, time)?.map((value, i) => (sum[i] ?? 0) + weight * value) ?? sum;
  }, new Float64Array(cells));
}

export async function race({ page }: Bench): Promise<void> {
  loadSolver();
  const rows = [];
  for (const [problem, error, finest] of [
    ["smooth-wave", 1e-9, 7],
    ["shock-tube", 5e-4, 8],
  ] as const) {
    const smooth = problem === "smooth-wave";
    const setups = Array.from({ length: finest }, (_, n) => ({
      problem,
      cells: Math.round((smooth ? 80 : 200) * 1.5 ** n),
    }));
    const theirs = (stepping: (job: Job) => Partial<Job>) => {
      const jobs = setups.map((setup) => jobFor(setup, { state: FIELDS.map((id) => [...truth(setup, id, 0)]) }));
      const ladder = sharpclaw(jobs.map((job) => ({ ...job, ...stepping(job) }))).map(({ f, seconds }, n) => {
        const setup = setups[n] as (typeof setups)[number];
        return { cells: setup.cells, seconds, error: norms(Float64Array.from(f), truth(setup, "f", 1), f.length).l1 };
      });
      return timeTo(error, ladder);
    };
    const ours = async (more: Setup) => timeTo(error, await climb(page, { problem, ...more }, error, 10));
    const results = {
      "SharpClaw, the paper's stepping": theirs(({ step }) =>
        smooth ? { cfl: null, step: 1 / Math.ceil(1 / step) } : {},
      ),
      "SharpClaw, its own default (SSP104, CFL 2.45)": theirs(() => ({ integrator: "SSP104", cfl: 2.45 })),
      "RI-WENO in wasm, the paper's settings": await ours({}),
      "RI-WENO in wasm, HLL, rk4, CFL 1.2": await ours({ flux: "hll", integrator: "rk4", cfl: 1.2, timeStep: null }),
    };
    const [baseline] = Object.values(results);
    for (const [name, result] of Object.entries(results)) {
      rows.push([
        `${problem}, ${error}`,
        name,
        result?.cells,
        1000 * (result?.seconds ?? Number.NaN),
        ratio(baseline?.seconds, result?.seconds),
      ]);
    }
  }
  print("To a given L¹ error in f", ["problem, error", "solver", "cells", "ms", "speed"], rows);
}
