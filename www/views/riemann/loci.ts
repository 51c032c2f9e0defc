/** The curves on which waves can lie in a phase plane, dashed where such a wave is not admissible. */

import type { Locus, PlaneSummary, RiemannSummary } from "#solver";
import type { LegendEntry, Line } from "../../plot/chart.ts";
import type { Stroke } from "../../plot/palette.ts";
import { withStrength } from "../parts/waves.ts";
import type { Context } from "../view.ts";

const DASHED = [5, 4];

/** Their colours are those of no family. */
const KINDS: Record<Locus["kind"], LegendEntry> = {
  shock: { label: "Hugoniot locus", stroke: { colour: "ink", width: 1.2 } },
  rarefaction: { label: "Integral curve", stroke: { colour: "amber", width: 1.4 } },
  contact: { label: "Contact curve", stroke: { colour: "grey", width: 1.2 } },
};
const INADMISSIBLE: Stroke = { colour: "ink", width: 1.2, dash: DASHED };

export function showsLoci({ scene }: Context): boolean {
  return scene.options.loci === "on";
}

/** The admissible parts come last, since the two curves can coincide. */
export function lociLines(loci: Locus[], { places: [across, up] }: PlaneSummary): Line[] {
  const line = ({ kind, admissible, states }: Locus): Line => ({
    kind: "line",
    x: states.map((state) => state[across] as number),
    y: states.map((state) => state[up] as number),
    stroke: { ...KINDS[kind].stroke, dash: admissible ? undefined : DASHED },
  });
  return [false, true].flatMap((wanted) => loci.filter(({ admissible }) => admissible === wanted).map(line));
}

export function lociLegend(loci: Locus[]): LegendEntry[] {
  const kinds = Object.entries(KINDS).flatMap(([id, entry]) => (loci.some(({ kind }) => kind === id) ? entry : []));
  return loci.length ? [...kinds, { label: "Not admissible", stroke: INADMISSIBLE }] : [];
}

/** On the graph of a scalar flux, the chord from L to R, unless that jump is the solution. */
export function forbiddenChord({ waves, sides }: RiemannSummary, { places }: PlaneSummary): [Line[], LegendEntry[]] {
  const [first, second] = withStrength(waves);
  if (!first || (!second && first.kind !== "rarefaction")) return [[], []];
  const [x = [], y = []] = places.map((place) => sides.map((state) => state[place] as number));
  return [
    [{ kind: "line", x, y, stroke: INADMISSIBLE }],
    [{ label: "One jump: not admissible", stroke: INADMISSIBLE }],
  ];
}
