/** Sends the columns of a setup's table as typed arrays, which are copied many times faster than lists. */

/** The keys of a setup that can hold a table. */
export const TABLES = ["initial", "bed"] as const;

const typed = new WeakMap<unknown[], Float64Array>();

function isRecord(value: unknown): value is Record<string, unknown> {
  return value?.constructor === Object;
}

function mapped(record: Record<string, unknown>, change: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** Changes the entries of the tables in a setup, or in the `setup` of a record. */
function withColumns(value: unknown, change: (column: unknown) => unknown): unknown {
  if (!isRecord(value)) return value;
  if (isRecord(value.setup)) return { ...value, setup: withColumns(value.setup, change) };
  const tables = TABLES.flatMap((key) => {
    const table = value[key];
    return isRecord(table) && "x" in table ? [[key, mapped(table, change)]] : [];
  });
  return tables.length ? { ...value, ...Object.fromEntries(tables) } : value;
}

/** A list of finite numbers as a typed array. Lists are never changed in place, so each is read once. */
export function packed(list: unknown[]): Float64Array | undefined {
  if (typed.has(list)) return typed.get(list);
  const numbers = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    if (!Number.isFinite(list[i])) return undefined;
    numbers[i] = list[i] as number;
  }
  typed.set(list, numbers);
  return numbers;
}

export function wrap(value: unknown): unknown {
  return withColumns(value, (column) => (Array.isArray(column) && packed(column)) || column);
}

export function unwrap(value: unknown): unknown {
  return withColumns(value, (column) => (column instanceof Float64Array ? Array.from(column) : column));
}
