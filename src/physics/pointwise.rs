//! One law with all that it offers, for plain numbers and without its type. The plain methods see only this.

use std::sync::Arc;

use super::conservation::ConservationLaw;
use super::exact::ExactRiemann;
use super::middle::MiddleWave;
use super::state::{State, Transport};
use super::variables::{Conserved, Frame, Shape, Variables};
use super::waves::{RoeWaves, Waves};

#[derive(Clone)]
pub(crate) struct Physics {
    pub law: Arc<dyn AnyLaw>,
    /// Those in which WENO interpolates.
    pub variables: Arc<dyn AnyVariables>,
    pub waves: Option<Arc<dyn AnyWaves>>,
    pub exact: Option<Arc<dyn ExactRiemann>>,
    pub middle: Option<Arc<dyn MiddleWave>>,
}

/// A [`ConservationLaw`], whose methods these are.
pub(crate) trait AnyLaw: Send + Sync {
    fn unknowns(&self) -> usize;
    fn positive(&self) -> State<bool>;
    fn transport(&self, state: State) -> Transport<f64>;
    fn flux(&self, state: State) -> State;
    fn top_speed(&self, state: State) -> f64;
    fn speeds_between(&self, pair: [State; 2]) -> Option<[f64; 2]>;
    fn needs_first_order(&self, cells: [State; 2]) -> bool;
    fn admissible(&self, state: State) -> bool;

    /// F′ by rows, if the law has formulas for it.
    fn jacobian(&self, _state: State) -> Option<State<State>> {
        None
    }
}

/// A set of [`Variables`], whose methods these are.
pub(crate) trait AnyVariables: Send + Sync {
    fn shape(&self) -> Shape;
    fn sizes(&self, unknowns: State) -> State;
    fn forward(&self, state: State) -> State;
    fn inverse(&self, variables: State, near: State) -> State;
    fn frames(&self, sum: State) -> [Frame<f64>; 2];
    fn project(&self, frame: &Frame<f64>, variables: State) -> State;
    fn restore(&self, frame: &Frame<f64>, projected: State) -> State;
}

/// [`RoeWaves`], whose methods these are.
pub(crate) trait AnyWaves: Send + Sync {
    fn sizes(&self, unknowns: State) -> State;
    fn contacts(&self) -> Contacts;
    fn most_beyond_minmod(&self) -> Option<f64>;
    fn between(&self, pair: [State; 2]) -> Waves<f64>;
    fn compose(&self, pair: [State; 2], frame: &Frame<f64>, amounts: State) -> State;
}

/// What sharpening needs to know of a law's contacts.
#[derive(Clone, Copy)]
pub(crate) struct Contacts {
    pub families: State<bool>,
    /// See [`RoeWaves::STRONG_CONTACT`].
    pub strong: f64,
    /// See [`RoeWaves::MIXES_WITH_SHOCKS`].
    pub mix_with_shocks: bool,
}

impl Physics {
    pub fn new(law: impl ConservationLaw) -> Self {
        Self::of(Arc::new(At(law)))
    }

    pub fn of(law: Arc<dyn AnyLaw>) -> Self {
        Self { law, variables: Arc::new(At(Conserved)), waves: None, exact: None, middle: None }
    }

    pub fn with_variables(self, variables: impl Variables) -> Self {
        Self { variables: Arc::new(At(variables)), ..self }
    }

    pub fn with_waves(self, law: impl RoeWaves) -> Self {
        Self { waves: Some(Arc::new(At(law))), ..self }
    }

    pub fn with_exact(self, law: impl ExactRiemann + 'static) -> Self {
        Self { exact: Some(Arc::new(law)), ..self }
    }

    /// The state on the interface in the exact Riemann solution, if that is known and all three are admissible.
    pub fn interface_state(&self, pair @ [left, right]: [State; 2]) -> Option<State> {
        let sound = |state: &State| self.law.admissible(*state) && state.iter().all(|value| value.is_finite());
        self.exact.as_ref().filter(|_| pair.iter().all(sound))?.exact_state(left, right).filter(sound)
    }

    /// The speed of each of Roe's waves between two states, as a share of their top speed; zero without waves.
    pub fn drifts(&self, pair @ [left, right]: [State; 2]) -> State {
        let top = self.law.top_speed(left).max(self.law.top_speed(right));
        let speeds = self.waves.as_ref().map_or(State::default(), |waves| waves.between(pair).speeds);
        speeds.map(|speed| if speed == 0.0 { 0.0 } else { speed / top })
    }

    /// The law's contacts, if the variables keep them apart from its other waves.
    pub fn separate_contacts(&self) -> Option<Contacts> {
        let apart = !self.variables.shape().is_conserved() || self.law.unknowns() == 1;
        self.waves.as_ref().filter(|_| apart).map(|waves| waves.contacts())
    }
}

/// Something that is generic over lanes, at one point.
struct At<T>(T);

impl<M: ConservationLaw> AnyLaw for At<M> {
    fn unknowns(&self) -> usize {
        M::UNKNOWNS
    }
    fn positive(&self) -> State<bool> {
        M::POSITIVE
    }
    fn transport(&self, state: State) -> Transport<f64> {
        self.0.transport(state)
    }
    fn flux(&self, state: State) -> State {
        self.0.flux_of(state)
    }
    fn top_speed(&self, state: State) -> f64 {
        self.0.top_speed(state)
    }
    fn speeds_between(&self, pair: [State; 2]) -> Option<[f64; 2]> {
        self.0.speeds_between(pair)
    }
    fn needs_first_order(&self, cells: [State; 2]) -> bool {
        self.0.needs_first_order(cells) == Some(true)
    }
    fn admissible(&self, state: State) -> bool {
        self.0.admissible(state)
    }
}

impl<V: Variables> AnyVariables for At<V> {
    fn shape(&self) -> Shape {
        Shape::of::<V>()
    }
    fn sizes(&self, unknowns: State) -> State {
        self.0.sizes(unknowns)
    }
    fn forward(&self, state: State) -> State {
        self.0.forward(state)
    }
    fn inverse(&self, variables: State, near: State) -> State {
        self.0.inverse(variables, near)
    }
    fn frames(&self, sum: State) -> [Frame<f64>; 2] {
        self.0.frames(sum)
    }
    fn project(&self, frame: &Frame<f64>, variables: State) -> State {
        self.0.project(frame, variables)
    }
    fn restore(&self, frame: &Frame<f64>, projected: State) -> State {
        self.0.restore(frame, projected)
    }
}

impl<M: RoeWaves> AnyWaves for At<M> {
    fn sizes(&self, unknowns: State) -> State {
        self.0.wave_sizes(unknowns)
    }
    fn contacts(&self) -> Contacts {
        Contacts { families: self.0.contacts(), strong: M::STRONG_CONTACT, mix_with_shocks: M::MIXES_WITH_SHOCKS }
    }
    fn most_beyond_minmod(&self) -> Option<f64> {
        self.0.most_beyond_minmod()
    }
    fn between(&self, pair: [State; 2]) -> Waves<f64> {
        self.0.waves(pair, pair.map(|state| self.0.ingredients(state)))
    }
    fn compose(&self, pair: [State; 2], frame: &Frame<f64>, amounts: State) -> State {
        self.0.compose(pair, frame, amounts)
    }
}
