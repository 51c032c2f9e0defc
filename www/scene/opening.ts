/** Where the page starts: its first scene, and the first grid of a problem in the plane. */

import { describe, refine, type Setup } from "#solver";
import type { Scene } from "./scene.ts";

/** What an address without a fragment shows. */
export const OPENING: Scene = { view: "solution", setup: { problem: "flowing-ridges" }, options: { loop: "on" } };

/** The cells along x with which a run in the plane plays smoothly, even on a phone. */
const SMOOTH_CELLS = 100;

/** The value of `cells` that gives `count` cells along x, and keeps their shape. */
export function cellsOf(setup: Setup, count: number): Setup["cells"] {
  const { cells } = refine(setup, count);
  return typeof cells !== "number" && cells[0] === cells[1] ? count : cells;
}

/** A problem in the plane on a grid that plays smoothly; any other as it is. */
export function playable(setup: Setup): Setup {
  const [x, y] = describe(setup).axes;
  return x && y && x[2] > SMOOTH_CELLS ? { ...setup, cells: cellsOf(setup, SMOOTH_CELLS) } : setup;
}
