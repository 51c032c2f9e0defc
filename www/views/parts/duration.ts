import { brief } from "../../plot/format.ts";
import type { Cell } from "../../ui/table.ts";

/** A table's cell in milliseconds. */
export function duration(seconds: number | undefined): Cell {
  const known = seconds !== undefined && Number.isFinite(seconds);
  return { text: known ? brief(1000 * seconds, 3) : "–", value: seconds && 1000 * seconds };
}
