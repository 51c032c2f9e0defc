/** Reads the texts in boxes for formulas, and finds where in them a mistake stands. */

import type { Values } from "../../scene/forcing.ts";
import { refuse } from "../../scene/scene.ts";
import { TOKENS } from "../../scene/system.ts";
import { messageOf } from "../../ui/dom.ts";
import { typed } from "./inputs.ts";

/** By the name of the box: a key of the setup, or the part of one that an error names. */
export type Draft = Record<string, string>;

export const NAME = /^\p{L}[\p{L}\d_]*$/u;

interface Entry {
  text: string;
  name?: string;
  formula?: string;
  /** Where it starts in the box. */
  start: number;
}

/** The entries of a box of `name = formula`, with semicolons or new lines between them. */
export function entriesIn(box = ""): Entry[] {
  return [...box.matchAll(/[^;\n]*[^;\s][^;\n]*/g)].map(({ 0: text, index: start }) => {
    const [, name, formula] = /^\s*([^\s=]+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
    return { text, name, formula, start };
  });
}

export function typedValues(key: string, box?: string): Values | undefined {
  const entries = entriesIn(box).map(({ text, name, formula }) => {
    if (!name || !formula) refuse(key, `needs a name, an equals sign and a formula, not "${text.trim().slice(0, 40)}"`);
    return [name, typed(formula)] as const;
  });
  const twice = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
  if (twice) refuse(key, `gives ${twice[0]} twice`);
  return entries.length ? (Object.fromEntries(entries) as Values) : undefined;
}

/** The name, number or sign in a box at which an error points. It is empty where a formula ends too soon. */
export function culprit(box: string, error: unknown): { start: number; text: string } | undefined {
  const [, key = "", position] = /^(\S+): at position (\d+)/.exec(messageOf(error)) ?? [];
  if (!position) return undefined;
  const entry = entriesIn(box).find(({ name }) => name && key.endsWith(`.${name}`));
  const formula = entry?.formula ?? box.trimStart();
  const end = entry ? entry.start + entry.text.length : box.length;
  // The solver counts characters from 1.
  const rest = [...formula].slice(Number(position) - 1).join("");
  const [token] = rest.matchAll(TOKENS);
  return { start: end - rest.length, text: token?.index === 0 ? token[0] : ([...rest][0] ?? "") };
}
