/** The picture of the two films on a line, cut from the plate or the bed to the surface. */

import type { Area, Chart, Layer } from "../../plot/chart.ts";
import type { Colour } from "../../plot/palette.ts";
import { extent, FLAT } from "../../plot/range.ts";
import type { SteadyRanges } from "../../plot/steady.ts";
import { groundOf, levelOf } from "../../scene/ground.ts";
import type { Frame } from "../../worker/frame.ts";
import { axisOf, valuesOf } from "../parts/charts.ts";
import { groundLayers } from "../parts/water.ts";
import { waveTags } from "../parts/waves.ts";
import type { Context } from "../view.ts";
import { type Levels, type Specks, showsFlow } from "./specks.ts";

export function sectionFields(context: Context): string[] {
  return ["f", levelOf(context.about) as string, ...(showsFlow(context) ? ["c1", "c2"] : [])];
}

function levelsOf({ about }: Context, frame: Frame): Levels {
  const [f, ground] = [valuesOf(frame, "f"), groundOf(about)];
  const bed = ground ? valuesOf(frame, ground.bed) : f.map(() => 0);
  return {
    bed,
    middle: f.map((thickness, cell) => thickness + (bed[cell] as number)),
    surface: valuesOf(frame, levelOf(about) as string),
  };
}

/** The model fixes a concentration only up to a constant, so a tint goes from its least to its greatest. */
function tint(frame: Frame, id: string, colour: Colour): Area["tint"] {
  const [low, high] = extent(valuesOf(frame, id));
  const varies = high - low > FLAT * Math.max(-low, high);
  return varies ? { colour, strength: valuesOf(frame, id).map((value) => (value - low) / (high - low)) } : undefined;
}

export function crossSection(context: Context, frame: Frame, ranges: SteadyRanges, specks: Specks): Chart {
  const [{ x }, f, levels, ground] = [frame, valuesOf(frame, "f"), levelsOf(context, frame), groundOf(context.about)];
  const { bed, middle, surface } = levels;
  const [axis, [lowest]] = [axisOf(context, 0), extent(bed)];
  const height = 1.08 * (ranges.cover(levelOf(context.about) as string, extent(surface))[1] - lowest);
  const lift = ground ? "z + " : "";
  const flows = showsFlow(context);
  // The ends of a periodic domain are alike, and the names must not hop between them.
  const thickest = context.about.setup.boundary === "periodic" || (f[0] ?? 0) > (f.at(-1) ?? 0) ? 0 : -1;
  const [floor = 0, under = 0, over = 0] = [bed, middle, surface].map((level) => level.at(thickest));
  const name = (text: string, film: Colour, from: number, to: number): Layer[] => {
    const at = axis.range[0] + (axis.range[1] - axis.range[0]) * (thickest ? 0.988 : 0.012);
    return to - from > 0.1 * height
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
    {
      kind: "area",
      x,
      y: surface,
      from: middle,
      colour: "upper",
      tint: flows ? tint(frame, "c2", "upperRich") : undefined,
    },
    { kind: "area", x, y: middle, colour: "lower", tint: flows ? tint(frame, "c1", "lowerRich") : undefined },
    ...(ground ? groundLayers(x, bed) : []),
    ...specks.layers(frame, levels),
    { kind: "line", x, y: surface, stroke: { colour: "ink", width: 1.4 }, label: `${lift}f + g` },
    { kind: "line", x, y: middle, stroke: { colour: "ink", width: 1.4 }, label: `${lift}f` },
    ...name("lower film, f", "lower", floor, under),
    ...name("upper film, g", "upper", under, over),
  ];
  return {
    id: "films",
    title: flows ? "The two films, with tracers, tinted by solute" : "The two films",
    x: axis,
    y: { label: "height", range: [lowest - (ground ? 0.06 * height : 0), lowest + height] },
    layers,
    tags: waveTags(context, frame.time),
    shape: "wide",
    group: "x",
  };
}
