/** Where the films' Riemann problem has no classical solution. */

import { riemannObstacles, type Setup } from "#solver";
import type { Layer, LegendEntry } from "../../plot/chart.ts";
import { type Colour, PALETTES } from "../../plot/palette.ts";
import type { Range } from "../../plot/range.ts";

/** In the order of the codes of `riemannObstacles`. */
const OBSTACLES: [string, Colour][] = [
  ["Resonance", "amber"],
  ["Delta shock", "purple"],
  ["Rupture", "sky"],
  ["Unknown for μ > 0", "muted"],
];
const LATTICE = 64;

/** Where the state on one `side` has no classical solution, and the legend for that. */
export function shading(setup: Setup, side: number, layer: number, [x, y]: [Range, Range]): [Layer, LegendEntry[]] {
  const codes = riemannObstacles(setup, side, layer, [...x, ...y], LATTICE);
  const tints = OBSTACLES.map(([, colour]) =>
    [1, 3, 5].map((at) => Number.parseInt(PALETTES.light[colour].slice(at, at + 2), 16)),
  );
  const image = new ImageData(LATTICE, LATTICE);
  for (const [point, code] of codes.entries()) {
    const row = LATTICE - 1 - Math.floor(point / LATTICE);
    if (code) image.data.set([...(tints[code - 1] as number[]), 56], 4 * (row * LATTICE + (point % LATTICE)));
  }
  const seen = OBSTACLES.filter((_, index) => codes.includes(index + 1));
  return [
    { kind: "image", image, x, y },
    seen.map(([label, colour]) => ({ label, stroke: { colour }, dots: "shade" })),
  ];
}
