import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { posix } from "node:path";
import { expect, press, saved, test } from "../browser/support.ts";

const read = (path) => readFileSync(path, "utf8");
const run = (command, ...values) => execFileSync(command, values, { encoding: "utf8", stdio: "pipe" });
const BANNER = /\/\*! Marangoni [ -~]*MIT OR Apache-2\.0[ -~]*THIRD-PARTY-NOTICES\.txt[ -~]*\*\//;

test("the notices name what is in the wasm and the scripts, and no tool or folder of the build", () => {
  const [site, solver] = ["dist", "pkg"].map((folder) => read(`${folder}/THIRD-PARTY-NOTICES.txt`));
  // The places of panics name the crates that they are in.
  const traces = [...read("pkg/bindings_bg.wasm").matchAll(/\/([\w-]+)-\d+\.\d+\.\d+\/src\//g)].map(([, name]) => name);
  expect(traces).toContain("serde_json");
  for (const text of [site, solver]) {
    for (const name of [...new Set(traces), "Rust Project Developers", "Mike Bostock"]) expect(text).toContain(name);
    for (const absent of ["serde_derive", "clap", "esbuild", "7z-wasm", `${homedir()}/`])
      expect(text).not.toContain(absent);
  }
  const { version } = JSON.parse(read("node_modules/mediabunny/package.json"));
  expect(site).toContain(`mediabunny ${version} (MPL-2.0), https://www.npmjs.com/package/mediabunny/v/${version}`);
  expect(site).toContain(read("node_modules/mediabunny/LICENSE").replaceAll("\r", "").trim());
  expect(site).toMatch(/xz-decompress .*\(MIT\).*Igalia/s);
  expect(solver).not.toMatch(/mediabunny|xz-decompress/);
});

test("each script starts with the banner, and the offline copy keeps it", async ({ page, visit }) => {
  const scripts = readdirSync("dist").flatMap((name) => (/\.m?js$/.test(name) ? `dist/${name}` : []));
  for (const path of [...scripts, "pkg/marangoni.js"]) expect(read(path).search(BANNER), path).toBe(0);
  await visit("problem=sod&cells=20");
  await press(page, "Share");
  const copy = String((await saved(page, "Save as an offline HTML file")).bytes);
  expect(copy.search(BANNER)).toBeGreaterThan(0);
  expect(copy.search(/Mediabunny: .* MPL-2\.0\. Its source is at https:/)).toBeGreaterThan(0);
});

test("the npm package and the crate hold their licences, the citation, and all that their pages link to", () => {
  const npm = JSON.parse(run("npm", "pack", "--dry-run", "--json", "./pkg"))[0].files.map(({ path }) => path);
  const crate = run("cargo", "package", "--list", "--allow-dirty", "--offline").split("\n");
  expect(npm).toContain("THIRD-PARTY-NOTICES.txt");
  for (const [folder, files] of Object.entries({ pkg: npm, ".": crate })) {
    const linksOf = (page) =>
      [...read(`${folder}/${page}`).matchAll(/\]\((?![a-z]+:)([^)#]+)/g)].map(([, to]) => posix.join(page, "..", to));
    expect(linksOf("README.md")).toContain("docs/files.md");
    const links = files.filter((path) => path.endsWith(".md")).flatMap(linksOf);
    const wanted = [...links, "LICENSE-MIT", "LICENSE-APACHE", "CITATION.cff"];
    expect(wanted.filter((path) => !files.includes(path))).toEqual([]);
  }
  expect(read("CITATION.cff")).toContain(`\nversion: ${JSON.parse(read("pkg/package.json")).version}\n`);
});
