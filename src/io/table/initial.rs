//! A table as the initial data of a setup.

use std::f64::consts::PI;

use serde_json::{Map, Value, json};

use super::contents::Table;
use super::vocabulary::{Vocabulary, ids};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::number::brief;
use crate::remark::Remark;
use crate::setup::limits::MIN_CELLS;
use crate::setup::read::definition_in;
use crate::setup::{Model, Setup};
use crate::solver::{Axis, Boundary, Grid};

type Document = Map<String, Value>;

/// A setup with the grid and the law that a document or its preset states, with `domain` in place of
/// theirs if given.
fn stated(document: &Document, domain: Option<[f64; 2]>) -> Result<Setup> {
    let (model, mut probe) = (Model::stated_in(document)?.unwrap_or_default(), json!({"endTime": 1}));
    let parameters = model.parameters().iter().map(|parameter| parameter.key);
    let formula = model.definition().formula.map(|formula| formula.key);
    let definition = definition_in(document, model)?;
    for key in ["problem", "model", "domain", "boundary", "equations"].into_iter().chain(parameters).chain(formula) {
        probe[key] = document.get(key).cloned().unwrap_or_default();
    }
    if let Some(domain) = domain {
        probe["domain"] = json!(domain);
    }
    let mut with_data = |planar: bool| {
        definition.variables(planar).iter().for_each(|variable| probe["initial"][variable.id] = 1.into());
        Setup::from_value(&probe)
    };
    with_data(false).or_else(|error| with_data(true).map_err(|_| error))
}

fn stated_grid(document: &Document, domain: Option<[f64; 2]>) -> Result<Grid> {
    stated(document, domain).map(|setup| setup.grid)
}

/// Whether a point is at an end of the domain, but for the rounding of its digits.
fn is_at(point: f64, end: f64, spacing: f64) -> bool {
    (point - end).abs() < 0.05 * spacing
}

/// How many digits a length takes, by itself or as a multiple of π.
fn digits(length: f64) -> usize {
    let count = |value: f64| format!("{value:.4e}").split('e').next().map_or(0, |d| d.trim_end_matches('0').len());
    count(length).min(count(length / PI))
}

impl Table {
    /// Makes this table the initial data of a setup document. Formulas for the fields that the
    /// table lacks are kept, conserved quantities are converted, and a document that names no model
    /// gets the table's, with any equations that it records. Where the document has no `domain` or `cells`, it gets those whose
    /// centres are the table's points, if these are evenly spaced. A table without x needs a domain.
    pub fn supply(&self, document: &mut Document) {
        if self.as_initial(document).is_err() {
            // Reading the setup then fails for the same reason, and does not run other data.
            self.insert(document, &[], None);
        }
    }

    /// Makes this table the initial data of a setup document, as [`Self::supply`] does, and returns
    /// all that the user should be told, with [`Self::remarks`].
    ///
    /// # Errors
    /// If the document's model has other variables, the conserved quantities give no valid state, or
    /// the table has no x and the document no domain on a line.
    pub fn as_initial(&self, document: &mut Document) -> Result<Vec<Remark>> {
        document.retain(|key, value| !value.is_null() || !["domain", "cells", "problem"].contains(&&**key));
        if Model::stated_in(document)?.is_none() && self.model() != Model::default() {
            document.insert("model".to_owned(), self.model().id().into());
            if let Some(equations) = self.document.as_ref().and_then(|recorded| recorded.get("equations")) {
                document.entry("equations").or_insert_with(|| equations.clone());
            }
        }
        if let Some(why) = Vocabulary::stated_in(document)?.and_then(|wanted| self.vocabulary.misfit(wanted)) {
            return Err(Error::invalid("model", why));
        }
        let mut remarks = self.remarks_on(self.last(), false);
        let setup = match stated(document, Some([0.0, 1.0])) {
            Ok(setup) => setup,
            Err(error) if self.needs_conversion() => return Err(error),
            // The rest of the document may yet be mended, and until then there is no law to test the columns with.
            Err(_) => return self.write_into(document, self.remarks()),
        };
        let mut table =
            self.with_only(self.identify(self.last(), &setup, 0..self.last().rows(), None, &mut remarks)?);
        if table.needs_conversion() {
            table = table.converted(&*setup.law, &mut remarks)?;
        }
        table.write_into(document, remarks)
    }

    fn write_into(&self, document: &mut Document, mut remarks: Vec<Remark>) -> Result<Vec<Remark>> {
        let cells = if self.x().is_empty() {
            if !document.contains_key("domain") && !document.contains_key("problem") {
                return Err(Error::invalid("domain", "is missing, and the table has no x to take it from"));
            }
            let Grid { x: domain, y: None, .. } = stated_grid(document, None)? else {
                return Err(Error::invalid("domain", "tables need a one-dimensional domain"));
            };
            let (x, remark) = self.last().centres(domain);
            remarks.push(remark);
            self.insert(document, &x, None);
            x.len()
        } else {
            self.place(document, &mut remarks)
        };
        document.entry("cells").or_insert(json!(cells.max(MIN_CELLS)));

        let kept = |name: &&str| self.column(name).is_none() && document["initial"].get(name).is_some();
        let kept: Vec<_> = ids(self.vocabulary.variables()).into_iter().filter(kept).collect();
        if !kept.is_empty() {
            remarks.push(Remark::note(format!("The setup gives what the table lacks: {}.", kept.join(", "))));
        }
        let time = brief(self.time().unwrap_or_default());
        if self.document.is_some() {
            remarks.push(Remark::note(format!(
                "This is one of Marangoni's own files, but only its values are used: its recorded settings and its \
                 time, t = {time}, are dropped. To continue that run, use --resume."
            )));
        } else if self.time().is_some_and(|time| time > 0.0) {
            remarks.push(Remark::note(format!("The table is at t = {time}, but the run's clock starts at 0.")));
        }
        Ok(remarks)
    }

    /// Writes `initial`. With a `period`, the first point comes again at the other end.
    fn insert(&self, document: &mut Document, x: &[f64], period: Option<f64>) {
        let (frame, mut x) = (self.last(), x.to_vec());
        if let Some(columns) = frame.two_sided.as_ref().filter(|_| !x.is_empty()) {
            // A setup's points must differ, so the right side of a jump lies a little further on.
            let gap = 4.0 * f64::EPSILON * x[0].abs().max(x[x.len() - 1].abs());
            x = columns[0]
                .chunk_by(|a, b| a == b)
                .flat_map(|same| [same[0], same[0] + gap].into_iter().take(same.len()))
                .collect();
        }
        let column = |name: &str| {
            let values = &frame.two_sided.as_ref().unwrap_or(&frame.columns)[self.vocabulary.place(name)?];
            Some(&values[..]).filter(|values| !values.is_empty())
        };
        let closed = |values: &[f64], shift: f64| {
            let again = period.map(|_| values[0] + shift);
            values.iter().copied().chain(again).collect::<Value>()
        };
        let kept = |name: &str| document.get("initial")?.get(name).filter(|value| !value.is_array()).cloned();
        let values = |name: &str| match name {
            "x" => Some(closed(&x, period.unwrap_or_default())),
            _ => column(name).map(|values| closed(values, 0.0)).or_else(|| kept(name)),
        };
        let names = ["x"].into_iter().chain(ids(self.vocabulary.variables()));
        let mut initial: Map<_, _> = names.filter_map(|name| Some((name.to_owned(), values(name)?))).collect();
        // A level stands in for the first variable.
        if column(self.vocabulary.variables()[0].id).is_none() {
            initial.extend(kept("surface").map(|level| ("surface".to_owned(), level)));
        }
        document.insert("initial".to_owned(), initial.into());
    }

    /// Writes `initial`, and `domain` if that is missing. Returns the number of cells that suits the points.
    fn place(&self, document: &mut Document, remarks: &mut Vec<Remark>) -> usize {
        let (x, last) = (self.x(), self.x().len() - 1);
        let (first_gap, last_gap) = (x[1] - x[0], x[last] - x[last - 1]);
        let periodic = stated_grid(document, Some([0.0, 1.0])).is_ok_and(|grid| grid.boundary == Boundary::Periodic);
        let stated = stated_grid(document, None).ok().map(|grid| grid.x);
        let repeats = periodic && self.repeats_its_first_point(stated);
        let mut period = None;
        match stated.filter(|_| document.contains_key("domain")) {
            Some(Axis { start, end, .. }) => {
                let [a, b, c, d] = [x[0], x[last], start, end].map(brief);
                let outside = |x: &&f64| **x < start - 0.05 * first_gap || **x > end + 0.05 * last_gap;
                let outside = x.iter().filter(outside).count();
                if outside > 0 {
                    remarks
                        .push(Remark::note(format!("Points outside the domain [{c}, {d}] are left out: {outside}.")));
                }
                if x[0] - start > 1.05 * first_gap || end - x[last] > 1.05 * last_gap {
                    remarks.push(Remark::warning(format!(
                        "The table covers x from {a} to {b}, but the domain is [{c}, {d}]; the values at its ends fill the rest."
                    )));
                } else if periodic && is_at(x[0], start, first_gap) && is_at(x[last] + last_gap, end, last_gap) {
                    period = Some(end - start);
                }
                self.insert(document, x, period);
                x.len() - usize::from(repeats) - outside.min(last)
            }
            None => {
                let start = x[0] - 0.5 * first_gap;
                let end = if repeats { x[last] - 0.5 * first_gap } else { x[last] + 0.5 * last_gap };
                if periodic && self.document.is_none() {
                    let how = if repeats { "repeats the first" } else { "is taken not to repeat the first" };
                    remarks
                        .push(Remark::note(format!("The last point {how}, so the period is {}.", brief(end - start))));
                }
                document.entry("domain").or_insert(json!([start, end]));
                self.insert(document, x, period);
                x.len() - usize::from(repeats)
            }
        }
    }

    /// Whether the last point of periodic data is the first one again. Equal values do not settle
    /// that, since the end cells of symmetric data have them too.
    fn repeats_its_first_point(&self, stated: Option<Axis>) -> bool {
        let (x, last) = (self.x(), self.x().len() - 1);
        let (gap, length) = (x[1] - x[0], x[last] - x[0]);
        match stated {
            Some(domain) if is_at(length, domain.length(), gap) => return true,
            Some(domain) if is_at(length + gap, domain.length(), gap) => return false,
            _ if self.document.is_some() || last < 4 => return false,
            _ => {}
        }
        // The fourth differences across the seam, with and without a repeated point.
        let (mut with, mut without) = (0.0, 0.0);
        for values in self.last().columns[1..].iter().filter(|values| !values.is_empty()) {
            let size = values.iter().fold(f64::MIN_POSITIVE, |size, value| value.abs().max(size));
            let step = values.windows(2).fold(0.0, |step, pair| (pair[1] - pair[0]).abs().max(step));
            if (values[last] - values[0]).abs() > (1e-3 * step).max(1e-14 * size) {
                return false;
            }
            let seam = |end: usize| values[end - 1] - 4.0 * (values[end] + values[1]) + 6.0 * values[0] + values[2];
            with += seam(last - 1).abs() / size;
            without += seam(last).abs() / size;
        }
        let decisive = f64::max(with, without) > (10.0 * f64::min(with, without)).max(1e-12);
        if decisive { with < without } else { digits(length) <= digits(length + gap) }
    }
}
