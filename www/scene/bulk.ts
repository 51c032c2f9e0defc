/** Compares, weighs and describes setups cheaply, even if they hold tables of many rows. */

import { type Description, describe, type FullSetup, refine, type Setup } from "#solver";
import { packed, TABLES } from "./parcel.ts";

const LONG_LIST = 256;
/** About how many characters a number takes in JSON. */
const NUMBER_LENGTH = 16;
const SKETCH_ROWS = 1024;

/** Lists are never changed in place, so each is read once. */
const digests = new WeakMap<object, string>();
const samples = new WeakMap<object, number[]>();

/** 64 bits that tell contents apart. They are no defence against someone who looks for a collision. */
export function digest(content: string | Float64Array): string {
  const words = typeof content === "string" ? new TextEncoder().encode(content) : new Int32Array(content.buffer);
  let [a, b] = [words.length, 1];
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ (words[i] as number), 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + a, 0x85ebca6b);
    b ^= b >>> 13;
  }
  return [a, b].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("");
}

function isColumn(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.length < LONG_LIST) return false;
  const numbers = packed(value);
  if (numbers && !digests.has(value)) digests.set(value, digest(numbers));
  return numbers !== undefined;
}

/** Like JSON, with a digest in place of each long list of numbers. */
export function keyOf(value: unknown): string {
  return JSON.stringify([value], (_, item) => (isColumn(item) ? { digest: digests.get(item) } : item));
}

/** Roughly the length of a value's JSON. */
export function bulkOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (isColumn(value)) return NUMBER_LENGTH * value.length;
  if (typeof value !== "object" || !value) return NUMBER_LENGTH;
  return Object.values(value).reduce((sum: number, item) => sum + bulkOf(item), 0);
}

function sample(column: number[]): number[] {
  const row = (n: number) => column[Math.round((n * (column.length - 1)) / (SKETCH_ROWS - 1))] as number;
  const rows = samples.get(column) ?? Array.from({ length: SKETCH_ROWS }, (_, n) => row(n));
  samples.set(column, rows);
  return rows;
}

function columnsOf(table: unknown): [name: string, column: number[]][] {
  const entries = Object.entries(table instanceof Object ? table : {});
  const columns = entries.filter((entry): entry is [string, number[]] => isColumn(entry[1]));
  const rows = columns[0]?.[1].length ?? 0;
  const lists = entries.map(([, value]) => value).filter(Array.isArray);
  return rows > 4 * SKETCH_ROWS && lists.every((list) => isColumn(list) && list.length === rows) ? columns : [];
}

/** `target`, with what `change` makes of each column of the long tables of `setup`. */
function withColumns<T extends Setup>(target: T, setup: Setup, change: (column: number[]) => number[]): T {
  const tables = TABLES.flatMap((key) => {
    const columns = columnsOf(setup[key]).map(([name, column]) => [name, change(column)]);
    return columns.length ? [[key, { ...Object(target[key]), ...Object.fromEntries(columns) }]] : [];
  });
  return tables.length ? { ...target, ...Object.fromEntries(tables) } : target;
}

/**
 * The setup with only a sample of the rows of a long table. The solver takes a tenth of a second to read
 * 100,000 rows, so this thread asks it about the sketch, and the workers read and check them all.
 */
export function sketch(setup: Setup): Setup {
  return withColumns(setup, setup, sample);
}

/** Puts the whole tables of `setup` into what the solver made of its sketch. */
export function withTable(made: FullSetup, setup: Setup): FullSetup {
  return withColumns(made, setup, (column) => column);
}

export function described(setup: Setup): Description {
  const about = describe(sketch(setup));
  return { ...about, setup: withTable(about.setup, setup) };
}

export function refined(setup: Setup, cells: number): FullSetup {
  return withTable(refine(sketch(setup), cells), setup);
}
