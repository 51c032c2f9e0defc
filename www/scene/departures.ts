/** The settings in which a scene differs from its preset, or from the defaults, in words. */

import type { FullSetup } from "#solver";
import { described } from "./bulk.ts";
import type { Resolved } from "./resolve.ts";
import { entriesOf } from "./variants.ts";

const NUMBERS = { alpha: "α", beta: "β", mu: "μ", cfl: "CFL", timeStep: "Δt", endTime: "end time", epsilon: "ε" };
const CHOICES = ["order", "weights", "flux", "integrator", "safeguards"] as const;

export function departures({ scene, about }: Resolved): string[] {
  const { problem, model, initial, domain, boundary, cells, endTime } = scene.setup;
  const usual = described({ problem, model, initial, domain, boundary, cells, ...(!problem && { endTime }) }).setup;
  const varied = scene.options.vary === "k" ? ["alpha", "beta"] : [scene.options.vary];
  const differs = (key: keyof FullSetup) => about.setup[key] !== usual[key] && !varied.includes(key);
  const numbers = (Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).filter(differs);
  return [
    ...numbers.map((key) =>
      about.setup[key] === null ? "Δt by the CFL rule" : `${NUMBERS[key]} = ${about.setup[key]}`,
    ),
    ...CHOICES.filter(differs).map((key) => {
      const label = entriesOf(key, about)?.find(({ id }) => id === String(about.setup[key]))?.label;
      return key === "safeguards" ? "no safeguards" : key === "weights" ? `${label} weights` : String(label);
    }),
  ];
}
