/** Sweby's diagram: limiters as curves φ(r), over the regions in which they are TVD and of second order. */

import { limiterCurve } from "#solver";
import type { Chart, Label, Layer, Line } from "../../plot/chart.ts";
import { clamp, extent, type Range, union } from "../../plot/range.ts";
import { hasLimiter, limiterOf } from "../../scene/limiter.ts";
import type { Context } from "../view.ts";

const [FROM, TO] = [-0.5, 4];
/** The points to a unit of r. They include the corners of the regions. */
const DENSITY = 60;
const RATIOS = Array.from({ length: (TO - FROM) * DENSITY + 1 }, (_, n) => FROM + n / DENSITY);
/** A typed limiter can have a pole, which must not flatten the regions. */
const WIDEST: Range = [-2, 4.5];

/** Sweby, SIAM J. Numer. Anal. 21 (1984). The second region lies within the first, and so comes out darker. */
const REGIONS: Layer[] = [
  { kind: "polygon", x: [0, 1, TO, TO], y: [0, 2, 2, 0], colour: "lowerRich" },
  { kind: "polygon", x: [0, 0.5, TO, TO, 2], y: [0, 1, 1, 2, 2], colour: "lowerRich" },
];

const REGION_NAMES: Label[] = [
  { kind: "text", text: "TVD", x: TO - 0.08, y: 0.3, colour: "ink", align: "end" },
  { kind: "text", text: "2nd order", x: TO - 0.08, y: 1.2, colour: "ink", align: "end" },
];

/** Where the name of each built-in limiter stands, beside a stretch that it shares with no other. */
const NAMES: Record<string, Pick<Label, "x" | "y" | "align">> = {
  minmod: { x: 2, y: 0.84, align: "middle" },
  superbee: { x: 2.1, y: 2.17, align: "middle" },
  mc: { x: 2.2, y: 1.79, align: "middle" },
  "van-leer": { x: TO - 0.08, y: 1.78, align: "end" },
};

/** One chart, if any run has a limiter. The built-in ones are drawn faintly behind a single run's. */
export function swebyCharts({ about, variants }: Context): Chart[] {
  const runs = variants.filter(({ about }) => hasLimiter(about));
  const [first] = runs;
  if (!first) return [];
  const curve = (limiter: string) => ({ kind: "line" as const, x: RATIOS, y: limiterCurve(limiter, RATIOS) });
  const alone = runs.length === 1;
  const lines = runs.map(
    ({ about, label, stroke }): Line => ({
      ...curve(limiterOf(about)),
      label,
      stroke: { ...stroke, width: alone ? 3 : undefined },
    }),
  );
  const known = about.catalogue.limiter.flatMap(({ id, label }) =>
    alone && NAMES[id] ? { id, label, ...NAMES[id] } : [],
  );
  const faint = known.map(({ id }): Line => ({ ...curve(id), stroke: { colour: "grey", width: 1 } }));
  const names = known.map(
    ({ label, x, y, align }): Label => ({ kind: "text", text: label, x, y, align, colour: "muted" }),
  );
  const [low, high] = union([0, 2.2], ...lines.map(({ y }) => extent(y)));
  const own = about.catalogue.limiter.find(({ id }) => id === limiterOf(first.about));
  const name = own?.id === "none" ? "no limiter" : (own?.label ?? "your own limiter");
  return [
    {
      id: "sweby",
      title: alone ? `Sweby's diagram: ${name}` : "Sweby's diagram",
      x: { label: "r, the ratio of jumps", range: [FROM, TO] },
      y: { label: "φ", range: [clamp(low, WIDEST) - 0.15, clamp(high, WIDEST) + 0.2] },
      layers: [...REGIONS, ...faint, ...lines, ...REGION_NAMES, ...names],
    },
  ];
}
