import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { Checker, initSync, Table } from "../../pkg/bindings.js";

initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

const STEP = Math.PI / 10;
const texts = (remarks) => remarks.map(({ text }) => text).join("\n");

test("a table of cell averages at several times is checked at the one asked for", () => {
  const centres = Array.from({ length: 20 }, (_, i) => -Math.PI + (i + 0.5) * STEP);
  const average = (x, t) => 2 + (Math.cos(x + t - STEP / 2) - Math.cos(x + t + STEP / 2)) / STEP;
  const rows = [0.5, 2].flatMap((t) => centres.map((x) => `${t},${x},${average(x, t)}`));
  const table = new Table(`t,x,f\n${rows.join("\n")}`);
  expect([...table.times]).toEqual([0.5, 2]);
  expect(texts(table.remarks)).toContain("the last, t = 2");
  const { time, spacing, fields } = table.check({ problem: "smooth-wave" }, 0.5, true);
  expect(time).toBe(0.5);
  expect(spacing).toBeCloseTo(STEP, 14);
  expect(fields[0].errors.linf).toBeLessThan(1e-14);
  expect(() => table.check({ problem: "smooth-wave" }, 1)).toThrow("only at t = 0.5, 2");
});

test("periodic initial data with a repeated end point keep their period", () => {
  const rows = Array.from({ length: 21 }, (_, i) => `${i * STEP} ${2 + Math.sin(i * STEP)} 1 1 1`);
  const { setup, remarks } = new Table(rows.join("\n")).asInitial({ boundary: "periodic", endTime: 1 });
  expect(setup.domain[1] - setup.domain[0]).toBeCloseTo(2 * Math.PI, 14);
  expect(setup.cells).toBe(20);
  expect(texts(remarks)).toMatch(/taken as x, f, b, g, q.*repeats the first/s);
});

test("a table is read for the model that the third argument names", () => {
  const text = "x,Depth [m],discharge\n-4,3,0\n4,1,0.5\n";
  const table = new Table(text, undefined, "shallow-water");
  expect([...table.column("h")]).toEqual([3, 1]);
  expect(table.column("u")).toBeUndefined();
  const { fields } = table.check({ problem: "dam-break" });
  expect(fields.map(({ field, errors }) => [field, errors.linf])).toEqual([
    ["h", 0],
    ["hu", 0.5],
  ]);
  expect(table.supply({ endTime: 1 })).toMatchObject({ model: "shallow-water", initial: { u: [0, 0.5] } });
  expect(() => new Table(text)).toThrow("suit the model shallow-water");
  expect(() => new Table(text, undefined, "eulr")).toThrow('Did you mean "euler"?');
});

test("without an exact solution, tables share a fine run that is made in steps", () => {
  const setup = { problem: "shu-osher", endTime: 0.05, boundary: { right: "transmissive" } };
  const table = new Table(gzipSync("x p\n-5 10.33333\n0 1.5\n5 1\n"), undefined, "euler");
  const checker = new Checker();
  expect(checker.expect(table, setup)).toBe(true);
  const shares = [0];
  while (shares.at(-1) < 1) shares.push(checker.advance());
  expect(shares.length).toBeGreaterThan(5);
  const check = checker.check(table, setup);
  expect(check).toEqual(table.check(setup));
  expect(check.reference).toBe(1600);
  expect(check.fields[0].errors.linf).toBeCloseTo(0.5, 9);
  expect(check.fields[0].uncertainty.l1).toBeLessThan(1e-9);
  expect(texts(check.remarks)).toContain("a fine run on 1600 cells");
});
