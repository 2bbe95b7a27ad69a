//! Skolemisation, instantiation and subsumption. Subsumption is simple: it looks under no arrow.

use hfc_core::{Binder, Coercion, Head, Shape, Type, Visibility};
use hfc_frontend::syntax::Local;
use hfc_source::Span;

use super::{Generator, Instantiation};
use crate::constraint::{Reason, Site};
use crate::evidence::ScopeId;
use crate::term::{Argument, Term};
use crate::variables::{Sort, is_polytype};

/// Something to put around a term once it has been checked.
pub(super) enum Wrapper {
    /// Abstracts over skolems and givens, around a body of a type.
    Implication(Vec<Binder>, ScopeId, Type),
    Parameter(hfc_core::Var),
    Convert(Option<Coercion>),
}

impl Wrapper {
    pub fn wrap(self, body: Term) -> Term {
        match self {
            Wrapper::Implication(binders, scope, ty) => Term::Lambda(binders, Box::new(body.scoped(scope, ty))),
            Wrapper::Parameter(var) => Term::lambda(&[], &[var], body),
            Wrapper::Convert(coercion) => body.convert(coercion),
        }
    }
}

impl Generator<'_, '_> {
    /// Opens an implication for the outer quantifiers and contexts of a polytype, and returns what is under them.
    pub(super) fn skolemise(&mut self, ty: Type, site: Site, span: Span, scoped: &[(usize, Local)]) -> (Wrapper, Type) {
        let scope = self.open(site, span);
        let (mut binders, mut arguments, mut body) = (Vec::new(), Vec::new(), self.resolve(ty));
        loop {
            body = match body.shape() {
                Shape::Forall(quantifier, kind, inner) => {
                    let skolem = self.skolem(quantifier.name, kind.open(&arguments));
                    if let Some(&(_, local)) = scoped.iter().find(|&&(position, _)| position == arguments.len()) {
                        self.cx.type_variables.insert(local, skolem.var.into());
                    }
                    arguments.push(skolem.var.into());
                    binders.push(Binder::Type(skolem));
                    inner
                }
                Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                    binders.push(Binder::Value(self.given(constraint.open(&arguments))));
                    rest
                }
                _ => break,
            };
            if body.as_var().is_some() {
                body = self.resolve(body);
            }
        }
        let body = body.open(&arguments);
        (Wrapper::Implication(binders, scope, body), body)
    }

    /// Checks against a type that may begin with quantifiers. `check` is given a type that does not.
    pub(super) fn under_quantifiers(
        &mut self,
        ty: Type,
        site: Site,
        span: Span,
        scoped: &[(usize, Local)],
        check: impl FnOnce(&mut Self, Type) -> Term,
    ) -> Term {
        let ty = self.resolve(ty);
        if !is_polytype(ty) {
            return check(self, ty);
        }
        let mark = self.mark();
        let (wrapper, body) = self.skolemise(ty, site, span, scoped);
        let term = check(self, body);
        self.restore(mark);
        wrapper.wrap(term)
    }

    /// Supplies the outer quantifiers of a type with metas and its contexts with wanteds, stopping at a quantifier that
    /// a type application can supply if `stop_at_specified`. Returns what remains.
    pub(super) fn instantiate_into(
        &mut self,
        supplied: &mut Vec<Argument>,
        ty: Type,
        sort: Sort,
        stop_at_specified: bool,
        (span, reason): (Span, Reason),
    ) -> Type {
        let (mut arguments, mut body) = (smallvec::SmallVec::<[Type; 8]>::new(), self.resolve(ty));
        loop {
            body = match body.shape() {
                Shape::Forall(quantifier, ..) if stop_at_specified && quantifier.visibility != Visibility::Inferred => {
                    break;
                }
                Shape::Forall(quantifier, kind, inner) => {
                    let meta = self.cx.variables.fresh_named(quantifier.name, kind.open(&arguments), sort);
                    arguments.push(meta);
                    supplied.push(Argument::Type(meta));
                    inner
                }
                Shape::Con(Head::FatArrow, &[constraint, rest]) => {
                    supplied.push(Argument::Value(Term::Var(self.want(constraint.open(&arguments), span, reason))));
                    rest
                }
                _ => break,
            };
            if body.as_var().is_some() {
                body = self.resolve(body);
            }
        }
        body.open(&arguments)
    }

    pub(super) fn instantiate(&mut self, term: Term, ty: Type, span: Span, reason: Reason) -> (Term, Type) {
        let predicative = self.instantiation == Instantiation::Predicative;
        let sort = if predicative { Sort::Monomorphic } else { Sort::Unrestricted };
        let mut supplied = Vec::new();
        let ty = self.instantiate_into(&mut supplied, ty, sort, false, (span, reason));
        (term.apply(supplied), ty)
    }

    /// Turns a term of one type into one of a type that is no more polymorphic.
    pub(super) fn subsume(&mut self, term: Term, actual: Type, expected: Type, span: Span, reason: Reason) -> Term {
        if self.resolve(actual) == self.resolve(expected) {
            return term;
        }
        if self.cx.variables.as_meta(expected).is_some_and(|(_, meta)| meta.sort == Sort::Unrestricted) {
            return term.convert(self.expect(actual, expected, span));
        }
        self.under_quantifiers(expected, Site::Expected(expected), span, &[], |this, expected| {
            let (term, actual) = this.instantiate(term, actual, span, reason);
            term.convert(this.expect(actual, expected, span))
        })
    }

    /// Views a type as a function type. The coercion goes from the type to `parameter -> result`.
    pub(super) fn function_parts(&mut self, ty: Type, span: Span, reason: Reason) -> (Option<Coercion>, Type, Type) {
        let ty = self.resolve(ty);
        if let Shape::Con(Head::Arrow, &[parameter, result]) = ty.shape() {
            return (None, parameter, result);
        }
        let (parameter, result) = match self.cx.variables.as_meta(ty) {
            Some((_, meta)) if meta.sort > Sort::Monomorphic => {
                let is_lambda =
                    self.instantiation == Instantiation::Guarded && matches!(reason, Reason::Parameters { .. });
                let result = if is_lambda { self.component() } else { self.unknown() };
                (self.cx.variables.fresh_of_sort(Type::star(), Sort::Unrestricted), result)
            }
            _ => (self.fresh(), self.fresh()),
        };
        (self.unify(ty, Type::function(parameter, result), span, reason), parameter, result)
    }
}
