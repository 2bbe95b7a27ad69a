//! `hfc explore`: one self-contained page with a module's source, its Core at each stage, and the solver's work.
//!
//! The page is a fixed template and one JSON value. Program text is only ever inside that value, and the script puts it
//! into text nodes, so none of it is read as markup.

mod facts;
mod tree;

use hfc_core::{Module, PrintOptions, Scope, listing};
use hfc_source::{OrderedSet, SourceFile, Span};
use hfc_typecheck::TracedImplication;
use serde::Serialize;
use serde_json::{Value, json};

use facts::{Describer, Fact};

/// A range of the source in UTF-16 units, which is how the script counts.
type Place = Option<[u32; 2]>;

pub struct Page<'a> {
    places: Places<'a>,
    facts: OrderedSet<Fact>,
    stages: Vec<Stage>,
}

#[derive(Serialize)]
struct Stage {
    name: String,
    /// With everything, without types, and without types or coercions. `None` if the stage changed nothing.
    views: Option<[Vec<tree::Node>; 3]>,
    #[serde(skip)]
    text: String,
}

struct Places<'a> {
    source: &'a SourceFile,
    /// For each byte offset, and for the end.
    units: Vec<u32>,
}

impl Places<'_> {
    fn of(&self, span: Span) -> Place {
        let unit = |offset: u32| self.units.get(offset as usize).copied();
        (span.file == self.source.id).then(|| Some([unit(span.start)?, unit(span.end)?]))?
    }
}

impl<'a> Page<'a> {
    pub fn new(source: &'a SourceFile) -> Page<'a> {
        let (mut units, mut count) = (Vec::new(), 0);
        for c in source.text.chars() {
            units.extend(std::iter::repeat_n(count, c.len_utf8()));
            count += c.len_utf16() as u32;
        }
        units.push(count);
        Page { places: Places { source, units }, facts: OrderedSet::default(), stages: Vec::new() }
    }

    /// The module must be well typed in a scope that holds it too.
    pub fn add_stage(&mut self, name: &str, module: &Module, scope: &dyn Scope) {
        let listings = [(false, false), (true, false), (true, true)].map(|(hide_types, hide_coercions)| {
            listing(module, scope, &PrintOptions { hide_types, hide_coercions, ..PrintOptions::default() })
        });
        let text = listings[0].text.clone();
        let mut describer = Describer::new(module, scope, &self.places, &mut self.facts);
        let changed = self.stages.last().is_none_or(|last| last.text != text);
        let views = changed.then(|| listings.each_ref().map(|listing| tree::nest(listing, &mut describer)));
        self.stages.push(Stage { name: name.to_owned(), views, text });
    }

    fn implication(&self, implication: &TracedImplication) -> Value {
        let TracedImplication { site, skolems, givens, touchables, untouchables, wanteds, steps, children, .. } =
            implication;
        let steps = steps.iter().map(|step| {
            json!({ "place": self.places.of(step.span), "rule": step.rule, "goal": step.goal, "evidence": step.evidence })
        });
        json!({
            "place": self.places.of(implication.span),
            "site": site,
            "rows": [
                ["skolems", skolems], ["givens", givens], ["touchables", touchables], ["untouchables", untouchables],
                ["wanteds", wanteds],
            ],
            "steps": steps.collect::<Vec<_>>(),
            "children": children.iter().map(|child| self.implication(child)).collect::<Vec<_>>(),
        })
    }

    pub fn html(&self, trace: &[TracedImplication]) -> String {
        let SourceFile { path, text, .. } = self.places.source;
        let trace: Vec<Value> = trace
            .iter()
            .filter(|it| !(it.steps.is_empty() && it.children.is_empty()))
            .map(|it| self.implication(it))
            .collect();
        let data = json!({ "path": path, "source": text, "stages": self.stages, "facts": self.facts, "trace": trace });
        // Without a `<`, the value cannot end its element or open a comment.
        let data = data.to_string().replace('<', "\\u003c");
        let parts = [
            ("/* style */", include_str!("page.css")),
            ("/* script */", include_str!("page.js")),
            ("/* data */", &data),
        ];
        parts.into_iter().fold(include_str!("page.html").to_owned(), |page, (hole, part)| page.replacen(hole, part, 1))
    }
}
