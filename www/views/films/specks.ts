/** The specks that the flow carries through the films. Their paths are computed beside the run that is shown. */

import type { Setup } from "#solver";
import { connect, scoped } from "../../engine/pool.ts";
import { SLICE } from "../../engine/slice.ts";
import type { Layer } from "../../plot/chart.ts";
import { between } from "../../plot/curve.ts";
import { keyOf } from "../../scene/bulk.ts";
import { offersOf } from "../../scene/law.ts";
import type { Frame } from "../../worker/frame.ts";
import type { Context } from "../view.ts";

const COUNT = 110;
const SAMPLES = 241;
/** How many samples back a speck's tail reaches. Its length then shows the speed. */
const TAIL = 4;
/** A speck that seems to jump by this share of the domain has come back in at the other end. */
const JUMP = 0.25;

/** The heights of the bed, of the interface between the films, and of the surface. */
export type Levels = Record<"bed" | "middle" | "surface", Float64Array>;

export function showsFlow({ scene, about }: Context): boolean {
  const { flow, fields, resume } = scene.options;
  return offersOf(about).tracers && about.axes.length === 1 && flow !== "off" && !fields && !resume;
}

export class Specks {
  /** For each sample and speck, its x and its share of its film's thickness. */
  private known?: { paths: Float64Array; endTime: number; key: string };
  private busy = false;

  constructor(
    private readonly context: Context,
    private readonly redraw: () => void,
  ) {
    context.watch(() => {
      if (!context.carried && this.known?.key !== keyOf(this.wanted)) this.known = undefined;
      this.follow();
    });
  }

  private get wanted(): Setup | undefined {
    const { context } = this;
    return showsFlow(context) ? context.variants[0]?.setup : undefined;
  }

  /** Computes the paths of one setup at a time, and then of the latest. Without them the films are merely plain. */
  private async follow(): Promise<void> {
    const { context, wanted } = this;
    const [key, { signal }, { endTime }] = [keyOf(wanted), context, context.about.setup];
    if (this.busy || !wanted || !context.active || key === this.known?.key) return;
    this.busy = true;
    const current = () => key === keyOf(this.wanted);
    const take = (paths: Float64Array, done: boolean) => {
      if (!current() && !(context.carried && done)) return;
      this.known = { paths, endTime, key: done ? key : "" };
      this.redraw();
    };
    await scoped(signal, async (signal) => {
      const { remote } = connect("tracers", 0.4, signal);
      await remote.call("open", wanted, COUNT, SAMPLES);
      for (let going = true; going; ) {
        const { paths, done } = await remote.call("advance", 8 * SLICE);
        take(paths, done);
        going = !done && current() && context.active;
      }
    }).catch(() => signal.aborted || take(new Float64Array(), true));
    this.busy = false;
    if (!signal.aborted) this.follow();
  }

  layers(frame: Frame, { bed, middle, surface }: Levels): Layer[] {
    const { known, context } = this;
    if (!known || !showsFlow(context)) return [];
    const [start, end] = context.about.axes[0] ?? [0, 1];
    const [now, last] = [(frame.time / known.endTime) * (SAMPLES - 1), known.paths.length / (2 * COUNT) - 1];
    const stored = (speck: number, sample: number, part: number) =>
      known.paths[2 * (sample * COUNT + speck) + part] ?? Number.NaN;
    const place = (speck: number, when: number): [x: number, y: number] => {
      const [before, after] = [Math.floor(when), Math.min(Math.ceil(when), last)];
      const wraps = Math.abs(stored(speck, after, 0) - stored(speck, before, 0)) > JUMP * (end - start);
      const [x = 0, share = 0] = [0, 1].map((part) => {
        const from = stored(speck, before, part);
        return wraps ? from : from + (when - before) * (stored(speck, after, part) - from);
      });
      const [foot = 0, top = 0] = (speck % 2 ? [middle, surface] : [bed, middle]).map((level) =>
        between(frame.x, level, x),
      );
      return [x, foot + share * (top - foot)];
    };
    const [heads, tails]: [number, number][][] = [[], []];
    for (let speck = 0; speck < COUNT && now <= last + 1e-9; speck++) {
      const path = Array.from({ length: TAIL + 1 }, (_, back) => place(speck, Math.max(Math.min(now, last) - back, 0)));
      const head = path[0] as [number, number];
      heads?.push(head);
      tails?.push(...path.filter(([x]) => Math.abs(x - head[0]) < JUMP * (end - start)), [Number.NaN, Number.NaN]);
    }
    const apart = (points: [number, number][] = []) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
    return [
      { kind: "line", ...apart(tails), stroke: { colour: "speck", width: 1 } },
      { kind: "dots", ...apart(heads), colour: "speck", radius: 1.9 },
    ];
  }
}
