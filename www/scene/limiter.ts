/** The limiter of a run, which is one of the catalogue's or a formula in r. */

import type { Description } from "#solver";

/** The only scheme that has a limiter. */
export const LIMITED = "muscl";

/** A longer formula would fill a legend. */
const MOST_CHARACTERS = 44;

export function limiterOf({ setup, catalogue }: Description): string {
  return String(setup.limiter ?? catalogue.limiter[0]?.id);
}

export function hasLimiter({ catalogue }: Description): boolean {
  return !catalogue.idle.includes("limiter");
}

export function typedLimiter(about: Description): string | undefined {
  const limiter = limiterOf(about);
  return about.catalogue.limiter.some(({ id }) => id === limiter) ? undefined : limiter;
}

export function typedLimiterName(formula: string): string {
  return `φ = ${formula.length > MOST_CHARACTERS ? `${formula.slice(0, MOST_CHARACTERS - 1)}…` : formula}`;
}
