/** Makes the site's scripts, each with the solver and the worker inside it, and writes the manual and the course. */

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import temml from "temml";
import { catalogue, describe as described, initSync } from "#solver";
import { bundle, minifyCss } from "./compile.ts";
import { books, FOLDERS } from "./manual.ts";
import { BANNER, notices, withBanner } from "./notices.ts";
import { pack } from "./pack.ts";
import { forFigures } from "./trim.ts";

const OUT = "www/generated";

/** MathML for each piece of TeX in the solver's catalogue. */
function typesetCatalogue(): Record<string, string> {
  const statements = catalogue().accounts.flatMap(({ line, plane, terms, symbols }) => [
    ...line,
    ...plane,
    ...terms,
    ...symbols,
  ]);
  const pieces = statements.flatMap(({ tex }) => tex);
  return Object.fromEntries(pieces.map((tex) => [tex, temml.renderToString(tex, { throwOnError: true })]));
}

/** The names of the fields that any preset has. */
function fieldNames(): string[] {
  const fields = catalogue().problems.flatMap(({ id }) => described({ problem: id }).fields);
  return [...new Set(fields.map(({ id }) => id))];
}

/** A page with its scripts inside it, for hosts that refuse a frame's requests for other files. */
function withScripts(html: string, scripts: Record<string, string>): string {
  return html.replace(/<script src="(.+?)">/g, (_, name: string) => `<script>${BANNER}${scripts[name]}`);
}

const solver = readFileSync("pkg/bindings_bg.wasm");
initSync({ module: solver });
const WORKER_SOURCE = await bundle("www/worker/main.ts");
const carrying = async (module: Uint8Array) => ({
  PACKED_SOLVER: (await pack(module)).toString("base64"),
  WORKER_SOURCE,
});
const inside = await carrying(forFigures(solver));
const framed = {
  "embed.js": await bundle("www/embed/element.ts", inside),
  "frame.js": await bundle("www/embed/frame.ts"),
};
const files = {
  ...notices(),
  "page.js": await bundle(
    "www/page/main.ts",
    { ...(await carrying(solver)), TYPESET: typesetCatalogue() },
    { banner: { js: "(function pageScript(){" }, footer: { js: "})()" } },
  ),
  ...framed,
  "figure.html": withScripts(readFileSync("www/embed.html", "utf8").replace(/ *<link rel="icon".*\n/, ""), framed),
  "widget.mjs": await bundle("www/widget/main.ts", { ...inside, FIELD_NAMES: fieldNames() }, { format: "esm" }),
  "lesson.js": await bundle("www/lesson/main.ts", inside),
  "lesson.html": readFileSync("www/lesson.html"),
  "limiters.html": readFileSync("www/limiters.html"),
  "lesson.css": await minifyCss("www/styles/lesson.css"),
  "manual/manual.css": await minifyCss("www/styles/manual.css"),
  ...books(),
};
for (const folder of FOLDERS) {
  rmSync(`${OUT}/${folder}`, { recursive: true, force: true });
  mkdirSync(`${OUT}/${folder}`, { recursive: true });
}
for (const [name, text] of Object.entries(files))
  writeFileSync(`${OUT}/${name}`, /\.m?js$/.test(name) ? withBanner(String(text)) : text);
