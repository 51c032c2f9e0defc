import axe from "axe-core";
import { VIEWS } from "../../www/scene/scene.ts";
import { expect, press, test } from "./support.ts";

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

for (const view of VIEWS) {
  test(`${view} passes axe, light and dark`, async ({ page, visit }) => {
    await visit(`view=${view}${view === "convergence" ? "&grids=20,40" : ""}`, /finished|ready/);
    await expect(page.locator("canvas").first()).toHaveAttribute("aria-label", /against .* from/);
    for (const more of await page.getByRole("button", { name: "More" }).all()) await more.click();
    expect(await violations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await violations(page)).toEqual([]);
  });
}

test("the Share dialog passes axe", async ({ page, visit }) => {
  await visit("");
  await press(page, "Share");
  expect(await violations(page)).toEqual([]);
});

test("the lesson runs every figure, and passes axe", async ({ page, host }) => {
  await page.goto(`${await host()}lesson.html`);
  await expect(page.locator("marangoni-demo")).toHaveCount(8);
  for (const demo of await page.locator("marangoni-demo").all()) {
    await demo.scrollIntoViewIfNeeded();
    await expect(demo.locator("canvas").first()).toBeVisible();
    await expect(demo).toHaveAttribute("state", /finished|ready/);
  }
  expect(await violations(page)).toEqual([]);
});
