/** Keeps what a board shows of its charts in the scene, so that links hold it. */

import { Board } from "../../plot/board.ts";
import { framingOf, optionsFor } from "../../scene/framing.ts";
import type { Context } from "../view.ts";
import { LeadButtons } from "./lead.ts";
import { PanelMenu } from "./panel.ts";

/** A board that follows the scene's options, and changes them. With `anyField`, its view can plot every field. */
export function framedBoard(context: Context, anyField = true): Board {
  const board = new Board(context.signal);
  board.reframe = (change) => context.change({ options: optionsFor(change) }, "glide");
  context.when(
    () => framingOf(context.scene.options),
    () => board.frame(framingOf(context.scene.options)),
  );
  const menu = new PanelMenu(context, board, anyField);
  const choose = (lead: string) => context.change({ options: { lead } });
  const promoters = anyField && context.shows("panels") ? new LeadButtons(board, choose) : undefined;
  board.onShow = () => {
    promoters?.update();
    menu.update();
  };
  return board;
}
