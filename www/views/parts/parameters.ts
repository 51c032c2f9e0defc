/** A slider and a box for each parameter of the model, and a box for its formula. */

import type { FormulaParameter, Parameter } from "#solver";
import { brief } from "../../plot/format.ts";
import type { Range } from "../../plot/range.ts";
import { makeupOf } from "../../scene/law.ts";
import { variedKeys } from "../../scene/variants.ts";
import { el } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { entry, onlyIf, typed } from "./inputs.ts";

const NOTCHES = 100;
const DIGITS = 3;

/** The parameter's own range, moved by powers of ten if the value calls for that. */
function rangeAround({ range: [low, high], logarithmic }: Parameter, value: number): Range {
  const decades = (power: number): Range => [low * 10 ** power, high * 10 ** power];
  if (logarithmic)
    return decades(low <= value && value <= high ? 0 : Math.round(Math.log10(value / Math.sqrt(low * high))));
  const resolved = value === low || (low + (high - low) / NOTCHES <= value && value <= high);
  if (resolved) return [low, high];
  const reach = (high - low) * 10 ** (Math.floor(Math.log10(Math.abs(value - low) / (high - low))) + 1);
  return value < low ? [low - reach, high] : [low, low + reach];
}

/** Whether the scene's runs take their values of this key from `values`. */
export function isVaried(context: Context, key: string): boolean {
  return variedKeys(context.scene).includes(key);
}

function slider(context: Context, parameter: Parameter): HTMLElement {
  const { key, symbol, label, logarithmic } = parameter;
  const input = el("input", { type: "range", max: NOTCHES, "aria-label": `${symbol}, ${label}` });
  const value = (): number => Reflect.get(context.about.setup, key);
  const patch = (to: unknown) => ({ setup: { ...context.scene.setup, [key]: to } });
  const box = entry(context, symbol, {
    read: () => String(value() ?? ""),
    write: (text) => context.change(patch(typed(text))),
  });
  const [scaled, unscaled] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  let [low, high] = [0, 1];
  /** The value that the slider last gave. The range holds still for it, and follows any other. */
  let given: number | undefined;
  let moved = false;

  const show = () => {
    input.setAttribute("aria-valuetext", brief(value() ?? 0));
    if (value() === given) return;
    [low = 0, high = 1] = rangeAround(parameter, value()).map((end) => scaled(end));
    input.valueAsNumber = (NOTCHES * (scaled(value()) - low)) / (high - low) || 0;
    [given, moved] = [undefined, false];
  };
  const position = () => Number(unscaled(low + ((high - low) * input.valueAsNumber) / NOTCHES).toPrecision(DIGITS));
  const apply = () => {
    if (position() === value()) return;
    given = position();
    try {
      context.change(patch(given), moved ? "glide" : "step");
      moved = true;
    } catch (error) {
      context.complain(error);
      Object.assign(box.querySelector("input") ?? {}, { value: value() });
      show();
    }
  };
  // A run in the plane, or a whole study, is too slow to follow the pointer.
  const live = () => context.about.axes.length === 1 && context.scene.view !== "convergence";
  input.oninput = () => (live() ? apply() : Object.assign(box.querySelector("input") ?? {}, { value: position() }));
  input.onchange = apply;
  input.onpointerdown = input.onblur = () => {
    moved = false;
  };
  context.when(value, show);

  const name = el("span", { class: "name", "aria-hidden": "true" }, `${symbol}, ${label}`);
  const applies = () =>
    context.about.catalogue.parameters.some((other) => other.key === key) && !isVaried(context, key);
  return onlyIf(context, applies, el("div", { class: "parameter" }, name, input, box));
}

export function formulaBox(context: Context, { key, symbol, label }: FormulaParameter): HTMLElement {
  const read = (): string => Reflect.get(context.about.setup, key) ?? "";
  const write = (text: string) => context.change({ setup: { ...context.scene.setup, [key]: text } });
  return onlyIf(context, read, entry(context, `${symbol}, ${label}`, { read, write }, undefined, "formula"));
}

export function parameterControls(context: Context): HTMLElement {
  const group = el("div", { class: "parameters", role: "group", "aria-label": "Parameters" });
  const built = new Set<string>();
  context.watch(() => {
    for (const parameter of context.about.catalogue.parameters) {
      if (!built.has(parameter.key)) group.append(slider(context, parameter));
      built.add(parameter.key);
    }
    const { formula } = makeupOf(context.about.catalogue, context.about.setup.model);
    if (formula && !built.has(formula.key)) group.append(formulaBox(context, formula));
    if (formula) built.add(formula.key);
  });
  return group;
}
