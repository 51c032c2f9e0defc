/** The stiff terms that a setup can add to its law, and the one length that sets them all. */

import type { Description, Makeup, Setup, Term } from "#solver";
import type { Range } from "../plot/range.ts";
import { makeupOf } from "./law.ts";

/** It is no key of a setup, but a slider and `vary` set every term from it. */
export const LENGTH = {
  key: "delta",
  symbol: "δ",
  label: "smoothing",
  meaning: "The length over which the terms of the full model smooth a jump. At 0 they are off: the hyperbolic limit.",
};

/** The one parameter whose term is stiff. */
const VISCOSITY = "viscosity";

/** About how many times as much a step costs with the terms. */
export const STIFF_COST = 10;

/** Those that a model can have on a line, or in the plane. */
export function termsOffered({ terms, offers }: Makeup, planar: boolean): Term[] {
  return !planar || offers.termsInPlane ? terms : [];
}

/** Those that this setup can have. */
export function stiffTerms({ catalogue, setup, axes }: Description): Term[] {
  return termsOffered(makeupOf(catalogue, setup.model), axes.length > 1);
}

/** The values of `vary` that change the terms, with their symbols. */
export function stiffKeys(about: Description): Record<string, string> {
  const terms = stiffTerms(about);
  return Object.fromEntries((terms.length ? [LENGTH, ...terms] : []).map(({ key, symbol }) => [key, symbol]));
}

/** One number or a pair; none if the term is off. */
export function numbersOf(setup: Setup, key: string): number[] {
  return [Reflect.get(setup, key) ?? []].flat();
}

/** For a caption. A term that is off has an infinite number. */
export function numberText(setup: Setup, key: string): string {
  const numbers = numbersOf(setup, key);
  return numbers.length > 1 ? `(${numbers.join(", ")})` : String(numbers[0] ?? "∞");
}

export function hasStiffTerms(about: Description): boolean {
  return stiffTerms(about).some(({ key }) => numbersOf(about.setup, key).length);
}

export function isViscous({ setup }: Description): boolean {
  return !!setup[VISCOSITY];
}

export function isStiff(about: Description): boolean {
  return hasStiffTerms(about) || isViscous(about);
}

/** Whether a value of `vary` changes what makes the runs stiff. */
export function isStiffKey(about: Description, vary = ""): boolean {
  return vary === VISCOSITY || vary in stiffKeys(about);
}

/** Without anything that is stiff. */
export function hyperbolic(setup: Setup, about: Description): Setup {
  const viscous = about.catalogue.parameters.some(({ key }) => key === VISCOSITY);
  return { ...withLength(setup, about, 0), ...(viscous && { [VISCOSITY]: 0 }) };
}

function numberFor({ power }: Term, length: number): number {
  return Number((length ** -power).toPrecision(4));
}

/** With every term acting over this length, or at 0 with none. */
export function withLength(setup: Setup, about: Description, length: number): Setup {
  const numbers = stiffTerms(about).map((term) => [term.key, length ? numberFor(term, length) : null]);
  return { ...setup, ...Object.fromEntries(numbers) };
}

/** The lengths over which the terms act, each once. That of a term which is off is 0. */
export function lengthsOf(about: Description): number[] {
  const lengths = stiffTerms(about).flatMap(({ key, power }) => {
    const numbers = numbersOf(about.setup, key);
    return numbers.length ? numbers.map((number) => Number((number ** (-1 / power)).toPrecision(3))) : 0;
  });
  return [...new Set(lengths)];
}

/** The lengths worth trying: from one cell to a tenth of the domain, or to four cells of a coarse grid. */
export function lengthRange({ axes }: Description): Range {
  const cell = Math.max(...axes.map(([start, end, cells]) => (end - start) / cells));
  return [cell, Math.max(4 * cell, ...axes.map(([start, end]) => (end - start) / 10))];
}

/** The values of one of the `stiffKeys` for three lengths: around the setup's own, or else of a few cells. */
export function usualStiffValues(vary: string, about: Description): number[] {
  const middle = Math.max(...lengthsOf(about)) || Number((3 * lengthRange(about)[0]).toPrecision(1));
  const term = stiffTerms(about).find(({ key }) => key === vary);
  const number = term ? (numbersOf(about.setup, vary)[0] ?? numberFor(term, middle)) : middle;
  return [0.5, 1, 2].map((factor) => number * factor ** (term ? -term.power : 1));
}
