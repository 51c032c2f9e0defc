/** Asks before a scene takes much memory, or a study much time. */

import type { StudyPlan } from "#solver";
import type { Resolved } from "../../scene/resolve.ts";
import type { Scene } from "../../scene/scene.ts";
import { cellsInAll, coarser } from "../../scene/size.ts";
import { button, el } from "../../ui/dom.ts";
import { roughly } from "./duration.ts";

/** What a cell of the films takes in the solver, roughly. */
const BYTES_PER_CELL = 100;

/** The seconds that a study on coarser grids should take at most. */
const SHORT_STUDY = 30;

/** A phone ends a page that takes too much memory. */
export function sizeQuestion(asked: Resolved, answer: (scene: Scene) => void): HTMLElement {
  const cells = cellsInAll(asked);
  const [millions, megabytes] = [1, BYTES_PER_CELL].map((each) => Number(((each * cells) / 1e6).toPrecision(2)));
  const text = `This figure has ${millions} million cells, and may take ${megabytes} MB of memory or more. That can be too much for a phone.`;
  return el(
    "div",
    { class: "question", role: "group", "aria-label": "A very large grid" },
    el("p", { role: "status" }, text),
    button("Use a coarser grid", () => answer(coarser(asked)), { class: "primary" }),
    button("Run it as it is", () => answer(asked.scene)),
  );
}

/** `seconds` has the study's time up to each grid. The answer has the grids if they are fewer than planned. */
export function timeQuestion(plan: StudyPlan, seconds: number[], answer: (grids?: number[]) => void): HTMLElement {
  const { cells, reference } = plan;
  // An order needs two grids.
  const count = Math.max(2, seconds.slice(0, -1).filter((time) => time <= SHORT_STUDY).length);
  const [fewer, shorter] = [cells.slice(0, count), count < cells.length];
  const against = reference ? ` and a reference with N = ${reference}` : "";
  const text = `With grids up to N = ${cells.at(-1)}${against}, this study takes ${roughly(seconds.at(-1) ?? 0)} on this device.`;
  return el(
    "div",
    { class: "question", role: "group", "aria-label": "A long study" },
    el("p", { role: "status" }, text),
    shorter &&
      button(`Stop at N = ${fewer.at(-1)}, ${roughly(seconds[count - 1] ?? 0)}`, () => answer(fewer), {
        class: "primary",
      }),
    button("Run it as it is", () => answer()),
  );
}
