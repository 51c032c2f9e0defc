/** A video of a whole run, for slides. */

import { scoped } from "../engine/pool.ts";
import { brief } from "../plot/format.ts";
import { CanvasPen } from "../plot/pen.ts";
import { compose, type Paper, type Sheet } from "../plot/sheet.ts";
import type { Scene } from "../scene/scene.ts";
import { button, type Child, el, setText } from "../ui/dom.ts";
import { download, fileName } from "../ui/files.ts";
import { EMBEDDABLE } from "../views/embeddable.ts";
import { sheetOf, titleOfScene } from "../views/parts/exports.ts";
import { Stage } from "../views/stage.ts";
import type { Context, View } from "../views/view.ts";
import { FRAME_RATE, record } from "./encoder.ts";

/** The first frame is at t = 0 and the last at the end time. */
const INTERVALS = 5 * FRAME_RATE;
const PIXELS = { width: 1920, height: 1080 };
const SCREEN = { width: 1200, height: 675, margin: 14, filled: true };

/** With the same number of digits throughout, so that the caption keeps still. */
function clock(time: number, endTime: number): string {
  const decimals = 3 - Math.floor(Math.log10(endTime));
  return decimals >= 0 && decimals < 8 ? time.toFixed(decimals) : time.toExponential(3);
}

/** Plays the scene on a stage of its own, which nobody sees, and gives the sheet of each frame. */
async function* sheets(scene: Scene, signal: AbortSignal): AsyncGenerator<Sheet> {
  let wake = () => {};
  const stage = new Stage({
    views: EMBEDDABLE,
    autoplay: false,
    shows: () => false,
    changed() {},
    report: () => wake(),
  });
  signal.addEventListener("abort", () => {
    stage.close();
    wake();
  });
  const view = scene.view in EMBEDDABLE ? scene.view : "solution";
  stage.show({ ...scene, view, options: { ...scene.options, time: "0" } });
  const { player } = stage.view as Required<View>;
  for (let frame = 0; frame <= INTERVALS; frame++) {
    const time = player.endTime * (frame / INTERVALS);
    player.seek(time);
    while (!signal.aborted && (player.status === "loading" || player.status === "running")) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    signal.throwIfAborted();
    if (player.failure) throw player.failure;
    const now = clock(player.time, player.endTime);
    const sheet = sheetOf(stage, stage.view as View, now);
    yield sheet.titled ? sheet : { ...sheet, titled: true, title: "", caption: `t = ${now}` };
    if (player.status === "error") return;
  }
}

async function saveVideo(context: Context, signal: AbortSignal, progress: (share: number) => void): Promise<void> {
  const name = [titleOfScene(context), context.scene.view];
  const canvas = el("canvas", PIXELS);
  const surface = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  surface.scale(PIXELS.width / SCREEN.width, PIXELS.height / SCREEN.height);
  const { scene } = context;
  const recorder = await record(canvas, signal);
  let done = 0;
  for await (const sheet of sheets(scene, signal)) {
    const panels = sheet.charts.filter(({ shape }) => shape !== "wide").length;
    const paper: Paper = { ...SCREEN, columns: panels === 3 || panels > 4 ? 3 : 2 };
    await new Promise((resolve) => setTimeout(resolve));
    compose(sheet, paper)[1](new CanvasPen(surface));
    await recorder.add();
    progress(done++ / INTERVALS);
  }
  download(fileName(name, recorder.extension), await recorder.finish());
  if (done <= INTERVALS)
    context.remark([`The run broke down, so the video stops after ${brief(done / FRAME_RATE, 2)} s.`]);
}

export function videoButton(context: Context, { player }: View): Child {
  if (!player) return undefined;
  const progress = el("progress", { "aria-label": "Progress of the video", hidden: true });
  let making: AbortController | undefined;
  const show = () => {
    setText(start, making ? "Cancel the video" : "Video");
    Object.assign(progress, { hidden: !making, value: 0 });
  };
  const start = button("Video", async () => {
    if (making) return making.abort();
    const own = new AbortController();
    context.signal.addEventListener("abort", () => own.abort(), { signal: own.signal });
    making = own;
    show();
    const report = (value: number) => Object.assign(progress, { value });
    await scoped(own.signal, (signal) => saveVideo(context, signal, report)).catch((error) => context.complain(error));
    own.abort();
    making = undefined;
    show();
  });
  return el("div", { class: "video" }, start, progress);
}
