/** Keeps the address bar and the browser's history in step with the scene. */

import type { Manner } from "../views/view.ts";

/** Browsers limit how often the address may change, and a drag would exceed that. */
const LEAST_INTERVAL = 350;

export class Address {
  private timer?: ReturnType<typeof setTimeout>;
  private waiting?: string;
  /** The address changes before the event that says so, and must not be overwritten in between. */
  private known = "";

  constructor(private readonly follow: (link: string) => void) {}

  listen(): void {
    this.known = location.hash;
    addEventListener("hashchange", () => {
      this.known = location.hash;
      this.cancel();
      this.follow(location.hash);
    });
    // A link must leave the latest scene behind it, for the back button.
    addEventListener("click", () => this.flush(), { capture: true });
  }

  write(link: string, manner: Manner): void {
    if (manner === "step") {
      this.flush();
      if (link !== location.hash) history.pushState(null, "", link);
      this.known = location.hash;
      return;
    }
    this.waiting = link;
    if (!this.timer) this.throttle();
  }

  /** Drops a change that has not been written yet. */
  cancel(): void {
    this.waiting = undefined;
  }

  private throttle(): void {
    this.timer = this.waiting ? setTimeout(() => this.throttle(), LEAST_INTERVAL) : undefined;
    this.flush();
  }

  private flush(): void {
    if (this.waiting && this.known === location.hash && this.waiting !== location.hash) {
      history.replaceState(null, "", this.waiting);
      this.known = location.hash;
    }
    this.waiting = undefined;
  }
}
