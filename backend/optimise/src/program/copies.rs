//! Copies of overloaded globals for known dictionaries.
//!
//! An instance that is applied to known dictionaries is copied like any other function, so every known dictionary is a
//! global with type arguments only, however deeply it was nested.
//!
//! # Polymorphic recursion
//! `f :: Show a => a -> …` may call itself at `[a]`, and each copy would ask for another. A copy remembers which
//! definition asked for it, and along such a chain the types at which one function is copied may grow only twice.

use std::cell::Cell;

use hfc_core::{DefinitionSort, Expr, Inline};
use hfc_source::Name;

use super::early::VAST;
use super::{Local, Phase, Program};
use crate::simplify::Fuel;
use crate::specialise::{Overloading, Request};
use crate::term::callee;

const GROWTHS: usize = 2;
const LONGEST_CHAIN: usize = 60;
/// Types that are small as graphs can be vast as trees, and their dictionaries are then not worth removing.
const LARGEST_TYPE: u32 = 400;

/// What may still be spent on copies, in nodes. Dictionaries can multiply at each call, so that a small program has
/// exponentially many specialisations; once this is gone, the rest keep their dictionaries.
pub(super) struct Allowance(Cell<usize>);

impl Allowance {
    /// What a copy costs however small it is.
    const OVERHEAD: usize = 50;

    pub fn new(definitions: usize) -> Allowance {
        Allowance(Cell::new(250_000 + 1500 * definitions))
    }

    /// A definition of the program earns copies in proportion to its size, and a copy costs the fuel that it burns.
    pub fn settle(&self, local: &Local, source_nodes: usize, fuel: &Fuel) {
        self.0.update(|left| match local.lineage {
            None => left + 20 * source_nodes,
            Some(_) => left.saturating_sub(fuel.spent()),
        });
    }

    fn spend(&self, nodes: usize) -> Option<()> {
        self.0.get().checked_sub(Allowance::OVERHEAD + nodes).map(|left| self.0.set(left))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lineage {
    /// What was copied and the size of its types, unless this is only a part of its parent.
    pub original: Option<(Name, u32)>,
    pub parent: Option<Name>,
}

impl<'p> Program<'p> {
    /// There is none for a definition that takes no dictionary or must not be copied.
    pub fn overloading(&self, name: Name) -> Option<&'p Overloading> {
        let entry = self.entry(name);
        let may_copy = || match entry.local() {
            Some(local) => local.inline != Inline::Never,
            None => entry.knowledge(Phase::Early).is_some_and(|it| it.unfolding.is_some()),
        };
        entry.overloading.get_or_init(|| may_copy().then(|| Overloading::of(entry.ty, self)).flatten()).as_ref()
    }

    pub fn is_known_dictionary(&self, expr: &Expr) -> bool {
        let mut is_closed = true;
        expr.walk(&mut |part| {
            part.own_coercion().into_iter().for_each(|proof| proof.each_variable(|_| is_closed = false))
        });
        is_closed && matches!(callee(expr), (Expr::Global(name), 0) if self.sort(*name) == DefinitionSort::Instance)
    }

    pub fn specialise(&self, name: Name, request: &Request) -> Option<Name> {
        let key = (name, request.key());
        if let Some(&copy) = self.copies.borrow().get(&key) {
            return Some(copy);
        }
        let (size, parent) = (key.1.size(), self.active.borrow().last().copied());
        if size > LARGEST_TYPE || !self.may_grow(name, size, parent) {
            return None;
        }
        let (original, template) = (self.entry(name), self.template(name).filter(|it| it.nodes <= VAST)?);
        self.allowance.spend(template.nodes)?;
        let (ty, body) = self.overloading(name)?.instantiate(request, original.ty, template.expr.clone());
        let inline = match original.local() {
            Some(local) => local.inline,
            None if self.guidance(name).is_some_and(|guidance| guidance.forced) => Inline::Always,
            None => Inline::Default,
        };
        let local = Local {
            inline,
            span: original.local().map(|local| local.span).unwrap_or_default(),
            body: Some(body).into(),
            is_prepared: true.into(),
            lineage: Some(Lineage { original: Some((name, size)), parent }),
            ..Local::default()
        };
        let copy = self.add(self.fresh_name(name, "s"), ty, original.sort, local).name;
        self.copies.borrow_mut().insert(key, copy);
        Some(copy)
    }

    fn may_grow(&self, name: Name, size: u32, parent: Option<Name>) -> bool {
        let lineage = |name: Option<Name>| self.entry(name?).local()?.lineage;
        let chain: Vec<Lineage> = std::iter::successors(lineage(parent), |it| lineage(it.parent)).collect();
        let smaller = chain.iter().filter_map(|it| it.original).filter(|&(other, then)| other == name && then < size);
        chain.len() < LONGEST_CHAIN && smaller.count() <= GROWTHS
    }
}
