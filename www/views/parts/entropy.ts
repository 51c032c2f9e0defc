/** The entropy of runs: its total in time, and where it is produced. */

import type { Description } from "#solver";
import type { History } from "../../engine/history.ts";
import type { Chart, Line } from "../../plot/chart.ts";
import { extent, padded, union } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import { isClosed, PRODUCTION } from "../../scene/law.ts";
import { el } from "../../ui/dom.ts";
import type { Frame } from "../../worker/frame.ts";
import type { Context } from "../view.ts";
import { ofSoundRuns } from "./charts.ts";
import { onlyIf } from "./inputs.ts";

function entropyFields({ fields }: Description): string[] {
  return fields.flatMap(({ id, group }) => (group === "entropy" ? id : []));
}

/** The field of the production, if every run has it. */
export function productionFields({ about, variants }: Context): string[] {
  const all = [about, ...variants.map((run) => run.about)];
  return all.every((about) => entropyFields(about).includes(PRODUCTION)) ? [PRODUCTION] : [];
}

/** Says why a run that has an entropy has no chart of its production. */
export function productionHint(context: Context): HTMLElement {
  const lacks = () =>
    entropyFields(context.about).length && !context.about.noEntropy && !productionFields(context).length;
  return onlyIf(
    context,
    lacks,
    el("p", { class: "hint" }, "This method does not tell where it produces entropy. WENO does."),
  );
}

function titleOfTotal(about: Description): string {
  const { source, strokes } = about.setup;
  if (!isClosed(about)) return "Total entropy, which also flows in and out";
  return source || strokes?.length || about.noEntropy ? "Total entropy" : "Total entropy, which must not grow";
}

/** One chart, if the law has an entropy. There is a history for each run. */
export function totalEntropyCharts(
  { about, variants }: Context,
  histories: History[],
  frames: Frame[],
  ranges: SteadyRanges,
): Chart[] {
  if (!entropyFields(about).length) return [];
  const lines = variants.map(({ label, stroke }, run): Line => {
    const points = histories[run]?.entropies ?? [];
    return { kind: "line", x: points.map(([time]) => time), y: points.map(([, entropy]) => entropy), stroke, label };
  });
  return [
    {
      id: "total-entropy",
      title: titleOfTotal(about),
      x: { label: "t", range: [0, about.setup.endTime] },
      y: {
        label: "total of η",
        range: padded(union(...ofSoundRuns(lines, frames, ranges).map(({ y }) => extent(y))), 0.1),
      },
      layers: lines,
    },
  ];
}
