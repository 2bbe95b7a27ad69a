//! Record construction and update.

use std::sync::Arc;

use hfc_core::{Type, Var};
use hfc_frontend::syntax::{Expr, FieldBinding, Reference};
use hfc_source::{Diagnostic, KNOWN, Name, OrderedSet, SourceFile, Span, Warning};
use rustc_hash::FxHashSet;

use super::applications::{Call, Operand};
use super::{Generator, translations};
use crate::context::Context;
use crate::environment::Constructor;
use crate::limits::Work;
use crate::term::{Definition, Local, MatchSite, Target, Term};
use crate::wording::runtime_place;

/// `name` is that of the constructor or of its pattern synonym.
pub(super) fn field_position<T>(
    cx: &mut Context<'_>,
    name: Name,
    constructor: &Constructor,
    field: &FieldBinding<T>,
) -> Option<usize> {
    let position = constructor.position_of(field.field);
    if position.is_none() {
        cx.error("unknown-field", field.span, format!("`{name}` has no field `{}`", field.field));
    }
    position
}

pub(super) fn missing_field(file: &SourceFile, label: Option<Name>, ty: Type, span: Span) -> Term {
    let place = runtime_place(file, span);
    let label = label.map_or_else(String::new, |label| format!(" {label}"));
    Term::failure(KNOWN.missing_field, ty, &format!("{place}: Missing field in record construction{label}\n"))
}

fn report_missing(cx: &mut Context<'_>, name: Name, constructor: &Constructor, operands: &[Operand<'_>], span: Span) {
    let (mut strict, mut lazy) = (Vec::new(), Vec::new());
    let fields = operands.iter().zip(&constructor.core.fields[constructor.first_field()..]);
    for (position, (operand, field)) in fields.enumerate() {
        if let Operand::Missing(label) = operand {
            let text = label.map_or_else(|| format!("field {}", position + 1), |label| format!("`{label}`"));
            if field.strict { &mut strict } else { &mut lazy }.push(text);
        }
    }
    if !strict.is_empty() {
        let message = format!("`{name}` needs a value for each strict field, and has none for {}", strict.join(", "));
        cx.error("missing-strict-field", span, message);
    } else if !lazy.is_empty() {
        cx.report(Diagnostic::warning(
            Warning::MissingFields,
            span,
            format!("this `{name}` has no value for {}", lazy.join(", ")),
        ));
    }
}

/// The constructors, or the pattern synonym, that have all the fields of an update. If none has, that is reported.
fn owners_of(cx: &mut Context<'_>, fields: &[FieldBinding<Expr<'_>>], span: Span) -> Vec<(Name, Arc<Constructor>)> {
    if let Some(field) = fields.iter().find(|field| cx.environment.field_owners(field.field).is_empty()) {
        if field.field.module != cx.module.name || !cx.has_failed() {
            cx.error("unknown-field", field.span, format!("`{}` is not a record field", field.field));
        }
        return Vec::new();
    }
    let updated: FxHashSet<Name> = fields.iter().map(|field| field.field).collect();
    let with_all = |&owner: &Name| {
        let constructor = cx.environment.constructor_or_synonym(owner)?;
        let has_all = constructor.labels.iter().filter(|label| updated.contains(label)).count() == updated.len();
        has_all.then(|| (owner, Arc::clone(constructor)))
    };
    let owners: Vec<_> = cx.environment.field_owners(fields[0].field).iter().filter_map(with_all).collect();
    if owners.is_empty() {
        let names: Vec<String> = fields.iter().map(|field| format!("`{}`", field.field)).collect();
        cx.error(
            "no-constructor-for-update",
            span,
            format!("no constructor has all of the fields {}", names.join(", ")),
        );
    }
    owners
}

impl<'a> Generator<'_, 'a> {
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
            let Some(position) = field_position(self.cx, name, &constructor, field) else {
                return Term::Error;
            };
            operands[position] = Operand::Value(&field.value);
        }
        self.cx.variables.meter.spend(Work::Step, operands.len() - fields.len());
        report_missing(self.cx, name, &constructor, &operands, span);
        self.apply_completely(Call { term, ty, head: span, name: Some(name.text), span }, &operands, expected)
    }

    /// `r { f = e }` is `case r of K x _ z -> K x e z`, for each constructor that has all the fields.
    pub(super) fn update(
        &mut self,
        record: &'a Expr<'a>,
        fields: &'a [FieldBinding<Expr<'a>>],
        expected: Type,
        span: Span,
    ) -> Term {
        let owners = owners_of(self.cx, fields, span);
        let Some((_, first)) = owners.first() else { return Term::Error };
        let (before, after) = self.update_universals(first, fields, expected).unzip();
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
            locals.extend(fields.iter_mut().filter_map(|field| self.name_new_value(first, universals, field)));
        }
        let (b, new) = (self.cx.builder(span), fields.iter().map(|field| (field.field, field.value)).collect());
        let clause = |(name, owner): &(Name, Arc<Constructor>)| translations::update(&b, *name, &owner.labels, &new);
        let clauses = b.slice(&owners.iter().map(clause).collect::<Vec<_>>());
        let result = result.unwrap_or(expected);
        let term = self.case(record, clauses, result, MatchSite::Update, span);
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
        let index = constructor.first_field() + constructor.position_of(field.field)?;
        let core = &constructor.core;
        if core.existentials.iter().any(|binder| core.fields[index].ty.mentions(binder.var)) {
            return None;
        }
        let (ty, span) = (core.field_type(index, universals, &[]), field.value.span);
        let value = self.check_polymorphic(self.cx.arena.alloc(field.value), ty);
        let b = self.cx.builder(span);
        let local = b.fresh_local(field.field.text);
        let target = Target::Local(Var::fresh(local.name, ty));
        self.declare(Reference::Local(local), target);
        field.value = b.local(local).value;
        Some(Local::Plain(Definition::new(target, span, value)))
    }

    /// The arguments of a record's type before and after an update, where the `case` alone would not infer them: under
    /// a GADT's equalities, or through a family. They share the variables of the fields that are kept, evidence
    /// included.
    fn update_universals(
        &mut self,
        constructor: &Constructor,
        fields: &[FieldBinding<Expr<'a>>],
        expected: Type,
    ) -> Option<(Vec<Type>, Vec<Type>)> {
        let is_hard = constructor.equalities > 0 || constructor.signature.has_families();
        if !is_hard || constructor.synonym.is_some() || !self.cx.variables.zonk(expected).has_placeholders() {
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
