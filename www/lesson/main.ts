/** The course's script: the element, a way to take each figure, and a figure of its own that shares the solver. */

import "../embed/element.ts";
import type { MarangoniDemo } from "../embed/element.ts";
import { loadSolver } from "../engine/solver.ts";
import stageStyles from "../styles/stage.ts";
import stencilStyles from "../styles/stencils.css";
import { el, messageOf, styleSheet } from "../ui/dom.ts";
import { stencilFigure } from "./stencils.ts";
import { takeaway } from "./takeaway.ts";

const site = new URL(".", (document.currentScript as HTMLScriptElement).src);
for (const demo of document.querySelectorAll<MarangoniDemo>("figure > marangoni-demo"))
  demo.parentElement?.querySelector("figcaption")?.append(takeaway(demo, site));

const shadow = document.getElementById("stencils")?.attachShadow({ mode: "open" });
if (shadow) {
  const root = el("div", { class: "marangoni" });
  shadow.adoptedStyleSheets = [styleSheet(stageStyles, stencilStyles)];
  shadow.append(root);
  loadSolver()
    .then(() => stencilFigure(root))
    .catch((error: unknown) => root.append(el("p", { class: "alert", role: "alert" }, messageOf(error))));
}
