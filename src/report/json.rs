//! Reports as JSON, one object to a line.

use std::ops::Range;

use hfc_source::SourceFile;
use serde_json::{Value, json};

use super::{Caption, Report, human, visible};

pub fn render(report: &Report, source: &SourceFile) -> String {
    let point = |offset: usize| {
        let (line, column) = source.position(offset as u32);
        json!({ "line": line, "column": column })
    };
    let span = |range: &Range<usize>| json!({ "start": point(range.start), "end": point(range.end) });
    let captions = |captions: &[Caption], field: &str| -> Value {
        captions.iter().map(|(range, text)| json!({ "span": span(range), field: text })).collect()
    };
    let fix = |(advice, edits): &(String, Vec<Caption>)| json!({ "message": advice, "edits": captions(edits, "text") });
    let object = json!({
        "file": source.path,
        "severity": report.severity(),
        "code": report.code,
        "message": report.message,
        "span": report.range.as_ref().map(span),
        "labels": captions(&report.labels, "message"),
        "notes": report.notes,
        "fixes": report.fixes.iter().map(fix).collect::<Value>(),
        "rendered": human::render(report, source, false),
    });
    // JSON insists on escapes only for the first 32 control characters.
    let mut line = String::new();
    for c in object.to_string().chars() {
        if visible(c) == c { line.push(c) } else { line += &format!("\\u{:04x}", u32::from(c)) }
    }
    line + "\n"
}
