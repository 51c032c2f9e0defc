/** Reads the course's figures and answers from its Markdown, and runs them as the page would. */

import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import { figures } from "../../scripts/markdown.ts";
import { fromLink } from "../../www/scene/link.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { Simulation } from "./support.ts";

const chapters = readdirSync("course").map((name) => readFileSync(`course/${name}`, "utf8"));
export const FIGURES = chapters.flatMap((text) =>
  new Marked(figures).lexer(text).flatMap(({ figure }) => figure ?? []),
);

function answersOf(chapter) {
  const number = /^# (\d+)/.exec(chapter)?.[1];
  const tasks = chapter.matchAll(/^\*\*(\d+)\.\*\*(.*?)<\/details>/gms);
  return [...tasks].map(([, task, text]) => [`answer ${number}.${task}`, text]);
}

/** Captions, and answers with their questions, each on one line, by such names as "figure 3.1" and "answer 3.1". */
export const TEXTS = Object.fromEntries(
  [...FIGURES.map(({ number, caption }) => [`figure ${number}`, caption]), ...chapters.flatMap(answersOf)].map(
    ([name, text]) => [name, text.replace(/\$`|`\$/g, "").replace(/\s+/g, " ")],
  ),
);

/** A figure's scene and runs, after a reader has changed some keys. */
export function figure(number, changes = {}) {
  const scene = fromLink(FIGURES.find((figure) => figure.number === number).source);
  return resolve({ ...scene, setup: { ...scene.setup, ...changes } });
}

export function setups(number, changes) {
  return figure(number, changes).variants.map(({ setup }) => setup);
}

export function run(setup, time) {
  const simulation = new Simulation(setup);
  simulation.advanceTo(time ?? simulation.endTime);
  return simulation;
}

/** A figure's runs at their end. */
export function runs(number, changes) {
  return setups(number, changes).map((setup) => run(setup));
}

/** The L¹ errors of each run of a convergence study, on each of its grids. */
export function study(number, field, changes) {
  const grids = figure(number).scene.options.grids.split(",").map(Number);
  return setups(number, changes).map((setup) => grids.map((cells) => run({ ...setup, cells }).errors(field).l1));
}

export const top = (values) => Math.max(...values);
export const bottom = (values) => Math.min(...values);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const rises = (values) => [...values].slice(1).map((value, i) => value - values[i]);
export const variation = (values) => sum(rises(values).map(Math.abs));
export const distance = (a, b) => top(a.map((value, i) => Math.abs(value - b[i])));
export const width = (run) => run.x()[1] - run.x()[0];

/** The values of a field between two places. */
export function between(run, field, from, to) {
  const x = run.x();
  return run.field(field).filter((_, i) => from < x[i] && x[i] < to);
}

/** The mean of a field over the cells that touch a place. */
export function at(run, field, x) {
  const values = between(run, field, x - 0.51 * width(run), x + 0.51 * width(run));
  return sum(values) / values.length;
}

/** The face across which a field changes most. */
export function front(run, field) {
  const sizes = rises(run.field(field)).map(Math.abs);
  return run.x()[sizes.indexOf(top(sizes))] + width(run) / 2;
}

/** How many values lie within a jump, without its first and last twentieth. */
export function within(values, low, high) {
  return values.filter((value) => Math.abs((value - low) / (high - low) - 0.5) < 0.45).length;
}
