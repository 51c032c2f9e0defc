/** What capillarity and diffusion cost, in wasm. */

import type { Setup } from "#solver";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, waves, wholeRuns } from "./timing.ts";

const NONE = { capillary: null, peclet: null };
const BOTH = { capillary: 1000, peclet: 10 };
const PRESETS = ["capillary-ripples", "capillary-peak", "levelling", "capillary-drop", "growing-ripples"];

export async function lubrication({ page }: Bench): Promise<void> {
  const problems = ["capillary-ripples", "three-craters"];
  const pairs = await wholeRuns(
    page,
    problems.flatMap((problem): Setup[] => [{ problem }, { problem, ...NONE }]),
  );
  const rows = problems.map((problem, n) => {
    const [full, plain] = pairs.slice(2 * n);
    return [problem, full?.seconds, full?.steps, plain?.steps, ratio(full?.seconds, plain?.seconds)];
  });
  print("Against the same setup without the terms", ["problem", "s", "steps", "steps without", "time"], rows);

  const sizes = [
    waves(800, BOTH),
    waves(8000, BOTH),
    ...[128, 405].map((n) => waves(n, { model: "vector", ...BOTH }, 2)),
  ];
  const [line, longLine, plane, largePlane] = await inWasm(
    page,
    sizes.map((setup) => [SIMD, setup]),
  );
  print(
    "Per cell and stage, periodic",
    ["grid", "ns", "with ten times the cells"],
    [
      ["800", line, ratio(longLine, line)],
      ["128²", plane, ratio(largePlane, plane)],
    ],
  );
  const runs = await wholeRuns(
    page,
    PRESETS.map((problem) => ({ problem })),
  );
  print(
    "The presets on a line",
    ["problem", "s", "steps"],
    runs.map(({ seconds, steps }, n) => [PRESETS[n], seconds, steps]),
  );
}
