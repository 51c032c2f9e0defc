/** Completes `pkg/`, which holds the bindings, as an npm package. */

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";

const manifest = readFileSync("Cargo.toml", "utf8");
const fromCargo = (key: string): string | undefined => new RegExp(`^${key} = "(.*)"`, "m").exec(manifest)?.[1];

execFileSync("tsc", ["--project", "www/package"], { stdio: "inherit" });
for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(name, `pkg/${name}`);
copyFileSync("docs/javascript.md", "pkg/README.md");

const description = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((key) => [key, fromCargo(key)])),
  type: "module",
  engines: { node: ">=20.16" },
  main: "./marangoni.js",
  types: "./marangoni.d.ts",
  exports: {
    ".": { types: "./marangoni.d.ts", default: "./marangoni.js" },
    "./bindings_bg.wasm": "./bindings_bg.wasm",
  },
  files: ["*.js", "*.d.ts", "*.wasm", "LICENSE-*"],
};
writeFileSync("pkg/package.json", `${JSON.stringify(description, null, 2)}\n`);
