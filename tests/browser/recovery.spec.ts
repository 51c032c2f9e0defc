import { expect, input, MOVING, press, reaches, spyOnWorkers, test } from "./support.ts";

test("an absurdly long run can be paused and replaced", async ({ page, visit }) => {
  await visit("problem=sod&timeStep=1e-12", "running");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await press(page, "Pause");
  await reaches(page, "ready");
  await press(page, "Play");
  await input(page, "Problem").selectOption("shock-tube");
  await reaches(page, "finished");
});

test.describe("with motion", () => {
  test.use(MOVING);

  test("a run goes on after its worker dies", async ({ page, visit }) => {
    await spyOnWorkers(page);
    await visit("problem=sod&speed=2", "running");
    await page.evaluate(() => [...window.workers].map((worker) => worker.terminate()));
    await expect(page.getByText("The solver stopped unexpectedly, and was started again.")).toBeVisible();
    await reaches(page, "finished");
    await expect(page.locator(".clock")).toContainText("t = 5.000");
  });
});

test("a browser without SIMD gets a plain message", async ({ page, host }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto(await host());
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly SIMD");
});

test("the page says when the equations stop being strictly hyperbolic", async ({ page, browse }) => {
  const data = (left, right) => `domain=[-5,5]&endTime=0.3&cells=100&initial=${JSON.stringify({ left, right })}`;
  await browse(data([1, 1, 2, 2], [1, -1, 2, 2]));
  await expect(page.getByText(/delta shock/)).toBeVisible();
  await browse(`mu=1&${data([1, -1, 0.1, 0.2], [1, -1, 0.1, 0.3])}`);
  await expect(page.getByText(/t = 0.*x = .*complex/)).toBeVisible();
});
