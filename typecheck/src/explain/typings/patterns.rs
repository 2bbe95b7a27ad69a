//! The typing rules of patterns.

use std::rc::Rc;
use std::sync::Arc;

use hfc_core::Type;
use hfc_frontend::syntax::{Pattern, PatternKind, Reference};
use hfc_source::{KNOWN, Name, Span};

use super::combine::Premises;
use super::rules::{Rules, Typed, Variable, leaf};
use super::{Derivation, Form};
use crate::declare;
use crate::environment::Constructor;
use crate::types::list_of;

impl<'a> Rules<'_, 'a> {
    pub(super) fn pattern(
        &mut self,
        pattern: &'a Pattern<'a>,
        typed: Typed,
        bound: &mut Vec<Reference>,
    ) -> Rc<Derivation> {
        let mut premises = Premises::default();
        let own = &mut premises;
        let mut inner = |this: &mut Self, own: &mut Premises, patterns: &'a [Pattern<'a>]| -> Vec<Type> {
            patterns.iter().map(|inner| own.part(this.pattern(inner, typed, bound))).collect()
        };
        let ty = match pattern.kind {
            PatternKind::Var(name) | PatternKind::NPlusK(name, _) => {
                return self.binder(name, pattern.span, typed, bound);
            }
            PatternKind::Literal(literal) => return leaf(pattern.span, Form::Pattern, self.literal(literal)),
            PatternKind::Lazy(only) | PatternKind::Bang(only) => return self.pattern(only, typed, bound),
            PatternKind::As(name, only) => {
                let ty = inner(self, own, std::slice::from_ref(only))[0];
                own.part_at(self.binder(name, pattern.span, typed, bound), ty);
                ty
            }
            PatternKind::Annotated(only, signature) => {
                let ty = self.written(|cx| declare::pattern_type(cx, signature, Type::star())).ty;
                own.part_at(self.pattern(only, Typed::Declared, bound), ty);
                ty
            }
            PatternKind::View(function, only) => {
                let (function, argument) = (own.part(self.expr(function)), self.supply.fresh());
                let result = own.part(self.pattern(only, Typed::Inferred, bound));
                own.equations.push((function, Type::function(argument, result)));
                argument
            }
            PatternKind::Con(name, _, patterns) => {
                self.note_refinement(name);
                let (types, constructor) = (inner(self, own, patterns), self.constructor(name).ty);
                self.applied(constructor, &types, own)
            }
            PatternKind::Record(name, fields) => {
                self.note_refinement(name);
                let types: Vec<_> = fields
                    .iter()
                    .map(|field| (field.field, inner(self, own, std::slice::from_ref(&field.value))[0]))
                    .collect();
                self.record(name, types.into_iter(), own).1
            }
            PatternKind::Tuple(patterns) => Type::data(KNOWN.tuple(patterns.len()), &inner(self, own, patterns)),
            PatternKind::List(patterns) => {
                inner(self, own, patterns);
                list_of(self.alike("the elements of this pattern", own))
            }
            PatternKind::UnboxedTuple(patterns) | PatternKind::Error(patterns) => {
                inner(self, own, patterns);
                self.refined = true;
                self.supply.fresh()
            }
            PatternKind::Wildcard => self.supply.fresh(),
        };
        self.conclude(premises, pattern.span, Form::Pattern, ty)
    }

    fn note_refinement(&mut self, name: Name) {
        let refines = |constructor: &Arc<Constructor>| {
            constructor.first_field() > 0 || constructor.core.fields.iter().any(|field| field.ty.has_polymorphism())
        };
        self.refined |= self.cx.environment.constructor_or_synonym(name).is_none_or(refines);
    }

    fn binder(&mut self, name: Reference, span: Span, typed: Typed, bound: &mut Vec<Reference>) -> Rc<Derivation> {
        let solved = self.solved.get(&name).filter(|_| typed == Typed::Declared).map(|&ty| self.cx.variables.zonk(ty));
        if !matches!(self.variables.get(&name), Some(Variable::Declared(_))) {
            let known = solved.filter(|ty| !ty.has_placeholders());
            self.variables.insert(name, known.map_or(Variable::Monomorphic, Variable::Declared));
        }
        bound.push(name);
        leaf(span, Form::Pattern, self.variable(name))
    }
}
