/** A sheet that lies over the page until it is closed. */

import { button, type Child, el } from "../ui/dom.ts";

export function openSheet(title: string, kind: string, ...content: Child[]): HTMLDialogElement {
  const heading = el(
    "div",
    { class: "heading" },
    el("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const body = el("div", { class: "contents", tabindex: 0 }, ...content);
  const dialog: HTMLDialogElement = el("dialog", { class: `sheet ${kind}`, "aria-label": title }, heading, body);
  // The contents fill the dialog, so only a click on the backdrop has it as its target.
  dialog.onclick = ({ target }) => void (target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  addEventListener("hashchange", () => dialog.close(), { once: true });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
