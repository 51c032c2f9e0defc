/** The controls for a law's stiff terms: one slider for them all, and a box for each. */

import { groundOf } from "../../scene/ground.ts";
import { everyStiffTerm } from "../../scene/law.ts";
import { evaluated, items, refuse } from "../../scene/scene.ts";
import { LENGTH, lengthRange, lengthsOf, numbersOf, stiffTerms, withLength } from "../../scene/stiff.ts";
import { variedKeys } from "../../scene/variants.ts";
import type { Context } from "../view.ts";
import { entry, onlyIf, typed } from "./inputs.ts";
import { NOTCHES, slider, type Track } from "./slider.ts";

/** These schemes have no stages for the terms to join. */
const ONE_STEP = ["muscl", "lax-friedrichs", "maccormack"];

/** One number or a pair. Empty is `null`, which also drops a preset's own. */
export function typedNumbers(text: string): unknown {
  const whole = typed(text);
  if (typeof whole !== "string") return whole ?? null;
  return items(text).length > 1 ? items(text).map(typed) : whole;
}

export function offersLength(context: Context): boolean {
  const terms = stiffTerms(context.about);
  if (ONE_STEP.includes(context.about.setup.scheme)) return false;
  return terms.length > 0 && !terms.some(({ key }) => variedKeys(context).includes(key));
}

/** The first notch is the hyperbolic limit, unless a bed needs the terms, and the others go by ratios. */
function lengthTrack(context: Context, length: number): Track {
  const [least, most] = lengthRange(context.about);
  const low = Math.min(least, length || least);
  const pitch = Math.log(Math.max(most, length) / low) / (NOTCHES - 1);
  return {
    notchOf: (value) => value && 1 + Math.log(value / low) / pitch,
    valueAt: (notch) =>
      notch || groundOf(context.about) ? Number((low * Math.exp(pitch * (notch - 1))).toPrecision(2)) : 0,
  };
}

/** Where the terms act over different lengths, it stands at the longest, and its box is empty. */
export function lengthSlider(context: Context): HTMLElement {
  const lengths = () => lengthsOf(context.about);
  const control = slider(context, {
    ...LENGTH,
    value: () => Math.max(0, ...lengths()),
    text: () => (lengths().length > 1 ? "" : lengths().join()),
    placeholder: "mixed",
    setup(value = 0) {
      const length = evaluated(String(value));
      if (!(length >= 0)) refuse(LENGTH.symbol, "must be a number, zero or more");
      return withLength(context.scene.setup, context.about, length);
    },
    track: (length) => lengthTrack(context, length),
    basis: () => context.about.axes,
  });
  control.title = LENGTH.meaning;
  return onlyIf(context, () => offersLength(context), control);
}

export function stiffBoxes(context: Context): HTMLElement[] {
  return everyStiffTerm(context.about.catalogue).map(({ key, symbol, meaning }) => {
    const read = () => numbersOf(context.about.setup, key).join(", ");
    const write = (text: string) => context.change({ setup: { ...context.scene.setup, [key]: typedNumbers(text) } });
    const applies = () =>
      stiffTerms(context.about).some((term) => term.key === key) && !variedKeys(context).includes(key);
    const box = entry(context, symbol, { read, write }, "none");
    box.title = meaning;
    return onlyIf(context, applies, box);
  });
}
