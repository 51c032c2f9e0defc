/** Which fields a law shows first, and how large. */

import type { Description, Setup } from "#solver";
import type { Chart } from "../../plot/chart.ts";
import { firstVariable, isLayered, offersOf } from "../../scene/law.ts";
import { IN_RELIEF } from "../films/film.ts";

export function opensInRelief({ problem = "" }: Setup): boolean {
  return IN_RELIEF.includes(problem);
}

/** The field in which schemes differ the most. */
export function tellingField(about: Description): string {
  return offersOf(about).compared ?? firstVariable(about);
}

/** One or two curves are tall, and the first of three leads. Layers have a picture of their own for that. */
export function arranged(about: Description, charts: Chart[]): Chart[] {
  if (isLayered(about) || charts.length > 3) return charts;
  return charts.map((chart, index) => {
    if (chart.shape === "map") return index || charts.length === 2 ? chart : { ...chart, shape: "hero" };
    if (charts.length < 3) return { ...chart, shape: chart.shape ?? "tall" };
    return index ? chart : { ...chart, shape: chart.shape ?? "wide" };
  });
}
