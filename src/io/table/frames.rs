//! Joins pieces of points into frames: whole solutions, each at one time.

use super::lines::problem;
use super::vocabulary::MOST_COLUMNS;
use crate::error::Result;
use crate::number::sort_by;
use crate::remark::Remark;
use crate::solver::Axis;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub line: usize,
    /// In the order of the [`Vocabulary`](super::Vocabulary); NaN where the file has none.
    pub values: [f64; MOST_COLUMNS],
    /// What a column of times holds, or NaN.
    pub time: f64,
    /// The level of refinement.
    pub level: u8,
    pub after_gap: bool,
}

impl Point {
    fn x(&self) -> f64 {
        self.values[0]
    }
}

/// One or more rows that follow each other in the file.
pub(super) struct Piece {
    pub time: Option<f64>,
    /// The interval that its cells cover, where that is stated.
    pub cover: Option<[f64; 2]>,
    pub points: Vec<Point>,
}

/// Columns in the order of the [`Vocabulary`](super::Vocabulary); empty where the file has none.
pub(crate) type Values = [Vec<f64>; MOST_COLUMNS];

/// Values at two or more distinct points, sorted by x.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub time: Option<f64>,
    /// Its first line.
    pub(super) line: usize,
    /// A row for each point, with the mean where the file gives both sides of a jump.
    pub columns: Values,
    /// If it does so anywhere, the same with two rows for each such point, the left side first.
    pub two_sided: Option<Values>,
    pub(super) remarks: Vec<Remark>,
}

impl Frame {
    /// The values in a column of the [`Vocabulary`](super::Vocabulary), if the file has them.
    pub fn column(&self, place: usize) -> Option<&[f64]> {
        Some(&self.columns[place][..]).filter(|values| !values.is_empty())
    }

    /// The frame in which each place has the column that was at its `source`.
    pub(super) fn rearranged(&self, source: impl Fn(usize) -> Option<usize>) -> Self {
        let moved = |columns: &Values| {
            std::array::from_fn(|place| source(place).map_or(Vec::new(), |source| columns[source].clone()))
        };
        let (columns, two_sided) = (moved(&self.columns), self.two_sided.as_ref().map(moved));
        Self { columns, two_sided, remarks: self.remarks.clone(), ..*self }
    }

    pub(super) fn rows(&self) -> usize {
        self.columns.iter().map(Vec::len).max().unwrap_or_default()
    }

    /// The centres of as many equal cells as there are rows, for a table without x, and a note on that.
    pub fn centres(&self, domain: Axis) -> (Vec<f64>, Remark) {
        let cells = self.rows();
        let [start, end] = [domain.start, domain.end].map(crate::number::brief);
        let text =
            format!("There is no x, so the rows are taken at the centres of {cells} equal cells on [{start}, {end}].");
        (Axis { cells, ..domain }.centres(), Remark::note(text))
    }
}

/// The least and the greatest x.
pub(super) fn span<'a>(points: impl IntoIterator<Item = &'a Point>) -> [f64; 2] {
    let widen = |[low, high]: [f64; 2], point: &Point| [low.min(point.x()), high.max(point.x())];
    points.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

/// A piece for each time; `None` if the column cannot be one of times, as a temperature T cannot.
pub(super) fn by_time(points: &[Point], has_x: bool) -> Option<Vec<Piece>> {
    if !points.iter().all(|point| (0.0..f64::INFINITY).contains(&point.time)) {
        return None;
    }
    // Rows that pass along x only once are one solution.
    let once = points.is_sorted_by(|p, q| p.x() < q.x()) || points.is_sorted_by(|p, q| p.x() > q.x());
    if has_x && once && points.iter().any(|point| point.time != points[0].time) {
        return None;
    }
    let mut points = points.to_vec();
    sort_by(&mut points, |point| point.time);
    let times: Vec<_> = points.chunk_by(|a, b| a.time == b.time).collect();
    let [first, second] = [*times.first()?, times.get(1).unwrap_or(&times[0])];
    let ([a, b], [c, d]) = (span(first), span(second));
    let same_place = if has_x { a.max(c) <= b.min(d) } else { first.len() == second.len() };
    let piece = |points: &&[Point]| Piece { time: Some(points[0].time), cover: None, points: points.to_vec() };
    (same_place && (first.len() > 1 || times.len() == 1)).then(|| times.iter().map(piece).collect())
}

/// Pieces that belong to one solution.
struct Group {
    time: Option<f64>,
    span: [f64; 2],
    points: Vec<Point>,
    covers: Vec<(u8, [f64; 2])>,
}

impl Group {
    /// A piece starts a new solution if it has another time, or goes over the same x again.
    fn takes(&self, piece: &Piece) -> bool {
        const FEWEST_IN_ORDER: usize = 4;
        let (points, [a, b], [c, d]) = (&piece.points, self.span, span(&piece.points));
        let ordered = points.is_sorted_by(|p, q| p.x() <= q.x()) || points.is_sorted_by(|p, q| p.x() >= q.x());
        let overlaps = b.min(d) - a.max(c) > 0.5 * (b - a).max(d - c);
        let again = overlaps && ([a, b] == [c, d] || ordered && points.len() >= FEWEST_IN_ORDER);
        (piece.time.is_none() || piece.time == self.time) && (!again || points[0].level > self.points[0].level)
    }

    /// Drops the cells that a patch of the next level covers, and returns how many.
    fn refine(&mut self) -> usize {
        sort_by(&mut self.covers, |(_, [low, _])| *low);
        sort_by(&mut self.covers, |(level, _)| f64::from(*level));
        let before = self.points.len();
        self.points.retain(|point| {
            let Some(finer) = point.level.checked_add(1) else { return true };
            let after = self.covers.partition_point(|&(level, [low, _])| (level, low) <= (finer, point.x()));
            self.covers[..after].last().is_none_or(|&(level, [_, high])| level != finer || high < point.x())
        });
        before - self.points.len()
    }

    /// The length of a list of x that the rows go through several times.
    fn period(&self) -> Option<usize> {
        let points = &self.points;
        let period = 2 + points.iter().skip(2).position(|point| point.x() == points[0].x())?;
        let repeats = points.iter().zip(&points[period..]).all(|(p, q)| p.x() == q.x());
        (repeats && points.len().is_multiple_of(period) && points[0].x() != points[1].x()).then_some(period)
    }
}

/// The frames, by time if all have one. `plain` says that no unread column could tell rows apart.
pub(super) fn assemble(pieces: Vec<Piece>, has_x: bool, plain: bool) -> Result<Vec<Frame>> {
    let mut groups: Vec<Group> = Vec::new();
    for mut piece in pieces {
        let [low, high] = span(&piece.points);
        let new = Group { time: piece.time, span: [low, high], points: Vec::new(), covers: Vec::new() };
        let mut group = groups.pop_if(|group| group.takes(&piece)).unwrap_or(new);
        group.span = [group.span[0].min(low), group.span[1].max(high)];
        group.covers.extend(piece.cover.map(|cover| (piece.points[0].level, cover)));
        group.points.append(&mut piece.points);
        groups.push(group);
    }
    let mut frames = Vec::new();
    for mut group in groups {
        let covered = group.refine();
        let period = group.period().filter(|_| plain).unwrap_or(group.points.len());
        for points in group.points.chunks_mut(period.max(1)) {
            let time = if points[0].time.is_nan() { group.time.take() } else { group.time };
            let mut frame = frame(points, time, has_x)?;
            let text = || format!("Cells that finer patches cover are left out: {covered}.");
            frame.remarks.extend((covered > 0).then(|| Remark::note(text())));
            frames.push(frame);
        }
    }
    if frames.iter().all(|frame| frame.time.is_some()) {
        sort_by(&mut frames, |frame| frame.time.unwrap_or_default());
    }
    Ok(frames)
}

fn frame(points: &mut [Point], time: Option<f64>, has_x: bool) -> Result<Frame> {
    let (line, present) = (points[0].line, |point: &Point| point.values.map(|value| !value.is_nan()));
    if let Some(other) = points.iter().find(|point| present(point) != present(&points[0])) {
        return Err(problem(other.line, format!("these rows hold other fields than those from line {line} on")));
    }
    let [low, high] = span(&*points);
    let rounding = 4.0 * f64::EPSILON * low.abs().max(high.abs());
    let mut sorted: Vec<_> = points.iter().enumerate().collect();
    sort_by(&mut sorted, |(_, point)| point.x());
    let places: Vec<_> = sorted.chunk_by(|(_, p), (_, q)| q.x() - p.x() <= rounding).collect();
    let some_single = places.iter().any(|rows| rows.len() == 1);
    let (mut columns, mut two_sided, mut jumps) = (Values::default(), Values::default(), 0);
    let has_repeats = places.len() < points.len();
    for rows in &places {
        let ((i, first), (j, last)) = (rows[0], rows[rows.len() - 1]);
        let same = |point: &Point| (1..MOST_COLUMNS).all(|k| point.values[k].to_bits() == first.values[k].to_bits());
        // Two rows in turn are the two sides of a node, and equal ones come from patches that overlap.
        let sides = rows.len() == 2 && i.abs_diff(j) == 1 && some_single;
        if !(sides || rows.len() <= 2 && same(last)) {
            let why = format!(
                "x is the same as on line {}; give one row for each point, with enough digits in x, and part several \
                 times by blank lines or a column t",
                first.line
            );
            return Err(problem(rows[1].1.line, why));
        }
        let shown = match same(last) {
            true => &[first][..],
            false if runs_backwards(points, i.min(j)) == (i < j) => &[last, first],
            false => &[first, last],
        };
        jumps += shown.len() - 1;
        for (k, column) in two_sided.iter_mut().enumerate().filter(|&(k, _)| has_repeats && !first.values[k].is_nan()) {
            column.extend(shown.iter().map(|point| if k == 0 { first.x() } else { point.values[k] }));
        }
        for (k, column) in columns.iter_mut().enumerate().skip(usize::from(!has_x)) {
            let (one, other) = (first.values[k], if k == 0 { first.x() } else { last.values[k] });
            column.extend((!one.is_nan()).then_some(if one == other { one } else { 0.5 * one + 0.5 * other }));
        }
    }
    if places.len() < 2 {
        return Err(problem(line, "this is the only point of its block; at least two are needed"));
    }
    let repeats = points.len() - places.len() - jumps;
    let texts = [
        (
            jumps,
            format!("Two rows with the same x are the two sides of a jump: at {jumps} of {} points.", places.len()),
        ),
        (repeats, format!("Rows that only repeat another are left out: {repeats}.")),
    ];
    let remarks = texts.into_iter().filter(|&(count, _)| count > 0).map(|(_, text)| Remark::note(text)).collect();
    Ok(Frame { time, line, columns, two_sided: (jumps > 0 && has_x).then_some(two_sided), remarks })
}

/// Whether the file goes from right to left where it has the same x in this row and the next.
fn runs_backwards(points: &[Point], row: usize) -> bool {
    points[row.saturating_sub(1)].x() > points[(row + 2).min(points.len() - 1)].x()
}
