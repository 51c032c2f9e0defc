/** A button that copies the two lines which put a figure, as it now stands, into other notes. */

import type { MarangoniDemo } from "../embed/element.ts";
import { elementSnippet } from "../page/snippets.ts";
import { fromLink } from "../scene/link.ts";
import { button, el, setText } from "../ui/dom.ts";

/** The lines are shown too, for browsers that refuse the clipboard. */
export function takeaway(demo: MarangoniDemo, site: URL): HTMLElement {
  const lines = el("textarea", { readonly: true, rows: 4, hidden: true, "aria-label": "The figure as HTML" });
  const outcome = el("span", { role: "status" });
  const copy = async () => {
    const scene = fromLink(demo.link ?? demo.getAttribute("link") ?? "");
    const controls = demo.getAttribute("controls") ?? "";
    lines.value = elementSnippet(site, scene, { height: "", fontSize: "", theme: "", controls });
    lines.hidden = false;
    lines.select();
    const copied = await navigator.clipboard?.writeText(lines.value).then(
      () => true,
      () => false,
    );
    setText(outcome, copied ? "Copied. Paste the two lines into any HTML page." : "Copy the two lines below.");
  };
  return el("div", { class: "takeaway" }, button("Copy for your notes", copy), outcome, lines);
}
