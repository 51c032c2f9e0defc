import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "@playwright/test";

const folderOf = (file) => file.split(sep)[0];

/** The files that each script imports, types included, by their paths within www/. */
const imports = new Map(
  readdirSync("www", { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && folderOf(file) !== "generated")
    .map((file) => {
      const found = readFileSync(join("www", file), "utf8").matchAll(/\b(?:from |import |import\()"(\.[^"]+)"/g);
      return [file, [...found].map(([, path]) => join(dirname(file), path))];
    }),
);

/** The folders in the order of the manual's table. */
function documentedLayers() {
  const [, table] = readFileSync("docs/architecture.md", "utf8").match(/^\| folder in `www\/`.*\n((?:\|.*\n)+)/m);
  return [...table.matchAll(/^\| `(\w+)\/`/gm)].map(([, folder]) => folder);
}

function circlesIn(graph) {
  const circles = [];
  const visited = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test("the manual lists every folder of www/, and each imports only from those above it", () => {
  const layers = documentedLayers();
  expect(layers.toSorted()).toEqual([...new Set([...imports.keys()].map(folderOf))].sort());
  const rank = (file) => layers.indexOf(folderOf(file));
  const pairs = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(pairs.length).toBeGreaterThan(300);
  expect(pairs.filter(([file, target]) => rank(target) > rank(file))).toEqual([]);
});

test("no imports go in a circle", () => {
  expect(circlesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b → c → b"]);
  expect(circlesIn(imports)).toEqual([]);
});
