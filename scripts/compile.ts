/** Compiles scripts and style sheets for browsers. */

import { readFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";

/** The oldest browsers that are supported. www/ui/browser.ts turns away those before them. */
const BROWSERS = ["chrome110", "firefox115", "safari16.4"];
/** Far older ones must still be able to read a script, so that it can tell them so. */
const SYNTAX = ["es2018", "firefox63"];

export const minifyCss = async (path: string) =>
  (await transform(readFileSync(path), { loader: "css", minify: true, target: BROWSERS })).code;

const cssAsText: Plugin = {
  name: "css-as-text",
  setup: (build) =>
    build.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await minifyCss(path), loader: "text" })),
};

export async function bundle(
  entry: string,
  constants: Record<string, unknown> = {},
  more: BuildOptions = {},
): Promise<string> {
  // The bindings look for their wasm beside themselves only when they are not handed it.
  const all = { "import.meta.url": "", ...constants };
  const define = Object.fromEntries(Object.entries(all).map(([name, value]) => [name, JSON.stringify(value)]));
  const options = {
    bundle: true,
    minify: true,
    format: "iife",
    target: SYNTAX,
    plugins: [cssAsText],
  } satisfies BuildOptions;
  const { outputFiles } = await build({ ...options, ...more, entryPoints: [entry], define, write: false });
  return outputFiles.map((file) => file.text).join("");
}
