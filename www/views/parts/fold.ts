/** Folds controls away, so that the figure stays near the top. */

import { el } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { leading } from "./inputs.ts";

/** A button that is open or closed, and at first closed. */
export function opener(label: string, kind: string, toggled?: (open: boolean) => void): HTMLElement {
  const button = el("button", { type: "button", class: `quiet opener ${kind}`, "aria-expanded": "false" }, label);
  button.onclick = () => {
    const open = button.getAttribute("aria-expanded") === "false";
    button.setAttribute("aria-expanded", String(open));
    toggled?.(open);
  };
  return leading(button);
}

/**
 * Opens `panel`. On a narrow stage it also brings back the view's other controls, of which only the
 * leading ones show until then. Without a panel, only a narrow stage has this button.
 */
export function moreButton(context: Context, panel?: HTMLElement): HTMLElement {
  const fold = (open: boolean) => {
    button.closest(".controls")?.classList.toggle("folded", !open);
    if (panel) panel.hidden = !open;
  };
  const button = opener("More", panel ? "" : "narrow", fold);
  context.when(
    () => true,
    () => fold(false),
  );
  return button;
}
