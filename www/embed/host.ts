/** What the page around an element looks like, and when that may have changed. */

import { el } from "../ui/dom.ts";

type Theme = "light" | "dark";

/** The element and all that it lies in, through shadow roots and through frames of the same origin. */
function* surroundings(element: Element): Generator<Element> {
  for (let at: Element | null | undefined = element; at; ) {
    yield at;
    const root: Node & { host?: Element; defaultView?: Window | null } = at.getRootNode();
    at = at.assignedSlot ?? at.parentElement ?? root.host ?? root.defaultView?.frameElement;
  }
}

let swatch: CanvasRenderingContext2D | null | undefined;

/** Red, green and blue up to 255, and opacity up to 1. A canvas converts colours that are not in sRGB. */
function channels(colour: string): number[] {
  if (colour.startsWith("rgb")) return (colour.match(/[\d.]+/g) ?? []).map(Number);
  swatch ??= el("canvas", { width: 1, height: 1 }).getContext("2d", { willReadFrequently: true });
  if (!swatch) return [];
  swatch.clearRect(0, 0, 1, 1);
  swatch.fillStyle = colour;
  swatch.fillRect(0, 0, 1, 1);
  return [...swatch.getImageData(0, 0, 1, 1).data].map((value, k) => (k < 3 ? value : value / 255));
}

/** From 0 for black to 1 for white; NaN for a colour that is mostly transparent. */
function brightness(colour: string): number {
  const [red = 0, green = 0, blue = 0, opacity = 1] = channels(colour);
  return opacity < 0.5 ? Number.NaN : (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

/**
 * The nearest of these decides: a background, a single `color-scheme`, or text that is set to nearly white or black,
 * as on a slide whose background is a separate element. Otherwise it is the page's canvas, which follows the system
 * only if the page allows both schemes.
 */
export function hostTheme(element: Element): Theme {
  const chain = [...surroundings(element)];
  const styles = chain.map((at) => getComputedStyle(at));
  for (const [index, { backgroundColor, colorScheme, color }] of styles.entries()) {
    const [background, text, outer] = [brightness(backgroundColor), brightness(color), styles[index + 1]];
    if (background >= 0) return background < 0.5 ? "dark" : "light";
    const [light, dark] = ["light", "dark"].map((scheme) => colorScheme.includes(scheme));
    if (light !== dark && colorScheme !== outer?.colorScheme) return dark ? "dark" : "light";
    const own = outer && color !== outer.color && chain[index]?.localName !== "html";
    if (own && Math.abs(text - 0.5) > 0.3) return text > 0.5 ? "dark" : "light";
  }
  const page = chain.at(-1)?.ownerDocument ?? document;
  const stated = styles.at(-1)?.colorScheme.replace("normal", "");
  const schemes = stated || (page.querySelector<HTMLMetaElement>("meta[name=color-scheme]")?.content ?? "");
  const system = matchMedia("(prefers-color-scheme: dark)").matches;
  return schemes.includes("dark") && (system || !schemes.includes("light")) ? "dark" : "light";
}

/** Calls `react`, at most once a frame, when the element's size or the styles around it may have changed. */
export function watchHost(element: Element, react: () => void, signal: AbortSignal): void {
  let due = 0;
  const soon = () => {
    if (due) return;
    due = requestAnimationFrame(() => {
      due = 0;
      if (!signal.aborted) react();
    });
  };
  const [mutations, sizes] = [new MutationObserver(soon), new ResizeObserver(soon)];
  sizes.observe(element);
  for (const at of surroundings(element)) {
    mutations.observe(at, at === element ? { attributeFilter: ["class", "style"] } : { attributes: true });
    at.addEventListener("transitionend", ({ target }) => target === at && soon(), { signal });
    const page = at.ownerDocument;
    if (at !== page.documentElement) continue;
    if (page.head) mutations.observe(page.head, { attributes: true, childList: true, subtree: true });
    // Style sheets that arrive late, and switches that work through `:checked`.
    for (const type of ["load", "change"]) page.addEventListener(type, soon, { capture: true, signal });
  }
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", soon, { signal });
  addEventListener("resize", soon, { signal });
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    sizes.disconnect();
  });
}
