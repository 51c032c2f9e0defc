/** The colour and the dash that each method has everywhere. */

import type { Description } from "#solver";
import { type Stroke, seriesStroke } from "../plot/palette.ts";
import { hasLimiter, limiterOf } from "./limiter.ts";
import { isOn } from "./switches.ts";

/**
 * There are more methods than colours that every reader can tell apart. So methods that are taught together have
 * different colours, and those that share one have different dashes.
 */
const STROKES: Record<string, Stroke> = {
  ri: seriesStroke(0),
  cp: seriesStroke(1),
  lcd: seriesStroke(2),
  cri: seriesStroke(3),
  godunov: seriesStroke(4),
  muscl: seriesStroke(5),
  roe: seriesStroke(6),
  llf: seriesStroke(7),
  hll: { colour: "purple", dash: [12, 3, 3, 3] },
  hllc: { colour: "red", dash: [3, 2.5] },
  "roe-unfixed": { colour: "amber", dash: [16, 3] },
  "lax-friedrichs": { colour: "purple", dash: [7, 4] },
  "lax-wendroff": { colour: "red" },
  maccormack: { colour: "grey", dash: [3, 2.5] },
  nonconservative: { colour: "red", dash: [8, 3, 2, 3] },
};

/** Among limiters, the default and none keep the strokes of MUSCL and of Lax–Wendroff. */
const LIMITERS: Record<string, Stroke | undefined> = {
  mc: STROKES.muscl,
  none: STROKES["lax-wendroff"],
  minmod: { colour: "green", dash: [9, 2.5] },
  "van-leer": { colour: "purple", dash: [2, 3] },
  superbee: { colour: "blue", dash: [13, 4] },
};
const TYPED_LIMITERS = [7, 6, 3, 1, 0, 4, 2, 5].map(seriesStroke);

/** WENO of first order is named after its flux. */
function methodIdOf(about: Description): string {
  const { scheme, order, flux } = about.setup;
  if (hasLimiter(about) && limiterOf(about) === "none") return "lax-wendroff";
  if (about.catalogue.idle.includes("order") || order !== 1) return scheme;
  return flux === "roe" && !isOn(about, "entropyFix") ? "roe-unfixed" : flux;
}

export function strokeOf(about: Description): Stroke {
  return STROKES[methodIdOf(about)] ?? seriesStroke(0);
}

/** For each of the limiters that are compared. */
export function limiterStrokes(limiters: string[]): Stroke[] {
  const typed = TYPED_LIMITERS.values();
  return limiters.map((limiter) => LIMITERS[limiter] ?? (typed.next().value as Stroke));
}
