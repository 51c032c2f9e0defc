/** How large a scene's runs are, and the same scene on a grid that any device can hold. */

import { type Description, planStudy } from "#solver";
import { sketch } from "./bulk.ts";
import { cellsOf } from "./opening.ts";
import type { Resolved } from "./resolve.ts";
import { numbers, type Scene } from "./scene.ts";

/** The most cells, in all runs together, that a link may start unasked. They take about 200 MB. */
export const ORDINARY_CELLS = 2_000_000;
/** The cells of one run on the coarser grid, at most: on a line, and in the plane. */
const MODEST_CELLS = [1600, 200 * 200] as const;

function cellsIn({ axes }: Description): number {
  return axes.reduce((product, [, , count]) => product * count, 1);
}

/** A study runs each variant on its finest grid, and may need a reference that is finer still. */
function cellsInStudy({ scene, about, variants }: Resolved): number {
  const { cells, reference = 0 } = planStudy(sketch(scene.setup), numbers(scene.options.grids));
  const scaled = (count: number) => cellsIn(about) * (count / (about.axes[0]?.[2] ?? 1)) ** about.axes.length;
  return variants.length * scaled(Math.max(...cells)) + scaled(reference);
}

export function cellsInAll(shown: Resolved): number {
  if (shown.scene.view === "convergence") return cellsInStudy(shown);
  return shown.variants.reduce((sum, { about }) => sum + cellsIn(about), 0);
}

/** Keeps the shape of the cells. Lists of grids go back to the usual ones, and a saved state no longer fits. */
export function coarser({ scene, about }: Resolved): Scene {
  const [across, dimensions] = [about.axes[0]?.[2] ?? 0, about.axes.length];
  const share = (MODEST_CELLS[dimensions > 1 ? 1 : 0] / cellsIn(about)) ** (1 / dimensions);
  const count = Math.max(about.catalogue.minCells, Math.round(across * share));
  const { grids, resume, values, ...options } = scene.options;
  return {
    view: scene.view,
    setup: share < 1 ? { ...scene.setup, cells: cellsOf(sketch(scene.setup), count) } : scene.setup,
    options: options.vary === "cells" ? options : { ...options, values },
  };
}
