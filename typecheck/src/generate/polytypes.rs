//! Skolemisation, instantiation and subsumption. Subsumption is simple, and looks under no arrow, except with
//! `DeepSubsumption` (Peyton Jones, Vytiniotis, Weirich and Shields, "Practical type inference for arbitrary-rank
//! types", section 4.6), which eta-expands.

use std::iter::successors;

use hfc_core::{Binder, Coercion, Head, Shape, Type, Var, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::Local;
use hfc_source::Span;
use smallvec::SmallVec;

use super::{Generator, Instantiation, temporary};
use crate::constraint::{Reason, Site};
use crate::evidence::ScopeId;
use crate::limits::Work;
use crate::term::{Argument, Term};
use crate::types::is_polytype;
use crate::variables::{Sort, Variables};

/// Something to put around a term once it has been checked.
pub(super) enum Wrapper {
    /// Abstracts over skolems and givens, around a body of a type.
    Implication(Vec<Binder>, ScopeId, Type),
    Parameter(Var),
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

/// How far a type is instantiated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    Body,
    /// A quantifier that a type application can supply.
    Specified,
}

/// How a term of one type becomes one of another. It is settled before the term is checked.
pub(super) enum Fit {
    Cast(Option<Coercion>),
    /// An eta-expansion, and the hole in it for the term.
    Expansion(Term, Var),
}

/// The parameters of a function type, each with the type that remains after it, as far as they are known.
fn known_arrows(variables: &Variables, ty: Type) -> impl Iterator<Item = [Type; 2]> {
    let split = |ty: Type| match ty.shape() {
        Shape::Con(Head::Arrow, &[parameter, result]) => Some([parameter, result].map(|part| variables.resolve(part))),
        _ => None,
    };
    successors(split(variables.resolve(ty)), move |&[_, result]| split(result))
}

/// Whether a `forall` or a context stands to the right of an arrow.
fn quantifies_a_result(variables: &Variables, ty: Type) -> bool {
    known_arrows(variables, ty).any(|[_, result]| is_polytype(result))
}

/// Whether making one type the other takes more than unification, under `DeepSubsumption`.
fn needs_expansion(variables: &Variables, actual: Type, expected: Type) -> bool {
    let [actual, expected] = [actual, expected].map(|ty| variables.resolve(ty));
    let is_higher_rank = |ty: Type| known_arrows(variables, ty).flatten().any(Type::has_polymorphism);
    let sort = |ty: Type| variables.as_meta(ty).map(|(_, meta)| meta.sort);
    match (actual.as_function(), expected.as_function()) {
        (Some(_), Some(_)) => actual != expected && (is_higher_rank(actual) || is_higher_rank(expected)),
        (Some(_), None) => sort(expected).is_some() && quantifies_a_result(variables, actual),
        (None, _) => sort(actual) == Some(Sort::Monomorphic) && is_higher_rank(expected),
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
                    let skolem = self.collector.skolem(self.cx, quantifier.name, kind.open(&arguments));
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

    /// With `DeepSubsumption`, checks against `Int -> forall a. a -> a` as `\x -> \@a -> e x` with `e :: Int -> a ->
    /// a`.
    #[inline]
    pub(super) fn under_deep_quantifiers(
        &mut self,
        ty: Type,
        span: Span,
        check: impl FnOnce(&mut Self, Type) -> Term,
    ) -> Term {
        if !self.cx.has(Extension::DeepSubsumption) || !quantifies_a_result(&self.cx.variables, ty) {
            return check(self, ty);
        }
        let mark = self.mark();
        let (mut wrappers, mut parameters, mut result) = (Vec::new(), Vec::new(), self.cx.variables.zonk(ty));
        while is_polytype(result) || quantifies_a_result(&self.cx.variables, result) {
            let wrapper;
            (wrapper, result) = match result.as_function().filter(|_| !is_polytype(result)) {
                Some((parameter, rest)) => {
                    let var = temporary(parameter);
                    parameters.push(var);
                    (Wrapper::Parameter(var), rest)
                }
                None => self.skolemise(result, Site::Expected(ty), span, &[]),
            };
            wrappers.push(wrapper);
        }
        let flat = parameters.iter().rfold(result, |result, parameter| Type::function(parameter.ty, result));
        let term = check(self, flat).apply_variables(&parameters);
        self.restore(mark);
        wrappers.into_iter().rfold(term, |term, wrapper| wrapper.wrap(term))
    }

    /// Supplies the outer quantifiers of a type with metas and its contexts with wanteds. Returns what remains.
    pub(super) fn instantiate_into(
        &mut self,
        supplied: &mut Vec<Argument>,
        ty: Type,
        until: Until,
        (span, reason): (Span, Reason),
    ) -> Type {
        let (mut arguments, mut body) = (SmallVec::<[Type; 8]>::new(), self.resolve(ty));
        loop {
            body = match body.shape() {
                Shape::Forall(quantifier, ..)
                    if until == Until::Specified && quantifier.visibility != Visibility::Inferred =>
                {
                    break;
                }
                Shape::Forall(quantifier, kind, inner) => {
                    let meta = self.cx.variables.fresh_named(
                        quantifier.name,
                        kind.open(&arguments),
                        self.instantiation.sort(),
                    );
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
        let mut supplied = Vec::new();
        let ty = self.instantiate_into(&mut supplied, ty, Until::Body, (span, reason));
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
            this.under_deep_quantifiers(expected, span, |this, expected| {
                let (term, actual) = this.instantiate(term, actual, span, reason);
                let fit = this.fit(actual, expected, span, reason);
                this.fitted(term, fit)
            })
        })
    }

    /// Makes the type of a term the expected one. Neither is a polytype.
    pub(super) fn fit(&mut self, actual: Type, expected: Type, span: Span, reason: Reason) -> Fit {
        if !self.cx.has(Extension::DeepSubsumption) || !needs_expansion(&self.cx.variables, actual, expected) {
            return Fit::Cast(self.expect(actual, expected, span));
        }
        self.cx.variables.meter.spend(Work::Step, 4);
        let mismatch = Reason::Expression { actual, expected };
        let (before, parameter, result) = self.function_parts(actual, span, mismatch);
        let (after, expected_parameter, expected_result) = self.function_parts(expected, span, mismatch);
        let (hole, var) = (self.cx.evidence.hole(actual, span), temporary(expected_parameter));
        let argument = match self.cx.variables.as_meta(var.ty) {
            Some(_) => Term::Var(var).convert(self.expect(var.ty, parameter, span)),
            None => self.subsume(Term::Var(var), var.ty, parameter, span, reason),
        };
        let call = Term::Var(hole).convert(before).apply_values([argument]);
        let body = self.subsume(call, result, expected_result, span, reason);
        Fit::Expansion(Term::lambda(&[], &[var], body).convert(after.map(Coercion::sym)), hole)
    }

    pub(super) fn fitted(&mut self, term: Term, fit: Fit) -> Term {
        match fit {
            Fit::Cast(coercion) => term.convert(coercion),
            Fit::Expansion(expansion, hole) => {
                self.cx.evidence.substitute(hole, term);
                expansion
            }
        }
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
