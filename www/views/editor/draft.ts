/** A setup as the texts in the editor's boxes, and back. */

import type { Catalogue, Description, Makeup, Quantity, Setup, Term } from "#solver";
import { bedText, drivenSides, valuesText } from "../../scene/forcing.ts";
import { depthIn } from "../../scene/ground.ts";
import { everyStiffTerm, everyTerm, idsOf, makeupOf, termsOf, termValue } from "../../scene/law.ts";
import { SMOOTH_ORDER, withUsableMethod } from "../../scene/methods.ts";
import { items, refuse } from "../../scene/scene.ts";
import { numbersOf, termsOffered } from "../../scene/stiff.ts";
import { equationsOf } from "../../scene/system.ts";
import { FILM_DATA } from "../films/example.ts";
import { typed, typedCells } from "../parts/inputs.ts";
import { typedNumbers } from "../parts/stiff.ts";
import { type Draft, typedValues } from "../parts/texts.ts";
import { equationsDraft, toEquations, unknownsOf, withUnknowns } from "./system.ts";

export const KINDS = {
  formulas: "Formulas on a line",
  states: "Two states on a line",
  plane: "Formulas in the plane",
  "plane-states": "Two states in the plane",
  table: "A table on a line",
};
export type Kind = keyof typeof KINDS;

/** The choice of boundary that shows a box for each side. */
export const BY_SIDE = "sides";
/** The choice for a side that shows a box for its values. */
export const DRIVEN = "driven";
/** The key of `initial` that stands in for a depth. */
export const SURFACE = "surface";
export const SIDES = ["left", "right", "bottom", "top"] as const;

export function sidesOf(kind: Kind): readonly (typeof SIDES)[number][] {
  return SIDES.slice(0, inPlane(kind) ? 4 : 2);
}

export function inPlane(kind: Kind): boolean {
  return kind === "plane" || kind === "plane-states";
}

export function variablesOf(makeup: Makeup, kind: Kind): Quantity[] {
  return inPlane(kind) ? makeup.plane : makeup.line;
}

export function stiffTermsOf(makeup: Makeup, kind: Kind): Term[] {
  return termsOffered(makeup, inPlane(kind));
}

/** Data that every law takes: a hump, or a step down, in the first variable and in those that are positive. */
export function exampleData(makeup: Makeup, kind: Kind): Draft {
  const variables = variablesOf(makeup, kind);
  const each = (text: string) => variables.map(({ positive }, k) => (positive || !k ? text : "0"));
  const humps = each(`0.3 + 0.6*exp(-${inPlane(kind) ? "r" : "x"}^2)`);
  const data = FILM_DATA[makeup.model] ?? {
    ...Object.fromEntries(variables.map(({ id }, k) => [id, humps[k] ?? ""])),
    left: each("1").join(", "),
    right: each("0.25").join(", "),
  };
  return Object.fromEntries(Object.entries({ ...data, at: "0" }).map(([key, text]) => [`initial.${key}`, text]));
}

/** The boxes of the key `exact`, for every variable of a model. */
export function exactDraft({ line, plane }: Makeup, exact: Setup["exact"] = {}): Draft {
  return Object.fromEntries(
    idsOf([...line, ...plane]).map((id) => [`exact.${id}`, Object.hasOwn(exact, id) ? String(exact[id]) : ""]),
  );
}

/** What the boxes hold when a model is chosen. */
export function exampleDraft(makeup: Makeup, kind: Kind): Draft {
  const { parameters, formula } = makeup;
  return {
    ...{ title: "", x: "-5, 5", y: "-5, 5", endTime: "2", boundary: "outflow" },
    ...{ bed: "", source: "", [`initial.${SURFACE}`]: "" },
    ...Object.fromEntries(
      SIDES.flatMap((side) => [
        [`boundary.${side}`, "outflow"],
        [`driven.${side}`, ""],
      ]),
    ),
    ...exampleData(makeup, kind),
    ...exactDraft(makeup),
    ...Object.fromEntries(parameters.map((parameter) => [parameter.key, String(parameter.default)])),
    ...(formula && { [formula.key]: formula.example }),
    ...Object.fromEntries(makeup.terms.map(({ key }) => [key, ""])),
  };
}

/** The keys of `initial` that have a box. Those that a table supplies have none. */
export function initialKeys(makeup: Makeup, kind: Kind, { initial }: Setup): string[] {
  if (kind.endsWith("states")) return ["left", "right", "at"];
  const depth = depthIn(makeup);
  const names = (id: string) => (id === depth ? [id, SURFACE] : [id]);
  const tabulated = (key: string) => kind === "table" && Array.isArray(Reflect.get(initial ?? {}, key));
  return idsOf(variablesOf(makeup, kind)).flatMap((id) => (names(id).some(tabulated) ? [] : names(id)));
}

/** Of the boxes for a depth and for the surface, the one that does not count. */
export function unusedKey(makeup: Makeup, draft: Draft): string | undefined {
  const depth = depthIn(makeup);
  return depth && (draft[`initial.${SURFACE}`]?.trim() ? depth : SURFACE);
}

/** `equations` may be as they were typed, before the solver worked out their numbers. */
export function toDraft({ setup, axes, catalogue }: Description, equations = equationsOf(setup)): Draft {
  const makeup = makeupOf(catalogue, setup.model);
  const [x, y] = axes;
  const kind =
    "left" in setup.initial
      ? y
        ? "plane-states"
        : "states"
      : "x" in setup.initial
        ? "table"
        : y
          ? "plane"
          : "formulas";
  const text = (value: unknown) => [value ?? 0].flat().join(", ");
  const { boundary } = setup;
  const sideOf = (side: (typeof SIDES)[number]) => {
    const own = typeof boundary === "string" ? boundary : (boundary[side] ?? "outflow");
    return typeof own === "string" ? own : DRIVEN;
  };
  const stated = initialKeys(makeup, kind, setup).filter((key) => key === "at" || key in setup.initial);
  return {
    ...exampleDraft(makeup, kind),
    ...(equations && equationsDraft(equations)),
    ...{ model: setup.model, kind, title: setup.title ?? "", cells: [setup.cells].flat().join(" × ") },
    boundary: typeof boundary === "string" ? boundary : BY_SIDE,
    ...Object.fromEntries(SIDES.map((side) => [`boundary.${side}`, sideOf(side)])),
    ...Object.fromEntries(drivenSides(setup).map(([side, values]) => [`driven.${side}`, valuesText(values)])),
    ...{ bed: bedText(setup.bed ?? ""), source: valuesText(setup.source ?? {}, "\n") },
    ...{ x: text(x?.slice(0, 2)), ...(y && { y: text(y.slice(0, 2)) }) },
    endTime: String(setup.endTime),
    ...exactDraft(makeup, setup.exact),
    ...Object.fromEntries(termsOf(makeup).map(({ key }) => [key, String(termValue({ setup }, key))])),
    ...Object.fromEntries(makeup.terms.map(({ key }) => [key, numbersOf(setup, key).join(", ")])),
    ...Object.fromEntries(stated.map((key) => [`initial.${key}`, text(Reflect.get(setup.initial, key))])),
  };
}

/** The settings that may not suit another model. */
const BOUND_TO_LAW = [
  "scheme",
  "flux",
  "limiter",
  "sharpen",
  "symmetric",
  "entropyFix",
  "entropyStable",
  "timeStep",
  "cfl",
];

/** The draft as a setup of its own. The method, and any table, come from the setup before it. */
export function toSetup(draft: Draft, before: Setup, full: Setup, catalogue: Catalogue): Setup {
  const [kind, makeup] = [draft.kind as Kind, withUnknowns(makeupOf(catalogue, draft.model ?? ""), draft)];
  const equations = makeup.offers.equations ? toEquations(draft, inPlane(kind)) : undefined;
  const list = (text?: string) => items(text).map(typed);
  const value = (key: string) => {
    const text = draft[`initial.${key}`] ?? "";
    if (key === "at") return typed(text) || undefined;
    return kind.endsWith("states") ? list(text) : text.trim();
  };
  const sideOf = (side: string) => {
    const key = `boundary.${side}`;
    if (draft[key] !== DRIVEN) return draft[key];
    return (
      typedValues(key, draft[`driven.${side}`]) ??
      refuse(key, "needs a value, such as the one that its box shows in grey")
    );
  };
  const keys = initialKeys(makeup, kind, full);
  const given = Object.fromEntries(
    keys.flatMap((key) => (key === unusedKey(makeup, draft) ? [] : [[key, value(key)]])),
  );
  const table = Object.fromEntries(Object.entries(full.initial ?? {}).filter(([key]) => !keys.includes(key)));
  const [bed, typedBed] = [full.bed, draft.bed?.trim()];
  const exact = idsOf(variablesOf(makeup, kind)).flatMap((id) => {
    const formula = draft[`exact.${id}`]?.trim();
    return formula ? [[id, formula]] : [];
  });
  const sameLaw = makeup.model === full.model;
  const unlessUsual = (key: string, usual: unknown) =>
    typed(draft[key] ?? "") === usual ? undefined : typed(draft[key] ?? "");
  const sameUnknowns = !equations || unknownsOf(draft).join() === full.equations?.unknowns?.join();
  const setup = {
    ...before,
    problem: undefined,
    strokes: sameLaw && sameUnknowns && inPlane(kind) === Array.isArray(full.domain?.[0]) ? before.strokes : undefined,
    title: draft.title || undefined,
    model: makeup.model === catalogue.model[0]?.id ? undefined : makeup.model,
    equations,
    ...(!sameLaw && Object.fromEntries(BOUND_TO_LAW.map((key) => [key, undefined]))),
    ...(!sameLaw && before.order === SMOOTH_ORDER && { order: undefined }),
    domain: inPlane(kind) ? [list(draft.x), list(draft.y)] : list(draft.x),
    boundary:
      draft.boundary === BY_SIDE
        ? Object.fromEntries(sidesOf(kind).map((side) => [side, sideOf(side)]))
        : draft.boundary,
    // A table stays while its box names it.
    bed: typedBed && typedBed === bedText(bed ?? "") ? bed : typedBed || undefined,
    source: typedValues("source", draft.source),
    cells: typedCells(draft.cells ?? ""),
    endTime: typed(draft.endTime ?? ""),
    ...Object.fromEntries([...everyTerm(catalogue), ...everyStiffTerm(catalogue)].map(({ key }) => [key, undefined])),
    ...Object.fromEntries(
      stiffTermsOf(makeup, kind).map(({ key }) => [key, typedNumbers(draft[key] ?? "") ?? undefined]),
    ),
    ...Object.fromEntries(makeup.parameters.map(({ key, default: usual }) => [key, unlessUsual(key, usual)])),
    ...(makeup.formula && { [makeup.formula.key]: draft[makeup.formula.key]?.trim() }),
    initial: kind === "table" ? { ...table, ...given } : given,
    exact: exact.length ? Object.fromEntries(exact) : undefined,
  } as unknown as Setup;
  return equations ? withUsableMethod(setup, catalogue.methodKeys) : setup;
}
