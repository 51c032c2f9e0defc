/** The bed under a liquid, and where water has left it dry. */

import type { Description, Makeup } from "#solver";
import { extent } from "../plot/range.ts";
import { idsOf, makeupOf, offersOf } from "./law.ts";

/** Water that is less deep than this share of the deepest is drawn as none. It would fill less than a pixel. */
const DRY = 1e-3;

/** The fields that are the height of the bed and the level of the surface, if the setup has a bed. */
export function groundOf(about: Description): { bed: string; level: string } | undefined {
  const [bed = "", level = ""] = offersOf(about).ground ?? [];
  return about.fields.some(({ id, group }) => id === bed && group === "ground") ? { bed, level } : undefined;
}

/** The variable that is a depth of water, and may be zero. Layers must not run dry. */
export function depthIn({ offers }: Makeup): string | undefined {
  return offers.ground && !offers.layers.length ? offers.surface : undefined;
}

export function depthOf({ catalogue, setup }: Description): string | undefined {
  return depthIn(makeupOf(catalogue, setup.model));
}

/** The field that is the height of a liquid's surface, over the bed if there is one. */
export function levelOf(about: Description): string | undefined {
  return groundOf(about)?.level ?? offersOf(about).surface;
}

/** Whether a field means nothing on dry ground, as a velocity or the level of the surface does. */
export function needsWater(about: Description, id: string): boolean {
  return !!depthOf(about) && ![...idsOf(about.conserved), offersOf(about).ground?.[0]].includes(id);
}

/** The values, with NaN where the ground is dry. */
export function whereWet(values: Float64Array, depths: ArrayLike<number>): Float64Array {
  const least = DRY * extent(depths)[1];
  return values.map((value, cell) => ((depths[cell] as number) <= least ? Number.NaN : value));
}

/** The fields, and those that drawing them takes. */
export function withGround(about: Description, fields: string[]): string[] {
  const [depth, ground] = [depthOf(about), groundOf(about)];
  const depths = depth && fields.some((id) => needsWater(about, id)) ? [depth] : [];
  return [...new Set([...fields, ...depths, ...(ground && fields.includes(ground.level) ? [ground.bed] : [])])];
}
