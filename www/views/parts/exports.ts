/** Buttons that save what a view shows. */

import { describe, type FullSetup, latexTable } from "#solver";
import { brief } from "../../plot/format.ts";
import { PAPERS, type Sheet, sheetAsPng, sheetAsSvg } from "../../plot/sheet.ts";
import { departures } from "../../scene/departures.ts";
import { lawName, offersOf } from "../../scene/law.ts";
import { methodName } from "../../scene/settings.ts";
import { button, type Child, el, setText } from "../../ui/dom.ts";
import { download, fileName } from "../../ui/files.ts";
import { type Table, textOf } from "../../ui/table.ts";
import type { Format } from "../../worker/runner.ts";
import type { Context, View } from "../view.ts";
import { planar } from "./charts.ts";
import { runsAsCsv, tableAsCsv } from "./csv.ts";
import { fillMenu, itemsOf, onlyIf } from "./inputs.ts";

const SIZES: Record<keyof typeof PAPERS, string> = {
  slide: "Slide",
  single: `One column, ${PAPERS.single.millimetres} mm`,
  double: `Two columns, ${PAPERS.double.millimetres} mm`,
};

/** The reader's choices last from view to view. */
const chosen = { size: "slide" as keyof typeof PAPERS, titled: true };

export function titleOfScene({ about, scene }: Context): string {
  const law = offersOf(about).subject ?? lawName(about);
  return about.setup.title ?? (scene.setup.initial ? undefined : about.title) ?? law;
}

function asJson(setup: FullSetup): string {
  return `${JSON.stringify(setup, null, 2)}\n`;
}

export function saveSetup(context: Context): void {
  download(fileName([titleOfScene(context)], "json"), asJson(context.about.setup));
}

/** What a figure shows, and the settings that all its runs share. */
function caption(context: Context, view: View, time?: string): string {
  const [{ axes }, { player }] = [context.about, view];
  const methods = new Set(context.variants.map(({ about }) => methodName(about)));
  const { vary } = context.scene.options;
  const parts = {
    subject: view.caption?.(),
    time: player && `t = ${time ?? brief(player.time, 6)}`,
    cells: player && `${axes.map((axis) => axis[2]).join(" × ")} cells`,
    scheme: (player || vary) && !["named", "method", "model"].includes(vary ?? "") && [...methods].join(" and "),
  };
  const shared = Object.entries(parts).flatMap(([key, text]) => (text && key !== vary ? text : []));
  return [...shared, ...departures(context, true)].join(", ");
}

/** What is on the board now. `time` is how to write the time. */
export function sheetOf(context: Context, view: View, time?: string): Sheet {
  const { figures, legend } = view.board;
  if (!figures.length) throw new Error("There is no figure to save yet.");
  const charts = figures.map((figure) => figure.seen);
  return { title: titleOfScene(context), caption: caption(context, view, time), titled: chosen.titled, charts, legend };
}

type Contents = Blob | Uint8Array | string;

/** A button that saves a file, whose name is the scene's title, then `detail`. */
function saver(
  context: Context,
  label: string,
  extension: string,
  make: () => Contents | Promise<Contents>,
  detail = (): string => context.scene.view,
): HTMLElement {
  return button(label, async () => {
    try {
      download(fileName([titleOfScene(context), detail()], extension), await make());
    } catch (error) {
      context.complain(error);
    }
  });
}

function group(name: string, ...children: Child[]): HTMLElement {
  return el("div", { role: "group", "aria-label": name }, el("span", { class: "hint" }, name), ...children);
}

function figureExports(context: Context, view: View, more: Child): HTMLElement {
  const size = el("select", { "aria-label": "Size of the figure" });
  const titled = el("input", { type: "checkbox", checked: chosen.titled, "aria-label": "With title" });
  fillMenu(size, itemsOf(SIZES));
  size.value = chosen.size;
  size.onchange = titled.onchange = () => Object.assign(chosen, { size: size.value, titled: titled.checked });
  return group(
    "Save the figure",
    size,
    el("label", {}, titled, "With title"),
    saver(context, "PNG", "png", () => sheetAsPng(sheetOf(context, view), PAPERS[chosen.size])),
    saver(context, "SVG", "svg", () => sheetAsSvg(sheetOf(context, view), PAPERS[chosen.size])),
    more,
  );
}

function tableExports(context: Context, table: Table): HTMLElement {
  const rows = () => {
    if (!table.rows.length) throw new Error("This view shows no table to save.");
    return table.rows;
  };
  const latex = () => `% ${table.caption.replace(/\s/g, " ")}\n${latexTable(rows().map((row) => row.map(textOf)))}`;
  const csv = saver(
    context,
    "CSV",
    "csv",
    () => tableAsCsv(rows()),
    () => `${context.scene.view} table`,
  );
  csv.setAttribute("aria-label", "Table as CSV");
  return table.accompany(group("The table", csv, saver(context, "LaTeX", "tex", latex)));
}

function runExports(context: Context, { player }: View): HTMLElement {
  const run = el("select", { "aria-label": "Run to save" });
  const runs = () => context.variants.map(({ label }, index) => ({ id: String(index), label }));
  context.when(runs, () => fillMenu(run, runs()));
  const [several, label] = [() => context.variants.length > 1, () => run.selectedOptions[0]?.text ?? ""];
  const setup = () => asJson(describe(context.variants[run.selectedIndex]?.setup ?? context.scene.setup).setup);
  const data = (format: Format) =>
    player && saver(context, format.toUpperCase(), format, () => player.export(run.selectedIndex, format), label);
  const [vtk, all] = [
    data("vtk"),
    player &&
      saver(
        context,
        "All runs as CSV",
        "csv",
        () => runsAsCsv(context, player),
        () => "all runs",
      ),
  ];
  const exact = () => !planar(context) && !context.about.noExact;
  if (all) context.watch(() => setText(all, several() ? "All runs as CSV" : "CSV with exact"));
  return group(
    "The run",
    onlyIf(context, several, run),
    saver(context, "Setup", "json", setup, () => (several() ? label() : "")),
    data("csv"),
    data("npz"),
    vtk && onlyIf(context, () => planar(context), vtk),
    all && onlyIf(context, () => several() || exact(), all),
  );
}

/** `more` goes beside the buttons that save the figure. */
export function exportMenu(context: Context, view: View, more?: Child): HTMLElement {
  return el(
    "div",
    { class: "exports", role: "group", "aria-label": "Save" },
    figureExports(context, view, more),
    view.table && tableExports(context, view.table),
    runExports(context, view),
  );
}
