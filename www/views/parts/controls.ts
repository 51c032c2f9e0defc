/** The controls for a setup, built from the solver's catalogue. */

import type { Description, Setup } from "#solver";
import { departures } from "../../scene/departures.ts";
import { INEXACT, makeupOf, termsOf } from "../../scene/law.ts";
import { sharpenedIfAble } from "../../scene/methods.ts";
import { OPENING } from "../../scene/opening.ts";
import { asValue, items } from "../../scene/scene.ts";
import { LENGTH } from "../../scene/stiff.ts";
import { withProblem } from "../../scene/switching.ts";
import { typedParameters } from "../../scene/system.ts";
import { entriesOf, LIMITED, VARIED, variedBy } from "../../scene/variants.ts";
import { button, type Child, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { moreButton, opener } from "./fold.ts";
import {
  type Binding,
  entry,
  type Item,
  leading,
  menu,
  onlyIf,
  optionBinding,
  picks,
  toggle,
  typed,
  typedCells,
} from "./inputs.ts";
import { methodMenu } from "./method.ts";
import { formulaBox, isVaried, parameterControls, typedSliders } from "./parameters.ts";
import { resolutionMenu } from "./resolution.ts";
import { offersLength, stiffBoxes } from "./stiff.ts";

export { resolutionMenu };

/** The characters that fill two lines of a phone. A narrow stage shows only the start of a longer note. */
const SHORT_NOTE = 105;

/** The characters on the button that opens the sliders. Typed names can be long. */
const MOST_SYMBOLS = 11;

const CHOICES = ["scheme", "limiter", "flux", "order", "weights", "integrator"] as const;
type Choice = (typeof CHOICES)[number];

function set(context: Context, key: string, value: unknown): void {
  context.change({ setup: { ...context.scene.setup, [key]: value } });
}

/** Whether a key has one value in all the runs, and an effect on any of them. */
function applies(context: Context, key: string): boolean {
  const idle = ({ catalogue }: Description) => catalogue.idle.includes(key);
  return !isVaried(context, key) && !context.variants.every(({ about }) => idle(about));
}

export function problemMenu(context: Context, offered = (_id: string): boolean => true): Child {
  const { problems, model: laws } = context.about.catalogue;
  const presets = laws.flatMap((law) =>
    problems
      .filter(({ id, model }) => model === law.id && offered(id))
      .map((preset) => ({ ...preset, group: law.label })),
  );
  const current = () => (context.scene.setup.initial ? "" : (context.about.setup.problem ?? ""));
  const items = (): Item[] => [
    ...presets.map(({ id, label, number, group }) => ({ id, group, label: number ? `${number}. ${label}` : label })),
    ...(presets.some(({ id }) => id === current())
      ? []
      : [{ id: current(), label: context.scene.setup.title ?? "Your own data" }]),
  ];
  const write = (problem: string) => {
    // The opening scene loops unasked, but other problems are meant to be read at their end.
    const options = current() === OPENING.setup.problem ? { loop: undefined } : {};
    context.change({ setup: withProblem(context, problem), options });
  };
  return context.shows("problem") && leading(menu(context, "Problem", items, { read: current, write }, "problem"));
}

function choiceMenu(context: Context, key: Choice): HTMLElement {
  const binding = {
    read: () => String(context.about.setup[key] ?? context.about.catalogue[key][0]?.id),
    write(id: string) {
      const setup = { ...context.scene.setup, [key]: asValue(id) };
      // Among several runs, another may still have contacts to sharpen.
      context.change({ setup: context.scene.options.vary ? setup : sharpenedIfAble(setup) });
    },
  };
  const offersChoice = () => context.about.catalogue[key].filter((item) => !item.unavailable).length > 1;
  return onlyIf(
    context,
    () => applies(context, key) && (key === "scheme" || offersChoice()),
    menu(
      context,
      VARIED[key],
      () => context.about.catalogue[key === "scheme" ? "distinctSchemes" : key],
      binding,
      key === "flux" ? "long" : "",
    ),
  );
}

export function schemeMenu(context: Context): Child {
  return context.shows("scheme") && leading(choiceMenu(context, "scheme"));
}

/** A key that is true or false. The setup states it only when it differs from `usual`. */
function switchToggle(
  context: Context,
  label: string,
  key: "sharpen" | "symmetric" | "safeguards",
  usual: boolean,
): HTMLElement {
  const binding: Binding<boolean> = {
    read: () => context.about.setup[key] ?? usual,
    write: (on) => set(context, key, on === usual ? undefined : on),
  };
  return onlyIf(context, () => applies(context, key), toggle(context, label, binding));
}

export function sharpenToggle(context: Context): HTMLElement {
  return switchToggle(context, "Sharpen contacts", "sharpen", false);
}

export function numberEntry(context: Context, label: string, key: keyof Setup, placeholder?: string): HTMLElement {
  const text = ({ about }: { about: Description }) => [about.setup[key] ?? []].flat().join(" × ");
  const binding: Binding = {
    read() {
      // Each method has a CFL number of its own, until one is typed.
      const values = new Set(key === "cfl" ? context.variants.map(text) : [text(context)]);
      return values.size > 1 ? "" : [...values].join();
    },
    write: (text) => set(context, key, (key === "cells" ? typedCells : typed)(text)),
  };
  return onlyIf(context, () => applies(context, key), entry(context, label, binding, placeholder));
}

/** Boxes for those terms of the law with which an exact solution can be known. */
export function termBoxes(context: Context): HTMLElement {
  const { makeups } = context.about.catalogue;
  const numbers = new Map(makeups.flatMap(({ parameters }) => parameters).map(({ key, symbol }) => [key, symbol]));
  const box = ([key, symbol]: [string, string]) => {
    const own = () => context.about.catalogue.parameters.some((parameter) => parameter.key === key);
    return !INEXACT.includes(key) && onlyIf(context, own, numberEntry(context, symbol, key as keyof Setup));
  };
  const formulas = makeups.map(({ formula }) => formula && formulaBox(context, formula));
  return onlyIf(
    context,
    () => terms(context).some(({ key }) => !INEXACT.includes(key)),
    el("div", { class: "state" }, ...[...numbers].map(box), ...formulas, typedSliders(context)),
  );
}

function terms({ about }: Context): ReturnType<typeof termsOf> {
  return [...typedParameters(about.setup), ...termsOf(makeupOf(about.catalogue, about.setup.model))];
}

/** The sliders. A narrow stage keeps them behind a button. */
function sliders(context: Context): HTMLElement[] {
  const symbols = opener("", "narrow");
  context.watch(() => {
    const all = [...terms(context), ...(offersLength(context) ? [LENGTH] : [])];
    const text = all.map(({ symbol }) => symbol).join("\u2009");
    setText(symbols, text.length > MOST_SYMBOLS ? `${text.slice(0, MOST_SYMBOLS - 2)}…` : text);
    symbols.setAttribute("aria-label", `Parameters ${symbols.textContent}`);
  });
  const some = () => terms(context).some(({ key }) => !isVaried(context, key));
  return [symbols, leading(parameterControls(context))].map((part) => onlyIf(context, some, part));
}

/** The parameters of the model, and everything else folded away. */
function slidersAndMore(context: Context, extras: Child[]): Child[] {
  if (!context.shows("more")) return [context.shows("parameters") && parameterControls(context)];
  const numbers = { CFL: "cfl", "End time": "endTime", Cells: "cells" } as const;
  const [reasons, summary] = [el("p", { class: "hint" }), leading(el("span", { class: "hint departures" }))];
  context.watch(() => {
    const barred = [...context.about.catalogue.scheme, ...context.about.catalogue.flux].filter(
      (item) => item.unavailable,
    );
    setText(reasons, barred.map(({ label, unavailable }) => `No ${label}: ${unavailable}.`).join("\n"));
    setText(summary, departures(context).join(", "));
  });
  const inputs = [
    !context.shows("parameters") && parameterControls(context),
    ...stiffBoxes(context),
    ...Object.entries(numbers).map(([label, key]) =>
      numberEntry(context, label, key, key === "cfl" ? "each its own" : undefined),
    ),
    numberEntry(context, "Fixed Δt", "timeStep", "none"),
    numberEntry(context, "Fixed ε", "epsilon", "none"),
    ...CHOICES.slice(1).map((key) => choiceMenu(context, key)),
    sharpenToggle(context),
    switchToggle(context, "Symmetric sweeps", "symmetric", true),
    switchToggle(context, "Safeguards", "safeguards", true),
  ];
  const panel = el("div", { class: "controls panel", hidden: true }, ...inputs, ...extras, reasons);
  const parameters = context.shows("parameters") ? sliders(context) : [];
  return [...parameters, moreButton(context, panel), summary, panel];
}

export function moreControls(context: Context, ...extras: Child[]): Child {
  const rest = slidersAndMore(context, extras);
  return context.shows("more") ? el("div", { class: "more" }, methodMenu(context), ...rest) : rest[0];
}

/** The controls of a view that plays runs, in the one order that all such views share. `extras` go under More. */
export function runControls(context: Context, own: Child[], ...extras: Child[]): Child[] {
  const first = [problemMenu(context), schemeMenu(context), resolutionMenu(context)];
  return [...first, context.shows("more") && methodMenu(context), ...own, ...slidersAndMore(context, extras)];
}

/** Which key is varied, and over which values. */
export function varyControls(context: Context, label: string, keys: () => string[]): Child[] {
  if (!context.shows("options")) return [];
  const vary = () => context.scene.options.vary ?? "";
  const limits = () => !context.about.catalogue.scheme.find(({ id }) => id === LIMITED)?.unavailable;
  const choices = () =>
    [...new Set([...keys(), vary()])]
      .filter((id) => id !== "limiter" || limits())
      .filter((id) => id !== "sharpen" || id === vary() || !context.about.catalogue.idle.includes(id))
      .map((id) => ({ id, label: variedBy(context.about)[id] ?? id }));
  const entries = () => entriesOf(vary(), context.about);
  const values = optionBinding(context, "values");
  const set: Binding<string[]> = { read: () => items(values.read()), write: (ids) => values.write(ids.join()) };
  // A link may name the runs as the books do.
  const ticked = () =>
    set
      .read()
      .map((text, index, all) => (all.length === context.variants.length && context.variants[index]?.id) || text);
  const list: Binding = { read: () => set.read().join(", "), write: (text) => set.write(items(text)) };
  return [
    menu(context, label, choices, {
      read: vary,
      write: (vary) => context.change({ options: { vary, values: undefined } }),
    }),
    onlyIf(
      context,
      entries,
      picks(context, "Runs", () => entries() ?? [], { ...set, read: ticked }),
    ),
    onlyIf(context, () => !entries(), entry(context, "Values", list, undefined, "")),
  ];
}

export function fieldMenu(context: Context, current: () => string, groups?: string[]): Child {
  const items = () =>
    context.about.fields
      .filter(({ id, group }) => !groups || groups.includes(group) || id === current())
      .map(({ id, symbol, label }) => ({ id, label: `${symbol}, ${label}` }));
  return context.shows("options") && menu(context, "Field", items, optionBinding(context, "field", current), "long");
}

/** What to look for in a preset, or the user's own title. */
export function problemNote(context: Context): Child {
  if (!context.shows("note")) return false;
  const note = el("p", { class: "note" });
  const rest = button("Read on", () => lede.classList.remove("clipped"), { class: "quiet" });
  const lede = el("div", { class: "lede" }, note, rest);
  const text = () => {
    const { catalogue, setup } = context.about;
    const preset = context.scene.setup.initial ? undefined : catalogue.problems.find(({ id }) => id === setup.problem);
    return setup.title ?? preset?.description ?? "";
  };
  context.when(text, () => {
    setText(note, text());
    lede.hidden = !text();
    lede.classList.toggle("clipped", text().length > SHORT_NOTE);
  });
  return lede;
}
