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
    write("example.js", /```js\n(.*?)```/s.exec(readFileSync("docs/javascript.md", "utf8"))[1]);
    expect(run("node", "example.js")).toContain("5");

    write("typed.ts", `${PROGRAM}// @ts-expect-error\nnew Simulation({ scheme: "weno" });\n`);
    run("tsc", "--strict", "--noEmit", "--module", "nodenext", "--target", "esnext", "typed.ts");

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
