/** Finds the crates that are linked into the solver's wasm, and the npm packages that the scripts import. */

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export interface Dependency {
  name: string;
  version: string;
  /** As an SPDX expression. */
  licence: string;
  folder: string;
  /** Where anyone can get its source, which the MPL obliges us to say. */
  source: string;
}

const TARGET = "wasm32-unknown-unknown";

function cargo(...words: string[]): string {
  return execFileSync("cargo", [...words, "--locked", "--offline"], { encoding: "utf8", maxBuffer: 1 << 26 });
}

/** `cargo metadata` comes last, since it needs the crates of the tests, which a build does not download. */
function folderOf(name: string, version: string): string {
  const sources = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
  const registries = existsSync(sources) ? readdirSync(sources) : [];
  const found = registries.map((registry) => join(sources, registry, `${name}-${version}`)).find(existsSync);
  if (found) return found;
  const { packages }: { packages: { name: string; version: string; manifest_path: string }[] } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", TARGET),
  );
  const crate = packages.find((crate) => crate.name === name && crate.version === version);
  if (!crate) throw new Error(`The source of ${name} ${version} is missing.`);
  return dirname(crate.manifest_path);
}

/** Macros and build scripts run only in the compiler, and are left out. */
export function crates(): Dependency[] {
  const shape = ["--prefix", "none", "--no-dedupe", "--format", "{p}|{l}"];
  const tree = cargo("tree", "--target", TARGET, "--edges", "normal,no-proc-macro", ...shape);
  const [, ...lines] = new Set(tree.trim().split(/\r?\n/));
  return lines.sort().map((line) => {
    const [, name = "", version = "", licence = ""] = /^(\S+) v([^ |]+).*\|(.*)$/.exec(line) ?? [];
    return {
      name,
      version,
      licence,
      folder: folderOf(name, version),
      source: `https://crates.io/crates/${name}/${version}`,
    };
  });
}

/** What www/ imports, and what that needs in turn. Packages of types hold no code. */
export function npmPackages(): Dependency[] {
  const IMPORT = /^(?!import type )(?:import|.* from) "((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^"]*)?";$/gm;
  const sources = readdirSync("www", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  const imports = sources.flatMap((path) => [...readFileSync(join("www", path), "utf8").matchAll(IMPORT)]);
  const [names, found] = [new Set(imports.map(([, name = ""]) => name).sort()), [] as Dependency[]];
  for (const name of names) {
    const folder = join("node_modules", name);
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const needed of Object.keys(dependencies)) if (!needed.startsWith("@types/")) names.add(needed);
    found.push({
      name,
      version,
      licence: license,
      folder,
      source: `https://www.npmjs.com/package/${name}/v/${version}`,
    });
  }
  return found;
}
