/** What one step of a linear method does to a sine wave under advection: to its size, and to its speed. */

import { amplification } from "#solver";
import type { Axis, Chart, Line } from "../../plot/chart.ts";
import { EXACT } from "../../plot/palette.ts";
import { extent, padded, union } from "../../plot/range.ts";
import { sketch } from "../../scene/bulk.ts";
import type { Context } from "../view.ts";

const POINTS = 120;
/** From the longest wave to the shortest that a grid holds, in units of π. */
const SHARES = Array.from({ length: POINTS }, (_, n) => (n + 1) / POINTS);
const ANGLES = SHARES.map((share) => share * Math.PI);
const WAVENUMBER: Axis = { label: "kΔx/π, from long waves to short", range: [0, 1] };
const TRUTH: Line = { kind: "line", x: [0, 1], y: [1, 1], stroke: EXACT };

/** Two charts, with a curve for each run that is linear, or none if no run is. */
export function fourierCharts({ variants }: Context): Chart[] {
  const runs = variants.flatMap((run) => {
    const found = amplification(sketch(run.setup), ANGLES);
    return found ? { ...run, ...found } : [];
  });
  const [cfl, other] = new Set(runs.map(({ about }) => !about.catalogue.idle.includes("cfl") && about.setup.cfl));
  const at = cfl && other === undefined ? `, CFL ${cfl}` : "";
  const chart = (id: string, title: string, label: string, key: "modulus" | "phase"): Chart => {
    const lines = runs.map(
      (run): Line => ({ kind: "line", x: SHARES, y: run[key], stroke: run.stroke, label: run.label }),
    );
    const range = padded(union([key === "phase" ? 0.5 : 0, 1], ...lines.map(({ y }) => extent(y))), 0.06);
    return { id, title, x: WAVENUMBER, y: { label, range }, layers: [TRUTH, ...lines] };
  };
  return runs.length
    ? [
        chart("amplification", `Amplification per step${at}`, "|g|, unstable above 1", "modulus"),
        chart("phase", `Phase speed${at}`, "over the true speed", "phase"),
      ]
    : [];
}
