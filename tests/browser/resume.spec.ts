import { readFileSync } from "node:fs";
import * as solver from "../../pkg/bindings.js";
import { choose, expect, goTo, input, press, reaches, saved, test, withCores } from "./support.ts";

const { Simulation } = solver;
solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

/** A file whose state the recorded setup would not reach by itself, since another scheme computed it. */
function fileOf(setup, time, format) {
  const first = new Simulation({ ...setup, scheme: "godunov" });
  first.advanceTo(time);
  return Simulation.resumeAs(first.export("npz"), setup).export(format);
}

function finalState(file, changes) {
  const simulation = Simulation.resume(file, changes);
  simulation.step(Infinity);
  return simulation.field("f");
}

async function shownState(page) {
  return Simulation.resume((await saved(page, "NPZ")).bytes).field("f");
}

test("a file at its end opens there, and continues once the end time is raised", async ({ page, visit }) => {
  const file = fileOf({ problem: "smooth-wave", cells: 40, alpha: 2, endTime: 0.5 }, 0.5, "csv");
  await visit("view=editor", "ready");
  await choose(page, { "<b>half.csv": file });
  await expect(page.locator(".resumption")).toContainText("<b>half.csv is at its end time");
  await reaches(page, "finished");
  expect(await shownState(page)).toEqual(finalState(file));

  await input(page, "End time").fill("1");
  await expect(page.locator(".resumption")).toContainText("From t = 0.5 on");
  await reaches(page, "ready");
  await expect(page.locator(".clock")).toContainText("t = 0.500");
  await input(page, "Speed").selectOption("4");
  await press(page, "Play");
  await reaches(page, "finished");
  expect(await shownState(page)).toEqual(finalState(file, { endTime: 1 }));

  await input(page, "Cells").fill("50");
  await expect(page.locator(".resumption")).toContainText(/does not fit.*cells/);
  await page.goto(page.url().replace(/resume=\w+/, "resume=elsewhere"));
  await expect(page.locator(".resumption")).toContainText("A link does not hold the state");
  await press(page, "Forget the file");
  await expect(page.locator(".resumption")).toBeEmpty();
});

test("a plane continues in Watch, on several cores and after a visit to another tab", async ({ page, visit }) => {
  const file = fileOf({ problem: "circular-perturbation", cells: 160, endTime: 0.04 }, 0.03, "npz");
  await withCores(page, 3);
  await visit("view=editor", "ready");
  await choose(page, { "a.npz": file });
  await expect(page.locator(".clock")).toContainText("t = 0.03");
  await press(page, "Watch it");
  await reaches(page, "finished");
  expect(await shownState(page)).toEqual(finalState(file));
  await goTo(page, "Riemann");
  await expect(page.getByText("This view cannot show your setup")).toBeVisible();
  await goTo(page, "Watch");
  await expect(page.locator(".resumption")).toContainText("continues from the state in a.npz");
});

test("a damaged file is refused, and a table's columns can be named", async ({ page, visit }) => {
  await visit("view=editor&problem=sod", "ready");
  const lines = String(Buffer.from(fileOf({ problem: "sod" }, 1, "csv"))).split("\n");
  await choose(page, { "cut.csv": `${lines.slice(0, 103).join("\n")}\n` });
  await expect(page.getByRole("alert").filter({ hasText: "cut.csv: the file ends after 100 of" })).toBeVisible();

  await choose(page, { "a.dat": "0 1 2 3 4\n1 1 2 3 4\n" });
  await input(page, "Column names").fill("x g b f q");
  await input(page, "Column names").press("Enter");
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"f":[3,3]');
});

test("an export of a gas resumes, and a table of one starts a run", async ({ page, visit }) => {
  const file = fileOf({ problem: "euler-sod", cells: 40 }, 0.1, "csv");
  await visit("view=editor", "ready");
  await choose(page, { "gas.csv": file });
  await expect(page.locator(".resumption")).toContainText("From t = 0.1 on");
  await expect(input(page, "Model")).toHaveValue("euler");
  await reaches(page, "ready");
  await input(page, "Speed").selectOption("4");
  await press(page, "Play");
  await reaches(page, "finished");
  const density = async () => Simulation.resume((await saved(page, "NPZ")).bytes).field("rho");
  const expected = Simulation.resume(file);
  expected.step(Infinity);
  expect(await density()).toEqual(expected.field("rho"));

  const values = Array.from({ length: 16 }, (_, i) => 1 + i / 16);
  await choose(page, { "own.csv": `x,rho,u,p\n${values.map((rho, i) => `${i + 0.5},${rho},0,1\n`).join("")}` });
  await expect(input(page, "Initial data")).toHaveValue("table");
  await expect(page.getByRole("img", { name: /^ρ, .*x from 0 to 16; \S+ from 1 to 1\.938/ })).toBeVisible();
});
