//! Brush strokes: what is added to a run while it goes on.

use serde_json::{Value, json};

use super::limits::MAX_DABS;
use super::value::{self, mismatch};
use super::{Brush, Setup};
use crate::error::{Error, Result};
use crate::number::sort_by;

const STRONGEST: f64 = 100.0;

/// One touch of the brush.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dab {
    pub time: f64,
    pub centre: [f64; 2],
    pub radius: f64,
    pub strength: f64,
    /// Its place among the law's brushes.
    pub brush: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Strokes {
    /// Each stroke's dabs, as given.
    strokes: Vec<Vec<Dab>>,
    /// All dabs, by time.
    dabs: Vec<Dab>,
}

impl Strokes {
    pub(super) fn read(value: &Value, brushes: &[Brush], planar: bool) -> Result<Self> {
        let list = value.as_array().ok_or_else(|| mismatch("strokes", "a list of strokes", value))?;
        if !list.is_empty() && brushes.is_empty() {
            let message = "cannot be drawn in the plane with this model; they need a line, or another model";
            return Err(Error::invalid("strokes", message));
        }
        let strokes = list.iter().map(|stroke| read_stroke(stroke, brushes, planar)).collect::<Result<Vec<_>>>()?;
        let mut dabs = strokes.concat();
        if dabs.len() > MAX_DABS {
            return Err(Error::invalid("strokes", format!("may have at most {MAX_DABS} points in all")));
        }
        sort_by(&mut dabs, |dab| dab.time);
        Ok(Self { strokes, dabs })
    }

    /// `None` if there are none.
    pub(super) fn to_value(&self, brushes: &[Brush], planar: bool) -> Option<Value> {
        let stroke = |dabs: &Vec<Dab>| {
            let point = |dab: &Dab| [dab.time, dab.centre[0], dab.centre[1]][..2 + usize::from(planar)].to_vec();
            let (Dab { brush, radius, strength, .. }, path) = (dabs[0], dabs.iter().map(point).collect::<Vec<_>>());
            json!({"add": brushes[brush].id, "radius": radius, "strength": strength, "path": path})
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

fn read_stroke(value: &Value, brushes: &[Brush], planar: bool) -> Result<Vec<Dab>> {
    let stroke = value::object("strokes", value, &["add", "radius", "strength", "path"])?;
    let get = |key: &str| stroke.get(key).unwrap_or(&Value::Null);
    let brush = value::one_of("strokes.add", get("add"), &brushes.iter().map(|brush| brush.id).collect::<Vec<_>>())?;
    let radius = value::positive("strokes.radius", get("radius"))?;
    let strength = stroke.get("strength").map_or(Ok(1.0), |strength| {
        let allowed = format!("a positive number up to {STRONGEST}");
        value::number_where("strokes.strength", strength, &allowed, |strength| strength > 0.0 && strength <= STRONGEST)
    })?;
    let shape = format!("a list of points [t, x{}] with t ≥ 0", if planar { ", y" } else { "" });
    let dab = |point: &Value| match value::numbers("strokes.path", point)?[..] {
        // Adding zero turns −0 into 0, which sorts with it.
        [time, x, ref y @ ..] if time >= 0.0 && y.len() == usize::from(planar) => {
            Ok(Dab { time: time + 0.0, centre: [x, y.first().copied().unwrap_or(0.0)], radius, strength, brush })
        }
        _ => Err(mismatch("strokes.path", &shape, point)),
    };
    let path = get("path").as_array().filter(|path| !path.is_empty());
    path.ok_or_else(|| mismatch("strokes.path", &shape, get("path")))?.iter().map(dab).collect()
}

impl Setup {
    /// What a brush can add to this setup; nothing, if its model takes no strokes.
    pub fn brushes(&self) -> &'static [Brush] {
        self.law.brushes()
    }
}
