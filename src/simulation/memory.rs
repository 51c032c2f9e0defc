//! Whether there is room for a run.
//!
//! Linux grants more memory than it has and kills the process that then uses it, so a reservation
//! that succeeds proves little. Its limits are read first.

use crate::error::{Error, Result};
use crate::setup::Setup;
use crate::solver::patch::{bytes_per_cell, try_zeros};

/// Less than this is not worth reading the limits for.
const SMALL: u64 = 1 << 20;
/// For what does not grow with the grid: tiles, buffers and messages.
const HEADROOM: u64 = 16 << 20;

impl Setup {
    /// The bytes that a run takes for its grid. An export takes no more, once the run has
    /// [shrunk](crate::Simulation::shrink).
    pub fn memory(&self) -> u64 {
        let ends = [0, 1].map(|axis| self.boundaries.along(axis));
        let stiff = self.law.stiffness().map_or(0, |terms| terms.bytes_per_cell(self.grid, ends));
        self.grid.cells() as u64 * (bytes_per_cell(self.stored(), self.stages()) + stiff) as u64
    }

    /// Checks that there is room for a run, as [`Simulation::new`](crate::Simulation::new) does.
    ///
    /// # Errors
    /// How much memory it needs, how much there is, and which limit decides that. Only Linux tells.
    pub fn check_memory(&self) -> Result<()> {
        check(self.memory(), "this run")
    }
}

/// An array of zeros, or the figures on why there is no room for it.
pub(crate) fn zeros(len: usize, what: &str) -> Result<Vec<f64>> {
    let bytes = len as u64 * size_of::<f64>() as u64;
    check(bytes, what)?;
    try_zeros(len).ok_or_else(|| shortage(what, bytes, "the system refuses that much"))
}

fn check(bytes: u64, what: &str) -> Result<()> {
    match (bytes >= SMALL).then(limits::tightest).flatten() {
        Some((free, limit)) if free < bytes + HEADROOM => {
            Err(shortage(what, bytes + HEADROOM, &format!("only {} MiB are available {limit}", free >> 20)))
        }
        _ => Ok(()),
    }
}

fn shortage(what: &str, bytes: u64, but: &str) -> Error {
    let needed = bytes.div_ceil(1 << 20);
    Error::invalid(
        "cells",
        format!("there is not enough memory: {what} needs {needed} MiB, but {but}; use fewer cells"),
    )
}

#[cfg(not(target_os = "linux"))]
mod limits {
    pub fn tightest() -> Option<(u64, &'static str)> {
        None
    }
}

#[cfg(target_os = "linux")]
mod limits {
    use std::path::Path;

    type Files<'a> = &'a dyn Fn(&Path) -> String;

    /// The fewest bytes that any limit leaves, and which limit that is.
    pub fn tightest() -> Option<(u64, &'static str)> {
        tightest_in(&|path| std::fs::read_to_string(path).unwrap_or_default())
    }

    /// The number after the label that starts a line. "unlimited" and "max" are none.
    fn number(text: &str, label: &str) -> Option<u64> {
        text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
    }

    fn tightest_in(read: Files) -> Option<(u64, &'static str)> {
        let [limits, status, machine] =
            ["/proc/self/limits", "/proc/self/status", "/proc/meminfo"].map(|path| read(Path::new(path)));
        let left = |limit, used| Some(number(&limits, limit)?.saturating_sub(number(&status, used)? << 10));
        let swap = number(&machine, "SwapFree:").unwrap_or(0) << 10;
        let all = [
            (left("Max address space", "VmSize:"), "under ulimit -v"),
            (left("Max data size", "VmData:"), "under ulimit -d"),
            (in_groups(read), "to this container or job"),
            (number(&machine, "MemAvailable:").map(|free| (free << 10) + swap), "on this machine"),
        ];
        all.into_iter().filter_map(|(free, limit)| Some((free?, limit))).min()
    }

    /// The least that any enclosing control group leaves. Cached files give way, so they count as free.
    fn in_groups(read: Files) -> Option<u64> {
        let in_line = |line: &str| {
            let (controllers, path) = line.split_once(':')?.1.split_once(":/")?;
            let (root, limit, usage, total) = match controllers {
                "" => ("/sys/fs/cgroup", "memory.max", "memory.current", ""),
                "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
                _ => return None,
            };
            let in_group = |group: &Path| {
                let file = |name| read(&Path::new(root).join(group).join(name));
                let (limit, used, stat) = (number(&file(limit), "")?, number(&file(usage), "")?, file("memory.stat"));
                let cached = ["active", "inactive"].map(|list| number(&stat, &format!("{total}{list}_file ")));
                Some(limit.saturating_sub(used.saturating_sub(cached.into_iter().flatten().sum())))
            };
            Path::new(path).ancestors().filter_map(in_group).min()
        };
        read(Path::new("/proc/self/cgroup")).lines().filter_map(in_line).min()
    }

    #[test]
    fn the_tightest_limit_counts() {
        let with = |files: &[(&str, &str)]| {
            let machine = [("/proc/meminfo", "MemTotal: 900 kB\nMemAvailable:   600 kB\nSwapFree: 100 kB\n")];
            let find = |path: &Path| files.iter().chain(&machine).find(|file| Path::new(file.0) == path);
            tightest_in(&|path| find(path).map_or("", |file| file.1).to_owned())
        };
        assert_eq!(with(&[]), Some((700 << 10, "on this machine")));
        let nested = [
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "5000\n"),
            ("/sys/fs/cgroup/job/memory.current", "3000\n"),
            ("/sys/fs/cgroup/job/memory.stat", "anon 2300\ninactive_file 500\nactive_file 200\n"),
        ];
        assert_eq!(with(&nested), Some((2700, "to this container or job")));
        let older = [
            ("/proc/self/cgroup", "5:cpu:/a\n4:memory:/docker/a\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"),
            ("/sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n"),
        ];
        assert_eq!(with(&older), Some((4000, "to this container or job")));
    }
}
