//! Groups of bindings, and those bindings that have signatures.

use hfc_core::{Coercion, Inline, Role, Type, Var};
use hfc_frontend::syntax::{self, Binder, Binding, Bindings, Clause, Group, PatternKind, Reference};
use hfc_source::{KNOWN, Span};
use rustc_hash::FxHashMap;

use super::inference::Surroundings;
use super::{Generator, error_type, temporary};
use crate::constraint::{Reason, Site};
use crate::declare::{self, Scheme};
use crate::source_tree::{binders_of, parameter_count, signature_span};
use crate::term::{Definition, Local, MatchSite, Target, Term};
use crate::types::is_polytype;

/// The checked signatures of a group; `None` for one that is in error.
pub(super) type Signatures = FxHashMap<Reference, Option<(Target, Scheme)>>;

/// What checking a unit yields.
#[derive(Default)]
pub(super) struct Output {
    pub definitions: Vec<Definition>,
    /// What bang patterns evaluate once the whole group is bound.
    pub forced: Vec<Local>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    TopLevel,
    Local,
}

pub(super) fn target_for(name: Reference, ty: Type) -> Target {
    match name {
        Reference::Local(local) => Target::Local(Var::fresh(local.name, ty)),
        Reference::Global(name) => Target::Global(name, ty),
    }
}

pub(super) fn inline_of(binder: &Binder<'_>) -> Inline {
    match binder.inline {
        syntax::Inline::Default => Inline::Default,
        syntax::Inline::Always => Inline::Always,
        syntax::Inline::Never => Inline::Never,
    }
}

/// Whether a binding is matched at once, for a bang or because it is of an unboxed tuple.
pub(super) fn is_strict(binding: &Binding<'_>) -> bool {
    fn banged(pattern: &syntax::Pattern<'_>) -> bool {
        match pattern.kind {
            PatternKind::Bang(_) | PatternKind::UnboxedTuple(_) => true,
            PatternKind::Annotated(inner, _) => banged(inner),
            _ => false,
        }
    }
    matches!(binding, Binding::Pattern { pattern, .. } if banged(pattern))
}

impl<'a> Generator<'_, 'a> {
    /// Local bindings. The caller restores its mark when their scope ends.
    pub(super) fn bindings(&mut self, bindings: &'a Bindings<'a>) -> Vec<Local> {
        let mut locals = Vec::new();
        for group in bindings.groups {
            let Output { definitions, mut forced } = self.group(group, Placement::Local);
            if group.recursive {
                locals.push(Local::Recursive(definitions));
            } else {
                locals.extend(definitions.into_iter().map(Local::Plain));
            }
            locals.append(&mut forced);
        }
        locals
    }

    /// The right side of a pattern binding. It is checked against the pattern's annotation, if it has one.
    pub(super) fn pattern_source(
        &mut self,
        rhs: &'a syntax::Rhs<'a>,
        pattern: &syntax::Pattern<'_>,
        span: Span,
    ) -> (Term, Type) {
        let annotation = match pattern.kind {
            PatternKind::Annotated(_, signature) => declare::pattern_type(self.cx, signature, Type::star()),
            _ => None,
        };
        let ty = annotation.unwrap_or_else(|| self.unknown());
        let term = self.under_quantifiers(ty, Site::Expected(ty), span, &[], |this, ty| {
            Term::guarded(this.right_side(rhs, ty), ty, MatchSite::PatternBinding, span)
        });
        (term, ty)
    }

    pub(super) fn group(&mut self, group: &'a Group<'a>, placement: Placement) -> Output {
        let mut signatures = Signatures::default();
        for binder in group.units.iter().flat_map(|unit| unit.bindings).flat_map(binders_of) {
            let Some(signature) = binder.signature else { continue };
            self.cx.work_on(signature.ty.span);
            let checked = declare::signature(self.cx, signature, Some(binder.name.text()));
            let target = target_for(binder.name, checked.as_ref().map_or_else(error_type, |scheme| scheme.ty));
            self.declare_closed(binder.name, target);
            signatures.insert(binder.name, checked.map(|scheme| (target, scheme)));
        }
        let mut output = Output::default();
        for unit in group.units {
            match unit.bindings {
                [Binding::Function { span, binder, clauses }] if binder.signature.is_some() => {
                    let Some((target, scheme)) = &signatures[&binder.name] else { continue };
                    self.cx.work_on(binder.span);
                    let check = |this: &mut Self| this.signed_function(binder, clauses, scheme, *span);
                    let value = self.enclosed(placement, binder, scheme.ty, check);
                    output
                        .definitions
                        .push(Definition { inline: inline_of(binder), ..Definition::new(*target, *span, value) });
                }
                bindings if bindings.iter().any(|binding| matches!(binding, Binding::Synonym(_))) => {
                    self.synonym_unit(unit, &mut output.definitions);
                }
                _ => self.infer_unit(
                    unit,
                    &Surroundings { signatures: &signatures, placement, recursive: group.recursive },
                    &mut output,
                ),
            }
        }
        output
    }

    /// Evidence needs a scope to be bound in, which a top-level definition lacks unless its type opens one.
    pub(super) fn enclosed(
        &mut self,
        placement: Placement,
        binder: &Binder<'_>,
        ty: Type,
        check: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        if placement == Placement::Local || is_polytype(ty) {
            return check(self);
        }
        let mark = self.mark();
        let span = signature_span(binder).unwrap_or(binder.span);
        let scope = self.open(Site::Signature(Some(binder.name.text())), span);
        let term = check(self);
        self.restore(mark);
        term.scoped(scope, ty)
    }

    pub(super) fn signed_function(
        &mut self,
        binder: &Binder<'_>,
        clauses: &'a [Clause<'a>],
        scheme: &Scheme,
        span: Span,
    ) -> Term {
        let name = binder.name.text();
        for alternative in clauses.iter().flat_map(|clause| clause.rhs.alternatives) {
            self.annotate(&alternative.body);
        }
        let written = signature_span(binder).unwrap_or(span);
        self.under_quantifiers(scheme.ty, Site::Signature(Some(name)), written, &scheme.scoped, |this, ty| {
            match ty.as_function().filter(|_| binder.name == Reference::Global(KNOWN.coerce)) {
                Some((from, to)) => this.coerce_definition(from, to, span),
                None => this.function(parameter_count(clauses), clauses, ty, MatchSite::Function(name), span),
            }
        })
    }

    /// The library's `coerce` is the one function whose body is a cast.
    fn coerce_definition(&mut self, from: Type, to: Type, span: Span) -> Term {
        let proof =
            self.want(Type::equality(Role::Representational, from, to), span, Reason::Occurrence(KNOWN.coerce.text));
        let value = temporary(from);
        Term::lambda(&[], &[value], Term::Cast(Box::new(Term::Var(value)), Coercion::var(proof)))
    }
}
