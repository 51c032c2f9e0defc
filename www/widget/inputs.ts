/** The element's attributes that a model's `setup` and `attributes` ask for. */

import { MarangoniDemo } from "../embed/element.ts";
import { oneOf, refuse } from "../scene/scene.ts";
import type { Model } from "./model.ts";

const NAMES = [...MarangoniDemo.observedAttributes.filter((name) => name !== "setup"), "style"];

function dictionary(model: Model, key: string): object {
  const value = model.get(key) ?? {};
  return typeof value === "object" && !Array.isArray(value) ? value : refuse(key, "must be a dictionary");
}

function textOf(name: string, value: unknown): string | undefined {
  // The fix is on unless it is said to be off.
  if (name === "entropy-fix" && value === false) return "false";
  if (value === undefined || value === null || value === false) return undefined;
  return value === true ? "" : [value].flat().join(name === "limiter" ? ", " : " ");
}

/** Sets and removes attributes to match the model. A bad one throws, and changes nothing. */
export function applyInputs(model: Model, demo: Element): void {
  const setup = JSON.stringify(dictionary(model, "setup"));
  const stated: Record<string, unknown> = { autoplay: true, ...dictionary(model, "attributes") };
  for (const name of Object.keys(stated)) oneOf("attributes", name, NAMES);
  demo.setAttribute("setup", setup);
  for (const name of NAMES) {
    const text = textOf(name, stated[name]);
    if (text === undefined) demo.removeAttribute(name);
    else demo.setAttribute(name, text);
  }
}
