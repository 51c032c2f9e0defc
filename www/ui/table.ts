/** A table of numbers that changes in place. */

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

export function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

/** Names that are longer may be broken across lines. */
const LONG_NAME = 14;

export class Table {
  /** The header, then the body. */
  rows: Cell[][] = [];
  caption = "";
  readonly element = el("div", { class: "table", role: "group", tabindex: 0, hidden: true });
  /** The columns of each part. A table that is too wide stands in several parts, one under the other. */
  private parts: number[][] = [];
  private width = 0;
  private readonly companions: HTMLElement[] = [];
  /** What `parts` was worked out for. */
  private shape = "";

  constructor() {
    new ResizeObserver(([entry]) => {
      this.width = entry?.contentRect.width ?? 0;
      requestAnimationFrame(() => this.draw());
    }).observe(this.element);
  }

  show(caption: string, header: string[], body: Cell[][]): void {
    this.rows = body.length ? [header, ...body] : [];
    this.element.hidden = !body.length;
    for (const companion of this.companions) companion.hidden = !body.length;
    this.caption = caption;
    this.element.setAttribute("aria-label", caption);
    this.draw();
  }

  /** Hides an element for as long as the table is empty. */
  accompany(companion: HTMLElement): HTMLElement {
    this.companions.push(companion);
    companion.hidden = !this.rows.length;
    return companion;
  }

  clear(): void {
    this.show("", [], []);
  }

  private draw(): void {
    const texts = this.rows.map((row) => row.map(textOf));
    const [header = [], ...body] = texts;
    const lengths = header.map((_, column) => Math.max(...body.map((row) => row[column]?.length ?? 0)));
    const shape = JSON.stringify([this.width, header, lengths]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.parts = [[...header.keys()]];
      this.fill(texts);
      const distinct = new Set(body.map(([name]) => name)).size === body.length;
      if (this.width) this.parts = this.divide(distinct ? 1 : 2);
    }
    this.fill(texts);
  }

  /** Measures the whole table. Each part repeats the first `names` columns, which tell the rows apart. */
  private divide(names: number): number[][] {
    const widths = [...this.element.querySelectorAll<HTMLElement>("thead th")].map((cell) => cell.offsetWidth);
    const fits = (part: number[]) => part.reduce((sum, column) => sum + (widths[column] ?? 0), 0) <= this.width;
    if (this.element.scrollWidth <= this.element.clientWidth) return this.parts;
    const [first, rest] = [[...widths.keys()].slice(0, names), [...widths.keys()].slice(names)];
    const parts = [[...first]];
    for (const column of rest) {
      const part = parts.at(-1) as number[];
      if (part.length === names || fits([...part, column])) part.push(column);
      else parts.push([...first, column]);
    }
    return parts;
  }

  private fill(texts: string[][]): void {
    const tables = this.element.children as HTMLCollectionOf<HTMLTableElement>;
    while (tables.length > this.parts.length) this.element.lastChild?.remove();
    for (const [index, columns] of this.parts.entries()) {
      const table = tables[index] ?? this.element.appendChild(el("table", {}, el("thead"), el("tbody")));
      const rows = texts.map((row) => columns.map((column) => row[column] ?? ""));
      if (!index) setText(table.createCaption(), this.caption);
      fill(table.createTHead(), rows.slice(0, 1), () => el("th", { scope: "col" }));
      fill(table.tBodies[0] as HTMLTableSectionElement, rows.slice(1), (column) =>
        column ? el("td") : el("th", { scope: "row" }),
      );
    }
  }
}

function fill(section: HTMLTableSectionElement, rows: string[][], cell: (column: number) => HTMLElement): void {
  while (section.rows.length > rows.length) section.deleteRow(-1);
  for (const [index, texts] of rows.entries()) {
    const row = section.rows[index] ?? section.insertRow();
    while (row.cells.length > texts.length) row.deleteCell(-1);
    for (const [column, text] of texts.entries()) {
      const element = row.cells[column] ?? row.appendChild(cell(column));
      setText(element, text);
      element.classList.toggle("long", !column && text.length > LONG_NAME);
    }
  }
}
