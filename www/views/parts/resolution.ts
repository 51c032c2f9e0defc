/** Chooses the number of cells. */

import { describe } from "#solver";
import { estimateSeconds } from "../../engine/estimate.ts";
import { cellsOf } from "../../scene/opening.ts";
import { button, type Child, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { roughly } from "./duration.ts";
import { type Item, leading, menu, onlyIf } from "./inputs.ts";
import { isVaried } from "./parameters.ts";

const LINE_CELLS = [20, 50, 100, 200, 400, 800, 1600, 3200, 6400];
const PLANE_CELLS = [50, 100, 200, 400, 800, 1600];

/** Leads from a coarse grid in the plane to the preset's own, and says how long that will take. */
function fullResolution(context: Context): HTMLElement {
  const full = () => ({ ...context.scene.setup, cells: undefined });
  const [name, cost] = [el("span"), el("span")];
  const offer = button("", () => context.change({ setup: full() }), { class: "quiet offer" });
  offer.append(name, cost);
  let estimating = new AbortController();
  context.signal.addEventListener("abort", () => estimating.abort());
  const update = () => {
    estimating.abort();
    estimating = new AbortController();
    const { scene, about, variants } = context;
    const preset = about.catalogue.problems.find(({ id }) => id === about.setup.problem);
    const coarse = preset && about.axes.length > 1 && !scene.setup.initial && !isVaried(context, "cells");
    const counts = coarse ? describe(full()).axes.map((axis) => axis[2]) : [];
    offer.hidden = (counts[0] ?? 0) <= (about.axes[0]?.[2] ?? 0);
    if (offer.hidden) return;
    setText(name, `${preset?.number ? "The paper's" : "The full"} ${counts.join(" × ")}`);
    setText(cost);
    if (!context.active) return;
    // Without an estimate the button still works.
    estimateSeconds(scene.setup, full(), estimating.signal).then(
      (seconds) => setText(cost, `, ${roughly(seconds * variants.length)}`),
      () => {},
    );
  };
  context.when(
    () => [context.scene.setup, context.variants.length, isVaried(context, "cells"), context.active],
    update,
  );
  return offer;
}

export function resolutionMenu(context: Context): Child {
  if (!context.shows("cells")) return false;
  const current = () => context.about.axes[0]?.[2] ?? 0;
  const items = (): Item[] => {
    const [x, y] = context.about.axes;
    const counts = [...new Set([...(y ? PLANE_CELLS : LINE_CELLS), current()])].sort((a, b) => a - b);
    const rows = (count: number) =>
      Math.max(context.about.catalogue.minCells, Math.round((count * (y?.[2] ?? 0)) / (x?.[2] ?? 1)));
    return counts.map((count) => ({ id: String(count), label: y ? `${count} × ${rows(count)}` : `${count} cells` }));
  };
  const write = (count: string) => {
    const { setup } = context.scene;
    context.change({ setup: { ...setup, cells: cellsOf(setup, Number(count)) } });
  };
  const choice = menu(context, "Resolution", items, { read: () => String(current()), write }, "cells");
  const group = el("div", { class: "more" }, leading(choice), leading(fullResolution(context)));
  return onlyIf(context, () => !isVaried(context, "cells"), group);
}
