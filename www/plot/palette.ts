/** Colours and dashes. The hues are Okabe and Ito's, which stay apart for colour-blind readers. */

const LIGHT = {
  paper: "#ffffff",
  ink: "#1c2128",
  muted: "#59636e",
  rule: "#e6e9ed",
  blue: "#0072b2",
  red: "#d55e00",
  green: "#009e73",
  purple: "#c2609a",
  amber: "#c98a00",
  sky: "#3fa3dc",
  grey: "#8a929b",
  lower: "#c6e2f5",
  lowerRich: "#6cb0e0",
  upper: "#fdedc6",
  upperRich: "#f0b548",
  speck: "#3f4b58",
  ground: "#ddd2c0",
};

export type Palette = typeof LIGHT;
export type Colour = keyof Palette;

const DARK: Palette = {
  paper: "#14181d",
  ink: "#e8ebef",
  muted: "#a3adb8",
  rule: "#29303a",
  blue: "#56b4e9",
  red: "#ff8a3d",
  green: "#2fd0a0",
  purple: "#e69ac6",
  amber: "#f0d442",
  sky: "#b3dcf5",
  grey: "#8f99a4",
  lower: "#1a3d57",
  lowerRich: "#25689b",
  upper: "#51421d",
  upperRich: "#8c6716",
  speck: "#cfd6de",
  ground: "#453c30",
};

export const PALETTES = { light: LIGHT, dark: DARK };

/** The style sheets set `--palette`, so that a canvas follows the same rules as the text. */
export function paletteOf(element: Element): Palette {
  return getComputedStyle(element).getPropertyValue("--palette").trim() === "dark" ? DARK : LIGHT;
}

/** The opaque colour that is `share` of the way from one to another. */
export function mixed(from: string, to: string, share: number): string {
  const part = (colour: string, at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  const parts = [1, 3, 5].map((at) => Math.round(part(from, at) + share * (part(to, at) - part(from, at))));
  return `#${parts.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

export interface Stroke {
  colour: Colour;
  dash?: readonly number[];
  width?: number;
}

const SERIES: Stroke[] = [
  { colour: "blue" },
  { colour: "red", dash: [9, 2.5] },
  { colour: "purple", dash: [2, 3] },
  { colour: "grey", dash: [8, 3, 2, 3] },
  { colour: "green", dash: [13, 6] },
  { colour: "amber", dash: [5, 5] },
  { colour: "sky", dash: [8, 3, 2, 3, 2, 3] },
  { colour: "ink", dash: [3, 6] },
];

export const MOST_SERIES = SERIES.length;
export const EXACT: Stroke = { colour: "ink", width: 1.1 };
/** The exact solution of simpler equations than those of the runs. */
export const LIMIT: Stroke = { ...EXACT, dash: [4, 2] };

export function seriesStroke(index: number): Stroke {
  return SERIES[index % SERIES.length] as Stroke;
}
