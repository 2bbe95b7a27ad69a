//! Patterns for the values that a match misses.

use std::iter::once;

use hfc_source::{KNOWN, Name};

#[derive(Clone)]
pub(super) enum Witness {
    Any,
    Con(Name, Vec<Witness>),
    Literal(String),
}

impl Witness {
    pub fn show(&self) -> String {
        let (name, fields) = match self {
            Witness::Any => return "_".to_owned(),
            Witness::Literal(text) => return text.clone(),
            Witness::Con(name, fields) => (*name, fields),
        };
        let listed = |parts: Vec<&Witness>| parts.into_iter().map(Witness::show).collect::<Vec<_>>().join(", ");
        match &**fields {
            _ if let Some(elements) = self.elements() => format!("[{}]", listed(elements)),
            [] => name.text.prefix_form(),
            _ if KNOWN.tuple_arity(name).is_some() => format!("({})", listed(fields.iter().collect())),
            [left, right] if name.text.is_operator() => {
                let is_operation = matches!(left, Witness::Con(inner, _) if inner.text.is_operator());
                let left = if is_operation { left.show_argument() } else { left.show() };
                format!("{left} {name} {}", if name == KNOWN.cons { right.show() } else { right.show_argument() })
            }
            _ => once(name.text.prefix_form())
                .chain(fields.iter().map(Witness::show_argument))
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    pub fn show_argument(&self) -> String {
        let is_application =
            matches!(self, Witness::Con(name, fields) if !fields.is_empty() && KNOWN.tuple_arity(*name).is_none());
        if is_application && self.elements().is_none() { format!("({})", self.show()) } else { self.show() }
    }

    /// Those of a list that ends in `[]`.
    fn elements(&self) -> Option<Vec<&Witness>> {
        let (mut elements, mut list) = (Vec::new(), self);
        loop {
            match list {
                Witness::Con(name, _) if *name == KNOWN.nil => return Some(elements),
                Witness::Con(name, fields) if *name == KNOWN.cons => {
                    elements.push(&fields[0]);
                    list = &fields[1];
                }
                _ => return None,
            }
        }
    }
}
