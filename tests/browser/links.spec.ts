import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { fromLink } from "../../www/scene/link.ts";
import links from "../stored/v1/links.json" with { type: "json" };
import moreLinks from "../stored/v1/more-links.json" with { type: "json" };
import { choose, expect, expectShockTube, goTo, input, press, reaches, saved, table, test } from "./support.ts";

for (const [name, stored] of Object.entries({ "links.json": links, "more-links.json": moreLinks })) {
  test(`each stored link of ${name} opens whole`, async ({ page, browse }) => {
    for (const { link, shows } of stored) {
      await browse(link, /finished|ready/);
      // What is drawn on a canvas is named only for screen readers.
      const stage = page.locator(".stage");
      await expect
        .poll(async () => `${await stage.textContent()} ${await stage.ariaSnapshot()}`, link)
        .toContain(shows);
      await expect(page.getByRole("alert").filter({ hasText: /./ }), link).toHaveCount(0);
      expect(fromLink(page.url()), link).toMatchObject(fromLink(link));
    }
  });
}

test("each stored setup opens whole, and survives a link", async ({ page, browse }) => {
  for (const name of ["preset.json", "formulas.json", "every-key.json", "gas.json", "strokes.json"]) {
    const text = readFileSync(`tests/stored/v1/${name}`, "utf8");
    await browse("view=editor", "ready");
    await choose(page, { [name]: text });
    await expect(page).not.toHaveURL(/ridge/);
    await page.reload();
    expect(JSON.parse((await saved(page, "Save as JSON")).bytes), name).toMatchObject(JSON.parse(text));
  }
});

test("back, forward and reload restore the scene", async ({ page, visit }) => {
  await visit("problem=sod");
  await input(page, "Scheme").selectOption("lcd");
  await goTo(page, "Riemann");
  await expect(page.locator(".sentence")).toBeVisible();
  await page.goBack();
  await expect(input(page, "Scheme")).toHaveValue("lcd");
  await page.goBack();
  await expect(input(page, "Scheme")).toHaveValue("ri");
  await page.goForward();
  await page.reload();
  await expect(input(page, "Scheme")).toHaveValue("lcd");
  await expect(input(page, "Problem")).toHaveValue("sod");
});

test("a damaged link says what is wrong, over a working page", async ({ page, visit }) => {
  for (const [link, message] of [
    ["v=1&problem=shock-tub", /problem: .*"shock-tube"/],
    ["v=1&title=%E2%8", /title: .*cut short/],
  ]) {
    await visit(link);
    await expect(page.getByRole("alert").first()).toContainText(message);
    expect(await table(page)).toHaveLength(4);
  }
});

test("everything that Share gives works", async ({ page, visit, host }, info) => {
  await visit("problem=shock-tube&scheme=lcd&cells=100");
  const errors = await table(page);
  await press(page, "Share");
  const [link, element, frame, notebook] = await page.locator("dialog textarea").allTextContents();
  expect(link).toBe(page.url());
  const [, address, attributes] = notebook.match(/_esm = "(.*?)".*attributes=(.*)\)$/s);
  expect([address, JSON.parse(attributes).link]).toEqual([new URL("widget.mjs", link).href, new URL(link).hash]);
  writeFileSync(info.outputPath("copy.html"), (await saved(page, "Save as an offline HTML file")).bytes);

  const elsewhere = await host({ pages: { "element.html": element, "frame.html": frame } });
  await page.goto(`${elsewhere}element.html`);
  await expectShockTube(page.locator("marangoni-demo"));
  expect(await page.getByRole("link", { name: "Open in Marangoni" }).getAttribute("href")).toBe(
    link.replace("#", "index.html#"),
  );
  await page.goto(`${elsewhere}frame.html`);
  await expectShockTube(page.frameLocator("iframe").locator("marangoni-demo"));

  await page.context().setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("copy.html")).href);
  await reaches(page, "finished");
  expect(await table(page)).toEqual(errors);
});

test("Share answers a press before the solver has loaded, and its link to a page on disk opens", async ({ page }) => {
  await page.addInitScript(() => {
    const { compile } = WebAssembly;
    const held = new Promise((release) => Object.assign(window, { release }));
    WebAssembly.compile = (bytes) => held.then(() => compile(bytes));
  });
  const address = `${pathToFileURL("dist/index.html")}#v=1&view=solution&problem=traffic-jam`;
  await page.goto(address);
  await press(page, "Share");
  await page.evaluate(() => window.release());
  await expect(input(page, "Link")).toHaveValue(address);
  await expect(page.getByRole("button", { name: "Close", exact: true })).toBeInViewport({ ratio: 1 });
});
