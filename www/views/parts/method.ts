/** Switches between the default settings and the fastest, and keeps the fastest in step with the problem. */

import type { Setup } from "#solver";
import { offersOf } from "../../scene/law.ts";
import { type MethodId, methodEntry, methodOf, withMethod } from "../../scene/methods.ts";
import { variedKeys } from "../../scene/variants.ts";
import type { Context } from "../view.ts";
import { type Item, menu, onlyIf } from "./inputs.ts";

function labels({ about }: Context): Partial<Record<MethodId, string>> {
  return { paper: offersOf(about).paper ? "The paper's" : "Default", fastest: "Fastest" };
}

/** Runs that differ in a part of their method have no one method to switch. */
function offered(context: Context): boolean {
  const varied = variedKeys(context).some((key) => key === "model" || context.about.catalogue.methodKeys.includes(key));
  return context.shows("scheme") && context.shows("more") && !varied;
}

/** A new problem with its own fastest method, if the menu says "Fastest" now. */
export function keptFastest(context: Context, problem: Setup): Setup | undefined {
  const { scene, about } = context;
  return offered(context) && methodOf(scene.setup, about) === "fastest"
    ? withMethod(problem, about, "fastest")
    : undefined;
}

/** Like `keptFastest`, for any change to the setup. One that touches the method is the user's own, and stands. */
export function followed(context: Context, setup: Setup): Setup {
  const same = (key: string) => Reflect.get(setup, key) === Reflect.get(context.scene.setup, key);
  return (context.about.catalogue.methodKeys.every(same) && keptFastest(context, setup)) || setup;
}

export function methodMenu(context: Context): HTMLElement {
  let current = "";
  context.watch(() => {
    current = methodOf(context.scene.setup, context.about) ?? "";
  });
  const items = (): Item[] => [
    ...Object.entries(labels(context)).map(([id, label]) => ({ ...methodEntry(id as MethodId, context.about), label })),
    ...(current ? [] : [{ id: current, label: "Your own" }]),
  ];
  const write = (id: string) =>
    context.change({ setup: withMethod(context.scene.setup, context.about, id as MethodId) });
  return onlyIf(context, () => offered(context), menu(context, "Settings", items, { read: () => current, write }));
}
