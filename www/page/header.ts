/** The page's name, its tabs, and the ways out of them. */

import { button, el } from "../ui/dom.ts";
import { Hall } from "../ui/hall.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import type { Stage } from "../views/stage.ts";
import { showEquations } from "./equations.ts";
import { showGallery } from "./gallery/gallery.ts";
import { share } from "./share.ts";

/** Links that a narrow screen keeps behind a button. */
function furtherReading(...links: HTMLElement[]): HTMLElement {
  const opener = el(
    "button",
    { type: "button", class: "quiet", "aria-label": "Reading", "aria-expanded": "false" },
    "⋯",
  );
  addEventListener("click", ({ target }) => {
    opener.setAttribute("aria-expanded", String(target === opener && opener.getAttribute("aria-expanded") === "false"));
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && opener.setAttribute("aria-expanded", "false"));
  return el("div", { class: "reading" }, opener, el("div", {}, ...links));
}

export function header(
  stage: Stage,
  tabs: HTMLElement[],
  lesson: HTMLElement,
  site: URL,
  started: Promise<void>,
): HTMLElement {
  const manual = new URL("manual/index.html", site);
  /** A press that comes while the solver is loading takes effect once it has loaded. */
  const opens = (label: string, open: () => void, look = {}) =>
    button(label, () => started.then(() => stage.occupied && open()), look);
  const tools = el(
    "div",
    {},
    opens("Gallery", () => showGallery(stage), { class: "quiet" }),
    opens("Equations", () => showEquations(stage, manual), { class: "quiet" }),
    furtherReading(lesson, el("a", { href: manual.href }, "Manual")),
    opens("Share", () => share(stage, site)),
    new Hall().button(stage.element, () => titleOfScene(stage)),
  );
  return el("header", {}, el("h1", {}, "Marangoni"), el("nav", { "aria-label": "Views" }, ...tabs), tools);
}
