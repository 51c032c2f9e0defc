//! The entropy of a run: in each cell, and where the method produces it.

use std::sync::{Arc, Mutex};

use crate::error::Result;
use crate::kernels::{EntropyPlan, Recorder};
use crate::laws::interface::{Field, Source};
use crate::physics::{ENTROPY, ENTROPY_FLUX, EntropyPair};
use crate::scheme::Kind;
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Grid;

const DENSITY: Field = Field::new("entropy", "η", "entropy", "entropy", Source::Entropy);
const PRODUCTION: Field = Field::new("production", "ηₜ + ∇·Q", "entropy production", "entropy", Source::Production);

impl Setup {
    /// The fields of its entropy, if it has one. The production needs a method whose stage is one Euler step of fluxes.
    pub(super) fn entropy_fields(&self) -> Vec<Field> {
        let has_fluxes = match self.method.kind() {
            Kind::Linear | Kind::Nonconservative => false,
            Kind::Muscl | Kind::MacCormack => self.grid.y.is_none(),
            _ => true,
        };
        match self.entropy() {
            Ok(_) if has_fluxes && !self.seems_on_ground() => vec![DENSITY, PRODUCTION],
            Ok(_) => vec![DENSITY],
            Err(_) => Vec::new(),
        }
    }
}

/// The cell whose centre this is, if it lies in the domain.
fn cell_at(grid: Grid, [x, y]: [f64; 2]) -> Option<usize> {
    let index = |axis: crate::Axis, at: f64| {
        (axis.start..axis.end).contains(&at).then(|| ((at - axis.start) / axis.spacing()) as usize)
    };
    Some(grid.y.map_or(Some(0), |axis| index(axis, y))? * grid.x.cells + index(grid.x, x)?)
}

impl Simulation {
    /// η in each cell.
    pub(super) fn entropies(&self) -> Option<Vec<f64>> {
        const BATCH: usize = 256;
        let (pair, cells) = (self.setup().entropy().ok()?, self.setup().grid.cells());
        let (mut states, mut out, mut values) =
            ([[0.0; BATCH]; 4], [[0.0; BATCH]; ENTROPY_FLUX + 1], Vec::with_capacity(cells));
        for first in (0..cells).step_by(BATCH) {
            let count = BATCH.min(cells - first);
            for i in 0..count {
                states.iter_mut().zip(self.unknowns(first + i)).for_each(|(row, value)| row[i] = value);
            }
            let rows = states.each_ref().map(|row| &row[..count]);
            pair.rows(0, [rows; 2], out.as_flattened_mut(), BATCH);
            values.extend(&out[ENTROPY][..count]);
        }
        Some(values)
    }

    /// For each axis and cell, the entropy that the method's flux through its far face produces now. And the unknowns
    /// after an Euler step with those fluxes, with that step's length.
    fn probe(&self, pair: &Arc<dyn EntropyPair>) -> Result<([Vec<f64>; 2], Vec<crate::State>, f64)> {
        let grid = self.setup().grid;
        let faces = Arc::new(Mutex::new([vec![0.0; grid.cells()], vec![0.0; grid.cells()]]));
        let shared = faces.clone();
        let recorder: Recorder = Arc::new(move |axis, centre, produced| {
            if let (Some(cell), Ok(mut faces)) = (cell_at(grid, centre), shared.lock()) {
                faces[axis][cell] = produced;
            }
        });
        let plan = EntropyPlan { pair: pair.clone(), limits: self.setup().limits_entropy(), recorder: Some(recorder) };
        let dt = self.step_size().min(self.setup().end_time());
        let next = self.euler_step(plan, dt)?;
        let faces = faces.lock().map(|mut faces| std::mem::take(&mut *faces)).unwrap_or_default();
        Ok((faces, next, dt))
    }

    /// ηₜ + ∇·Q in each cell, which gets half of what each of its faces produces. For a method of one stage, it includes
    /// what the step in time produces. Sources and stiff terms are left out.
    pub(super) fn entropy_production(&self) -> Result<Vec<f64>> {
        let (setup, grid) = (self.setup(), self.setup().grid);
        let Some(pair) = setup.entropy().ok().filter(|_| !setup.is_on_ground()) else {
            return Ok(vec![f64::NAN; grid.cells()]);
        };
        let (faces, next, dt) = self.probe(pair)?;
        let produced = |cell: usize| {
            let of_axis = |(axis, stride, count): (usize, usize, usize)| {
                let index = cell / stride % count;
                let before = setup.boundaries.along(axis).source(index as isize - 1, count);
                let near = if before.mirrored || before.beyond != 0 {
                    0.0
                } else {
                    faces[axis][cell - index * stride + before.cell * stride]
                };
                0.5 * (near + faces[axis][cell]) * grid.per_length()[axis]
            };
            let in_space = of_axis((0, 1, grid.x.cells)) + of_axis((1, grid.x.cells, grid.rows()));
            if setup.method.interpolates() {
                return in_space;
            }
            let (before, after) = (self.unknowns(cell), next[cell]);
            let ((w, entropy), (_, later)) = (pair.at(before), pair.at(after));
            in_space + (later - entropy - (0..4).map(|k| w[k] * (after[k] - before[k])).sum::<f64>()) / dt
        };
        Ok((0..grid.cells()).map(produced).collect())
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn no_face_produces_entropy_on_seeded_data() {
    use serde_json::json;
    let (mut rng, mut unstable) = (fastrand::Rng::with_seed(2606), 0);
    // The model, its variables on a line, and the range of each.
    let laws: [(_, &[_]); 5] = [
        ("reduced", &[("f", 0.3, 1.5), ("b", 0.3, 1.5), ("g", 1.6, 3.0), ("q", 1.5, 3.0)]),
        ("shallow-water", &[("h", 0.01, 3.0), ("u", -2.0, 2.0)]),
        ("euler", &[("rho", 0.01, 3.0), ("u", -3.0, 3.0), ("p", 0.001, 10.0)]),
        ("burgers", &[("u", -1.0, 1.0)]),
        ("buckley-leverett", &[("u", 0.0, 1.0)]),
    ];
    for (case, &(model, variables)) in laws.iter().cycle().take(40).enumerate() {
        let planar = case % 4 == 3;
        let mut formula = |low: f64, high: f64| {
            let [a, b, c, d] = [(); 4].map(|()| rng.f64());
            let s = if planar { "(x + y*y)" } else { "x" };
            format!("{low} + {}*if(sin({}*{s}) < {a}, {b}, {c}*sin({}*{s})^2)", high - low, 5.0 + 20.0 * d, 9.0 * a)
        };
        let mut initial: serde_json::Value =
            variables.iter().map(|&(id, low, high)| (id, formula(low, high))).collect();
        if planar && ["euler", "shallow-water"].contains(&model) {
            initial["v"] = formula(-1.0, 1.0).into();
        }
        let (scheme, flux, order) =
            (["ri", "cp", "lcd"][case % 3], ["llf", "roe", "hll"][case / 3 % 3], [5, 3, 7][case / 9 % 3]);
        let document = json!({"model": model, "domain": if planar { json!([[0, 1], [0, 1]]) } else { json!([0, 1]) },
            "cells": if planar { 30 } else { 90 }, "boundary": "periodic", "endTime": 1, "initial": initial,
            "scheme": scheme, "flux": flux, "order": order});
        let [plain, stable] = [false, true].map(|is_on| {
            let setup = Setup::from_value(&document).and_then(|setup| setup.with("entropyStable", is_on)).unwrap();
            let mut simulation = Simulation::new(&setup).unwrap();
            simulation.step(case as u64 % 7).unwrap();
            let faces = simulation.probe(setup.entropy().unwrap()).map(|(faces, ..)| faces.concat());
            let most = |sign: f64| faces.iter().flatten().fold(0.0, |most: f64, value| most.max(sign * value));
            most(1.0) / most(-1.0)
        });
        assert!(stable < 1e-12, "{document}: {stable}");
        unstable += usize::from(plain > 1e-9);
    }
    assert!(unstable > 30, "only {unstable} of the cases need the limiter");
}
