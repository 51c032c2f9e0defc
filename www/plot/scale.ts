/** Between values and pixels along one axis, and the numbers written along it. */

import type { Axis } from "./chart.ts";
import { powerLabel, tickLabel } from "./format.ts";
import type { Box } from "./pen.ts";
import { clamp, type Range, ticks } from "./range.ts";

/** Where a chart is drawn, and the scale of each axis. */
export interface Layout {
  frame: Box;
  x: Scale;
  y: Scale;
}

/** Ticks read (value − offset) / 10^power, so that they stay short for any data. */
interface Notation {
  offset: number;
  power: number;
}

/** The number with the fewest digits in a range that does not hold zero. */
function roundest([low, high]: Range): number {
  const top = Math.ceil(Math.log10(Math.max(-low, high)));
  for (let power = top; power > top - 16; power--) {
    const multiple = Math.round((low + high) / 2 / 10 ** power);
    const value = Number(`${multiple}e${power}`);
    if (low <= value && value <= high) return value;
  }
  return low;
}

function notationOf({ range: [low, high], log, ticks: given }: Axis): Notation {
  if (log || given) return { offset: 0, power: 0 };
  const span = high - low;
  const offset = Math.max(-low, high) > 1e4 * span ? roundest([low - span / 2, high + span / 2]) : 0;
  const size = Math.max(offset - low, high - offset);
  return { offset, power: size >= 5e-3 && size < 1e6 ? 0 : Math.floor(Math.log10(size)) };
}

/** The axis's label, with what has been taken out of its ticks: "(f − 2) / 10⁻⁶". */
export function captionOf(axis: Axis): string {
  const { offset, power } = notationOf(axis);
  const [name = "", ...more] = axis.label.split(",");
  const shifted = offset ? `${name} ${offset > 0 ? "−" : "+"} ${tickLabel(Math.abs(offset))}` : name;
  const scaled = power ? `${/ [−+] /.test(shifted) ? `(${shifted})` : shifted} / ${powerLabel(power)}` : shifted;
  return [scaled, ...more].join(",");
}

/** About `count` values with their labels, and at least two. */
export function ticksOf(axis: Axis, count: number): [value: number, label: string][] {
  const { log, range, ticks: given } = axis;
  const inside = given?.filter((value) => value === clamp(value, range)) ?? [];
  if (inside.length > 1) return inside.map((value) => [value, tickLabel(value)]);
  if (log) {
    const [low, high] = [Math.log10(range[0]), Math.log10(range[1])];
    const powers = ticks([low, high], Math.min(count, high - low)).filter(Number.isInteger);
    if (powers.length > 1) return powers.map((power) => [10 ** power, powerLabel(power)]);
  }
  const { offset, power } = notationOf(axis);
  const shown: Range = [(range[0] - offset) / 10 ** power, (range[1] - offset) / 10 ** power];
  const values = [1, 1.5, 2.5].map((more) => ticks(shown, more * count)).find(({ length }) => length > 1) ?? [];
  return values.map((value) => [offset + value * 10 ** power, tickLabel(value)]);
}

export class Scale {
  private readonly low: number;
  private readonly span: number;

  constructor(
    readonly axis: Axis,
    private readonly start: number,
    private readonly length: number,
  ) {
    this.low = this.warp(axis.range[0]);
    this.span = this.warp(axis.range[1]) - this.low;
  }

  private warp(value: number): number {
    return this.axis.log ? Math.log10(value) : value;
  }

  /** Far-off values are drawn nearer, since canvases lose them or dash them for ever. */
  pixel(value: number): number {
    return this.start + this.length * Math.min(Math.max((this.warp(value) - this.low) / this.span, -100), 100);
  }

  value(pixel: number): number {
    const warped = this.low + (this.span * (pixel - this.start)) / this.length;
    return clamp(this.axis.log ? 10 ** warped : warped, this.axis.range);
  }

  /** Pixels about `spacing` apart, with their labels. */
  ticks(spacing: number): [pixel: number, label: string][] {
    const count = clamp(Math.abs(this.length) / spacing, [2.5, 8]);
    return ticksOf(this.axis, count).map(([value, label]) => [this.pixel(value), label]);
  }
}
