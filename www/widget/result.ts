/** What a notebook reads back from a figure. docs/embedding.md is its reference. */

import type { FullSetup } from "#solver";
import type { MarangoniDemo } from "../embed/element.ts";
import type { Status } from "../engine/player/player.ts";
import { described } from "../scene/bulk.ts";
import { idsOf } from "../scene/law.ts";
import { fromLink } from "../scene/link.ts";

/** The name of every field of every built-in law, from scripts/bundle.ts. */
declare const FIELD_NAMES: string[];

/** Jupyter's server closes its connection to the kernel on a message of more than 10 MiB. */
const MOST_BYTES = 9e6;
const TOO_LARGE = "The fields take more than 9 MB, so they are not sent. Draw fewer fields or fewer cells.";
const NO_FIELDS = "This view draws no field with a value for each cell, so there are no arrays.";
const STOPPED = "The run stopped early. The figure says why.";

/** Doubles, with x running fastest. Hosts send a `DataView` as bytes. */
interface Values {
  shape: number[];
  data: DataView;
}

type Arrays = Record<string, Values>;

export interface Result {
  state: Status;
  message?: string;
  time?: number;
  setup?: FullSetup;
  runs?: Arrays[];
}

function values(numbers: Float64Array, shape = [numbers.length]): Values {
  return { shape, data: new DataView(numbers.buffer) };
}

/** The centres of the cells along x, and in the plane along y. */
function centres({ domain, cells }: FullSetup): Float64Array[] {
  const [ends, counts] = [domain.flat().map(Number), [cells].flat()];
  return Array.from({ length: ends.length / 2 }, (_, axis) => {
    const [start = 0, end = 1] = ends.slice(2 * axis);
    const length = counts[axis] ?? counts[0] ?? 0;
    return Float64Array.from({ length }, (_, cell) => start + ((cell + 0.5) * (end - start)) / length);
  });
}

function viewOf(demo: Element): string {
  return demo.getAttribute("view") ?? fromLink(demo.getAttribute("link") ?? "").view;
}

/** Leaves out what is not on the setup's grid: cuts, coarsened maps, and runs with other numbers of cells. */
function runsOf(demo: MarangoniDemo, setup: FullSetup): Arrays[] {
  const axes = centres(setup);
  // The other views draw cuts through the plane, which may have as many points as the grid has cells.
  if (axes.length > 1 && viewOf(demo) !== "solution") return [];
  const shape = axes.map(({ length }) => length).reverse();
  const cells = shape.reduce((product, length) => product * length);
  const names = [...new Set([...FIELD_NAMES, ...idsOf(setup.equations ? described(setup).fields : [])])];
  const runs: Arrays[] = [];
  for (let run = 0; ; run++) {
    const drawn = names.map((name) => [name, demo.field(name, run)] as const).filter(([, field]) => field);
    if (!drawn.length) return runs;
    const whole = drawn.flatMap(([name, field]) => (field?.length === cells ? [[name, values(field, shape)]] : []));
    const grid = whole.length ? axes.map((axis, index) => [index ? "y" : "x", values(axis.slice())]) : [];
    runs.push(Object.fromEntries([...grid, ...whole]));
  }
}

/** Only a figure at rest has arrays. */
export function resultOf(demo: MarangoniDemo): Result {
  const { state, time, fullSetup: setup } = demo;
  if (!setup || state === "loading" || state === "running") return { state };
  const runs = runsOf(demo, setup);
  const bytes = runs.flatMap(Object.values).reduce((sum, { data }: Values) => sum + data.byteLength, 0);
  if (bytes + JSON.stringify(setup).length > MOST_BYTES) return { state, time, message: TOO_LARGE };
  if (state === "error") return { state, time, setup, runs, message: STOPPED };
  return bytes ? { state, time, setup, runs } : { state, time, setup, message: NO_FIELDS };
}
