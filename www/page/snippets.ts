/** The text that puts a scene into someone else's page or notebook. */

import { toLink } from "../scene/link.ts";
import type { Scene } from "../scene/scene.ts";

/** How the figure should look. An empty text leaves the element's default. */
export interface Look {
  /** In CSS pixels. */
  height: string;
  fontSize: string;
  controls: string;
  theme: string;
}

const PLAIN: Look = { height: "", fontSize: "", controls: "", theme: "" };

/** A frame cannot take the height of its contents. */
const FRAME_HEIGHT = "720";

/** Elements are written in a document without a window, where nothing loads or runs. */
export function markup(tag: string, attributes: Record<string, string>): string {
  const element = document.implementation.createHTMLDocument().createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element.outerHTML.replace(/ (autoplay|allowfullscreen)=""/, " $1");
}

function stated(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

export function elementAttributes(scene: Scene, { height, fontSize, controls, theme }: Look): Record<string, string> {
  const style = Object.entries(stated({ height, "font-size": fontSize })).map(([name, size]) => `${name}: ${size}px`);
  return { ...stated({ link: toLink(scene), controls, theme, style: style.join("; ") }), autoplay: "" };
}

export function elementSnippet(site: URL, scene: Scene, look = PLAIN): string {
  const script = markup("script", { src: new URL("embed.js", site).href });
  return `${script}\n${markup("marangoni-demo", elementAttributes(scene, look))}`;
}

export function frameSnippet(
  site: URL,
  scene: Scene,
  { height, fontSize, controls, theme }: Look,
  title: string,
): string {
  const query = String(new URLSearchParams(stated({ controls, theme, "font-size": fontSize })));
  return markup("iframe", {
    src: new URL(`embed.html?autoplay${query && `&${query}`}${toLink(scene)}`, site).href,
    title,
    width: "100%",
    height: height || FRAME_HEIGHT,
    style: "border: 0",
    allowfullscreen: "",
  });
}

export function isOnDisk(site: URL): boolean {
  return site.protocol === "file:";
}

/** The address of the full page. Only a server answers a folder with its index. */
export function pageOf(site: URL): string {
  return site.href + (isOnDisk(site) ? "index.html" : "");
}

/**
 * Python. The attributes are all strings, which it reads as JSON writes them. From a disk, anywidget takes the
 * module's path and not its address, and a notebook may not link to the page.
 */
export function notebookSnippet(site: URL, scene: Scene, look: Look): string {
  const { autoplay: _, ...attributes } = elementAttributes(scene, look);
  const { href, host, pathname } = new URL("widget.mjs", site);
  const onDisk = isOnDisk(site);
  const path = JSON.stringify((host && `//${host}`) + pathname);
  return `import anywidget, traitlets${onDisk ? ", urllib.request" : ""}
class Figure(anywidget.AnyWidget):
    _esm = ${onDisk ? `urllib.request.url2pathname(${path})` : JSON.stringify(href)}
    attributes = traitlets.Dict().tag(sync=True)
Figure(attributes=${JSON.stringify({ ...attributes, page: onDisk ? undefined : site })})`;
}
