import { expect, expectNear, expectShockTube, test } from "./support.ts";

/** Renders widgets in shadow roots, as hosts do. Without a `result`, the model is as partial as Jupyter Book's. */
const HOST = `<script type="module">
window.widgets = [];
window.mount = async (state, address = "./widget.mjs") => {
  const events = new EventTarget();
  const kernel = (act) => (...values) => {
    if (!state.result) throw new Error("not implemented");
    act(...values);
  };
  const widget = {};
  widget.model = {
    get: (key) => state[key],
    set(key, value) {
      state[key] = value;
      events.dispatchEvent(new Event("change:" + key));
    },
    on: (type, react) => events.addEventListener(type, react),
    off: kernel((type, react) => events.removeEventListener(type, react)),
    save_changes: kernel(() => (widget.saved = structuredClone(state.result))),
  };
  const el = document.createElement("div");
  document.body.appendChild(document.createElement("div")).attachShadow({ mode: "open" }).append(el);
  widget.close = (await import(address)).default.render({ model: widget.model, el });
  widgets.push(widget);
};
</script>`;
const TUBE = { setup: { problem: "shock-tube", cells: 100 }, attributes: { fields: ["f", "q"] } };

const open = async (page, host, head = "") =>
  page.goto(
    `${await host({ pages: { "book.html": `<!doctype html>${head}${HOST}` }, types: { ".mjs": "text/javascript" } })}book.html`,
  );
const mount = (page, state, address) => page.evaluate(([state, address]) => mount(state, address), [state, address]);

/** Changes the first widget as the manual's Python class does, and gives what it then sends at rest. */
async function exchange(page, changes = {}) {
  await page.evaluate((changes) => {
    widgets[0].saved = undefined;
    for (const [key, value] of Object.entries({ ...changes, result: {} })) widgets[0].model.set(key, value);
  }, changes);
  await page.waitForFunction(() => /finished|error/.test(widgets[0].saved?.state));
  return page.evaluate(() => {
    const text = JSON.stringify(widgets[0].saved, (key, value) =>
      key === "data" ? [...new Float64Array(value.buffer)] : value,
    );
    return JSON.parse(text);
  });
}

test("a notebook sets a widget's setup, and reads its fields and its errors", async ({ page, host }) => {
  await open(page, host);
  await mount(page, { ...TUBE, result: {} });
  const [line] = (await exchange(page)).runs;
  expect([line.x.shape, line.f.shape, line.y, line.b]).toEqual([[100], [100], undefined, undefined]);
  expectNear(line.q.data[57], Math.sqrt((4.7182452982 * 2.1) / 2), 1e-3);

  const equations = { unknowns: ["dye"], flux: ["dye"] };
  const typed = { model: "system", equations, domain: [0, 1], cells: 10, endTime: 0.1, initial: { dye: 2 } };
  expectNear((await exchange(page, { setup: typed, attributes: {} })).runs[0].dye.data[3], 2, 1e-12);

  const setup = {
    problem: "spreading-drop",
    domain: [
      [0, 3],
      [-1, 1],
    ],
    cells: [12, 8],
    endTime: 0.01,
  };
  const { runs, time } = await exchange(page, { setup, attributes: {} });
  expect([time, runs[0].f.shape, runs[0].x.data[0], runs[0].y.data.at(-1)]).toEqual([0.01, [8, 12], 0.125, 0.875]);

  for (const [changes, word] of [
    [{ setup: { problem: "sod", cells: 2 } }, "cells"],
    [{ setup, attributes: { colour: "red" } }, "attributes"],
    [{ attributes: { theme: "pink" } }, "theme"],
  ]) {
    const result = await exchange(page, changes);
    expect(result).toEqual({ state: "error", message: expect.stringContaining(word) });
    await expect(page.getByText(result.message)).toBeVisible();
  }
  expect((await exchange(page, TUBE)).runs).toEqual([line]);
  await expect(page.getByRole("alert").filter({ hasText: /./ })).toHaveCount(0);
});

test("widgets work in a book, from two copies of the module and beside embed.js", async ({ page, host }) => {
  await open(page, host, '<script src="embed.js"></script>');
  const small = { ...TUBE, attributes: { fields: "q", style: "height: 300px" } };
  await mount(page, small);
  await mount(page, small, "./widget.mjs?again");
  const demos = page.locator("marangoni-demo");
  for (const index of [0, 1]) await expectShockTube(demos.nth(index));
  await page.evaluate(() => widgets[0].close());
  await expect(demos).toHaveCount(1);
});

test("figure.html needs no other file, in a sandbox like JupyterLab's", async ({ page, host }) => {
  const site = await host({ headers: { "content-security-policy": "sandbox allow-scripts" } });
  const requests = [];
  page.on("request", (request) => request.url().startsWith(site) && requests.push(request.url()));
  await page.goto(`${site}figure.html?problem=shock-tube&cells=100&autoplay`);
  await expectShockTube(page.locator("marangoni-demo"));
  expect(requests).toHaveLength(1);
});
