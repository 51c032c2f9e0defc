/** The parts of a player that outlast each opening of its runs. */

import type { Forecast } from "../../plot/steady.ts";
import type { frameNow, openRun } from "../run.ts";
import { FrameCache } from "./cache.ts";
import { Clock } from "./clock.ts";
import { Display, type Listener } from "./display.ts";
import { Layout } from "./layout.ts";
import { Playhead } from "./playhead.ts";

/** All that a player needs of the browser. */
export interface Platform {
  openRun: typeof openRun;
  frameNow: typeof frameNow;
  /** In milliseconds. */
  now(): number;
  /** Resolves when the screen is next painted. */
  repaint(): Promise<unknown>;
}

export interface Pace {
  /** A multiple of the usual one. */
  speed: number;
  looping: boolean;
}

/** One of each for every run. */
export interface Estimates {
  /** The course that the run is expected to take. */
  forecasts: Forecast[];
  secondsPerStep: number[];
}

export interface Parts {
  readonly platform: Platform;
  readonly clock: Clock;
  readonly playhead: Playhead;
  readonly layout: Layout;
  readonly cache: FrameCache;
  readonly display: Display;
  readonly pace: Pace;
  readonly estimates: Estimates;
}

export function assemble(listener: Listener, platform: Platform): Parts {
  const playhead = new Playhead();
  return {
    platform,
    clock: new Clock(platform.now),
    playhead,
    layout: new Layout(playhead),
    cache: new FrameCache(),
    display: new Display(listener, playhead, platform.now),
    pace: { speed: 1, looping: false },
    estimates: { forecasts: [], secondsPerStep: [] },
  };
}
