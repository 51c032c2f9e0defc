import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, expectNear, test } from "../browser/support.ts";

const PROGRAM = `import { init, Simulation } from "marangoni";
await init();
const simulation = new Simulation({ problem: "smooth-wave", scheme: "cp", cells: 20 });
simulation.advanceTo(simulation.endTime);
console.log(String(simulation.errors("f")?.l1));
`;

test("the packed package works in an empty project: in Node, with types, and through Vite", async ({ page, host }) => {
  const project = mkdtempSync(join(tmpdir(), "marangoni-"));
  const run = (command, ...values) => execFileSync(command, values, { cwd: project, encoding: "utf8" }).trim();
  const write = (name, text) => writeFileSync(join(project, name), text);
  try {
    write("package.json", '{"type": "module"}');
    run("npm", "install", "--offline", "--no-audit", run("npm", "pack", "--silent", resolve("pkg")));

    write("main.js", PROGRAM);
    expectNear(Number(run("node", "main.js")), 2.378658e-3, 0.02);
    // Node 21 and 22.0 to 22.2 lack this function, as do the versions before 20.16.
    write("older.cjs", "delete process.getBuiltinModule;");
    expectNear(Number(run("node", "--require", "./older.cjs", "main.js")), 2.378658e-3, 0.02);
    write("example.js", /```js\n(.*?)```/s.exec(readFileSync("docs/javascript.md", "utf8"))[1]);
    expect(run("node", "example.js")).toContain("5");

    write("typed.ts", `${PROGRAM}// @ts-expect-error\nnew Simulation({ scheme: "weno" });\n`);
    run("tsc", "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts");

    write("index.html", '<script type="module" src="./main.js"></script>');
    run("vite", "build", "--base", "./");
    const site = await host({ folders: { "/app/": join(project, "dist") }, types: { ".wasm": "text/plain" } });
    const logged = page.waitForEvent("console", (message) => message.type() === "log");
    await page.goto(new URL("/app/", site).href);
    expectNear(Number((await logged).text()), 2.378658e-3, 0.02);
  } finally {
    rmSync(project, { recursive: true });
  }
});

test("init finds the wasm from the cache of Vite's dev server, and elsewhere says what to do", async ({
  page,
  host,
}) => {
  const scripts = ["marangoni.js", "bindings.js"];
  const moved = (folder) => scripts.map((name) => [`${folder}/${name}`, readFileSync(`pkg/${name}`, "utf8")]);
  // As Vite 7 does, the server answers with its page where there is no file.
  const pages = { "index.html": "<!doctype html>", "elsewhere/bindings_bg.wasm": "<!doctype html>" };
  const site = await host({
    folders: { "/a/course/node_modules/marangoni/": "pkg" },
    pages: { ...pages, ...Object.fromEntries(["node_modules/.vite/deps", "elsewhere"].flatMap(moved)) },
  });
  await page.goto(site);
  const cells = (folder, source) =>
    page.evaluate(
      async ([module, source]) => {
        const { init, Simulation } = await import(module);
        await init(source);
        return new Simulation({ problem: "sod", cells: 20 }).x().length;
      },
      [`${site}${folder}/marangoni.js`, source],
    );
  expect(await cells("node_modules/.vite/deps")).toBe(20);
  await expect(cells("elsewhere")).rejects.toThrow(/elsewhere\/bindings_bg\.wasm .* pass its URL or its bytes/);
  expect(await cells("elsewhere", `${site}node_modules/marangoni/bindings_bg.wasm`)).toBe(20);
});

test("no dependency is compiled when it is installed, and the lock names no registry", () => {
  const packages = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);
  const having = (key) =>
    packages.filter(([, about]) => about[key]).map(([path]) => path.split("node_modules/").at(-1));
  // Both come with their binaries.
  expect(having("hasInstallScript").filter((name) => !["esbuild", "fsevents"].includes(name))).toEqual([]);
  expect(having("resolved")).toEqual([]);
});
