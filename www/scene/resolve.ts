/** Checks a scene, and works out what it amounts to. */

import type { Description } from "#solver";
import { withOwnNames } from "./aliases.ts";
import { described, refined } from "./bulk.ts";
import { checkFraming } from "./framing.ts";
import { offersOf } from "./law.ts";
import { isUsable } from "./named.ts";
import { ARROWS } from "./paper.ts";
import { defined, numbers, type Option, type Options, oneOf, refuse, type Scene, words } from "./scene.ts";
import { usualValues, type Variant, variantsOf, variedBy } from "./variants.ts";

export interface Resolved {
  scene: Scene;
  about: Description;
  variants: Variant[];
}

const GROUPS = {
  invariant: "Riemann invariants",
  speed: "Wave speeds",
  concentration: "Concentrations",
  pressure: "Pressures",
  entropy: "Entropy",
};

/** The options that a view has unless its scene says otherwise. */
export type Defaults = (about: Description) => Options;

export function groupsOf({ fields }: Description): Record<string, string> {
  return Object.fromEntries(Object.entries(GROUPS).filter(([id]) => fields.some(({ group }) => group === id)));
}

/** The names of the families of waves, by their numbers. */
export function familiesOf({ fields }: Description): Record<string, string> {
  const speeds = fields.filter(({ group }) => group === "speed");
  return Object.fromEntries(speeds.map(({ label }, n) => [n + 1, `${n + 1}: ${label.replace(/ speed$/, "")}`]));
}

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
    vary: () => oneOf(key, text, Object.keys(variedBy(about))),
    group: () => oneOf(key, text, Object.keys(offersOf(about).paper ? GROUPS : groupsOf(about))),
    arrows: () =>
      oneOf(key, text, Object.keys(ARROWS)) && (ids.includes(`${text}1`) || refuse(key, "need the vector model")),
    grids: () =>
      need(finite && list.length >= 2 && list.length <= 24, "from 2 to 24 numbers of cells") &&
      list.map((cells) => refined(scene.setup, cells)),
    study: () => oneOf(key, text, ["errors", "costs"]),
    family: () => oneOf(key, text, [...Object.keys(familiesOf(about)), "none"]),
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
    lead: () => checkFraming("lead", text, about),
    waves: flag,
    flow: flag,
    marks: flag,
    relief: flag,
    schlieren: flag,
    steps: flag,
    loci: flag,
    reference: flag,
    averages: flag,
  };
  rules[key]?.();
}

/**
 * Throws an error that names the key at fault. Options that are not `firm` are left over from
 * another setup: where they no longer fit, they give way.
 */
export function resolve(scene: Scene, firm: Options = scene.options, defaults?: Defaults): Resolved {
  const about = described(scene.setup);
  const given = defined(scene.options);
  for (const [key, text] of Object.entries(given) as [Option, string][]) {
    try {
      check(key, text, scene, about);
    } catch (error) {
      if (firm[key] !== undefined) throw error;
      delete given[key];
      if (key === "vary") given.values = undefined;
    }
  }
  const { values, ...others } = defaults?.(about) ?? {};
  const options = defined({ ...others, ...(given.vary === undefined && { values }), ...defined(given) });
  const setup = withOwnNames(defined(scene.setup), about);
  const attempt = (more: Options): Resolved => {
    const fitted = { view: scene.view, setup, options: defined({ ...options, ...more }) };
    return { scene: fitted, about, variants: variantsOf(fitted, about) };
  };
  if (!options.vary) return attempt({ values: undefined });
  const { vary } = options;
  const usual = () => {
    const left = vary === "named" ? words(options.values).filter((id) => isUsable(about, id)) : [];
    return { values: left.length > 1 ? left.join() : usualValues(vary, setup, about) };
  };
  try {
    return attempt(options.values === undefined ? usual() : {});
  } catch (error) {
    if (firm.values !== undefined) throw error;
    if (vary === "model") return attempt({ vary: undefined, values: undefined });
  }
  try {
    return attempt(usual());
  } catch (error) {
    if (firm.vary !== undefined || given.vary === undefined) throw error;
    return resolve({ ...scene, options: { ...given, vary: undefined, values: undefined } }, firm, defaults);
  }
}
