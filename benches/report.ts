/** What a benchmark is given, and how it prints. */

import type { Browser, Page } from "@playwright/test";

export interface Bench {
  browser: Browser;
  /** A blank page of a server that has the site at /site/, the package at /pkg/ and a build without SIMD at /scalar/. */
  page: Page;
  url: string;
}

export const SIMD = "/pkg/bindings.js";
export const SCALAR = "/scalar/bindings.js";

/** A Markdown table, with numbers to three digits. */
export function print(title: string, header: string[], rows: (string | number | undefined)[][]): void {
  const text = (cell?: string | number) =>
    typeof cell === "number" ? String(Number(cell.toPrecision(3))) : (cell ?? "");
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.map(text).join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

export function ratio(above: number | undefined, below: number | undefined): number {
  return (above ?? Number.NaN) / (below ?? Number.NaN);
}
