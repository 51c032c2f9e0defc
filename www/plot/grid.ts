/** Puts a board's figures in their places, and turns its pages. */

import { button, el, setText } from "../ui/dom.ts";
import type { Chart } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { typeSizeOf } from "./magnify.ts";
import { clamp } from "./range.ts";
import { led, paged, sum, type Tiling } from "./tiling.ts";

/** In em: the part of the window that is left to what lies above a leading figure, and the bounds of the rest. */
const HEADROOM = 13.5;
const HEIGHTS = [24, 64] as const;

export class Grid {
  readonly element = el("div", { class: "figures" });
  private readonly number = el("span", { role: "status" });
  readonly pager = el("div", { class: "pager", role: "group", "aria-label": "Pages of panels", hidden: true });
  private page = 0;
  /** Of the first chart. Another one there turns back to the first page. */
  private firstId?: string;

  constructor(turned: () => void) {
    const turner = (text: string, label: string, by: number) => {
      const turn = () => {
        this.page += by;
        turned();
      };
      return button(text, turn, { class: "quiet", "aria-label": label, title: label });
    };
    this.pager.append(turner("‹", "Previous panels", -1), this.number, turner("›", "Next panels", 1));
    // A click must not take the keys away from a slide deck.
    this.pager.onmousedown = (event) => event.preventDefault();
  }

  /** Figures that stay are not moved, which would take the focus from them. */
  hold(figures: Figure[]): void {
    const [grid, elements] = [this.element, figures.map(({ element }) => element)];
    if (figures[0]?.chart.id !== this.firstId) this.page = 0;
    this.firstId = figures[0]?.chart.id;
    for (const child of [...grid.children]) if (!elements.some((element) => element === child)) child.remove();
    for (const [index, element] of elements.entries()) {
      if (grid.children[index] !== element) grid.insertBefore(element, grid.children[index] ?? null);
    }
  }

  /** Where no figure leads and the height is free, the style sheet lays them out by their shapes. */
  arrange(figures: Figure[], leads: boolean): void {
    const { element } = this;
    const fitted = element.closest(".fitted") !== null;
    if (fitted) element.style.height = "";
    const pages = this.tilings(figures, leads, fitted);
    this.page = pages.length ? (this.page + pages.length) % pages.length : 0;
    this.pager.hidden = pages.length < 2;
    const [tiling, first] = [pages[this.page], sum(pages.slice(0, this.page).map(({ cells }) => cells.length))];
    const shown = [...new Set([first + 1, first + (tiling?.cells.length ?? 0)])].join("–");
    setText(this.number, pages.length > 1 ? `${shown} of ${figures.length}` : "");
    const tracks = (lengths: number[] = []) => lengths.map((length) => `minmax(0, ${length}fr)`).join(" ");
    element.classList.toggle("tiled", tiling !== undefined);
    element.style.gridTemplateColumns = tracks(tiling?.columns);
    element.style.gridTemplateRows = tracks(tiling?.rows);
    element.style.height = tiling && !fitted ? `${Math.round(sum(tiling.rows))}px` : "";
    for (const [index, { element }] of figures.entries()) {
      const cell = tiling?.cells[index - first];
      element.hidden = !!tiling && !cell;
      element.style.gridArea = cell
        ? `${cell.row + 1} / ${cell.column + 1} / span ${cell.down} / span ${cell.across}`
        : "";
    }
  }

  private tilings(figures: Figure[], leads: boolean, fitted: boolean): Tiling[] {
    if (!(leads || fitted) || !this.element.clientWidth) return [];
    const [width, em] = [this.element.clientWidth, typeSizeOf(this.element)];
    const charts = figures.map(({ seen }) => seen);
    if (fitted) return paged(charts, leads, { width, height: this.element.clientHeight, em });
    const height = em * clamp(innerHeight / em - HEADROOM, HEIGHTS);
    return [led(charts as [Chart, ...Chart[]], { width, height, em })];
  }
}
