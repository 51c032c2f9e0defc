/** The methods that the books name. The catalogue gives the keys of each. */

import type { Description, Setup } from "#solver";
import { withoutMethod } from "./methods.ts";
import { defined, oneOf, refuse } from "./scene.ts";

/** The keys of a method that hold for all the named ones that are shown together. */
export const SHARED_KEYS = ["cfl", "timeStep", "safeguards"];

/** From first order to high order. Each place goes to the first method that the law can use. */
const USUAL = [["upwind", "godunov", "rusanov"], ["lax-wendroff"], ["muscl"], ["weno"]];

export function isUsable({ catalogue }: Description, wanted: string): boolean {
  return catalogue.methods.some(({ id, unavailable }) => id === wanted && !unavailable);
}

export function usualMethods(about: Description): string[] {
  return USUAL.flatMap((ids) => ids.find((id) => isUsable(about, id)) ?? []);
}

export function withNamedMethod(setup: Setup, about: Description, text: string): Setup {
  const { methods } = about.catalogue;
  const ids = methods.map(({ id }) => id);
  const { label, keys, unavailable } = methods[ids.indexOf(oneOf("values", text, ids))] as (typeof methods)[number];
  if (unavailable) refuse("values", `${label} cannot be used here: ${unavailable}`);
  const shared = Object.fromEntries(SHARED_KEYS.map((key) => [key, Reflect.get(setup, key)]));
  return { ...withoutMethod(setup, about), ...keys, ...defined(shared) };
}
