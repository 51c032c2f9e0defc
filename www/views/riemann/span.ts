/** How much of the x–t plane is seen: the setup's domain, for a time that suits its waves. */

import type { FullSetup, RiemannSummary } from "#solver";
import type { Range } from "../../plot/range.ts";

export interface Span {
  domain: Range;
  /** Where the jump is at t = 0. */
  origin: number;
  time: number;
}

/** As shares of the time at which the first wave leaves: the least end time that is kept, and the one that is chosen. */
const [LEAST, FITTED] = [0.4, 0.8];

/** A domain that does not hold the jump is moved to have it in the middle. */
export function spanOf({ domain: given, initial, endTime }: FullSetup, { waves }: RiemannSummary): Span {
  const origin = Number(Reflect.get(initial, "at") ?? 0);
  const [start, end] = given.flat() as [number, number];
  const half = (end - start) / 2;
  const domain: Range = start < origin && origin < end ? [start, end] : [origin - half, origin + half];
  const speeds = waves.flatMap(({ kind, speeds }) => (kind === "none" ? [] : speeds));
  const leaves = Math.min(...speeds.map((speed) => Math.abs((domain[speed < 0 ? 0 : 1] - origin) / speed)));
  const suits = leaves === Infinity || (LEAST * leaves <= endTime && endTime <= leaves);
  return { domain, origin, time: suits ? endTime : Number((FITTED * leaves).toPrecision(2)) };
}
