import { FrameCache, spacingFor } from "../../www/engine/player/cache.ts";
import { Clock } from "../../www/engine/player/clock.ts";
import { Layout } from "../../www/engine/player/layout.ts";
import { lags, Pacer } from "../../www/engine/player/pacing.ts";
import { Playhead } from "../../www/engine/player/playhead.ts";
import { nextStop, wantsPreview } from "../../www/engine/player/seeking.ts";
import { expect, test } from "./support.ts";

const PROGRAMME = { setups: [{ problem: "circular-perturbation" }], endTime: 1, request: { fields: [] } };
const exactly = (time) => ({ time, exact: true });
const about = (time) => ({ time, exact: false });

/** One frame with four fields on a square grid. The arrays are only their lengths. */
function framesAt(time, side = 400) {
  const fields = Object.fromEntries([..."fbgq"].map((id) => [id, { length: side * side }]));
  return [{ time, stepSize: 1e-3, rows: side, x: { length: side }, fields, weights: [] }];
}

function playheadAt(time, more = {}) {
  return Object.assign(new Playhead(), { programme: PROGRAMME, frames: framesAt(time), ...more });
}

test.describe("the pacer", () => {
  test("adds up short ticks while one frame stands, and starts afresh after a jump", () => {
    const pacer = new Pacer(0, 0);
    pacer.arrive(pacer.tick(500, 0, 8, 1).due, 0);
    expect(pacer.tick(1000, 0, 8, 1).due).toBe(2);
    expect(pacer.tick(1500, 5, 8, 2).due).toBe(7);
    expect(pacer.tick(9000, 5, 8, 1).due).toBe(8);
    expect(pacer.tick(9500, 5, 8).due).toBe(5);
  });

  test("lets the stride grow fourfold at most, up to what twenty drawings cost, or the next cached frame", () => {
    const strideAfter = (costs, gap?) => {
      const pacer = new Pacer(0, 0);
      const tick = pacer.tick(4000, 0, 100, 1);
      expect(lags(tick, pacer.goal(tick, 1), costs)).toBe(true);
      pacer.arrive(1, 1);
      pacer.adapt(tick, costs, gap);
      return pacer.goal(pacer.tick(8000, 1, 100, 1), 0) - 1;
    };
    expect(strideAfter({ compute: 1, display: 10 })).toBe(4);
    expect(strideAfter({ compute: 100, display: 10 })).toBeCloseTo(2, 2);
    expect(strideAfter({ compute: 100, display: 0 })).toBeCloseTo(0.25, 2);
    expect(strideAfter({ compute: 100, display: 10, draw: 5 }, 1.5)).toBeCloseTo(1.5, 2);
    expect(strideAfter({ compute: 100, display: 10, draw: 5 }, 0.1)).toBeCloseTo(1, 2);
    expect(strideAfter({ compute: 100, display: 10, draw: 5 }, 3)).toBeCloseTo(2, 2);
  });
});

test("the clock leaves out its suspensions, and wakes or rejects all who wait", async () => {
  let time = 10;
  const clock = new Clock(() => time);
  clock.suspend(true);
  time = 110;
  const [kept, dropped] = [new AbortController(), new AbortController()];
  const waits = [kept, kept, dropped].map(({ signal }) => clock.running(signal));
  dropped.abort(new Error("Dropped"));
  await expect(waits.pop()).rejects.toThrow("Dropped");
  clock.suspend(false);
  await Promise.all(waits);
  time = 115;
  expect(clock.now()).toBe(15);
});

test.describe("the cache", () => {
  const caches = [];
  test.afterEach(() => {
    for (const cache of caches.splice(0)) cache.invalidate();
  });

  function cacheOf(times, side) {
    const cache = new FrameCache();
    caches.push(cache);
    cache.spacing = spacingFor(framesAt(0, side), PROGRAMME, false);
    for (const time of times) cache.add(framesAt(time, side));
    return cache;
  }
  const found = (cache, target) => cache.find(target)?.[0].time;
  const everyThousandth = Array.from({ length: 1001 }, (_, n) => n / 1000);
  const kept = (cache) => everyThousandth.filter((time) => cache.find(exactly(time)));

  test("is only for slow or banded runs", () => {
    expect(spacingFor(framesAt(0, 30), PROGRAMME, false)).toBeUndefined();
    expect(spacingFor(framesAt(0, 30), PROGRAMME, true)).toBeDefined();
    expect(spacingFor(framesAt(0, 30), { ...PROGRAMME, setups: [{ problem: "three-craters" }] }, false).gap).toBe(
      1 / 60,
    );
  });

  test("holds 241 small frames or 52 large ones, with both ends", () => {
    for (const [side, count] of [
      [40, 241],
      [400, 52],
    ]) {
      const cache = cacheOf(everyThousandth, side);
      const times = kept(cache);
      expect([times.length, times[0], times.at(-1)]).toEqual([count, 0, 1]);
      cache.invalidate();
    }
  });

  test("gives a near frame only where the run has been, and never in place of an exact one", () => {
    const cache = cacheOf([0, 0.02, 0.04, 0.06]);
    expect([about(0.025), exactly(0.025), exactly(0.04), about(0.07), about(1)].map((t) => found(cache, t))).toEqual([
      0.02,
      undefined,
      0.04,
      undefined,
      undefined,
    ]);
    expect(cache.near(0.021, 0.02)[0].time).toBe(0.04);
    expect(nextStop(cache, 0.03, 0)).toBe(0.03);
    expect(nextStop(cache, 0.5, 0.06)).toBe(0.06 + cache.spacing.gap);
    expect(nextStop(new FrameCache(), 0.5, 0.06)).toBe(0.5);
  });

  test("makes room by emptying the cache that was added to longest ago", () => {
    const [oldest, newer] = [cacheOf([0, 0.5, 1]), cacheOf([0, 1])];
    const latest = cacheOf(everyThousandth.slice(0, 940));
    expect([oldest, newer, latest].map((cache) => kept(cache).length)).toEqual([0, 2, 49]);
  });

  test("aborts its signal when it is invalidated", () => {
    const cache = cacheOf([0]);
    const { signal } = cache;
    cache.invalidate();
    expect([signal.aborted, cache.signal.aborted, found(cache, exactly(0))]).toEqual([true, false, undefined]);
  });
});

test.describe("the layout", () => {
  test("spreads a single run, unless it must land between two steps or stay whole", () => {
    const spreads = (playhead, layout) => Object.assign(new Layout(playheadAt(0.2, playhead)), layout).maySpread;
    for (const target of [about(0.5), exactly(0), exactly(0.2), exactly(1)]) expect(spreads({ target })).toBe(true);
    expect(spreads({ target: exactly(0.5) })).toBe(false);
    expect(spreads({ target: exactly(0.5), stepped: 0.5 })).toBe(true);
    expect(spreads({ target: exactly(0.2), outdated: true })).toBe(false);
    expect(spreads({ programme: { ...PROGRAMME, setups: [{}, {}] } })).toBe(false);
    expect(spreads({ programme: { ...PROGRAMME, saved: { time: 0.3 } } })).toBe(false);
    expect([spreads({}, { whole: true }), spreads({}, { banded: false })]).toEqual([false, false]);
  });

  test("reopens only bands, and only for a time that they have passed or cannot land on", () => {
    const layout = new Layout(playheadAt(0.2));
    const targets = [about(0.9), about(0.49), about(0.4), exactly(0.2), exactly(0.9)];
    const reopens = () => targets.map((target) => layout.mustReopen(target, 0.5, 0.01));
    expect(reopens()).not.toContain(true);
    layout.banded = true;
    expect(reopens()).toEqual([false, false, true, true, true]);
  });
});

test("a seek shows frames on the way, but not in a glide, nor while it computes again what is shown", () => {
  const previews = (more, time = 0.9, simultaneous = true) =>
    wantsPreview(playheadAt(0.2, { target: exactly(time), ...more }), time, simultaneous);
  expect([previews(), previews({ outdated: true }, 0.2, false)]).toEqual([true, true]);
  expect(previews({ outdated: true, programme: { ...PROGRAMME, follows: "glide" } })).toBe(false);
  expect([previews({}, 0.2), previews({}, 0.9, false), previews({ target: undefined })]).not.toContain(true);
});
