import { VIEWS } from "../../www/scene/scene.ts";
import { COLOURS, expect, press, test, violations } from "./support.ts";

test("every view passes axe, light and dark, and so does the Share dialog", async ({ page, browse }) => {
  for (const view of VIEWS) {
    await browse(`view=${view}&${view === "convergence" ? "grids=20,40&values=ri" : "cells=20"}`, /finished|ready/);
    await expect(page.locator("canvas").first()).toHaveAttribute("aria-label", /against .* from/);
    for (const more of await page.getByRole("button", { name: "More" }).all()) await more.click();
    expect(await violations(page), view).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await violations(page, "html", COLOURS), view).toEqual([]);
    await page.emulateMedia({ colorScheme: "light" });
  }
  await browse("problem=sod&cells=20");
  await press(page, "Share");
  expect(await violations(page, "dialog")).toEqual([]);
});
