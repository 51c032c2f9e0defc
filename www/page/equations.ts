/** The equations of the model that is running, and what each symbol and option means. */

import { asSystem, type Description, type Entry, type FullSetup, type Statement, type Term } from "#solver";
import { powerLabel } from "../plot/format.ts";
import { forcingWords } from "../scene/forcing.ts";
import { makeupOf, termValue } from "../scene/law.ts";
import { hasLimiter, typedLimiter } from "../scene/limiter.ts";
import type { Resolved } from "../scene/resolve.ts";
import { hasStiffTerms, LENGTH, numberText, stiffTerms } from "../scene/stiff.ts";
import { canSwitch, isOn, SWITCH_KEYS, SWITCHES, type SwitchKey } from "../scene/switches.ts";
import { equationsOf, isSystem, namesIn, typedParameters } from "../scene/system.ts";
import { button, type Child, el } from "../ui/dom.ts";
import { balanceLaw, definition, nameOf, variableNames } from "../views/parts/math.ts";
import type { Context } from "../views/view.ts";
import { openSheet } from "./dialog.ts";

const CHOICES = {
  scheme: ["Scheme", "How the state on each side of a cell's edge is found from the cells near it."],
  flux: ["Flux", "How those two states give the flow through the edge."],
  order: ["Order", "At order p, twice as many cells make the error on smooth data 2ᵖ times smaller."],
  weights: ["Weights", "How WENO blends its stencils, so as to avoid those that cross a jump."],
  limiter: ["Limiter", "How much of its second-order correction MUSCL keeps beside a jump or a crest."],
  integrator: ["Time stepping", "The Runge–Kutta method that takes each step."],
  boundary: ["Boundary", "What lies beyond each side of the domain."],
  model: ["Model", "The equations that are solved."],
} as const;

const SETTINGS = {
  Settings:
    "The defaults, which are the paper's for the films, or those that reach a given error soonest on the problem at hand. It sets the other controls.",
  Resolution: "The number of cells into which the domain is divided. More cells are sharper, and slower.",
  CFL: "The share of a cell that the fastest wave crosses in one step. If it is too large, the run is unstable.",
  "End time": "The time t at which the run stops.",
  "Fixed Δt": "A length for every step, in place of the one that the CFL number gives.",
  "Fixed ε": "The size below which the WENO weights take a wiggle as smooth. Left out, it follows the data.",
  [SWITCHES.sharpen.label]:
    "A contact is a jump that moves with the flow, and does not steepen itself as a shock does. This keeps it a few cells wide.",
  [SWITCHES.symmetric.label]:
    "In the plane, MUSCL takes one axis at a time, and averages both orders. Without this it takes them in turn, which is called Strang splitting, and is twice as fast.",
  [SWITCHES.entropyFix.label]:
    "Roe's flux takes every wave for a jump. Where a fan spreads to both sides of an edge, that would leave a jump standing which no real flow has. The fix lets it spread.",
  [SWITCHES.entropyStable.label]:
    "The entropy η is a convex function of the state, which smooth flow conserves and shocks dissipate. With this, WENO produces none of it in any cell.",
  [SWITCHES.safeguards.label]:
    "They fall back to a simpler method wherever a step would otherwise give an impossible state.",
};

function math(tex: string): Element {
  // The markup was made from the solver's own TeX when the page was built.
  return Object.assign(el("span", { class: "math" }), { innerHTML: TYPESET[tex] });
}

function glossary(rows: [term: Child[], meaning: string, used?: boolean][]): HTMLElement {
  const row = ([term, meaning, used]: (typeof rows)[number]) => [
    el("dt", {}, ...term),
    el("dd", {}, meaning, used && " ", used && el("mark", {}, "in use")),
  ];
  return el("dl", {}, ...rows.flatMap(row));
}

function display({ text, tex }: Statement): Child[] {
  return [el("p", {}, text), el("div", { class: "system" }, ...tex.map(math))];
}

/** The equations of a typed system, with its sources, its named expressions and its change of variables. */
function typedStatements({ setup, axes }: Description): Child[] {
  const [equations, { source, viscosity }] = [equationsOf(setup), setup];
  if (!equations) return [];
  const { unknowns, flux, fluxY, invariants, invariantsY, positive } = equations;
  const [names, variables, planar] = [namesIn(equations), variableNames(unknowns.length), axes.length > 1];
  const sources = new Map(Object.entries(source ?? {}));
  const law = (unknown: string, place: number) => {
    const fluxes = [flux[place] ?? 0, ...(planar ? [fluxY?.[place] ?? 0] : [])];
    return balanceLaw(unknown, fluxes, names, { source: sources.get(unknown), viscous: !!viscosity });
  };
  const change = (formula: string | number, place: number) => definition(variables[place] ?? "", formula, names);
  const entropy = Object.entries({
    η: equations.entropy,
    Q: equations.entropyFlux,
    Q_y: planar ? equations.entropyFluxY : undefined,
  }).flatMap(([symbol, formula]) => (formula ? definition(symbol, formula, names) : []));
  const group = (text: string, lines: HTMLElement[] = []) =>
    lines.length ? [el("p", {}, text), el("div", { class: "typeset", tabindex: 0 }, ...lines)] : [];
  return [
    ...group("The equations are", unknowns.map(law)),
    ...group(
      "where",
      Object.entries(equations.let ?? {}).map(([name, formula]) => definition(name, formula, names)),
    ),
    ...group("The entropy and its flux are", entropy),
    ...group("RI-WENO interpolates the variables", invariants?.map(change)),
    ...group("and along y", planar ? invariantsY?.map(change) : []),
    !!positive?.length && el("p", {}, `What must stay positive: ${positive.join(", ")}.`),
  ];
}

/** Opens the run in the editor, as a typed system. */
function editButton(context: Context): Child {
  const { scene, about } = context;
  const edit = button("Edit these equations", () => {
    edit.closest("dialog")?.close();
    try {
      context.open({ view: "editor", setup: isSystem(about) ? scene.setup : asSystem(scene.setup), options: {} });
    } catch (error) {
      context.complain(error);
    }
  });
  return (about.editable || isSystem(about)) && edit;
}

function modelSection(context: Context, model: Entry): HTMLElement {
  const { about, variants } = context;
  const account = about.catalogue.accounts.find((account) => account.model === model.id);
  const setting = (key: string) => {
    const values = variants.flatMap(({ about }) => termValue(about, key) ?? []);
    return [...new Set(values)].join(", ");
  };
  const { parameters, formula } = makeupOf(about.catalogue, model.id);
  const terms = [...parameters, ...(formula ? [{ ...formula, meaning: `The ${formula.label} of this run.` }] : [])];
  const runs = variants.map(({ about }) => about).filter(({ setup }) => setup.model === model.id);
  const stiff = runs.some(hasStiffTerms) ? makeupOf(about.catalogue, model.id).terms : [];
  const stiffRow = ({ key, symbol, label, meaning, power }: Term): [Child[], string] => {
    const values = new Set(runs.map(({ setup }) => numberText(setup, key)));
    const slid = `The slider sets it to 1/${LENGTH.symbol}${power > 1 ? powerLabel(power).slice(2) : ""}.`;
    return [
      [el("span", { class: "math" }, `${symbol} = ${[...values].join(", ")}`)],
      `The ${label}. ${meaning} ${slid}`,
    ];
  };
  const statements = about.axes.length > 1 ? account?.plane : account?.line;
  const listed = (tex: string[]) => tex.flatMap((symbol, index) => [index > 0 && ", ", math(symbol)]);
  return el(
    "section",
    {},
    el("div", { class: "model" }, el("h3", {}, model.label), model.id === about.setup.model && editButton(context)),
    el("p", {}, account?.summary),
    ...(isSystem(about) ? typedStatements(about) : (statements ?? []).flatMap(display)),
    ...((stiff.length && account?.terms) || []).flatMap(display),
    glossary([
      ...((!isSystem(about) && account?.symbols) || []).map(({ text, tex }): [Child[], string] => [
        [el("span", { class: "math" }, ...listed(tex))],
        text,
      ]),
      ...typedParameters(about.setup).map(({ key, symbol, meaning }): [Child[], string] => [
        [el("span", { class: "math" }, nameOf(symbol), ` = ${setting(key)}`)],
        meaning,
      ]),
      ...terms.map(({ key, symbol, meaning }): [Child[], string] => [
        [el("span", { class: "math" }, `${symbol} = ${setting(key)}`)],
        meaning,
      ]),
      ...stiff.map(stiffRow),
    ]),
    el("p", { class: "hint" }, "A subscript t, x or y is a derivative in time or in space."),
  );
}

function forcingSection({ about }: Resolved): Child {
  const rows = forcingWords(about.setup).map(({ name, text }): [Child[], string] => [[name], text]);
  const meaning =
    "A source is added to the right of its unknown's equation. What a side does not give follows the flow.";
  return (
    rows.length > 0 &&
    el("section", {}, el("h3", {}, "What acts on this run"), glossary(rows), el("p", { class: "hint" }, meaning))
  );
}

/** The values of a key in all the runs that are shown. */
function inUse({ variants }: Resolved, key: keyof FullSetup): string[] {
  const values = variants.flatMap(({ about }) => (about.catalogue.idle.includes(key) ? [] : [about.setup[key]]));
  return values.flatMap((value) => (value && typeof value === "object" ? Object.values(value) : value)).map(String);
}

function ownLimiterRow({ variants }: Resolved): [Child[], string, boolean] {
  const formulas = variants.flatMap(({ about }) => (hasLimiter(about) && typedLimiter(about)) || []);
  const meaning = "A formula in r, which is the jump on the upwind side over the jump at the edge itself.";
  return [["Your own φ(r)"], [meaning, ...formulas.map((formula) => `φ = ${formula}.`)].join(" "), formulas.length > 0];
}

export function showEquations(shown: Context, manual: URL): void {
  const { catalogue, fields } = shown.about;
  const choices = (Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((key) => {
    const used = inUse(shown, key);
    const rows = catalogue[key].map(({ id, label, description, unavailable }): [Child[], string, boolean] => [
      [label],
      unavailable ? `${description} Not here: ${unavailable}.` : description,
      used.includes(id),
    ]);
    if (key === "limiter") rows.push(ownLimiterRow(shown));
    return el("section", {}, el("h3", {}, CHOICES[key][0]), el("p", {}, CHOICES[key][1]), glossary(rows));
  });
  const acts = (key: SwitchKey) => shown.variants.some(({ about }) => isOn(about, key) && canSwitch(about, key));
  const acting = SWITCH_KEYS.filter(acts).map((key) => SWITCHES[key].label);
  const section = (title: string, rows: [string, string][]) =>
    el(
      "section",
      {},
      el("h3", {}, title),
      glossary(rows.map(([term, meaning]) => [[term], meaning, acting.includes(term)])),
    );
  const length: [string, string] = [`${LENGTH.symbol}, ${LENGTH.label}`, LENGTH.meaning];
  const page = (name: string, label: string) => el("a", { href: new URL(name, manual).href }, label);
  openSheet(
    "Equations and terms",
    "equations",
    ...catalogue.model
      .filter(({ id }) => inUse(shown, "model").includes(id))
      .map((model) => modelSection(shown, model)),
    forcingSection(shown),
    ...choices,
    section("Other settings", [...Object.entries(SETTINGS), ...(stiffTerms(shown.about).length ? [length] : [])]),
    section(
      "Fields that can be plotted",
      fields.map(({ symbol, label }) => [symbol, label]),
    ),
    el(
      "p",
      {},
      "The manual has more on ",
      isSystem(shown.about) ? page("systems.html", "typed systems") : page("model.html", "the model"),
      " and ",
      page("schemes.html", "the schemes"),
      ", and the course goes ",
      page("../course/index.html", "from shocks to RI-WENO"),
      ".",
    ),
  );
}
