/** Where RI-WENO's time goes, and its arithmetic against what the processor can do in wasm. */

import { execFileSync } from "node:child_process";
import binaryen from "binaryen";
import type { Setup } from "#solver";
import { type Bench, print, SIMD } from "./report.ts";
import { inWasm, waves } from "./timing.ts";

export const NAMED_FOLDER = "target/named";
const CELLS = 2000;

/** The operations that share a unit of the processor, and one to stand for them. */
const UNITS = {
  "additions, comparisons": { names: ["add", "sub", "lt", "gt", "pmin", "pmax"], sample: "add" },
  multiplications: { names: ["mul"], sample: "mul" },
  divisions: { names: ["div"], sample: "div" },
  "square roots": { names: ["sqrt"], sample: "sqrt" },
};
const NAMES = Object.values(UNITS).flatMap(({ names }) => names);

const operands = (name: string, x: string, y: string) => (name === "sqrt" ? x : `${x} ${y}`);

function assemble(text: string): Uint8Array<ArrayBuffer> {
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.ReferenceTypes);
  return new Uint8Array(module.emitBinary());
}

/** Runs a copy of the shipped module in which each operation counts itself. */
async function countsPerCellAndStage(): Promise<Record<string, number>> {
  const text = execFileSync("wasm-dis", ["--all-features", "pkg/bindings_bg.wasm"], { maxBuffer: 1 << 30 }).toString();
  const counter = (name: string) => `
    (global $${name}s (export "${name}s") (mut f64) (f64.const 0))
    (func $${name} (param ${operands(name, "v128", "v128")}) (result v128)
      (global.set $${name}s (f64.add (global.get $${name}s) (f64.const 2)))
      (f64x2.${name} ${operands(name, "(local.get 0)", "(local.get 1)")}))`;
  const calling = text.replace(new RegExp(`\\(f64x2\\.(${NAMES.join("|")})\\b`, "g"), "(call $$$1");
  const module = assemble(`${calling.slice(0, calling.lastIndexOf(")"))}${NAMES.map(counter).join("")})`);
  // The query keeps it apart from the copy that other benchmarks load.
  const { initSync, Simulation }: typeof import("#solver") = await import(
    new URL("../pkg/bindings.js?counted", import.meta.url).href
  );
  const exports = initSync({ module }) as unknown as Record<string, WebAssembly.Global>;
  const simulation = new Simulation(waves(CELLS));
  const work = simulation.step(100) * simulation.stages * CELLS;
  return Object.fromEntries(NAMES.map((name) => [name, (exports[`${name}s`]?.value as number) / work]));
}

/** A loop of twelve independent operations. */
function peakModule(name: string): number[] {
  const registers = Array.from({ length: 12 }, (_, n) => `$r${n}`);
  const each = (line: (register: string, index: number) => string) => registers.map(line).join("\n");
  return [
    ...assemble(`(module (memory 1) (func (export "run") (param $count i32) (param $x f64)
      (local $by v128) ${each((r) => `(local ${r} v128)`)}
      (local.set $by (f64x2.splat (local.get $x)))
      ${each((r, n) => `(local.set ${r} (f64x2.splat (f64.add (local.get $x) (f64.const ${n}))))`)}
      (loop $again
        ${each((r) => `(local.set ${r} (f64x2.${name} ${operands(name, `(local.get ${r})`, "(local.get $by)")}))`)}
        (br_if $again (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
      ${each((r, n) => `(v128.store (i32.const ${16 * n}) (local.get ${r}))`)}))`),
  ];
}

async function nanosecondsPerOperation(bytes: number[]): Promise<number> {
  const COUNT = 50_000;
  const { instance } = await WebAssembly.instantiate(new Uint8Array(bytes));
  let best = Infinity;
  for (const deadline = performance.now() + 2000; performance.now() < deadline; ) {
    const start = performance.now();
    (instance.exports.run as (count: number, x: number) => void)(COUNT, 1 + 1e-9);
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / (24 * COUNT);
}

export async function arithmetic({ page }: Bench): Promise<void> {
  const [counts, [time = Number.NaN]] = [await countsPerCellAndStage(), await inWasm(page, [[SIMD, waves(CELLS)]])];
  const rows = [];
  for (const [unit, { names, sample }] of Object.entries(UNITS)) {
    const count = names.reduce((sum, name) => sum + (counts[name] ?? 0), 0);
    const least = count * (await page.evaluate(nanosecondsPerOperation, peakModule(sample)));
    rows.push([unit, count, least, least / time]);
  }
  const header = ["operations", "per cell and stage", "ns at the unit's peak", "share of the measured time"];
  print("RI-WENO's arithmetic in wasm", header, rows);
}

const KERNELS = {
  "WENO for the three shared variables": /both_faces/,
  "WENO for the fourth": /both_sides/,
  "its frame and projection": />::project/,
  "roots, Riemann flux and its check": />::solve/,
  "flux correction and the limiter's check": /correct/,
  "cell fluxes and invariants": /prepare/,
  "Runge–Kutta update": /Sweep|commit/,
  "the rest": /^/,
};

export async function profile({ page }: Bench): Promise<void> {
  const module = `${process.env.CARGO_TARGET_DIR ?? "target"}/wasm32-unknown-unknown/wasm/marangoni.wasm`;
  execFileSync("wasm-bindgen", ["--target", "web", "--out-dir", NAMED_FOLDER, "--out-name", "bindings", module]);
  const run = async ([path, setup]: [string, Setup]) => {
    const solver: typeof import("#solver") = await import(path);
    await solver.default();
    new solver.Simulation(setup).step(8000);
  };
  const session = await page.context().newCDPSession(page);
  await session.send("Profiler.enable");
  await session.send("Profiler.start");
  await page.evaluate(run, ["/named/bindings.js", waves(CELLS)] as [string, Setup]);
  const nodes = (await session.send("Profiler.stop")).profile.nodes.filter(({ callFrame }) => callFrame.url);
  const kernelOf = (name: string) => Object.entries(KERNELS).find(([, pattern]) => pattern.test(name))?.[0];
  const hits = (kernel?: string) =>
    nodes.reduce(
      (sum, node) => sum + (!kernel || kernelOf(node.callFrame.functionName) === kernel ? (node.hitCount ?? 0) : 0),
      0,
    );
  const rows = Object.keys(KERNELS).map((kernel) => [kernel, hits(kernel) / hits()]);
  print("RI-WENO's profile in wasm", ["kernel", "share of the time"], rows);
}
