import * as solver from "../../pkg/bindings.js";
import { spanOf } from "../../www/views/riemann/span.ts";
import { expect, test } from "./support.ts";

const span = (setup, needed = "some wave") => spanOf(solver.describe(setup).setup, solver.solveRiemann(setup), needed);
/** A shock of Burgers' equation moves at the mean of its two states. */
const shock = (left, right, more) => span({ model: "burgers", initial: { left: [left], right: [right] }, ...more });

test("the Riemann view keeps an end time that suits the waves, and fits any other to the domain", () => {
  expect(span({ problem: "euler-sod" })).toEqual({ domain: [0, 1], origin: 0.5, time: 0.2 });
  // Its shock has the speed 20.8, and 5 to go.
  expect(span({ problem: "large-rarefaction" }).time).toBe(2.5);
  expect(span({ problem: "large-rarefaction" }, "every wave").time).toBe(0.19);
  for (const endTime of [1e-6, 100]) {
    expect(shock(4, 0, { domain: [-1, 10], endTime }).time).toBe(4);
    expect(shock(0, -4, { domain: [-1, 10], endTime }).time).toBe(0.4);
  }
});

test("the Riemann view copes with a wave at rest, with none, and with a jump outside the domain", () => {
  expect(shock(1, -1, { domain: [-1, 1], endTime: 3 }).time).toBe(3);
  expect(shock(1, 1, { domain: [-1, 1], endTime: 3 }).time).toBe(3);
  const { setup } = solver.describe({ problem: "sonic-fan" });
  expect(spanOf({ ...setup, domain: [2, 6] }, solver.solveRiemann(setup), "some wave").domain).toEqual([-2, 2]);
});
