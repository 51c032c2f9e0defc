/** Water on a bed: what it costs, how that grows, and a race against Clawpack's solvers for a bed. */

import { resample, type Setup } from "#solver";
import { inTab, pyclaw } from "./contenders.ts";
import { type Course, shown, soonest, usingFastest } from "./race.ts";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, waves } from "./timing.ts";
import { distance } from "./truth.ts";

const FLAT: Setup = { model: "shallow-water", initial: { h: "1 + 0.1*sin(x)", u: "0.1*cos(x)" } };
const FLAT_PLANE: Setup = { ...FLAT, initial: { h: "1 + 0.1*sin(x + y)", u: "0.1*cos(x + y)", v: "0.1*sin(x + y)" } };
const BED = "0.2*cos(x)";

/** The bore and the fan each pass a hill. */
const DAM_OVER_HILLS: Setup = {
  model: "shallow-water",
  domain: [-5, 5],
  endTime: 0.7,
  bed: "0.5*exp(-4*(x - 1.5)^2) + 0.5*exp(-4*(x + 1.5)^2)",
  initial: { surface: "x < 0 ? 3 : 1", u: 0 },
};
const REFERENCE_CELLS = 28_000;

/** The bytes of a new wasm memory after a step. */
function memoryAfterStep({ page }: Bench, setup: Setup): Promise<number> {
  const measure = async ([path, setup]: [string, Setup]) => {
    const solver: typeof import("#solver") & { default(): Promise<{ memory: WebAssembly.Memory }> } = await import(
      path
    );
    const { memory } = (await solver.default()) as { memory: WebAssembly.Memory };
    const before = memory.buffer.byteLength;
    new solver.Simulation(setup).step(1);
    return memory.buffer.byteLength - before;
  };
  return page.evaluate(measure, [`${SIMD}?${JSON.stringify(setup.cells)}`, setup] as [string, Setup]);
}

export async function ground(bench: Bench): Promise<void> {
  const costs = (setups: Setup[]) =>
    inWasm(
      bench.page,
      setups.map((setup) => [SIMD, setup]),
    );
  const rows = [];
  for (const scheme of ["ri", "lcd", "cp", "muscl"] as const) {
    const flat = [waves(2000, { ...FLAT, scheme }), waves(100, { ...FLAT_PLANE, scheme }, 2)];
    const [line, plane, onLine, onPlane, rough] = await costs([
      ...flat,
      ...flat.map((setup) => ({ ...setup, bed: BED })),
      { ...flat[0], bed: BED, manning: 0.03 },
    ]);
    rows.push([scheme, line, ratio(onLine, line), ratio(onPlane, plane), ratio(rough, line)]);
  }
  const header = ["scheme", "flat, ns", "a bed, on a line", "a bed, in the plane", "a bed and friction, on a line"];
  print("Water in wasm per cell and stage, over that on a flat bed", header, rows);

  const sizes = [200, 632].map((cells) => waves(cells, { ...FLAT_PLANE, bed: BED }, 2));
  const [few, many] = await costs(sizes);
  const bytes = [];
  for (const setup of sizes) bytes.push(await memoryAfterStep(bench, setup));
  print(
    "Water on a bed at ten times the cells",
    ["time", "memory"],
    [[10 * ratio(many, few), ratio(bytes[1], bytes[0])]],
  );
}

export async function raceOverBed({ page }: Bench): Promise<void> {
  const [tab, peer] = [inTab(page), pyclaw()];
  const fine = { ...DAM_OVER_HILLS, cells: REFERENCE_CELLS, scheme: "muscl", limiter: "van-leer" } satisfies Setup;
  const reference = (await tab(fine)).fields.map((values) => Float64Array.from(values));
  const course: Course = {
    problem: DAM_OVER_HILLS,
    errorOf: (setup, { fields }) =>
      distance(
        fields,
        reference.map((values) => resample(fine, values, setup)),
      ),
  };
  const peers = ["shallow_bathymetry_fwave_1D", "sw_aug_1D"].flatMap((riemann) =>
    Object.entries({ superbee: 2, MC: 4 }).flatMap(([name, limiters]) =>
      [0.98, 0.9].map((cfl_desired) => [
        `${riemann}, ${name}, CFL ${cfl_desired}`,
        peer.with("Claw", { riemann, limiters, cfl_desired, cfl_max: 1 }),
      ]),
    ),
  );
  const rows = [];
  for (const target of [1e-3, 3e-4]) {
    const theirs = await soonest(Object.fromEntries(peers), course, target);
    const ours = await soonest({ tab: usingFastest(tab) }, course, target);
    rows.push([target, theirs?.name, ...shown(theirs), ...shown(ours), ratio(theirs?.seconds, ours?.seconds)]);
  }
  print(
    "A dam break over a bed",
    ["error", "the sooner peer", "cells", "ms", "our cells", "ms in wasm", "speed"],
    rows,
  );
  peer.end();
}
