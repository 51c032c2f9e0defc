import { expect, input, press, reaches, saved, test, type } from "./support.ts";

const plot = (within, title) => within.getByRole("img", { name: new RegExp(`^${title}`) });
const adjust = (page, title) => page.getByRole("button", { name: `Adjust the panel: ${title}` }).click();

/** The text of a figure's alternative gives the extent of what is drawn in it. */
async function extentOf(figure, name) {
  const [, low, high] = new RegExp(`; ${name} from (\\S+) to (\\S+?)(?:;|\\.$)`).exec(
    await figure.getAttribute("aria-label"),
  );
  return [Number(low), Number(high)];
}

/** The range of a panel's y axis or colours, as its menu shows it. */
async function rangeOf(page, title, axis) {
  await adjust(page, title);
  const end = (side) => input(page, `${axis} ${side}`).getAttribute("placeholder").then(Number);
  const range = [await end("from"), await end("to")];
  await page.keyboard.press("Escape");
  return range;
}

/** Saves the SVG. Gives its texts and, for each panel, where its curves begin and end as shares of its height. */
async function exported(page) {
  return page.evaluate(
    (text) => {
      const svg = document.body.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
      const panels = [...svg.querySelectorAll("[clip-path]")].map((group) => {
        const frame = svg.querySelector(`${/#[\w-]+/.exec(group.getAttribute("clip-path"))} > *`);
        const [{ y, height }, box] = [frame.getBBox(), group.getBBox()];
        return [box.y + box.height, box.y].map((pixel) => 1 - (pixel - y) / height);
      });
      const texts = [...svg.querySelectorAll("text")].map((text) => text.textContent);
      svg.remove();
      return { panels, texts, titles: texts.filter((text) => /^\S+, (lower|upper)|^The two/.test(text)) };
    },
    String((await saved(page, "SVG")).bytes),
  );
}

function expectFilled([bottom, top]) {
  expect(bottom).toBeGreaterThan(0);
  expect(top).toBeLessThan(1);
  expect(top - bottom).toBeGreaterThan(0.75);
}

test("the course names the four waves, and its zoomed figure shows CP-WENO's overshoot", async ({ page, host }) => {
  await page.goto(`${await host()}course/films.html`);
  const [first, key] = [page.locator("marangoni-demo").first(), page.locator("marangoni-demo[link*=zoom]").first()];
  await first.scrollIntoViewIfNeeded();
  await expect(plot(first, "The two films")).toHaveAccessibleName(
    /1: lower contact at 1\.2.*2: lower shock at 2\.8.*3: upper contact at 3\.8.*4: upper shock at 8\.1/,
  );
  await key.scrollIntoViewIfNeeded();
  await expect(key).toHaveAttribute("state", "finished");
  const [orange, blue] = await plot(key, "q").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const firstRow = (more, less) =>
      data.findIndex((_, k) => k % 4 === 0 && data[k + 3] > 200 && data[k + more] - data[k + less] > 120) /
      (4 * canvas.width);
    return [firstRow(0, 2), firstRow(2, 0)];
  });
  // Curves that left the plot would both end at its top.
  expect(orange).toBeGreaterThan(0);
  expect(blue - orange).toBeGreaterThan(5);
});

test("a zoomed link holds the waves that arrive after t = 0", async ({ page, visit }) => {
  await visit("problem=shock-tube&cells=100&scheme=cp&fields=q&zoom=2.2,6.6&time=0&speed=4", "ready");
  await press(page, "Play");
  await reaches(page, "finished");
  expectFilled((await exported(page)).panels[0]);
});

test("the paper's Figure 2 fills its four panels", async ({ page, visit }) => {
  await visit("view=compare&problem=large-rarefaction&values=cp,lcd,ri,godunov&cells=50");
  const { panels, titles } = await exported(page);
  expect(titles.map((title) => title[0])).toEqual(["f", "b", "g", "q"]);
  for (const panel of panels.slice(0, 4)) expectFilled(panel);
});

test("all readouts are at one x, and a dragged box is in the link", async ({ page, visit }) => {
  await visit("problem=shock-tube&cells=20");
  for (const title of ["The two films", "f, "]) {
    await plot(page, title).hover({ position: { x: 217, y: 80 } });
    const places = page.locator(".readout span:first-child");
    await expect(places).toHaveCount(5);
    const [place, ...others] = new Set(await places.allTextContents());
    expect(others).toEqual([]);
    // The middles of the cells are at -1.65, -0.95 and so on.
    expect(((Number(place.split("=")[1]) + 1.65) / 0.7 + 0.5) % 1).toBeCloseTo(0.5, 6);
  }

  const whole = await rangeOf(page, "f, ", "f");
  const { x, y, width, height } = await plot(page, "f, ").boundingBox();
  await page.mouse.move(x + 0.4 * width, y + 0.2 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.5 * height);
  await page.mouse.up();
  await expect(page).toHaveURL(/zoom=[\d.]+,[\d.]+&ranges=f:[\d.]+:[\d.]+/);
  const dragged = await rangeOf(page, "f, ", "f");
  expect(dragged[1] - dragged[0]).toBeLessThan(0.6 * (whole[1] - whole[0]));
  await page.reload();
  await reaches(page, "finished");
  expect(await rangeOf(page, "f, ", "f")).toEqual(dragged);
});

test("chosen panels and typed ranges are in the link and in the export", async ({ page, visit }) => {
  await visit("problem=shock-tube&flow=off");
  await adjust(page, "q, ");
  await page.getByRole("checkbox", { name: /^The two films/ }).uncheck();
  await input(page, "b, lower solute gradient").uncheck();
  await type(page, "q from", "3");
  await type(page, "q to", "1");
  await expect(page.getByText("The first number must be below the second.")).toBeVisible();
  await type(page, "q from", "-4");
  await type(page, "q to", "2*4");
  await type(page, "x to", "6");
  await expect(page).toHaveURL(/panels=f,g,q&ranges=q:-4:8&zoom=-2,6/);

  await page.reload();
  await reaches(page, "finished");
  const typed = await exported(page);
  expect(typed.titles.map((title) => title[0])).toEqual(["f", "g", "q"]);
  expect(typed.panels[2][0]).toBeCloseTo((2 + 4) / 12, 2);
  expect(typed.texts).not.toContain("10");

  await adjust(page, "q, ");
  await press(page, "Fit to this frame");
  await press(page, "Enlarge");
  await expect(page).toHaveURL(/ranges=q:1\.9\d*:2\.4\d*&.*enlarge=q/);
  await page.reload();
  await reaches(page, "finished");
  const { panels } = await exported(page);
  expect(panels).toHaveLength(1);
  expectFilled(panels[0]);
  await press(page, "All panels");
  await expect(page.locator(".figure")).toHaveCount(3);
});

test("a map of 8 × 70,000 cells is drawn, in the colours that are typed", async ({ page, visit }) => {
  await visit("problem=solutal-front&cells=[8,70000]&time=0&fields=q&scheme=godunov", "ready");
  const map = plot(page, "q, ");
  /** The colours down the middle of the map. */
  const colours = () =>
    map.evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(canvas.width / 2, 40, 1, canvas.height - 100);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await expect.poll(colours).toBeGreaterThan(30);
  await adjust(page, "q, ");
  await type(page, "Colours from", "5");
  await type(page, "Colours to", "6");
  await expect(page).toHaveURL(/ranges=q:5:6/);
  await expect.poll(() => extentOf(map, "colours")).toEqual([5, 6]);
  await expect.poll(colours).toBe(1);
  expect((await exported(page)).texts).toContain("5.4");
});
