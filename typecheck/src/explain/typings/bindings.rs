//! The typing rules of clauses, statements and bindings.

use std::mem::{replace, take};
use std::rc::Rc;

use hfc_core::{Head, Shape, Type};
use hfc_frontend::syntax::{Binding, Bindings, Clause, Guarded, Reference, Rhs, Statement, StatementKind};
use hfc_source::{KNOWN, Span};

use super::combine::Premises;
use super::rules::{Rules, Source, Typed, Variable, leaf};
use super::{Derivation, Form, Typing};
use crate::source_tree::{binders_of, each_binding};
use crate::types::{list_of, named};

impl<'a> Rules<'_, 'a> {
    /// The type of the function that the clauses define.
    pub(super) fn clauses(&mut self, clauses: &'a [Clause<'a>], typed: Typed, premises: &mut Premises) -> Type {
        let arity = clauses.first().map_or(1, |clause| clause.patterns.len());
        let mut columns: Vec<Vec<(Span, Type)>> = vec![Vec::new(); arity + 1];
        for clause in clauses {
            let mut ty = premises.part(self.clause(clause, typed));
            for (pattern, column) in clause.patterns.iter().zip(&mut columns) {
                let Some((parameter, rest)) = ty.as_function() else { break };
                column.push((pattern.span, parameter));
                ty = rest;
            }
            let span = clause.rhs.alternatives.first().map_or(clause.span, |first| first.body.span);
            if columns[..arity].iter().all(|column| column.last().is_some_and(|last| clause.span.contains(last.0))) {
                columns[arity].push((span, ty));
            }
        }
        let types: Vec<Type> =
            columns.iter().map(|column| column.first().map_or_else(|| self.supply.fresh(), |first| first.1)).collect();
        let what = |column| if column < arity { "these patterns" } else { "the results of these cases" };
        premises.alike.extend(columns.into_iter().enumerate().map(|(column, items)| (what(column), items)));
        Type::functions(&types[..arity], types[arity])
    }

    fn clause(&mut self, clause: &'a Clause<'a>, typed: Typed) -> Rc<Derivation> {
        let outer = take(&mut self.refined);
        let mut premises = Premises::default();
        let mut bound = Vec::new();
        let types: Vec<Type> =
            clause.patterns.iter().map(|pattern| premises.part(self.pattern(pattern, typed, &mut bound))).collect();
        premises.bound = bound;
        let result = self.right_side(&clause.rhs, &mut premises);
        if replace(&mut self.refined, outer) {
            return leaf(clause.span, Form::Structure, Typing::of(self.supply.fresh()));
        }
        self.conclude(premises, clause.span, Form::Structure, Type::functions(&types, result))
    }

    fn right_side(&mut self, rhs: &'a Rhs<'a>, premises: &mut Premises) -> Type {
        self.bindings(&rhs.bindings, premises);
        self.alternatives(rhs.alternatives, premises)
    }

    pub(super) fn alternatives(&mut self, alternatives: &'a [Guarded<'a>], premises: &mut Premises) -> Type {
        let mut results = Vec::new();
        for alternative in alternatives {
            self.statements(alternative.guards, Source::Value, premises);
            results.push((alternative.body.span, premises.part(self.expr(&alternative.body))));
        }
        let ty = results.first().map_or_else(|| self.supply.fresh(), |first| first.1);
        premises.alike.push(("the results of these guards", results));
        ty
    }

    pub(super) fn statements(&mut self, statements: &'a [Statement<'a>], source: Source, premises: &mut Premises) {
        for statement in statements {
            match statement.kind {
                StatementKind::Let(bindings) => self.bindings(bindings, premises),
                StatementKind::Expr(expr) => {
                    let ty = if let Source::Monad(monad) = source {
                        monad.apply(self.supply.fresh())
                    } else {
                        named(KNOWN.bool)
                    };
                    premises.part_at(self.expr(expr), ty);
                }
                StatementKind::Bind(pattern, expr) => {
                    let pattern = self.pattern(pattern, Typed::Inferred, &mut premises.bound);
                    let item = premises.part(pattern);
                    let ty = match source {
                        Source::Monad(monad) => monad.apply(item),
                        Source::List => list_of(item),
                        Source::Value => item,
                    };
                    premises.part_at(self.expr(expr), ty);
                }
                StatementKind::Rec(inner, _) => self.statements(inner, source, premises),
                StatementKind::Parallel(branches) => {
                    branches.iter().for_each(|branch| self.statements(branch.0, source, premises))
                }
            }
        }
    }

    /// The definitions are one part, so that they are compared with each other before any use of them is.
    pub(super) fn bindings(&mut self, bindings: &'a Bindings<'a>, premises: &mut Premises) {
        if bindings.groups.is_empty() {
            return;
        }
        for binder in each_binding(bindings).flat_map(binders_of).filter(|binder| binder.signature.is_some()) {
            self.variables.extend(self.solved.get(&binder.name).map(|&ty| (binder.name, Variable::Declared(ty))));
        }
        let mut group = Premises::default();
        for unit in bindings.groups.iter().flat_map(|group| group.units) {
            self.unit(unit.bindings, Typed::Inferred, &mut group);
        }
        premises.bound.append(&mut group.bound);
        let (span, ty) = (group.parts.iter().fold(Span::NONE, |span, part| span.to(part.span)), self.supply.fresh());
        premises.part(self.conclude(group, span, Form::Structure, ty));
    }

    /// The variables of a pattern binding stay monomorphic; functions without signatures are so only within the unit.
    pub(super) fn unit(&mut self, bindings: &'a [Binding<'a>], typed: Typed, premises: &mut Premises) {
        let inferred = |binding: &Binding<'a>| match binding {
            Binding::Function { binder, .. } if binder.signature.is_none() && typed == Typed::Inferred => {
                Some(binder.name)
            }
            _ => None,
        };
        let names: Vec<Reference> = bindings.iter().filter_map(inferred).collect();
        self.variables.extend(names.iter().map(|&name| (name, Variable::Monomorphic)));
        let (mut unit, mut types) = (Premises::default(), Vec::new());
        for binding in bindings {
            let mut own = Premises::default();
            match binding {
                Binding::Function { span, binder, clauses } => {
                    let ty =
                        self.clauses(clauses, inferred(binding).map_or(Typed::Declared, |_| Typed::Inferred), &mut own);
                    if inferred(binding).is_some() {
                        own.part_at(leaf(binder.span, Form::Pattern, self.variable(binder.name)), ty);
                    }
                    let ty = unit.part(self.conclude(own, *span, Form::Definition(binder.name), ty));
                    types.extend(inferred(binding).map(|_| ty));
                }
                Binding::Pattern { span, pattern, rhs, .. } => {
                    let ty = self.right_side(rhs, &mut own);
                    own.part_at(self.pattern(pattern, Typed::Inferred, &mut premises.bound), ty);
                    unit.part(self.conclude(own, *span, Form::Structure, ty));
                }
                Binding::Synonym(_) => {}
            }
        }
        unit.bound.clone_from(&names);
        let span = unit.parts.iter().fold(Span::NONE, |span, part| span.to(part.span));
        let whole = self.conclude(unit, span, Form::Structure, Type::con(Head::Tuple, &types));
        for (position, name) in names.into_iter().enumerate() {
            let own =
                if let Shape::Con(_, types) = whole.typing.ty.shape() { types[position] } else { self.supply.fresh() };
            self.variables.insert(name, Variable::Defined(Typing { ty: own, ..whole.typing.clone() }));
        }
        premises.part(whole);
    }
}
