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
