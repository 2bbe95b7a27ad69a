//! The definitions for the variables of a pattern binding or a lazy pattern.
//!
//! The pattern is matched once, its variables are gathered into a tuple, and each is selected from that. A selection is
//! a form that the collector knows, so a variable that is not needed yet does not keep the others alive.

use std::iter::once;

use hfc_core::{TyBinder, Type, Var, Visibility};
use hfc_source::{KNOWN, Span};

use super::temporary;
use super::translations::WIDEST_TUPLE;
use crate::context::Context;
use crate::environment::Environment;
use crate::evidence::ScopeId;
use crate::term::{Argument, Definition, Local, MatchSite, Pattern, Target, Term};
use crate::types::{binder_types, named};
use crate::variables::Variables;

/// What the definitions of a unit abstract over.
#[derive(Default)]
pub(super) struct Abstraction {
    pub binders: Vec<TyBinder>,
    pub givens: Vec<Var>,
    /// Absent if the solver was not needed.
    pub scope: Option<ScopeId>,
}

impl Abstraction {
    pub fn ty(&self, body: Type) -> Type {
        let context: Vec<Type> = self.givens.iter().map(|given| given.ty).collect();
        Type::forall_with(&self.binders, |_| Visibility::Inferred, Type::qualified(&context, body))
    }

    pub fn around(&self, body: Term, ty: Type) -> Term {
        let body = if let Some(scope) = self.scope { body.scoped(scope, ty) } else { body };
        Term::lambda(&self.binders, &self.givens, body)
    }

    pub fn applied(&self, target: Target) -> Term {
        target.term().apply_types(&binder_types(&self.binders)).apply_variables(&self.givens)
    }

    /// Evaluates a definition that has no dictionaries. Types are erased, so any will do.
    pub fn force(&self, variables: &mut Variables, target: Target, span: Span) -> Local {
        let types = variables.fresh_for(&self.binders);
        let ty = target.ty().instantiate(&types).unwrap_or(target.ty());
        Local::Strict(target.term().apply_types(&types), ty, Pattern::Bang(Box::new(Pattern::Wildcard)), span)
    }
}

pub(super) struct PatternBinding {
    pub source: (Term, Type),
    pub pattern: Pattern,
    /// The value of each variable once the pattern has matched.
    pub values: Vec<(Term, Type)>,
    pub span: Span,
}

impl PatternBinding {
    /// The definition of a lazy pattern's only variable, which needs no tuple.
    pub fn define_only(mut self, target: Target, abstraction: &Abstraction) -> Definition {
        let (value, ty) = self.values.remove(0);
        let value = Term::case(self.source, vec![(self.pattern, value)], ty, MatchSite::PatternBinding, self.span);
        Definition::new(target, self.span, abstraction.around(value, ty))
    }

    /// The definition of the tuple, at the target that `hide` gives for its type, and then one for each variable.
    pub fn define_all(
        self,
        cx: &mut Context<'_>,
        targets: &[Target],
        abstraction: &Abstraction,
        hide: impl FnOnce(&Context<'_>, Type) -> Target,
    ) -> Vec<Definition> {
        let PatternBinding { source, pattern, values, span } = self;
        let types: Vec<Type> = values.iter().map(|&(_, ty)| ty).collect();
        let (tuple, ty) = gather(values);
        let ty = cx.variables.zonk(ty);
        let whole = hide(cx, abstraction.ty(ty));
        let matched = if is_tuple_of(&pattern, &tuple) {
            source.0
        } else {
            Term::case(source, vec![(pattern, tuple)], ty, MatchSite::PatternBinding, span)
        };
        let selections = targets.iter().enumerate().map(|(index, &target)| {
            let var = temporary(types[index]);
            let pattern = selecting(&cx.environment, ty, index, types.len(), var);
            let selection = Term::test((abstraction.applied(whole), ty), pattern, Term::Var(var), None, var.ty);
            Definition::new(target, span, Term::lambda(&abstraction.binders, &abstraction.givens, selection))
        });
        once(Definition::new(whole, span, abstraction.around(matched, ty))).chain(selections).collect()
    }
}

/// The pattern that binds one of the `count` values that [`gather`] put in a tuple.
fn selecting(environment: &Environment, ty: Type, index: usize, count: usize, var: Var) -> Pattern {
    let Some((name, types)) = ty.as_data() else { return Pattern::Wildcard };
    let chunk = count.div_ceil(WIDEST_TUPLE);
    let position = index / chunk;
    let mut fields: Vec<Pattern> = types.iter().map(|_| Pattern::Wildcard).collect();
    fields[position] = match chunk {
        1 => Pattern::variable(var),
        _ => selecting(environment, types[position], index % chunk, chunk.min(count - position * chunk), var),
    };
    Pattern::known(environment, name, types, fields)
}

/// Puts values in a tuple, nested if they are many and padded with `()` if they are few.
fn gather(mut values: Vec<(Term, Type)>) -> (Term, Type) {
    let chunk = values.len().div_ceil(WIDEST_TUPLE);
    if chunk > 1 {
        let mut rest = values.into_iter().peekable();
        values =
            std::iter::from_fn(|| rest.peek().is_some().then(|| gather(rest.by_ref().take(chunk).collect()))).collect();
    }
    values.resize_with(values.len().max(2), || (Term::unit(), named(KNOWN.unit)));
    let name = KNOWN.tuple(values.len());
    let (terms, types): (Vec<Term>, Vec<Type>) = values.into_iter().unzip();
    (Term::Con(name).apply_types(&types).apply_values(terms), Type::data(name, &types))
}

/// Whether matching the pattern and building the tuple would only copy the scrutinee.
fn is_tuple_of(pattern: &Pattern, tuple: &Term) -> bool {
    let (Pattern::Con(pattern), Term::App(function, arguments)) = (pattern, tuple) else { return false };
    let same = |((_, _, field), argument): (&(usize, Type, Pattern), &Argument)| match (field, argument) {
        (Pattern::Bind(bound, inner), Argument::Value(Term::Var(used))) => {
            bound == used && matches!(**inner, Pattern::Wildcard)
        }
        _ => false,
    };
    matches!(**function, Term::Con(name) if name == pattern.constructor.name())
        && pattern.fields.len() == pattern.universals.len()
        && pattern.fields.iter().zip(&arguments[pattern.universals.len()..]).all(same)
}
