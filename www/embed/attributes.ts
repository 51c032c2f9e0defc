/** The scene and the parts that an element's attributes ask for. docs/embedding.md is their reference. */

import { readJson, type Setup } from "#solver";
import { fromLink } from "../scene/link.ts";
import { defined, oneOf, refuse, type Scene, VIEWS, words } from "../scene/scene.ts";
import { typedCells } from "../views/parts/inputs.ts";
import { PARTS, type Part } from "../views/view.ts";

/** Those that say what is shown. */
export const SCENE_ATTRIBUTES = [
  "link",
  "setup",
  "problem",
  "scheme",
  "cells",
  "view",
  "fields",
  "time",
  "speed",
  "loop",
];

const USUAL_PARTS: Part[] = ["play", "time", "link", "fullscreen"];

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
  const keys = defined({
    problem: get("problem"),
    scheme: varies ? undefined : schemes[0],
    cells: typedCells(get("cells") ?? ""),
  });
  const options = defined({
    fields: get("fields") && words(get("fields")).join(),
    time: get("time"),
    speed: get("speed"),
    loop: get("loop") === "" ? "on" : get("loop"),
  });
  return {
    view,
    setup: { ...base.setup, ...parseSetup(get("setup") ?? "{}"), ...keys } as Setup,
    options: { ...base.options, ...options, ...(varies && { vary: "scheme", values: schemes.join() }) },
  };
}

export function partsOf(element: Element): readonly Part[] {
  const names = words(element.getAttribute("controls") || USUAL_PARTS.join()).map((name) =>
    oneOf("controls", name, [...PARTS, "all", "none"]),
  );
  return PARTS.filter((part) => names.includes(part) || names.includes("all"));
}
