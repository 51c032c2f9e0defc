/// <reference lib="esnext.disposable" preserve="true" />

/** The entry of the npm package: the bindings, and an `init` that works in browsers and in Node. */

import load, { type InitInput } from "./bindings.js";

export * from "./bindings.js";

let loading: Promise<void> | undefined;

/** Bundlers for browsers must not see the import, which is for the versions of Node without `getBuiltinModule`. */
async function nodeFiles(): Promise<typeof import("node:fs/promises")> {
  const name = "node:fs/promises";
  return process.getBuiltinModule?.(name) ?? import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

async function loadOwn(): Promise<void> {
  const url = new URL("./bindings_bg.wasm", import.meta.url);
  // Before version 8, Vite's dev server moves this module into its cache, and leaves the wasm behind.
  url.pathname = url.pathname.replace("/node_modules/.vite/deps/", "/node_modules/marangoni/");
  try {
    const onDisk = url.protocol === "file:" && globalThis.process?.versions?.node;
    await load({ module_or_path: onDisk ? await (await nodeFiles()).readFile(url) : url });
  } catch (cause) {
    const advice = "If bindings_bg.wasm is elsewhere, pass its URL or its bytes to init().";
    throw new Error(`The solver cannot be loaded from ${url} (${cause}). ${advice}`, { cause });
  }
}

async function loadFrom(source: InitInput): Promise<void> {
  await load({ module_or_path: await source });
}

/**
 * Loads the solver. Await it before any other call; calling it again does nothing.
 * `source` says where `bindings_bg.wasm` is, if not beside this module.
 */
export function init(source?: InitInput): Promise<void> {
  loading ??= (source ? loadFrom(source) : loadOwn()).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

export default init;
