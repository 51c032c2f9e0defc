/** Shows tables from the user's own solver over the exact solution, with errors and orders. */

import { type Check, type Description, describe, exactAt, observedOrder, refine, type Setup } from "#solver";
import { connect, scoped } from "../engine/pool.ts";
import { openRun, reach } from "../engine/run.ts";
import { held, hold } from "../page/session.ts";
import type { Chart, Line } from "../plot/chart.ts";
import { brief, fixed, scientific } from "../plot/format.ts";
import { EXACT, seriesStroke } from "../plot/palette.ts";
import { extent, padded, spaced, union } from "../plot/range.ts";
import { unframed } from "../scene/framing.ts";
import { idsOf, lawOf } from "../scene/law.ts";
import { numbers } from "../scene/scene.ts";
import { button, el, messageOf, setText } from "../ui/dom.ts";
import { acceptDrops, capped, filePicker } from "../ui/files.ts";
import { type Cell, numeric, Table } from "../ui/table.ts";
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

/** The user's files stay while other views are open. They never leave the browser. */
let files: File[] = [];

/** Takes back the files from before a reload. */
export async function restoreFiles(): Promise<void> {
  files = (await held<File[]>("files")) ?? [];
}

/** Godunov's method on three grids, written as files and then read like anyone else's. */
async function examples(setup: Setup, time: number, signal: AbortSignal): Promise<File[]> {
  const make = (cells: number) =>
    scoped(signal, async (signal) => {
      const { run } = await openRun(
        { ...refine(setup, cells), scheme: "godunov", timeStep: null, endTime: time || undefined },
        signal,
      );
      await reach(run, time);
      return new File([(await run.call("export", "csv")) as BlobPart], `example-godunov-${cells}.csv`);
    });
  return Promise.all([50, 100, 200].map(make));
}

/** What the user's solver must be given. */
function problemStatement({ setup: { initial, domain, boundary, endTime }, variables }: Description): string {
  const bracketed = (text: string) => (variables.length > 1 ? `(${text})` : text);
  const names = bracketed(idsOf(variables).join(", "));
  const list = (values: readonly unknown[]) => values.map((value) => brief(Number(value), 16)).join(", ");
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
          .map(([side, kind]) => `${kind} on the ${side}`)
          .join(" and ");
  return `Solve on [${list(domain)}], with ${sides}, up to t = ${endTime}, from ${data}.`;
}

/** The fields that any of the tables has, in the law's order. */
function checkedFields({ about }: Context, checks: Checked[]): string[] {
  return idsOf(about.fields).filter((id) => checks.some(({ fields }) => fields.some(({ field }) => field === id)));
}

function charts(context: Context, checks: Checked[]): Chart[] {
  const axis = axisOf(context, 0);
  return checkedFields(context, checks).map((id) => {
    const lines = checks.flatMap(({ name, x, fields }, index): Line[] => {
      const y = fields.find(({ field }) => field === id)?.values;
      return y ? [{ kind: "line", x, y, stroke: seriesStroke(index), label: name, dots: "sparse" }] : [];
    });
    const range = union(axis.range, ...lines.map(({ x }) => extent(x)));
    const x = spaced(range, 1400);
    const exact = [...new Set(checks.map(({ time }) => time))].map(
      (time): Line => ({
        kind: "line",
        x,
        y: exactAt(context.scene.setup, id, x, time) ?? [],
        stroke: EXACT,
        label: "Exact",
      }),
    );
    const layers = [...exact, ...lines];
    const y = { label: fieldOf(context, id).symbol, range: padded(union(...layers.map(({ y }) => extent(y))), 0.08) };
    return { id, title: titleOf(fieldOf(context, id)), x: { ...axis, range }, y, layers, group: "x" };
  });
}

function rows(context: Context, checks: Checked[]): Cell[][] {
  return checkedFields(context, checks).flatMap((id) => {
    const series = checks.flatMap((check) =>
      check.fields.flatMap(({ field, errors }) => (field === id ? { ...check, errors } : [])),
    );
    return series.map(({ name, x, spacing, time, errors }, index) => {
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
      return [name, id, String(x.length), numeric(time, brief, 8), ...entries];
    });
  });
}

export const check: ViewKind = {
  label: "Check your code",
  example: { setup: { problem: "shock-tube" }, options: {} },
  objection: ({ axes, noExact }) =>
    axes.length > 1 ? "Tables can be checked only against problems on a line." : noExact,
  build(context) {
    const [board, table] = [framedBoard(context, false), new Table()];
    const [refusals, remarks] = [el("p", { class: "alert", role: "alert" }), el("p", { class: "remark" })];
    const reader = (signal: AbortSignal) =>
      connect("tables", Math.max(0, ...files.map(({ size }) => size / 1e6)), signal).remote;

    const work = async (signal: AbortSignal, progress: (share: number) => void) => {
      const { setup, options } = context.scene;
      const { model } = context.about.setup;
      const [time] = numbers(options.time);
      const sources = files.length ? files : await examples(setup, time ?? context.about.setup.endTime, signal);
      const [remote, checks, errors] = [reader(signal), [] as Checked[], [] as string[]];
      const notes = files.length ? [] : ["Until you add files, these are examples, made here by Godunov's method."];
      for (const [index, file] of sources.entries()) {
        try {
          await remote.call("open", capped(file), files.length ? options.columns : undefined, model);
          const checked = await remote.call("check", setup, time, options.averages === "on");
          checks.push({ ...checked, name: file.name });
          notes.push(...checked.remarks.map(({ text }) => `${file.name}: ${text}`));
        } catch (error) {
          signal.throwIfAborted();
          errors.push(`${file.name}: ${messageOf(error)}`);
        }
        progress((index + 1) / sources.length);
      }
      signal.throwIfAborted();
      checks.sort((a, b) => b.spacing - a.spacing);
      const legend = checks.map(({ name }, index) => ({ label: name, stroke: seriesStroke(index) }));
      board.show(charts(context, checks), checks.length ? [...legend, { label: "Exact", stroke: EXACT }] : []);
      const header = ["L¹", "L²", "L∞"].flatMap((norm) => [norm, `Order in ${norm}`]);
      table.show(
        "Error against the exact solution",
        ["File", "Field", "Points", "t", ...header],
        rows(context, checks),
      );
      setText(refusals, errors.join("\n"));
      setText(remarks, notes.join("\n"));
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
    return { board, table, controls, body: [body], caption: () => "Tables over the exact solution" };
  },
};
