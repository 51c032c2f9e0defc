/** What acts on a law from outside: a bed, sources, and sides with given values. */

import type { Setup } from "#solver";

/** Numbers or formulas, by the names of what they give. */
export type Values = Readonly<Record<string, string | number>>;
type Bed = NonNullable<Setup["bed"]>;

/** The keys of the bed and of the sources. */
export const FORCING = ["bed", "source"];

export function forcingOf(setup: Setup): Setup {
  return Object.fromEntries(Object.entries(setup).filter(([key]) => FORCING.includes(key)));
}

export function drivenSides({ boundary }: Setup): [side: string, values: Values][] {
  const sides: [string, unknown][] = typeof boundary === "object" ? Object.entries(boundary) : [];
  return sides.filter((side): side is [string, Values] => typeof side[1] === "object");
}

function oneLine(formula: string | number): string {
  return String(formula).replace(/\s+/g, " ");
}

/** Its formula, or the size of its table. */
export function bedText(bed: Bed): string {
  return typeof bed === "object" ? `a table of ${bed.x.length} points` : oneLine(bed);
}

/** Such as `h = 0.33; hu = 0.18`. */
export function valuesText(values: Values, separator = "; "): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${oneLine(value)}`)
    .join(separator);
}

/** Each thing that acts on the setup, by a short name and in full. */
export function forcingWords(setup: Setup): { name: string; text: string }[] {
  const { bed = null, source } = setup;
  const height = (bed: Bed) => (typeof bed === "object" ? `from ${bedText(bed)}` : `z = ${bedText(bed)}`);
  return [
    ...(bed === null ? [] : [{ name: "bed", text: height(bed) }]),
    ...Object.entries(source ?? {}).map(([id, rate]) => ({ name: `source of ${id}`, text: oneLine(rate) })),
    ...drivenSides(setup).map(([side, values]) => ({ name: `${side} side`, text: valuesText(values) })),
  ];
}
