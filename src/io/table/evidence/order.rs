//! Finds the order of the columns of a table that has no header.

use super::fit::{Fit, misfit};
use super::sample::Evidence;
use crate::error::{Error, Result};
use crate::io::table::columns::{Guess, NAME_THEM};
use crate::io::table::vocabulary::{MOST_COLUMNS, ids};
use crate::io::table::{Frame, Vocabulary};
use crate::laws::interface::Field;
use crate::physics::State;
use crate::remark::Remark;

/// A reading this near to the problem's solution needs no other support, and gives way to no other.
const NEAR: f64 = 0.05;
/// Otherwise it gives way to one that is so many times nearer.
const MUCH_NEARER: f64 = 4.0;

/// What a column beyond those that make up the state holds.
#[derive(Clone, Copy)]
enum Further {
    Field(Fit),
    Constant,
    Unknown,
}

/// One way to read the columns after x.
struct Reading {
    /// The variables or the conserved quantities, each with its column.
    basis: Vec<(Field, usize)>,
    further: Vec<(Further, usize)>,
    /// Whether all that must be positive is, except in rows that are wholly empty.
    possible: bool,
    /// The largest misfit of the basis to the problem's solution, or zero without one.
    distance: f64,
}

impl Reading {
    fn new(fields: &[Field], chosen: &[usize], conserved: bool, columns: &[Vec<f64>], evidence: &Evidence) -> Self {
        let setup = evidence.setup;
        let state = |row: usize| {
            // What a state holds beyond the variables, as the height of the bed, is the solution's.
            let mut given: State = evidence.solution.as_ref().map_or(State::default(), |solution| solution[row]);
            given.iter_mut().zip(chosen).for_each(|(value, &column)| *value = columns[column][row]);
            if conserved { setup.law.recover(given) } else { given }
        };
        let states: Vec<_> = (0..evidence.rows.len()).map(state).collect();
        let is_empty = |row: usize| setup.has_velocity() && chosen.iter().all(|&column| columns[column][row] == 0.0);
        let allowed = |(row, state): (usize, &State)| {
            is_empty(row) || setup.variables().iter().zip(state).all(|(own, &value)| !own.positive || value > 0.0)
        };
        let explain = |column: usize| {
            let values = &columns[column];
            let spare = chosen.iter().all(|&other| other < column) && values.iter().all(|&value| value == values[0]);
            let otherwise = if spare { Further::Constant } else { Further::Unknown };
            (Fit::recognise(values, &states, setup).map_or(otherwise, Further::Field), column)
        };
        let basis: Vec<_> = fields.iter().copied().zip(chosen.iter().copied()).collect();
        let distance = evidence.solution.as_ref().map_or(0.0, |solution| {
            basis.iter().map(|&(field, column)| misfit(&columns[column], field, solution, setup)).fold(0.0, f64::max)
        });
        let further = (0..columns.len()).filter(|column| !chosen.contains(column)).map(explain).collect();
        Self { basis, further, possible: states.iter().enumerate().all(allowed), distance }
    }

    fn is_explained(&self) -> bool {
        self.further.iter().all(|(further, _)| !matches!(further, Further::Unknown))
    }

    /// How many further columns are not simply a field.
    fn loose_ends(&self) -> usize {
        self.further.iter().filter(|(further, _)| !matches!(further, Further::Field(Fit { factor: None, .. }))).count()
    }

    /// The field that a column holds as it is.
    fn field(&self, column: usize) -> Option<Field> {
        let further = self.further.iter().filter_map(|&(further, column)| match further {
            Further::Field(Fit { field, factor: None, .. }) => Some((field, column)),
            _ => None,
        });
        let is_new = |(field, _): &(Field, usize)| self.basis.iter().all(|(own, _)| own.id != field.id);
        self.basis.iter().copied().chain(further.filter(is_new)).find(|&(_, own)| own == column).map(|(field, _)| field)
    }
}

/// Every list of `count` different numbers below `among`, starting with 0, 1, 2 and so on.
fn arrangements(count: usize, among: usize) -> Vec<Vec<usize>> {
    let longer = |list: Vec<usize>| -> Vec<Vec<usize>> {
        (0..among).filter(|next| !list.contains(next)).map(|next| [&list[..], &[next]].concat()).collect()
    };
    (0..count).fold(vec![Vec::new()], |lists, _| lists.into_iter().flat_map(longer).collect())
}

/// All readings, the usual one first.
fn readings(columns: &[Vec<f64>], vocabulary: Vocabulary, evidence: &Evidence) -> Result<Vec<Reading>> {
    let mut bases = vec![ids(vocabulary.variables()), ids(vocabulary.conserved())];
    bases.dedup();
    let mut readings = Vec::new();
    for (index, basis) in bases.iter().enumerate() {
        let fields = basis.iter().map(|id| evidence.setup.field(id)).collect::<Result<Vec<_>>>()?;
        for chosen in arrangements(fields.len(), columns.len()) {
            readings.push(Reading::new(&fields, &chosen, index > 0, columns, evidence));
        }
    }
    Ok(readings)
}

/// The index of the best reading, and why it is not the usual one.
fn choose(readings: &[Reading], has_solution: bool) -> Option<(usize, &'static str)> {
    let usual = &readings[0];
    if has_solution && usual.distance <= NEAR {
        return Some((0, ""));
    }
    let explained = || readings.iter().enumerate().filter(|(_, reading)| reading.is_explained());
    let (index, likeliest) = explained()
        .filter(|(_, reading)| !usual.is_explained() || reading.distance <= usual.distance)
        .min_by_key(|(_, reading)| (!reading.possible, reading.loose_ends()))?;
    let (other, nearest) = explained().min_by(|(_, a), (_, b)| a.distance.total_cmp(&b.distance))?;
    Some(if likeliest.distance > NEAR.max(MUCH_NEARER * nearest.distance) {
        (other, "are much further from the problem's solution")
    } else if likeliest.possible && !usual.possible {
        (index, "are zero or negative where they must be positive")
    } else {
        (index, "do not agree with each other")
    })
}

/// The frame with its columns in the order that their numbers support best.
pub(super) fn settle(
    frame: &Frame,
    guess: &Guess,
    vocabulary: Vocabulary,
    evidence: &Evidence,
    remarks: &mut Vec<Remark>,
) -> Result<Frame> {
    let places: Vec<_> = (1..MOST_COLUMNS).filter(|&place| frame.column(place).is_some()).collect();
    let columns: Vec<_> = places.iter().map(|&place| evidence.sample(&frame.columns[place])).collect();
    let (readings, usual) = (readings(&columns, vocabulary, evidence)?, ids(vocabulary.variables()).join(", "));
    let (index, fault) = choose(&readings, evidence.solution.is_some()).ok_or_else(|| {
        Error::File(format!(
            "there is no header, and in no order do the columns beyond x, {usual} follow from the others; \
             {NAME_THEM}; the names are {}",
            vocabulary.listed(0, "and")
        ))
    })?;
    let reading = &readings[index];
    let place = |column: usize| vocabulary.place(reading.field(column)?.id);
    let names: Vec<_> = (0..columns.len()).map(|column| reading.field(column).map_or("-", |field| field.id)).collect();
    let taken = guess.with(&names.join(", "));
    remarks.push(match index {
        0 => Remark::note(taken),
        _ => Remark::warning(format!("{taken} Taken as {usual}, the values {fault}. To be sure, {NAME_THEM}.")),
    });
    for &(further, column) in reading.further.iter().filter(|&&(_, column)| place(column).is_none()) {
        let what = match further {
            Further::Field(fit) => format!("fits the others as {}", fit.words()),
            Further::Constant => "is constant".to_owned(),
            Further::Unknown => "does not follow from the others".to_owned(),
        };
        remarks.push(Remark::note(format!("Column {} {what}, and is not used.", guess.number(column))));
    }
    let source = |wanted: usize| (0..columns.len()).find(|&column| place(column) == Some(wanted));
    Ok(frame.rearranged(|wanted| if wanted == 0 { Some(0) } else { source(wanted).map(|column| places[column]) }))
}
