/** Overlays schemes or resolutions, with their errors and their cost. */

import { exactAt, norms, referenceSetup, resample, type Setup } from "#solver";
import { type Chart, type Line, namedLines } from "../plot/chart.ts";
import { count, scientific } from "../plot/format.ts";
import { EXACT } from "../plot/palette.ts";
import { extent, union } from "../plot/range.ts";
import { sketch, withTable } from "../scene/bulk.ts";
import { isStiffKey, stiffKeys } from "../scene/stiff.ts";
import { numeric, Table } from "../ui/table.ts";
import type { Frame } from "../worker/frame.ts";
import {
  asCurves,
  curveAxis,
  curvePoints,
  drawnValues,
  exactLine,
  fieldOf,
  inSight,
  isAskedFor,
  knownAt,
  legendOf,
  limitLine,
  ofSoundRuns,
  overlay,
  planar,
  shownFields,
  usualFields,
  valuesOf,
  withoutZeros,
} from "./parts/charts.ts";
import { fieldMenu, problemNote, runControls } from "./parts/controls.ts";
import { duration } from "./parts/duration.ts";
import { productionFields } from "./parts/entropy.ts";
import { fourierCharts } from "./parts/fourier.ts";
import { onlyIf, optionToggle } from "./parts/inputs.ts";
import { anyStiff } from "./parts/limit.ts";
import { arranged, tellingField } from "./parts/looks.ts";
import { Playback } from "./parts/playback.ts";
import { swebyCharts } from "./parts/sweby.ts";
import { varyControls } from "./parts/vary.ts";
import type { Context, ViewKind } from "./view.ts";

const DECADES = 10;

interface Reference {
  setup: Setup;
  label: string;
}

/** Runs that differ in their stiff terms solve different equations, so no one reference fits them. */
function variesTerms({ scene, about }: Context): boolean {
  return isStiffKey(about, scene.options.vary);
}

function offersReference(context: Context): boolean {
  const { about, scene } = context;
  return (
    !variesTerms(context) && (planar(context) || about.noExact !== undefined || sketch(scene.setup) !== scene.setup)
  );
}

/** Elsewhere a reference takes so long that it waits to be asked for. */
function cheapReference(context: Context): boolean {
  return !planar(context) && !anyStiff(context);
}

function referenceOf(context: Context): Reference | undefined {
  const wanted = (context.scene.options.reference ?? (cheapReference(context) ? "on" : "off")) === "on";
  if (!wanted || !offersReference(context)) return undefined;
  const finest = Math.max(...context.variants.map(({ about }) => about.axes[0]?.[2] ?? 0));
  try {
    const setup = withTable(
      referenceSetup(sketch(context.scene.setup), finest * (planar(context) ? 2 : 4)),
      context.scene.setup,
    );
    return { setup, label: `Reference on ${[setup.cells].flat().join(" × ")} cells, not exact` };
  } catch (error) {
    context.complain(new Error(`There is no room for a reference on a finer grid. ${(error as Error).message}`));
    return undefined;
  }
}

function errorChart(context: Context, id: string, lines: Line[], size: number): Chart {
  const [top, { symbol }] = [10 ** Math.ceil(Math.log10(size)), fieldOf(context, id)];
  const y = { label: "|error|", range: [top / 10 ** DECADES, top] as const, log: true };
  return {
    id: "error",
    title: `Pointwise error in ${symbol}`,
    x: curveAxis(context),
    y,
    layers: lines,
    shape: "wide",
    group: "x",
  };
}

function curvesDiffer(chart: Chart): boolean {
  return new Set(namedLines(chart).map(({ y }) => Array.from(y).join())).size > 1;
}

/** The pictures of the methods themselves, where they tell the runs apart or are asked for. */
function methodCharts(context: Context): Chart[] {
  const limiters = context.scene.options.vary === "limiter";
  return [
    ...swebyCharts(context).filter((chart) => limiters || isAskedFor(context, chart)),
    ...fourierCharts(context).filter((chart) => curvesDiffer(chart) || isAskedFor(context, chart)),
  ];
}

function fieldsOf(context: Context): string[] {
  const produced = context.scene.options.vary === "entropyStable" ? productionFields(context) : [];
  return shownFields(context, [...usualFields(context.about), ...produced]);
}

export const compare: ViewKind = {
  label: "Compare",
  example: { setup: { problem: "shock-tube" }, options: { vary: "scheme", values: "ri,cp,godunov" } },
  defaults: ({ catalogue }) => ({ vary: "scheme", values: catalogue.comparison.join() }),
  build(context) {
    const table = new Table();
    const field = () => context.scene.options.field ?? tellingField(context.about);
    let reference: Reference | undefined;
    let pictures: Chart[] = [];
    context.watch(() => {
      pictures = methodCharts(context);
      reference = referenceOf(context);
    });

    /** What each run should be at its own points. */
    const truthFor = (setup: Setup, frame: Frame, fine: Frame | undefined) => {
      if (!reference || !fine)
        return knownAt(context, frame.time) ? exactAt(setup, field(), frame.x, frame.time) : undefined;
      const values = valuesOf(fine, field());
      if (frame.breakdown) return undefined;
      return planar(context) ? values : resample(sketch(reference.setup), values, sketch(setup));
    };

    const draw = (frames: Frame[]) => {
      const { board, ranges, player } = playback;
      const [id, fine] = [field(), knownAt(context, player.time) ? undefined : frames[context.variants.length]];
      const truth = (id: string): Line[] =>
        fine
          ? [
              {
                kind: "line",
                x: curvePoints(context, fine),
                y: drawnValues(context, fine, id),
                stroke: EXACT,
                label: reference?.label,
              },
              ...limitLine(context, id, player.time),
            ]
          : exactLine(context, id, player.time);
      const curves = withoutZeros(context, fieldsOf(context), frames, ranges).map((id) =>
        overlay(context, frames, id, ranges, truth(id)),
      );
      const charts = arranged(context.about, [...curves, ...pictures]);
      const errors: Line[] = [];
      const rows = context.variants.map(({ label, title, setup, stroke }, index) => {
        const frame = frames[index] as Frame;
        const [values, right] = [valuesOf(frame, id), truthFor(setup, frame, fine)];
        const y = right?.map((value, i) => Math.abs(value - (values[i] as number)));
        if (y)
          errors.push({ kind: "line", x: curvePoints(context, frame), y, stroke: { ...stroke, width: 1.6 }, label });
        const found = right && norms(values, right, values.length);
        const sizes = [found?.l1, found?.l2, found?.linf, found?.excessVariation].map((size) =>
          numeric(size, scientific),
        );
        return [
          title,
          ...sizes,
          numeric(frame.steps, count),
          duration((player.secondsPerStep[index] ?? Number.NaN) * frame.steps),
        ];
      });
      const extents = ofSoundRuns(frames, frames, ranges).map((frame) => extent(valuesOf(frame, id)));
      const [low, high] = ranges.cover(id, union(...extents), 0.1);
      if (errors.length) charts.push(errorChart(context, id, errors, high - low));
      board.show(charts, legendOf(context, inSight(context, charts, truth(id))));
      const against = fine ? "the fine-grid reference" : "the exact solution";
      const caption = `Error in ${fieldOf(context, id).symbol} against ${against}${planar(context) ? ", along the diagonal" : ""}`;
      const why = variesTerms(context)
        ? "These runs solve different equations."
        : "Errors need an exact solution or a reference.";
      table.show(
        errors.length ? caption : `Cost. ${why}`,
        ["Run", "L¹", "L²", "L∞", "Excess variation", "Steps", "CPU time (ms)"],
        rows,
      );
    };

    const playback: Playback = new Playback(context, {
      timed: context.shows("table"),
      extras: () => (reference ? [reference.setup] : []),
      request: () => asCurves(context, [...new Set([...fieldsOf(context), field()])]),
      draw,
    });
    const offer = optionToggle(context, "Fine-grid reference", "reference", () => cheapReference(context));
    const own = [
      ...varyControls(context, "Compare by", () => [
        "named",
        "scheme",
        "method",
        "cells",
        "cfl",
        "order",
        "weights",
        "limiter",
        "integrator",
        "flux",
        "sharpen",
        "entropyFix",
        "entropyStable",
        "safeguards",
        ...Object.keys(stiffKeys(context.about)),
      ]),
      context.shows("options") && onlyIf(context, () => offersReference(context), offer),
    ];
    const controls = runControls(context, own, fieldMenu(context, field, ["state"]));
    const view = playback.view(context.shows("table") && table.element);
    return { ...view, controls, table, body: [problemNote(context), ...view.body] };
  },
};
