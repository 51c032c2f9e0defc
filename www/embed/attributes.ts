/** The scene and the parts that an element's attributes ask for. docs/embedding.md is their reference. */

import { readJson, type Setup } from "#solver";
import { fromLink } from "../scene/link.ts";
import { asValue, defined, items, oneOf, refuse, type Scene, VIEWS, words } from "../scene/scene.ts";
import { asSwitch } from "../scene/switches.ts";
import { typedCells } from "../views/parts/inputs.ts";
import { PARTS, type Part } from "../views/view.ts";

const USUAL_PARTS: Part[] = ["play", "time", "link", "fullscreen"];

/** The attributes that give a key of the method one value, or a run for each of several, and their keys. */
const KEYS = {
  limiter: "limiter",
  flux: "flux",
  cfl: "cfl",
  "entropy-fix": "entropyFix",
  "entropy-stable": "entropyStable",
};

/** A switch is on when it is bare. */
function valuesOf(key: string, text?: string): string[] {
  if (!asSwitch(key)) return items(text);
  const flags: Record<string, string> = { on: "true", off: "false" };
  return text === "" ? ["true"] : words(text).map((word) => flags[word] ?? word);
}

function parseSetup(text: string): Setup {
  const setup = readJson(text);
  return setup?.constructor === Object ? setup : refuse("setup", "must be a JSON object");
}

/** `link` comes first, then `setup`, and the other attributes override both. */
export function sceneOf(element: Element): Scene {
  const get = (name: string) => element.getAttribute(name) ?? undefined;
  const base = fromLink(get("link") ?? "");
  const schemes = words(get("scheme"));
  const view = oneOf("view", get("view") ?? base.view, VIEWS);
  const varies =
    schemes.length > 1 ||
    (schemes.length === 1 && !base.options.vary && (view === "compare" || view === "convergence"));
  const given = Object.entries(KEYS).map(([name, key]) => ({ name, key, values: valuesOf(key, get(name)) }));
  const [list, second] = [
    { name: "method", key: "named", values: words(get("method")) },
    { name: "scheme", key: "scheme", values: varies ? schemes : [] },
    ...given.filter(({ values }) => values.length > 1),
  ].filter(({ values }) => values.length);
  if (list && second) refuse(second.name, `cannot choose the runs, since ${list.name} does`);
  const single = given.flatMap(({ key, values: [value, other] }) =>
    value && !other ? [[key, key === "limiter" ? value : asValue(value)]] : [],
  );
  const keys = defined({
    ...Object.fromEntries(single),
    problem: get("problem"),
    scheme: varies ? undefined : schemes[0],
    cells: typedCells(get("cells") ?? ""),
  });
  const options = defined({
    fields: get("fields") && words(get("fields")).join(),
    panels: get("panels") && words(get("panels")).join(),
    time: get("time"),
    speed: get("speed"),
    loop: get("loop") === "" ? "on" : get("loop"),
  });
  return {
    view,
    setup: { ...base.setup, ...parseSetup(get("setup") ?? "{}"), ...keys } as Setup,
    options: { ...base.options, ...options, ...(list && { vary: list.key, values: list.values.join() }) },
  };
}

export function partsOf(element: Element): readonly Part[] {
  const names = words(element.getAttribute("controls") || USUAL_PARTS.join()).map((name) =>
    oneOf("controls", name, [...PARTS, "all", "none"]),
  );
  return PARTS.filter((part) => names.includes(part) || names.includes("all"));
}
