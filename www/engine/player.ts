/** Plays one or more runs in step: paced so that they can be watched, or flat out if they are large. */

import type { Setup } from "#solver";
import type { Forecast } from "../plot/steady.ts";
import { described } from "../scene/bulk.ts";
import { isStiff, STIFF_COST } from "../scene/stiff.ts";
import type { Frame, FrameRequest } from "../worker/frame.ts";
import { WorkerLost } from "../worker/remote.ts";
import type { Format } from "../worker/runner.ts";
import type { Saved } from "../worker/saved.ts";
import { Reel } from "./reel.ts";
import { frameNow, openRun, type Run, SLICE } from "./run.ts";
import { Sleep } from "./sleep.ts";

export type Status = "loading" | "ready" | "running" | "finished" | "error";

/** The milliseconds that a small run is stretched to, and that a loop rests at the end. */
const DURATION = 4000;
const REST = 600;
/** A large run computes this many times as long as it takes to fetch and draw a frame. */
const COMPUTE_PER_DRAW = 20;
/** A run in the plane with fewer cells times steps is sought so quickly that it needs no reel. */
const QUICK_WORK = 1e6;
/** The least share of a run between its kept frames, where stiff terms make the first step no guide. */
const STIFF_GAP = 1 / 60;

export interface Programme {
  setups: Setup[];
  endTime: number;
  request: FrameRequest;
  /** Whether to measure `Player.secondsPerStep`. */
  timed?: boolean;
  /** The state that the runs continue from. Before its time they follow their initial data. */
  saved?: Saved;
  /**
   * How it follows the programme before. That one's frames stay until there are new ones. In a
   * `glide` its forecast and timings stay too, and nothing is shown on the way.
   */
  follows?: "step" | "glide";
}

export interface Audience {
  /** There are new `frames`. */
  draw(): void;
  /** The status, or the progress towards the next frame, has changed. */
  update(): void;
  recovered(): void;
}

export class Player {
  frames: Frame[] = [];
  /** Whether `frames` are still those of the programme before. */
  outdated = false;
  /** The course that each run is expected to take. */
  forecasts: Forecast[] = [];
  secondsPerStep: number[] = [];
  failure?: Error;
  playing = false;
  /** The pace, as a multiple of the usual one. */
  speed = 1;
  looping = false;
  /** The time that is being sought. */
  wanted?: number;
  /** How far the slowest run is, while the runs cannot keep up. */
  progress?: number;

  private programme?: Programme;
  private session?: AbortController;
  private runs: Run[] = [];
  /** Whether the runs are spread over workers; unknown until they have been opened. */
  private banded?: boolean;
  private whole = false;
  private reel?: Reel;
  /** Whether a time near `wanted` will not do. */
  private exact = true;
  /** Where the latest single step leads. */
  private stepped?: number;
  /** The time of the runs, and whether they are in the state that `frames` show. */
  private position = 0;
  private inStep = false;
  /** Counts the jumps to frames of the reel, which make void what was being computed. */
  private jumps = 0;
  private driving?: AbortSignal;
  private readonly waiting: (() => void)[] = [];
  private readonly sleep = new Sleep();
  private restarted = false;
  private stale = true;
  private drawCost = 0;

  constructor(private readonly audience: Audience) {}

  get endTime(): number {
    return this.programme?.endTime ?? 0;
  }

  get time(): number {
    return Math.max(0, ...this.frames.map((frame) => frame.time));
  }

  get status(): Status {
    if (this.failure) return "error";
    if (this.blank || (this.stale && !this.runs.length)) return "loading";
    if (this.playing || this.wanted !== undefined) return "running";
    if (this.frames.every((frame) => frame.breakdown)) return "error";
    return this.time >= this.endTime ? "finished" : "ready";
  }

  private get blank(): boolean {
    return this.outdated || !this.frames.length;
  }

  private get startTime(): number {
    const saved = this.programme?.saved?.time ?? 0;
    return saved < this.endTime ? saved : 0;
  }

  /** Drops the runs before, whose frames are never drawn again, and starts at `time`. */
  load(programme: Programme, time: number, play: boolean): void {
    this.programme = programme;
    if (!programme.follows) this.frames = [];
    if (programme.follows !== "glide") this.secondsPerStep = [];
    [this.outdated, this.restarted, this.playing, this.banded] = [this.frames.length > 0, false, play, undefined];
    this.dropReel();
    this.restart(time, !play);
  }

  /** Keeps each run on one worker, where it can be amended. */
  keepWhole(whole: boolean): void {
    this.whole = whole;
    if (whole && this.banded) this.restart(this.wanted ?? this.time, false);
  }

  /**
   * Goes on in place with setups that differ only in their strokes and end time, and tells whether it could.
   * Otherwise they must be loaded.
   */
  amend(setups: Setup[], endTime: number): boolean {
    const { programme, session } = this;
    if (!programme || programme.saved || this.banded || this.failure || !this.runs.length || this.blank) return false;
    this.programme = { ...programme, setups, endTime };
    for (const [index, run] of this.runs.entries()) {
      run.call("amend", setups[index] as Setup).catch((error: Error) => session?.signal.aborted || this.fail(error));
    }
    this.dropReel();
    this.jumps++;
    [this.stale, this.inStep] = [true, false];
    if (this.playing && this.time <= endTime) this.drive();
    else this.goTo(this.wanted ?? this.time, true);
    return true;
  }

  /** Changes what frames hold, and keeps the runs. */
  ask(request: FrameRequest): void {
    if (this.programme) this.programme = { ...this.programme, request };
    this.dropReel();
    this.stale = true;
    this.drive();
  }

  play(): void {
    const over = this.outdated ? this.wanted === this.endTime : this.status === "finished" || this.status === "error";
    this.playing = true;
    if (over) this.reset(true);
    else this.drive();
  }

  pause(): void {
    this.playing = false;
    if (this.wanted !== undefined && this.progress !== undefined) this.goTo(this.progress, false);
    else if (this.wanted !== undefined && !this.blank) this.goTo(this.time, true);
    else this.drive();
  }

  reset(play = false): void {
    this.playing = play;
    this.goTo(this.startTime, true);
  }

  step(): void {
    this.playing = false;
    const size = Math.min(...this.frames.map((frame) => frame.stepSize), this.endTime);
    this.stepped = (this.wanted ?? this.time) + size;
    this.goTo(this.stepped, true);
  }

  seek(time: number): void {
    this.playing = false;
    this.goTo(time, true);
  }

  /** Like `seek`, but a slow run shows the nearest frame that it has kept. With `onward`, never the same one. */
  scrub(time: number, onward = false): void {
    this.playing = false;
    const kept = onward ? this.reel?.near(time, this.time) : undefined;
    if (kept) this.jump(kept);
    else this.goTo(time, false);
  }

  /** A suspended player computes nothing, keeps its frames, and does not even open its runs. */
  suspend(suspended: boolean): void {
    this.sleep.set(suspended);
    this.drive();
  }

  /** Pauses, and gives the state that is then shown. That of a kept frame is computed again. */
  async export(index: number, format: Format): Promise<Uint8Array> {
    const setups = this.programme?.setups;
    this.playing = false;
    for (;;) {
      if (this.failure) throw this.failure;
      if (!setups || setups !== this.programme?.setups) throw new Error("The run changed before it could be saved.");
      const idle = !this.driving && !this.stale && this.wanted === undefined;
      if (idle && this.inStep) return (this.runs[index] as Run).call("export", format);
      this.stale ||= idle;
      await new Promise<void>((resolve) => {
        this.waiting.push(resolve);
        this.drive();
      });
    }
  }

  /** Draws at once, on this thread, if nothing has been drawn yet: printing does not wait for workers. */
  still(): void {
    if (!this.programme || !this.blank) return;
    const { setups, request, saved } = this.programme;
    const time = this.playing || !this.wanted ? this.endTime : this.wanted;
    this.frames = setups.map((setup) => frameNow(setup, time, request, 1000 / setups.length, saved?.state));
    this.outdated = false;
    this.audience.draw();
  }

  dispose(): void {
    this.session?.abort();
    this.programme = undefined;
    this.dropReel();
    this.release();
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private dropReel(): void {
    this.reel?.clear();
    this.reel = undefined;
  }

  private kept(time: number, exact: boolean): Frame[] | undefined {
    return exact ? this.reel?.at(time) : this.reel?.near(time);
  }

  private jump(frames: Frame[]): void {
    this.jumps++;
    [this.wanted, this.progress, this.stale] = [undefined, undefined, false];
    if (frames !== this.frames) {
      [this.frames, this.outdated, this.inStep] = [frames, false, false];
      this.show();
    }
    this.drive();
  }

  private goTo(time: number, exact: boolean): void {
    [this.wanted, this.exact] = [Math.min(Math.max(time, 0), this.endTime), exact];
    const kept = this.kept(this.wanted, exact);
    if (this.failure) this.restart(this.wanted, exact);
    else if (kept) this.jump(kept);
    else this.drive();
  }

  /** Opens the runs anew, and keeps the reel. */
  private restart(time: number, exact: boolean): void {
    this.session?.abort();
    this.session = new AbortController();
    [this.runs, this.position, this.inStep] = [[], this.programme?.saved?.time ?? 0, false];
    [this.stale, this.failure, this.progress, this.drawCost] = [true, undefined, undefined, 0];
    this.goTo(time, exact);
  }

  private async drive(): Promise<void> {
    const signal = this.session?.signal;
    this.audience.update();
    if (!signal || signal.aborted || this.driving === signal || this.sleep.on || this.failure) return;
    this.driving = signal;
    try {
      if (!this.runs.length) await this.open(signal);
      // Work that is asked for just as a loop ends finds the player still driving.
      do await this.loop(signal);
      while (this.hasWork(signal));
    } catch (error) {
      if (!signal.aborted) this.fail(error as Error);
    }
    if (this.driving === signal) this.driving = undefined;
    if (!signal.aborted) this.audience.update();
    this.release();
  }

  private fail(error: Error): void {
    if (error instanceof WorkerLost && !this.restarted) {
      this.restarted = true;
      this.restart(this.wanted ?? this.time, this.exact);
      this.audience.recovered();
    } else {
      [this.failure, this.playing, this.wanted, this.progress] = [error, false, undefined, undefined];
      this.session?.abort();
      this.audience.update();
    }
  }

  /** Bands take whole steps from their first state, so they cannot land on a time in between. */
  private suitsBands(time: number, exact: boolean): boolean {
    const first = this.programme?.saved?.time ?? 0;
    const whole = [first, this.endTime, ...(this.blank ? [] : [this.time, this.stepped])];
    return time >= first && (!exact || whole.includes(time));
  }

  private async open(signal: AbortSignal): Promise<void> {
    const { setups, request, saved, follows } = this.programme as Programme;
    const spread =
      setups.length === 1 &&
      !this.whole &&
      this.banded !== false &&
      this.suitsBands(this.wanted ?? this.time, this.exact);
    const opened = await Promise.all(setups.map((setup) => openRun(setup, signal, spread, saved?.state)));
    const runs = opened.map(({ run }) => run);
    if (this.banded === undefined && (follows !== "glide" || !this.outdated)) {
      const forecasts = await Promise.all(runs.map((run) => run.call("forecast", request)));
      await this.measure(runs, signal);
      signal.throwIfAborted();
      this.forecasts = forecasts;
    }
    signal.throwIfAborted();
    this.banded = opened.some(({ banded }) => banded);
    this.runs = runs;
    // The first frame is kept, whichever is shown first.
    if (!this.reel && described(setups[0] as Setup).axes.length > 1) await this.fetch(signal);
  }

  /** Keeps the best times. The first are taken before the browser has optimised the solver. */
  private async measure(runs: Run[], signal: AbortSignal): Promise<void> {
    for (const [index, run] of this.programme?.timed ? runs.entries() : []) {
      const seconds = await run.call("secondsPerStep", 2 * SLICE);
      signal.throwIfAborted();
      this.secondsPerStep[index] = Math.min(this.secondsPerStep[index] ?? Infinity, seconds);
    }
  }

  private hasWork(signal: AbortSignal): boolean {
    return !signal.aborted && !this.sleep.on && (this.playing || this.stale || this.wanted !== undefined);
  }

  private async loop(signal: AbortSignal): Promise<void> {
    /** How much simulated time the runs can cover between two frames. */
    let stride = 0;
    /** The time that the pace has come to, and that of the frames which were shown for it. */
    let [due, shown] = [this.time, this.time];
    let last = this.sleep.clock();
    while (this.hasWork(signal)) {
      const [began, from, paces] = [this.sleep.clock(), this.time, this.playing && this.wanted === undefined];
      const paced = paces ? (this.endTime * this.speed * (began - last)) / DURATION : 0;
      if (from !== shown || !paces) due = from;
      last = began;

      const next = Math.min(due + paced, this.endTime);
      const kept = paces ? this.kept(next, false) : undefined;
      if (kept || (paces && !this.stale && next <= from)) {
        if (kept?.some(({ time }) => time > from)) this.jump(kept);
        [due, shown] = [next, this.time];
        await this.conclude(signal);
        if (this.playing) await new Promise(requestAnimationFrame);
        continue;
      }

      const leastStride = Math.min(...this.frames.map((frame) => (frame.breakdown ? Infinity : frame.stepSize)));
      if (!this.blank) stride = Math.max(stride, leastStride * (this.banded ? 1 : 4));
      const [jumps, goal] = [this.jumps, Math.max(from, Math.min(next, from + stride))];
      const reached = await this.reach(goal, !paces, signal);
      const computed = this.sleep.clock();
      const frames = jumps === this.jumps ? await this.fetch(signal) : [];
      if (jumps !== this.jumps) continue;
      const fetchCost = this.sleep.clock() - computed;
      this.take(frames);
      [due, shown] = [paces ? goal : this.time, this.time];
      if (from < this.endTime && this.time >= this.endTime) await this.measure(this.runs, signal);
      if (this.wanted === reached) this.wanted = undefined;
      if (!paces) last = this.sleep.clock();

      const lagging = this.playing && paces && (next > goal || computed - began > 2 * SLICE);
      const budget = Math.max(SLICE, COMPUTE_PER_DRAW * (fetchCost + this.drawCost));
      if (paced > 0)
        stride = Math.min(4 * stride, this.endTime, (Math.abs(this.time - from) * budget) / (computed - began + 0.1));
      this.progress = lagging && !this.over ? this.time : undefined;
      // A large run goes on computing while its frame is drawn.
      if (this.progress !== undefined) setTimeout(() => signal.aborted || this.show());
      else this.show();
      await this.conclude(signal);
      if (!lagging && this.playing) await new Promise(requestAnimationFrame);
    }
  }

  private get over(): boolean {
    return this.wanted === undefined && (this.time >= this.endTime || this.frames.every((frame) => frame.breakdown));
  }

  /** At the end of the runs, stops or starts again. */
  private async conclude(signal: AbortSignal): Promise<void> {
    const again = () => this.looping && this.playing && this.time >= this.endTime;
    if (this.over && again()) {
      const until = this.sleep.clock() + REST;
      while (this.over && again() && this.sleep.clock() < until && !signal.aborted) {
        await new Promise(requestAnimationFrame);
        await this.sleep.over(signal);
      }
    }
    if (signal.aborted || !this.over) return;
    if (again()) this.reset(true);
    else this.playing = false;
  }

  /** Brings every run to the time being sought, if there is one, or else to `time`; returns which. */
  private async reach(time: number, precisely: boolean, signal: AbortSignal): Promise<number> {
    const { jumps } = this;
    // Every band waits while a call returns, and they stay open to other work between steps.
    const budget = (this.banded ? 8 : 2) * SLICE;
    for (let [shown, recorded] = [this.sleep.clock(), this.position]; ; ) {
      const [target, exact] = this.wanted === undefined ? [time, precisely] : [this.wanted, this.exact];
      const passed = target < this.position - (exact ? 1e-12 * target : 2 * (this.reel?.gap ?? 0));
      if (this.banded && (passed || !this.suitsBands(target, exact))) this.restart(target, exact);
      signal.throwIfAborted();

      const stop = this.reel && !this.reel.near(target) ? Math.min(target, recorded + this.reel.gap) : target;
      this.inStep = false;
      const states = await Promise.all(this.runs.map((run) => run.call("advance", stop, budget)));
      await this.sleep.over(signal);
      const [times, done] = [states.map(({ time }) => time), states.every(({ done }) => done)];
      this.position = Math.max(...times);
      const arrived = done && (stop === target || this.position >= target || this.position <= recorded);
      if (arrived || jumps !== this.jumps) return target;

      this.progress = Math.min(...times);
      // A long way to go must not leave the figures blank, or those of a single run still.
      const overdue = this.sleep.clock() - shown > Math.max(500, COMPUTE_PER_DRAW * this.drawCost);
      const quiet = (this.outdated && this.programme?.follows === "glide") || (!this.blank && target === this.time);
      const single = done || this.runs.length === 1;
      const shows =
        !this.frames.length || (overdue && !quiet && this.wanted !== undefined && (single || this.outdated));
      const frames = shows || done ? await this.fetch(signal, single) : [];
      if (jumps !== this.jumps) return target;
      if (done) recorded = this.position;
      if (shows) {
        this.take(frames);
        this.show();
        shown = this.sleep.clock();
      }
      this.audience.update();
    }
  }

  /** Reads the runs, and keeps the frames if they are all of one time. */
  private async fetch(signal: AbortSignal, keep = true): Promise<Frame[]> {
    for (;;) {
      const { request } = this.programme as Programme;
      const frames = await Promise.all(this.runs.map((run) => run.call("frame", request)));
      await this.sleep.over(signal);
      if (request !== this.programme?.request) continue;
      this.reel ??= this.reelFor(frames);
      if (keep) this.reel?.add(frames);
      return frames;
    }
  }

  private reelFor(frames: Frame[]): Reel | undefined {
    const work = frames.reduce((sum, { x, rows, stepSize }) => sum + (x.length * rows * this.endTime) / stepSize, 0);
    const stiff = work > 0 && this.programme?.setups.some((setup) => isStiff(described(setup)));
    // A run in one piece takes an extra step to land on each time.
    const gap = Math.min(...frames.map(({ stepSize }) => stepSize)) * (this.banded ? 1 : 3);
    if (!this.banded && work * (stiff ? STIFF_COST : 1) <= QUICK_WORK) return undefined;
    return new Reel(frames, this.startTime, this.endTime, Math.max(gap, stiff ? STIFF_GAP * this.endTime : 0));
  }

  private take(frames: Frame[]): void {
    [this.frames, this.outdated, this.inStep, this.stale] = [frames, false, true, false];
  }

  private show(): void {
    if (this.stale) return;
    const start = performance.now();
    this.audience.draw();
    this.audience.update();
    this.drawCost = performance.now() - start;
  }
}
