/** What a run's method is called, and the settings in which runs that are shown together differ. */

import type { Description } from "#solver";
import { switched } from "./switches.ts";

const CHOICES = ["order", "weights", "limiter", "flux", "integrator"] as const;

/** Such as "Lax–Wendroff" for MUSCL without a limiter. */
export function methodName({ catalogue, setup }: Description): string {
  return catalogue.distinctSchemes.find(({ id }) => id === setup.scheme)?.label ?? setup.scheme;
}

function stepRule({ catalogue, setup }: Description): string {
  if (!catalogue.idle.includes("cfl")) return `CFL ${setup.cfl}`;
  return typeof setup.timeStep === "number" ? `Δt = ${setup.timeStep}` : "Δt a power of Δx";
}

/** The value of a choice in words, if it has an effect and is not the default. */
function unusual({ catalogue, setup }: Description, key: (typeof CHOICES)[number]): string | undefined {
  const entry = catalogue[key].slice(1).find(({ id }) => id === String(setup[key]));
  if (!entry || catalogue.idle.includes(key)) return undefined;
  return key === "order" ? `order ${entry.id}` : key === "weights" ? `${entry.label} weights` : entry.label;
}

/** For each run, the settings that not all of them share. Its label already tells it apart by the key `vary`. */
export function ownSettings(runs: { label: string; about: Description }[], vary = ""): string[][] {
  const settings: Record<string, (about: Description) => string | undefined> = {
    ...((vary === "method" || vary === "model") && { scheme: methodName }),
    ...(vary !== "cfl" && { cfl: stepRule }),
    ...(vary === "scheme" && {
      entropyFix: (about: Description) => switched(about, "entropyFix"),
      entropyStable: (about: Description) => switched(about, "entropyStable"),
    }),
    ...(vary === "method" && {
      ...Object.fromEntries(CHOICES.map((key) => [key, (about: Description) => unusual(about, key)])),
      sharpen: ({ setup }) => (setup.sharpen ? "sharpened" : undefined),
      symmetric: (about) => switched(about, "symmetric"),
    }),
  };
  const differing = Object.values(settings).filter((say) => new Set(runs.map(({ about }) => say(about))).size > 1);
  return runs.map(({ label, about }) => {
    const said = differing.flatMap((say) => say(about) ?? []);
    return said.filter((text) => ![label, ...said].some((other) => other !== text && other.endsWith(text)));
  });
}
