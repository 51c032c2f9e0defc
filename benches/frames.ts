/** Kelvin–Helmholtz at 256² on the fastest settings, as the page plays it: from the solver to the canvas. */

import type { Browser } from "@playwright/test";
import { fastest, type Setup } from "#solver";
import { toLink } from "../www/scene/link.ts";
import { type Bench, print } from "./report.ts";

const PROBLEM = { problem: "kelvin-helmholtz" };

export interface Played {
  seconds: number;
  /** How many different times were shown. */
  frames: number;
  /** That of all the browser's processes, in seconds. */
  processorTime: number;
}

/** Runs in the page, before its own script. */
const WATCH = `
  window.played = new Promise((resolve) => {
    const times = new Set();
    let start;
    new MutationObserver(() => {
      const state = document.querySelector(".stage")?.dataset.state;
      const time = document.querySelector("[aria-label=Time]")?.getAttribute("aria-valuetext");
      if (state === "running") start ??= performance.now();
      if (start && time) times.add(time);
      if (state === "finished") resolve({ seconds: (performance.now() - start) / 1000, frames: times.size });
    }).observe(document, { subtree: true, attributeFilter: ["data-state", "aria-valuetext"] });
  });`;

async function processorTime(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** Plays the whole run on the page at `site`. */
export async function play(browser: Browser, site: string): Promise<Played> {
  const setup: Setup = { ...PROBLEM, ...fastest(PROBLEM) };
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(WATCH);
  const before = await processorTime(browser);
  await page.goto(site + toLink({ view: "solution", setup, options: {} }));
  const played = await page.evaluate<Omit<Played, "processorTime">>("played");
  const after = await processorTime(browser);
  await page.close();
  return { ...played, processorTime: after - before };
}

export async function frames({ browser, url }: Bench): Promise<void> {
  const rows = [];
  for (let round = 1; round <= 3; round++) {
    const { seconds, frames, processorTime } = await play(browser, `${url}/site/`);
    rows.push([round, seconds, frames / seconds, processorTime]);
  }
  print("Kelvin–Helmholtz at 256² on the page", ["run", "s", "frames a second", "processor time, s"], rows);
}
