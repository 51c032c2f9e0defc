/** Whole runs in the plane at 400², natively on one core, with their errors. */

import { describe, fastest, type Setup } from "#solver";
import { type Contender, native, pyclaw } from "./contenders.ts";
import { type Bench, print, ratio } from "./report.ts";
import { distance } from "./truth.ts";

const N = 400;
/** The diagonals on which the paper's problems are judged, as the rows above the main one. */
const DIAGONALS = [0, 25, 50, 75];
/** A reference on a diagonal has so many cells for each of the plane's. Odd, so that their centres meet. */
const FINER = 9;

/** Against PyClaw's Classic, with a run on twice the cells, averaged, as the truth. */
export async function quadrants(_: Bench): Promise<void> {
  const [ours, peer, problem] = [native(), pyclaw(), "four-quadrants"];
  const { fields } = await ours.reference({ problem, cells: 2 * N, scheme: "muscl" });
  const truths = fields.map((fine) =>
    Array.from({ length: N * N }, (_, cell) => {
      const first = 4 * N * Math.floor(cell / N) + 2 * (cell % N);
      return [0, 1, 2 * N, 2 * N + 1].reduce((sum, by) => sum + (fine[first + by] ?? 0), 0) / 4;
    }),
  );
  const classic = (limiters: number) =>
    peer.with("Claw", { limiters, dimensional_split: true, cfl_desired: 0.9, cfl_max: 1 });
  const runs: Record<string, [Contender, Setup]> = {
    "Classic, MC": [classic(4), {}],
    "Classic, van Leer": [classic(3), {}],
    "the fastest settings": [ours.run, fastest({ problem })],
    "MC at CFL 0.9": [ours.run, { ...fastest({ problem }), cfl: 0.9 }],
    "van Leer at CFL 0.9": [ours.run, { ...fastest({ problem }), cfl: 0.9, limiter: "van-leer" }],
  };
  const rows: { name: string; seconds: number; error: number }[] = [];
  for (const [name, [run, keys]] of Object.entries(runs)) {
    const result = await run({ problem, cells: N, ...keys });
    rows.push({ name, seconds: result.seconds, error: distance(result.fields, truths) });
  }
  print(
    "Euler's four quadrants at 400²",
    ["solver", "error", "s", "speed"],
    rows.map(({ name, seconds, error }) => [name, error, seconds, ratio(rows[0]?.seconds, seconds)]),
  );
  ours.end();
  peer.end();
}

/** The paper's system in the plane is a problem on a line along each diagonal. */
function alongDiagonal(problem: string, rowsAbove: number): Setup {
  const { setup, axes } = describe({ problem });
  const [start = 0, end = 1] = axes[0] ?? [];
  const y = `(mod(x - (${start}) + ${(rowsAbove * (end - start)) / N}, ${end - start}) + (${start}))`;
  const names: Record<string, string> = { y, r: `hypot(x, ${y})`, theta: `atan2(${y}, x)` };
  const formulas = Object.entries(setup.initial).map(([id, text]) => [
    id,
    String(text).replace(/\b(y|r|theta)\b/g, (name) => names[name] ?? name),
  ]);
  const { boundary, endTime } = setup;
  return {
    domain: [start, end],
    boundary,
    endTime,
    cells: FINER * N,
    weights: "z",
    initial: Object.fromEntries(formulas),
  };
}

export async function paperPlanes(_: Bench): Promise<void> {
  const [ours, rows] = [native(), [] as (string | number)[][]];
  for (const problem of ["circular-perturbation", "solutal-front"]) {
    const lines: number[][][] = [];
    for (const above of DIAGONALS) lines.push((await ours.reference(alongDiagonal(problem, above))).fields);
    const sampled = (value: (k: number, line: number, i: number) => number | undefined) =>
      [0, 1, 2, 3].map((k) =>
        DIAGONALS.flatMap((_, line) => Array.from({ length: N }, (_, i) => value(k, line, i) ?? 0)),
      );
    const truths = sampled((k, line, i) => lines[line]?.[k]?.[FINER * i + (FINER - 1) / 2]);
    const methods: Record<string, Setup> = {
      "the paper's": {},
      "the fastest settings": fastest({ problem }),
      "the same at CFL 1": { ...fastest({ problem }), cfl: 1 },
      "cp, z, roe, rk104 at CFL 3": { scheme: "cp", weights: "z", flux: "roe", integrator: "rk104", cfl: 3 },
    };
    let paper: number | undefined;
    for (const [name, keys] of Object.entries(methods)) {
      const { seconds, fields } = await ours.run({ problem, ...keys });
      const found = sampled((k, line, i) => fields[k]?.[((i + (DIAGONALS[line] ?? 0)) % N) * N + i]);
      paper ??= seconds;
      rows.push([problem, name, distance(found, truths), seconds, ratio(paper, seconds)]);
    }
  }
  print("The paper's problems 7 and 8 at 400²", ["problem", "method", "error", "s", "gain"], rows);
  ours.end();
}
