import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import * as solver from "../../pkg/bindings.js";

const { Simulation } = solver;
solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

test("a resumed run has the bits of the unbroken one, also after seeking back", () => {
  for (const problem of ["sod", "spreading-drop"]) {
    const unbroken = new Simulation({ problem, cells: 24, endTime: 1 });
    unbroken.advanceTo(0.4);
    const [csv, npz] = [unbroken.export("csv"), unbroken.export("npz")];
    unbroken.advanceTo(1);
    for (const file of [csv, npz, new TextDecoder().decode(csv)]) {
      const resumed = Simulation.resume(file);
      expect([resumed.time, resumed.resumed]).toEqual([0.4, { time: 0.4, remarks: [] }]);
      resumed.step(Infinity);
      expect(resumed.field("f")).toEqual(unbroken.field("f"));
      resumed.seek(0.1);
      resumed.seek(1);
      expect(resumed.field("f")).toEqual(unbroken.field("f"));
    }
  }
});

test("changes are noted, and bad input throws its cause", () => {
  const file = new Simulation({ problem: "sod" }).export("npz");
  expect(Simulation.resume(file, { alpha: 2 }).resumed.remarks[0].text).toContain("alpha changes from 1 to 2");
  expect(() => Simulation.resume(file, { cells: 50 })).toThrow("cells: cannot change");
  expect(() => Simulation.resume(file, [1])).toThrow("must be an object");
  expect(() => Simulation.resume(file.subarray(0, 500))).toThrow("cut short");
  expect(() => Simulation.resume("x,f\n0,1\n")).toThrow("not a file as Marangoni wrote it");
  expect(() => Simulation.resume(7)).toThrow("file: must be");
});
