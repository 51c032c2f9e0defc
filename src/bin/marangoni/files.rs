//! Reading and writing files, with their names in the errors.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use marangoni::Setup;
use marangoni::io::{Format, Snapshot, Table, read_document};
use marangoni::setup::limits::MAX_FILE_BYTES;
use serde_json::{Value, json};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub fn named<T>(path: &Path, result: Result<T, impl std::fmt::Display>) -> Outcome<T> {
    Ok(result.map_err(|error| format!("{}: {error}", path.display().to_string().replace(char::is_control, "�")))?)
}

/// Reads one byte more than the limit at most, which is enough for the readers to refuse it.
fn read(path: &Path) -> Outcome<Vec<u8>> {
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(named(path, File::open(path))?),
    };
    let mut bytes = Vec::new();
    named(path, source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes))?;
    Ok(bytes)
}

/// A setup file, or a preset if the path is a bare name and no such file exists.
pub fn document(path: &Path) -> Outcome<Value> {
    match path.to_str() {
        Some(name) if name != "-" && !name.contains(['.', '/', '\\']) && !path.is_file() => {
            Ok(json!({"problem": name}))
        }
        _ => named(path, read_document(&read(path)?)),
    }
}

pub fn table(path: &Path, columns: Option<&str>) -> Outcome<Table> {
    named(path, Table::read(&read(path)?, columns))
}

/// Where a state goes. A file is replaced only once the new one is complete.
pub struct Output(Option<(PathBuf, Format)>);

impl Output {
    /// Fails now, and not after a long run, if the file cannot be written.
    pub fn open(path: Option<&Path>, setup: &Setup) -> Outcome<Self> {
        let Some(path) = path.filter(|path| path.to_str() != Some("-")) else { return Ok(Self(None)) };
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let format = named(path, Format::for_extension(&extension, setup))?;
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if target.exists() && !target.is_file() {
            return named(path, Err("is not a regular file"));
        }
        named(path, draft(&target).map_err(|error| error.kind()))?;
        Ok(Self(Some((target, format))))
    }

    pub fn write(self, snapshot: &Snapshot) -> Outcome<()> {
        let write = |format, to: &mut dyn Write| {
            let mut buffer = BufWriter::new(to);
            snapshot.write(format, &mut buffer).and_then(|()| buffer.flush())
        };
        let Some((path, format)) = self.0 else { return Ok(write(Format::Csv, &mut io::stdout().lock())?) };
        let replace = || -> io::Result<()> {
            let mut file = draft(&path)?;
            write(format, &mut file)?;
            if let Ok(old) = fs::metadata(&path) {
                file.as_file().set_permissions(old.permissions())?;
            }
            file.as_file().sync_all()?;
            Ok(file.persist(&path).map(drop)?)
        };
        named(&path, replace())
    }
}

/// A temporary file beside `path`, with the permissions of any new file.
fn draft(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    tempfile::Builder::new().make_in(folder, |path| File::create_new(path))
}
