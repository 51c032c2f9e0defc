/** Keeps the address bar and the browser's history in step with the scene. */

import { persist, retrieve } from "../storage/kept.ts";
import { messageOf } from "../ui/dom.ts";
import type { Manner } from "../views/view.ts";

/** Browsers limit how often the address may change, and a drag would exceed that. */
const LEAST_INTERVAL = 350;

export class Address {
  private timer?: ReturnType<typeof setTimeout>;
  private waiting?: string;
  /** The address changes before the event that says so, and must not be overwritten in between. */
  private known = "";
  /** The address whose data are being fetched. The scene before it must not overwrite it meanwhile. */
  private opening?: string;

  constructor(
    private readonly follow: (link: string) => void,
    private readonly warn: (text: string) => void,
  ) {}

  /** Follows the `first` link, and then each change of the address. */
  listen(first: string): void {
    addEventListener("hashchange", () => this.open(location.hash));
    // A link must leave the latest scene behind it, for the back button.
    addEventListener("click", () => this.flush(), { capture: true });
    this.open(first);
  }

  private async open(link: string): Promise<void> {
    [this.known, this.opening] = [location.hash, link];
    this.cancel();
    const fetching = retrieve(link);
    if (fetching) await fetching;
    if (this.opening !== link) return;
    this.opening = undefined;
    this.follow(link);
  }

  write(link: string, manner: Manner): void {
    if (this.opening !== undefined) return;
    if (manner === "step") {
      this.flush();
      if (link !== location.hash) history.pushState(null, "", link);
      this.written();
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
    if (this.waiting && this.known === location.hash) {
      if (this.waiting !== location.hash) history.replaceState(null, "", this.waiting);
      this.written();
    }
    this.waiting = undefined;
  }

  private written(): void {
    this.known = location.hash;
    persist(this.known).catch((error: unknown) =>
      this.warn(
        `This browser would not store your data, so a reload will lose them. Keep their file. The reason: ${messageOf(error)}`,
      ),
    );
  }
}
