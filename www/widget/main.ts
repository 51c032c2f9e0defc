/** The element as an anywidget module, for notebooks and Jupyter Book. */

import type { MarangoniDemo } from "../embed/element.ts";
import { el, messageOf, setText } from "../ui/dom.ts";
import { applyInputs } from "./inputs.ts";
import { type Model, watch } from "./model.ts";
import { type Result, resultOf } from "./result.ts";

/** The milliseconds for which a figure must be still before it reports, so that a drag sends its arrays once. */
const SETTLING = 100;

function render({ model, el: place }: { model: Model; el: HTMLElement }): () => void {
  // The class may be that of embed.js, or of another copy of this module.
  const demo = document.createElement("marangoni-demo") as MarangoniDemo;
  // Otherwise JupyterLab takes the keys that are typed into the controls as commands.
  demo.toggleAttribute("data-lm-suppress-shortcuts", true);
  const alert = el("div", { role: "alert" });
  const closing = new AbortController();
  const { signal } = closing;
  /** What the element refused, and the setup that it went on showing. */
  let refusal: { message: string; kept: unknown } | undefined;
  let due: ReturnType<typeof setTimeout> | undefined;

  const result = (): Result => {
    const message = alert.textContent || (refusal?.kept === demo.fullSetup && refusal?.message);
    return message ? { state: "error", message } : resultOf(demo);
  };
  const report = () => {
    clearTimeout(due);
    // A host that wants no result, or cannot take one, has no such key.
    if (!model.get("result")) return;
    due = setTimeout(() => {
      model.set("result", result());
      model.save_changes();
    }, SETTLING);
  };
  const follow = () => {
    try {
      applyInputs(model, demo);
      setText(alert);
      refusal = undefined;
      // An element that is put in again starts afresh, without the message of its last error.
      if (!demo.parentNode || demo.state === "error") place.append(demo);
    } catch (error) {
      setText(alert, messageOf(error));
    }
    report();
  };

  const onState = (event: Event) => {
    const { message } = (event as CustomEvent<{ message?: string }>).detail;
    if (message) refusal = { message, kept: demo.fullSetup };
    report();
  };
  demo.addEventListener("statechange", onState, { signal });
  demo.addEventListener("scenechange", report, { signal });
  demo.addEventListener("timeupdate", () => demo.state === "running" || report(), { signal });
  for (const key of ["setup", "attributes"]) watch(model, key, follow, signal);
  // A notebook empties the result when it changes the figure, so that it never reads that of the setup before.
  watch(model, "result", () => (model.get("result") as Partial<Result> | null)?.state || report(), signal);
  place.append(alert);
  follow();

  return () => {
    closing.abort();
    clearTimeout(due);
    alert.remove();
    demo.remove();
  };
}

export default { render };
