/** Turns the README, the pages that it links to and docs/ into pages, all in one folder. */

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import Slugger from "github-slugger";
import { Marked, type Token } from "marked";
import { equations, figures } from "./markdown.ts";

const FRONT = "README.md";
const PICTURES = [".png", ".svg", ".jpg", ".gif", ".webp"];

/** Other files than pages and pictures are given as text, so that a browser shows them. */
function nameOf(path: string): string {
  const { name, base, ext } = posix.parse(path);
  if (ext === ".md") return path === FRONT ? "index.html" : `${name}.html`;
  return PICTURES.includes(ext) ? base : `${base}.txt`;
}

function plain(html: string): string {
  return html.replace(/<[^>]*>/g, "");
}

interface Page {
  name: string;
  /** As HTML. */
  title: string;
  body: string;
  /** The files that it links to, from the repository's root, each with the text of the last link to it. */
  links: Map<string, string>;
}

function render(path: string): Page {
  const [slugger, links, titles] = [new Slugger(), new Map<string, string>(), [] as string[]];
  const marked = new Marked(equations, figures, {
    walkTokens(token: Token) {
      if ((token.type !== "link" && token.type !== "image") || /^([a-z]+:|#)/.test(token.href)) return;
      const [file = "", fragment] = token.href.split("#");
      const target = posix.join(posix.dirname(path), file);
      // A link in the README's table of pages comes last, and gives the page its place and its name.
      links.delete(target);
      links.set(target, token.text);
      token.href = nameOf(target) + (fragment ? `#${fragment}` : "");
    },
    renderer: {
      heading({ tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        titles.push(plain(html));
        return `<h${depth} id="${slugger.slug(plain(html).replace(/&#?\w+;/g, ""))}">${html}</h${depth}>\n`;
      },
    },
  });
  // What scrolls sideways must be within reach of the keyboard.
  const body = marked
    .parse(readFileSync(path, "utf8"), { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">')
    .replaceAll("<th></th>", "<td></td>");
  return { name: nameOf(path), title: titles[0] ?? path, body, links };
}

function wrap({ name, title, body }: Page, contents: [name: string, label: string][]): string {
  const item = ([to, label]: [string, string]) =>
    `<li><a href="${to}"${to === name ? ' aria-current="page"' : ""}>${label}</a></li>`;
  const script = body.includes("<marangoni-demo") ? '<script src="../embed.js" defer></script>\n' : "";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Marangoni's manual</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="manual.css">
${script}<header><a href="../index.html">Marangoni</a><a href="../lesson.html">Lesson</a></header>
<nav aria-label="Manual"><ul>${contents.map(item).join("")}</ul></nav>
<main>${body}</main>
</html>
`;
}

/** The manual's files by name. A link to a file that does not exist throws. */
export function manual(): Record<string, string | Buffer> {
  const front = render(FRONT);
  const docs = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
  const paths = new Set([...[...front.links.keys()].filter((path) => path.endsWith(".md")), ...docs]);
  const pages = [...paths].map((path) => ({ ...render(path), label: front.links.get(path) }));
  const all = [{ ...front, label: "Overview" }, ...pages];
  const contents = all.map(({ name, label, title }): [string, string] => [name, label ?? title]);
  const linked = all.flatMap(({ links }) => [...links.keys()]).filter((path) => !path.endsWith(".md"));
  return Object.fromEntries([
    ...all.map((page) => [page.name, wrap(page, contents)]),
    ...linked.map((path) => [nameOf(path), readFileSync(path)]),
  ]);
}
