/** Going from one problem to another: what the user chose is kept, and what the page chose is chosen anew. */

import { type Description, describe, type Setup } from "#solver";
import { isSmooth, methodOf, SMOOTH_ORDER, withMethod, withUsableMethod } from "./methods.ts";
import { cellsOf, coarse, playable, startsFastest } from "./opening.ts";
import type { Scene } from "./scene.ts";
import { withoutIdleSwitches } from "./switches.ts";
import { variedKeys } from "./variants.ts";

const CHOICES = ["scheme", "limiter", "flux", "order", "weights", "integrator"] as const;

interface Shown {
  scene: Scene;
  about: Description;
}

/** The preset with those parts of the present method that fit it. */
function withChoices({ scene, about }: Shown, problem: string): Setup {
  const { catalogue } = describe({ problem });
  const fits = (key: (typeof CHOICES)[number]) =>
    key === "order" && about.setup.order === SMOOTH_ORDER
      ? isSmooth({ problem })
      : !catalogue[key].find(({ id }) => id === String(about.setup[key]))?.unavailable;
  const method = Object.fromEntries(CHOICES.filter(fits).map((key) => [key, scene.setup[key]]));
  const { sharpen, entropyFix, entropyStable, safeguards } = scene.setup;
  const setup = { problem, ...method, sharpen, entropyFix, entropyStable, safeguards };
  return withoutIdleSwitches(withUsableMethod(setup, catalogue.methodKeys));
}

/** The cells along x, if the scene is a preset on another grid than its own and the one that it starts on. */
function chosenCells({ scene: { setup }, about }: Shown): number | undefined {
  if (setup.cells === undefined || !setup.problem) return undefined;
  const [count, first] = [about, describe(playable({ problem: setup.problem }))].map(({ axes }) => axes[0]?.[2]);
  return about.axes.length > 1 && count === first ? undefined : count;
}

/** Another preset, with the method and the resolution that the user chose, where they fit it. */
export function withProblem(shown: Shown, problem: string): Setup {
  const [{ scene, about }, preset] = [shown, describe({ problem })];
  const varied = variedKeys(shown).some((key) => key === "model" || about.catalogue.methodKeys.includes(key));
  const method = methodOf(scene.setup, about);
  const unchosen = !varied && (method === "paper" || (method === "fastest" && startsFastest(about)));
  const cells = preset.axes.length === about.axes.length && chosenCells(shown);
  if (unchosen && !cells && !scene.options.vary) return playable({ problem });

  const fastest = unchosen ? startsFastest(preset) : !varied && method === "fastest";
  const plain = () => (unchosen ? { problem } : withChoices(shown, problem));
  const setup = fastest ? withMethod({ problem }, about, "fastest") : plain();
  return cells ? { ...setup, cells: cellsOf(setup, cells) } : coarse(setup);
}
