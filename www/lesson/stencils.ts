/** Five values to drag, the three parabolas through them, and the weights that the solver gives those. */

import { type Stencils, wenoStencils } from "#solver";
import { Board } from "../plot/board.ts";
import type { Chart, Layer, LegendEntry } from "../plot/chart.ts";
import { fixed } from "../plot/format.ts";
import { type Movable, setHandles } from "../plot/handle.ts";
import { seriesStroke } from "../plot/palette.ts";
import { clamp, type Range } from "../plot/range.ts";
import { button, el, setText } from "../ui/dom.ts";

const EXAMPLES = {
  "A jump": [0.2, 0.2, 0.2, 0.2, 1],
  Smooth: [0.1, 0.38, 0.63, 0.83, 0.96],
  "Two jumps": [0, 0, 0.5, 1, 1],
  "A spike": [0.2, 0.2, 1, 0.2, 0.2],
};
const NAMES = ["Left", "Middle", "Right"];
const FACE = 0.5;
/** Of the values, and of the axis, which also holds their parabolas as far as the face. */
const VALUES: Range = [0, 1];
const AXIS: Range = [-0.3, 1.3];
const RESULTS: LegendEntry[] = [
  { label: "WENO", stroke: { colour: "ink" }, dots: "filled" },
  { label: "Linear weights", stroke: { colour: "ink" }, dots: "hollow" },
];

function chartOf({ parabolas, face, linearFace }: Stencils): Chart {
  const ends = parabolas.map(({ face }) => face);
  const range: Range = [Math.min(AXIS[0], ...ends), Math.max(AXIS[1], ...ends)];
  const layers: Layer[] = [
    { kind: "line", x: [FACE, FACE], y: range, stroke: { colour: "muted", width: 1 } },
    { kind: "text", text: "face", x: FACE + 0.05, y: 1.2, colour: "muted", align: "start" },
    ...parabolas.map(({ x, y, weight }, k): Layer => {
      const stroke = { ...seriesStroke(k), width: 1.2 + 3.5 * weight };
      return { kind: "line", x, y, stroke };
    }),
    { kind: "dots", x: [FACE], y: [linearFace], colour: "ink", radius: 7, hollow: true },
    { kind: "dots", x: [FACE], y: [face], colour: "ink", radius: 4.5 },
  ];
  return {
    title: "Three parabolas through five values",
    x: { label: "cell", range: [-2.4, 2.4], ticks: [-2, -1, 0, 1, 2] },
    y: { label: "value", range },
    layers,
    shape: "tall",
  };
}

export function stencilFigure(root: HTMLElement): void {
  const board = new Board(new AbortController().signal);
  const values = [...EXAMPLES["A jump"]];
  const weights = NAMES.map(() => el("output", { "aria-live": "off" }));
  const bars = NAMES.map(() => el("span", { class: "bar" }));
  const result = el("p", { role: "status" });

  const draw = () => {
    const stencils = wenoStencils(values);
    board.show([chartOf(stencils)], [...NAMES.map((label, k) => ({ label, stroke: seriesStroke(k) })), ...RESULTS]);
    for (const [k, { weight, linearWeight }] of stencils.parabolas.entries()) {
      setText(weights[k] as HTMLElement, `${fixed(100 * weight, 1)}%`);
      bars[k]?.style.setProperty("--weight", String(weight));
      bars[k]?.style.setProperty("--linear", String(linearWeight));
    }
    const [face, linear] = [stencils.face, stencils.linearFace].map((value) => fixed(value, 3));
    setText(result, `At the face, WENO gives ${face}, and the linear weights give ${linear}.`);
  };
  const point = (k: number): Movable => ({
    symbol: "↕",
    label: `value ${k + 1} of 5`,
    place: () => [k - 2, values[k] as number],
    move([, value]) {
      values[k] = clamp(value, VALUES);
      draw();
    },
  });
  const examples = Object.entries(EXAMPLES).map(([name, example]) =>
    button(name, () => {
      values.splice(0, values.length, ...example);
      draw();
    }),
  );
  const rows = NAMES.map((name, k) => el("li", {}, el("span", {}, `${name} weight`), weights[k], bars[k]));
  const parts = [el("div", { class: "controls" }, ...examples), board.element, el("ul", { class: "weights" }, ...rows)];
  root.append(el("div", { class: "stage" }, ...parts, result));
  draw();
  for (const figure of board.figures) setHandles(figure, [...values.keys()].map(point));
}
