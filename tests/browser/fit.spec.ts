import { expect, input, press, test } from "./support.ts";

const demo = (attributes = "") => `<marangoni-demo problem="sod" cells="20" autoplay ${attributes}></marangoni-demo>`;

/** How far the contents are from filling the element exactly, and how far the figures reach beyond their room. */
function misfit(demo) {
  return demo.evaluate(({ shadowRoot, clientHeight }) => {
    const [root, figures] = [".marangoni", ".figures"].map((name) => shadowRoot.querySelector(name));
    return [root.scrollHeight - clientHeight, figures.scrollHeight - figures.clientHeight];
  });
}

/** The colour of the ink that a figure is drawn with, from its first title. */
function ink(demo) {
  return demo
    .locator("canvas")
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, 22);
      return data[data.findIndex((value, k) => k % 4 === 3 && value > 200) - 1] > 128 ? "pale" : "dark";
    });
}

test("the element takes a height and a type size, and gives them back", async ({ notes }) => {
  const figure = await notes(`<body style="font-size: 40px">${demo()}`);
  await expect(figure).toHaveAttribute("state", "finished");
  const [height, plot] = [async () => (await figure.boundingBox()).height, figure.locator("canvas").first()];
  const natural = await height();
  await expect(plot).toHaveCSS("font-size", "15px");
  for (const [style, expected] of [
    ["height: 500px; font-size: 20px", 500],
    ["height: 1000px", 1000],
    ["max-height: 450px", 450],
    ["", natural],
  ]) {
    await figure.evaluate((figure, style) => figure.setAttribute("style", style), style);
    await expect.poll(async () => [await height(), ...(await misfit(figure))]).toEqual([expected, 0, 0]);
    await expect(plot).toHaveCSS("font-size", style.includes("20px") ? "20px" : "15px");
  }
});

test("the element takes light or dark from its host, also when that switches", async ({ page, notes }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const figure = await notes(`<style>.night { background: oklch(20% 0.02 250) }</style><main>${demo()}</main>`);
  await expect(figure).toHaveAttribute("state", "finished");
  for (const [script, expected] of [
    ["", "dark"],
    ["document.body.className = 'night'", "pale"],
    ["document.querySelector('main').style.background = 'ivory'", "dark"],
    ["document.querySelector('marangoni-demo').setAttribute('theme', 'dark')", "pale"],
    ["document.querySelector('marangoni-demo').removeAttribute('theme')", "dark"],
    ["document.body.className = ''; document.querySelector('main').style = 'color-scheme: dark'", "pale"],
    ["document.querySelector('main').style = ''", "dark"],
    ["document.head.insertAdjacentHTML('beforeend', '<style>html { color-scheme: light dark }</style>')", "pale"],
  ]) {
    await page.evaluate(script);
    await expect.poll(() => ink(figure), script).toBe(expected);
  }
  await page.emulateMedia({ colorScheme: "light" });
  await expect.poll(() => ink(figure)).toBe("dark");
});

test("Share's snippets follow its preview, and fit a slide and a frame", async ({ page, visit, host }) => {
  await visit("problem=sod&cells=20");
  await press(page, "Share");
  await input(page, "Size").selectOption("hall");
  await input(page, "Controls").selectOption("none");
  await expect(page.getByText("choose a theme")).toBeVisible();
  await input(page, "Theme").selectOption("dark");
  await expect(page.getByText("choose a theme")).toBeHidden();
  const [, element, frame] = await page.locator("dialog textarea").allTextContents();
  const expectLook = async (figure) => {
    await expect(figure).toHaveAttribute("state", "finished");
    await expect(figure).toHaveCSS("height", "600px");
    await expect(figure.locator("canvas").first()).toHaveCSS("font-size", "24px");
    await expect(figure.getByRole("button", { name: "Reset" })).toHaveCount(0);
    await expect.poll(async () => [await ink(figure), ...(await misfit(figure))]).toEqual(["pale", 0, 0]);
  };
  await expectLook(page.locator("dialog marangoni-demo"));
  await page.goto(`${await host({ pages: { "both.html": element + frame } })}both.html`);
  await expectLook(page.locator("marangoni-demo"));
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await expectLook(page.frameLocator("iframe").locator("marangoni-demo"));
});

async function expectHall(page) {
  const { width, height } = page.viewportSize();
  await expect.poll(async () => (await page.locator(".figures").boundingBox()).height).toBeGreaterThan(0.6 * height);
  const figures = await page.locator(".figures").boundingBox();
  expect(figures.width).toBeGreaterThan(0.95 * width);
  expect(figures.y + figures.height).toBeLessThanOrEqual(height);
  const size = await page.locator(".figures").evaluate((figures) => getComputedStyle(figures).fontSize);
  expect(Number.parseFloat(size)).toBeGreaterThan(height / 40);
}

test("the page goes to full screen and back", async ({ page, visit }) => {
  await visit("problem=sod&cells=20");
  await press(page, "Full screen");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expectHall(page);
  await page.evaluate(() => document.exitFullscreen());
  await expect(page.locator("table")).toBeVisible();
  await expect(page.getByRole("button", { name: "Full screen", exact: true })).toBeFocused();
});

test("without the Fullscreen API, the element covers the window even from a scaled slide", async ({ page, notes }) => {
  await page.addInitScript(() => delete Element.prototype.requestFullscreen);
  const figure = await notes(`<div style="scale: 0.5; overflow: hidden">${demo('style="height: 400px"')}</div>`);
  await expect(figure).toHaveAttribute("state", "finished");
  await press(page, "Full screen");
  await expectHall(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect.poll(() => misfit(figure)).toEqual([0, 0]);
});
