//! The one list of laws. [`interface`] is what each must define, and docs/extending.md walks through one.

mod euler;
pub(crate) mod film;
pub(crate) mod interface;
mod scalar;
mod shallow_water;
pub(crate) mod system;

use interface::{Account, Definition, Parameter, Preset, Quantity};

use crate::choice::Choice;

/// Takes the name of each model, and its definition.
macro_rules! laws {
    ($($variant:ident = $definition:path;)+) => {
        /// The equations that are solved.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Model {
            $(#[doc = "See [`Model::account`]."] $variant,)+
        }

        const MODELS: &[Model] = &[$(Model::$variant,)+];
        const DEFINITIONS: &[Definition] = &[$($definition,)+];
    };
}

laws! {
    Reduced = film::REDUCED;
    Vector = film::VECTOR;
    Advection = scalar::advection::LAW;
    Burgers = scalar::burgers::LAW;
    Traffic = scalar::traffic::LAW;
    BuckleyLeverett = scalar::buckley_leverett::LAW;
    Scalar = scalar::typed::LAW;
    ShallowWater = shallow_water::LAW;
    Euler = euler::LAW;
    System = system::LAW;
}

impl Model {
    pub(crate) fn definition(self) -> &'static Definition {
        static ALL: &[Definition] = DEFINITIONS;
        &ALL[self as usize]
    }

    /// What the initial data give, on a line or in the plane, in the order of a [`State`](crate::State). A typed
    /// system has only an example here; [`Setup::variables`](crate::Setup::variables) has the user's names.
    pub fn variables(self, planar: bool) -> &'static [Quantity] {
        self.definition().variables(planar)
    }

    /// What the solver stores and conserves, on a line or in the plane.
    pub fn conserved(self, planar: bool) -> &'static [Quantity] {
        self.definition().conserved(planar)
    }

    /// The names of the [variables](Self::variables) on a line. Where there are fewer than four, the
    /// rest are empty.
    pub fn unknowns(self) -> [&'static str; 4] {
        std::array::from_fn(|k| self.variables(false).get(k).map_or("", |variable| variable.id))
    }

    /// Its equations and symbols.
    pub fn account(self) -> Account {
        self.definition().words.account(self.id())
    }

    /// The numbers in its equations that a setup can change.
    pub fn parameters(self) -> &'static [Parameter] {
        self.definition().parameters
    }
}

impl Choice for Model {
    const ALL: &'static [Self] = MODELS;

    fn id(self) -> &'static str {
        self.definition().id
    }

    fn label(self) -> &'static str {
        self.definition().label
    }

    fn description(self) -> &'static str {
        self.definition().description
    }
}

impl Default for Model {
    fn default() -> Self {
        MODELS[0]
    }
}

/// Every preset, law by law. The paper's come first, in its order.
pub const PRESETS: &[Preset] = &{
    const COUNT: usize = {
        let (mut count, mut law) = (0, 0);
        while law < DEFINITIONS.len() {
            (count, law) = (count + DEFINITIONS[law].presets.len(), law + 1);
        }
        count
    };
    let (mut all, mut filled, mut law, mut next) = ([DEFINITIONS[0].presets[0]; COUNT], 0, 0, 0);
    while filled < COUNT {
        let Definition { id, presets, .. } = DEFINITIONS[law];
        if next == presets.len() {
            (law, next) = (law + 1, 0);
        } else {
            all[filled] = if presets[next].model.is_empty() { presets[next].of_model(id) } else { presets[next] };
            (filled, next) = (filled + 1, next + 1);
        }
    }
    all
};
