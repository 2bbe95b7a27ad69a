//! Reading source files and writing results.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use hfc_source::{FileId, SourceFile, decode};

use crate::failure::{Failure, Status};
use crate::progress;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Haskell,
    Core,
}

impl Format {
    pub fn of(path: &Path) -> Format {
        if has_extension(path, "fc") { Format::Core } else { Format::Haskell }
    }

    /// A dump is several times the size of its source.
    fn largest_mb(self) -> u64 {
        if self == Format::Core { 64 } else { 16 }
    }
}

/// GHC takes a module's name for its file, as in `ghc --make Main`, even when an earlier build has left a file `Main`.
pub fn file_meant(given: PathBuf) -> PathBuf {
    let module = given.to_str().filter(|name| name.starts_with(char::is_uppercase) && !name.contains(['.', '/']));
    let mut files = module.into_iter().flat_map(|name| ["hs", "lhs"].map(|end| Path::new(name).with_extension(end)));
    files.find(|file| file.is_file()).unwrap_or(given)
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// What is imported has no spans, so every span that a phase meets is in the file that it is working on.
pub fn source_file(path: String, text: String) -> SourceFile {
    SourceFile::new(FileId(1), path, text)
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read_source(path: &Path, format: Format) -> Result<SourceFile, Failure> {
    let name = if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() };
    let (largest_mb, mut bytes) = (format.largest_mb(), Vec::new());
    let limit = largest_mb << 20;
    let read = if is_standard_input(path) {
        io::stdin().take(limit + 1).read_to_end(&mut bytes)
    } else {
        progress::set("Reading", &name);
        File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
    };
    if read.map_err(|error| Failure::io("read", path, &error))? as u64 > limit {
        return Err(Failure::usage(format!("{name} is larger than {largest_mb} MB, which is hfc's limit")));
    }
    match decode(&bytes) {
        Some(text) => Ok(source_file(name, text)),
        None => Err(Failure::new(Status::Rejected, format!("{name} holds binary data, not text"))),
    }
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    progress::clear();
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write", Path::new("standard output"), &error))
        }
        _ => Ok(()),
    }
}

/// Refuses an output path that is, or looks like, a source file.
pub fn protect_sources<'a>(output: &Path, sources: impl IntoIterator<Item = &'a SourceFile>) -> Result<(), Failure> {
    let named_as_source = |path: &Path| ["hs", "lhs", "fc"].iter().any(|end| has_extension(path, end));
    let is_source = |real: &Path| {
        named_as_source(real) || sources.into_iter().any(|file| fs::canonicalize(&file.path).is_ok_and(|it| it == real))
    };
    if named_as_source(output) || fs::canonicalize(output).is_ok_and(|real| is_source(&real)) {
        let output = output.display();
        return Err(Failure::usage(format!(
            "the output would replace the source file {output}; choose another with -o"
        )));
    }
    Ok(())
}

pub fn write_executable(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    replace(path, bytes, Permissions::from_mode(0o777))
}

pub fn write_text(path: &Path, text: &str) -> Result<(), Failure> {
    replace(path, text.as_bytes(), Permissions::from_mode(0o666))
}

/// Replaces the file at `path` in one step, so that it is never seen half written.
fn replace(path: &Path, bytes: &[u8], permissions: Permissions) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        // A device such as /dev/null must be written to, not replaced.
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return fs::write(path, bytes);
        }
        let folder = path.parent().unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new();
        let mut draft = draft.prefix(".hfc-").permissions(permissions).tempfile_in(folder)?;
        draft.as_file_mut().write_all(bytes)?;
        draft.persist(path)?;
        Ok(())
    };
    write().map_err(|error| Failure::io("write", path, &error))
}
