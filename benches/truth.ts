/** What results are judged by. */

import { describe, exactAt, type Setup } from "#solver";
import type { Result } from "./contenders.ts";

/** The five-point Gauss rule on a cell of width 1 about zero. */
const GAUSS = [
  [0, 64 / 225],
  ...[-1, 1].flatMap((inner) => {
    const [node, weight] = [
      Math.sqrt(5 - 2 * inner * Math.sqrt(10 / 7)) / 6,
      (322 + 13 * inner * Math.sqrt(70)) / 1800,
    ];
    return [-node, node].map((at) => [at, weight]);
  }),
];

/** The exact cell averages of a field on a line, or by another rule. */
export function meansOf(setup: Setup, id: string, time: number, rule = GAUSS): Float64Array {
  const [[start, end, cells]] = describe(setup).axes as [[number, number, number]];
  return rule.reduce((sum, [offset = 0, weight = 0]) => {
    const x = sum.map((_, i) => start + ((end - start) * (i + 0.5 + offset)) / cells);
    return exactAt(setup, id, x, time)?.map((value, i) => (sum[i] ?? 0) + weight * value) ?? sum;
  }, new Float64Array(cells));
}

/** The mean error over each field's range, averaged over the fields that vary. */
export function distance(fields: ArrayLike<number>[], truths: ArrayLike<number>[]): number {
  const errors = truths.flatMap((list, k) => {
    const truth = Array.from(list);
    const [low, high] = [truth.reduce((a, b) => Math.min(a, b)), truth.reduce((a, b) => Math.max(a, b))];
    const sum = truth.reduce((sum, value, i) => sum + Math.abs(value - (fields[k]?.[i] ?? Number.NaN)), 0);
    return high - low > 1e-9 * Math.abs(high) ? [sum / truth.length / (high - low)] : [];
  });
  return errors.reduce((sum, error) => sum + error) / errors.length;
}

export function errorOf(setup: Setup, { fields, averages }: Result): number {
  const { variables, setup: full } = describe(setup);
  return distance(
    fields,
    variables.map(({ id }) => meansOf(setup, id, full.endTime, averages ? GAUSS : [[0, 1]])),
  );
}
