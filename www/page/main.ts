/** The full page: tabs, the address bar and sharing, around a stage. */

import { offersOf } from "../scene/law.ts";
import "./outdated.ts";
import { loadSolver } from "../engine/solver.ts";
import { OPENING } from "../scene/opening.ts";
import { type Scene, VIEWS, type ViewId } from "../scene/scene.ts";
import { adopt, fromAddress, toAddress } from "../storage/kept.ts";
import columnStyles from "../styles/column.css";
import pageStyles from "../styles/page.css";
import shareStyles from "../styles/share.css";
import sheetStyles from "../styles/sheets.css";
import stageStyles from "../styles/stage.ts";
import { el, messageOf, setText, styleSheet } from "../ui/dom.ts";
import { check, restoreFiles } from "../views/check.ts";
import { editor } from "../views/editor/editor.ts";
import { EMBEDDABLE } from "../views/embeddable.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import { Stage } from "../views/stage.ts";
import type { Manner } from "../views/view.ts";
import { Address } from "./address.ts";
import { Choice } from "./choice.ts";
import { header } from "./header.ts";
import { videoButton } from "./video.ts";

const KINDS = { ...EMBEDDABLE, editor, check };

/** A saved copy of the page carries the address that it was saved from. */
const [origin, savedLink = ""] = document.documentElement.dataset.origin?.split("#") ?? [];
const site = new URL(".", origin ?? location.href.split("#")[0]);

const choice = new Choice({ ...KINDS, solution: { ...KINDS.solution, example: OPENING } });

class PageStage extends Stage {
  override open(scene: Scene): void {
    super.open(choice.withState(scene));
  }
}

const tabs = VIEWS.map((view) => el("a", { href: `#v=1&view=${view}` }, KINDS[view].label));
const lesson = el("a", { href: new URL("lesson.html", site).href }, "Lesson");
const main = el("main", {}, el("p", { class: "hint" }, "Loading the solver…"));
const notice = el("p", { class: "remark", role: "status" });
const stage: Stage = new PageStage({
  views: KINDS,
  autoplay: true,
  shows: () => true,
  changed,
  report() {},
  moreExports: videoButton,
});
const address = new Address(follow, (text) => stage.complain(text));

function sceneFor(view: ViewId): Scene {
  const scene = view === stage.scene.view ? stage.scene : choice.sceneFor(view);
  return scene.setup === OPENING.setup ? OPENING : scene;
}

function decorate(): void {
  setText(notice, choice.note(stage));
  document.title = `${titleOfScene(stage)} · ${KINDS[stage.scene.view].label} · Marangoni`;
  lesson.href = new URL(offersOf(stage.about).paper ? "lesson.html" : "limiters.html", site).href;
  for (const [index, tab] of tabs.entries()) {
    tab.href = toAddress(sceneFor(VIEWS[index] as ViewId));
    const current = VIEWS[index] === stage.scene.view;
    if (current) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
    // On a phone the tabs scroll sideways.
    if (current) tab.parentElement?.scrollTo(tab.offsetLeft - innerWidth / 2 + tab.offsetWidth / 2, 0);
  }
}

function changed(manner: Manner): void {
  address.write(toAddress(stage.scene), manner);
  decorate();
}

/** A damaged link stays in the address bar, so that it can be mended. */
function follow(link: string): void {
  try {
    stage.offer(link ? fromAddress(link) : OPENING);
    address.write(toAddress(stage.scene), "glide");
  } catch (error) {
    if (!stage.view) stage.show(fromAddress(""));
    address.cancel();
    stage.complain(new Error(`This link cannot be opened. ${messageOf(error)}`));
  }
  decorate();
}

async function openFirstScene(): Promise<void> {
  try {
    await loadSolver();
  } catch (error) {
    return main.replaceChildren(el("p", { class: "alert", role: "alert" }, messageOf(error)));
  }
  await Promise.all([choice.restore(), restoreFiles()]);
  main.replaceChildren(notice, stage.element);
  const first = savedLink && adopt(savedLink);
  address.listen(location.hash || first);
}

function start(): void {
  document.adoptedStyleSheets = [styleSheet(stageStyles, pageStyles, columnStyles, sheetStyles, shareStyles)];
  const paper = el("a", { href: "https://arxiv.org/abs/2606.17862" }, "arXiv:2606.17862");
  const footer = el(
    "footer",
    {},
    "Two-layer thin film flow, computed in your browser. Model and schemes: Biswas, Barthwal and Kumar, ",
    paper,
    ".",
  );
  document.body.className = "marangoni";
  document.body.replaceChildren(header(stage, tabs, lesson, site, openFirstScene()), main, footer);
}

start();
