/** How fast ripples grow on an even state, against their wavelength. */

import { growthRates } from "#solver";
import type { Chart, Line } from "../../plot/chart.ts";
import { brief } from "../../plot/format.ts";
import { seriesStroke } from "../../plot/palette.ts";
import { extent, type Range, spaced } from "../../plot/range.ts";
import { sketch } from "../../scene/bulk.ts";
import { idsOf } from "../../scene/law.ts";
import { hasStiffTerms } from "../../scene/stiff.ts";
import { ALONG_X, isVector } from "../films/film.ts";
import type { Context } from "../view.ts";
import { fieldOf } from "./charts.ts";

const POINTS = 240;

/** The fields that make up the even state. Without stiff terms there is no chart, and there are none. */
export function rippleFields({ about }: Context): string[] {
  if (!hasStiffTerms(about)) return [];
  return isVector(about.setup.model) ? ALONG_X : idsOf(about.variables);
}

/** To three digits, so that the title names the very state. What only rounding keeps from zero is zero. */
function meanOf(values: Float64Array): number {
  const [mean, [low, high]] = [values.reduce((sum, value) => sum + value, 0) / values.length, extent(values)];
  return Math.abs(mean) > 1e-9 * Math.max(-low, high) ? Number(mean.toPrecision(3)) : 0;
}

/** 1 and 3 times each power of ten, where the powers alone are too few. */
function roundLengths([low, high]: Range): number[] | undefined {
  const first = Math.floor(Math.log10(low));
  return high > 1000 * low
    ? undefined
    : [0, 1, 2, 3].flatMap((n) => [1, 3].map((digit) => Number(`${digit}e${first + n}`)));
}

/** About the mean of these values of the `rippleFields`, for wavelengths from two cells to the whole domain. */
export function growthChart(context: Context, fields: Record<string, Float64Array>): Chart | undefined {
  const { axes, setup } = context.about;
  const [[start, end, cells] = [0, 1, 1], state] = [axes[0], Object.values(fields).map(meanOf)];
  const range: Range = [(2 * (end - start)) / cells, end - start];
  const x = spaced([Math.log(range[0]), Math.log(range[1])], POINTS).map(Math.exp);
  const wavenumbers = x.map((wavelength) => (2 * Math.PI) / wavelength);
  const rates = growthRates(sketch(context.scene.setup), state, wavenumbers);
  if (!rates) return undefined;
  const branch = (mode: number) => rates.map((modes) => modes[mode]?.[0] ?? Number.NaN);
  const lines = state.map(
    (_, mode): Line => ({
      kind: "line",
      x,
      y: branch(mode),
      ...(mode ? { stroke: { colour: "grey", width: 1.2 } } : { stroke: seriesStroke(0), label: "Fastest mode" }),
    }),
  );
  // Short ripples die so fast that an axis which held them would hide all growth.
  const scale = Math.max(extent(branch(0))[1], 1 / setup.endTime);
  const symbols = Object.keys(fields).map((id) => fieldOf(context, id).symbol);
  return {
    id: "growth",
    title: `Ripples on (${symbols.join(", ")}) = (${state.map((value) => brief(value)).join(", ")})`,
    x: { label: axes.length > 1 ? "wavelength along x" : "wavelength", range, log: true, ticks: roundLengths(range) },
    y: { label: "growth rate", range: [-4 * scale, 1.5 * scale] },
    layers: lines.reverse(),
  };
}
