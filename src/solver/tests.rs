//! What the solver gives a law and a method that it has never seen.

use super::boundary::{Ends, Surroundings};
use super::clock::Attempt;
use super::operator::Conservative;
use super::patch::{Patch, STRANG, Stage, Worker};
use super::{Axis, Boundary, Grid, Integrator};
use crate::kernels::{Builder, Equations};
use crate::lanes::Lane;
use crate::physics::{Admissible, ConservationLaw, Conserved, State, Transport};
use crate::scheme::face::{Context, Face, Found};
use crate::scheme::weno::{Weighting, Weightings};
use crate::scheme::{Flux, Method, Order, Scheme, Weights};
use crate::setup::Setup;

/// A law with nothing but a flux, over a bed of height x² + 3y².
#[derive(Clone)]
struct Bare;

impl Admissible for Bare {}

impl ConservationLaw for Bare {
    const UNKNOWNS: usize = 1;

    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L> {
        Transport { state, flux: state, outer_speeds: [state[0].splat(1.0); 2] }
    }
}

fn bare() -> (Equations, Weightings) {
    let weighting = [Weighting::new(Weights::Js, 1e-7, 1.0); 4];
    (Builder::new(Bare).in_variables(Conserved), Weightings { own: weighting, conserved: weighting })
}

/// The flux −t² times the mean of x² + 3y², so that u_t = t²(2x + 6y).
fn downhill(_: &Context, Face { site, .. }: &Face) -> Found {
    assert!((site.centre)(1)[site.axis] > (site.centre)(0)[site.axis]);
    let [before, beyond] = [0, 1].map(|n| (site.centre)(n)).map(|[x, y]| x * x + 3.0 * y * y);
    [-site.time.powi(2) * 0.5 * (before + beyond), 0.0, 0.0, 0.0].into()
}

/// Checks one step from t = 1 to 1.5, in which the integral of t² must come to `integral`.
fn assert_steps(stages: &'static [Stage], rows: std::ops::Range<usize>, integral: f64) {
    let (x, y) = (Axis { start: -1.0, end: 2.0, cells: 300 }, Axis { start: 0.5, end: 1.5, cells: 90 });
    let grid = Grid { x, y: Some(y), boundary: Boundary::Outflow };
    let around = Surroundings {
        ends: [Ends([Boundary::Outflow; 2]); 2],
        odd: Default::default(),
        held: Default::default(),
        ghosts: Default::default(),
        lets_waves_out: true,
        held_speed: 0.0,
        driven: Default::default(),
    };
    let (equations, weighting) = bare();
    let operator = Box::new(Conservative::new(Box::new(equations.line_of(downhill, weighting)), 1, None, None));
    let mut patch =
        Patch::new(grid, &[0.0], around, rows.clone(), stages, vec![Worker { operator, source: None }]).unwrap();
    let mut attempt = Attempt::SURVEY;
    (attempt.time, attempt.dt) = (1.0, 0.5);
    patch.attempt(&attempt);
    patch.accept();
    for (stored, row) in patch.owned().zip(rows) {
        for column in 0..x.cells {
            let expected = integral * (2.0 * x.centre(column) + 6.0 * y.centre(row));
            assert!((patch.get(stored, column)[0] - expected).abs() < 1e-10, "row {row}, column {column}");
        }
    }
}

#[test]
fn a_method_sees_the_place_and_the_time() {
    for rows in [0..90, 30..70] {
        for integrator in [Integrator::Rk3, Integrator::Rk4, Integrator::Rk104] {
            assert_steps(integrator.stages(), rows.clone(), (1.5_f64.powi(3) - 1.0) / 3.0);
        }
        assert_steps(STRANG, rows, 0.25 * (1.0 + 1.25 * 1.25));
    }
}

#[test]
fn a_law_is_refused_only_the_methods_that_need_what_it_lacks() {
    let usual = Setup::preset("sine-wave").unwrap().method;
    let refusal = |method: Method| {
        let (equations, weighting) = bare();
        equations.line(method, weighting, None).err().map(|error| error.to_string())
    };
    for order in [Order::First, Order::Fifth, Order::Fifteenth] {
        assert_eq!(refusal(Method { order, flux: Flux::Hll, sharpen: true, ..usual }), None);
    }
    for (method, words) in [
        (Method { flux: Flux::Roe, ..usual }, "flux: needs the waves of Roe"),
        (Method { scheme: Scheme::Muscl, ..usual }, "scheme: needs the waves of Roe"),
        (Method { scheme: Scheme::Godunov, ..usual }, "scheme: needs an exact Riemann solver"),
    ] {
        assert!(refusal(method).is_some_and(|refusal| refusal.starts_with(words)), "{words}");
    }
}
