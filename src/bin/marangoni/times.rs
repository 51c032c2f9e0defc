//! The times that `--times` asks for.

use marangoni::Remark;
use marangoni::number::exact;
use marangoni::setup::typed;

const MOST: usize = 100_000;

/// One or more times, none negative, as they were given.
#[derive(Clone)]
pub struct Times(Vec<f64>);

/// The short decimal that a sum was meant to be, so that three steps of 0.1 make 0.3.
fn tidy(value: f64) -> f64 {
    let short = format!("{value:.11e}").parse().unwrap_or(value);
    if (short - value).abs() <= 4.0 * f64::EPSILON * value.abs() { short } else { value }
}

/// MATLAB's `first:step:last`, which includes `last` if the steps reach it.
fn range(first: f64, step: f64, last: f64) -> Result<Vec<f64>, String> {
    const SLACK: f64 = 1e-9;
    let steps = (last - first) / step;
    if !(step > 0.0 && steps >= 0.0) || (step > last - first && last > first) {
        return Err("a range is first:step:last, with a positive step that fits between them, such as 0:0.1:1".into());
    } else if steps >= MOST as f64 {
        return Err(format!("there may be at most {MOST} times"));
    }
    let time = |n: usize| match n {
        0 => first,
        _ if (n as f64 - steps).abs() <= SLACK => last,
        _ => tidy(first + n as f64 * step),
    };
    Ok((0..=(steps + SLACK) as usize).map(time).collect())
}

impl Times {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut times = Vec::new();
        for item in typed::items(text) {
            match item.split(':').map(typed::number).collect::<Result<Vec<_>, _>>()?[..] {
                [time] => times.push(time),
                [first, step, last] => times.extend(range(first, step, last)?),
                [first, last] => times.extend(range(first, 1.0, last)?),
                _ => return Err("a range is first:step:last, such as 0:0.1:1".into()),
            }
            if times.len() > MOST {
                return Err(format!("there may be at most {MOST} times"));
            }
        }
        match times.iter().find(|time| **time < 0.0) {
            Some(&time) => Err(format!("a run starts at t = 0, so {} is too early", exact(time))),
            None if times.is_empty() => Err("give one or more times, such as 0,0.5,1 or 0:0.1:1".into()),
            None => Ok(Self(times.into_iter().map(f64::abs).collect())),
        }
    }

    pub fn last(&self) -> f64 {
        self.0.iter().copied().fold(0.0, f64::max)
    }

    /// Each time from `start` on, once and in order.
    pub fn from(&self, start: f64, remarks: &mut Vec<Remark>) -> Result<Vec<f64>, String> {
        let mut times = self.0.clone();
        times.sort_by(f64::total_cmp);
        times.dedup();
        if times != self.0 {
            remarks.push(Remark::note("The times are written in increasing order, and each only once."));
        }
        let (early, start) = (times.partition_point(|&time| time < start), exact(start));
        if early == times.len() {
            return Err(format!("times: all are before t = {start}, where the resumed run starts"));
        } else if early > 0 {
            remarks.push(Remark::note(format!("The times before t = {start}, where this run starts, are left out.")));
        }
        Ok(times.split_off(early))
    }
}
