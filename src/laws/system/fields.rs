//! The fields of a typed system: its subexpressions, its invariants and its speeds, those two along x.

use super::SystemLaw;
use crate::laws::interface::{Brush, Field, Fields, Source};
use crate::physics::State;

/// The id, the symbol and the label of each.
const INVARIANTS: [[&str; 3]; 4] = [
    ["w1", "w₁", "first invariant"],
    ["w2", "w₂", "second invariant"],
    ["w3", "w₃", "third invariant"],
    ["w4", "w₄", "fourth invariant"],
];
const SPEEDS: [[&str; 3]; 4] = [
    ["lambda1", "λ₁", "first wave speed"],
    ["lambda2", "λ₂", "second wave speed"],
    ["lambda3", "λ₃", "third wave speed"],
    ["lambda4", "λ₄", "fourth wave speed"],
];

/// Its typed formulas are the subexpressions, and then the invariants.
impl Fields for SystemLaw {
    fn fields(&self) -> Vec<Field> {
        let (named, count, mut fields) = (&self.typed.named, self.system.unknowns(), Vec::new());
        let uses = &self.typed.uses;
        let source = |index: usize| if uses[index].place { Source::Typed(index) } else { Source::Derived };
        for (index, &name) in named.iter().enumerate().filter(|&(index, _)| !uses[index].invariants) {
            let field = Field::new(name, name, "named quantity", "other", source(index));
            fields.push(if self.typed.positive.contains(&name) { field.never_negative() } else { field });
        }
        for (index, [id, symbol, label]) in (named.len()..uses.len()).zip(INVARIANTS) {
            fields.push(Field::new(id, symbol, label, "invariant", source(index)));
        }
        for (family, [id, symbol, label]) in SPEEDS.into_iter().enumerate().take(count) {
            fields.push(Field::new(
                id,
                symbol,
                if count > 1 { label } else { "wave speed" },
                "speed",
                Source::Speed(family),
            ));
        }
        fields
    }

    fn derived(&self, id: &str, state: State) -> f64 {
        let mut ids = self.typed.named.iter().copied().chain(INVARIANTS.map(|[id, ..]| id));
        ids.position(|own| own == id).map_or(f64::NAN, |index| self.typed(index, state, self.typed.centre))
    }

    fn typed(&self, index: usize, state: State, point: [f64; 2]) -> f64 {
        match index.checked_sub(self.typed.named.len()) {
            Some(k) => self.system.invariants(0, state, point)[k],
            None => self.system.named(index, state, point),
        }
    }

    fn brushes(&self) -> &'static [Brush] {
        &self.typed.names.brushes
    }
}
