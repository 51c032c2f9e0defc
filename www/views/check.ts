/** Shows tables from the user's own solver over the exact solution or a fine run, with errors and orders. */

import { type Check, type Description, describe, exactAt, observedOrder, refine, type Setup } from "#solver";
import { connect, scoped } from "../engine/pool.ts";
import { openRun, reach } from "../engine/run.ts";
import type { Chart, Line } from "../plot/chart.ts";
import { brief, fixed, scientific } from "../plot/format.ts";
import { EXACT, LIMIT, type Stroke, seriesStroke } from "../plot/palette.ts";
import { extent, padded, spaced, union } from "../plot/range.ts";
import { forcingOf, forcingWords, valuesText } from "../scene/forcing.ts";
import { unframed } from "../scene/framing.ts";
import { depthOf, needsWater, whereWet } from "../scene/ground.ts";
import { INEXACT, idsOf, lawOf, termValue } from "../scene/law.ts";
import { numbers } from "../scene/scene.ts";
import { numbersOf, numberText, stiffTerms } from "../scene/stiff.ts";
import { equationsOf, listText, namesFor } from "../scene/system.ts";
import { held, hold } from "../storage/session.ts";
import { button, el, messageOf, setText } from "../ui/dom.ts";
import { acceptDrops, capped, filePicker, readingSeconds } from "../ui/files.ts";
import { type Cell, numeric, Table } from "../ui/table.ts";
import type { Remote } from "../worker/remote.ts";
import type { TableService } from "../worker/tables.ts";
import { axisOf, fieldOf, titleOf } from "./parts/charts.ts";
import { problemMenu, termBoxes } from "./parts/controls.ts";
import { moreButton } from "./parts/fold.ts";
import { framedBoard } from "./parts/framing.ts";
import { entry, optionBinding, optionToggle } from "./parts/inputs.ts";
import { Task } from "./parts/task.ts";
import type { Context, ViewKind } from "./view.ts";

interface Checked extends Check {
  name: string;
}

/** How many times as long as reading a table its check may take. Cell averages of a costly exact solution are the worst. */
const CHECKING_COST = 100;

/** The user's files stay while other views are open. They never leave the browser. */
let files: File[] = [];

/** Takes back the files from before a reload. */
export async function restoreFiles(): Promise<void> {
  files = (await held<File[]>("files")) ?? [];
}

/** Godunov's method where the law has it, and else another of first order. */
function exampleMethod({ catalogue }: Description): { id: string; name: string; keys: Setup } {
  return catalogue.scheme.find(({ id }) => id === "godunov")?.unavailable
    ? { id: "rusanov", name: "Rusanov's", keys: { order: 1, flux: "llf" } }
    : { id: "godunov", name: "Godunov's", keys: { scheme: "godunov" } };
}

/** Runs on three grids, written as files and then read like anyone else's. */
async function examples({ scene, about }: Context, time: number, signal: AbortSignal): Promise<File[]> {
  const { id, keys } = exampleMethod(about);
  const make = (cells: number) =>
    scoped(signal, async (signal) => {
      const { run } = await openRun(
        { ...refine(scene.setup, cells), ...keys, timeStep: null, endTime: time || undefined },
        signal,
      );
      await reach(run, time);
      return new File([(await run.call("export", "csv")) as BlobPart], `example-${id}-${cells}.csv`);
    });
  return Promise.all([50, 100, 200].map(make));
}

/** What the user's solver must be given. */
function problemStatement(about: Description): string {
  const { setup, variables, catalogue } = about;
  const { initial, domain, boundary, endTime } = setup;
  const bracketed = (text: string) => (variables.length > 1 ? `(${text})` : text);
  const names = bracketed(idsOf(variables).join(", "));
  const list = (values: unknown) =>
    [values]
      .flat()
      .map((value) => brief(Number(value), 16))
      .join(", ");
  const at = brief("at" in initial ? Number(initial.at) : 0, 16);
  const data =
    "left" in initial
      ? `${names} = ${bracketed(list(initial.left))} for x < ${at} and ${bracketed(list(initial.right))} for x > ${at}`
      : Object.entries(initial)
          .map(([name, value]) => (Array.isArray(value) ? `${name} as tabulated` : `${name} = ${value}`))
          .join(", ");
  const sides =
    typeof boundary === "string"
      ? `${boundary} boundaries`
      : Object.entries(boundary)
          .map(([side, kind]) => `${typeof kind === "object" ? valuesText(kind) : kind} on the ${side}`)
          .join(" and ");
  const terms = catalogue.parameters.filter(({ key }) => INEXACT.includes(key) && termValue(about, key));
  const stiff = stiffTerms(about).filter(({ key }) => numbersOf(setup, key).length);
  const { flux, parameters, let: named } = equationsOf(setup) ?? {};
  const defined = valuesText({ ...named, ...parameters });
  const added = [
    ...(flux ? [` The flux is ${listText(flux)}${defined && `, with ${defined}`}.`] : []),
    ...[...terms, ...stiff].map(({ key, symbol, label }) => ` The ${label} is ${symbol} = ${numberText(setup, key)}.`),
    ...forcingWords(forcingOf(setup)).map(({ name, text }) => ` The ${name} is ${text}.`),
  ];
  return `Solve on [${list(domain)}], with ${sides}, up to t = ${endTime}, from ${data}.${added.join("")}`;
}

/** The fields that any of the tables has, in the law's order. */
function checkedFields({ about }: Context, checks: Checked[]): string[] {
  return idsOf(about.fields).filter((id) => checks.some(({ fields }) => fields.some(({ field }) => field === id)));
}

/** Checks the files. Those that need a fine run wait until one has been made for all of them. */
async function checkAll(
  remote: Remote<TableService>,
  sources: File[],
  { scene: { setup, options }, about }: Context,
  progress: (share: number) => void,
): Promise<{ checks: Checked[]; errors: string[] }> {
  const [time] = numbers(options.time);
  const checks: Checked[] = [];
  const errors: string[] = [];
  const waiting: File[] = [];
  const attempt = async (file: File, mayWait: boolean) => {
    try {
      await remote.call("open", capped(file), sources === files ? options.columns : undefined, namesFor(about));
      if (mayWait && (await remote.call("expect", setup, time))) waiting.push(file);
      else checks.push({ ...(await remote.call("check", setup, time)), name: file.name });
    } catch (error) {
      errors.push(`${file.name}: ${messageOf(error)}`);
    }
    progress((checks.length + errors.length) / sources.length);
  };
  await remote.call("begin", options.averages === "on");
  for (const file of sources) await attempt(file, true);
  for (let share = 0; waiting.length && share < 1; progress(share)) share = await remote.call("advance");
  for (const file of waiting) await attempt(file, false);
  return { checks: checks.sort((a, b) => b.spacing - a.spacing), errors };
}

/** How a fine run on so many cells is shown, or else the exact solution. */
function referenceLook(cells?: number): { label: string; stroke: Stroke } {
  return cells ? { label: `Fine run on ${cells} cells, not exact`, stroke: LIMIT } : { label: "Exact", stroke: EXACT };
}

/** What the errors are measured against. */
function referenceName(checks: Checked[]): string {
  const fields = checks.flatMap(({ fields }) => fields);
  if (!fields.some(({ reference }) => reference)) return "the exact solution";
  return fields.every(({ reference }) => reference)
    ? "a fine run, since no exact solution is known"
    : "the exact solution where it is known, and else a fine run";
}

/** The lines that a field's tables are compared with, one for each time. */
function referenceLines(
  remote: Remote<TableService>,
  setup: Setup,
  checks: Checked[],
  id: string,
  x: Float64Array,
): Promise<Line[]> {
  const references = new Map(
    checks.flatMap(({ time, fields }) =>
      fields.filter(({ field }) => field === id).map(({ reference }) => [time, reference] as const),
    ),
  );
  const line = async ([time, cells]: [number, number | undefined]): Promise<Line> => {
    const y = (cells ? await remote.call("fineValues", setup, id, x, time) : exactAt(setup, id, x, time)) ?? [];
    return { kind: "line", x, y, ...referenceLook(cells) };
  };
  return Promise.all([...references].map(line));
}

async function chart(remote: Remote<TableService>, context: Context, checks: Checked[], id: string): Promise<Chart> {
  const axis = axisOf(context, 0);
  const depth = needsWater(context.about, id) ? depthOf(context.about) : undefined;
  const wet = (y: ArrayLike<number>, depths?: ArrayLike<number>) =>
    depths?.length ? whereWet(Float64Array.from(y), depths) : y;
  const lines = checks.flatMap(({ name, x, fields }, index): Line[] => {
    const [y, depths] = [id, depth].map((wanted) => fields.find(({ field }) => field === wanted)?.values);
    return y ? [{ kind: "line", x, y: wet(y, depths), stroke: seriesStroke(index), label: name, dots: "sparse" }] : [];
  });
  const range = union(axis.range, ...lines.map(({ x }) => extent(x)));
  const references = (id: string) => referenceLines(remote, context.scene.setup, checks, id, spaced(range, 1400));
  const depths = depth ? await references(depth) : [];
  const layers = [...(await references(id)).map((line, n) => ({ ...line, y: wet(line.y, depths[n]?.y) })), ...lines];
  const y = { label: fieldOf(context, id).symbol, range: padded(union(...layers.map(({ y }) => extent(y))), 0.08) };
  return { id, title: titleOf(fieldOf(context, id)), x: { ...axis, range }, y, layers, group: "x" };
}

function legend(checks: Checked[]): { label: string; stroke: Stroke }[] {
  const references = new Set(checks.flatMap(({ fields }) => fields.map(({ reference }) => reference)));
  return [
    ...checks.map(({ name }, index) => ({ label: name, stroke: seriesStroke(index) })),
    ...[...references].map(referenceLook),
  ];
}

/** What holds for all of several files is said once. */
function notes(checks: Checked[]): string[] {
  const texts = checks.map(({ remarks }) => remarks.map(({ text }) => text));
  const shared = checks.length > 1 ? (texts[0] ?? []).filter((text) => texts.every((own) => own.includes(text))) : [];
  const own = checks.flatMap(({ name }, index) =>
    (texts[index] ?? []).filter((text) => !shared.includes(text)).map((text) => `${name}: ${text}`),
  );
  return [...shared.map((text) => `Each file: ${text}`), ...own];
}

function header(checks: Checked[]): string[] {
  const errors = ["L¹", "L²", "L∞"].flatMap((norm) => [norm, `Order in ${norm}`]);
  const inexact = checks.some(({ reference }) => reference);
  return ["File", "Field", "Points", "t", ...errors, ...(inexact ? ["Fine run's own L¹"] : [])];
}

function rows(context: Context, checks: Checked[]): Cell[][] {
  const inexact = checks.some(({ reference }) => reference);
  return checkedFields(context, checks).flatMap((id) => {
    const series = checks.flatMap((check) =>
      check.fields.flatMap(({ field, errors, uncertainty }) => (field === id ? { ...check, errors, uncertainty } : [])),
    );
    return series.map(({ name, x, spacing, time, errors, uncertainty }, index) => {
      // The same rule as in the command: about the same time, and a finer grid.
      const before = series.slice(0, index).findLast((other) => Math.abs(other.time - time) <= 0.01 * time);
      const entries = (["l1", "l2", "linf"] as const).flatMap((norm) => [
        numeric(errors[norm], scientific),
        numeric(
          before && before.spacing > 1.0001 * spacing
            ? observedOrder(1 / before.spacing, before.errors[norm], 1 / spacing, errors[norm])
            : undefined,
          fixed,
          2,
        ),
      ]);
      const trust = inexact ? [numeric(uncertainty?.l1, scientific, 2)] : [];
      return [name, id, String(x.length), numeric(time, brief, 8), ...entries, ...trust];
    });
  });
}

export const check: ViewKind = {
  label: "Check your code",
  example: { setup: { problem: "shock-tube" }, options: {} },
  objection: ({ axes }) => (axes.length > 1 ? "Tables can be checked only against problems on a line." : undefined),
  build(context) {
    const [board, table] = [framedBoard(context, false), new Table()];
    const [refusals, remarks] = [el("p", { class: "alert", role: "alert" }), el("p", { class: "remark" })];
    const reader = (signal: AbortSignal, sources = files) =>
      connect("tables", CHECKING_COST * Math.max(0, ...sources.map(readingSeconds)), signal).remote;

    let against = referenceName([]);

    const work = async (signal: AbortSignal, progress: (share: number) => void) => {
      const [time = context.about.setup.endTime] = numbers(context.scene.options.time);
      const sources = files.length ? files : await examples(context, time, signal);
      const remote = reader(signal, sources);
      const { checks, errors } = await checkAll(remote, sources, context, progress);
      signal.throwIfAborted();
      const charts = await Promise.all(checkedFields(context, checks).map((id) => chart(remote, context, checks, id)));
      signal.throwIfAborted();
      against = referenceName(checks);
      board.show(charts, legend(checks));
      table.show(`Error against ${against}`, header(checks), rows(context, checks));
      const origin = `Until you add files, these are examples, made here by ${exampleMethod(context.about).name} method.`;
      setText(refusals, errors.join("\n"));
      setText(remarks, [...(files.length ? [] : [origin]), ...notes(checks)].join("\n"));
    };
    const task = new Task(context, () => unframed(context.scene), work);

    /** Our own exports name their problem, so the first of them selects it. */
    const take = async (added: File[]) => {
      files = [...files.filter((old) => !added.some(({ name }) => name === old.name)), ...added];
      const first = files.length === added.length && added[0];
      try {
        const setup =
          first && (await scoped(context.signal, (signal) => reader(signal).call("open", capped(first)))).recorded;
        if (setup) context.change({ setup });
      } catch {
        // The check below reads the file again, and says what is wrong with it.
      }
      if (!context.signal.aborted) refresh();
    };
    const useAsData = () =>
      scoped(context.signal, async (signal) => {
        const [remote, file] = [reader(signal), files.at(-1) as File];
        const { model, endTime, boundary, domain } = context.about.setup;
        const { hasX } = await remote.call("open", capped(file), context.scene.options.columns, model);
        const initial = Object.fromEntries(context.about.variables.map(({ id }) => [id, "1"])) as Setup["initial"];
        const keys = {
          title: file.name,
          ...lawOf(context.about),
          ...forcingOf(context.about.setup),
          endTime,
          boundary,
          initial,
          ...(!hasX && { domain }),
        };
        const { setup, remarks } = await remote.call("asInitial", keys);
        context.open({ view: "editor", setup, options: {} });
        context.remark(remarks.map(({ text }) => `${file.name}: ${text}`));
      }).catch((error: unknown) => context.complain(error));
    const remover = (label: string, ...gone: File[]) =>
      button(label, () => {
        files = files.filter((file) => !gone.includes(file));
        refresh();
      });
    const own = el("div", { class: "controls" });
    const listFiles = () =>
      own.replaceChildren(
        ...files.map((file) => remover(`Remove ${file.name}`, file)),
        ...(files.length > 1 ? [remover("Remove all", ...files)] : []),
        ...(files.length ? [button("Start a run from the last", useAsData)] : []),
      );
    const refresh = () => {
      const bytes = files.reduce((sum, { size }) => sum + size, 0);
      hold("files", files.length ? files : undefined, bytes);
      listFiles();
      task.start();
    };
    listFiles();
    const statement = el("p", { class: "note" });

    const limit = `${context.about.catalogue.maxFileBytes / 2 ** 20} MiB`;
    const invitation = el("p");
    const columns = entry(context, "Column names", optionBinding(context, "columns"), "", "");
    context.watch(() => {
      const ids = idsOf(context.about.variables);
      const names = ids.length > 1 ? `any of ${ids.join(", ")}` : ids.join();
      setText(statement, problemStatement(context.about));
      setText(
        invitation,
        `Drop tables of x and ${names} here, up to ${limit} each. Several grids give orders. Files stay on this device.`,
      );
      columns.querySelector("input")?.setAttribute("placeholder", `x ${ids.join(" ")}`);
    });
    const zone = el("div", { class: "drop" }, invitation, filePicker("Choose files", take, true), own);
    const body = el(
      "div",
      { class: "view" },
      statement,
      zone,
      refusals,
      remarks,
      board.element,
      table.element,
      task.element,
    );
    acceptDrops(body, take);
    const controls = [
      problemMenu(context, (problem) => !check.objection?.(describe({ problem }))),
      moreButton(context),
      termBoxes(context),
      entry(context, "Time", optionBinding(context, "time"), "automatic"),
      columns,
      optionToggle(context, "Cell averages", "averages"),
    ];
    return { board, table, controls, body: [body], caption: () => `Tables over ${against}` };
  },
};
