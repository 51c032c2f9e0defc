/** A point on a figure that mouse, touch and arrow keys can move. */

import { el } from "../ui/dom.ts";
import type { Axis } from "./chart.ts";
import { arrowKey, type Figure, type Place } from "./figure.ts";
import { precise } from "./format.ts";
import { clamp, type Range, rounded } from "./range.ts";

export interface Movable {
  symbol: string;
  label: string;
  place(): Place;
  move(to: Place): void;
  /** At the edge of the plot it stays inside, clear of the ticks. */
  inset?: boolean;
  /** The handle was taken, or let go. */
  hold?(held: boolean): void;
}

function handle(figure: Figure, point: Movable): HTMLElement {
  const knob = el("button", { type: "button", class: "handle" }, point.symbol);
  const move = (to: Place | undefined) => {
    const { x, y } = figure.seen;
    if (to) point.move([rounded(clamp(to[0], x.range), x.range), rounded(clamp(to[1], y.range), y.range)]);
  };
  knob.onmousedown = (event) => event.preventDefault();
  knob.onpointerdown = (event) => {
    knob.setPointerCapture(event.pointerId);
    point.hold?.(true);
  };
  knob.onpointermove = (event) => knob.hasPointerCapture(event.pointerId) && move(figure.locate(event));
  knob.onlostpointercapture = () => point.hold?.(false);
  knob.onkeydown = (event) => {
    const [arrow, [x, y], seen] = [arrowKey(event), point.place(), figure.seen];
    if (!arrow) return;
    const stride = ([low, high]: Range) => (high - low) * (event.shiftKey ? 0.1 : 0.01);
    point.hold?.(true);
    move([x + arrow[0] * stride(seen.x.range), y + arrow[1] * stride(seen.y.range)]);
    event.preventDefault();
    event.stopPropagation();
  };
  knob.onkeyup = () => point.hold?.(false);
  return knob;
}

/** Puts handles on a figure, in place of any that it has. */
export function setHandles(figure: Figure, points: Movable[]): void {
  for (const old of figure.element.querySelectorAll(".handle")) old.remove();
  const knobs = points.map((point) => ({ point, knob: handle(figure, point) }));
  figure.element.append(...knobs.map(({ knob }) => knob));
  figure.onDraw = () => {
    for (const { point, knob } of knobs) {
      const [[x, y], { seen, layout }] = [point.place(), figure];
      const say = ({ label, range }: Axis, value: number) =>
        `${label} = ${precise(value, (range[1] - range[0]) / 200, 4)}`;
      knob.setAttribute(
        "aria-label",
        `${point.symbol}: ${point.label}, at ${say(seen.x, x)}, ${say(seen.y, y)}. Arrow keys move it.`,
      );
      if (!layout) continue;
      const { left, top, width, height } = layout.frame;
      const inset = point.inset ? knob.offsetWidth / 2 : 0;
      knob.style.left = `${clamp(layout.x.pixel(x), [left + inset, left + width - inset])}px`;
      knob.style.top = `${clamp(layout.y.pixel(y), [top + inset, top + height - inset])}px`;
    }
  };
  figure.onDraw();
}
