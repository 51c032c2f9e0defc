/** What the views do for the thin films alone. Nothing outside this folder names their fields or parameters. */

import type { Description, Setup } from "#solver";

export const FILM_TITLE = "Two-layer thin film";
export const [LOWER, SURFACE] = ["f", "surface"];
export const THICKNESSES = [LOWER, "g"];
/** The field that jumps at the most waves. */
export const TELLING = "q";

/** Each of these is the pair of fields with the suffixes 1 and 2. */
export const ARROWS = { b: "Gradient b", q: "Gradient q", u: "Lower velocity", v: "Upper velocity" };

/** The paper's k, which a sweep can vary in place of the two parameters that it is the ratio of. */
export const RATIO = {
  key: "k",
  label: "k = α/β",
  sets: ["alpha", "beta"],
  values: "0.25,0.5,1,2,4",
  hint: "The smaller of α and β is 1. So for k ≤ 1 only β changes, which leaves the lower film alone.",
  setup: (k: number): Setup => ({ alpha: Math.max(k, 1), beta: Math.max(1 / k, 1) }),
};

/** The parameters with which no exact solution is known. */
export const INEXACT = ["mu"];

/** The runs of a released link that has `vary` and no `values`. Later additions to the catalogue stay out of them. */
export const USUAL_RUNS: Record<string, string[]> = {
  scheme: ["ri", "cp", "lcd", "cri", "godunov"],
  order: ["3", "5", "7"],
  flux: ["llf", "hll"],
  integrator: ["rk3", "rk4"],
};

/** The presets that open in relief. */
export const IN_RELIEF = ["three-craters"];

/** The state on a line that ripples along x see in the vector model. */
export const ALONG_X = ["f", "b1", "g", "q1"];

/** In the plane, only the vector model has the gradients that the terms are made of. */
export function takesStiffTerms(model: string, planar: boolean): boolean {
  return !planar || isVector(model);
}

export function isFilm({ fields }: Description): boolean {
  return fields.some(({ id }) => id === SURFACE);
}

/** The vector model exists only in the plane, and of its variables it conserves only the thicknesses. */
export function isVector(model?: string): boolean {
  return model === "vector";
}
