/** The runs of a scene: its setup, with the key `vary` taking each of `values`. */

import type { Description, Entry, Setup } from "#solver";
import { MOST_SERIES, type Stroke, seriesStroke } from "../plot/palette.ts";
import { described, refined } from "./bulk.ts";
import { asValue, evaluated, items, oneOf, refuse, type Scene } from "./scene.ts";

export interface Variant {
  label: string;
  setup: Setup;
  about: Description;
  stroke: Stroke;
}

const CHOICES = ["scheme", "order", "weights", "integrator", "flux", "model"] as const;

export const VARIED = {
  scheme: "Scheme",
  cells: "Resolution",
  order: "Order",
  weights: "Weights",
  integrator: "Time stepping",
  flux: "Flux",
  safeguards: "Safeguards",
  model: "Model",
  k: "k = α/β",
  alpha: "α",
  beta: "β",
  mu: "μ",
};
export type Varied = keyof typeof VARIED;

/** The values of a key that has only a few. */
export function entriesOf(vary: string, about: Description): Entry[] | undefined {
  const key = CHOICES.find((choice) => choice === vary);
  const entry = (id: string, label: string): Entry => ({ id, label, description: "", unavailable: undefined });
  if (vary === "safeguards") return [entry("true", "With safeguards"), entry("false", "As printed")];
  if (key === "order") return about.catalogue.order.map((order) => ({ ...order, label: `${order.label} order` }));
  return key && about.catalogue[key];
}

export function usualValues(vary: string, about: Description): string {
  const cells = about.axes[0]?.[2] ?? 0;
  const [least, entries] = [about.catalogue.minCells, entriesOf(vary, about)];
  if (entries) return entries.flatMap((entry) => (entry.unavailable ? [] : entry.id)).join();
  if (vary === "cells")
    return [...new Set([4, 2, 1].map((share) => Math.max(least, Math.round(cells / share))))].join();
  return vary === "mu" ? "0,0.1,0.2,0.4" : "0.25,0.5,1,2,4";
}

function varied(setup: Setup, vary: Varied, text: string): Setup {
  const value = Number.isFinite(evaluated(text)) && vary !== "safeguards" ? evaluated(text) : asValue(text);
  if (vary === "cells" && typeof value === "number") return refined(setup, value);
  // Each model takes its own default scheme and flux.
  if (vary === "model") return { ...setup, scheme: undefined, flux: undefined, model: value as Setup["model"] };
  if (vary !== "k") return { ...setup, [vary]: value };
  if (typeof value !== "number" || !(value > 0)) refuse("values", `k must be a positive number, not "${text}"`);
  // As in the paper, the smaller of the two is 1.
  return { ...setup, alpha: Math.max(value, 1), beta: Math.max(1 / value, 1) };
}

export function variantsOf({ setup, options }: Scene, about: Description): Variant[] {
  const vary = oneOf("vary", options.vary ?? "scheme", Object.keys(VARIED) as Varied[]);
  const values = options.vary ? [...new Set(items(options.values))] : [about.setup.scheme];
  if (!values.length || values.length > MOST_SERIES) refuse("values", `must list from 1 to ${MOST_SERIES} values`);
  const entries = entriesOf(vary, about);
  return values.map((text, index) => {
    const variant = options.vary ? varied(setup, vary, text) : setup;
    const own = options.vary ? described(variant) : about;
    const id = options.vary ? String(Reflect.get(own.setup, vary)) : text;
    const number = vary === "cells" ? `${text} cells` : `${vary === "k" ? vary : VARIED[vary]} = ${text}`;
    const place = entries?.findIndex((entry) => entry.id === id) ?? index;
    return { label: entries?.[place]?.label ?? number, setup: variant, about: own, stroke: seriesStroke(place) };
  });
}
