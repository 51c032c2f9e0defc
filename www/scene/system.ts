/** Typed systems: their parameters, which lie inside the key `equations`, and what tells one from another. */

import type { Description, Equations, Parameter, Setup } from "#solver";
import { sketch } from "./bulk.ts";
import type { Values } from "./forcing.ts";

/** The numbers and the names in a formula. A number comes first, so that its exponent is no name. */
export const TOKENS = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_]*/giu;

/** Starts the key of a typed parameter, so that a name such as `order` or `k` means nothing else to `vary`. */
const PREFIX = "parameters.";
/** A slider goes from a positive value divided by this to the value multiplied by it. */
const REACH = 5;

type Described = Pick<Description, "setup">;

/** Equations that stand alone. A setup may also hold only the parts in which it departs from its preset. */
export interface WholeEquations extends Equations {
  unknowns: readonly string[];
  flux: readonly (string | number)[];
  parameters?: Values;
  let?: Values;
}

export function equationsOf({ equations }: Setup): WholeEquations | undefined {
  return equations?.unknowns ? (equations as WholeEquations) : undefined;
}

export function isSystem({ setup }: Described): boolean {
  return !!setup.equations;
}

/** Every name that the user has given. */
export function namesIn({ unknowns, parameters, let: named }: WholeEquations): string[] {
  return [...unknowns, ...Object.keys({ ...parameters, ...named })];
}

/** A positive value stays so on its slider. Any other can change its sign. */
export function typedParameter(name: string, value: number): Parameter {
  const size = 2 * Math.abs(value) || 1;
  return {
    ...{ key: PREFIX + name, symbol: name, label: "parameter", meaning: "A parameter of these equations." },
    ...{ default: value, logarithmic: value > 0, range: value > 0 ? [value / REACH, value * REACH] : [-size, size] },
  };
}

export function typedParameters({ equations }: Setup): Parameter[] {
  return Object.entries(equations?.parameters ?? {}).map(([name, value]) => typedParameter(name, Number(value)));
}

export function isTypedKey(key: string): boolean {
  return key.startsWith(PREFIX);
}

export function typedValue(setup: Setup, key: string): number | undefined {
  return typedParameters(setup).find((parameter) => parameter.key === key)?.default;
}

/** The setup with a value for one of its own keys, or for a typed parameter. */
export function withValue(setup: Setup, key: string, value: unknown): Setup {
  if (!isTypedKey(key)) return { ...setup, [key]: value };
  const { equations } = setup;
  const parameters = { ...equations?.parameters, [key.slice(PREFIX.length)]: (value ?? "") as number | string };
  return { ...setup, equations: { ...equations, parameters } };
}

/** The same for two setups whose laws differ at most in the values of their parameters. */
export function lawKey({ setup: { model, equations } }: Described): string {
  return JSON.stringify([model, { ...equations, parameters: undefined }]);
}

/** What tells a table whose names to expect. */
export function namesFor({ setup }: Described): string | Setup {
  return setup.equations ? sketch(setup) : setup.model;
}

/** Such as `(m, m^2/rho + c^2*rho)`. */
export function listText(items: readonly (string | number)[]): string {
  return items.length > 1 ? `(${items.join(", ")})` : items.join();
}
