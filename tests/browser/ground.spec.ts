import { expect, goTo, input, table, test } from "./support.ts";

const plot = (page, name) => page.getByRole("img", { name });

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

test("the slider for viscosity leads from the shock to a profile beside its limit", async ({ page, visit }) => {
  await visit("problem=traffic-jam&cells=50");
  await page.getByRole("slider", { name: /viscosity/ }).fill("50");
  await expect(page.locator(".legend li").last()).toHaveText("Inviscid limit");
  await page.getByRole("slider", { name: /viscosity/ }).fill("0");
  await expect(page.locator(".legend li").last()).toHaveText("Exact");
});
