/** Finds an example of the same law for a view that cannot show the user's setup. */

import { type Description, describe, type Setup } from "#solver";
import { INEXACT, idsOf, makeupOf, offersOf, termsOf } from "../scene/law.ts";
import { isSystem } from "../scene/system.ts";
import type { ViewKind } from "../views/view.ts";

type Needs = Pick<ViewKind, "example" | "objection">;

/** Every move of a slider renews the tabs' links, so each preset is described only once. */
const presets = new Map<string, Description>();

function preset(problem: string): Description {
  if (!presets.has(problem)) presets.set(problem, describe({ problem }));
  return presets.get(problem) as Description;
}

/** The terms of the law that are the user's and not a preset's, but for those that leave no exact solution. */
function ownTerms(chosen: Setup, { catalogue, setup }: Description): Setup {
  const stated = setup.problem ? chosen : setup;
  const terms = termsOf(makeupOf(catalogue, setup.model)).map(({ key }) => [key, Reflect.get(stated, key)]);
  return Object.fromEntries(terms.filter(([key, value]) => value !== undefined && !INEXACT.includes(key)));
}

/** A Riemann problem on a line. It has the setup's own states if there are any, and else a step down. */
function jump({ catalogue, setup, variables }: Description): Setup {
  const { line } = makeupOf(catalogue, setup.model);
  const state = (side: string, height: number) => {
    const own: number[] | undefined = Reflect.get(setup.initial, side);
    return line.map(({ id, positive }, k) => own?.[idsOf(variables).indexOf(id)] ?? (positive || !k ? height : 0));
  };
  return {
    ...{ title: "A single jump", model: setup.model, domain: [-5, 5], boundary: "outflow", cells: 200, endTime: 2 },
    ...(setup.equations && { equations: setup.equations }),
    initial: { left: state("left", 1), right: state("right", 0.25) },
  };
}

function isValid(setup: Setup): boolean {
  try {
    return !!describe(setup);
  } catch {
    return false;
  }
}

/** The view's own example for the films, and for another law the first of its presets that the view can show. */
function example(kind: Needs, about: Description): Setup | undefined {
  if (offersOf(about).paper) return kind.example.setup;
  const suits = (id: string) => !kind.objection?.(preset(id));
  const found = about.catalogue.problems.find(({ id, model }) => model === about.setup.model && suits(id));
  return found && { problem: found.id };
}

/** A jump in the user's own equations, if that has an exact solution. Otherwise a typed preset that has one. */
function typedExample(kind: Needs, about: Description): Setup {
  const own = jump(about);
  if (isValid(own) && !describe(own).noExact) return own;
  const suits = (id: string) => !kind.objection?.(preset(id)) && !preset(id).noExact;
  const found = about.catalogue.problems.find(({ id, model }) => model === about.setup.model && suits(id));
  return found ? { problem: found.id } : kind.example.setup;
}

export function substitute(kind: Needs, chosen: Setup, about: Description): Setup {
  if (isSystem(about)) return typedExample(kind, about);
  const terms = ownTerms(chosen, about);
  const { formula } = makeupOf(about.catalogue, about.setup.model);
  // A preset's name and note would be untrue of another flux.
  const own = (formula && formula.key in terms) || "left" in about.setup.initial;
  const usual = () => example(kind, about) ?? jump(about);
  const first = { ...(own ? jump(about) : usual()), ...terms };
  // The user's terms need not admit the data of an example.
  return isValid(first) ? first : usual();
}
