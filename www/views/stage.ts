/** Shows a scene: keeps its view, and tells it and the host of changes. */

import type { Description, Setup } from "#solver";
import type { Status } from "../engine/player/player.ts";
import { described, keyOf } from "../scene/bulk.ts";
import { withoutStaleExact } from "../scene/exact.ts";
import { offersOf } from "../scene/law.ts";
import { type Resolved, resolve } from "../scene/resolve.ts";
import { defined, type Options, oneOf, type Scene, type ViewId } from "../scene/scene.ts";
import { cellsInAll, ORDINARY_CELLS } from "../scene/size.ts";
import { lawKey } from "../scene/system.ts";
import { usualValues, type Variant } from "../scene/variants.ts";
import { type Child, el, messageOf, setText } from "../ui/dom.ts";
import { exportMenu } from "./parts/exports.ts";
import { followed } from "./parts/method.ts";
import { sizeQuestion } from "./parts/question.ts";
import type { Context, Manner, Part, View, ViewKind } from "./view.ts";

export interface Host {
  views: Partial<Record<ViewId, ViewKind>>;
  autoplay: boolean;
  shows(part: Part): boolean;
  /** Ways to save a figure that only this host has. */
  moreExports?(context: Context, view: View): Child;
  /** The user, or the view, has changed the scene. */
  changed(manner: Manner): void;
  report(status: Status, time?: number): void;
}

/** Whether two setups differ only in their method and parameters. */
function sameProblem(a: Setup, b: Setup): boolean {
  const keys = ["problem", "model", "domain", "initial"] as const;
  return keys.every((key) => keyOf(a[key]) === keyOf(b[key]));
}

function defaultsOf(kind: ViewKind, about: Description): Options {
  return (!offersOf(about).paper && kind.defaults?.(about)) || kind.example.options;
}

export class Stage implements Context {
  readonly element = el("div", { class: "stage" });
  view?: View;
  active = true;
  carried?: Manner;
  private resolved?: Resolved;
  /** What has been shown once has been asked for, and has fitted. */
  private allowedCells = ORDINARY_CELLS;
  private closing = new AbortController();
  private reactions: (() => void)[] = [];
  private readonly alert = el("p", { class: "alert", role: "alert" });
  private readonly remarks = el("p", { class: "remark", role: "status" });

  constructor(private readonly host: Host) {}

  private get current(): Resolved {
    if (!this.resolved) throw new Error("No scene is shown.");
    return this.resolved;
  }

  /** Whether there is a scene. It has no view while the reader is asked about its size. */
  get occupied(): boolean {
    return this.resolved !== undefined;
  }

  /** What was last reported. */
  get status(): Status {
    return (this.element.dataset.state as Status | undefined) ?? "loading";
  }

  get scene(): Scene {
    return this.current.scene;
  }

  get about(): Description {
    return this.current.about;
  }

  get variants(): Variant[] {
    return this.current.variants;
  }

  get signal(): AbortSignal {
    return this.closing.signal;
  }

  get autoplay(): boolean {
    return this.host.autoplay;
  }

  shows(part: Part): boolean {
    return this.host.shows(part);
  }

  private resolve(scene: Scene, firm: Options): [ViewKind, Resolved] {
    const kind = this.host.views[oneOf("view", scene.view, Object.keys(this.host.views) as ViewId[])] as ViewKind;
    const named = "problem" in scene.setup || "initial" in scene.setup;
    const setup = named ? scene.setup : { ...kind.example.setup, ...scene.setup };
    const resolved = resolve({ ...scene, setup }, firm, (about) => defaultsOf(kind, about));
    const objection = kind.objection?.(resolved.about);
    if (objection) throw new Error(objection);
    return [kind, resolved];
  }

  /** Like `show`, for a scene that comes from outside. If its grids are enormous, the reader is asked first. */
  offer(scene: Scene): void {
    const [kind, resolved] = this.resolve(scene, scene.options);
    if (cellsInAll(resolved) <= this.allowedCells) {
      this.present(kind, resolved);
      return;
    }
    this.close();
    [this.resolved, this.carried] = [resolved, undefined];
    const answer = (chosen: Scene) => {
      try {
        this.show(chosen, {});
        this.host.changed("step");
      } catch (error) {
        this.complain(error);
      }
    };
    setText(this.alert);
    this.element.replaceChildren(this.alert, sizeQuestion(resolved, answer));
    this.report("ready");
  }

  /** Shows a scene, filled in from its view's example. A bad one throws, and changes nothing. */
  show(scene: Scene, firm = scene.options, carried?: Manner): void {
    this.present(...this.resolve(scene, firm), carried);
  }

  private present(kind: ViewKind, resolved: Resolved, carried?: Manner): void {
    const same = this.view && this.scene.view === resolved.scene.view;
    this.allowedCells = Math.max(this.allowedCells, cellsInAll(resolved));
    [this.resolved, this.carried] = [resolved, carried];
    setText(this.alert);
    this.remark([]);
    if (!same) this.build(kind);
    this.react();
  }

  private build(kind: ViewKind): void {
    this.close();
    const view = kind.build(this);
    const controls = el("div", { class: "controls" }, ...view.controls);
    const body = el(
      "div",
      { class: "view" },
      ...view.body,
      this.shows("export") && exportMenu(this, view, this.host.moreExports?.(this, view)),
    );
    this.watch(() => {
      controls.hidden = !controls.querySelector(":scope > :not([hidden])");
    });
    this.element.dataset.view = this.scene.view;
    this.element.replaceChildren(controls, this.alert, this.remarks, body);
    this.view = view;
  }

  private react(): void {
    for (const reaction of this.reactions) reaction();
  }

  /** Ends the view and frees its runs. */
  close(): void {
    this.closing.abort();
    this.closing = new AbortController();
    this.reactions = [];
    this.view = undefined;
  }

  activate(active: boolean): void {
    this.active = active;
    this.react();
  }

  watch(react: () => void): void {
    this.reactions.push(react);
  }

  when(key: () => unknown, react: () => void): void {
    let known: string | undefined;
    this.watch(() => {
      const now = keyOf(key());
      if (now === known) return;
      known = now;
      react();
    });
  }

  change({ setup, options = {} }: { setup?: Setup; options?: Options }, manner: Manner = "step"): void {
    const { scene } = this;
    // The editor shows the solution beside the problem, and looks after it itself.
    if (setup && scene.view !== "editor") setup = withoutStaleExact(setup, scene.setup, this.about);
    const slid = manner === "glide" && scene.view !== "editor";
    const carries = this.view?.player && !("time" in options) && (!setup || slid || sameProblem(setup, scene.setup));
    const rerun = !carries && (setup || "values" in options) ? { time: undefined } : {};
    const moved = setup && (setup.problem !== scene.setup.problem || setup.domain !== scene.setup.domain);
    const elsewhere = moved ? { zoom: undefined, ranges: undefined, cut: undefined } : {};
    this.show(
      {
        view: scene.view,
        setup: setup && !("resume" in options) ? followed(this, setup) : (setup ?? scene.setup),
        options: { ...scene.options, ...rerun, ...elsewhere, ...(setup && this.outgrown(setup)), ...options },
      },
      options,
      carries ? manner : undefined,
    );
    this.host.changed(manner);
  }

  /** Runs that the user did not choose give way to those that suit another law. */
  private outgrown(setup: Setup): Options {
    const { scene, about } = this;
    const same = setup.problem === scene.setup.problem && setup.model === scene.setup.model;
    if (same || lawKey(described(setup)) === lawKey(about)) return {};
    const { vary, values = usualValues(vary ?? "", scene.setup, about) } = defaultsOf(
      this.host.views[scene.view] as ViewKind,
      about,
    );
    return vary === scene.options.vary && values === scene.options.values ? { vary: undefined, values: undefined } : {};
  }

  recall({ scene, about, variants }: Resolved, draw: () => void): void {
    const now = this.current;
    this.resolved = { scene: { ...now.scene, setup: scene.setup }, about, variants };
    try {
      draw();
    } finally {
      this.resolved = { ...now, scene: { ...now.scene, options: this.scene.options } };
    }
  }

  open(scene: Scene): void {
    this.show(scene, {});
    this.host.changed("step");
  }

  record(options: Options): void {
    const merged = defined({ ...this.scene.options, ...options });
    if (JSON.stringify(merged) === JSON.stringify(this.scene.options)) return;
    this.resolved = { ...this.current, scene: { ...this.scene, options: merged } };
    this.host.changed("glide");
  }

  complain(error: unknown): void {
    if ((error as Error | undefined)?.name !== "AbortError") setText(this.alert, messageOf(error));
  }

  remark(texts: string[]): void {
    // A key that is idle in the setup may still act in one of the runs.
    const shared = (text: string) => this.variants.every(({ about }) => about.remarks.some((r) => r.text === text));
    const own = this.about.remarks.filter(({ warning, text }) => warning || (this.shows("note") && shared(text)));
    setText(this.remarks, [...texts, ...own.map(({ text }) => text)].join("\n"));
  }

  report(status: Status, time?: number): void {
    this.element.dataset.state = status;
    this.host.report(status, time);
  }
}
