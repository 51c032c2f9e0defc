/** The loop that makes frames, from the cache or from one session, for as long as the playhead has work. */

import type { Frame } from "../../worker/frame.ts";
import { lags, Pacer, type Tick } from "./pacing.ts";
import type { Parts } from "./parts.ts";
import type { Target } from "./playhead.ts";
import { startTime } from "./programme.ts";
import { Scope } from "./scope.ts";
import { seek } from "./seeking.ts";
import type { Session } from "./session.ts";

/** The milliseconds for which a loop rests at the end. */
const REST = 600;

/** Each of these ends the driver's session. */
export interface Owner {
  reopen(target: Target): void;
  fail(error: Error): void;
}

export class Driver {
  busy = false;
  private finished = Promise.resolve();
  /** The computing of one frame. */
  private readonly computing = new Scope();

  constructor(
    private readonly parts: Parts,
    readonly session: Session,
    private readonly owner: Owner,
  ) {}

  private get mayWork(): boolean {
    return !this.session.signal.aborted && !this.parts.clock.suspended;
  }

  private get hasWork(): boolean {
    return this.mayWork && this.parts.playhead.hasWork;
  }

  /** Starts the loop unless it runs, and resolves when it stops. */
  drive(): Promise<void> {
    this.parts.display.listener.update();
    if (this.mayWork && !this.busy) this.finished = this.work();
    return this.finished;
  }

  goTo(target: Target): void {
    const { playhead, cache } = this.parts;
    const cached = cache.find(playhead.aim(target));
    if (cached) this.jump(cached);
    else this.drive();
  }

  /** Shows cached frames at once. */
  jump(frames: Frame[]): void {
    const { playhead, display } = this.parts;
    const moves = frames !== playhead.frames;
    this.dropFrame();
    playhead.stopSeeking();
    playhead.take(frames);
    if (moves) display.show();
    this.drive();
  }

  /** Gives up the frame that is being computed. */
  dropFrame(): void {
    this.computing.cancel();
  }

  private async work(): Promise<void> {
    const { signal } = this.session;
    this.busy = true;
    try {
      if (!this.session.opened) await this.session.open();
      // Work that is asked for just as a loop ends finds the driver still busy.
      do await this.loop();
      while (this.hasWork);
    } catch (error) {
      if (!signal.aborted) this.owner.fail(error as Error);
    }
    this.busy = false;
    if (!signal.aborted) this.parts.display.listener.update();
  }

  private async loop(): Promise<void> {
    const { playhead, cache, clock, pace, platform } = this.parts;
    const pacer = new Pacer(playhead.time, clock.now());
    while (this.hasWork) {
      const speed = playhead.playing && !playhead.target ? pace.speed : undefined;
      const tick = pacer.tick(clock.now(), playhead.time, playhead.programme.endTime, speed);
      const cached = tick.paced ? cache.near(tick.due) : undefined;
      let lagging = false;
      if (cached || (tick.paced && !playhead.dirty && tick.due <= tick.from)) {
        if (cached?.some(({ time }) => time > tick.from)) this.jump(cached);
        pacer.arrive(tick.due, playhead.time);
      } else {
        const { signal } = this.computing;
        try {
          lagging = await this.compute(pacer, tick, signal);
        } catch (error) {
          if (signal.aborted && error === signal.reason) continue;
          throw error;
        }
      }
      await this.conclude();
      if (!lagging && playhead.playing) await platform.repaint();
    }
  }

  /** Computes a frame and shows it. Tells whether the runs lag behind the pace. */
  private async compute(pacer: Pacer, tick: Tick, signal: AbortSignal): Promise<boolean> {
    const { parts, session } = this;
    const { playhead, layout, clock, display } = parts;
    const steps = playhead.frames.map(({ breakdown, stepSize }) => (breakdown ? Infinity : stepSize));
    const time = pacer.goal(tick, playhead.blank ? 0 : Math.min(...steps) * layout.leastSteps);
    const goal = { time, exact: !tick.paced };
    const reached = await seek(parts, { session, goal, reopen: this.owner.reopen, signal });
    const computed = clock.now();
    const frames = await session.read();
    signal.throwIfAborted();
    const draw = display.cost;
    const costs = { compute: computed - tick.began, display: clock.now() - computed + draw, draw };

    playhead.take(frames);
    pacer.arrive(tick.paced ? time : playhead.time, playhead.time);
    pacer.adapt(tick, costs, parts.cache.spacing?.gap);
    if (tick.from < tick.endTime && playhead.atEnd) await session.measure();
    if (playhead.target?.time === reached) playhead.target = undefined;
    if (!tick.paced) pacer.resume(clock.now());

    const lagging = playhead.playing && lags(tick, time, costs);
    playhead.progress = lagging && !playhead.over ? playhead.time : undefined;
    // A large run goes on computing while its frame is drawn.
    if (playhead.progress !== undefined) setTimeout(() => session.signal.aborted || display.show());
    else display.show();
    return lagging;
  }

  /** At the end of the runs, stops or starts again. */
  private async conclude(): Promise<void> {
    const { playhead, clock, pace, platform } = this.parts;
    const { signal } = this.session;
    const repeats = () => playhead.over && playhead.atEnd && playhead.playing && pace.looping;
    const until = clock.now() + REST;
    while (repeats() && clock.now() < until && !signal.aborted) {
      await platform.repaint();
      await clock.running(signal);
    }
    if (signal.aborted || !playhead.over) return;
    if (repeats()) this.goTo({ time: startTime(playhead.programme), exact: true });
    else playhead.playing = false;
  }
}
