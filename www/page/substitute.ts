/** Finds an example of the same law for a view that cannot show the user's setup. */

import { type Description, describe, type Setup } from "#solver";
import { idsOf, makeupOf, offersOf, termsOf } from "../scene/law.ts";
import { INEXACT } from "../views/films/film.ts";
import type { ViewKind } from "../views/view.ts";

type Needs = Pick<ViewKind, "example" | "objection">;

/** The terms of the law that are the user's and not a preset's, but for those that leave no exact solution. */
function ownTerms({ catalogue, setup }: Description): Setup {
  const preset = setup.problem ? describe({ problem: setup.problem }).setup : {};
  const terms = termsOf(makeupOf(catalogue, setup.model)).map(({ key }) => [key, Reflect.get(setup, key)]);
  return Object.fromEntries(
    terms.filter(([key, value]) => !INEXACT.includes(key) && value !== Reflect.get(preset, key)),
  );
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
    initial: { left: state("left", 1), right: state("right", 0.25) },
  };
}

function suits(kind: Needs, setup: Setup): boolean {
  try {
    return !kind.objection?.(describe(setup));
  } catch {
    // The user's terms need not admit the data of an example.
    return false;
  }
}

export function substitute(kind: Needs, about: Description): Setup {
  const { catalogue, setup } = about;
  const presets = offersOf(about).paper
    ? [kind.example.setup]
    : catalogue.problems.filter(({ model }) => model === setup.model).map(({ id }) => ({ problem: id }));
  const terms = ownTerms(about);
  // A preset's name and note would be untrue of another flux.
  const typed = (makeupOf(catalogue, setup.model).formula?.key ?? "") in terms;
  const examples = typed || "left" in setup.initial ? [jump(about), ...presets] : [...presets, jump(about)];
  const candidates = [...examples.map((example) => ({ ...example, ...terms })), ...examples];
  return candidates.find((candidate) => suits(kind, candidate)) ?? kind.example.setup;
}
