/** The licences that travel with the site and the package. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crates, type Dependency, npmPackages } from "./dependencies.ts";

const NOTICES = "THIRD-PARTY-NOTICES.txt";
const PREFACE = `Marangoni itself is under LICENSE-MIT or LICENSE-APACHE, at your choice. It is built with the
works below, unmodified and under their own terms. The source of each is at the address beside its
name. The text of the Apache License 2.0 is in LICENSE-APACHE.`;

const read = (path: string) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

export const fromCargo = (key: string) => new RegExp(`^${key} = "(.*)"`, "m").exec(read("Cargo.toml"))?.[1];

/** The start of each script. It is ASCII, since the page that loads a script may have any encoding. */
export const BANNER = `/*! Marangoni ${fromCargo("version")}, (c) The Marangoni contributors, ${fromCargo("license")}. For the code of others in it, see ${NOTICES} in its distribution. */\n`;

/** The page saves itself from the text of the function that it is wrapped in, so there the banner goes inside too. */
export function withBanner(script: string): string {
  return BANNER + script.replace(/^(?:"use strict";)?\(function [\w$]+\(\)\{/, (opening) => opening + BANNER);
}

/** Its licences and notices, but not one more copy of the Apache License. Those of a work that has no such file are kept here. */
function terms({ name, licence, folder }: Dependency): string {
  const files = readdirSync(folder).filter((file) => /^((un)?licen[cs]e|copying|copyright|notice)/i.test(file));
  const kept = `scripts/${name}-notice.txt`;
  if (existsSync(kept)) return read(kept).trim();
  if (files.length === 0) throw new Error(`${name} (${licence}) comes without the text of its licence.`);
  const others = files.filter((file) => !/apache/i.test(file)).sort();
  return others.map((file) => read(join(folder, file)).trim()).join("\n\n") || "See LICENSE-APACHE.";
}

/** Works with the same terms share a section. */
function sections(dependencies: Dependency[]): [heading: string, text: string][] {
  const works = new Map<string, string[]>();
  for (const dependency of dependencies) {
    const [{ name, version, licence, source }, text] = [dependency, terms(dependency)];
    works.set(text, [...(works.get(text) ?? []), `${name} ${version} (${licence}), ${source}`]);
  }
  return [...works].map(([text, names]) => [names.join("\n"), text]);
}

/** Files by name. By default they cover the site: the solver, and the packages in its scripts. */
export function notices(dependencies = [...crates(), ...npmPackages()]): Record<string, string> {
  const RULE = "=".repeat(80);
  // Not every toolchain carries the notices of its standard library.
  const rust = ["The Rust standard library (MIT OR Apache-2.0)", read("scripts/rust-notice.txt").trim()];
  const parts = [rust, ...sections(dependencies)].map(([heading, text]) => `${RULE}\n${heading}\n${RULE}\n\n${text}`);
  return {
    ...Object.fromEntries(["LICENSE-MIT", "LICENSE-APACHE"].map((name) => [name, read(name)])),
    // Without the mark, a browser may show the file in a legacy encoding.
    [NOTICES]: `\uFEFF${[PREFACE, ...parts].join("\n\n")}\n`,
  };
}
