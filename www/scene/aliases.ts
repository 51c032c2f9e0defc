/** Setups that name a method as the books do. */

import type { Description, Setup } from "#solver";

/** Whether the scheme is named after a flux, as `upwind` is, and so stands for an order and a flux. */
export function isNamedAfterFlux({ scheme }: Setup, { setup, catalogue }: Description): boolean {
  const letters = (name = "") => name.toLowerCase().replace(/[^a-z]/g, "");
  const own = catalogue.scheme.find(({ id }) => id === setup.scheme);
  return !!scheme && ![own?.id, own?.label].map(letters).includes(letters(scheme));
}

/** The setup with the keys that such a scheme stands for, so that each menu can change its own. */
export function withOwnNames(setup: Setup, about: Description): Setup {
  const { scheme, order, flux } = about.setup;
  return isNamedAfterFlux(setup, about) ? { ...setup, scheme, order, flux } : setup;
}
