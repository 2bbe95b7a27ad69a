//! Line breaking, after Oppen's "Prettyprinting", and the choice of abbreviations.
//!
//! Types and coercions are hash-consed by their text. One that is long and has several parents becomes an abbreviation,
//! so the output is linear in the size of the graph; and since only the text decides, printing what was parsed from a
//! dump gives the same dump.

use std::ops::Range;

use hfc_source::{OrderedSet, Symbol};

use super::{Annotation, Listing, Style};

/// A repeated type or coercion with more characters than this is abbreviated.
const LONGEST_REPEATED: usize = 90;
/// Indentation stops growing here, or a deep term would have quadratic text.
const DEEPEST_INDENT: usize = 60;
/// However deep the indentation, a line may hold this much.
const LEAST_ROOM: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Text(Style, &'static str),
    /// A space if its group fits on the line, and otherwise a line break.
    Line,
    /// A space if the text or group after it fits on the line, and otherwise a line break.
    Fill,
    /// A line break, so that no enclosing group fits.
    Newline,
    /// Starts a group, whose later lines are indented this much more.
    Begin(u8),
    End,
    /// A type or coercion, in parentheses if it binds less tightly than this.
    Shared(NodeId, Precedence),
    /// Starts the text that the annotation at this index describes.
    Open(usize),
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Precedence {
    Any,
    /// Arrows and `forall`.
    Arrow,
    /// Equalities and chains.
    Infix,
    /// A form that starts with a keyword or a head and takes all the arguments after it.
    Prefix,
    /// An axiom without arguments. It is an atom, except that it would take any arguments after it for its own.
    Axiom,
    Application,
    Atom,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NodeId(usize);

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub is_type: bool,
    pub precedence: Precedence,
    pub ops: Vec<Op>,
}

impl Node {
    fn needs_parentheses(&self, needed: Precedence) -> bool {
        self.precedence < needed && (self.precedence, needed) != (Precedence::Axiom, Precedence::Atom)
    }

    /// Whether this is the rest of a chain of arrows, steps or arguments, which breaks together with its start.
    fn continues(&self, needed: Precedence) -> bool {
        self.precedence == needed && matches!(needed, Precedence::Arrow | Precedence::Infix | Precedence::Application)
    }
}

/// Children come before their parents.
#[derive(Default)]
pub(super) struct Nodes(OrderedSet<Node>);

pub(super) fn plain(text: &'static str) -> Op {
    Op::Text(Style::Plain, text)
}

pub(super) fn keyword(text: &'static str) -> Op {
    Op::Text(Style::Keyword, text)
}

pub(super) fn styled(style: Style, text: &str) -> Op {
    Op::Text(style, Symbol::new(text).as_str())
}

impl Nodes {
    pub fn add(&mut self, node: Node) -> NodeId {
        NodeId(self.0.insert_full(node).0)
    }

    /// Replaces every [`Op::Shared`], and adds the declarations of the abbreviations at the end.
    pub fn expand(&self, ops: &[Op]) -> Vec<Op> {
        let mut parents = vec![0u32; self.0.len()];
        for op in ops.iter().chain(self.0.iter().flat_map(|node| &node.ops)) {
            if let Op::Shared(NodeId(id), _) = *op {
                parents[id] += 1;
            }
        }
        let (mut widths, mut names, mut count) = (Vec::<usize>::new(), Vec::new(), 0);
        for (node, parents) in self.0.iter().zip(parents) {
            let width = |op: &Op| if let Op::Shared(NodeId(id), _) = *op { widths[id] + 1 } else { flat_width(op) };
            let width: usize = node.ops.iter().map(width).sum();
            let abbreviated = parents > 1 && width > LONGEST_REPEATED && node.ops.len() > 1;
            count += usize::from(abbreviated);
            let style = if node.is_type { Style::Type } else { Style::Coercion };
            names.push(abbreviated.then(|| styled(style, &format!("%{count}"))));
            widths.push(if abbreviated { 3 } else { width });
        }
        let mut out = Vec::with_capacity(ops.len() * 2);
        self.expand_into(ops, &names, &mut out);
        out.extend((count > 0).then_some(Op::Newline));
        for (node, name) in self.0.iter().zip(&names) {
            if let &Some(name) = name {
                let word = keyword(if node.is_type { "type" } else { "coercion" });
                out.extend([Op::Newline, Op::Begin(2), word, plain(" "), name, plain(" = ")]);
                self.expand_into(&node.ops, &names, &mut out);
                out.push(Op::End);
            }
        }
        out
    }

    fn expand_into(&self, ops: &[Op], names: &[Option<Op>], out: &mut Vec<Op>) {
        for &op in ops {
            let Op::Shared(NodeId(id), needed) = op else {
                out.push(op);
                continue;
            };
            let node = &self.0[id];
            if let Some(name) = names[id] {
                out.push(name);
            } else if !node.needs_parentheses(needed) && (node.ops.len() == 1 || node.continues(needed)) {
                self.expand_into(&node.ops, names, out);
            } else {
                let parenthesised = node.needs_parentheses(needed);
                out.push(Op::Begin(2));
                out.extend(parenthesised.then(|| plain("(")));
                self.expand_into(&node.ops, names, out);
                out.extend(parenthesised.then(|| plain(")")));
                out.push(Op::End);
            }
        }
    }
}

/// More than any margin, and small enough to add up.
const UNBOUNDED: usize = 1 << 24;

fn flat_width(op: &Op) -> usize {
    match op {
        Op::Text(_, text) => text.chars().count(),
        Op::Line | Op::Fill => 1,
        Op::Newline => UNBOUNDED,
        _ => 0,
    }
}

/// For each text and each start of a group, its width on one line.
fn measure(ops: &[Op]) -> Vec<usize> {
    let (mut widths, mut open, mut total) = (Vec::with_capacity(ops.len()), Vec::new(), 0);
    for (index, op) in ops.iter().enumerate() {
        widths.push(flat_width(op));
        total += widths[index];
        match op {
            Op::Begin(_) => open.push((index, total)),
            Op::End => open.pop().into_iter().for_each(|(begin, before)| widths[begin] = total - before),
            _ => {}
        }
    }
    widths
}

/// Lays out operations that have been expanded.
pub(super) fn render(ops: &[Op], annotations: &[Annotation], margin: usize) -> Listing {
    let widths = measure(ops);
    let mut listing = Listing::default();
    let (mut groups, mut open) = (Vec::new(), Vec::new());
    let (mut column, mut indent, mut fits) = (0, 0, false);
    for (index, &op) in ops.iter().enumerate() {
        let limit = margin.max(indent + LEAST_ROOM);
        let start = listing.text.len();
        let next_fits = || {
            let next = (index + 1..ops.len()).find(|&next| !matches!(ops[next], Op::Open(_)));
            column + next.map_or(0, |next| widths[next]) < limit
        };
        match op {
            Op::Text(style, text) => {
                listing.text.push_str(text);
                column += widths[index];
                listing.styles.extend((style != Style::Plain).then_some((start..start + text.len(), style)));
            }
            Op::Line | Op::Fill if fits || op == Op::Fill && next_fits() => {
                listing.text.push(' ');
                column += 1;
            }
            Op::Line | Op::Fill | Op::Newline => {
                listing.text.push('\n');
                listing.text.extend(std::iter::repeat_n(' ', indent));
                column = indent;
            }
            Op::Begin(more) => {
                groups.push((indent, fits));
                fits = fits || column + widths[index] <= limit;
                indent = (indent + usize::from(more)).min(DEEPEST_INDENT);
            }
            Op::End => (indent, fits) = groups.pop().unwrap_or_default(),
            Op::Open(annotation) => {
                open.push(listing.annotations.len());
                listing.annotations.push((Range { start, end: start }, annotations[annotation].clone()));
            }
            Op::Close => open.pop().into_iter().for_each(|position| listing.annotations[position].0.end = start),
            Op::Shared(..) => {}
        }
    }
    listing
}
