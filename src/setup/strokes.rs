//! Brush strokes: liquid or solute that is added to the films while they run.

use serde::Serialize;
use serde_json::{Value, json};

use super::limits::MAX_DABS;
use super::value::{self, mismatch};
use super::{Model, Setup};
use crate::error::{Error, Result};
use crate::number::sort_by;

/// Something that a brush can add.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Brush {
    /// The value of `add` in a stroke.
    pub id: &'static str,
    /// The name for people.
    pub label: &'static str,
}

/// In the order of the unknowns that they change.
const BRUSHES: [Brush; 4] = [
    Brush { id: "f", label: "Liquid to the lower film" },
    Brush { id: "c1", label: "Solute to the lower film" },
    Brush { id: "g", label: "Liquid to the upper film" },
    Brush { id: "c2", label: "Solute to the upper film" },
];

const STRONGEST: f64 = 100.0;

/// One touch of the brush.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dab {
    pub time: f64,
    pub centre: [f64; 2],
    pub radius: f64,
    pub strength: f64,
    /// The unknown that it changes.
    pub unknown: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Strokes {
    /// Each stroke's dabs, as given.
    strokes: Vec<Vec<Dab>>,
    /// All dabs, by time.
    dabs: Vec<Dab>,
}

impl Strokes {
    pub(super) fn read(value: &Value, model: Model, planar: bool) -> Result<Self> {
        let list = value.as_array().ok_or_else(|| mismatch("strokes", "a list of strokes", value))?;
        if !list.is_empty() && !can_paint(model, planar) {
            let message = "need a line or the vector model; in the paper's two-dimensional system, b and q are not the gradients of a solute";
            return Err(Error::invalid("strokes", message));
        }
        let strokes = list.iter().map(|stroke| read_stroke(stroke, planar)).collect::<Result<Vec<_>>>()?;
        let mut dabs = strokes.concat();
        if dabs.len() > MAX_DABS {
            return Err(Error::invalid("strokes", format!("may have at most {MAX_DABS} points in all")));
        }
        sort_by(&mut dabs, |dab| dab.time);
        Ok(Self { strokes, dabs })
    }

    /// `None` if there are none.
    pub(super) fn to_value(&self, planar: bool) -> Option<Value> {
        let stroke = |dabs: &Vec<Dab>| {
            let point = |dab: &Dab| [dab.time, dab.centre[0], dab.centre[1]][..2 + usize::from(planar)].to_vec();
            let (Dab { unknown, radius, strength, .. }, path) = (dabs[0], dabs.iter().map(point).collect::<Vec<_>>());
            json!({"add": BRUSHES[unknown].id, "radius": radius, "strength": strength, "path": path})
        };
        (!self.strokes.is_empty()).then(|| self.strokes.iter().map(stroke).collect())
    }

    pub fn dabs(&self) -> &[Dab] {
        &self.dabs
    }

    /// The dabs at exactly this time.
    pub fn at(&self, time: f64) -> &[Dab] {
        &self.dabs[self.dabs.partition_point(|dab| dab.time < time)..self.dabs.partition_point(|dab| dab.time <= time)]
    }

    /// The time of the first dab after this time; infinite if there is none.
    pub fn next_after(&self, time: f64) -> f64 {
        self.dabs.get(self.dabs.partition_point(|dab| dab.time <= time)).map_or(f64::INFINITY, |dab| dab.time)
    }

    /// The earliest time at which these and the others differ; infinite if they never do.
    pub fn parting(&self, other: &Self) -> f64 {
        let shared = self.dabs.iter().zip(&other.dabs).take_while(|(one, other)| one == other).count();
        [self, other]
            .iter()
            .filter_map(|strokes| strokes.dabs.get(shared))
            .fold(f64::INFINITY, |first, dab| first.min(dab.time))
    }
}

fn can_paint(model: Model, planar: bool) -> bool {
    model == Model::Vector || !planar
}

fn read_stroke(value: &Value, planar: bool) -> Result<Vec<Dab>> {
    let stroke = value::object("strokes", value, &["add", "radius", "strength", "path"])?;
    let get = |key: &str| stroke.get(key).unwrap_or(&Value::Null);
    let unknown = value::one_of("strokes.add", get("add"), &BRUSHES.map(|brush| brush.id))?;
    let radius = value::positive("strokes.radius", get("radius"))?;
    let strength = stroke.get("strength").map_or(Ok(1.0), |strength| {
        let allowed = format!("a positive number up to {STRONGEST}");
        value::number_where("strokes.strength", strength, &allowed, |strength| strength > 0.0 && strength <= STRONGEST)
    })?;
    let shape = format!("a list of points [t, x{}] with t ≥ 0", if planar { ", y" } else { "" });
    let dab = |point: &Value| match value::numbers("strokes.path", point)?[..] {
        // Adding zero turns −0 into 0, which sorts with it.
        [time, x, ref y @ ..] if time >= 0.0 && y.len() == usize::from(planar) => {
            Ok(Dab { time: time + 0.0, centre: [x, y.first().copied().unwrap_or(0.0)], radius, strength, unknown })
        }
        _ => Err(mismatch("strokes.path", &shape, point)),
    };
    let path = get("path").as_array().filter(|path| !path.is_empty());
    path.ok_or_else(|| mismatch("strokes.path", &shape, get("path")))?.iter().map(dab).collect()
}

impl Setup {
    /// What a brush can add to this setup's films; nothing, if its model takes no strokes.
    pub fn brushes(&self) -> &'static [Brush] {
        if can_paint(self.model, self.grid.y.is_some()) { &BRUSHES } else { &[] }
    }
}
