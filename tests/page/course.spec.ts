/** Checks what the course says of its figures and in its answers, on the setups that its Markdown holds. */

import {
  amplification,
  Characteristics,
  exactAt,
  growthRates,
  limiterCurve,
  publishedErrors,
  riemannLoci,
  solveRiemann,
  wenoStencils,
} from "../../pkg/bindings.js";
import { PARTS } from "../../www/views/view.ts";
import {
  at,
  between,
  bottom,
  distance,
  FIGURES,
  figure,
  front,
  rises,
  run,
  runs,
  setups,
  study,
  sum,
  TEXTS,
  top,
  variation,
  width,
  within,
} from "./course.ts";
import { expect, test } from "./support.ts";

const checked = new Set();

/** `words` are quoted from the text, so that it cannot come to say something else. */
function claim(name, words, check) {
  checked.add(name);
  test(`${name}: ${words}`, () => {
    expect(TEXTS[name]).toContain(words);
    check();
  });
}

function near(value, expected, tolerance) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Each of the values is greater than the one before. */
function ascending(...values) {
  expect(bottom(rises(values)), String(values)).toBeGreaterThan(0);
}

function bounded(values) {
  ascending(-1e-12, bottom(values), top(values), 1 + 1e-12);
}

const u = (run) => run.field("u");
const G = 9.81;
const lastRatio = (errors) => errors.at(-2) / errors.at(-1);
const wavesOf = (number, changes) => solveRiemann(setups(number, changes)[0]).waves;
const kindsOf = (waves) => waves.map(({ kind }) => kind);
/** The families across whose waves a quantity jumps. */
const jumpsOf = (waves, of) =>
  waves.flatMap(({ family, sides: [a, b] }) => (Math.abs(of(a) - of(b)) > 1e-9 ? family : []));
/** The steepest slope of the exact solution. It has no bound once the wave has broken. */
function steepest(setup, time) {
  const x = Array.from({ length: 401 }, (_, i) => Math.PI + time / 2 + (i - 200.5) * 1e-4);
  return -bottom(rises(exactAt(setup, "u", x, time))) / 1e-4;
}

/** What a figure draws in the plane of x and t. */
function diagramOf(number) {
  const tracer = new Characteristics(setups(number)[0], 1);
  while (!tracer.advance(1000));
  return tracer.diagram();
}

test("every figure and every answer of the course has a claim here", () => {
  expect([...checked].sort()).toEqual(Object.keys(TEXTS).sort());
});

test("the figures ask only for controls that the element has", () => {
  expect(PARTS).toEqual(expect.arrayContaining(FIGURES.flatMap(({ controls }) => controls?.split(" ") ?? [])));
});

claim("figure 1.1", "the crowd moves to the left, and its back steepens into a jump", () => {
  const [start, end] = [run(setups("1.1")[0], 0), ...runs("1.1")];
  const crest = (run) => run.x()[u(run).indexOf(top(u(run)))];
  ascending(front(end, "u"), crest(end), crest(start) - 1);
  ascending(2 * top(rises(u(start))), top(rises(u(end))));
  ascending(0, bottom(u(end)), top(u(end)), 1);
  near(sum(u(end)), sum(u(start)), 1e-10);
});
claim("figure 1.2", "first meet at t = 1", () => {
  const [setup] = setups("1.2");
  near(steepest(setup, 0.9), 10, 0.01);
  ascending(1000, steepest(setup, 1.01));
  const end = run(setup);
  const shock = front(end, "u");
  near(shock, Math.PI + end.time / 2, width(end));
  ascending(at(end, "lambda1", shock + 0.2), 0.5, at(end, "lambda1", shock - 0.2));
  const { curves, shocks } = diagramOf("1.2");
  near(shocks[0][0][1], 1, 0.15);
  const ended = curves.map((points) => points.at(-1)).filter(([x, t]) => t < end.time && 1 < x && x < 6);
  ascending(5, ended.length);
  for (const [x, t] of ended) near(x, Math.PI + t / 2, 0.1);
});
claim("figure 1.3", "has the slope 1/2, and that is the speed of the shock", () => {
  expect(wavesOf("1.3")).toMatchObject([{ kind: "shock", speeds: [0.5, 0.5] }]);
  expect(kindsOf(wavesOf("1.3", { initial: { left: [1], right: [1.2] } }))).toEqual(["rarefaction"]);
});
claim("figure 1.4", "leaves at the speed 1, and the news travels back through the queue just as fast", () => {
  expect(wavesOf("1.4")).toMatchObject([{ kind: "rarefaction", speeds: [-1, 1] }]);
  expect(diagramOf("1.4").shocks).toEqual([]);
  const [end] = runs("1.4");
  for (const x of [-0.4, 0.4]) near(at(end, "lambda1", x), x / end.time, 0.01);
});
claim("figure 1.5", "At t = 2 the queue has grown back to x = -1/2", () => {
  const [end] = runs("1.5");
  expect(end.time).toBe(2);
  near(front(end, "u"), -0.5, width(end));
});
claim("answer 1.1", "backwards at the speed 1/4", () => {
  const [{ speeds, sides }] = wavesOf("1.5");
  expect(sides.flatMap((state) => state.slice(0, 2))).toEqual([1 / 4, 3 / 16, 1, 0]);
  expect(speeds).toEqual([-0.25, -0.25]);
});
claim("answer 1.2", "the density there is 1/2 and the flux is 1/4", () => {
  const [end] = runs("1.4");
  near(at(end, "u", 0), 0.5, 1e-3);
  near((sum(between(end, "u", 0, 1)) * width(end)) / end.time, 0.25, 0.005);
});
claim("answer 1.3", "It would break at t = 1/2", () => {
  const [setup] = setups("1.2", { initial: { u: "1/2 + 2*sin(x)" } });
  near(steepest(setup, 0.45), 20, 0.02);
  ascending(1000, steepest(setup, 0.505));
});

claim("figure 2.1", "over two or three cells, and moves it at the right speed", () => {
  const [end] = runs("2.1");
  expect([2, 3]).toContain(within(u(end), 0.1, 1));
  near(front(end, "u"), 0.55 * end.time, width(end));
});
claim("figure 2.2", "should reach x = 0.55. The nonconservative scheme leaves it short of 0.4", () => {
  for (const changes of [{}, { cells: 400 }]) {
    const [right, wrong] = runs("2.2", changes);
    near(front(right, "u"), 0.55, width(right));
    ascending(0.25, front(wrong, "u"), 0.4);
    ascending(within(u(wrong), 0.1, 1), 6);
  }
});
claim("figure 2.3", "keeps the jump exactly as it was. With the fix it opens the fan", () => {
  const [godunov, fixed, unfixed] = runs("2.3");
  expect(u(unfixed)).toEqual(unfixed.x().map(Math.sign));
  for (const opened of [godunov, fixed]) ascending(opened.errors("u").linf, 0.15);
});
claim("figure 2.4", "until it breaks at t = 1. Then the total falls, and all of the loss is at the shock", () => {
  const [setup] = setups("2.4");
  const [start, smooth, broken, end] = [0, 0.9, 1.5, undefined].map((time) => run(setup, time));
  const total = (run) => run.diagnostics().entropy / start.diagnostics().entropy;
  near(total(smooth), 1, 1e-4);
  ascending(total(end), total(broken), 0.98);
  const shock = front(end, "u");
  near(sum(between(end, "production", shock - 0.15, shock + 0.15)) / sum(end.field("production")), 1, 0.01);
  const production = run({ ...setup, entropyStable: true }).field("production");
  ascending(top(production), -1e-12 * bottom(production));
});
claim("answer 2.1", "It never moves it", () => {
  const [right, wrong] = runs("2.2", { initial: { left: [1], right: [0] } });
  expect(u(wrong)).toEqual(wrong.x().map((x) => Number(x < 0)));
  near(front(right, "u"), right.time / 2, width(right));
});
claim("answer 2.2", "gives the same result as Godunov's method", () => {
  const [godunov, ...roes] = runs("2.3", { initial: { left: [0.2], right: [1] } });
  for (const roe of roes) near(distance(u(roe), u(godunov)), 0, 1e-12);
});
claim("answer 2.3", "it destroys 2/3 in unit time", () => {
  const [end] = runs("2.1", { initial: { left: [1], right: [-1] } });
  near(sum(end.field("production")) * width(end), -2 / 3, 1e-9);
});

claim("figure 3.1", "Lax–Friedrichs smears them more. Lax–Wendroff keeps them steeper, but it _rings_", () => {
  const [upwind, friedrichs, wendroff] = runs("3.1");
  for (const { setup } of [upwind, friedrichs, wendroff]) expect(setup.cfl).toBe(0.8);
  ascending(...[wendroff, upwind, friedrichs].map((run) => within(u(run), 0.1, 0.9)));
  bounded([...u(upwind), ...u(friedrichs)]);
  ascending(bottom(between(wendroff, "u", 0.1, 0.25)), -0.1);
  ascending(1.1, top(between(wendroff, "u", 0.45, 0.6)));
});
claim("figure 3.2", "are of first order, and Lax–Wendroff is of second order", () => {
  expect(study("3.2", "u").map((errors) => Math.log2(lastRatio(errors)).toFixed(1))).toEqual(["1.0", "1.0", "2.0"]);
});
claim("figure 3.3", "With \\nu = 1.1, ten steps raise a zigzag that is already higher than the square", () => {
  const [smeared, exact, unstable] = runs("3.3");
  bounded(u(smeared));
  ascending(10, within(u(smeared), 0, 1));
  near(exact.errors("u").linf, 0, 1e-12);
  expect([exact.setup.cfl, unstable.setup.cfl, unstable.steps]).toEqual([1, 1.1, 10]);
  ascending(1, top(rises(u(unstable))));
});
claim("figure 3.4", "damps long waves the least, but moves waves of middling length too slowly", () => {
  const angles = [0.3, 1, 1.5, Math.PI];
  const [upwind, friedrichs, wendroff] = setups("3.4").map((setup) => amplification(setup, angles));
  for (const k of [0, 1]) ascending(...[friedrichs, upwind, wendroff].map(({ modulus }) => modulus[k]), 1);
  ascending(wendroff.phase[2], wendroff.phase[1], 0.97);
  near(friedrichs.modulus[3], 1, 1e-12);
  // The chapter's formula for g, with each scheme's d.
  for (const [{ modulus }, d] of [
    [upwind, 0.8],
    [friedrichs, 1],
    [wendroff, 0.64],
  ])
    near(
      distance(
        modulus,
        angles.map((a) => Math.hypot(1 - d * (1 - Math.cos(a)), 0.8 * Math.sin(a))),
      ),
      0,
      1e-9,
    );
});
claim("answer 3.1", "only half as wide", () => {
  const [coarse, fine] = [runs("3.1"), runs("3.1", { cells: 400 })];
  const slopes = ([upwind]) => within(u(upwind), 0, 1) * width(upwind);
  near(slopes(fine) / slopes(coarse), 0.5, 0.05);
  ascending(top(u(coarse[2])), top(u(fine[2])));
  const lag = ([, , run]) => 0.6 - run.x()[u(run).indexOf(top(u(run)))];
  ascending(0, lag(fine), lag(coarse) / 2);
});
claim("answer 3.2", "the square has lost more than a quarter of its height", () => {
  ascending(top(u(runs("3.1", { cfl: 0.2 })[1])), 0.75, 0.98, top(u(runs("3.1")[1])));
});
claim("answer 3.3", "grows by a fifth in every step, so a finer grid, which takes more steps, is worse", () => {
  const setup = setups("3.3")[2];
  near(amplification(setup, [Math.PI]).modulus[0], 1.2, 1e-12);
  ascending(2 * top(u(run(setup))), top(u(run({ ...setup, cells: 200 }))));
});

claim("figure 4.1", "once, and that has become a new crest and a new trough", () => {
  const start = run(setups("4.1")[0], 0);
  const { left } = start.reconstruction("u");
  expect([bottom(left), top(left)]).toEqual([-0.5, 1.5]);
  start.step();
  expect([bottom(u(start)), top(u(start))]).toEqual([-0.125, 1.125]);
});
claim(
  "figure 4.2",
  "no line reaches beyond the values of its neighbours, and the solution stays between 0 and 1",
  () => {
    const simulation = run(setups("4.2")[0], 0);
    while (simulation.step()) {
      const [values, { left, right }] = [u(simulation), simulation.reconstruction("u")];
      const beyond = (end, i, next) => (end - values[i]) * (end - values.at(next % values.length));
      ascending(top(values.map((_, i) => Math.max(beyond(left[i], i, i - 1), beyond(right[i], i, i + 1)))), 1e-15);
      ascending(0.1, distance(left, right));
      bounded(values);
    }
    ascending(4, simulation.steps);
  },
);
claim("figure 4.3", "None of the three rings. Minmod rounds the corners the most, and superbee the least", () => {
  const fields = runs("4.3").map(u);
  for (const values of fields) ascending(variation(values), 2 + 1e-12);
  ascending(...fields.map((values) => within(values, 0, 1)).reverse());
});

const RATIOS = Array.from({ length: 81 }, (_, k) => k / 10 - 2);
function isWithinRegion(limiter) {
  const [lower, upper] = ["minmod", "superbee"].map((edge) => limiterCurve(edge, RATIOS));
  return limiterCurve(limiter, RATIOS).every((phi, k) => lower[k] - 1e-12 <= phi && phi <= upper[k] + 1e-12);
}
/** Figure 4.4 with the limiter that a task tells the reader to type. */
function typed(task, changes) {
  return runs("4.4", { limiter: /ype (?:the limiter )?`(.+?)`/.exec(TEXTS[`answer 4.${task}`])[1], ...changes })[0];
}

claim("figure 4.4", "stays within the region, and the square wave does not ring", () => {
  expect(isWithinRegion(setups("4.4")[0].limiter)).toBe(true);
  ascending(variation(u(runs("4.4")[0])), 2 + 1e-12);
});
claim("figure 4.5", "minmod wears the crests down, and superbee squares them off", () => {
  const [minmod, superbee] = runs("4.5");
  const high = (values) => values.filter((value) => value > 0.95 * top(values)).length;
  ascending(top(u(minmod)), 0.85, top(u(superbee)));
  ascending(1.4 * high(superbee.exact("u")), high(u(superbee)));
});
claim("answer 4.1", "the ripples run ahead of the jumps", () => {
  const end = typed(1);
  ascending(1.1, top(between(end, "u", 0.25, 0.4)));
  ascending(bottom(between(end, "u", 0.6, 0.75)), -0.1);
  ascending(-0.01, bottom(between(end, "u", 0.1, 0.25)));
});
claim("answer 4.2", "This is van Leer's limiter, a smooth curve that stays within the region", () => {
  expect(isWithinRegion(typed(2).setup.limiter)).toBe(true);
  near(distance(u(typed(2)), u(runs("4.4", { limiter: "van-leer" })[0])), 0, 1e-12);
});
claim("answer 4.3", "With \\nu = 0.8 it does: the square overshoots", () => {
  expect(isWithinRegion(typed(3).setup.limiter)).toBe(false);
  ascending(1.02, top(u(typed(3))));
  bounded(u(typed(3, { cfl: 0.4 })));
});

claim(
  "figure 5.1",
  "A fan runs back into the deep water, and a shock runs forward. Between them the depth is 1.85",
  () => {
    const waves = wavesOf("5.1");
    expect(kindsOf(waves)).toEqual(["rarefaction", "shock"]);
    ascending(...waves[0].speeds, 0, waves[1].speeds[0]);
    near(at(runs("5.1")[0], "h", 1), 1.85, 0.005);
  },
);
claim("figure 5.2", "lies on the integral curve of L, and on the Hugoniot locus of R", () => {
  const [[[hL, uL], [h, v]], [, [hR, uR]]] = wavesOf("5.2").map(({ sides }) => sides);
  near(v + 2 * Math.sqrt(G * h), uL + 2 * Math.sqrt(G * hL), 1e-9);
  near(v, uR + (h - hR) * Math.sqrt((G / 2) * (1 / h + 1 / hR)), 1e-9);
  ascending(hR, h, hL);
  // Of each curve through L, the admissible half is deeper for a shock, and shallower for a fan.
  const loci = riemannLoci(setups("5.2")[0]).filter(({ family, base }) => family === 1 && base[0] === hL);
  const halves = loci.map(({ kind, admissible, states }) => [kind, admissible, states.at(-1)[0] > hL].join());
  expect(halves.sort()).toEqual([
    "rarefaction,false,true",
    "rarefaction,true,false",
    "shock,false,false",
    "shock,true,true",
  ]);
});
claim("figure 5.3", "stays at 4/9. The computed one is close to it, and is nowhere negative", () => {
  const [setup] = setups("5.3");
  const simulation = run(setup, 0);
  let least = 0;
  while (simulation.step()) least = Math.min(least, bottom(simulation.field("h")));
  expect(least).toBe(0);
  for (const time of [0.1, 1]) near(exactAt(setup, "h", [0], time)[0], 4 / 9, 1e-12);
  near(at(simulation, "h", 0), 4 / 9, 0.01);
});
claim("figure 5.4", "At the speed 8, the two fans leave dry ground between them", () => {
  const [end] = runs("5.4");
  expect(end.setup.initial).toEqual({ left: [1, -8], right: [1, 8] });
  near(at(end, "h", 0), 0, 0.005);
});
claim("answer 5.1", "two shocks, and the water between them is at rest, with the depth 1.72", () => {
  const waves = wavesOf("5.2", { initial: { left: [1, 2], right: [1, -2] } });
  expect(kindsOf(waves)).toEqual(["shock", "shock"]);
  near(distance(waves[0].sides[1].slice(0, 2), [1.72, 0]), 0, 0.005);
});
claim("answer 5.2", "= 6.26 or more", () => {
  const depth = (v) => wavesOf("5.2", { initial: { left: [1, -v], right: [1, v] } })[0].sides[1][0];
  ascending(0, depth(6.255));
  expect(depth(6.265)).toBe(0);
});
claim("answer 5.3", "the speed is 6.26, which is twice", () => {
  near(distance(wavesOf("5.3")[0].speeds, [-3.13, 6.26]), 0, 0.005);
});

/** The cells within the contact and within the shock of Sod's tube. */
function spreads(run) {
  const [, contact, shock] = wavesOf("6.2").map(({ sides }) => sides.map(([rho]) => rho));
  return [within(between(run, "rho", 0.58, 0.78), ...contact), within(between(run, "rho", 0.78, 1), ...shock)];
}

claim("figure 6.1", "The velocity and the pressure do not jump at the contact", () => {
  const waves = wavesOf("6.1");
  expect(kindsOf(waves)).toEqual(["rarefaction", "contact", "shock"]);
  ascending(...waves[0].speeds, 0, waves[1].speeds[0]);
  expect([0, 1, 2].map((k) => jumpsOf(waves, (state) => state[k]))).toEqual([
    [1, 2, 3],
    [1, 3],
    [1, 3],
  ]);
});
claim("figure 6.2", "within a fifth of each other, and all smear the contact more than the shock", () => {
  const all = runs("6.2");
  const errors = all.map((run) => run.errors("rho").l1);
  expect(new Set(errors).size).toBe(4);
  ascending(top(errors), 1.2 * bottom(errors));
  for (const run of all) ascending(...spreads(run).reverse());
});
claim("figure 6.3", "Roe's solver and HLLC keep the contact exactly", () => {
  const [roe, hll, hllc] = runs("6.3");
  for (const exact of [roe, hllc]) near(exact.errors("rho").linf, 0, 1e-13);
  ascending(20, within(hll.field("rho"), 1, 1.4));
});
claim("figure 6.4", "The three curves coincide", () => {
  const [roe, ...others] = runs("6.4").map((run) => run.field("rho"));
  expect(others.map((rho) => distance(rho, roe) < 1e-12)).toEqual([true, true]);
});
claim(
  "answer 6.1",
  "about as many cells as before, so it is a quarter as wide. The contact covers twice as many",
  () => {
    const fine = runs("6.2", { cells: 400 }).map(spreads);
    for (const [k, [contact, shock]] of runs("6.2").map(spreads).entries()) {
      near(fine[k][0] / contact, 2, 0.2);
      near(fine[k][1], shock, 1);
    }
  },
);
claim("answer 6.2", "they smear the contact alike", () => {
  const [, hll, hllc] = runs("6.4");
  ascending(1, bottom(hll.field("mach")));
  ascending(5, within(hllc.field("rho"), 1, 1.4));
  near(hll.errors("rho").l1, hllc.errors("rho").l1, 1e-12);
});

const weightsOf = (...values) => wenoStencils(values).parabolas.map(({ weight }) => weight);

claim("figure 7.1", "A parabola that crosses a jump loses its weight, unless all three do", () => {
  near(distance(weightsOf(0, 0.25, 0.5, 0.75, 1), [1 / 16, 10 / 16, 5 / 16]), 0, 1e-12);
  near(weightsOf(0.2, 0.2, 0.2, 0.2, 1)[2], 0, 1e-6);
  near(weightsOf(0.2, 0.2, 0.2, 1, 1)[0], 1, 1e-6);
});
claim(
  "figure 7.2",
  "rings at both jumps. With the weights of Jiang and Shu it overshoots by less than a thousandth",
  () => {
    const [weno, linear] = runs("7.2");
    ascending(-0.001, bottom(u(weno)), top(u(weno)), 1.001);
    for (const jump of [0.25, 0.6]) ascending(1.05, top(between(linear, "u", jump - 0.1, jump + 0.1)));
  },
);
claim("figure 7.3", "by about 2 for Godunov's method, 4 for MUSCL and 32 for WENO", () => {
  const ratios = study("7.3", "u").map(lastRatio);
  for (const [k, ratio] of [2, 4, 32].entries()) near(ratios[k] / ratio, 1, 0.2);
});
claim("figure 7.4", "first order keeps little, MUSCL much more, and WENO the most", () => {
  const [first, muscl, weno] = runs("7.4").map((run) => variation(between(run, "rho", 0.75, 2.1)));
  ascending(2 * first, muscl, weno);
});
claim("answer 7.1", "The weights are 8%, 50% and 42%", () => {
  expect(weightsOf(0.2, 0.2, 1, 0.2, 0.2).map((weight) => Math.round(100 * weight))).toEqual([8, 50, 42]);
});
claim("answer 7.2", "It needs between 400 and 500", () => {
  const [, muscl, weno] = setups("7.3");
  const error = (setup, cells) => run({ ...setup, cells }).errors("u").l1;
  ascending(error(muscl, 500), error(weno, 80), error(muscl, 400));
});
claim("answer 7.3", "twice the cells do not even halve the L¹ error", () => {
  ascending(1.5, lastRatio([100, 200].map((cells) => runs("7.2", { cells })[0].errors("u").l1)), 2);
});

/** How far q rises above its exact value between waves 2 and 3. */
const overshoot = (run) => top(between(run, "q", 2.2, 4.5)) - wavesOf("8.3")[1].sides[1][3];
const lowerRight = (f, b) => ({ initial: { ...figure("8.2").about.setup.initial, right: [f, b, 2, 2.1] } });

claim("figure 8.1", "The lower film feels the first two, and the upper film the last three", () => {
  const jumps = [0, 1, 2, 3].map((k) => jumpsOf(wavesOf("8.1"), (state) => state[k]));
  expect(jumps).toEqual([
    [1, 2],
    [1, 2],
    [2, 3, 4],
    [2, 3, 4],
  ]);
});
claim("figure 8.2", "The lower shock opens into a fan", () => {
  expect([wavesOf("8.2"), wavesOf("8.2", lowerRight(1.6, 1.6))].map(([, { kind }]) => kind)).toEqual([
    "shock",
    "rarefaction",
  ]);
});
claim("figure 8.3", "CP-WENO overshoots. RI-WENO, which comes next, does not", () => {
  const [cp, ri] = runs("8.3").map(overshoot);
  ascending(0.01, cp);
  ascending(10 * ri, cp);
});
claim("figure 8.4", "Each invariant has one jump", () => {
  const [end] = runs("8.4");
  const levels = (id) => rises(end.exact(id)).filter((rise) => Math.abs(rise) > 1e-9).length;
  expect(figure("8.4").scene.options.fields.split(",").map(levels)).toEqual([1, 1, 1, 3]);
});
claim("figure 8.5", "divides the error by about 32. RI-WENO has the smallest error on each grid", () => {
  const [cp, lcd, ri] = study("8.5", "f");
  for (const errors of [cp, lcd, ri]) near(lastRatio(errors) / 32, 1, 0.2);
  for (const [k, error] of ri.entries()) ascending(error, Math.min(cp[k], lcd[k]));
  near(ri[0] / publishedErrors().find(({ scheme }) => scheme === "ri").l1, 1, 0.02);
});

/** The keys that the slider δ sets. */
const delta = (length) => ({ capillary: length ? length ** -3 : null, peclet: length ? 1 / length : null });

claim("figure 8.6", "The fronts sharpen and the ripples crowd towards them", () => {
  const all = [{}, delta(0.05), delta(0)].map((changes) => runs("8.6", changes)[0]);
  const [limit] = runs("8.1", { cells: all[0].setup.cells });
  ascending(...all.map((run) => -bottom(rises(run.field("g")))));
  const reach = (run) => run.field("g").filter((g, i) => Math.abs(g - limit.field("g")[i]) > 0.01).length;
  ascending(...all.map(reach).reverse());
  near(distance(all[2].field("g"), limit.field("g")), 0, 1e-3);
});
claim("figure 8.7", "Three grids agree on the peak. Slide \\delta to 0, and they part", () => {
  const peaks = (changes) => runs("8.7", changes).map((run) => top(run.field("f")));
  const [real, limit] = [peaks(), peaks(delta(0))];
  near(top(real) / bottom(real), 1, 0.002);
  ascending(1.1 * limit[0], limit[1], limit[2] / 1.1);
});
claim("figure 8.8", "the lengths 1.26, 0.63 and 0.42. Only the first has a growth rate above zero", () => {
  const { setup } = figure("8.8").about;
  const numbers = [...setup.initial.g.matchAll(/sin\((\d+)\*x\)/g)].map(([, k]) => Number(k));
  expect(numbers.map((k) => ((2 * Math.PI) / k).toFixed(2))).toEqual(["1.26", "0.63", "0.42"]);
  const start = run(setup, 0);
  const state = ["f", "b", "g", "q"].map((id) => sum(start.field(id)) / start.x().length);
  const grows = growthRates(setup, state, numbers).map((rates) => top(rates.map(([real]) => real)) > 0);
  expect(grows).toEqual([true, false, false]);
});
claim("figure 8.9", "Both unknowns jump at both waves, but each invariant jumps at only one", () => {
  const [end] = runs("8.9");
  const jumps = (id) => rises(end.exact(id)).filter((rise) => Math.abs(rise) > 1e-6).length;
  expect(["h", "b", "w1", "w2"].map(jumps)).toEqual([2, 2, 1, 1]);
  expect(end.setup.scheme).toBe("ri");
});
claim("answer 8.1", "more than a third of the overshoot is left", () => {
  const [cp] = setups("8.3");
  const coarse = run(cp);
  ascending(1 / 3, overshoot(run({ ...cp, cells: 8 * coarse.setup.cells })) / overshoot(coarse), 1);
});
claim("answer 8.2", "on the hyperbola through L, where fb = 2.4. The first vanishes on the straight line", () => {
  const lowerWaves = (f, b) => jumpsOf(wavesOf("8.2", lowerRight(f, b)), ([f]) => f);
  expect([lowerWaves(2, 1.2), lowerWaves(1.2, 1.28)]).toEqual([[1], [2]]);
});
