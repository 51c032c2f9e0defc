/** Shares a board among its charts: around one that leads, and in pages where the height is imposed. */

import { aspectOf, type Chart, isMap } from "./chart.ts";
import { TYPE_SIZE } from "./magnify.ts";
import { clamp } from "./range.ts";
import { TAG_ROW } from "./tags.ts";

/** In pixels. `em` is the size of the type. */
export interface Room {
  width: number;
  height: number;
  em: number;
}

/** The first column and row of a chart, from 0, and how many of each it takes. */
export interface Cell {
  column: number;
  row: number;
  across: number;
  down: number;
}

/** A grid, in pixels, with a cell for each chart. */
export interface Tiling {
  columns: number[];
  rows: number[];
  cells: Cell[];
}

/** A leading map that is wider than this lies above the other charts, not beside them. */
export const WIDE_MAP = 1.6;
/** The least height of a plot on a slide, in pixels. */
const LEGIBLE = 200;
/** In em: the least width of a small chart, and of a board that has them beside a map. */
const SMALL_WIDTH = 16;
const ROOMY = 44;

export function sum(lengths: number[]): number {
  return lengths.reduce((total, length) => total + length, 0);
}

function split(length: number, count: number): number[] {
  return Array.from({ length: count }, () => length / count);
}

/** The room that a chart's title, ticks and labels usually take. It ignores the values, so that nothing jumps. */
function trimOf({ colourBar, tags }: Chart, em: number): { across: number; down: number } {
  const by = em / TYPE_SIZE;
  return { across: by * (colourBar ? 128 : 72), down: by * (66 + (tags?.length ? TAG_ROW : 0)) };
}

function mapHeight(map: Chart, width: number, em: number): number {
  const { across, down } = trimOf(map, em);
  return (width - across) / aspectOf(map) + down;
}

function mapWidth(map: Chart, height: number, em: number): number {
  const { across, down } = trimOf(map, em);
  return (height - down) * aspectOf(map) + across;
}

/** Cells in rows, from a column and a row on. The last takes what is left of its row. */
function inRows(count: number, columns: number, left = 0, top = 0): Cell[] {
  return Array.from({ length: count }, (_, n) => ({
    column: left + (n % columns),
    row: top + Math.floor(n / columns),
    across: n === count - 1 ? columns - (n % columns) : 1,
    down: 1,
  }));
}

function even(count: number, columns: number, { width, height }: Room): Tiling {
  const rows = split(height, Math.ceil(count / columns));
  return { columns: split(width, columns), rows, cells: inRows(count, columns) };
}

/** A leading chart of this height, above `count` others. */
function above(lead: number, count: number, columns: number, room: Room): Tiling {
  const others = even(count, columns, { ...room, height: room.height - lead });
  const cells = [{ column: 0, row: 0, across: columns, down: 1 }, ...inRows(count, columns, 0, 1)];
  return { columns: others.columns, rows: [lead, ...others.rows], cells };
}

/** A leading chart of this width, beside `count` others. */
function beside(lead: number, count: number, columns: number, room: Room): Tiling {
  const others = even(count, columns, { ...room, width: room.width - lead });
  const cells = [{ column: 0, row: 0, across: 1, down: others.rows.length }, ...inRows(count, columns, 1)];
  return { columns: [lead, ...others.columns], rows: others.rows, cells };
}

/** The size of each chart's plot, without its labels. */
export function plotSizes(charts: Chart[], tiling: Tiling, em: number): { width: number; height: number }[] {
  return charts.map((chart, index) => {
    const [{ column, row, across, down }, trim] = [tiling.cells[index] as Cell, trimOf(chart, em)];
    const width = sum(tiling.columns.slice(column, column + across)) - trim.across;
    const height = sum(tiling.rows.slice(row, row + down)) - trim.down;
    return { width, height: isMap(chart) ? Math.min(height, width / aspectOf(chart)) : height };
  });
}

/** The tiling whose smallest plot is the largest. Curves are best half as wide again as they are high. */
function roomiest(charts: Chart[], tilings: Tiling[], em: number): Tiling | undefined {
  const least = (tiling: Tiling) =>
    Math.min(
      ...plotSizes(charts, tiling, em).map(({ width, height }, n) =>
        isMap(charts[n] as Chart) ? height : Math.min(height, width / 1.5),
      ),
    );
  return [...tilings].sort((a, b) => least(b) - least(a))[0];
}

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, n) => n + 1);
}

/** The first chart large, but no higher than the room, and the others small. These may reach below the room. */
export function led(charts: [Chart, ...Chart[]], room: Room): Tiling {
  const [[lead, ...others], { width, em }] = [charts, room];
  const count = others.length;
  if (isMap(lead) && count && count <= 4 && aspectOf(lead) < WIDE_MAP && width >= ROOMY * em) {
    const widest = Math.min(0.72 * width, width - 18 * em);
    const height = Math.min(room.height, mapHeight(lead, widest, em));
    const share = clamp(mapWidth(lead, height, em) + em, [0.36 * width, widest]);
    const tilings = upTo(count).map((columns) => beside(share, count, columns, { ...room, height }));
    if (height >= 9 * em * count) return roomiest(charts, tilings, em) as Tiling;
  }
  const natural = isMap(lead) ? mapHeight(lead, width, em) : clamp(0.42 * width, [19 * em, 31 * em]);
  const height = Math.min(natural, room.height);
  const most = Math.max(1, Math.floor(width / ((others.some(isMap) ? 20 : SMALL_WIDTH) * em)));
  const rows = Math.ceil(count / most);
  const columns = count ? Math.ceil(count / rows) : 1;
  const small = (chart: Chart) =>
    isMap(chart) ? Math.min(mapHeight(chart, width / columns, em), 16 * em) : (rows > 1 ? 12.5 : 14) * em;
  return above(height, count, columns, { ...room, height: height + rows * Math.max(0, ...others.map(small)) });
}

function legible(charts: Chart[], tiling: Tiling, em: number): boolean {
  return plotSizes(charts, tiling, em).every(
    ({ width, height }, n) =>
      height >= Math.max(LEGIBLE, 7 * em) && width >= (isMap(charts[n] as Chart) ? 8 * em : Math.max(LEGIBLE, 9 * em)),
  );
}

/** The ways to fill the room with the first chart larger than the others, the best kinds first. */
function waysToLead(lead: Chart, count: number, room: Room): Tiling[][] {
  const { width, height, em } = room;
  const over = (weight: number) =>
    upTo(count).map((columns) =>
      above((height * weight) / (weight + Math.ceil(count / columns)), count, columns, room),
    );
  const wider = (weight: number) => [beside((width * weight) / (weight + 1), count, 1, room)];
  if (!isMap(lead) || aspectOf(lead) >= WIDE_MAP) return [over(1.6), over(1), wider(2), wider(1.4)];
  const share = Math.max(mapWidth(lead, height, em) + em, width / 2);
  return [upTo(count).map((columns) => beside(share, count, columns, room)), over(1.6)];
}

/** Fills the room with as many of the first charts as stay legible, and at least one. */
function page(charts: Chart[], leads: boolean, room: Room): Tiling {
  for (let count = charts.length; count > 1; count--) {
    const shown = charts.slice(0, count);
    const equal = upTo(count).map((columns) => even(count, columns, room));
    // A chart gives up its lead only if that saves turning pages.
    const kinds = [
      ...(leads ? waysToLead(charts[0] as Chart, count - 1, room) : []),
      ...(!leads || count === charts.length ? [equal] : []),
    ];
    for (const tilings of kinds) {
      const fitting = tilings.filter((tiling) => legible(shown, tiling, room.em));
      const best = roomiest(shown, fitting, room.em);
      if (best) return best;
    }
  }
  return even(1, 1, room);
}

/** The charts in order, on as many pages as they need. With `leads`, the first is larger than the others. */
export function paged(charts: Chart[], leads: boolean, room: Room): Tiling[] {
  if (!charts.length) return [];
  const first = page(charts, leads, room);
  return [first, ...paged(charts.slice(first.cells.length), false, room)];
}
