/** A slider with a box beside it, for a number that changes the setup. */

import type { Setup } from "#solver";
import { brief } from "../../plot/format.ts";
import { el } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { entry, typed } from "./inputs.ts";

export const NOTCHES = 100;

/** Between values and the notches from 0 to `NOTCHES`. */
export interface Track {
  notchOf(value: number): number;
  valueAt(notch: number): number;
}

export interface Dial {
  symbol: string;
  /** Without one, the symbol is all of its name. */
  label?: string;
  value(): number;
  /** What the box shows, if not the value. */
  text?(): string;
  placeholder?: string;
  /** The scene's setup with this value, which may be anything that was typed. */
  setup(value: unknown): Setup;
  /** A track that holds this value. */
  track(value: number): Track;
  /** What else the track depends on. */
  basis?(): unknown;
}

export function slider(context: Context, dial: Dial): HTMLElement {
  const { symbol, label, value, text = () => String(value() ?? "") } = dial;
  const input = el("input", { type: "range", max: NOTCHES, "aria-label": `${symbol}, ${label ?? "parameter"}` });
  const write = (text: string) => context.change({ setup: dial.setup(typed(text)) });
  const box = entry(context, symbol, { read: text, write }, dial.placeholder);
  const fillBox = (value: unknown) => Object.assign(box.querySelector("input") ?? {}, { value });
  let track: Track;
  /** The value that the slider last gave. The track holds still for it, and follows any other. */
  let given: number | undefined;
  let moved = false;

  const lay = () => {
    track = dial.track(value());
    input.valueAsNumber = track.notchOf(value()) || 0;
    [given, moved] = [undefined, false];
  };
  const show = () => {
    input.setAttribute("aria-valuetext", brief(value() ?? 0));
    if (value() !== given) lay();
  };
  const position = () => track.valueAt(input.valueAsNumber);
  const apply = () => {
    if (position() === value()) return;
    given = position();
    try {
      context.change({ setup: dial.setup(given) }, moved ? "glide" : "step");
      moved = true;
    } catch (error) {
      context.complain(error);
      fillBox(text());
      show();
    }
  };
  // A run in the plane, or a whole study, is too slow to follow the pointer.
  const live = () => context.about.axes.length === 1 && context.scene.view !== "convergence";
  input.oninput = () => (live() ? apply() : fillBox(position()));
  input.onchange = apply;
  input.onpointerdown = input.onblur = () => {
    moved = false;
  };
  context.when(() => dial.basis?.(), lay);
  context.when(value, show);

  const name = el("span", { class: "name", "aria-hidden": "true" }, label ? `${symbol}, ${label}` : symbol);
  return el("div", { class: "parameter" }, name, input, box);
}
