/** A grid of figures under one legend. */

import { button, el } from "../ui/dom.ts";
import { type Chart, isMap, type LegendEntry, OPACITY } from "./chart.ts";
import { LINE_WIDTH } from "./draw.ts";
import { type Company, Figure, type Place, type Tool, type Zoom } from "./figure.ts";
import { paletteOf } from "./palette.ts";
import { svg } from "./pen.ts";

export class Board implements Company {
  figures: Figure[] = [];
  legend: LegendEntry[] = [];
  /** Called when the user zooms. */
  onZoom?: (zoom: Zoom | undefined) => void;
  onShow?: () => void;
  private inHand?: Tool;
  private readonly key = el("ul", { class: "legend", "aria-label": "Legend" });
  private readonly unzoom = button("Zoom out", () => this.zoom(undefined, undefined), { class: "quiet", hidden: true });
  private readonly grid = el("div", { class: "figures" });
  readonly heading = el("div", { class: "key" }, this.key, this.unzoom);
  readonly element = el("div", { class: "board" }, this.heading, this.grid);
  private readonly observer = new ResizeObserver(() => this.refresh());
  private readonly due = new Set<Figure>();
  private keyDrawn = "";

  constructor(signal: AbortSignal) {
    const redraw = () => this.draw();
    this.observer.observe(this.grid);
    // The size of a slide, the pixel density and the colour scheme can change while the layout does not.
    addEventListener("resize", () => requestAnimationFrame(redraw), { signal });
    for (const query of ["(prefers-color-scheme: dark)", "print"]) {
      matchMedia(query).addEventListener("change", redraw, { signal });
    }
    signal.addEventListener("abort", () => this.observer.disconnect());
  }

  get tool(): Tool | undefined {
    return this.inHand;
  }

  /** While there is one, a drag on a figure that it suits neither zooms nor scrolls. */
  set tool(tool: Tool | undefined) {
    this.inHand = tool;
    this.refresh();
  }

  show(charts: Chart[], legend: LegendEntry[] = []): void {
    for (const figure of this.figures.splice(charts.length)) figure.element.remove();
    for (const [index, chart] of charts.entries()) {
      const figure = this.figures[index] ?? new Figure(chart, this);
      if (figure.chart.title !== chart.title) figure.zoom(undefined);
      figure.chart = chart;
      figure.element.dataset.shape = chart.shape ?? "plain";
      if (!this.figures[index]) this.grid.append(figure.element);
      this.figures[index] = figure;
    }
    this.grid.dataset.count = String(charts.filter((chart) => chart.shape !== "wide").length);
    this.legend = legend;
    this.refresh();
    this.onShow?.();
  }

  private refresh(): void {
    if (this.figures.some(({ chart }) => isMap(chart))) this.drawInTurn();
    else this.draw();
  }

  /** Maps are slow to draw, so each gets a task of its own, and input is handled in between. */
  private drawInTurn(): void {
    this.drawKey();
    for (const figure of this.figures.filter((figure) => !this.due.has(figure))) {
      this.due.add(figure);
      setTimeout(() => this.due.delete(figure) && figure.draw());
    }
  }

  draw(): void {
    this.drawKey();
    this.due.clear();
    for (const figure of this.figures) figure.draw();
  }

  private drawKey(): void {
    const palette = paletteOf(this.element);
    const key = JSON.stringify([this.legend, palette.ink]);
    if (key !== this.keyDrawn) {
      const entry = ({ label, stroke: { colour, dash, width = LINE_WIDTH }, dots }: LegendEntry) => {
        const stroke = palette[colour];
        const sample = dots
          ? svg("circle", { cx: 22, cy: 6, r: 5, stroke, "stroke-width": 1.2, fill: stroke + OPACITY[dots] })
          : svg("path", { d: "M0 6H30", stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" ") });
        return el("li", {}, svg("svg", { viewBox: "0 0 30 12", "aria-hidden": "true" }, sample), label);
      };
      this.key.replaceChildren(...this.legend.map(entry));
      this.key.hidden = !this.legend.length;
      this.keyDrawn = key;
    }
  }

  private linked(to: Figure | undefined): Figure[] {
    return this.figures.filter(
      (figure) => !to || figure === to || (to.chart.group && figure.chart.group === to.chart.group),
    );
  }

  point(from: Figure, place: Place | undefined): void {
    const linked = this.linked(from);
    for (const figure of this.figures) figure.point(linked.includes(figure) ? place : undefined);
  }

  /** Zooms a figure's group, or every figure. */
  zoom(from: Figure | undefined, zoom: Zoom | undefined): void {
    if (zoom && !(zoom.x[1] - zoom.x[0] > 1e-9 * Math.abs(zoom.x[0]))) return;
    for (const figure of this.linked(zoom && from)) {
      figure.zoom(zoom && (figure === from || isMap(figure.chart) ? zoom : { x: zoom.x }));
    }
    this.unzoom.hidden = !zoom;
    this.draw();
    this.onZoom?.(zoom);
  }
}
