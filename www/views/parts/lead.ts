/** Lets the reader choose which panel is the large one. */

import type { Board } from "../../plot/board.ts";
import type { Figure } from "../../plot/figure.ts";
import { button, svg } from "../../ui/dom.ts";

/** Makes the title of each small panel a button, which a click on its plot stands for. */
export class LeadButtons {
  private readonly buttons = new WeakMap<Figure, HTMLButtonElement>();

  constructor(
    private readonly board: Board,
    private readonly choose: (id: string) => void,
  ) {
    // While there is a zoom, a click ends a drag or begins the double click that zooms out.
    board.onClick = (figure) => board.leader && !board.zoomed && this.offered(figure) && this.promote(figure);
  }

  /** The maps of several runs share their field's id, and so cannot be told apart in a link. */
  private offered(figure: Figure): boolean {
    const [{ figures, leader }, { id }] = [this.board, figure.chart];
    const alike = figures.filter(({ chart }) => chart.id === id);
    return !!id && figure !== leader && figures.length > 1 && alike.length === 1;
  }

  private promote(figure: Figure): void {
    const focused = this.buttons.get(figure)?.matches(":focus-visible");
    this.choose(figure.chart.id as string);
    if (focused) figure.focus();
    figure.element.scrollIntoView({ block: "nearest" });
  }

  private add(figure: Figure): HTMLButtonElement {
    const promoter = button("", () => this.promote(figure), { class: "promote", title: "Show large" });
    const arrows = svg("path", { d: "M9 2H14V7M14 2L2 14M2 9V14H7" });
    promoter.append(svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, arrows));
    figure.element.append(promoter);
    this.buttons.set(figure, promoter);
    return promoter;
  }

  update(): void {
    for (const figure of this.board.panels) {
      const promoter = this.buttons.get(figure) ?? this.add(figure);
      promoter.hidden = !this.offered(figure);
      promoter.setAttribute("aria-label", `Show large: ${figure.chart.title}`);
    }
  }
}
