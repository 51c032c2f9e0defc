import {
  expect,
  expectNear,
  goTo,
  input,
  MOVING,
  press,
  reaches,
  saved,
  table,
  test,
  type,
  withCores,
} from "./support.ts";

test("the three controls reproduce an entry of Table 2", async ({ page, visit }) => {
  await visit("problem=sod&cells=40");
  await input(page, "Problem").selectOption("smooth-wave");
  await input(page, "Scheme").selectOption("cp");
  await input(page, "Resolution").selectOption("20");
  await reaches(page, "finished");
  expectNear((await table(page))[0]["L¹"], 2.378658e-3, 0.02);
});

test("the cursor reads values, and a drag zooms", async ({ page, visit }) => {
  await visit("problem=shock-tube");
  const box = await page.getByRole("img", { name: /^f, / }).boundingBox();
  const at = (share) => [box.x + share * box.width, box.y + box.height / 2];
  await page.mouse.move(...at(0.85));
  await expect(page.locator(".readout").nth(1)).toContainText("Exact: 1.25");
  await page.mouse.down();
  await page.mouse.move(...at(0.5), { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/zoom=[\d.]+,[\d.]+/);
  await press(page, "Zoom out");
  await expect(page).not.toHaveURL(/zoom/);
});

test("a map reads values by keyboard", async ({ page, visit }) => {
  await visit("problem=circular-perturbation&cells=50&time=0", "ready");
  await page.getByRole("img", { name: /^g, / }).press("ArrowRight");
  await expect(page.locator(".readout").nth(2)).toContainText("value: 2");
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("a small run is paced, and can be paused, stepped and reset", async ({ page, visit }) => {
    await visit("problem=shock-tube&speed=2", "running");
    const clock = page.locator(".clock");
    await expect(clock).not.toContainText("step 0");
    await press(page, "Pause");
    await reaches(page, "ready");
    await press(page, "Reset");
    await expect(clock).toHaveText("t = 0.000 · step 0");
    await press(page, "Step");
    await expect(clock).toContainText("step 1");
    await press(page, "Play");
    await reaches(page, "finished");
    await expect(clock).toContainText("t = 1.000");
  });

  test("after a change in mid-run, no frame of the old run is drawn", async ({ page, visit }) => {
    await visit("problem=large-rarefaction&cells=800&speed=2", "running");
    await input(page, "Problem").evaluate((menu) => {
      menu.value = "sod";
      menu.dispatchEvent(new Event("change"));
      window.drawn = [];
      const note = (changes) => window.drawn.push(...changes.map(({ target }) => target.ariaLabel));
      new MutationObserver(note).observe(document.body, { subtree: true, attributeFilter: ["aria-label"] });
    });
    await reaches(page, "finished");
    const drawn = await page.evaluate(() => window.drawn.filter((label) => label.startsWith("g, ")));
    expect(drawn.length).toBeGreaterThan(1);
    for (const label of drawn) expect(label).toContain("x from -15 to 10");
  });
});

test("a link to a problem in the plane runs on the paper's 400 × 400 cells", async ({ page, visit }) => {
  await visit("problem=solutal-front&endTime=0.005");
  await expect(input(page, "Resolution")).toHaveValue("400");
  await expect(page.locator(".clock")).toContainText("t = 0.005");
  await expect(page.getByRole("img", { name: /colours from/ })).toHaveCount(4);
});

test("the number of workers changes no bit", async ({ page, visit }) => {
  const files = [];
  for (const cores of [1, 3]) {
    await withCores(page, cores);
    await visit("problem=solutal-front&cells=160&endTime=0.02");
    expect(page.workers()).toHaveLength(cores);
    files.push((await saved(page, "NPZ")).bytes);
  }
  expect(files.map((file) => file.equals(files[0]))).toEqual([true, true]);
});

test("the vector model has arrows and a relief, and stands beside the reduction", async ({ page, visit }) => {
  await visit("problem=vector-front&cells=50&arrows=b");
  await expect(page.locator("option[value=ri]")).toBeDisabled();
  await input(page, "Relief").check();
  await expect(page.getByRole("img", { name: /in relief/ })).toHaveCount(1);
  await input(page, "Both models").check();
  await expect(page.getByRole("img", { name: /^f: / })).toHaveCount(2);
});

test("the page says what the safeguards did, and where a run breaks down without them", async ({ page, visit }) => {
  await visit("problem=two-marangoni&alpha=4&cells=100&marks=on");
  await expect(page.locator(".safeguards")).toContainText("% of interfaces fell back");
  await expect(page.locator(".legend")).toContainText("Fell back");
  await press(page, "More");
  await input(page, "Safeguards").uncheck();
  await reaches(page, "error");
  await expect(
    page.getByRole("alert").filter({ hasText: /stopped at t = .* at x = .*safeguards are off/ }),
  ).toBeVisible();
});

test("a refused value keeps its text and the run", async ({ page, visit }) => {
  await visit("problem=sod");
  const before = await table(page);
  await press(page, "More");
  await type(page, "Cells", "2.5");
  await expect(page.locator(".fault").filter({ hasText: "cells: must be a whole number from 6 to" })).toBeVisible();
  await expect(input(page, "Cells")).toHaveValue("2.5");
  expect(await table(page)).toEqual(before);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true });

  test("plots have a pixel for each of the screen's, and nothing overflows", async ({ page, visit }) => {
    await visit("problem=sod&cells=20");
    expect(
      await page
        .locator("canvas")
        .first()
        .evaluate((canvas) => canvas.width / canvas.clientWidth),
    ).toBeCloseTo(2, 1);
    for (const tab of [
      "Compare",
      "Convergence",
      "Riemann",
      "Sweep",
      "Own problem",
      "Inside",
      "Check your code",
      "Watch",
    ]) {
      await goTo(page, tab);
      await expect(page.locator("canvas").first()).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
});
