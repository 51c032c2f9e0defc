import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, expectShockTube, goTo, input, MOVING, press, reaches, saved, test, violations } from "./support.ts";

const picture = (page) =>
  page
    .locator(".figure canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

async function expectAccessible(page) {
  expect(await violations(page, "dialog")).toEqual([]);
}

test.describe("with motion", () => {
  test.use(MOVING);

  test("the bare page opens on films that flow, and loops until another problem is chosen", async ({ page, visit }) => {
    await visit("", "running");
    await expect(page.locator(".note")).toHaveText(/^Two thin liquid films[^.]*\.$/);
    await expect(page).toHaveURL(/problem=flowing-ridges.*loop=on/);
    const first = await picture(page);
    await expect.poll(() => picture(page)).not.toBe(first);
    await expect(page.locator("nav a", { hasText: "Convergence" })).toHaveAttribute("href", /problem=smooth-wave/);
    await input(page, "Problem").selectOption("sod");
    await expect(page).toHaveURL(/problem=sod(?!.*loop)/);
  });
});

test("with reduced motion the opening rests, and what names no problem is still the shock tube", async ({
  page,
  browse,
  notes,
}) => {
  await browse("", "finished");
  await expect(input(page, "Problem")).toHaveValue("flowing-ridges");
  await browse("v=1&view=solution&cells=20");
  await expect(input(page, "Problem")).toHaveValue("shock-tube");
  await expectShockTube(await notes("<marangoni-demo autoplay></marangoni-demo>"));
});

test("the equations are those of the run, and every option is explained", async ({ page, visit }) => {
  const meaning = (term) => page.locator(`dt:text-is("${term}") + dd`);
  const firstEquation = page.locator(".system math").first();
  await visit("problem=sod&cells=20&scheme=lcd&alpha=2");
  await goTo(page, "Equations");
  await expect(firstEquation).toHaveText("ft+(Uf)x=0");
  await expect(page.getByRole("dialog").getByText("α = 2")).toBeVisible();
  await expect(meaning("LCD-WENO")).toContainText(/characteristic variables.*in use/);
  await expect(meaning("RI-WENO")).not.toContainText("in use");
  await expect(meaning("Outflow")).toContainText("in use");
  await expectAccessible(page);
  await visit("problem=spreading-drop&cells=12");
  await goTo(page, "Equations");
  await expect(firstEquation).toContainText("∇");
  await expect(meaning("RI-WENO")).toContainText("Not here");
});

test("the offline copy draws the gallery, which has the paper's tables and figures in its order", async ({
  page,
  visit,
}, info) => {
  await visit("problem=sod&cells=20");
  await press(page, "Share");
  writeFileSync(info.outputPath("copy.html"), (await saved(page, "Save as an offline HTML file")).bytes);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("copy.html")).href);
  await reaches(page, "finished");
  const presets = await input(page, "Problem")
    .locator("option")
    .evaluateAll((options) => options.map(({ value }) => value));
  await press(page, "Gallery");
  const cards = page.locator(".gallery a");
  const figures = (...numbers) => numbers.map((number) => `Figure ${number}`);
  const paper = page.locator(".gallery section", { hasText: "The paper's figures" });
  await expect(paper.locator("strong")).toHaveText([
    ...["Table 1", "Table 2", ...figures(1, 2, 3, 4, 5), "Table 3", ...figures(6, 7, 8, 9)],
  ]);
  const problems = await cards.evaluateAll((links) => links.map(({ hash }) => /problem=([^&]*)/.exec(hash)[1]));
  expect(new Set(problems)).toEqual(new Set(presets));

  await expect(page.locator(".gallery canvas[data-drawn]")).toHaveCount(problems.length, { timeout: 200_000 });
  const drawn = await page.locator(".gallery canvas").evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return { inked: new Uint32Array(data.buffer).filter(Boolean).length, url: canvas.toDataURL() };
    }),
  );
  expect(Math.min(...drawn.map(({ inked }) => inked))).toBeGreaterThan(1000);
  // Figures 8 and 9 are the pictures of two presets.
  expect(new Set(drawn.map(({ url }) => url)).size).toBe(drawn.length - 2);
  await expectAccessible(page);

  await cards.filter({ hasText: "Figure 5" }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(input(page, "Problem")).toHaveValue("two-rarefactions");
  await reaches(page, "finished");
  await expect(page.locator(".legend")).toContainText(/CP-WENO.*LCD-WENO.*RI-WENO.*Godunov/);
});

test("a problem in the plane starts coarse, one click from the paper's grid", async ({ page, visit }) => {
  await visit("problem=sod&cells=20");
  await input(page, "Problem").selectOption("solutal-front");
  await expect(input(page, "Resolution")).toHaveValue("100");
  const offer = page.getByRole("button", { name: /^The paper's 400 × 400, (about|under) \d+ (s|min)$/ });
  await offer.click();
  await expect(input(page, "Resolution")).toHaveValue("400");
  await expect(page).toHaveURL(/problem=solutal-front(?!.*cells)/);
  await expect(page.locator(".offer")).toBeHidden();
});

test("a control that can have no effect is not shown", async ({ page, browse }) => {
  const shown = async (link) => {
    await browse(`${link}&cells=12`);
    if (await page.getByRole("button", { name: "More", expanded: false }).count()) await press(page, "More");
    const labels = ["CFL", "Order", "Weights", "Fixed ε", "Flux"];
    const counts = await Promise.all(labels.map((label) => input(page, label).count()));
    return labels.filter((_, index) => counts[index]);
  };
  expect(await shown("problem=sod&scheme=godunov")).toEqual(["CFL", "Flux"]);
  expect(await shown("problem=sod&timeStep=0.1&weights=linear")).toEqual(["Order", "Weights", "Flux"]);
  expect(await shown("problem=spreading-drop")).toEqual(["CFL", "Order", "Weights", "Fixed ε"]);
  expect(await shown("view=compare&scheme=godunov&values=godunov,ri")).toContain("Order");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the first plot starts within 260 px of the top", async ({ page, browse }) => {
    const watched = ["", "problem=sod", "problem=solutal-front&cells=20", "problem=meeting-fronts&cells=20"];
    for (const link of [...watched, "view=compare&cells=20", "view=sweep&cells=20"]) {
      await browse(link);
      expect((await page.locator(".figure").first().boundingBox()).y, link).toBeLessThanOrEqual(260);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });

  test("what is folded away is one tap from sight", async ({ page, visit }) => {
    await visit("view=compare&problem=sod&cells=20");
    const folded = [
      [/^Parameters/, page.getByRole("slider", { name: /^α/ })],
      ["More", input(page, "Compare by")],
      ["Learn", page.getByRole("link", { name: "Manual" })],
    ];
    for (const [name, control] of folded) {
      await expect(control).toBeHidden();
      await page.getByRole("button", { name }).tap();
      await expect(control).toBeVisible();
    }
    const clipped = () => page.locator(".note").evaluate((note) => note.scrollHeight - note.clientHeight > 5);
    expect(await clipped()).toBe(true);
    await press(page, "Read on");
    expect(await clipped()).toBe(false);
  });
});
