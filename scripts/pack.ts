/** Packs the solver for the scripts. www/engine/solver.ts unpacks it. */

import sevenZip from "7z-wasm";

/** As xz, which makes wasm a fifth smaller than gzip does. */
export async function pack(module: Uint8Array): Promise<Buffer> {
  const { FS, callMain } = await sevenZip({ print() {} });
  FS.writeFile("solver", module);
  callMain(["a", "-txz", "-mx=9", "solver.xz", "solver"]);
  return Buffer.from(FS.readFile("solver.xz"));
}
