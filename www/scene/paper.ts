/** What links can say of the laws that the paper is about, beyond the keys of a setup. */

import type { Setup } from "#solver";

/** The paper's k, which a sweep can vary in place of the two parameters that it is the ratio of. */
export const RATIO = {
  key: "k",
  label: "k = α/β",
  sets: ["alpha", "beta"],
  values: "0.25,0.5,1,2,4",
  hint: "The smaller of α and β is 1. So for k ≤ 1 only β changes, which leaves the lower film alone.",
  setup: (k: number): Setup => ({ alpha: Math.max(k, 1), beta: Math.max(1 / k, 1) }),
};

/** The runs of a released link that has `vary` and no `values`. Later additions to the catalogue stay out of them. */
export const USUAL_RUNS: Record<string, string[]> = {
  scheme: ["ri", "cp", "lcd", "cri", "godunov"],
  order: ["3", "5", "7"],
  flux: ["llf", "hll"],
  integrator: ["rk3", "rk4"],
};

/** Each of these is the pair of fields with the suffixes 1 and 2. */
export const ARROWS = { b: "Gradient b", q: "Gradient q", u: "Lower velocity", v: "Upper velocity" };
