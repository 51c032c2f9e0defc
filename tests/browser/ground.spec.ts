import { choose, expect, goTo, input, press, reaches, saved, table, test } from "./support.ts";

const plot = (page, name) => page.getByRole("img", { name });
const fault = (page, label) => page.locator(".field", { has: input(page, label) }).locator(".fault");

/** How many pixels pass a test in the columns at these shares of a picture's width. */
async function counts(picture, shares, passes) {
  const read = (canvas, shares) =>
    shares.map((share) => [...canvas.getContext("2d").getImageData(share * canvas.width, 0, 1, canvas.height).data]);
  const columns = await picture.evaluate(read, shares);
  return columns.map((data) => data.filter((_, at) => at % 4 === 0 && passes(...data.slice(at, at + 4))).length);
}

const isBlue = (red, _green, blue, opacity) => opacity > 200 && blue > red + 30;
const isLand = (red, green, blue, opacity) => opacity > 200 && red > green && green > blue + 10 && blue > 100;

test("water lies on its bed, and dry land is not blue and has no velocity", async ({ page, browse }) => {
  // The water starts between x = −1.5 and 0.5, with its surface from 0.625 down to −0.375.
  await browse("problem=thacker&time=0", "ready");
  const lake = plot(page, /^h \+ z, surface, over the bed.*Exact from -0\.37\d* to 0\.62/);
  await expect
    .poll(async () => (await counts(lake, [0.1, 0.4, 0.8], isBlue)).map(Boolean))
    .toEqual([false, true, false]);
  expect((await counts(plot(page, /^u, /), [0.4, 0.8], isBlue)).map(Boolean)).toEqual([true, false]);

  for (const relief of ["off", "on"]) {
    await browse(`problem=island&cells=[50,40]&time=0&relief=${relief}`, "ready");
    const map = plot(page, relief === "on" ? /in relief/ : /^h \+ z, surface/);
    await expect.poll(async () => (await counts(map, [0.5, 0.8], isLand)).map((n) => n > 20)).toEqual([true, false]);
  }
});

test("the brush digs a flat bed, and Riemann takes a dry side but no bed", async ({ page, browse }) => {
  await browse("problem=dam-break&cells=50&time=0", "ready");
  await input(page, "Brush").selectOption("dig");
  const { x, y, width, height } = await plot(page, /^h, depth/).boundingBox();
  await page.mouse.move(x + 0.7 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expect(plot(page, /over the bed/)).toBeVisible();
  await expect.poll(() => decodeURIComponent(page.url())).toMatch(/"dig".*\],\[/);
  await goTo(page, "Riemann");
  await expect(page.getByText("This view cannot show your setup")).toBeVisible();

  const handle = page.getByRole("button", { name: /^R: / });
  for (let stride = 0; stride < 4; stride++) await handle.press("Shift+ArrowLeft");
  await expect(input(page, "h right")).toHaveValue("0");
  // The edge of the water runs at 2√(gh).
  expect((await table(page))[0].Speed).toMatch(/ to 10\.8499/);
});

test("Own problem keeps a bed's table, and places mistakes in sources and sides", async ({ page, visit }) => {
  const setup = {
    ...{ model: "shallow-water", domain: [0, 4], cells: 20, endTime: 0.1, manning: 0.03 },
    ...{ bed: { x: [0, 2, 4], z: [0, 0.5, 0] }, initial: { surface: "1", u: "0" }, source: { h: "0.1*x" } },
    boundary: { left: { hu: "0.2*t" }, right: "wall" },
  };
  await visit("view=editor", "ready");
  await expect(input(page, "Source terms")).toHaveCount(0);
  await choose(page, { "a.json": JSON.stringify(setup) });
  await expect(input(page, "z, height of the bed")).toHaveValue("a table of 3 points");
  for (const [label, wrong, message] of [
    ["Source terms", "h = 0.1*xx", /^source\.h: /],
    ["Given at the left", "0.2", /needs a name/],
  ]) {
    const right = await input(page, label).inputValue();
    await input(page, label).fill(wrong);
    await expect(fault(page, label)).toHaveText(message);
    await input(page, label).fill(right);
  }
  expect(JSON.parse((await saved(page, "Save as JSON")).bytes)).toMatchObject(setup);
  await press(page, "Watch it");
  await reaches(page, "finished");
  expect(String((await saved(page, "SVG")).bytes)).toMatch(/n = 0\.03.*a table of 3 points/s);
  await goTo(page, "Check your code");
  await expect(page.locator(".note")).toContainText(/hu = 0\.2\*t on the left.*source of h is 0\.1\*x/);
  await goTo(page, "Own problem");
  await input(page, "Model").selectOption("euler");
  await expect(page).toHaveURL(/^(?!.*(bed|source|manning)=).*model=euler/);
});

test("the slider for viscosity leads from the shock to a profile beside its limit", async ({ page, visit }) => {
  await visit("problem=traffic-jam&cells=50");
  await page.getByRole("slider", { name: /viscosity/ }).fill("50");
  await expect(page.locator(".legend li").last()).toHaveText("Inviscid limit");
  await page.getByRole("slider", { name: /viscosity/ }).fill("0");
  await expect(page.locator(".legend li").last()).toHaveText("Exact");
});
