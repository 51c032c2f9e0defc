/** How much of the x–t plane is seen: the setup's domain, for a time that suits its waves. */

import type { FullSetup, RiemannSummary } from "#solver";
import type { Range } from "../../plot/range.ts";

export interface Span {
  domain: Range;
  /** Where the jump is at t = 0. */
  origin: number;
  time: number;
}

/** As shares of the time at which a wave leaves: the least end time that suits it, and the one that is chosen. */
const [LEAST, FITTED] = [0.4, 0.8];

/**
 * The end time is kept if it shows what is `needed` well on its way and still inside. A setup may let a fast wave leave
 * on purpose. A domain that does not hold the jump is moved to have it in the middle.
 */
export function spanOf(setup: FullSetup, { waves }: RiemannSummary, needed: "some wave" | "every wave"): Span {
  const { domain: given, initial, endTime } = setup;
  const origin = Number(Reflect.get(initial, "at") ?? 0);
  const [start, end] = given.flat() as [number, number];
  const half = (end - start) / 2;
  const domain: Range = start < origin && origin < end ? [start, end] : [origin - half, origin + half];
  const speeds = waves.flatMap(({ kind, speeds }) => (kind === "none" ? [] : speeds));
  const exits = speeds.map((speed) => Math.abs((domain[speed < 0 ? 0 : 1] - origin) / speed));
  const first = Math.min(...exits);
  const suits = (exit: number) => LEAST * exit <= endTime && endTime <= exit;
  const kept = first === Infinity || (needed === "some wave" ? exits.some(suits) : suits(first));
  return { domain, origin, time: kept ? endTime : Number((FITTED * first).toPrecision(2)) };
}
