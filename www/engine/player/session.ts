/** One opening of a programme's runs, which makes every call to their workers. */

import type { Setup } from "#solver";
import { described } from "../../scene/bulk.ts";
import type { Frame } from "../../worker/frame.ts";
import type { Format } from "../../worker/runner.ts";
import type { Run } from "../run.ts";
import { SLICE } from "../slice.ts";
import { spacingFor } from "./cache.ts";
import type { Parts } from "./parts.ts";
import { openingTime } from "./programme.ts";

export class Session {
  /** The time of the run that is furthest. */
  position: number;
  private runs: Run[] = [];
  /** The frames of the state that the runs are in, if it has been read. */
  private current?: Frame[];

  /** When `signal` aborts, the runs are freed and every call rejects. */
  constructor(
    private readonly parts: Parts,
    readonly signal: AbortSignal,
  ) {
    this.position = openingTime(parts.playhead.programme);
  }

  get opened(): boolean {
    return this.runs.length > 0;
  }

  /** Whether the runs are in the state that `frames` show. */
  isAt(frames: Frame[]): boolean {
    return frames === this.current;
  }

  async open(): Promise<void> {
    const { platform, playhead, layout, cache, estimates } = this.parts;
    const { setups, request, saved, follows } = playhead.programme;
    const { signal } = this;
    const opened = await Promise.all(
      setups.map((setup) => platform.openRun(setup, signal, layout.maySpread, saved?.state)),
    );
    const runs = opened.map(({ run }) => run);
    if (layout.banded === undefined && (follows !== "glide" || !playhead.outdated)) {
      const forecasts = await Promise.all(runs.map((run) => run.call("forecast", request)));
      await this.measure(runs);
      signal.throwIfAborted();
      estimates.forecasts = forecasts;
    }
    signal.throwIfAborted();
    layout.banded = opened.some(({ banded }) => banded);
    this.runs = runs;
    // The first frame is cached, whichever is shown first.
    if (!cache.spacing && described(setups[0] as Setup).axes.length > 1) await this.read();
  }

  /** Times a step, and keeps the best times. The first are taken before the browser has optimised the solver. */
  async measure(runs = this.runs): Promise<void> {
    const { playhead, estimates } = this.parts;
    if (!playhead.programme.timed) return;
    for (const [index, run] of runs.entries()) {
      const seconds = await run.call("secondsPerStep", 2 * SLICE);
      this.signal.throwIfAborted();
      estimates.secondsPerStep[index] = Math.min(estimates.secondsPerStep[index] ?? Infinity, seconds);
    }
  }

  /** Works towards `time` for one call. Tells whether every run is there, and how far the slowest is. */
  async advance(time: number): Promise<{ done: boolean; slowest: number }> {
    const { layout, clock } = this.parts;
    this.current = undefined;
    const states = await Promise.all(this.runs.map((run) => run.call("advance", time, layout.callBudget)));
    await clock.running(this.signal);
    const times = states.map(({ time }) => time);
    this.position = Math.max(...times);
    return { done: states.every(({ done }) => done), slowest: Math.min(...times) };
  }

  /** Reads a frame of each run. They are cached if they are `simultaneous`. */
  async read(simultaneous = true): Promise<Frame[]> {
    const { playhead, layout, cache, clock } = this.parts;
    for (;;) {
      const { signal: validity } = cache;
      const frames = await Promise.all(this.runs.map((run) => run.call("frame", playhead.programme.request)));
      await clock.running(this.signal);
      if (validity.aborted) continue;
      cache.spacing ??= spacingFor(frames, playhead.programme, layout.banded === true);
      if (simultaneous) cache.add(frames);
      this.current = frames;
      return frames;
    }
  }

  amend(setups: Setup[]): Promise<unknown> {
    this.current = undefined;
    return Promise.all(this.runs.map((run, index) => run.call("amend", setups[index] as Setup)));
  }

  export(index: number, format: Format): Promise<Uint8Array> {
    return (this.runs[index] as Run).call("export", format);
  }
}
