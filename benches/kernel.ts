/** The cost of the solver itself: by scheme, by dimension, and in memory. */

import { execFileSync } from "node:child_process";
import type { Setup } from "#solver";
import { type Bench, print, ratio, SCALAR, SIMD } from "./report.ts";
import { inWasm, natively, waves } from "./timing.ts";

export const SCALAR_FOLDER = "target/scalar/pkg";
const SCHEMES = ["cp", "ri", "lcd", "cri"] as const;

export async function schemes({ page }: Bench): Promise<void> {
  const env = { ...process.env, WASM_FEATURES: "-simd128", CARGO_TARGET_DIR: "target/scalar" };
  execFileSync("scripts/wasm.sh", [SCALAR_FOLDER], { env, stdio: "inherit" });
  const setups = SCHEMES.flatMap((scheme) => [true, false].map((safeguards) => waves(2000, { scheme, safeguards })));
  const guarded = setups.filter(({ safeguards }) => safeguards);
  const wasm = await inWasm(page, [
    ...setups.map((setup): [string, Setup] => [SIMD, setup]),
    ...guarded.map((setup): [string, Setup] => [SCALAR, setup]),
  ]);
  const native = natively(setups.map((setup) => [1, setup]));
  const rows = SCHEMES.map((scheme, n) => {
    const [simd, bare, scalar] = [wasm[2 * n], wasm[2 * n + 1], wasm[setups.length + n]];
    return [
      scheme,
      simd,
      ratio(scalar, simd),
      ratio(simd, bare),
      native[2 * n],
      ratio(native[2 * n], native[2 * n + 1]),
    ];
  });
  const header = ["scheme", "wasm, ns", "gain from SIMD", "cost of safeguards", "native, ns", "cost of safeguards"];
  print("Per cell and stage, 2,000 cells", header, [
    ...rows,
    ["ri / lcd", ratio(wasm[2], wasm[4]), "", "", ratio(native[2], native[4]), ""],
  ]);
}

export async function plane({ page }: Bench): Promise<void> {
  const setups = [waves(2000), waves(400, {}, 2), waves(1600, {}, 2), waves(400, { model: "vector" }, 2)];
  const wasm = await inWasm(
    page,
    setups.map((setup) => [SIMD, setup]),
  );
  const native = natively([...setups.map((setup): [number, Setup] => [1, setup]), [2, waves(400, {}, 2)]]);
  const both = (of: (times: number[]) => number) => [of(wasm), of(native)];
  print(
    "Two dimensions",
    ["measure", "wasm", "native"],
    [
      ["400², per direction, over 1D", ...both((times) => ratio(times[1], times[0]) / 2)],
      ["1600², per direction, over 1D", ...both((times) => ratio(times[2], times[0]) / 2)],
      ["vector model over the paper's system, 400²", ...both((times) => ratio(times[3], times[1]))],
      ["two threads against one, 400²", "", ratio(native[1], native[4])],
    ],
  );
}

export async function memory({ page }: Bench): Promise<void> {
  const rows = [];
  for (const [name, more] of Object.entries({
    default: {},
    rk4: { integrator: "rk4" },
    vector: { model: "vector" },
  } as const)) {
    const measure = async ([path, setup]: [string, Setup]) => {
      const solver: typeof import("#solver") = await import(path);
      const { memory } = await solver.default();
      const before = memory.buffer.byteLength;
      new solver.Simulation(setup).step(2);
      return (memory.buffer.byteLength - before) / 1600 ** 2;
    };
    // The query makes it a new module, with a memory of its own.
    rows.push([name, await page.evaluate(measure, [`${SIMD}?${name}`, waves(1600, more, 2)] as [string, Setup])]);
  }
  print("Memory at 1600², in wasm", ["setup", "bytes per cell"], rows);
}
