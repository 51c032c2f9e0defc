/** Play, pause, step, reset, the time, and the pace. */

import type { Player } from "../../engine/player/player.ts";
import { brief, count } from "../../plot/format.ts";
import { numbers } from "../../scene/scene.ts";
import { button, el, setText, svg } from "../../ui/dom.ts";
import type { Context } from "../view.ts";
import { onSpace } from "./space.ts";

const NOTCHES = 500;
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

const ICONS = {
  Play: "M4.5 3v10l8-5z",
  Pause: "M4.5 3v10h1.5V3zM10 3v10h1.5V3z",
  Replay: "M3 8a5 5 0 1 0 1.6-3.7L3 6M3 2.5V6h3.5",
  Step: "M3.5 4v8l6-4zM12.5 3.5v9",
  Reset: "M12.5 4v8l-6-4zM3.5 3.5v9",
  Loop: "M2.5 8V7.5a3 3 0 0 1 3-3H13M11 2.5l2 2-2 2M13.5 8v.5a3 3 0 0 1-3 3H3M5 9.5l-2 2 2 2",
};
type Action = keyof typeof ICONS;

/** A narrow bar shows the icon, and a wide one the name. */
function dress(target: HTMLButtonElement, action: Action): HTMLButtonElement {
  if (target.textContent === action) return target;
  const fill = action === "Replay" || action === "Loop" ? "none" : "currentColor";
  const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[action], fill }));
  target.replaceChildren(icon, el("span", {}, action));
  return target;
}

/** The `speed` and `loop` options, which the player follows even where their controls are not shown. */
function pace(context: Context, player: Player): HTMLElement[] {
  const set = (options: { speed?: string; loop?: string }) => context.change({ options }, "glide");
  const speed = el("select", { "aria-label": "Speed", title: "Speed" });
  const toggleLoop = () => {
    set({ loop: player.pace.looping ? undefined : "on" });
    if (player.pace.looping && player.status === "finished") player.play();
  };
  const loop = button("", toggleLoop, { class: "loop" });
  speed.onchange = () => set({ speed: speed.value === "1" ? undefined : speed.value });
  context.when(
    () => [context.scene.options.speed, context.scene.options.loop],
    () => {
      player.pace.speed = numbers(context.scene.options.speed)[0] ?? 1;
      player.pace.looping = context.scene.options.loop === "on";
      const speeds = [...new Set([...SPEEDS, player.pace.speed])].sort((a, b) => a - b);
      speed.replaceChildren(...speeds.map((value) => el("option", { value }, `${brief(value)}×`)));
      speed.value = String(player.pace.speed);
      loop.setAttribute("aria-pressed", String(player.pace.looping));
    },
  );
  return context.shows("pace") ? [speed, dress(loop, "Loop")] : [];
}

export function transport(context: Context, player: Player): { element: HTMLElement; update(): void } {
  const busy = () => player.playing || (player.progress !== undefined && player.wanted !== undefined);
  const toggle = () => (busy() ? player.pause() : player.play());
  const play = button("", toggle, { class: "primary play", "aria-keyshortcuts": "Space" });
  const [step, reset] = [button("", () => player.step()), button("", () => player.reset())];
  const slider = el("input", { type: "range", min: 0, max: NOTCHES, value: 0, "aria-label": "Time" });
  const [now, steps] = [el("span"), el("span", { class: "steps" })];
  const progress = el("progress", { "aria-label": "Progress", hidden: true });
  let dragged = false;
  slider.onpointerdown =
    slider.onpointerup =
    slider.onpointercancel =
      ({ type }) => {
        dragged = type === "pointerdown";
      };
  slider.oninput = () => {
    const share = slider.valueAsNumber / NOTCHES;
    player.scrub(share < 1 ? Number((share * player.endTime).toPrecision(12)) : player.endTime, !dragged);
  };
  const element = el(
    "div",
    { class: "transport playbar" },
    ...(context.shows("play") ? [dress(play, "Play"), dress(step, "Step"), dress(reset, "Reset")] : []),
    context.shows("time") && slider,
    el("span", { class: "clock" }, now, steps),
    ...pace(context, player),
    progress,
  );
  if (context.shows("play")) onSpace(element, toggle, context.signal);

  const update = () => {
    const { time, endTime, frames, status, outdated } = player;
    // While the picture before stands in, the bar is as it will be with the new one.
    const ended = outdated ? player.wanted === endTime : status === "finished";
    dress(play, busy() ? "Pause" : ended || status === "error" ? "Replay" : "Play");
    step.setAttribute("aria-disabled", String(ended));
    slider.value = String((NOTCHES * (player.wanted ?? time)) / endTime);
    slider.setAttribute("aria-valuetext", `t = ${brief(time)}`);
    const decimals = Math.max(0, 3 - Math.floor(Math.log10(endTime)));
    const plain = decimals < 8 && endTime < 1e5 && (!time || time > endTime / 1000);
    setText(now, `t = ${plain ? time.toFixed(decimals) : brief(time)}`);
    setText(steps, frames.length === 1 && frames[0] ? ` · step ${count(frames[0].steps)}` : "");
    progress.hidden = player.progress === undefined && (status !== "loading" || outdated);
    if (player.progress === undefined) progress.removeAttribute("value");
    else progress.value = player.progress / endTime;
  };
  return { element, update };
}
