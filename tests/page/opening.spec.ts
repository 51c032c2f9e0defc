import { described } from "../../www/scene/bulk.ts";
import { playable } from "../../www/scene/opening.ts";
import { withProblem } from "../../www/scene/switching.ts";
import { expect, test } from "./support.ts";

const SPLIT = { scheme: "muscl", symmetric: false, cfl: 0.7 };

function chosen(setup, problem, options = {}) {
  const next = withProblem({ scene: { view: "solution", setup, options }, about: described(setup) }, problem);
  return JSON.parse(JSON.stringify(next));
}

test("a textbook problem in the plane starts on the fastest settings, finer with more cores", () => {
  const problem = "kelvin-helmholtz";
  expect(playable({ problem }, 1)).toEqual({ problem, ...SPLIT, cells: 150 });
  expect(playable({ problem }, 2)).toEqual({ problem, ...SPLIT, cells: 200 });
  expect(playable({ problem }, 64)).toEqual({ problem, ...SPLIT });
  expect(playable({ problem: "isentropic-vortex" }, 1)).toEqual({ problem: "isentropic-vortex" });
  expect(playable({ problem: "solutal-front" }, 64)).toEqual({ problem: "solutal-front", cells: 100 });
  expect(playable({ problem: "euler-sod" })).toEqual({ problem: "euler-sod" });
});

test("the method and the grid that the page chose stay behind", () => {
  const gas = chosen(playable({ problem: "solutal-front" }), "kelvin-helmholtz");
  expect(gas).toEqual(playable({ problem: "kelvin-helmholtz" }));
  expect(chosen(gas, "isentropic-vortex")).toEqual(playable({ problem: "isentropic-vortex" }));
  expect(chosen(gas, "sod")).toEqual({ problem: "sod" });
  expect(chosen(gas, "solutal-front")).toEqual({ problem: "solutal-front", cells: 100 });
});

test("the method and the grid that the user chose go along", () => {
  const problem = "four-quadrants";
  expect(chosen({ problem: "sod", scheme: "lcd" }, problem)).toEqual({ problem, scheme: "lcd", cells: 100 });
  expect(chosen({ problem: "kelvin-helmholtz", ...SPLIT, cells: 50 }, problem)).toEqual({
    problem,
    ...SPLIT,
    cells: 50,
  });
  expect(chosen({ problem: "solutal-front", scheme: "muscl", symmetric: false }, "sod").scheme).toBe("muscl");
});

test("runs that differ in their scheme get no part of the fastest settings", () => {
  const problem = "four-quadrants";
  expect(chosen({ problem: "sod" }, problem, { vary: "scheme" })).toEqual({ problem, cells: 100 });
});
