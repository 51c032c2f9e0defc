/** Watches a run: its variables, under the picture of the films if it has them. */

import { paintRelief, paintSchlieren } from "#solver";
import type { Chart, Layer, LegendEntry } from "../plot/chart.ts";
import { scientific } from "../plot/format.ts";
import { extent } from "../plot/range.ts";
import type { SteadyRanges } from "../plot/steady.ts";
import { levelOf, withGround } from "../scene/ground.ts";
import { isLayered, offersOf } from "../scene/law.ts";
import { ARROWS } from "../scene/paper.ts";
import { isSystem } from "../scene/system.ts";
import { numeric, Table } from "../ui/table.ts";
import type { Frame, FrameRequest } from "../worker/frame.ts";
import { isVector } from "./films/film.ts";
import { crossSection, sectionFields } from "./films/section.ts";
import { Specks } from "./films/specks.ts";
import { Brush } from "./parts/brush.ts";
import {
  cellAspect,
  drawnValues,
  exactLine,
  fieldMap,
  fieldOf,
  landed,
  legendOf,
  overlay,
  planar,
  shownFields,
  usualFields,
  valuesOf,
  withoutZeros,
} from "./parts/charts.ts";
import { problemNote, runControls } from "./parts/controls.ts";
import { itemsOf, menu, onlyIf, optionBinding, optionToggle, toggle } from "./parts/inputs.ts";
import { arranged, opensInRelief } from "./parts/looks.ts";
import { Playback } from "./parts/playback.ts";
import { coverSteps, showsSteps, stepsLegend, stepsToggle, withSteps } from "./parts/steps.ts";
import type { Context, View, ViewKind } from "./view.ts";

const MARKS: LegendEntry[] = [
  { label: "Fell back", stroke: { colour: "amber" }, dots: "filled" },
  { label: "Limited or first order", stroke: { colour: "purple" }, dots: "filled" },
];

/** The field that is drawn in relief. */
function raised({ scene, about }: Context): string | undefined {
  const { relief = opensInRelief(scene.setup) ? "on" : "off" } = scene.options;
  return relief === "on" ? levelOf(about) : undefined;
}

/** The field of which a schlieren picture is drawn. */
function refracting({ scene, about }: Context): string | undefined {
  return scene.options.schlieren === "on" ? offersOf(about).schlieren : undefined;
}

function fieldsOf(context: Context): string[] {
  if (!planar(context)) return shownFields(context);
  const [{ about, variants }, height] = [context, raised(context)];
  const variables = usualFields(about);
  const { layers } = offersOf(about);
  if (height) return shownFields(context, [height, ...(layers.length ? layers : variables.slice(1))]);
  const few = layers.length ? layers : variables.slice(0, 1);
  return shownFields(context, variants.length > 1 ? few : variables);
}

function arrowFields({ scene: { options } }: Context): string[] {
  return options.arrows && options.vary !== "model" ? [`${options.arrows}1`, `${options.arrows}2`] : [];
}

function request(context: Context): FrameRequest {
  const extras = planar(context) ? arrowFields(context) : isLayered(context.about) ? sectionFields(context) : [];
  const fields = withGround(context.about, [...fieldsOf(context), ...extras]);
  const reconstruct = showsSteps(context) ? fieldsOf(context) : undefined;
  return { fields, errors: context.shows("table"), marks: context.scene.options.marks === "on", reconstruct };
}

/** Dots where the safeguards acted: in place on a map, or in two rows along the foot of a chart. */
function marks(frame: Frame, chart: Chart): Layer[] {
  const [low, high] = chart.y.range;
  return (frame.marks ?? []).map(({ x, y }, kind) => ({
    kind: "dots",
    x,
    y: chart.colourBar ? y : x.map(() => low + (high - low) * 0.035 * (kind + 1)),
    colour: (MARKS[kind] as LegendEntry).stroke.colour,
    radius: chart.colourBar ? 1.2 : 2.5,
  }));
}

function map(context: Context, frame: Frame, id: string, ranges: SteadyRanges): Chart {
  const chart = fieldMap(context, frame, id, ranges);
  const [{ x, y }, { columns }] = [chart, frame];
  const [u, v] = arrowFields(context).map((name) => valuesOf(frame, name));
  if ((id === raised(context) || id === refracting(context)) && chart.colourBar) {
    const [values, aspect] = [drawnValues(context, frame, id), cellAspect(context, frame, id)];
    const [relief, { symbol, label }] = [id === raised(context), fieldOf(context, id)];
    const shaded = (relief ? paintRelief : paintSchlieren)(
      valuesOf(frame, id),
      columns,
      ...chart.colourBar.range,
      aspect,
    );
    const image = landed(context, frame, id, shaded);
    const subject = isLayered(context.about) ? "film's surface" : label;
    return {
      ...chart,
      layers: [{ kind: "image", image, smooth: true, x: x.range, y: y.range, values }],
      title: relief ? `The ${subject}, in relief` : `Schlieren, dark where ${symbol} is steep`,
      colourBar: undefined,
      shape: context.variants.length > 1 ? "map" : "hero",
    };
  }
  if (u && v) {
    const sizes = arrowFields(context).flatMap((name) => ranges.cover(name, extent(valuesOf(frame, name)), 0));
    chart.layers.push({
      kind: "arrows",
      u,
      v,
      columns,
      x: x.range,
      y: y.range,
      longest: Math.max(...sizes.map(Math.abs)),
    });
  }
  chart.layers.push(...marks(frame, chart));
  return chart;
}

function draw(
  context: Context,
  { board, ranges, player }: Playback,
  specks: Specks,
  frames: [Frame, ...Frame[]],
): void {
  const { variants, scene, about } = context;
  const fields = withoutZeros(context, fieldsOf(context), frames, ranges);
  const key = scene.options.marks === "on" ? MARKS : [];
  if (planar(context)) {
    const named = (chart: Chart, index: number) =>
      variants.length > 1 ? { ...chart, title: `${chart.title.split(",")[0]}: ${variants[index]?.title}` } : chart;
    const maps = fields.flatMap((id) => frames.map((frame) => map(context, frame, id, ranges)).map(named));
    board.show(variants.length > 1 ? maps : arranged(about, maps), key);
    return;
  }
  const truths = fields.map((id) => exactLine(context, id, player.time));
  const steps = showsSteps(context);
  if (steps) coverSteps(frames[0], ranges);
  const charts = fields.map((id, index) => {
    const chart = overlay(context, frames, id, ranges, truths[index], true);
    return steps ? withSteps(context, chart, frames, id) : chart;
  });
  for (const chart of charts) chart.layers.push(...frames.flatMap((frame) => marks(frame, chart)));
  const sectioned = isLayered(about) && !scene.options.fields && !steps;
  const films = sectioned ? [crossSection(context, frames[0], ranges, specks)] : [];
  const legend = legendOf(
    context,
    truths.find(({ length }) => length),
  );
  board.show(
    [...films, ...arranged(about, charts)],
    [...(steps ? stepsLegend(context, frames[0], legend) : legend), ...key],
  );
}

function tabulate(context: Context, table: Table, frames: Frame[]): void {
  const rows = fieldsOf(context).flatMap((id) =>
    frames.flatMap(({ errors: { [id]: norms } }, index) => {
      const name = fieldOf(context, id).symbol + (frames.length > 1 ? `, ${context.variants[index]?.label}` : "");
      return norms ? [[name, ...[norms.l1, norms.l2, norms.linf].map((norm) => numeric(norm, scientific))]] : [];
    }),
  );
  table.show("Error against the exact solution", ["Field", "L¹", "L²", "L∞"], rows);
}

/** The figures of a run, without controls for its setup. A preview stays on the data, unless the equations are typed too. */
export function solutionFigures(context: Context, preview = false): Omit<View, "controls"> {
  const table = new Table();
  const playback: Playback = new Playback(context, {
    manual: () => preview && !isSystem(context.about),
    request: () => request(context),
    draw(frames) {
      draw(context, playback, specks, frames);
      tabulate(context, table, frames);
    },
  });
  const specks = new Specks(context, () => playback.player.playing || playback.draw());
  if (!preview && context.shows("brush")) new Brush(context, playback);
  return { ...playback.view(table.element), table };
}

function planeOptions(context: Context): HTMLElement[] {
  const counterpart = () =>
    context.about.catalogue.problems.find(({ id }) => id === context.about.setup.problem)?.counterpart;
  const both = () => context.scene.options.vary === "model";
  const beside = toggle(context, "Both models", {
    read: both,
    write: (on) =>
      context.change({ options: { vary: on ? "model" : undefined, values: undefined, arrows: undefined } }),
  });
  const arrows = menu(context, "Arrows", () => itemsOf({ "": "None", ...ARROWS }), optionBinding(context, "arrows"));
  const relief = optionToggle(context, "Relief", "relief", () => opensInRelief(context.scene.setup));
  return [
    onlyIf(context, () => isVector(context.about.setup.model) && !both(), arrows),
    onlyIf(context, () => planar(context) && offersOf(context.about).surface, relief),
    onlyIf(
      context,
      () => planar(context) && offersOf(context.about).schlieren,
      optionToggle(context, "Schlieren", "schlieren"),
    ),
    onlyIf(context, () => counterpart() && !context.scene.setup.initial, beside),
  ];
}

export const solution: ViewKind = {
  label: "Watch",
  example: { setup: { problem: "shock-tube" }, options: {} },
  build(context) {
    const figures = solutionFigures(context);
    const controls = runControls(
      context,
      context.shows("options") ? planeOptions(context) : [],
      stepsToggle(context),
      optionToggle(context, "Mark where the safeguards act", "marks"),
      onlyIf(
        context,
        () => offersOf(context.about).tracers && !planar(context) && !showsSteps(context),
        optionToggle(context, "Tracers and tint", "flow", () => true),
      ),
    );
    return { ...figures, controls, body: [problemNote(context), ...figures.body] };
  },
};
