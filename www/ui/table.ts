/** A table of numbers that changes in place. */

import { el, setText } from "./dom.ts";

export class Table {
  /** The header, then the body. */
  rows: string[][] = [];
  private readonly caption = el("caption");
  private readonly head = el("thead");
  private readonly body = el("tbody");
  readonly element = el(
    "div",
    { class: "table", role: "group", tabindex: 0, hidden: true },
    el("table", {}, this.caption, this.head, this.body),
  );

  show(caption: string, header: string[], body: string[][]): void {
    this.rows = body.length ? [header, ...body] : [];
    this.element.hidden = !body.length;
    this.element.ariaLabel = caption;
    setText(this.caption, caption);
    fill(this.head, [header], () => el("th", { scope: "col" }));
    fill(this.body, body, (column) => (column ? el("td") : el("th", { scope: "row" })));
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
