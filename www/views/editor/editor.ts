/** Writes a problem of one's own, with a live preview. */

import { asSystem, type Catalogue, type Makeup } from "#solver";
import { everyStiffTerm, everyTerm, idsOf, makeupOf, termsOf } from "../../scene/law.ts";
import { equationsOf, isSystem } from "../../scene/system.ts";
import { toAddress } from "../../storage/kept.ts";
import { note, noted } from "../../storage/session.ts";
import { button, el, setText } from "../../ui/dom.ts";
import { acceptDrops, filePicker } from "../../ui/files.ts";
import { EXAMPLE, EXAMPLE_TITLE } from "../films/example.ts";
import { isVector } from "../films/film.ts";
import { schemeMenu, switchToggle } from "../parts/controls.ts";
import { saveSetup } from "../parts/exports.ts";
import { type Box, FormulaBox } from "../parts/formula.ts";
import { Field, fillMenu, itemsOf, onlyIf, textInput } from "../parts/inputs.ts";
import { keptFastest } from "../parts/method.ts";
import { typedSliders } from "../parts/parameters.ts";
import type { Draft } from "../parts/texts.ts";
import { solutionFigures } from "../solution.ts";
import type { Context, ViewKind } from "../view.ts";
import {
  BY_SIDE,
  DRIVEN,
  exactDraft,
  exampleData,
  exampleDraft,
  initialKeys,
  inPlane,
  KINDS,
  type Kind,
  SIDES,
  SURFACE,
  sidesOf,
  stiffTermsOf,
  toDraft,
  toSetup,
  unusedKey,
  variablesOf,
} from "./draft.ts";
import { EquationsForm } from "./equations.ts";
import { fileOpener } from "./open.ts";
import { EXAMPLE_EQUATIONS, equationsDraft, withFluxY, withUnknowns } from "./system.ts";

const TYPING_PAUSE = 200;
const HELP =
  "Formulas may use x, and in the plane y, r and theta; pi; + - * / ^; comparisons such as (x < 0), which give 1 or 0; if(condition, a, b); and sin, exp, sqrt, abs, tanh, erf, min, max and the like. Formulas from NumPy, MATLAB, Julia and JavaScript can be pasted, and every number can be a formula such as 2*pi. Sources and given values may also use t, and sources the variables.";

/** The boxes that can change while the problem stays the same. */
const INCIDENTAL = ["title", "cells", "endTime"];

/** The boxes that are folded away until they are used. */
const FORCING_BOXES = ["bed", `initial.${SURFACE}`, "source"];

/** Text that has not been accepted, with the link of the setup that it grew from. It outlasts other views and a reload. */
let unfinished = noted<{ link: string; draft: Draft }>("draft");

function leave(text: typeof unfinished): void {
  unfinished = text;
  note("draft", text);
}

function makeBoxes(catalogue: Catalogue): Record<string, Box> {
  const typedIn = (key: string) => catalogue.makeups.some(({ formula }) => formula?.key === key);
  const text = (label: string, kind = "half") => new Field(label, textInput(), kind);
  const formula = (label: string, placeholder?: string) => new FormulaBox(label, placeholder);
  return {
    title: text("Title", "whole"),
    model: new Field("Model", el("select"), "whole"),
    ...Object.fromEntries(
      everyTerm(catalogue).map(({ key, symbol, label }) => [
        key,
        (typedIn(key) ? formula : text)(`${symbol}, ${label}`),
      ]),
    ),
    ...Object.fromEntries(
      everyStiffTerm(catalogue).map(({ key, symbol, label }) => [
        key,
        new Field(`${symbol}, ${label}`, textInput("none"), "half"),
      ]),
    ),
    kind: new Field("Initial data", el("select"), "whole"),
    "initial.left": text("", "whole"),
    "initial.right": text("", "whole"),
    "initial.at": text("The states meet at x =", "whole"),
    x: text("x from, to"),
    y: text("y from, to"),
    boundary: new Field("Boundary", el("select"), "half"),
    cells: text("Cells"),
    endTime: text("End time"),
    ...Object.fromEntries(SIDES.map((side) => [`boundary.${side}`, new Field(`At the ${side}`, el("select"), "half")])),
    ...Object.fromEntries(SIDES.map((side) => [`driven.${side}`, formula(`Given at the ${side}`)])),
    bed: formula("z, height of the bed", "flat"),
    [`initial.${SURFACE}`]: formula("Level of the surface, in place of the depth"),
    source: formula("Source terms"),
  };
}

class Form {
  private readonly boxes: Record<string, Box>;
  readonly element: HTMLElement;
  /** The controls beside the picture. They would overwrite text that has not been accepted, and so wait for it. */
  readonly tuning = el("div", { class: "controls" });
  private readonly equations = new EquationsForm({
    draft: () => this.draft,
    edit: (changes) => {
      this.write(changes);
      this.edited(null);
    },
  });
  /** The variables and the kind of data that the boxes are laid out for. */
  private arranged = { variables: "", kind: "formulas" as Kind };
  private readonly exactFold = el("details", { class: "whole" }, el("summary", {}, "Exact solution, if you know one"));
  private readonly forcingName = el("summary");
  private readonly forcingFold = el("details", { class: "whole" }, this.forcingName);
  /** Whether the exact solution is a preset's, which holds only for that very problem. */
  private exactIsPresets = false;
  private writing = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly context: Context) {
    this.boxes = makeBoxes(context.about.catalogue);
    this.element = el("div", { class: "form" });
    for (const [name, box] of Object.entries(this.boxes))
      (FORCING_BOXES.includes(name) ? this.forcingFold : this.element).append(box.element);
    Object.assign(this.boxes, this.equations.boxes);
    const retype = button("Edit these equations", () => this.use(() => this.retype()), { class: "quiet whole" });
    this.box("model").element.after(
      onlyIf(context, () => context.about.editable && !isSystem(context.about), retype),
      this.equations.element,
    );
    this.element.append(this.forcingFold, this.exactFold);
    fillMenu(this.box("model").input as HTMLSelectElement, context.about.catalogue.model);
    // Whether a boundary suits the data is said at its box, since the draft can change both at once.
    const boundaries = context.about.catalogue.boundary.map((entry) => ({ ...entry, unavailable: undefined }));
    fillMenu(this.box("boundary").input as HTMLSelectElement, [
      ...boundaries,
      { id: BY_SIDE, label: "One for each side" },
    ]);
    for (const side of SIDES)
      fillMenu(this.box(`boundary.${side}`).input as HTMLSelectElement, [
        ...boundaries,
        { id: DRIVEN, label: "Given values" },
      ]);
    this.element.oninput = ({ target }) => this.edited(target);
    context.when(
      () => context.scene.setup,
      () => {
        if (!this.writing) this.fill();
        this.suggest();
        this.equations.explain(isSystem(context.about) ? context.about.setup : undefined);
      },
    );
    context.signal.addEventListener("abort", () => clearTimeout(this.timer));
  }

  private edited(target: EventTarget | null): void {
    clearTimeout(this.timer);
    if (target === this.box("model").input) this.suitModel();
    if (target === this.box("kind").input) this.suitKind();
    this.dropStaleExact(target);
    const aboutData =
      target === this.box("kind").input ||
      target === this.box("boundary").input ||
      (target instanceof HTMLTextAreaElement && !this.exactFold.contains(target));
    if (aboutData && this.draft.title === EXAMPLE_TITLE) this.box("title").input.value = "";
    this.arrange();
    leave({ link: this.link, draft: this.draft });
    this.timer = setTimeout(() => this.submit(), TYPING_PAUSE);
  }

  /** Goes on with the same run as a typed system. */
  private retype(): void {
    try {
      this.context.change({ setup: asSystem(this.context.scene.setup), options: { resume: undefined } });
      this.box("equations.flux[0]").input.focus();
    } catch (error) {
      this.context.complain(error);
    }
  }

  /** The boxes for a variable's data and solution are made when it first appears. */
  private box(name: string): Box {
    this.boxes[name] ??= new FormulaBox("");
    return this.boxes[name];
  }

  private get link(): string {
    return toAddress({ ...this.context.scene, options: {} });
  }

  private get draft(): Draft {
    return Object.fromEntries(Object.entries(this.boxes).map(([name, { input }]) => [name, input.value]));
  }

  private get makeup(): Makeup {
    return withUnknowns(makeupOf(this.context.about.catalogue, this.box("model").input.value), this.draft);
  }

  private write(draft: Draft): void {
    for (const [name, text] of Object.entries(draft)) {
      const box = this.box(name);
      box.input.value = text;
      box.blame();
    }
  }

  private offerKinds(model = ""): string[] {
    const { setup } = this.context.about;
    const tabled = "x" in setup.initial && model === setup.model;
    const kinds = itemsOf(KINDS).filter(({ id }) => (isVector(model) ? id === "plane" : id !== "table" || tabled));
    fillMenu(this.box("kind").input as HTMLSelectElement, kinds);
    return idsOf(kinds);
  }

  private fill(): void {
    const kept = unfinished?.link === this.link ? unfinished.draft : undefined;
    const draft = kept ?? toDraft(this.context.about, equationsOf(this.context.scene.setup));
    this.offerKinds(draft.model);
    this.write({ ...Object.fromEntries(Object.keys(this.boxes).map((name) => [name, ""])), ...draft });
    this.equations.withdrawOffers();
    this.equations.unfold(draft);
    this.tuning.inert = false;
    this.exactIsPresets = !kept && !this.context.scene.setup.exact;
    this.exactFold.open ||= !!this.context.scene.setup.exact;
    this.forcingFold.open ||= !!(draft.bed || draft.source);
    // A surface that is in use stands with the other initial data.
    const surface = `initial.${SURFACE}`;
    this.box(draft[surface] ? "initial.at" : "source").element.before(this.box(surface).element);
    this.arrange();
    if (kept) this.timer = setTimeout(() => this.submit());
  }

  /** Shows in grey how the boxes that take several values are filled. */
  private suggest(): void {
    const { variables, conserved } = this.context.about;
    const example = (name: string, text: string) => this.box(name).input.setAttribute("placeholder", text);
    example(
      "source",
      idsOf(conserved)
        .map((id) => `${id} = 0`)
        .join("; "),
    );
    for (const side of SIDES) example(`driven.${side}`, `${variables[0]?.id} = 1 + 0.1*sin(t)`);
  }

  private dropStaleExact(edited: EventTarget | null): void {
    if (this.exactFold.contains(edited as Node)) this.exactIsPresets = false;
    const posesAnother = !INCIDENTAL.some((name) => edited === this.box(name).input);
    if (this.exactIsPresets && posesAnother) this.write(exactDraft(this.makeup));
  }

  /** Another model starts from an example, since the data of the one before mean nothing to it. */
  private suitModel(): void {
    const { model, offers } = this.makeup;
    if (offers.equations) this.write(equationsDraft(EXAMPLE_EQUATIONS));
    // Two states have an exact solution to show at once.
    const before = offers.equations && !inPlane(this.arranged.kind) ? "states" : this.arranged.kind;
    const kinds = this.offerKinds(model);
    const kind = (kinds.includes(before) && before !== "table" ? before : kinds[0]) as Kind;
    this.write({ ...exampleDraft(this.makeup, kind), kind });
    this.suitKind();
  }

  /** Gives a new kind of data a grid that runs quickly, and two states a boundary that lets waves out. */
  private suitKind(): void {
    const [kind, [cells = "", ...rows]] = [this.draft.kind as Kind, this.draft.cells?.split(" ") ?? []];
    if (!inPlane(kind)) this.box("cells").input.value = cells;
    else if (!rows.length && Number(cells) > 100) this.box("cells").input.value = "100 × 100";
    if (kind.endsWith("states") && this.draft.boundary === "periodic") this.box("boundary").input.value = "outflow";
    if (inPlane(kind)) this.write(withFluxY(this.draft));
    // Examples follow the kind, and so do states that no longer have the right length.
    const { makeup, draft } = this;
    const [stale, fresh] = [exampleData(makeup, this.arranged.kind), exampleData(makeup, kind)];
    const resized = variablesOf(makeup, this.arranged.kind).length !== variablesOf(makeup, kind).length;
    const replaced = (name: string) =>
      !draft[name] || draft[name] === stale[name] || (resized && /\.(left|right)$/.test(name));
    this.write(Object.fromEntries(Object.entries(fresh).filter(([name]) => replaced(name))));
  }

  private arrange(): void {
    const [kind, { makeup }] = [this.draft.kind as Kind, this];
    const { catalogue } = this.context.about;
    const [variables, terms] = [variablesOf(makeup, kind), [...everyTerm(catalogue), ...everyStiffTerm(catalogue)]];
    const listed = [makeup.model, ...idsOf(variables)].join();
    if (listed !== this.arranged.variables || kind !== this.arranged.kind) {
      for (const { id, symbol, label } of variables) this.box(`initial.${id}`).rename(`${symbol}, ${label}`);
      for (const { id, symbol } of variables) {
        this.box(`exact.${id}`).rename(`${symbol}(x, ${inPlane(kind) ? "y, " : ""}t)`);
        this.exactFold.append(this.box(`exact.${id}`).element);
      }
      this.box("initial.at").element.after(...variables.map(({ id }) => this.box(`initial.${id}`).element));
    }
    this.arranged = { variables: listed, kind };
    const { draft } = this;
    const sides = draft.boundary === BY_SIDE ? sidesOf(kind) : [];
    const initial = initialKeys(makeup, kind, this.context.about.setup).filter(
      (key) => key === SURFACE || key !== unusedKey(makeup, draft),
    );
    const wanted = [
      ...(makeup.offers.ground ? ["bed"] : []),
      ...[...termsOf(makeup), ...stiffTermsOf(makeup, kind)].map(({ key }) => key),
      ...initial.map((key) => `initial.${key}`),
      ...variables.map(({ id }) => `exact.${id}`),
      ...sides.map((side) => `boundary.${side}`),
      ...sides.filter((side) => draft[`boundary.${side}`] === DRIVEN).map((side) => `driven.${side}`),
    ];
    setText(this.forcingName, makeup.offers.ground ? "Bed and sources" : "Sources");
    this.equations.element.hidden = !makeup.offers.equations;
    if (makeup.offers.equations) this.equations.arrange(draft, inPlane(kind), kind === "table");
    for (const [name, { element }] of Object.entries(this.boxes)) {
      if (name in this.equations.boxes) continue;
      const optional = name.includes(".") || name === "bed" || terms.some(({ key }) => key === name);
      element.hidden = optional ? !wanted.includes(name) : name === "y" && !inPlane(kind);
    }
    const at = this.draft["initial.at"]?.trim() || "0";
    const symbols = variables.map(({ symbol }) => symbol).join(", ");
    this.box("initial.left").rename(`${symbols} for x < ${at}`);
    this.box("initial.right").rename(`${symbols} for x > ${at}`);
  }

  /** The box in sight that holds a key, or the value of which the key names a part. */
  private boxFor(key: string): Box | undefined {
    const [first = "", second] = key.split(".");
    const parts = first === "equations" ? [`${first}.${second?.replace(/\[.*/, "")}`, `${key}[0]`] : [];
    const names =
      key === "domain" ? ["x"] : [...(first === "boundary" ? [`driven.${second}`] : []), key, ...parts, first];
    return names.map((name) => this.boxes[name]).find((box) => box && !box.element.closest("[hidden]"));
  }

  /** Makes the draft the setup, if it is new and valid; else says at the right box what is wrong. */
  private submit(): boolean {
    clearTimeout(this.timer);
    if (unfinished?.link !== this.link) return true;
    for (const box of Object.values(this.boxes)) box.blame();
    this.equations.withdrawOffers();
    this.writing = true;
    try {
      const { scene, about } = this.context;
      const setup = toSetup(this.draft, scene.setup, about.setup, about.catalogue);
      this.context.change({ setup: keptFastest(this.context, setup) ?? setup }, "glide");
      leave(undefined);
    } catch (error) {
      const box = this.boxFor((error as { key?: string }).key ?? "");
      for (const fold of this.element.querySelectorAll("details")) fold.open ||= fold.contains(box?.element ?? null);
      if (box && this.equations.element.contains(box.element)) this.equations.blame(box, error);
      else if (box) box.blame(error);
      else this.context.complain(error);
      this.equations.point(error);
    }
    this.writing = false;
    this.tuning.inert = !!unfinished;
    return !unfinished;
  }

  /** Does `action` with the draft as the setup, or else goes to the box that is wrong. */
  use(action: () => void): void {
    if (this.submit()) action();
    else
      Object.values(this.boxes)
        .find((box) => box.refused)
        ?.input.focus();
  }
}

export const editor: ViewKind = {
  label: "Own problem",
  example: { setup: EXAMPLE, options: {} },
  build(context) {
    const [form, preview] = [new Form(context), solutionFigures(context, true)];
    const opener = fileOpener(context, () => leave(undefined));
    form.tuning.append(
      ...[schemeMenu(context) || [], switchToggle(context, "entropyStable"), typedSliders(context)].flat(),
    );
    const tuning = onlyIf(context, () => isSystem(context.about), form.tuning);
    const actions = el(
      "div",
      { class: "controls" },
      button("Watch it", () => form.use(() => context.open({ ...context.scene, view: "solution", options: {} })), {
        class: "primary",
      }),
      button("Save as JSON", () => form.use(() => saveSetup(context))),
      filePicker("Open a setup or table", opener.open),
    );
    const side = el(
      "div",
      {},
      form.element,
      switchToggle(context, "sharpen"),
      actions,
      opener.element,
      el("p", { class: "hint" }, HELP),
    );
    const obstacle = el("p", { class: "remark" });
    context.watch(() => {
      const { about } = context;
      setText(obstacle, isSystem(about) && "left" in about.setup.initial ? about.noExact : "");
    });
    const split = el("div", { class: "split" }, side, el("div", { class: "view" }, tuning, ...preview.body, obstacle));
    context.watch(() => split.classList.toggle("typed", isSystem(context.about)));
    acceptDrops(split, opener.open);
    return { ...preview, controls: [], body: [split] };
  },
};
