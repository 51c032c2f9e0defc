/** The few marks that charts are made of, on a canvas or as SVG. */

import { type SvgAttributes, svg } from "../ui/dom.ts";

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Pixel positions. A NaN lifts the pen. */
export type Path = readonly (readonly [number, number])[];

export interface Lettering {
  colour: string;
  align?: "start" | "middle" | "end";
  size?: number;
  bold?: boolean;
  upright?: boolean;
}

export interface Pen {
  line(path: Path, colour: string, width: number, dash?: readonly number[]): void;
  fill(path: Path, colour: string): void;
  dots(centres: Path, radius: number, fill: string, edge?: string): void;
  /** Centred vertically on `y`. With `upright`, it reads upwards. */
  text(text: string, x: number, y: number, style: Lettering): void;
  /** Unless `smooth`, large pixels are shown as the cells that they are. */
  image(image: ImageData, box: Box, smooth?: boolean): void;
  clip(box: Box, draw: () => void): void;
}

const FONT = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
const SIZE = 13;

export function outline({ left, top, width, height }: Box): Path {
  const [right, bottom] = [left + width, top + height];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

function trace(path: Path, to: (x: number, y: number, joined: boolean) => void): void {
  let joined = false;
  for (const [x, y] of path) {
    const finite = Number.isFinite(x + y);
    if (finite) to(x, y, joined);
    joined = finite;
  }
}

let scratch: HTMLCanvasElement | undefined;

/** The canvas is shared, so it holds the image only until the next call. */
export function asCanvas(image: ImageData): HTMLCanvasElement {
  scratch ??= document.createElement("canvas");
  [scratch.width, scratch.height] = [image.width, image.height];
  scratch.getContext("2d")?.putImageData(image, 0, 0);
  return scratch;
}

let ruler: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, { size = SIZE, bold }: Omit<Lettering, "colour"> = {}): number {
  ruler ??= document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  ruler.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Whether an image's pixels are large enough to be shown as the cells that they are. */
function showsCells(image: ImageData, width: number, smooth: boolean): boolean {
  return !smooth && width >= 4 * image.width;
}

export class CanvasPen implements Pen {
  constructor(private readonly context: CanvasRenderingContext2D) {}

  private follow(path: Path): void {
    this.context.beginPath();
    trace(path, (x, y, joined) => (joined ? this.context.lineTo(x, y) : this.context.moveTo(x, y)));
  }

  line(path: Path, colour: string, width: number, dash: readonly number[] = []): void {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
    this.context.setLineDash([...dash]);
    this.follow(path);
    this.context.stroke();
  }

  fill(path: Path, colour: string): void {
    this.context.fillStyle = colour;
    this.follow(path);
    this.context.fill();
  }

  dots(centres: Path, radius: number, fill: string, edge?: string): void {
    const context = Object.assign(this.context, { fillStyle: fill, strokeStyle: edge ?? fill, lineWidth: 1.5 });
    context.setLineDash([]);
    context.beginPath();
    trace(centres, (x, y) => {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    });
    context.fill();
    if (edge) context.stroke();
  }

  text(text: string, x: number, y: number, { colour, align = "start", size = SIZE, bold, upright }: Lettering): void {
    const context = this.context;
    context.save();
    context.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
    Object.assign(context, {
      fillStyle: colour,
      textAlign: align === "middle" ? "center" : align,
      textBaseline: "middle",
    });
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    context.fillText(text, 0, 0);
    context.restore();
  }

  image(image: ImageData, { left, top, width, height }: Box, smooth = false): void {
    this.context.imageSmoothingEnabled = !showsCells(image, width, smooth);
    this.context.drawImage(asCanvas(image), left, top, width, height);
  }

  clip(box: Box, draw: () => void): void {
    this.context.save();
    this.context.beginPath();
    this.context.rect(box.left, box.top, box.width, box.height);
    this.context.clip();
    draw();
    this.context.restore();
  }
}

function pathData(path: Path): string {
  let data = "";
  trace(path, (x, y, joined) => {
    data += `${joined ? "L" : "M"}${x.toFixed(2)} ${y.toFixed(2)}`;
  });
  return data;
}

/** SVG 1.1 has no `#rrggbbaa`, so the opacity gets an attribute of its own. */
function paint(part: "fill" | "stroke", colour: string | undefined): SvgAttributes {
  const [, solid = colour, alpha = "ff"] = /^(#\w{6})(\w\w)$/.exec(colour ?? "") ?? [];
  const opacity = Number.parseInt(alpha, 16) / 255;
  return opacity ? { [part]: solid, [`${part}-opacity`]: opacity < 1 ? opacity : undefined } : { [part]: "none" };
}

/** XML has no way to write control characters or half a surrogate pair. */
function legal(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

const XLINK = "http://www.w3.org/1999/xlink";

/** Writes SVG 1.1, which drawing programs and journals take. */
export class SvgPen implements Pen {
  private readonly root: SVGElement;
  private group: SVGElement;
  private clips = 0;

  /** With `millimetres`, the picture has that width on paper. */
  constructor(width: number, height: number, millimetres?: number) {
    const length = (pixels: number) => (millimetres ? `${+((pixels * millimetres) / width).toFixed(2)}mm` : pixels);
    this.root = svg("svg", {
      version: "1.1",
      width: length(width),
      height: length(height),
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "Helvetica, Arial, sans-serif",
    });
    this.root.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns:xlink", XLINK);
    this.group = this.root;
  }

  /** Says what the picture shows, without drawing it. */
  describe(text: string): void {
    this.root.prepend(svg("desc", {}, legal(text)));
  }

  private path(path: Path, style: SvgAttributes): void {
    const d = pathData(path);
    if (d) this.group.append(svg("path", { d, ...style }));
  }

  line(path: Path, colour: string, width: number, dash?: readonly number[]): void {
    const style = { "stroke-width": width, "stroke-dasharray": dash?.join(" ") || undefined };
    this.path(path, { fill: "none", ...paint("stroke", colour), ...style, "stroke-linejoin": "round" });
  }

  fill(path: Path, colour: string): void {
    this.path(path, paint("fill", colour));
  }

  dots(centres: Path, r: number, fill: string, edge?: string): void {
    const style = { ...paint("fill", fill), ...paint("stroke", edge), "stroke-width": edge && 1.5 };
    trace(centres, (cx, cy) => this.group.append(svg("circle", { cx, cy, r, ...style })));
  }

  text(text: string, x: number, y: number, { colour, align, size = SIZE, bold, upright }: Lettering): void {
    const style = { "text-anchor": align, "font-size": size, "font-weight": bold ? "bold" : undefined };
    const transform = upright ? `rotate(-90 ${x} ${y})` : undefined;
    const attributes = { x, y: y + 0.35 * size, transform, ...paint("fill", colour), ...style };
    this.group.append(svg("text", attributes, legal(text)));
  }

  image(image: ImageData, { left, top, width, height }: Box, smooth = false): void {
    const rendering = { "image-rendering": showsCells(image, width, smooth) ? "optimizeSpeed" : undefined };
    const node = svg("image", { x: left, y: top, width, height, preserveAspectRatio: "none", ...rendering });
    node.setAttributeNS(XLINK, "xlink:href", asCanvas(image).toDataURL());
    this.group.append(node);
  }

  clip({ left, top, width, height }: Box, draw: () => void): void {
    const [id, outer] = [`clip${++this.clips}`, this.group];
    this.group = svg("g", { "clip-path": `url(#${id})` });
    outer.append(svg("clipPath", { id }, svg("rect", { x: left, y: top, width, height })), this.group);
    draw();
    this.group = outer;
  }

  toString(): string {
    return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(this.root)}\n`;
  }
}
