/** What a typed law costs, over the built-in law that it spells out. */

import type { Setup } from "#solver";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, waves } from "./timing.ts";

const U = { u: "0.5 + 0.2*sin(x)" };
const BURGERS: Setup = { model: "burgers", initial: U };
const FILMS: Setup = {
  model: "system",
  equations: {
    unknowns: ["f", "b", "g", "q"],
    let: { U: "f*b/2", V: "f*b + g*q/2" },
    flux: ["U*f", "U*b", "V*g", "V*q"],
    positive: ["f", "g"],
    invariants: ["f/b", "f*b", "q/g", "g*q"],
    inverse: ["sqrt(w1*w2)", "w2/sqrt(w1*w2)", "sqrt(w4/w3)", "w3*sqrt(w4/w3)"],
  },
};
const EULER: Setup = { model: "euler", initial: { rho: "1 + 0.1*sin(x)", u: "0.1*cos(x)", p: "1 + 0.1*cos(x)" } };
const GAS: Setup = {
  model: "system",
  equations: {
    unknowns: ["rho", "m", "E"],
    let: { u: "m/rho", p: "0.4*(E - m*u/2)" },
    flux: ["m", "m*u + p", "(E + p)*u"],
    positive: ["rho", "p"],
  },
  initial: { rho: "1 + 0.1*sin(x)", m: "0.1*cos(x)", E: "2.5 + 0.25*cos(x)" },
};

type Case = [name: string, typed: Setup, builtIn: Setup];

const withSchemes = (name: string, typed: Setup, builtIn: Setup, schemes: Setup["scheme"][]) =>
  schemes.map((scheme): Case => [`${name}, ${scheme}`, { ...typed, scheme }, { ...builtIn, scheme }]);

const CASES: Case[] = [
  ["u²/2 as a scalar flux", { model: "scalar", fluxFunction: "u^2/2", initial: U }, BURGERS],
  ["u²/2 as a system", { model: "system", equations: { unknowns: ["u"], flux: ["u^2/2"] }, initial: U }, BURGERS],
  ...withSchemes("the films", FILMS, {}, ["cp", "ri", "lcd", "muscl"]),
  ...withSchemes("a gas", GAS, EULER, ["cp", "lcd", "muscl"]),
];

export async function typed({ page }: Bench): Promise<void> {
  const times = await inWasm(
    page,
    CASES.flatMap(([, ...setups]) => setups.map((setup): [string, Setup] => [SIMD, waves(2000, setup)])),
  );
  const rows = CASES.map(([name], n) => [name, times[2 * n], times[2 * n + 1], ratio(times[2 * n], times[2 * n + 1])]);
  print("Typed laws in wasm per cell and stage, 2,000 cells", ["law", "typed, ns", "built in, ns", "ratio"], rows);
}
