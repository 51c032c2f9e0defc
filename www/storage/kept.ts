/** Addresses that stay short: a bulky value of the setup is kept on this device, and `kept=initial:KEY` stands for it. */

import { keep, keptState, type NamedState } from "../engine/saved.ts";
import { bulkOf, digest, keyOf } from "../scene/bulk.ts";
import { fromLink, KEPT, toLink } from "../scene/link.ts";
import { refuse, type Scene } from "../scene/scene.ts";
import { get, put } from "./store.ts";

/** In characters, roughly. */
const MOST_IN_ADDRESS = 30_000;
const MOST_IN_MEMORY = 64 << 20;

/** The latest values, so that tabs and Back need no waiting, and work where the browser stores nothing. */
const memory = new Map<string, { value: unknown; bulk: number }>();

function remember(key: string, value: unknown): void {
  memory.delete(key);
  memory.set(key, { value, bulk: bulkOf(value) });
  let total = 0;
  for (const [old, { bulk }] of [...memory].reverse().slice(2)) {
    total += bulk;
    if (total > MOST_IN_MEMORY) memory.delete(old);
  }
}

function parameter(name: string): RegExp {
  return new RegExp(`[#&]${name}=([^&]*)`);
}

function keysIn(address: string): string[][] {
  return (parameter(KEPT).exec(address)?.[1]?.split(",") ?? []).map((pair) => pair.split(":"));
}

export function toAddress(scene: Scene): string {
  const setup: Record<string, unknown> = { ...scene.setup };
  const pairs = Object.entries(setup).flatMap(([name, value]) => {
    if (bulkOf(value) <= MOST_IN_ADDRESS) return [];
    const key = digest(keyOf(value));
    remember(key, value);
    delete setup[name];
    return `${name}:${key}`;
  });
  return toLink({ ...scene, setup: { ...setup, [KEPT]: pairs.join() || undefined } as Scene["setup"] });
}

/** The short address for a whole link, whose data are then at hand even if nothing can be stored. */
export function adopt(link: string): string {
  return toAddress(fromLink(link));
}

/** Takes any link. One with keys must have been through `retrieve`. */
export function fromAddress(address: string): Scene {
  const scene = fromLink(address.replace(parameter(KEPT), (found) => found.charAt(0)));
  const gone =
    "these data were too large for an address, and this browser does not have them. Open their file again in Own problem, or ask for the offline HTML file from Share.";
  const values = keysIn(address).map(([name = "", key = ""]) => [name, memory.get(key)?.value ?? refuse(name, gone)]);
  return { ...scene, setup: { ...scene.setup, ...Object.fromEntries(values) } };
}

/** Fetches what an address refers to, as far as it is stored. Gives no promise if there is nothing to wait for. */
export function retrieve(address: string): Promise<unknown> | undefined {
  const resume = parameter("resume").exec(address)?.[1];
  const fetching = keysIn(address).flatMap(([, key = ""]) =>
    memory.has(key) ? [] : get(key).then((value) => value && remember(key, value)),
  );
  if (resume && !keptState(resume))
    fetching.push(get<NamedState>(`state ${resume}`).then((state) => state && keep(state.name, state, resume)));
  return fetching.length ? Promise.all(fetching) : undefined;
}

/** Stores what an address refers to. */
export function persist(address: string): Promise<unknown> {
  const resume = parameter("resume").exec(address)?.[1];
  const state = keptState(resume);
  const storing = keysIn(address).map(([, key = ""]) => {
    const found = memory.get(key);
    return found && put(key, found.value, found.bulk);
  });
  return Promise.all([...storing, state && put(`state ${resume}`, state, state.state.length + bulkOf(state.setup))]);
}
