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

/** A quotation that starts "Figure `#link`:" is the live figure of that link, with the rest as its caption. */
export const figures: MarkedExtension = {
  extensions: [
    {
      name: "figure",
      level: "block",
      tokenizer(source) {
        const match = /^> Figure `(#[^`]+)`:(.*(?:\n>.*)*)/.exec(source);
        if (!match) return undefined;
        const [raw, link, caption = ""] = match;
        return { type: "figure", raw, link, tokens: this.lexer.inline(caption.replaceAll("\n>", "").trim()) };
      },
      renderer({ link, tokens }: Tokens.Generic) {
        const escaped = link.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
        const demo = `<marangoni-demo link="${escaped}" autoplay></marangoni-demo>`;
        return `<figure>${demo}<figcaption>${this.parser.parseInline(tokens as Token[])}</figcaption></figure>\n`;
      },
    },
  ],
};
