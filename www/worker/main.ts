/** The worker. It answers every message, which is how the pool knows that it is alive. */

import instantiate from "#solver";
import { type Order, start } from "./services.ts";

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Order | "ping">) => {
  try {
    if (data instanceof WebAssembly.Module) await instantiate({ module_or_path: data });
    else if (data !== "ping") start(data);
    postMessage("alive");
  } catch (error) {
    reportError(error);
  }
};

self.onmessageerror = () => reportError(new Error("The solver cannot be passed to a worker here."));
