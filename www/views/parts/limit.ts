/** The hyperbolic limit of runs with stiff terms, whose exact solution is drawn beside them. */

import type { Setup } from "#solver";
import { described, sketch } from "../../scene/bulk.ts";
import { groundOf } from "../../scene/ground.ts";
import { idsOf, parametersOf } from "../../scene/law.ts";
import type { Resolved } from "../../scene/resolve.ts";
import { hyperbolic, isStiff, isStiffKey, isViscous } from "../../scene/stiff.ts";
import { type Variant, variedKeys } from "../../scene/variants.ts";

interface Limit {
  setup: Setup;
  fields: string[];
  label: string;
}

const limits = new WeakMap<Variant[], Limit | undefined>();

export function anyStiff({ variants }: Resolved): boolean {
  return variants.some(({ about }) => isStiff(about));
}

function find(shown: Resolved): Limit | undefined {
  const { scene, about } = shown;
  const differ = parametersOf(about).some(({ key }) => variedKeys(shown).includes(key) && !isStiffKey(about, key));
  // A table takes long to read.
  const tabled = "x" in about.setup.initial || sketch(scene.setup) !== scene.setup;
  // The films lie on a bed only with capillarity.
  if (!anyStiff(shown) || differ || about.axes.length > 1 || tabled || groundOf(about)) return undefined;
  const setup = { ...hyperbolic(scene.setup, about), exact: undefined };
  const label = shown.variants.some(({ about }) => isViscous(about)) ? "Inviscid limit" : "Hyperbolic limit";
  return { setup, fields: idsOf(described(setup).fields), label };
}

/** The setup without the terms, if some run on a line has them and all have the same limit. */
export function limitOf(shown: Resolved): Limit | undefined {
  if (!limits.has(shown.variants)) limits.set(shown.variants, find(shown));
  return limits.get(shown.variants);
}
