/** What a browser tab holds beside its address, and gets back after a reload. */

import { get, put, remove } from "./store.ts";

/** Replaces what was held under this name. Where the browser refuses, it is merely not there after a reload. */
export async function hold(name: string, value: unknown, bytes = 0): Promise<void> {
  try {
    const [before, key] = [sessionStorage.getItem(`marangoni ${name}`), `${name} ${Math.random()}`];
    sessionStorage.setItem(`marangoni ${name}`, value === undefined ? "" : key);
    await Promise.all([before && remove(before), value !== undefined && put(key, value, bytes)]);
  } catch {}
}

/** A page that is opened anew starts with nothing. */
export async function held<T>(name: string): Promise<T | undefined> {
  try {
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const key = sessionStorage.getItem(`marangoni ${name}`);
    if (key && navigation?.type !== "navigate") return await get<T>(key);
    if (key) hold(name, undefined);
  } catch {}
  return undefined;
}
