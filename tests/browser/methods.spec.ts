import { expect, input, press, reaches, table, test } from "./support.ts";

test("the fastest settings are ordinary keys, which follow the problem and the history", async ({ page, visit }) => {
  const settings = input(page, "Settings");
  await visit("problem=smooth-wave&cells=20");
  await expect(settings).toHaveValue("paper");
  await settings.selectOption("fastest");
  await expect(page).toHaveURL(/order=15/);
  await input(page, "Problem").selectOption("sod");
  await expect(page).toHaveURL(/problem=sod&limiter=superbee&scheme=muscl&sharpen=true&cells=20/);
  await expect(page.locator(".departures")).toHaveText("Superbee, sharpened contacts");
  await press(page, "More");
  await input(page, "Sharpen contacts").uncheck();
  await expect(settings).toHaveValue("");
  await page.goBack();
  await expect(settings).toHaveValue("fastest");
  await input(page, "Problem").selectOption("dam-break");
  await expect(input(page, "Sharpen contacts")).toHaveCount(0);
  await settings.selectOption("paper");
  await expect(page).toHaveURL(/problem=dam-break&cells=20(?!.*scheme)/);
});

test("in the plane the fastest settings give up the symmetry of the sweeps, and say so", async ({ page, visit }) => {
  await visit("problem=radial-dam-break&cells=24");
  await input(page, "Settings").selectOption("fastest");
  await expect(page).toHaveURL(/symmetric=false/);
  await expect(page.locator(".departures")).toHaveText("CFL = 0.7, Strang splitting");
  await press(page, "More");
  await input(page, "Symmetric sweeps").check();
  await expect(page).toHaveURL(/scheme=muscl(?!.*symmetric)/);
});

test("methods that coincide run once, and order 15 runs only if it is named", async ({ page, visit }) => {
  const runs = async () => [...new Set((await table(page)).map(({ Run }) => Run))];
  await visit("view=convergence&problem=dam-break&grids=20,40&values=ri&vary=scheme");
  await press(page, "Which method is fastest?");
  await expect.poll(runs).toEqual(["The paper's settings", "Fastest RI-WENO", "Fastest here (MUSCL)"]);
  await reaches(page, "finished");
  await visit("view=compare&problem=euler-sod&cells=20&vary=sharpen");
  expect(await runs()).toEqual(["Not sharpened", "Sharpened"]);
  await visit("view=compare&problem=euler-sod&cells=20&vary=order");
  await expect(page).toHaveURL(/values=5,3,7,1(&|$)/);
});
