//! The terms that declarations leave to be checked: methods, superclasses and record selectors.

use hfc_core::{Binder, Coercion, Inline, Role, Type};
use hfc_frontend::syntax::{self, Binding, Clause};
use hfc_source::{KNOWN, Name, Span};

use super::bindings::inline_of;
use super::polytypes::Wrapper;
use super::{Generator, error_type, translations};
use crate::constraint::{Reason, Site};
use crate::declare::{self, Member, MemberBody};
use crate::source_tree::parameter_count;
use crate::term::{Definition, MatchSite, Target, Term};
use crate::types::binder_types;
use crate::wording::runtime_place;

impl<'a> Generator<'_, 'a> {
    pub(super) fn member(&mut self, member: &Member<'a>) -> Definition {
        let Member { name, span, .. } = *member;
        let mark = self.mark();
        let scope = self.open(Site::Member { name, derived: member.derived }, span);
        self.cx.work_on(span);
        let skolems = self.collector.opaque_skolems(self.cx, &member.binders);
        let types = binder_types(&skolems);
        let local = |ty: Type| ty.substitute_binders(&member.binders, &types);
        self.cx.type_variables.extend(member.scoped.iter().map(|&(variable, ty)| (variable, local(ty))));
        let givens: Vec<_> = member.context.iter().map(|&constraint| self.given(local(constraint))).collect();
        let ty = local(member.ty);
        let all = |arguments: &[Type]| arguments.iter().map(|&argument| local(argument)).collect::<Vec<Type>>();
        let mut inline = Inline::Default;
        let body = match &member.body {
            &MemberBody::Binding(&Binding::Function { span, ref binder, clauses }) => {
                inline = inline_of(binder);
                let site = member.derived.map_or(MatchSite::Function(binder.name.text()), |_| MatchSite::Generated);
                self.written_method(binder, clauses, ty, site, span)
            }
            MemberBody::Binding(_) => Term::Error,
            MemberBody::Default { method, definition, arguments } => {
                let (term, actual) = self.at_instance(*definition, &all(arguments), span, Reason::Method(*method));
                self.subsume(term, actual, ty, span, Reason::Method(*method))
            }
            MemberBody::Coerced { method, arguments } => {
                let (term, actual) = self.at_instance(*method, &all(arguments), span, Reason::Method(*method));
                self.coerced(term, actual, ty, span, Reason::Method(*method))
            }
            MemberBody::Missing(method) => {
                let place = runtime_place(self.cx.file, span);
                let message = format!("{place}: No instance nor default method for class operation {method}\n");
                Term::failure(KNOWN.missing_method, ty, &message)
            }
            MemberBody::Superclass(head) => Term::Var(self.want(ty, span, Reason::Superclass(local(*head)))),
            MemberBody::Selector => self.selector(name, ty, span),
        };
        self.restore(mark);
        let whole = Type::forall(&member.binders, Type::qualified(&member.context, member.ty));
        let value = Term::lambda(&skolems, &givens, body.scoped(scope, ty));
        Definition { target: Target::Global(name, whole), span, inline, value }
    }

    /// An instance signature may be more general than the type that the class gives the method.
    fn written_method(
        &mut self,
        binder: &syntax::Binder<'_>,
        clauses: &'a [Clause<'a>],
        ty: Type,
        site: MatchSite,
        span: Span,
    ) -> Term {
        let Some(signature) = binder.signature else {
            return self.function(parameter_count(clauses), clauses, ty, site, span);
        };
        let name = binder.name.text();
        let Some(scheme) = declare::signature(self.cx, signature, Some(name)) else { return Term::Error };
        let term = self.signed_function(binder, clauses, &scheme, span);
        self.subsume(term, scheme.ty, ty, signature.ty.span, Reason::Occurrence(name))
    }

    /// Casts a method under its own quantifiers and context, where evidence for the cast can be bound and assumed.
    fn coerced(&mut self, term: Term, actual: Type, ty: Type, span: Span, reason: Reason) -> Term {
        let mark = self.mark();
        let (wrapper, body) = self.skolemise(ty, Site::Quantifier, span, &[]);
        let binders = if let Wrapper::Implication(binders, ..) = &wrapper { &binders[..] } else { &[] };
        let (term, actual) = binders.iter().fold((term, actual), |(term, actual), binder| match binder {
            Binder::Type(skolem) => {
                let argument = [Type::from(skolem.var)];
                (term.apply_types(&argument), actual.instantiate(&argument).unwrap_or(actual))
            }
            Binder::Value(_) => match actual.as_function() {
                Some((constraint, rest)) => (term.apply_variables(&[self.want(constraint, span, reason)]), rest),
                None => (term, actual),
            },
        });
        let proof = self.want(Type::equality(Role::Representational, actual, body), span, reason);
        self.restore(mark);
        wrapper.wrap(Term::Cast(Box::new(term), Coercion::var(proof)))
    }

    /// A method or its default, applied to the arguments of the class and to its dictionary.
    fn at_instance(&mut self, name: Name, arguments: &[Type], span: Span, reason: Reason) -> (Term, Type) {
        let environment = &self.cx.environment;
        let Some((constraint, ty)) = environment.value(name).and_then(|ty| ty.instantiate(arguments)?.as_function())
        else {
            self.missing(name, span);
            return (Term::Error, error_type());
        };
        let dictionary = self.want(constraint, span, reason);
        (Term::Global(name).apply_types(arguments).apply_variables(&[dictionary]), ty)
    }

    fn selector(&mut self, field: Name, ty: Type, span: Span) -> Term {
        let clauses =
            translations::selector(&self.cx.builder(span), field, self.cx.environment.field_owners(field), span);
        self.function(1, clauses, ty, MatchSite::Selector(field), span)
    }
}
