/** The entry of the npm package: the bindings, and an `init` that works in browsers and in Node. */

import load, { type InitInput } from "./bindings.js";

export * from "./bindings.js";

let loading: Promise<void> | undefined;

async function read(): Promise<InitInput> {
  const url = new URL("./bindings_bg.wasm", import.meta.url);
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  return files && url.protocol === "file:" ? files.readFile(url) : url;
}

/**
 * Loads the solver. Await it before any other call; calling it again does nothing.
 * `source` says where `bindings_bg.wasm` is, if not beside this module.
 */
export function init(source?: InitInput): Promise<void> {
  loading ??= Promise.resolve(source ?? read())
    .then(async (found) => {
      await load({ module_or_path: found });
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

export default init;
