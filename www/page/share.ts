/** The Share dialog: a link, three snippets with their preview, and a copy of the page that works offline. */

import { fitsLink, toLink } from "../scene/link.ts";
import type { Scene } from "../scene/scene.ts";
import { button, type Child, el, setText } from "../ui/dom.ts";
import { download, fileName } from "../ui/files.ts";
import { EMBEDDABLE } from "../views/embeddable.ts";
import { titleOfScene } from "../views/parts/exports.ts";
import type { Context } from "../views/view.ts";
import { preview } from "./preview.ts";
import { elementSnippet, frameSnippet, isOnDisk, markup, notebookSnippet, pageOf } from "./snippets.ts";

/** Mail programs and chats may cut links that are longer. */
const SAFE_LINK_LENGTH = 2000;
const TOO_LARGE =
  "Your data are too large for a link, and the page's address finds them only in this browser. Each of these files holds them.";

function offlineCopy(address: string): string {
  const root = markup("html", { lang: "en", "data-origin": address }).replace("</html>", "");
  const head =
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Marangoni</title>';
  return `<!doctype html>${root}${head}<body><script>(${pageScript})()</${"script"}>`;
}

function copyable(label: string, text = ""): { element: HTMLElement; show(text: string): void } {
  const box = el("textarea", { readonly: true, rows: 2, "aria-label": label }, text);
  const copy = button("Copy", async () => {
    box.select();
    const copied = await navigator.clipboard?.writeText(box.value).then(
      () => true,
      () => false,
    );
    setText(copy, copied ? "Copied" : "Selected");
  });
  const show = (text: string) => {
    setText(box, text);
    setText(copy, "Copy");
  };
  return { element: el("div", { class: "copyable" }, el("strong", {}, label), copy, box), show };
}

function figureOf(scene: Scene): Scene {
  return scene.view in EMBEDDABLE ? scene : { ...scene, view: "solution", options: {} };
}

function linking(scene: Scene, site: URL): Child[] {
  const link = pageOf(site) + toLink(scene);
  return [
    copyable("Link", link).element,
    link.length > SAFE_LINK_LENGTH &&
      el("p", { class: "hint" }, "This link is long, and some programs will cut it. The file below is safer."),
  ];
}

function embedding(figure: Scene, site: URL, title: string): HTMLElement[] {
  const [element, frame] = [copyable("In notes or slides"), copyable("As an iframe, for a Moodle Page")];
  const notebook = copyable("Python, with anywidget installed");
  const blind = el("p", { class: "hint" }, "A frame cannot see the colours of another site, so choose a theme for it.");
  const shown = preview(figure, site, (look) => {
    blind.hidden = look.theme !== "";
    element.show(elementSnippet(site, figure, look));
    frame.show(frameSnippet(site, figure, look, title));
    notebook.show(notebookSnippet(site, figure, look));
  });
  const snippets = el("div", { class: "snippets" }, element.element, frame.element);
  const reach = isOnDisk(site)
    ? "Python reads widget.mjs from this disk. On another computer, give _esm the path of a copy."
    : "If the cell stays empty, the notebook cannot load widget.mjs from this site. Give _esm the path of a copy.";
  const folded = el(
    "details",
    {},
    el("summary", {}, "In a notebook"),
    notebook.element,
    el("p", { class: "hint" }, reach),
  );
  return [el("h3", {}, "As a live figure"), shown, snippets, blind, folded];
}

export function share(context: Context, site: URL): void {
  const { resume, ...options } = context.scene.options;
  const scene = { ...context.scene, options };
  const [title, fits] = [titleOfScene(context), fitsLink(scene)];
  const saveCopy = () => download(fileName([title], "html"), offlineCopy(site.href + toLink(scene)));
  // Megabytes of markup would stall a text box.
  const saveElement = () => download(fileName([title, "element"], "html"), elementSnippet(site, figureOf(scene)));
  const dialog: HTMLDialogElement = el(
    "dialog",
    { class: "share", "aria-label": "Share" },
    el("h2", {}, "Share this view"),
    ...(fits ? linking(scene, site) : [el("p", {}, TOO_LARGE)]),
    resume !== undefined &&
      el("p", { class: "hint" }, "The state of your file is not shared, so the run starts from its initial data."),
    scene.view === "check" && el("p", { class: "hint" }, "Your tables are not part of what is shared."),
    ...(fits ? embedding(figureOf(scene), site, title) : []),
    el(
      "div",
      { class: "controls" },
      button("Save as an offline HTML file", saveCopy),
      !fits && button("Save the element for notes or slides", saveElement),
      button("Close", () => dialog.close(), { class: "primary" }),
    ),
  );
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}
