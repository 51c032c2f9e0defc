//! Finds the shocks of a family: the narrow fronts that trap its characteristics.
//!
//! In a computed solution characteristics never cross. Those that enter a shock close in on one curve, which is its
//! path (Dafermos's generalised characteristic). A wave of another family squeezes them too, but then lets them go.

use super::speeds::{Path, Speeds};
use crate::number::sort_by;

/// A characteristic is trapped once its neighbours have come closer by e to this power, in one squeeze.
const TRAPPED: f64 = 3.0;
/// A squeeze is over when its rate has fallen to this share of its peak.
const RELEASED: f64 = 0.1;
/// There is a probe in each of so many stretches of the domain.
const STRETCHES: usize = 200;
/// Shocks that are fewer cells apart are one.
const SAME: f64 = 1.5;
/// A shock has faded if it is no front for so many levels.
const FADED: usize = 30;

/// A characteristic that looks for a shock.
#[derive(Clone, Copy)]
struct Probe {
    place: f64,
    /// The integral of the compression in the present squeeze, and its peak.
    squeeze: f64,
    peak: f64,
    /// The earliest time at which its neighbours were due to meet it, had they gone straight on. For a scalar law with
    /// smooth data, that is the breaking time.
    due: f64,
    /// The level and the place at which that was found.
    origin: (usize, f64),
}

impl Probe {
    fn at(place: f64) -> Self {
        Self { place, squeeze: 0.0, peak: 0.0, due: f64::INFINITY, origin: (0, place) }
    }

    fn advance(&mut self, speeds: &Speeds, level: usize) {
        let (time, rate) = (speeds.times[level], speeds.compression(level, self.place));
        if rate > RELEASED * self.peak {
            self.squeeze += rate * (speeds.times[level + 1] - time);
            self.peak = self.peak.max(rate);
            if time + rate.recip() < self.due {
                (self.due, self.origin) = (time + rate.recip(), (level, self.place));
            }
        } else {
            *self = Self::at(self.place);
        }
        self.place = speeds.step(level, level + 1, self.place);
    }
}

pub(super) fn find(speeds: &Speeds) -> Vec<Path> {
    let (mut shocks, mut probes) = (Vec::new(), Vec::<Probe>::new());
    let (mut is_probed, length) = ([false; STRETCHES], speeds.width() / STRETCHES as f64);
    for level in 0..speeds.times.len() - 1 {
        let bare = (0..is_probed.len()).filter(|&stretch| !is_probed[stretch]);
        probes.extend(bare.map(|stretch| Probe::at((stretch as f64 + 0.25) * length)));
        is_probed.fill(false);
        probes.retain_mut(|probe| {
            probe.advance(speeds, level);
            let is_free = probe.squeeze < TRAPPED || speeds.times[level + 1] < probe.due;
            if !is_free && !is_on(speeds, &shocks, level + 1, probe.place) && is_front(speeds, level + 1, probe.place) {
                shocks.extend(follow(speeds, &shocks, probe, level + 1));
            }
            let stays = is_free && speeds.contains(probe.place);
            if let Some(stretch) = is_probed.get_mut((speeds.wrapped(probe.place) / length) as usize) {
                *stretch |= stays;
            }
            stays
        });
    }
    // On a coarse grid a whole run can be too short to trap a probe. It is then enough to be squeezed for most of it.
    let (last, half) = (speeds.times.len() - 1, 0.5 * speeds.until());
    probes.retain(|probe| probe.squeeze > 1.0 && probe.due < half);
    sort_by(&mut probes, |probe| -probe.squeeze);
    let is_steepest = |place: f64| {
        [-SAME, SAME].iter().all(|by| speeds.compression(last, place + by) < speeds.compression(last, place))
    };
    for probe in probes.iter().filter(|probe| is_front(speeds, last, probe.place) && is_steepest(probe.place)) {
        if [-2.0, 0.0, 2.0].iter().all(|by| !is_on(speeds, &shocks, last, probe.place + by * SAME)) {
            shocks.extend(follow(speeds, &shocks, probe, last));
        }
    }
    shocks
}

fn is_on(speeds: &Speeds, shocks: &[Path], level: usize, place: f64) -> bool {
    shocks.iter().filter_map(|shock| shock.at(level)).any(|shock| speeds.offset(place, shock).abs() < SAME)
}

/// Whether the speed falls far more steeply here than a little way off. Where the flux depends on the place,
/// characteristics can also gather with no jump, and so they do at the edge of dry ground.
fn is_front(speeds: &Speeds, level: usize, place: f64) -> bool {
    let way = (speeds.width() / 16.0).max(3.0);
    let [behind, own, ahead] = [-way, 0.0, way].map(|by| speeds.compression(level, place + by));
    let is_wet = [-3.0, 3.0].iter().all(|by| speeds.at(level, place + by).is_finite());
    is_wet && own > 2.0 * behind.min(ahead).max(0.0)
}

/// The path of a probe that was `trapped` at some level, from when it was due until it joins another shock, leaves or fades.
fn follow(speeds: &Speeds, others: &[Path], probe: &Probe, trapped: usize) -> Option<Path> {
    let ((start, mut place), mut last_front) = (probe.origin, trapped);
    let first = speeds.times.partition_point(|&time| time < probe.due).clamp(start, trapped);
    let (mut places, mut squeeze) = (Vec::new(), 0.0);
    for level in start..speeds.times.len() {
        if level > start {
            squeeze += speeds.compression(level - 1, place) * (speeds.times[level] - speeds.times[level - 1]);
            place = speeds.step(level - 1, level, place);
        }
        places.extend((level >= first && place.is_finite()).then_some(place));
        if !speeds.contains(place) || (level > trapped && is_on(speeds, others, level, place)) {
            break;
        } else if is_front(speeds, level, place) {
            last_front = last_front.max(level);
        } else if level > last_front + FADED {
            // Where strong waves of other families collide, a brief squeeze can pass for a shock.
            places.truncate(if squeeze > 3.0 * TRAPPED { last_front + 1 - first } else { 0 });
            break;
        }
    }
    (places.len() > 1).then(|| to_source(speeds, Path { first, places }, probe.peak))
}

/// A shock that comes from a jump in the data or from a side is found only once it has squeezed for a while, at about
/// this `rate`. This continues it straight back to there.
fn to_source(speeds: &Speeds, shock: Path, rate: f64) -> Path {
    const LONGEST_WAIT: f64 = 4.0;
    let (Path { first, places }, times) = (&shock, &speeds.times);
    let ahead = times[*first..].partition_point(|time| (time - times[*first]) * rate < LONGEST_WAIT);
    let ahead = ahead.clamp(1, places.len() - 1);
    let speed = (places[ahead] - places[0]) / (times[first + ahead] - times[*first]);
    let place = |level: usize| places[0] + speed * (times[level] - times[*first]);
    let mut recent = (0..*first).rev().take_while(|&level| (times[*first] - times[level]) * rate < LONGEST_WAIT);
    let is_source =
        |&level: &usize| !speeds.contains(place(level)) || (level == 0 && speeds.starts_with_jump(place(0)));
    match recent.find(is_source) {
        Some(source) => Path { first: source, places: (source..*first).map(place).chain(places.clone()).collect() },
        None => shock,
    }
}
