//! A family's speed on the grid in space and time, and the way from one level to the next.

/// The most values that are kept, which take 32 MB.
const MOST_VALUES: usize = 8_000_000;
/// No wave crosses more than this much of a cell between two levels, so that Heun's method is stable inside shocks.
const MOST_CROSSED: f64 = 0.6;

/// A curve, by its place at each level from `first` on. Places count on beyond a periodic side.
pub(super) struct Path {
    pub first: usize,
    pub places: Vec<f64>,
}

impl Path {
    pub fn at(&self, level: usize) -> Option<f64> {
        self.places.get(level.checked_sub(self.first)?).copied()
    }
}

/// Speeds are in cells for the whole run, and NaN where there are no waves.
pub(super) struct Speeds {
    cells: usize,
    pub periodic: bool,
    /// Of each level, as a share of the run.
    pub times: Vec<f64>,
    values: Vec<f32>,
}

impl Speeds {
    pub fn new(cells: usize, periodic: bool) -> Self {
        Self { cells, periodic, times: Vec::new(), values: Vec::new() }
    }

    /// Adds a level, and others on the way to it if waves have `crossed` too many cells since the last.
    pub fn record(&mut self, time: f64, row: &[f64], crossed: f64) {
        let (parts, then) = ((crossed / MOST_CROSSED).ceil().clamp(1.0, self.width()), self.until());
        let last = self.values.len().saturating_sub(self.cells);
        for share in (1..parts as usize).map(|part| part as f64 / parts) {
            self.times.push(then + share * (time - then));
            for (cell, speed) in row.iter().enumerate() {
                let before = f64::from(self.values[last + cell]);
                self.values.push((before + share * (speed - before)) as f32);
            }
        }
        self.times.push(time);
        self.values.extend(row.iter().map(|&speed| speed as f32));
    }

    pub fn is_full(&self) -> bool {
        self.values.len() >= MOST_VALUES
    }

    pub fn until(&self) -> f64 {
        self.times.last().copied().unwrap_or(0.0)
    }

    pub fn width(&self) -> f64 {
        self.cells as f64
    }

    /// The mean magnitude of all speeds.
    pub fn mean(&self) -> f64 {
        let sizes = self.values.iter().filter(|speed| speed.is_finite()).map(|speed| f64::from(speed.abs()));
        sizes.sum::<f64>() / self.values.len() as f64
    }

    pub fn contains(&self, place: f64) -> bool {
        place.is_finite() && (self.periodic || (0.0..=self.width()).contains(&place))
    }

    /// The same place in the domain.
    pub fn wrapped(&self, place: f64) -> f64 {
        if self.periodic { place - self.width() * (place / self.width()).floor() } else { place }
    }

    /// How far one place lies to the right of another, by the shortest way.
    pub fn offset(&self, place: f64, other: f64) -> f64 {
        let half = 0.5 * self.width();
        self.wrapped(place - other + half) - half
    }

    /// The speed, interpolated linearly between the centres of the cells.
    pub fn at(&self, level: usize, place: f64) -> f64 {
        let (row, last) = (&self.values[level * self.cells..][..self.cells], self.cells - 1);
        let place = self.wrapped(place - 0.5).max(0.0);
        let left = (place as usize).min(last);
        let right = if self.periodic && left == last { 0 } else { last.min(left + 1) };
        let [from, to] = [row[left], row[right]].map(f64::from);
        from + (place - left as f64) * (to - from)
    }

    /// The rate −∂λ/∂x at which characteristics close in.
    pub fn compression(&self, level: usize, place: f64) -> f64 {
        self.at(level, place - 0.5) - self.at(level, place + 0.5)
    }

    /// Whether the data jump within two cells of a place.
    pub fn starts_with_jump(&self, place: f64) -> bool {
        let change = |reach: f64| (self.at(0, place - reach) - self.at(0, place + reach)).abs();
        change(2.5).is_nan() || change(2.5) > 0.8 * change(5.0)
    }

    /// Where a characteristic is at the level before or after, by Heun's method.
    pub fn step(&self, from: usize, to: usize, place: f64) -> f64 {
        let (dt, speed) = (self.times[to] - self.times[from], self.at(from, place));
        place + 0.5 * dt * (speed + self.at(to, place + dt * speed))
    }
}
