//! Asks whether seeded runs are right, and not only whether they survive.
//!
//! Each question is first put on coarse grids. A doubtful answer is checked on finer ones, and only what
//! remains there is a finding. `AUDIT=0..20000 cargo test --test solver audit -- --nocapture` takes more seeds.

mod draw;
mod outcome;

use draw::Case;
use outcome::Outcome;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::support::{merged, range};

/// The single seeds are hard cases: corners in water in the plane, shocks in a cold gas, and fluxes with a kink.
/// The last three ranges are [forced](draw::FORCED), [typed](draw::TYPED) and for the [textbook methods](draw::TEXTBOOK).
const USUAL_SEEDS: &str = "0..300,928,2177,6097,16698,4548,7571,12680,9109,10940,14059,17195,1000000..1000040,2000020..2000036,3000000..3000012";

/// From one grid to one four times as fine, a contact's error falls by half even at first order.
const LEAST_FALL: f64 = 0.65;
/// An error below this share of the scale need not fall.
const NEGLIGIBLE: f64 = 1e-6;
/// How far any method, and how far the fastest, may leave the true range, as a share of the scale.
const MOST_OVERSHOOT: f64 = 0.12;
const FASTEST_OVERSHOOT: f64 = 0.04;
/// The error of the fastest method may be this multiple of the default's, plus a share of the scale too small to see.
const FASTEST_ERROR: f64 = 2.0;
const INVISIBLE: f64 = 0.005;
/// A run may take this multiple of the steps that the waves of a first-order run call for.
const MOST_STEPS: f64 = 2.5;

/// What a fine run of first order says of a problem.
struct Reference {
    outcome: Outcome,
    /// A run of second order on a finer grid, where there was a doubt.
    sharp: Option<Outcome>,
    /// The range of each conserved quantity at the end time, with that of the exact solution if there is one.
    ranges: Vec<[f64; 2]>,
    /// How much each varies in the whole run, and at least a tenth of its size.
    scales: Vec<f64>,
}

/// A run of second order, or with viscosity, which MUSCL does not take, of third.
fn sharp_run(problem: &Value, cells: usize) -> Result<Outcome, String> {
    match problem.get("viscosity") {
        Some(_) => Outcome::run(problem, &json!({"order": 3}), cells),
        None => Outcome::run(problem, &json!({"scheme": "muscl", "limiter": "van-leer", "symmetric": false}), cells),
    }
}

impl Reference {
    const CFL: f64 = 0.5;

    /// First order flattens a narrow peak, which a run of second order on this many cells then adds to the ranges.
    fn widen(&mut self, problem: &Value, cells: usize) -> Result<(), String> {
        let sharp = sharp_run(problem, cells)?;
        for (own, values) in self.ranges.iter_mut().zip(&sharp.values) {
            *own = range(&[own, &values[..]].concat());
        }
        self.sharp = Some(sharp);
        Ok(())
    }

    fn new(problem: &Value, cells: usize) -> Result<Self, String> {
        let method = json!({"order": 1, "flux": "hll", "cfl": Self::CFL});
        let (start, outcome) = (Outcome::start(problem, &method, cells)?, Outcome::run(problem, &method, cells)?);
        let exact = outcome.exact().unwrap_or_else(|| outcome.values.clone());
        let joined = |lists: [&[f64]; 2]| range(&lists.concat());
        let ranges: Vec<_> = outcome.values.iter().zip(&exact).map(|(own, exact)| joined([own, exact])).collect();
        let whole: Vec<_> = ranges.iter().zip(&start.values).map(|(end, start)| joined([end, start])).collect();
        let setup = outcome.simulation.setup();
        // A momentum that is zero has no size of its own, so it takes that of the first quantity at the top speed.
        let speed = Self::CFL * setup.grid().x.spacing() / start.simulation.step_size();
        let scale = |(k, [low, high]): (usize, &[f64; 2])| match setup.conserved()[k].id {
            "hu" | "hv" | "mx" | "my" => (high - low).max(0.1 * whole[0][1] * speed),
            _ => (high - low).max(0.1 * high.max(-low)).max(1e-9),
        };
        Ok(Self { scales: whole.iter().enumerate().map(scale).collect(), ranges, outcome, sharp: None })
    }
}

/// The grids of a case, in cells along x.
struct Grids {
    /// That of the runs, and that of their reference. The second pair is tried only if the first leaves a doubt.
    rounds: [[usize; 2]; 2],
    refinements: &'static [usize],
}

impl Grids {
    fn of(Case { problem, .. }: &Case) -> Self {
        match problem["domain"][0].is_array() {
            true => Self { rounds: [[20, 40], [48, 96]], refinements: &[10, 40, 160] },
            false => Self { rounds: [[80, 320], [200, 1600]], refinements: &[80, 320, 1280, 5120] },
        }
    }
}

fn converges(case: &Case, grids: &Grids, usual: &Outcome, reference: &Reference) -> Result<(), String> {
    let error = |outcome: &Outcome| outcome.exact().map(|exact| outcome.error(&exact, &reference.scales));
    let mut errors = Vec::new();
    for &cells in grids.refinements {
        let found = match cells == grids.rounds[0][0] {
            true => error(usual),
            false => error(&Outcome::run(&case.problem, &case.method, cells)?),
        };
        // A grid that is too coarse for the data may be offered no exact solution.
        errors.extend(found);
        if matches!(errors[..], [.., coarse, fine] if fine < (LEAST_FALL * coarse).max(NEGLIGIBLE)) {
            return Ok(());
        }
    }
    // The solution may be offered for a coarse grid, whose cells miss what would spoil it.
    if errors.len() < 2 { Ok(()) } else { Err(format!("the error does not fall: {errors:.5?}")) }
}

/// Without an exact solution, the method must be near a fine run of first order, or else approach a sharper one.
fn agrees(case: &Case, grids: &Grids, usual: &Outcome, reference: &Reference) -> Result<(), String> {
    const NEAR: f64 = 0.02;
    let [[cells, _], [_, fine]] = grids.rounds;
    if usual.error(&reference.outcome.coarsened(cells), &reference.scales) < NEAR {
        return Ok(());
    }
    let truth = sharp_run(&case.problem, fine.next_multiple_of(4 * cells))?;
    let finer = Outcome::run(&case.problem, &case.method, 4 * cells)?;
    match [(usual, cells), (&finer, 4 * cells)]
        .map(|(run, cells)| run.error(&truth.coarsened(cells), &reference.scales))
    {
        [coarse, fine] if fine < (LEAST_FALL * coarse).max(NEAR) => Ok(()),
        errors => Err(format!("it stays away from a fine run: {errors:.4?}")),
    }
}

fn takes_few_steps(usual: &Outcome, reference: &Reference) -> Result<(), String> {
    let (own, fine) = (&usual.simulation, &reference.outcome.simulation);
    let refinement = fine.setup().grid().x.cells as f64 / own.setup().grid().x.cells as f64;
    let cfl = own.setup().to_value()["cfl"].as_f64().unwrap();
    let needed = fine.steps() as f64 / refinement * Reference::CFL / cfl;
    match own.steps() as f64 <= MOST_STEPS * needed + 5.0 {
        true => Ok(()),
        false => Err(format!("{} steps, where the waves need {needed:.0}", own.steps())),
    }
}

fn keeps_its_extremes(case: &Case, usual: &Outcome, reference: &Reference) -> Result<(), String> {
    // CP-WENO rings where waves lie close together, which is the paper's point.
    let most = if case.method["scheme"] == "cp" { 2.0 * MOST_OVERSHOOT } else { MOST_OVERSHOOT };
    match usual.overshoot(&reference.ranges, &reference.scales) {
        overshoot if overshoot > most => Err(format!("it overshoots by {overshoot:.3}")),
        _ => Ok(()),
    }
}

fn fastest_is_as_good(runs: &[Outcome; 2], reference: &Reference) -> Result<(), String> {
    let cells = runs[0].simulation.setup().grid().x.cells;
    let truth =
        runs[0].exact().unwrap_or_else(|| reference.sharp.as_ref().unwrap_or(&reference.outcome).coarsened(cells));
    let ranges =
        reference.ranges.iter().zip(&runs[0].values).map(|(own, default)| range(&[own, &default[..]].concat()));
    let overshoot = runs[1].overshoot(&ranges.collect::<Vec<_>>(), &reference.scales);
    if overshoot > FASTEST_OVERSHOOT {
        return Err(format!("the fastest overshoots the default by {overshoot:.3}"));
    }
    match runs.each_ref().map(|run| run.error(&truth, &reference.scales)) {
        [default, fastest] if fastest > FASTEST_ERROR * default + INVISIBLE => {
            Err(format!("the fastest errs by {fastest:.4}, and the default by {default:.4}"))
        }
        _ => Ok(()),
    }
}

/// Tells whether the case has an exact solution.
fn audit(case: &Case) -> Result<bool, String> {
    let (grids, problem) = (Grids::of(case), &case.problem);
    let (mut verdict, mut has_exact) = (Ok(()), false);
    for (round, [cells, fine]) in grids.rounds.into_iter().enumerate() {
        let (usual, mut reference) = (Outcome::run(problem, &case.method, cells)?, Reference::new(problem, fine)?);
        let default = Outcome::run(problem, &json!({}), cells)?;
        let fastest = Outcome::run(problem, &default.simulation.setup().fastest(), cells)?;
        if round > 0 {
            reference.widen(problem, 2 * fine)?;
        }
        if round == 0 && usual.simulation.setup().exact().is_ok() {
            has_exact = true;
            converges(case, &grids, &usual, &reference)?;
        } else if round == 0 && case.is_forced {
            agrees(case, &grids, &usual, &reference)?;
        }
        verdict = takes_few_steps(&usual, &reference)
            .and(keeps_its_extremes(case, &usual, &reference))
            .and(fastest_is_as_good(&[default, fastest], &reference));
        if verdict.is_ok() {
            break;
        }
    }
    verdict.map(|()| has_exact)
}

#[test]
fn seeded_runs_are_right() {
    let ranges = std::env::var("AUDIT").unwrap_or(USUAL_SEEDS.to_owned());
    let seeds = ranges.split(',').flat_map(|range| match range.split_once("..") {
        Some((first, end)) => first.parse::<u64>().unwrap()..end.parse().unwrap(),
        None => range.parse().map(|seed| seed..seed + 1).unwrap(),
    });
    let examine = |seed: u64| {
        let case = Case::new(seed);
        let document = merged(case.problem.clone(), case.method.clone());
        audit(&case).inspect_err(|finding| println!("seed {seed}: {finding}\n  {document}"))
    };
    let verdicts: Vec<_> = seeds.collect::<Vec<_>>().into_par_iter().map(examine).collect();
    let findings = verdicts.iter().filter(|verdict| verdict.is_err()).count();
    let with_exact = verdicts.iter().filter(|verdict| **verdict == Ok(true)).count();
    println!("{} cases, {with_exact} with an exact solution, {findings} findings", verdicts.len());
    assert_eq!(findings, 0);
}
