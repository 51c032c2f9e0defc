/** What every view that plays runs shares: a player that follows the scene, its board, and its remarks. */

import type { Setup } from "#solver";
import { Player } from "../../engine/player.ts";
import { continuation } from "../../engine/saved.ts";
import type { Board } from "../../plot/board.ts";
import { SteadyRanges } from "../../plot/steady.ts";
import { numbers } from "../../scene/scene.ts";
import { button, el, setText } from "../../ui/dom.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import type { Context, View } from "../view.ts";
import { framedBoard } from "./framing.ts";
import { transport } from "./transport.ts";

export interface Script {
  /** Runs that follow those of the variants. */
  extras?(): Setup[];
  request(): FrameRequest;
  /** There is a frame for each run. */
  draw(frames: [Frame, ...Frame[]]): void;
  timed?: boolean;
  /** Never starts by itself. */
  manual?: boolean;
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
  private loaded = { runs: "", request: "" };
  /** The `time` option as last seen or recorded. */
  private time?: string;

  constructor(
    private readonly context: Context,
    private readonly script: Script,
  ) {
    this.board = framedBoard(context);
    this.player = new Player({
      draw: () => this.draw(),
      update: () => this.update(),
      recovered: () => setText(this.recovery, "The solver stopped unexpectedly, and was started again."),
    });
    this.transport = transport(context, this.player);
    context.watch(() => this.follow());
    context.signal.addEventListener("abort", () => this.player.dispose());
  }

  /** The parts of a view that come from here. `between` goes under the figures. */
  view(...between: View["body"]): Omit<View, "controls"> {
    const { board, player, context } = this;
    const remarks = [this.recovery, context.shows("note") && this.warning, this.safeguards];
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
    this.loaded = { runs: JSON.stringify([setups, resume]), request: JSON.stringify(request) };
    this.time = time;
    if (!context.active) player.suspend(true);
    if (this.loaded.runs !== before.runs) {
      const { endTime } = context.about.setup;
      const starts = time === undefined && !script.manual && (context.autoplay || player.playing || player.time > 0);
      const calm = starts && matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.ranges.clear();
      setText(this.recovery);
      const { remarks, ...runs } = continuation(resume, setups);
      const forget = button("Forget the file", () => context.change({ options: { resume: undefined } }));
      this.resumption.replaceChildren(...(remarks.length ? [`${remarks.join(" ")} `, forget] : []));
      player.load(
        { ...runs, endTime, request, timed: script.timed },
        calm ? endTime : (numbers(time)[0] ?? runs.saved?.time ?? 0),
        starts && !calm,
      );
    } else {
      if (this.loaded.request !== before.request) player.ask(request);
      else this.draw();
      if (moved && time !== undefined) player.seek(numbers(time)[0] ?? 0);
    }
    if (context.active) player.suspend(false);
  }

  draw(): void {
    const [first, ...rest] = this.player.frames;
    if (!first || !this.script.request().fields.every((id) => id in first.fields)) return;
    this.script.draw([first, ...rest]);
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
    setText(this.stopped, player.failure?.message ?? each((frame) => frame.breakdown).join("\n"));
    setText(this.warning, player.frames.find((frame) => frame.warning)?.warning);
    setText(this.safeguards, acted.length ? `The safeguards acted. ${acted.join(". ")}.` : "");
    if (player.status !== "loading" && player.wanted === undefined) {
      this.time = player.status === "ready" && player.time > 0 ? String(player.time) : undefined;
      context.record({ time: this.time });
    }
    context.report(player.status, player.time);
  }
}
