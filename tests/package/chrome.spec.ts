import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { expect, test } from "@playwright/test";
import { findBrowser, findDriver } from "../../scripts/chrome.ts";

test("the set-up passes over a snap's stub, and takes the driver that matches the browser", () => {
  const program = (name, script) => {
    const path = test.info().outputPath(name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return path;
  };
  program("old/chromium", "echo Chromium 150.0.1.2 # exec /snap/bin/chromium");
  program("old/chromedriver", "echo ChromeDriver 139.0.1.2");
  const path = program("new/chromium-browser", "echo Chromium 141.0.3.4 Fedora Project");
  const driver = program("new/chromedriver", "echo ChromeDriver 141.0.3.9");
  const [old, both] = [["old"], ["old", "new"]].map((folders) => ({
    PATH: folders.map((folder) => test.info().outputPath(folder)).join(delimiter),
  }));
  const browser = findBrowser(both);
  expect(browser).toEqual({ path, major: "141" });
  expect([findDriver(browser, both).path, findDriver(browser, old)]).toEqual([driver, undefined]);
  expect(() => findBrowser({ ...both, CHROME: `${path}-beta` })).toThrow("CHROME is");
});
