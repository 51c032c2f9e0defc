/** The settings in which a scene differs from its preset, or from the defaults, in words. */

import { type Description, describe, type Setup } from "#solver";
import { described } from "./bulk.ts";
import { forcingOf, forcingWords } from "./forcing.ts";
import { makeupOf, OPTIONAL, termsOf, termValue, wholeLaw } from "./law.ts";
import { typedLimiter, typedLimiterName } from "./limiter.ts";
import type { Resolved } from "./resolve.ts";
import { numbersOf, numberText, stiffTerms } from "./stiff.ts";
import { SWITCH_KEYS, SWITCHES } from "./switches.ts";
import { equationsOf, lawKey, listText, typedParameters, typedValue } from "./system.ts";
import { entriesOf, variedKeys } from "./variants.ts";

const NUMBERS = { cfl: "CFL", timeStep: "Δt", endTime: "end time", epsilon: "ε" };
const CHOICES = ["order", "weights", "limiter", "flux", "integrator"] as const;

/** A longer formula would fill a caption, which then only names what it is for. */
const MOST_CHARACTERS = 48;

/** The bed, the sources and the driven sides. A problem of one's own has no preset for them to depart from. */
function forcing(setup: Setup, preset: Setup, complete: boolean): string[] {
  const [own, usual] = [forcingWords(setup), forcingWords(preset)];
  if (complete) return own.map(({ name, text }) => (text.length > MOST_CHARACTERS ? name : `${name}: ${text}`));
  const textIn = (words: typeof own, wanted: string) => words.find(({ name }) => name === wanted)?.text;
  const names = new Set(preset.problem ? [...own, ...usual].map(({ name }) => name) : []);
  const changed = [...names].filter((name) => textIn(own, name) !== textIn(usual, name));
  return changed.map((name) => `${textIn(own, name) === undefined ? "without its" : "your own"} ${name}`);
}

/** What a typed system has that its preset has not. With `complete`, one without a preset is named too. */
function typed(about: Description, preset: Description | undefined, varied: string[], complete: boolean): string[] {
  const equations = equationsOf(about.setup);
  if (!equations || !(preset || complete)) return [];
  const fluxes = [equations.flux, ...(about.axes.length > 1 ? [equations.fluxY ?? []] : [])].map(listText).join(", ");
  const law = complete && fluxes.length <= MOST_CHARACTERS ? `flux ${fluxes}` : "your own equations";
  const numbers = typedParameters(about.setup).filter(
    ({ key, default: value }) => !varied.includes(key) && value !== typedValue(preset?.setup ?? {}, key),
  );
  return [
    ...(preset && lawKey(preset) === lawKey(about) ? [] : [law]),
    ...numbers.map(({ symbol, default: value }) => `${symbol} = ${value}`),
  ];
}

/** With `complete`, what is added to the law is named even if it is the preset's own. */
export function departures(shown: Resolved, complete = false): string[] {
  const [{ scene, about }, varied] = [shown, variedKeys(shown)];
  const { problem, scheme, initial, domain, boundary, cells, endTime } = scene.setup;
  const posed = { ...wholeLaw(about), ...forcingOf(scene.setup), problem, scheme, initial, domain, boundary, cells };
  const makeup = makeupOf(about.catalogue, about.setup.model);
  const original = problem ? describe({ problem }) : undefined;
  const preset = original?.setup ?? {};
  const usualTerm = (key: string) =>
    (complete && OPTIONAL.includes(key) ? 0 : Reflect.get(preset, key)) ??
    makeup.parameters.find((p) => p.key === key)?.default;
  const usual = {
    ...described({ ...posed, ...(!problem && { endTime }) }).setup,
    ...Object.fromEntries(termsOf(makeup).map(({ key }) => [key, usualTerm(key)])),
  };
  const value = (key: string) => (OPTIONAL.includes(key) ? termValue(about, key) : Reflect.get(about.setup, key));
  const differs = (key: string) => value(key) !== Reflect.get(usual, key) && !varied.includes(key);
  const stiff = stiffTerms(about).filter(({ key }) => {
    const own = numberText(about.setup, key) !== numberText(preset, key);
    return !varied.includes(key) && (own || (complete && numbersOf(about.setup, key).length));
  });
  const numbers = [...termsOf(makeup), ...Object.entries(NUMBERS).map(([key, symbol]) => ({ key, symbol }))];
  return [
    ...typed(about, original, varied, complete),
    ...numbers
      .filter(({ key }) => differs(key))
      .map(({ key, symbol }) => (value(key) === null ? "Δt by the CFL rule" : `${symbol} = ${value(key)}`)),
    ...stiff.map(({ key, symbol }) => `${symbol} = ${numberText(about.setup, key)}`),
    ...forcing(about.setup, preset, complete),
    ...CHOICES.filter(differs).map((key) => {
      const formula = key === "limiter" && typedLimiter(about);
      const label = entriesOf(key, about)?.find(({ id }) => id === String(about.setup[key]))?.label;
      return formula ? typedLimiterName(formula) : key === "weights" ? `${label} weights` : String(label);
    }),
    ...SWITCH_KEYS.filter(differs).map((key) => SWITCHES[key].departure),
  ];
}
