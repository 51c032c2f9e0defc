/** Runs the benchmarks that are named, or all that need no Fortran. docs/performance.md has the method. */

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { initSync } from "#solver";
import { launchOptions, serve } from "../scripts/browser.ts";
import { arithmetic, NAMED_FOLDER, profile } from "./arithmetic.ts";
import { entropy } from "./entropy.ts";
import { frames } from "./frames.ts";
import { ground, raceOverBed } from "./ground.ts";
import { memory, plane, SCALAR_FOLDER, schemes } from "./kernel.ts";
import { laws } from "./laws.ts";
import { lubrication } from "./lubrication.ts";
import { site } from "./page.ts";
import { paperPlanes, quadrants } from "./planar.ts";
import { race } from "./race.ts";
import type { Bench } from "./report.ts";
import { typed } from "./typed.ts";

const USUAL = {
  schemes,
  laws,
  typed,
  entropy,
  ground,
  lubrication,
  arithmetic,
  profile,
  plane,
  memory,
  paperPlanes,
  site,
  frames,
};
const ALL: Record<string, (bench: Bench) => Promise<void>> = { ...USUAL, race, raceOverBed, quadrants };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = names.find((name) => !(name in ALL));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(ALL).join(", ")}.`);

initSync({ module: readFileSync("pkg/bindings_bg.wasm") });
const server = await serve({
  folders: { "/site/": "dist", "/pkg/": "pkg", "/scalar/": SCALAR_FOLDER, "/named/": NAMED_FOLDER },
  pages: { "/index.html": "" },
  // These give the page a finer clock. The solver uses nothing else that they allow.
  headers: { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" },
});
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(server.url);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Chromium ${browser.version()}`);
  for (const name of names) await ALL[name]?.({ browser, page, url: server.url });
} finally {
  await browser.close();
  server.close();
}
