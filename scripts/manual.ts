/** Turns Markdown into the site's two books: the README, what it links to and docs/ into one, and course/ into the other. */

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import Slugger from "github-slugger";
import { Marked, type Token } from "marked";
import { equations, figures } from "./markdown.ts";

interface Book {
  /** On the site. */
  folder: string;
  title: string;
  /** The page that lists the others, and its name in the list. */
  front: string;
  label: string;
  /** Where its pages are written. */
  sources: string;
  styles: string[];
  /** What a page with figures loads. */
  script: string;
}

const MANUAL: Book = {
  folder: "manual",
  title: "Manual",
  front: "README.md",
  label: "Overview",
  sources: "docs",
  styles: ["manual.css"],
  script: "../embed.js",
};
const COURSE: Book = {
  folder: "course",
  title: "Course",
  front: "course/README.md",
  label: "Contents",
  sources: "course",
  styles: ["../manual/manual.css", "../lesson.css"],
  script: "../lesson.js",
};
const PICTURES = [".png", ".svg", ".jpg", ".gif", ".webp"];

function bookOf(path: string): Book {
  return path.startsWith(`${COURSE.sources}/`) ? COURSE : MANUAL;
}

/** Other files than pages and pictures are given as text, so that a browser shows them. */
function nameOf(path: string): string {
  const { name, base, ext } = posix.parse(path);
  if (ext === ".md") return path === bookOf(path).front ? "index.html" : `${name}.html`;
  return PICTURES.includes(ext) ? base : `${base}.txt`;
}

/** Where a file of the repository is on the site. */
function placeOf(path: string): string {
  return `${bookOf(path).folder}/${nameOf(path)}`;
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
      // A link in the front page's list comes last, and gives the page its place and its name.
      links.delete(target);
      links.set(target, token.text);
      token.href = posix.relative(bookOf(path).folder, placeOf(target)) + (fragment ? `#${fragment}` : "");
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

function wrap(book: Book, { name, title, body }: Page, contents: [name: string, label: string][]): string {
  const item = ([to, label]: [string, string]) =>
    `<li><a href="${to}"${to === name ? ' aria-current="page"' : ""}>${label}</a></li>`;
  const styles = book.styles.map((href) => `<link rel="stylesheet" href="${href}">\n`).join("");
  const script = body.includes("<figure") ? `<script src="${book.script}" defer></script>\n` : "";
  const other = book === MANUAL ? COURSE : MANUAL;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Marangoni's ${book.title.toLowerCase()}</title>
<link rel="icon" href="../icon.svg">
${styles}${script}<header><a href="../index.html">Marangoni</a><a href="../${other.folder}/index.html">${other.title}</a></header>
<nav aria-label="${book.title}"><ul>${contents.map(item).join("")}</ul></nav>
<main>${body}</main>
</html>
`;
}

function filesOf(book: Book): [place: string, contents: string | Buffer][] {
  const front = render(book.front);
  const written = readdirSync(book.sources).map((name) => `${book.sources}/${name}`);
  const isPage = (path: string) => path.endsWith(".md") && bookOf(path) === book && path !== book.front;
  const paths = new Set([...front.links.keys(), ...written].filter(isPage));
  const pages = [...paths].map((path) => ({ ...render(path), label: front.links.get(path) }));
  const all = [{ ...front, label: book.label }, ...pages];
  const contents = all.map(({ name, label, title }): [string, string] => [name, label ?? title]);
  const linked = all.flatMap(({ links }) => [...links.keys()]).filter((path) => !path.endsWith(".md"));
  return [
    ...all.map((page): [string, string] => [`${book.folder}/${page.name}`, wrap(book, page, contents)]),
    ...linked.map((path): [string, Buffer] => [placeOf(path), readFileSync(path)]),
  ];
}

export const FOLDERS = [MANUAL.folder, COURSE.folder];

/** The files of both books, by their places on the site. A link to a file that does not exist throws. */
export function books(): Record<string, string | Buffer> {
  return Object.fromEntries([MANUAL, COURSE].flatMap(filesOf));
}
