/** One chart on a canvas, with a cursor and zoom by pointer or keyboard. */

import { el } from "../ui/dom.ts";
import { type Chart, isMap, readout, textAlternative, valueLayer } from "./chart.ts";
import { drawChart } from "./draw.ts";
import type { Zoom } from "./framing.ts";
import { typeSizeOf } from "./magnify.ts";
import { paletteOf } from "./palette.ts";
import { type Box, CanvasPen } from "./pen.ts";
import { clamp, contains, extent, type Range } from "./range.ts";
import type { Layout } from "./scale.ts";

export type Place = readonly [x: number, y: number];

/** Takes the pointer in place of zooming by a drag, which then needs Shift. Places are in the units of the figure's axes. */
export interface Tool {
  /** The charts that it works on; all, if this is left out. */
  suits?(chart: Chart): boolean;
  down(figure: Figure, place: Place, event: PointerEvent): void;
  /** Only between `down` and `up`. */
  move(figure: Figure, place: Place, event: PointerEvent): void;
  /** Also when the browser takes the pointer away. */
  up(figure: Figure, place: Place): void;
  /** Enter or Space, at the cursor that the arrow keys move. */
  press(figure: Figure, place: Place, event: KeyboardEvent): void;
}

/** Whoever links this figure to the others. */
export interface Company {
  readonly tool: Tool | undefined;
  seen(chart: Chart): Chart;
  /** The x at which the figure, and those linked to it, are read. */
  snap(figure: Figure, x: number): number;
  click(figure: Figure): void;
  point(from: Figure, place: Place | undefined): void;
  zoom(from: Figure, zoom: Zoom | undefined): void;
}

/** The pixels that a finger goes sideways before it is known not to scroll. */
const SLOP = 10;

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

export function arrowKey(event: KeyboardEvent): Place | undefined {
  return event.altKey || event.ctrlKey || event.metaKey ? undefined : ARROWS[event.key];
}

function position(element: HTMLElement, { left, top, width, height }: Box): void {
  Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

export class Figure {
  private readonly canvas = el("canvas", { role: "img", tabindex: 0 });
  private readonly cursor = el("div", { class: "cursor", hidden: true });
  private readonly selection = el("div", { class: "selection", hidden: true });
  private readonly values = el("div", { class: "readout" });
  /** Under the plot, so that the values never hide a curve. */
  private readonly strip = el("div", { class: "strip", hidden: true }, this.values);
  readonly element = el("div", { class: "figure" }, this.canvas, this.cursor, this.selection, this.strip);
  layout?: Layout;
  /** Called after each drawing, to place what lies on top. */
  onDraw?: () => void;
  private place?: Place;
  private dragStart?: Place;
  /** The tool that is down, and where it last was. */
  private held?: { tool: Tool; place: Place };

  /** A finger that has come down with a tool, and may yet scroll the page. */
  private undecided?: { tool: Tool; place: Place; clientX: number };
  /** Whether the latest press was of a mouse without a tool. */
  private plainPress = false;

  constructor(
    public chart: Chart,
    private readonly company: Company,
  ) {
    const canvas = this.canvas;
    // A click must not take the arrow keys away from a slide deck.
    canvas.onmousedown = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => {
      const [place, tool] = [this.locate(event), event.shiftKey ? undefined : this.tool];
      this.plainPress = event.pointerType === "mouse" && !this.tool;
      company.point(this, place);
      if (!place || event.button !== 0 || !event.isPrimary || !(tool || this.chart.group)) return;
      canvas.setPointerCapture(event.pointerId);
      if (!tool) this.dragStart = place;
      // A tool on a map needs both directions, so the page does not scroll from there.
      else if (event.pointerType === "mouse" || isMap(this.chart)) this.take(tool, place, event);
      else this.undecided = { tool, place, clientX: event.clientX };
    };
    canvas.onpointermove = (event) => {
      const place = this.locate(event);
      company.point(this, place);
      this.select(place);
      const { undecided } = this;
      if (undecided && event.isPrimary && Math.abs(event.clientX - undecided.clientX) > SLOP)
        this.take(undecided.tool, undecided.place, event);
      if (!this.held || !place || !event.isPrimary) return;
      this.held.place = place;
      this.held.tool.move(this, place, event);
    };
    canvas.onpointerup = (event) => {
      if (this.undecided) this.take(this.undecided.tool, this.undecided.place, event);
      this.endDrag(this.select(this.locate(event)));
    };
    canvas.onclick = (event) => {
      if (this.plainPress && event.detail === 1) company.click(this);
    };
    canvas.onpointercancel = () => this.endDrag(undefined);
    canvas.onpointerleave = (event) => event.pointerType === "touch" || company.point(this, undefined);
    canvas.onblur = () => company.point(this, undefined);
    canvas.ondblclick = () => this.tool || company.zoom(this, undefined);
    canvas.onkeydown = (event) => this.press(event);
  }

  private get tool(): Tool | undefined {
    const { tool } = this.company;
    return tool?.suits?.(this.chart) === false ? undefined : tool;
  }

  private take(tool: Tool, place: Place, event: PointerEvent): void {
    this.undecided = undefined;
    this.held = { tool, place };
    tool.down(this, place, event);
  }

  focus(): void {
    this.canvas.focus({ preventScroll: true });
  }

  /** The chart as it is seen, zoom included. */
  get seen(): Chart {
    return this.company.seen(this.chart);
  }

  /** A finger leaves its cursor behind, which goes once the chart no longer has that place. */
  replace(chart: Chart): void {
    const at = this.place?.[0];
    const holds = ({ x }: Chart) => at !== undefined && contains(x.range, [at, at]);
    if (isMap(chart) !== isMap(this.chart) || (holds(this.chart) && !holds(chart))) this.place = undefined;
    this.chart = chart;
  }

  /** The values under a pointer. The figure may be scaled, as on a slide. */
  locate(event: PointerEvent): Place | undefined {
    const box = this.canvas.getBoundingClientRect();
    const scale = this.canvas.clientWidth / box.width;
    const [x, y] = [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
    return this.layout && [this.layout.x.value(x), this.layout.y.value(y)];
  }

  draw(): void {
    const { canvas, seen } = this;
    const [width, height, context] = [canvas.clientWidth, canvas.clientHeight, canvas.getContext("2d")];
    this.element.classList.toggle("tooled", this.tool !== undefined);
    canvas.setAttribute("aria-label", textAlternative(seen));
    if (!width || !height || !context) return;
    const density = clamp((devicePixelRatio * canvas.getBoundingClientRect().width) / width, [1, 4]);
    const [across, down] = [Math.round(width * density), Math.round(height * density)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    context.setTransform(across / width, 0, 0, down / height, 0, 0);
    context.clearRect(0, 0, width, height);
    const box = { left: 0, top: 0, width, height };
    this.layout = drawChart(new CanvasPen(context), seen, box, paletteOf(canvas), typeSizeOf(canvas));
    this.point(this.place);
    this.onDraw?.();
  }

  point(place: Place | undefined): void {
    this.place = place;
    const at = place && this.company.snap(this, place[0]);
    const texts = place && at !== undefined ? readout(this.seen, at, place[1]) : [];
    this.cursor.hidden = this.strip.hidden = !texts.length;
    if (!place || at === undefined || !this.layout) return;
    const { frame, x, y } = this.layout;
    const left = clamp(x.pixel(at), [frame.left, frame.left + frame.width]);
    const spot = { left: left - 4, top: y.pixel(place[1]) - 4, width: 8, height: 8 };
    position(this.cursor, valueLayer(this.chart) ? spot : { ...frame, left, width: 0 });
    this.strip.style.top = `${frame.top + frame.height + 1}px`;
    this.values.setAttribute("aria-live", this.canvas.matches(":focus") ? "polite" : "off");
    if (this.values.textContent !== `${texts.join(" ")} `)
      this.values.replaceChildren(...texts.flatMap((text) => [el("span", {}, text), " "]));
  }

  private select(to: Place | undefined): Zoom | undefined {
    if (!this.dragStart || !to || !this.layout) return undefined;
    const { frame, x, y } = this.layout;
    const [across, up] = [extent([this.dragStart[0], to[0]]), extent([this.dragStart[1], to[1]])];
    const [left, top] = [x.pixel(across[0]), y.pixel(up[1])];
    const box = { left, top, width: x.pixel(across[1]) - left, height: y.pixel(up[0]) - top };
    const flat = box.height < 16;
    this.selection.hidden = box.width < 8;
    position(this.selection, flat ? { ...box, top: frame.top, height: frame.height } : box);
    return this.selection.hidden ? undefined : { x: across, y: flat ? undefined : up };
  }

  private endDrag(zoom: Zoom | undefined): void {
    this.held?.tool.up(this, this.held.place);
    this.dragStart = this.held = this.undecided = undefined;
    this.selection.hidden = true;
    if (zoom) this.company.zoom(this, zoom);
  }

  private press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { x, y } = this.seen;
    const [atX, atY] = this.place ?? [(x.range[0] + x.range[1]) / 2, (y.range[0] + y.range[1]) / 2];
    const [arrow, factor] = [arrowKey(event), { "+": 0.5, "=": 0.5, "-": 2 }[event.key]];
    const moved = (at: number, range: Range, by: number) => clamp(at + (by * (range[1] - range[0])) / 50, range);
    const scaled = (at: number, [low, high]: Range, by: number, whole: Range): Range => [
      clamp(at + by * (low - at), whole),
      clamp(at + by * (high - at), whole),
    ];
    if (arrow) {
      this.company.point(this, [moved(atX, x.range, arrow[0]), moved(atY, y.range, arrow[1])]);
    } else if (factor && this.chart.group) {
      const up = isMap(this.chart) ? scaled(atY, y.range, factor, this.chart.y.range) : undefined;
      const across = scaled(atX, x.range, factor, this.chart.x.range);
      const whole = contains(across, this.chart.x.range) && (!up || contains(up, this.chart.y.range));
      this.company.zoom(this, whole ? undefined : { x: across, y: up });
    } else if (this.tool && (event.key === "Enter" || event.key === " ")) {
      this.company.point(this, [atX, atY]);
      this.tool.press(this, [atX, atY], event);
    } else if (event.key === "0") {
      this.company.zoom(this, undefined);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}
