/** The controls for a setup, built from the solver's catalogue. */

import { describe, refine, type Setup } from "#solver";
import { departures } from "../../scene/departures.ts";
import { asValue, items } from "../../scene/scene.ts";
import { entriesOf, VARIED, type Varied } from "../../scene/variants.ts";
import { type Child, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { type Binding, entry, type Item, menu, onlyIf, optionBinding, picks, toggle, typed } from "./inputs.ts";

const LINE_CELLS = [20, 50, 100, 200, 400, 800, 1600, 3200, 6400];
const PLANE_CELLS = [50, 100, 200, 400, 800, 1600];

function set(context: Context, key: keyof Setup, value: unknown): void {
  context.change({ setup: { ...context.scene.setup, [key]: value } });
}

function fixedKey(context: Context, key: string): boolean {
  const { vary } = context.scene.options;
  return vary !== key && !(vary === "k" && (key === "alpha" || key === "beta"));
}

/** Another preset, with the method and the resolution that the user chose, where they fit it. */
function withProblem({ scene, about }: Context, problem: string): Setup {
  const { scheme, flux, order, weights, integrator, safeguards, cells } = scene.setup;
  const preset = describe({ problem });
  const fits = (key: "scheme" | "flux") =>
    !preset.catalogue[key].find(({ id }) => id === about.setup[key])?.unavailable;
  const setup = {
    problem,
    scheme: fits("scheme") ? scheme : undefined,
    flux: fits("flux") ? flux : undefined,
    order,
    weights,
    integrator,
    safeguards,
  };
  const keep = cells !== undefined && scene.setup.problem && preset.axes.length === about.axes.length;
  return keep ? { ...setup, cells: cellsOf(setup, about.axes[0]?.[2] ?? 0) } : setup;
}

function cellsOf(setup: Setup, count: number): Setup["cells"] {
  const { cells } = refine(setup, count);
  return typeof cells !== "number" && cells[0] === cells[1] ? count : cells;
}

export function problemMenu(context: Context, offered = (_id: string): boolean => true): Child {
  const presets = context.about.catalogue.problems.filter(({ id }) => offered(id));
  const current = () => (context.scene.setup.initial ? "" : (context.about.setup.problem ?? ""));
  const items = (): Item[] => [
    ...presets.map(({ id, label, number }) => ({ id, label: number ? `${number}. ${label}` : label })),
    ...(presets.some(({ id }) => id === current()) ? [] : [{ id: current(), label: "Your own data" }]),
  ];
  const write = (problem: string) => context.change({ setup: withProblem(context, problem) });
  return context.shows("problem") && menu(context, "Problem", items, { read: current, write });
}

function choiceMenu(context: Context, key: "scheme" | "flux" | "order" | "weights" | "integrator"): HTMLElement {
  const binding = {
    read: () => String(context.about.setup[key]),
    write: (id: string) => set(context, key, asValue(id)),
  };
  return onlyIf(
    context,
    () => fixedKey(context, key),
    menu(context, VARIED[key], () => context.about.catalogue[key], binding),
  );
}

export function schemeMenu(context: Context): Child {
  return context.shows("scheme") && choiceMenu(context, "scheme");
}

export function resolutionMenu(context: Context): Child {
  const current = () => context.about.axes[0]?.[2] ?? 0;
  const items = (): Item[] => {
    const [x, y] = context.about.axes;
    const counts = [...new Set([...(y ? PLANE_CELLS : LINE_CELLS), current()])].sort((a, b) => a - b);
    const rows = (count: number) =>
      Math.max(context.about.catalogue.minCells, Math.round((count * (y?.[2] ?? 0)) / (x?.[2] ?? 1)));
    return counts.map((count) => ({ id: String(count), label: y ? `${count} × ${rows(count)}` : `${count} cells` }));
  };
  const write = (count: string) => set(context, "cells", cellsOf(context.scene.setup, Number(count)));
  const resolution = () => menu(context, "Resolution", items, { read: () => String(current()), write });
  return context.shows("cells") && onlyIf(context, () => fixedKey(context, "cells"), resolution());
}

/** `80`, or `80 × 50` with any sign between the numbers. A formula stays text, for the solver to read. */
export function typedCells(text: string): unknown {
  const counts = text
    .split(/\s*[x×]\s*|,\s+|\s+/)
    .filter(Boolean)
    .map(asValue);
  if (counts.some((count) => typeof count !== "number")) return text.trim();
  return counts.length > 1 ? counts : counts[0];
}

export function numberEntry(context: Context, label: string, key: keyof Setup, placeholder?: string): HTMLElement {
  const binding: Binding = {
    read: () => [context.about.setup[key] ?? []].flat().join(" × "),
    write: (text) => set(context, key, (key === "cells" ? typedCells : typed)(text)),
  };
  return onlyIf(context, () => fixedKey(context, key), entry(context, label, binding, placeholder));
}

/** Everything else, folded away. */
export function moreControls(context: Context, ...extras: Child[]): Child {
  if (!context.shows("more")) return false;
  const numbers = { α: "alpha", β: "beta", μ: "mu", CFL: "cfl", "End time": "endTime", Cells: "cells" } as const;
  const safeguards = toggle(context, "Safeguards", {
    read: () => context.about.setup.safeguards,
    write: (on) => set(context, "safeguards", on ? undefined : false),
  });
  const [reasons, summary] = [el("p", { class: "hint" }), el("span", { class: "hint departures" })];
  context.watch(() => {
    const barred = [...context.about.catalogue.scheme, ...context.about.catalogue.flux].filter(
      (item) => item.unavailable,
    );
    setText(reasons, barred.map(({ label, unavailable }) => `No ${label}: ${unavailable}.`).join("\n"));
    setText(summary, departures(context).join(", "));
  });
  const inputs = [
    ...Object.entries(numbers).map(([label, key]) => numberEntry(context, label, key)),
    numberEntry(context, "Fixed Δt", "timeStep", "none"),
    numberEntry(context, "Fixed ε", "epsilon", "none"),
    ...(["flux", "order", "weights", "integrator"] as const).map((key) => choiceMenu(context, key)),
    onlyIf(context, () => fixedKey(context, "safeguards"), safeguards),
  ];
  const panel = el("div", { class: "controls panel", hidden: true }, ...inputs, ...extras, reasons);
  const opener = el("button", { type: "button", class: "quiet opener", "aria-expanded": "false" }, "More");
  opener.onclick = () => {
    panel.hidden = !panel.hidden;
    opener.ariaExpanded = String(!panel.hidden);
  };
  return el("div", { class: "more" }, opener, summary, panel);
}

/** Which key is varied, and over which values. */
export function varyControls(context: Context, label: string, keys: Varied[]): Child[] {
  if (!context.shows("options")) return [];
  const vary = () => context.scene.options.vary ?? "";
  const choices = () => [...new Set([...keys, vary() as Varied])].map((id) => ({ id, label: VARIED[id] }));
  const entries = () => entriesOf(vary(), context.about);
  const values = optionBinding(context, "values");
  const set: Binding<string[]> = { read: () => items(values.read()), write: (ids) => values.write(ids.join()) };
  const list: Binding = { read: () => set.read().join(", "), write: (text) => set.write(items(text)) };
  return [
    menu(context, label, choices, {
      read: vary,
      write: (vary) => context.change({ options: { vary, values: undefined } }),
    }),
    onlyIf(
      context,
      entries,
      picks(context, "Runs", () => entries() ?? [], set),
    ),
    onlyIf(context, () => !entries(), entry(context, "Values", list, undefined, "")),
  ];
}

export function fieldMenu(context: Context, current: () => string, groups?: string[]): Child {
  const items = () =>
    context.about.fields
      .filter(({ id, group }) => !groups || groups.includes(group) || id === current())
      .map(({ id, symbol, label }) => ({ id, label: `${symbol}, ${label}` }));
  return context.shows("options") && menu(context, "Field", items, optionBinding(context, "field", current));
}

/** What to look for in a preset, or the user's own title. */
export function problemNote(context: Context): Child {
  const note = el("p", { class: "note" });
  context.watch(() => {
    const { catalogue, setup } = context.about;
    const preset = context.scene.setup.initial ? undefined : catalogue.problems.find(({ id }) => id === setup.problem);
    setText(note, setup.title ?? preset?.description);
  });
  return context.shows("note") && note;
}
