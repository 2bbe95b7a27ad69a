//! Tests of Lint and of the text format.

mod limits;
mod rules;
mod text;

use std::fs;
use std::path::Path;

use hfc_core::{Document, PrintOptions, parse, print};
use hfc_source::{FileId, SourceFile};

fn source(text: &str) -> SourceFile {
    SourceFile::new(FileId(1), "test.fc".to_owned(), text.to_owned())
}

fn read(text: &str) -> Document {
    let file = source(text);
    parse(&file).unwrap_or_else(|error| panic!("{:?}: {}\n{text}", file.position(error.span.start), error.message))
}

fn dump(document: &Document) -> String {
    print(&document.module, &document.scope(), &PrintOptions::default())
}

/// The name and text of each file in `files`.
fn files() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/core/files");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.display().to_string(), fs::read_to_string(path).unwrap())).collect()
}
