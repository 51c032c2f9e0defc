import { expect, input, press, reaches, saved, test } from "./support.ts";

const plot = (within, title) => within.getByRole("img", { name: new RegExp(`^${title}`) });

/** For each plot in sight, its title's first word and the frame that is drawn, without ticks and labels. */
function plots(within) {
  return within.locator(".figure:visible canvas").evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      /** The longest unbroken line of ink along one direction, less the thickness of the frame. */
      const longest = (lines, length, at) => {
        let best = { size: 0, end: 0 };
        for (let line = 0; line < lines; line++) {
          for (let n = 0, run = 0; n < length; n++) {
            run = data[4 * at(line, n) + 3] ? run + 1 : 0;
            if (run - 2 > best.size) best = { size: run - 2, end: n };
          }
        }
        return best;
      };
      const [down, across] = [
        longest(width, height, (x, y) => y * width + x),
        longest(height, width, (y, x) => y * width + x),
      ];
      const name = canvas.getAttribute("aria-label").split(/[ ,]/)[0];
      return { name, height: down.size, width: across.size, bottom: canvas.getBoundingClientRect().top + down.end };
    }),
  );
}

async function expectLead(page, name, least) {
  await expect(async () => {
    const [lead, ...others] = await plots(page);
    expect(lead.name).toBe(name);
    expect(lead.height).toBeGreaterThanOrEqual(least);
    for (const other of others) expect(other.height).toBeGreaterThan(60);
    for (const other of others) expect(other.height).toBeLessThan(0.5 * lead.height);
    for (const { bottom } of [lead, ...others]) expect(bottom).toBeLessThan(900);
  }).toPass({ timeout: 20_000 });
}

async function drag(page, figure, from, to) {
  const { x, y, width, height } = await figure.boundingBox();
  await page.mouse.move(x + from * width, y + 0.5 * height);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + 0.5 * height, { steps: 3 });
  await page.mouse.up();
}

test("one picture leads on the first screen, for every law", async ({ page, browse }) => {
  await browse("");
  await expectLead(page, "The", 340);
  for (const [link, name, least] of [
    ["problem=breaking-wave", "u", 340],
    ["problem=dam-break", "h", 340],
    ["problem=euler-sod", "ρ", 340],
    ["problem=four-quadrants", "ρ", 620],
    ["problem=radial-dam-break", "h", 620],
    ["problem=spreading-drop", "f", 620],
  ]) {
    await browse(`${link}&cells=20`);
    await expectLead(page, name, least);
  }
  await browse("problem=kelvin-helmholtz&domain=[[0,4],[0,1]]&cells=[40,10]&time=0", "ready");
  await expect.poll(async () => (await plots(page))[0].width).toBeGreaterThan(900);
});

test("a click or a key gives a panel the lead, and links and exports keep it", async ({ page, browse }) => {
  await browse("problem=shock-tube&cells=20");
  await plot(page, "q, ").click();
  await expectLead(page, "q", 340);
  await page.getByRole("button", { name: /^Show large: g/ }).press("Enter");
  await expect(plot(page, "g, ")).toBeFocused();
  await expect(page).toHaveURL(/lead=g/);
  await page.reload();
  await reaches(page, "finished");
  await expectLead(page, "g", 340);
  const drawing = String((await saved(page, "SVG")).bytes);
  expect(/>(\w), (lower|upper)|>The two/.exec(drawing)[1]).toBe("g");

  await page.getByRole("button", { name: /^Adjust the panel: g/ }).click();
  await press(page, "Equal sizes");
  const heights = async () => new Set((await plots(page)).map(({ height }) => height)).size;
  await expect.poll(heights).toBe(1);
  await browse("problem=euler-sod&cells=20&fields=rho,p");
  await expect.poll(heights).toBe(1);
});

test("the opening picture takes paint at once, and other pictures zoom", async ({ page, visit, notes }) => {
  await visit("");
  const films = plot(page, "The two films");
  await expect(page.getByText("on the films to add liquid")).toBeVisible();
  await page.keyboard.down("Shift");
  await drag(page, films, 0.2, 0.8);
  await page.keyboard.up("Shift");
  await expect(page).toHaveURL(/zoom=/);
  await expect(page).not.toHaveURL(/strokes/);
  await films.click();
  await expect(page).toHaveURL(/strokes/);

  await input(page, "Problem").selectOption("shock-tube");
  await expect(page.locator(".legend")).toContainText("Exact");
  await drag(page, films, 0.2, 0.8);
  await expect(page).toHaveURL(/zoom=/);
  await expect(page).not.toHaveURL(/strokes/);

  const demo = await notes('<marangoni-demo problem="flowing-ridges" cells="20" controls="all"></marangoni-demo>');
  await expect(films).toBeVisible();
  await drag(page, films, 0.2, 0.8);
  await expect.poll(() => demo.evaluate(({ link }) => link)).toMatch(/zoom=/);
  expect(await demo.evaluate(({ link }) => link)).not.toMatch(/strokes/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger scrolls from the opening picture, paints it, and zooms on another", async ({ page, visit }) => {
    await visit("");
    const touch = await page.context().newCDPSession(page);
    const swipe = async (title, across, down) => {
      const { x, y, height } = await plot(page, title).boundingBox();
      for (let n = 0; n <= 5; n++) {
        const touchPoints = [{ x: x + 120 + (n * across) / 5, y: y + height / 2 + (n * down) / 5 }];
        await touch.send("Input.dispatchTouchEvent", { type: n ? "touchMove" : "touchStart", touchPoints });
      }
      await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const undo = page.getByRole("button", { name: "Undo" });
    await expect(page.getByText("Tap to add liquid")).toBeVisible();
    await plot(page, "The two films").tap();
    await undo.tap();
    await swipe("The two films", 100, 0);
    await undo.tap();
    await swipe("f, ", 100, 0);
    await expect(page).toHaveURL(/zoom=/);
    await swipe("The two films", 3, -100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(30);
    await expect(undo).toBeHidden();
  });
});

test("a slide shows legible plots, leads to all the others, and has no diagnostics", async ({ page, notes }) => {
  const demo = await notes("<marangoni-demo cells=20 autoplay></marangoni-demo>");
  for (const [link, size, expected] of [
    ["view=compare&problem=sod", 24, ["f b", "g q", "Pointwise"]],
    ["view=compare&problem=euler-sod", 24, ["ρ u", "p Pointwise"]],
    ["problem=euler-sod", 18, ["ρ u p"]],
    ["problem=spreading-drop", 18, ["f c₁", "g c₂"]],
  ]) {
    await demo.evaluate(
      (demo, [link, size]) => {
        demo.style.cssText = `width: 960px; height: 540px; font-size: ${size}px`;
        demo.link = link;
      },
      [link, size],
    );
    for (const names of expected) {
      await expect(async () => {
        const shown = await plots(demo);
        expect(shown.map(({ name }) => name).join(" ")).toBe(names);
        for (const { height } of shown) expect(height).toBeGreaterThanOrEqual(200);
        for (const { bottom } of shown) expect(bottom).toBeLessThan(540);
      }).toPass({ timeout: 20_000 });
      if (expected.length > 1) await press(page, "Next panels");
    }
  }
  const safeguards = demo.getByText("The safeguards acted");
  await demo.evaluate((demo) => {
    demo.removeAttribute("cells");
    demo.link = "problem=two-marangoni&alpha=4&cells=100";
  });
  await expect(safeguards).toBeAttached();
  await expect(safeguards).toBeHidden();
  await demo.evaluate((demo) => demo.setAttribute("link", `${demo.getAttribute("link")}&marks=on`));
  await expect(safeguards).toBeVisible();
});
