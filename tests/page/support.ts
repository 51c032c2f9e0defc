import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import * as solver from "../../pkg/bindings.js";
import { Player } from "../../www/engine/player/player.ts";
import { BandService } from "../../www/worker/bands.ts";
import { expose, Remote } from "../../www/worker/remote.ts";
import { Runner } from "../../www/worker/runner.ts";

export { expect };
export const { Simulation } = solver;
solver.initSync({ module: readFileSync("pkg/bindings_bg.wasm") });

/** The field f of a run that goes straight to `time`. */
export function freshField(setup, time) {
  const simulation = new Simulation(setup);
  simulation.advanceTo(time);
  return simulation.field("f");
}

/** A field at the end of a run. */
export function freshRun(setup, field) {
  const simulation = new Simulation(setup);
  simulation.advanceTo(simulation.endTime);
  return simulation.field(field);
}

export function programmeOf(setup, more = {}) {
  return { setups: [setup], endTime: solver.describe(setup).setup.endTime, request: { fields: ["f"] }, ...more };
}

export function nextTask() {
  return new Promise((resolve) => setImmediate(resolve));
}

function portTo(service) {
  const { port1, port2 } = new MessageChannel();
  expose(port2, service);
  return port1;
}

/** A player on the real solver, with its workers on this thread and a clock that only repaints and `cost` move. */
class Rig {
  now = 0;
  cores = 1;
  /** The milliseconds that a unit of simulated time takes to compute. */
  cost = 0;
  /** The runs that were opened, the methods that were called on them, and the times that were drawn. */
  runs = [];
  calls = [];
  drawn = [];
  recoveries = 0;
  /** Sees each method's name once its call is under way. */
  onCall = () => {};

  player = new Player(
    {
      draw: () => this.drawn.push(this.player.time),
      update() {},
      recovered: () => this.recoveries++,
    },
    {
      openRun: (...values) => this.open(...values),
      now: () => this.now,
      repaint: () => {
        this.now += 20;
        return nextTask();
      },
    },
  );

  async open(setup, signal, spread, state) {
    const remote = new Remote(portTo(new Runner()));
    signal.addEventListener("abort", () => remote.close(signal.reason));
    const helpers = Math.min(await remote.call("open", setup, state), spread ? this.cores : 1) - 1;
    if (helpers) await remote.call("spread", ...Array.from({ length: helpers }, () => portTo(new BandService())));
    let time = 0;
    const call = async (method, ...values) => {
      const answer = remote.call(method, ...values);
      this.calls.push(method);
      this.onCall(method);
      const value = await answer;
      if (method === "advance") {
        this.now += this.cost * Math.abs(value.time - time);
        time = value.time;
      }
      return value;
    };
    this.runs.push({ remote, signal, bands: helpers + 1 });
    return { run: { call }, banded: helpers > 0 };
  }

  /** Does `act` once, while the next call of `method` is under way. */
  during(method, act) {
    this.onCall = (called) => {
      if (called !== method) return;
      this.onCall = () => {};
      queueMicrotask(act);
    };
  }

  async until(holds) {
    const deadline = Date.now() + 60_000;
    while (!holds() && Date.now() < deadline) await nextTask();
    expect(holds(), `${holds}, with the status ${this.player.status}`).toBe(true);
  }

  reaches(status) {
    return this.until(() => this.player.status === status);
  }

  get shown() {
    return { time: this.player.time, f: this.player.frames[0].fields.f };
  }

  /** The state in the file that the player saves. */
  async saved() {
    const file = Simulation.resume(await this.player.export(0, "npz"));
    return { time: file.time, f: file.field("f") };
  }
}

export const test = base.extend({
  rig: async ({ browserName: _ }, use) => {
    const rig = new Rig();
    await use(rig);
    rig.player.dispose();
  },
});
