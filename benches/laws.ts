/** What each law costs, per cell and stage. */

import type { Setup } from "#solver";
import { type Bench, print, ratio, SIMD } from "./report.ts";
import { inWasm, natively, waves } from "./timing.ts";

const U = { u: "0.5 + 0.2*sin(x)" };
const LAWS: Record<string, Setup> = {
  "the films": {},
  "advection, Burgers, traffic": { model: "burgers", initial: U },
  "Buckley–Leverett": { model: "buckley-leverett", initial: U },
  "shallow water": { model: "shallow-water", initial: { h: "1 + 0.1*sin(x)", u: "0.1*cos(x)" } },
  Euler: { model: "euler", initial: { rho: "1 + 0.1*sin(x)", u: "0.1*cos(x)", p: "1 + 0.1*cos(x)" } },
};
const SCHEMES = ["ri", "lcd", "muscl"] as const;

export async function laws({ page }: Bench): Promise<void> {
  const setups = Object.values(LAWS).flatMap((law) => SCHEMES.map((scheme) => waves(2000, { ...law, scheme })));
  const wasm = await inWasm(
    page,
    setups.map((setup) => [SIMD, setup]),
  );
  const native = natively(setups.map((setup) => [1, setup]));
  const rows = Object.keys(LAWS).map((name, n) => {
    const columns = (times: number[]) => {
      const [ri, lcd, muscl] = times.slice(SCHEMES.length * n);
      return [ri, ratio(ri, lcd), muscl];
    };
    return [name, ...columns(wasm), ...columns(native)];
  });
  const header = ["wasm", "native"].flatMap((where) => [`${where}: ri, ns`, "ri / lcd", "muscl, ns"]);
  print("Each law per cell and stage, 2,000 cells", ["law", ...header], rows);
}
