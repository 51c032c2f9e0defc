/** Unpacks and compiles the solver, once for the whole page. */

import instantiate from "#solver";
import { NEEDS } from "../ui/browser.ts";
import { unpackInto } from "./lzma.ts";

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** A section that declares a function returning a 128-bit vector. */
const SIMD_SECTION = [1, 5, 1, 96, 0, 1, 123];

/** The milliseconds for which unpacking may hold this thread. */
const SLICE = 15;

/** A timer would do, but a tab in the background runs only one a second. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

async function unpack(): Promise<BufferSource> {
  const text = atob(PACKED_SOLVER);
  const [packed, wasm] = [new Uint8Array(text.length), new Uint8Array(SOLVER_BYTES)];
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  let rested = performance.now();
  for (const _ of unpackInto(wasm, packed)) {
    if (performance.now() - rested < SLICE) continue;
    await nextTask();
    rested = performance.now();
  }
  return wasm;
}

async function compile(): Promise<WebAssembly.Module> {
  const capable =
    typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array([...EMPTY_MODULE, ...SIMD_SECTION]));
  if (!capable) throw new Error(`This browser lacks WebAssembly SIMD, or has it turned off. ${NEEDS}`);
  // WebKit compiles under any policy, and refuses only to instantiate.
  await WebAssembly.instantiate(new Uint8Array(EMPTY_MODULE)).catch(() => {
    throw new Error("This site's content security policy forbids WebAssembly. Add 'wasm-unsafe-eval' to script-src.");
  });
  const module = await WebAssembly.compile(await unpack());
  await instantiate({ module_or_path: module });
  return module;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Makes `#solver` usable on this thread, and gives the module for workers. */
export function loadSolver(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}
