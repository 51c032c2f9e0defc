import { expect, input, MOVING, press, reaches, saved, test } from "./support.ts";

const FLAT = { initial: { f: "1", b: "0.5", g: "1", q: "1" }, domain: [0, 10], boundary: "periodic", cells: 100 };

function link(setup, more = "") {
  return Object.entries({ endTime: 1, ...setup }).reduce(
    (text, [key, value]) => `${text}&${key}=${typeof value === "string" ? value : JSON.stringify(value)}`,
    `v=1${more}`,
  );
}

/** The columns of the state that the page saves. */
async function state(page) {
  const lines = (await saved(page, "CSV")).bytes.toString().split("\n");
  const [names, ...rows] = lines.filter((line) => line && !line.startsWith("#")).map((line) => line.split(","));
  return Object.fromEntries(names.map((name, k) => [name, rows.map((row) => Number(row[k]))]));
}

async function drag(page, name, from, to) {
  const { x, y, width, height } = await page.getByRole("img", { name }).first().boundingBox();
  await page.mouse.move(x + from * width, y + 0.45 * height);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + 0.45 * height, { steps: 4 });
  await page.mouse.up();
}

test("a stroke adds liquid where it is drawn, a link replays it, and it can be undone", async ({ page, visit }) => {
  await visit(link(FLAT, "&time=0.5&flow=off&speed=4"), "ready");
  await input(page, "Brush").selectOption("g");
  await drag(page, /^The two films/, 0.6, 0.75);
  await expect(page).toHaveURL(/strokes/);
  const painted = await state(page);
  const raised = painted.x.filter((_, i) => painted.g[i] > 1.2);
  expect(raised[0]).toBeGreaterThan(5);
  expect(raised.at(-1)).toBeLessThan(8);
  expect(raised.length).toBeGreaterThan(10);
  expect(Math.max(...painted.f)).toBeCloseTo(1, 12);

  await press(page, "Play");
  await reaches(page, "finished");
  const later = await state(page);
  await expect(page).not.toHaveURL(/time=/);
  await visit(new URL(page.url()).hash);
  expect(await state(page)).toEqual(later);

  await press(page, "Undo");
  await expect(page).not.toHaveURL(/strokes/);
  expect(Math.max(...(await state(page)).g)).toBeCloseTo(1, 12);
});

test("the keyboard paints, which withdraws the exact solution and lengthens an ended run", async ({ page, visit }) => {
  await visit("problem=shock-tube&cells=100");
  await expect(page.locator(".legend")).toContainText("Exact");
  await input(page, "Brush").selectOption("f");
  const films = page.getByRole("img", { name: /^The two films/ });
  await films.press("Enter");
  await expect(page.locator(".legend")).not.toContainText("Exact");
  await expect(page).toHaveURL(/endTime=1.5/);
  await films.press("Control+z");
  await expect(page.locator(".legend")).toContainText("Exact");
  await expect(page).not.toHaveURL(/endTime|strokes/);
});

test("the vector model takes solute from the brush, and the paper's plane offers none", async ({ page, browse }) => {
  const initial = { f: "1", c1: "0", g: "1", c2: "0.1*x" };
  const domain = [0, 1].map(() => [-1, 1]);
  await browse(link({ model: "vector", initial, domain, cells: 40, endTime: 0.1 }, "&time=0"), "ready");
  await input(page, "Brush").selectOption("c2");
  await drag(page, /^f, /, 0.5, 0.5);
  await expect(page).toHaveURL(/strokes/);
  const { x, y, c2 } = await state(page);
  const added = c2.map((value, i) => value - 0.1 * x[i]);
  const peak = added.indexOf(Math.max(...added));
  expect(added[peak]).toBeGreaterThan(1e-3);
  expect(Math.hypot(x[peak], y[peak])).toBeLessThan(0.3);
  await browse("problem=circular-perturbation&cells=20&time=0", "ready");
  await expect(input(page, "Brush")).toHaveCount(0);
});

test("tracers in an even flow move at the speed of their height, and can be switched off", async ({ page, browse }) => {
  const specks = async () => {
    const drawing = (await saved(page, "SVG")).bytes.toString();
    return page.evaluate((text) => {
      const image = new DOMParser().parseFromString(text, "image/svg+xml");
      const dots = [...image.querySelectorAll('[fill="#3f4b58"] circle, circle[fill="#3f4b58"]')];
      return dots.map((dot) => ["cx", "cy"].map((name) => Number(dot.getAttribute(name))));
    }, drawing);
  };
  const at = async (time) => {
    await browse(link(FLAT, `&panels=films&time=${time}`), "ready");
    await expect.poll(async () => (await specks()).length).toBeGreaterThan(100);
    return specks();
  };
  const [before, after] = [await at(0), await at(0.5)];
  const moves = before.map(([x, y], n) => ({ y, rise: after[n][1] - y, run: after[n][0] - x }));
  const lower = moves.filter(({ run }, n) => n % 2 === 0 && run > 0).sort((a, b) => b.y - a.y);
  const upper = moves.filter(({ run }, n) => n % 2 === 1 && run > 0).sort((a, b) => b.y - a.y);
  const shear = (film) => (film.at(-1).run - film[0].run) / (film[0].y - film.at(-1).y);
  // The velocity rises with the height by b = 0.5 in the lower film, and by q = 1 in the upper.
  expect(shear(upper) / shear(lower)).toBeCloseTo(2, 1);
  expect(Math.max(...moves.map(({ rise }) => Math.abs(rise)))).toBeLessThan(0.1);
  await browse(link(FLAT, "&panels=films&flow=off&time=0"), "ready");
  expect(await specks()).toEqual([]);
});

test("Ctrl+Z takes a stroke back wherever the focus is, except in a text box or a dialog", async ({ page, visit }) => {
  await visit(link(FLAT, "&time=0.5"), "ready");
  await input(page, "Brush").selectOption("g");
  await drag(page, /^The two films/, 0.6, 0.6);
  await input(page, "α").press("Control+z");
  await press(page, "Share");
  await page.getByRole("button", { name: "Close" }).press("Control+z");
  await press(page, "Close");
  await expect(page.getByRole("button", { name: "Undo" })).toBeVisible();
  await input(page, "Time").press("Control+z");
  await expect(page).not.toHaveURL(/strokes/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the hint speaks of taps, and a tap's cursor does not outlive its domain", async ({ page, visit }) => {
    await visit("problem=shock-tube&cells=50");
    await page.getByRole("img", { name: /^The two films/ }).tap();
    await expect(page.locator(".strip").first()).toBeVisible();
    await input(page, "Brush").selectOption("f");
    await expect(page.locator(".brush-hint")).toHaveText(/^Tap/);
    await input(page, "Problem").selectOption("spreading-drop");
    await expect(page.getByRole("img", { name: /^c₁/ })).toBeVisible();
    await expect(page.locator(".strip:visible")).toHaveCount(0);
  });

  test("the play bar stays on top while a panel's menu is open", async ({ page, visit }) => {
    await visit(link(FLAT));
    await page.getByRole("button", { name: /^Adjust the panel: f/ }).tap();
    await page.evaluate(() => scrollTo(0, 400));
    const onTop = () => Boolean(document.elementFromPoint(200, 20).closest(".playbar"));
    expect(await page.evaluate(onTop)).toBe(true);
  });

  test("a slider stays under the finger when its value departs from the problem's", async ({ page, visit }) => {
    await visit("problem=sod&cells=20");
    await page.getByRole("button", { name: /^Parameters/ }).tap();
    const slider = page.getByRole("slider", { name: /^α/ });
    const before = await slider.boundingBox();
    await slider.fill("60");
    await expect(page.locator(".departures")).toContainText("α");
    expect(await slider.boundingBox()).toEqual(before);
  });
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("a stroke on running films does not stop or restart them", async ({ page, visit }) => {
    await visit(link(FLAT, "&speed=0.1"), "running");
    await expect(page.locator(".clock")).not.toContainText("t = 0.00");
    await input(page, "Brush").selectOption("f");
    await drag(page, /^The two films/, 0.3, 0.5);
    const films = page.getByRole("img", { name: /^The two films/ });
    await expect(films).toHaveAttribute("aria-label", /; f from [\d.]+ to 1\.[2-5]/);
    await reaches(page, "running");
    await expect(page.locator(".clock")).not.toContainText("t = 0.00");
  });
});
