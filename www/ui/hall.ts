/** Shows a stage on the whole screen, in type that reads from the back of a hall. */

import { button, el, setText, svg } from "./dom.ts";

/**
 * The stage moves into a modal dialog, which covers the window even from within a scaled slide. So it also works
 * where the browser has no full screen to give, or refuses it.
 */
export class Hall {
  private restore?: () => void;

  /** `moved` is called when the stage has come or gone. */
  constructor(private readonly moved?: () => void) {}

  get open(): boolean {
    return this.restore !== undefined;
  }

  button(stage: HTMLElement, title: () => string): HTMLElement {
    const label = "Full screen";
    const enter = button("", () => this.enter(stage, title), {
      class: "quiet enlarge",
      "aria-label": label,
      title: label,
    });
    const corners = svg("path", { d: "M1 6V1H6M10 1H15V6M15 10V15H10M6 15H1V10" });
    enter.append(svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, corners));
    return enter;
  }

  leave(): void {
    const { restore } = this;
    this.restore = undefined;
    restore?.();
  }

  private enter(stage: HTMLElement, title: () => string): void {
    if (this.open || !stage.isConnected) return;
    const name = el("strong", {}, title());
    const heading = el(
      "div",
      { class: "heading" },
      name,
      button("Leave full screen", () => this.leave()),
    );
    const screen = el("div", { class: "fitted", tabindex: -1 }, heading);
    const dialog = el("dialog", { class: "hall", "aria-label": "Full screen" }, screen);
    // Holds the stage's place, so that the page behind keeps its scroll position.
    const place = el("div");
    place.style.height = `${stage.offsetHeight}px`;
    stage.replaceWith(place, dialog);
    screen.append(stage);
    const renaming = new MutationObserver(() => setText(name, title()));
    renaming.observe(stage, { attributes: true });
    this.restore = () => {
      renaming.disconnect();
      if (dialog.open) dialog.close();
      place.replaceWith(stage);
      // Removing the element also ends the browser's full screen.
      dialog.remove();
      this.moved?.();
    };
    dialog.onclose = () => dialog.isConnected && this.leave();
    screen.onfullscreenchange = () => document.fullscreenElement || (dialog.isConnected && this.leave());
    dialog.showModal();
    (stage.querySelector<HTMLElement>(".play") ?? screen).focus();
    screen.requestFullscreen?.().catch(() => {});
    this.moved?.();
  }
}
