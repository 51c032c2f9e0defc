/** The state that a notebook or a book shares with a widget, as anywidget defines it. */

/** Jupyter Book has no kernel: there `off` and `save_changes` throw. */
export interface Model {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  on(event: string, react: () => void): void;
  off(event: string, react: () => void): void;
  save_changes(): void;
}

/** Calls `react` after each change of a key, until the signal aborts. */
export function watch(model: Model, key: string, react: () => void, signal: AbortSignal): void {
  const listener = () => signal.aborted || react();
  model.on(`change:${key}`, listener);
  signal.addEventListener("abort", () => {
    try {
      model.off(`change:${key}`, listener);
    } catch {
      // The listener stays, and does nothing.
    }
  });
}
