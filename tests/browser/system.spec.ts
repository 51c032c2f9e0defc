import { expect, expectNear, goTo, input, press, reaches, table, test, type, violations } from "./support.ts";

test("a flux is typed, mended and reloaded, and has its exact Riemann solution", async ({ page, visit }) => {
  await visit("view=editor&cells=50", "ready");
  await input(page, "Model").selectOption("system");
  await reaches(page, "finished");
  await type(page, "Unknown 1", "h");
  await expect(input(page, "Flux of m")).toHaveValue("m^2/h + c^2*h");
  await expect(page.getByRole("img", { name: /^h, / })).toBeVisible();
  await input(page, "Flux of m").fill("m^2/h + g*h^2/2");
  await expect(page.locator(".copy mark")).toHaveText("g");
  await expect(page.getByRole("img", { name: /^h, / })).toBeVisible();

  await page.reload();
  await expect(input(page, "Flux of m")).toHaveValue("m^2/h + g*h^2/2");
  await press(page, "Make g a parameter");
  await expect(page.getByRole("slider", { name: "g, parameter" })).toBeVisible();
  await expect(page.locator(".law mfrac")).toHaveCount(2);
  await page.getByText("Help to find the variables").click();
  await expect(page.locator(".structure")).toContainText("shock or fan");
  expect(await violations(page, ".split")).toEqual([]);

  await goTo(page, "Riemann");
  await type(page, "g", "4");
  // The head of a dam break's fan moves at −√(gh).
  const [fan] = await table(page);
  expectNear(Number.parseFloat(fan.Speed.replace("−", "-")), -2, 1e-5);
});

test("the films open as a typed system from their equations", async ({ page, visit }) => {
  await visit("problem=shock-tube&cells=50");
  const [{ "L¹": error }] = await table(page);
  await goTo(page, "Equations");
  await press(page, "Edit these equations");
  await expect(input(page, "Unknown 4")).toHaveValue("q");
  // The flux is a product, and is differentiated as a whole.
  await expect(page.locator(".law .typeset").first()).toHaveText(/^ft\+\(.*\)x=0$/);
  await reaches(page, "finished");
  expectNear((await table(page))[0]["L¹"], error, 0.05);
});
