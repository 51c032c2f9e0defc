/** The characteristics of a run on a line, in the x–t plane. They are traced beside the run that is shown. */

import type { WaveDiagram } from "#solver";
import { connect } from "../../engine/pool.ts";
import { SLICE } from "../../engine/slice.ts";
import type { Chart, Line } from "../../plot/chart.ts";
import { brief } from "../../plot/format.ts";
import type { Stroke } from "../../plot/palette.ts";
import { framingOf } from "../../scene/framing.ts";
import { familiesOf } from "../../scene/resolve.ts";
import type { Context } from "../view.ts";
import { axisOf, planar } from "./charts.ts";
import { itemsOf, menu, onlyIf, optionBinding } from "./inputs.ts";
import { Task } from "./task.ts";

const ID = "characteristics";
/** A bound on the seconds that one call to the worker takes. */
const LONGEST_CALL = 2;

function joined(curves: WaveDiagram["curves"], stroke: Stroke): Line {
  const along = (axis: 0 | 1) => curves.flatMap((points) => [...points.map((point) => point[axis]), Number.NaN]);
  return { kind: "line", x: along(0), y: along(1), stroke };
}

export class CharacteristicsChart {
  /** Those of the latest diagram. */
  private found?: Pick<WaveDiagram, "until" | "cells"> & { layers: Line[]; hasShocks: boolean };

  constructor(
    private readonly context: Context,
    redraw: () => void,
  ) {
    const setup = () => context.variants[0]?.setup ?? context.scene.setup;
    const isSeen = () => context.shows("panels") || (framingOf(context.scene.options).panels?.includes(ID) ?? true);
    const subject = () => [setup(), this.family, isSeen()];
    context.when(subject, () => {
      this.found = undefined;
    });
    const trace = async (signal: AbortSignal) => {
      if (!this.family || !isSeen()) return;
      const { remote } = connect("characteristics", LONGEST_CALL, signal);
      await remote.call("open", setup(), this.family);
      let diagram: WaveDiagram | undefined;
      while (!diagram) diagram = await remote.call("advance", SLICE);
      const { curves, shocks, until, cells } = diagram;
      const layers = [joined(curves, { colour: "blue", width: 0.9 }), joined(shocks, { colour: "red", width: 3 })];
      this.found = { until, cells, layers, hasShocks: shocks.length > 0 };
      redraw();
    };
    new Task(context, subject, trace, false);
  }

  private get count(): number {
    return Math.max(1, Object.keys(familiesOf(this.context.about)).length);
  }

  /** Counted from 1, or 0 if there is no chart. */
  private get family(): number {
    const { family = this.count } = this.context.scene.options;
    return planar(this.context) || family === "none" ? 0 : Number(family);
  }

  /** The choice of a family, for systems. */
  menu(): HTMLElement {
    const { context } = this;
    const items = () => itemsOf({ ...familiesOf(context.about), none: "None" });
    const binding = optionBinding(context, "family", () => String(this.count));
    return onlyIf(
      context,
      () => !planar(context) && (this.count > 1 || !this.family),
      menu(context, "Characteristics", items, binding, "long"),
    );
  }

  /** With a rule at the time that is shown. */
  charts(time: number): Chart[] {
    const { context, found, family } = this;
    if (!family) return [];
    const [x, { setup, axes }] = [axisOf(context, 0), context.about];
    const now: Line = { kind: "line", x: x.range, y: [time, time], stroke: { colour: "ink", width: 1, dash: [4, 3] } };
    const title = [
      this.count > 1 ? `${family}-characteristics` : "Characteristics",
      found?.hasShocks ? " and shocks" : "",
      found && found.cells !== axes[0]?.[2] ? `, on ${found.cells} cells` : "",
      found && found.until < setup.endTime ? `, up to t = ${brief(found.until)}` : "",
    ].join("");
    const layers = [...(found?.layers ?? []), now];
    return [{ id: ID, title, x, y: { label: "t", range: [0, setup.endTime] }, layers }];
  }
}
