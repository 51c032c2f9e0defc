/** Drag two states about, and see the exact solution of their Riemann problem. */

import {
  type Description,
  describe,
  type PlaneSummary,
  type RiemannSummary,
  riemannLoci,
  type Setup,
  solveRiemann,
} from "#solver";
import type { Figure } from "../../plot/figure.ts";
import { brief } from "../../plot/format.ts";
import { setHandles } from "../../plot/handle.ts";
import { depthOf, groundOf } from "../../scene/ground.ts";
import { lawOf, OPTIONAL, offersOf, termValue } from "../../scene/law.ts";
import { familiesOf } from "../../scene/resolve.ts";
import { words } from "../../scene/scene.ts";
import { isStiff } from "../../scene/stiff.ts";
import { lawKey } from "../../scene/system.ts";
import { button, el, setText } from "../../ui/dom.ts";
import { numeric, Table } from "../../ui/table.ts";
import { shading } from "../films/obstacles.ts";
import { fieldOf } from "../parts/charts.ts";
import { problemMenu, termBoxes } from "../parts/controls.ts";
import { moreButton } from "../parts/fold.ts";
import { framedBoard } from "../parts/framing.ts";
import { entry, itemsOf, menu, onlyIf, optionBinding, optionToggle, typed } from "../parts/inputs.ts";
import type { Context, Manner, ViewKind } from "../view.ts";
import { phasePlane, profiles, type Window, waveDiagram, waveLegend } from "./charts.ts";
import { forbiddenChord, lociLegend, lociLines, showsLoci } from "./loci.ts";
import { type Span, spanOf } from "./span.ts";
import { windowFor } from "./window.ts";

const SIDES = ["left", "right"] as const;

function statesOf({ about }: Context): [number[], number[]] {
  const { left, right } = about.setup.initial as Record<(typeof SIDES)[number], number[]>;
  return [[...left], [...right]];
}

/** These states on the same domain, with an end time that suits their waves. */
function setupFor({ about }: Context, [left, right]: unknown[][]): Setup {
  const { initial, domain, endTime } = about.setup;
  const setup = { initial: { ...initial, left, right }, domain, endTime, ...lawOf(about) } as Setup;
  const span = spanOf(about.setup, solveRiemann(setup), "every wave");
  return { ...setup, domain: [...span.domain], endTime: span.time };
}

function tabulate({ about: { variables } }: Context, table: Table, { waves }: RiemannSummary): void {
  const rows = waves.map(({ family, name, speeds, sides }) => [
    `${family}: ${name}`,
    {
      text: [...new Set(speeds.map((speed) => brief(speed, 6)))].join(" to "),
      value: [...new Set(speeds)].join(" to "),
    },
    ...sides[1].slice(0, variables.length).map((value) => numeric(value, brief, 6)),
  ]);
  table.show(
    "The waves from left to right, and the state on the right of each",
    ["Wave", "Speed", ...variables.map(({ symbol }) => symbol)],
    rows,
  );
}

/** The plane of one unknown shows either its flux or its speed. */
function graphsFlux(context: Context, { graph, axes }: PlaneSummary): boolean {
  return graph.length > 0 && fieldOf(context, axes[1]).group !== "speed";
}

function objection(about: Description): string | undefined {
  const { setup, axes } = about;
  if (!("left" in setup.initial) || axes.length > 1)
    return "initial: the Riemann explorer needs left and right states on a line";
  const added = groundOf(about) ? "bed" : setup.source ? "source" : OPTIONAL.find((key) => termValue(about, key));
  return added && `${added}: the Riemann explorer solves the law without it`;
}

export const riemann: ViewKind = {
  label: "Riemann",
  example: { setup: { problem: "sod" }, options: {} },
  objection,
  build(context) {
    const [board, table] = [framedBoard(context, false), new Table()];
    const [sentence, hint] = [el("p", { class: "note sentence", role: "status" }), el("p", { class: "hint" })];
    const families = () => familiesOf(context.about);
    const family = () => context.scene.options.family ?? (2 in families() ? "2" : "1");
    let solved: RiemannSummary;
    let span: Span;
    let windows: Window[] = [];
    let [side, held, moved] = [1, false, false];

    const draw = () => {
      const { setup } = context.scene;
      solved = solveRiemann(setup);
      // No axis changes during a drag.
      if (!held) {
        windows = solved.planes.map((plane, index) => windowFor(context, solved, plane, windows[index]));
        span = spanOf(context.about.setup, solved, "some wave");
      }
      const { obstacleMap } = offersOf(context.about);
      const shades = obstacleMap ? windows.map((window, index) => shading(setup, side, index, window)) : [];
      const [first] = solved.planes;
      const whole = showsLoci(context);
      const loci = whole ? riemannLoci(setup) : [];
      const [chord, chordKey] = whole && first && graphsFlux(context, first) ? forbiddenChord(solved, first) : [[], []];
      const planes = solved.planes.map((plane, index) => {
        const under = [shades[index]?.[0] ?? [], lociLines(loci, plane), chord].flat();
        return phasePlane(context, solved, index, windows[index] as Window, under);
      });
      const obstacles = new Map(shades.flatMap(([, entries]) => entries).map((entry) => [entry.label, entry]));
      const shown = context.scene.options.fields;
      const curves = profiles(context, solved, span).filter(({ id = "" }) => !shown || words(shown).includes(id));
      board.show(
        [...planes, waveDiagram(solved, Number(family()), span), ...curves],
        [...waveLegend(solved), ...lociLegend(loci), ...chordKey, ...obstacles.values()],
      );
      for (const { element, chart } of board.panels) element.classList.toggle("waves", chart.id === "waves");
      const limit = isStiff(context.about) ? "This is the limit without capillarity and diffusion. " : "";
      setText(sentence, limit + solved.sentence);
      const shaded = `Shading shows where ${side ? "R" : "L"} would have no classical solution; dots are the middle states.`;
      const graphed =
        first && !graphsFlux(context, first)
          ? "From L to R, the wave speed falls across a shock and rises through a fan."
          : "A shock is a chord of the flux, and a fan follows its graph.";
      const plain = first?.graph.length ? graphed : "Dots are the middle states.";
      setText(hint, `Drag L and R. ${shades.length ? shaded : plain}`);
      tabulate(context, table, solved);
      context.report("ready");
    };

    /** Changes some of the variables of one state, by their places. */
    const set = (side: number, values: [place: number, value: unknown][], manner: Manner) => {
      const states: unknown[][] = statesOf(context);
      for (const [place, value] of values) states[side]?.splice(place, 1, value);
      context.change({ setup: setupFor(context, states), options: { ranges: context.scene.options.ranges } }, manner);
    };
    const addHandles = (figure: Figure, [across, up]: [number, number]) =>
      setHandles(
        figure,
        SIDES.map((name, which) => ({
          symbol: which ? "R" : "L",
          label: `the ${name} state`,
          place: () => [solved.sides[which]?.[across] ?? 0, solved.sides[which]?.[up] ?? 0],
          move(to) {
            const values = [across, up].flatMap((place, axis): [number, number][] => {
              const [variable, { range }] = [context.about.variables[place], axis ? figure.chart.y : figure.chart.x];
              const least = variable?.positive ? Number((range[1] / 100).toPrecision(1)) : -Infinity;
              const floor = variable?.id === depthOf(context.about) ? 0 : least;
              return variable ? [[place, (to[axis] as number) < least ? floor : (to[axis] as number)]] : [];
            });
            try {
              set(which, values, moved ? "glide" : "step");
              moved = true;
            } catch (error) {
              // The handle stops at the edge of the states that the law allows.
              if (!(error as { key?: string }).key?.startsWith("initial")) context.complain(error);
            }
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
    const law = () => lawKey(context.about);
    context.when(law, () => {
      [windows, held] = [[], false];
      board.element.dataset.variables = String(context.about.variables.length);
    });
    context.when(
      () => showsLoci(context),
      () => {
        windows = [];
      },
    );
    context.when(() => context.scene, draw);
    context.when(law, () => {
      for (const [index, figure] of board.panels.entries()) {
        const plane = solved.planes[index];
        if (plane) addHandles(figure, plane.places);
        else setHandles(figure, []);
      }
    });

    const most = Math.max(...context.about.catalogue.makeups.map(({ line }) => line.length));
    const boxes = (name: string, which: number) => {
      const box = (_: unknown, k: number) => {
        const variable = () => context.about.variables[k];
        const read = () => String(statesOf(context)[which]?.[k]);
        const input = entry(context, () => `${variable()?.symbol} ${name}`, {
          read,
          write: (text) => set(which, [[k, typed(text)]], "step"),
        });
        // Boxes that grew during a drag could wrap, and move the planes.
        const fit = () => held || input.style.setProperty("--digits", String(read().split(".")[0]?.length));
        context.watch(fit);
        return onlyIf(context, variable, input);
      };
      return el("div", { class: "state" }, ...Array.from({ length: most }, box));
    };
    const run = button(
      "Run the schemes",
      () => context.open({ view: "compare", setup: context.scene.setup, options: {} }),
      { class: "primary" },
    );
    const riemannPreset = (problem: string) => !riemann.objection?.(describe({ problem }));
    const options = [
      ...SIDES.map(boxes),
      termBoxes(context),
      menu(
        context,
        "Characteristics",
        () => itemsOf({ ...families(), none: "None" }),
        optionBinding(context, "family", family),
      ),
      onlyIf(context, () => context.about.variables.length > 1, optionToggle(context, "Whole wave curves", "loci")),
      onlyIf(
        context,
        () => solved.planes.some((plane) => graphsFlux(context, plane)),
        optionToggle(context, "Chord from L to R", "loci"),
      ),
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
