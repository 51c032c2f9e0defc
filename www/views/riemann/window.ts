/** How much of a phase plane is seen. */

import type { PlaneSummary, RiemannSummary } from "#solver";
import { contains, extent, padded, type Range } from "../../plot/range.ts";
import { fieldOf } from "../parts/charts.ts";
import type { Context } from "../view.ts";
import type { Window } from "./charts.ts";
import { showsLoci } from "./loci.ts";

/** A range stays as it is while it holds what is used, and is not much too large for that. */
function settled(known: Range | undefined, used: Range, fresh: Range): Range {
  const roomy = known && contains(known, [used[0] * 1.08, used[1] * 1.08]);
  return roomy && known[1] - known[0] < 8 * (used[1] - used[0]) ? known : fresh;
}

/** It holds the states, with room to move them, and either the origin or the graph between its ends. */
export function windowFor(context: Context, solved: RiemannSummary, plane: PlaneSummary, known?: Window): Window {
  const states = [...solved.sides, ...solved.waves.flatMap(({ sides }) => sides)];
  const along = (axis: 0 | 1) => states.map((state) => state[plane.places[axis]] as number);
  if (plane.graph.length) {
    const used = extent(along(0));
    const x = settled(known?.[0], used, padded(used, 0.15));
    const seen = plane.graph.flatMap(([at, value]) => (contains(x, [at, at]) ? value : []));
    return [x, padded(extent([...seen, ...along(1)]), 0.1)];
  }
  const range = (axis: 0 | 1) => {
    const used = extent([0, ...along(axis)]);
    const { positive } = fieldOf(context, plane.axes[axis]);
    // A locus and an integral curve part only far from their state.
    const [factor, margin] = showsLoci(context) ? [2, 1.2] : [1.5, 0.4];
    return settled(known?.[axis], used, positive ? [0, factor * used[1] || 1] : padded(used, margin));
  };
  return [range(0), range(1)];
}
