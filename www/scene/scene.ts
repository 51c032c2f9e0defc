/** A scene is everything that a link holds: a view, a setup, and the view's options. */

import { readNumber, type Setup, splitList } from "#solver";

export const VIEWS = ["solution", "compare", "convergence", "riemann", "sweep", "editor", "inside", "check"] as const;
export type ViewId = (typeof VIEWS)[number];

/** docs/embedding.md says what each means. */
export const OPTIONS = [
  ...["vary", "values", "fields", "field", "group", "grids", "study", "reference"],
  ...["time", "zoom", "marks", "relief", "arrows", "cut", "family", "columns", "resume", "averages"],
  ...["ranges", "panels", "enlarge", "lead", "waves", "flow"],
  ...["speed", "loop", "schlieren", "steps", "loci"],
] as const;
export type Option = (typeof OPTIONS)[number];
export type Options = Partial<Record<Option, string>>;

export interface Scene {
  view: ViewId;
  setup: Setup;
  options: Options;
}

/** The items of a list that is separated by commas or spaces. */
export function words(text = ""): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** The items of a list that may hold formulas, such as `0, 2 * pi`. */
export function items(text = ""): string[] {
  return /^[\w\s,.]*$/.test(text) ? words(text) : splitList(text);
}

/** A number or a formula for one; NaN if the text is neither. */
export function evaluated(text: string): number {
  try {
    return readNumber(text);
  } catch {
    return Number.NaN;
  }
}

export function numbers(text?: string): number[] {
  const plain = words(text).map(Number);
  return plain.every(Number.isFinite) ? plain : items(text).map(evaluated);
}

export function defined<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}

/** Text as a setup's value. What is not JSON stays text, for the solver to take or to explain. */
export function asValue(text: string): unknown {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function refuse(key: string, message: string): never {
  throw Object.assign(new Error(`${key}: ${message}`), { key });
}

export function oneOf<T extends string>(key: string, value: string, allowed: readonly T[]): T {
  return (
    allowed.find((item) => item === value) ??
    refuse(key, `must be one of ${allowed.join(", ")}, not "${value.slice(0, 40)}"`)
  );
}
