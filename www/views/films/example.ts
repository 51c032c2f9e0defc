/** The films that the editor starts from. */

import type { Setup } from "#solver";

export const EXAMPLE_TITLE = "A ridge that steepens";

export const EXAMPLE: Setup = {
  title: EXAMPLE_TITLE,
  ...{ domain: [-5, 5], boundary: "periodic", cells: 400, endTime: 2 },
  initial: { f: "1 + 0.5*exp(-x^2)", b: "0.5", g: "2", q: "0.5" },
};

const THICKNESSES = { f: "1 + 0.5*exp(-x^2)", g: "2" };

/** By model, and by the key of `initial`. */
export const FILM_DATA: Record<string, Record<string, string>> = {
  reduced: { ...THICKNESSES, b: "0.5", q: "1", left: "1.5, 1.6, 1.6, 2", right: "1.25, 1.15, 2, 2.1" },
  vector: { ...THICKNESSES, c1: "1 - 0.4*exp(-r^2)", c2: "1 - 0.5*exp(-r^2)" },
};
