/** Help to find the variables: where the Jacobian has zeros, and which variable is constant across which waves. */

import { type Setup, structure } from "#solver";
import { brief } from "../../plot/format.ts";
import { sketch } from "../../scene/bulk.ts";
import { type Child, el, messageOf } from "../../ui/dom.ts";
import { variableNames } from "../parts/math.ts";

type Structure = NonNullable<ReturnType<typeof structure>>;

const KINDS = { linear: "contact", nonlinear: "shock or fan", mixed: "not convex" };

function listed(names: string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}

/** What RI-WENO gains from the variables, or would gain if they were typed. */
export function savingOf({ projected }: Structure, names: string[], typed: boolean): string {
  const [plain, mixed] = [false, true].map((kind) => names.filter((_, place) => projected[place] === kind));
  if (!plain?.length) {
    const advice = "Look for combinations that are constant across all families but one.";
    return typed
      ? `These variables save nothing: RI-WENO projects them all onto eigenvectors, as LCD-WENO does. ${advice}`
      : `In the unknowns themselves, all must be projected onto eigenvectors. ${advice}`;
  }
  const [scheme, does] = typed ? ["RI-WENO", "s"] : ["With the unknowns as its variables, RI-WENO would", ""];
  const kept = `${scheme} interpolate${does} ${listed(plain)} as ${plain.length > 1 ? "they are" : "it is"}`;
  return mixed?.length
    ? `${kept}, and project${does} only ${listed(mixed)} onto eigenvectors. LCD-WENO projects all ${names.length}.`
    : `${kept}, and need${does} no eigenvectors. LCD-WENO finds them at every face.`;
}

function speedText(speeds: number[]): string {
  const [least, greatest] = speeds.map((speed) => brief(speed, 2).replace("-", "−"));
  return least === greatest ? `λ = ${least}` : `λ ∈ [${least}, ${greatest}]`;
}

function grid(caption: string, columns: Child[][], rows: [name: string, cells: string[]][]): HTMLElement {
  const header = el("tr", {}, el("td"), ...columns.map((name) => el("th", { scope: "col" }, ...name)));
  const body = rows.map(([name, cells]) =>
    el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((text) => el("td", { "data-entry": text }, text))),
  );
  return el("table", {}, el("caption", {}, caption), el("thead", {}, header), el("tbody", {}, ...body));
}

function tables(found: Structure, typed: boolean): Child[] {
  const { variables, pattern, families, constant, remark } = found;
  const names = typed ? variableNames(variables.length) : variables;
  const rows = (entries: boolean[][], yes: string, no: string) =>
    entries.map((row, place): [string, string[]] => [names[place] ?? "", row.map((entry) => (entry ? yes : no))]);
  const family = ({ kind, speeds }: Structure["families"][number], index: number) => [
    `Family ${index + 1}`,
    el("small", {}, KINDS[kind]),
    el("small", {}, speedText(speeds)),
  ];
  return [
    el("p", { role: "status" }, savingOf(found, names, typed)),
    grid(
      `The Jacobian in the ${typed ? "variables" : "unknowns"}; ∗ is not zero`,
      names.map((name) => [name]),
      rows(pattern, "∗", "0"),
    ),
    families.length > 0 &&
      grid("Across the fans or contacts of each family", families.map(family), rows(constant, "constant", "varies")),
    remark && el("p", { class: "remark" }, remark),
  ];
}

export function structureOf(setup: Setup): Child[] {
  try {
    const found = structure(sketch(setup));
    return found ? tables(found, !!setup.equations?.invariants) : [];
  } catch (error) {
    return [el("p", { class: "remark" }, messageOf(error))];
  }
}
