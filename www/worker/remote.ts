/** Method calls across a message port. */

import { unwrap, wrap } from "../scene/parcel.ts";

export interface Service {
  free(): void;
}

type Request = { id: number; method: string; values: unknown[] } | "close";
type Reply = { id: number; value?: unknown; error?: { name: string; message: string; key?: string } };
type Method = (...values: never[]) => unknown;
type Methods<T> = { [K in keyof T as T[K] extends Method ? K : never]: Extract<T[K], Method> };

/** The worker crashed or went silent. A new one can be tried. */
export class WorkerLost extends Error {
  constructor() {
    super("The solver stopped unexpectedly; it may have run out of memory.");
  }
}

function buffers(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  const nested = typeof value === "object" && value !== null && typeof (value as unknown[])[0] !== "number";
  return nested ? Object.values(value).flatMap(buffers) : [];
}

/** Answers calls on `port`. Typed arrays in results are moved, so a service must not keep them. */
export function expose(port: MessagePort, service: Service): void {
  port.onmessage = async ({ data }: MessageEvent<Request>) => {
    if (data === "close") {
      port.close();
      return service.free();
    }
    try {
      const value: unknown = await Reflect.apply(Reflect.get(service, data.method), service, data.values.map(unwrap));
      port.postMessage({ id: data.id, value } satisfies Reply, [...new Set(buffers(value))]);
    } catch (thrown) {
      const { name, message, key } = thrown as Error & { key?: string };
      port.postMessage({ id: data.id, error: { name, message, key } } satisfies Reply);
      if (thrown instanceof WebAssembly.RuntimeError) reportError(thrown);
    }
  };
}

/** The calling end of a port that `expose` answers. */
export class Remote<T> {
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(reason: unknown): void }>();
  private calls = 0;
  private closed?: { reason: unknown };

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data: { id, value, error } }: MessageEvent<Reply>) => {
      const caller = this.waiting.get(id);
      this.waiting.delete(id);
      if (!error) caller?.resolve(value as never);
      else caller?.reject(error.name === "RuntimeError" ? new WorkerLost() : Object.assign(new Error(), error));
    };
  }

  call<K extends keyof Methods<T> & string>(
    method: K,
    ...values: Parameters<Methods<T>[K]>
  ): Promise<Awaited<ReturnType<Methods<T>[K]>>> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(this.closed.reason);
      this.waiting.set(++this.calls, { resolve, reject });
      const ports = (values as unknown[]).filter((value) => value instanceof MessagePort);
      this.port.postMessage({ id: this.calls, method, values: values.map(wrap) } satisfies Request, ports);
    });
  }

  /** Frees the service. Calls under way, and later ones, fail with `reason`. */
  close(reason: unknown): void {
    if (this.closed) return;
    this.closed = { reason };
    this.port.postMessage("close" satisfies Request);
    this.port.close();
    for (const caller of this.waiting.values()) caller.reject(reason);
    this.waiting.clear();
  }
}
