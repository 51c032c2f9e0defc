import { choose, expect, expectNear, goTo, input, press, reaches, saved, table, test, type } from "./support.ts";

test("Compare shows CP ringing, and scrubs back", async ({ page, visit }) => {
  await visit("view=compare");
  const [ri, cp, godunov] = await table(page);
  expectNear(cp["Excess variation"], 0.07, 0.1);
  expect(cp["Excess variation"]).toBeGreaterThan(10 * Math.abs(ri["Excess variation"]));
  expect(godunov["L¹"]).toBeGreaterThan(2 * ri["L¹"]);
  expect(ri["CPU time (ms)"]).toBeGreaterThan(0);
  await input(page, "Time").fill("250");
  await expect(page.locator(".clock")).toHaveText("t = 0.500");
  expectNear((await table(page))[0].Steps, ri.Steps / 2, 0.02);
  await input(page, "Time").fill("500");
  await reaches(page, "finished");
  expect((await table(page))[0]["L¹"]).toBe(ri["L¹"]);
});

test("Compare labels a fine-grid reference as one", async ({ page, visit }) => {
  await visit("view=compare&problem=two-marangoni&vary=cells&values=50,200");
  await expect(page.locator(".legend")).toContainText("Reference on 800 cells, not exact");
  const [coarse, fine] = await table(page);
  expect(coarse["L¹"]).toBeGreaterThan(3 * fine["L¹"]);
});

test("Convergence recomputes Table 2", async ({ page, browse }) => {
  // tests/solver/paper.rs has the finer grids, which take most of the time. The CPU times are not waited for.
  await browse("view=convergence", "running");
  await expect(page.locator("tbody tr")).toHaveCount(24);
  await browse("view=convergence&grids=20,40,80,160", /running|finished/);
  await expect.poll(async () => (await table(page)).filter((row) => row["L¹"] > 0).length).toBe(16);
  const rows = await table(page);
  for (const row of rows) {
    if (row.Run !== "LCD-WENO") expectNear(row["L¹"], row["Paper's L¹"], 0.02);
    if (row.N === 160) expect(row["Order in L¹"]).toBeGreaterThan(4.9);
  }
});

test("Convergence shows orders 3, 5 and 7", async ({ page, visit }) => {
  await visit("view=convergence&weights=linear&vary=order&values=3,5,7&grids=40,80");
  const orders = (await table(page)).filter(({ N }) => N === 80).map((row) => Math.round(row["Order in L¹"]));
  expect(orders).toEqual([3, 5, 7]);
});

test("the table of CPU times can be cancelled, and is relative to CRI", async ({ page, visit }) => {
  await visit("view=convergence&grids=20,40&values=ri");
  await press(page, "The paper's CPU times");
  await press(page, "Cancel");
  await reaches(page, "ready");
  await press(page, "Run again");
  // The first of its rounds fills the table.
  await expect.poll(async () => (await table(page)).every((row) => row.Ratio > 0)).toBe(true);
  const rows = await table(page);
  expect(rows.length).toBeGreaterThan(15);
  for (const row of rows) {
    const unit = rows.find(({ Problem, Scheme }) => Problem === row.Problem && Scheme === "CRI-WENO");
    expectNear(row.Ratio, row["CPU time (ms)"] / unit["CPU time (ms)"], 0.02);
  }
});

test("the Riemann explorer follows typing, keys and the mouse", async ({ page, visit }) => {
  await visit("view=riemann", "ready");
  expect((await table(page)).map(({ Speed }) => Speed)).toEqual(["-2.25 to -0.28125", -0.09375, 0.465168, 1.3843]);
  await type(page, "f right", "2");
  await expect(page.locator(".sentence")).not.toContainText("rarefaction and");
  // The lower shock moves at −(a² + a a′ + a′²)/2, with a² = 1.5 and a′² = 3.
  expectNear((await table(page))[0].Speed, -(4.5 + Math.sqrt(4.5)) / 2, 1e-5);

  const handle = page.locator(".handle").nth(1);
  await handle.press("ArrowLeft");
  expect(Number(await input(page, "f right").inputValue())).toBeLessThan(2);
  await handle.hover();
  await page.mouse.down();
  const plane = await page.locator("canvas").first().boundingBox();
  await page.mouse.move(plane.x + plane.width / 2, plane.y + 30, { steps: 4 });
  await page.mouse.up();
  expect(Number(await input(page, "b right").inputValue())).toBeGreaterThan(0);
  await expect(page.locator(".sentence")).toContainText("rupture");

  await type(page, "b right", "-1");
  await press(page, "Run the schemes");
  await reaches(page, "finished");
  expect((await table(page))[0]["L¹"]).toBeLessThan(0.02);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("a state can be dragged", async ({ page, visit }) => {
    await visit("view=riemann", "ready");
    const { x, y, width, height } = await page.locator(".handle").first().boundingBox();
    const session = await page.context().newCDPSession(page);
    for (const [type, by] of [["touchStart", 0], ["touchMove", 30], ["touchMove", 60], ["touchEnd"]]) {
      const touchPoints = by === undefined ? [] : [{ x: x + width / 2 - by, y: y + height / 2 }];
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await expect(input(page, "f left")).toHaveValue(/^0\.[6-9]/);
  });
});

test("Sweep gives the figures of problem 6", async ({ page, visit }) => {
  await visit("view=sweep&cells=200");
  const rows = await table(page);
  expect(rows.map(({ Run }) => Run)).toEqual(["0.25", "0.5", "1", "2", "4"].map((k) => `k = ${k}`));
  // From an independent NumPy implementation.
  expectNear(rows[4]["Greatest f"], 4.3, 0.1);
  await press(page, "Problem 6, k < 1");
  await expect(page.locator("tbody tr")).toHaveCount(2);
});

test("the editor previews, shows errors in place, and saves what it opens", async ({ page, visit }) => {
  await visit("view=editor", "ready");
  const formula = input(page, "f, lower thickness");
  await formula.fill("3 + sinn(x)");
  await expect(page.locator(".fault").filter({ hasText: /initial\.f: .*5.*"sin/ })).toBeVisible();
  await formula.fill("x");
  await expect(page.locator(".fault").filter({ hasText: /positive.* x = -4\.9/ })).toBeVisible();
  await formula.fill("3 + (x > 0)");
  await expect(page.getByRole("img", { name: /^f, .*from 3 to 4/ })).toBeVisible();
  const { name, bytes } = await saved(page, "Save as JSON");

  await visit("view=editor&problem=sod", "ready");
  await choose(page, { [name]: Buffer.from(`\uFEFF${bytes}`, "utf16le") });
  await expect(formula).toHaveValue("3 + (x > 0)");
  await input(page, "Initial data").selectOption({ index: 2 });
  await expect(page.getByRole("img", { name: /colours from/ })).toHaveCount(4);
});

test("a tab that cannot show the user's problem does not lose it", async ({ page, visit }) => {
  await visit("view=editor", "ready");
  await input(page, "f, lower thickness").fill("2 + 0.3*sin(x)");
  await input(page, "x from, to").fill("[0, 2 * pi]");
  await expect(page.getByRole("img", { name: /^f, .*x from 0 to 6\.283/ })).toBeVisible();
  await page.getByRole("link", { name: "Riemann" }).click();
  await expect(page.getByText("This view cannot show your setup")).toBeVisible();
  await goTo(page, "Own problem");
  await expect(input(page, "f, lower thickness")).toHaveValue("2 + 0.3*sin(x)");
  await input(page, "x from, to").fill("-2, 12");
  await input(page, "Initial data").selectOption("states");
  await expect(page.locator(".legend")).toContainText("Exact");
});

test("settings that differ from the preset show beside More, and in saved figures", async ({ page, visit }) => {
  await visit("problem=sod&alpha=2&cfl=0.2&order=3&flux=hll");
  const departures = "α = 2, CFL = 0.2, Third order, HLL";
  await expect(page.locator(".departures")).toHaveText(departures);
  expect(String((await saved(page, "SVG")).bytes)).toContain(`t = 5, 200 cells, RI-WENO, ${departures}`);
});

test("Inside shows conservation, invariants, weights and a cut", async ({ page, browse }) => {
  await browse("view=inside&problem=smooth-wave");
  await expect(page.locator("tbody tr")).toHaveCount(4);
  const [f] = await table(page);
  expectNear(f["Total at the start"], 4 * Math.PI, 1e-9);
  expect(Math.abs(f.Change)).toBeLessThan(1e-13);
  expectNear(f["Least value"], 1, 1e-3);
  await expect(page.getByRole("img", { name: /^fb, .*Exact from -2 to -2/ })).toBeVisible();
  await expect(
    page.getByRole("img", { name: /^WENO weights.*ω₁ from 0\.62(5|4999\d*) to 0\.625(000\d*)?;/ }),
  ).toBeVisible();

  await browse("view=inside&problem=circular-perturbation&cells=100&field=b&time=0&cut=-1,-1,3,3", "ready");
  await expect(page.getByRole("img", { name: /^b along the cut.*b from 0\.5 to 0\.6\./ })).toBeVisible();
});

test("Check finds the order of the user's files, and names a bad line", async ({ page, visit }) => {
  await visit("view=check&problem=smooth-wave");
  // The exact f is 2 + sin(x + t), and these files miss it by 1/N².
  const file = (count) => {
    const rows = Array.from({ length: count }, (_, i) => Math.PI * ((2 * i + 1) / count - 1));
    return `X;F\r\n${rows.map((x) => `${x};${2 + Math.sin(x + 1) + count ** -2}`.replaceAll(".", ",")).join("\r\n")}`;
  };
  await choose(page, { "a.csv": file(10), "<b>.csv": file(100), "bad.txt": "x f\n0 1\n1 oops\n2 1\n" });
  await expect(page.getByRole("alert").filter({ hasText: /bad\.txt: line 3/ })).toBeVisible();
  expect(await table(page)).toMatchObject([
    { File: "a.csv", "L¹": 1e-2 },
    { File: "<b>.csv", "L¹": 1e-4, "Order in L¹": 2 },
  ]);
});

test("an exported CSV reads back with its setup, and starts a run", async ({ page, browse }) => {
  await browse("problem=sod&alpha=2&time=2.5", "ready");
  const [errors, { name, bytes }] = [await table(page), await saved(page, "CSV")];
  await browse("view=check");
  await choose(page, { [name]: bytes });
  await expect(page.locator("tbody tr")).toHaveCount(4);
  expect((await table(page)).map((row) => row["L∞"])).toEqual(errors.map((row) => row["L∞"]));
  await press(page, "Start a run from the last");
  await expect(page.getByRole("img", { name: /^f, .*x from -15 to 10/ })).toBeVisible();
  await expect(input(page, "Title")).toHaveValue(name);
});

test("figures and tables save with their labels, and a title stays text", async ({ page, browse }) => {
  const title = '</text><script>window.ran = 1</script> & "50%"';
  await browse(`problem=sod&title=${encodeURIComponent(title)}`);
  await expect(page.locator(".note")).toHaveText(title);
  const svg = await page.evaluate(
    (text) => {
      const figure = new DOMParser().parseFromString(text, "image/svg+xml");
      const texts = [...figure.querySelectorAll("text")].map((element) => element.textContent);
      return { texts, strays: figure.querySelectorAll("script, parsererror").length, ran: window.ran };
    },
    String((await saved(page, "SVG")).bytes),
  );
  expect(svg).toEqual({ texts: expect.arrayContaining([title, "RI-WENO", "Exact", "x"]), strays: 0, ran: undefined });
  const png = (await saved(page, "PNG")).bytes;
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16) > 1500]).toEqual(["PNG", true]);
  expect(String((await saved(page, "LaTeX")).bytes)).toMatch(/\\begin\{tabular\}[\s\S]*10\^\{-3\}/);
  await browse("problem=solutal-front&cells=[20,10]");
  expect(String((await saved(page, "VTK")).bytes)).toContain("DIMENSIONS 21 11 1");
});
