/** The part of the editor that holds a typed system: its boxes, with the equations typeset under them. */

import type { Setup } from "#solver";
import { button, type Child, el, messageOf } from "../../ui/dom.ts";
import { type Box, FormulaBox } from "../parts/formula.ts";
import { Field, textInput } from "../parts/inputs.ts";
import { balanceLaw, definition, variableNames } from "../parts/math.ts";
import { culprit, type Draft, entriesIn } from "../parts/texts.ts";
import { structureOf } from "./structure.ts";
import {
  boxOf,
  COLUMNS,
  type Column,
  declaredIn,
  ENTROPY,
  isMentioned,
  LET,
  MOST_UNKNOWNS,
  NONE,
  nameObstacle,
  PARAMETERS,
  renamed,
  UNKNOWNS,
  unknownsOf,
  valuesIn,
  withoutUnknown,
  withParameter,
  withUnknown,
} from "./system.ts";

const PLACES = Array.from({ length: MOST_UNKNOWNS }, (_, place) => place);
const CHANGES = ["invariants", "inverse", "invariantsY", "inverseY"] as const;

const VARIABLES_HINT =
  "RI-WENO interpolates these variables in place of the unknowns. Riemann invariants serve best. The inverse may be left empty, which is slower.";

const ENTROPY_HINT =
  "A convex η, and a flux Q for which smooth solutions obey ηₜ\u00a0+\u00a0Qₓ\u00a0=\u00a00. With them, Inside shows where entropy is produced, and WENO can be entropy stable.";

/** The form that holds the boxes. */
interface Owner {
  draft(): Draft;
  /** Writes into some boxes, as if that had been typed. */
  edit(changes: Draft): void;
}

function fold(name: string, ...contents: Child[]): HTMLDetailsElement {
  return el("details", { class: "whole" }, el("summary", {}, name), ...contents);
}

function makeBoxes(): Record<string, Box> {
  const list = (label: string, placeholder?: string) => new Field(label, textInput(placeholder), "whole");
  const box = (column: Column, place: number) =>
    column === "unknowns" ? new Field(`Unknown ${place + 1}`, textInput(), "name") : new FormulaBox("", undefined, "");
  const walls = `no walls; or names, or ${NONE}`;
  return {
    [UNKNOWNS]: list(""),
    ...Object.fromEntries(COLUMNS.flatMap((key) => PLACES.map((place) => [boxOf(key, place), box(key, place)]))),
    [PARAMETERS]: new FormulaBox("Parameters", "a = 1; b = 0.5"),
    [LET]: new FormulaBox("Named expressions", "p = a*b^2"),
    "equations.entropy": new FormulaBox("Entropy η"),
    "equations.entropyFlux": new FormulaBox("Its flux Q"),
    "equations.entropyFluxY": new FormulaBox("Its flux along y"),
    "equations.positive": list("What must stay positive", "unknowns or named expressions"),
    "equations.reversed": list("Unknowns that a wall reverses", walls),
    "equations.reversedY": list("Unknowns that a wall at the bottom or top reverses", walls),
  };
}

/** Shows what `make` typesets. While a formula has a mistake, what was last typeset stays, in grey. */
function retypeset(place: HTMLElement, make: () => HTMLElement[]): void {
  try {
    place.replaceChildren(...make());
    place.classList.remove("stale");
  } catch {
    place.classList.add("stale");
  }
}

function typesetPlace(): HTMLElement {
  // The box beside it says the same to a screen reader.
  return el("div", { class: "typeset", "aria-hidden": "true" });
}

export class EquationsForm {
  readonly boxes = makeBoxes();
  private readonly laws = PLACES.map((place) => this.lawRow(place));
  private readonly add = button("Add an unknown", () => this.addUnknown(), { class: "quiet whole" });
  private readonly offers = el("div", { class: "offers" });
  private readonly named = typesetPlace();
  private readonly changes = CHANGES.map((column) => ({ column, typeset: typesetPlace() }));
  private readonly findings = el("div", { class: "structure" });
  private readonly help = fold("Help to find the variables", this.findings);
  private readonly namedFold = fold("Names for parts of the formulas", this.box(LET).element, this.named);
  private readonly boundsFold = fold(
    "Positivity and walls",
    ...["positive", "reversed", "reversedY"].map((key) => this.box(`equations.${key}`).element),
  );
  private readonly alongY = fold("Other variables along y", ...this.changeBoxes(true));
  private readonly variablesFold = fold(
    "Variables for RI-WENO",
    el("p", { class: "hint" }, VARIABLES_HINT),
    ...this.changeBoxes(false),
    this.alongY,
  );
  private readonly entropyFold = fold(
    "Entropy",
    el("p", { class: "hint" }, ENTROPY_HINT),
    ...ENTROPY.map((key) => this.box(`equations.${key}`).element),
  );
  readonly element = el(
    "div",
    { class: "form whole equations-form", role: "group", "aria-label": "Equations" },
    ...this.laws.map(({ element }) => element),
    this.add,
    this.box(PARAMETERS).element,
    ...[this.namedFold, this.boundsFold, this.entropyFold, this.variablesFold, this.help],
  );
  /** The last system that could be run. */
  private setup?: Setup;

  constructor(private readonly owner: Owner) {
    this.help.ontoggle = () => this.explain(this.setup);
  }

  private box(name: string): Box {
    return this.boxes[name] as Box;
  }

  private lawRow(place: number) {
    const [name, ...fluxes] = (["unknowns", "flux", "fluxY"] as const).map((key) => this.box(boxOf(key, place)));
    const { input } = name as Box;
    const remove = button("×", () => this.removeUnknown(place), { class: "quiet remove" });
    const typeset = typesetPlace();
    input.addEventListener("input", () => this.rename(place, false));
    input.addEventListener("change", () => this.rename(place, true));
    const parts = [name?.element, ...fluxes.map(({ element }) => element), remove, typeset];
    return { element: el("div", { class: "law whole" }, ...parts), input, remove, typeset };
  }

  private changeBoxes(alongY: boolean): HTMLElement[] {
    return this.changes
      .filter(({ column }) => column.endsWith("Y") === alongY)
      .flatMap(({ column, typeset }) => [...PLACES.map((place) => this.box(boxOf(column, place)).element), typeset]);
  }

  /** A name that a formula has already is taken only when it is `final`, since it may be the start of another. */
  private rename(place: number, final: boolean): void {
    const draft = this.owner.draft();
    const name = draft[boxOf("unknowns", place)]?.trim() ?? "";
    if ((final || !isMentioned(draft, name)) && !nameObstacle(draft, name))
      this.owner.edit(renamed(draft, place, name));
  }

  private addUnknown(): void {
    const draft = this.owner.draft();
    this.owner.edit(withUnknown(draft));
    const { input } = this.laws[unknownsOf(draft).length] ?? {};
    if (input instanceof HTMLInputElement) input.select();
    input?.focus();
  }

  private removeUnknown(place: number): void {
    this.owner.edit(withoutUnknown(this.owner.draft(), place));
    this.add.focus();
  }

  /** Opens the folds that hold part of the equations. */
  unfold(draft: Draft): void {
    this.namedFold.open ||= !!draft[LET];
    this.variablesFold.open ||= !!draft[boxOf("invariants", 0)];
    this.alongY.open ||= !!draft[boxOf("invariantsY", 0)];
  }

  /** Follows the draft. A table's columns fix the unknowns. */
  arrange(draft: Draft, planar: boolean, tabled: boolean): void {
    const [unknowns, names] = [unknownsOf(draft), [...declaredIn(draft), ...valuesIn(draft)]];
    const variables = variableNames(unknowns.length);
    const text = (column: Column, place: number) => draft[boxOf(column, place)] ?? "";
    for (const [place, { element, input, remove, typeset }] of this.laws.entries()) {
      const unknown = unknowns[place];
      element.hidden = !unknown;
      for (const column of COLUMNS)
        this.box(boxOf(column, place)).element.hidden = !unknown || (!planar && column.endsWith("Y"));
      if (!unknown) continue;
      const labels = {
        flux: `Flux of ${unknown}${planar ? " along x" : ""}`,
        fluxY: `Flux of ${unknown} along y`,
        invariants: `Variable ${variables[place]}`,
        invariantsY: `Variable ${variables[place]} along y`,
        inverse: `Inverse: ${unknown} from ${variables.join(", ")}`,
        inverseY: `Inverse along y: ${unknown} from ${variables.join(", ")}`,
      };
      for (const [column, label] of Object.entries(labels)) this.box(boxOf(column as Column, place)).rename(label);
      input.disabled = tabled;
      remove.hidden = tabled || unknowns.length === 1;
      remove.setAttribute("aria-label", `Remove ${unknown}`);
      const fluxes = [text("flux", place), ...(planar ? [text("fluxY", place)] : [])];
      retypeset(typeset, () => [balanceLaw(unknown, fluxes, names)]);
    }
    this.add.hidden = tabled || unknowns.length === MOST_UNKNOWNS;
    this.alongY.hidden = !planar;
    for (const key of ["reversedY", "entropyFluxY"]) this.box(`equations.${key}`).element.hidden = !planar;
    retypeset(this.named, () =>
      entriesIn(draft[LET]).map(({ name = "", formula = "" }) => definition(name, formula, names)),
    );
    for (const { column, typeset } of this.changes) {
      const [defined, known] = column.startsWith("inverse") ? [unknowns, [...names, ...variables]] : [variables, names];
      retypeset(typeset, () =>
        defined.flatMap((name, place) =>
          text(column, place).trim() ? definition(name, text(column, place), known) : [],
        ),
      );
    }
  }

  /** Says at one of its boxes what is wrong. If that is a new name, it offers to declare it. */
  blame(box: Box, error: unknown): void {
    const draft = this.owner.draft();
    const { start = 0, text: name = "" } = culprit(box.input.value, error) ?? {};
    const isCall = /^\s*\(/.test(box.input.value.slice(start + name.length));
    const isNew = !isCall && box !== this.box(PARAMETERS) && !nameObstacle(draft, name);
    // The box says which key it is, and the list of all functions would push the equations out of sight.
    const message = messageOf(error).replace(/^equations\.\w+(\[\d\]: |: |\.)| Allowed: [^)]*/g, "");
    box.blame(error, isNew ? `${name} is not defined.` : message);
    if (!isNew) return;
    const offer = (kind: string, change: (draft: Draft, name: string) => Draft) =>
      button(`Make ${name} ${kind}`, () => {
        this.owner.edit(change(this.owner.draft(), name));
        box.input.focus();
      });
    const unknown = this.add.hidden ? [] : [offer("an unknown", withUnknown)];
    this.offers.replaceChildren(offer("a parameter", withParameter), ...unknown);
    box.element.append(this.offers);
  }

  /** An error elsewhere, as that of a wall, can ask for something here. */
  point(error: unknown): void {
    const box = this.boxes[/needs (equations\.\w+)/.exec(messageOf(error))?.[1] ?? ""];
    box?.blame(error, "The boundary needs this.");
    this.boundsFold.open ||= !!box;
  }

  withdrawOffers(): void {
    this.offers.remove();
  }

  explain(setup?: Setup): void {
    this.setup = setup;
    if (setup && this.help.open) this.findings.replaceChildren(el("div", {}, ...structureOf(setup)));
  }
}
