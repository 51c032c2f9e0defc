import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, expectNear, expectShockTube, goTo, input, press, reaches, table, test, type } from "./support.ts";

const plot = (page, name) => page.getByRole("img", { name });

async function notebookLines(page) {
  await reaches(page, "finished");
  await goTo(page, "Share");
  const lines = await page.locator("dialog details textarea").textContent();
  return { module: lines.match(/_esm = (.*)/)[1], attributes: JSON.parse(lines.match(/attributes=(.*)\)$/)[1]) };
}

/** Shows the widget on another origin, as anywidget does: it imports an address, and makes a blob of source. */
async function expectWidget(page, host, attributes, { address, source }) {
  await page.goto(`${await host({ pages: { "notebook.html": "<!doctype html><body>" } })}notebook.html`);
  await page.evaluate(
    async ([attributes, address, source]) => {
      const module = await import(address ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      module.default.render({ model: { get: (key) => ({ attributes })[key], on() {} }, el: document.body });
    },
    [attributes, address, source],
  );
  await expectShockTube(page.locator("marangoni-demo"));
}

test("Share's notebook lines work with the headers of make serve, and from a disk", async ({ page, host }) => {
  const link = "#problem=shock-tube&cells=100";
  const [, name, value] = readFileSync("Trunk.toml", "utf8").match(/^headers = \{ "(.*)" = "(.*)" \}/m);
  await page.goto((await host({ headers: { [name]: value } })) + link);
  const served = await notebookLines(page);
  await expectWidget(page, host, served.attributes, { address: JSON.parse(served.module) });

  await page.goto(pathToFileURL("dist/index.html") + link);
  const { module, attributes } = await notebookLines(page);
  const [, path] = module.match(/^urllib\.request\.url2pathname\("(\/.*)"\)$/);
  await expectWidget(page, host, attributes, { source: readFileSync(fileURLToPath(`file://${path}`), "utf8") });
});

test("Convergence on a shock says what its table shows", async ({ page, visit }) => {
  await visit("view=convergence&problem=double-well&values=ri&grids=20,40,80,160");
  const rows = await table(page);
  const remark = await page.getByText("The data have a jump").textContent();
  expect(rows[1]["Order in L¹"]).toBeGreaterThan(1.4);
  expect(remark).toContain("swings");
  expectNear(Number(remark.match(/\d\.\d\d/)[0]), Math.log2(rows[0]["L¹"] / rows[3]["L¹"]) / 3, 0.01);
});

test("Convergence in the plane says how long it takes, and waits for an answer", async ({ page, visit }) => {
  await visit("view=convergence&problem=isentropic-vortex&values=muscl&grids=16,32,1000", "ready");
  const question = page.getByRole("group", { name: "A long study" });
  await expect(question).toContainText(/up to N = 1000, this study takes about \d+ (s|min)/);
  expect((await table(page)).map((row) => row["L¹"])).toEqual(["–", "–", "–"]);
  await expect(page.getByText("The paper's").filter({ visible: true })).toHaveCount(0);
  await press(page, "Run it as it is");
  await press(page, "Cancel");
  await expect(question).toBeHidden();

  await page.reload();
  await question.getByRole("button", { name: /^Stop at N = 32, / }).click();
  await reaches(page, "finished");
  await expect(question).toBeHidden();
  const [coarse, fine, ...more] = await table(page);
  expect([coarse.N, fine.N, more]).toEqual([16, 32, []]);
  expect(fine["L¹"]).toBeLessThan(coarse["L¹"] / 2);
});

test("the Riemann view keeps the domain, fits its time, and shows 100000 in full", async ({ page, visit }) => {
  await visit("view=riemann&problem=euler-sod", "ready");
  await expect(plot(page, /^ρ, density, at t = 0\.2;.*x from 0 to 1/)).toBeVisible();
  await type(page, "p left", "100000");
  await type(page, "p right", "10000");
  // Sod's shock moves at 1.75216, and every speed grows with the root of the pressures.
  const profile = plot(page, /^ρ, density, at t = .*x from 0 to 1/);
  const time = Number((await profile.getAttribute("aria-label")).match(/t = (.*?);/)[1]);
  const speed = 1.75216 * Math.sqrt(1e5);
  expectNear((await table(page))[2].Speed, speed, 1e-5);
  expect(speed * time).toBeGreaterThan(0.2);
  expect(speed * time).toBeLessThan(0.5);
  await expect(input(page, "p left")).toHaveValue("100000");
  expect(await input(page, "p left").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await press(page, "Run the schemes");
  await reaches(page, "finished");
  await expect(plot(page, /^ρ, density.*x from 0 to 1/).first()).toBeVisible();
});

test("on a phone the x–t plot is in sight while a state is dragged in either plane", async ({ page, visit }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await visit("view=riemann", "ready");
  const waves = plot(page, /^Waves in the x–t plane/);
  const pixels = () => waves.evaluate((canvas) => canvas.toDataURL());
  for (const handle of await page.getByRole("button", { name: /^R: / }).all()) {
    await handle.evaluate((handle) => handle.scrollIntoView({ block: "center" }));
    const [before, { x, y, width, height }] = [await pixels(), await handle.boundingBox()];
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 25, y + height / 2, { steps: 2 });
    await expect(waves).toBeInViewport({ ratio: 0.99 });
    await expect.poll(pixels).not.toBe(before);
    await page.mouse.up();
  }
});

test("the gallery opens on the films, jumps to a law, and opens its cards", async ({ page, visit }) => {
  await visit("problem=sod&cells=20");
  await goTo(page, "Gallery");
  const gallery = page.getByRole("dialog", { name: "Gallery" });
  const first = gallery.getByRole("link").first();
  await expect(first).toContainText("Flowing ridges");
  await expect(first.locator("canvas[data-drawn]")).toBeInViewport({ ratio: 1 });
  await expect(gallery.locator("section").first().getByRole("link")).toHaveCount(8);
  await expect(gallery.getByRole("heading", { name: "Shallow water" })).toBeAttached();
  await expect(gallery.locator(".jumps button")).toHaveText(await gallery.locator("h3").allTextContents());

  await press(page, "Shallow water");
  await expect(gallery.getByRole("heading", { name: "Shallow water" })).toBeFocused();
  const dam = gallery.getByRole("link", { name: /^Dam break/ });
  await expect(dam.locator("canvas[data-drawn]")).toBeInViewport({ ratio: 1 });
  // The water is 3 deep at the left end, and 1 at the right.
  const [left, right] = await dam.locator("canvas").evaluate((canvas) =>
    [2, canvas.width - 2].map((x) => {
      const { data } = canvas.getContext("2d").getImageData(x, 0, 1, canvas.height);
      return new Uint32Array(data.buffer).filter(Boolean).length;
    }),
  );
  expectNear(left / right, 3, 0.05);
  await dam.click();
  await expect(input(page, "Problem")).toHaveValue("dam-break");
});
