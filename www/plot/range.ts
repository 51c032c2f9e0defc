/** Intervals, and round numbers within them. */

export type Range = readonly [low: number, high: number];

/** Values that agree to within this share of their size differ by rounding alone. */
export const FLAT = 1e-12;

const EMPTY: Range = [Infinity, -Infinity];

/** The smallest and the largest of the finite values, from `start` to before `end`. */
export function extent(values: ArrayLike<number>, start = 0, end = values.length): Range {
  let [low, high] = EMPTY;
  for (let i = start; i < end; i++) {
    const value = values[i] as number;
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return [low, high];
}

export function union(...ranges: (Range | undefined)[]): Range {
  return ranges.reduce<Range>((a, b) => (b ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : a), EMPTY);
}

export function contains(outer: Range, inner: Range): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

export function clamp(value: number, [low, high]: Range): number {
  return Math.min(Math.max(value, low), high);
}

/** Wider by `share` at each end. Values that agree to within `flat` of their size count as constant. */
export function padded([low, high]: Range, share: number, flat = FLAT): Range {
  if (!(low <= high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > flat * size ? share * (high - low) : 0.1 * size || 1;
  return [low - margin, high + margin];
}

/** To the last decimal that a pointer can tell apart in a range, so that links and boxes stay readable. */
export function rounded(value: number, [low, high]: Range): number {
  const power = Math.floor(Math.log10((high - low) / 200));
  return Number(`${Math.round(value / 10 ** power)}e${power}`);
}

export function tidy(range: Range): Range {
  return [rounded(range[0], range), rounded(range[1], range)];
}

/** The middles of `count` equal parts. */
export function spaced([low, high]: Range, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => low + ((high - low) * (i + 0.5)) / count);
}

/** About `count` multiples of 1, 2 or 5 times a power of ten. */
export function ticks([low, high]: Range, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => rough <= 1.4 * factor * power) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.min(Math.floor(high / step + 1e-9) - first + 1, 4 * count);
  return Array.from({ length }, (_, n) => Number(((first + n) * step).toPrecision(14)));
}
