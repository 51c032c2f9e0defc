/** What the catalogue says of the law of a setup. */

import type { Catalogue, Description, Makeup, Offers, Parameter, Quantity, Setup, Term } from "#solver";
import { isTypedKey, typedParameters, typedValue } from "./system.ts";

/** The parameters that add a term to a law, and at 0 are left out of a setup. */
export const OPTIONAL = ["manning", "viscosity"];

/** The parameters with which a Riemann problem has no known solution. */
export const INEXACT = ["mu", ...OPTIONAL];

/** The field that is ηₜ + ∇·Q. Its sign matters more than its size. */
export const PRODUCTION = "production";

/** The value of one of the law's parameters or of its formula. */
export function termValue({ setup }: Pick<Description, "setup">, key: string): number | string | undefined {
  if (isTypedKey(key)) return typedValue(setup, key);
  return Reflect.get(setup, key) ?? (OPTIONAL.includes(key) ? 0 : undefined);
}

/** Those that the user has typed, and then the model's own. */
export function parametersOf({ catalogue, setup }: Description): Parameter[] {
  return [...typedParameters(setup), ...catalogue.parameters];
}

export function makeupOf(catalogue: Catalogue, model: string): Makeup {
  return catalogue.makeups.find((makeup) => makeup.model === model) as Makeup;
}

export function offersOf({ catalogue, setup }: Description): Offers {
  return makeupOf(catalogue, setup.model).offers;
}

/** Whether its picture is a stack of layers, of which the variables are the details. */
export function isLayered(about: Description): boolean {
  return offersOf(about).layers.length > 0;
}

/** Whether nothing crosses the boundary. */
export function isClosed({ setup: { boundary } }: Description): boolean {
  const sides = typeof boundary === "string" ? [boundary] : Object.values(boundary);
  return sides.every((kind) => kind === "periodic" || kind === "wall");
}

export function lawName({ catalogue, setup }: Description): string {
  return catalogue.model.find(({ id }) => id === setup.model)?.label ?? setup.model;
}

export function idsOf(items: { id: string }[]): string[] {
  return items.map(({ id }) => id);
}

export function firstVariable({ variables }: Description): string {
  return (variables[0] as Quantity).id;
}

/** The numbers and the formula in a model's equations. */
export function termsOf({ parameters, formula }: Makeup): Pick<Parameter, "key" | "symbol" | "label">[] {
  return formula ? [...parameters, formula] : parameters;
}

/** Those of every model, each once. */
export function everyTerm({ makeups }: Catalogue): ReturnType<typeof termsOf> {
  return [...new Map(makeups.flatMap(termsOf).map((term) => [term.key, term])).values()];
}

/** The stiff terms of every model, each once. */
export function everyStiffTerm({ makeups }: Catalogue): Term[] {
  return [...new Map(makeups.flatMap(({ terms }) => terms).map((term) => [term.key, term])).values()];
}

/** The model of a setup and all its terms. A stiff term that is off is `null`, so that no preset brings it back. */
export function wholeLaw({ catalogue, setup }: Description): Setup {
  const makeup = makeupOf(catalogue, setup.model);
  const keys = [
    "model",
    ...(setup.equations ? ["equations"] : []),
    ...[...termsOf(makeup), ...makeup.terms].map(({ key }) => key),
  ];
  return Object.fromEntries(keys.map((key) => [key, termValue({ setup }, key) ?? null]));
}

/** Like `wholeLaw`, without what a setup of one's own has by default. */
export function lawOf(about: Description): Setup {
  const { model, parameters } = about.catalogue;
  const usual = (key: string) => (key === "model" ? model[0]?.id : parameters.find((p) => p.key === key)?.default);
  return Object.fromEntries(Object.entries(wholeLaw(about)).filter(([key, value]) => value !== (usual(key) ?? null)));
}
