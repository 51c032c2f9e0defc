/** The solver without what only the full page needs, for the element's script. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The exports that read users' files. An element opens none. */
const READERS = /^(__wbg_)?table_|^simulation_resume(As)?$|^resumeRemarks$/;
const FEATURES = ["bulk-memory", "simd", "nontrapping-float-to-int", "reference-types", "multivalue", "sign-ext"];

export function withoutReaders(path: string): Buffer {
  const names = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(path))).map(({ name }) => name);
  const graph = names.filter((name) => !READERS.test(name)).map((name) => ({ name, export: name, root: true }));
  const folder = mkdtempSync(join(tmpdir(), "marangoni-"));
  const [graphFile, output] = [join(folder, "graph.json"), join(folder, "trimmed.wasm")];
  try {
    writeFileSync(graphFile, JSON.stringify(graph));
    const flags = FEATURES.map((feature) => `--enable-${feature}`);
    execFileSync("wasm-metadce", [path, "--graph-file", graphFile, "--output", output, ...flags]);
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
