import { catalogue } from "../../pkg/bindings.js";
import { substitute } from "../../www/page/substitute.ts";
import { described } from "../../www/scene/bulk.ts";
import { expect, test } from "./support.ts";

/** What the two views need of a setup. The views themselves load only in a browser. */
const needs = (holds) => ({
  example: { setup: { problem: "sod" } },
  objection: (about) => (holds(about) ? undefined : "no"),
});
const check = needs(({ axes }) => axes.length === 1);
const riemann = needs(({ axes, setup }) => axes.length === 1 && "left" in setup.initial);

const instead = (kind, setup) => described(substitute(kind, setup, described(setup)));

test("a view that cannot show a preset has an example of the same law that it can show", () => {
  for (const kind of [riemann, check]) {
    const refused = catalogue().problems.filter(({ id }) => kind.objection(described({ problem: id })));
    expect(refused.length).toBeGreaterThan(5);
    for (const { id, model } of refused) {
      const about = instead(kind, { problem: id });
      expect(kind.objection(about), id).toBeUndefined();
      expect(about.noExact, id).toBeFalsy();
      expect(about.setup.model, id).toBe(model === "vector" ? "reduced" : model);
    }
  }
});

test("the example keeps the user's parameters, flux and states, but no term that hides the exact solution", () => {
  expect(instead(riemann, { problem: "swell", gravity: 1.62 }).setup).toMatchObject({
    problem: "dam-break",
    gravity: 1.62,
  });
  expect(instead(check, { problem: "four-quadrants", gamma: 1.2 }).setup).toMatchObject({ model: "euler", gamma: 1.2 });
  const films = instead(riemann, { problem: "levelling", alpha: 2, mu: 1 });
  expect(films.setup).toMatchObject({ problem: "sod", alpha: 2, mu: 0 });
  expect(films.noExact).toBeFalsy();

  const grid = { domain: [0, 1], cells: 20, endTime: 0.1 };
  const root = instead(riemann, { ...grid, model: "scalar", fluxFunction: "sqrt(u)", initial: { u: "1 + x" } });
  expect(root.setup.fluxFunction).toBe("sqrt(u)");
  expect(root.setup.problem).toBeUndefined();

  const initial = { left: [2, 0.5, 7, 3], right: [1, 0, 8, 0.4] };
  const plane = { ...grid, model: "euler", domain: [grid.domain, grid.domain], initial };
  expect(instead(riemann, plane).setup.initial).toMatchObject({ left: [2, 0.5, 3], right: [1, 0, 0.4] });
});
