/** The gallery. Its pictures are computed when it first opens, so they weigh nothing and need no network. */

import { paletteOf } from "../../plot/palette.ts";
import { toLink } from "../../scene/link.ts";
import { el, messageOf } from "../../ui/dom.ts";
import type { Stage } from "../../views/stage.ts";
import { openSheet } from "../dialog.ts";
import { type Exhibit, paperExhibits, presetExhibits } from "./exhibits.ts";
import { CANVAS, drawSketch, type Sketch } from "./sketch.ts";

const sketches = new Map<string, Sketch>();

function cardOf(exhibit: Exhibit) {
  const { name, caption, scene } = exhibit;
  const canvas = el("canvas", { ...CANVAS, "aria-hidden": "true" });
  const link = el("a", { href: toLink(scene) }, canvas, el("strong", {}, name), " ", el("span", {}, caption));
  return { ...exhibit, canvas, link };
}

type Card = ReturnType<typeof cardOf>;

async function illustrate(cards: Card[], signal: AbortSignal): Promise<void> {
  for (const { name, scene, picture, canvas } of cards) {
    try {
      const sketch = sketches.get(name) ?? (await picture(scene, signal));
      sketches.set(name, sketch);
      drawSketch(canvas, sketch, paletteOf(canvas));
      canvas.dataset.drawn = "";
    } catch (error) {
      if (signal.aborted) return;
      canvas.replaceWith(el("span", { class: "fault" }, `No picture. ${messageOf(error)}`));
    }
  }
}

export function showGallery(stage: Stage): void {
  const exhibits = paperExhibits();
  const sections = [["The paper's tables and figures", exhibits] as const, ...presetExhibits(exhibits)].map(
    ([title, exhibits]) => ({ title, cards: exhibits.map(cardOf) }),
  );
  const section = ({ title, cards }: (typeof sections)[number]) =>
    el("section", {}, el("h3", {}, title), el("ul", {}, ...cards.map(({ link }) => el("li", {}, link))));
  const dialog = openSheet("Gallery", "gallery", ...sections.map(section));
  const cards = sections.flatMap(({ cards }) => cards);
  for (const { link } of cards) link.onclick = () => dialog.close();
  const closing = new AbortController();
  // The run behind the gallery rests, so that the pictures have the processor.
  stage.activate(false);
  dialog.addEventListener("close", () => {
    closing.abort();
    stage.activate(true);
  });
  setTimeout(() => illustrate(cards, closing.signal));
}
