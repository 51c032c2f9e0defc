import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import * as solver from "../../pkg/bindings.js";

const { Simulation } = solver;
const { memory } = solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

test("wasm and the native command agree to round-off on smooth problems", () => {
  const setups = [
    ...["ri", "cp", "lcd", "cri"].map((scheme) => ({ problem: "smooth-wave", scheme, cells: 50 })),
    { problem: "circular-perturbation", cells: 40, endTime: 0.2 },
    { problem: "spreading-drop", cells: 40, endTime: 0.2 },
  ];
  for (const setup of setups) {
    const flags = Object.entries(setup).map(([key, value]) => `--${key.replace("T", "-t")}=${value}`);
    const csv = execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/debug/marangoni`, ["run", ...flags], {
      encoding: "utf8",
    });
    const [header, ...rows] = csv
      .split("\n")
      .filter((line) => /^[^#]/.test(line))
      .map((line) => line.split(","));
    const simulation = new Simulation(setup);
    simulation.advanceTo(simulation.endTime);
    for (const id of ["f", "g"]) {
      const differences = simulation.field(id).map((value, cell) => Math.abs(value - rows[cell][header.indexOf(id)]));
      expect(Math.max(...differences), JSON.stringify(setup)).toBeLessThan(1e-12);
    }
    simulation.free();
  }
});

test("memory grows neither with steps nor with 1,000 resets", () => {
  const cycle = (steps) => {
    const simulation = new Simulation({ problem: "smooth-wave", cells: 500 });
    simulation.step(steps);
    simulation.field("f");
    simulation.free();
    expect(() => new Simulation({ problem: "sod", cells: 0 })).toThrow();
  };
  for (let warm = 0; warm < 5; warm++) cycle(1);
  const before = memory.buffer.byteLength;
  cycle(1000);
  for (let reset = 0; reset < 1000; reset++) cycle(1);
  expect(memory.buffer.byteLength).toBe(before);
});

test("2048 × 2048 cells are allowed, and sizes that overflow 32 bits are refused before allocating", () => {
  const before = memory.buffer.byteLength;
  for (const cells of [65536, [65536, 65537], 2 ** 32 + 10, [2 ** 31, 6]]) {
    expect(() => new Simulation({ problem: "circular-perturbation", cells })).toThrow(/^cells: /);
  }
  expect(memory.buffer.byteLength - before).toBeLessThan(2 ** 20);
  const large = new Simulation({
    domain: [
      [0, 1],
      [0, 1],
    ],
    cells: 2048,
    endTime: 1,
    initial: { f: 1, b: 1, g: 2, q: 2 },
  });
  expect(large.step(1)).toBe(1);
  large.free();
});

test("no argument to any function or method traps, or harms a simulation", () => {
  const circular = {};
  circular.self = circular;
  const setup = { problem: "sod", cells: 8 };
  const odd = [
    undefined,
    null,
    Number.NaN,
    -1,
    0,
    0.5,
    2,
    1e300,
    "",
    "f",
    "\ud800",
    [],
    [1, 2, 3, 4],
    {},
    circular,
    setup,
  ];
  const simulation = new Simulation(setup);
  const attempt = (name, call) => {
    for (const first of odd) {
      for (const second of odd) {
        for (const rest of [first, second, 2]) {
          try {
            call(first, second, rest, rest, rest)?.free?.();
          } catch (error) {
            if (!(error instanceof Error) || error instanceof WebAssembly.RuntimeError)
              throw new Error(`${name}: ${error}`);
          }
        }
      }
    }
  };
  for (const [name, member] of Object.entries(solver).filter(([name]) => !/^(default|initSync)$/.test(name))) {
    attempt(name, (...values) => (/^[A-Z]/.test(name) ? new member(...values) : member(...values)));
  }
  const methods = Object.entries(Object.getOwnPropertyDescriptors(Simulation.prototype));
  for (const [name, { value }] of methods.filter(
    ([name, { value }]) => value && !/^(free|constructor|__)/.test(name),
  )) {
    attempt(name, value.bind(simulation));
  }
  const fresh = new Simulation(setup);
  for (const run of [simulation, fresh]) run.seek(5);
  expect(simulation.field("q")).toEqual(fresh.field("q"));
});
