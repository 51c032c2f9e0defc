/** What every view that plays runs shares: a player that follows the scene, its board, and its remarks. */

import type { Setup } from "#solver";
import { BROWSER } from "../../engine/player/browser.ts";
import { Player } from "../../engine/player/player.ts";
import { continuation } from "../../engine/saved.ts";
import type { Board } from "../../plot/board.ts";
import { SteadyRanges } from "../../plot/steady.ts";
import { keyOf } from "../../scene/bulk.ts";
import { framingOf, METHOD_PANELS } from "../../scene/framing.ts";
import type { Resolved } from "../../scene/resolve.ts";
import { numbers } from "../../scene/scene.ts";
import { button, el, setText } from "../../ui/dom.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import type { Context, Manner, View } from "../view.ts";
import { framedBoard } from "./framing.ts";
import { onlyIf } from "./inputs.ts";
import { transport } from "./transport.ts";

/** The milliseconds for which a run may finish although a drag has gone on. */
const PATIENCE = 500;

export interface Script {
  /** Runs that follow those of the variants. */
  extras?(): Setup[];
  request(): FrameRequest;
  /** There is a frame for each run. */
  draw(frames: [Frame, ...Frame[]]): void;
  timed?: boolean;
  /** Whether it waits to be started. */
  manual?(): boolean;
}

export class Playback {
  readonly board: Board;
  readonly player: Player;
  readonly ranges = new SteadyRanges(() => this.player);
  readonly transport: ReturnType<typeof transport>;
  private readonly stopped = el("p", { class: "alert", role: "alert" });
  private readonly recovery = el("p", { class: "remark", role: "status" });
  private readonly resumption = el("p", { class: "remark resumption", role: "status" });
  private readonly warning = el("p", { class: "remark" });
  private readonly safeguards = el("p", { class: "remark safeguards" });
  private loaded?: {
    runs: string;
    unpainted: string;
    strokes: string;
    request: string;
    shape: string;
    resume?: string;
  };
  /** What the player was loaded with. It lags behind the scene while a change is held. */
  private subject?: Resolved;
  /** A change in a drag is held until the one before is drawn, or until `awaited`. Only the latest counts. */
  private held?: ReturnType<typeof setTimeout>;
  private awaited = 0;
  /** The time that the runs were loaded at. They may have broken down before it. */
  private aim = 0;
  /** The `time` option as last seen or recorded. */
  private time?: string;

  constructor(
    private readonly context: Context,
    private readonly script: Script,
  ) {
    this.board = framedBoard(context);
    this.player = new Player(
      {
        draw: () => this.draw(),
        update: () => this.update(),
        recovered: () => setText(this.recovery, "The solver stopped unexpectedly, and was started again."),
      },
      BROWSER,
    );
    this.transport = transport(context, this.player);
    context.watch(() => this.follow());
    context.signal.addEventListener("abort", () => {
      clearTimeout(this.held);
      this.player.dispose();
    });
  }

  /** The parts of a view that come from here. `between` goes under the figures. */
  view(...between: View["body"]): Omit<View, "controls"> {
    const { board, player, context } = this;
    const remarks = [this.recovery, context.shows("note") && this.warning, this.safeguards];
    const timeless = () => framingOf(context.scene.options).panels?.every((id) => METHOD_PANELS.includes(id));
    onlyIf(context, () => context.shows("play") || context.shows("time") || !timeless(), this.transport.element);
    const body = [this.transport.element, this.stopped, this.resumption, board.element, ...remarks, ...between];
    const still = () => {
      player.still();
      board.draw();
    };
    return { board, player, body, still };
  }

  private follow(): void {
    const { context, player, script } = this;
    const setups = [...context.variants.map(({ setup }) => setup), ...(script.extras?.() ?? [])];
    const [request, { time, resume }] = [script.request(), context.scene.options];
    const [before, moved] = [this.loaded, time !== this.time];
    const now = {
      runs: keyOf([setups, resume]),
      unpainted: keyOf([setups.map((setup) => ({ ...setup, strokes: undefined, endTime: undefined })), resume]),
      strokes: keyOf(context.scene.setup.strokes),
      request: JSON.stringify(request),
      shape: JSON.stringify([setups.length, context.about.axes, request]),
      resume,
    };
    clearTimeout(this.held);
    this.held = undefined;
    const patience = this.awaited - performance.now();
    const slides = context.carried === "glide" && now.shape === before?.shape;
    if (slides && now.runs !== before.runs && player.outdated && patience > 0) {
      this.held = setTimeout(() => this.follow(), patience);
      return;
    }
    this.loaded = now;
    this.time = time;
    this.subject = { scene: context.scene, about: context.about, variants: context.variants };
    if (!context.active) player.suspend(true);
    const painted = before && (now.strokes !== before.strokes || context.scene.setup.strokes);
    const amends = painted && context.carried && now.unpainted === before.unpainted && now.shape === before.shape;
    if (now.runs !== before?.runs) {
      if (!amends || !player.amend(setups, context.about.setup.endTime))
        this.load(setups, request, before && resume === before.resume ? context.carried : undefined);
    } else {
      if (now.request !== before.request) player.ask(request);
      else this.draw();
      if (moved && time !== undefined) player.seek(numbers(time)[0] ?? 0);
    }
    if (context.active) player.suspend(false);
  }

  /** Where new runs start, and whether they play. Those that follow others take over from them. */
  private opening(first: number, follows?: Manner): [time: number, play: boolean] {
    const { context, player, script } = this;
    const [{ time }, { endTime }] = [context.scene.options, context.about.setup];
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (follows && player.frames.length) {
      const short = player.status === "error" && this.aim > player.time;
      const held = short ? this.aim : (player.wanted ?? player.time);
      const over = held >= player.endTime || (player.status === "error" && !short);
      if (!over || script.manual?.()) return [held, player.playing];
      return follows === "glide" || calm || held >= endTime ? [endTime, player.playing] : [held, true];
    }
    const starts = time === undefined && !script.manual?.() && (context.autoplay || player.playing || player.time > 0);
    return starts && calm ? [endTime, false] : [numbers(time)[0] ?? first, starts];
  }

  private load(setups: Setup[], request: FrameRequest, follows?: Manner): void {
    const { context, player, script } = this;
    const { remarks, ...runs } = continuation(context.scene.options.resume, setups);
    const forget = button("Forget the file", () => context.change({ options: { resume: undefined } }));
    this.resumption.replaceChildren(...(remarks.length ? [`${remarks.join(" ")} `, forget] : []));
    setText(this.recovery);
    if (follows !== "glide") this.ranges.clear();
    this.awaited = performance.now() + PATIENCE;
    const programme = { ...runs, endTime: context.about.setup.endTime, request, timed: script.timed, follows };
    const [time, play] = this.opening(runs.saved?.time ?? 0, follows);
    this.aim = time;
    player.load(programme, time, play);
  }

  draw(): void {
    const { context, player, script, subject } = this;
    const [first, ...rest] = player.frames;
    if (!first || player.outdated || !script.request().fields.every((id) => id in first.fields)) return;
    if (this.held && subject) {
      context.recall(subject, () => script.draw([first, ...rest]));
      this.follow();
    } else {
      script.draw([first, ...rest]);
    }
  }

  private update(): void {
    const { context, player } = this;
    const each = (say: (frame: Frame) => string | undefined) => {
      const texts = context.variants.map((_, index) => player.frames[index] && say(player.frames[index]));
      const runs = (text: string) =>
        context.variants.flatMap(({ label }, index) => (texts[index] === text ? label : []));
      return [...new Set(texts)].flatMap((text) => (text ? `${runs(text).join(", ")}: ${text}` : []));
    };
    // So that a run of one scheme cannot quietly be a run of another.
    const acted = each((frame) => frame.interventions);
    this.transport.update();
    setText(this.stopped, player.failure?.message ?? each((frame) => frame.breakdown ?? frame.alarm).join("\n"));
    setText(this.warning, player.frames.find((frame) => frame.warning)?.warning);
    setText(this.safeguards, acted.length ? `The safeguards acted. ${acted.join(". ")}.` : "");
    // A slide has room for this only if something is wrong, or the safeguards are its subject.
    this.safeguards.classList.toggle("routine", !this.stopped.textContent && context.scene.options.marks !== "on");
    if (player.status !== "loading" && player.wanted === undefined) {
      this.time = player.status === "ready" && player.time > 0 ? String(player.time) : undefined;
      context.record({ time: this.time });
    }
    context.report(player.status, player.time);
  }
}
