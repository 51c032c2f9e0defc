import { expect, expectNear, input, reaches, table, test, type } from "./support.ts";

const slider = (page, symbol) => page.getByRole("slider", { name: new RegExp(`^${symbol}`) });

/** Moves the pointer to a share of the slider's length. */
async function point(page, symbol, share) {
  const { x, y, width, height } = await slider(page, symbol).boundingBox();
  await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
}

test("a slider redraws a run on a line as it moves, and a drag is one entry in the history", async ({
  page,
  visit,
}) => {
  await visit("problem=shock-tube&cells=50");
  const [before, entries] = [await table(page), await page.evaluate(() => history.length)];
  const place = await slider(page, "β").boundingBox();
  await point(page, "β", 0.5);
  await page.mouse.down();
  await point(page, "β", 0.58);
  await expect.poll(() => table(page)).not.toEqual(before);
  await point(page, "β", 0.55);
  expect(await slider(page, "β").boundingBox()).toEqual(place);
  await page.mouse.up();
  const beta = await input(page, "β").inputValue();
  await expect(page).toHaveURL(new RegExp(`beta=${beta}(&|$)`));
  await reaches(page, "finished");
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  await page.goBack();
  await expect(input(page, "β")).toHaveValue("1");
  await expect(slider(page, "β")).toHaveValue("50");
  await expect.poll(() => table(page)).toEqual(before);
});

test("in the plane a slider applies on release", async ({ page, visit }) => {
  await visit("problem=solutal-front&cells=12");
  await point(page, "α", 0.5);
  await page.mouse.down();
  await point(page, "α", 0.7);
  await expect(input(page, "α")).not.toHaveValue("1");
  await expect(page.locator(".departures")).toBeEmpty();
  await page.mouse.up();
  await expect(page.locator(".departures")).toHaveText(`α = ${await input(page, "α").inputValue()}`);
});

test("a slider's range follows a value in unusual units", async ({ page, visit }) => {
  await visit("problem=sod&cells=20&alpha=2e-9&mu=3e-6");
  const after = async (symbol, key) => {
    await slider(page, symbol).press(key);
    return Number(await input(page, symbol).inputValue());
  };
  expectNear(await after("α", "ArrowRight"), 2e-9, 0.08);
  expect([await after("α", "End"), await after("α", "Home")]).toEqual([1e-8, 1e-10]);
  expect([await after("μ", "End"), await after("μ", "Home")]).toEqual([1e-5, 0]);
  await type(page, "α", "0.5");
  expect(await after("α", "Home")).toBe(0.1);
});

test("a value that the scheme refuses puts the slider back, and says why", async ({ page, visit }) => {
  await visit("problem=sod&cells=20&scheme=godunov");
  await slider(page, "μ").press("End");
  await expect(page.getByRole("alert").filter({ hasText: /godunov/i })).toBeVisible();
  await expect(slider(page, "μ")).toHaveValue("0");
  await expect(input(page, "μ")).toHaveValue("0");
});

test("an element shows the sliders as a part, and else keeps them under More", async ({ notes }) => {
  const demos = await notes(`<marangoni-demo cells="20" controls="parameters" autoplay></marangoni-demo>
    <marangoni-demo cells="20" controls="more"></marangoni-demo>`);
  await slider(demos.first(), "β").press("End");
  expect(await demos.first().evaluate((demo) => demo.fullSetup.beta)).toBe(10);
  await expect(slider(demos.last(), "β")).toBeHidden();
  await demos.last().getByRole("button", { name: "More" }).click();
  await expect(slider(demos.last(), "β")).toBeVisible();
});
