/** Checks a scene, and works out what it amounts to. */

import type { Description } from "#solver";
import { described, refined } from "./bulk.ts";
import { checkFraming } from "./framing.ts";
import { defined, numbers, type Option, type Options, oneOf, refuse, type Scene, words } from "./scene.ts";
import { usualValues, type Variant, variantsOf } from "./variants.ts";

export interface Resolved {
  scene: Scene;
  about: Description;
  variants: Variant[];
}

/** Each of these is the pair of fields with the suffixes 1 and 2. */
export const ARROWS = { b: "Gradient b", q: "Gradient q", u: "Lower velocity", v: "Upper velocity" };
export const GROUPS = { invariant: "Riemann invariants", speed: "Wave speeds", concentration: "Concentrations" };

function check(key: Option, text: string, scene: Scene, about: Description): void {
  const [list, ids] = [numbers(text), about.fields.map(({ id }) => id)];
  const finite = list.every(Number.isFinite);
  const [first = 0, second = 0, third = 0, fourth = 0] = list;
  const need = (holds: boolean, rule: string) => holds || refuse(key, `must be ${rule}, not "${text.slice(0, 40)}"`);
  const flag = () => oneOf(key, text, ["on", "off"]);
  const rules: Partial<Record<Option, () => unknown>> = {
    fields: () =>
      need(words(text).map((id) => oneOf(key, id, ids)).length > 0 && list.length <= ids.length, "a few fields"),
    field: () => oneOf(key, text, ids),
    group: () => oneOf(key, text, Object.keys(GROUPS)),
    arrows: () =>
      oneOf(key, text, Object.keys(ARROWS)) && (ids.includes(`${text}1`) || refuse(key, "need the vector model")),
    grids: () =>
      need(finite && list.length >= 2 && list.length <= 24, "from 2 to 24 numbers of cells") &&
      list.map((cells) => refined(scene.setup, cells)),
    study: () => oneOf(key, text, ["errors", "costs"]),
    family: () => oneOf(key, text, ["1", "2", "3", "4", "none"]),
    time: () => need(finite && list.length === 1 && first >= 0, "a number, zero or more"),
    zoom: () =>
      need(
        finite && first < second && (list.length === 2 || (list.length === 4 && third < fourth)),
        "two increasing numbers, and for a map two more",
      ),
    cut: () => need(finite && list.length === 4, "four numbers: x and y of each end"),
    speed: () => need(list.length === 1 && first >= 0.01 && first <= 100, "a number from 0.01 to 100"),
    loop: flag,
    ranges: () => checkFraming("ranges", text, about),
    panels: () => checkFraming("panels", text, about),
    enlarge: () => checkFraming("enlarge", text, about),
    waves: flag,
    flow: flag,
    marks: flag,
    relief: flag,
    reference: flag,
    averages: flag,
  };
  rules[key]?.();
}

/**
 * Throws an error that names the key at fault. Options that are not `firm` are left over from
 * another setup: where they no longer fit, they give way.
 */
export function resolve(scene: Scene, firm: Options = scene.options): Resolved {
  const about = described(scene.setup);
  const options = defined(scene.options);
  for (const [key, text] of Object.entries(options) as [Option, string][]) {
    try {
      check(key, text, scene, about);
    } catch (error) {
      if (firm[key] !== undefined) throw error;
      delete options[key];
    }
  }
  const attempt = (more: Options): Resolved => {
    const fitted = { view: scene.view, setup: defined(scene.setup), options: defined({ ...options, ...more }) };
    return { scene: fitted, about, variants: variantsOf(fitted, about) };
  };
  if (!options.vary) return attempt({ values: undefined });
  const usual = { values: usualValues(options.vary, about) };
  try {
    return attempt(options.values === undefined ? usual : {});
  } catch (error) {
    if (firm.values !== undefined) throw error;
    return attempt(options.vary === "model" ? { vary: undefined, values: undefined } : usual);
  }
}
