/** The element itself, as it will look in notes or on a slide, with menus for its size, controls and theme. */

import "../embed/element.ts";
import type { Scene } from "../scene/scene.ts";
import { el } from "../ui/dom.ts";
import { Field, fillMenu, itemsOf } from "../views/parts/inputs.ts";
import { elementAttributes, type Look, pageOf } from "./snippets.ts";

/** `width` is that of the place that the preview stands for. The figure itself takes whatever width it is given. */
const SIZES = {
  slide: { label: "Slide, 540 px high", width: 960, height: "540", fontSize: "18" },
  hall: { label: "Slide, large type", width: 1200, height: "600", fontSize: "24" },
  small: { label: "Small, 400 px high", width: 760, height: "400", fontSize: "" },
  notes: { label: "Notes, as high as it needs", width: 900, height: "", fontSize: "" },
};
const CONTROLS = {
  "": "Play bar",
  none: "None",
  "problem scheme cells play time link fullscreen": "Play bar and menus",
  all: "All",
};
const THEMES = { "": "As the page around it", light: "Light", dark: "Dark" };

function choice(label: string, labels: Record<string, string>): Field<HTMLSelectElement> {
  const field = new Field(label, el("select"));
  fillMenu(field.input, itemsOf(labels));
  return field;
}

/** Calls `chosen` at once, and after each choice. */
export function preview(scene: Scene, site: URL, chosen: (look: Look) => void): HTMLElement {
  const size = choice("Size", Object.fromEntries(Object.entries(SIZES).map(([id, { label }]) => [id, label])));
  const [controls, theme] = [choice("Controls", CONTROLS), choice("Theme", THEMES)];
  const menus = el("div", { class: "controls" }, size.element, controls.element, theme.element);
  const demo = document.createElement("marangoni-demo");
  const sheet = el("div", {}, demo);
  const frame = el("div", { class: "preview", role: "group", "aria-label": "Preview" }, sheet);
  const scale = () => {
    const by = Math.min(1, frame.clientWidth / sheet.offsetWidth);
    sheet.style.scale = String(by);
    frame.style.height = `${by * sheet.offsetHeight}px`;
  };
  const show = () => {
    const { width, height, fontSize } = SIZES[size.input.value as keyof typeof SIZES];
    const look = { height, fontSize, controls: controls.input.value, theme: theme.input.value };
    const { style = "", ...attributes } = elementAttributes(scene, look);
    for (const name of ["controls", "theme"]) if (!(name in attributes)) demo.removeAttribute(name);
    for (const [name, value] of Object.entries({ ...attributes, page: pageOf(site) })) demo.setAttribute(name, value);
    demo.style.cssText = style;
    sheet.style.width = `${width}px`;
    chosen(look);
  };
  const observer = new ResizeObserver(() => requestAnimationFrame(scale));
  for (const box of [frame, sheet]) observer.observe(box);
  menus.onchange = show;
  show();
  return el("div", { class: "previewer" }, menus, frame);
}
