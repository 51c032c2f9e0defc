import { pathToFileURL } from "node:url";
import { expect, goTo, press, test, violations } from "./support.ts";

test("Learn leads through the chapters, and the lessons' addresses lead into them, on disk too", async ({ page }) => {
  const site = pathToFileURL("dist/").href;
  const title = page.getByRole("heading", { level: 1 });
  await page.goto(`${site}index.html#cells=20`);
  await goTo(page, "Course");
  await page.getByRole("main").getByRole("link", { name: /^1\. / }).click();
  for (let chapter = 1; chapter < 8; chapter++) {
    await expect(title).toContainText(`${chapter}. `);
    await page.locator("main > p").last().getByRole("link").click();
  }
  await expect(title).toHaveText("8. The films and RI-WENO");
  const addresses = { "lesson.html": "films.html", "lesson.html#stencils": "weno.html#stencils" };
  for (const [old, now] of Object.entries({ ...addresses, "limiters.html": "limiters.html" })) {
    await page.goto(site + old);
    await expect(page).toHaveURL(`${site}course/${now}`);
  }
});

test("a figure waits until it is seen, and its two lines show it in other notes", async ({ page, host }) => {
  const site = await host();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${site}course/limiters.html`);
  const figure = page.locator("[id='figure-4.4']");
  const demo = page.locator("marangoni-demo");
  await figure.scrollIntoViewIfNeeded();
  await expect(figure.locator(demo)).toHaveAttribute("state", "finished");
  await expect(page.locator("[id='figure-4.2']").locator(demo)).toHaveAttribute("state", "loading");
  await expect(page.locator("marangoni-demo[state=error]")).toHaveCount(0);
  await expect(figure.getByRole("link")).toHaveAttribute("href", new RegExp(`^${site}index.html#.*limiter=max`));
  await figure.getByRole("button", { name: "Copy for your notes" }).click();
  await expect(figure.getByText("Copied.")).toBeVisible();
  expect(await violations(page)).toEqual([]);

  const shown = () => demo.evaluate((demo) => [...demo.field("u")]);
  const original = await figure.locator(demo).evaluate((demo) => [...demo.field("u")]);
  const lines = await page.evaluate(() => navigator.clipboard.readText());
  expect(lines.split("\n")).toHaveLength(2);
  await page.goto(`${await host({ pages: { "notes.html": `<!doctype html>${lines}` } })}notes.html`);
  await expect(demo).toHaveAttribute("state", "finished");
  expect(await shown()).toEqual(original);
});

test("the course's weights follow the five values, by pointer and by keyboard", async ({ page, host }) => {
  await page.goto(`${await host()}lesson.html#stencils`);
  const figure = page.locator("#stencils");
  const [weights, last] = [figure.locator("output"), figure.getByRole("button", { name: /value 5 of 5/ })];
  const picture = () => figure.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  await expect(weights).toHaveText(["9.1%", "90.9%", "0.0%"]);
  // The right parabola is 1/8 of the jump too low at the face, and its linear weight is 5/16.
  await expect(figure.getByText("At the face")).toContainText("WENO gives 0.200, and the linear weights give 0.169");

  await last.scrollIntoViewIfNeeded();
  const [before, box] = [await picture(), await last.boundingBox()];
  await last.hover();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + 60);
  await page.mouse.up();
  await expect(last).toHaveAccessibleName(/value = 0\.\d/);
  expect(await picture()).not.toBe(before);

  await press(page, "A jump");
  for (let n = 0; n < 5; n++) await last.press("Shift+ArrowDown");
  await expect(weights).toHaveText([/^6\.[23]%/, "62.5%", /^31\.[23]%/]);
});
