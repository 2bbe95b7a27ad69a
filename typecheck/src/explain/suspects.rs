//! A definition without a signature can be wrong without being ill typed, and then the errors show up where it is used.
//! This finds the definitions whose inferred types a place relies on.

use hfc_frontend::syntax::{Binding, Expr, Module, Reference};
use hfc_source::{OrderedMap, Span};
use rustc_hash::FxHashMap;

use super::syntax::{Node, Path, as_variable, roots};
use crate::source_tree::{binders_of, each_binding};

/// How many definitions are looked into for the sake of one error.
const MOST_FOLLOWED: usize = 200;

/// An expression that might be the cause of errors, and the smaller ones inside it.
#[derive(Clone, Debug)]
pub(crate) struct Suspect {
    pub span: Span,
    pub parts: Vec<Suspect>,
}

/// The bindings of a module that have no signatures, at any depth.
pub(super) struct Inferred<'a>(FxHashMap<Reference, &'a Binding<'a>>);

impl<'a> Inferred<'a> {
    pub fn new(module: &Module<'a>) -> Inferred<'a> {
        let mut found = FxHashMap::default();
        let mut visit = |node| {
            if let Node::Binding(binding) = node {
                let unsigned = binders_of(binding).iter().filter(|binder| binder.signature.is_none());
                found.extend(unsigned.map(|binder| (binder.name, binding)));
            }
        };
        each_binding(&module.bindings).for_each(|binding| visit(Node::Binding(binding)));
        roots(module).flat_map(|root| Node::Binding(root).children()).for_each(|node| node.each(&mut visit));
        Inferred(found)
    }

    /// Those that the call around a place mentions, directly or through each other, nearest first.
    pub fn behind(&self, path: &Path<'a>) -> Vec<Node<'a>> {
        let call = path.applications().pop().map(|call| Node::Expr(call.whole));
        let mut found: OrderedMap<Span, Node<'a>> = OrderedMap::default();
        let (mut next, mut done) = (call.or(path.0.last().copied()), 0);
        while let Some(node) = next.filter(|_| done <= MOST_FOLLOWED) {
            node.each(&mut |inner| {
                let definition = inner.as_expr().and_then(as_variable).and_then(|name| self.0.get(&name));
                found.extend(definition.map(|&binding| (Node::Binding(binding).span(), Node::Binding(binding))));
            });
            (next, done) = (found.get_index(done).map(|(_, &node)| node), done + 1);
        }
        found.into_values().collect()
    }
}

/// Whether a variable is used anywhere outside its own definition.
pub(super) fn has_users(module: &Module<'_>, name: Reference, definition: Span) -> bool {
    let mut found = false;
    let is_use = |expr: &Expr<'_>| as_variable(expr) == Some(name) && !definition.contains(expr.span);
    roots(module).for_each(|root| Node::Binding(root).each(&mut |node| found |= node.as_expr().is_some_and(is_use)));
    found
}

/// The outermost expressions under a node.
pub(super) fn suspects(node: Node<'_>) -> Vec<Suspect> {
    let below = |child: Node<'_>| match child {
        Node::Expr(expr) => vec![Suspect { span: expr.span, parts: suspects(child) }],
        Node::Pattern(_) => Vec::new(),
        _ => suspects(child),
    };
    node.children().into_iter().flat_map(below).collect()
}
