/** What a view is, and what it is given. The page and the element show the same views. */

import type { Description, Setup } from "#solver";
import type { Player, Status } from "../engine/player/player.ts";
import type { Board } from "../plot/board.ts";
import type { Resolved } from "../scene/resolve.ts";
import type { Options, Scene } from "../scene/scene.ts";
import type { Child } from "../ui/dom.ts";
import type { Table } from "../ui/table.ts";

/** The parts that the element's `controls` attribute can name. */
export const PARTS = [
  "problem",
  "scheme",
  "cells",
  "parameters",
  "limiter",
  "cfl",
  "entropy",
  "more",
  "options",
  "note",
  "play",
  "time",
  "pace",
  "panels",
  "brush",
  "table",
  "export",
  "link",
  "fullscreen",
] as const;
export type Part = (typeof PARTS)[number];

export interface Context extends Readonly<Resolved> {
  /** Aborts when the view is closed. */
  readonly signal: AbortSignal;
  readonly autoplay: boolean;
  /** False while nobody can see the view. It must then start no work. */
  readonly active: boolean;
  /** How the scene came from the one before, if a run should carry on at its time. */
  readonly carried?: Manner;
  shows(part: Part): boolean;
  /** Does `draw` with an earlier setup in place of the present one. */
  recall(earlier: Resolved, draw: () => void): void;
  /** Calls `react` once the view is built, and after every change. */
  watch(react: () => void): void;
  /** Like `watch`, but only when the JSON of `key` is new. */
  when(key: () => unknown, react: () => void): void;
  /** Replaces the setup and merges the options. A bad change throws, and changes nothing. */
  change(patch: { setup?: Setup; options?: Options }, manner?: Manner): void;
  /** Goes to another view. */
  open(scene: Scene): void;
  /** Records what the view has already done, so that links hold it. */
  record(options: Options): void;
  /** Shows an error until the next change. */
  complain(error: unknown): void;
  /** Shows remarks until the next change, even if that was to another view. */
  remark(texts: string[]): void;
  report(status: Status, time?: number): void;
}

/** A `step` gets its own entry in the browser's history; a `glide`, such as a drag, does not. */
export type Manner = "step" | "glide";

export interface View {
  controls: Child[];
  body: Child[];
  board: Board;
  table?: Table;
  player?: Player;
  /** Says under an exported figure what it shows. */
  caption?(): string;
  /** Draws at once if nothing has been drawn yet, for printing. */
  still?(): void;
}

export interface ViewKind {
  label: string;
  /** What the view opens on. Its options are also the defaults for the laws of the paper. */
  example: { setup: Setup; options: Options };
  /** The defaults for the other laws. */
  defaults?(about: Description): Options;
  /** Why the view cannot show a setup. */
  objection?(about: Description): string | undefined;
  build(context: Context): View;
}
