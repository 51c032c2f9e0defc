/** Makes the site's scripts, each with the solver and the worker inside it, typesets the lessons, and writes the manual. */

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import lzma from "lzma-native";
import temml from "temml";
import { catalogue, describe as described, initSync } from "#solver";
import { LITERAL_CONTEXT, unpackInto } from "../www/engine/lzma.ts";
import { bundle, minifyCss, squeezed } from "./compile.ts";
import { manual } from "./manual.ts";
import { BANNER, notices, withBanner } from "./notices.ts";
import { withoutReaders } from "./trim.ts";

const OUT = "www/generated";

function typeset(html: string): string {
  return html.replace(/(\$\$?)([^$]+)\1/g, (_, fence: string, tex: string) =>
    temml.renderToString(tex, { displayMode: fence === "$$", throwOnError: true }),
  );
}

const SOLVER = "pkg/bindings_bg.wasm";

/** LZMA makes the solver a fifth smaller than gzip does. The build fails unless the page's decoder gets it back. */
async function packed(wasm: Buffer) {
  const contexts = { lc: LITERAL_CONTEXT, lp: 0, pb: 0 };
  // The library's types leave out these options, and their constants.
  const { MODE_NORMAL, MF_BT4 } = lzma as unknown as Record<string, string>;
  const search = { dictSize: 1 << 22, mode: MODE_NORMAL, mf: MF_BT4, niceLen: 128, depth: 500 };
  const encoder = lzma.createStream("aloneEncoder", { ...contexts, ...search } as lzma.LzmaOptions);
  const HEADER_BYTES = 13;
  const [stream, unpacked] = [(await buffer(encoder.end(wasm))).subarray(HEADER_BYTES), Buffer.alloc(wasm.length)];
  Array.from(unpackInto(unpacked, stream));
  if (!unpacked.equals(wasm)) throw new Error("The packed solver does not unpack to itself.");
  return { PACKED_SOLVER: stream.toString("base64"), SOLVER_BYTES: wasm.length };
}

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

initSync({ module: readFileSync(SOLVER) });
const inside = {
  ...(await packed(readFileSync(SOLVER))),
  WORKER_SOURCE: await bundle("www/worker/main.ts"),
};
const embedded = { ...inside, ...(await packed(withoutReaders(SOLVER))) };
const framed = {
  "embed.js": await bundle("www/embed/element.ts", embedded),
  "frame.js": await bundle("www/embed/frame.ts"),
};
const files = {
  ...notices(),
  "page.js": squeezed(
    await bundle(
      "www/page/main.ts",
      { ...inside, WORKER_SOURCE: squeezed(inside.WORKER_SOURCE), TYPESET: typesetCatalogue() },
      {
        banner: { js: "(function pageScript(){" },
        footer: { js: "})()" },
      },
    ),
  ),
  ...framed,
  "figure.html": withScripts(readFileSync("www/embed.html", "utf8").replace(/ *<link rel="icon".*\n/, ""), framed),
  "widget.mjs": await bundle("www/widget/main.ts", { ...embedded, FIELD_NAMES: fieldNames() }, { format: "esm" }),
  "lesson.js": await bundle("www/lesson/main.ts", inside),
  "lesson.html": typeset(readFileSync("www/lesson.html", "utf8")),
  "limiters.html": typeset(readFileSync("www/limiters.html", "utf8")),
  "lesson.css": await minifyCss("www/styles/lesson.css"),
  "manual/manual.css": await minifyCss("www/styles/manual.css"),
  ...Object.fromEntries(Object.entries(manual()).map(([name, contents]) => [`manual/${name}`, contents])),
};
rmSync(`${OUT}/manual`, { recursive: true, force: true });
mkdirSync(`${OUT}/manual`, { recursive: true });
for (const [name, text] of Object.entries(files))
  writeFileSync(`${OUT}/${name}`, /\.m?js$/.test(name) ? withBanner(String(text)) : text);
