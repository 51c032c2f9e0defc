/** A table of numbers that changes in place. */

import { milliseconds } from "../plot/format.ts";
import { el, setText } from "./dom.ts";

/** Text, or a number as it is shown beside the value that a CSV file gets. */
export type Cell = string | { text: string; value: number | string | undefined };

export function numeric<T extends number | undefined>(
  value: T,
  format: (value: T, digits: number) => string,
  digits = 4,
): Cell {
  return { text: format(value, digits), value };
}

/** In milliseconds. */
export function duration(seconds: number | undefined): Cell {
  return { text: milliseconds(seconds), value: seconds && 1000 * seconds };
}

export function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

export class Table {
  /** The header, then the body. */
  rows: Cell[][] = [];
  private readonly caption = el("caption");
  private readonly head = el("thead");
  private readonly body = el("tbody");
  readonly element = el(
    "div",
    { class: "table", role: "group", tabindex: 0, hidden: true },
    el("table", {}, this.caption, this.head, this.body),
  );

  show(caption: string, header: string[], body: Cell[][]): void {
    this.rows = body.length ? [header, ...body] : [];
    this.element.hidden = !body.length;
    this.element.ariaLabel = caption;
    setText(this.caption, caption);
    fill(this.head, [header], () => el("th", { scope: "col" }));
    fill(
      this.body,
      body.map((row) => row.map(textOf)),
      (column) => (column ? el("td") : el("th", { scope: "row" })),
    );
  }

  clear(): void {
    this.show("", [], []);
  }
}

function fill(section: HTMLTableSectionElement, rows: string[][], cell: (column: number) => HTMLElement): void {
  while (section.rows.length > rows.length) section.deleteRow(-1);
  for (const [index, texts] of rows.entries()) {
    const row = section.rows[index] ?? section.insertRow();
    while (row.cells.length > texts.length) row.deleteCell(-1);
    for (const [column, text] of texts.entries()) setText(row.cells[column] ?? row.appendChild(cell(column)), text);
  }
}
