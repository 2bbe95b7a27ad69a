//! Reading source files and writing results.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use hfc_source::{FileId, SourceFile};

use crate::failure::{Failure, Status};
use crate::progress;

const LARGEST_SOURCE_MB: u64 = 32;

/// What is imported has no spans, so every span that a phase meets is in the file that it is working on.
pub fn source_file(path: String, text: String) -> SourceFile {
    SourceFile::new(FileId(1), path, text)
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read_source(path: &Path) -> Result<SourceFile, Failure> {
    let name = if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() };
    let limit = LARGEST_SOURCE_MB << 20;
    let mut bytes = Vec::new();
    let read = if is_standard_input(path) {
        io::stdin().take(limit + 1).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
    };
    if read.map_err(|error| Failure::io("read", path, &error))? as u64 > limit {
        return Err(Failure::usage(format!("{name} is larger than {LARGEST_SOURCE_MB} MB, the most that hfc reads")));
    }
    match hfc_frontend::decode(&bytes) {
        Ok(text) => Ok(source_file(name, text)),
        Err(error) => Err(Failure::new(Status::Rejected, format!("{name}: {error}"))),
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
    let named_as_source = |path: &Path| path.extension().is_some_and(|end| end == "hs" || end == "lhs" || end == "fc");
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

/// Replaces the file at `path` in one step, so that it is never seen half written.
pub fn write_executable(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        // A device such as /dev/null must be written to, not replaced.
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return fs::write(path, bytes);
        }
        let folder = path.parent().unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new();
        let mut draft = draft.prefix(".hfc-").permissions(Permissions::from_mode(0o777)).tempfile_in(folder)?;
        draft.as_file_mut().write_all(bytes)?;
        draft.persist(path)?;
        Ok(())
    };
    write().map_err(|error| Failure::io("write", path, &error))
}
