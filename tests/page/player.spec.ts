import { WorkerLost } from "../../www/worker/remote.ts";
import { expect, freshField, nextTask, programmeOf, Simulation, test } from "./support.ts";

const LINE = { problem: "sod", cells: 50 };
/** Large enough for two bands and for the cache, and cheap. */
const PLANE = { problem: "circular-perturbation", cells: 128, scheme: "cp", order: 3, timeStep: 0.01, endTime: 0.7 };

async function pausedAt(rig, setup, time) {
  rig.player.load(programmeOf(setup), time, false);
  await rig.until(() => ["ready", "finished"].includes(rig.player.status));
}

test.describe("pacing", () => {
  for (const speed of [1, 4]) {
    test(`a small run at speed ${speed} takes ${4 / speed} s, and only goes forwards`, async ({ rig }) => {
      rig.player.pace.speed = speed;
      rig.player.load(programmeOf(LINE), 0, true);
      await rig.reaches("finished");
      expect(Math.abs(rig.now - 4000 / speed)).toBeLessThan(100);
      expect(rig.drawn.length).toBeGreaterThan(150 / speed);
      expect(rig.drawn).toEqual(rig.drawn.toSorted((a, b) => a - b));
      expect(rig.shown).toEqual({ time: 5, f: freshField(LINE, 5) });
    });
  }

  test("a run that cannot keep up waits for no repaint, and tells its progress", async ({ rig }) => {
    rig.cost = 10_000;
    rig.player.load(programmeOf(LINE), 0, true);
    await rig.until(() => rig.player.progress > 0);
    await rig.reaches("finished");
    expect(rig.now - 5 * rig.cost).toBeLessThan(100);
    expect(rig.player.progress).toBeUndefined();
  });

  test("a loop rests at the end, and starts again", async ({ rig }) => {
    Object.assign(rig.player.pace, { speed: 20, looping: true });
    rig.player.load(programmeOf(LINE), 0, true);
    await rig.until(() => rig.player.time === 5);
    const ended = rig.now;
    await rig.until(() => rig.player.time < 5);
    expect(Math.abs(rig.now - ended - 600)).toBeLessThan(100);
    rig.player.pace.looping = false;
    await rig.reaches("finished");
  });

  test("a suspended player opens nothing, computes nothing, and does not make up for lost time", async ({ rig }) => {
    const idle = async () => {
      for (let task = 0; task < 50; task++) await nextTask();
    };
    rig.player.suspend(true);
    rig.player.load(programmeOf(LINE), 0, true);
    await idle();
    expect([rig.player.status, rig.runs]).toEqual(["loading", []]);
    rig.player.suspend(false);
    await rig.until(() => rig.player.time > 1);
    rig.player.suspend(true);
    const [calls, drawn] = [rig.calls.length, rig.drawn.length];
    rig.now += 60_000;
    await idle();
    expect([rig.calls.length, rig.drawn.length]).toEqual([calls, drawn]);
    rig.player.suspend(false);
    await rig.until(() => rig.drawn.length > drawn + 2);
    expect(rig.player.time).toBeLessThan(1.5);
  });
});

test.describe("seeking", () => {
  test("seeks land exactly in both directions, and within the run", async ({ rig }) => {
    await pausedAt(rig, LINE, 2);
    for (const [asked, time] of [
      [3.3, 3.3],
      [0.7, 0.7],
      [-1, 0],
      [9, 5],
    ]) {
      rig.player.seek(asked);
      await rig.reaches(time === 5 ? "finished" : "ready");
      expect(rig.shown).toEqual({ time, f: freshField(LINE, time) });
    }
    expect(rig.runs).toHaveLength(1);
  });

  test("the latest seek wins, and quick steps add up", async ({ rig }) => {
    const setup = { ...LINE, timeStep: 0.0625 };
    await pausedAt(rig, setup, 0);
    rig.during("advance", () => rig.player.seek(1));
    rig.player.seek(4);
    await rig.reaches("ready");
    expect(rig.player.time).toBe(1);
    rig.player.step();
    rig.player.step();
    await rig.reaches("ready");
    expect(rig.player.frames[0]).toMatchObject({ time: 1.125, steps: 18 });
  });

  test("a pause ends an endless seek where it has got to", async ({ rig }) => {
    rig.player.load(programmeOf({ ...LINE, timeStep: 1e-12 }), 5, false);
    await rig.until(() => rig.player.progress > 0 && rig.drawn.length > 0);
    const { progress } = rig.player;
    rig.player.pause();
    await rig.reaches("ready");
    expect(rig.player.time).toBeCloseTo(progress, 15);
  });

  test("a saved state goes on from its time, which Reset returns to", async ({ rig }) => {
    const first = new Simulation(LINE);
    first.advanceTo(2);
    rig.player.load(programmeOf(LINE, { saved: { time: 2, state: first.export("npz") } }), 5, false);
    await rig.reaches("finished");
    rig.player.reset();
    await rig.reaches("ready");
    expect(rig.shown).toEqual({ time: 2, f: first.field("f") });
  });
});

test.describe("the cache and the workers", () => {
  for (const cores of [1, 2]) {
    test(`a plane on ${cores} cores is scrubbed without computing, and saves what it shows`, async ({ rig }) => {
      const { player } = rig;
      rig.cores = cores;
      await pausedAt(rig, PLANE, 0.7);
      expect(rig.runs.map(({ bands }) => bands)).toEqual([cores]);
      const calls = rig.calls.length;
      for (const time of [0.56, 0, 0.7, 0.14]) {
        player.scrub(time);
        expect(player.status).toBe(time === 0.7 ? "finished" : "ready");
        expect(Math.abs(player.time - time)).toBeLessThan(0.021);
        await nextTask();
      }
      expect(rig.calls).toHaveLength(calls);
      const before = rig.shown;
      expect(await rig.saved()).toEqual(before);

      player.scrub(before.time + 0.001, true);
      expect(player.time).toBeGreaterThan(before.time);
      player.seek(0.025);
      await rig.reaches("ready");
      expect(rig.shown).toEqual({ time: 0.025, f: freshField(PLANE, 0.025) });
      expect(rig.runs.at(-1).bands).toBe(1);
      player.scrub(0.7);
      expect([player.time, player.status]).toEqual([0.7, "finished"]);

      const computed = rig.calls.length;
      player.play();
      expect(player.time).toBe(0);
      await rig.reaches("finished");
      expect(rig.calls).toHaveLength(computed);
    });
  }

  test("the number of bands changes no bit of the vector model", async ({ rig }) => {
    const files = [];
    for (const cores of [1, 2, 3]) {
      rig.cores = cores;
      await pausedAt(rig, { problem: "meeting-fronts", cells: [180, 150], endTime: 0.1 }, 0.1);
      files.push(Buffer.from(await rig.player.export(0, "npz")));
    }
    expect(rig.runs.map(({ bands }) => bands)).toEqual([1, 2, 3]);
    expect(files.map((file) => file.equals(files[0]))).toEqual([true, true, true]);
  });

  test("bands cannot be amended until the run is kept whole", async ({ rig }) => {
    rig.cores = 2;
    await pausedAt(rig, PLANE, 0);
    expect(rig.player.amend([PLANE], 0.7)).toBe(false);
    rig.player.keepWhole(true);
    await rig.until(() => rig.calls.at(-1) === "frame" && rig.runs.length === 2);
    expect(rig.runs.map(({ bands, signal }) => [bands, signal.aborted])).toEqual([
      [2, true],
      [1, false],
    ]);
    expect(rig.player.amend([PLANE], 0.7)).toBe(true);
  });
});

test.describe("cancelling", () => {
  for (const method of ["forecast", "advance", "frame"]) {
    test(`a load during ${method} frees the old run, and draws none of its frames`, async ({ rig }) => {
      const other = { ...LINE, alpha: 2 };
      rig.during(method, () => rig.player.load(programmeOf(other), 1, false));
      await pausedAt(rig, LINE, 2);
      expect(rig.runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
      expect(rig.drawn).toEqual([1]);
      expect(rig.shown.f).toEqual(freshField(other, 1));
    });
  }

  test("a jump to a cached frame is not undone by the frame that was being computed", async ({ rig }) => {
    await pausedAt(rig, PLANE, 0.1);
    rig.during("frame", () => rig.player.scrub(0));
    rig.player.seek(0.11);
    await rig.reaches("ready");
    expect((await rig.saved()).time).toBe(0);
    expect(rig.drawn).not.toContain(0.11);
  });

  test("a frame that was asked for before the request changed is read again", async ({ rig }) => {
    rig.during("frame", () => rig.player.ask({ fields: ["g"] }));
    await pausedAt(rig, LINE, 2);
    expect(Object.keys(rig.player.frames[0].fields)).toEqual(["g"]);
    expect(rig.drawn).toEqual([2]);
  });

  test("a stroke during a read goes on in the same run, and is in the next frame", async ({ rig }) => {
    const painted = { ...LINE, strokes: [{ add: "f", radius: 2, path: [[0.5, 0]] }] };
    await pausedAt(rig, LINE, 0);
    rig.during("frame", () => rig.player.amend([painted], 5));
    rig.player.seek(1);
    await rig.reaches("ready");
    expect(rig.shown).toEqual({ time: 1, f: freshField(painted, 1) });
    expect([rig.runs.length, rig.drawn]).toEqual([1, [0, 1]]);
  });

  test("saving fails if the run changes or is closed first", async ({ rig }) => {
    for (const change of [() => rig.player.load(programmeOf(LINE), 1, false), () => rig.player.dispose()]) {
      rig.player.load(programmeOf(LINE), 2, false);
      const saving = rig.saved();
      change();
      await expect(saving).rejects.toThrow("The run changed before it could be saved.");
    }
  });
});

test("a run survives the loss of one worker, and after the second it waits for Replay", async ({ rig }) => {
  const lose = () => rig.runs.at(-1).remote.close(new WorkerLost());
  rig.player.load(programmeOf(LINE), 0, true);
  await rig.until(() => rig.player.time > 1);
  lose();
  await rig.until(() => rig.player.time > 2);
  expect(rig.recoveries).toBe(1);
  expect(rig.drawn).toEqual(rig.drawn.toSorted((a, b) => a - b));
  lose();
  await rig.reaches("error");
  await expect(rig.saved()).rejects.toThrow("The solver stopped unexpectedly");
  rig.player.play();
  await rig.reaches("finished");
});
