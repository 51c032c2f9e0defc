/** Lengths of time as text. */

import { brief } from "../../plot/format.ts";
import type { Cell } from "../../ui/table.ts";

/** A table's cell in milliseconds. */
export function duration(seconds: number | undefined): Cell {
  const known = seconds !== undefined && Number.isFinite(seconds);
  return { text: known ? brief(1000 * seconds, 3) : "–", value: seconds && 1000 * seconds };
}

/** An estimate. */
export function roughly(seconds: number): string {
  if (seconds < 1) return "under 1 s";
  return seconds < 90
    ? `about ${Math.round(Number(seconds.toPrecision(2)))} s`
    : `about ${Math.round(seconds / 60)} min`;
}
