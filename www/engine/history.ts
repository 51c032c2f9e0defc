/** A run's whole course, sampled at even times. */

import type { Diagnostics, Setup } from "#solver";
import { described } from "../scene/bulk.ts";
import { openRun, reach } from "./run.ts";

const MOST_COLUMNS = 600;

export class History {
  readonly times: number[] = [];
  readonly diagnostics: Diagnostics[] = [];
  /** After whole steps only: one that is cut short can dissipate more, and the total would seem to grow again. */
  readonly entropies: [time: number, entropy: number][] = [];
  readonly columns: number;
  /** In one dimension, a field with one row per sample; NaN where the run has yet to get. */
  readonly map: Float64Array;
  /** The first values of the fields that `record` was asked to keep. */
  initial?: Record<string, Float64Array>;
  private readonly samples: number;
  private readonly endTime: number;

  constructor(
    private readonly setup: Setup,
    private readonly field: string,
  ) {
    const { axes, setup: full } = described(setup);
    this.endTime = full.endTime;
    this.samples = axes.length > 1 ? 41 : 241;
    this.columns = axes.length > 1 ? 0 : Math.min(axes[0]?.[2] ?? 0, MOST_COLUMNS);
    this.map = new Float64Array(this.samples * this.columns).fill(Number.NaN);
  }

  async record(signal: AbortSignal, progress: (share: number) => void, kept: string[]): Promise<void> {
    const { columns, field, samples, endTime } = this;
    const timeOf = (sample: number) => endTime * (sample / (samples - 1));
    const { run } = await openRun(this.setup, signal);
    if (kept.length) this.initial = (await run.call("frame", { fields: kept })).fields;
    for (let sample = 0; sample < samples; sample++) {
      await reach(run, timeOf(sample), (time) => progress(time / endTime));
      const frame = await run.call("frame", columns ? { fields: [field], columns } : { fields: [] });
      if (frame.breakdown) return;
      const diagnostics = await run.call("diagnostics");
      this.diagnostics.push(diagnostics);
      this.times.push(frame.time);
      this.map.set(frame.fields[field] ?? [], sample * columns);
      if (diagnostics.entropy === undefined) continue;
      if (sample === 0 || sample === samples - 1) this.entropies.push([frame.time, diagnostics.entropy]);
      const whole = sample < samples - 1 && (await run.call("entropyAfterStep", timeOf(sample + 1)));
      if (whole) this.entropies.push(whole);
    }
  }
}
