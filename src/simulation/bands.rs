//! One run on several workers that share no memory.
//!
//! The simulation keeps the clock and hands each worker a band of rows. In every step each band
//! attempts the planned step and reports; the simulation concludes; and the bands accept, taking
//! in the rows along their neighbours' edges. Every cell sees the same arithmetic as in one piece.

use std::ops::Range;

use super::{Simulation, assemble};
use crate::error::{Error, Result};
use crate::setup::Setup;
pub use crate::solver::clock::Attempt;
use crate::solver::patch::{CELLS_PER_THREAD, Patch};
pub use crate::solver::report::Report;

/// One of several bands of equal height.
#[derive(Clone, Copy)]
pub struct Part {
    /// Which one, from 0 at the lowest rows.
    pub index: usize,
    /// How many there are.
    pub count: usize,
}

impl Part {
    fn rows(self, setup: &Setup) -> Result<Range<usize>> {
        let rows = setup.grid.rows() as u64;
        if !setup.strokes.dabs().is_empty() || setup.is_stiff() {
            return Err(Error::invalid("band", "a run with strokes or stiff terms stays in one piece"));
        }
        if self.count < 2 || self.index >= self.count || self.count as u64 > rows {
            return Err(Error::invalid("band", "must be one of two or more, each with a row"));
        }
        let edge = |index: usize| (index as u64 * rows / self.count as u64) as usize;
        Ok(edge(self.index)..edge(self.index + 1))
    }
}

fn copy<T: Copy>(from: &[T], to: &mut [T]) -> Result<()> {
    if from.len() != to.len() {
        return Err(Error::invalid("rows", format!("must hold {} numbers, not {}", to.len(), from.len())));
    }
    to.copy_from_slice(from);
    Ok(())
}

impl Simulation {
    /// The most bands that are worth having. Each is at least twice as deep as its margin.
    pub fn most_bands(&self) -> usize {
        let grid = self.setup.grid;
        if !self.setup.strokes.dabs().is_empty() || self.setup.is_stiff() {
            return 1;
        }
        (grid.rows() / (2 * self.patch.margin())).min(grid.cells() / CELLS_PER_THREAD).max(1)
    }

    /// The rows that a band starts from, margins included.
    pub fn split(&mut self, part: Part) -> Result<Vec<f64>> {
        self.patch.release();
        let rows = self.patch.rows_around(part.rows(&self.setup)?);
        Ok(rows.map(|row| self.patch.rows(row..row + 1)).collect::<Vec<_>>().concat())
    }

    /// The next step for the bands to attempt; `None` at the end time.
    pub fn plan(&mut self) -> Result<Option<Attempt>> {
        Ok(self.clock.plan(self.setup.end_time)?)
    }

    /// `None` if the bands are to accept the attempt, else the attempt to make instead.
    pub fn conclude(&mut self, attempt: Attempt, reports: &[Report]) -> Result<Option<Attempt>> {
        let report = reports.iter().copied().fold(Report::default(), Report::merge);
        Ok(self.clock.conclude(attempt, &report)?)
    }

    /// Takes a band's own rows back, so that the state is again that of the clock.
    pub fn merge(&mut self, part: Part, values: &[f64], marks: &[u8]) -> Result<()> {
        let (rows, columns) = (part.rows(&self.setup)?, self.setup.grid.x.cells);
        copy(marks, &mut self.patch.marks_mut()[rows.start * columns..rows.end * columns])?;
        copy(values, self.patch.rows_mut(rows))
    }
}

/// One worker's rows.
pub struct Band {
    patch: Patch,
    columns: usize,
}

impl Band {
    /// Starts from the values that [`Simulation::split`] gave for this part.
    pub fn new(setup: &Setup, part: Part, values: &[f64]) -> Result<Self> {
        let mut patch = assemble::patch(setup, part.rows(setup)?)?;
        if patch.owned().len() < patch.margin() {
            return Err(Error::invalid("band", "is thinner than its margin; use fewer"));
        }
        copy(values, patch.rows_mut(0..patch.stored()))?;
        Ok(Self { patch, columns: setup.grid.x.cells })
    }

    /// Computes a step, and leaves the state as it is.
    pub fn attempt(&mut self, attempt: &Attempt) -> Report {
        self.patch.attempt(attempt)
    }

    /// The attempted rows that the band below, or the one above, needs for its margin.
    pub fn edge(&self, upper: bool) -> &[f64] {
        let (Range { start, end }, margin) = (self.patch.owned(), self.patch.margin());
        self.patch.attempted(if upper { end - margin..end } else { start..start + margin })
    }

    /// Accepts the attempt, with the upper edge of the band below and the lower edge of the one
    /// above. At an outflow boundary that edge is ignored.
    pub fn accept(&mut self, below: &[f64], above: &[f64]) -> Result<()> {
        self.patch.accept();
        let Range { start, end } = self.patch.owned();
        for (edge, rows) in [(below, 0..start), (above, end..self.patch.stored())] {
            if !rows.is_empty() {
                copy(edge, self.patch.rows_mut(rows))?;
            }
        }
        Ok(())
    }

    /// The band's own rows, for [`Simulation::merge`].
    pub fn values(&self) -> &[f64] {
        self.patch.rows(self.patch.owned())
    }

    /// Their marks, for [`Simulation::merge`].
    pub fn marks(&self) -> &[u8] {
        let Range { start, end } = self.patch.owned();
        &self.patch.marks()[start * self.columns..end * self.columns]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finish_in_bands(setup: &Setup, count: usize) -> Result<Simulation> {
        let mut leader = Simulation::new(setup)?;
        assert!(leader.most_bands() >= 1);
        let part = |index| Part { index, count };
        let bands = (0..count).map(|index| Band::new(setup, part(index), &leader.split(part(index))?));
        let mut bands = bands.collect::<Result<Vec<_>>>()?;
        while let mut next @ Some(_) = leader.plan()? {
            while let Some(attempt) = next {
                let reports: Vec<_> = bands.iter_mut().map(|band| band.attempt(&attempt)).collect();
                next = leader.conclude(attempt, &reports)?;
            }
            let edges: Vec<_> = bands.iter().map(|band| [false, true].map(|upper| band.edge(upper).to_vec())).collect();
            for (index, band) in bands.iter_mut().enumerate() {
                band.accept(&edges[(index + count - 1) % count][1], &edges[(index + 1) % count][0])?;
            }
        }
        for (index, band) in bands.iter().enumerate() {
            leader.merge(part(index), band.values(), band.marks())?;
        }
        Ok(leader)
    }

    #[test]
    fn bands_give_the_same_bits_as_one_piece() -> Result<()> {
        for document in [
            r#"{"problem": "circular-perturbation", "cells": [30, 61], "endTime": 0.3}"#,
            r#"{"problem": "solutal-front", "cells": [21, 64], "alpha": 4, "integrator": "rk4", "order": 7}"#,
            r#"{"problem": "meeting-fronts", "cells": [20, 55], "endTime": 0.3, "mu": 0.2}"#,
            r#"{"problem": "vector-front", "cells": [20, 56], "boundary": "periodic"}"#,
            r#"{"problem": "spreading-drop", "cells": [20, 57], "boundary": ["inflow", "wall", "wall", "inflow"]}"#,
            r#"{"problem": "solutal-front", "cells": [20, 40], "boundary": ["inflow", "outflow", "periodic", "periodic"]}"#,
            r#"{"problem": "four-quadrants", "cells": [20, 50], "scheme": "muscl", "boundary": "inflow"}"#,
            r#"{"problem": "kelvin-helmholtz", "cells": [20, 50], "scheme": "muscl", "symmetric": false}"#,
            r#"{"problem": "radial-dam-break", "cells": [20, 45], "flux": "roe"}"#,
        ] {
            let setup = Setup::from_json(document)?;
            let mut whole = Simulation::new(&setup)?;
            whole.finish()?;
            for count in [2, 3] {
                let banded = finish_in_bands(&setup, count)?;
                assert!((0..setup.conserved().len()).all(|k| banded.unknown(k) == whole.unknown(k)), "{document}");
                assert_eq!(banded.interventions(), whole.interventions());
                assert_eq!(banded.marks(), whole.marks());
            }
        }
        Ok(())
    }
}
