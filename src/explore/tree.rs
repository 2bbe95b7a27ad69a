//! A listing as the sequence from which the script builds its elements. It is flat because a term may nest more deeply
//! than a browser can parse.

use hfc_core::{Listing, Style};
use serde::Serialize;

use super::facts::Describer;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Node {
    Text(String),
    /// A class of the style sheet, and the text.
    Styled(&'static str, String),
    /// Starts the stretch that the fact at this index describes.
    Open(usize),
    Close,
}

fn class(style: Style) -> &'static str {
    match style {
        Style::Plain => "",
        Style::Keyword => "keyword",
        Style::Type => "type",
        Style::Coercion => "coercion",
        Style::Constructor => "constructor",
        Style::Literal => "literal",
        Style::Primitive => "primitive",
        Style::Declared => "declared",
    }
}

pub fn nest(listing: &Listing, describer: &mut Describer<'_>) -> Vec<Node> {
    let (mut annotations, mut styles) = (listing.annotations.iter().peekable(), listing.styles.iter().peekable());
    let (mut nodes, mut ends, mut position) = (Vec::new(), Vec::new(), 0);
    while position < listing.text.len() || !ends.is_empty() {
        if ends.pop_if(|end| *end <= position).is_some() {
            nodes.push(Node::Close);
        } else if let Some((range, annotation)) = annotations.next_if(|(range, _)| range.start <= position) {
            if let Some(fact) = describer.describe(annotation) {
                nodes.push(Node::Open(fact));
                ends.push(range.end);
            }
        } else if let Some((range, style)) = styles.next_if(|(range, _)| range.start <= position) {
            nodes.push(Node::Styled(class(*style), listing.text[range.clone()].to_owned()));
            position = range.end;
        } else {
            let starts = [annotations.peek().map(|it| it.0.start), styles.peek().map(|it| it.0.start)];
            let next = starts.into_iter().chain([ends.last().copied()]).flatten().min().unwrap_or(listing.text.len());
            nodes.push(Node::Text(listing.text[position..next].to_owned()));
            position = next;
        }
    }
    nodes
}
