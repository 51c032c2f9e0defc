/** Values that outlast a reload, in the browser's own database. Those that have been unused longest make room. */

const MOST_BYTES = 256 << 20;
/** Small values count as this large, which bounds their number. */
const LEAST_BYTES = 128 << 10;

interface Entry {
  key: string;
  bytes: number;
  used: number;
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** The entries are apart from the values, so that they can be listed without reading those. */
async function transact<T>(work: (values: IDBObjectStore, entries: IDBObjectStore) => Promise<T>): Promise<T> {
  const opening = indexedDB.open("marangoni", 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("values");
    opening.result.createObjectStore("entries", { keyPath: "key" });
  };
  const database = await result(opening);
  try {
    const transaction = database.transaction(["values", "entries"], "readwrite");
    const over = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return (await Promise.all([work(transaction.objectStore("values"), transaction.objectStore("entries")), over]))[0];
  } finally {
    database.close();
  }
}

/** A key must always stand for the same value. Rejects if the value is too large, or the browser refuses. */
export async function put(key: string, value: unknown, size: number): Promise<void> {
  if (size > MOST_BYTES) throw new Error(`they are larger than ${MOST_BYTES >> 20} MiB`);
  await transact(async (values, entries) => {
    const all = await result<Entry[]>(entries.getAll());
    const others = all.filter((entry) => entry.key !== key).sort((a, b) => b.used - a.used);
    const bytes = Math.max(size, LEAST_BYTES);
    let total = bytes;
    for (const other of others) {
      total += other.bytes;
      if (total > MOST_BYTES) for (const store of [values, entries]) store.delete(other.key);
    }
    if (others.length === all.length) values.put(value, key);
    entries.put({ key, bytes, used: Date.now() } satisfies Entry);
  });
}

/** Nothing, if it is not there or the browser refuses. */
export function get<T>(key: string): Promise<T | undefined> {
  return transact((values) => result<T | undefined>(values.get(key))).catch(() => undefined);
}

export function remove(key: string): Promise<void> {
  return transact(async (...stores) => {
    for (const store of stores) store.delete(key);
  }).catch(() => undefined);
}
