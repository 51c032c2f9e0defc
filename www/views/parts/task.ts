/** A long computation with a progress bar, which can be cancelled and started again. */

import { button, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";

type Work = (signal: AbortSignal, progress: (share: number) => void) => Promise<void>;

export class Task {
  private readonly bar = el("progress", { "aria-label": "Progress of the study", hidden: true });
  private readonly button = button("Run", () => (this.running ? this.cancel() : this.start()), { class: "play" });
  private readonly state = el("span", { role: "status" });
  readonly element = el("div", { class: "transport" }, this.button, this.state, this.bar);
  private running?: AbortController;
  /** Whether it is to start as soon as it can be seen. */
  private due = false;

  /** Starts whenever the JSON of `key` is new. With `reports`, its status is the view's. */
  constructor(
    private readonly context: Context,
    key: () => unknown,
    private readonly work: Work,
    private readonly reports = true,
  ) {
    context.when(key, () => {
      this.cancel();
      this.due = true;
    });
    context.watch(() => {
      if (this.running && !context.active) {
        this.cancel();
        this.due = true;
      }
      if (this.due && context.active) this.start();
    });
    context.signal.addEventListener("abort", () => this.running?.abort());
  }

  private settle(status: "ready" | "running" | "finished" | "error", text: string): void {
    this.bar.hidden = status !== "running";
    this.button.hidden = false;
    setText(this.button, status === "running" ? "Cancel" : "Run again");
    setText(this.state, text);
    if (this.reports) this.context.report(status);
  }

  cancel(): void {
    this.running?.abort();
    this.running = undefined;
    this.settle("ready", "Cancelled.");
  }

  /** Stops without a button of its own, while the view asks the reader whether to go on. */
  hold(): void {
    this.cancel();
    this.button.hidden = true;
    setText(this.state);
  }

  focus(): void {
    this.button.focus();
  }

  async start(): Promise<void> {
    this.running?.abort();
    this.running = new AbortController();
    const { signal } = this.running;
    [this.due, this.bar.value] = [false, 0];
    this.settle("running", "Computing…");
    const failure = await this.work(signal, (share) => {
      this.bar.value = share;
    }).catch((error: unknown) => error);
    if (signal.aborted) return;
    this.running.abort();
    this.running = undefined;
    this.settle(failure ? "error" : "finished", failure ? "Stopped." : "Computed on this device.");
    if (failure) this.context.complain(failure);
  }
}
