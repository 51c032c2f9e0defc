/** The user's formulas and equations as MathML. */

import { typeset } from "#solver";
import { el } from "../../ui/dom.ts";

type Piece = Node | string;

function tag(name: string, ...children: Piece[]): Element {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", name);
  element.append(...children);
  return element;
}

/** Throws if the formula has a mistake. `names` are the user's own. */
function row(formula: string | number, names: string[]): Element {
  // The solver writes this markup, and escapes the user's text in it.
  const { firstElementChild: math } = Object.assign(el("span"), { innerHTML: typeset(String(formula), names) });
  return tag("mrow", ...(math?.childNodes ?? []));
}

function shown(...pieces: Piece[]): HTMLElement {
  const math = tag("math", ...pieces);
  math.setAttribute("displaystyle", "true");
  return el("span", { class: "math" }, math);
}

function derivative(of: Element, along: string): Element {
  const isSymbol = of.querySelectorAll("*").length === 1;
  return tag("msub", isSymbol ? of : tag("mrow", tag("mo", "("), of, tag("mo", ")")), tag("mi", along));
}

export function nameOf(name: string): HTMLElement {
  return shown(row(name, [name]));
}

/** `name = formula`. */
export function definition(name: string, formula: string | number, names: string[]): HTMLElement {
  return shown(row(name, [...names, name]), tag("mo", "="), row(formula, names));
}

/** The law of one unknown, with its flux along each axis. `gains` stand on the right. */
export function balanceLaw(
  unknown: string,
  fluxes: (string | number)[],
  names: string[],
  gains: { source?: string | number; viscous?: boolean } = {},
): HTMLElement {
  const name = () => row(unknown, names);
  const carried = fluxes.flatMap((flux, axis) =>
    String(flux).trim() === "0" ? [] : [tag("mo", "+"), derivative(row(flux, names), axis ? "y" : "x")],
  );
  const right = [
    ...(gains.source === undefined ? [] : [row(gains.source, names)]),
    ...(gains.viscous ? [tag("mrow", tag("mi", "ν"), tag("mi", "∆"), name())] : []),
  ];
  const sum = right.flatMap((term, index) => (index ? [tag("mo", "+"), term] : [term]));
  return shown(derivative(name(), "t"), ...carried, tag("mo", "="), ...(sum.length ? sum : [tag("mn", "0")]));
}

/** The names of so many variables, as an inverse has them. */
export function variableNames(count: number): string[] {
  return Array.from({ length: count }, (_, place) => `w${place + 1}`);
}
