/** A setup as the texts in the editor's boxes, and back. */

import type { Description, Setup } from "#solver";
import { items } from "../../scene/scene.ts";
import { typedCells } from "../parts/controls.ts";
import { typed } from "../parts/inputs.ts";

export const EXAMPLE_TITLE = "A ridge that steepens";

export const KINDS = {
  formulas: "Formulas on a line",
  states: "Two states on a line",
  plane: "Formulas in the plane",
  vector: "Vector model in the plane",
  "plane-states": "Two states in the plane",
  table: "A table on a line",
};
export type Kind = keyof typeof KINDS;

/** The choice of boundary that shows a box for each side. */
export const BY_SIDE = "sides";
export const SIDES = ["left", "right", "bottom", "top"] as const;

export function sidesOf(kind: Kind): readonly (typeof SIDES)[number][] {
  return SIDES.slice(0, inPlane(kind) ? 4 : 2);
}

/** By the name of the box: a key of the setup, or the part of one that an error names. */
export type Draft = Record<string, string>;

/** What a box holds until the setup says otherwise. */
const BLANK: Draft = {
  y: "-5, 5",
  "initial.at": "0",
  "initial.f": "1 + 0.5*exp(-x^2)",
  "initial.b": "0.5",
  "initial.g": "2",
  "initial.q": "1",
  "initial.c1": "1 - 0.4*exp(-r^2)",
  "initial.c2": "1 - 0.5*exp(-r^2)",
  "initial.left": "1.5, 1.6, 1.6, 2",
  "initial.right": "1.25, 1.15, 2, 2.1",
};

const NUMBERS = ["endTime", "alpha", "beta", "mu"] as const;

export function inPlane(kind: Kind): boolean {
  return kind === "plane" || kind === "vector" || kind === "plane-states";
}

/** The keys of `initial` that have a box. Those that a table supplies have none. */
export function initialKeys(kind: Kind, { initial }: Setup): string[] {
  if (kind.endsWith("states")) return ["left", "right", "at"];
  if (kind === "vector") return ["f", "g", "c1", "c2"];
  return ["f", "b", "g", "q"].filter((key) => kind !== "table" || !Array.isArray(Reflect.get(initial ?? {}, key)));
}

export function toDraft({ setup, axes }: Description): Draft {
  const [x, y] = axes;
  const byData =
    "left" in setup.initial
      ? y
        ? "plane-states"
        : "states"
      : "x" in setup.initial
        ? "table"
        : y
          ? "plane"
          : "formulas";
  const kind: Kind = setup.model === "vector" ? "vector" : byData;
  const text = (value: unknown) => [value ?? 0].flat().join(", ");
  const { boundary } = setup;
  const sideOf = (side: (typeof SIDES)[number]) => (typeof boundary === "string" ? boundary : boundary[side]);
  return {
    ...BLANK,
    ...{ kind, title: setup.title ?? "", cells: [setup.cells].flat().join(" × ") },
    boundary: typeof boundary === "string" ? boundary : BY_SIDE,
    ...Object.fromEntries(SIDES.map((side) => [`boundary.${side}`, sideOf(side) ?? "outflow"])),
    ...{ x: text(x?.slice(0, 2)), ...(y && { y: text(y.slice(0, 2)) }) },
    ...Object.fromEntries(NUMBERS.map((key) => [key, String(setup[key])])),
    ...Object.fromEntries(
      initialKeys(kind, setup).map((key) => [`initial.${key}`, text(Reflect.get(setup.initial, key))]),
    ),
  };
}

/** The draft as a setup of its own. The method, and any table, come from the setup before it. */
export function toSetup(draft: Draft, before: Setup, full: Setup): Setup {
  const kind = draft.kind as Kind;
  const list = (text?: string) => items(text).map(typed);
  const value = (key: string) => {
    const text = draft[`initial.${key}`] ?? "";
    if (key === "at") return typed(text) || undefined;
    return kind.endsWith("states") ? list(text) : text;
  };
  const sides = Object.fromEntries(sidesOf(kind).map((side) => [side, draft[`boundary.${side}`]]));
  const given = Object.fromEntries(initialKeys(kind, full).map((key) => [key, value(key)]));
  const vector = kind === "vector";
  const unlessUsual = (key: string, usual: unknown) =>
    typed(draft[key] ?? "") === usual ? undefined : typed(draft[key] ?? "");
  return {
    ...before,
    problem: undefined,
    strokes:
      inPlane(kind) === Array.isArray(full.domain?.[0]) && kind !== "plane" && kind !== "plane-states"
        ? before.strokes
        : undefined,
    title: draft.title || undefined,
    model: vector ? "vector" : undefined,
    ...(vector !== (full.model === "vector") && { scheme: undefined, flux: undefined }),
    domain: inPlane(kind) ? [list(draft.x), list(draft.y)] : list(draft.x),
    boundary: draft.boundary === BY_SIDE ? sides : draft.boundary,
    cells: typedCells(draft.cells ?? ""),
    endTime: typed(draft.endTime ?? ""),
    ...{ alpha: unlessUsual("alpha", 1), beta: unlessUsual("beta", 1), mu: unlessUsual("mu", 0) },
    initial: kind === "table" ? { ...full.initial, ...given } : given,
  } as unknown as Setup;
}
