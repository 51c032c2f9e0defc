/** The browser and the loopback servers that the tests and the benchmarks share. */

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";
import webdriver from "../webdriver.json" with { type: "json" };
import { findBrowser } from "./chrome.ts";

export const launchOptions: LaunchOptions = {
  executablePath: findBrowser()?.path,
  args: webdriver["goog:chromeOptions"].args,
};

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Host {
  /** Folders by the path that they are served under, such as `{"/notes/": "dist"}`. */
  folders?: Record<string, string>;
  /** File contents by path. */
  pages?: Record<string, string>;
  headers?: Record<string, string>;
  /** MIME types by extension, in place of the right ones. */
  types?: Record<string, string>;
}

export interface Server {
  url: string;
  close(): void;
}

async function contents(host: Host, path: string): Promise<string | Buffer | undefined> {
  const mount = Object.entries(host.folders ?? {}).find(([prefix]) => path.startsWith(prefix));
  return host.pages?.[path] ?? (mount && readFile(join(mount[1], path.slice(mount[0].length))).catch(() => undefined));
}

/** A static server that, like GitHub Pages, sends no cross-origin isolation headers. */
export async function serve(host: Host): Promise<Server> {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = await contents(host, path);
    const type = { ...TYPES, ...host.types }[extname(path)] ?? "application/octet-stream";
    response.writeHead(body === undefined ? 404 : 200, { "content-type": type, ...host.headers }).end(body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
