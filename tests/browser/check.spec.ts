import { gzipSync } from "node:zlib";
import { choose, expect, input, press, table, test, type } from "./support.ts";

/** Rows of x and a value on the smooth wave's domain, whose exact f is 2 + sin(x + t). */
function rows(cells, offset, count, value) {
  const step = (2 * Math.PI) / cells;
  const points = Array.from({ length: count }, (_, i) => -Math.PI + (i + offset) * step);
  return points.map((x) => `${x} ${value(x, step)}\n`).join("");
}

test("orders come from the spacing, and points outside the domain are left out", async ({ page, visit }) => {
  await visit("view=check&problem=smooth-wave");
  const file = (cells) => `x f\n${rows(cells, -2, cells + 5, (x, step) => 2 + Math.sin(x + 1) + step ** 5)}`;
  await choose(page, { "a.dat": file(20), "b.dat": file(40) });
  await expect(page.getByText("b.dat: Points outside the domain are left out: 4 of 45.")).toBeVisible();
  expect(await table(page)).toMatchObject([{ Points: 21 }, { Points: 41, "Order in L¹": 5 }]);
});

test("cell averages are suggested, and then have no error", async ({ page, visit }) => {
  await visit("view=check&problem=smooth-wave");
  const average = (x, step) => 2 + (Math.sin(x + 1) * Math.sin(step / 2)) / (step / 2);
  await choose(page, { "a.dat": `x f\n${rows(20, 0.5, 20, average)}` });
  await expect(page.getByText(/closer to the exact cell averages/)).toBeVisible();
  await input(page, "Cell averages").check();
  await expect(page).toHaveURL(/averages=on/);
  await expect.poll(async () => (await table(page))[0]["L∞"]).toBeLessThan(1e-14);
});

test("Time picks among a file's times, and unknown columns can be named", async ({ page, visit }) => {
  await visit("view=check&problem=smooth-wave");
  const block = (time) => `# t = ${time}\n${rows(10, 0.5, 10, (x) => 2 + Math.sin(x + time))}\n\n`;
  await choose(page, { "a.dat": `# r h\n${block(0.25)}${block(0.5)}` });
  await expect(page.getByRole("alert").filter({ hasText: "which column is which" })).toBeVisible();
  await type(page, "Column names", "x f");
  await expect(page.getByText(/the last, t = 0.5, is taken/)).toBeVisible();
  await type(page, "Time", "0.25");
  await expect(page.getByText(/the one asked for, t = 0.25, is taken/)).toBeVisible();
  const [row] = await table(page);
  expect([row.t, row["L∞"] < 1e-14]).toEqual([0.25, true]);
});

test("a table without x starts a run on the problem's domain, and says so", async ({ page, visit }) => {
  await visit("view=check&problem=sod");
  await choose(page, { "a.csv": `f,g\n${"1.5,2.5\n".repeat(8)}` });
  await press(page, "Start a run from the last");
  await expect(page.getByRole("img", { name: /^f, .*x from -15 to 10/ })).toBeVisible();
  await expect(page.getByText(/8 equal cells.*The setup gives what the table lacks: b, q/s)).toBeVisible();
});

test("without an exact solution, the reference is a fine run, and is called that", async ({ page, visit }) => {
  await visit("view=check&problem=shu-osher");
  await expect(page.locator(".legend")).toContainText("Fine run on 1600 cells, not exact");
  await expect(page.getByText("Error against a fine run")).toBeVisible();
  const [coarse, , fine] = await table(page);
  expect(fine["L¹"]).toBeLessThan(coarse["L¹"]);
  expect(fine["Fine run's own L¹"]).toBeLessThan(fine["L¹"] / 3);
});

test("gzipped tables and setups are read", async ({ page, browse }) => {
  await browse("view=check&problem=smooth-wave");
  await choose(page, { "a.dat.gz": gzipSync(`x f\n${rows(20, 0.5, 20, (x) => 2 + Math.sin(x + 1))}`) });
  await expect.poll(async () => (await table(page))[0]["L∞"]).toBeLessThan(1e-14);
  await browse("view=editor", "ready");
  await choose(page, { "setup.gz": gzipSync('{"problem": "dam-break", "boundary": "reflecting"}') });
  await expect(input(page, "Boundary")).toHaveValue("wall");
});

test("the menus show what the books' names stand for", async ({ page, browse }) => {
  await browse("problem=euler-sod&scheme=upwind");
  await expect(page.locator(".departures")).toHaveText("First order, Roe");
  await browse("view=compare&problem=euler-sod&vary=flux&values=rusanov,hll");
  await expect(page.getByRole("button", { name: "Remove Local Lax–Friedrichs" })).toBeVisible();
  await browse("view=compare&problem=euler-sod&vary=scheme&values=upwind,ri");
  await expect(page.locator(".legend")).toContainText(/First-order Roe.*RI-WENO/s);
});
