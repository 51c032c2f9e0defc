//! Compares tables with their problems' solutions.

use std::ops::Range;

use super::fine::{FineRun, Solution};
use super::mesh::{self, Mesh, Rows};
use super::reference::Reference;
use super::{Check, CheckedField, Field, Norms};
use crate::error::{Error, Result};
use crate::io::{Table, TableFrame, Vocabulary};
use crate::number::brief;
use crate::remark::Remark;
use crate::setup::Setup;
use crate::solver::Axis;

/// More points outside the domain than both ends' ghost cells suggest another problem.
const MOST_GHOSTS: usize = 12;
/// Beyond this, comparing in both ways would be a noticeable wait.
const MOST_POINTS_FOR_HINT: usize = 20_000;

impl Table {
    /// Compares the table with the point values of a setup's exact solution, or of a fine run where
    /// none is known: at `time` if given, else at the time that the file states, else at the end time.
    /// Of several times in the file, it takes `time`, else the last. Points outside the domain are left out.
    ///
    /// # Errors
    /// If the setup is two-dimensional or has other variables than the table, the time is negative or not
    /// among the file's several, fewer than two points lie in the domain, or the fine run fails.
    pub fn check(&self, setup: &Setup, time: Option<f64>) -> Result<Check> {
        Checker::new(false).check(self, setup, time)
    }

    /// As [`Self::check`], for a table of cell averages with x at the centres.
    ///
    /// # Errors
    /// As [`Self::check`].
    pub fn check_averages(&self, setup: &Setup, time: Option<f64>) -> Result<Check> {
        Checker::new(true).check(self, setup, time)
    }
}

/// Checks several tables, with one fine run for all that share a problem and a time.
///
/// ```
/// use marangoni::{Model, Setup, analysis::Checker, io::Table};
///
/// let setup = Setup::preset("shu-osher")?.with("endTime", 0.01)?;
/// let table = Table::read_for(b"x p\n-5 10.33333\n0 1\n5 1\n", None, Some(Model::Euler))?;
/// let mut checker = Checker::new(false);
/// assert!(checker.expect(&table, &setup, None)?);
/// assert_eq!(checker.check(&table, &setup, None)?.reference, Some(1600));
/// # Ok::<(), marangoni::Error>(())
/// ```
pub struct Checker {
    averages: bool,
    runs: Vec<FineRun>,
}

impl Checker {
    /// With `averages`, the tables hold cell averages with x at the centres, and else point values.
    pub fn new(averages: bool) -> Self {
        Self { averages, runs: Vec::new() }
    }

    /// Announces a table, and returns whether it needs a fine run. Announce all before checking any,
    /// so that the run is fine enough for the finest.
    ///
    /// # Errors
    /// As [`Table::check`].
    pub fn expect(&mut self, table: &Table, setup: &Setup, time: Option<f64>) -> Result<bool> {
        Ok(self.order_run(&Selection::new(table, setup, time)?)?.is_some())
    }

    /// Works on the fine runs for some hundredths of a second, and returns the share that is done,
    /// which is 1 at the end. [`Self::check`] does whatever is left.
    pub fn advance(&mut self) -> f64 {
        if let Some(run) = self.runs.iter_mut().find(|run| run.progress() < 1.0) {
            run.advance();
        }
        1.0 - self.runs.iter().map(|run| (1.0 - run.progress()) / self.runs.len() as f64).sum::<f64>()
    }

    /// As [`Table::check`] or [`Table::check_averages`].
    ///
    /// # Errors
    /// As [`Table::check`].
    pub fn check(&mut self, table: &Table, setup: &Setup, time: Option<f64>) -> Result<Check> {
        let selection = Selection::new(table, setup, time)?;
        let runs = match self.order_run(&selection)? {
            Some(index) => {
                let run = &mut self.runs[index];
                while run.progress() < 1.0 {
                    run.advance();
                }
                Some(run.solutions()?)
            }
            None => None,
        };
        selection.compare(runs, self.averages)
    }

    /// A field of the fine run at these points, for a picture; `None` if no table has needed that run.
    ///
    /// # Errors
    /// If there is no such field, or the run has failed.
    pub fn fine_values(&self, setup: &Setup, id: &str, x: &[f64], time: f64) -> Result<Option<Vec<f64>>> {
        let wanted = FineRun::new(setup, time)?;
        let Some(run) = self.runs.iter().find(|run| run.is_same(&wanted)) else { return Ok(None) };
        let profile = run.solutions()?[0].profile(setup.field(id)?, &*setup.law);
        Ok(Some(x.iter().map(|&x| profile(x)).collect()))
    }

    /// The index of the fine run for a selection, if it needs one.
    fn order_run(&mut self, selection: &Selection) -> Result<Option<usize>> {
        let Selection { table, frame, reference, .. } = selection;
        let fields = placed_fields(table, frame, reference.setup);
        if fields.iter().all(|&(field, _)| reference.is_exact(field, self.averages)) {
            return Ok(None);
        }
        let wanted = FineRun::new(reference.setup, reference.time)?;
        let index = self.runs.iter().position(|run| run.is_same(&wanted)).unwrap_or(self.runs.len());
        if index == self.runs.len() {
            self.runs.push(wanted);
        }
        self.runs[index].resolve(selection.mesh().spacing());
        Ok(Some(index))
    }
}

/// The fields that a frame has, each with the place of its column.
fn placed_fields(table: &Table, frame: &TableFrame, setup: &Setup) -> Vec<(Field, usize)> {
    let placed = setup.fields().into_iter().filter_map(|field| Some((field, table.vocabulary.place(field.id)?)));
    placed.filter(|&(_, place)| frame.column(place).is_some()).collect()
}

/// The part of a table that is to be compared.
struct Selection<'a> {
    table: &'a Table,
    frame: &'a TableFrame,
    reference: Reference<'a>,
    /// All the frame's points, and those of them that lie in the domain.
    x: Vec<f64>,
    inside: Range<usize>,
    remarks: Vec<Remark>,
}

impl<'a> Selection<'a> {
    fn new(table: &'a Table, setup: &'a Setup, time: Option<f64>) -> Result<Self> {
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "tables can be checked only against one-dimensional problems"));
        } else if let Some(why) = table.vocabulary.misfit(Vocabulary::new(setup.model, setup.definition)) {
            return Err(Error::invalid("model", why));
        } else if let Some(time) = time.filter(|time| !(0.0..f64::INFINITY).contains(time)) {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let domain = setup.grid.x;
        let (frame, time, mut remarks) = table.select(time, setup.end_time)?;
        let x = frame.column(0).map(<[f64]>::to_vec).unwrap_or_else(|| {
            let (x, remark) = frame.centres(domain);
            remarks.push(remark);
            x
        });
        let inside = mesh::inside(&x, domain);
        if inside.len() < 2 {
            return Err(Error::File(format!("{} Fewer than two points lie in it.", extent(&x, domain))));
        }
        Ok(Self { table, frame, reference: Reference::new(setup, time), x, inside, remarks })
    }

    fn mesh(&self) -> Mesh<'_> {
        Mesh { x: &self.x[self.inside.clone()], domain: self.reference.setup.grid.x }
    }

    /// Remarks on where the points lie. Returns the warning, if that suggests another problem.
    fn survey(&self, averages: bool, remarks: &mut Vec<Remark>) -> Option<Remark> {
        let (mesh, outside) = (self.mesh(), self.x.len() - self.inside.len());
        if outside > 0 {
            let text = format!("Points outside the domain are left out: {outside} of {}.", self.x.len());
            remarks.push(Remark::note(text));
        }
        let elsewhere = mesh.falls_short() || outside > MOST_GHOSTS.max(self.x.len() / 10);
        let elsewhere = elsewhere.then(|| Remark::warning(extent(&self.x, mesh.domain)));
        remarks.extend(elsewhere.clone());
        if averages && !mesh.edges().1 {
            remarks.push(Remark::warning(
                "The points are not the centres of cells that fill the domain, so each cell is taken to reach \
                 halfway to its neighbours.",
            ));
        }
        elsewhere
    }

    /// Each column beside the reference. A velocity has no error where either has no water or gas.
    fn beside(&self, columns: &[(Field, &[f64])], rows: &Rows, averages: bool) -> (Vec<CheckedField>, Option<Remark>) {
        let mut fields = self.reference.beside(columns, rows, averages);
        let (setup, count) = (self.reference.setup, rows.x.len());
        let velocity = self.table.vocabulary.velocities().next().map(|k| setup.variables()[k].id);
        let Some(place) = fields.iter().position(|checked| Some(checked.field) == velocity) else {
            return (fields, None);
        };
        let amount = setup.fields()[0];
        let given = fields.iter().find(|checked| checked.field == amount.id).cloned();
        let known = given.or_else(|| self.reference.beside(&[(amount, &vec![f64::NAN; count])], rows, averages).pop());
        let Some(CheckedField { values: own, exact: expected, .. }) = known else { return (fields, None) };
        let (checked, weights) = (&mut fields[place], rows.weights());
        let (mut counted, mut empty) = (checked.values.clone(), 0);
        for row in (0..count).filter(|&row| own[row] == 0.0 || expected[row] == 0.0) {
            counted[row] = checked.exact[row];
            checked.values[row] *= f64::from(own[row] != 0.0);
            empty += 1;
        }
        checked.errors = Norms::weighted(&counted, &checked.exact, count, |row| weights[row]);
        let (id, label) = (checked.field, amount.label);
        let text = format!(
            "{id} is not compared where the {label} is zero, in the table or in the solution: at {empty} of {count} points."
        );
        (fields, (empty > 0).then(|| Remark::note(text)))
    }

    fn compare(mut self, runs: Option<[&'a Solution; 2]>, averages: bool) -> Result<Check> {
        self.reference.runs = runs;
        let mut remarks = std::mem::take(&mut self.remarks);
        let Self { table, reference, x, inside, .. } = &self;
        let states = reference.states();
        let solution = |row: usize| reference.setup.on_bed(states(x[row]), [x[row], 0.0], &mut Vec::new());
        let frame = table.identify(self.frame, reference.setup, inside.clone(), Some(&solution), &mut remarks)?;
        let elsewhere = self.survey(averages, &mut remarks);

        let two_sided = frame.two_sided.as_ref().filter(|_| !averages);
        let all = two_sided.map_or(x, |columns| &columns[0]);
        let range =
            all.partition_point(|&own| own < x[inside.start])..all.partition_point(|&own| own <= x[inside.end - 1]);
        let rows = Rows { x: &all[range.clone()], mesh: self.mesh() };
        let column =
            |(field, place): (Field, usize)| (field, &two_sided.unwrap_or(&frame.columns)[place][range.clone()]);
        let columns: Vec<_> = placed_fields(table, &frame, reference.setup).into_iter().map(column).collect();
        let (fields, remark) = self.beside(&columns, &rows, averages);
        remarks.extend(remark);

        let warning = elsewhere.into_iter().chain(table.unread_remark()).map(|remark| remark.text);
        let mut check = Check {
            time: reference.time,
            x: rows.x.to_vec(),
            spacing: rows.mesh.spacing(),
            reference: fields.iter().find_map(|field| field.reference),
            fields,
            warning: warning.reduce(|one, other| format!("{one} {other}")),
            remarks,
        };
        check.remarks.extend(check.trust());
        let trouble = runs.and_then(|[fine, _]| fine.warning.as_ref());
        check.remarks.extend(trouble.map(|text| Remark::warning(format!("The fine run warns: {text}"))));
        if rows.x.len() <= MOST_POINTS_FOR_HINT && frame.two_sided.is_none() {
            check.remarks.extend(check.other_kind(&self.beside(&columns, &rows, !averages).0, averages));
        }
        Ok(check)
    }
}

fn extent(x: &[f64], domain: Axis) -> String {
    let [a, b, c, d] = [x[0], x[x.len() - 1], domain.start, domain.end].map(brief);
    format!("The table covers x from {a} to {b}, but the problem's domain is [{c}, {d}].")
}
