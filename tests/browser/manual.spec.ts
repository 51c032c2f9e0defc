import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "./support.ts";

const pagesIn = (folder, ending) => readdirSync(folder).filter((name) => name.endsWith(ending));

test("the manual has every page of docs/ in its list, and no link in it is dead", () => {
  const pages = pagesIn("dist/manual", ".html");
  const wanted = pagesIn("docs", ".md").map((name) => name.replace(/md$/, "html"));
  expect(pages.toSorted()).toEqual([...wanted, "index.html"].sort());
  const dead = pages.flatMap((name) => {
    const base = pathToFileURL(`dist/manual/${name}`);
    const links = [...readFileSync(base, "utf8").matchAll(/<\w+ [^>]*\b(?:href|src)="([^"]*)"/g)].map(([, to]) => to);
    expect(links).toEqual(expect.arrayContaining(pages));
    const alive = (link) => {
      const url = new URL(link, base);
      if (url.protocol === "https:") return true;
      const file = fileURLToPath(url);
      const anchor = `id="${decodeURIComponent(url.hash.slice(1))}"`;
      return existsSync(file) && (!url.hash || readFileSync(file, "utf8").includes(anchor));
    };
    return links.filter((link) => !alive(link)).map((link) => `${name}: ${link}`);
  });
  expect(dead).toEqual([]);
});

test("the page leads to the manual, which fits a phone and passes axe, light and dark", async ({ page, visit }) => {
  await visit("cells=20");
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Model" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The model");
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.evaluate(axe.source);
  for (const [colorScheme, paper] of Object.entries({ light: "rgb(255, 255, 255)", dark: "rgb(20, 24, 29)" })) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveCSS("background-color", paper);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id }) => id)).toEqual([]);
  }
});
