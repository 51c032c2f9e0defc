/** Leaves out of the solver what only the full page calls, so that an embedded figure weighs less. */

import binaryen from "binaryen";

/** The exports that read users' files, and those of the editor of equations. */
const PAGE_ONLY = /^(table_|checker_|simulation_resume(As)?$|resumeRemarks$|readSetup$|asSystem$|structure$)/;

export function forFigures(solver: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(solver);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(solver as Uint8Array<ArrayBuffer>)))
    if (PAGE_ONLY.test(name)) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements", "reorder-functions"]);
  return module.emitBinary();
}
