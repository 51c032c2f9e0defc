/** Water and the ground under it, from the side and from above. */

import { paintRelief } from "#solver";
import type { Layer } from "../../plot/chart.ts";
import { extent, padded } from "../../plot/range.ts";

/** The colour of land in full light. It is the same in both themes, as the other colours of a map are. */
const LAND = [226, 204, 164];
/** The sum of a relief's red, green and blue that counts as full light. */
const FULL_LIGHT = 520;

export function groundLayers(x: ArrayLike<number>, bed: ArrayLike<number>): Layer[] {
  return [
    { kind: "area", x, y: bed, colour: "ground" },
    { kind: "line", x, y: bed, stroke: { colour: "muted", width: 1 } },
  ];
}

/** Paints land into a map where its `values` are NaN: in relief if there is a `bed`. `aspect` is Δy/Δx. */
export function withLand(map: ImageData, values: Float64Array, bed?: Float64Array, aspect = 1): ImageData {
  if (!values.some(Number.isNaN)) return map;
  const { width, height, data } = map;
  const relief = bed && paintRelief(bed, width, ...padded(extent(bed), 0), aspect).data;
  for (let cell = 0; cell < values.length; cell++) {
    if (!Number.isNaN(values[cell])) continue;
    const at = 4 * ((height - 1 - Math.floor(cell / width)) * width + (cell % width));
    const light = relief ? relief.subarray(at, at + 3).reduce((sum, part) => sum + part) / FULL_LIGHT : 1;
    data.set([...LAND.map((part) => part * (0.4 + 0.6 * light)), 255], at);
  }
  return map;
}
