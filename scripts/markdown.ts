/** What the manual adds to Markdown, in forms that also read well on GitHub. docs/extending.md shows them. */

import type { MarkedExtension, Token, Tokens } from "marked";
import temml from "temml";

function mathml(tex: string, displayMode: boolean): string {
  return temml.renderToString(tex, { displayMode, throwOnError: true });
}

/** TeX in a fence of the language `math`, or between $` and `$. Bad TeX throws. */
export const equations: MarkedExtension = {
  renderer: {
    code: ({ lang, text }) => lang === "math" && `<div class="equation" tabindex="0">${mathml(text, true)}</div>\n`,
  },
  extensions: [
    {
      name: "tex",
      level: "inline",
      start: (source) => source.indexOf("$`"),
      tokenizer(source) {
        const match = /^\$`([^`]+)`\$/.exec(source);
        return match ? { type: "tex", raw: match[0], text: match[1] } : undefined;
      },
      renderer: ({ text }) => mathml(text, false),
    },
  ],
};

export interface Figure {
  /** As in "3.1". Only the course numbers its figures. */
  number?: string;
  /** The fragment of a link, or the id of a figure that the course's script draws itself. */
  source: string;
  /** Those that it has beside the usual ones. */
  controls?: string;
  caption: string;
}

const FIGURE = /^> Figure (?:([\d.]+) )?`([^`]+)`(?: with `([^`]+)`)?:(.*(?:\n>.*)*)/;

function markupOf({ source, controls }: Figure): string {
  const escaped = source.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  if (!source.startsWith("#")) return `<div id="${escaped}"></div>`;
  const more = controls ? ` controls="${controls} play time link fullscreen"` : "";
  return `<marangoni-demo link="${escaped}"${more} autoplay></marangoni-demo>`;
}

/** A quotation that starts "Figure `#link`:" is the live figure of that link, with the rest as its caption. */
export const figures: MarkedExtension = {
  extensions: [
    {
      name: "figure",
      level: "block",
      tokenizer(text) {
        const match = FIGURE.exec(text);
        if (!match) return undefined;
        const [raw, number, source = "", controls, rest = ""] = match;
        const figure: Figure = { number, source, controls, caption: rest.replaceAll("\n>", "").trim() };
        return { type: "figure", raw, figure, tokens: this.lexer.inline(figure.caption) };
      },
      renderer({ figure, tokens }: Tokens.Generic) {
        const { number } = figure as Figure;
        const [id, label] = number ? [` id="figure-${number}"`, `<b>Figure ${number}.</b> `] : ["", ""];
        const caption = label + this.parser.parseInline(tokens as Token[]);
        return `<figure${id}>${markupOf(figure)}<figcaption>${caption}</figcaption></figure>\n`;
      },
    },
  ],
};
