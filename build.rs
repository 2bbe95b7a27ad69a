//! Embeds the modules under `lib/` and the examples under `errors/`, as tables ordered by name.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, modules: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            collect(&path, &format!("{name}."), modules)?;
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            modules.push((name, path));
        }
    }
    Ok(())
}

/// A row for each example that has a snapshot beside it.
fn error_examples(folder: &Path) -> io::Result<String> {
    let mut rows = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let (code, snapshot) = (path.file_stem().unwrap_or_default(), path.with_extension("snap"));
        if path != snapshot && snapshot.is_file() {
            rows.push(format!("({code:?}, include_str!({path:?}), include_str!({snapshot:?})),\n"));
        }
    }
    rows.sort();
    Ok(rows.concat())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    // The cache is keyed by this hash of the executable.
    println!("cargo::rustc-link-arg-bins=-Wl,--build-id=sha1");

    let mut modules = Vec::new();
    collect(&env::current_dir()?.join("lib"), "", &mut modules)?;
    modules.sort();
    let rows: String = modules.iter().map(|(name, path)| format!("({name:?}, include_str!({path:?})),\n")).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    println!("cargo::rerun-if-changed=errors");
    fs::write(out.join("errors.rs"), format!("&[\n{}]", error_examples(&env::current_dir()?.join("errors"))?))?;
    fs::write(out.join("library.rs"), format!("&[\n{rows}]"))
}
