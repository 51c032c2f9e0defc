import { SteadyRanges } from "../../www/plot/steady.ts";
import { fromLink } from "../../www/scene/link.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { entriesOf, FAULTY } from "../../www/scene/variants.ts";
import { expect, test } from "./support.ts";

const opened = (link) => resolve(fromLink(`#${link}`));
const titles = (link) => opened(link).variants.map(({ title }) => title);

test("a run is named by what it is", () => {
  for (const [link, name] of [
    ["problem=sod", "RI-WENO"],
    ["problem=square-wave", "WENO"],
    ["problem=square-wave&scheme=muscl&limiter=none", "Lax–Wendroff"],
    ["problem=square-wave&scheme=upwind", "First-order upwind"],
    ["problem=square-wave&weights=linear", "Linear upwind"],
    ["problem=euler-sod&order=1&flux=roe", "First-order Roe"],
    ["problem=euler-sod&scheme=rusanov", "First-order Rusanov"],
    ["problem=density-wave&order=15", "Upwind of order 15"],
  ])
    expect(titles(link), link).toEqual([name]);
});

test("schemes that are one method are offered once, and links to any of them still run", () => {
  const offered = (link) =>
    entriesOf("scheme", opened(link).about).flatMap(({ id, label }) => (FAULTY.includes(id) ? [] : `${id}: ${label}`));
  expect(offered("problem=breaking-wave")).toEqual(["ri: WENO", "godunov: Godunov", "muscl: MUSCL"]);
  expect(offered("problem=breaking-wave&scheme=lcd")[0]).toBe("lcd: WENO");
  expect(offered("problem=sod")).toHaveLength(6);
  expect(titles("problem=breaking-wave&vary=scheme&values=ri,cp")).toEqual(["WENO as ri", "WENO as cp"]);
});

test("runs give their own settings wherever these differ", () => {
  const compared = "problem=euler-sod&vary=scheme&values=ri,muscl";
  expect(titles(compared)).toEqual(["RI-WENO (CFL 0.4)", "MUSCL (CFL 0.9)"]);
  expect(titles(`${compared}&cfl=0.4`)).toEqual(["RI-WENO", "MUSCL"]);
  expect(titles("problem=sine-wave&vary=scheme&values=ri,muscl")[0]).toBe("WENO (Δt a power of Δx)");
  expect(titles("problem=sod&vary=integrator&values=rk3,rk104").join()).toMatch(/CFL 0\.4.*CFL 2/);
  const [usual, weno] = titles("problem=euler-sod&vary=method&values=paper,weno");
  expect(usual).toBe("Default settings (CFL 0.4)");
  expect(weno).toMatch(/^Fastest WENO \(CFL 3, WENO-Z weights, HLL, .*sharpened\)$/);
  expect(titles("problem=sod&vary=method&values=paper,muscl")).toEqual([
    "The paper's settings (RI-WENO, CFL 0.4)",
    "Plain MUSCL (CFL 0.9)",
  ]);
});

test("an axis leaves out a brief spike until it draws near, and always holds the values of now", () => {
  const top = (time) => ({ 70: 28, 75: 20, 80: 14 })[time] ?? 6;
  const times = Array.from({ length: 21 }, (_, n) => 5 * n);
  const samples = times.map((time) => ({ time, fields: { rho: [0, top(time)], v: [0, 0] } }));
  const course = { forecasts: [{ samples, variation: 1 }], time: 0, playing: true };
  const ranges = new SteadyRanges(() => course);
  const ends = Array.from({ length: 101 }, (_, time) => {
    course.time = time;
    const [, high] = ranges.cover("rho", [0, top(time)]);
    expect(high).toBeGreaterThanOrEqual(top(time));
    return high;
  });
  expect(new Set(ends.slice(0, 60)).size).toBe(1);
  expect(ends[0]).toBeLessThan(7);
  expect(ends[69]).toBeGreaterThan(26);
  expect(ends[100]).toBeLessThan(7);
  expect([ranges.staysZero("v"), ranges.staysZero("rho")]).toEqual([true, false]);
});
