/** Overlays runs over a parameter of the model. */

import { brief } from "../plot/format.ts";
import { extent } from "../plot/range.ts";
import { button, el } from "../ui/dom.ts";
import { numeric, Table } from "../ui/table.ts";
import { asCurves, fieldOf, legendOf, overlay, planar, shownFields, valuesOf } from "./parts/charts.ts";
import { moreControls, problemMenu, problemNote, resolutionMenu, schemeMenu, varyControls } from "./parts/controls.ts";
import { onlyIf } from "./parts/inputs.ts";
import { Playback } from "./parts/playback.ts";
import type { ViewKind } from "./view.ts";

const SETUP = { problem: "two-marangoni" };

export const sweep: ViewKind = {
  label: "Sweep",
  example: { setup: SETUP, options: { vary: "k", values: "0.25,0.5,1,2,4" } },
  build(context) {
    const table = new Table();
    const fields = () => shownFields(context, ["f", "g"]);
    const playback: Playback = new Playback(context, {
      request: () => asCurves(context, fields()),
      draw(frames) {
        const charts = fields().map((id) => overlay(context, frames, id, playback.ranges));
        playback.board.show(
          charts.map((chart) => ({ ...chart, shape: "tall" })),
          legendOf(context),
        );
        const header = fields().flatMap((id) =>
          ["Least", "Greatest"].map((end) => `${end} ${fieldOf(context, id).symbol}`),
        );
        const rows = frames.map((frame, index) => [
          context.variants[index]?.label ?? "",
          ...fields().flatMap((id) => extent(valuesOf(frame, id)).map((value) => numeric(value, brief, 5))),
        ]);
        table.show(planar(context) ? "Extremes along the diagonal" : "Extremes", ["Run", ...header], rows);
      },
    });
    const figure = (label: string, values: string) =>
      context.shows("options") && button(label, () => context.change({ setup: SETUP, options: { vary: "k", values } }));
    const controls = [
      problemMenu(context),
      ...varyControls(context, "Parameter", ["k", "alpha", "beta", "mu"]),
      resolutionMenu(context),
      figure("Problem 6, k < 1", "0.25,0.5"),
      figure("Problem 6, k ≥ 1", "1,2,4"),
      moreControls(context, schemeMenu(context)),
    ];
    const hint = el(
      "p",
      { class: "hint" },
      "The smaller of α and β is 1. So for k ≤ 1 only β changes, which leaves the lower film alone.",
    );
    const view = playback.view(
      context.shows("note") && onlyIf(context, () => context.scene.options.vary === "k", hint),
      context.shows("table") && table.element,
    );
    return {
      ...view,
      controls,
      table,
      body: [problemNote(context), ...view.body],
    };
  },
};
