/** What the gallery shows: its best pictures, every preset, and the tables and figures of arXiv:2606.17862. */

import { catalogue, describe, type Problem, type Setup } from "#solver";
import { makeupOf } from "../../scene/law.ts";
import { OPENING, playable } from "../../scene/opening.ts";
import type { Options, Scene, ViewId } from "../../scene/scene.ts";
import { isStiff } from "../../scene/stiff.ts";
import { costs, errorCurves, errorTable, overlaid, type Picture, portrait, stacked } from "./pictures.ts";

export interface Exhibit {
  name: string;
  caption: string;
  scene: Scene;
  picture: Picture;
  /** Exhibits with the same picture have the same key. */
  key: string;
  /** Pictures with more of it take longer. */
  effort: number;
}

export interface Section {
  title: string;
  exhibits: Exhibit[];
  /** Whether its pictures are large. */
  featured?: boolean;
}

/** The presets that the gallery opens on. Any other has its card under its law. */
export const FEATURED = [
  ...["flowing-ridges", "three-craters", "meeting-fronts", "spreading-drop"],
  ...["kelvin-helmholtz", "four-quadrants", "radial-dam-break", "shu-osher"],
];

interface Start {
  setup: Setup;
  effort: number;
}

const starts = new Map<string, Start>();

/** A line is quicker than the plane, and either is slower with stiff terms. */
function effortOf(problem: string): number {
  const about = describe({ problem });
  return 2 * about.axes.length + Number(isStiff(about));
}

/** How a preset starts. The solver reads it the first time, which takes some milliseconds. */
export function startOf(problem: string): Start {
  const start = starts.get(problem) ?? { setup: playable({ problem }), effort: effortOf(problem) };
  starts.set(problem, start);
  return start;
}

function sceneOf(view: ViewId, problem: string, options: Options = {}): Scene {
  return { view, setup: startOf(problem).setup, options };
}

function exhibit(name: string, caption: string, scene: Scene, picture: Picture): Exhibit {
  const { problem = "" } = scene.setup;
  return { name, caption, scene, picture, key: picture === portrait ? problem : name, effort: startOf(problem).effort };
}

/** By their numbers in the paper. */
function paperExhibits(): Exhibit[] {
  const { problems } = catalogue();
  const titled = (id: string) => {
    const problem = problems.find((problem) => problem.id === id);
    return `Problem ${problem?.number}: ${problem?.label}`;
  };
  const study = (more?: Options) =>
    sceneOf("convergence", "smooth-wave", { vary: "scheme", values: "cp,lcd,ri,cri", ...more });
  const compared = (name: string, problem: string, field: string) => {
    const scene = sceneOf("compare", problem, { vary: "scheme", values: "cp,lcd,ri,godunov" });
    return exhibit(name, titled(problem), scene, overlaid(field));
  };
  const swept = (name: string, which: string, values: string, field: string) =>
    exhibit(
      name,
      `Problem 6, with ${which}`,
      sceneOf("sweep", "two-marangoni", { vary: "k", values }),
      overlaid(field),
    );
  const mapped = (name: string, problem: string) =>
    exhibit(name, titled(problem), sceneOf("solution", problem), portrait);
  const invariants = sceneOf("inside", "shock-tube", { group: "invariant" });
  return [
    exhibit("Table 1", "The Riemann invariants, in the shock tube", invariants, stacked("invariant")),
    exhibit("Table 2", "Problem 1: Errors and their orders", study(), errorTable),
    exhibit("Figure 1", "Problem 1: Error against resolution and CPU time", study(), errorCurves),
    compared("Figure 2", "large-rarefaction", "f"),
    compared("Figure 3", "shock-tube", "q"),
    compared("Figure 4", "sod", "g"),
    compared("Figure 5", "two-rarefactions", "q"),
    exhibit("Table 3", "CPU times, measured on your device", study({ study: "costs" }), costs("shock-tube")),
    swept("Figure 6", "k = α/β below 1", "0.25,0.5", "g"),
    swept("Figure 7", "k = α/β from 1 up", "1,2,4", "f"),
    mapped("Figure 8", "circular-perturbation"),
    mapped("Figure 9", "solutal-front"),
  ];
}

function presetExhibit({ id, label, description }: Problem): Exhibit {
  const scene = id === OPENING.setup.problem ? OPENING : sceneOf("solution", id);
  return exhibit(label, description.replace(/\. .*/, "."), scene, portrait);
}

export function highlights(): Section {
  const { problems } = catalogue();
  const featured = FEATURED.flatMap((id) => problems.filter((problem) => problem.id === id));
  return { title: "Highlights", exhibits: featured.map(presetExhibit), featured: true };
}

/** After the highlights, every preset is under the name of its law. The paper's figures follow the films. */
export function sections(): Section[] {
  const known = catalogue();
  const { problems, model: laws } = known;
  const heading = (model: string) =>
    makeupOf(known, model).offers.family ?? laws.find(({ id }) => id === model)?.label ?? model;
  const rank = ({ id, number }: Problem) => (id === OPENING.setup.problem ? 0 : number ? 2 : 1);
  const presets = problems.toSorted((a, b) => rank(a) - rank(b));
  const [films, ...others] = [...new Set(laws.map(({ id }) => heading(id)))].map((title) => ({
    title,
    exhibits: presets.filter(({ model }) => heading(model) === title).map(presetExhibit),
  }));
  return [
    films as Section,
    { title: "The paper's figures", exhibits: paperExhibits() },
    ...others.filter(({ exhibits }) => exhibits.length),
  ];
}
