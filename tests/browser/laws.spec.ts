import { expect, expectNear, input, MOVING, press, reaches, saved, table, test, type } from "./support.ts";

const plot = (page, name) => page.getByRole("img", { name });
const legend = (page) => page.locator(".legend li");
const expectNoAlert = (page) => expect(page.locator(".alert:not(:empty), .fault:not(:empty)")).toHaveCount(0);

test("Watch draws each law's own variables, and nothing of the films", async ({ page, visit }) => {
  await visit("problem=sod&cells=50&alpha=2&scheme=cri&panels=films,q&ranges=q:0:3");
  await expect(input(page, "Problem").locator("optgroup").first()).toHaveAttribute("label", "The paper's system");
  await input(page, "Problem").selectOption("euler-sod");
  await expect(plot(page, /^ρ, density.*Exact from 0\.125 to 1;/)).toBeVisible();
  await expect(page.locator("canvas")).toHaveCount(3);
  await expect(input(page, "γ")).toHaveValue("1.4");
  await expect(input(page, "α")).toHaveCount(0);
  await reaches(page, "finished");
  expect(String((await saved(page, "CSV with exact")).bytes)).toMatch(/^.run,t,x,rho,u,p,.*exact_rho/);

  await input(page, "Problem").selectOption("double-well");
  await type(page, "f(u), flux", "u^2/2");
  await expect(page.locator(".departures")).toHaveText("f(u) = u^2/2");
  await expect(page.locator("canvas")).toHaveCount(1);
  await expectNoAlert(page);
});

test("a wave of water has its exact solution until it breaks", async ({ page, visit }) => {
  await visit("view=compare&problem=swell&endTime=5&cells=50&values=muscl&time=0.5", "ready");
  await expect(legend(page)).toHaveText(["MUSCL", "Exact"]);
  await input(page, "Time").press("End");
  await expect(legend(page)).toHaveText(["MUSCL", /^Reference/]);
});

test("water in the plane has a relief and takes the brush", async ({ page, visit }) => {
  await visit("problem=radial-dam-break&cells=24&scheme=muscl&relief=on&time=0", "ready");
  const velocity = plot(page, /^v, velocity along y/);
  const relief = plot(page, /^The depth, in relief/);
  await expect(velocity).toBeVisible();
  const place = await relief.boundingBox();
  await input(page, "Brush").selectOption("h");
  expect(await relief.boundingBox()).toEqual(place);
  await relief.click();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"add":"h"');
});

test("Compare has runs that suit the law, and only a scheme without a limiter rings", async ({ page, visit }) => {
  await visit("view=compare&cells=50");
  await input(page, "Problem").selectOption("square-wave");
  await expect(legend(page)).toHaveText(["WENO (CFL 0.4)", "MUSCL (CFL 0.9)", "Godunov (CFL 0.4)", "Exact"]);
  await input(page, "Compare by").selectOption("limiter");
  await expect(page.locator("tbody tr")).toHaveCount(5);
  await reaches(page, "finished");
  const ringing = (await table(page)).filter((row) => row["Excess variation"] > 1e-12);
  expect(ringing.map(({ Run }) => Run)).toEqual(["No limiter (Lax–Wendroff)"]);
  await input(page, "Problem").selectOption("vector-front");
  await expect(input(page, "Compare by")).toHaveValue("scheme");
  await expectNoAlert(page);
});

test("Sweep goes from law to law with the parameters of each", async ({ page, visit }) => {
  await visit("view=sweep&cells=40&vary=beta");
  for (const [problem, first] of [
    ["euler-sod", "γ = 1.4"],
    ["sonic-fan", "10 cells"],
    ["green-light", "v = 0.25"],
    ["sod", "k = 0.25"],
  ]) {
    await input(page, "Problem").selectOption(problem);
    await expect(legend(page).first()).toHaveText(first);
    await expect(page.getByRole("button", { name: "Problem 6, k < 1" })).toHaveCount(problem === "sod" ? 1 : 0);
    await expectNoAlert(page);
  }
});

test("the explorer has the planes of each law, and its handles move the right variables", async ({ page, visit }) => {
  await visit("view=riemann&family=4", "ready");
  await input(page, "Problem").selectOption("euler-sod");
  await expect(plot(page, /^Pressure and velocity; u against p/)).toBeVisible();
  // Toro's first test.
  const [fan] = await table(page);
  expectNear(fan.p, 0.30313, 1e-5);
  expectNear(fan.u, 0.92745, 1e-5);
  await page.getByRole("button", { name: /^R: .*at p/ }).press("Shift+ArrowRight");
  await expect(input(page, "p right")).toHaveValue("0.25");
  await expect(input(page, "ρ right")).toHaveValue("0.125");

  await input(page, "Problem").selectOption("water-flood");
  await expect(plot(page, /^The flux and its hull/)).toBeVisible();
  await expect(page.locator(".handle")).toHaveCount(2);
  // The shock is the chord from 0 that touches the flux, at u = 1/√3.
  expectNear((await table(page))[1].Speed, (1 + Math.sqrt(3)) / 2, 1e-5);
  await page.getByRole("button", { name: /^L: / }).press("Shift+ArrowRight");
  await expect(input(page, "u left")).toHaveValue("1");
  await expectNoAlert(page);
});

test("the editor has sound data of every kind for every model", async ({ page, visit }) => {
  await visit("view=editor&problem=sod&cells=20&alpha=2", "ready");
  for (const [model, kind, title] of [
    ["euler", "states", /^ρ, density.*Exact from 0\.25 to 1;/],
    ["euler", "plane-states", /^p, pressure.*colours/],
    ["shallow-water", "plane", /^h, depth.*colours/],
    ["vector", "plane", /^c₁/],
    ["traffic", "formulas", /^u, density of cars/],
    ["scalar", "states", /^u, conserved quantity.*Exact from 0\.25 to 1;/],
  ]) {
    if ((await input(page, "Model").inputValue()) !== model) await input(page, "Model").selectOption(model);
    await input(page, "Initial data").selectOption(kind);
    await expect(plot(page, title)).toBeVisible();
    await expectNoAlert(page);
  }
  await press(page, "Watch it");
  await expect(input(page, "f(u), flux")).toHaveValue("u^3/3");
});

test("Inside and Convergence measure a gas", async ({ page, browse }) => {
  await browse("view=inside&problem=density-wave");
  await expect(page.locator("tbody tr")).toHaveCount(4);
  const [density, , energy, pressure] = await table(page);
  expectNear(density["Least value"], 0.8, 2e-3);
  expectNear(energy["Total at the start"], 3, 1e-9);
  expect(pressure).toMatchObject({ Field: "p", "Total at the start": "–", "Least value": 1 });

  await browse("view=convergence&problem=density-wave&values=ri&grids=80,160");
  expectNear((await table(page))[1]["Order in L¹"], 5, 0.05);
  await expect(page.getByRole("button", { name: /^The paper's/ })).toHaveCount(0);
});

test("Check your code measures tables of shallow water", async ({ page, visit }) => {
  await visit("view=check&problem=dam-break");
  await expect(page.locator(".note")).toContainText("(h, u) = (3, 0) for x < 0 and (1, 0) for x > 0");
  await expectNoAlert(page);
  const depths = (await table(page)).filter(({ Field }) => Field === "h");
  expect(depths.map(({ Points }) => Points)).toEqual([50, 100, 200]);
  expect(depths[2]["L¹"]).toBeLessThan(depths[0]["L¹"] / 2);
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("turning Loop on starts a finished run again", async ({ page, visit }) => {
    await visit("problem=sine-wave&time=1");
    await press(page, "Loop");
    await expect(page.locator(".clock")).toContainText("t = 0.");
  });
});
