/** A board as one labelled picture, always on white, for papers and notes. */

import { type Chart, type LegendEntry, OPACITY } from "./chart.ts";
import { drawChart, LINE_WIDTH } from "./draw.ts";
import { PALETTES } from "./palette.ts";
import { type Box, CanvasPen, outline, type Pen, SvgPen } from "./pen.ts";

export interface Sheet {
  title: string;
  caption: string;
  charts: Chart[];
  legend: LegendEntry[];
}

const WIDTH = 1000;
const MARGIN = 16;
const HEIGHTS = { wide: 240, plain: 270, tall: 380, map: 430, hero: 640 };

/** The height of the sheet, and how to draw it. */
function compose({ title, caption, charts, legend }: Sheet): [number, (pen: Pen) => void] {
  let [left, top, bottom] = [MARGIN, 68, 68];
  const place = (width: number, height: number): Box => {
    if (left + width > WIDTH) [left, top] = [MARGIN, bottom];
    left += width;
    bottom = Math.max(bottom, top + height);
    return { left: left - width, top, width, height };
  };
  const entries = legend.map((entry) => ({ ...entry, box: place(58 + 7.2 * entry.label.length, 22) }));
  left = WIDTH;
  const whole = (chart: Chart) => chart.shape === "wide" || chart.shape === "hero" || charts.length === 1;
  const boxes = charts.map((chart) =>
    place((WIDTH - 2 * MARGIN) / (whole(chart) ? 1 : 2), HEIGHTS[chart.shape ?? "plain"]),
  );
  const [height, palette] = [bottom + MARGIN, PALETTES.light];
  const draw = (pen: Pen) => {
    pen.fill(outline({ left: 0, top: 0, width: WIDTH, height }), palette.paper);
    pen.text(title, MARGIN, 24, { colour: palette.ink, size: 18, bold: true });
    pen.text(caption, MARGIN, 48, { colour: palette.muted });
    for (const { label, stroke, dots, box } of entries) {
      const [x, y, colour] = [box.left, box.top + 8, palette[stroke.colour]];
      if (dots) pen.dots([[x + 22, y]], 5, colour + OPACITY[dots], colour);
      else
        pen.line(
          [
            [x, y],
            [x + 30, y],
          ],
          colour,
          stroke.width ?? LINE_WIDTH,
          stroke.dash,
        );
      pen.text(label, x + 36, y, { colour: palette.ink });
    }
    for (const [index, chart] of charts.entries()) drawChart(pen, chart, boxes[index] as Box, palette);
  };
  return [height, draw];
}

export function sheetAsSvg(sheet: Sheet): Blob {
  const [height, draw] = compose(sheet);
  const pen = new SvgPen(WIDTH, height);
  draw(pen);
  return new Blob([pen.toString()], { type: "image/svg+xml" });
}

export function sheetAsPng(sheet: Sheet): Promise<Blob> {
  const DENSITY = 2.4;
  const [height, draw] = compose(sheet);
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH * DENSITY, height: height * DENSITY });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(DENSITY, DENSITY);
  draw(new CanvasPen(context));
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the picture.")))),
  );
}
