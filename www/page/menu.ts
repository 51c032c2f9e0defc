/** A button in the header that drops down a list of links and buttons. */

import { button, el } from "../ui/dom.ts";

/** Adds a line on what the entry is for. */
export function explained<T extends HTMLElement>(entry: T, purpose: string): T {
  entry.append(" ", el("small", {}, purpose));
  return entry;
}

export function dropDown(label: string, entries: HTMLElement[]): { element: HTMLElement; opener: HTMLElement } {
  const list = el("ul", { id: `menu-${label}` }, ...entries.map((entry) => el("li", {}, entry)));
  const opener = button(label, () => show(!!list.hidden), { "aria-controls": list.id });
  const element = el("div", { class: "menu" }, opener, list);
  const show = (open: boolean) => {
    list.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
  };
  const leave = () => {
    show(false);
    opener.focus();
  };
  // This comes before the entry acts, so that a dialog gives the focus back to something in sight.
  list.addEventListener("click", leave, { capture: true });
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => element.contains(target as Node) || show(false), { capture: true });
  addEventListener("keydown", ({ key }) => key === "Escape" && !list.hidden && leave());
  show(false);
  return { element, opener };
}
