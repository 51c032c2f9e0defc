/** Drag two states about, and see the exact solution of their Riemann problem. */

import { describe, type RiemannSummary, type Setup, type State, solveRiemann } from "#solver";
import type { Figure } from "../../plot/figure.ts";
import { brief } from "../../plot/format.ts";
import { setHandles } from "../../plot/handle.ts";
import { contains, extent, padded, type Range } from "../../plot/range.ts";
import { button, el, setText } from "../../ui/dom.ts";
import { numeric, Table } from "../../ui/table.ts";
import { numberEntry, problemMenu } from "../parts/controls.ts";
import { moreButton } from "../parts/fold.ts";
import { framedBoard } from "../parts/framing.ts";
import { entry, itemsOf, menu, optionBinding, typed } from "../parts/inputs.ts";
import type { Context, Manner, ViewKind } from "../view.ts";
import { phasePlane, profiles, shading, type Window, waveDiagram, waveLegend } from "./charts.ts";

const SIDES = ["left", "right"] as const;
const FAMILIES = { 1: "1: lower contact", 2: "2: lower wave", 3: "3: upper contact", 4: "4: upper wave", none: "None" };

function statesOf({ about }: Context): [State, State] {
  const { left, right } = about.setup.initial as Record<(typeof SIDES)[number], State>;
  return [[...left], [...right]];
}

/** These states on a domain that holds their waves until t = 1, or where they were if they have none. */
function setupFor(context: Context, [left, right]: unknown[][]): Setup {
  const { alpha, beta, mu } = context.scene.setup;
  const { initial, domain, endTime } = context.about.setup;
  const setup = { initial: { ...initial, left, right }, domain, endTime, alpha, beta, mu } as Setup;
  const { xi } = solveRiemann(setup);
  const around = extent(xi).map((end) => Number(end.toPrecision(2)));
  return xi.length ? ({ ...setup, initial: { left, right }, domain: around, endTime: 1 } as Setup) : setup;
}

/** A window on a phase plane with the origin, the states and room to move them. */
function windowFor(states: State[], layer: number, known: Window | undefined): Window {
  const [thickness, gradient] = [0, 1].map((axis) =>
    extent([0, ...states.map((state) => state[2 * layer + axis] as number)]),
  ) as Window;
  const roomy = (room: Range, used: Range) =>
    contains(room, [used[0] * 1.08, used[1] * 1.08]) && room[1] - room[0] < 8 * (used[1] - used[0]);
  return [
    known && roomy(known[0], thickness) ? known[0] : [0, 1.5 * thickness[1]],
    known && roomy(known[1], gradient) ? known[1] : padded(gradient, 0.4),
  ];
}

function tabulate(table: Table, { waves }: RiemannSummary): void {
  const rows = waves.map(({ family, name, speeds, sides }) => [
    `${family}: ${name}`,
    {
      text: [...new Set(speeds.map((speed) => brief(speed, 6)))].join(" to "),
      value: [...new Set(speeds)].join(" to "),
    },
    ...sides[1].map((value) => numeric(value, brief, 6)),
  ]);
  table.show(
    "The waves from left to right, and the state on the right of each",
    ["Wave", "Speed", "f", "b", "g", "q"],
    rows,
  );
}

export const riemann: ViewKind = {
  label: "Riemann",
  example: { setup: { problem: "sod" }, options: {} },
  objection: ({ setup, axes }) =>
    "left" in setup.initial && axes.length === 1
      ? undefined
      : "initial: the Riemann explorer needs left and right states on a line",
  build(context) {
    const [board, table] = [framedBoard(context, false), new Table()];
    const [sentence, hint] = [el("p", { class: "note sentence", role: "status" }), el("p", { class: "hint" })];
    const family = () => context.scene.options.family ?? "2";
    let windows: Window[] = [];
    let [side, held, moved] = [1, false, false];

    const draw = () => {
      const { setup } = context.scene;
      const solved = solveRiemann(setup);
      const states = [...statesOf(context), ...solved.waves.flatMap(({ sides }) => sides)];
      if (!held) windows = [0, 1].map((layer) => windowFor(states, layer, windows[layer]));
      const shades = windows.map((window, layer) => shading(setup, side, layer, window));
      const planes = windows.map((window, layer) =>
        phasePlane(solved, statesOf(context), layer, window, (shades[layer] as (typeof shades)[0])[0]),
      );
      const range = solved.xi.length ? extent(solved.xi) : ([-1, 1] as const);
      const obstacles = new Map(shades.flatMap(([, entries]) => entries).map((entry) => [entry.label, entry]));
      const shown = context.scene.options.fields;
      const curves = profiles(context, solved, range).filter(({ y }) => !shown || shown.includes(y.label));
      const at = Number(Reflect.get(context.about.setup.initial, "at") ?? 0);
      const label = at ? `x ${at > 0 ? "−" : "+"} ${brief(Math.abs(at), 6)}` : "x";
      const fromJump = [waveDiagram(solved, Number(family()), range), ...curves];
      board.show(
        [...planes, ...fromJump.map((chart) => ({ ...chart, x: { ...chart.x, label } }))],
        [...waveLegend(solved), ...obstacles.values()],
      );
      setText(sentence, solved.sentence);
      setText(
        hint,
        `Drag L and R. Shading shows where ${side ? "R" : "L"} would have no classical solution; dots are the middle states.`,
      );
      tabulate(table, solved);
      context.report("ready");
    };

    const set = (side: number, from: number, values: unknown[], manner: Manner) => {
      const states: unknown[][] = statesOf(context);
      states[side]?.splice(from, values.length, ...values);
      context.change({ setup: setupFor(context, states), options: { ranges: context.scene.options.ranges } }, manner);
    };
    const addHandles = (figure: Figure, layer: number) =>
      setHandles(
        figure,
        SIDES.map((name, which) => ({
          symbol: which ? "R" : "L",
          label: `the ${name} state`,
          place: () => statesOf(context)[which]?.slice(2 * layer) as [number, number],
          move([thickness, gradient]) {
            const least = Number((figure.chart.x.range[1] / 100).toPrecision(1));
            set(which, 2 * layer, [Math.max(thickness, least), gradient], moved ? "glide" : "step");
            moved = true;
          },
          hold(holding) {
            const changes = side !== which || (held && !holding);
            [side, moved, held] = [which, moved && holding && held, holding];
            // The text above the planes changes during a drag, and must not move them.
            for (const text of [sentence, board.heading]) {
              Object.assign(
                text.style,
                holding ? { height: `${text.offsetHeight}px`, overflow: "hidden" } : { height: "", overflow: "" },
              );
            }
            if (changes) draw();
          },
        })),
      );
    context.when(() => context.scene, draw);
    context.when(
      () => true,
      () => board.panels.slice(0, 2).forEach(addHandles),
    );

    const boxes = (name: string, which: number) => {
      const box = (symbol: string, k: number) =>
        entry(context, `${symbol} ${name}`, {
          read: () => String(statesOf(context)[which]?.[k]),
          write: (text) => set(which, k, [typed(text)], "step"),
        });
      return el("div", { class: "state" }, ...["f", "b", "g", "q"].map(box));
    };
    const run = button(
      "Run the schemes",
      () => context.open({ view: "compare", setup: context.scene.setup, options: {} }),
      { class: "primary" },
    );
    const riemannPreset = (problem: string) => !riemann.objection?.(describe({ problem }));
    const options = [
      ...SIDES.map(boxes),
      el("div", { class: "state" }, numberEntry(context, "α", "alpha"), numberEntry(context, "β", "beta")),
      menu(context, "Characteristics", () => itemsOf(FAMILIES), optionBinding(context, "family", family)),
      run,
    ];
    return {
      board,
      table,
      controls: [
        problemMenu(context, riemannPreset),
        ...(context.shows("options") ? [moreButton(context), ...options] : []),
      ],
      body: [sentence, board.element, hint, context.shows("table") && table.element],
      caption: () =>
        statesOf(context)
          .map((state, which) => `${SIDES[which]} (${state.join(", ")})`)
          .join(", "),
    };
  },
};
