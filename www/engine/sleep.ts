/** Holds one task still wherever it is, with a clock that stops meanwhile. */

export class Sleep {
  private since?: number;
  private slept = 0;
  private wake?: () => void;

  get on(): boolean {
    return this.since !== undefined;
  }

  set(on: boolean): void {
    if (on === this.on) return;
    const now = performance.now();
    this.slept += now - (this.since ?? now);
    this.since = on ? now : undefined;
    this.wake?.();
  }

  /** The milliseconds spent awake. */
  clock(): number {
    return (this.since ?? performance.now()) - this.slept;
  }

  /** Resolves once awake, unless the task has been aborted. */
  async over(signal: AbortSignal): Promise<void> {
    while (this.on && !signal.aborted) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    signal.throwIfAborted();
  }
}
