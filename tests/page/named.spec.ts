import { sceneOf } from "../../www/embed/attributes.ts";
import { described } from "../../www/scene/bulk.ts";
import { departures } from "../../www/scene/departures.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { withProblem } from "../../www/scene/switching.ts";
import { forecast } from "../../www/worker/forecast.ts";
import { Runner } from "../../www/worker/runner.ts";
import { expect, test } from "./support.ts";

const opened = (link) => resolve(fromLink(`#${link}`));
const titles = (link) => opened(link).variants.map(({ title }) => title);
const strokes = (link) => opened(link).variants.map(({ stroke }) => stroke);

test("named methods share the setup's CFL number, and none of its other choices", () => {
  const { variants } = opened("problem=euler-sod&weights=z&cfl=0.7&vary=named&values=hllc,lax-wendroff,weno");
  expect(variants.map(({ title }) => title)).toEqual(["HLLC", "Lax–Wendroff", "RI-WENO"]);
  expect(variants.map(({ about }) => about.setup.cfl)).toEqual([0.7, 0.7, 0.7]);
  expect(variants[2].about.setup.weights).toBe("js");
  expect(titles("problem=sine-wave&vary=cfl&values=0.5,1.1")).toEqual(["CFL 0.5", "CFL 1.1"]);
  expect(opened("problem=sine-wave&vary=cfl").variants[0].about.catalogue.idle).not.toContain("cfl");
});

test("a method that the law refuses is explained in a link, and gives way when the problem changes", () => {
  const scene = fromLink("#problem=breaking-wave&vary=named&values=roe,hllc,muscl");
  expect(() => resolve(scene)).toThrow(/^values: HLLC cannot be used here: /);
  expect(resolve(scene, {}).scene.options.values).toBe("roe,muscl");
});

test("links without values keep the runs that they were released with", () => {
  expect(opened("problem=breaking-wave&vary=scheme").scene.options.values).toBe("ri,godunov,muscl");
  expect(opened("problem=euler-sod&vary=flux").scene.options.values).toBe("llf,hll,roe");
});

test("a method has one stroke however it is asked for, and those that are taught together differ in colour", () => {
  const named = (ids) => strokes(`problem=euler-sod&vary=named&values=${ids}`);
  expect(named("weno,godunov,hll")).toEqual(strokes("problem=euler-sod&vary=scheme&values=ri,godunov,hll"));
  expect(named("muscl,lax-wendroff")).toEqual(strokes("problem=euler-sod&vary=limiter&values=mc,none"));
  for (const ids of [
    "upwind,lax-friedrichs,lax-wendroff,maccormack,godunov,muscl,weno",
    "godunov,rusanov,roe,hll,hllc,muscl,weno",
    "godunov,nonconservative,roe,roe-unfixed,lax-friedrichs",
  ])
    expect(new Set(named(ids).map(({ colour }) => colour)).size, ids).toBe(ids.split(",").length);
  // Upwind is Roe's method.
  const all = described({ problem: "euler-sod" }).catalogue.methods.filter((m) => !m.unavailable && m.id !== "upwind");
  expect(new Set(all.map(({ id }) => JSON.stringify(named(id)))).size).toBe(all.length);
});

test("a typed limiter and the switches are in links, legends and captions", () => {
  const { scene, variants } = opened("problem=square-wave&vary=limiter&values=minmod,max(0,min(r,2))");
  expect(variants.map(({ title }) => title)).toEqual(["Minmod", "φ = max(0,min(r,2))"]);
  expect(fromLink(toLink(scene))).toEqual(scene);
  expect(departures(opened("problem=breaking-wave&scheme=muscl&limiter=r&entropyFix=false"))).toEqual([
    "φ = r",
    "no entropy fix",
  ]);
  expect(titles("problem=euler-sod&entropyStable=true&cfl=0.4&vary=scheme&values=ri,muscl")).toEqual([
    "RI-WENO (entropy stable)",
    "MUSCL",
  ]);
});

test("no change of problem leaves a method that is refused", () => {
  for (const method of [
    "entropyStable=true&flux=hllc",
    "scheme=maccormack",
    "scheme=muscl&limiter=r&entropyFix=false",
  ]) {
    const shown = opened(`problem=euler-sod&vary=cells&${method}`);
    for (const id of ["shock-tube", "parting-waters"])
      expect(() => described(withProblem(shown, id)), id).not.toThrow();
  }
  const kept = withProblem(opened("problem=euler-sod&entropyStable=true"), "breaking-wave");
  expect(kept.entropyStable).toBe(true);
});

test("an attribute gives a key one value, or a run for each of several", () => {
  const scene = (attributes) => sceneOf({ getAttribute: (name) => attributes[name] ?? null });
  expect(scene({ method: "upwind weno", cfl: "0.8", "entropy-stable": "", "entropy-fix": "off" })).toMatchObject({
    setup: { cfl: 0.8, entropyStable: true, entropyFix: false },
    options: { vary: "named", values: "upwind,weno" },
  });
  expect(scene({ limiter: "max(0, min(r, 2))" }).setup).toEqual({ limiter: "max(0, min(r, 2))" });
  expect(scene({ cfl: "0.5 1.1" }).options).toEqual({ vary: "cfl", values: "0.5,1.1" });
  expect(() => scene({ scheme: "ri cp", cfl: "0.5 1.1" })).toThrow(/^cfl: cannot choose the runs/);
});

test("the total entropy of a stable method falls from one whole step to the next", () => {
  const runner = new Runner();
  // At this CFL number, half a step dissipates far more than a whole one.
  runner.open({ problem: "square-wave", scheme: "upwind", cfl: 0.95, cells: 20 });
  const totals = Array.from({ length: 100 }, (_, sample) => {
    runner.seek(sample / 100, Infinity);
    return runner.entropyAfterStep((sample + 1) / 100)?.[1] ?? [];
  }).flat();
  expect(totals.length).toBeGreaterThan(20);
  expect(totals).toEqual(totals.toSorted((a, b) => b - a));
});

test("a forecast ends where its run goes wrong", () => {
  const [sound, wild] = [0.9, 1.5].map((cfl) =>
    forecast({ problem: "square-wave", scheme: "upwind", cfl }, { fields: ["u"] }),
  );
  expect([sound.fails, wild.fails]).toEqual([false, true]);
  expect(Math.max(...wild.samples.flatMap(({ fields }) => [...fields.u]))).toBeLessThan(3);
});
