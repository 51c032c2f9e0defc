/** A box for a formula, which marks the place of a mistake in its text. */

import { el, messageOf } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { type Binding, Field } from "./inputs.ts";
import { culprit } from "./texts.ts";

export type Box = Field<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>;

export class FormulaBox extends Field<HTMLTextAreaElement> {
  /** A text area cannot style part of its text, so the mark is made in an invisible copy behind it. */
  private readonly copy = el("div", { class: "copy", "aria-hidden": "true" });

  constructor(label: string, placeholder?: string, kind = "whole") {
    super(
      label,
      el("textarea", { rows: 1, spellcheck: "false", autocapitalize: "off", placeholder }),
      `${kind} marked`,
    );
    this.input.before(this.copy);
    this.input.addEventListener("input", () => this.mark());
    this.input.onscroll = () => this.copy.scrollTo(0, this.input.scrollTop);
  }

  override blame(error?: unknown, text?: string): void {
    super.blame(error, text);
    this.mark(error);
  }

  /** The copy also gives the box its height. */
  private mark(error?: unknown): void {
    const { value } = this.input;
    const { start, text } = (error !== undefined && culprit(value, error)) || {};
    const parts =
      start === undefined || text === undefined
        ? [value]
        : [value.slice(0, start), el("mark", {}, text || " "), value.slice(start + text.length)];
    this.copy.replaceChildren(...parts, " ");
  }
}

/** A box for one formula that follows the scene. Enter takes its text, as in any other box. */
export function formulaEntry(context: Context, label: string, binding: Binding, placeholder?: string): HTMLElement {
  const box = new FormulaBox(label, placeholder, "formula");
  const show = () => {
    box.input.value = binding.read();
    box.blame();
  };
  const take = () => {
    const text = box.input.value.trim();
    try {
      if (text && text !== binding.read()) binding.write(text);
      show();
    } catch (error) {
      // The mark shows the place, and the list of all functions would fill the column.
      box.blame(
        error,
        messageOf(error)
          .replace(/^\w+: (at position \d+: )?/, "")
          .replace(/( Allowed: \w+),.*/, "$1, and the usual functions."),
      );
    }
  };
  box.input.onchange = take;
  box.input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    take();
  };
  context.when(binding.read, show);
  return box.element;
}
