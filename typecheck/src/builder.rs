//! Shorthand for making resolved syntax: derived methods, and the constructs whose meaning is given by translation.

use std::cell::Cell;

use bumpalo::Bump;
use hfc_frontend::syntax::{
    Argument, Binder, Binding, Bindings, Clause, Expr, ExprKind, Guarded, Inline, Literal, Local, Pattern, PatternKind,
    Reference, Rhs, Statement, StatementKind,
};
use hfc_source::{KNOWN, Name, Span, Symbol};

use crate::environment::Constructor;

/// All that it makes is placed at one span.
pub(crate) struct Builder<'a> {
    arena: &'a Bump,
    span: Span,
    local_count: &'a Cell<u32>,
}

/// A variable as it is bound and as it is used.
#[derive(Clone, Copy)]
pub(crate) struct Variable<'a> {
    pub pattern: Pattern<'a>,
    pub value: Expr<'a>,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a Bump, span: Span, local_count: &'a Cell<u32>) -> Builder<'a> {
        Builder { arena, span, local_count }
    }

    pub fn keep<T: Copy>(&self, item: T) -> &'a T {
        self.arena.alloc(item)
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn expr(&self, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { span: self.span, kind }
    }

    pub fn pattern(&self, kind: PatternKind<'a>) -> Pattern<'a> {
        Pattern { span: self.span, kind }
    }

    pub fn fresh_local(&self, name: Symbol) -> Local {
        Local { name, id: self.local_count.replace(self.local_count.get() + 1) }
    }

    pub fn local(&self, local: Local) -> Variable<'a> {
        let reference = Reference::Local(local);
        Variable { pattern: self.pattern(PatternKind::Var(reference)), value: self.expr(ExprKind::Var(reference)) }
    }

    pub fn variable(&self, name: &str) -> Variable<'a> {
        self.local(self.fresh_local(Symbol::new(name)))
    }

    pub fn wildcard(&self) -> Pattern<'a> {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn con_pattern(&self, constructor: Name, fields: &[Pattern<'a>]) -> Pattern<'a> {
        self.pattern(PatternKind::Con(constructor, &[], self.slice(fields)))
    }

    pub fn tuple_pattern(&self, components: &[Pattern<'a>]) -> Pattern<'a> {
        self.pattern(PatternKind::Tuple(self.slice(components)))
    }

    /// A pattern for a constructor, and the variables that it binds to the fields.
    pub fn unpack(&self, constructor: &Constructor, name: &str) -> (Pattern<'a>, Vec<Expr<'a>>) {
        let (patterns, values) = self.variables(name, constructor.arity());
        (self.con_pattern(constructor.name(), &patterns), values)
    }

    pub fn variables(&self, name: &str, count: usize) -> (Vec<Pattern<'a>>, Vec<Expr<'a>>) {
        (0..count).map(|_| self.variable(name)).map(|variable| (variable.pattern, variable.value)).unzip()
    }

    pub fn int_pattern(&self, value: usize) -> Pattern<'a> {
        self.con_pattern(KNOWN.int_con, &[self.pattern(PatternKind::Literal(Literal::PrimInt(value as i64)))])
    }

    /// An `Int`, written so that it needs no class.
    pub fn int(&self, value: usize) -> Expr<'a> {
        self.construct(KNOWN.int_con, &[self.expr(ExprKind::Literal(Literal::PrimInt(value as i64)))])
    }

    /// An `Addr#`, which costs no allocation and is the same under `OverloadedStrings`.
    pub fn text(&self, text: &str) -> Expr<'a> {
        let code_points: Vec<u32> = text.chars().map(u32::from).collect();
        self.expr(ExprKind::Literal(Literal::PrimString(self.slice(&code_points))))
    }

    pub fn boolean(&self, value: bool) -> Expr<'a> {
        self.construct(if value { KNOWN.true_con } else { KNOWN.false_con }, &[])
    }

    pub fn apply(&self, function: Expr<'a>, arguments: &[Expr<'a>]) -> Expr<'a> {
        if arguments.is_empty() {
            return function;
        }
        let arguments = self.arena.alloc_slice_fill_iter(arguments.iter().copied().map(Argument::Value));
        self.expr(ExprKind::App(self.arena.alloc(function), arguments))
    }

    pub fn call(&self, function: Name, arguments: &[Expr<'a>]) -> Expr<'a> {
        self.apply(self.expr(ExprKind::Var(Reference::Global(function))), arguments)
    }

    pub fn construct(&self, constructor: Name, fields: &[Expr<'a>]) -> Expr<'a> {
        self.apply(self.expr(ExprKind::Con(constructor)), fields)
    }

    /// `a op (b op c)`, or `unit` if there are no operands.
    pub fn chain(&self, operator: Name, operands: Vec<Expr<'a>>, unit: Expr<'a>) -> Expr<'a> {
        operands.into_iter().rev().reduce(|rest, operand| self.call(operator, &[operand, rest])).unwrap_or(unit)
    }

    pub fn all(&self, conditions: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.chain(KNOWN.and, conditions.into_iter().collect(), self.boolean(true))
    }

    pub fn tuple(&self, components: &[Expr<'a>]) -> Expr<'a> {
        self.expr(ExprKind::Tuple(self.arena.alloc_slice_fill_iter(components.iter().copied().map(Some))))
    }

    pub fn list(&self, elements: &[Expr<'a>]) -> Expr<'a> {
        self.expr(ExprKind::List(self.slice(elements)))
    }

    /// `pattern <- source`
    pub fn bind(&self, pattern: Pattern<'a>, source: Expr<'a>) -> Statement<'a> {
        Statement { span: self.span, kind: StatementKind::Bind(self.keep(pattern), self.keep(source)) }
    }

    pub fn comprehension(&self, element: Expr<'a>, qualifiers: &[Statement<'a>]) -> Expr<'a> {
        self.expr(ExprKind::Comprehension(self.keep(element), self.slice(qualifiers)))
    }

    pub fn clause(&self, patterns: &[Pattern<'a>], body: Expr<'a>) -> Clause<'a> {
        let rhs = Rhs { alternatives: self.slice(&[Guarded { guards: &[], body }]), bindings: Bindings::default() };
        Clause { span: self.span, patterns: self.slice(patterns), rhs }
    }

    pub fn lambda(&self, patterns: &[Pattern<'a>], body: Expr<'a>) -> Expr<'a> {
        self.expr(ExprKind::Lambda(self.arena.alloc(self.clause(patterns, body))))
    }

    /// `\x -> body x`
    pub fn function(&self, body: impl FnOnce(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        let parameter = self.variable("y");
        self.lambda(&[parameter.pattern], body(parameter.value))
    }

    pub fn case(&self, scrutinee: Expr<'a>, alternatives: &[(Pattern<'a>, Expr<'a>)]) -> Expr<'a> {
        let clauses: Vec<_> = alternatives.iter().map(|&(pattern, body)| self.clause(&[pattern], body)).collect();
        self.expr(ExprKind::Case(self.arena.alloc(scrutinee), self.slice(&clauses)))
    }

    pub fn method(&self, name: Name, clauses: &[Clause<'a>]) -> Binding<'a> {
        let binder =
            Binder { span: self.span, name: Reference::Global(name), signature: None, inline: Inline::Default };
        Binding::Function { span: self.span, binder, clauses: self.slice(clauses) }
    }

    /// A method of one clause, whose parameters are variables.
    pub fn simple_method<const N: usize>(
        &self,
        name: Name,
        body: impl FnOnce([Expr<'a>; N]) -> Expr<'a>,
    ) -> Binding<'a> {
        let parameters = [(); N].map(|()| self.variable("x"));
        self.method(name, &[self.clause(&parameters.map(|it| it.pattern), body(parameters.map(|it| it.value)))])
    }
}
