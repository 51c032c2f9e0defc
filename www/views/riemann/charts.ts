/** The pictures of a solved Riemann problem. */

import { type RiemannSummary, riemannObstacles, type Setup, type State, type WaveSummary } from "#solver";
import type { Chart, Layer, LegendEntry, Tag } from "../../plot/chart.ts";
import { type Colour, PALETTES, type Stroke } from "../../plot/palette.ts";
import { extent, padded, type Range } from "../../plot/range.ts";
import { fieldOf, titleOf } from "../parts/charts.ts";
import { DASHES, nameOf, tagOf, withStrength } from "../parts/waves.ts";
import type { Context } from "../view.ts";

export type Window = [thickness: Range, gradient: Range];

const NAMES = ["f", "b", "g", "q"] as const;
const FAMILIES: Colour[] = ["green", "blue", "purple", "red"];
/** In the order of the codes of `riemannObstacles`. */
const OBSTACLES: [string, Colour][] = [
  ["Resonance", "amber"],
  ["Delta shock", "purple"],
  ["Rupture", "sky"],
  ["Unknown for μ > 0", "muted"],
];
const LATTICE = 64;

function strokeOf({ family, kind }: WaveSummary): Stroke {
  return { colour: FAMILIES[family - 1] as Colour, dash: DASHES[kind], width: kind === "shock" ? 3 : 2.2 };
}

/** The waves at t = 1. */
function tags(solved: RiemannSummary): Tag[] {
  return withStrength(solved.waves).map((wave) => tagOf(wave, strokeOf(wave).colour));
}

/** Where the state on one `side` has no classical solution, and the legend for that. */
export function shading(setup: Setup, side: number, layer: number, [x, y]: Window): [Layer, LegendEntry[]] {
  const codes = riemannObstacles(setup, side, layer, [...x, ...y], LATTICE);
  const tints = OBSTACLES.map(([, colour]) =>
    [1, 3, 5].map((at) => Number.parseInt(PALETTES.light[colour].slice(at, at + 2), 16)),
  );
  const image = new ImageData(LATTICE, LATTICE);
  for (const [point, code] of codes.entries()) {
    const row = LATTICE - 1 - Math.floor(point / LATTICE);
    if (code) image.data.set([...(tints[code - 1] as number[]), 56], 4 * (row * LATTICE + (point % LATTICE)));
  }
  const seen = OBSTACLES.filter((_, index) => codes.includes(index + 1));
  return [
    { kind: "image", image, x, y },
    seen.map(([label, colour]) => ({ label, stroke: { colour }, dots: "shade" })),
  ];
}

export function phasePlane(solved: RiemannSummary, data: State[], layer: number, [x, y]: Window, shade: Layer): Chart {
  const project = (states: State[]) => ({
    x: states.map((s) => s[2 * layer] as number),
    y: states.map((s) => s[2 * layer + 1] as number),
  });
  const curves = withStrength(solved.waves).map(
    (wave): Layer => ({ kind: "line", ...project(wave.curve), stroke: strokeOf(wave) }),
  );
  const middles: Layer = {
    kind: "dots",
    ...project(solved.waves.flatMap(({ sides }) => sides)),
    colour: "ink",
    radius: 3.5,
  };
  // On screen the handles cover these; they are for saved figures.
  const ends = project(data);
  const names = ["L", "R"].map(
    (text, n): Layer => ({
      kind: "text",
      text,
      x: ends.x[n] ?? 0,
      y: ends.y[n] ?? 0,
      colour: "paper",
      align: "middle",
    }),
  );
  const [thickness = "", gradient = ""] = NAMES.slice(2 * layer);
  return {
    id: layer ? "upper-plane" : "lower-plane",
    title: `${layer ? "Upper" : "Lower"} film: the (${thickness}, ${gradient}) plane`,
    x: { label: thickness, range: x },
    y: { label: gradient, range: y },
    layers: [shade, ...curves, middles, { kind: "dots", ...ends, colour: "ink", radius: 10 }, ...names],
    shape: "tall",
  };
}

/** The waves, over the characteristics of one family, counted from 1. */
export function waveDiagram(solved: RiemannSummary, family: number, range: Range): Chart {
  const paths = (solved.characteristics[family - 1] ?? []).map(
    (points): Layer => ({
      kind: "line",
      x: points.map(([x]) => x),
      y: points.map(([, t]) => t),
      stroke: { colour: "muted", width: 0.7 },
    }),
  );
  const waves = withStrength(solved.waves).flatMap((wave): Layer[] => {
    const [[head, tail], stroke] = [wave.speeds, strokeOf(wave)];
    const edges = [...new Set(wave.speeds)].map((speed): Layer => ({ kind: "line", x: [0, speed], y: [0, 1], stroke }));
    return [{ kind: "polygon", x: [0, head, tail], y: [0, 1, 1], colour: stroke.colour }, ...edges];
  });
  return {
    id: "waves",
    title: "Waves in the x–t plane",
    x: { label: "x", range },
    y: { label: "t", range: [0, 1] },
    layers: [...paths, ...waves],
    tags: tags(solved).map((tag) => ({ ...tag, guide: undefined })),
    shape: "tall",
  };
}

export function profiles(context: Context, solved: RiemannSummary, range: Range): Chart[] {
  const x = [range[0], ...solved.xi.slice(1, -1), range[1]];
  return NAMES.map((id, k) => {
    const y = solved.profile.map((state) => state[k] as number);
    const line: Layer = { kind: "line", x, y, stroke: { colour: "ink", width: 1.8 }, label: id };
    return {
      id,
      title: `${titleOf(fieldOf(context, id))}, at t = 1`,
      x: { label: "x", range },
      y: { label: id, range: padded(extent(y), 0.1, 1e-10) },
      layers: y.length ? [line] : [],
      tags: tags(solved),
      group: "x",
    };
  });
}

export function waveLegend(solved: RiemannSummary): LegendEntry[] {
  return withStrength(solved.waves).map((wave) => ({ label: nameOf(wave), stroke: strokeOf(wave) }));
}
