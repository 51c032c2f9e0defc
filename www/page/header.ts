/** The page's name, its tabs, and the ways out of them. */

import { VIEWS, type ViewId } from "../scene/scene.ts";
import { button, el, setText } from "../ui/dom.ts";
import { Hall } from "../ui/hall.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import type { Stage } from "../views/stage.ts";
import type { ViewKind } from "../views/view.ts";
import { showEquations } from "./equations.ts";
import { showGallery } from "./gallery/gallery.ts";
import { dropDown, explained } from "./menu.ts";
import { share } from "./share.ts";

/** The views in the menu "Tools", and what each is for. The others are always in sight. */
const TOOLS: Partial<Record<ViewId, string>> = {
  convergence: "How the error falls as the grid is refined",
  sweep: "Several values of a parameter at once",
  inside: "Invariants, speeds, entropy and the method at work",
  editor: "Type equations and data, or open a file",
  check: "Measure the error of your own solver",
};

export class Header {
  readonly element: HTMLElement;
  private readonly tabs = new Map(VIEWS.map((view) => [view, el("a", { href: `#v=1&view=${view}` })]));
  /** The tool that is shown, whose own tab is out of sight. */
  private readonly tool = el("span");
  private readonly tools: HTMLElement;

  constructor(
    private readonly stage: Stage,
    private readonly kinds: Record<ViewId, ViewKind>,
    site: URL,
    started: Promise<void>,
  ) {
    for (const [view, tab] of this.tabs) setText(tab, kinds[view].label);
    const tab = (view: string) => this.tabs.get(view as ViewId) as HTMLElement;
    const tools = dropDown(
      "Tools",
      Object.entries(TOOLS).map(([view, purpose]) => explained(tab(view), purpose)),
    );
    this.tools = tools.opener;
    this.tools.replaceChildren(el("span", { class: "group" }, "Tools"), this.tool);
    const first = VIEWS.filter((view) => !TOOLS[view]).map(tab);

    const course = new URL("course/index.html", site);
    const manual = new URL("manual/index.html", site);
    /** A press that comes while the solver is loading takes effect once it has loaded. */
    const opens = (label: string, open: () => void, look = {}) =>
      button(label, () => started.then(() => stage.occupied && open()), look);
    const equations = opens("Equations", () => showEquations(stage, manual));
    const learn = dropDown("Learn", [
      explained(el("a", { href: course.href }, "Course"), "Eight short chapters, from shocks to RI-WENO"),
      explained(equations, "What is being solved, and how"),
      explained(el("a", { href: manual.href }, "Manual"), "Setups, files, embedding and the libraries"),
    ]);
    learn.opener.className = "quiet";

    this.element = el(
      "header",
      {},
      el("h1", {}, "Marangoni"),
      el("nav", { "aria-label": "Views" }, ...first, tools.element),
      el(
        "div",
        {},
        opens("Gallery", () => showGallery(stage), { class: "quiet" }),
        learn.element,
        opens("Share", () => share(stage, site)),
        new Hall().button(stage.element, () => titleOfScene(stage)),
      ),
    );
  }

  /** Follows the stage's scene. */
  update(addressOf: (view: ViewId) => string): void {
    const shown = this.stage.scene.view;
    for (const [view, tab] of this.tabs) {
      tab.href = addressOf(view);
      if (view === shown) tab.setAttribute("aria-current", "page");
      else tab.removeAttribute("aria-current");
    }
    this.tools.classList.toggle("current", shown in TOOLS);
    setText(this.tool, shown in TOOLS ? this.kinds[shown].label : "");
  }
}
