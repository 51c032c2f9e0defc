/** The pictures of a solved Riemann problem. */

import type { PlaneSummary, RiemannSummary, State, WaveSummary } from "#solver";
import type { Chart, Layer, LegendEntry, Tag } from "../../plot/chart.ts";
import { brief } from "../../plot/format.ts";
import type { Colour, Stroke } from "../../plot/palette.ts";
import { extent, padded, type Range } from "../../plot/range.ts";
import { needsWater, whereWet } from "../../scene/ground.ts";
import { isLayered } from "../../scene/law.ts";
import { fieldOf, titleOf } from "../parts/charts.ts";
import { DASHES, namedOnce, nameOf, tagOf, withStrength } from "../parts/waves.ts";
import type { Context } from "../view.ts";
import { showsLoci } from "./loci.ts";
import type { Span } from "./span.ts";

export type Window = [x: Range, y: Range];

const FAMILIES: Colour[] = ["green", "blue", "purple", "red"];

function strokeOf({ family, kind }: WaveSummary): Stroke {
  return { colour: FAMILIES[family - 1] as Colour, dash: DASHES[kind], width: kind === "shock" ? 3 : 2.2 };
}

/** The waves at the end of the span. */
function tags(solved: RiemannSummary, { time, origin }: Span): Tag[] {
  return withStrength(solved.waves).map((wave) => tagOf(wave, strokeOf(wave).colour, time, origin));
}

/** The two states, their waves and the states between them, over the graph of the flux if the plane has one. */
export function phasePlane(
  context: Context,
  solved: RiemannSummary,
  index: number,
  [x, y]: Window,
  under: Layer[],
): Chart {
  const { title, axes, places, graph } = solved.planes[index] as PlaneSummary;
  const project = (states: State[]) => ({
    x: states.map((state) => state[places[0]] as number),
    y: states.map((state) => state[places[1]] as number),
  });
  const flux: Layer = {
    kind: "line",
    x: graph.map(([x]) => x),
    y: graph.map(([, y]) => y),
    stroke: { colour: "muted", width: 1 },
  };
  // Among whole curves, a dash means that a wave is not admissible.
  const solid = showsLoci(context) && { dash: undefined, width: 3.2 };
  const curves = withStrength(solved.waves).map(
    (wave): Layer => ({ kind: "line", ...project(wave.curve), stroke: { ...strokeOf(wave), ...solid } }),
  );
  const middles: Layer = {
    kind: "dots",
    ...project(solved.waves.flatMap(({ sides }) => sides)),
    colour: "ink",
    radius: 3.5,
  };
  // On screen the handles cover these; they are for saved figures.
  const ends = project(solved.sides);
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
  const [across = "", up = ""] = axes.map((id) => fieldOf(context, id).symbol);
  const layered = isLayered(context.about);
  const behind = [...under, ...(graph.length ? [flux] : [])];
  return {
    id: layered ? `${index ? "upper" : "lower"}-plane` : `plane-${index + 1}`,
    title: layered ? `${title}: the (${across}, ${up}) plane` : title,
    x: { label: across, range: x },
    y: { label: up, range: y },
    layers: [...behind, ...curves, middles, { kind: "dots", ...ends, colour: "ink", radius: 10 }, ...names],
    shape: "tall",
  };
}

/** The waves, over the characteristics of one family, counted from 1. */
export function waveDiagram(solved: RiemannSummary, family: number, span: Span): Chart {
  const { domain, origin, time } = span;
  // The solution is self-similar, so its characteristics up to t = 1 can be magnified until they fill the plot.
  const [slowest, fastest] = extent(solved.xi);
  const scale = Math.max(time, ...domain.map((end) => Math.abs(end - origin) / (fastest - slowest)));
  const paths = (solved.characteristics[family - 1] ?? []).map(
    (points): Layer => ({
      kind: "line",
      x: points.map(([x]) => origin + scale * x),
      y: points.map(([, t]) => scale * t),
      stroke: { colour: "muted", width: 0.7 },
    }),
  );
  const waves = withStrength(solved.waves).flatMap((wave): Layer[] => {
    const [ends, stroke] = [wave.speeds.map((speed) => origin + speed * time), strokeOf(wave)];
    const edges = [...new Set(ends)].map((end): Layer => ({ kind: "line", x: [origin, end], y: [0, time], stroke }));
    return [{ kind: "polygon", x: [origin, ...ends], y: [0, time, time], colour: stroke.colour }, ...edges];
  });
  return {
    id: "waves",
    title: "Waves in the x–t plane",
    x: { label: "x", range: domain },
    y: { label: "t", range: [0, time] },
    layers: [...paths, ...waves],
    tags: tags(solved, span).map((tag) => ({ ...tag, guide: undefined })),
    shape: "tall",
  };
}

export function profiles(context: Context, solved: RiemannSummary, span: Span): Chart[] {
  const { variables } = context.about;
  const { domain: range, origin, time } = span;
  const inner = solved.xi.slice(1, -1).map((xi) => origin + xi * time);
  const [first, last] = extent([...range, ...inner]);
  const x = [first, ...inner, last];
  const column = (k: number) => Float64Array.from(solved.profile, (state) => state[k] as number);
  return variables.map(({ id, symbol }, k) => {
    const y = needsWater(context.about, id) ? whereWet(column(k), column(0)) : column(k);
    const line: Layer = { kind: "line", x, y, stroke: { colour: "ink", width: 1.8 }, label: symbol };
    // Four in a row have no room for their names.
    const name = variables.length > 3 ? symbol : `${titleOf(fieldOf(context, id))},`;
    return {
      id,
      title: `${name} at t = ${brief(time, 6)}`,
      x: { label: "x", range },
      y: { label: symbol, range: padded(extent(y), 0.1, 1e-10) },
      layers: y.length ? [line] : [],
      tags: tags(solved, span),
      group: "x",
      shape: variables.length > 1 ? undefined : "tall",
    };
  });
}

export function waveLegend(solved: RiemannSummary): LegendEntry[] {
  return namedOnce(withStrength(solved.waves)).map((wave) => ({ label: nameOf(wave), stroke: strokeOf(wave) }));
}
