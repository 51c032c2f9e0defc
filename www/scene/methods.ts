/** Whole methods by name. Each is a few ordinary keys, in place of all those that choose a method. */

import { type Description, type Entry, fastest, type Setup } from "#solver";
import { type Stroke, seriesStroke } from "../plot/palette.ts";
import { described, sketch } from "./bulk.ts";
import { offersOf } from "./law.ts";
import { isStiff } from "./stiff.ts";

interface Method {
  label: string;
  /** In place of the label, for the laws of the paper. */
  paperLabel?: string;
  description: string;
  /** Its place among the colours. Two of them have that of their scheme. */
  series: number;
  keys(problem: Setup): Setup;
  obstacle?(about: Description): string | undefined;
}

function refusal(entries: Entry[], wanted: string): string | undefined {
  return entries.find(({ id }) => id === wanted)?.unavailable;
}

const METHODS = {
  paper: {
    label: "Default settings",
    paperLabel: "The paper's settings",
    description: "WENO of fifth order, with the weights of Jiang and Shu, the local Lax–Friedrichs flux and SSP-RK3.",
    series: 0,
    keys: () => ({}),
  },
  weno: {
    label: "Fastest WENO",
    paperLabel: "Fastest RI-WENO",
    description: "Z weights, the HLL flux, sharpened contacts, and SSP-RK(10,4) at CFL 3.",
    series: 4,
    keys: () => ({ weights: "z", flux: "hll", integrator: "rk104", cfl: 3, sharpen: true, timeStep: null }),
    obstacle: (about) =>
      isStiff(about)
        ? "stiff terms take their own time stepping"
        : (refusal(about.catalogue.scheme, "ri") ?? refusal(about.catalogue.flux, "hll")),
  },
  muscl: {
    label: "Plain MUSCL",
    description: "Second order in one step, with the MC limiter.",
    series: 5,
    keys: () => ({ scheme: "muscl" }),
    obstacle: ({ catalogue }) => refusal(catalogue.scheme, "muscl"),
  },
  fastest: {
    label: "Fastest here",
    description: "The settings that reach a given error soonest on this kind of problem.",
    series: 1,
    keys: (problem) => fastest(sketch(problem)),
  },
} satisfies Record<string, Method>;

export type MethodId = keyof typeof METHODS;
export const METHOD_IDS = Object.keys(METHODS) as MethodId[];

export function methodEntry(id: MethodId, about: Description): Entry {
  const { label, paperLabel = label, description, obstacle }: Method = METHODS[id];
  return { id, label: offersOf(about).paper ? paperLabel : label, description, unavailable: obstacle?.(about) };
}

export function methodStroke(id: MethodId): Stroke {
  return seriesStroke(METHODS[id].series);
}

/** `about` can describe any setup, since it only supplies the names of the keys. */
export function withoutMethod(setup: Setup, { catalogue }: Description): Setup {
  return Object.fromEntries(Object.entries(setup).filter(([key]) => !catalogue.methodKeys.includes(key)));
}

export function withMethod(setup: Setup, about: Description, id: MethodId): Setup {
  const problem = withoutMethod(setup, about);
  return { ...problem, ...METHODS[id].keys(problem) };
}

/** Whether two runs of one problem agree in every setting that has an effect. */
export function sameMethod(a: Description, b: Description): boolean {
  const { methodKeys, idle } = a.catalogue;
  return methodKeys.every((key) => idle.includes(key) || Reflect.get(a.setup, key) === Reflect.get(b.setup, key));
}

/** Which of the two methods that the page switches between a setup has, if either. */
export function methodOf(setup: Setup, about: Description): MethodId | undefined {
  // Most setups state no method, and a slider asks at every move.
  if (about.catalogue.methodKeys.every((key) => Reflect.get(setup, key) === undefined)) return "paper";
  return (["paper", "fastest"] as const).find((id) => sameMethod(about, described(withMethod(setup, about, id))));
}

/** The setup without the parts of its method that its equations cannot use. */
export function withUsableMethod(setup: Setup, methodKeys: string[]): Setup {
  try {
    described(setup);
  } catch (error) {
    const { key = "" } = error as { key?: string };
    if (methodKeys.includes(key) && Reflect.get(setup, key) !== undefined)
      return withUsableMethod({ ...setup, [key]: undefined }, methodKeys);
  }
  return setup;
}

/** The order that is for smooth data only. */
export const SMOOTH_ORDER = 15;

export function isSmooth(problem: Setup): boolean {
  return fastest(sketch(problem)).order === SMOOTH_ORDER;
}
