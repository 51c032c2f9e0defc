/** The gallery. Its pictures are computed when it first opens, so they weigh nothing and need no network. */

import { catalogue } from "#solver";
import { parallelism } from "../../engine/pool.ts";
import { paletteOf } from "../../plot/palette.ts";
import { idsOf } from "../../scene/law.ts";
import { toLink } from "../../scene/link.ts";
import { button, el, messageOf } from "../../ui/dom.ts";
import type { Stage } from "../../views/stage.ts";
import { openSheet } from "../dialog.ts";
import { type Exhibit, FEATURED, highlights, type Section, sections, startOf } from "./exhibits.ts";
import { canvasSize, drawSketch, type Sketch } from "./sketch.ts";

/** By the keys of their exhibits. */
const sketches = new Map<string, Sketch>();

function cardOf(exhibit: Exhibit, featured = false) {
  const { name, caption, scene } = exhibit;
  const canvas = el("canvas", { ...canvasSize(featured), "aria-hidden": "true" });
  const link = el(
    "a",
    { href: toLink(scene), class: "waiting" },
    canvas,
    el("strong", {}, name),
    " ",
    el("span", {}, caption),
  );
  return { ...exhibit, canvas, link };
}

type Card = ReturnType<typeof cardOf>;

async function illustrate({ key, scene, picture, canvas, link }: Card, signal: AbortSignal): Promise<void> {
  try {
    const sketch = sketches.get(key) ?? (await picture(scene, signal));
    sketches.set(key, sketch);
    drawSketch(canvas, sketch, paletteOf(canvas));
    canvas.dataset.drawn = "";
  } catch (error) {
    if (!signal.aborted) canvas.replaceWith(el("span", { class: "fault" }, `No picture. ${messageOf(error)}`));
  }
  link.classList.remove("waiting");
}

function nextTask(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}

function isInSight({ canvas }: Card): boolean {
  const { top, bottom } = canvas.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/**
 * One picture on each worker, those in sight first, and of these the quick ones. The `later` cards join as they come.
 * CPU times are measured last, with nothing else at work.
 */
async function illustrateAll(first: Card[], later: Promise<Card[]>, signal: AbortSignal): Promise<void> {
  const isTimed = ({ scene }: Card) => scene.options.study === "costs";
  const byEffort = (cards: Card[]) => cards.filter((card) => !isTimed(card)).sort((a, b) => a.effort - b.effort);
  const waiting = byEffort(first);
  const joined = later.then((cards) => waiting.push(...byEffort(cards)));
  const lane = async () => {
    while (waiting.length && !signal.aborted) {
      const [card] = waiting.splice(Math.max(0, waiting.findIndex(isInSight)), 1);
      await illustrate(card as Card, signal);
      // Pictures that are known need no worker, and would otherwise all be drawn in one task.
      await (waiting.length ? nextTask() : joined);
    }
  };
  await Promise.all(Array.from({ length: parallelism() }, lane));
  for (const card of (await later).filter(isTimed)) await illustrate(card, signal);
}

function partOf({ title, exhibits, featured }: Section) {
  const cards = exhibits.map((exhibit) => cardOf(exhibit, featured));
  const heading = el("h3", { tabindex: -1 }, title);
  const list = el("ul", {}, ...cards.map(({ link }) => el("li", {}, link)));
  const element = el("section", { "data-cards": cards.length }, heading, list);
  const jump = button(title, () => {
    element.scrollIntoView();
    heading.focus();
  });
  return { cards, element, jump };
}

async function fill(dialog: HTMLDialogElement, signal: AbortSignal): Promise<void> {
  const jumps = el("div", { class: "jumps", role: "group", "aria-label": "Sections" });
  const hint = el("p", { class: "hint" }, "A preset's picture is the end of its run, and thin dashes show the start.");
  const contents = dialog.querySelector(".contents");
  contents?.before(jumps);
  contents?.append(hint);
  const add = async (problems: string[], make: () => Section[]) => {
    // Reading all presets in one task would hold up the page.
    for (const id of problems) {
      startOf(id);
      await nextTask();
    }
    const parts = make().map(partOf);
    const cards = parts.flatMap(({ cards }) => cards);
    for (const { link } of cards) link.onclick = () => dialog.close();
    jumps.append(...parts.map(({ jump }) => jump));
    hint.before(...parts.map(({ element }) => element));
    await nextTask();
    return cards;
  };
  const first = await add(FEATURED, () => [highlights()]);
  await illustrateAll(first, add(idsOf(catalogue().problems), sections), signal);
}

export function showGallery(stage: Stage): void {
  const dialog = openSheet("Gallery", "gallery");
  const closing = new AbortController();
  // The run behind the gallery rests, so that the pictures have the processor.
  stage.activate(false);
  dialog.addEventListener("close", () => {
    closing.abort();
    stage.activate(true);
  });
  fill(dialog, closing.signal);
}
