//! Listing the files that tests are made of.

use std::fs;
use std::path::{Path, PathBuf};

/// The files under a folder that have one of these extensions, in order.
pub fn files(folder: impl AsRef<Path>, extensions: &[&str]) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let is_wanted = |path: &PathBuf| path.extension().is_some_and(|end| extensions.iter().any(|wanted| end == *wanted));
    let paths = paths.into_iter().flat_map(|path| if path.is_dir() { files(path, extensions) } else { vec![path] });
    paths.filter(is_wanted).collect()
}
