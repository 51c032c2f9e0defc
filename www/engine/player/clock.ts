/** A clock that stops while a player is suspended, and holds its work still meanwhile. */

export class Clock {
  private stoppedAt?: number;
  private timeStopped = 0;
  private readonly events = new EventTarget();

  /** `source` gives the real time in milliseconds. */
  constructor(private readonly source: () => number) {}

  get suspended(): boolean {
    return this.stoppedAt !== undefined;
  }

  suspend(suspended: boolean): void {
    if (suspended === this.suspended) return;
    const now = this.source();
    this.timeStopped += now - (this.stoppedAt ?? now);
    this.stoppedAt = suspended ? now : undefined;
    if (!suspended) this.events.dispatchEvent(new Event("resume"));
  }

  /** The milliseconds for which it has run. */
  now(): number {
    return (this.stoppedAt ?? this.source()) - this.timeStopped;
  }

  /** Resolves once the clock runs. Rejects if `signal` aborts. */
  async running(signal: AbortSignal): Promise<void> {
    while (this.suspended && !signal.aborted) {
      const listening = new AbortController();
      await new Promise((wake) => {
        this.events.addEventListener("resume", wake, { signal: listening.signal });
        signal.addEventListener("abort", wake, { signal: listening.signal });
      });
      listening.abort();
    }
    signal.throwIfAborted();
  }
}
