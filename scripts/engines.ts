/**
 * Tries dist/ in Firefox and in WebKitGTK, which the test suite does not drive. It needs Debian's firefox-esr,
 * webkit2gtk-driver and xvfb. Usage: tsx scripts/engines.ts [firefox] [webkit]
 */

import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "./browser.ts";
import { EVERY_FRAME, frameNumbers } from "./video.ts";

const PICTURES = "test-results/engines";
const PATIENCE = 90_000;
const WINDOW = { width: 1400, height: 1200 };

/** WebDriver's commands, by their names in Firefox's own protocol and their paths in the standard one. */
const COMMANDS = {
  Navigate: "url",
  ExecuteScript: "execute/sync",
  SetWindowRect: "window/rect",
  TakeScreenshot: "screenshot",
};

interface Driver {
  version: string;
  send(command: keyof typeof COMMANDS, parameters: object): Promise<unknown>;
}

/** What ends the present engine's processes and removes its files, in the order of their making. */
const cleanups: (() => unknown)[] = [];

async function cleanUp(): Promise<void> {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

async function launch(program: string, from: string, args: string[], env = {}): Promise<ChildProcess> {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "ignore"],
    detached: true,
  });
  await once(child, "spawn").catch(() => assert.fail(`${program} is missing. Install the package ${from}.`));
  const ended = once(child, "exit");
  cleanups.push(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-(child.pid as number));
    return ended;
  });
  return child;
}

function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "marangoni-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

async function until<T>(what: string, attempt: () => T | Promise<T>, patience = PATIENCE): Promise<NonNullable<T>> {
  for (const start = Date.now(); Date.now() - start < patience; await sleep(200)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`Waited in vain for ${what}.`);
}

/** Debian has no geckodriver, so this speaks Marionette: each message is its length, a colon, and JSON. */
async function firefox(): Promise<Driver> {
  const profile = scratch();
  writeFileSync(join(profile, "user.js"), 'user_pref("marionette.port", 0);\n');
  await launch("firefox-esr", "firefox-esr", ["--headless", "--marionette", "--profile", profile], { HOME: profile });
  const file = join(profile, "MarionetteActivePort");
  const port = await until("Firefox", () => existsSync(file) && Number(readFileSync(file, "utf8")));
  const socket = connect(Number(port), "127.0.0.1");
  cleanups.push(() => socket.destroy());
  const chunks = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  const receive = async () => {
    for (;;) {
      const start = unread.indexOf(":") + 1;
      const end = start + Number(unread.toString("ascii", 0, start - 1));
      if (start && unread.length >= end) {
        const text = unread.toString("utf8", start, end);
        unread = unread.subarray(end);
        return JSON.parse(text);
      }
      const { done, value } = await chunks.next();
      assert(!done, "Firefox has closed.");
      unread = Buffer.concat([unread, value]);
    }
  };
  const call = async (command: string, parameters: object) => {
    const text = JSON.stringify([0, 0, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(error.message);
    return result;
  };
  await receive();
  const { capabilities } = await call("NewSession", {});
  return { version: capabilities.browserVersion, send: async (...request) => (await call(...request))?.value };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, so it gets a screen of its own. */
async function webkit(): Promise<Driver> {
  const HOME = scratch();
  const screen = await launch("Xvfb", "xvfb", ["-displayfd", "1", "-screen", "0", "1600x1400x24"]);
  const display = await until("Xvfb", () => screen.stdout?.read());
  const [port, DISPLAY] = [await freePort(), `:${Number(display)}`];
  await launch("WebKitWebDriver", "webkit2gtk-driver", [`--port=${port}`], { HOME, DISPLAY, GDK_BACKEND: "x11" });
  const call = async (path: string, body?: object) => {
    const response = await fetch(
      `http://127.0.0.1:${port}/${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message || value.error);
    return value;
  };
  await until("WebKit's driver", () => call("status").catch(() => undefined));
  const { sessionId, capabilities } = await call("session", { capabilities: {} });
  return {
    version: capabilities.browserVersion,
    send: (command, parameters) =>
      call(`session/${sessionId}/${COMMANDS[command]}`, command === "TakeScreenshot" ? undefined : parameters),
  };
}

const NOTES = `<!doctype html><meta charset="utf-8"><title>Notes</title><script src="embed.js"></script>
  <marangoni-demo problem="shock-tube" theme="dark" controls="all" autoplay></marangoni-demo>`;
const host = { folders: { "/": "dist" }, pages: { "/notes.html": NOTES } };

/** What the expressions below may use. */
const PRELUDE = `const $ = (selector, root = document) => root.querySelector(selector);
  const demo = $("marangoni-demo"), stage = $(".stage");
  const button = (name) => [...document.querySelectorAll("button")].find((b) => b.textContent === name);`;

/** Keeps a download from the browser, which would ask where to put it, and leaves it in `window.saved`. */
const CATCH_DOWNLOAD = `void (HTMLAnchorElement.prototype.click = async function () {
  const reader = new FileReader();
  reader.onload = () => { window.saved = { name: this.download, base64: reader.result.split(",").pop() }; };
  window.savedBlob = await (await fetch(this.href)).blob();
  reader.readAsDataURL(window.savedBlob);
})`;

/** Plays the saved file near its end, and leaves what the browser made of it in `window.played`. */
const PLAY_DOWNLOAD = `void Object.assign(document.body.appendChild(document.createElement("video")), {
  onerror() { window.played = "error " + this.error.code + " " + this.error.message; },
  onloadeddata() { this.currentTime = 4.9; },
  onseeked() { window.played = this.videoWidth + " x " + this.videoHeight + ", " + this.duration.toFixed(1) + " s"; },
  preload: "auto",
  src: URL.createObjectURL(window.savedBlob),
})`;

function checks(
  engine: string,
  { send }: Driver,
  site: string,
  strictSite: string,
): Record<string, () => Promise<unknown>> {
  const read = (expression: string) => send("ExecuteScript", { script: `${PRELUDE} return ${expression}`, args: [] });
  const wait = (expression: string) => until(expression, () => read(expression));
  const open = async (url: string) => {
    await send("Navigate", { url: "about:blank" });
    await send("Navigate", { url });
  };
  const view = async (link: string, state = "finished") => {
    await open(`${site}/#${link}`);
    await wait(`["${state}", "error"].includes(stage?.dataset.state) || $(".alert:not(:empty)")?.textContent`);
    assert.equal(await read('$(".alert:not(:empty)")?.textContent ?? ""'), "");
    assert.equal(await read("stage.dataset.state"), state);
  };
  const drawn = async (link: string, state?: string) => {
    await view(link, state);
    await wait(`[...document.querySelectorAll(".figure canvas")].some((canvas) =>
      canvas.width && new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 50)`);
  };
  return {
    line: async () => {
      await drawn("problem=shock-tube&speed=100");
      const selection = 'getComputedStyle($(".figure"))';
      assert.equal(await read(`${selection}.userSelect ?? ${selection}.webkitUserSelect`), "none");
    },
    share: async () => {
      await view("problem=shock-tube&time=0", "ready");
      await read('button("Share").click()');
      await wait('demo?.state && demo.state !== "loading"');
      const heights = '[...$("dialog").children].map((child) => child.getBoundingClientRect())';
      const spare = `$("dialog").getBoundingClientRect().bottom - ${heights}.at(-1).bottom`;
      assert(Number(await read(spare)) < 30, "The dialog is higher than its contents.");
      assert(Number(await read('$("dialog h2").offsetHeight')) < 40, "The dialog's rows are stretched.");
    },
    gallery: async () => {
      await view("problem=shock-tube&time=0", "ready");
      await read('button("Gallery").click()');
      await wait('!!$(".gallery canvas[data-drawn]")');
      assert(Number(await read('$(".gallery .contents").offsetHeight')) > 300, "The gallery has collapsed.");
    },
    plane: () => drawn("problem=solutal-front&cells=130&endTime=0.05&speed=100"),
    compare: () => drawn("view=compare&cells=100&speed=100"),
    convergence: () => drawn("view=convergence&grids=20,40"),
    riemann: () => drawn("view=riemann", "ready"),
    sweep: () => drawn("view=sweep&cells=50&speed=100"),
    inside: () => drawn("view=inside"),
    editor: () => drawn("view=editor", "ready"),
    question: async () => {
      await view("problem=solutal-front&cells=4000&time=0", "ready");
      await read('button("Use a coarser grid").click()');
      await wait('location.hash.includes("cells=200") && !!$(".figure canvas")');
    },
    video: async () => {
      await view("problem=shock-tube&cells=40&fields=q&time=0", "ready");
      await read(CATCH_DOWNLOAD);
      await read('button("Video").click()');
      const ended = '!!window.saved || $(".alert:not(:empty)")?.textContent';
      assert.equal(await until("the video", () => read(ended), 4 * PATIENCE), true);
      const { name, base64 } = (await read("window.saved")) as { name: string; base64: string };
      const file = Buffer.from(base64, "base64");
      writeFileSync(`${PICTURES}/${engine}-video${extname(name)}`, file);
      assert.deepEqual(await frameNumbers(file), EVERY_FRAME);
      await read(PLAY_DOWNLOAD);
      assert.equal(await wait("window.played"), "1920 x 1080, 5.0 s");
    },
    element: async () => {
      await open(`${site}/notes.html`);
      await wait('["finished", "error"].includes(demo.state)');
      const q = Number(await read('demo.field("q")[Math.floor(demo.field("q").length * (8 / 14))]'));
      assert(Math.abs(q / Math.sqrt((4.7182452982 * 2.1) / 2) - 1) < 1e-3, `q between the shocks is ${q}.`);
      assert.equal(await read('getComputedStyle($(".marangoni", demo.shadowRoot)).backgroundColor'), "rgb(20, 24, 29)");
    },
    policy: async () => {
      await open(`${strictSite}/notes.html`);
      await wait('demo.state !== "loading"');
      assert.match(String(await read("demo.shadowRoot.textContent")), /Add 'wasm-unsafe-eval' to script-src/);
    },
  };
}

async function run(name: string, start: () => Promise<Driver>): Promise<void> {
  const site = await serve(host);
  const strict = await serve({ ...host, headers: { "content-security-policy": "script-src 'self'" } });
  cleanups.push(site.close, strict.close);
  const driver = await start();
  await driver.send("SetWindowRect", WINDOW);
  console.log(`${name} ${driver.version}`);
  for (const [label, check] of Object.entries(checks(name, driver, site.url, strict.url))) {
    await check().then(
      () => console.log(`  ok      ${label}`),
      (error) => fail(label, error),
    );
    const picture = await driver.send("TakeScreenshot", { full: false });
    writeFileSync(`${PICTURES}/${name}-${label}.png`, String(picture), "base64");
  }
}

function fail(label: string, error: Error): void {
  console.log(`  FAILED  ${label}: ${error.message}`);
  process.exitCode = 1;
}

const ENGINES: Record<string, () => Promise<Driver>> = { firefox, webkit };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENGINES);
assert(existsSync("dist/page.js"), "Build the site first: make build");
mkdirSync(PICTURES, { recursive: true });
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => cleanUp().finally(() => process.exit(1)));
for (const name of chosen) {
  await run(name, ENGINES[name] ?? assert.fail(`The engines are firefox and webkit, not "${name}".`))
    .catch((error) => fail(name, error))
    .finally(cleanUp);
}
console.log(`Screenshots and videos are in ${PICTURES}.`);
