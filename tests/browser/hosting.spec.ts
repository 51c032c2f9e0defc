import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, expectShockTube, lectureNotes, test, withCores } from "./support.ts";

const DEMO = '<marangoni-demo problem="shock-tube" autoplay></marangoni-demo>';
const policy = (text) => ({ headers: { "content-security-policy": text } });

test("under a sub-path, without isolation headers, with the wrong type for wasm", async ({ page, notes }) => {
  await expectShockTube(await notes(DEMO, { types: { ".wasm": "text/plain" } }));
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(page.workers().length).toBeGreaterThan(0);
});

test("a large run in an embed uses several cores", async ({ page, notes }) => {
  await withCores(page, 2);
  const demo = await notes(
    `<marangoni-demo setup='{"problem": "solutal-front", "endTime": 0.05}' cells="160" autoplay></marangoni-demo>`,
  );
  await expect(demo).toHaveAttribute("state", "finished");
  expect(page.workers()).toHaveLength(2);
});

test("from another origin", async ({ page, host }) => {
  const notes = await host({ pages: { "notes.html": lectureNotes(DEMO, `${await host()}embed.js`) } });
  await page.goto(`${notes}notes.html`);
  await expectShockTube(page.locator("marangoni-demo"));
  expect(page.workers().length).toBeGreaterThan(0);
});

test("from a file, with no network", async ({ page }, info) => {
  copyFileSync("dist/embed.js", info.outputPath("embed.js"));
  writeFileSync(info.outputPath("notes.html"), lectureNotes(DEMO));
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  await expectShockTube(page.locator("marangoni-demo"));
});

test("in a sandboxed iframe of another origin", async ({ page, host, notes }) => {
  const source = `${await host()}embed.html?problem=shock-tube&autoplay`;
  await notes(`<iframe sandbox="allow-scripts" src="${source}" width="900" height="800"></iframe>`);
  await expectShockTube(page.frameLocator("iframe").locator("marangoni-demo"));
});

test("under a policy that forbids blob workers and inline styles", async ({ page, notes }) => {
  const demo = await notes(DEMO, policy("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"));
  await expectShockTube(demo);
  expect(page.workers()).toHaveLength(0);
  await expect(demo.locator(".figures")).toHaveCSS("display", "grid");
});

test("under a policy that forbids wasm, it names the directive", async ({ notes }) => {
  const demo = await notes(DEMO, policy("script-src 'self'"));
  await expect(demo).toHaveAttribute("state", "error");
  await expect(demo.getByRole("alert")).toContainText("'wasm-unsafe-eval' to script-src");
});

test("in a scaled reveal.js slide, the pointer is right and the deck keeps its keys", async ({ page, notes }) => {
  await page.setViewportSize({ width: 700, height: 520 });
  const demos = await notes(
    `<link rel="stylesheet" href="/reveal/reveal.css"><script src="/reveal/reveal.js"></script>
    <div class="reveal"><div class="slides">
      <section><marangoni-demo view="riemann" problem="sod" fields="f"></marangoni-demo></section>
      <section><marangoni-demo problem="shock-tube" fields="q" autoplay></marangoni-demo></section>
      <section>The end</section>
    </div></div><script>Reveal.initialize({ transition: "none" })</script>`,
    { folders: { "/reveal/": "node_modules/reveal.js/dist" } },
  );
  const handle = demos.first().locator(".handle").first();
  await handle.hover();
  expect(await page.evaluate(() => Reveal.getScale())).toBeLessThan(0.75);
  const centre = async () => {
    const { x, y, width, height } = await handle.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [x, y] = await centre();
  await page.mouse.down();
  await page.mouse.move(x - 40, y - 15, { steps: 3 });
  const [left, top] = await centre();
  expect(Math.hypot(left - (x - 40), top - (y - 15))).toBeLessThan(2);
  await page.mouse.up();

  await page.keyboard.press("ArrowRight");
  await expectShockTube(demos.last());
  await demos.last().locator("canvas").click();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByText("The end").first()).toBeVisible();
  expect(await page.evaluate(() => Reveal.getIndices().h)).toBe(2);
});

test("in a site that MkDocs builds", { tag: "@documents" }, async ({ page, host }, info) => {
  const folder = info.outputPath();
  mkdirSync(`${folder}/docs/week`, { recursive: true });
  copyFileSync("dist/embed.js", `${folder}/docs/embed.js`);
  writeFileSync(
    `${folder}/mkdocs.yml`,
    "site_name: Notes\ntheme: {name: mkdocs, highlightjs: false}\nextra_javascript: [embed.js]\n",
  );
  writeFileSync(`${folder}/docs/week/one.md`, `# Shocks\n\nSome text.\n\n${DEMO}\n`);
  execFileSync(`${process.env.TOOLS}/mkdocs/bin/mkdocs`, ["build", "--quiet"], { cwd: folder });
  await page.goto(new URL("/notes/week/one/", await host({ folders: { "/notes/": `${folder}/site` } })).href);
  await expectShockTube(page.locator("marangoni-demo"));
});
