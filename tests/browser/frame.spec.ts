import { expect, goTo, input, press, test, violations } from "./support.ts";

async function places(page, labels) {
  const boxes = await Promise.all(labels.map((label) => input(page, label).boundingBox()));
  const { x, y, width } = await page.locator(".board").boundingBox();
  return { boxes, board: { x, y, width } };
}

test("the first controls and the picture keep their places from law to law", async ({ page, visit }) => {
  const labels = ["Problem", "Scheme", "Resolution"];
  await visit("problem=sod&cells=20&time=0", "ready");
  for (const width of [1440, 1024]) {
    await page.setViewportSize({ width, height: 900 });
    const first = await places(page, labels);
    if (width === 1440) {
      expect(first.board.y).toBeLessThanOrEqual(150);
      expect(first.board.width).toBeGreaterThanOrEqual(1090);
      for (const box of first.boxes) expect(box.x + box.width).toBeLessThan(first.board.x);
    } else expect(new Set(first.boxes.map(({ y }) => y)).size).toBe(1);
    for (const problem of ["breaking-wave", "double-well", "radial-dam-break", "circular-perturbation", "sod"]) {
      await input(page, "Problem").selectOption(problem);
      expect(await places(page, labels), problem).toEqual(first);
    }
  }
});

test("the header shows few entries, and its menus work from the keyboard", async ({ page, visit }) => {
  await visit("problem=sod&cells=20");
  const entries = page.locator("header :is(a, button)").filter({ visible: true });
  await expect(entries).toHaveText(["Watch", "Compare", "Riemann", "Tools", "Gallery", "Learn", "Share", ""]);
  const [tools, learn] = ["Tools", "Learn"].map((name) => page.getByRole("button", { name }));
  await tools.press("Enter");
  expect(await violations(page, "header")).toEqual([]);
  for (const key of ["Tab", "Escape"]) await page.keyboard.press(key);
  await expect(tools).toBeFocused();
  await expect(tools).toHaveAttribute("aria-expanded", "false");
  for (const key of ["Space", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".stage")).toHaveAttribute("data-view", "sweep");
  await expect(tools).toHaveAccessibleName(/^Tools: ?Sweep$/);

  await goTo(page, "Equations");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(learn).toBeFocused();
  await press(page, "Learn");
  await page.getByRole("heading", { level: 1 }).click();
  await expect(entries).toHaveCount(8);
});

test("every tab keeps to the law, and only the films credit the paper", async ({ page, visit }) => {
  const footer = page.getByRole("contentinfo");
  await visit("problem=breaking-wave&cells=20");
  await expect(footer).toHaveText(/^Burgers/, { useInnerText: true });
  await expect(footer.getByRole("link")).toHaveCount(0);
  for (const [tab, view, problem] of [
    ["Riemann", "riemann", "sonic-fan"],
    ["Check your code", "check", "breaking-wave"],
    ["Watch", "solution", "breaking-wave"],
  ]) {
    await goTo(page, tab);
    await expect(page.locator(".stage")).toHaveAttribute("data-view", view);
    await expect(input(page, "Problem")).toHaveValue(problem);
  }
  await input(page, "Problem").selectOption("sod");
  await expect(footer.getByRole("link")).toHaveText("arXiv:2606.17862");
});
