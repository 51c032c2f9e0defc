/** Work that can be cancelled again and again. */
export class Scope {
  private controller = new AbortController();

  /** Aborts at the next `cancel`. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Aborts the work that has begun. Work that begins later gets a new signal. */
  cancel(reason?: unknown): void {
    const { controller } = this;
    this.controller = new AbortController();
    controller.abort(reason);
  }
}
