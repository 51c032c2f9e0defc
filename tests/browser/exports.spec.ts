import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { EVERY_FRAME, frameNumbers } from "../../scripts/video.ts";
import { choose, expect, expectNear, input, press, saved, table, test } from "./support.ts";

test.beforeAll(() => initWasm(readFileSync("node_modules/@resvg/resvg-wasm/index_bg.wasm")));

/** The SVG, and the share of its pixels that pass a test, as a program that is no browser draws it. */
async function drawn(page) {
  const svg = String((await saved(page, "SVG")).bytes);
  // resvg knows these from later standards, but programs that keep to SVG 1.1 do not.
  expect(svg).not.toMatch(/ href=|="#\w{8}"|rgba?\(|NaN/);
  const { pixels } = new Resvg(svg, { fitTo: { mode: "width", value: 500 } }).render();
  const colours = Array.from({ length: pixels.length / 4 }, (_, k) => pixels.subarray(4 * k, 4 * k + 3));
  return { svg, share: (passes) => colours.filter((colour) => passes(...colour)).length / colours.length };
}

const asAddress = (bytes) => `data:;base64,${bytes.toString("base64")}`;

async function csv(page, button) {
  const [header, ...rows] = String((await saved(page, button)).bytes)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(row.map((text, k) => [header[k], text])));
}

test("SVG keeps its maps and its translucent fans outside a browser", async ({ page, browse }) => {
  await browse("problem=solutal-front&cells=[20,10]");
  const maps = await drawn(page);
  expect(maps.share((...colour) => Math.max(...colour) - Math.min(...colour) > 40)).toBeGreaterThan(0.25);
  await browse("view=riemann&problem=two-rarefactions", /./);
  const fans = await drawn(page);
  expect(fans.svg).toContain('fill-opacity="0.25"');
  expect(fans.share((...colour) => Math.max(...colour) < 20)).toBeLessThan(0.001);
});

test("a figure has a journal's width and legible type, with or without its title", async ({ page, visit }) => {
  await visit("view=compare&problem=sod&cells=40&title=Mine");
  for (const [size, millimetres, titled] of [
    ["single", 85, true],
    ["double", 175, false],
  ]) {
    await input(page, "Size of the figure").selectOption(size);
    await input(page, "With title").setChecked(titled);
    const found = await page.evaluate(
      (text) => {
        const svg = document.body.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
        const [box, texts] = [svg.getBoundingClientRect(), [...svg.querySelectorAll("text")]];
        const outside = (text) => {
          const { left, right, bottom } = text.getBoundingClientRect();
          return left < box.left - 1 || right > box.right + 1 || bottom > box.bottom + 1;
        };
        const found = {
          size: [box.width, box.height].map((pixels) => (pixels * 25.4) / 96),
          points: Math.min(...texts.map((text) => text.getAttribute("font-size") * svg.getScreenCTM().a * 0.75)),
          cut: texts.filter(outside).map((text) => text.textContent),
          titled: texts.some((text) => text.textContent === "Mine"),
        };
        svg.remove();
        return found;
      },
      String((await saved(page, "SVG")).bytes),
    );
    expect(found).toMatchObject({ cut: [], titled });
    expect(found.size[0]).toBeCloseTo(millimetres, 1);
    expect(found.size[1]).toBeLessThan(221);
    expect(found.points).toBeGreaterThan(7);
    const png = (await saved(page, "PNG")).bytes;
    const perMetre = png.readUInt32BE(png.indexOf("pHYs") + 4);
    expect([perMetre * 0.0254, (1000 * png.readUInt32BE(16)) / perMetre].map(Math.round)).toEqual([600, millimetres]);
    const width = async (source) => (await createImageBitmap(await (await fetch(source)).blob())).width;
    expect(await page.evaluate(width, asAddress(png))).toBe(png.readUInt32BE(16));
  }
});

const AWKWARD_NAME = "=1+1; résultats λ₃ 中 50% #_{$}^~\\ of_a_long_afternoon_of_runs_on_the_cluster.csv";

/** Shows the table of each view in turn, and last one with a file of an awkward name. */
async function forEachTable(page, browse, take) {
  for (const link of [
    "problem=sod&cells=20&fields=w1,lambda3,q",
    "view=compare&cells=20&values=cp,godunov",
    "view=convergence&grids=20,40&values=ri,cp",
    "view=sweep&cells=20&values=1,2&fields=f,b,g,q,lambda3",
    "view=inside&cells=20",
    "view=riemann&problem=two-rarefactions",
    "view=check",
  ]) {
    await browse(link, link.includes("riemann") ? /./ : "finished");
    await expect(page.locator("tbody tr").first()).toBeVisible();
    await take();
  }
  await choose(page, { [AWKWARD_NAME]: "x f\n0 1\n1 1\n2 1\n3 1\n" });
  await expect(page.locator("tbody th").first()).toHaveText(AWKWARD_NAME);
  await take();
}

test("the table of every view saves as CSV and as LaTeX, and fits a phone", async ({ page, browse }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await forEachTable(page, browse, async () => {
    expect(String((await saved(page, "LaTeX")).bytes)).toContain("\\begin{tabular}");
    const names = Object.keys((await csv(page, "Table as CSV"))[0]);
    expect([...new Set(await page.locator("thead th").allTextContents())]).toEqual(names);
    await expect.poll(() => page.locator(".table").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  });
  expect((await csv(page, "Table as CSV"))[0].File).toBe(`"'${AWKWARD_NAME}"`);
});

test("the table of every view fits an article", { tag: "@documents" }, async ({ page, browse }, info) => {
  const tables = [];
  await forEachTable(page, browse, async () => tables.push((await saved(page, "LaTeX")).bytes));
  writeFileSync(
    info.outputPath("a.tex"),
    `\\documentclass{article}\\begin{document}\n${tables.join("\n")}\\end{document}`,
  );
  const options = { cwd: info.outputPath(), encoding: "latin1" };
  const log = execFileSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "a.tex"], options);
  expect(log).toContain("Output written");
  expect(log).not.toContain("Overfull");
});

test("one file has all runs and the exact solution, from which the table follows", async ({ page, visit }) => {
  await visit("view=compare&problem=sod&vary=cells&values=20,50&field=g");
  const [cells, errors, shown] = [
    await csv(page, "All runs as CSV"),
    await csv(page, "Table as CSV"),
    await table(page),
  ];
  expect(cells).toHaveLength(70);
  for (const [index, { Run, "L∞": greatest }] of errors.entries()) {
    const own = cells.filter(({ run }) => run === Run);
    expectNear(Math.max(...own.map(({ g, exact_g }) => Math.abs(g - exact_g))), greatest, 1e-14);
    expectNear(shown[index]["L∞"], greatest, 1e-3);
  }
  expect(errors).toHaveLength(2);
});

test("Setup saves the selected run", async ({ page, browse }) => {
  for (const [link, label, expected] of [
    ["view=sweep&cells=20&values=0.25,4", "k = 4", { alpha: 4, beta: 1 }],
    ["view=compare&cells=20&values=ri,godunov", "Godunov", { scheme: "godunov" }],
  ]) {
    await browse(link);
    await input(page, "Run to save").selectOption({ label });
    expect(JSON.parse((await saved(page, "Setup")).bytes)).toMatchObject(expected);
  }
});

test("a video can be cancelled, and plays the whole run", async ({ page, visit }) => {
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await visit("problem=shock-tube&cells=40&fields=q&time=0.5", "ready");
  await press(page, "Video");
  await expect.poll(() => page.getByLabel("Progress of the video").evaluate(({ value }) => value)).toBeGreaterThan(0);
  await press(page, "Cancel the video");
  const { name, bytes } = await saved(page, "Video");
  expect([name, downloads.length]).toEqual([expect.stringMatching(/\.(mp4|webm)$/), 1]);
  await expect(page).toHaveURL(/time=0.5/);
  expect(await frameNumbers(bytes)).toEqual(EVERY_FRAME);

  const { size, duration, fronts } = await page.evaluate(async (source) => {
    const video = Object.assign(document.createElement("video"), {
      src: URL.createObjectURL(await (await fetch(source)).blob()),
    });
    await new Promise((resolve, reject) => Object.assign(video, { onloadeddata: resolve, onerror: reject }));
    const context = new OffscreenCanvas(1920, 1080).getContext("2d");
    const fronts = [];
    for (const currentTime of [2.01, 3.51, 5.01]) {
      video.currentTime = currentTime;
      // A seek can end before its frame is the one that is drawn.
      const shown = () => new Promise((next) => video.requestVideoFrameCallback((_, frame) => next(frame.mediaTime)));
      while ((await shown()) < currentTime - 0.1);
      context.drawImage(video, 0, 0);
      // The last place where the blue curve crosses q = 2.16, halfway down the fastest shock.
      const { data } = context.getImageData(0, 725, 1920, 1);
      fronts.push([...Array(1920).keys()].findLast((x) => data[4 * x + 2] - data[4 * x] > 80));
    }
    return { size: [video.videoWidth, video.videoHeight], duration: video.duration, fronts };
  }, asAddress(bytes));
  expect(size).toEqual([1920, 1080]);
  expect(duration).toBeCloseTo(5, 1);
  expect(fronts[2] - fronts[0]).toBeGreaterThan(400);
  expectNear(fronts[1] - fronts[0], fronts[2] - fronts[1], 0.1);
});

test("without H.264 the video is WebM, with every frame", async ({ page, visit }) => {
  await page.addInitScript(() => {
    const { isConfigSupported } = window.VideoEncoder ?? {};
    if (!isConfigSupported) return;
    VideoEncoder.isConfigSupported = async (config) =>
      config.codec.startsWith("avc") ? {} : isConfigSupported(config);
  });
  await visit("problem=shock-tube&cells=20&fields=q&time=0", "ready");
  const { name, bytes } = await saved(page, "Video");
  expect(name).toMatch(/\.webm$/);
  expect(await frameNumbers(bytes)).toEqual(EVERY_FRAME);
});

test("an encoder that fails, or loses a frame, is reported, and no video is saved", async ({ page, visit }) => {
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await visit("problem=shock-tube&cells=20&fields=q&time=0", "ready");
  // It encodes small frames, so that it is quick, and spoils the fourth in the way that `window.fault` names.
  await page.evaluate(() => {
    window.VideoEncoder = class extends VideoEncoder {
      constructor({ output, error }) {
        let count = 0;
        const faults = {
          // The page takes other errors of this name for the user's cancelling.
          error: () => error(new DOMException("Out of memory.", "AbortError")),
          disorder: (chunk) =>
            output(new EncodedVideoChunk({ type: "key", timestamp: 0, data: new Uint8Array(chunk.byteLength) })),
          loss: () => {},
        };
        super({ error, output: (...packet) => (++count === 4 ? faults[window.fault] : output)(...packet) });
      }
      configure(config) {
        super.configure({ ...config, width: 160, height: 90, displayWidth: 160, displayHeight: 90 });
      }
    };
  });
  for (const [fault, cause] of Object.entries({
    error: "Out of memory.",
    disorder: "Timestamps cannot be smaller",
    loss: "It gave 150 frames of 151.",
  })) {
    await page.evaluate((fault) => Object.assign(window, { fault }).fault, fault);
    await press(page, "Video");
    const message = `The browser's video encoder failed, so no video was saved. ${cause}`;
    await expect(page.getByRole("alert").filter({ hasText: message })).toBeVisible({ timeout: 200_000 });
  }
  await expect(page.getByRole("button", { name: "Video", exact: true })).toBeVisible();
  expect(downloads).toEqual([]);
});
