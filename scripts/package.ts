/** Completes `pkg/`, which holds the bindings, as an npm package. */

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { crates } from "./dependencies.ts";
import { BANNER, fromCargo, notices } from "./notices.ts";

/** The manual and what it links to, so that the README's links work without a network. */
const COPIED = ["docs", "course", "examples", "CITATION.cff", "CONTRIBUTING.md"];

execFileSync("tsc", ["--project", "www/package"], { stdio: "inherit" });
for (const path of COPIED) {
  rmSync(`pkg/${path}`, { recursive: true, force: true });
  cpSync(path, `pkg/${path}`, { recursive: true });
}
const licences = notices(crates());

const description = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((key) => [key, fromCargo(key)])),
  type: "module",
  engines: { node: ">=20" },
  main: "./marangoni.js",
  types: "./marangoni.d.ts",
  exports: {
    ".": { types: "./marangoni.d.ts", default: "./marangoni.js" },
    "./bindings_bg.wasm": "./bindings_bg.wasm",
  },
  files: ["*.js", "*.d.ts", "*.wasm", ...Object.keys(licences), ...COPIED],
};
const files = {
  ...licences,
  "marangoni.js": BANNER + readFileSync("pkg/marangoni.js", "utf8"),
  "README.md": readFileSync("docs/javascript.md", "utf8").replace(/\]\((?![a-z]+:|#)/g, "](docs/"),
  "package.json": `${JSON.stringify(description, null, 2)}\n`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(`pkg/${name}`, text);
