/** Plays one or more runs in step. These are the commands that views give, and the state that they read. */

import type { Setup } from "#solver";
import type { Forecast } from "../../plot/steady.ts";
import type { Frame, FrameRequest } from "../../worker/frame.ts";
import { WorkerLost } from "../../worker/remote.ts";
import type { Format } from "../../worker/runner.ts";
import type { Listener } from "./display.ts";
import { Driver } from "./driver.ts";
import { assemble, type Pace, type Parts, type Platform } from "./parts.ts";
import type { Playhead, Target } from "./playhead.ts";
import { NO_PROGRAMME, type Programme, startTime } from "./programme.ts";
import { Scope } from "./scope.ts";
import { Session } from "./session.ts";

export type Status = "loading" | "ready" | "running" | "finished" | "error";

const CHANGED = "The run changed before it could be saved.";

export class Player {
  failure?: Error;
  private readonly parts: Parts;
  private readonly playhead: Playhead;
  private driver?: Driver;
  /** The life of the open runs. */
  private readonly runs = new Scope();
  /** The waiting for a state to export. */
  private readonly exports = new Scope();
  /** A programme survives the loss of one worker. */
  private recovered = false;

  constructor(
    private readonly listener: Listener,
    platform: Platform,
  ) {
    this.parts = assemble(listener, platform);
    this.playhead = this.parts.playhead;
  }

  get frames(): Frame[] {
    return this.playhead.frames;
  }

  /** Whether `frames` are still those of the programme before. */
  get outdated(): boolean {
    return this.playhead.outdated;
  }

  get playing(): boolean {
    return this.playhead.playing;
  }

  get time(): number {
    return this.playhead.time;
  }

  get endTime(): number {
    return this.playhead.programme.endTime;
  }

  /** The time that is being sought. */
  get wanted(): number | undefined {
    return this.playhead.target?.time;
  }

  /** How far the slowest run is, while the runs cannot keep up. */
  get progress(): number | undefined {
    return this.playhead.progress;
  }

  /** A change to it takes effect with the next frame. */
  get pace(): Pace {
    return this.parts.pace;
  }

  get forecasts(): Forecast[] {
    return this.parts.estimates.forecasts;
  }

  get secondsPerStep(): number[] {
    return this.parts.estimates.secondsPerStep;
  }

  get status(): Status {
    const { blank, dirty, playing, target, brokenDown, atEnd } = this.playhead;
    if (this.failure) return "error";
    if (blank || (dirty && !this.driver?.session.opened)) return "loading";
    if (playing || target) return "running";
    if (brokenDown) return "error";
    return atEnd ? "finished" : "ready";
  }

  /** Drops the runs before, whose frames are never drawn again, and starts at `time`. */
  load(programme: Programme, time: number, play: boolean): void {
    const { playhead, layout, estimates } = this.parts;
    this.replace(programme);
    if (!programme.follows) playhead.frames = [];
    if (programme.follows !== "glide") estimates.secondsPerStep = [];
    playhead.outdated = playhead.frames.length > 0;
    playhead.playing = play;
    layout.banded = undefined;
    this.recovered = false;
    this.reopen({ time, exact: !play });
  }

  /** Keeps each run on one worker, where it can be amended. */
  keepWhole(whole: boolean): void {
    const { playhead, layout } = this.parts;
    layout.whole = whole;
    if (whole && layout.banded) this.reopen({ time: playhead.destination.time, exact: false });
  }

  /**
   * Goes on in place with setups that differ only in their strokes and end time, and tells whether it could.
   * Otherwise they must be loaded.
   */
  amend(setups: Setup[], endTime: number): boolean {
    const { playhead, driver } = this;
    if (!driver?.session.opened || this.failure || playhead.blank) return false;
    if (playhead.programme.saved || this.parts.layout.banded) return false;
    const { session } = driver;
    this.replace({ ...playhead.programme, setups, endTime });
    session.amend(setups).catch((error: Error) => session.signal.aborted || this.fail(error));
    driver.dropFrame();
    playhead.dirty = true;
    if (playhead.playing && playhead.time <= endTime) this.drive();
    else this.goTo({ time: playhead.destination.time, exact: true });
    return true;
  }

  /** Changes what frames hold, and keeps the runs. */
  ask(request: FrameRequest): void {
    const { playhead, cache } = this.parts;
    playhead.programme = { ...playhead.programme, request };
    playhead.dirty = true;
    cache.invalidate();
    this.drive();
  }

  play(): void {
    const over = this.outdated ? this.wanted === this.endTime : this.status === "finished" || this.status === "error";
    this.playhead.playing = true;
    if (over) this.reset(true);
    else this.drive();
  }

  /** A seek stops where it has got to. */
  pause(): void {
    const { target, progress, blank, time } = this.playhead;
    this.playhead.playing = false;
    if (target && progress !== undefined) this.goTo({ time: progress, exact: false });
    else if (target && !blank) this.goTo({ time, exact: true });
    else this.drive();
  }

  reset(play = false): void {
    this.playhead.playing = play;
    this.goTo({ time: startTime(this.playhead.programme), exact: true });
  }

  /** Frames that show a reconstruction go on to the end of a step, so that each follows from the one before. */
  step(): void {
    const { playhead } = this;
    const size = Math.min(...playhead.frames.map(({ stepSize }) => stepSize), this.endTime);
    const end = playhead.target ? undefined : playhead.frames[0]?.stepEnd;
    playhead.stepped = end ? Math.min(end, this.endTime) : playhead.destination.time + size;
    this.seek(playhead.stepped);
  }

  seek(time: number): void {
    this.playhead.playing = false;
    this.goTo({ time, exact: true });
  }

  /** Like `seek`, but a slow run shows the nearest frame that it has cached. With `onward`, never the same one. */
  scrub(time: number, onward = false): void {
    this.playhead.playing = false;
    const cached = onward ? this.parts.cache.near(time, this.time) : undefined;
    if (cached) this.driver?.jump(cached);
    else this.goTo({ time, exact: false });
  }

  /** A suspended player computes nothing, keeps its frames, and does not even open its runs. */
  suspend(suspended: boolean): void {
    this.parts.clock.suspend(suspended);
    this.drive();
  }

  /** Pauses, and gives the state that is then shown. That of a cached frame is computed again. */
  async export(index: number, format: Format): Promise<Uint8Array> {
    const { playhead, clock } = this.parts;
    const { signal } = this.exports;
    playhead.playing = false;
    for (;;) {
      const { driver, failure } = this;
      if (failure) throw failure;
      if (!driver) throw new Error(CHANGED);
      signal.throwIfAborted();
      const idle = !driver.busy && !playhead.dirty && !playhead.target;
      if (idle && driver.session.isAt(playhead.frames)) return driver.session.export(index, format);
      playhead.dirty ||= idle;
      await Promise.all([driver.drive(), clock.running(signal)]);
    }
  }

  /** Draws at once, on this thread, if nothing has been drawn yet: printing does not wait for workers. */
  still(): void {
    const { playhead, platform } = this.parts;
    if (!this.driver || !playhead.blank) return;
    const { setups, request, saved } = playhead.programme;
    const time = this.playing || !this.wanted ? this.endTime : this.wanted;
    playhead.frames = setups.map((setup) =>
      platform.frameNow(setup, time, request, 1000 / setups.length, saved?.state),
    );
    playhead.outdated = false;
    this.listener.draw();
  }

  dispose(): void {
    this.runs.cancel();
    this.driver = undefined;
    this.replace(NO_PROGRAMME);
  }

  private replace(programme: Programme): void {
    this.playhead.programme = programme;
    this.parts.cache.invalidate();
    this.exports.cancel(new Error(CHANGED));
  }

  private drive(): void {
    if (this.driver) this.driver.drive();
    else this.listener.update();
  }

  private goTo(target: Target): void {
    if (this.failure) this.reopen(target);
    else this.driver?.goTo(target);
  }

  /** Opens the runs anew, and keeps the cache. */
  private reopen(target: Target): void {
    const { parts, playhead } = this;
    if (!playhead.programme.setups.length) return;
    this.runs.cancel();
    this.failure = undefined;
    playhead.dirty = true;
    playhead.progress = undefined;
    parts.display.cost = 0;
    this.driver = new Driver(parts, new Session(parts, this.runs.signal), {
      reopen: (target) => this.reopen(target),
      fail: (error) => this.fail(error),
    });
    this.driver.goTo(target);
  }

  private fail(error: Error): void {
    if (error instanceof WorkerLost && !this.recovered) {
      this.recovered = true;
      this.reopen(this.playhead.destination);
      this.listener.recovered();
    } else {
      this.failure = error;
      this.playhead.playing = false;
      this.playhead.stopSeeking();
      this.runs.cancel();
      this.listener.update();
    }
  }
}
