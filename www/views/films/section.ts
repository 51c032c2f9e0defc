/** The picture of the two films on a line, cut from the plate to the surface. */

import type { Area, Chart, Layer } from "../../plot/chart.ts";
import type { Colour } from "../../plot/palette.ts";
import { extent, FLAT } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import type { Frame } from "../../worker/frame.ts";
import { axisOf, valuesOf } from "../parts/charts.ts";
import { waveTags } from "../parts/waves.ts";
import type { Context } from "../view.ts";
import { type Specks, showsFlow } from "./specks.ts";

export function sectionFields(context: Context): string[] {
  return showsFlow(context) ? ["f", "surface", "c1", "c2"] : ["f", "surface"];
}

/** The model fixes a concentration only up to a constant, so a tint goes from its least to its greatest. */
function tint(frame: Frame, id: string, colour: Colour): Area["tint"] {
  const [low, high] = extent(valuesOf(frame, id));
  const varies = high - low > FLAT * Math.max(-low, high);
  return varies ? { colour, strength: valuesOf(frame, id).map((value) => (value - low) / (high - low)) } : undefined;
}

export function crossSection(context: Context, frame: Frame, ranges: SteadyRanges, specks: Specks): Chart {
  const [{ x }, f, surface] = [frame, valuesOf(frame, "f"), valuesOf(frame, "surface")];
  const [axis, top] = [axisOf(context, 0), ranges.cover("surface", extent(surface))[1] * 1.08];
  const flows = showsFlow(context);
  // The ends of a periodic domain are alike, and the names must not hop between them.
  const thickest = context.about.setup.boundary === "periodic" || (f[0] ?? 0) > (f.at(-1) ?? 0) ? 0 : -1;
  const [under = 0, over = 0] = [f.at(thickest), surface.at(thickest)];
  const name = (text: string, film: Colour, from: number, to: number): Layer[] => {
    const at = axis.range[0] + (axis.range[1] - axis.range[0]) * (thickest ? 0.988 : 0.012);
    return to - from > 0.1 * top
      ? [
          {
            kind: "text",
            text,
            x: at,
            y: (from + to) / 2,
            colour: "ink",
            align: thickest ? "end" : "start",
            backing: flows ? film : undefined,
          },
        ]
      : [];
  };
  const layers: Layer[] = [
    { kind: "area", x, y: surface, from: f, colour: "upper", tint: flows ? tint(frame, "c2", "upperRich") : undefined },
    { kind: "area", x, y: f, colour: "lower", tint: flows ? tint(frame, "c1", "lowerRich") : undefined },
    ...specks.layers(frame),
    { kind: "line", x, y: surface, stroke: { colour: "ink", width: 1.4 }, label: "f + g" },
    { kind: "line", x, y: f, stroke: { colour: "ink", width: 1.4 }, label: "f" },
    ...name("lower film, f", "lower", 0, under),
    ...name("upper film, g", "upper", under, over),
  ];
  return {
    id: "films",
    title: flows ? "The two films, with tracers, tinted by solute" : "The two films",
    x: axis,
    y: { label: "height", range: [0, top] },
    layers,
    tags: waveTags(context, frame.time),
    shape: "wide",
    group: "x",
  };
}
