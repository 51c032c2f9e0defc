import { described } from "../../www/scene/bulk.ts";
import { departures } from "../../www/scene/departures.ts";
import { withoutStaleExact } from "../../www/scene/exact.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { withValue } from "../../www/scene/system.ts";
import { toDraft, toSetup } from "../../www/views/editor/draft.ts";
import { nameObstacle, renamed, withoutUnknown, withUnknown } from "../../www/views/editor/system.ts";
import { culprit } from "../../www/views/parts/texts.ts";
import { expect, freshRun, test } from "./support.ts";

const GAS = {
  ...{ model: "system", domain: [-1, 1], cells: 40, endTime: 0.2, scheme: "ri" },
  equations: {
    unknowns: ["rho", "e"],
    flux: ["e", "e*u + k^2*rho*1e0"],
    parameters: { k: 2 },
    let: { u: "e/rho" },
    positive: ["rho"],
    reversed: ["e"],
    invariants: ["u - k*log(rho)", "u + k*log(rho)"],
    inverse: ["exp((w2 - w1)/(2*k))", "exp((w2 - w1)/(2*k))*(w1 + w2)/2"],
  },
  initial: { left: [2, 0], right: [1, 0.5] },
  boundary: { left: "wall", right: { e: 0.5 } },
  source: { e: "-e" },
};

/** The setup that the editor makes after these changes to its boxes. */
function edited(setup, ...changes) {
  const about = described(setup);
  const draft = toDraft(about);
  for (const change of changes) Object.assign(draft, change(draft));
  return toSetup(draft, setup, about.setup, about.catalogue);
}

test("the editor gives back the run of every typed preset", () => {
  const presets = described(GAS).catalogue.problems.filter(({ model }) => model === "system");
  expect(presets.length).toBeGreaterThan(4);
  for (const { id } of presets) {
    const setup = { problem: id, cells: 20, endTime: 0.05 };
    const [{ id: field }] = described(setup).variables;
    const { scheme } = described(setup).setup;
    expect(freshRun(edited({ ...setup, scheme }), field), id).toEqual(freshRun(setup, field));
  }
});

test("an unknown can be renamed, added and removed without changing the others", () => {
  const momentum = freshRun(GAS, "e");
  expect(
    freshRun(
      edited(GAS, (draft) => renamed(draft, 1, "m")),
      "m",
    ),
  ).toEqual(momentum);
  const added = edited(GAS, withUnknown);
  expect(described(added).setup).toMatchObject({ scheme: "ri", initial: { left: [2, 0, 1], right: [1, 0.5, 1] } });
  const inverse = () => Object.fromEntries(GAS.equations.inverse.map((text, k) => [`equations.inverse[${k}]`, text]));
  expect(
    freshRun(
      edited(added, (draft) => withoutUnknown(draft, 2), inverse),
      "e",
    ),
  ).toEqual(momentum);
  const draft = toDraft(described(GAS));
  for (const name of ["x", "left", "k", "u", "a b", ""]) expect(nameObstacle(draft, name), name).toBeTruthy();
});

test("RI-WENO gives way when its variables are deleted", () => {
  const boxes = ["invariants", "inverse"].flatMap((key) => [0, 1].map((k) => [`equations.${key}[${k}]`, ""]));
  expect(described(edited(GAS, () => Object.fromEntries(boxes))).setup.scheme).not.toBe("ri");
});

test("a mistake is found in the text of its box", () => {
  const found = (name, text) => {
    try {
      described(edited(GAS, () => ({ [name]: text })));
    } catch (error) {
      return culprit(text, error);
    }
  };
  expect(found("equations.flux[0]", "  e + slope*rho")).toEqual({ start: 6, text: "slope" });
  expect(found("equations.let", "p = 1; u =  e/rho $ 2\n")).toEqual({ start: 18, text: "$" });
  expect(found("equations.flux[0]", "e +")).toEqual({ start: 3, text: "" });
});

test("a typed parameter is swept under its own name, even one that the films use", () => {
  const link = toLink({ view: "sweep", setup: GAS, options: { vary: "parameters.k", values: "1,3" } });
  const { variants } = resolve(fromLink(link));
  expect(variants.map(({ label, about }) => [label, about.setup.equations.parameters.k])).toEqual([
    ["k = 1", 1],
    ["k = 3", 3],
  ]);
  const problem = "isothermal-gas";
  const setup = withValue({ problem }, "parameters.c", 1.25);
  expect(departures(resolve({ view: "solution", setup, options: {} }))).toEqual(["c = 1.25"]);
});

test("a typed solution outlasts a slider only if it is written in the parameters", () => {
  const slid = (exact) => {
    const before = { ...GAS, exact };
    return withoutStaleExact(withValue(before, "parameters.k", 3), before, described(before)).exact;
  };
  expect(slid({ rho: "1 + k*t" })).toBeDefined();
  expect(slid({ rho: "1 + 2*t" })).toBeUndefined();
});
