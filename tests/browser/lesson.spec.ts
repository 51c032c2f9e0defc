import { expect, press, test } from "./support.ts";

test("the lesson's weights follow the five values, by pointer and by keyboard", async ({ page, host }) => {
  await page.goto(`${await host()}lesson.html`);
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
