//! Pattern synonyms. Each gets a matcher, a data type for the matcher's answer, and perhaps a builder and selectors.

use std::sync::Arc;

use hfc_core::{Coercion, TyBinder, Type, Var, Visibility};
use hfc_frontend::syntax::{self, Binding, Direction, Unit};
use hfc_source::{Diagnostic, Name};

use super::bindings::target_for;
use super::patterns::Binders;
use super::view::{View, declare_view};
use super::{Generator, error_type, temporary, translations};
use crate::constraint::{Reason, Site};
use crate::context::Context;
use crate::declare::{self, Member, MemberBody, SynonymScheme};
use crate::environment::{Constructor, PatternSynonym};
use crate::evidence::ScopeId;
use crate::limits::too_large;
use crate::solve;
use crate::source_tree::binders_of;
use crate::term::{Definition, Pattern, Target, Term, dictionary};
use crate::types::binder_types;

/// The type of a synonym, with its arguments split off.
struct Shaped {
    scheme: SynonymScheme,
    arguments: Vec<Type>,
    scrutinee: Type,
}

/// The parts of a matcher: what it abstracts over, its pattern, and what it returns from under that pattern.
struct Matcher {
    universals: Vec<TyBinder>,
    givens: Vec<Var>,
    scope: ScopeId,
    pattern: Pattern,
    existentials: Vec<Type>,
    fields: Vec<Term>,
}

impl Matcher {
    fn into_term(self, scrutinee: Type, unmatched: Name, matched: &Constructor) -> Term {
        let (universals, view, scrutinee) = (binder_types(&self.universals), matched.result, temporary(scrutinee));
        let success = Term::Con(matched.name()).apply_types(&universals).apply_types(&self.existentials);
        let (success, failure) = (success.apply_values(self.fields), Term::Con(unmatched).apply_types(&universals));
        let body = Term::test((Term::Var(scrutinee), scrutinee.ty), self.pattern, success, Some(failure), view);
        let function = Term::lambda(&[], &[scrutinee], body).scoped(self.scope, Type::function(scrutinee.ty, view));
        Term::lambda(&self.universals, &self.givens, function)
    }
}

/// A given as a dictionary, even if it is a bare coercion.
fn boxed_given(cx: &mut Context<'_>, given: Var) -> (Term, Type) {
    if given.ty.as_equality().is_none() {
        return (Term::Var(given), given.ty);
    }
    let ty = solve::boxed(cx, given.ty);
    (dictionary(&cx.environment, ty, Term::Coercion(Coercion::var(given))), ty)
}

/// The function that a synonym stands for in expressions, if it has one.
fn builder_binding<'a>(cx: &mut Context<'a>, synonym: &'a syntax::PatternSynonym<'a>) -> Option<&'a Binding<'a>> {
    let (name, b) = (synonym.name, cx.builder(synonym.span));
    let binding = match synonym.direction {
        Direction::MatchOnly => return None,
        Direction::Explicit(clauses) => b.method(name, clauses),
        Direction::Implicit => {
            let body = translations::invert(&b, synonym.pattern, synonym.parameters).unwrap_or_else(|part| {
                let message =
                    format!("`{name}` is declared with `=`, but no expression builds what this pattern matches");
                cx.report(
                    Diagnostic::error("uninvertible-synonym", part, message).fix("declare it with `<-`", Vec::new()),
                );
                b.expr(syntax::ExprKind::Error)
            });
            let patterns: Vec<_> = synonym.parameters.iter().map(|&parameter| b.local(parameter).pattern).collect();
            b.method(name, &[b.clause(&patterns, body)])
        }
    };
    Some(b.keep(binding))
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn synonym_unit(&mut self, unit: &'a Unit<'a>, definitions: &mut Vec<Definition>) {
        for binding in unit.bindings {
            match binding {
                // The front end has reported the cycle.
                Binding::Synonym(_) if unit.recursive => {}
                Binding::Synonym(synonym) => {
                    self.cx.work_on(synonym.span);
                    let checked = match synonym.signature {
                        Some(signature) => self.check_synonym(synonym, signature),
                        None => self.infer_synonym(synonym),
                    };
                    definitions.extend(checked.map(|(shaped, matcher)| self.define_synonym(synonym, &shaped, matcher)));
                }
                _ => binders_of(binding)
                    .iter()
                    .for_each(|binder| self.declare_closed(binder.name, target_for(binder.name, error_type()))),
            }
        }
    }

    fn check_synonym(
        &mut self,
        synonym: &'a syntax::PatternSynonym<'a>,
        signature: &syntax::Signature<'_>,
    ) -> Option<(Shaped, Matcher)> {
        let scheme = declare::synonym_signature(self.cx, signature, synonym.parameters.len())?;
        let (mut arguments, mut scrutinee) = (Vec::new(), scheme.body);
        for _ in synonym.parameters {
            let (argument, rest) = scrutinee.as_function()?;
            arguments.push(argument);
            scrutinee = rest;
        }
        let (span, reason) = (synonym.pattern.span, Reason::Occurrence(synonym.name.text));
        let mark = self.mark();
        let scope = self.open(Site::Signature(Some(synonym.name.text)), signature.ty.span);
        self.cx.variables.adopt(&scheme.universals, signature.ty.span);
        self.cx.type_variables.extend(scheme.scoped.iter().copied());
        let givens = scheme.required.iter().map(|&constraint| self.given(constraint)).collect();
        let mut binders = Binders::default();
        let pattern = self.pattern(synonym.pattern, scrutinee, &mut binders);
        let existentials = self.cx.variables.fresh_for(&scheme.existentials);
        let witnessed = |ty: &Type| ty.substitute_binders(&scheme.existentials, &existentials);
        let mut fields: Vec<Term> =
            scheme.provided.iter().map(|ty| Term::Var(self.want(witnessed(ty), span, reason))).collect();
        for (&parameter, ty) in synonym.parameters.iter().zip(&arguments) {
            let found = binders.variable(parameter);
            fields.push(
                found.map_or(Term::Error, |var| self.subsume(Term::Var(var), var.ty, witnessed(ty), span, reason)),
            );
        }
        self.restore(mark);
        let matcher = Matcher { universals: scheme.universals.clone(), givens, scope, pattern, existentials, fields };
        Some((Shaped { scheme, arguments, scrutinee }, matcher))
    }

    /// The synonym provides all that its pattern does.
    fn infer_synonym(&mut self, synonym: &'a syntax::PatternSynonym<'a>) -> Option<(Shaped, Matcher)> {
        let outer = self.collector.begin_inference(self.cx);
        let (mark, scrutinee, mut binders) = (self.mark(), self.fresh(), Binders::default());
        let pattern = self.pattern(synonym.pattern, scrutinee, &mut binders);
        let opened = self.collector.opened_since(mark.frames);
        let existentials: Vec<TyBinder> = opened.clone().flat_map(|implication| implication.skolems.clone()).collect();
        let provided: Vec<Var> = opened.flat_map(|implication| implication.givens.clone()).collect();
        self.restore(mark);
        let wanted = self.collector.end_inference(self.cx, outer);

        let scrutinee = self.cx.variables.zonk(scrutinee);
        if self.cx.variables.meter.is_too_large(scrutinee) {
            self.cx.report(too_large(&format!("the type of `{}`", synonym.name), synonym.span));
            return None;
        }

        let (mut fields, provided): (Vec<Term>, Vec<Type>) =
            provided.into_iter().map(|given| boxed_given(self.cx, given)).unzip();
        let parameters = synonym.parameters.iter().map(|&parameter| binders.variable(parameter));
        let (values, arguments): (Vec<Term>, Vec<Type>) =
            parameters.map(|found| found.map_or((Term::Error, scrutinee), |var| (Term::Var(var), var.ty))).unzip();
        fields.extend(values);
        let types = [&[scrutinee], arguments.as_slice(), &provided].concat();
        let (name, touchable) = (synonym.name.text, self.collector.touchable());
        let group = solve::Group { name, span: synonym.span, types: &types, restricted: false, touchable };
        let solve::Generalised { binders: universals, givens, scope, residual } =
            solve::generalise(self.cx, &group, wanted);
        self.collector.wanted.implications.push(residual);

        let variables = &mut self.cx.variables;
        let existentials: Vec<TyBinder> =
            existentials.into_iter().map(|binder| variables.zonk_binder(binder)).collect();
        let mut zonk = |types: Vec<Type>| types.into_iter().map(|ty| variables.zonk(ty)).collect::<Vec<Type>>();
        let (arguments, provided, scrutinee) = (zonk(arguments), zonk(provided), zonk(vec![scrutinee])[0]);
        let scheme = SynonymScheme {
            universals: universals.clone(),
            inferred: universals.len(),
            required: givens.iter().map(|given| given.ty).collect(),
            existentials: existentials.clone(),
            provided,
            body: Type::functions(&arguments, scrutinee),
            scoped: Vec::new(),
        };
        let matcher = Matcher { universals, givens, scope, pattern, existentials: binder_types(&existentials), fields };
        Some((Shaped { scheme, arguments, scrutinee }, matcher))
    }

    fn define_synonym(
        &mut self,
        synonym: &'a syntax::PatternSynonym<'a>,
        shaped: &Shaped,
        matcher: Matcher,
    ) -> Definition {
        let (name, scheme) = (synonym.name, &shaped.scheme);
        let visibility =
            |position| if position < scheme.inferred { Visibility::Inferred } else { Visibility::Specified };
        let binders = [scheme.universals.as_slice(), &scheme.existentials].concat();
        let context = [scheme.required.as_slice(), &scheme.provided].concat();
        let signature = Type::forall_with(&binders, visibility, Type::qualified(&context, scheme.body));
        let View { tycon, unmatched, matched } =
            declare_view(&mut self.cx.environment, synonym, scheme, &shaped.arguments, signature);
        self.tycons.push(tycon);

        let ty = Type::function(shaped.scrutinee, matched.result);
        let value = matcher.into_term(shaped.scrutinee, unmatched, &matched);
        let matcher = (
            name.sibling(&format!("$match${name}")),
            Type::forall(&scheme.universals, Type::qualified(&scheme.required, ty)),
        );

        let member = |name, binders, context, ty, body| Member {
            name,
            span: synonym.span,
            binders,
            scoped: scheme.scoped.clone(),
            context,
            ty,
            body,
            derived: None,
        };
        let builder = builder_binding(self.cx, synonym).map(|binding| {
            let builder = name.sibling(&format!("$build${name}"));
            self.members.push(member(builder, binders, context, scheme.body, MemberBody::Binding(binding)));
            (builder, signature)
        });
        for (&field, &argument) in synonym.fields.iter().zip(&shaped.arguments) {
            self.cx.environment.own.fields.insert(field.text, vec![name]);
            if !scheme.existentials.iter().any(|binder| argument.mentions(binder.var)) {
                let ty = Type::function(shaped.scrutinee, argument);
                let whole = Type::forall_with(&scheme.universals, visibility, Type::qualified(&scheme.required, ty));
                self.cx.environment.own.values.insert(field.text, whole);
                let (binders, context) = (scheme.universals.clone(), scheme.required.clone());
                self.members.push(member(field, binders, context, ty, MemberBody::Selector));
            }
        }
        self.cx.environment.own.synonyms.insert(name.text, Arc::new(PatternSynonym { matcher, matched, builder }));
        Definition::new(Target::Global(matcher.0, matcher.1), synonym.span, value)
    }
}
