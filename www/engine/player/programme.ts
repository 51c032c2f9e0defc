/** What a player is asked to play. */

import type { Setup } from "#solver";
import type { FrameRequest } from "../../worker/frame.ts";
import type { Saved } from "../../worker/saved.ts";

export interface Programme {
  setups: Setup[];
  endTime: number;
  request: FrameRequest;
  /** Whether to measure `Player.secondsPerStep`. */
  timed?: boolean;
  /** The state that the runs continue from. Before its time they follow their initial data. */
  saved?: Saved;
  /**
   * How it follows the programme before. That one's frames stay until there are new ones. In a
   * `glide` its forecast and timings stay too, and nothing is shown on the way.
   */
  follows?: "step" | "glide";
}

export const NO_PROGRAMME: Programme = { setups: [], endTime: 0, request: { fields: [] } };

/** The time at which the runs are when they have just been opened. */
export function openingTime({ saved }: Programme): number {
  return saved?.time ?? 0;
}

/** The time that Reset goes to. A state that was saved at the end is replayed from the initial data. */
export function startTime(programme: Programme): number {
  return openingTime(programme) < programme.endTime ? openingTime(programme) : 0;
}
