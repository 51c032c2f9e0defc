/** The controls for a setup, built from the solver's catalogue. */

import type { Description, Setup } from "#solver";
import { departures } from "../../scene/departures.ts";
import { INEXACT, makeupOf, termsOf } from "../../scene/law.ts";
import { limiterOf, typedLimiter } from "../../scene/limiter.ts";
import { OPENING } from "../../scene/opening.ts";
import { asValue } from "../../scene/scene.ts";
import { LENGTH } from "../../scene/stiff.ts";
import { canSwitch, isOn, SWITCH_KEYS, SWITCHES, type SwitchKey, withoutIdleSwitches } from "../../scene/switches.ts";
import { withProblem } from "../../scene/switching.ts";
import { typedParameters } from "../../scene/system.ts";
import { FAULTY, VARIED } from "../../scene/variants.ts";
import { button, type Child, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { moreButton, opener } from "./fold.ts";
import { formulaEntry } from "./formula.ts";
import {
  type Binding,
  entry,
  type Item,
  leading,
  menu,
  onlyIf,
  optionBinding,
  toggle,
  typed,
  typedCells,
} from "./inputs.ts";
import { methodMenu } from "./method.ts";
import { formulaBox, isVaried, parameterControls, typedSliders } from "./parameters.ts";
import { resolutionMenu } from "./resolution.ts";
import { NOTCHES, slider } from "./slider.ts";
import { offersLength, stiffBoxes } from "./stiff.ts";

export { resolutionMenu };

/** The characters that fill two lines of a phone. A narrow stage shows only the start of a longer note. */
const SHORT_NOTE = 105;

/** The characters on the button that opens the sliders. Typed names can be long. */
const MOST_SYMBOLS = 11;

/** The menus under More, after that of the limiter. */
const CHOICES = ["flux", "order", "weights", "integrator"] as const;
type Choice = (typeof CHOICES)[number] | "scheme";

/** What a limiter of one's own starts as: Koren's, which is of third order. */
const OWN_LIMITER = "max(0, min(2*r, (1 + 2*r)/3, 2))";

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

function schemeItems({ catalogue }: Description): Item[] {
  return catalogue.distinctSchemes.flatMap((item) =>
    !FAULTY.includes(item.id) ? item : item.unavailable ? [] : { ...item, group: "With known faults" },
  );
}

function choiceMenu(context: Context, key: Choice): HTMLElement {
  const binding = {
    read: () => String(context.about.setup[key] ?? context.about.catalogue[key][0]?.id),
    write(id: string) {
      const setup = { ...context.scene.setup, [key]: asValue(id) };
      // Among several runs, a switch may still act on another.
      context.change({ setup: context.scene.options.vary ? setup : withoutIdleSwitches(setup) });
    },
  };
  const offersChoice = () => context.about.catalogue[key].filter((item) => !item.unavailable).length > 1;
  return onlyIf(
    context,
    () => applies(context, key) && (key === "scheme" || offersChoice()),
    menu(
      context,
      VARIED[key],
      () => (key === "scheme" ? schemeItems(context.about) : context.about.catalogue[key]),
      binding,
      key === "flux" ? "long" : "",
    ),
  );
}

export function schemeMenu(context: Context): Child {
  return context.shows("scheme") && leading(choiceMenu(context, "scheme"));
}

/** The setup states the key only when it is not as usual. */
export function switchToggle(context: Context, key: SwitchKey): HTMLElement {
  const { label, usual } = SWITCHES[key];
  const binding: Binding<boolean> = {
    read: () => isOn(context.about, key),
    write: (on) => set(context, key, on === usual ? undefined : on),
  };
  const offered = () => !isVaried(context, key) && context.variants.some(({ about }) => canSwitch(about, key));
  return onlyIf(context, offered, toggle(context, label, binding));
}

/** The menu, and a box while the limiter is a formula. */
function limiterControls(context: Context): HTMLElement[] {
  const write = (limiter: string) => set(context, "limiter", limiter);
  const choice = menu(
    context,
    VARIED.limiter,
    () => [...context.about.catalogue.limiter, { id: OWN_LIMITER, label: "Your own φ(r)" }],
    { read: () => (typedLimiter(context.about) ? OWN_LIMITER : limiterOf(context.about)), write },
  );
  const box = formulaEntry(context, "φ(r)", { read: () => typedLimiter(context.about) ?? "", write });
  return [
    onlyIf(context, () => applies(context, "limiter"), choice),
    onlyIf(context, () => applies(context, "limiter") && typedLimiter(context.about), box),
  ];
}

/** It reaches beyond the limit of stability. */
function courantSlider(context: Context): HTMLElement {
  const values = () => [...new Set(context.variants.map(({ about }) => about.setup.cfl))];
  const control = slider(context, {
    symbol: "CFL",
    value: () => values()[0] as number,
    text: () => (values().length > 1 ? "" : values().join()),
    setup: (cfl) => ({ ...context.scene.setup, cfl: cfl as number }),
    track(value) {
      const top = 2 * Math.ceil(value / 2);
      return { notchOf: (value) => (NOTCHES * value) / top, valueAt: (notch) => (top * Math.max(notch, 1)) / NOTCHES };
    },
  });
  return onlyIf(context, () => applies(context, "cfl"), control);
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

/** Why something that most problems offer is missing. The Equations sheet has every reason. */
function refusals(context: Context): string[] {
  const { catalogue, noEntropy } = context.about;
  const barred = [...catalogue.scheme, ...catalogue.flux].filter(({ id }) => ![...FAULTY, "hllc"].includes(id));
  const entropy = { label: "entropy stability", unavailable: applies(context, "entropyStable") && noEntropy };
  return [...barred, entropy].flatMap(({ label, unavailable }) => (unavailable ? `No ${label}: ${unavailable}.` : []));
}

/** Those of the controls under More that a figure without More has asked for. */
function singleControls(context: Context): Child[] {
  return [
    context.shows("parameters") && parameterControls(context),
    ...(context.shows("limiter") ? limiterControls(context) : []),
    context.shows("cfl") && courantSlider(context),
    ...(context.shows("entropy") ? (["entropyFix", "entropyStable"] as const) : []).map((key) =>
      switchToggle(context, key),
    ),
  ];
}

/** The parameters of the model, and everything else folded away. */
function slidersAndMore(context: Context, extras: Child[]): Child[] {
  if (!context.shows("more")) return singleControls(context);
  const numbers = { CFL: "cfl", "End time": "endTime", Cells: "cells" } as const;
  const [reasons, summary] = [el("p", { class: "hint" }), leading(el("span", { class: "hint departures" }))];
  context.watch(() => {
    setText(reasons, refusals(context).join("\n"));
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
    ...limiterControls(context),
    ...CHOICES.map((key) => choiceMenu(context, key)),
    ...SWITCH_KEYS.map((key) => switchToggle(context, key)),
  ];
  const panel = el("div", { class: "controls panel", hidden: true }, ...inputs, ...extras, reasons);
  const parameters = context.shows("parameters") ? sliders(context) : [];
  return [...parameters, moreButton(context, panel), summary, panel];
}

export function moreControls(context: Context, ...extras: Child[]): Child {
  const all = [context.shows("more") && methodMenu(context), ...slidersAndMore(context, extras)];
  return all.some(Boolean) && el("div", { class: "more" }, ...all);
}

/** The controls of a view that plays runs, in the one order that all such views share. `extras` go under More. */
export function runControls(context: Context, own: Child[], ...extras: Child[]): Child[] {
  const first = [problemMenu(context), schemeMenu(context), resolutionMenu(context)];
  return [...first, context.shows("more") && methodMenu(context), ...own, ...slidersAndMore(context, extras)];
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
