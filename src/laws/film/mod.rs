//! Two thin films, one on the other: the paper's system and the vector model.

mod entropy;
mod equations;
mod fields;
mod obstacle;
mod presets;
mod public;
mod riemann;
mod stiff;
mod tracers;
mod transcript;
mod variables;
mod vector;
mod waves;
mod words;

use std::sync::Arc;

pub use equations::Film;
pub use obstacle::Obstacle;
pub use riemann::Riemann;
use stiff::Lubrication;
pub use tracers::Tracers;
use variables::{Characteristic, CompleteInvariants, Invariants, Thresholds};
use vector::VectorFilm;

use crate::error::Error;
use crate::kernels::Builder;
use crate::laws::interface::{
    Arguments, Brush, Carriers, Definition, EntropyData, ExactSolutions, Fan, Field, Fields, Law, Leaving, Methods,
    NO_MIDDLE_WAVE, Obstruction, Offers, Operator, PhasePlane, Plan, Sizes, Speeds, States, Stiffness, Warnings,
    WaveKind,
};
use crate::physics::{ConservationLaw, Conserved, EntropyPair, PotentialLaw, State};
use crate::scheme::{Basis, Family, Flux, Order, Scheme};

pub(super) const REDUCED: Definition = Definition {
    id: "reduced",
    label: "The paper's system",
    description: "Two thin films, as four equations with scalar gradients b and q; in 2D, the same flux along x and y.",
    variables: [fields::GRADIENTS; 2],
    unknowns: [fields::GRADIENTS; 2],
    parameters: words::PARAMETERS,
    formula: None,
    terms: words::TERMS,
    presets: presets::PRESETS,
    words: words::REDUCED,
    offers: Offers {
        family: Some("Thin films"),
        subject: Some("Two-layer thin film"),
        surface: Some("surface"),
        ground: Some([fields::BED.id, fields::LEVEL.id]),
        schlieren: None,
        layers: &["f", "g"],
        compared: Some("q"),
        tracers: true,
        obstacle_map: true,
        terms_in_plane: false,
        paper: true,
        transcribe: Some(transcript::transcribe),
        equations: false,
    },
    build: |given| match words::TERMS.iter().zip(given.terms).find(|(_, numbers)| given.planar && numbers.is_some()) {
        Some((term, _)) => Err(Error::invalid(
            term.key,
            "has no meaning in the paper's two-dimensional system, where b and q are no gradients; use the vector model",
        )),
        None => FilmLaw::built(given, if given.planar { Form::Plane } else { Form::Line }),
    },
};

pub(super) const VECTOR: Definition = Definition {
    id: "vector",
    label: "Vector model",
    description: "Two thin films in the full two-dimensional model, with b = ∇c₁ and q = ∇c₂.",
    variables: [fields::CONCENTRATIONS; 2],
    unknowns: [fields::CONCENTRATIONS; 2],
    presets: &[],
    words: words::VECTOR,
    offers: Offers { compared: None, terms_in_plane: true, ..REDUCED.offers },
    build: |given| match given.planar {
        true => FilmLaw::built(given, Form::Vector),
        false => Err(Error::invalid(
            "model",
            "vector needs a two-dimensional domain; on a line it is the reduced model, which also takes mu",
        )),
    },
    ..REDUCED
};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Line,
    /// The paper's system in two dimensions.
    Plane,
    Vector,
}

struct FilmLaw {
    film: Film,
    form: Form,
    stiff: Lubrication,
}

impl FilmLaw {
    fn built(given: &Arguments, form: Form) -> Result<Arc<dyn Law>, Error> {
        let film = Film::of(given.numbers);
        let stiff = Lubrication { film, capillary: given.terms[0], peclet: given.terms[1], bed: given.bed.cloned() };
        if stiff.bed.is_some() && stiff.capillary.is_none() {
            let remedy = match form {
                Form::Plane => "which the paper's two-dimensional system lacks; use the vector model",
                _ => "so without it the bed would do nothing; give capillary too, or leave out the bed",
            };
            return Err(Error::invalid("bed", format!("the films feel a bed only through capillarity, {remedy}")));
        }
        Ok(Arc::new(Self { film, form, stiff }))
    }
}

impl Film {
    /// From its parameters, in their order.
    pub(crate) fn of(numbers: &[f64]) -> Self {
        Self { alpha: numbers[0], beta: numbers[1], mu: numbers[2] }
    }

    pub(crate) fn on_a_line(self) -> impl Law {
        FilmLaw {
            film: self,
            form: Form::Line,
            stiff: Lubrication { film: self, capillary: None, peclet: None, bed: None },
        }
    }
}

impl Law for FilmLaw {
    fn entropy(&self, data: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String> {
        match self.form {
            Form::Vector => Err("the vector model has no known entropy".to_owned()),
            _ => Ok(Arc::new(self.film.entropy(data)?)),
        }
    }

    fn stiffness(&self) -> Option<&dyn Stiffness> {
        self.stiff.is_on().then_some(&self.stiff)
    }

    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }
}

impl States for FilmLaw {
    /// A gradient that is zero everywhere gets the size that would move its film as fast as the
    /// other, or if both rest, across the domain by the end time.
    fn typical_sizes(&self, sizes: &Sizes) -> State {
        let ([f, b, g, q], speed) = (sizes.largest, if sizes.speed > 0.0 { sizes.speed } else { sizes.crossing_speed });
        let size = |gradient: f64, pull: f64| if gradient == 0.0 { speed / pull } else { gradient };
        [f, size(b, self.film.alpha * f), g, size(q, self.film.beta * g)]
    }
}

impl Speeds for FilmLaw {
    fn families(&self) -> usize {
        4
    }

    fn speeds(&self, state: State) -> State {
        self.film.speeds(state)
    }

    fn top_speed(&self, along: [State; 2]) -> f64 {
        match self.form {
            Form::Vector => VectorFilm(self.film).top_speed(along),
            _ => self.film.top_speed(along[0]),
        }
    }

    /// Over a bed, even films do not stay even.
    fn ripples(&self, state: State, wavenumber: f64) -> Option<State<State<[f64; 2]>>> {
        self.stiff.bed.is_none().then(|| self.stiff.ripples(state, wavenumber))
    }
}

impl Methods for FilmLaw {
    fn schemes(&self) -> &'static [Scheme] {
        if self.form == Form::Vector { &[Scheme::Cp] } else { &[Scheme::Ri, Scheme::Cp, Scheme::Lcd] }
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        match scheme {
            Scheme::Godunov if self.form != Form::Vector && self.film.mu > 0.0 => {
                Some("the exact Riemann solution that Godunov needs is known only for mu = 0")
            }
            Scheme::Muscl if self.stiff.is_on() => {
                Some("capillarity and diffusion need stages in time, and MUSCL has none")
            }
            _ if scheme.takes_whole_steps() && self.stiff.is_on() => {
                Some("capillarity and diffusion need stages in time, and this method has none")
            }
            _ if self.form != Form::Vector => None,
            Scheme::Godunov => Some("the vector model has no exact Riemann solver to build on"),
            _ => match scheme.family() {
                Family::Weno(Basis::Conserved) => None,
                Family::Weno(Basis::Invariants | Basis::CompleteInvariants) => {
                    Some("the vector model has no set of Riemann invariants to interpolate")
                }
                Family::Weno(Basis::Characteristic) | Family::Muscl => Some(
                    "characteristic variables would mix the concentrations with the thicknesses, and the gradients would gain curl",
                ),
                Family::FirstOrder(_) | Family::MacCormack | Family::Nonconservative => {
                    Some("the vector model moves its concentrations by a method of its own")
                }
            },
        }
    }

    fn flux_obstacle(&self, flux: Flux) -> Option<&'static str> {
        let reason = "the vector model damps all directions alike, so that round fronts stay round";
        (self.form == Form::Vector && flux != Flux::Llf)
            .then_some(reason)
            .or((flux == Flux::Hllc).then_some(NO_MIDDLE_WAVE))
    }

    fn order_obstacle(&self, order: Order) -> Option<&'static str> {
        (self.form == Form::Vector && order == Order::Fifteenth)
            .then_some("the vector model has derivatives only up to order 7")
    }

    fn wall_obstacle(&self, _axis: usize) -> Option<&'static str> {
        let reason = "a wall is a mirror, and the paper's two-dimensional system, which drifts along the diagonal, has no \
                      mirror symmetry along one axis; the vector model has walls";
        (self.form == Form::Plane).then_some(reason)
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        if self.form == Form::Vector {
            return plan.potential(VectorFilm(self.film));
        }
        let (film, [_, b, _, q]) = (self.film, plan.sizes.ranges);
        let thresholds = if plan.method.safeguards { Thresholds::for_ranges([b, q]) } else { Thresholds::NONE };
        let law = Builder::new(film).with_waves().with_exact_solver();
        plan.conservative(match plan.method.basis() {
            Basis::Conserved => law.in_variables(Conserved),
            Basis::Invariants => law.in_variables(Invariants(film, thresholds)),
            Basis::Characteristic => law.in_variables(Characteristic(film, thresholds)),
            Basis::CompleteInvariants => law.in_variables(CompleteInvariants(film, thresholds)),
        })
    }
}

impl Fields for FilmLaw {
    fn fields(&self) -> Vec<Field> {
        let pressures = if self.stiff.capillary.is_some() { fields::PRESSURES } else { &[] };
        let mut all = match self.form {
            Form::Line => [fields::REDUCED, fields::ON_A_LINE, pressures].concat(),
            Form::Plane => fields::REDUCED.to_vec(),
            Form::Vector => [fields::VECTOR, pressures].concat(),
        };
        if self.stiff.bed.is_some()
            && let Some(place) = all.iter().position(|field| field.id == fields::LEVEL.id)
        {
            all[place] = fields::LEVEL;
            all.insert(place, fields::BED);
        }
        all
    }

    fn derived(&self, id: &str, state: State) -> f64 {
        fields::derived(&self.film, id, state)
    }

    /// In the paper's plane, b and q are not the gradients of a solute.
    fn brushes(&self) -> &'static [Brush] {
        match self.form {
            Form::Line => &fields::BRUSHES_ON_A_LINE,
            Form::Plane => &[],
            Form::Vector => &fields::BRUSHES,
        }
    }
}

impl Warnings for FilmLaw {
    fn on_complex_speeds(&self) -> &'static str {
        match (self.stiff.capillary, self.stiff.peclet) {
            (Some(_), Some(_)) => {
                "Long ripples grow there, but capillarity and diffusion damp the short ones, so a fine grid converges."
            }
            (Some(_), None) => {
                "Long ripples grow there. Capillarity damps short ones in the films, but without peclet not in the solutes."
            }
            (None, Some(_)) => {
                "Long ripples grow there. Diffusion damps short ones in the solutes, but without capillary not in the films."
            }
            (None, None) => "Ripples there grow faster the finer the grid, so the result need not converge.",
        }
    }

    fn warning(&self, states: &mut dyn Iterator<Item = State>, place: &dyn Fn(usize) -> String) -> Option<String> {
        if self.form == Form::Vector || self.unsolvable().is_some() {
            return None;
        }
        let (cell, caveat) = states.enumerate().find_map(|(cell, state)| Some((cell, self.film.caveat(state)?)))?;
        Some(format!("The data leave the paper's strictly hyperbolic region, first at {}: {caveat}.", place(cell)))
    }

    fn warning_at_walls(&self, walls: &str) -> Option<String> {
        let resolved = if self.stiff.is_on() { "" } else { ", the more so the finer the grid" };
        Some(format!("b or q is not zero at {walls}, so a film piles up or thins out there{resolved}."))
    }
}

impl ExactSolutions for FilmLaw {
    fn unsolvable(&self) -> Option<Obstruction> {
        let obstacle =
            (self.film.mu > 0.0).then_some(Obstacle::Viscous).or(self.stiff.is_on().then_some(Obstacle::Smoothed));
        obstacle.map(Obstruction::from)
    }

    fn riemann(&self, left: State, right: State) -> Result<Box<dyn Fan>, Obstruction> {
        Ok(Box::new(self.film.riemann(left, right)?))
    }

    /// The lower film does not feel the upper, and a shock keeps its own film's b/f or q/g even inside
    /// it. A smeared contact does not keep fb or gq, so it disturbs the upper film as a shock does.
    fn outflow_reflects(&self, leaving: Leaving, entering: usize, scheme: Scheme) -> bool {
        entering >= 2 && leaving.family != 3 && (leaving.kind != WaveKind::Rarefaction || scheme == Scheme::Cp)
    }

    fn phase_planes(&self) -> Vec<PhasePlane> {
        vec![PhasePlane { title: "Lower film", axes: ["f", "b"] }, PhasePlane { title: "Upper film", axes: ["g", "q"] }]
    }

    /// Where fb and gq are constant, each layer drifts unchanged at its own speed.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers> {
        let (speeds, own) = (self.film.speeds(first), self.film.speeds(state));
        let tolerance = 1e-14 * speeds[1].abs().max(speeds[3].abs());
        let drifts =
            family == 0 && self.form != Form::Vector && (0..4).all(|k| (own[k] - speeds[k]).abs() <= tolerance);
        drifts.then(|| [0, 0, 2, 2].map(|contact| [speeds[contact]; 2]))
    }
}
