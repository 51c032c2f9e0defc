import { readdirSync, readFileSync } from "node:fs";
import { expect, expectShockTube, lectureNotes, press, reaches, test } from "./support.ts";

const DEMO = '<marangoni-demo problem="shock-tube" autoplay></marangoni-demo>';
const NEEDS = "at least Safari 16.4, Firefox 115 or Chrome 110";

/** What one of the oldest supported browsers lacks. tsconfig.json's `lib` keeps out the language's own additions. */
const NEWER_SCRIPT = [
  /\.aria[A-Z]\w+|\.role\b/,
  /\bURL\.(canParse|parse)\b|\bAbortSignal\.any\b|\bResponse\.json\b|\bReadableStream\.from\b|\.bytes\(\)/,
  /\b(to|is)WellFormed\b|\b(Object|Map)\.groupBy\b|\bPromise\.(withResolvers|try)\b|\bfromAsync\b|\bIterator\.from\b/,
  /\b(show|hide|toggle)Popover\b|\bpopover(target)?\b|\bcheckVisibility\b|\bstartViewTransition\b|\bmoveBefore\b/,
  /\brequestIdleCallback\b|\bscheduler\.|\bscrollend\b|\b(set|parse)HTMLUnsafe\b|\bshadowrootmode\b|\bcomputedStyleMap\b/,
  /\bnew Worker\(.*"module"|\bFloat16Array\b|\.(from|to)Base64\b|\bIntl\.Segmenter\b|:has\(|\.states\.(add|delete)\(/,
];
const NEWER_STYLE = [
  /\b(light-dark|color-mix|round|mod|rem|abs|sign|pow|sqrt|anchor|linear|image-set|calc-size|style)\(|(?<!gradient)\(from /,
  /:(has|state|dir|user-valid|user-invalid|popover-open|open)\b|:nth-[a-z-]+\([^)]* of /,
  /@(scope|starting-style|property|position-try|view-transition)\b|\bsubgrid\b|\d(r?lh|r?cap|rex|rch)\b/,
  /\b(text-wrap|content-visibility|scrollbar-gutter|anchor-name|transition-behavior|zoom)[a-z-]*:/,
];

function uses(extension, patterns) {
  const names = readdirSync("www", { recursive: true }).filter((name) => name.endsWith(extension));
  const sources = names.filter((name) => !name.startsWith("generated"));
  expect(sources.length).toBeGreaterThan(10);
  return sources.flatMap((name) => {
    const code = readFileSync(`www/${name}`, "utf8").replace(/\/\*.*?\*\//gs, "");
    return patterns.flatMap((pattern) => code.match(pattern)?.[0] ?? []).map((found) => `${name}: ${found}`);
  });
}

test("the sources use nothing that the oldest supported browsers lack", () => {
  expect([...uses(".ts", NEWER_SCRIPT), ...uses(".css", NEWER_STYLE)]).toEqual([]);
});

test("the build unnests and prefixes styles, and leaves the element readable to old browsers", () => {
  const script = readFileSync("dist/embed.js", "utf8");
  expect(script.includes("-webkit-user-select:none")).toBe(true);
  expect(script.includes(".hall .heading strong{")).toBe(true);
  expect(script.match(/.{20}(\?\?=|\w\?\.[a-z(]|\bstatic\{).{20}/)).toBeNull();
  expect(readFileSync("dist/manual/manual.css", "utf8")).not.toMatch(/:root\{[^}]*[@&]/);
});

const OLD = {
  "Safari 16.3": () => {
    delete Document.prototype.adoptedStyleSheets;
    window.CSSStyleSheet = HTMLDivElement;
  },
  "Firefox 114": () => delete Array.prototype.toSorted,
};
for (const [name, pretend] of Object.entries(OLD)) {
  // The scripts stop by throwing, which the usual `page` would take for a fault.
  test(`what ${name} lacks brings a plain message`, async ({ context, host }) => {
    const [page, site] = [await context.newPage(), await host({ pages: { "notes.html": lectureNotes(DEMO) } })];
    await page.addInitScript(pretend);
    for (const path of ["", "notes.html"]) {
      await page.goto(site + path);
      await expect(page.getByRole("alert")).toHaveText(`This browser is too old. Marangoni needs ${NEEDS}.`);
    }
    await expect(page.locator("marangoni-demo")).toHaveAttribute("state", "error");
  });
}

test("a browser that cannot read the page's script is told what it needs", async ({ context, host }) => {
  const page = await context.newPage();
  await page.goto(await host({ pages: { "page.js": "not a script" } }));
  await page.evaluate(() => document.getAnimations().map((animation) => animation.finish()));
  await expect(page.getByText(NEEDS)).toBeVisible();
});

test("a policy that refuses only to instantiate, as in WebKit, is named", async ({ page, notes }) => {
  await page.addInitScript(() => {
    WebAssembly.instantiate = () => Promise.reject(new WebAssembly.CompileError("Refused"));
  });
  await expect((await notes(DEMO)).getByRole("alert")).toContainText("'wasm-unsafe-eval' to script-src");
});

test("a link to an enormous grid asks first, and again after a reload", async ({ page, visit }) => {
  const question = page.getByRole("group", { name: "A very large grid" });
  await visit("problem=shock-tube&cells=2100000&time=0", "ready");
  await expect(question).toContainText("2.1 million cells, and may take 210 MB");
  expect(page.workers()).toHaveLength(0);
  await Promise.all([page.waitForEvent("worker"), press(page, "Run it as it is")]);
  await expect(question).toBeHidden();
  await page.reload();
  await press(page, "Use a coarser grid");
  await expect(page).toHaveURL(/cells=1600\b/);
  await expect(page.locator(".figure canvas").first()).toBeVisible();
  await reaches(page, "ready");

  for (const [link, millions] of [
    ["view=compare&problem=solutal-front&vary=cells&values=100,2000", 4],
    ["view=compare&problem=solutal-front&cells=1000&vary=order&values=3,5,7", 3],
    ["view=convergence&problem=solutal-front&vary=order&values=5&grids=20,1000", 5],
  ]) {
    await page.evaluate((link) => location.assign(`#${link}`), link);
    await expect(question).toContainText(`has ${millions} million cells`);
  }
});

test("an element with an enormous grid asks first, and one of ordinary size does not", async ({ page, notes }) => {
  const demo = await notes('<marangoni-demo link="#problem=solutal-front&cells=4000" autoplay></marangoni-demo>');
  await expect(demo).toContainText("16 million cells");
  await expect(demo).toHaveAttribute("state", "ready");
  expect(page.workers()).toHaveLength(0);
  await demo.evaluate((demo) => demo.setAttribute("link", "#problem=shock-tube"));
  await expectShockTube(demo);
  await expect(demo.locator(".question")).toHaveCount(0);
});
