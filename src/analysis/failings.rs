//! How a method that the books show as a warning will fail on the data at hand.

use std::array::from_fn;

use crate::laws::interface::{Wave, WaveKind};
use crate::physics::{MOST_UNKNOWNS, State};
use crate::remark::Remark;
use crate::scheme::Scheme;
use crate::setup::Setup;

const WRONG_SPEED: &str = "This method is not conservative, so a shock moves at the wrong speed, however fine the grid. \
    Only a difference of fluxes keeps to the speed of Rankine and Hugoniot.";
const NO_FIX: &str = "Without the entropy fix, nothing damps a wave whose speed is zero. So where the speed in a fan \
    passes through zero, a jump can stay standing, which the entropy condition forbids.";
const STANDING: &str = "MacCormack's method does not damp a wave whose speed is zero. So where the speed in a fan passes \
    through zero, a jump can stay standing, which the entropy condition forbids.";
const RINGING: &str = "MacCormack's method has no limiter, and its short waves lag, so it rings at every jump.";
const STAIRS: &str = "Lax–Friedrichs computes each cell from its neighbours alone, so odd and even cells never meet, and a \
    jump becomes stairs that are two cells wide. Each step smears as much, however short it is.";

impl Setup {
    pub(crate) fn failing(&self) -> Option<Remark> {
        match self.method.scheme {
            Scheme::Nonconservative => self.may_have_shocks().then(|| Remark::warning(WRONG_SPEED)),
            Scheme::MacCormack if self.may_have_sonic_fans() => Some(Remark::warning(STANDING)),
            Scheme::MacCormack => (self.has_jump() || self.may_have_shocks()).then(|| Remark::note(RINGING)),
            Scheme::LaxFriedrichs => self.has_jump().then(|| Remark::note(STAIRS)),
            _ => (self.method.lacks_entropy_fix() && self.may_have_sonic_fans()).then(|| Remark::warning(NO_FIX)),
        }
    }

    /// The waves of its Riemann problem, if it is one that can be solved.
    fn exact_waves(&self) -> Option<Vec<Wave>> {
        let [left, right] =
            self.riemann_data().filter(|_| self.exact().is_ok() && !self.boundaries.along(0).periodic())?;
        let parts = self.law.riemann(left, right).ok()?.parts();
        Some(parts.into_iter().filter(|part| part.present).map(|part| part.wave).collect())
    }

    /// Whether any speed changes with the state.
    fn is_nonlinear(&self) -> bool {
        let sketch = self.sketch();
        let (ranges, sizes) = (sketch.sizes().variables, sketch.typical_sizes());
        let beyond = from_fn(|k| ranges[k][1] + 0.37 * sizes[k]);
        let [one, other] = [ranges.map(|[least, _]| least), beyond].map(|state| self.law.speeds(state));
        !(0..self.law.families()).all(|k| (one[k] - other[k]).abs() <= 1e-6 * sketch.sizes().speed)
    }

    fn may_have_shocks(&self) -> bool {
        if self.is_stiff() || !self.is_nonlinear() {
            return false;
        }
        match (self.exact_waves(), self.breaking_time()) {
            (Some(waves), _) => waves.iter().any(|wave| wave.kind == WaveKind::Shock),
            (None, Some(time)) if !self.has_jump() => time <= self.end_time,
            _ => !self.is_known_smooth(),
        }
    }

    fn may_have_sonic_fans(&self) -> bool {
        if let Some(waves) = self.exact_waves() {
            return waves.iter().any(|wave| wave.speeds[0] < 0.0 && 0.0 < wave.speeds[1]);
        } else if self.has_velocity() {
            let sizes = *self.sketch().sizes();
            return sizes.speed > 2.0 * sizes.sound[0] && !self.is_known_smooth();
        }
        // On smooth data, a speed that passes through zero does so gently.
        let mut signs: State<[bool; 2]> = [[false; 2]; MOST_UNKNOWNS];
        for state in self.survey().filter(|_| self.has_jump()).into_iter().flat_map(|survey| survey.states()) {
            for (seen, speed) in signs.iter_mut().zip(self.law.speeds(state)) {
                *seen = [seen[0] || speed < 0.0, seen[1] || speed > 0.0];
            }
        }
        signs[..self.law.families()].contains(&[true; 2])
    }
}
