/** The button in the corner of each panel, and the small menu that it opens. */

import type { Board } from "../../plot/board.ts";
import { isMap, valueLayer } from "../../plot/chart.ts";
import type { Figure } from "../../plot/figure.ts";
import { precise, shortest } from "../../plot/format.ts";
import { type Framing, type Limits, limited, NO_LEAD, valuesInView, type Zoom } from "../../plot/framing.ts";
import { padded, type Range, tidy, union } from "../../plot/range.ts";
import { optionsFor } from "../../scene/framing.ts";
import { evaluated } from "../../scene/scene.ts";
import { button, el, messageOf, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { textInput, typed } from "./inputs.ts";
import { wavesOfRuns } from "./waves.ts";

/** One axis, or the colours, as a row of the menu. */
interface Span {
  label: string;
  /** What is drawn. */
  range(): Range | undefined;
  /** What the reader has set. */
  limits(): Limits | undefined;
  set(limits: Limits): void;
}

function readEnd(text: string): number | undefined {
  const value = typed(text);
  const end = value === undefined || typeof value === "number" ? value : evaluated(text.replaceAll("−", "-"));
  if (Number.isFinite(end ?? 0)) return end;
  throw new Error(`"${text.slice(0, 40)}" is not a number, or a formula such as 2*pi.`);
}

export class PanelMenu {
  private readonly element = el("div", { class: "panel-menu", role: "dialog", tabindex: -1, hidden: true });
  private readonly fault = el("span", { class: "fault", role: "alert" });
  private readonly buttons = new WeakMap<Figure, HTMLButtonElement>();
  /** The chart's id, and its title, which tells apart the maps of one field. */
  private open?: { id?: string; title: string; refreshes: (() => void)[] };

  constructor(
    private readonly context: Context,
    private readonly board: Board,
    private readonly anyField: boolean,
  ) {
    board.element.append(this.element);
    this.element.onkeydown = (event) => {
      // A slide deck must not turn its page while a number is typed.
      event.stopPropagation();
      if (event.key === "Escape") this.close(true);
    };
    const leave = (event: Event) => {
      const own = (target: EventTarget) => target === this.element || target === this.opener;
      if (this.open && !event.composedPath().some(own)) this.close(false);
    };
    addEventListener("click", leave, { signal: context.signal, capture: true });
    board.element.addEventListener("focusin", leave);
  }

  private get figure(): Figure | undefined {
    const { open } = this;
    return open && this.board.panels.find(({ chart }) => chart.id === open.id && chart.title === open.title);
  }

  private get opener(): HTMLButtonElement | undefined {
    return this.figure && this.buttons.get(this.figure);
  }

  /** Follows the charts, which may have changed places or ranges. */
  update(): void {
    if (!this.context.shows("panels")) return;
    for (const figure of this.board.panels) {
      const toggle = () => (this.figure === figure ? this.close(true) : this.show(figure));
      const opener = this.buttons.get(figure) ?? button("", toggle, { class: "corner", "aria-haspopup": "dialog" });
      if (!this.buttons.has(figure)) figure.element.append(opener);
      this.buttons.set(figure, opener);
      opener.hidden = !figure.chart.id;
      opener.setAttribute("aria-label", `Adjust the panel: ${figure.chart.title}`);
      opener.setAttribute("aria-expanded", String(this.figure === figure));
    }
    for (const refresh of this.open?.refreshes ?? []) refresh();
  }

  private close(refocus: boolean): void {
    const { opener } = this;
    // A number that is still being typed counts.
    this.element.querySelector<HTMLElement>(":focus")?.blur();
    this.open = undefined;
    this.element.hidden = true;
    this.board.element.classList.remove("adjusting");
    this.element.replaceChildren();
    this.update();
    if (refocus) (opener?.isConnected ? opener : this.board.element.querySelector<HTMLElement>(".corner"))?.focus();
  }

  private attempt(act: () => void): void {
    try {
      act();
      setText(this.fault);
    } catch (error) {
      setText(this.fault, messageOf(error));
    }
  }

  private change(change: Framing): void {
    // `panels` takes over from `fields`, which would leave out the view's own panels.
    this.context.change({ options: { ...optionsFor(change), ...(change.panels && { fields: undefined }) } });
  }

  private show(figure: Figure): void {
    const { id = "", title } = figure.chart;
    const { board, element } = this;
    this.open = { id, title, refreshes: [] };
    board.element.classList.add("adjusting");
    const large = board.framing.enlarge === id;
    const enlarge = () => {
      this.change({ enlarge: large ? undefined : id });
      this.close(true);
    };
    const level = () => {
      this.change({ lead: NO_LEAD });
      this.close(true);
    };
    const setRange = (limits: Limits) => this.change({ ranges: { ...board.framing.ranges, [id]: limits } });
    const fit = () => {
      const alike = board.panels.filter(({ chart }) => chart.id === id);
      const [values, { y }] = [union(...alike.map(({ seen }) => valuesInView(seen))), figure.chart];
      if (y.log)
        setRange([values[0] > 0 ? tidy([values[0] / 2, values[0]])[0] : undefined, tidy([0, 2 * values[1]])[1]]);
      else setRange(tidy(padded(values, valueLayer(figure.chart) ? 0.005 : 0.08)));
    };
    const [low, high] = valuesInView(figure.seen);
    element.setAttribute("aria-label", title);
    setText(this.fault);
    const actions = el(
      "div",
      { class: "actions" },
      board.panels.length > 1 && button(large ? "Shrink" : "Enlarge", enlarge),
      figure === board.leader && board.figures.length > 1 && button("Equal sizes", level),
      low <= high && button("Fit to this frame", () => this.attempt(fit)),
      button("Automatic", () => this.attempt(() => setRange([]))),
    );
    const spans = el("div", { class: "spans" }, ...this.spans(figure, setRange).flatMap((span) => this.row(span)));
    element.replaceChildren(el("strong", {}, title), actions, spans, this.fault, ...this.choices());
    element.hidden = false;
    this.update();
    this.place(figure);
    element.focus();
  }

  /** Where it leaves most of the figure in sight: in the corner of a wide one, or else beside it, or else below it. */
  private place({ element: figure }: Figure): void {
    const { element, board } = this;
    const [outer, own] = [board.element.getBoundingClientRect(), figure.getBoundingClientRect()];
    const { offsetWidth: across, offsetHeight: down } = board.element;
    const [scale, width] = [across / outer.width, element.offsetWidth];
    const [start, head] = [(own.left - outer.left) * scale, (own.top - outer.top) * scale];
    const [end, corner] = [start + figure.offsetWidth, head + (this.opener?.offsetHeight ?? 0)];
    const beside = [end, start - width].find((at) => at >= 0 && at + width <= across);
    const wide = figure.offsetWidth > 2.5 * width;
    const below = !wide && beside === undefined;
    const lowest = board.element.closest(".fitted") ? Math.max(0, down - element.offsetHeight) : Infinity;
    element.style.left = `${Math.max(0, wide ? end - width : (beside ?? end - width))}px`;
    element.style.top = `${Math.min(below ? head + figure.offsetHeight : corner, lowest)}px`;
  }

  private spans(opened: Figure, setRange: (limits: Limits) => void): Span[] {
    const { board } = this;
    const figure = () => this.figure ?? opened;
    const [{ chart }, coloured] = [opened, valueLayer(opened.chart) !== undefined];
    const values: Span = {
      label: coloured ? "Colours" : chart.y.label,
      range: () => (coloured ? figure().seen.colourBar?.range : figure().seen.y.range),
      limits: () => board.framing.ranges?.[chart.id ?? ""],
      set(limits) {
        if (chart.y.log && limits.some((end = 1) => end <= 0)) throw new Error("This axis needs numbers above zero.");
        setRange(limits);
      },
    };
    const axis = (name: "x" | "y"): Span => ({
      label: chart[name].label.split(",")[0] ?? name,
      range: () => figure().seen[name].range,
      limits: () => board.framing.zoom?.[name],
      set: (limits) => {
        const range = limits.some((end) => end !== undefined) ? limited(chart[name].range, limits) : undefined;
        const { x, y }: Partial<Zoom> = { ...board.framing.zoom, [name]: range };
        this.change({ zoom: x || y ? { x: x ?? chart.x.range, y } : undefined });
      },
    });
    return [values, ...(chart.group ? [axis("x"), ...(isMap(chart) ? [axis("y")] : [])] : [])];
  }

  /** An empty box is automatic, and shows in grey what that comes to. */
  private row(span: Span): HTMLElement[] {
    const boxes = [textInput(), textInput()] as const;
    let known: string | undefined;
    this.open?.refreshes.push(() => {
      const [range, limits] = [span.range(), span.limits() ?? []];
      for (const [side, box] of boxes.entries()) {
        const end = limits[side];
        box.placeholder = range ? precise(range[side] as number, (range[1] - range[0]) / 100) : "";
        if (known !== limits.join()) box.value = end === undefined ? "" : shortest(end);
      }
      known = limits.join();
    });
    for (const [side, box] of boxes.entries()) {
      box.setAttribute("aria-label", `${span.label} ${side ? "to" : "from"}`);
      box.onchange = () =>
        this.attempt(() => {
          const [low, high] = boxes.map(({ value }) => readEnd(value));
          if ((low ?? -Infinity) >= (high ?? Infinity)) throw new Error("The first number must be below the second.");
          span.set([low, high]);
        });
    }
    return [el("span", {}, span.label), boxes[0], el("span", {}, "to"), boxes[1]];
  }

  private checkbox(label: string, name: string, read: () => boolean, write: (on: boolean) => void): HTMLElement {
    const box = el("input", { type: "checkbox", "aria-label": name });
    const refresh = () => {
      box.checked = read();
    };
    box.onchange = () => {
      this.attempt(() => write(box.checked));
      refresh();
    };
    this.open?.refreshes.push(refresh);
    return el("label", { title: name }, box, label);
  }

  private choices(): HTMLElement[] {
    const { board, context } = this;
    const { fields } = context.about;
    const drawn = () => [...new Set(board.panels.flatMap(({ chart }) => chart.id ?? []))];
    const listed = () => {
      const { panels } = board.framing;
      return panels?.some((id) => drawn().includes(id)) ? panels : drawn();
    };
    const offered = [...new Set([...(this.anyField ? fields.map(({ id }) => id) : []), ...drawn()])];
    const pick = (id: string) => {
      const field = fields.find((field) => field.id === id);
      const title = board.panels.find(({ chart }) => chart.id === id)?.chart.title ?? id;
      const write = (on: boolean) => {
        const panels = offered.filter((other) => (other === id ? on : listed().includes(other)));
        if (!panels.length) throw new Error("One panel must stay.");
        this.change({ panels, enlarge: undefined });
      };
      const name = field ? `${field.symbol}, ${field.label}` : title;
      return this.checkbox(field?.symbol ?? title, name, () => listed().includes(id), write);
    };
    const panels = el("fieldset", {}, el("legend", {}, "Panels"), ...offered.map(pick));
    if (!this.anyField || !wavesOfRuns(context).length) return offered.length > 1 ? [panels] : [];
    const labelled = () => context.scene.options.waves === "on";
    const label = (on: boolean) => context.change({ options: { waves: on ? "on" : undefined } });
    return [panels, this.checkbox("Label the waves", "Label the waves", labelled, label)];
  }
}
