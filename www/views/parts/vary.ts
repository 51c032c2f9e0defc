/** The controls that say which key the runs differ in, and which values it takes. */

import { MOST_SERIES } from "../../plot/palette.ts";
import { described } from "../../scene/bulk.ts";
import { LIMITED, typedLimiterName } from "../../scene/limiter.ts";
import { withoutMethod } from "../../scene/methods.ts";
import { items } from "../../scene/scene.ts";
import { asSwitch, canSwitch } from "../../scene/switches.ts";
import { entriesOf, variedBy } from "../../scene/variants.ts";
import { button, type Child, el } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { formulaEntry } from "./formula.ts";
import { attempt, type Binding, entry, fillMenu, type Item, menu, onlyIf, optionBinding } from "./inputs.ts";

/** A chip for each value that is chosen, which removes it, and a menu of the others. */
function chips(context: Context, offered: () => Item[], binding: Binding<string[]>): HTMLElement {
  const [list, adder] = [el("div"), el("select", { "aria-label": "Add a run" })];
  const others = () => offered().filter(({ id, unavailable }) => !unavailable && !binding.read().includes(id));
  const write = (ids: string[]) => {
    attempt(context, () => binding.write(ids), show);
    // What was pressed is gone, and the keyboard must not lose its place.
    (adder.hidden ? list.querySelector("button") : adder)?.focus({ preventScroll: true });
  };
  const chip = (id: string, _: number, all: string[]) => {
    const own = context.scene.options.vary === "limiter" ? typedLimiterName(id) : id;
    const { label, description } = offered().find((item) => item.id === id) ?? { label: own };
    const remove = () => write(all.filter((other) => other !== id));
    return button(label, remove, { "aria-label": `Remove ${label}`, title: description, disabled: all.length === 1 });
  };
  const show = () => {
    fillMenu(adder, [{ id: "", label: "Add" }, ...others()]);
    adder.hidden = !others().length || binding.read().length >= MOST_SERIES;
    list.replaceChildren(...binding.read().map(chip), adder);
  };
  adder.onchange = () => write([...binding.read(), adder.value]);
  context.when(() => [offered(), binding.read()], show);
  return el("fieldset", { class: "picks" }, el("legend", {}, "Runs"), list);
}

function canVary({ about }: Context, key: string): boolean {
  const flag = asSwitch(key);
  if (flag) return flag === "safeguards" || canSwitch(about, flag);
  return key !== "limiter" || !about.catalogue.scheme.find(({ id }) => id === LIMITED)?.unavailable;
}

export function varyControls(context: Context, label: string, keys: () => string[]): Child[] {
  if (!context.shows("options")) return [];
  const vary = () => context.scene.options.vary ?? "";
  const choices = () =>
    [...new Set([...keys(), vary()])]
      .filter((id) => id === vary() || canVary(context, id))
      .map((id) => ({ id, label: variedBy(context.about)[id] ?? id }));
  const choose = (vary: string) => {
    // The steps that suited the method before may be far too long for the named ones.
    const setup = vary === "named" ? withoutMethod(context.scene.setup, context.about) : undefined;
    context.change({ setup, options: { vary, values: undefined } });
  };
  const entries = () => entriesOf(vary(), context.about);
  const values = optionBinding(context, "values");
  const set: Binding<string[]> = { read: () => items(values.read()), write: (ids) => values.write(ids.join()) };
  // A link may name the runs as the books do.
  const chosen = () =>
    set
      .read()
      .map((text, index, all) => (all.length === context.variants.length && context.variants[index]?.id) || text);
  const list: Binding = { read: () => set.read().join(", "), write: (text) => set.write(items(text)) };
  const addLimiter = (limiter: string) => {
    // A mistake must be found in the whole formula, before its commas can be taken for those of the list.
    described({ ...context.scene.setup, scheme: LIMITED, limiter });
    set.write([...set.read(), limiter]);
  };
  return [
    menu(context, label, choices, { read: vary, write: choose }),
    onlyIf(
      context,
      entries,
      chips(context, () => entries() ?? [], { ...set, read: chosen }),
    ),
    onlyIf(context, () => !entries(), entry(context, "Values", list, undefined, "")),
    onlyIf(
      context,
      () => vary() === "limiter" && set.read().length < MOST_SERIES,
      formulaEntry(context, "Add your own φ(r)", { read: () => "", write: addLimiter }, "max(0, min(r, 2))"),
    ),
  ];
}
