import { expect, expectNear, input, press, reaches, table, test, type } from "./support.ts";

const json = (value) => encodeURIComponent(JSON.stringify(value));

test("films in metres give the errors of the preset, in their own units", async ({ page, visit }) => {
  const initial = { left: [1.5e-6, 1.6, 1.6e-6, 2], right: [1.25e-6, 1.15, 2e-6, 2.1] };
  await visit(`view=compare&values=ri,cp&domain=[-2,12]&endTime=1e6&initial=${json(initial)}`);
  const [ri, cp] = await table(page);
  expect(Math.abs(ri["Excess variation"])).toBeLessThan(cp["Excess variation"] / 50);
  await expect(page.getByRole("img", { name: /^f, lower thickness/ })).toHaveAccessibleName(/RI-WENO from 1\.\d+e-6/);
});

test("the editor places a jump and gives each side its boundary", async ({ page, visit }) => {
  await visit("view=editor&problem=shock-tube", "ready");
  await type(page, "x from, to", "0, 2 * pi");
  await expect(page.locator(".stage")).toContainText("The two states meet at x = 0, which is not inside");
  await type(page, "The states meet at x =", "pi/4");
  await expect(input(page, "f, b, g, q for x < pi/4")).toBeVisible();
  await expect(page.locator(".stage")).not.toContainText("not inside");
  await input(page, "Boundary").selectOption("One for each side");
  await input(page, "At the left").selectOption("Periodic");
  await expect(page.locator(".stage")).toContainText("make both periodic");
  await input(page, "At the left").selectOption("Inflow");
  await type(page, "End time", "1/2");
  await press(page, "Watch it");
  await reaches(page, "finished");
  expect(decodeURIComponent(page.url())).toContain('boundary={"left":"inflow","right":"outflow"}');
  expect((await table(page))[0]["L¹"]).toBeLessThan(3e-3);
});

test("boxes and links take formulas and names in any case", async ({ page, visit }) => {
  await visit("view=compare&problem=Sod&values=RI,CP&cells=2^6&time=5/2", "ready");
  expect((await table(page)).map(({ Run }) => Run)).toEqual(["RI-WENO", "CP-WENO"]);
  await expect(page.locator(".clock")).toContainText("t = 2.500");
  await press(page, "More");
  await type(page, "α", "sqrt(2)/2");
  expectNear(Number(await input(page, "α").inputValue()), Math.SQRT1_2, 1e-15);
  await type(page, "β", "|2|");
  await expect(page.locator(".fault", { hasText: "abs(x)" })).toBeVisible();
});

test("an idle key and a limited order are said", async ({ page, browse }) => {
  await browse("problem=smooth-wave&cfl=0.2&cells=20");
  await expect(page.locator(".stage")).toContainText("cfl has no effect");
  await browse("view=convergence&problem=smooth-wave&timeStep=null&values=ri&grids=160,320,2*320");
  await expect(page.locator(".stage")).toContainText("RI-WENO: The time step limits the order");
});

test("the element reads a setup as people type it", async ({ notes }) => {
  const demo = await notes(`<marangoni-demo setup="{problem: 'SOD', cells: '50', /* few */}"></marangoni-demo>`);
  await expect(demo).toHaveAttribute("state", "ready");
  expect(await demo.evaluate((demo) => demo.fullSetup.cells)).toBe(50);
});
