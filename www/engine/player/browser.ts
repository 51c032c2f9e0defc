/** What a player runs on in a browser: the pool of workers, and the screen's own rhythm. */

import { frameNow, openRun } from "../run.ts";
import type { Platform } from "./parts.ts";

export const BROWSER: Platform = {
  openRun,
  frameNow,
  now: () => performance.now(),
  repaint: () => new Promise(requestAnimationFrame),
};
