/** Files in and out. */

import { catalogue } from "#solver";
import { button, el } from "./dom.ts";

export function download(name: string, contents: Blob | Uint8Array | string): void {
  const href = URL.createObjectURL(contents instanceof Blob ? contents : new Blob([contents as BlobPart]));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A name that every file system takes. */
export function fileName(parts: string[], extension: string): string {
  const words = parts
    .join(" ")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+(\.\d+)?/gu) ?? ["marangoni"];
  return `${words.join("-").slice(0, 80)}.${extension}`;
}

/** As much of a file as the readers need to take it or to refuse it as too large. */
export function capped(file: Blob): Blob {
  return file.slice(0, catalogue().maxFileBytes + 1);
}

/** A generous bound on the seconds that a worker takes to read a file. */
export function readingSeconds({ name, size }: File): number {
  const MOST_COMPRESSION = 30;
  return (size * (/\.gz$/i.test(name) ? MOST_COMPRESSION : 1)) / 1e6;
}

/** The first bytes of a file as text, unpacked if it is gzipped. The readers say what is wrong with a damaged one. */
export async function startOf(file: Blob): Promise<string> {
  const LENGTH = 4096;
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return file.slice(0, LENGTH).text();
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunk = await reader.read().catch(() => undefined);
  await reader.cancel().catch(() => undefined);
  return new TextDecoder().decode(chunk?.value?.subarray(0, LENGTH));
}

export function filePicker(label: string, take: (files: File[]) => unknown, multiple = false): HTMLElement {
  const input = el("input", { type: "file", hidden: true, multiple, "aria-label": label });
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length) take(files);
  };
  return el(
    "span",
    {},
    input,
    button(label, () => input.click()),
  );
}

export function acceptDrops(target: HTMLElement, take: (files: File[]) => unknown): void {
  const hover = (over: boolean) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.classList.toggle("dropping", over);
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  Object.assign(target, { ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) });
}
