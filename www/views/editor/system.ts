/** A typed system as the texts in the editor's boxes, and back. Its unknowns can be added, removed and renamed. */

import { describe, type Equations, type Makeup } from "#solver";
import { valuesText } from "../../scene/forcing.ts";
import { items, refuse, words } from "../../scene/scene.ts";
import { TOKENS, type WholeEquations } from "../../scene/system.ts";
import { type Draft, entriesIn, NAME, typedValues } from "../parts/texts.ts";

export const MOST_UNKNOWNS = 4;

/** The names that the other boxes use. A name's own box differs from them while it is being changed. */
export const UNKNOWNS = "unknowns";
export const PARAMETERS = "equations.parameters";
export const LET = "equations.let";

/** The keys with a box for each unknown. */
export const COLUMNS = ["unknowns", "flux", "fluxY", "invariants", "inverse", "invariantsY", "inverseY"] as const;
export type Column = (typeof COLUMNS)[number];

/** The keys with one formula each. */
export const ENTROPY = ["entropy", "entropyFlux", "entropyFluxY"] as const;

/** The keys whose box lists names. */
const LISTS = ["positive", "reversed", "reversedY"] as const;
/** Stands for a list without names, which for a wall is not the same as no list. */
export const NONE = "none";

const KEYWORDS = ["if", "else", "and", "or", "not"];

/** What the editor starts from: an isothermal gas. It has no invariants, which another flux would leave behind. */
export const EXAMPLE_EQUATIONS: WholeEquations = {
  unknowns: ["rho", "m"],
  flux: ["m", "m^2/rho + c^2*rho"],
  parameters: { c: 1 },
  positive: ["rho"],
};

export function boxOf(column: Column, place: number): string {
  return `equations.${column}[${place}]`;
}

export function unknownsOf(draft: Draft): string[] {
  return words(draft[UNKNOWNS]);
}

function textsOf(draft: Draft, column: Column): string[] {
  return unknownsOf(draft).map((_, place) => draft[boxOf(column, place)]?.trim() ?? "");
}

function columnDraft(column: Column, texts?: readonly (string | number)[] | null): Draft {
  const places = Array.from({ length: MOST_UNKNOWNS }, (_, place) => place);
  return Object.fromEntries(places.map((place) => [boxOf(column, place), String(texts?.[place] ?? "")]));
}

export function equationsDraft(equations: WholeEquations): Draft {
  const listed = (names?: readonly string[] | null) => (names ? names.join(", ") || NONE : "");
  return {
    ...Object.assign({}, ...COLUMNS.map((column) => columnDraft(column, equations[column]))),
    ...Object.fromEntries(LISTS.map((key) => [`equations.${key}`, listed(equations[key])])),
    ...Object.fromEntries(ENTROPY.map((key) => [`equations.${key}`, String(equations[key] ?? "")])),
    [UNKNOWNS]: equations.unknowns.join(),
    [PARAMETERS]: valuesText(equations.parameters ?? {}, "\n"),
    [LET]: valuesText(equations.let ?? {}, "\n"),
  };
}

/** The catalogue's makeup of a typed system, with the unknowns of the draft. */
export function withUnknowns(makeup: Makeup, draft: Draft): Makeup {
  if (!makeup.offers.equations) return makeup;
  const positive = words(draft["equations.positive"]);
  const line = unknownsOf(draft).map((id) => ({ id, symbol: id, label: "at t = 0", positive: positive.includes(id) }));
  return { ...makeup, line, plane: line };
}

function namesOf(text?: string): string[] {
  return entriesIn(text).flatMap(({ name }) => name ?? []);
}

export function declaredIn(draft: Draft): string[] {
  return [...unknownsOf(draft), ...namesOf(draft[PARAMETERS]), ...namesOf(draft[LET])];
}

/** The names that the equations use as values, so that they can be typeset before they are declared. */
export function valuesIn(draft: Draft): string[] {
  const text = Object.entries(draft)
    .flatMap(([name, text]) => (name.startsWith("equations.") ? text : []))
    .join(";");
  const values = [...text.matchAll(TOKENS)].filter(
    ({ 0: token, index }) => !/^\s*[(.]/.test(text.slice(index + token.length)),
  );
  return [...new Set(values.map(([token]) => token))].filter((token) => NAME.test(token) && !KEYWORDS.includes(token));
}

/** Why something new cannot have this name. The solver knows which names it has taken. */
export function nameObstacle(draft: Draft, name: string): string | undefined {
  if (!NAME.test(name)) return "needs a name of letters, digits and underscores, which starts with a letter";
  if (declaredIn(draft).includes(name)) return `the name ${name} is taken`;
  const equations = { unknowns: [name], flux: [name] };
  try {
    describe({
      model: "system",
      equations,
      domain: [-1, 1],
      cells: 20,
      endTime: 1,
      initial: { left: [1], right: [1] },
    });
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^\S+: /, "");
  }
}

export function toEquations(draft: Draft, planar: boolean): Equations {
  const unknowns = unknownsOf(draft);
  for (const [place, name] of textsOf(draft, "unknowns").entries()) {
    if (name !== unknowns[place])
      refuse(boxOf("unknowns", place), nameObstacle(draft, name) ?? `${name} is in use. Press Enter to take it anyway`);
  }
  const wanted = (key: string) => planar || !key.endsWith("Y");
  const column = (key: Column) => {
    const texts = textsOf(draft, key);
    if (!key.startsWith("flux") && !texts.some(Boolean)) return undefined;
    if (texts.includes("")) refuse(boxOf(key, texts.indexOf("")), "needs a formula");
    return texts;
  };
  const list = (key: string) => {
    const names = words(draft[`equations.${key}`]);
    return names.length ? names.filter((name) => name !== NONE || unknowns.includes(NONE)) : undefined;
  };
  const entries = [
    ...COLUMNS.filter(wanted).map((key) => [key, column(key)]),
    ["parameters", typedValues(PARAMETERS, draft[PARAMETERS])],
    ["let", typedValues(LET, draft[LET])],
    ...ENTROPY.filter(wanted).map((key) => [key, draft[`equations.${key}`]?.trim()]),
    ...LISTS.filter(wanted).map((key) => [key, list(key)]),
  ];
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/** The boxes in which the names of the unknowns can stand, but for their own. */
function mentioning(draft: Draft): [name: string, text: string][] {
  return Object.entries(draft).filter(([name]) => /^(equations\.(?!unknowns)|driven\.|source$|unknowns$)/.test(name));
}

/** Whether a name stands anywhere, so that an unknown which took it could not be told from it again. */
export function isMentioned(draft: Draft, name: string): boolean {
  return mentioning(draft).some(([, text]) => text.match(TOKENS)?.includes(name));
}

/** Like the functions below, it returns only the boxes that change. */
export function renamed(draft: Draft, place: number, name: string): Draft {
  const old = unknownsOf(draft)[place];
  const replaced = (text: string) => text.replace(TOKENS, (token) => (token === old ? name : token));
  return {
    ...Object.fromEntries(mentioning(draft).map(([box, text]) => [box, replaced(text)])),
    ...Object.fromEntries(["initial", "exact"].map((key) => [`${key}.${name}`, draft[`${key}.${old}`] ?? ""])),
    [boxOf("unknowns", place)]: name,
  };
}

function withStates(draft: Draft, change: (values: string[]) => string[]): Draft {
  const sides = ["initial.left", "initial.right"];
  return Object.fromEntries(sides.map((side) => [side, change(items(draft[side])).join(", ")]));
}

/** The new unknown is 1 everywhere and has no flux. Where there is a change of variables, it is its own variable. */
export function withUnknown(draft: Draft, wanted?: string): Draft {
  const unknowns = unknownsOf(draft);
  const isFree = (name: string) => !isMentioned(draft, name);
  const name = wanted ?? [..."uvqsabcdfghk"].find(isFree) ?? `u${unknowns.length + 1}`;
  const extended = (column: Column) => {
    const texts = textsOf(draft, column);
    const added = column.startsWith("flux") ? "0" : column.startsWith("inverse") ? `w${texts.length + 1}` : name;
    return columnDraft(column, column === "flux" || texts.some(Boolean) ? [...texts, added] : []);
  };
  return {
    ...Object.assign({}, ...COLUMNS.map(extended)),
    ...withStates(draft, (values) => [...values, "1"]),
    ...{ [UNKNOWNS]: [...unknowns, name].join(), [`initial.${name}`]: "1", [`exact.${name}`]: "" },
  };
}

/** The inverses go too, since they are written in all the variables. A formula that uses the unknown is left to be mended. */
export function withoutUnknown(draft: Draft, place: number): Draft {
  const unknowns = unknownsOf(draft);
  const shortened = (column: Column) =>
    columnDraft(column, column.startsWith("inverse") ? [] : textsOf(draft, column).toSpliced(place, 1));
  const isOther = (name?: string) => name !== unknowns[place];
  const valued = Object.keys(draft).filter((box) => /^(driven\.|source$)/.test(box));
  const others = (box: string) => entriesIn(draft[box]).flatMap(({ name, text }) => (isOther(name) ? text.trim() : []));
  const unlisted = (key: string) => {
    const names = words(draft[`equations.${key}`]);
    return names.filter(isOther).join(", ") || (names.length && key !== "positive" ? NONE : "");
  };
  return {
    ...Object.assign({}, ...COLUMNS.map(shortened)),
    ...Object.fromEntries(LISTS.map((key) => [`equations.${key}`, unlisted(key)])),
    ...Object.fromEntries(valued.map((box) => [box, others(box).join("\n")])),
    ...withStates(draft, (values) => values.toSpliced(place, 1)),
    [UNKNOWNS]: unknowns.toSpliced(place, 1).join(),
  };
}

export function withParameter(draft: Draft, name: string): Draft {
  return { [PARAMETERS]: `${draft[PARAMETERS]?.trim() ?? ""}\n${name} = 1`.trim() };
}

/** On the way into the plane, a system without fluxes along y gets none that carry anything. */
export function withFluxY(draft: Draft): Draft {
  const texts = textsOf(draft, "fluxY").map((text) => text || "0");
  return columnDraft("fluxY", texts);
}
