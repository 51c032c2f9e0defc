import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, expectShockTube, input, MOVING, spyOnWorkers, test } from "./support.ts";

test("the element and the page keep to their weights", () => {
  const weight = (name) => gzipSync(readFileSync(`dist/${name}`)).length;
  expect(weight("embed.js")).toBeLessThanOrEqual(700_000);
  expect(weight("index.html") + weight("page.js") + weight("icon.svg")).toBeLessThanOrEqual(900_000);
});

test("attributes choose the runs, the fields, the controls and the theme", async ({ notes }) => {
  const demo = await notes(
    '<marangoni-demo problem="shock-tube" scheme="cp ri" cells="100" fields="q" controls="cells" theme="dark" autoplay></marangoni-demo>',
  );
  await expectShockTube(demo);
  await expect(demo.locator(".legend")).toHaveText("CP-WENORI-WENOExact");
  await expect(demo.locator("canvas")).toHaveCount(1);
  await expect(demo.getByRole("button")).toHaveCount(0);
  await expect(input(demo, "Resolution")).toHaveValue("100");
  await expect(demo.locator(".marangoni")).toHaveCSS("color-scheme", "dark");

  await demo.evaluate((demo) => demo.setAttribute("cells", "two"));
  await expect(demo).toHaveAttribute("state", "error");
  await expect(demo.getByRole("alert").first()).toContainText("cells: must be a whole number");
  await demo.evaluate((demo) => demo.setAttribute("cells", "400"));
  await expectShockTube(demo);
});

test("mending any attribute clears its error, and applies what was set with it", async ({ notes }) => {
  const demo = await notes(`<marangoni-demo problem="sod" cells="20" autoplay></marangoni-demo>`);
  await expect(demo).toHaveAttribute("state", "finished");
  const set = (attributes) =>
    demo.evaluate(
      (demo, all) => Object.entries(all).forEach(([name, value]) => void demo.setAttribute(name, value)),
      attributes,
    );
  for (const [bad, good] of [
    [{ theme: "sepia" }, { theme: "dark" }],
    [{ problem: "unheard-of" }, { problem: "sod" }],
    [{ theme: "sepia", cells: "30" }, { theme: "light" }],
  ]) {
    await set(bad);
    await expect(demo).toHaveAttribute("state", "error");
    await set(good);
    await expect(demo).toHaveAttribute("state", "finished");
    await expect(demo.getByRole("alert").filter({ hasText: /./ })).toHaveCount(0);
  }
  await expect.poll(() => demo.evaluate((demo) => demo.field("f").length)).toBe(30);
});

test("a page drives it by methods, and hears its events", async ({ page, notes }) => {
  const setup = { domain: [0, 1], cells: 10, endTime: 2, initial: { f: "3", b: "1", g: "1", q: "1" } };
  const demo = await notes(`<marangoni-demo setup='${JSON.stringify(setup)}'></marangoni-demo>`);
  await expect(demo).toHaveAttribute("state", "ready");
  await demo.evaluate((demo) => {
    window.heard = [];
    for (const type of ["timeupdate", "statechange"]) {
      document.addEventListener(type, ({ detail }) => window.heard.push(detail.time ?? detail.state));
    }
    return demo.seek(1.5);
  });
  await expect.poll(() => demo.evaluate((demo) => [demo.time, demo.field("f")[0]])).toEqual([1.5, 3]);
  await demo.evaluate((demo) => demo.play());
  await expect(demo).toHaveAttribute("state", "finished");
  expect(await page.evaluate(() => window.heard)).toEqual(expect.arrayContaining([1.5, "running", 2, "finished"]));
  await demo.evaluate((demo) => demo.reset());
  await expect.poll(() => demo.evaluate((demo) => demo.time)).toBe(0);
});

test("styles leak neither in nor out", async ({ page, notes }) => {
  const demo = await notes(
    `<style>body { color: red; font: italic 40px serif; letter-spacing: 9px } button, canvas { display: none }</style>
    <p class="alert">Mine</p><marangoni-demo autoplay></marangoni-demo>`,
  );
  await expectShockTube(demo);
  await expect(demo.getByRole("button", { name: "Reset" })).toBeVisible();
  await expect(demo.locator(".clock")).toHaveCSS("font-style", "normal");
  await expect(demo.locator(".clock")).toHaveCSS("letter-spacing", "normal");
  await expect(page.getByText("Mine")).toHaveCSS("color", "rgb(255, 0, 0)");
});

test("one that starts hidden waits, and runs once shown", async ({ page, notes }) => {
  const demo = await notes("<details><summary>Figure</summary><marangoni-demo autoplay></marangoni-demo></details>");
  await expect.poll(() => demo.evaluate((demo) => demo.fullSetup?.cells)).toBe(200);
  expect(page.workers()).toHaveLength(0);
  await page.getByText("Figure").click();
  await expectShockTube(demo);
  expect(
    await demo
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.width),
  ).toBeGreaterThan(1000);
});

test("printing draws figures that were never on screen", async ({ page, notes }) => {
  const demo = await notes('<div style="height: 3000px"></div><marangoni-demo fields="q" autoplay></marangoni-demo>');
  await expect.poll(() => demo.evaluate((demo) => demo.fullSetup?.cells)).toBe(200);
  // The notes have no text of their own, so a font can only come from the figure.
  expect((await page.pdf()).toString("latin1")).toContain("/Type /Font");
  await expect(demo.locator("canvas")).toHaveAttribute("aria-label", /RI-WENO from 2 to 2\.\d/);
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("a long seek waits off screen, and goes on when it is back", async ({ notes }) => {
    const demos = await notes(
      `<marangoni-demo setup='{"timeStep": 1e-8}' time="0.9" style="margin-bottom: 900px"></marangoni-demo>`.repeat(2),
    );
    const time = (demo) => demo.evaluate(({ time }) => time);
    const movesOn = async (demo) => {
      const before = await time(demo);
      await expect.poll(() => time(demo)).toBeGreaterThan(before);
    };
    await movesOn(demos.first());
    await demos.last().scrollIntoViewIfNeeded();
    await expect(demos.first()).toHaveAttribute("state", "ready");
    const stopped = await time(demos.first());
    for (let frame = 0; frame < 3; frame++) await movesOn(demos.last());
    expect(await time(demos.first())).toBe(stopped);
    await demos.first().scrollIntoViewIfNeeded();
    await movesOn(demos.first());
  });

  test("twenty share one module, work only on screen, and leave nothing behind", async ({ page, notes }) => {
    await spyOnWorkers(page);
    const demos = await notes(
      `<marangoni-demo setup='{"timeStep": 1e-7}' autoplay style="margin-bottom: 900px"></marangoni-demo>`.repeat(20),
    );
    const times = () => demos.evaluateAll((all) => all.map((demo) => demo.time));
    await expect.poll(async () => (await times())[0]).toBeGreaterThan(0);
    expect((await times()).slice(1)).toEqual(Array(19).fill(0));

    await demos.last().scrollIntoViewIfNeeded();
    await expect.poll(async () => (await times())[19]).toBeGreaterThan(0);
    await expect(demos.first()).toHaveAttribute("state", "ready");
    const before = await times();
    await expect.poll(async () => (await times())[19]).toBeGreaterThan(before[19] * 3);
    expect((await times())[0]).toBe(before[0]);
    expect(await page.evaluate(() => window.compiled)).toBe(1);

    await page.evaluate(() => document.body.replaceChildren());
    await expect.poll(() => page.evaluate(() => window.workers.size)).toBe(0);
  });
});
