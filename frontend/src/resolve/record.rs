//! Record construction, update and fields, with puns and wildcards.

use hfc_source::{Name, OrderedMap, Span};
use rustc_hash::FxHashSet;

use super::Resolver;
use super::globals::{GlobalId, Lookup};
use crate::exports::{Entity, Namespace, Sort};
use crate::report::Code;
use crate::surface::{self, Fields, Ident};
use crate::syntax::{Expr, ExprKind, FieldBinding};
use crate::{Extension, limits};

/// The variable that a pun stands for.
pub fn punned(field: Ident) -> Ident {
    Ident { qualifier: None, ..field }
}

impl<'a> Resolver<'a, '_> {
    /// Resolves a field label. Local variables never hide one.
    fn field(&mut self, label: Ident, constructor: Option<GlobalId>) -> Option<Name> {
        let constructor = constructor.map(|id| self.globals[id].entity.clone());
        if self.reporter.has(Extension::DisambiguateRecordFields) {
            // A constructor's fields are defined beside it, and no module defines a name twice.
            let fits = |entity: &Entity| {
                entity.sort == Sort::Field && constructor.as_ref().is_none_or(|c| c.name.module == entity.name.module)
            };
            if let Lookup::Found(id) = self.globals.lookup_among(Namespace::Value, label, fits)
                && (constructor.is_some() || self.globals.answers_to(id, label.qualifier))
            {
                return (!self.globals[id].contested).then(|| self.mention(id));
            }
        }
        let is_field = |id: GlobalId| self.globals[id].entity.sort == Sort::Field;
        if let Some(constructor) =
            constructor.filter(|_| !self.globals.spelt(Namespace::Value, label.text).any(is_field))
        {
            self.not_a_member(label, &constructor, "field");
            return None;
        }
        let id = self.global(Namespace::Value, label)?;
        if self.globals[id].entity.sort != Sort::Field {
            self.reporter.error(Code::NotAMember, label.span, format!("`{label}` is not a record field"));
            return None;
        }
        Some(self.mention(id))
    }

    /// The fields that are written out. Each is `None` if it is unknown or repeated.
    pub(super) fn labels(&mut self, fields: &Fields, constructor: Option<GlobalId>) -> Vec<Option<Name>> {
        let mut seen = OrderedMap::default();
        let mut resolve = |label: Ident| {
            let field = self.field(label, constructor)?;
            let Some(first) = seen.insert(field, label.span) else { return Some(field) };
            self.reporter.duplicate(label.span, first, format!("the field `{label}` is given twice"));
            None
        };
        fields.named.iter().map(|&(label, _)| resolve(label)).collect()
    }

    /// The fields that `..` stands for, each with the variable that it would bind or use.
    pub(super) fn omitted(&mut self, fields: &Fields, constructor: GlobalId) -> Vec<(GlobalId, Ident)> {
        let Some(span) = fields.wildcard else { return Vec::new() };
        let entity = &self.globals[constructor].entity;
        if entity.members.is_none() {
            self.reporter.error(
                Code::NotAMember,
                span,
                format!("`..` stands for named fields, and `{}` has none", entity.name),
            );
        }
        self.wildcard_fields += entity.members.as_ref().map_or(0, |members| members.len());
        if self.wildcard_fields > limits::WILDCARD_FIELDS.most {
            if !std::mem::replace(&mut self.lost.any, true) {
                self.reporter.push(limits::WILDCARD_FIELDS.exceeded(span));
            }
            return Vec::new();
        }
        let written: FxHashSet<_> = fields.named.iter().map(|(label, _)| label.text).collect();
        let visible = |field: Name| {
            Some((
                self.globals.named(Namespace::Value, field).filter(|&id| !self.globals[id].contested)?,
                Ident { span, qualifier: None, text: field.text, upper: false },
            ))
        };
        entity.members().filter(|field| !written.contains(&field.text)).filter_map(visible).collect()
    }

    /// The written fields of an expression, unless one is in error.
    fn field_values(
        &mut self,
        fields: &Fields<'a>,
        constructor: Option<GlobalId>,
    ) -> Option<Vec<FieldBinding<Expr<'a>>>> {
        let labels = self.labels(fields, constructor);
        let mut values = Vec::new();
        for (&(label, value), field) in fields.named.iter().zip(labels) {
            let value = match value {
                Some(value) => self.expr(&value),
                None => Expr { span: label.span, kind: field.map_or(ExprKind::Error, |_| self.name(punned(label)).1) },
            };
            values.extend(field.map(|field| FieldBinding { span: label.span.to(value.span), field, value }));
        }
        (values.len() == fields.named.len()).then_some(values)
    }

    pub(super) fn construction(&mut self, name: Ident, fields: &Fields<'a>) -> ExprKind<'a> {
        let Some(constructor) = self.global(Namespace::Value, name) else {
            for value in fields.named.iter().filter_map(|(_, value)| value.as_ref()) {
                self.expr(value);
            }
            return ExprKind::Error;
        };
        let Some(mut values) = self.field_values(fields, Some(constructor)) else { return ExprKind::Error };
        for (id, variable) in self.omitted(fields, constructor) {
            if self.terms.get(variable.text).is_some() {
                self.globals[id].used = true;
                let value = Expr { span: variable.span, kind: self.name(variable).1 };
                values.push(FieldBinding { span: variable.span, field: self.globals[id].entity.name, value });
            }
        }
        ExprKind::Record(self.mention(constructor), self.slice(&values))
    }

    pub(super) fn update(&mut self, span: Span, record: &surface::Expr<'a>, fields: &Fields<'a>) -> ExprKind<'a> {
        let record = self.expr_ref(record);
        let values = self.field_values(fields, None);
        if let Some(wildcard) = fields.wildcard {
            self.reporter.error(Code::InvalidExpression, wildcard, "`..` cannot be used to update a record");
        } else if fields.named.is_empty() {
            self.reporter.error(Code::InvalidExpression, span, "a record update needs at least one field");
        } else if let Some(values) = values {
            return ExprKind::Update(record, self.slice(&values));
        }
        ExprKind::Error
    }
}
