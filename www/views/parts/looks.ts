/** Which fields a law shows first, and how large. */

import type { Description, Setup } from "#solver";
import type { Chart } from "../../plot/chart.ts";
import { firstVariable } from "../../scene/law.ts";
import { IN_RELIEF, isFilm, isVector, SURFACE, TELLING } from "../films/film.ts";

/** The field that is the height of a liquid, if there is one. */
export function heightField(about: Description): string | undefined {
  if (isFilm(about)) return SURFACE;
  return about.setup.model === "shallow-water" ? firstVariable(about) : undefined;
}

export function opensInRelief({ problem = "" }: Setup): boolean {
  return IN_RELIEF.includes(problem);
}

/** The field in which schemes differ the most. */
export function tellingField(about: Description): string {
  return isFilm(about) && !isVector(about.setup.model) ? TELLING : firstVariable(about);
}

/** One or two curves are tall, and the first of three leads. The films have a picture of their own for that. */
export function arranged(about: Description, charts: Chart[]): Chart[] {
  if (isFilm(about) || charts.length > 3) return charts;
  return charts.map((chart, index) => {
    if (chart.shape === "map") return index || charts.length === 2 ? chart : { ...chart, shape: "hero" };
    if (charts.length < 3) return { ...chart, shape: chart.shape ?? "tall" };
    return index ? chart : { ...chart, shape: chart.shape ?? "wide" };
  });
}
