/** Names for the waves of Riemann data. */

import { solveRiemann, type WaveSummary } from "#solver";
import type { LegendEntry, Tag } from "../../plot/chart.ts";
import type { Colour, Stroke } from "../../plot/palette.ts";
import type { Variant } from "../../scene/variants.ts";
import type { Context } from "../view.ts";
import { anyStiff } from "./limit.ts";

export const DASHES: Record<string, number[]> = { contact: [7, 4], rarefaction: [2, 2.5] };

const solved = new WeakMap<Variant[], WaveSummary[]>();

export function withStrength(waves: WaveSummary[]): WaveSummary[] {
  return waves.filter(({ kind }) => kind !== "none");
}

export function nameOf({ family, name }: WaveSummary): string {
  return `${family}: ${name}`;
}

/** For a legend. A flux that is not convex gives several waves of one name. */
export function namedOnce(waves: WaveSummary[]): WaveSummary[] {
  return [...new Map(waves.map((wave) => [nameOf(wave), wave])).values()];
}

/** A wave that left `origin` this long ago. */
export function tagOf(wave: WaveSummary, colour: Colour, time = 1, origin = 0): Tag {
  const { family, kind, speeds } = wave;
  return {
    x: [origin + speeds[0] * time, origin + speeds[1] * time],
    texts: [nameOf(wave), `${family}: ${kind === "rarefaction" ? "fan" : kind}`, String(family)],
    colour,
    guide: { colour, dash: DASHES[kind], width: 0.8 },
  };
}

/** The exact waves, if there are any and every run has the same. */
export function wavesOfRuns(context: Context): WaveSummary[] {
  const { about, variants } = context;
  if (about.noExact || anyStiff(context) || about.axes.length > 1 || !("left" in about.setup.initial)) return [];
  if (!solved.has(variants)) {
    const each = variants.map(({ setup }) => withStrength(solveRiemann(setup).waves));
    const alike = new Set(each.map((waves) => waves.map(({ speeds }) => speeds).join())).size === 1;
    solved.set(variants, (alike && each[0]) || []);
  }
  return solved.get(variants) ?? [];
}

function labelled(context: Context): WaveSummary[] {
  return context.scene.options.waves === "on" ? wavesOfRuns(context) : [];
}

/** For a chart over x, if the scene asks for them. */
export function waveTags(context: Context, time: number): Tag[] {
  const origin = Number(Reflect.get(context.about.setup.initial, "at") ?? 0);
  return labelled(context).map((wave) => tagOf(wave, "grey", time, origin));
}

export function waveEntries(context: Context): LegendEntry[] {
  return namedOnce(labelled(context)).map((wave) => ({
    label: nameOf(wave),
    stroke: tagOf(wave, "grey").guide as Stroke,
  }));
}
