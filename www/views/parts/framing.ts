/** Keeps what a board shows of its charts in the scene, so that links hold it. */

import { Board } from "../../plot/board.ts";
import type { Range } from "../../plot/range.ts";
import { numbers } from "../../scene/scene.ts";
import type { Context } from "../view.ts";

/** A board that follows the scene's options, and changes them. */
export function framedBoard(context: Context): Board {
  const board = new Board(context.signal);
  let known: string | undefined;
  board.onZoom = (zoom) => {
    known = zoom?.x.map((end) => Number(end.toPrecision(zoom.x[1] - zoom.x[0] > 1e-2 * Math.abs(end) ? 5 : 13))).join();
    context.record({ zoom: known });
  };
  board.onShow = () => {
    const { zoom } = context.scene.options;
    if (zoom !== known) board.zoom(board.figures[0], zoom ? { x: numbers(zoom) as unknown as Range } : undefined);
  };
  return board;
}
