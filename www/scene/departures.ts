/** The settings in which a scene differs from its preset, or from the defaults, in words. */

import { describe } from "#solver";
import { described } from "./bulk.ts";
import { makeupOf, termsOf, wholeLaw } from "./law.ts";
import type { Resolved } from "./resolve.ts";
import { numbersOf, numberText, stiffTerms } from "./stiff.ts";
import { entriesOf, variedKeys } from "./variants.ts";

const NUMBERS = { cfl: "CFL", timeStep: "Δt", endTime: "end time", epsilon: "ε" };
const CHOICES = ["order", "weights", "limiter", "flux", "integrator", "safeguards"] as const;

/** With `complete`, stiff terms are named even if they are the preset's own. */
export function departures(shown: Resolved, complete = false): string[] {
  const [{ scene, about }, varied] = [shown, variedKeys(shown)];
  const { problem, scheme, initial, domain, boundary, cells, endTime } = scene.setup;
  const posed = { ...wholeLaw(about), problem, scheme, initial, domain, boundary, cells };
  const makeup = makeupOf(about.catalogue, about.setup.model);
  const preset = problem ? describe({ problem }).setup : {};
  const usualTerm = (key: string) => Reflect.get(preset, key) ?? makeup.parameters.find((p) => p.key === key)?.default;
  const usual = {
    ...described({ ...posed, ...(!problem && { endTime }) }).setup,
    ...Object.fromEntries(termsOf(makeup).map(({ key }) => [key, usualTerm(key)])),
  };
  const value = (key: string) => Reflect.get(about.setup, key);
  const differs = (key: string) => value(key) !== Reflect.get(usual, key) && !varied.includes(key);
  const stiff = stiffTerms(about).filter(({ key }) => {
    const own = numberText(about.setup, key) !== numberText(preset, key);
    return !varied.includes(key) && (own || (complete && numbersOf(about.setup, key).length));
  });
  const numbers = [...termsOf(makeup), ...Object.entries(NUMBERS).map(([key, symbol]) => ({ key, symbol }))];
  return [
    ...numbers
      .filter(({ key }) => differs(key))
      .map(({ key, symbol }) => (value(key) === null ? "Δt by the CFL rule" : `${symbol} = ${value(key)}`)),
    ...stiff.map(({ key, symbol }) => `${symbol} = ${numberText(about.setup, key)}`),
    ...CHOICES.filter(differs).map((key) => {
      const label = entriesOf(key, about)?.find(({ id }) => id === String(about.setup[key]))?.label;
      return key === "safeguards" ? "no safeguards" : key === "weights" ? `${label} weights` : String(label);
    }),
    ...(differs("sharpen") ? ["sharpened contacts"] : []),
    ...(differs("symmetric") ? ["Strang splitting"] : []),
  ];
}
