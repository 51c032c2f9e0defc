/** A board as one labelled picture, always on white, for papers, slides and videos. */

import { aspectOf, type Chart, isMap, type LegendEntry, OPACITY } from "./chart.ts";
import { drawChart, LINE_WIDTH } from "./draw.ts";
import { PALETTES } from "./palette.ts";
import { type Box, CanvasPen, type Lettering, outline, type Pen, SvgPen, textWidth } from "./pen.ts";
import { asPng } from "./png.ts";
import { WIDE_MAP } from "./tiling.ts";

export interface Sheet {
  title: string;
  caption: string;
  /** Whether the title and the caption are drawn. */
  titled: boolean;
  charts: Chart[];
  legend: LegendEntry[];
}

/** Lengths are in the pixels of a chart on screen, whose tick labels have 13. */
export interface Paper {
  width: number;
  margin: number;
  /** How many charts stand side by side. */
  columns: number;
  /** Charts are squeezed into this height, and with `filled` also stretched to it. */
  height?: number;
  filled?: boolean;
  /** The width in print. */
  millimetres?: number;
}

const INCH = 25.4;

/** Tick labels come out at 8 pt, and the figure leaves room for a caption on a page. */
function journal(millimetres: number, columns: number): Paper {
  const pixels = (length: number) => Math.round((length / INCH) * 72 * (13 / 8));
  return { width: pixels(millimetres), margin: 2, columns, height: pixels(220), millimetres };
}

export const PAPERS = {
  slide: { width: 1000, margin: 16, columns: 2 },
  single: journal(85, 1),
  double: journal(175, 2),
} satisfies Record<string, Paper>;

const PALETTE = PALETTES.light;
const TITLE: Lettering = { colour: PALETTE.ink, size: 18, bold: true };
const CAPTION: Lettering = { colour: PALETTE.muted, size: 13 };
const LABEL: Lettering = { colour: PALETTE.ink, size: 13 };
/** The room that a chart's title, ticks and labels take. */
const TRIM = { across: 120, down: 66 };
const LEAST_HEIGHT = 130;

/** Breaks between words, and within one that is too long. Text beyond `most` lines is left out. */
function wrap(text: string, style: Lettering, width: number, most: number): string[] {
  const lines = [""];
  const fits = (line: string) => textWidth(line.trimEnd(), style) <= width;
  for (const word of text.match(/\S+\s*/g) ?? []) {
    for (const piece of fits(word) ? [word] : word) {
      if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else if (lines.length < most) lines.push(piece);
      else return [...lines.slice(0, -1), `${lines.at(-1)?.slice(0, -2)}…`];
    }
  }
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}

function drawSample(pen: Pen, { stroke, dots }: LegendEntry, x: number, y: number): void {
  const colour = PALETTE[stroke.colour];
  const ends = [x, x + 30].map((end) => [end, y] as const);
  if (dots) pen.dots([[x + 22, y]], 5, colour + OPACITY[dots], colour);
  else pen.line(ends, colour, stroke.width ?? LINE_WIDTH, stroke.dash);
}

/** Draws the title, the caption and the legend if there is a pen, and gives where they end. */
function heading({ title, caption, titled, legend }: Sheet, { width, margin }: Paper, pen?: Pen): number {
  const room = width - 2 * margin;
  let top = margin;
  for (const [text, style] of titled
    ? ([
        [title, TITLE],
        [caption, CAPTION],
      ] as const)
    : []) {
    const height = 1.4 * (style.size as number);
    for (const line of wrap(text, style, room, 5)) {
      pen?.text(line, margin, top + height / 2, style);
      top += height;
    }
  }
  const [SAMPLE, GAP, LINE] = [36, 16, 20];
  let left = Infinity;
  for (const entry of legend) {
    const lines = wrap(entry.label, LABEL, room - SAMPLE, 3);
    const needed = SAMPLE + Math.max(0, ...lines.map((line) => textWidth(line, LABEL)));
    if (left + needed > margin + room) [left, top] = [margin, top + LINE];
    if (pen) drawSample(pen, entry, left, top - LINE / 2 + 2);
    for (const [index, line] of lines.entries()) {
      if (index) top += LINE;
      pen?.text(line, left + SAMPLE, top - LINE / 2 + 2, LABEL);
    }
    left = lines.length > 1 ? Infinity : left + needed + GAP;
  }
  return top + 4;
}

function naturalHeight(chart: Chart, width: number, { columns, width: whole }: Paper): number {
  const column = whole / columns;
  if (!isMap(chart)) return column * (chart.shape === "wide" ? 0.48 : chart.shape === "tall" ? 0.76 : 0.54);
  return Math.min(TRIM.down + (width - TRIM.across) / aspectOf(chart), 1.28 * column);
}

/** On a slide, a leading map has the other charts in a column beside it. */
function besideMap([map, ...others]: Chart[], paper: Paper, top: number): Box[] | undefined {
  if (paper.millimetres || map?.shape !== "hero" || aspectOf(map) >= WIDE_MAP) return undefined;
  if (!others.length || others.length > 4) return undefined;
  const { margin, height: most = Infinity } = paper;
  const whole = paper.width - 2 * margin;
  const width = 0.66 * whole;
  const height = Math.min(naturalHeight(map, width, { ...paper, columns: 2 }), most - top - margin);
  const each = height / others.length;
  return [
    { left: margin, top, width, height },
    ...others.map((_, n) => ({ left: margin + width, top: top + n * each, width: whole - width, height: each })),
  ];
}

/** A box for each chart, in rows from `top` down. */
function arrange(charts: Chart[], paper: Paper, top: number): Box[] {
  const { margin, columns, filled, height = Infinity } = paper;
  const whole = (chart: Chart) =>
    chart.shape === "wide" || (chart.shape === "hero" && (!filled || aspectOf(chart) >= WIDE_MAP));
  const rows: Chart[][] = [];
  for (const chart of charts) {
    const row = rows.at(-1);
    if (row && row.length < columns && ![chart, ...row].some(whole)) row.push(chart);
    else rows.push([chart]);
  }
  const across = Math.min(columns, charts.filter((chart) => !whole(chart)).length);
  const widthOf = (chart: Chart) => (paper.width - 2 * margin) / (whole(chart) ? 1 : across);
  const heights = rows.map((row) => Math.max(...row.map((chart) => naturalHeight(chart, widthOf(chart), paper))));
  const scale = Math.min((height - top - margin) / heights.reduce((sum, each) => sum + each, 0), filled ? Infinity : 1);
  let bottom = top;
  return rows.flatMap((row, index) => {
    const height = Math.max(scale * (heights[index] as number), filled ? 0 : LEAST_HEIGHT);
    bottom += height;
    return row.map((chart, k) => ({
      left: margin + k * widthOf(chart),
      top: bottom - height,
      width: widthOf(chart),
      height,
    }));
  });
}

/** The height of the sheet, and how to draw it. */
export function compose(sheet: Sheet, paper: Paper): [number, (pen: Pen) => void] {
  const top = heading(sheet, paper);
  const boxes = besideMap(sheet.charts, paper, top) ?? arrange(sheet.charts, paper, top);
  const height = Math.round(Math.max(0, ...boxes.map(({ top, height }) => top + height)) + paper.margin);
  const draw = (pen: Pen) => {
    pen.fill(outline({ left: 0, top: 0, width: paper.width, height }), PALETTE.paper);
    heading(sheet, paper, pen);
    for (const [index, chart] of sheet.charts.entries()) drawChart(pen, chart, boxes[index] as Box, PALETTE);
  };
  return [height, draw];
}

export function sheetAsSvg(sheet: Sheet, paper: Paper): Blob {
  const [height, draw] = compose(sheet, paper);
  const pen = new SvgPen(paper.width, height, paper.millimetres);
  pen.describe(`${sheet.title}. ${sheet.caption}`);
  draw(pen);
  return new Blob([pen.toString()], { type: "image/svg+xml" });
}

export function sheetAsPng(sheet: Sheet, paper: Paper): Promise<Blob> {
  const [height, draw] = compose(sheet, paper);
  const [inches, dotsPerInch] = paper.millimetres ? [paper.millimetres / INCH, 600] : [10, 240];
  const canvas = document.createElement("canvas");
  canvas.width = Math.round(inches * dotsPerInch);
  canvas.height = Math.round((height * canvas.width) / paper.width);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(canvas.width / paper.width, canvas.height / height);
  draw(new CanvasPen(context));
  return asPng(canvas, dotsPerInch);
}
