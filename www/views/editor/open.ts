/** Opens the user's files in the editor: a setup, one of our own results to continue, or a table. */

import { readSetup, type Setup } from "#solver";
import { connect, scoped } from "../../engine/pool.ts";
import { keep } from "../../engine/saved.ts";
import { forcingOf } from "../../scene/forcing.ts";
import { idsOf, lawOf, makeupOf } from "../../scene/law.ts";
import { namesFor } from "../../scene/system.ts";
import { button, el, messageOf } from "../../ui/dom.ts";
import { capped, readingSeconds, startOf } from "../../ui/files.ts";
import { EXAMPLE_TITLE } from "../films/example.ts";
import { isVector } from "../films/film.ts";
import { Field, textInput } from "../parts/inputs.ts";
import type { Context } from "../view.ts";

class Opener {
  private readonly remarks = el("div", { role: "status" });
  private readonly columns = new Field("Column names", textInput(), "whole");
  private readonly naming = el("div", { class: "form", hidden: true }, this.columns.element);
  readonly element = el("div", {}, this.naming, this.remarks);
  /** A file that is opened later wins, however long an earlier one takes. */
  private reading = new AbortController();

  constructor(
    private readonly context: Context,
    private readonly opened: () => void,
  ) {
    context.signal.addEventListener("abort", () => this.reading.abort());
  }

  open(file: File): void {
    this.naming.hidden = true;
    this.attempt(file, async (signal) => {
      const start = (await startOf(file)).replace(/[\0\uFFFD]/g, "").trimStart();
      if (/\.json(\.gz)?$/i.test(file.name) || /^(\{|\/[/*][\s\S]*\{)/.test(start)) {
        this.adopt(signal, readSetup(new Uint8Array(await capped(file).arrayBuffer())));
      } else if (/\.npz$/i.test(file.name) || /^PK.*\.npy/s.test(start)) {
        await this.resume(file, signal);
      } else if (start.includes("marangoni setup:")) {
        await this.resume(file, signal).catch((error) => {
          const instead = () => this.attempt(file, (signal) => this.table(file, signal));
          if (!signal.aborted) this.remarks.append(button("Take it as initial data instead", instead));
          throw error;
        });
      } else {
        await this.table(file, signal, this.context.scene.options.columns);
      }
    });
  }

  private attempt(file: File, read: (signal: AbortSignal) => Promise<void>): void {
    this.reading.abort();
    this.reading = new AbortController();
    const { signal } = this.reading;
    this.remarks.replaceChildren();
    scoped(signal, read).catch((error) => {
      if (!signal.aborted) this.context.complain(new Error(`${file.name}: ${messageOf(error)}`));
    });
  }

  private adopt(signal: AbortSignal, setup: Setup, resume?: string): void {
    signal.throwIfAborted();
    this.opened();
    this.context.change({ setup, options: { resume } });
  }

  private async resume(file: File, signal: AbortSignal): Promise<void> {
    const saved = await connect("saved", readingSeconds(file), signal).remote.call("read", file);
    this.adopt(signal, saved.setup, keep(file.name, saved));
  }

  /** The box for the columns stays open unless the table's own header settles them. */
  private async table(file: File, signal: AbortSignal, columns?: string): Promise<void> {
    const { input } = this.columns;
    input.value = columns ?? "";
    input.onchange = () => this.attempt(file, (signal) => this.table(file, signal, input.value.trim() || undefined));
    const { setup: before, axes, catalogue } = this.context.about;
    // A table is on a line, so it drops what exists only in the plane.
    const model = isVector(before.model) ? undefined : before.model;
    const { line } = makeupOf(catalogue, model ?? catalogue.model[0]?.id ?? "");
    const data = Object.entries(before.initial).filter(([key]) => axes.length === 1 || idsOf(line).includes(key));
    const [{ endTime, boundary }, initial] = [before, Object.fromEntries(data) as Setup["initial"]];
    input.placeholder = `x ${idsOf(line).join(" ")}`;
    // The example's periodic boundary is not one that the user chose.
    const chosen = axes.length === 1 && before.title !== EXAMPLE_TITLE;
    const kept = {
      ...lawOf(this.context.about),
      ...(axes.length === 1 && forcingOf(before)),
      ...(!model && { model }),
      endTime,
      initial,
      ...(chosen && { boundary }),
    };
    try {
      const { remote } = connect("tables", readingSeconds(file), signal);
      const { orderAssumed, hasX } = await remote.call(
        "open",
        capped(file),
        columns,
        model && namesFor(this.context.about),
      );
      const { setup, remarks } = await remote.call(
        "asInitial",
        hasX ? kept : { ...kept, domain: axes[0]?.slice(0, 2) },
      );
      this.adopt(signal, setup);
      this.naming.hidden = !orderAssumed && columns === undefined;
      this.remarks.append(...remarks.map(({ text }) => el("p", { class: "remark" }, `${file.name}: ${text}`)));
    } catch (error) {
      if (!signal.aborted) this.naming.hidden = false;
      throw error;
    }
  }
}

/** `opened` is called just before a file becomes the setup. The element says what was found in it. */
export function fileOpener(context: Context, opened: () => void): { element: HTMLElement; open(files: File[]): void } {
  const opener = new Opener(context, opened);
  return { element: opener.element, open: ([file]) => file && opener.open(file) };
}
