import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Marked } from "marked";
import { equations, figures } from "../../scripts/markdown.ts";
import { COLOURS, expect, goTo, test, violations } from "./support.ts";

const pagesIn = (folder, ending) => readdirSync(folder).filter((name) => name.endsWith(ending));

for (const [book, sources, others] of [
  ["manual", "docs", ["index.html", "CONTRIBUTING.html"]],
  ["course", "course", []],
]) {
  test(`the ${book} has every page of ${sources}/ in its list, and no link in it is dead`, () => {
    const pages = pagesIn(`dist/${book}`, ".html");
    const wanted = pagesIn(sources, ".md").map((name) => name.replace(/md$/, "html").replace("README", "index"));
    expect(pages.toSorted()).toEqual([...wanted, ...others].sort());
    const dead = pages.flatMap((name) => {
      const base = pathToFileURL(`dist/${book}/${name}`);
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
}

test("the page leads to the manual, which fits a phone and passes axe, light and dark", async ({ page, visit }) => {
  await visit("cells=20");
  await goTo(page, "Manual");
  await page.getByRole("navigation").getByRole("link", { name: "Model" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The model");
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  for (const [colorScheme, paper] of Object.entries({ light: "rgb(255, 255, 255)", dark: "rgb(20, 24, 29)" })) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveCSS("background-color", paper);
    expect(await violations(page, "html", colorScheme === "dark" ? COLOURS : undefined)).toEqual([]);
  }
});

test("TeX is typeset, bad TeX stops the build, and code and ordinary quotations are left alone", () => {
  const html = (text) => new Marked(equations, figures).parse(text);
  expect(html("so $`a_1 * b_1 * c`$ holds")).toMatch(/^<p>so <math>.*<msub>.*<\/math> holds/);
  expect(html("```math\nx < 1\n```")).toContain('<math display="block"');
  expect(() => html("$`\\nonsense`$")).toThrow("nonsense");
  for (const text of ["`$HOME` or `$`, `a$` and `b`", "$5 or $6", "```sh\necho $`date`$\n```", "> Figure 2 shows"])
    expect(html(text)).toBe(new Marked().parse(text));
});

test("every figure of the manual runs to its end, and only pages with one load the solver", async ({ page, host }) => {
  const texts = pagesIn("dist/manual", ".html").map((name) => readFileSync(`dist/manual/${name}`, "utf8"));
  expect(texts.map((html) => html.includes("<script"))).toEqual(texts.map((html) => html.includes("<figure>")));
  // In one page they share one compiled solver, and in a grid they are all on screen.
  const all = texts.flatMap((html) => html.match(/<marangoni-demo .*?<\/marangoni-demo>/g) ?? []);
  const grid = `<main style="display: grid; grid-template-columns: repeat(4, 1fr)">${all.join("")}</main>`;
  const tutorial = readFileSync("dist/manual/tutorial.html", "utf8").replace(/<main>.*<\/main>/s, grid);
  const site = await host({ pages: { "manual/tutorial.html": tutorial } });
  await page.setViewportSize({ width: 1440, height: 2000 });
  await page.goto(`${site}manual/tutorial.html`);
  await expect(page.locator("marangoni-demo[state=finished]")).toHaveCount(all.length);
  expect(await page.locator("marangoni-demo a").first().getAttribute("href")).toContain(`${site}index.html#`);
});
