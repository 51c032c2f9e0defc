/** Overlays runs over a parameter of the model. */

import type { Description } from "#solver";
import { brief } from "../plot/format.ts";
import { extent } from "../plot/range.ts";
import { isLayered, OPTIONAL, offersOf, termValue } from "../scene/law.ts";
import { RATIO } from "../scene/paper.ts";
import { sweptBy } from "../scene/variants.ts";
import { button, el } from "../ui/dom.ts";
import { numeric, Table } from "../ui/table.ts";
import { asCurves, drawnValues, fieldOf, legendOf, limitLine, overlay, planar, shownFields } from "./parts/charts.ts";
import { problemNote, runControls } from "./parts/controls.ts";
import { onlyIf } from "./parts/inputs.ts";
import { arranged } from "./parts/looks.ts";
import { Playback } from "./parts/playback.ts";
import { varyControls } from "./parts/vary.ts";
import type { ViewKind } from "./view.ts";

const SETUP = { problem: "two-marangoni" };

/** A law without parameters is swept over the resolution. A term that is off comes last, so a link without `vary` leaves it off. */
function keysOf(about: Description): string[] {
  const isOff = (key: string) => OPTIONAL.includes(key) && !termValue(about, key);
  const keys = Object.keys(sweptBy(about));
  const on = keys.filter((key) => !isOff(key));
  return [...(on.length ? on : ["cells"]), ...keys.filter(isOff)];
}

export const sweep: ViewKind = {
  label: "Sweep",
  example: { setup: SETUP, options: { vary: RATIO.key, values: RATIO.values } },
  defaults: (about) => ({ vary: keysOf(about)[0] }),
  build(context) {
    const table = new Table();
    const layered = () => isLayered(context.about);
    const fields = () => shownFields(context, layered() ? offersOf(context.about).layers : undefined);
    const playback: Playback = new Playback(context, {
      request: () => asCurves(context, fields()),
      draw(frames) {
        const limits = fields().map((id) => limitLine(context, id, playback.player.time));
        const charts = fields().map((id, index) => overlay(context, frames, id, playback.ranges, limits[index]));
        playback.board.show(
          layered() ? charts.map((chart) => ({ ...chart, shape: "tall" })) : arranged(context.about, charts),
          legendOf(context, limits[0]),
        );
        const header = fields().flatMap((id) =>
          ["Least", "Greatest"].map((end) => `${end} ${fieldOf(context, id).symbol}`),
        );
        const rows = frames.map((frame, index) => [
          context.variants[index]?.label ?? "",
          ...fields().flatMap((id) => extent(drawnValues(context, frame, id)).map((value) => numeric(value, brief, 5))),
        ]);
        table.show(planar(context) ? "Extremes along the diagonal" : "Extremes", ["Run", ...header], rows);
      },
    });
    const figure = (label: string, values: string) =>
      context.shows("options") &&
      onlyIf(
        context,
        () => offersOf(context.about).paper,
        button(label, () => context.change({ setup: SETUP, options: { vary: RATIO.key, values } })),
      );
    const controls = runControls(context, [
      ...varyControls(context, "Parameter", () => keysOf(context.about)),
      figure("Problem 6, k < 1", "0.25,0.5"),
      figure("Problem 6, k ≥ 1", "1,2,4"),
    ]);
    const hint = el("p", { class: "hint" }, RATIO.hint);
    const view = playback.view(
      context.shows("note") && onlyIf(context, () => context.scene.options.vary === RATIO.key, hint),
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
