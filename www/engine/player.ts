/** Plays one or more runs in step: paced so that they can be watched, or flat out if they are large. */

import type { Setup } from "#solver";
import type { Forecast } from "../plot/steady.ts";
import type { Frame, FrameRequest } from "../worker/frame.ts";
import { WorkerLost } from "../worker/remote.ts";
import { type Format, Runner } from "../worker/runner.ts";
import type { Saved } from "../worker/saved.ts";
import { openRun, type Run, SLICE } from "./run.ts";
import { Sleep } from "./sleep.ts";

export type Status = "loading" | "ready" | "running" | "finished" | "error";

/** The milliseconds that a small run is stretched to. */
const DURATION = 4000;
/** A large run computes this many times as long as it takes to fetch and draw a frame. */
const COMPUTE_PER_DRAW = 20;

export interface Programme {
  setups: Setup[];
  endTime: number;
  request: FrameRequest;
  /** Whether to measure `Player.secondsPerStep`. */
  timed?: boolean;
  /** The state that the runs continue from. Before its time they follow their initial data. */
  saved?: Saved;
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
  /** The course that each run is expected to take. */
  forecasts: Forecast[] = [];
  secondsPerStep: number[] = [];
  failure?: Error;
  playing = false;
  /** The time that is being sought. */
  wanted?: number;
  /** How far the slowest run is, while the runs cannot keep up. */
  progress?: number;

  private programme?: Programme;
  private session?: AbortController;
  private runs: Run[] = [];
  private banded = false;
  private driving?: AbortSignal;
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
    if (!this.frames.length || (this.stale && !this.runs.length)) return "loading";
    if (this.playing || this.wanted !== undefined) return "running";
    if (this.frames.every((frame) => frame.breakdown)) return "error";
    return this.time >= this.endTime ? "finished" : "ready";
  }

  /** Drops the runs before, whose frames are never drawn again, and starts at `time`. */
  load(programme: Programme, time: number, play: boolean): void {
    this.programme = programme;
    this.frames = [];
    this.restarted = false;
    this.playing = play;
    this.restart(time);
  }

  /** Changes what frames hold, and keeps the runs. */
  ask(request: FrameRequest): void {
    if (this.programme) this.programme = { ...this.programme, request };
    this.stale = true;
    this.drive();
  }

  play(): void {
    const over = this.status === "finished" || this.status === "error";
    this.playing = true;
    if (over) this.reset(true);
    else this.drive();
  }

  pause(): void {
    this.playing = false;
    if (this.wanted !== undefined && this.frames.length) this.wanted = this.time;
    this.drive();
  }

  reset(play = false): void {
    this.playing = play;
    const saved = this.programme?.saved?.time ?? 0;
    const start = saved < this.endTime ? saved : 0;
    if (this.banded || this.failure) this.restart(start);
    else this.goTo(start);
  }

  step(): void {
    this.playing = false;
    this.goTo((this.wanted ?? this.time) + Math.min(...this.frames.map((frame) => frame.stepSize), this.endTime));
  }

  seek(time: number): void {
    this.playing = false;
    if (this.banded || this.failure) this.restart(time);
    else this.goTo(time);
  }

  /** A suspended player computes nothing, keeps its frames, and does not even open its runs. */
  suspend(suspended: boolean): void {
    this.sleep.set(suspended);
    this.drive();
  }

  export(index: number, format: Format): Promise<Uint8Array> {
    return this.runs[index]?.call("export", format) ?? Promise.reject(new Error("The run has not started yet."));
  }

  /** Draws at once, on this thread, if nothing has been drawn yet: printing does not wait for workers. */
  still(): void {
    if (!this.programme || this.frames.length) return;
    const { setups, request, saved } = this.programme;
    const time = this.playing || !this.wanted ? this.endTime : this.wanted;
    this.frames = setups.map((setup) => {
      const runner = new Runner();
      try {
        runner.open(setup, saved?.state);
        runner.seek(time, 1000 / setups.length);
        return runner.read(request);
      } finally {
        runner.free();
      }
    });
    this.audience.draw();
  }

  dispose(): void {
    this.session?.abort();
    this.programme = undefined;
  }

  private goTo(time: number): void {
    this.wanted = Math.min(Math.max(time, 0), this.endTime);
    this.drive();
  }

  private restart(time: number): void {
    this.session?.abort();
    this.session = new AbortController();
    [this.runs, this.secondsPerStep] = [[], []];
    [this.banded, this.stale, this.failure, this.progress, this.drawCost] = [false, true, undefined, undefined, 0];
    this.goTo(time);
  }

  private async drive(): Promise<void> {
    const signal = this.session?.signal;
    this.audience.update();
    if (!signal || signal.aborted || this.driving === signal || this.sleep.on || this.failure) return;
    this.driving = signal;
    try {
      if (!this.runs.length) await this.open(signal);
      await this.loop(signal);
    } catch (error) {
      if (!signal.aborted) this.fail(error as Error);
    }
    if (this.driving === signal) this.driving = undefined;
    if (!signal.aborted) this.audience.update();
  }

  private fail(error: Error): void {
    if (error instanceof WorkerLost && !this.restarted) {
      this.restarted = true;
      this.restart(this.wanted ?? this.time);
      this.audience.recovered();
    } else {
      [this.failure, this.playing, this.wanted, this.progress] = [error, false, undefined, undefined];
      this.session?.abort();
      this.audience.update();
    }
  }

  private async open(signal: AbortSignal): Promise<void> {
    const { setups, request, saved } = this.programme as Programme;
    // Bands take whole steps, so they cannot land on a time in between.
    const spread = () => setups.length === 1 && (this.wanted === (saved?.time ?? 0) || this.wanted === this.endTime);
    const opened = await Promise.all(setups.map((setup) => openRun(setup, signal, spread(), saved?.state)));
    const runs = opened.map(({ run }) => run);
    const forecasts = await Promise.all(runs.map((run) => run.call("forecast", request)));
    await this.measure(runs, signal);
    signal.throwIfAborted();
    this.banded = opened.some(({ banded }) => banded);
    if (this.banded && !spread()) return this.restart(this.wanted ?? 0);
    this.forecasts = forecasts;
    this.runs = runs;
  }

  /** Keeps the best times. The first are taken before the browser has optimised the solver. */
  private async measure(runs: Run[], signal: AbortSignal): Promise<void> {
    for (const [index, run] of this.programme?.timed ? runs.entries() : []) {
      const seconds = await run.call("secondsPerStep", 2 * SLICE);
      signal.throwIfAborted();
      this.secondsPerStep[index] = Math.min(this.secondsPerStep[index] ?? Infinity, seconds);
    }
  }

  private async loop(signal: AbortSignal): Promise<void> {
    /** How much simulated time the runs can cover between two frames. */
    let stride = 0;
    let last = this.sleep.clock();
    while (!signal.aborted && !this.sleep.on && (this.playing || this.stale || this.wanted !== undefined)) {
      const [began, from] = [this.sleep.clock(), this.time];
      const paced = this.playing && this.wanted === undefined ? (this.endTime * (began - last)) / DURATION : 0;
      const leastStride = Math.min(...this.frames.map((frame) => (frame.breakdown ? Infinity : frame.stepSize)));
      if (this.frames.length) stride = Math.max(stride, leastStride * (this.banded ? 1 : 4));
      last = began;

      const reached = await this.reach(Math.min(from + Math.min(paced, stride), this.endTime), signal);
      const computed = this.sleep.clock();
      await this.fetch(signal);
      const fetchCost = this.sleep.clock() - computed;
      if (from < this.endTime && this.time >= this.endTime) await this.measure(this.runs, signal);
      if (this.wanted === reached) this.wanted = undefined;
      const over = this.time >= this.endTime || this.frames.every((frame) => frame.breakdown);
      if (over && this.wanted === undefined) this.playing = false;

      const lagging = this.playing && (paced > stride || computed - began > 2 * SLICE);
      const budget = Math.max(SLICE, COMPUTE_PER_DRAW * (fetchCost + this.drawCost));
      if (paced > 0)
        stride = Math.min(4 * stride, this.endTime, (Math.abs(this.time - from) * budget) / (computed - began + 0.1));
      this.progress = lagging ? this.time : undefined;
      // A large run goes on computing while its frame is drawn.
      if (lagging) setTimeout(() => signal.aborted || this.show());
      else this.show();
      if (!lagging && this.playing) await new Promise(requestAnimationFrame);
    }
  }

  /** Brings every run to the time being sought, if there is one, or else to `time`; returns which. */
  private async reach(time: number, signal: AbortSignal): Promise<number> {
    // Every band waits while a call returns, and they stay open to other work between steps.
    const budget = (this.banded ? 8 : 2) * SLICE;
    for (let shown = this.sleep.clock(); ; ) {
      const target = this.wanted ?? time;
      const states = await Promise.all(this.runs.map((run) => run.call("advance", target, budget)));
      await this.sleep.over(signal);
      if (states.every(({ done }) => done)) return target;
      this.progress = Math.min(...states.map(({ time }) => time));
      // A long way to go must not leave the figures blank, or those of a single run still.
      const overdue = this.sleep.clock() - shown > Math.max(500, COMPUTE_PER_DRAW * this.drawCost);
      if (!this.frames.length || (overdue && this.wanted !== undefined && this.runs.length === 1)) {
        await this.fetch(signal);
        this.show();
        shown = this.sleep.clock();
      }
      this.audience.update();
    }
  }

  private async fetch(signal: AbortSignal): Promise<void> {
    let frames: Frame[];
    do {
      this.stale = false;
      const { request } = this.programme as Programme;
      frames = await Promise.all(this.runs.map((run) => run.call("frame", request)));
      await this.sleep.over(signal);
    } while (this.stale);
    this.frames = frames;
  }

  private show(): void {
    if (this.stale) return;
    const start = performance.now();
    this.audience.draw();
    this.audience.update();
    this.drawCost = performance.now() - start;
  }
}
