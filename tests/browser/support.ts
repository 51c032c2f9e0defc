import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serve } from "../../scripts/browser.ts";

export { expect };

const SUB_PATH = "/a/course/";

/** Every test fails on an uncaught error in the page, and on a request that leaves the loopback. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url())) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  /** Starts a server that has the site under a sub-path, and gives the site's address. */
  host: async ({ browserName: _ }, use) => {
    const servers = [];
    await use(async (host = {}) => {
      const pages = Object.fromEntries(Object.entries(host.pages ?? {}).map(([name, text]) => [SUB_PATH + name, text]));
      servers.push(await serve({ ...host, pages, folders: { ...host.folders, [SUB_PATH]: "dist" } }));
      return servers.at(-1).url + SUB_PATH;
    });
    for (const server of servers) server.close();
  },
  /** Opens a link in the full page and waits for a state. */
  visit: async ({ page, host }, use) => {
    const site = await host();
    await use(async (link, state = "finished") => {
      await page.goto("about:blank");
      await page.goto(`${site}#${link.replace(/^#/, "")}`);
      await reaches(page, state);
    });
  },
  /** Like `visit`, but follows later links within the page, which is much quicker than loading it again. */
  browse: async ({ page, visit }, use) => {
    const follow = (link) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => setTimeout(resolve), { once: true });
        location.hash = link;
      });
    await use(async (link, state = "finished") => {
      if (page.url() === "about:blank") return visit(link, state);
      await page.evaluate(follow, link);
      await reaches(page, state);
    });
  },
  /** Opens lecture notes with this body, beside embed.js. */
  notes: async ({ page, host }, use) => {
    await use(async (body, more = {}) => {
      const site = await host({ ...more, pages: { "notes.html": lectureNotes(body) } });
      await page.goto(`${site}notes.html`);
      return page.locator("marangoni-demo");
    });
  },
});

export const MOVING = { contextOptions: { reducedMotion: "no-preference" } };

export function lectureNotes(body, script = "embed.js") {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title><script src="${script}"></script>${body}`;
}

/** An assertion would look only once a second, after its first few tries. */
export function reaches(page, state) {
  const isReached = (pattern) => document.querySelector(".stage")?.dataset.state?.match(pattern);
  return page.waitForFunction(isReached, state, { polling: 25, timeout: 200_000 });
}

/** What axe finds wrong within a part of the page, by all its rules or only those in `runOnly`. */
export async function violations(page, within = "html", runOnly) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const find = async ([within, runOnly]) => {
    const { violations } = await window.axe.run(within, { resultTypes: ["violations"], ...(runOnly && { runOnly }) });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };
  return page.evaluate(find, [within, runOnly]);
}

/** The rules of axe that a theme can break. */
export const COLOURS = ["color-contrast", "link-in-text-block"];

export function input(page, label) {
  return page.getByLabel(label, { exact: true }).filter({ visible: true });
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Chooses a tab, a link or a button of the page's header, and first opens the menu that holds it. */
export async function goTo(page, name) {
  const header = page.locator("body > header");
  const entry = { hasText: new RegExp(`^${name}`) };
  const menu = header.locator(".menu").filter({ has: page.locator("li", entry) });
  await header.waitFor();
  if (await menu.count()) await menu.locator("> button").click();
  await header.locator("a, button", entry).click();
}

export async function type(page, label, text) {
  await input(page, label).fill(text);
  await input(page, label).press("Enter");
}

/** The rows of the table, as objects by the names of its columns. */
export function table(page) {
  return page.locator("table").evaluate((table) => {
    const [header, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((row) => Object.fromEntries(row.map((text, k) => [header[k], Number.isNaN(+text) ? text : +text])));
  });
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function choose(page, files) {
  const all = Object.entries(files).map(([name, bytes]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(bytes),
  }));
  await page.locator("input[type=file]").setInputFiles(all);
}

export function expectNear(value, expected, share) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);
}

/** The element has finished the shock tube, and q between the two shocks is the exact √(v q/g). */
export async function expectShockTube(demo) {
  await expect(demo).toHaveAttribute("state", "finished");
  const q = await demo.evaluate((demo) => demo.field("q")[Math.floor(demo.field("q").length * (8 / 14))]);
  expectNear(q, Math.sqrt((4.7182452982 * 2.1) / 2), 1e-3);
}

/** Lists the page's workers in `window.workers`, and counts compiled solvers in `window.compiled`. */
export function spyOnWorkers(page) {
  return page.addInitScript(() => {
    Object.assign(window, { workers: new Set(), compiled: 0 });
    window.Worker = class extends Worker {
      constructor(...values) {
        super(...values);
        window.workers.add(this);
      }
      terminate() {
        window.workers.delete(this);
        super.terminate();
      }
    };
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => {
      if (bytes.byteLength > 1000) window.compiled++;
      return compile(bytes);
    };
  });
}

export function withCores(page, value) {
  return page.addInitScript(
    (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true }),
    value,
  );
}
