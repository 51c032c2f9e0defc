/** The lesson's script: the element, and a figure of its own that shares the solver with it. */

import "../embed/element.ts";
import { loadSolver } from "../engine/solver.ts";
import stageStyles from "../styles/stage.ts";
import stencilStyles from "../styles/stencils.css";
import { el, messageOf, styleSheet } from "../ui/dom.ts";
import { stencilFigure } from "./stencils.ts";

const shadow = document.getElementById("stencils")?.attachShadow({ mode: "open" });
if (shadow) {
  const root = el("div", { class: "marangoni" });
  shadow.adoptedStyleSheets = [styleSheet(stageStyles, stencilStyles)];
  shadow.append(root);
  loadSolver()
    .then(() => stencilFigure(root))
    .catch((error: unknown) => root.append(el("p", { class: "alert", role: "alert" }, messageOf(error))));
}
