/** Opens the user's files in the editor. */

import { readSetup } from "#solver";
import { connect, scoped } from "../../engine/pool.ts";
import { el, messageOf } from "../../ui/dom.ts";
import { capped } from "../../ui/files.ts";
import type { Context } from "../view.ts";

async function openFile(context: Context, file: File, opened: () => void): Promise<void> {
  try {
    const start = (await file.slice(0, 200).text()).replace(/[\0\uFFFD]/g, "").trimStart();
    const setup =
      /\.json$/i.test(file.name) || start.startsWith("{")
        ? readSetup(new Uint8Array(await capped(file).arrayBuffer()))
        : await scoped(context.signal, async (signal) => {
            const { remote } = connect("tables", file.size / 1e6, signal);
            await remote.call("open", capped(file));
            const { alpha, beta, mu, endTime, initial } = context.about.setup;
            return remote.call("supply", { alpha, beta, mu, endTime, initial });
          });
    opened();
    context.change({ setup });
  } catch (error) {
    if (!context.signal.aborted) context.complain(new Error(`${file.name}: ${messageOf(error)}`));
  }
}

/** `opened` is called just before a file becomes the setup. The element says what was found in it. */
export function fileOpener(context: Context, opened: () => void): { element: HTMLElement; open(files: File[]): void } {
  return { element: el("div"), open: ([file]) => file && openFile(context, file, opened) };
}
