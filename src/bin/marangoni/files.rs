//! Reading and writing files, with their names in the errors.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use marangoni::Model;
use marangoni::io::{SavedRun, Table, read_document};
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

/// A table, read for the model that a setup document names.
pub fn table(path: &Path, columns: Option<&str>, document: &Value) -> Outcome<Table> {
    let keys = document.as_object().cloned().unwrap_or_default();
    Model::stated_in(&keys)?;
    named(path, Table::read_for_setup(&read(path)?, columns, &keys))
}

/// One of our own files, to resume. What comes through a pipe waits in a temporary file.
pub fn saved(path: &Path) -> Outcome<SavedRun<'static>> {
    let spooled = |source: &mut dyn Read| {
        let mut copy = tempfile::tempfile()?;
        io::copy(source, &mut copy).and_then(|_| copy.rewind()).map(|()| copy)
    };
    let file = match path.to_str() {
        Some("-") => spooled(&mut io::stdin()),
        _ if path.is_file() => File::open(path),
        _ => File::open(path).and_then(|mut pipe| spooled(&mut pipe)),
    };
    named(path, SavedRun::open(named(path, file)?))
}

/// The file that a path leads to. Fails now, and not after a long run, if it cannot be written.
pub fn writable(path: &Path) -> Outcome<PathBuf> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if target.exists() && !target.is_file() {
        return named(path, Err("is not a regular file"));
    }
    named(path, draft(&target).map_err(|error| error.kind()))?;
    Ok(target)
}

/// Writes a file, which replaces the old one only once it is complete.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome<()> {
    let attempt = || -> io::Result<()> {
        let mut file = draft(path)?;
        buffered(&mut file, write)?;
        if let Ok(old) = fs::metadata(path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        Ok(file.persist(path).map(drop)?)
    };
    named(path, attempt())
}

pub fn buffered(to: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffer = BufWriter::with_capacity(1 << 16, to);
    write(&mut buffer).and_then(|()| buffer.flush())
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// A temporary file beside `path`, with the permissions of any new file.
fn draft(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().make_in(folder(path), |path| File::create_new(path))
}
