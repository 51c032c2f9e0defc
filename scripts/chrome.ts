/** Finds the Chrome or Chromium that is installed, and a chromedriver of the same version. */

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";

export interface Program {
  path: string;
  /** The first number of its version. A driver only drives a browser with the same one. */
  major: string;
}

/** The Makefile's folder of tools. */
export const TOOLS = process.env.TOOLS ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "marangoni");

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const APPLICATIONS = ["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
/** Where scripts/setup-browser.ts notes a browser that it had to download. */
export const DOWNLOADED = join(TOOLS, "browser");

/** Ubuntu's packages are short scripts that start a snap, which cannot read the tests' temporary files. */
function isSnap(path: string): boolean {
  if (basename(realpathSync(path)) === "snap") return true;
  return statSync(path).size < 20_000 && readFileSync(path, "latin1").includes("/snap/bin/");
}

/** Those of these files that run and tell their version. */
function* programs(paths: (string | undefined)[]): Generator<Program> {
  for (const path of paths) {
    if (!path || !existsSync(path) || !statSync(path).isFile() || isSnap(path)) continue;
    const major = /(\d+)\.\d+\.\d+/.exec(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
    if (major) yield { path, major };
  }
}

function onPath(names: string[], { PATH = "" }: NodeJS.ProcessEnv): string[] {
  return names.flatMap((name) => PATH.split(delimiter).map((folder) => resolve(folder, name)));
}

/** `CHROME` names one, in place of the search. */
export function findBrowser(env = process.env): Program | undefined {
  const downloaded = existsSync(DOWNLOADED) ? readFileSync(DOWNLOADED, "utf8") : undefined;
  const [found] = programs(env.CHROME ? [env.CHROME] : [...onPath(BROWSERS, env), ...APPLICATIONS, downloaded]);
  if (env.CHROME && !found) throw new Error(`CHROME is ${env.CHROME}, which is not a browser that tells its version.`);
  return found;
}

/** The same engine without its windows, which opens pages much sooner. It is not looked for if `CHROME` names a browser. */
export function findShell(env = process.env): Program | undefined {
  const [found] = programs(env.CHROME ? [] : onPath(SHELLS, env));
  return found;
}

export function findDriver(browser: Program, env = process.env): Program | undefined {
  return [...programs(onPath(["chromedriver"], env))].find(({ major }) => major === browser.major);
}
