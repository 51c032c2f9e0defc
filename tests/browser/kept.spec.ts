import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as solver from "../../pkg/bindings.js";
import { choose, expect, goTo, input, press, reaches, saved, test } from "./support.ts";

solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

const ROWS = 6000;
const THICKNESS = Array.from({ length: ROWS }, (_, n) => 2 + Math.sin(n / 3000));
const TABLE = `x f b g q\n${THICKNESS.map((f, n) => `${n / 1000} ${f} 0.5 2 0.5`).join("\n")}\n`;

async function openTable(page, visit) {
  await visit("view=editor&problem=sod&endTime=0.001", "ready");
  await choose(page, { "long.dat": TABLE });
  await expect(page).toHaveURL(/kept=initial:/);
}

async function expectTable(page) {
  const { initial } = JSON.parse((await saved(page, "Setup")).bytes);
  expect(initial.f.join() === THICKNESS.join()).toBe(true);
}

/** Storing goes on behind the page's back, and a test is quicker to reload than a user. */
function stored(page, prefix) {
  const keys = () =>
    new Promise((resolve) => {
      indexedDB.open("marangoni").onsuccess = ({ target: { result } }) => {
        result.transaction("values").objectStore("values").getAllKeys().onsuccess = (event) =>
          resolve(event.target.result);
        result.close();
      };
    });
  return expect.poll(() => page.evaluate(keys)).toContainEqual(expect.stringMatching(prefix));
}

test("a long table survives tabs, Back, reloads and parking", async ({ page, visit }) => {
  await openTable(page, visit);
  await goTo(page, "Watch");
  await reaches(page, "finished");
  expect(page.url().length).toBeLessThan(400);
  await goTo(page, "Riemann");
  await stored(page, "^parked");
  await page.reload();
  await expect(page.getByText("This view cannot show your setup")).toBeVisible();
  await page.goBack();
  await expect(page.locator(".stage")).toHaveAttribute("data-view", "solution");
  await page.reload();
  await expectTable(page);

  await visit(page.url().split("#")[1].replace("initial:", "initial:other"));
  await expect(page.getByRole("alert").filter({ hasText: "this browser does not have them" })).toBeVisible();
  await expect(page).toHaveURL(/initial:other/);
});

test("without storage the page says so, and Share's files hold the table", async ({ page, visit }, info) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("The operation is insecure.", "SecurityError");
    };
  });
  await openTable(page, visit);
  await expect(page.getByRole("alert").filter({ hasText: "would not store your data" })).toBeVisible();
  await goTo(page, "Watch");
  await reaches(page, "finished");
  await press(page, "Share");
  await expect(page.getByText("too large for a link")).toBeVisible();
  await expect(input(page, "Link")).toHaveCount(0);
  writeFileSync(info.outputPath("copy.html"), (await saved(page, "Save as an offline HTML file")).bytes);
  writeFileSync(info.outputPath("notes.html"), (await saved(page, "Save the element for notes or slides")).bytes);
  await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  const demo = page.locator("marangoni-demo");
  await expect(demo).toHaveAttribute("state", "finished");
  expect(await demo.evaluate((demo) => demo.fullSetup.initial.f.length)).toBe(ROWS);
  await page.goto(pathToFileURL(info.outputPath("copy.html")).href);
  await expect(page).toHaveURL(/kept=initial:/);
  await page.reload();
  await expectTable(page);
});

test("a link that holds a table itself still opens", async ({ page, visit }) => {
  const x = Array.from({ length: 2000 }, (_, n) => n);
  const initial = JSON.stringify({ x, f: x.map((x) => 1 + x / 1999), b: 1, g: 1, q: 1 });
  await visit(`v=1&domain=[0,1999]&cells=50&endTime=1&time=0&initial=${encodeURIComponent(initial)}`, "ready");
  await expect(page.getByRole("img", { name: /^f, .* from 1.01 to 1.99/ })).toBeVisible();
  await expect(page).toHaveURL(/kept=initial:/);
});

test("a file's state and the files to check survive a reload", async ({ page, visit }) => {
  const simulation = new solver.Simulation({ problem: "sod", cells: 20 });
  simulation.advanceTo(1);
  await visit("view=editor", "ready");
  await choose(page, { "mine.npz": simulation.export("npz") });
  await expect(page).toHaveURL(/resume=/);
  await stored(page, "^state");
  await page.reload();
  await expect(page.locator(".resumption")).toContainText("continues from the state in mine.npz");

  await goTo(page, "Check your code");
  await expect(page.locator(".drop")).toBeVisible();
  await choose(page, { "mine.csv": simulation.export("csv") });
  await stored(page, "^files");
  await page.reload();
  await expect(page.locator("tbody")).toContainText("mine.csv");
});
