//! Tells which kind of file a run was saved in, and continues the run from it.

use std::io::{Cursor, Read, Seek};

use super::file::opened;
use super::record::Record;
use super::refusal::refusal;
use super::{csv, lines, npz};
use crate::error::Result;
use crate::io::gzip;
use crate::io::npz::MAGIC as NUMPY_MAGIC;
use crate::io::zip::ENTRY;
use crate::remark::Remark;
use crate::setup::Setup;
use crate::simulation::Simulation;

enum Body<'a> {
    Csv(csv::Rows<'a>),
    Npz(npz::Arrays<'a>),
}

/// One of Marangoni's CSV or NPZ files, opened to continue from its last time.
///
/// ```
/// use marangoni::io::{Format, Frame, SavedRun};
/// use marangoni::{Setup, Simulation};
///
/// let mut unbroken = Simulation::new(&Setup::preset("euler-sod")?)?;
/// unbroken.advance_to(0.1)?;
/// let mut file = Vec::new();
/// Frame::of(&unbroken)?.write(Format::Npz, &mut file)?;
///
/// let saved = SavedRun::open(std::io::Cursor::new(file))?;
/// let setup = saved.record().setup.clone();
/// let (mut resumed, _remarks) = saved.resume(&setup)?;
/// resumed.finish()?;
/// unbroken.finish()?;
/// assert_eq!(resumed.field("p")?, unbroken.field("p")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SavedRun<'a> {
    record: Record,
    body: Body<'a>,
}

impl<'a> SavedRun<'a> {
    /// Reads the setup and the time, and leaves the state for [`SavedRun::resume`].
    ///
    /// # Errors
    /// If the file is not one of ours, or is damaged.
    pub fn open(file: impl Read + Seek + 'a) -> Result<Self> {
        let (mut file, mut start) = opened(file)?;
        if start.starts_with(gzip::MAGIC) {
            (file, start) = opened(Cursor::new(gzip::unpack(file)?))?;
        }
        let other = |what: &str| Err(refusal(format!("{what}; a run continues from Marangoni's own CSV or NPZ")));
        let (record, body) = match &start[..] {
            [] => return other("the file is empty"),
            [b'{', ..] => return other("this is a setup, which holds no state"),
            _ if start.starts_with(b"# vtk") => return other("a VTK file does not record its setup"),
            _ if start.starts_with(NUMPY_MAGIC) => return other("this is a single NumPy array"),
            _ if start.starts_with(ENTRY) => npz::open(file).map(|(record, body)| (record, Body::Npz(body)))?,
            _ => csv::open(lines::Lines::new(file, &start)).map(|(record, body)| (record, Body::Csv(body)))?,
        };
        Ok(Self { record, body })
    }

    /// The setup and the last time.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// Whether the file has an axis of times, and so may hold earlier ones too.
    pub fn is_series(&self) -> bool {
        match &self.body {
            Body::Csv(rows) => rows.is_series(),
            Body::Npz(arrays) => arrays.is_series(),
        }
    }

    /// A simulation of `setup` in the file's last state, and what to tell its user. Its steps and
    /// interventions count from there.
    ///
    /// # Errors
    /// If the setup does not [fit](Record::fit), memory is short, or the file is damaged.
    pub fn resume(self, setup: &Setup) -> Result<(Simulation, Vec<Remark>)> {
        let (mut remarks, time) = (self.record.fit(setup)?, self.record.time);
        let mut simulation = Simulation::new(setup)?;
        match self.body {
            Body::Csv(rows) => remarks.extend(rows.load(&mut simulation, time)?),
            Body::Npz(arrays) => arrays.load(&mut simulation, time)?,
        }
        simulation.check_variables().map_err(refusal)?;
        simulation.start_at(time);
        Ok((simulation, remarks))
    }
}
