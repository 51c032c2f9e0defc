/** The page as a user meets it: its weight, its first plot, and a large run. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { toLink } from "../www/scene/link.ts";
import { OPENING } from "../www/scene/opening.ts";
import { type Bench, print } from "./report.ts";
import { waves } from "./timing.ts";

interface Timeline {
  firstPlot: number;
  finished: number;
  longest: number;
}

/** Runs in the page, before its own script. */
const WATCH = `
  window.timeline = new Promise((resolve) => {
    let [firstPlot, longest] = [0, 0];
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) if (firstPlot && task.startTime > firstPlot) longest = Math.max(longest, task.duration);
    }).observe({ type: "longtask" });
    new MutationObserver(() => {
      const state = document.querySelector(".stage")?.dataset.state;
      if (state === "running" && document.querySelector("canvas")) firstPlot ||= performance.now();
      if (state === "finished") resolve({ firstPlot, finished: performance.now(), longest });
    }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  });`;

async function visit({ browser, url }: Bench, link: string, cores: number): Promise<Timeline & { busy: number }> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} });${WATCH}`);
  await page.goto(`${url}/site/${link}`);
  const timeline = await page.evaluate<Timeline>("timeline");
  const { metrics } = await session.send("Performance.getMetrics");
  await page.close();
  return { ...timeline, busy: 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN) };
}

export async function site(bench: Bench): Promise<void> {
  const weight = (...names: string[]) =>
    names.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0) / 1000;
  const link = toLink({ view: "solution", setup: waves(400, { endTime: 0.12, timeStep: null }, 2), options: {} });
  // Without its loop, which would never finish.
  const opening = toLink({ ...OPENING, options: {} });
  const [first, one, two] = [[], [], []] as [Timeline[], Timeline[], (Timeline & { busy: number })[]];
  for (let round = 0; round < 3; round++) {
    first.push(await visit(bench, opening, 2));
    one.push(await visit(bench, link, 1));
    two.push(await visit(bench, link, 2));
  }
  const duration = (runs: Timeline[]) => Math.min(...runs.map((run) => run.finished - run.firstPlot));
  print(
    "The page",
    ["measure", "value"],
    [
      ["page, kB gzipped", weight("index.html", "page.js", "icon.svg")],
      ["embed.js, kB gzipped", weight("embed.js")],
      ["time to the first plot, ms (median)", first.map((run) => run.firstPlot).sort((a, b) => a - b)[1]],
      ["400² on two cores, s", duration(two) / 1000],
      ["two cores against one", duration(one) / duration(two)],
      ["longest task over 50 ms in those runs, ms", Math.max(...two.map((run) => run.longest)) || "none"],
      [
        "the main thread's processor time, as a share of the run",
        Math.max(...two.map((run) => run.busy / run.finished)),
      ],
    ],
  );
}
