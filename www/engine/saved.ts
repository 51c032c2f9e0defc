/** The states of files that were opened. They are too large for a link, which holds only a key to one. */

import { resumeRemarks, type Setup } from "#solver";
import { brief } from "../plot/format.ts";
import { described, sketch } from "../scene/bulk.ts";
import { forcingOf } from "../scene/forcing.ts";
import { wholeLaw } from "../scene/law.ts";
import { defined } from "../scene/scene.ts";
import type { Saved } from "../worker/saved.ts";

export type NamedState = Saved & { name: string };

/** A few stay in memory. The full page also stores them. */
const MOST_KEPT = 4;
const kept = new Map<string, NamedState>();

export function keptState(key: string | undefined): NamedState | undefined {
  return key === undefined ? undefined : kept.get(key);
}

/** Returns the key, which no other page is likely to have. */
export function keep(name: string, saved: Saved, key = Math.random().toString(36).slice(2, 12)): string {
  kept.set(key, { ...saved, name });
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return key;
}

/** The editor drops the preset from a setup at any change, but a preset can also choose the time step. */
function withPreset(setup: Setup, saved: Setup): Setup {
  const { problem } = saved;
  if (setup.problem || !problem) return setup;
  const about = described(setup);
  const unforced = Object.fromEntries(Object.keys(forcingOf(saved)).map((key) => [key, null]));
  return { problem, ...wholeLaw(about), ...unforced, boundary: about.setup.boundary, ...defined(setup) };
}

/** The runs of these setups, with the state that they all continue from if they can, and what to say of that. */
export function continuation(
  key: string | undefined,
  given: Setup[],
): { setups: Setup[]; saved?: Saved; remarks: string[] } {
  const saved = keptState(key);
  const afresh = "so this run starts from the initial data at t = 0";
  if (!saved) {
    const gone = `A link does not hold the state of the file that was opened, and this browser does not have it, ${afresh}. Open the file again in Own problem to continue from it.`;
    return { setups: given, remarks: key === undefined ? [] : [gone] };
  }
  const { name, time } = saved;
  try {
    const setups = given.map((setup) => withPreset(setup, saved.setup));
    const changes = setups.flatMap((setup) => resumeRemarks(sketch(saved.setup), time, sketch(setup)));
    const over = setups.every((setup) => described(setup).setup.endTime === time);
    const start = over
      ? `${name} is at its end time, t = ${brief(time)}. Raise the end time to continue from it.`
      : `From t = ${brief(time)} on, this run continues from the state in ${name}.`;
    return { setups, saved, remarks: [start, ...new Set([...saved.remarks, ...changes].map(({ text }) => text))] };
  } catch (error) {
    const why = (error as Error).message;
    return { setups: given, remarks: [`The state in ${name} does not fit this setup, ${afresh} (${why}).`] };
  }
}
