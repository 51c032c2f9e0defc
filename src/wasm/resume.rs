//! Continuing a run from one of our own files.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use js_sys::Uint8Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::Simulation;
use super::convert::{self, plain};
use crate::error::{Error, Result};
use crate::io::{Record, SavedRun};
use crate::{Remark, Setup, Timeline};

/// The time that a run was resumed at, and what its user should be told about that.
#[derive(Serialize, Tsify)]
pub(super) struct Resumed {
    time: f64,
    remarks: Vec<Remark>,
    /// Not yet used, so that it can take the run back to the file's state.
    #[serde(skip)]
    pub timeline: Timeline,
}

/// Reads bytes where they are, since a file can be larger than this module's memory.
struct Outside {
    array: Uint8Array,
    position: u64,
}

impl Read for Outside {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = u64::from(self.array.length()).saturating_sub(self.position).min(buffer.len() as u64);
        if count > 0 {
            let part = self.array.subarray(self.position as u32, (self.position + count) as u32);
            part.copy_to(&mut buffer[..count as usize]);
        }
        self.position += count;
        Ok(count as usize)
    }
}

impl Seek for Outside {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::End(offset) => u64::from(self.array.length()).saturating_add_signed(offset),
            SeekFrom::Current(offset) => self.position.saturating_add_signed(offset),
        };
        Ok(self.position)
    }
}

fn open(file: &JsValue) -> Result<SavedRun<'static>> {
    match file.dyn_ref::<Uint8Array>() {
        Some(array) => SavedRun::open(Outside { array: array.clone(), position: 0 }),
        None => SavedRun::open(Cursor::new(convert::bytes(file)?)),
    }
}

fn resume(saved: SavedRun, setup: &Setup) -> Result<Simulation> {
    let (inner, remarks) = saved.resume(setup)?;
    let resumed = Resumed { time: inner.time(), remarks, timeline: Timeline::through(&inner)? };
    Ok(Simulation { inner, timeline: None, resumed: Some(resumed) })
}

#[wasm_bindgen]
impl Simulation {
    /// Continues from the last time in one of Marangoni's CSV or NPZ files. `changes`, such as a
    /// later `endTime`, go over the recorded setup; the grid, the model and the data cannot change.
    pub fn resume(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | string")] file: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Setup | string")] changes: JsValue,
    ) -> Result<Self> {
        let saved = open(file)?;
        let setup = match convert::document(&changes)? {
            serde_json::Value::Null => saved.record().setup.clone(),
            serde_json::Value::Object(changes) => saved.record().setup_with(&changes)?,
            _ => return Err(Error::invalid("setup", "the changes must be an object")),
        };
        resume(saved, &setup)
    }

    /// Like `resume`, but with a whole setup in place of the recorded one.
    #[wasm_bindgen(js_name = resumeAs)]
    pub fn resume_as(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | string")] file: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Setup | string")] setup: &JsValue,
    ) -> Result<Self> {
        resume(open(file)?, &convert::setup(setup)?)
    }

    /// The time that this run was resumed at, if it was, and remarks on the file and the changes.
    #[wasm_bindgen(getter, unchecked_return_type = "Resumed | undefined")]
    pub fn resumed(&self) -> JsValue {
        plain(&self.resumed)
    }
}

/// What changes if `setup` continues from the state that the `recorded` setup had at `time`.
/// Throws if it cannot.
#[wasm_bindgen(js_name = resumeRemarks, unchecked_return_type = "Remark[]")]
pub fn resume_remarks(
    #[wasm_bindgen(unchecked_param_type = "Setup")] recorded: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] time: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
) -> Result<JsValue> {
    let record = Record { setup: convert::setup(recorded)?, time: convert::number("time", time)? };
    Ok(plain(&record.fit(&convert::setup(setup)?)?))
}
