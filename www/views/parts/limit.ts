/** The hyperbolic limit of runs with stiff terms, whose exact solution is drawn beside them. */

import type { Setup } from "#solver";
import { described } from "../../scene/bulk.ts";
import { idsOf } from "../../scene/law.ts";
import type { Resolved } from "../../scene/resolve.ts";
import { isStiff, withLength } from "../../scene/stiff.ts";
import { type Variant, variedKeys } from "../../scene/variants.ts";

interface Limit {
  setup: Setup;
  fields: string[];
}

const limits = new WeakMap<Variant[], Limit | undefined>();

export function anyStiff({ variants }: Resolved): boolean {
  return variants.some(({ about }) => isStiff(about));
}

function find(shown: Resolved): Limit | undefined {
  const { scene, about } = shown;
  const differ = about.catalogue.parameters.some(({ key }) => variedKeys(shown).includes(key));
  // A table takes long to read.
  if (!anyStiff(shown) || differ || about.axes.length > 1 || "x" in about.setup.initial) return undefined;
  const setup = { ...withLength(scene.setup, about, 0), exact: undefined };
  return { setup, fields: idsOf(described(setup).fields) };
}

/** The setup without the terms, if some run on a line has them and all have the same limit. */
export function limitOf(shown: Resolved): Limit | undefined {
  if (!limits.has(shown.variants)) limits.set(shown.variants, find(shown));
  return limits.get(shown.variants);
}
