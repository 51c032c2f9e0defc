/** Unpacks and compiles the solver, once for the whole page. */

import { XzReadableStream } from "xz-decompress";
import instantiate from "#solver";
import { NEEDS } from "../ui/browser.ts";

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** A section that declares a function returning a 128-bit vector. */
const SIMD_SECTION = [1, 5, 1, 96, 0, 1, 123];

/** A hidden tab holds up a timer for a second, but not a message. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = resume;
    port2.postMessage(undefined);
  }).finally(() => port1.close());
}

/** A piece in each task, so that the page stays responsive. A `data:` URL would fail under a strict policy. */
function unpack(): Promise<ArrayBuffer> {
  const text = atob(PACKED_SOLVER);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const pieces = new XzReadableStream(new Response(packed).body as ReadableStream<Uint8Array>);
  const paced = new TransformStream({ transform: (piece, out) => nextTask().then(() => out.enqueue(piece)) });
  return new Response(pieces.pipeThrough(paced)).arrayBuffer();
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
