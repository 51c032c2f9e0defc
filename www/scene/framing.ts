/** The options that say what is seen of a view's figures, as text and as a board's framing. */

import type { Description } from "#solver";
import { shortest } from "../plot/format.ts";
import { type Framing, type Limits, NO_LEAD } from "../plot/framing.ts";
import { evaluated, items, numbers, type Options, oneOf, refuse, type Scene, words } from "./scene.ts";

/** The ids of the panels that picture a method, and are the same at every time. */
export const METHOD_PANELS = ["sweby", "amplification", "phase"];

/** The ids of the panels that are not those of a field. */
const PANELS = [
  ...["films", "error", "weights", "history", "cut-map", "cut", "drift", "least", "energy", "growth"],
  ...["total-entropy", ...METHOD_PANELS, "characteristics"],
  ...["lower-plane", "upper-plane", "plane-1", "plane-2", "waves", "resolution", "cost", "measured", "published"],
];

/** `q:1.9:2.5, f:0:` is q from 1.9 to 2.5, and f from 0 to wherever it needs. */
function readRanges(text: string): [id: string, limits: Limits][] {
  return items(text).map((item) => {
    const [id = "", ...ends] = item.split(":").map((part) => part.trim());
    const [low, high] = ends.map((end) => (end ? evaluated(end) : undefined));
    const sound = [low, high].every((end) => Number.isFinite(end ?? 0)) && (low ?? -Infinity) < (high ?? Infinity);
    if (ends.length !== 2 || !sound)
      refuse("ranges", `must be a panel and two increasing numbers, such as q:0:2.5, not "${item.slice(0, 40)}"`);
    return [id, [low, high]];
  });
}

/** Throws if the option names a panel that no view has for this setup, or is not well formed. */
export function checkFraming(key: "ranges" | "panels" | "enlarge" | "lead", text: string, about: Description): void {
  const named = key === "ranges" ? readRanges(text).map(([id]) => id) : key === "panels" ? words(text) : [text];
  const known = [...about.fields.map(({ id }) => id), ...PANELS, ...(key === "lead" ? [NO_LEAD] : [])];
  for (const id of named.length ? named : [text]) oneOf(key, id, known);
}

export function framingOf({ zoom, ranges, panels, enlarge, lead, fields }: Options): Framing {
  const [x0 = 0, x1 = 0, y0, y1 = 0] = numbers(zoom);
  return {
    zoom: zoom ? { x: [x0, x1], y: y0 === undefined ? undefined : [y0, y1] } : undefined,
    ranges: ranges ? Object.fromEntries(readRanges(ranges)) : undefined,
    panels: panels ? [...new Set(words(panels))] : undefined,
    enlarge,
    // An even number of named fields share the room equally.
    lead: lead ?? (fields && words(fields).length % 2 === 0 ? NO_LEAD : undefined),
  };
}

/** The options for the keys that a change has. */
export function optionsFor(change: Framing): Options {
  const { zoom, ranges = {}, panels, enlarge, lead } = change;
  const text = (end?: number) => (end === undefined ? "" : shortest(end));
  const limits = Object.entries(ranges).filter(([, ends]) => ends.some((end) => end !== undefined));
  const all: Options = {
    zoom: zoom && [...zoom.x, ...(zoom.y ?? [])].map(text).join(),
    ranges: limits.map(([id, [low, high]]) => `${id}:${text(low)}:${text(high)}`).join() || undefined,
    panels: panels?.join(),
    enlarge,
    lead,
  };
  return Object.fromEntries(Object.entries(all).filter(([key]) => key in change));
}

/** The scene but for its framing, which is no reason to compute anything again. */
export function unframed(scene: Scene): Scene {
  const none = { zoom: undefined, ranges: undefined, panels: undefined, enlarge: undefined, lead: undefined };
  return { ...scene, options: { ...scene.options, ...none } };
}
