/** The few marks that charts are made of, on a canvas or as SVG. */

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

function asCanvas(image: ImageData): HTMLCanvasElement {
  scratch ??= document.createElement("canvas");
  [scratch.width, scratch.height] = [image.width, image.height];
  scratch.getContext("2d")?.putImageData(image, 0, 0);
  return scratch;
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
    this.context.imageSmoothingEnabled = smooth || width < 4 * image.width;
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

type Attributes = Record<string, string | number | undefined>;

export function svg(tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(typeof value === "number" ? +value.toFixed(2) : value));
  }
  node.append(...children);
  return node;
}

function pathData(path: Path): string {
  let data = "";
  trace(path, (x, y, joined) => {
    data += `${joined ? "L" : "M"}${x.toFixed(2)} ${y.toFixed(2)}`;
  });
  return data;
}

export class SvgPen implements Pen {
  private readonly root: SVGElement;
  private group: SVGElement;
  private clips = 0;

  constructor(width: number, height: number) {
    this.root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
    this.group = this.root;
  }

  line(path: Path, stroke: string, width: number, dash?: readonly number[]): void {
    const style = { stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" "), "stroke-linejoin": "round" };
    this.group.append(svg("path", { d: pathData(path), fill: "none", ...style }));
  }

  fill(path: Path, fill: string): void {
    this.group.append(svg("path", { d: pathData(path), fill }));
  }

  dots(centres: Path, r: number, fill: string, stroke?: string): void {
    trace(centres, (cx, cy) => this.group.append(svg("circle", { cx, cy, r, fill, stroke })));
  }

  text(text: string, x: number, y: number, { colour, align, size = SIZE, bold, upright }: Lettering): void {
    const style = { fill: colour, "text-anchor": align, "font-size": size, "font-weight": bold ? 600 : undefined };
    const transform = upright ? `rotate(-90 ${x} ${y})` : undefined;
    // XML has no way to write control characters or half a surrogate pair.
    const legal = text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
    this.group.append(svg("text", { x, y: y + 0.35 * size, transform, ...style }, legal));
  }

  image(image: ImageData, { left, top, width, height }: Box): void {
    const href = asCanvas(image).toDataURL();
    this.group.append(svg("image", { x: left, y: top, width, height, preserveAspectRatio: "none", href }));
  }

  clip({ left, top, width, height }: Box, draw: () => void): void {
    const id = `clip${++this.clips}`;
    this.group = svg("g", { "clip-path": `url(#${id})` });
    this.root.append(svg("clipPath", { id }, svg("rect", { x: left, y: top, width, height })), this.group);
    draw();
    this.group = this.root;
  }

  toString(): string {
    return new XMLSerializer().serializeToString(this.root);
  }
}
