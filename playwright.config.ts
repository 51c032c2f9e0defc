import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browser.ts";
import { findShell } from "./scripts/chrome.ts";

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.ts",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  // With reduced motion a run goes straight to its end. Tests of pacing turn it off.
  use: {
    launchOptions: { ...launchOptions, executablePath: findShell()?.path ?? launchOptions.executablePath },
    viewport: { width: 1440, height: 900 },
    contextOptions: { reducedMotion: "reduce" },
  },
});
