/** What `entropyStable` costs. */

import type { Setup } from "#solver";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, waves } from "./timing.ts";

const GAS = { rho: "1 + 0.1*sin(x)", u: "0.1*cos(x)", p: "1 + 0.1*cos(x)" };
const CASES: Record<string, Setup> = {
  "the films": waves(2000),
  "the films, cp": waves(2000, { scheme: "cp" }),
  "the films in the plane": waves(100, {}, 2),
  Burgers: waves(2000, { model: "burgers", initial: { u: "0.5 + 0.2*sin(x)" } }),
  "shallow water": waves(2000, { model: "shallow-water", initial: { h: "1 + 0.1*sin(x)", u: "0.1*cos(x)" } }),
  Euler: waves(2000, { model: "euler", initial: GAS }),
};

export async function entropy({ page }: Bench): Promise<void> {
  const both = (setup: Setup) =>
    [false, true].map((entropyStable): [string, Setup] => [SIMD, { ...setup, entropyStable }]);
  const times = await inWasm(page, Object.values(CASES).flatMap(both));
  const rows = Object.keys(CASES).map((name, n) => [name, times[2 * n], ratio(times[2 * n + 1], times[2 * n])]);
  print("entropyStable in wasm per cell and stage", ["law", "without it, ns", "ratio"], rows);
}
