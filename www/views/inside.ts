/** What a run is made of: invariants, speeds, entropy, its method, its course in time, and cuts through it. */

import { cut, type Quantity, refine } from "#solver";
import { History } from "../engine/history.ts";
import type { Axis, Chart, Layer, Line } from "../plot/chart.ts";
import type { Place } from "../plot/figure.ts";
import { brief, scientific } from "../plot/format.ts";
import { setHandles } from "../plot/handle.ts";
import { seriesStroke } from "../plot/palette.ts";
import { extent, padded, spaced, union } from "../plot/range.ts";
import type { SteadyRanges } from "../plot/steady.ts";
import { framingOf, METHOD_PANELS } from "../scene/framing.ts";
import { groundOf, withGround } from "../scene/ground.ts";
import { firstVariable, idsOf, isClosed, isLayered, PRODUCTION } from "../scene/law.ts";
import { groupsOf } from "../scene/resolve.ts";
import { numbers } from "../scene/scene.ts";
import { isSystem } from "../scene/system.ts";
import { numeric, Table } from "../ui/table.ts";
import type { Frame } from "../worker/frame.ts";
import { isVector } from "./films/film.ts";
import { CharacteristicsChart } from "./parts/characteristics.ts";
import {
  axisOf,
  colourMap,
  diagonal,
  drawnValues,
  exactLine,
  fieldMap,
  fieldOf,
  inSight,
  isAskedFor,
  legendOf,
  overlay,
  planar,
  shownFields,
} from "./parts/charts.ts";
import { fieldMenu, runControls } from "./parts/controls.ts";
import { productionFields, productionHint, totalEntropyCharts } from "./parts/entropy.ts";
import { fourierCharts } from "./parts/fourier.ts";
import { entry, itemsOf, menu, onlyIf, optionBinding } from "./parts/inputs.ts";
import { tellingField } from "./parts/looks.ts";
import { Playback } from "./parts/playback.ts";
import { growthChart, rippleFields } from "./parts/ripples.ts";
import { swebyCharts } from "./parts/sweby.ts";
import { Task } from "./parts/task.ts";
import type { Context, ViewKind } from "./view.ts";

const CUT_POINTS = 500;
/** The group that comes first where a run has it, and the only one that is mapped in the plane. */
const PRESSURES = "pressure";

/** Several curves in one chart, which carries its own key. */
function keyed(title: string, x: Axis, y: Axis, xs: ArrayLike<number>, curves: [string, ArrayLike<number>][]): Chart {
  const layers = curves.map(
    ([label, y], index): Line => ({ kind: "line", x: xs, y, label, stroke: { ...seriesStroke(index), width: 1.6 } }),
  );
  return { title, x, y, layers, keyed: true };
}

/** What is conserved, with its place among the totals. */
function conserved({ about }: Context): [symbol: string, index: number][] {
  return about.conserved.flatMap(({ symbol, positive }, k) =>
    isVector(about.setup.model) && !positive ? [] : [[symbol, k] as [string, number]],
  );
}

/** The diagnostics follow the first two. */
function positives({ about }: Context): Quantity[] {
  return about.variables.filter(({ positive }) => positive).slice(0, 2);
}

function energyCharts({ about }: Context, { times, diagnostics }: History): Chart[] {
  const y = diagnostics.flatMap(({ energy }) => energy ?? []);
  const [low, high] = extent(y);
  // A jump in the data starts with far more energy than is left a moment later.
  const log = low > 0 && high > 30 * low;
  const chart: Chart = {
    id: "energy",
    title: "Capillary energy",
    x: { label: "t", range: [0, about.setup.endTime] },
    y: { label: "energy", log, range: log ? [low / 2, 2 * high] : [0, 1.1 * high || 1] },
    layers: [{ kind: "line", x: times, y, stroke: seriesStroke(0), label: "Energy" }],
  };
  return y.length ? [chart] : [];
}

function courseCharts(context: Context, { times, diagnostics }: History): Chart[] {
  const time: Axis = { label: "t", range: [0, context.about.setup.endTime] };
  const drift = conserved(context).map(([symbol, k]): [string, number[]] => [
    symbol,
    diagnostics.map(({ totals }) => (totals[k] as number) - (diagnostics[0]?.totals[k] as number)),
  ]);
  const thinnest = positives(context).map(({ symbol }, k): [string, number[]] => [
    symbol,
    diagnostics.map(({ thinnest }) => thinnest[k] as number),
  ]);
  const span = (curves: [string, number[]][]) =>
    padded(union([0, 0], ...curves.map(([, values]) => extent(values))), 0.25);
  const { strokes, source, manning } = context.about.setup;
  const closed = isClosed(context.about);
  const layered = isLayered(context.about);
  // A wall, a bed and friction change the momentum of what meets them.
  const pushed = !layered && (closed || groundOf(context.about) || manning);
  const changed = strokes?.length || source || pushed;
  const title = changed ? "Change in the totals" : closed ? "Mass drift" : "Net inflow through the boundary";
  const name = layered
    ? "thickness"
    : positives(context)
        .map(({ label, symbol }) => (isSystem(context.about) ? symbol : label))
        .join(" and ");
  const least = { label: layered ? name : "least value", range: [0, span(thinnest)[1]] as const };
  return [
    { id: "drift", ...keyed(title, time, { label: "change", range: span(drift) }, times, drift) },
    ...(thinnest.length ? [{ id: "least", ...keyed(`Least ${name}`, time, least, times, thinnest) }] : []),
  ];
}

function lineCharts(context: Context, frame: Frame, id: string, history: History, flat: number): Chart[] {
  const [x, { symbol }, { endTime }] = [axisOf(context, 0), fieldOf(context, id), context.about.setup];
  const weights = frame.weights.map((values, k): [string, Float64Array] => [`ω${"₀₁₂₃"[k]}`, values]);
  const map = colourMap(
    `${symbol} in space and time`,
    [x, { label: "t", range: [0, endTime] }],
    history.map,
    history.columns,
    { label: symbol, range: padded(extent(history.map), 0, flat) },
    framingOf(context.scene.options).ranges?.history,
  );
  map.layers.push({ kind: "line", x: x.range, y: [frame.time, frame.time], stroke: { colour: "red", width: 1.5 } });
  const weighs = !context.variants[0]?.about.catalogue.idle.includes("weights");
  const charts: Chart[] = [
    {
      ...keyed(
        weights.length === 1
          ? "No WENO weights: this order has a single stencil"
          : `WENO weights that ${symbol} would get`,
        x,
        { label: "weight", range: [-0.05, 1.25], ticks: [0, 0.5, 1] },
        frame.x,
        weights,
      ),
      id: "weights",
      group: "x",
    },
    { ...map, id: "history" },
  ];
  return charts.filter((chart) => chart.id !== "weights" || weighs || isAskedFor(context, chart));
}

function cutCharts(context: Context, frame: Frame, id: string, segment: number[], ranges: SteadyRanges): Chart[] {
  const [[x0 = 0, y0 = 0, x1 = 0, y1 = 0], { symbol }] = [segment, fieldOf(context, id)];
  const map = fieldMap(context, frame, id, ranges, "cut-map");
  const rule = (colour: "paper" | "ink", width: number): Layer => ({
    kind: "line",
    x: [x0, x1],
    y: [y0, y1],
    stroke: { colour, width },
  });
  const along: Axis = { label: "distance from A", range: [0, Math.hypot(x1 - x0, y1 - y0) || 1] };
  const y = cut(refine(context.scene.setup, frame.columns), drawnValues(context, frame, id), segment, CUT_POINTS);
  const line: Line = { kind: "line", x: spaced(along.range, CUT_POINTS), y, stroke: seriesStroke(0), label: symbol };
  return [
    { ...map, title: `${symbol}, with the cut`, layers: [...map.layers, rule("paper", 4), rule("ink", 1.5)] },
    {
      id: "cut",
      title: `${symbol} along the cut from A to B`,
      x: along,
      y: { label: symbol, range: ranges.cover(id, extent(y)) },
      layers: [line],
      shape: "tall",
    },
  ];
}

/** A figure that shows only fields, characteristics and pictures of the method has no use for the whole run. */
function needsHistory(context: Context): boolean {
  const timeless = [...idsOf(context.about.fields), ...METHOD_PANELS, "characteristics"];
  const { panels } = framingOf(context.scene.options);
  return context.shows("table") || context.shows("panels") || !panels?.every((id) => timeless.includes(id));
}

function tabulate(context: Context, table: Table, { diagnostics }: History): void {
  const [first, last] = [diagnostics[0], diagnostics.at(-1)];
  const [totals, symbols] = [new Map(conserved(context)), positives(context).map(({ symbol }) => symbol)];
  const rows = [...new Set([...totals.keys(), ...symbols])].map((symbol) => {
    const [k, place] = [totals.get(symbol) ?? -1, symbols.indexOf(symbol)];
    const [start = Number.NaN, end = Number.NaN] = [first?.totals[k], last?.totals[k]];
    const least = Math.min(...diagnostics.map(({ thinnest }) => thinnest[place] ?? Number.NaN));
    const cell = (value: number, digits: number) => (Number.isNaN(value) ? "–" : numeric(value, brief, digits));
    return [symbol, cell(start, 10), numeric(end - start, scientific), cell(least, 6)];
  });
  table.show("Over the whole run", ["Field", "Total at the start", "Change", "Least value"], first ? rows : []);
}

export const inside: ViewKind = {
  label: "Inside",
  example: { setup: { problem: "shock-tube" }, options: {} },
  build(context) {
    const table = new Table();
    const field = () => context.scene.options.field ?? (planar(context) ? firstVariable : tellingField)(context.about);
    const group = () => {
      const groups = Object.keys(groupsOf(context.about));
      return [context.scene.options.group ?? "", PRESSURES, ...groups].find((id) => groups.includes(id));
    };
    const members = () => {
      const grouped = context.about.fields.filter((field) => field.group === (planar(context) ? PRESSURES : group()));
      const usual = idsOf(grouped).filter((id) => id !== PRODUCTION);
      return shownFields(context, [...usual, ...productionFields(context)]);
    };
    const segment = () => (context.scene.options.cut ? numbers(context.scene.options.cut) : diagonal(context));
    const setups = () => context.variants.map(({ setup }) => setup);
    const subject = () => [setups(), planar(context) || field(), needsHistory(context)];
    const blank = () => setups().map((setup) => new History(setup, field()));
    /** One for each run. Only the total entropy is drawn for more than the first. */
    let histories: History[];
    let pictures: Chart[] = [];
    let growth: Chart | undefined;
    let handled = false;
    context.when(subject, () => {
      histories = blank();
      growth = undefined;
    });
    context.watch(() => {
      pictures = [...swebyCharts(context), ...fourierCharts(context)];
    });

    const end = (symbol: string, at: number) => ({
      symbol,
      label: "an end of the cut",
      inset: true,
      place: () => segment().slice(at) as unknown as Place,
      move: (to: Place) =>
        context.change(
          {
            options: {
              cut: segment()
                .toSpliced(at, 2, ...to)
                .join(),
            },
          },
          "glide",
        ),
    });
    const playback: Playback = new Playback(context, {
      request: () => ({
        fields: withGround(context.about, [...members(), field()]),
        weights: planar(context) ? undefined : field(),
      }),
      draw(frames) {
        const { board, ranges, player } = playback;
        const truths = members().map((id) => exactLine(context, id, player.time));
        const [[frame], history] = [frames, histories[0] as History];
        const charts = planar(context)
          ? [
              ...cutCharts(context, frame, field(), segment(), ranges),
              ...members().map((id) => fieldMap(context, frame, id, ranges)),
            ]
          : [
              ...members().map((id, index) => overlay(context, frames, id, ranges, truths[index])),
              ...lineCharts(context, frame, field(), history, ranges.flat),
              ...characteristics.charts(frame.time),
            ];
        growth ??= history.initial && growthChart(context, history.initial);
        charts.push(
          ...totalEntropyCharts(context, histories, frames, ranges),
          ...pictures,
          ...(growth ? [growth] : []),
          ...energyCharts(context, history),
          ...courseCharts(context, history),
        );
        const legend = legendOf(context, inSight(context, charts, truths[0] ?? []));
        board.show(charts, planar(context) && context.variants.length === 1 ? [] : legend);
        if (handled !== planar(context) && board.panels[0]) {
          handled = planar(context);
          setHandles(board.panels[0], handled ? [end("A", 0), end("B", 2)] : []);
        }
        tabulate(context, table, history);
      },
    });
    const characteristics = new CharacteristicsChart(context, () => playback.draw());
    const record = async (signal: AbortSignal, progress: (share: number) => void) => {
      if (!needsHistory(context)) return;
      histories = blank();
      for (const [run, history] of histories.entries())
        await history.record(signal, (share) => progress((run + share) / histories.length), rippleFields(context));
      playback.draw();
    };
    const task = new Task(context, subject, record, false);

    const options = [
      onlyIf(
        context,
        () => !planar(context) && Object.keys(groupsOf(context.about)).length > 1,
        menu(
          context,
          "Show",
          () => itemsOf(groupsOf(context.about)),
          {
            read: () => group() ?? "",
            write: (group) => context.change({ options: { group, fields: undefined, panels: undefined } }),
          },
          "long",
        ),
      ),
      fieldMenu(context, field),
      characteristics.menu(),
      onlyIf(
        context,
        () => planar(context),
        entry(
          context,
          "Cut: x and y of A, then B",
          optionBinding(context, "cut", () => segment().join()),
          undefined,
          "",
        ),
      ),
    ];
    const controls = runControls(context, context.shows("options") ? options : []);
    return {
      ...playback.view(
        context.shows("note") && productionHint(context),
        ...(context.shows("table") ? [task.element, table.element] : []),
      ),
      controls,
      table,
    };
  },
};
