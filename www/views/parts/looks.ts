/** Which fields a law shows first, and how large. */

import type { Description, Setup } from "#solver";
import { type Chart, isMap } from "../../plot/chart.ts";
import { firstVariable, isLayered, offersOf } from "../../scene/law.ts";

/** The presets that open in relief. */
const IN_RELIEF = ["three-craters", "island"];

export function opensInRelief({ problem = "" }: Setup): boolean {
  return IN_RELIEF.includes(problem);
}

/** The field in which schemes differ the most. */
export function tellingField(about: Description): string {
  return offersOf(about).compared ?? firstVariable(about);
}

/** The first chart leads. Layers on a line have a picture of their own for that, and their curves are equals. */
export function arranged(about: Description, charts: Chart[]): Chart[] {
  const [first, ...others] = charts;
  if (!first || (isLayered(about) && !isMap(first))) return charts;
  if (isMap(first)) return [{ ...first, shape: "hero" }, ...others];
  const tall = (chart: Chart): Chart => ({ ...chart, shape: chart.shape ?? "tall" });
  if (!others.length) return [tall(first)];
  return [{ ...first, shape: first.shape ?? "wide" }, ...(others.length > 1 ? others : others.map(tall))];
}
