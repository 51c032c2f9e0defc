//! Reads and writes the key `boundary`.

use std::sync::Arc;

use serde_json::Value;

use super::prescribed::Prescribed;
use super::value::{self, Object, mismatch};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::laws::interface::Law;
use crate::solver::{Boundaries, Boundary};

/// The names of the sides, by axis and end.
pub(crate) const SIDES: [[&str; 2]; 2] = [["left", "right"], ["bottom", "top"]];

/// By axis and end, the values of each side that is driven.
pub(super) type Prescriptions = [[Option<Arc<Prescribed>>; 2]; 2];

/// One name for all sides, an object with a name for some, or a list with a name for each. A side
/// that the object leaves out gets what the preset's `usual` value gives it. In place of
/// a side's name there can be an object, which `prescribe` reads.
pub(super) fn read(
    value: Option<&Value>,
    usual: Option<&Value>,
    law: &dyn Law,
    planar: bool,
    prescribe: &dyn Fn(&str, &Value) -> Result<Option<Prescribed>>,
) -> Result<(Boundaries, Prescriptions)> {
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
    let (mut sides, mut prescribed) = (Vec::new(), Prescriptions::default());
    for (name, values) in names.iter().zip(prescribed.as_flattened_mut()) {
        let stated = given.get(*name).filter(|value| !value.is_null());
        let usual = usual.and_then(|usual| if usual.is_object() { usual.get(*name) } else { Some(usual) });
        let key = format!("boundary.{name}");
        sides.push(match stated.or(usual).map(|value| (value, value::spelt_out(value))) {
            None => Boundary::default(),
            Some((_, object)) if object.is_object() => {
                *values = prescribe(&key, &object)?.map(Arc::new);
                if values.is_some() { Boundary::Inflow } else { Boundary::Outflow }
            }
            Some((name, _)) => value::option(&key, name)?,
        });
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
    let walled = sides.chunks(2).enumerate().filter(|(_, pair)| pair.contains(&Boundary::Wall));
    if let Some(reason) = walled.filter_map(|(axis, _)| law.wall_obstacle(axis)).next() {
        return Err(Error::invalid("boundary", reason));
    }
    let (bottom, top) = (sides[sides.len() - 2], sides[sides.len() - 1]);
    Ok((Boundaries { left: sides[0], right: sides[1], bottom, top }, prescribed))
}

pub(super) fn to_value(boundaries: Boundaries, prescribed: &Prescriptions, planar: bool) -> Value {
    let sides = (0..=usize::from(planar)).flat_map(|axis| SIDES[axis].into_iter().zip(boundaries.along(axis).0));
    let side = |((name, boundary), values): ((_, Boundary), &Option<Arc<Prescribed>>)| {
        (name, values.as_ref().map_or(boundary.id().into(), |values| values.to_value()))
    };
    match boundaries.common() {
        Some(boundary) if prescribed.as_flattened().iter().all(Option::is_none) => boundary.id().into(),
        _ => sides.zip(prescribed.as_flattened()).map(side).collect(),
    }
}
