/** Buttons that save what a view shows. */

import { latexTable } from "#solver";
import { brief } from "../../plot/format.ts";
import { type Sheet, sheetAsPng, sheetAsSvg } from "../../plot/sheet.ts";
import { departures } from "../../scene/departures.ts";
import { button, el } from "../../ui/dom.ts";
import { download, fileName } from "../../ui/files.ts";
import { textOf } from "../../ui/table.ts";
import type { Format } from "../../worker/runner.ts";
import type { Context, View } from "../view.ts";
import { planar } from "./charts.ts";
import { fillMenu, onlyIf } from "./inputs.ts";

export function titleOfScene({ about, scene }: Context): string {
  return about.setup.title ?? (scene.setup.initial ? undefined : about.title) ?? "Two-layer thin film";
}

export function saveSetup(context: Context): void {
  download(fileName([titleOfScene(context)], "json"), `${JSON.stringify(context.about.setup, null, 2)}\n`);
}

/** What a figure shows, and the settings that all its runs share. */
function caption(context: Context, view: View): string {
  const [{ setup, axes, catalogue }, { player }] = [context.about, view];
  const parts = {
    subject: view.caption?.(),
    time: player && `t = ${brief(player.time, 6)}`,
    cells: player && `${axes.map((axis) => axis[2]).join(" × ")} cells`,
    scheme: (player || context.scene.options.vary) && catalogue.scheme.find(({ id }) => id === setup.scheme)?.label,
  };
  const shared = Object.entries(parts).flatMap(([key, text]) =>
    text && key !== context.scene.options.vary ? text : [],
  );
  return [...shared, ...departures(context)].join(", ");
}

export function exportMenu(context: Context, view: View): HTMLElement {
  const { board, player, table } = view;
  const run = el("select", { "aria-label": "Run to save" });
  const runs = () => context.variants.map(({ label }, index) => ({ id: String(index), label }));
  context.when(runs, () => fillMenu(run, runs()));

  const sheet = (): Sheet => {
    if (!board.figures.length) throw new Error("There is no figure to save yet.");
    const charts = board.figures.map((figure) => figure.seen);
    return {
      title: titleOfScene(context),
      caption: caption(context, view),
      charts,
      legend: board.legend,
    };
  };
  const latex = () => {
    if (!table?.rows.length) throw new Error("This view shows no table to save.");
    return latexTable(table.rows.map((row) => row.map(textOf)));
  };
  const saver = (
    label: string,
    extension: string,
    make: () => Promise<Blob | Uint8Array> | Blob | string,
    detail = () => context.scene.view as string,
  ) =>
    button(label, async () => {
      try {
        download(fileName([titleOfScene(context), detail()], extension), await make());
      } catch (error) {
        context.complain(error);
      }
    });
  const data = (format: Format) =>
    player &&
    saver(
      format.toUpperCase(),
      format,
      () => player.export(run.selectedIndex, format),
      () => run.selectedOptions[0]?.text ?? "",
    );
  const vtk = data("vtk");
  return el(
    "div",
    { class: "exports", role: "group", "aria-label": "Save" },
    el("span", { class: "hint" }, "Save"),
    saver("PNG", "png", () => sheetAsPng(sheet())),
    saver("SVG", "svg", () => sheetAsSvg(sheet())),
    table && el("span", { class: "for-table" }, saver("LaTeX", "tex", latex)),
    button("Setup", () => saveSetup(context)),
    player && onlyIf(context, () => context.variants.length > 1, run),
    data("csv"),
    data("npz"),
    vtk && onlyIf(context, () => planar(context), vtk),
  );
}
