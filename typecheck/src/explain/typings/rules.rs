//! The typing rules of expressions, and what the rules of all constructs share.

use std::rc::Rc;

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Argument, Binding, Expr, ExprKind, Literal, Reference, Statement, StatementKind};
use hfc_source::{KNOWN, Name, Span};
use rustc_hash::FxHashMap;

use super::combine::Premises;
use super::{Approximation, Derivation, Form, Typing};
use crate::context::Context;
use crate::declare;
use crate::explain::syntax::operands;
use crate::source_tree::each_binding;
use crate::types::{list_of, named, string};

/// Whether a signature or a class gives the type of a function, or of what a pattern matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typed {
    Declared,
    Inferred,
}

pub(super) enum Variable {
    /// A signature gives its type.
    Declared(Type),
    /// Defined without one. Each use takes a fresh copy of the typing, with all that the definition needs.
    Defined(Typing),
    Monomorphic,
}

/// What a statement draws from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Monad(Type),
    List,
    Value,
}

pub(super) struct Rules<'r, 'a> {
    pub cx: &'r mut Context<'a>,
    pub supply: &'r mut Approximation,
    /// The types that the solver's pass gave the local variables. Only those that signatures dictate are used.
    pub solved: &'r FxHashMap<Reference, Type>,
    pub variables: FxHashMap<Reference, Variable>,
    /// A GADT pattern has been met in the current clause.
    pub refined: bool,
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
    rules.unit(std::slice::from_ref(binding), if is_method { Typed::Declared } else { Typed::Inferred }, &mut premises);
    let ty = rules.supply.fresh();
    rules.conclude(premises, Span::NONE, Form::Structure, ty)
}

pub(super) fn leaf(span: Span, form: Form, typing: Typing) -> Rc<Derivation> {
    Rc::new(Derivation { span, form, typing, parts: Vec::new(), demands: Default::default(), conflicts: Vec::new() })
}

impl<'a> Rules<'_, 'a> {
    pub fn conclude(&mut self, premises: Premises, span: Span, form: Form, ty: Type) -> Rc<Derivation> {
        premises.conclude(self.cx, self.supply, span, form, ty)
    }

    fn instance(&mut self, ty: Option<Type>) -> Typing {
        let (context, ty) = match ty {
            Some(ty) => self.supply.instantiate(self.cx, ty),
            None => (Vec::new(), self.supply.fresh()),
        };
        Typing { context, ..Typing::of(ty) }
    }

    /// A library function that some syntax stands for. It is no part, as the user did not write it.
    fn known(&mut self, name: Name, premises: &mut Premises) -> Type {
        let typing = self.instance(self.cx.environment.value(name));
        premises.context.extend(typing.context);
        typing.ty
    }

    pub fn constructor(&mut self, name: Name) -> Typing {
        let constructor = self.cx.environment.constructor_or_synonym(name);
        self.instance(constructor.map(|constructor| constructor.signature))
    }

    pub fn variable(&mut self, name: Reference) -> Typing {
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

    pub fn literal(&mut self, literal: Literal<'_>) -> Typing {
        let class = match literal {
            Literal::Char(_) => return Typing::of(named(KNOWN.char)),
            Literal::String(_) if !self.cx.has(Extension::OverloadedStrings) => {
                return Typing::of(string());
            }
            Literal::String(_) => KNOWN.is_string,
            Literal::Integer(_) => KNOWN.num,
            Literal::Fraction { .. } => KNOWN.fractional,
            _ => return self.instance(None),
        };
        let ty = self.supply.fresh();
        Typing { context: vec![Type::data(class, &[ty])], ..Typing::of(ty) }
    }

    /// A type that the source gives. Its errors have been reported already.
    pub fn written(&mut self, check: impl FnOnce(&mut Context<'a>) -> Option<Type>) -> Typing {
        let reported = self.cx.diagnostics.len();
        let ty = check(self.cx);
        self.cx.diagnostics.truncate(reported);
        self.instance(ty)
    }

    pub fn applied(&mut self, function: Type, arguments: &[Type], premises: &mut Premises) -> Type {
        let result = self.supply.fresh();
        premises.equations.push((function, Type::functions(arguments, result)));
        result
    }

    pub fn expr(&mut self, expr: &'a Expr<'a>) -> Rc<Derivation> {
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
                list_of(self.alike("the bounds of this range", own))
            }
            ExprKind::If(_, yes, no) => {
                own.equations.push((types[0], named(KNOWN.bool)));
                own.alike.push(("the branches of this `if`", vec![(yes.span, types[1]), (no.span, types[2])]));
                types[1]
            }
            ExprKind::List(_) => list_of(self.alike("the elements of this list", own)),
            ExprKind::Tuple(components) => self.tuple(components, types),
            ExprKind::Record(name, fields) => {
                self.record(name, fields.iter().map(|field| field.field).zip(types), own).1
            }
            ExprKind::Update(_, fields) => self.update(fields.iter().map(|field| field.field).collect(), &types, own),
            ExprKind::Annotated(_, signature) => {
                let typing = self.written(|cx| Some(declare::signature(cx, signature, None)?.ty));
                own.equations.push((types[0], typing.ty));
                own.context.extend(typing.context);
                typing.ty
            }
            ExprKind::Lambda(clause) => self.clauses(std::slice::from_ref(clause), Typed::Inferred, own),
            ExprKind::LambdaCase(_, clauses) => self.clauses(clauses, Typed::Inferred, own),
            ExprKind::Case(scrutinee, clauses) => {
                let (argument, function) =
                    (own.part(self.expr(scrutinee)), self.clauses(clauses, Typed::Inferred, own));
                self.applied(function, &[argument], own)
            }
            ExprKind::Let(bindings, body) => {
                self.bindings(bindings, own);
                own.part(self.expr(body))
            }
            ExprKind::MultiIf(alternatives) => self.alternatives(alternatives, own),
            ExprKind::Do(statements, last) => self.do_block(statements, last, own),
            ExprKind::Comprehension(element, qualifiers) => {
                self.statements(qualifiers, Source::List, own);
                list_of(own.part(self.expr(element)))
            }
            ExprKind::Label(_) | ExprKind::UnboxedTuple(_) | ExprKind::Hole(_) | ExprKind::Error => self.supply.fresh(),
        };
        self.conclude(premises, expr.span, Form::Expression, ty)
    }

    /// `types` are those of the components that are present.
    fn tuple(&mut self, components: &[Option<Expr<'a>>], types: Vec<Type>) -> Type {
        let (mut present, mut missing) = (types.into_iter(), Vec::new());
        let component = |part: &Option<Expr<'a>>| {
            part.and_then(|_| present.next()).unwrap_or_else(|| *missing.push_mut(self.supply.fresh()))
        };
        let all: Vec<Type> = components.iter().map(component).collect();
        Type::functions(&missing, Type::data(KNOWN.tuple(all.len()), &all))
    }

    fn do_block(&mut self, statements: &'a [Statement<'a>], last: &'a Expr<'a>, premises: &mut Premises) -> Type {
        let monad = self.supply.fresh();
        self.statements(statements, Source::Monad(monad), premises);
        let ty = premises.part(self.expr(last));
        if statements.iter().any(|statement| !matches!(statement.kind, StatementKind::Let(_))) {
            premises.context.push(Type::data(KNOWN.monad, &[monad]));
            premises.equations.push((ty, monad.apply(self.supply.fresh())));
        }
        ty
    }

    /// Requires all the parts so far to have one type.
    pub fn alike(&mut self, what: &'static str, premises: &mut Premises) -> Type {
        premises.alike.push((what, premises.parts.iter().map(|part| (part.span, part.typing.ty)).collect()));
        premises.parts.first().map_or_else(|| self.supply.fresh(), |part| part.typing.ty)
    }

    /// An instance of a constructor in which some fields have given types: all its field types, and its result.
    pub fn record(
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
}
