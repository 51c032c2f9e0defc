import { readFileSync } from "node:fs";
import * as solver from "../../pkg/bindings.js";
import { expect, input, MOVING, press, reaches, saved, test, withCores } from "./support.ts";

const { Simulation } = solver;
solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

function freshField(setup, time) {
  const simulation = new Simulation(setup);
  simulation.advanceTo(time);
  return simulation.field("f").join();
}

const shown = (demo) => demo.evaluate((demo) => ({ time: demo.time, f: demo.field("f").join() }));

/** Drags the time slider, and tells what the element shows before anything can have been computed. */
function scrub(demo, notch) {
  return demo.evaluate((demo, notch) => {
    const slider = demo.shadowRoot.querySelector("[aria-label=Time]");
    slider.dispatchEvent(new PointerEvent("pointerdown"));
    slider.value = notch;
    slider.dispatchEvent(new Event("input"));
    slider.dispatchEvent(new PointerEvent("pointerup"));
    return { time: demo.time, state: demo.state };
  }, notch);
}

test("another scheme keeps the time, and another problem does not", async ({ page, visit }) => {
  await visit("problem=sod&cells=50&time=2", "ready");
  await input(page, "Scheme").selectOption("godunov");
  await reaches(page, "ready");
  await expect(page).toHaveURL(/scheme=godunov.*time=2/);
  const state = Simulation.resume((await saved(page, "NPZ")).bytes);
  expect(state.field("f").join()).toEqual(freshField({ problem: "sod", cells: 50, scheme: "godunov" }, 2));
  await input(page, "Problem").selectOption("shock-tube");
  await reaches(page, "finished");
});

test("a drag keeps the time and the picture, and does not pile up runs", async ({ notes }) => {
  const demo = await notes('<marangoni-demo problem="sod" cells="50" time="2"></marangoni-demo>');
  await expect(demo).toHaveAttribute("state", "ready");
  const seen = await demo.evaluate((demo) => {
    const seen = { times: [], channels: 0 };
    demo.addEventListener("timeupdate", ({ detail }) => seen.times.push(detail.time));
    window.MessageChannel = class extends MessageChannel {
      number = ++seen.channels;
    };
    const { stage } = demo;
    for (let n = 1; n <= 32; n++) stage.change({ setup: { ...stage.scene.setup, alpha: 1 + n / 32 } }, "glide");
    return new Promise((resolve) =>
      demo.addEventListener("statechange", ({ detail }) => detail.state === "ready" && resolve(seen)),
    );
  });
  expect(seen.times).toEqual([]);
  expect(seen.channels).toBeLessThan(8);
  expect(await shown(demo)).toEqual({ time: 2, f: freshField({ problem: "sod", cells: 50, alpha: 2 }, 2) });
});

test("a plane on two cores is scrubbed without computing, and saves what it shows", async ({ page, notes }) => {
  const setup = {
    problem: "circular-perturbation",
    cells: 128,
    scheme: "cp",
    order: 3,
    timeStep: 0.01,
    endTime: 0.7,
  };
  await withCores(page, 2);
  const demo = await notes(`<marangoni-demo setup='${JSON.stringify(setup)}' controls="all" autoplay>`);
  await expect(demo).toHaveAttribute("state", "finished");
  for (const notch of [400, 0, 500, 100]) {
    const { time, state } = await scrub(demo, notch);
    expect(state).toBe(notch === 500 ? "finished" : "ready");
    expect(Math.abs(time / 0.7 - notch / 500)).toBeLessThan(0.03);
  }
  const before = await shown(demo);
  const file = Simulation.resume((await saved(page, "NPZ")).bytes);
  expect({ time: file.time, f: file.field("f").join() }).toEqual(before);

  await input(page, "Time").press("ArrowRight");
  await expect.poll(() => demo.evaluate((demo) => demo.time)).toBeGreaterThan(before.time);
  await demo.evaluate((demo) => demo.seek(0.025));
  await expect(demo).toHaveAttribute("state", "ready");
  expect(await shown(demo)).toEqual({ time: 0.025, f: freshField(setup, 0.025) });
  expect(await scrub(demo, 500)).toEqual({ time: 0.7, state: "finished" });
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("a run plays on through a change of scheme, and Space pauses it but not from a control", async ({
    page,
    visit,
  }) => {
    await visit("problem=sod&cells=50&time=2&speed=0.01", "ready");
    await page.keyboard.press("Space");
    await reaches(page, "running");
    await input(page, "Scheme").selectOption("godunov");
    await reaches(page, "running");
    await expect(page.locator(".clock")).toContainText("t = 2.");
    await press(page, "Loop");
    await page.keyboard.press("Space");
    await expect(page.getByRole("button", { name: "Loop" })).toHaveAttribute("aria-pressed", "false");
    await reaches(page, "running");
    await input(page, "Speed").selectOption("0.1");
    await expect(page).toHaveURL(/speed=0.1/);
    await page.locator(".clock").click();
    await page.keyboard.press("Space");
    await reaches(page, "ready");
  });

  test("an element loops, and leaves Space to its host until it is tabbed into", async ({ page, notes }) => {
    const demo = await notes('<marangoni-demo problem="sod" cells="50" speed="20" loop autoplay></marangoni-demo>');
    await demo.evaluate((demo) => {
      Object.assign(window, { ends: 0, spaces: 0 });
      demo.addEventListener("timeupdate", ({ detail }) => detail.time === 5 && window.ends++);
      document.addEventListener("keydown", ({ key }) => key === " " && window.spaces++);
    });
    await expect.poll(() => page.evaluate(() => window.ends)).toBeGreaterThan(1);
    await demo.locator("canvas").first().click();
    await page.keyboard.press("Space");
    await expect(demo).toHaveAttribute("state", "running");
    await page.keyboard.press("Tab");
    await input(page, "Time").press("Space");
    await expect(demo).toHaveAttribute("state", /ready|finished/);
    expect(await page.evaluate(() => window.spaces)).toBe(1);
  });
});

test("on a phone the play bar is one row, and stays on the screen", async ({ page, visit }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await visit("problem=sod&cells=50");
  await page.locator("canvas").last().scrollIntoViewIfNeeded();
  const box = await page.locator(".playbar").boundingBox();
  expect([box.y, box.height < 48]).toEqual([0, true]);
  expect((await input(page, "Time").boundingBox()).width).toBeGreaterThan(80);
});

test("dragging in the explorer leaves a parked setup alone", async ({ page, visit }) => {
  await visit("problem=smooth-wave&cells=24");
  await page.getByRole("link", { name: "Riemann" }).click();
  await page
    .getByRole("button", { name: /the left state/ })
    .first()
    .press("ArrowUp");
  await expect(page).toHaveURL(/initial=/);
  await page.getByRole("link", { name: "Watch" }).click();
  await expect(page).toHaveURL(/problem=smooth-wave&cells=24/);
});
