/** What the gallery shows: the tables and figures of arXiv:2606.17862 by their numbers there, and every preset. */

import { catalogue, type Problem, type Setup } from "#solver";
import { makeupOf } from "../../scene/law.ts";
import { OPENING, playable } from "../../scene/opening.ts";
import type { Options, Scene, ViewId } from "../../scene/scene.ts";
import { costs, errorCurves, errorTable, overlaid, type Picture, portrait, stacked } from "./pictures.ts";

export interface Exhibit {
  name: string;
  caption: string;
  scene: Scene;
  picture: Picture;
}

const setups = new Map<string, Setup>();

function sceneOf(view: ViewId, problem: string, options: Options = {}): Scene {
  const setup = setups.get(problem) ?? playable({ problem });
  setups.set(problem, setup);
  return { view, setup, options };
}

function exhibit(name: string, caption: string, scene: Scene, picture: Picture): Exhibit {
  return { name, caption, scene, picture };
}

export function paperExhibits(): Exhibit[] {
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

/**
 * The presets to watch under the name of their law, the films first. Those whose figure in the paper is that
 * very scene are left out.
 */
export function presetExhibits(paper: Exhibit[]): [title: string, exhibits: Exhibit[]][] {
  const shown = paper.flatMap(({ scene }) => (scene.view === "solution" ? scene.setup.problem : []));
  const known = catalogue();
  const { problems, model: laws } = known;
  const opens = (id: string) => id === OPENING.setup.problem;
  const rank = ({ id, number }: Problem) => (opens(id) ? 0 : number ? 2 : 1);
  const presets = problems.filter(({ id }) => !shown.includes(id)).sort((a, b) => rank(a) - rank(b));
  const heading = ({ model }: Problem) =>
    makeupOf(known, model).offers.family ?? laws.find((law) => law.id === model)?.label ?? model;
  const card = ({ id, label, description }: Problem) =>
    exhibit(label, description.replace(/\. .*/, "."), opens(id) ? OPENING : sceneOf("solution", id), portrait);
  const sections = new Map<string, Exhibit[]>([[heading(problems[0] as Problem), []]]);
  for (const preset of presets) {
    const title = heading(preset);
    sections.set(title, [...(sections.get(title) ?? []), card(preset)]);
  }
  return [...sections];
}
