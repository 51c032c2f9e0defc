import { expect, input, press, reaches, saved, test } from "./support.ts";

test("Inside traces the chosen family, and saves its shocks", async ({ page, visit }) => {
  await visit("view=inside&problem=euler-sod&cells=60&panels=characteristics");
  await expect(page.getByRole("img", { name: /^3-characteristics and shocks;/ })).toBeVisible();
  expect(String((await saved(page, "SVG")).bytes)).toMatch(/d="M[^"]{200,}"[^>]*stroke="#d55e00"/);
  await input(page, "Characteristics").selectOption("1");
  await expect(page).toHaveURL(/family=1/);
  await expect(page.getByRole("img", { name: /^1-characteristics;/ })).toBeVisible();
});

test("cells as steps show what the method reconstructs, a whole step at a time", async ({ page, visit, browse }) => {
  const legend = page.locator(".legend li");
  await visit("problem=square-wave&scheme=muscl&cfl=0.5");
  await input(page, "Problem").selectOption("breaking-wave");
  await press(page, "More");
  await input(page, "Cells as steps").check();
  await expect(page).toHaveURL(/cells=24.*steps=on/);
  await expect(legend.nth(1)).toHaveText("Its slopes");
  await browse("problem=square-wave&scheme=godunov&cells=20&timeStep=0.02&steps=on&time=0.03", "ready");
  await expect(legend.first()).toHaveText("Godunov: constant in each cell");
  await press(page, "Step");
  await reaches(page, "ready");
  await expect(page.locator(".clock")).toHaveText(/^t = 0\.040* · step 2$/);
  await browse("problem=ritter&cells=20&steps=on");
  await expect(legend.first()).toHaveText(/cell values alone$/);
});

test("an embedded explorer draws whole wave curves, and a chord that is no shock", async ({ notes }) => {
  const demos = await notes(
    ["dam-break", "sonic-fan"]
      .map((problem) => `<marangoni-demo link="#view=riemann&problem=${problem}&loci=on"></marangoni-demo>`)
      .join(""),
  );
  await expect(demos.first().locator(".legend li")).toContainText([
    "Hugoniot locus",
    "Integral curve",
    "Not admissible",
  ]);
  await demos.last().scrollIntoViewIfNeeded();
  await expect(demos.last().locator(".legend li").last()).toHaveText("One jump: not admissible");
});
