import { expect, input, press, reaches, saved, table, test, type } from "./support.ts";

test("the fastest settings are ordinary keys, which follow the problem and the history", async ({ page, visit }) => {
  const settings = input(page, "Settings");
  await visit("problem=smooth-wave&cells=20");
  await expect(settings).toHaveValue("paper");
  await settings.selectOption("fastest");
  await expect(page).toHaveURL(/order=15/);
  await input(page, "Problem").selectOption("sod");
  await expect(page).toHaveURL(/problem=sod&limiter=superbee&scheme=muscl&sharpen=true&cells=20/);
  await expect(page.locator(".departures")).toHaveText("Superbee, sharpened contacts");
  await press(page, "More");
  await input(page, "Sharpen contacts").uncheck();
  await expect(settings).toHaveValue("");
  await page.goBack();
  await expect(settings).toHaveValue("fastest");
  await input(page, "Problem").selectOption("dam-break");
  await expect(input(page, "Sharpen contacts")).toHaveCount(0);
  await settings.selectOption("paper");
  await expect(page).toHaveURL(/problem=dam-break&cells=20(?!.*scheme)/);
});

test("in the plane the fastest settings give up the symmetry of the sweeps, and say so", async ({ page, visit }) => {
  await visit("problem=radial-dam-break&cells=24");
  await input(page, "Settings").selectOption("fastest");
  await expect(page).toHaveURL(/symmetric=false/);
  await expect(page.locator(".departures")).toHaveText("CFL = 0.7, Strang splitting");
  await press(page, "More");
  await input(page, "Symmetric sweeps").check();
  await expect(page).toHaveURL(/scheme=muscl(?!.*symmetric)/);
});

test("methods that coincide run once, and order 15 runs only if it is named", async ({ page, browse }) => {
  const runs = async () => [...new Set((await table(page)).map(({ Run }) => Run))];
  await browse("view=convergence&problem=dam-break&grids=20,40&values=ri&vary=scheme");
  await press(page, "Which method is fastest?");
  await expect.poll(runs).toEqual([/^Default settings/, /^Fastest WENO/, /^Fastest here/].map(expect.stringMatching));
  await reaches(page, "finished");
  await browse("view=compare&problem=euler-sod&cells=20&vary=sharpen");
  expect(await runs()).toEqual(["Not sharpened", "Sharpened"]);
  await browse("view=compare&problem=euler-sod&cells=20&vary=order");
  await expect(page).toHaveURL(/values=5,3,7,1(&|$)/);
});

test("Compare gives each run's own CFL number, on the page and in what it saves", async ({ page, visit }) => {
  await visit("view=compare&problem=euler-sod&cells=20");
  const titles = ["RI-WENO (CFL 0.4)", "MUSCL (CFL 0.9)", "Godunov (CFL 0.4)"];
  await expect(page.locator(".legend li")).toHaveText([...titles, "Exact"]);
  expect((await table(page)).map(({ Run }) => Run)).toEqual(titles);
  expect(String((await saved(page, "SVG")).bytes)).toContain("MUSCL (CFL 0.9)");
  expect(String((await saved(page, "All runs as CSV")).bytes)).toMatch(/,settings\n.*\nMUSCL,[^\n]*,CFL 0\.9\n/s);
  await press(page, "More");
  await expect(input(page, "CFL")).toHaveValue("");
  await visit("view=compare&problem=square-wave&cells=20&vary=limiter");
  await press(page, "More");
  await expect(input(page, "CFL")).toHaveValue("0.9");
  await visit("problem=square-wave&cells=20&scheme=muscl&limiter=none");
  await expect(input(page, "Scheme").locator("> option")).toHaveText(["WENO", "Godunov", "Lax–Wendroff"]);
  await expect(input(page, "Scheme").locator("optgroup option")).toHaveCount(3);
});

test("chips add and remove named methods, and a run that blows up leaves the others their axis", async ({
  page,
  browse,
}) => {
  await browse("view=compare&problem=square-wave&cells=40&vary=named&values=upwind,weno&cfl=0.8");
  await input(page, "Add a run").selectOption("lax-friedrichs");
  await press(page, "Remove WENO");
  await expect(page).toHaveURL(/values=upwind,lax-friedrichs(&|$)/);
  await expect(page.getByRole("img", { name: /^Amplification.*Upwind.*Lax–Friedrichs/ })).toBeVisible();

  await browse("view=compare&problem=square-wave&cells=40&scheme=upwind&vary=cfl&values=0.9,1.5");
  await expect(page.locator(".view > .alert")).toContainText(/^CFL 1\.5: The result is wrong/);
  const [sound, wild] = await table(page);
  expect([sound["L∞"] < 1, wild["L∞"] > 1e4]).toEqual([true, true]);
  await page.getByRole("button", { name: /^Adjust the panel: u,/ }).click();
  expect(Number(await input(page, "u to").getAttribute("placeholder"))).toBeLessThan(2);
});

test("an element shows Sweby's diagram alone, and marks the mistake in a typed limiter", async ({ notes }) => {
  const demo = await notes(
    '<marangoni-demo view="inside" problem="square-wave" scheme="muscl" limiter="min(abs(r), 1.5)" panels="sweby" controls="limiter"></marangoni-demo>',
  );
  await expect(demo.getByRole("img")).toHaveAccessibleName(/^Sweby's diagram: your own.* from 0\S* to 1\.5/);
  await type(demo, "φ(r)", "max(0, s)");
  await expect(demo.locator("mark")).toHaveText("s");
  await input(demo, "Limiter").selectOption("minmod");
  await expect(demo.getByRole("img")).toHaveAccessibleName(/MUSCL from 0\S* to 1(\.0*)?\.$/);
  await expect(input(demo, "φ(r)")).toBeHidden();
});

/** How many pixels of a picture have a colour, in the columns at these shares of its width. */
function heights(picture, [red, green, blue], shares) {
  return picture.evaluate(
    (canvas, { colour, shares }) =>
      shares.map((share) => {
        const { data } = canvas.getContext("2d").getImageData(share * canvas.width, 0, 1, canvas.height);
        return data.filter((_, at) => at % 4 === 0 && colour.every((part, k) => Math.abs(data[at + k] - part) < 12))
          .length;
      }),
    { colour: [red, green, blue], shares },
  );
}

test("water is as deep in its picture as it is, and a dry bed has none", async ({ page, browse }) => {
  const [depth, water] = [page.getByRole("img", { name: /^h, depth/ }), [0xc6, 0xe2, 0xf5]];
  await browse("problem=dam-break&time=0", "ready");
  const [deep, shallow] = await heights(depth, water, [0.27, 0.77]);
  expect(deep / shallow).toBeCloseTo(3, 0);
  await browse("problem=parting-waters");
  expect(await heights(depth, water, [0.52])).toEqual([0]);
});

test("panels that stay zero are left out unless they are named, and a gas has a schlieren picture", async ({
  page,
  browse,
}) => {
  const gradient = page.getByRole("img", { name: /^b, / });
  await browse("problem=levelling&cells=20&endTime=0.1");
  await expect(page.getByRole("img", { name: /^f, / })).toBeVisible();
  await expect(gradient).toHaveCount(0);
  await browse("problem=levelling&cells=20&endTime=0.1&fields=f,b");
  await expect(gradient).toBeVisible();
  await browse("problem=four-quadrants&cells=40&time=0", "ready");
  await input(page, "Schlieren").check();
  await expect(page).toHaveURL(/schlieren=on/);
  await expect(page.getByRole("img", { name: /^Schlieren/ })).toBeVisible();
});
