//! Generates the Unicode tables, and compiles `system/` into the executable that every Haskell program starts from.
//!
//! This calls `rustc` itself, because the runtime needs the same flags whatever profile the compiler is built with.

use std::env;
use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use unicode_general_category::get_general_category;

/// In the order of Haskell's `GeneralCategory`.
const CATEGORIES: [&str; 30] = [
    "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm",
    "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co", "Cn",
];

fn main() {
    println!("cargo::rerun-if-changed=system");
    println!("cargo::rerun-if-changed=src/abi.rs");
    let variable = |name: &str| env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}"));
    let out = PathBuf::from(variable("OUT_DIR"));
    fs::write(out.join("categories.rs"), category_runs()).expect("OUT_DIR is writable");

    let mut rustc = Command::new(variable("RUSTC"));
    rustc.args(["system/main.rs", "--crate-name=runtime", "--edition=2024", "--target=x86_64-unknown-linux-gnu"]);
    rustc.args(["-Copt-level=3", "-Cpanic=abort", "-Clto", "-Ccodegen-units=1", "-Cstrip=debuginfo"]);
    // Compiled code calls the runtime at fixed addresses, and is the only user of most of it.
    rustc.args(["-Crelocation-model=static", "-Clink-arg=-Wl,--no-gc-sections", "-Crelro-level=off"]);
    // Every program would share the identifier, and profilers would take one for another.
    rustc.arg("-Clink-arg=-Wl,--build-id=none");
    if let Ok(linker) = env::var("RUSTC_LINKER") {
        rustc.arg(format!("-Clinker={linker}"));
    }
    let status = rustc.arg("-o").arg(out.join("runtime")).status().expect("rustc can be run");
    assert!(status.success(), "the runtime did not compile");
}

/// An array with one entry for each run of code points in one category: `first << 8 | category`.
fn category_runs() -> String {
    let (mut text, mut previous) = (String::from("["), None);
    for point in 0..=u32::from(char::MAX) {
        let category = char::from_u32(point).map(get_general_category);
        if previous.replace(category) != Some(category) {
            let name = category.as_ref().map_or("Cs", |category| category.abbreviation());
            let number = CATEGORIES.iter().position(|known| *known == name).expect("the list is complete");
            write!(text, "{},", point << 8 | number as u32).expect("a string accepts text");
        }
    }
    text + "]"
}
