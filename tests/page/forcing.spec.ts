import { described, sketch } from "../../www/scene/bulk.ts";
import { departures } from "../../www/scene/departures.ts";
import { withoutStaleExact } from "../../www/scene/exact.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { unwrap, wrap } from "../../www/scene/parcel.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { withProblem } from "../../www/scene/switching.ts";
import { expect, test } from "./support.ts";

const shown = (setup) => resolve({ view: "solution", setup, options: {} });

test("a long table of a bed is sampled for the page, and reaches links and workers whole", () => {
  const x = Array.from({ length: 5000 }, (_, n) => n / 1000 - 2);
  const setup = { problem: "thacker", bed: { x, z: x.map((x) => x * x - 1) } };
  expect(sketch(setup).bed.z).toHaveLength(1024);
  const linked = fromLink(toLink(shown(setup).scene)).setup;
  for (const { bed } of [described(setup).setup, unwrap(wrap(setup)), linked])
    expect(JSON.stringify(bed) === JSON.stringify(setup.bed)).toBe(true);
});

test("another bed is named, ends a typed solution, and stays behind with its problem", () => {
  const before = { problem: "thacker", exact: { h: "1" } };
  const setup = { ...before, bed: "x^2 - 1" };
  expect(withoutStaleExact(setup, before, described(before)).exact).toBeUndefined();
  expect(departures(shown(before))).toEqual([]);
  expect(departures(shown(setup))).toEqual(["your own bed"]);
  expect(departures(shown({ ...setup, manning: 0.02 }), true)).toEqual(["n = 0.02", "bed: z = x^2 - 1"]);
  expect(withProblem(shown(setup), "euler-sod")).toEqual({ problem: "euler-sod" });
});
