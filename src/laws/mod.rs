//! The one list of laws. Each has a folder of its own; docs/extending.md walks through one.

use crate::choice::Choice;
use crate::law::{Account, Definition, Parameter, Preset, Quantity};

/// Takes each folder, and the names of its models with their definitions.
macro_rules! laws {
    ($($folder:ident: $($variant:ident = $definition:ident),+;)+) => {
        $(pub(crate) mod $folder;)+

        /// The equations that are solved.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Model {
            $($(#[doc = concat!("A law in `src/laws/", stringify!($folder), "`; see [`Model::account`].")] $variant,)+)+
        }

        const MODELS: &[Model] = &[$($(Model::$variant,)+)+];
        const DEFINITIONS: &[Definition] = &[$($($folder::$definition,)+)+];
    };
}

laws! {
    film: Reduced = REDUCED, Vector = VECTOR;
    advection: Advection = LAW;
    burgers: Burgers = LAW;
    traffic: Traffic = LAW;
    buckley_leverett: BuckleyLeverett = LAW;
    scalar: Scalar = LAW;
    shallow_water: ShallowWater = LAW;
    euler: Euler = LAW;
}

impl Model {
    pub(crate) fn definition(self) -> &'static Definition {
        static ALL: &[Definition] = DEFINITIONS;
        &ALL[self as usize]
    }

    /// What the initial data give, on a line or in the plane, in the order of a [`State`](crate::State).
    pub fn variables(self, planar: bool) -> &'static [Quantity] {
        self.definition().variables[usize::from(planar)]
    }

    /// What the solver stores and conserves, on a line or in the plane.
    pub fn conserved(self, planar: bool) -> &'static [Quantity] {
        self.definition().unknowns[usize::from(planar)]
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
