//! Reads and writes the key `boundary`.

use serde_json::Value;

use super::value::{self, Object, mismatch};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::laws::interface::Law;
use crate::solver::{Boundaries, Boundary};

/// The names of the sides, by axis and end.
pub(crate) const SIDES: [[&str; 2]; 2] = [["left", "right"], ["bottom", "top"]];

/// One name for all sides, an object with a name for some, or a list with a name for each. A side
/// that the object leaves out gets what the preset's `usual` value gives it.
pub(super) fn read(value: Option<&Value>, usual: Option<&Value>, law: &dyn Law, planar: bool) -> Result<Boundaries> {
    let names = &SIDES.as_flattened()[..if planar { 4 } else { 2 }];
    let given: Object = match value.map(value::spelt_out).as_deref() {
        None => Object::new(),
        Some(object @ Value::Object(_)) => value::object("boundary", object, SIDES.as_flattened())?.clone(),
        Some(Value::Array(list)) if list.len() == names.len() => {
            names.iter().map(|&name| name.to_owned()).zip(list.iter().cloned()).collect()
        }
        Some(list @ Value::Array(_)) => {
            return Err(mismatch("boundary", &format!("one name, or one each for {}", names.join(", ")), list));
        }
        Some(name) => {
            value::option::<Boundary>("boundary", name)?;
            names.iter().map(|&side| (side.to_owned(), name.clone())).collect()
        }
    };
    if let Some(side) = given.keys().find(|side| !names.contains(&side.as_str())) {
        return Err(Error::invalid(
            "boundary",
            format!("{side} needs a two-dimensional domain; a line has left and right"),
        ));
    }
    let mut sides = Vec::new();
    for name in names {
        let stated = given.get(*name).filter(|value| !value.is_null());
        let usual = usual.and_then(|usual| if usual.is_object() { usual.get(*name) } else { Some(usual) });
        sides.push(
            stated
                .or(usual)
                .map_or(Ok(Boundary::default()), |value| value::option(&format!("boundary.{name}"), value))?,
        );
    }
    for (pair, [lower, upper]) in sides.chunks(2).zip(SIDES) {
        if (pair[0] == Boundary::Periodic) != (pair[1] == Boundary::Periodic) {
            let message = format!(
                "{lower} is {} and {upper} is {}, but a periodic boundary joins two opposite sides; make both periodic, or neither",
                pair[0].id(),
                pair[1].id()
            );
            return Err(Error::invalid("boundary", message));
        }
    }
    if let Some(reason) = law.wall_obstacle().filter(|_| sides.contains(&Boundary::Wall)) {
        return Err(Error::invalid("boundary", reason));
    }
    Ok(Boundaries { left: sides[0], right: sides[1], bottom: sides[sides.len() - 2], top: sides[sides.len() - 1] })
}

pub(super) fn to_value(boundaries: Boundaries, planar: bool) -> Value {
    let sides = (0..=usize::from(planar)).flat_map(|axis| SIDES[axis].into_iter().zip(boundaries.along(axis).0));
    match boundaries.common() {
        Some(boundary) => boundary.id().into(),
        None => sides.map(|(side, boundary)| (side, boundary.id())).collect(),
    }
}
