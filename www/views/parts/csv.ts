/** Tables and runs as CSV. */

import { exactAt } from "#solver";
import type { Player } from "../../engine/player/player.ts";
import type { Cell } from "../../ui/table.ts";
import type { Context } from "../view.ts";
import { planar } from "./charts.ts";

/** Without this mark, Excel misreads every character beyond ASCII. */
const UTF8_MARK = "\uFEFF";
/** The bytes of a run's file that are converted in one task. */
const SLICE_BYTES = 1 << 17;

/** Quoted where it must be. An apostrophe keeps text from starting a spreadsheet's formula. */
function quoted(text: string): string {
  const formula = /^\s*[=+\-@]/.test(text) && !Number.isFinite(Number(text));
  // A spreadsheet that splits at semicolons or tabs ignores quotation marks in the middle of its cell.
  const inert = (formula ? `'${text}` : text).replace(/([;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function entry(cell: Cell): string {
  const value = typeof cell === "string" ? cell : cell.value;
  if (typeof value === "string") return value === "–" ? "" : quoted(value);
  return Number.isFinite(value) ? String(value) : "";
}

export function tableAsCsv(rows: Cell[][]): string {
  return UTF8_MARK + rows.map((row) => `${row.map(entry).join(",")}\n`).join("");
}

/** The time, the columns and the rows of a run's own CSV file, which starts with two comments and a header. */
function parts(file: Uint8Array): { time: number; names: string[]; rows: Uint8Array } {
  const end = [1, 2, 3].reduce((start) => file.indexOf(10, start) + 1, 0);
  const [, time = "", names = ""] = new TextDecoder().decode(file.subarray(0, end)).split("\n");
  return { time: Number(time.split(" ").at(-1)), names: names.split(","), rows: file.subarray(end) };
}

async function* slices(rows: Uint8Array): AsyncGenerator<string[][]> {
  for (let start = 0, end = 0; start < rows.length; start = end) {
    end = rows.indexOf(10, start + SLICE_BYTES) + 1 || rows.length;
    const lines = new TextDecoder().decode(rows.subarray(start, end)).trimEnd().split("\n");
    yield lines.map((line) => line.split(","));
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** A row for each cell of each run, with the exact solution at that cell where it is known. Grids may differ. */
export async function runsAsCsv(context: Context, player: Player): Promise<Blob> {
  const { variants } = context;
  const line = !planar(context);
  const count = Math.max(variants.length, player.frames.length);
  const files = await Promise.all(Array.from({ length: count }, (_, index) => player.export(index, "csv")));
  const runs = files.map((file, index) => ({ ...parts(file), variant: variants[index] }));
  const names = [...new Set(runs.flatMap((run) => run.names))];
  const exact = ({ variant, time }: (typeof runs)[number], id: string, x: number[]) =>
    line && variant ? exactAt(variant.setup, id, x, time) : undefined;
  const known = names.filter((id) => id !== "x" && runs.some((run) => exact(run, id, [0])));
  const differ = variants.some(({ settings }) => settings);
  const header = ["run", "t", ...names, ...known.map((id) => `exact_${id}`), ...(differ ? ["settings"] : [])];
  const pieces = [new Blob([tableAsCsv([header])])];
  for (const run of runs) {
    const label = quoted(run.variant?.label ?? "Fine-grid reference");
    const settings = differ ? `,${quoted(run.variant?.settings ?? "")}` : "";
    const places = names.map((name) => run.names.indexOf(name));
    for await (const rows of slices(run.rows)) {
      const x = rows.map((row) => Number(row[0]));
      const truths = known.map((id) => exact(run, id, x));
      const cells = (row: string[], i: number) => [...places.map((k) => row[k]), ...truths.map((truth) => truth?.[i])];
      pieces.push(
        new Blob([rows.map((row, i) => `${label},${run.time},${cells(row, i).join(",")}${settings}\n`).join("")]),
      );
    }
  }
  return new Blob(pieces, { type: "text/csv" });
}
