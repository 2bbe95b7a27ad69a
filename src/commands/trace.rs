//! The solver's work as an indented tree.

use hfc_source::{SourceFile, Span};
use hfc_typecheck::TracedImplication;

use crate::report::printable;

/// Whether a tree belongs to the binding or, for an instance, the method of this name.
pub fn is_about(tree: &TracedImplication, name: &str) -> bool {
    let is_named = |own: &str| own == name || own.strip_suffix(name).is_some_and(|prefix| prefix.ends_with('$'));
    tree.binding.as_deref().is_some_and(is_named) || tree.children.iter().any(|child| is_about(child, name))
}

pub fn render(tree: &TracedImplication, source: &SourceFile) -> String {
    let mut text = String::new();
    add_implication(tree, source, "", &mut text);
    printable(&text)
}

fn add_implication(tree: &TracedImplication, source: &SourceFile, indent: &str, text: &mut String) {
    let place = |span: Span| {
        let (line, column) = source.position(span.start);
        if span.is_none() { String::new() } else { format!("  ({line}:{column})") }
    };
    *text += &format!("{indent}{}{}\n", tree.site, place(tree.span));
    let mut row = |label: &str, content: &str| *text += &format!("{indent}  {label:<13}{content}\n");
    for (label, variables) in
        [("skolems", &tree.skolems), ("touchable", &tree.touchables), ("untouchable", &tree.untouchables)]
    {
        if !variables.is_empty() {
            row(label, &variables.join(" "));
        }
    }
    tree.givens.iter().for_each(|given| row("given", given));
    tree.wanteds.iter().for_each(|wanted| row("wanted", wanted));
    for step in &tree.steps {
        let needed_at = if step.span == tree.span { String::new() } else { place(step.span) };
        row(&format!("by {} ", step.rule), &format!("{} := {}{needed_at}", step.goal, step.evidence));
    }
    tree.children.iter().for_each(|child| add_implication(child, source, &format!("{indent}    "), text));
}
