/**
 * Provides a browser and a driver that matches it: those that are there, else the system's packages,
 * else Chrome for Testing. Leaves the driver, and its settings for wasm-pack, in the folder of tools.
 */

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import webdriver from "../webdriver.json" with { type: "json" };
import { DOWNLOADED, findBrowser, findDriver, TOOLS } from "./chrome.ts";

const DOWNLOADER = "@puppeteer/browsers@2.13.2";
const DRIVER = join(TOOLS, "bin", "chromedriver");

function installPackages(): void {
  spawnSync("bash", ["-c", ". scripts/common.sh && browser_packages"], { stdio: "inherit" });
}

/** Gives the path of a build such as `chrome@stable`. */
function download(build: string): string {
  console.log(`==> Downloading ${build} into ${TOOLS}`);
  const values = ["--yes", DOWNLOADER, "install", build, "--path", TOOLS, "--format", "{{path}}"];
  const printed = execFileSync("npx", values, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  return printed.trim().split("\n").at(-1) ?? "";
}

function provide(): void {
  mkdirSync(join(TOOLS, "bin"), { recursive: true });
  const present = findBrowser();
  if (!present || !findDriver(present)) installPackages();
  if (!findBrowser()) writeFileSync(DOWNLOADED, download("chrome@stable"));
  const browser = findBrowser();
  if (!browser) throw new Error("The browser that was downloaded does not start.");

  const driver = findDriver(browser)?.path ?? download(`chromedriver@${browser.major}`);
  if (driver !== DRIVER) {
    rmSync(DRIVER, { force: true });
    symlinkSync(driver, DRIVER);
  }
  const options = { ...webdriver["goog:chromeOptions"], binary: browser.path };
  writeFileSync(join(TOOLS, "webdriver.json"), JSON.stringify({ "goog:chromeOptions": options }));
}

try {
  provide();
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  console.error("Install Chrome or Chromium, and a chromedriver of the same version, then try again.");
  process.exitCode = 1;
}
