/** Builds elements. Strings always become text, never markup. */

type Attributes = Record<string, string | number | boolean | undefined>;
export type SvgAttributes = Record<string, string | number | undefined>;
export type Child = Node | string | false | undefined;

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function svg(tag: string, attributes: SvgAttributes, ...children: (Node | string)[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(typeof value === "number" ? +value.toFixed(2) : value));
  }
  node.append(...children);
  return node;
}

export function button(label: string, act: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  return Object.assign(el("button", { type: "button", ...attributes }, label), { onclick: () => void act() });
}

/** Leaves unchanged text alone, so that screen readers do not repeat it and selections survive. */
export function setText(element: HTMLElement, text = ""): void {
  if (element.textContent !== text) element.textContent = text;
}

export function styleSheet(...texts: string[]): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(texts.join("\n"));
  return sheet;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
