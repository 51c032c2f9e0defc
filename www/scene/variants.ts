/** The runs of a scene: its setup, with the key `vary` taking each of `values`. */

import type { Description, Entry, Parameter, Setup } from "#solver";
import { MOST_SERIES, type Stroke, seriesStroke } from "../plot/palette.ts";
import { described, refined } from "./bulk.ts";
import { withoutStaleExact } from "./exact.ts";
import { offersOf, parametersOf } from "./law.ts";
import { LIMITED, limiterOf, typedLimiter, typedLimiterName } from "./limiter.ts";
import { METHOD_IDS, methodEntry, methodStroke, sameMethod, withMethod } from "./methods.ts";
import { SHARED_KEYS, usualMethods, withNamedMethod } from "./named.ts";
import { RATIO, USUAL_RUNS } from "./paper.ts";
import { asValue, evaluated, items, oneOf, refuse, type Scene } from "./scene.ts";
import { methodName, ownSettings } from "./settings.ts";
import { LENGTH, stiffKeys, stiffTerms, usualStiffValues, withLength } from "./stiff.ts";
import { limiterStrokes, strokeOf } from "./strokes.ts";
import { asSwitch, isOn, SWITCHES } from "./switches.ts";
import { isTypedKey, withValue } from "./system.ts";

interface Run {
  /** Among the entries of the key that is varied, if it has any. */
  id?: string;
  label: string;
  setup: Setup;
  about: Description;
  stroke: Stroke;
}

export interface Variant extends Run {
  /** Those of its settings that the other runs do not share, such as its CFL number. */
  settings: string;
  /** The label and the settings, for legends and tables. */
  title: string;
}

const CHOICES = ["scheme", "order", "weights", "limiter", "integrator", "flux", "model"] as const;

/** The schemes that a course has for their faults. */
export const FAULTY = ["lax-friedrichs", "maccormack", "nonconservative"];

const COURANT_NUMBERS = "0.2,0.5,0.9";

/** What only `values` can ask for, in any law, so that a link without them keeps its runs. */
const UNUSUAL: Record<string, string[]> = { scheme: FAULTY, flux: ["hllc"], order: ["15"], integrator: ["rk104"] };

export const VARIED = {
  named: "Method",
  scheme: "Scheme",
  method: "Settings",
  cells: "Resolution",
  cfl: "CFL number",
  order: "Order",
  weights: "Weights",
  limiter: "Limiter",
  integrator: "Time stepping",
  flux: "Flux",
  sharpen: "Sharpening",
  entropyFix: "Entropy fix",
  entropyStable: "Entropy stability",
  safeguards: "Safeguards",
  model: "Model",
};

/** The names of the law's own parameters, by the values of `vary`. */
export function sweptBy(about: Description): Record<string, string> {
  const own = parametersOf(about).map(({ key, symbol }) => [key, symbol]);
  return {
    ...Object.fromEntries(offersOf(about).paper ? [[RATIO.key, RATIO.label], ...own] : own),
    ...stiffKeys(about),
  };
}

/** The names of all the values of `vary`. */
export function variedBy(about: Description): Record<string, string> {
  return { ...VARIED, ...sweptBy(about) };
}

/** The keys in which the runs do not follow the scene's setup. */
export function variedKeys({ scene, about }: { scene: Scene; about: Description }): string[] {
  const { vary } = scene.options;
  if (vary === LENGTH.key) return stiffTerms(about).map(({ key }) => key);
  if (vary === RATIO.key) return RATIO.sets;
  if (vary === "method") return about.catalogue.methodKeys;
  if (vary === "named") return about.catalogue.methodKeys.filter((key) => !SHARED_KEYS.includes(key));
  if (vary === "cfl") return [vary, "timeStep"];
  return vary === "limiter" ? [vary, "scheme"] : vary ? [vary] : [];
}

/** The values of a key that has only a few. */
export function entriesOf(vary: string, about: Description): Entry[] | undefined {
  const key = CHOICES.find((choice) => choice === vary);
  const entry = (id: string, label: string): Entry => ({ id, label, description: "", unavailable: undefined });
  const flag = asSwitch(vary);
  if (flag) {
    const { usual, runs } = SWITCHES[flag];
    return runs?.map((label, index) => entry(String(index ? !usual : usual), label));
  }
  if (vary === "named") return about.catalogue.methods;
  if (vary === "method") return METHOD_IDS.map((id) => methodEntry(id, about));
  if (key === "scheme") return about.catalogue.distinctSchemes;
  if (key === "order") return about.catalogue.order.map((order) => ({ ...order, label: `${order.label} order` }));
  if (key === "limiter")
    return about.catalogue.limiter.map((item) => ({
      ...item,
      label: item.id === "none" ? "No limiter (Lax–Wendroff)" : item.label,
    }));
  return key && about.catalogue[key];
}

/** Around its default, so that a link without `values` always means the same runs. */
function around({ default: usual, range: [low, high], logarithmic }: Parameter): number[] {
  if (!logarithmic) return [0, 0.1, 0.2, 0.4].map((share) => Number((usual + share * (high - low)).toPrecision(2)));
  return [0.25, 0.5, 1, 2, 4].map((factor) => factor * usual).filter((value) => low <= value && value <= high);
}

function takes(setup: Setup, about: Description, vary: string, text: string): boolean {
  try {
    return !!described(varied(setup, about, vary, text));
  } catch {
    return false;
  }
}

export function usualValues(vary: string, setup: Setup, about: Description): string {
  const cells = about.axes[0]?.[2] ?? 0;
  const [least, entries] = [about.catalogue.minCells, entriesOf(vary, about)];
  if (vary === "model")
    return about.catalogue.model.flatMap(({ id }) => (takes(setup, about, vary, id) ? id : [])).join();
  if (vary === "method") return METHOD_IDS.join();
  if (vary === "named") return usualMethods(about).join();
  if (vary === "cfl") return COURANT_NUMBERS;
  const released = offersOf(about).paper ? USUAL_RUNS[vary] : undefined;
  const usual = (id: string) => !UNUSUAL[vary]?.includes(id) && (released?.includes(id) ?? true);
  const typed = (vary === "limiter" && typedLimiter(about)) || [];
  if (entries)
    return entries
      .flatMap(({ id, unavailable }) => (unavailable || !usual(id) ? [] : id))
      .concat(typed)
      .join();
  if (vary in stiffKeys(about)) return usualStiffValues(vary, about).join();
  if (vary === "cells")
    return [...new Set([4, 2, 1].map((share) => Math.max(least, Math.round(cells / share))))].join();
  const parameter = parametersOf(about).find(({ key }) => key === vary);
  // Nothing says which values of a typed parameter suit the data.
  const suits = (value: number) => !isTypedKey(vary) || takes(setup, about, vary, String(value));
  return parameter ? around(parameter).filter(suits).join() : RATIO.values;
}

function varied(setup: Setup, about: Description, vary: string, text: string): Setup {
  const value = Number.isFinite(evaluated(text)) && !asSwitch(vary) ? evaluated(text) : asValue(text);
  if (vary === "cells" && typeof value === "number") return refined(setup, value);
  // Each model takes its own default scheme and flux.
  if (vary === "model") return { ...setup, scheme: undefined, flux: undefined, model: value as Setup["model"] };
  if (vary === "named") return withNamedMethod(setup, about, text);
  if (vary === "limiter") return { ...setup, scheme: LIMITED, limiter: text };
  if (vary === "cfl" && about.catalogue.idle.includes(vary))
    return withValue({ ...setup, timeStep: null }, vary, value);
  if (vary === LENGTH.key) {
    if (typeof value !== "number" || value < 0) refuse("values", `${vary} must be zero or more, not "${text}"`);
    return withLength(setup, about, value);
  }
  if (vary !== RATIO.key) return withValue(setup, vary, value);
  if (typeof value !== "number" || !(value > 0)) refuse("values", `${vary} must be a positive number, not "${text}"`);
  return { ...setup, ...RATIO.setup(value) };
}

/** Leaves out the methods that the law refuses. Of two that are the same here, the later stays. */
function methodVariants(setup: Setup, about: Description, values: string[]): Run[] {
  const all = values.flatMap((text) => {
    const id = oneOf("values", text, METHOD_IDS);
    const { label, unavailable } = methodEntry(id, about);
    if (unavailable) return [];
    const variant = withMethod(setup, about, id);
    return { label, setup: variant, about: described(variant), stroke: methodStroke(id) };
  });
  if (!all.length) refuse("values", "must list a method that this problem can use");
  return all.filter((run, index) => !all.slice(index + 1).some((later) => sameMethod(run.about, later.about)));
}

/** A run under the name of its method, in the colour that this method has everywhere. */
function namedRun(setup: Setup, own: Description, offered: Entry[]): Run {
  const label = methodName(own);
  return { id: offered.find((entry) => entry.label === label)?.id, label, setup, about: own, stroke: strokeOf(own) };
}

/** The name of a run whose value is not one of a few. */
function valueName(vary: string, text: string, about: Description): string {
  if (vary === "cells") return `${text} cells`;
  if (vary === "cfl") return `CFL ${text}`;
  if (vary === "limiter") return typedLimiterName(text);
  return `${vary === RATIO.key ? vary : variedBy(about)[vary]} = ${text}`;
}

function runsOf({ setup, options }: Scene, about: Description): Run[] {
  const vary = oneOf("vary", options.vary ?? "scheme", Object.keys(variedBy(about)));
  const values = options.vary ? [...new Set(items(options.values))] : [about.setup.scheme];
  if (!values.length || values.length > MOST_SERIES) refuse("values", `must list from 1 to ${MOST_SERIES} values`);
  if (vary === "method") return methodVariants(setup, about, values);
  const entries = entriesOf(vary, about);
  const runs = values.map((text, index): Run => {
    const variant = options.vary ? withoutStaleExact(varied(setup, about, vary, text), setup, about) : setup;
    const own = options.vary ? described(variant) : about;
    if (vary === "scheme") return namedRun(variant, own, entries ?? []);
    const flag = asSwitch(vary);
    const id = vary === "named" ? text : String(flag ? isOn(own, flag) : Reflect.get(own.setup, vary));
    const place = entries?.findIndex((entry) => entry.id === id) ?? index;
    const label = entries?.[place]?.label ?? valueName(vary, text, about);
    return { id, label, setup: variant, about: own, stroke: vary === "named" ? strokeOf(own) : seriesStroke(place) };
  });
  if (vary !== "limiter") return runs;
  const strokes = limiterStrokes(runs.map(({ about }) => limiterOf(about)));
  return runs.map((run, index) => ({ ...run, stroke: strokes[index] as Stroke }));
}

export function variantsOf(scene: Scene, about: Description): Variant[] {
  const runs = runsOf(scene, about);
  const differences = ownSettings(runs, scene.options.vary);
  return runs.map((run, index) => {
    // A link can ask for one method under two names.
    const twice = runs.some((other) => other !== run && other.label === run.label);
    const label = twice && run.setup.scheme ? `${run.label} as ${run.setup.scheme}` : run.label;
    const settings = differences[index]?.join(", ") ?? "";
    return { ...run, label, settings, title: settings ? `${label} (${settings})` : label };
  });
}
