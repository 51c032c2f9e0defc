/** The keys of a method that are true or false. */

import type { Description, Setup } from "#solver";
import { described } from "./bulk.ts";

interface Switch {
  /** Of its checkbox. */
  label: string;
  usual: boolean;
  /** What a caption says when it is not as usual. */
  departure: string;
  /** The names of the two runs that compare it, the usual one first. */
  runs?: [string, string];
}

const ALL = {
  sharpen: {
    label: "Sharpen contacts",
    usual: false,
    departure: "sharpened contacts",
    runs: ["Not sharpened", "Sharpened"],
  },
  symmetric: { label: "Symmetric sweeps", usual: true, departure: "Strang splitting" },
  entropyFix: {
    label: "Entropy fix",
    usual: true,
    departure: "no entropy fix",
    runs: ["With the entropy fix", "Without the entropy fix"],
  },
  entropyStable: {
    label: "Entropy stable",
    usual: false,
    departure: "entropy stable",
    runs: ["Plain WENO", "Entropy stable"],
  },
  safeguards: { label: "Safeguards", usual: true, departure: "no safeguards", runs: ["With safeguards", "As printed"] },
} satisfies Record<string, Switch>;

export type SwitchKey = keyof typeof ALL;
export const SWITCHES: Record<SwitchKey, Switch> = ALL;
export const SWITCH_KEYS = Object.keys(ALL) as SwitchKey[];

export function asSwitch(key: string): SwitchKey | undefined {
  return SWITCH_KEYS.find((other) => other === key);
}

export function isOn({ setup }: Description, key: SwitchKey): boolean {
  return setup[key] ?? SWITCHES[key].usual;
}

/** Whether it has an effect, and may be set either way. */
export function canSwitch(about: Description, key: SwitchKey): boolean {
  return !about.catalogue.idle.includes(key) && !(key === "entropyStable" && about.noEntropy);
}

/** In words, if it is not as usual and has an effect. */
export function switched(about: Description, key: SwitchKey): string | undefined {
  const { usual, departure } = SWITCHES[key];
  return isOn(about, key) !== usual && !about.catalogue.idle.includes(key) ? departure : undefined;
}

/** The setup without those switches that belong to another method, or that its problem refuses. */
export function withoutIdleSwitches(setup: Setup): Setup {
  const stated = (["sharpen", "entropyFix", "entropyStable"] as const).filter((key) => setup[key] !== undefined);
  if (!stated.length) return setup;
  const about = described({ ...setup, entropyStable: undefined });
  return {
    ...setup,
    ...Object.fromEntries(stated.flatMap((key) => (canSwitch(about, key) ? [] : [[key, undefined]]))),
  };
}
