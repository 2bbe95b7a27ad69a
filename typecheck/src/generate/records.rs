//! Record construction and update.

use std::sync::Arc;

use hfc_core::{Inline, Type, Var};
use hfc_frontend::syntax::{Expr, FieldBinding, PatternKind, Reference};
use hfc_source::{Diagnostic, KNOWN, Name, OrderedSet, Span};

use super::Generator;
use super::applications::{Call, Operand};
use super::synthesis::Synthesis;
use crate::environment::Constructor;
use crate::term::{Definition, Local, MatchSite, Target, Term};

impl<'a> Generator<'_, 'a> {
    pub(super) fn field_position(
        &mut self,
        name: Name,
        constructor: &Constructor,
        field: Name,
        span: Span,
    ) -> Option<usize> {
        let position = constructor.labels.iter().position(|&label| label == field);
        if position.is_none() {
            self.fail("unknown-field", span, format!("`{name}` has no field `{field}`"));
        }
        position
    }

    pub(super) fn construction(
        &mut self,
        name: Name,
        fields: &'a [FieldBinding<Expr<'a>>],
        expected: Type,
        span: Span,
    ) -> Term {
        let Some(((term, ty), constructor)) =
            self.constructor_function(name, span).zip(self.cx.environment.constructor_or_synonym(name).cloned())
        else {
            return Term::Error;
        };
        let label = |position: usize| constructor.labels.get(position).copied();
        let mut operands: Vec<_> = (0..constructor.arity()).map(|position| Operand::Missing(label(position))).collect();
        for field in fields {
            let Some(position) = self.field_position(name, &constructor, field.field, field.span) else {
                return Term::Error;
            };
            operands[position] = Operand::Value(&field.value);
        }
        let missing = |strict: bool| {
            let fields = operands.iter().zip(&constructor.core.fields[constructor.first_field()..]).enumerate();
            let absent =
                fields.filter(|(_, (operand, field))| matches!(operand, Operand::Missing(_)) && field.strict == strict);
            let names = absent.map(|(position, _)| {
                label(position).map_or_else(|| format!("field {}", position + 1), |label| format!("`{label}`"))
            });
            Some(names.collect::<Vec<_>>().join(", ")).filter(|names| !names.is_empty())
        };
        if let Some(names) = missing(true) {
            self.fail(
                "missing-strict-field",
                span,
                format!("`{name}` needs a value for each strict field, and has none for {names}"),
            );
        } else if let Some(names) = missing(false) {
            self.cx.report(Diagnostic::warning(
                "missing-fields",
                span,
                format!("this `{name}` has no value for {names}"),
            ));
        }
        self.apply_completely(Call { term, ty, head: span, name: Some(name.text), span }, &operands, expected)
    }

    pub(super) fn missing_field(&mut self, label: Option<Name>, ty: Type, span: Span) -> Term {
        let place = crate::elaborate::place(self.cx.file, span);
        let label = label.map_or_else(String::new, |label| format!(" {label}"));
        Term::failure(KNOWN.missing_field, ty, &format!("{place}: Missing field in record construction{label}\n"))
    }

    /// `r { f = e }` is `case r of K x _ z -> K x e z`, for each constructor that has all the fields.
    pub(super) fn update(
        &mut self,
        record: &'a Expr<'a>,
        fields: &'a [FieldBinding<Expr<'a>>],
        expected: Type,
        span: Span,
    ) -> Term {
        if let Some(field) = fields.iter().find(|field| self.cx.environment.field_owners(field.field).is_empty()) {
            if field.field.module == self.cx.module.name && self.cx.has_failed() {
                return Term::Error;
            }
            return self.fail("unknown-field", field.span, format!("`{}` is not a record field", field.field));
        }
        let owners = fields.first().map_or(&[][..], |first| self.cx.environment.field_owners(first.field));
        let owners = owners
            .iter()
            .filter(|owner| fields.iter().all(|field| self.cx.environment.field_owners(field.field).contains(owner)));
        let owners: Vec<_> = owners
            .filter_map(|&owner| Some((owner, self.cx.environment.constructor_or_synonym(owner).cloned()?)))
            .collect();
        if owners.is_empty() {
            let names: Vec<String> = fields.iter().map(|field| format!("`{}`", field.field)).collect();
            return self.fail(
                "no-constructor-for-update",
                span,
                format!("no constructor has all of the fields {}", names.join(", ")),
            );
        }
        let first = Arc::clone(&owners[0].1);
        let (before, after) = self.update_universals(&first, fields, expected).unzip();
        let applied = |types: &Vec<Type>| first.result.substitute_binders(&first.core.universals, types);
        let result = after.as_ref().map(applied);
        let coercion = result.and_then(|result| self.expect(result, expected, span));
        let record = match before.as_ref().map(applied) {
            Some(ty) => (self.check(record, ty), ty),
            None => self.infer(record),
        };
        let mark = self.mark();
        let (mut fields, mut locals) = (fields.to_vec(), Vec::new());
        if let Some(universals) = &after {
            locals.extend(fields.iter_mut().filter_map(|field| self.name_new_value(&first, universals, field)));
        }
        let make = Synthesis { arena: self.cx.arena, span };
        let mut clauses = Vec::new();
        for (name, constructor) in owners {
            let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
            for label in &constructor.labels {
                let (pattern, argument) = match fields.iter().find(|field| field.field == *label) {
                    Some(field) => (make.pattern(PatternKind::Wildcard), field.value),
                    None => {
                        let local = self.cx.fresh_local(label.text);
                        (make.binder(local), make.variable(local))
                    }
                };
                patterns.push(pattern);
                arguments.push(argument);
            }
            let pattern = make.pattern(PatternKind::Con(name, &[], make.slice(patterns)));
            clauses.push(make.clause(vec![pattern], make.apply(make.constructor(name), arguments)));
        }
        let result = result.unwrap_or(expected);
        let term = self.case(record, make.slice(clauses), result, MatchSite::Update, span);
        self.restore(mark);
        Term::Let(locals, result, Box::new(term)).convert(coercion)
    }

    /// Checks a field's new value outside the `case`, where its metas are touchable, unless its type is existential.
    fn name_new_value(
        &mut self,
        constructor: &Constructor,
        universals: &[Type],
        field: &mut FieldBinding<Expr<'a>>,
    ) -> Option<Local> {
        let index = constructor.first_field() + constructor.labels.iter().position(|&label| label == field.field)?;
        let core = &constructor.core;
        if core.existentials.iter().any(|binder| core.fields[index].ty.mentions(binder.var)) {
            return None;
        }
        let (ty, span) = (core.field_type(index, universals, &[]), field.value.span);
        let value = self.check_polymorphic(self.cx.arena.alloc(field.value), ty);
        let local = self.cx.fresh_local(field.field.text);
        let target = Target::Local(Var::fresh(local.name, ty));
        self.declare(Reference::Local(local), target, false);
        field.value = Synthesis { arena: self.cx.arena, span }.variable(local);
        Some(Local::Plain(Definition { target, span, inline: Inline::Default, value }))
    }

    /// The arguments of a record's type before and after an update, where the `case` alone would not infer them: under
    /// a GADT's equalities, or through a family. They share the variables of the fields that are kept, evidence included.
    fn update_universals(
        &mut self,
        constructor: &Constructor,
        fields: &[FieldBinding<Expr<'a>>],
        expected: Type,
    ) -> Option<(Vec<Type>, Vec<Type>)> {
        let is_hard = constructor.equalities > 0 || constructor.signature.has_families();
        let is_synonym = self.cx.environment.pattern_synonym(self.cx.environment.field_owners(fields[0].field)[0]);
        if !is_hard || is_synonym.is_some() || !self.cx.variables.zonk(expected).has_placeholders() {
            return None;
        }
        let universals = &constructor.core.universals;
        self.cx.variables.adopt(universals, Span::NONE);
        let mut kept = OrderedSet::default();
        for (index, field) in constructor.core.fields.iter().enumerate() {
            let label = index.checked_sub(constructor.first_field()).map(|position| constructor.labels[position]);
            if !fields.iter().any(|updated| Some(updated.field) == label) {
                self.cx.variables.collect_variables(field.ty, &mut kept);
            }
        }
        let before = self.cx.variables.fresh_for(universals);
        let shared = universals.iter().zip(&before).map(|(binder, &meta)| kept.contains(&binder.var).then_some(meta));
        let after = self.cx.variables.complete(universals, shared.collect());
        Some((before, after))
    }
}
