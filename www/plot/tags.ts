/** Names in a row above a chart, each led to its place on the x axis. */

import type { Tag } from "./chart.ts";
import type { Palette } from "./palette.ts";
import type { Pen } from "./pen.ts";
import { clamp, type Range } from "./range.ts";
import type { Layout } from "./scale.ts";

/** The height of the row. */
export const TAG_ROW = 22;

/** Middles for things of these widths, in order, as near to their places as they can be without touching. */
function spread(places: number[], widths: number[], [start, end]: Range): number[] {
  const groups: { left: number; width: number; wishes: number[] }[] = [];
  for (const [index, width] of widths.entries()) {
    let group = { left: 0, width, wishes: [(places[index] as number) - width / 2] };
    for (;;) {
      const mean = group.wishes.reduce((sum, wish) => sum + wish) / group.wishes.length;
      group.left = clamp(mean, [start, end - group.width]);
      const last = groups.at(-1);
      if (!last || last.left + last.width <= group.left) break;
      groups.pop();
      const wishes = [...last.wishes, ...group.wishes.map((wish) => wish - last.width)];
      group = { left: 0, width: last.width + group.width, wishes };
    }
    groups.push(group);
  }
  let index = 0;
  return groups.flatMap(({ left, wishes }) =>
    wishes.map(() => {
      const width = widths[index++] as number;
      left += width;
      return left - width / 2;
    }),
  );
}

export function drawTags(pen: Pen, tags: Tag[], { frame, x }: Layout, palette: Palette): void {
  const { range } = x.axis;
  const widthOf = (text = "") => 8 + 6.6 * text.length;
  // Every tag counts, in view or not, so that the names keep their form while the waves move.
  const fits = (form: number) => tags.reduce((sum, { texts }) => sum + widthOf(texts[form]), 0) < 0.8 * frame.width;
  const form = tags[0]?.texts.findIndex((_, form) => fits(form)) ?? -1;
  const shown = tags
    .filter((tag) => tag.x[0] <= range[1] && tag.x[1] >= range[0])
    .map((tag) => ({ ...tag, at: x.pixel((clamp(tag.x[0], range) + clamp(tag.x[1], range)) / 2) }))
    .sort((a, b) => a.at - b.at);
  const middles = spread(
    shown.map(({ at }) => at),
    shown.map(({ texts }) => widthOf(texts.at(form))),
    [frame.left, frame.left + frame.width],
  );
  for (const [index, { at, texts, colour }] of shown.entries()) {
    const middle = middles[index] as number;
    const leader = [[middle, frame.top - 7] as const, [at, frame.top] as const];
    pen.line(leader, palette[colour], 1.2);
    pen.text(texts.at(form) ?? "", middle, frame.top - 15, { colour: palette.ink, align: "middle", size: 12 });
  }
}
