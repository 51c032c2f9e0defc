/** Where the page starts: its first scene, and the first method and grid of a problem in the plane. */

import { type Description, describe, refine, type Setup, Simulation } from "#solver";
import { offersOf } from "./law.ts";
import { withMethod } from "./methods.ts";
import type { Scene } from "./scene.ts";

/** What an address without a fragment shows. */
export const OPENING: Scene = { view: "solution", setup: { problem: "flowing-ridges" }, options: { loop: "on" } };

/** The cells along x with which a run in the plane plays smoothly, even on a phone. */
const SMOOTH_CELLS = 100;
/** The cells times stages of MUSCL that one slow core computes in about the time that a run is played for. */
const SMOOTH_WORK = 6e7;
/** A stage of WENO sweeps both axes, and costs about so many of MUSCL's. */
const WENO_COST = 3;
/** The speed of one to four cores. Further ones do not count, since a phone's are slow. */
const SPEEDS = [1, 1.7, 2.4, 3.1];
/** A grid that is coarser than the preset's has a multiple of so many cells along x. */
const ROUND_CELLS = 50;
/** The cells along x of the run whose first step tells the number of steps. */
const TRIAL_CELLS = 24;

/** The value of `cells` that gives `count` cells along x, and keeps their shape. */
export function cellsOf(setup: Setup, count: number): Setup["cells"] {
  const { cells } = refine(setup, count);
  return typeof cells !== "number" && cells[0] === cells[1] ? count : cells;
}

/** A problem in the plane on a grid that suits any method, or several runs at once; any other as it is. */
export function coarse(setup: Setup): Setup {
  const [x, y] = describe(setup).axes;
  return x && y && x[2] > SMOOTH_CELLS ? { ...setup, cells: cellsOf(setup, SMOOTH_CELLS) } : setup;
}

function isTextbookPlane(about: Description): boolean {
  return about.axes.length > 1 && !offersOf(about).paper;
}

/**
 * The films start on the paper's settings, and a run on a line is quick on any. So is one with formulas for its
 * solution, where the solver would hold up the page for a second to tell whether they are smooth.
 */
export function startsFastest(about: Description): boolean {
  return isTextbookPlane(about) && !about.setup.exact;
}

/** The most cells along x that play smoothly. The work is counted and not timed, so a device always gets the same. */
function smoothCells(setup: Setup, cores: number): number {
  const trial = new Simulation({ ...setup, cells: cellsOf(setup, TRIAL_CELLS) });
  const stages = (trial.stages * trial.endTime) / trial.stepSize;
  const work = trial.marks().length * stages * (setup.scheme === "muscl" ? 1 : WENO_COST);
  trial.free();
  const speed = SPEEDS[Math.min(cores, SPEEDS.length) - 1] ?? 1;
  return TRIAL_CELLS * Math.cbrt((SMOOTH_WORK * speed) / work);
}

/** A preset as the menu and the gallery start it: in the plane, on a grid up to its own that plays smoothly. */
export function playable(preset: Pick<Setup, "problem">, cores = globalThis.navigator?.hardwareConcurrency): Setup {
  const about = describe(preset);
  if (!isTextbookPlane(about)) return coarse(preset);
  const setup = startsFastest(about) ? withMethod(preset, about, "fastest") : preset;
  const most = smoothCells(setup, cores);
  if (most >= (about.axes[0]?.[2] ?? 0)) return setup;
  return { ...setup, cells: cellsOf(setup, ROUND_CELLS * Math.floor(most / ROUND_CELLS)) };
}
