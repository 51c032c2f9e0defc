//! Capillarity and diffusion along one axis: their rates, and the systems that make them implicit.

use super::banded::{Banded, entries_per_row};
use super::fields::Fields;
use super::lines::{Beyond, PAD};
use super::lubrication::Lubrication;
use super::pair::{Pair, Square};
use super::stencils::{Face, advected, carried, faces, gradient_flux, on_face, second_difference};
use crate::solver::implicit::Lines;
use crate::solver::patch::try_zeros;

/// How far the matrices of capillarity and of diffusion reach.
const CAPILLARY_REACH: usize = 3;
const DIFFUSIVE_REACH: usize = 2;

/// The faces that a line stores besides one for each cell: its last, and two beyond each end.
const MORE_FACES: usize = 5;

struct Capillarity {
    /// On every face.
    flux: Vec<Pair>,
    /// The part of the flux's derivative that is implicit, on every face: γΔt MP/Δx³, and the factor
    /// κ in its stencil (1 − κδ²)δ³.
    response: Vec<(Square, f64)>,
    matrix: Banded<Square>,
}

pub(super) struct Terms {
    lines: Lines,
    planar: bool,
    /// The mean rise of each concentration from cell to cell, which the stored values leave out.
    rise: Pair,
    /// P and D, or zero. As options, their undefined bits would enter arithmetic that the compiler does ahead of time.
    stiffness: Square,
    diffusivities: Pair,
    /// Those of the latest stage.
    faces: Vec<Face>,
    capillarity: Option<Capillarity>,
    diffusion: Option<Banded<Pair>>,
    /// Working space for one line.
    buffers: [Vec<Pair>; 4],
    mobilities: Vec<Square>,
    weights: Vec<Pair>,
}

/// The memory that [`Terms`] take for each cell.
pub(super) fn bytes_per_cell(layers: &Lubrication, periodic: bool) -> usize {
    let capillarity =
        size_of::<(Pair, (Square, f64))>() + entries_per_row(CAPILLARY_REACH, periodic) * size_of::<Square>();
    let diffusion = entries_per_row(DIFFUSIVE_REACH, periodic) * size_of::<Pair>();
    size_of::<Face>() + layers.stiffness().map_or(0, |_| capillarity) + layers.diffusivities().map_or(0, |_| diffusion)
}

/// Subtracts P δ²h/Δx² along these lines from the pressures.
pub(super) fn add_pressure(
    lines: Lines,
    stiffness: Square,
    thickness: &[Pair],
    buffer: &mut [Pair],
    pressure: &mut [Pair],
) {
    let stiffness = stiffness * lines.per_length.powi(2);
    for line in 0..lines.count {
        let h = lines.gather(thickness, line, Beyond::Even, buffer);
        for cell in 0..lines.cells {
            let pressure = &mut pressure[lines.index(line, cell)];
            *pressure = *pressure - stiffness * second_difference(&h[cell + PAD - 2..][..5]);
        }
    }
}

/// Adds `factor` times the differences of a line's fluxes to the rates in its cells.
fn add_differences(lines: Lines, line: usize, flux: &[Pair], factor: Pair, rates: &mut [Pair]) {
    for cell in 0..lines.cells {
        let rate = &mut rates[lines.index(line, cell)];
        *rate = *rate + (flux[cell + 3] - flux[cell + 2]) * factor;
    }
}

impl Terms {
    pub fn new(layers: &Lubrication, lines: Lines, planar: bool, slope: Pair) -> Option<Self> {
        let (Lines { count, cells, .. }, periodic) = (lines, lines.ends.periodic());
        let (all_faces, buffer) = (count * (cells + MORE_FACES), || try_zeros(cells + 2 * PAD));
        let capillarity = || {
            let matrix = Banded::new(count, cells, CAPILLARY_REACH, periodic)?;
            Some(Capillarity { flux: try_zeros(all_faces)?, response: try_zeros(all_faces)?, matrix })
        };
        Some(Self {
            lines,
            planar,
            rise: slope / lines.per_length,
            stiffness: layers.stiffness().unwrap_or_default(),
            diffusivities: layers.diffusivities().unwrap_or_default(),
            faces: try_zeros(all_faces)?,
            capillarity: if layers.stiffness().is_some() { Some(capillarity()?) } else { None },
            diffusion: if layers.diffusivities().is_some() {
                Some(Banded::new(count, cells, DIFFUSIVE_REACH, periodic)?)
            } else {
                None
            },
            buffers: [buffer()?, buffer()?, buffer()?, buffer()?],
            mobilities: try_zeros(cells + MORE_FACES)?,
            weights: buffer()?,
        })
    }

    fn span(&self, line: usize) -> std::ops::Range<usize> {
        line * (self.lines.cells + MORE_FACES)..(line + 1) * (self.lines.cells + MORE_FACES)
    }

    pub fn add_pressure(&mut self, thickness: &[Pair], pressure: &mut [Pair]) {
        add_pressure(self.lines, self.stiffness, thickness, &mut self.buffers[0], pressure);
    }

    /// Finds the capillary fluxes of a state, and adds its diffusion to the solutes' rates. With
    /// `implicit`, which is γΔt, it also factors the matrices for that state.
    pub fn evaluate(
        &mut self,
        layers: &Lubrication,
        state: &Fields,
        pressure: &[Pair],
        implicit: Option<f64>,
        rates: &mut [Pair],
    ) {
        for line in 0..self.lines.count {
            let span = self.span(line);
            faces(self.lines.gather(&state.thickness, line, Beyond::Even, &mut self.buffers[0]), &mut self.faces[span]);
            if self.diffusion.is_some() {
                self.diffuse(line, state, implicit, rates);
            }
            if self.capillarity.is_some() {
                self.press(line, layers, pressure);
                let scale = self.lines.per_length.powi(3);
                implicit.into_iter().for_each(|step| self.factor_capillarity(line, self.stiffness * (step * scale)));
            }
        }
    }

    fn press(&mut self, line: usize, layers: &Lubrication, pressure: &[Pair]) {
        let (lines, span) = (self.lines, self.span(line));
        let (Some(capillarity), faces, [_, p, plain, _]) =
            (&mut self.capillarity, &self.faces[span.clone()], &mut self.buffers)
        else {
            return;
        };
        plain.iter_mut().zip(faces).for_each(|(thickness, face)| *thickness = face.thickness);
        layers.mobilities(&plain[..faces.len()], &mut self.mobilities);
        let flux = &mut capillarity.flux[span];
        gradient_flux(lines.gather(pressure, line, Beyond::Even, p), Pair::ZERO, &self.mobilities, faces, plain, flux);
        flux.iter_mut().for_each(|flux| *flux = *flux * -lines.per_length);
    }

    /// The unknowns of this system are the fluxes through the faces, so that whatever its rounding
    /// errors, it only moves liquid from one cell to the next.
    fn factor_capillarity(&mut self, line: usize, stiffness: Square) {
        let (lines, span) = (self.lines, self.span(line));
        let Some(Capillarity { response, matrix, .. }) = &mut self.capillarity else { return };
        let (count, periodic) = (lines.cells as isize, lines.ends.periodic());
        matrix.reset(line);
        for face in usize::from(!periodic)..lines.cells {
            // The explicit stencil is (1 − δ²/12)²δ³. This one is shorter, and nowhere weaker.
            let (kappa, block) = (
                1.0 / 12.0 + self.faces[span.start + face + 2].smoothness / 9.0,
                self.mobilities[face + 2] * stiffness,
            );
            response[span.start + face + 2] = (block, kappa);
            let weights = [6.0 + 20.0 * kappa, -4.0 - 15.0 * kappa, 1.0 + 6.0 * kappa, -kappa];
            for offset in -3..4_isize {
                let (column, sign) = match face as isize + offset {
                    column if 0 < column && column < count => (column, 1.0),
                    column if periodic => (column.rem_euclid(count), 1.0),
                    column if column % count == 0 => continue,
                    column => (if column < 0 { -column } else { 2 * count - column }, -1.0),
                };
                matrix.subtract(
                    line,
                    face,
                    column as usize,
                    block * (-sign * lines.per_length * weights[offset.unsigned_abs()]),
                );
            }
        }
        matrix.factor(line);
    }

    /// On a line this is ((hb)′/h)′, and in the plane (hc′)′/h. The first buffer holds h.
    fn diffuse(&mut self, line: usize, state: &Fields, implicit: Option<f64>, rates: &mut [Pair]) {
        let (lines, planar, factor) = (self.lines, self.planar, self.diffusivities * self.lines.per_length.powi(2));
        let (span, [h, u, plain, flux]) = (self.span(line), &mut self.buffers);
        let (faces, weights) = (&self.faces[span], &mut self.weights);
        lines.gather(&state.solute, line, if planar { Beyond::Potential } else { Beyond::Gradient }, u);
        if !planar {
            u.iter_mut().zip(&*h).for_each(|(gradient, &thickness)| *gradient = *gradient * thickness);
        }
        for (weight, face) in weights.iter_mut().zip(faces) {
            *weight = if planar { face.thickness } else { Pair::ONE / face.thickness };
        }
        gradient_flux(u, self.rise, weights, faces, plain, flux);
        let outer = |cell: usize| if planar { factor / h[PAD + cell] } else { factor };
        for cell in 0..lines.cells {
            let rate = &mut rates[lines.index(line, cell)];
            *rate = *rate + (flux[cell + 3] - flux[cell + 2]) * outer(cell);
        }
        let (Some(matrix), Some(step)) = (&mut self.diffusion, implicit) else { return };
        matrix.reset(line);
        for cell in 0..lines.cells {
            // Each face's flux is w (1 − κδ²)δu, on the four cells around it.
            let [behind, ahead] = [cell + 2, cell + 3].map(|k| (weights[k], faces[k].smoothness / 12.0));
            let [[far_behind, near_behind], [far_ahead, near_ahead]] =
                [behind, ahead].map(|(w, kappa)| [w * kappa, w * (1.0 + 3.0 * kappa)]);
            let row = [
                -far_behind,
                near_behind + far_ahead,
                -(near_behind + near_ahead),
                near_ahead + far_behind,
                -far_ahead,
            ];
            let scale = outer(cell) * step;
            for (offset, weight) in (-2..3).zip(row) {
                let (column, end) = lines.source(cell as isize + offset);
                let inner = match end {
                    _ if planar => Pair::ONE,
                    Some(end) if lines.is_wall(end) => -h[PAD + column],
                    _ => h[PAD + column],
                };
                matrix.subtract(line, cell, column, weight * inner * scale);
            }
        }
        matrix.factor(line);
    }

    /// Subtracts the divergence of the capillary fluxes from the rates of the thicknesses.
    pub fn drain(&self, rates: &mut [Pair]) {
        let Some(Capillarity { flux, .. }) = &self.capillarity else { return };
        for line in 0..self.lines.count {
            add_differences(self.lines, line, &flux[self.span(line)], Pair::ONE * -self.lines.per_length, rates);
        }
    }

    /// Solves (1 − γΔt A)v = r for the rates of the thicknesses, in place, and leaves the fluxes that
    /// give v. Unless they were [drained](Self::drain), r still lacks the capillary fluxes along this axis.
    pub fn relax(&mut self, rates: &mut [Pair], drained: bool) {
        let (lines, count) = (self.lines, self.lines.cells);
        for line in 0..lines.count {
            let (span, [r, change, ..]) = (self.span(line), &mut self.buffers);
            let Some(Capillarity { flux, response, matrix }) = &mut self.capillarity else { return };
            let (r, flux, response) =
                (lines.gather(rates, line, Beyond::Even, r), &mut flux[span.clone()], &response[span]);
            for face in 0..count {
                let (r, (block, kappa)) = (&r[face + PAD - 3..][..6], response[face + 2]);
                let third =
                    (r[4] - r[1]) * (1.0 + 5.0 * kappa) - (r[3] - r[2]) * (3.0 + 10.0 * kappa) - (r[5] - r[0]) * kappa;
                change[face + 2] = if drained { block * third } else { block * third + flux[face + 2] };
            }
            if !lines.ends.periodic() {
                change[2] = Pair::ZERO;
            }
            matrix.solve(line, &mut change[2..count + 2]);
            change[count + 2] = change[2];
            add_differences(lines, line, change, Pair::ONE * -lines.per_length, rates);
            for face in 2..=count + 2 {
                flux[face] = if drained { flux[face] + change[face] } else { change[face] };
            }
        }
    }

    /// Adds to the solutes' rates what the capillary fluxes carry.
    pub fn carry(&mut self, state: &Fields, rates: &mut [Pair]) {
        let (lines, count) = (self.lines, self.lines.cells);
        for line in 0..lines.count {
            let (span, [h, u, moved, out]) = (self.span(line), &mut self.buffers);
            let Some(Capillarity { flux, .. }) = &mut self.capillarity else { return };
            let (flux, faces) = (&mut flux[span.clone()], &self.faces[span]);
            lines.continue_faces(flux);
            if self.planar {
                let c = lines.gather(&state.solute, line, Beyond::Potential, u);
                for k in 1..count + 4 {
                    moved[k] = on_face(flux, k, faces[k], 1.0) / faces[k].thickness;
                }
                for cell in 0..count {
                    let (w, rate) = (&moved[cell + 1..][..4], &mut rates[lines.index(line, cell)]);
                    let velocity = ((w[1] + w[2]) * 9.0 - (w[0] + w[3])) * (lines.per_length / 16.0);
                    *rate = *rate - advected(velocity, &c[cell + PAD - 3..][..7], self.rise);
                }
            } else {
                let h = lines.gather(&state.thickness, line, Beyond::Even, h);
                lines.gather(&state.solute, line, Beyond::Gradient, u);
                u.iter_mut().zip(h).for_each(|(gradient, &thickness)| *gradient = *gradient / thickness);
                for k in 1..count + 4 {
                    moved[k] = carried(on_face(flux, k, faces[k], 1.0), &u[k + PAD - 5..][..6], faces[k]);
                }
                for k in 2..count + 3 {
                    out[k] = on_face(moved, k, faces[k], -1.0);
                }
                add_differences(lines, line, out, Pair::ONE * -lines.per_length, rates);
            }
        }
    }

    /// Solves (1 − γΔt A)v = r for the rates of the solutes, in place.
    pub fn smooth(&mut self, rates: &mut [Pair]) {
        let (Some(matrix), lines) = (&mut self.diffusion, self.lines) else { return };
        let values = &mut self.buffers[0][..lines.cells];
        for line in 0..lines.count {
            (0..lines.cells).for_each(|cell| values[cell] = rates[lines.index(line, cell)]);
            matrix.solve(line, values);
            (0..lines.cells).for_each(|cell| rates[lines.index(line, cell)] = values[cell]);
        }
    }
}
