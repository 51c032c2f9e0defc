/** The workers that every run on the page shares: started on demand, watched, and ended when idle. */

import { Remote, WorkerLost } from "../worker/remote.ts";
import { type ServiceName, type ServiceOf, start } from "../worker/services.ts";
import { loadSolver } from "./solver.ts";

const MOST_WORKERS = 8;
/** A worker may be silent for this many seconds more than its longest call should take. */
const PATIENCE = 5;
const IDLE_SECONDS = 2;
/** A worker whose calls can take longer than this is ended as soon as it is no longer wanted. */
const LONG_CALL = 0.5;

interface Lease {
  /** How long one call may take. */
  seconds: number;
  lost(): void;
}

class Slot {
  readonly leases = new Set<Lease>();
  private worker?: Worker;
  private ready?: Promise<Worker | undefined>;
  private watch?: ReturnType<typeof setInterval>;
  /** Seconds without a message, and without a lease. They count ticks, so a sleeping tab adds none. */
  private silent = 0;
  private idle = 0;
  private longest = 0;

  /** The worker, or nothing if the page forbids it. */
  open(): Promise<Worker | undefined> {
    this.ready ??= forbidden ? Promise.resolve(undefined) : loadSolver().then((module) => this.spawn(module));
    return this.ready;
  }

  private spawn(module: WebAssembly.Module): Promise<Worker | undefined> {
    return new Promise<Worker>((resolve, reject) => {
      source ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
      const worker = new Worker(source, { name: "marangoni" });
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        if (this.worker === worker) this.end();
        reject(event);
      };
      worker.onmessage = () => {
        this.silent = 0;
        this.worker = worker;
        this.watch ??= setInterval(() => this.tick(), 1000);
        resolve(worker);
      };
      worker.postMessage(module);
    }).catch(() => {
      forbidden = true;
      return undefined;
    });
  }

  private tick(): void {
    this.idle = this.leases.size ? 0 : this.idle + 1;
    if (this.idle > IDLE_SECONDS || ++this.silent > PATIENCE + this.longest) this.end();
    else this.worker?.postMessage("ping");
  }

  add(lease: Lease): void {
    this.leases.add(lease);
    this.longest = Math.max(this.longest, lease.seconds);
  }

  remove(lease: Lease): void {
    if (this.leases.delete(lease) && !this.leases.size && this.worker && this.longest > LONG_CALL) this.end();
  }

  private end(): void {
    const leases = [...this.leases];
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    clearInterval(this.watch);
    this.leases.clear();
    this.worker = this.ready = this.watch = undefined;
    this.silent = this.idle = this.longest = 0;
    for (const lease of leases) lease.lost();
  }
}

let forbidden = false;
let source: string | undefined;
const slots = Array.from({ length: Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS) }, () => new Slot());

/** How many calls can run at once. */
export function parallelism(): number {
  return forbidden ? 1 : slots.length;
}

function lease(slot: Slot, name: ServiceName, terms: Lease, signal: AbortSignal): MessagePort {
  const { port1, port2: port } = new MessageChannel();
  slot.add(terms);
  signal.addEventListener("abort", () => slot.remove(terms));
  slot.open().then((worker) => (worker ? worker.postMessage({ name, port }, [port]) : start({ name, port })));
  return port1;
}

export interface Connection<K extends ServiceName> {
  remote: Remote<ServiceOf<K>>;
  /** Ports to bands on `count` other workers. Losing one of them loses the connection. */
  bands(count: number): MessagePort[];
}

/** Starts a service on the least busy worker, until `signal` aborts. One call may take `seconds`. */
export function connect<K extends ServiceName>(name: K, seconds: number, signal: AbortSignal): Connection<K> {
  signal.throwIfAborted();
  const [first, ...others] = slots.toSorted((a, b) => a.leases.size - b.leases.size) as [Slot, ...Slot[]];
  const terms = () => ({ seconds, lost: () => remote.close(new WorkerLost()) });
  const remote: Remote<ServiceOf<K>> = new Remote(lease(first, name, terms(), signal));
  signal.addEventListener("abort", () => remote.close(signal.reason));
  return { remote, bands: (count) => others.slice(0, count).map((slot) => lease(slot, "band", terms(), signal)) };
}

/** Does `work` with a signal that aborts when it ends, or when `outer` does. */
export async function scoped<T>(outer: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  outer.throwIfAborted();
  const inner = new AbortController();
  outer.addEventListener("abort", () => inner.abort(outer.reason), { signal: inner.signal });
  try {
    return await work(inner.signal);
  } finally {
    inner.abort();
  }
}
