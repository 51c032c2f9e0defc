/** The full page: tabs, the address bar and sharing, around a stage. */

import "./outdated.ts";
import { loadSolver } from "../engine/solver.ts";
import { OPENING } from "../scene/opening.ts";
import type { Scene, ViewId } from "../scene/scene.ts";
import { adopt, fromAddress, toAddress } from "../storage/kept.ts";
import columnStyles from "../styles/column.css";
import editorStyles from "../styles/editor.css";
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
import { footer } from "./footer.ts";
import { Header } from "./header.ts";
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
const header = new Header(stage, KINDS, site, openFirstScene());
const foot = footer();

function sceneFor(view: ViewId): Scene {
  const scene = view === stage.scene.view ? stage.scene : choice.sceneFor(view);
  return scene.setup === OPENING.setup ? OPENING : scene;
}

function decorate(): void {
  setText(notice, choice.note(stage));
  document.title = `${titleOfScene(stage)} · ${KINDS[stage.scene.view].label} · Marangoni`;
  header.update((view) => toAddress(sceneFor(view)));
  foot.update(stage.about);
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
  document.adoptedStyleSheets = [
    styleSheet(stageStyles, pageStyles, columnStyles, editorStyles, sheetStyles, shareStyles),
  ];
  document.body.className = "marangoni";
  document.body.replaceChildren(header.element, main, foot.element);
}

start();
