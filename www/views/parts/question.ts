/** Asks before an enormous scene takes the memory, since a phone ends a page that takes too much. */

import type { Resolved } from "../../scene/resolve.ts";
import type { Scene } from "../../scene/scene.ts";
import { cellsInAll, coarser } from "../../scene/size.ts";
import { button, el } from "../../ui/dom.ts";

/** What a cell of the films takes in the solver, roughly. */
const BYTES_PER_CELL = 100;

export function sizeQuestion(asked: Resolved, answer: (scene: Scene) => void): HTMLElement {
  const cells = cellsInAll(asked);
  const [millions, megabytes] = [1, BYTES_PER_CELL].map((each) => Number(((each * cells) / 1e6).toPrecision(2)));
  const text = `This figure has ${millions} million cells, and may take ${megabytes} MB of memory or more. That can be too much for a phone.`;
  return el(
    "div",
    { class: "question", role: "group", "aria-label": "A very large grid" },
    el("p", { role: "status" }, text),
    button("Use a coarser grid", () => answer(coarser(asked)), { class: "primary" }),
    button("Run it as it is", () => answer(asked.scene)),
  );
}
