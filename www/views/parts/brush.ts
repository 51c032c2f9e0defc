/** Adds to a run with the pointer or the keyboard. Each stroke becomes part of the setup, so a link replays it. */

import type { Setup } from "#solver";
import { type Chart, isMap } from "../../plot/chart.ts";
import type { Figure, Place, Tool } from "../../plot/figure.ts";
import { NO_LEAD } from "../../plot/framing.ts";
import { framingOf } from "../../scene/framing.ts";
import { OPENING } from "../../scene/opening.ts";
import { button, el } from "../../ui/dom.ts";
import type { Context, Manner } from "../view.ts";
import { planar } from "./charts.ts";
import { fillMenu } from "./inputs.ts";
import type { Playback } from "./playback.ts";

type Stroke = NonNullable<Setup["strokes"]>[number];

/** The radius is this share of the width in view, but no less than a few cells. */
const RADIUS = 0.06;
const LEAST_CELLS = 4;
/** In radii. Dabs this close add up to an even ridge. */
const SPACING = 0.5;
/** A stroke later than this share of the run would have no time to move, so the run is made longer. */
const LATE = 0.9;
const LONGER = 1.5;
/** The brush that is in hand on the opening picture, and the id of that picture. */
const OFFERED = { brush: "g", chart: "films" };
/** These have an undo of their own. */
const TYPED_IN = "textarea, input:not([type=range], [type=checkbox])";

/** Rounded to about a hundredth of `scale`, which keeps links short. */
function rounded(value: number, scale: number, round = Math.round): number {
  const unit = 10 ** Math.floor(Math.log10(scale) - 2);
  return Number((round(value / unit) * unit).toPrecision(13));
}

export class Brush implements Tool {
  private readonly menu = el("select", { "aria-label": "Brush" });
  private readonly undo = button("Undo", () => this.takeBack(), { class: "quiet", "aria-keyshortcuts": "Control+Z" });
  private readonly hint = el("p", { class: "hint brush-hint", role: "status" });
  /** Whether the reader has used the menu. Until then, only the opening picture takes paint. */
  private chosen = false;
  /** The stroke under way, those before it, and where its last dab was. */
  private open?: { stroke: Stroke; before: readonly Stroke[]; last: Place };
  /** For each stroke that made the run longer, by its number: the end time before it, and after. */
  private readonly lengthened = new Map<number, [number | undefined, number]>();

  constructor(
    private readonly context: Context,
    private readonly playback: Playback,
  ) {
    const { board } = playback;
    const element = el("div", { class: "brush" }, this.undo, this.menu);
    const brushes = () => (context.scene.options.resume ? [] : context.about.brushes);
    board.heading.append(this.hint, element);
    addEventListener("keydown", (event) => this.undoByKey(event), { capture: true, signal: context.signal });
    this.menu.onchange = () => {
      this.chosen = true;
      this.pick();
    };
    context.when(
      () => [brushes(), this.opening],
      () => {
        element.hidden = !brushes().length;
        fillMenu(this.menu, [{ id: "", label: "No brush" }, ...brushes()]);
        if (!this.chosen) this.menu.value = this.opening && brushes().length ? OFFERED.brush : "";
        this.pick();
      },
    );
    context.watch(() => {
      if (!this.strokes.length && this.undo.matches(":focus")) this.menu.focus();
      this.undo.hidden = !this.strokes.length;
    });
  }

  private get strokes(): readonly Stroke[] {
    return this.context.scene.setup.strokes ?? [];
  }

  /** Whether the full page shows its opening picture. That has no exact solution for a stroke to remove. */
  private get opening(): boolean {
    const { setup, options } = this.context.scene;
    const { panels, enlarge, lead } = framingOf(options);
    const large = [OFFERED.chart, NO_LEAD, undefined].includes(enlarge ?? lead);
    const inSight = large && !options.fields && (panels?.includes(OFFERED.chart) ?? true);
    const embedded = this.playback.board.element.getRootNode() !== document;
    return setup.problem === OPENING.setup.problem && !setup.initial && inSight && !embedded;
  }

  /** How to paint, and then what a narrow board has no room for. */
  private get advice(): [string, string] {
    const touch = matchMedia("(pointer: coarse)").matches;
    if (!this.chosen)
      return touch
        ? ["Tap to add liquid.", " Drag another plot to zoom."]
        : ["Click or drag on the films to add liquid.", " Shift-drag zooms."];
    return touch
      ? ["Tap or drag on a plot.", ""]
      : ["Click or drag on a plot, or press Enter on it.", " Shift-drag zooms."];
  }

  /** A stroke does not move the focus, so the key counts anywhere in our own page, or in the element. */
  private undoByKey(event: KeyboardEvent): void {
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || !this.strokes.length) return;
    const [{ element }, path] = [this.playback.board, event.composedPath()];
    const [target] = path;
    if (!(target instanceof Element) || !path.includes(element.getRootNode()) || target.matches(TYPED_IN)) return;
    if (path.some((node) => node instanceof HTMLDialogElement && !node.contains(element))) return;
    event.preventDefault();
    this.takeBack();
  }

  private pick(): void {
    const { board, player } = this.playback;
    const picked = this.menu.value !== "";
    this.hint.hidden = !picked;
    this.hint.classList.remove("heeded");
    const [first, more] = this.advice;
    this.hint.replaceChildren(first, el("span", {}, more));
    board.tool = picked ? this : undefined;
    player.keepWhole(picked && this.chosen);
  }

  suits(chart: Chart): boolean {
    return this.chosen ? isMap(chart) === planar(this.context) : chart.id === OFFERED.chart;
  }

  down(figure: Figure, place: Place): void {
    const [low, high] = figure.seen.x.range;
    const cell = Math.max(...this.context.about.axes.map(([start, end, cells]) => (end - start) / cells));
    const radius = Number(Math.max(RADIUS * (high - low), LEAST_CELLS * cell).toPrecision(2));
    this.hint.classList.add("heeded");
    this.open = { stroke: { add: this.menu.value, radius, path: [] } as Stroke, before: this.strokes, last: place };
    this.dab([place], "step");
  }

  move(_figure: Figure, [x, y]: Place): void {
    if (!this.open) return;
    const [fromX, fromY] = this.open.last;
    const [across, up] = [x - fromX, planar(this.context) ? y - fromY : 0];
    const gaps = Math.hypot(across, up) / (SPACING * this.open.stroke.radius);
    const along = (n: number): Place => [fromX + (n / gaps) * across, fromY + (n / gaps) * up];
    if (gaps >= 1)
      this.dab(
        Array.from({ length: Math.floor(gaps) }, (_, n) => along(n + 1)),
        "glide",
      );
  }

  up(): void {
    const { context, open, playback } = this;
    const [{ endTime }, time = 0] = [context.about.setup, open?.stroke.path.at(-1)?.[0]];
    this.open = undefined;
    if (time < LATE * endTime) return;
    const [ended, longer] = [playback.player.time >= endTime, rounded(LONGER * endTime, 10 * endTime)];
    this.lengthened.set(this.strokes.length, [context.scene.setup.endTime, longer]);
    this.change({ endTime: longer }, "glide");
    if (ended && !matchMedia("(prefers-reduced-motion: reduce)").matches) playback.player.play();
  }

  press(figure: Figure, place: Place): void {
    this.down(figure, place);
    this.up();
  }

  private dab(places: Place[], manner: Manner): void {
    const { context, open } = this;
    if (!open) return;
    // Rounded down, so that the picture of this moment has the dab.
    const now = this.playback.player.time;
    const time = Math.min(now, rounded(now * (1 + 1e-12), context.about.setup.endTime / 100, Math.floor));
    const point = (place: Place) => [
      time,
      ...place.slice(0, context.about.axes.length).map((at) => rounded(at, open.stroke.radius)),
    ];
    const stroke = { ...open.stroke, path: [...open.stroke.path, ...places.map(point)] } as Stroke;
    const taken = this.change({ strokes: [...open.before, stroke] }, manner);
    this.open = taken ? { ...open, stroke, last: places.at(-1) as Place } : undefined;
  }

  private takeBack(): void {
    const { strokes } = this;
    const [before, after] = this.lengthened.get(strokes.length) ?? [];
    const shorter = after === this.context.about.setup.endTime && { endTime: before };
    this.lengthened.delete(strokes.length);
    this.change({ strokes: strokes.length > 1 ? strokes.slice(0, -1) : undefined, ...shorter }, "step");
  }

  private change(keys: Setup, manner: Manner): boolean {
    const { context } = this;
    try {
      context.change({ setup: { ...context.scene.setup, ...keys } }, manner);
      return true;
    } catch (error) {
      context.complain(error);
      return false;
    }
  }
}
