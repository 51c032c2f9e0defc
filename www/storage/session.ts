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
function isReturning(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type !== "navigate";
}

export async function held<T>(name: string): Promise<T | undefined> {
  try {
    const key = sessionStorage.getItem(`marangoni ${name}`);
    if (key && isReturning()) return await get<T>(key);
    if (key) hold(name, undefined);
  } catch {}
  return undefined;
}

/** Like `hold` for a small value, which is stored at once. */
export function note(name: string, value: unknown): void {
  try {
    sessionStorage.setItem(`marangoni ${name}`, JSON.stringify(value ?? null));
  } catch {}
}

export function noted<T>(name: string): T | undefined {
  try {
    if (isReturning()) return JSON.parse(sessionStorage.getItem(`marangoni ${name}`) ?? "null") ?? undefined;
    note(name, undefined);
  } catch {}
  return undefined;
}
