import { expect, expectNear, goTo, input, press, reaches, saved, table, test, type } from "./support.ts";

const slider = (page) => page.getByRole("slider", { name: /^δ/ });
const legend = (page) => page.locator(".legend");

/** The least and the greatest value of a line, from its chart's text alternative. */
async function drawn(page, title, line) {
  const text = await page.getByRole("img", { name: title }).getAttribute("aria-label");
  return new RegExp(`; ${line} from (\\S+) to (\\S+?)(;|\\.$)`).exec(text).slice(1, 3).map(Number);
}

test("the slider leads from the exact solution to the full model, and back", async ({ page, visit }) => {
  await visit("problem=shock-tube&cells=100");
  const exact = await drawn(page, /^q,/, "Exact");
  await slider(page).press("End");
  await expect(input(page, "δ")).toHaveValue("1.4");
  await type(page, "δ", "0.5");
  await expect(page).toHaveURL(/capillary=8&peclet=2/);
  await expect(legend(page)).toHaveText("RI-WENOHyperbolic limit");
  await reaches(page, "finished");
  expect(await drawn(page, /^q,/, "Hyperbolic limit")).toEqual(exact);
  expect((await drawn(page, /^q,/, "RI-WENO"))[1]).toBeLessThan(exact[1] - 0.1);
  await expect(page.getByText("Error against the exact solution")).toBeHidden();

  await slider(page).press("Home");
  await expect(legend(page)).toHaveText("RI-WENOExact");
  await expect(page.getByText("Error against the exact solution")).toBeVisible();
  for (const problem of ["solutal-front", "dam-break"]) {
    await input(page, "Problem").selectOption(problem);
    await expect(slider(page)).toBeHidden();
  }
});

test("MUSCL is offered no terms, and the explorer says that it leaves them out", async ({ page, browse }) => {
  await browse("problem=shock-tube&cells=40&scheme=muscl");
  await expect(slider(page)).toBeHidden();
  await browse("view=riemann&problem=shock-tube&peclet=10", "ready");
  await expect(page.locator(".sentence")).toContainText("the limit without capillarity and diffusion");
});

test("a pair and a dropped term reach the link, the caption, Equations and Own problem", async ({ page, visit }) => {
  await visit("problem=capillary-ripples&cells=60");
  expect(String((await saved(page, "SVG")).bytes)).toContain("Ca = 1000, Pe = 10");
  await press(page, "More");
  await type(page, "Ca", "10, 40");
  await type(page, "Pe", "");
  await expect(page).toHaveURL(/peclet=null/);
  await page.reload();
  await expect(page.locator(".departures")).toHaveText("Ca = (10, 40), Pe = ∞");
  await expect(input(page, "δ")).toHaveValue("");

  await goTo(page, "Equations");
  await expect(page.locator("p:has-text('With capillarity') + .system math")).toHaveCount(2);
  await expect(page.getByRole("dialog")).toContainText("Ca = (10, 40)");
  await page.keyboard.press("Escape");
  await goTo(page, "Own problem");
  await expect(input(page, "Ca, capillary number")).toHaveValue("10, 40");
  await input(page, "Pe, Péclet number").fill("5");
  await expect(page).toHaveURL(/capillary=%5B10,40%5D&peclet=5/);
});

test("Sweep and Compare vary the terms, and measure no error against the limit", async ({ page, browse }) => {
  await browse("view=sweep&problem=capillary-drop&cells=80&vary=capillary");
  const rows = await table(page);
  expect(rows.map(({ Run }) => Run)).toEqual(["Ca = 8", "Ca = 1", "Ca = 0.125"]);
  // Tanner's law: the height of a drop on a line falls about as (t/Ca)^(−1/7).
  expectNear(rows[0]["Greatest f"] / rows[2]["Greatest f"], 64 ** (1 / 7), 0.15);

  await browse("view=compare&problem=shock-tube&cells=60&vary=delta&values=0,0.5");
  await expect(legend(page)).toHaveText("δ = 0δ = 0.5Hyperbolic limit");
  expect((await table(page)).map((row) => row["L¹"])).toEqual(["–", "–"]);
});

test("Inside draws the pressure, the energy and the growth rate of a ripple", async ({ page, browse }) => {
  const initial = JSON.stringify({ f: "1 + 0.001*sin(x)", b: "0", g: "1", q: "0" });
  await browse(`view=inside&initial=${initial}&domain=[0,"2*pi"]&boundary=periodic&cells=64&capillary=2&endTime=3`);
  await expect.poll(async () => (await table(page)).length).toBe(4);
  // The ripple decays at the rate f³k⁴/(3 Ca) = 1/6. Its pressure is −f″/Ca, and its energy ∫f′²/Ca.
  expectNear((await drawn(page, /^p₁/, "RI-WENO"))[1], 0.0005 * Math.exp(-0.5), 0.01);
  await expect.poll(async () => (await drawn(page, /^Capillary energy/, "Energy"))[0]).toBeLessThan(5.8e-7);
  const [last, first] = await drawn(page, /^Capillary energy/, "Energy");
  expectNear(first, (Math.PI * 1e-6) / 2, 0.01);
  expectNear(last, first / Math.E, 0.01);

  await browse("view=inside&problem=growing-ripples&endTime=0.1");
  const [, fastest] = await drawn(page, "Ripples on (f, b, g, q) = (1, 0.4, 0.8, 0.9)", "Fastest mode");
  expectNear(fastest, 0.116, 0.02);
});

test("the craters open in relief", async ({ page, visit }) => {
  await visit("problem=three-craters&cells=16");
  await expect(page.getByRole("img", { name: /in relief/ })).toBeVisible();
  await input(page, "Relief").uncheck();
  await expect(page).toHaveURL(/relief=off/);
  await expect(page.getByRole("img", { name: /in relief/ })).toHaveCount(0);
});
