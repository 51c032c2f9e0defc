/** A quick run on a coarser grid, which tells the axes what is to come. */

import { cut, describe, refine, type Setup, Simulation } from "#solver";
import type { Forecast } from "../plot/steady.ts";
import type { FrameRequest } from "./frame.ts";

/** In milliseconds. A forecast that takes longer ends early. */
const BUDGET = 120;
const SAMPLES = 24;

/** Of every field, so that a panel which is chosen later has one too. */
export function forecast(setup: Setup, request: FrameRequest): Forecast {
  const { axes, fields } = describe(setup);
  const [[start, end, columns] = [0, 1, 1], across] = axes;
  const cells = Math.min(columns, across ? Math.max(6, Math.round(48 * Math.sqrt(columns / across[2]))) : 500);
  const found: Forecast = { span: across && !request.cut ? undefined : [start, end], samples: [] };
  let quick: Simulation | undefined;
  try {
    const coarse = refine(setup, cells);
    const run = new Simulation(coarse);
    quick = run;
    const values = (id: string) =>
      request.cut ? cut(coarse, run.field(id), request.cut.segment, 2 * cells) : run.field(id);
    const deadline = performance.now() + BUDGET;
    for (let sample = 0; sample <= SAMPLES && performance.now() < deadline; sample++) {
      const time = run.endTime * (sample / SAMPLES);
      while (run.time < time && performance.now() < deadline) run.advanceTo(time, across ? 1 : 16);
      found.samples.push({ time: run.time, fields: Object.fromEntries(fields.map(({ id }) => [id, values(id)])) });
    }
  } catch (error) {
    // A coarser grid can fail where the real one does not; the axes then grow as needed.
    if (error instanceof WebAssembly.RuntimeError) throw error;
  }
  quick?.free();
  return found;
}
