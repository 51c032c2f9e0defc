//! Strong-stability-preserving Runge–Kutta methods, as sequences of Euler steps and averages.

use crate::choice::choice;

choice! {
    /// The method in time.
    Integrator {
        Rk3 = "rk3", "SSP-RK3", "Three stages and third order, as in the paper.";
        Rk4 = "rk4", "SSP-RK4", "Five stages and fourth order, after Spiteri and Ruuth.";
        Rk104 = "rk104", "SSP-RK(10,4)", "Ten stages and fourth order, after Ketcheson. Its steps can be six times as long.";
    }
}

/// One stage: an Euler step from one register, then averages with others, into a register that
/// it does not read. Register 0 holds the start of the step and is never written.
pub(crate) struct Stage {
    pub from: usize,
    pub to: usize,
    /// The length of the Euler step, as a fraction of Δt.
    pub fraction: f64,
    /// Whether it moves along x, and along y.
    pub axes: [bool; 2],
    /// Whether a source acts in it.
    pub fed: bool,
    /// The latest register in which the fluxes along both axes, and the source, had all acted equally long.
    pub base: usize,
    /// In turn, move this fraction of the way towards this register. Written so, the weights sum
    /// to exactly one, and rounding cannot make the mass drift.
    pub blends: &'static [(usize, f64)],
}

impl Stage {
    /// Whether it finds any fluxes.
    pub fn moves(&self) -> bool {
        self.axes.contains(&true)
    }
}

const fn stage(from: usize, to: usize, fraction: f64, blends: &'static [(usize, f64)]) -> Stage {
    Stage { from, to, fraction, axes: [true; 2], fed: true, base: from, blends }
}

/// When each stage starts, as a share of the step. Where the axes and the source take turns, each has a clock of its own.
pub(crate) fn starts(stages: &[Stage]) -> impl Iterator<Item = f64> {
    stages.iter().scan([[0.0; 3]; MOST_REGISTERS], |clocks, stage| {
        let (start, acts) = (clocks[stage.from], [stage.axes[0], stage.axes[1], stage.fed]);
        clocks[stage.to] = [0, 1, 2].map(|part| {
            let end = start[part] + if acts[part] { stage.fraction } else { 0.0 };
            stage.blends.iter().fold(end, |time, &(other, weight)| time + weight * (clocks[other][part] - time))
        });
        Some(start[acts.iter().position(|&acts| acts)?])
    })
}

/// The register in which every method leaves its result.
pub(crate) const RESULT: usize = 1;
const MOST_REGISTERS: usize = 4;

pub(crate) const EULER: &[Stage] = &[stage(0, 1, 1.0, &[])];

const X: [bool; 2] = [true, false];
const Y: [bool; 2] = [false, true];

/// A stage of the fluxes alone, along these axes.
const fn sweep(axes: [bool; 2], base: usize, stage: Stage) -> Stage {
    Stage { axes, fed: false, base, ..stage }
}

/// A stage of the source alone, for half of the step. Two make a step of Heun's method.
const fn feed(from: usize, to: usize, blends: &'static [(usize, f64)]) -> Stage {
    Stage { axes: [false; 2], ..stage(from, to, 0.5, blends) }
}

/// One step in the plane, as the mean of a sweep along x and then y, and one along y and then x.
/// That is of second order, and favours neither axis.
pub(crate) const SYMMETRIC: &[Stage] = &[
    sweep(X, 0, stage(0, 2, 1.0, &[])),
    sweep(Y, 0, stage(2, 3, 1.0, &[])),
    sweep(Y, 0, stage(0, 2, 1.0, &[])),
    sweep(X, 0, stage(2, 1, 1.0, &[(3, 0.5)])),
];

/// The same two pairs of sweeps one after the other, after Strang (SIAM J. Numer. Anal. 5, 1968).
/// That is of second order too, and each sweep takes only half of the step.
pub(crate) const STRANG: &[Stage] = &[
    sweep(X, 0, stage(0, 2, 0.5, &[])),
    sweep(Y, 0, stage(2, 1, 0.5, &[])),
    sweep(Y, 1, stage(1, 2, 0.5, &[])),
    sweep(X, 1, stage(2, 1, 0.5, &[])),
];

/// A method of one step along all axes at once, between two half steps of the source. That too is Strang's splitting.
pub(crate) const FED_EULER: &[Stage] = &[
    feed(0, 1, &[]),
    feed(1, 2, &[(0, 0.5)]),
    sweep([true; 2], 0, stage(2, 3, 1.0, &[])),
    feed(3, 2, &[]),
    feed(2, 1, &[(3, 0.5)]),
];

/// Likewise [`SYMMETRIC`].
pub(crate) const FED_SYMMETRIC: &[Stage] = &[
    feed(0, 2, &[]),
    feed(2, 3, &[(0, 0.5)]),
    sweep(X, 0, stage(3, 2, 1.0, &[])),
    sweep(Y, 0, stage(2, 1, 1.0, &[])),
    sweep(Y, 0, stage(3, 2, 1.0, &[])),
    sweep(X, 0, stage(2, 3, 1.0, &[(1, 0.5)])),
    feed(3, 2, &[]),
    feed(2, 1, &[(3, 0.5)]),
];

/// Likewise [`STRANG`].
pub(crate) const FED_STRANG: &[Stage] = &[
    feed(0, 2, &[]),
    feed(2, 3, &[(0, 0.5)]),
    sweep(X, 0, stage(3, 2, 0.5, &[])),
    sweep(Y, 0, stage(2, 1, 0.5, &[])),
    sweep(Y, 1, stage(1, 2, 0.5, &[])),
    sweep(X, 1, stage(2, 3, 0.5, &[])),
    feed(3, 2, &[]),
    feed(2, 1, &[(3, 0.5)]),
];

const RK3: &[Stage] =
    &[stage(0, 1, 1.0, &[]), stage(1, 2, 1.0, &[(0, 3.0 / 4.0)]), stage(2, 1, 1.0, &[(0, 1.0 / 3.0)])];

/// SSPRK(5,4). Its last stage is A·u₂ + B·E(u₃) + C·E(u₄). The fourth stage gives
/// E(u₃) = (u₄ − D·u₀)/(1 − D), which saves a register. The weight on u₀ is then negative, but
/// A·u₂ holds eleven times as much of u₀, so amounts stay positive under rounding.
const RK4: &[Stage] = {
    const A: f64 = 0.517231671970585;
    const B: f64 = 0.096059710526147;
    const C: f64 = 1.0 - A - B;
    const D: f64 = 0.178079954393132;
    const FRACTION: f64 = 0.544974750228521 / (1.0 - D);
    const OF_U4: f64 = B / (1.0 - D);
    const LAST: &[(usize, f64)] = &[(3, OF_U4 / (C + OF_U4)), (2, A / (C + OF_U4 + A)), (0, -D * OF_U4)];
    &[
        stage(0, 1, 0.391752226571890, &[]),
        stage(1, 2, FRACTION, &[(0, 0.444370493651235)]),
        stage(2, 1, FRACTION, &[(0, 0.620101851488403)]),
        stage(1, 3, FRACTION, &[(0, D)]),
        stage(3, 1, 0.226007483236906 / C, LAST),
    ]
};

/// SSPRK(10,4) of Ketcheson (SIAM J. Sci. Comput. 30, 2008). Its result is u₀/25 + 9E(u₄)/25 + 3E(u₉)/5,
/// where u₅ = 3u₀/5 + 2E(u₄)/5 stands in for E(u₄). As above, u₅ holds more of u₀ than is taken away.
const RK104: &[Stage] = {
    const fn sixth(from: usize, to: usize, blends: &'static [(usize, f64)]) -> Stage {
        stage(from, to, 1.0 / 6.0, blends)
    }
    &[
        sixth(0, 1, &[]),
        sixth(1, 2, &[]),
        sixth(2, 1, &[]),
        sixth(1, 2, &[]),
        sixth(2, 3, &[(0, 3.0 / 5.0)]),
        sixth(3, 1, &[]),
        sixth(1, 2, &[]),
        sixth(2, 1, &[]),
        sixth(1, 2, &[]),
        sixth(2, 1, &[(3, 3.0 / 5.0), (0, -1.0 / 2.0)]),
    ]
};

impl Integrator {
    /// The order of accuracy.
    pub fn order(self) -> usize {
        match self {
            Self::Rk3 => 3,
            Self::Rk4 | Self::Rk104 => 4,
        }
    }

    /// How many Euler steps long a step may be, and still keep a state admissible.
    pub(crate) fn stretch(self) -> f64 {
        if self == Self::Rk104 { 6.0 } else { 1.0 }
    }

    pub(crate) fn stages(self) -> &'static [Stage] {
        match self {
            Self::Rk3 => RK3,
            Self::Rk4 => RK4,
            Self::Rk104 => RK104,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Steps the system (t, y) with t′ = 1 and y′ = `rate(t, y)` from t = 0 to 1.
    fn integrate(method: Integrator, steps: u32, y: f64, rate: impl Fn(f64, f64) -> f64) -> f64 {
        let mut registers = [[0.0, y]; 4];
        for _ in 0..steps {
            for stage in method.stages() {
                let ([t, y], h) = (registers[stage.from], stage.fraction / f64::from(steps));
                let mut next = [t + h, y + h * rate(t, y)];
                for &(other, weight) in stage.blends {
                    next = [0, 1].map(|k| next[k] + weight * (registers[other][k] - next[k]));
                }
                registers[stage.to] = next;
            }
            registers[0] = registers[RESULT];
        }
        registers[0][1]
    }

    #[test]
    fn each_method_has_its_order() {
        for method in [Integrator::Rk3, Integrator::Rk4, Integrator::Rk104] {
            let order = method.order() as i32;
            let area = integrate(method, 1, 0.0, |t, _| f64::from(order) * t.powi(order - 1));
            assert!((area - 1.0).abs() < 1e-14, "{area}");
            let error = |steps| integrate(method, steps, 0.5, |_, y| y * y) - 1.0;
            let observed = (error(40) / error(80)).log2();
            assert!((observed - f64::from(order)).abs() < 0.1, "{observed}");
        }
    }
}
