/** A slider and a box for each parameter of the model, and a box for its formula. */

import type { FormulaParameter, Parameter } from "#solver";
import type { Range } from "../../plot/range.ts";
import { makeupOf, termValue } from "../../scene/law.ts";
import { typedParameter, typedParameters, typedValue, withValue } from "../../scene/system.ts";
import { variedKeys } from "../../scene/variants.ts";
import { el } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { entry, onlyIf } from "./inputs.ts";
import { NOTCHES, slider, type Track } from "./slider.ts";
import { lengthSlider } from "./stiff.ts";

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
  return variedKeys(context).includes(key);
}

function trackOf(parameter: Parameter, value: number): Track {
  const [scaled, unscaled] = parameter.logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const [low = 0, high = 1] = rangeAround(parameter, value).map((end) => scaled(end));
  return {
    notchOf: (value) => (NOTCHES * (scaled(value) - low)) / (high - low),
    valueAt: (notch) => Number(unscaled(low + ((high - low) * notch) / NOTCHES).toPrecision(DIGITS)),
  };
}

function parameterSlider(context: Context, parameter: Parameter): HTMLElement {
  const { key } = parameter;
  const control = slider(context, {
    ...parameter,
    value: () => termValue(context.about, key) as number,
    setup: (value) => ({ ...context.scene.setup, [key]: value }),
    track: (value) => trackOf(parameter, value),
  });
  const applies = () =>
    context.about.catalogue.parameters.some((other) => other.key === key) && !isVaried(context, key);
  return onlyIf(context, applies, control);
}

/** Its range is laid around the value that it is given from elsewhere. */
function typedSlider(context: Context, { key, symbol }: Parameter): HTMLElement {
  const value = () => typedValue(context.about.setup, key);
  const control = slider(context, {
    symbol,
    value: () => value() ?? 0,
    setup: (value) => withValue(context.scene.setup, key, value),
    track: (value) => trackOf(typedParameter(symbol, value), value),
  });
  return onlyIf(context, () => value() !== undefined && !isVaried(context, key), control);
}

/** The sliders of a typed system's own parameters. */
export function typedSliders(context: Context): HTMLElement {
  const [group, built] = [el("div", { class: "parameters typed" }), new Map<string, HTMLElement>()];
  const keys = () => typedParameters(context.about.setup).map(({ key }) => key);
  context.when(keys, () => {
    for (const parameter of typedParameters(context.about.setup))
      built.set(parameter.key, built.get(parameter.key) ?? typedSlider(context, parameter));
    group.replaceChildren(...keys().flatMap((key) => built.get(key) ?? []));
  });
  return onlyIf(context, () => keys().length, group);
}

export function formulaBox(context: Context, { key, symbol, label }: FormulaParameter): HTMLElement {
  const read = (): string => Reflect.get(context.about.setup, key) ?? "";
  const write = (text: string) => context.change({ setup: { ...context.scene.setup, [key]: text } });
  return onlyIf(context, read, entry(context, `${symbol}, ${label}`, { read, write }, undefined, "formula"));
}

export function parameterControls(context: Context): HTMLElement {
  const length = lengthSlider(context);
  const group = el(
    "div",
    { class: "parameters", role: "group", "aria-label": "Parameters" },
    typedSliders(context),
    length,
  );
  const built = new Set<string>();
  context.watch(() => {
    for (const parameter of context.about.catalogue.parameters) {
      if (!built.has(parameter.key)) length.before(parameterSlider(context, parameter));
      built.add(parameter.key);
    }
    const { formula } = makeupOf(context.about.catalogue, context.about.setup.model);
    if (formula && !built.has(formula.key)) group.append(formulaBox(context, formula));
    if (formula) built.add(formula.key);
  });
  return group;
}
