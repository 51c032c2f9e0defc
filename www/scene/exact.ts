/** The key `exact`, which holds only for the problem that it was written for. */

import type { Catalogue, Description, Setup } from "#solver";
import { keyOf } from "./bulk.ts";
import { FORCING } from "./forcing.ts";
import { everyStiffTerm, everyTerm, idsOf } from "./law.ts";
import { TOKENS } from "./system.ts";

/** The keys that say which problem is solved. */
function posingKeys(catalogue: Catalogue): string[] {
  const terms = [...everyTerm(catalogue), ...everyStiffTerm(catalogue)].map(({ key }) => key);
  return ["problem", "model", "equations", "domain", "boundary", "initial", ...FORCING, ...terms];
}

/** A setup that grew from the one `before`, without that one's solution if it poses another problem. */
export function withoutStaleExact(setup: Setup, before: Setup, { catalogue, setup: full }: Description): Setup {
  if (!setup.exact || setup.exact !== before.exact) return setup;
  // A solution that is written in a typed system's parameters holds for any values of them.
  const own = Object.keys({ ...full.equations?.parameters, ...full.equations?.let });
  const isGeneral = Object.values(setup.exact)
    .join()
    .match(TOKENS)
    ?.some((token) => own.includes(token));
  const posed = (setup: Setup, key: string) =>
    keyOf(key === "equations" && isGeneral ? { ...setup.equations, parameters: undefined } : Reflect.get(setup, key));
  const kept = (key: string) => [before, full].some((old) => posed(old, key) === posed(setup, key));
  return posingKeys(catalogue).every(kept) ? setup : { ...setup, exact: undefined };
}

/** Whether the key leaves out a field. Fields other than the variables need all of those. */
export function exactLacks({ setup: { exact }, variables }: Description, field: string): boolean {
  const ids = idsOf(variables);
  return !!exact && (ids.includes(field) ? [field] : ids).some((id) => !(id in exact));
}
