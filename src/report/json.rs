//! Reports as JSON, one object to a line.

use std::ops::Range;

use hfc_source::SourceFile;
use serde_json::{Value, json};

use super::{Caption, Report, human};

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
    format!("{object}\n")
}
