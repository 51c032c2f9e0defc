/** Error against resolution and against CPU time, beside the paper's two tables. */

import { describe, observedOrder, type PublishedError, publishedCosts, publishedErrors, type Setup } from "#solver";
import { type Measurement, Study, timeAll } from "../engine/study.ts";
import type { Board } from "../plot/board.ts";
import type { Axis, Chart, Layer, LegendEntry } from "../plot/chart.ts";
import { fixed, scientific } from "../plot/format.ts";
import { seriesStroke } from "../plot/palette.ts";
import { extent, type Range } from "../plot/range.ts";
import { sketch } from "../scene/bulk.ts";
import { exactLacks } from "../scene/exact.ts";
import { unframed } from "../scene/framing.ts";
import { firstVariable, offersOf } from "../scene/law.ts";
import { numbers, type Options } from "../scene/scene.ts";
import { button, el, setText } from "../ui/dom.ts";
import { numeric, Table } from "../ui/table.ts";
import { PUBLISHED } from "./films/film.ts";
import { fieldOf, legendOf, planar } from "./parts/charts.ts";
import { fieldMenu, moreControls, problemMenu, schemeMenu } from "./parts/controls.ts";
import { duration } from "./parts/duration.ts";
import { framedBoard } from "./parts/framing.ts";
import { entry, onlyIf, optionBinding } from "./parts/inputs.ts";
import { timeQuestion } from "./parts/question.ts";
import { Task } from "./parts/task.ts";
import { varyControls } from "./parts/vary.ts";
import type { Context, ViewKind } from "./view.ts";

const PAPER_STUDY = { setup: { problem: "smooth-wave" }, options: { vary: "scheme", values: "cp,lcd,ri,cri" } };
const VARIES = [
  "named",
  "scheme",
  "method",
  "cfl",
  "order",
  "weights",
  "limiter",
  "integrator",
  "flux",
  "sharpen",
  "entropyStable",
];
/** The seconds that a study in the plane may take unasked. */
const PATIENCE = 5;
const NORMS = { l1: "L¹", l2: "L²", linf: "L∞" } as const;
const PAPER: LegendEntry = { label: "Published", stroke: { colour: "ink" }, dots: "hollow" };

/** The paper's row for a run, if the run has the paper's settings in every respect. */
function published({ setup, cells }: Measurement, field: string): PublishedError | undefined {
  const row = publishedErrors().find((row) => row.cells === cells && row.scheme === setup.scheme);
  const essence = (setup: Setup) => JSON.stringify({ ...describe(sketch(setup)).setup, title: undefined });
  return row && field === PUBLISHED && essence(setup) === essence({ ...PAPER_STUDY.setup, scheme: setup.scheme, cells })
    ? row
    : undefined;
}

/** `blank` is the range until there is a value. */
function decades(label: string, values: number[], blank: Range = [1e-10, 1]): Axis {
  const [low, high] = extent(values.filter((value) => value > 0).map(Math.log10));
  return {
    label,
    log: true,
    range: low <= high ? [10 ** Math.floor(low - 0.1), 10 ** Math.ceil(high + 0.1)] : blank,
  };
}

function showErrors(context: Context, study: Study, field: string, board: Board, table: Table): void {
  const { variants } = context;
  const runs = study.series.map((series) => series.map((run) => ({ ...run, paper: published(run, field) })));
  const [all, grids, { symbol }] = [runs.flat(), study.plan.cells, fieldOf(context, field)];
  const papers = all.flatMap(({ paper }) => paper ?? []);
  const y = decades(`L¹ error in ${symbol}`, [
    ...all.map(({ errors }) => errors?.l1 ?? 0),
    ...papers.map(({ l1 }) => l1),
  ]);
  const lines = (along: (run: Measurement) => number): Layer[] =>
    variants.map(({ label, stroke }, index) => {
      const done = (runs[index] ?? []).filter((run) => run.errors && along(run)).sort((a, b) => along(a) - along(b));
      return {
        kind: "line",
        x: done.map(along),
        y: done.map(({ errors }) => errors?.l1 ?? 0),
        stroke,
        label,
        dots: "always",
      };
    });
  const rings = variants.map(({ stroke: { colour } }, index): Layer => {
    const rows = (runs[index] ?? []).flatMap(({ paper }) => paper ?? []);
    return {
      kind: "dots",
      x: rows.map(({ cells }) => cells),
      y: rows.map(({ l1 }) => l1),
      colour,
      radius: 6,
      hollow: true,
    };
  });
  const [cells, cost] = [extent(grids), (run: Measurement) => 1000 * (run.seconds ?? 0)];
  const resolution: Axis = { label: "N", log: true, range: [cells[0] / 1.2, cells[1] * 1.2], ticks: grids };
  const charts: Chart[] = [
    {
      id: "resolution",
      title: "Error against resolution",
      x: resolution,
      y,
      layers: [...lines((run) => run.cells), ...rings],
      shape: "tall",
    },
    {
      id: "cost",
      title: "Error against CPU time",
      x: decades("CPU time (ms)", all.map(cost), [1, 1e4]),
      y,
      layers: lines(cost),
      shape: "tall",
    },
  ];
  board.show(charts, [...legendOf(context), ...(papers.length ? [PAPER] : [])]);

  const columns = <T>(ours: T, paper: T, order: T) => (papers.length ? [ours, paper, order] : [ours, order]);
  const rows = runs.flatMap((series, index) =>
    series.map(({ cells, errors, seconds, paper }, grid) => {
      const before = series[grid - 1];
      const entries = (Object.keys(NORMS) as (keyof typeof NORMS)[]).flatMap((norm) => {
        const order = errors && before?.errors && observedOrder(before.cells, before.errors[norm], cells, errors[norm]);
        return columns(
          numeric(errors?.[norm], scientific),
          numeric(paper?.[norm], scientific),
          numeric(order, fixed, 2),
        );
      });
      return [variants[index]?.title ?? "", String(cells), ...entries, duration(seconds)];
    }),
  );
  const header = Object.values(NORMS).flatMap((norm) => columns<string>(norm, `Paper's ${norm}`, `Order in ${norm}`));
  const against = study.plan.reference
    ? `a reference with N = ${study.plan.reference}, which is not exact`
    : "the exact solution";
  table.show(`Error in ${symbol} against ${against}`, ["Run", "N", ...header, "CPU time (ms)"], rows);
}

function showCosts({ about: { catalogue } }: Context, seconds: number[], board: Board, table: Table): void {
  const costs = publishedCosts().map((cost, index) => ({ ...cost, seconds: seconds[index] ?? Infinity }));
  const runs = costs.map((cost) => {
    const unit = costs.find(({ problem, ratio }) => problem === cost.problem && ratio === 1)?.seconds ?? Infinity;
    const problem = catalogue.problems.find(({ id }) => id === cost.problem);
    return {
      ...cost,
      measured: unit < Infinity ? cost.seconds / unit : Infinity,
      number: problem?.number ?? 0,
      title: problem?.label,
    };
  });
  const series = catalogue.scheme
    .map(({ id, label }, index) => ({
      label,
      stroke: seriesStroke(index),
      runs: runs.filter(({ scheme }) => scheme === id),
    }))
    .filter(({ runs }) => runs.length);
  const problems = [...new Set(runs.map(({ number }) => number))];
  const chart = (title: string, key: "measured" | "ratio"): Chart => ({
    id: key === "ratio" ? "published" : key,
    title,
    x: { label: "problem", range: [Math.min(...problems) - 0.3, Math.max(...problems) + 0.3], ticks: problems },
    y: {
      label: "time over that of CRI-WENO",
      range: [0, Math.max(1.2, 1.05 * extent(runs.map((run) => run.measured))[1])],
    },
    layers: series.map(({ label, stroke, runs }) => ({
      kind: "line",
      x: runs.map((run) => run.number),
      y: runs.map((run) => run[key]),
      stroke,
      label,
      dots: "always",
    })),
    shape: "tall",
  });
  board.show(
    [chart("On this device", "measured"), chart("In the paper", "ratio")],
    series.map(({ label, stroke }) => ({ label, stroke })),
  );
  const name = (scheme: string) => catalogue.scheme.find(({ id }) => id === scheme)?.label ?? scheme;
  const rows = runs.map((run) => [
    `${run.number}. ${run.title}`,
    name(run.scheme),
    duration(run.seconds),
    numeric(run.measured, fixed, 3),
    numeric(run.ratio, fixed, 3),
  ]);
  table.show(
    "CPU time, and its ratio to that of CRI-WENO",
    ["Problem", "Scheme", "CPU time (ms)", "Ratio", "Paper's ratio"],
    rows,
  );
}

export const convergence: ViewKind = {
  label: "Convergence",
  example: PAPER_STUDY,
  defaults: ({ catalogue }) => ({ vary: "scheme", values: catalogue.comparison.join() }),
  build(context) {
    const [board, table, failures] = [framedBoard(context, false), new Table(), el("p", { class: "alert" })];
    const remarks = el("p", { class: "remark", role: "status" });
    const field = () => context.scene.options.field ?? firstVariable(context.about);
    const timing = () => context.scene.options.study === "costs";
    const measured = (setup: Setup) => (exactLacks(context.about, field()) ? { ...setup, exact: undefined } : setup);
    const plan = () =>
      new Study(
        measured(context.scene.setup),
        context.variants.map(({ setup }) => measured(setup)),
        numbers(context.scene.options.grids),
        field(),
      );
    const show = (study: Study) => {
      showErrors(context, study, field(), board, table);
      const failed = study.series.flatMap((series, index) =>
        series.flatMap(({ cells, failure }) =>
          failure ? `${context.variants[index]?.label}, N = ${cells}. ${failure}` : [],
        ),
      );
      const runs = (text: string) => context.variants.filter((_, index) => study.remarks[index]?.includes(text));
      const named = (text: string) =>
        `${runs(text)
          .map(({ label }) => label)
          .join(", ")}: ${text}`;
      setText(remarks, [...new Set(study.remarks.flat())].map(named).join("\n"));
      setText(failures, failed.slice(0, 3).join("\n"));
    };
    const subject = () => unframed(context.scene);
    const question = el("div", { hidden: true });
    let agreed = false;
    context.when(subject, () => {
      agreed = false;
      question.hidden = true;
    });
    const answer = (grids?: number[]) => {
      if (grids) context.change({ options: { grids: grids.join() } });
      agreed = true;
      task.start();
      task.focus();
    };
    const task: Task = new Task(context, subject, async (signal, progress) => {
      question.hidden = true;
      setText(failures);
      setText(remarks);
      if (timing()) {
        const setups = publishedCosts().map(({ problem, scheme }) => ({ problem, scheme }) as Setup);
        showCosts(context, [], board, table);
        return timeAll(setups, signal, progress, (seconds) => showCosts(context, seconds, board, table));
      }
      const study = plan();
      show(study);
      const seconds = planar(context) && !agreed ? await study.estimate(signal) : [];
      if (seconds.some((time) => time > PATIENCE)) {
        question.replaceChildren(timeQuestion(study.plan, seconds, answer));
        question.hidden = false;
        return task.hold();
      }
      await study.run(signal, progress, () => show(study));
    });
    const start = (setup: Setup, options: Options) => {
      context.open({ view: "convergence", setup, options });
      task.start();
    };
    const preset = (label: string, study?: string) =>
      button(label, () => start(PAPER_STUDY.setup, { ...PAPER_STUDY.options, study }));
    const race = button("Which method is fastest?", () => {
      const { setup, options } = context.scene;
      start(setup, { vary: "method", field: options.field, grids: options.grids });
    });
    const settings = el(
      "div",
      { class: "more" },
      problemMenu(context),
      schemeMenu(context),
      ...varyControls(context, "Compare by", () => VARIES),
      moreControls(
        context,
        fieldMenu(context, field, ["state"]),
        entry(context, "Grids", optionBinding(context, "grids"), "20, 40, 80, …", ""),
      ),
    );
    const papers = [preset("The paper's Table 2"), preset("The paper's CPU times", "costs")];
    if (context.shows("options"))
      task.element.prepend(...papers.map((offer) => onlyIf(context, () => offersOf(context.about).paper, offer)), race);
    return {
      board,
      table,
      controls: [onlyIf(context, () => !timing(), settings)],
      body: [
        context.shows("play") && task.element,
        question,
        failures,
        board.element,
        remarks,
        context.shows("table") && table.element,
      ],
      caption: () => table.caption,
      still() {
        if (board.figures.length || timing()) return;
        const study = plan();
        study.runNow();
        show(study);
      },
    };
  },
};
