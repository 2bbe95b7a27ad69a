//! The typing rule of each construct.

use std::rc::Rc;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::{
    Argument, Binding, Bindings, Clause, Expr, ExprKind, Guarded, Literal, Pattern, PatternKind, Reference, Rhs,
    Signature, Statement, StatementKind,
};
use hfc_source::{KNOWN, Name, Span};
use rustc_hash::FxHashMap;

use super::combine::Premises;
use super::{Approximation, Derivation, Form, Typing};
use crate::context::Context;
use crate::explain::syntax::{each_binding, operands};

enum Variable {
    /// A signature gives its type.
    Declared(Type),
    /// Defined without one. Each use takes a fresh copy of the typing, with all that the definition needs.
    Defined(Typing),
    Monomorphic,
}

/// What a statement draws from.
#[derive(Clone, Copy)]
enum Source {
    Monad(Type),
    List,
    Value,
}

struct Rules<'r, 'a> {
    cx: &'r mut Context<'a>,
    supply: &'r mut Approximation,
    /// The types that the solver's pass gave the local variables. Only those that signatures dictate are used.
    solved: &'r FxHashMap<Reference, Type>,
    variables: FxHashMap<Reference, Variable>,
    /// A GADT pattern has been met in the current clause.
    refined: bool,
}

/// The derivation of a top-level binding or a method.
pub(in crate::explain) fn derive_binding<'a>(
    cx: &mut Context<'a>,
    supply: &mut Approximation,
    solved: &FxHashMap<Reference, Type>,
    binding: &'a Binding<'a>,
) -> Rc<Derivation> {
    let is_method = !each_binding(&cx.module.bindings).any(|own| std::ptr::eq(own, binding));
    let mut rules = Rules { cx, supply, solved, variables: FxHashMap::default(), refined: false };
    let mut premises = Premises::default();
    rules.unit(std::slice::from_ref(binding), is_method, &mut premises);
    let ty = rules.supply.fresh();
    rules.conclude(premises, Span::NONE, Form::Structure, ty)
}

fn named(name: Name) -> Type {
    Type::data(name, &[])
}

fn list(element: Type) -> Type {
    Type::data(KNOWN.list, &[element])
}

fn leaf(span: Span, form: Form, typing: Typing) -> Rc<Derivation> {
    Rc::new(Derivation { span, form, typing, parts: Vec::new(), demands: Default::default(), conflicts: Vec::new() })
}

impl<'a> Rules<'_, 'a> {
    fn conclude(&mut self, premises: Premises, span: Span, form: Form, ty: Type) -> Rc<Derivation> {
        premises.conclude(self.cx, self.supply, span, form, ty)
    }

    fn instance(&mut self, ty: Option<Type>) -> Typing {
        let (context, ty) = ty.map_or_else(
            || (Vec::new(), None),
            |ty| {
                let (context, ty) = self.supply.instantiate(self.cx, ty);
                (context, Some(ty))
            },
        );
        Typing { context, ..Typing::of(ty.unwrap_or_else(|| self.supply.fresh())) }
    }

    /// A library function that some syntax stands for. It is no part, as the user did not write it.
    fn known(&mut self, name: Name, premises: &mut Premises) -> Type {
        let typing = self.instance(self.cx.environment.value(name));
        premises.context.extend(typing.context);
        typing.ty
    }

    fn constructor(&mut self, name: Name) -> Typing {
        let constructor = self.cx.environment.constructor_or_synonym(name);
        self.instance(constructor.map(|constructor| constructor.signature))
    }

    fn variable(&mut self, name: Reference) -> Typing {
        match (self.variables.get(&name), name) {
            (Some(&Variable::Declared(ty)), _) => self.instance(Some(ty)),
            (Some(Variable::Defined(typing)), _) => typing.map(self.supply.renaming()),
            (None, Reference::Global(global)) => self.instance(self.cx.environment.value(global)),
            _ => {
                let ty = self.supply.fresh();
                Typing { needs: [(name, ty)].into_iter().collect(), ..Typing::of(ty) }
            }
        }
    }

    fn literal(&mut self, literal: Literal<'_>) -> Typing {
        let class = match literal {
            Literal::Char(_) => return Typing::of(named(KNOWN.char)),
            Literal::String(_) if !self.cx.has(Extension::OverloadedStrings) => {
                return Typing::of(crate::generate::string());
            }
            Literal::String(_) => KNOWN.is_string,
            Literal::Integer(_) => KNOWN.num,
            Literal::Fraction { .. } => KNOWN.fractional,
            _ => return self.instance(None),
        };
        let ty = self.supply.fresh();
        Typing { context: vec![Type::data(class, &[ty])], ..Typing::of(ty) }
    }

    /// Its errors have been reported already.
    fn written(&mut self, signature: &Signature<'_>, in_pattern: bool) -> Typing {
        let reported = self.cx.diagnostics.len();
        let ty = match in_pattern {
            true => crate::declare::pattern_type(self.cx, signature, Type::star()),
            false => crate::declare::signature(self.cx, signature, None).map(|scheme| scheme.ty),
        };
        self.cx.diagnostics.truncate(reported);
        self.instance(ty)
    }

    fn applied(&mut self, function: Type, arguments: &[Type], premises: &mut Premises) -> Type {
        let result = self.supply.fresh();
        premises.equations.push((function, Type::functions(arguments, result)));
        result
    }

    fn expr(&mut self, expr: &'a Expr<'a>) -> Rc<Derivation> {
        let mut premises = Premises::default();
        let own = &mut premises;
        let types: Vec<Type> = operands(expr).into_iter().map(|operand| own.part(self.expr(operand))).collect();
        let ty = match expr.kind {
            ExprKind::Var(name) => {
                let defined = matches!(self.variables.get(&name), Some(Variable::Defined(_)));
                return leaf(expr.span, if defined { Form::Defined } else { Form::Expression }, self.variable(name));
            }
            ExprKind::Con(name) => return leaf(expr.span, Form::Expression, self.constructor(name)),
            ExprKind::Literal(literal) => return leaf(expr.span, Form::Expression, self.literal(literal)),
            ExprKind::App(_, arguments) if arguments.iter().any(|argument| matches!(argument, Argument::Type(_))) => {
                self.supply.fresh()
            }
            ExprKind::App(..) => self.applied(types[0], &types[1..], own),
            ExprKind::Infix(..) => self.applied(types[1], &[types[0], types[2]], own),
            ExprKind::LeftSection(..) => self.applied(types[1], &types[..1], own),
            ExprKind::RightSection(..) => {
                let left = self.supply.fresh();
                Type::function(left, self.applied(types[0], &[left, types[1]], own))
            }
            ExprKind::Negate(_) => {
                let negate = self.known(KNOWN.negate, own);
                self.applied(negate, &types, own)
            }
            ExprKind::Sequence { .. } => {
                own.context.push(Type::data(KNOWN.enum_class, &types[..1]));
                list(self.alike("the bounds of this range", own))
            }
            ExprKind::If(_, yes, no) => {
                own.equations.push((types[0], named(KNOWN.bool)));
                own.alike.push(("the branches of this `if`", vec![(yes.span, types[1]), (no.span, types[2])]));
                types[1]
            }
            ExprKind::List(_) => list(self.alike("the elements of this list", own)),
            ExprKind::Tuple(components) => {
                let mut present = types.into_iter();
                let all: Vec<Type> = components
                    .iter()
                    .map(|part| part.and_then(|_| present.next()).unwrap_or_else(|| self.supply.fresh()))
                    .collect();
                let missing: Vec<Type> =
                    components.iter().zip(&all).filter(|(part, _)| part.is_none()).map(|(_, &ty)| ty).collect();
                Type::functions(&missing, Type::data(KNOWN.tuple(all.len()), &all))
            }
            ExprKind::Record(name, fields) => {
                self.record(name, fields.iter().map(|field| field.field).zip(types), own).1
            }
            ExprKind::Update(_, fields) => self.update(fields.iter().map(|field| field.field).collect(), &types, own),
            ExprKind::Annotated(_, signature) => {
                let typing = self.written(signature, false);
                own.equations.push((types[0], typing.ty));
                own.context.extend(typing.context);
                typing.ty
            }
            ExprKind::Lambda(clause) => self.clauses(std::slice::from_ref(clause), false, own),
            ExprKind::LambdaCase(_, clauses) => self.clauses(clauses, false, own),
            ExprKind::Case(scrutinee, clauses) => {
                let (argument, function) = (own.part(self.expr(scrutinee)), self.clauses(clauses, false, own));
                self.applied(function, &[argument], own)
            }
            ExprKind::Let(bindings, body) => {
                self.bindings(bindings, own);
                own.part(self.expr(body))
            }
            ExprKind::MultiIf(alternatives) => self.alternatives(alternatives, own),
            ExprKind::Do(statements, last) => {
                let monad = self.supply.fresh();
                self.statements(statements, Source::Monad(monad), own);
                let ty = own.part(self.expr(last));
                if statements.iter().any(|statement| !matches!(statement.kind, StatementKind::Let(_))) {
                    own.context.push(Type::data(KNOWN.monad, &[monad]));
                    own.equations.push((ty, monad.apply(self.supply.fresh())));
                }
                ty
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.statements(qualifiers, Source::List, own);
                list(own.part(self.expr(element)))
            }
            ExprKind::Label(_) | ExprKind::UnboxedTuple(_) | ExprKind::Hole(_) | ExprKind::Error => self.supply.fresh(),
        };
        self.conclude(premises, expr.span, Form::Expression, ty)
    }

    /// Requires all the parts so far to have one type.
    fn alike(&mut self, what: &'static str, premises: &mut Premises) -> Type {
        premises.alike.push((what, premises.parts.iter().map(|part| (part.span, part.typing.ty)).collect()));
        premises.parts.first().map_or_else(|| self.supply.fresh(), |part| part.typing.ty)
    }

    /// An instance of a constructor in which some fields have given types: all its field types, and its result.
    fn record(
        &mut self,
        name: Name,
        fields: impl Iterator<Item = (Name, Type)>,
        premises: &mut Premises,
    ) -> (Vec<(Name, Type)>, Type) {
        let typing = self.constructor(name);
        let constructor = self.cx.environment.constructor_or_synonym(name);
        let (labels, arity) =
            constructor.map_or((Vec::new(), 0), |constructor| (constructor.labels.clone(), constructor.arity()));
        let parameters: Vec<Type> = (0..arity).map(|_| self.supply.fresh()).collect();
        let labelled: Vec<(Name, Type)> = labels.into_iter().zip(parameters.iter().copied()).collect();
        premises
            .equations
            .extend(fields.filter_map(|(field, ty)| Some((labelled.iter().find(|own| own.0 == field)?.1, ty))));
        (labelled, self.applied(typing.ty, &parameters, premises))
    }

    fn update(&mut self, fields: Vec<Name>, types: &[Type], premises: &mut Premises) -> Type {
        let Some(&owner) = self.cx.environment.field_owners(fields[0]).first() else { return self.supply.fresh() };
        let (old, record) = self.record(owner, std::iter::empty(), premises);
        premises.equations.push((record, types[0]));
        let kept = old.into_iter().filter(|(label, _)| !fields.contains(label));
        self.record(owner, kept.chain(fields.iter().copied().zip(types[1..].iter().copied())), premises).1
    }

    /// `declared` says that a signature gives the type of what the pattern matches.
    fn pattern(&mut self, pattern: &'a Pattern<'a>, declared: bool, bound: &mut Vec<Reference>) -> Rc<Derivation> {
        let mut premises = Premises::default();
        let own = &mut premises;
        let mut inner = |this: &mut Self, own: &mut Premises, patterns: &'a [Pattern<'a>]| -> Vec<Type> {
            patterns.iter().map(|inner| own.part(this.pattern(inner, declared, bound))).collect()
        };
        let ty = match pattern.kind {
            PatternKind::Var(name) | PatternKind::NPlusK(name, _) => {
                return self.binder(name, pattern.span, declared, bound);
            }
            PatternKind::Literal(literal) => return leaf(pattern.span, Form::Pattern, self.literal(literal)),
            PatternKind::Lazy(only) | PatternKind::Bang(only) => return self.pattern(only, declared, bound),
            PatternKind::As(name, only) => {
                let ty = inner(self, own, std::slice::from_ref(only))[0];
                own.part_at(self.binder(name, pattern.span, declared, bound), ty);
                ty
            }
            PatternKind::Annotated(only, signature) => {
                let ty = self.written(signature, true).ty;
                own.part_at(self.pattern(only, true, bound), ty);
                ty
            }
            PatternKind::View(function, only) => {
                let (function, argument) = (own.part(self.expr(function)), self.supply.fresh());
                let result = own.part(self.pattern(only, false, bound));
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
                list(self.alike("the elements of this pattern", own))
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
        let refines = |constructor: &std::sync::Arc<crate::environment::Constructor>| {
            constructor.first_field() > 0 || constructor.core.fields.iter().any(|field| field.ty.has_polymorphism())
        };
        self.refined |= self.cx.environment.constructor_or_synonym(name).is_none_or(refines);
    }

    fn binder(&mut self, name: Reference, span: Span, declared: bool, bound: &mut Vec<Reference>) -> Rc<Derivation> {
        let solved = self.solved.get(&name).filter(|_| declared).map(|&ty| self.cx.variables.zonk(ty));
        if !matches!(self.variables.get(&name), Some(Variable::Declared(_))) {
            self.variables.insert(
                name,
                solved.filter(|ty| !ty.has_placeholders()).map_or(Variable::Monomorphic, Variable::Declared),
            );
        }
        bound.push(name);
        leaf(span, Form::Pattern, self.variable(name))
    }

    /// The type of the function that the clauses define.
    fn clauses(&mut self, clauses: &'a [Clause<'a>], declared: bool, premises: &mut Premises) -> Type {
        let arity = clauses.first().map_or(1, |clause| clause.patterns.len());
        let mut columns: Vec<Vec<(Span, Type)>> = vec![Vec::new(); arity + 1];
        for clause in clauses {
            let mut ty = premises.part(self.clause(clause, declared));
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

    fn clause(&mut self, clause: &'a Clause<'a>, declared: bool) -> Rc<Derivation> {
        let outer = std::mem::take(&mut self.refined);
        let mut premises = Premises::default();
        let mut bound = Vec::new();
        let types: Vec<Type> =
            clause.patterns.iter().map(|pattern| premises.part(self.pattern(pattern, declared, &mut bound))).collect();
        premises.bound = bound;
        let result = self.right_side(&clause.rhs, &mut premises);
        if std::mem::replace(&mut self.refined, outer) {
            return leaf(clause.span, Form::Structure, Typing::of(self.supply.fresh()));
        }
        self.conclude(premises, clause.span, Form::Structure, Type::functions(&types, result))
    }

    fn right_side(&mut self, rhs: &'a Rhs<'a>, premises: &mut Premises) -> Type {
        self.bindings(&rhs.bindings, premises);
        self.alternatives(rhs.alternatives, premises)
    }

    fn alternatives(&mut self, alternatives: &'a [Guarded<'a>], premises: &mut Premises) -> Type {
        let mut results = Vec::new();
        for alternative in alternatives {
            self.statements(alternative.guards, Source::Value, premises);
            results.push((alternative.body.span, premises.part(self.expr(&alternative.body))));
        }
        let ty = results.first().map_or_else(|| self.supply.fresh(), |first| first.1);
        premises.alike.push(("the results of these guards", results));
        ty
    }

    fn statements(&mut self, statements: &'a [Statement<'a>], source: Source, premises: &mut Premises) {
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
                    let pattern = self.pattern(pattern, false, &mut premises.bound);
                    let item = premises.part(pattern);
                    let ty = match source {
                        Source::Monad(monad) => monad.apply(item),
                        Source::List => list(item),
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
    fn bindings(&mut self, bindings: &'a Bindings<'a>, premises: &mut Premises) {
        if bindings.groups.is_empty() {
            return;
        }
        for binder in
            each_binding(bindings).flat_map(crate::generate::binders_of).filter(|binder| binder.signature.is_some())
        {
            self.variables.extend(self.solved.get(&binder.name).map(|&ty| (binder.name, Variable::Declared(ty))));
        }
        let mut group = Premises::default();
        bindings
            .groups
            .iter()
            .flat_map(|group| group.units)
            .for_each(|unit| self.unit(unit.bindings, false, &mut group));
        premises.bound.append(&mut group.bound);
        let (span, ty) = (group.parts.iter().fold(Span::NONE, |span, part| span.to(part.span)), self.supply.fresh());
        premises.part(self.conclude(group, span, Form::Structure, ty));
    }

    /// The variables of a pattern binding stay monomorphic; functions without signatures are so only within the unit.
    fn unit(&mut self, bindings: &'a [Binding<'a>], is_method: bool, premises: &mut Premises) {
        let inferred = |binding: &Binding<'a>| match binding {
            Binding::Function { binder, .. } if binder.signature.is_none() && !is_method => Some(binder.name),
            _ => None,
        };
        let names: Vec<Reference> = bindings.iter().filter_map(inferred).collect();
        self.variables.extend(names.iter().map(|&name| (name, Variable::Monomorphic)));
        let (mut unit, mut types) = (Premises::default(), Vec::new());
        for binding in bindings {
            let mut own = Premises::default();
            match binding {
                Binding::Function { span, binder, clauses } => {
                    let ty = self.clauses(clauses, inferred(binding).is_none(), &mut own);
                    if inferred(binding).is_some() {
                        own.part_at(leaf(binder.span, Form::Pattern, self.variable(binder.name)), ty);
                    }
                    let ty = unit.part(self.conclude(own, *span, Form::Definition(binder.name), ty));
                    types.extend(inferred(binding).map(|_| ty));
                }
                Binding::Pattern { span, pattern, rhs, .. } => {
                    let ty = self.right_side(rhs, &mut own);
                    own.part_at(self.pattern(pattern, false, &mut premises.bound), ty);
                    unit.part(self.conclude(own, *span, Form::Structure, ty));
                }
                Binding::Synonym(_) => {}
            }
        }
        unit.bound.clone_from(&names);
        let span = unit.parts.iter().fold(Span::NONE, |span, part| span.to(part.span));
        let whole = self.conclude(unit, span, Form::Structure, Type::con(hfc_core::Head::Tuple, &types));
        for (position, name) in names.into_iter().enumerate() {
            let own = if let hfc_core::Shape::Con(_, types) = whole.typing.ty.shape() {
                types[position]
            } else {
                self.supply.fresh()
            };
            self.variables.insert(name, Variable::Defined(Typing { ty: own, ..whole.typing.clone() }));
        }
        premises.part(whole);
    }
}
