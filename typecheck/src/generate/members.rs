//! The terms that declarations leave to be checked: methods, superclasses and record selectors.

use hfc_core::{Binder, Coercion, Inline, Role, Type};
use hfc_frontend::syntax::{Binding, FieldBinding, PatternKind};
use hfc_source::{KNOWN, Name, Span};

use super::Generator;
use super::bindings::{arity, inline_of};
use super::polytypes::Wrapper;
use super::synthesis::Synthesis;
use crate::constraint::{Reason, Site};
use crate::declare::{self, Member, MemberBody};
use crate::term::{Definition, MatchSite, Target, Term, binder_types};

impl<'a> Generator<'_, 'a> {
    pub(super) fn member(&mut self, member: &Member<'a>) -> Definition {
        let Member { name, span, .. } = *member;
        let mark = self.mark();
        let scope = self.open(Site::Member { name, derived: member.derived }, span);
        let skolems = self.skolems(&member.binders, &[], &[]);
        self.cx.variables.opaque.extend(skolems.iter().map(|binder| binder.var));
        let types = binder_types(&skolems);
        let local = |ty: Type| ty.substitute_binders(&member.binders, &types);
        self.cx.type_variables.extend(member.scoped.iter().map(|&(variable, ty)| (variable, local(ty))));
        let givens: Vec<_> = member.context.iter().map(|&constraint| self.given(local(constraint))).collect();
        let ty = local(member.ty);
        let all = |arguments: &[Type]| arguments.iter().map(|&argument| local(argument)).collect::<Vec<Type>>();
        let mut inline = Inline::Default;
        let body = match &member.body {
            MemberBody::Binding(Binding::Function { span, binder, clauses }) => {
                inline = inline_of(binder);
                let site = if member.derived.is_some() {
                    MatchSite::Generated
                } else {
                    MatchSite::Function(binder.name.text())
                };
                match binder.signature.map(|signature| declare::signature(self.cx, signature, Some(binder.name.text())))
                {
                    None => self.function(arity(clauses), clauses, ty, site, *span),
                    Some(None) => Term::Error,
                    Some(Some(scheme)) => {
                        let term = self.signed_function(binder, clauses, &scheme, *span);
                        let signature_span = binder.signature.map_or(*span, |signature| signature.ty.span);
                        self.subsume(term, scheme.ty, ty, signature_span, Reason::Occurrence(binder.name.text()))
                    }
                }
            }
            MemberBody::Binding(_) => Term::Error,
            MemberBody::Default { definition, arguments } => {
                let (term, actual) = self.at_instance(*definition, &all(arguments), span);
                self.subsume(term, actual, ty, span, Reason::Method(*definition))
            }
            MemberBody::Coerced { method, arguments } => {
                let (term, actual) = self.at_instance(*method, &all(arguments), span);
                self.coerced(term, actual, ty, span, Reason::Method(*method))
            }
            MemberBody::Missing(method) => {
                let place = crate::elaborate::place(self.cx.file, span);
                Term::failure(
                    KNOWN.missing_method,
                    ty,
                    &format!("{place}: No instance nor default method for class operation {method}\n"),
                )
            }
            MemberBody::Superclass(head) => Term::Var(self.want(ty, span, Reason::Superclass(local(*head)))),
            MemberBody::Selector => self.selector(name, ty, span),
        };
        self.restore(mark);
        let whole = Type::forall(&member.binders, Type::qualified(&member.context, member.ty));
        Definition {
            target: Target::Global(name, whole),
            span,
            inline,
            value: Term::lambda(&skolems, &givens, body.scoped(scope, ty)),
        }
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
    fn at_instance(&mut self, name: Name, arguments: &[Type], span: Span) -> (Term, Type) {
        let environment = &self.cx.environment;
        let Some((constraint, ty)) = environment.value(name).and_then(|ty| ty.instantiate(arguments)?.as_function())
        else {
            self.missing(name, span);
            return (Term::Error, super::error_type());
        };
        let dictionary = self.want(constraint, span, Reason::Method(name));
        (Term::Global(name).apply_types(arguments).apply_variables(&[dictionary]), ty)
    }

    fn selector(&mut self, field: Name, ty: Type, span: Span) -> Term {
        let make = Synthesis { arena: self.cx.arena, span };
        let value = self.cx.fresh_local(field.text);
        let fields = make.slice(vec![FieldBinding { span, field, value: make.binder(value) }]);
        let clause = |&owner| make.clause(vec![make.pattern(PatternKind::Record(owner, fields))], make.variable(value));
        let clauses = make.slice(self.cx.environment.field_owners(field).iter().map(clause).collect());
        self.function(1, clauses, ty, MatchSite::Selector(field), span)
    }
}
