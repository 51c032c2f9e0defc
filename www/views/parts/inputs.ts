/** Inputs that follow the scene. One that is refused keeps its text and says why. */

import { asValue, type Option } from "../../scene/scene.ts";
import { el, messageOf, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";

export interface Item {
  id: string;
  label: string;
  description?: string;
  unavailable?: string;
  /** The heading that it comes under in a menu. */
  group?: string;
}

export interface Binding<T = string> {
  read(): T;
  /** Throws if the value is refused. */
  write(value: T): void;
}

export function optionBinding(context: Context, key: Option, fallback = (): string => ""): Binding {
  return {
    read: () => context.scene.options[key] ?? fallback(),
    write: (text) => context.change({ options: { [key]: text.trim() || undefined } }),
  };
}

/** A typed number, which may have a decimal comma. Empty is `undefined`. */
export function typed(text: string): unknown {
  const plain = text
    .trim()
    .replace("−", "-")
    .replace(/^(-?\d+),(\d{1,2}|\d{4,})$|^(-?0),(\d+)$/, "$1$3.$2$4");
  return plain ? asValue(plain) : undefined;
}

/** `80`, or `80 × 50` with any sign between the numbers. A formula stays text, for the solver to read. */
export function typedCells(text: string): unknown {
  const counts = text
    .split(/\s*[x×]\s*|,\s+|\s+/)
    .filter(Boolean)
    .map(asValue);
  if (counts.some((count) => typeof count !== "number")) return text.trim();
  return counts.length > 1 ? counts : counts[0];
}

let faults = 0;

/** A labelled input with room for its error. */
export class Field<T extends HTMLElement> {
  readonly element: HTMLElement;
  private readonly label = el("span");
  private readonly fault = el("span", { class: "fault", role: "alert", id: `fault-${++faults}` });

  constructor(
    label: string,
    readonly input: T,
    kind = "",
  ) {
    input.setAttribute("aria-describedby", this.fault.id);
    this.rename(label);
    this.element = el("div", { class: `field ${kind}` }, el("label", {}, this.label, input), this.fault);
  }

  rename(label: string): void {
    this.input.setAttribute("aria-label", label);
    setText(this.label, label);
  }

  get refused(): boolean {
    return this.input.getAttribute("aria-invalid") === "true";
  }

  blame(error?: unknown, text = error === undefined ? "" : messageOf(error)): void {
    this.input.setAttribute("aria-invalid", String(error !== undefined));
    setText(this.fault, text);
  }
}

export function textInput(placeholder?: string): HTMLInputElement {
  return el("input", { type: "text", spellcheck: "false", autocomplete: "off", autocapitalize: "off", placeholder });
}

export function entry(
  context: Context,
  label: string | (() => string),
  binding: Binding,
  placeholder?: string,
  kind = "short",
): HTMLElement {
  const field = new Field(typeof label === "string" ? label : "", textInput(placeholder), kind);
  if (typeof label !== "string") context.when(label, () => field.rename(label()));
  const show = () => {
    field.input.value = binding.read();
    field.blame();
  };
  field.input.onchange = () => {
    try {
      binding.write(field.input.value);
      show();
    } catch (error) {
      field.blame(error);
    }
  };
  context.when(binding.read, show);
  return field.element;
}

export function fillMenu(select: HTMLSelectElement, items: Item[]): void {
  const option = ({ id, label, description, unavailable }: Item) =>
    el("option", { value: id, disabled: unavailable !== undefined, title: unavailable ?? description }, label);
  const under = (label?: string) => {
    const options = items.filter(({ group }) => group === label).map(option);
    return label ? el("optgroup", { label }, ...options) : options;
  };
  select.replaceChildren(...[...new Set(items.map(({ group }) => group))].flatMap(under));
}

/** Shows why a change was refused, and puts the input back. */
export function attempt(context: Context, write: () => void, restore: () => void): void {
  try {
    write();
  } catch (error) {
    context.complain(error);
    restore();
  }
}

export function menu(context: Context, label: string, items: () => Item[], binding: Binding, kind = ""): HTMLElement {
  const { element, input } = new Field(label, el("select"), kind);
  const show = () => {
    input.value = binding.read();
  };
  input.onchange = () => attempt(context, () => binding.write(input.value), show);
  context.when(items, () => fillMenu(input, items()));
  context.watch(show);
  return element;
}

export function toggle(context: Context, label: string, binding: Binding<boolean>): HTMLElement {
  const input = el("input", { type: "checkbox" });
  const show = () => {
    input.checked = binding.read();
  };
  input.onchange = () => attempt(context, () => binding.write(input.checked), show);
  context.watch(show);
  return el("label", { class: "toggle" }, input, label);
}

export function optionToggle(context: Context, label: string, key: Option, usual = (): boolean => false): HTMLElement {
  return toggle(context, label, {
    read: () => (context.scene.options[key] ?? (usual() ? "on" : "off")) === "on",
    write: (on) => context.change({ options: { [key]: on === usual() ? undefined : on ? "on" : "off" } }),
  });
}

export function onlyIf(context: Context, applies: () => unknown, element: HTMLElement): HTMLElement {
  context.watch(() => {
    element.hidden = !applies();
  });
  return element;
}

/** Marks a control as one that shows even on a narrow stage. */
export function leading(control: HTMLElement): HTMLElement {
  control.classList.add("leading");
  return control;
}

export function itemsOf(labels: Record<string, string>): Item[] {
  return Object.entries(labels).map(([id, label]) => ({ id, label }));
}
