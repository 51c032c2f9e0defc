/** The Share dialog: a link, two snippets, and a copy of the page that works offline. */

import { toLink } from "../scene/link.ts";
import type { Scene } from "../scene/scene.ts";
import { button, el, setText } from "../ui/dom.ts";
import { download, fileName } from "../ui/files.ts";
import { EMBEDDABLE } from "../views/embeddable.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import type { Context } from "../views/view.ts";

/** Mail programs and chats may cut links that are longer. */
const SAFE_LINK_LENGTH = 2000;

/** Elements are written in a document without a window, where nothing loads or runs. */
function markup(tag: string, attributes: Record<string, string>): string {
  const element = document.implementation.createHTMLDocument().createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element.outerHTML.replace('autoplay=""', "autoplay");
}

function offlineCopy(address: string): string {
  const root = markup("html", { lang: "en", "data-origin": address }).replace("</html>", "");
  const head =
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Marangoni</title>';
  return `<!doctype html>${root}${head}<body><script>(${pageScript})()</${"script"}>`;
}

function copyable(label: string, text: string): HTMLElement {
  const box = el("textarea", { readonly: true, rows: text.includes("\n") ? 4 : 2, "aria-label": label }, text);
  const copy = button("Copy", async () => {
    box.select();
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    setText(copy, copied ? "Copied" : "Selected");
  });
  return el("div", { class: "copyable" }, el("strong", {}, label), copy, box);
}

export function share(context: Context, site: URL): void {
  const { resume, ...options } = context.scene.options;
  const scene = { ...context.scene, options };
  const [title, link] = [titleOfScene(context), site.href + toLink(scene)];
  const figure: Scene = scene.view in EMBEDDABLE ? scene : { ...scene, view: "solution", options: {} };
  const script = markup("script", { src: new URL("embed.js", site).href });
  const element = markup("marangoni-demo", { link: toLink(figure), autoplay: "" });
  const frame = markup("iframe", {
    src: new URL(`embed.html?autoplay${toLink(figure)}`, site).href,
    title,
    width: "100%",
    height: "860",
    style: "border: 0",
  });
  const dialog: HTMLDialogElement = el(
    "dialog",
    { "aria-label": "Share" },
    el("h2", {}, "Share this view"),
    copyable("Link", link),
    link.length > SAFE_LINK_LENGTH &&
      el("p", { class: "hint" }, "This link is long, and some programs will cut it. The file below is safer."),
    resume !== undefined &&
      el("p", { class: "hint" }, "The state of your file is not shared, so the run starts from its initial data."),
    scene.view === "check" && el("p", { class: "hint" }, "Your tables are not part of what is shared."),
    copyable("In lecture notes", `${script}\n${element}`),
    copyable("Where scripts are stripped, as in Moodle", frame),
    el(
      "div",
      { class: "controls" },
      button("Save as an offline HTML file", () => download(fileName([title], "html"), offlineCopy(link))),
      button("Close", () => dialog.close(), { class: "primary" }),
    ),
  );
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}
