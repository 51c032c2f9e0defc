/** The key `exact`, which holds only for the problem that it was written for. */

import type { Catalogue, Description, Setup } from "#solver";
import { keyOf } from "./bulk.ts";
import { FORCING } from "./forcing.ts";
import { everyStiffTerm, everyTerm, idsOf } from "./law.ts";

/** The keys that say which problem is solved. */
function posingKeys(catalogue: Catalogue): string[] {
  const terms = [...everyTerm(catalogue), ...everyStiffTerm(catalogue)].map(({ key }) => key);
  return ["problem", "model", "domain", "boundary", "initial", ...FORCING, ...terms];
}

/** A setup that grew from the one `before`, without that one's solution if it poses another problem. */
export function withoutStaleExact(setup: Setup, before: Setup, { catalogue, setup: full }: Description): Setup {
  if (!setup.exact || setup.exact !== before.exact) return setup;
  const kept = (key: string) => {
    const value = keyOf(Reflect.get(setup, key));
    return [before, full].some((old) => keyOf(Reflect.get(old, key)) === value);
  };
  return posingKeys(catalogue).every(kept) ? setup : { ...setup, exact: undefined };
}

/** Whether the key leaves out a field. Fields other than the variables need all of those. */
export function exactLacks({ setup: { exact }, variables }: Description, field: string): boolean {
  const ids = idsOf(variables);
  return !!exact && (ids.includes(field) ? [field] : ids).some((id) => !(id in exact));
}
