//! Files as people save them.

use crate::Project;
use crate::support::execute;

const CLEAN: &str = "module Café where\nnaïve :: Char\nnaïve =\n  'é'\n";

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect();
    vec![
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.trim_end().into(),
        text.replace("\n  ", "\n\t").into(),
        text.replace(" =", "\u{A0}=").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        [text.as_bytes(), b"-- caf\xE9\n"].concat(),
    ]
}

#[test]
fn encodings_give_the_result_of_a_clean_file() {
    let project = Project::new(&[("clean.hs", CLEAN)]);
    let core = project.hfc("core clean.hs").succeeds().text();
    for variant in variants(CLEAN) {
        project.write("mes données/été.hs", variant);
        execute(project.command("core").arg("mes données/été.hs"), b"").prints(&core);
    }
    for variant in variants(&core) {
        project.write("dump.fc", variant);
        project.hfc("lint dump.fc").succeeds();
    }
}

#[test]
fn an_extension_may_be_in_capitals() {
    let project = Project::new(&[("A.LHS", "Prose.\n\n> main = print 1\n")]);
    project.write("A.FC", project.hfc("core A.LHS").succeeds().stdout);
    project.hfc("run A.FC").prints("1\n");
    project.hfc("build A.LHS -o A.FC").ends(2, "would replace the source file");
}

#[test]
fn a_legacy_encoding_in_a_string_is_named() {
    let project = Project::new(&[]);
    project.write("A.hs", b"x = \"caf\xE9\"\n");
    project.hfc("check A.hs").ends(1, "UTF-8").ends(1, "1 | x = \"caf\u{FFFD}\"");
    project.write("A.fc", b"core 1\nmodule A\nx : Type = case \"caf\xE9\" of _ : Addr# return Type { _ -> x }\n");
    project.hfc("lint A.fc").ends(1, "A.fc:3:17: error: this text is not valid UTF-8");
}

#[test]
fn carets_follow_tabs_and_wide_characters() {
    let outcome = Project::new(&[("A.hs", "x =\t(\"日本\", oops)\n")]).hfc("check A.hs");
    outcome.ends(1, "A.hs:1:16: error").ends(1, "1 | x =     (\"日本\", oops)\n  |                  ^^^^");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let project =
        Project::new(&[("A.hs", "x = oops -- \x1b[2J\u{9B}\x07\u{202E}\n"), ("B.fc", "core \u{9B}\u{202E}\n")]);
    project.hfc("check A.hs").ends(1, "␛[2J");
    for line in ["check A.hs", "check --message-format=json A.hs", "lint B.fc", "lint --message-format=json B.fc"] {
        let outcome = project.hfc(line).ends(1, "error");
        assert!(outcome.stderr.chars().all(|c| c == '\n' || !c.is_control() && c != '\u{202E}'), "{line}");
    }
}
