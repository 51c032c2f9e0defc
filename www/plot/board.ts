/** A grid of figures under one legend. */

import { button, el, svg } from "../ui/dom.ts";
import { type Chart, isMap, type LegendEntry, namedLines, OPACITY, snapped } from "./chart.ts";
import { LINE_WIDTH } from "./draw.ts";
import { type Company, Figure, type Place, type Tool } from "./figure.ts";
import { chosen, type Framing, framed, leading, type Zoom } from "./framing.ts";
import { Grid } from "./grid.ts";
import { paletteOf } from "./palette.ts";
import { FLAT, type Range, tidy } from "./range.ts";

/** A first drawing is the slowest. A board with more figures than this starts with only its top row. */
const MANY_FIGURES = 5;
const MANY_POINTS = 50_000;

function slowToDraw(chart: Chart): boolean {
  return isMap(chart) || namedLines(chart).some(({ x }) => x.length > MANY_POINTS);
}

export class Board implements Company {
  /** A figure for each chart. */
  readonly panels: Figure[] = [];
  /** Those that the reader has chosen to see, with the leader first. */
  figures: Figure[] = [];
  /** The one that is larger than the others. */
  leader?: Figure;
  legend: LegendEntry[] = [];
  framing: Framing = {};
  /** Called when the reader zooms. Whoever replaces it passes the outcome to `frame`. */
  reframe = (change: Framing) => this.frame({ ...this.framing, ...change });
  /** Called when the charts or their framing have changed. */
  onShow?: () => void;
  /** Called when a figure is clicked with a mouse that holds no tool. */
  onClick?: (figure: Figure) => void;
  private inHand?: Tool;
  private readonly key = el("ul", { class: "legend", "aria-label": "Legend" });
  private readonly unzoom = button("Zoom out", () => this.zoom(undefined, undefined), { class: "quiet", hidden: true });
  private readonly restore = button("All panels", () => this.reframe({ enlarge: undefined }), {
    class: "quiet",
    hidden: true,
  });
  private readonly grid = new Grid(() => this.refresh());
  readonly heading = el("div", { class: "key" }, this.key, this.unzoom, this.restore, this.grid.pager);
  readonly element = el("div", { class: "board" }, this.heading, this.grid.element);
  /** A new width changes the height, which an observer must not do while it is called. */
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => this.refresh()));
  private readonly due = new Set<Figure>();
  private keyDrawn = "";

  constructor(signal: AbortSignal) {
    const redraw = () => this.draw();
    this.observer.observe(this.grid.element);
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

  /** While there is one, a drag on a figure that it suits zooms only with Shift. */
  set tool(tool: Tool | undefined) {
    this.inHand = tool;
    this.refresh();
  }

  get zoomed(): boolean {
    return !!(this.framing.zoom || this.framing.ranges);
  }

  show(charts: Chart[], legend: LegendEntry[] = []): void {
    this.panels.splice(charts.length);
    for (const [index, chart] of charts.entries()) {
      const figure = this.panels[index] ?? new Figure(chart, this);
      figure.replace(chart);
      this.panels[index] = figure;
    }
    this.legend = legend;
    this.frame(this.framing);
  }

  frame(framing: Framing): void {
    this.framing = framing;
    const shown = chosen(this.panels, framing);
    const leader = leading(shown, framing);
    this.leader = leader;
    this.figures = leader ? [leader, ...shown.filter((figure) => figure !== leader)] : shown;
    this.grid.hold(this.figures);
    for (const { element, chart } of this.figures) element.dataset.shape = this.shapeOf(chart) ?? "plain";
    const { dataset, classList } = this.grid.element;
    dataset.count = String(this.figures.filter(({ chart }) => this.shapeOf(chart) !== "wide").length);
    const enlarged = this.figures.some(({ chart }) => chart.id && chart.id === framing.enlarge);
    classList.toggle("enlarged", enlarged);
    this.unzoom.hidden = !this.zoomed;
    this.restore.hidden = !enlarged;
    this.refresh();
    this.onShow?.();
  }

  seen(chart: Chart): Chart {
    return { ...framed(chart, this.framing), shape: this.shapeOf(chart) };
  }

  /** The shape that a chart has in its place on the board, which exports follow. */
  private shapeOf(chart: Chart): Chart["shape"] {
    const { leader, figures, framing, panels } = this;
    if (isMap(chart)) return chart === leader?.chart ? "hero" : "map";
    if (figures.length === 1 && chart.id && chart.id === framing.enlarge) return "tall";
    if (chart === leader?.chart) return "wide";
    // The view's own leader is like its neighbour when it does not lead.
    const shape = chart === panels[0]?.chart && chart.shape === "wide" ? panels[1]?.chart.shape : chart.shape;
    return leader && shape === "tall" ? undefined : shape;
  }

  /** Figures that are slow to draw get a task each, so that input is handled in between. */
  private refresh(): void {
    this.layOut();
    const slow = this.figures.some(({ chart }) => slowToDraw(chart));
    const crowded = this.figures.length > MANY_FIGURES;
    for (const [index, figure] of this.figures.entries()) {
      if (!slow && !(crowded && index > 1 && !figure.layout)) figure.draw();
      else if (!this.due.has(figure)) {
        this.due.add(figure);
        setTimeout(() => this.due.delete(figure) && figure.draw());
      }
    }
  }

  draw(): void {
    this.layOut();
    this.due.clear();
    for (const figure of this.figures) figure.draw();
  }

  private layOut(): void {
    this.drawKey();
    this.grid.arrange(this.figures, this.leader !== undefined);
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

  private linked(to: Figure): Figure[] {
    return this.panels.filter((figure) => figure === to || (to.chart.group && figure.chart.group === to.chart.group));
  }

  click(figure: Figure): void {
    this.onClick?.(figure);
  }

  snap(figure: Figure, x: number): number {
    return (
      this.linked(figure).reduce<number | undefined>((found, { chart }) => found ?? snapped(chart, x), undefined) ?? x
    );
  }

  point(from: Figure, place: Place | undefined): void {
    const linked = this.linked(from);
    for (const figure of this.panels) figure.point(linked.includes(figure) ? place : undefined);
  }

  /** Zooms in on a figure, and on the x of the others; or out of them all. */
  zoom(from: Figure | undefined, zoom: Zoom | undefined): void {
    if (!from || !zoom) {
      this.reframe({ zoom: undefined, ranges: undefined });
      return;
    }
    const resolved = (range?: Range) => !range || range[1] - range[0] > FLAT * Math.abs(range[0]);
    if (!resolved(zoom.x) || !resolved(zoom.y)) return;
    const [{ chart }, x] = [from, tidy(zoom.x)];
    const y =
      zoom.y && (chart.y.log ? ([+zoom.y[0].toPrecision(3), +zoom.y[1].toPrecision(3)] as const) : tidy(zoom.y));
    if (isMap(chart)) this.reframe({ zoom: { x, y: y ?? this.framing.zoom?.y } });
    else this.reframe({ zoom: { x }, ...(y && chart.id && { ranges: { ...this.framing.ranges, [chart.id]: y } }) });
  }
}
