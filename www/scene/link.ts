/** Scenes as the fragments of links: `#v=1&view=compare&problem=sod&cells=400`. */

import { bulkOf } from "./bulk.ts";
import { asValue, OPTIONS, oneOf, refuse, type Scene, VIEWS } from "./scene.ts";

const VERSION = "1";
/** In characters, roughly. Firefox refuses an address of more than a million. */
const MOST_BULK = 400_000;

/** Names the values that the full page has left out of its address. */
export const KEPT = "kept";

/** Whether browsers can open the scene's link. `toLink` holds all the data even if they cannot. */
export function fitsLink({ setup }: Scene): boolean {
  return bulkOf(setup) <= MOST_BULK;
}

/** Leaves alone what neither browsers nor Markdown change, so that links can be read. */
function encode(text: string): string {
  // Half of a surrogate pair cannot be encoded, and becomes the replacement character.
  return encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd"))
    .replaceAll("%2C", ",")
    .replace(/%(3A|2F)/g, decodeURIComponent)
    .replace(/[()'*!]|\.$/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function toLink({ view, setup, options }: Scene): string {
  const asText = (key: string, value: unknown) =>
    key === "title" || typeof value === "string" ? String(value) : JSON.stringify(value);
  const stated = Object.entries(setup).filter(
    ([key, value]) => value !== undefined && (value !== null || key !== "title"),
  );
  const pairs = [["v", VERSION], ["view", view], ...stated, ...Object.entries(options)];
  return `#${pairs.map(([key, value]) => `${key}=${encode(asText(key, value))}`).join("&")}`;
}

function decode(key: string, text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse(key, "has a broken % sign; the link may have been cut short");
  }
}

/** Takes a fragment or a whole address. The solver checks the setup later, unknown keys included. */
export function fromLink(link: string): Scene {
  const parts = link.slice(link.indexOf("#") + 1).split("&");
  const pairs = parts.filter(Boolean).map((part) => {
    const [key = "", ...rest] = part.split("=");
    return [key, decode(key, rest.join("="))] as const;
  });
  const { v = VERSION, view = "solution", ...rest } = Object.fromEntries(pairs);
  if (Number(v) > Number(VERSION)) refuse("v", `links of version ${v} need a newer release of Marangoni`);
  oneOf("v", v, [VERSION]);
  if (KEPT in rest) refuse(KEPT, "this address refers to data in the browser that made it; take a link from Share");
  const isOption = ([key]: [string, string]) => OPTIONS.some((option) => option === key);
  const value = (key: string, text: string) => {
    const parsed = key === "title" ? text : asValue(text);
    if (key !== "title" && parsed === text && /^[[{]/.test(text))
      refuse(key, "is incomplete, or is not JSON with its keys in quotes; the link may have been cut short");
    return parsed;
  };
  const keys = Object.entries(rest).filter((pair) => !isOption(pair));
  return {
    view: oneOf("view", view, VIEWS),
    setup: Object.fromEntries(keys.map(([key, text]) => [key, value(key, text)])),
    options: Object.fromEntries(Object.entries(rest).filter(isOption)),
  };
}
