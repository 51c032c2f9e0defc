//! What a law offers beyond its runs.

use serde::Serialize;

use super::transcript::Transcriber;

/// What can be shown of a model, so that a page never has to ask which model it is.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Offers {
    /// The heading under which it is listed with kindred models, in place of its label.
    pub family: Option<&'static str>,
    /// What a setup without a title is called, in place of the model's label.
    pub subject: Option<&'static str>,
    /// The field that is the height of a liquid's surface.
    pub surface: Option<&'static str>,
    /// If it can lie on a bed: the fields that are the height of the bed, and the level of the surface.
    pub ground: Option<[&'static str; 2]>,
    /// The field whose gradient a schlieren picture shows.
    pub schlieren: Option<&'static str>,
    /// The thicknesses of the layers that a cross-section shows, from the bottom up.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pub layers: &'static [&'static str],
    /// The field in which schemes differ the most, if that is not the first variable.
    pub compared: Option<&'static str>,
    /// Whether tracers can follow its flow on a line.
    pub tracers: bool,
    /// Whether its phase planes can be shaded where a Riemann problem has no classical solution.
    pub obstacle_map: bool,
    /// Whether its stiff terms also apply in the plane.
    pub terms_in_plane: bool,
    /// Whether the paper's tables and figures are about it.
    pub paper: bool,
    /// Whether its unknowns and its flux are typed, under the key `equations`.
    pub equations: bool,
    /// How to write it out as a typed system.
    #[serde(skip)]
    pub(crate) transcribe: Option<Transcriber>,
}

impl Offers {
    /// Curves and maps of its fields, which every law has.
    pub(crate) const PLAIN: Self = Self {
        family: None,
        subject: None,
        surface: None,
        ground: None,
        schlieren: None,
        layers: &[],
        compared: None,
        tracers: false,
        obstacle_map: false,
        terms_in_plane: false,
        paper: false,
        equations: false,
        transcribe: None,
    };
}
