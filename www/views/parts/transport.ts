/** Play, pause, step, reset, and the time. */

import type { Player } from "../../engine/player.ts";
import { brief, count } from "../../plot/format.ts";
import { button, el, setText } from "../../ui/dom.ts";
import type { Context } from "../view.ts";

const NOTCHES = 500;

export function transport(context: Context, player: Player): { element: HTMLElement; update(): void } {
  const busy = () => player.playing || (player.progress !== undefined && player.wanted !== undefined);
  const play = button("Play", () => (busy() ? player.pause() : player.play()), { class: "primary play" });
  const step = button("Step", () => player.step());
  const slider = el("input", { type: "range", min: 0, max: NOTCHES, value: 0, "aria-label": "Time" });
  const clock = el("span", { class: "clock" });
  const progress = el("progress", { "aria-label": "Progress", hidden: true });
  slider.oninput = () => {
    const share = slider.valueAsNumber / NOTCHES;
    player.seek(share < 1 ? Number((share * player.endTime).toPrecision(12)) : player.endTime);
  };
  const buttons = context.shows("play") ? [play, step, button("Reset", () => player.reset())] : [];
  const element = el("div", { class: "transport" }, ...buttons, context.shows("time") && slider, clock, progress);

  const update = () => {
    const { time, endTime, frames, status } = player;
    setText(play, busy() ? "Pause" : status === "finished" || status === "error" ? "Replay" : "Play");
    step.ariaDisabled = String(status === "finished");
    slider.value = String((NOTCHES * (player.wanted ?? time)) / endTime);
    slider.ariaValueText = `t = ${brief(time)}`;
    const steps = frames.length === 1 && frames[0] ? ` · step ${count(frames[0].steps)}` : "";
    const decimals = Math.max(0, 3 - Math.floor(Math.log10(endTime)));
    setText(
      clock,
      `t = ${decimals < 8 && endTime < 1e5 && (!time || time > endTime / 1000) ? time.toFixed(decimals) : brief(time)}${steps}`,
    );
    progress.hidden = player.progress === undefined && status !== "loading";
    if (player.progress === undefined) progress.removeAttribute("value");
    else progress.value = player.progress / endTime;
  };
  return { element, update };
}
