//! Expressions and clauses.

use std::fmt::Display;

use hfc_source::{OrderedMap, Span, Symbol};

use super::Resolver;
use super::fixity::{DEFAULT, Operator, Yard};
use super::pattern::Binds;
use super::types::Place;
use crate::exports::Namespace;
use crate::report::Code;
use crate::surface::{self, ExprKind as Surface, Ident, Piece};
use crate::syntax::{
    Argument, Associativity, Clause, Expr, ExprKind, Guarded, Reference, Rhs, Signature, Type, TypeKind,
};
use crate::{Extension, limits};

impl<'a> Resolver<'a, '_> {
    pub(super) fn expr_ref(&mut self, expr: &surface::Expr<'a>) -> &'a Expr<'a> {
        let expr = self.expr(expr);
        self.alloc(expr)
    }

    pub(super) fn expr(&mut self, expr: &surface::Expr<'a>) -> Expr<'a> {
        let span = expr.span;
        let kind = match expr.kind {
            Surface::Name(name) => self.name(name).1,
            Surface::Literal(literal) => ExprKind::Literal(*literal),
            Surface::Label(label) => ExprKind::Label(label),
            Surface::Wildcard => self.hole(Symbol::new("_")),
            Surface::App(head, arguments) => ExprKind::App(self.expr_ref(head), self.each(arguments, Self::argument)),
            Surface::Operators(pieces) => return self.operators(pieces).0,
            Surface::Parenthesised(inner) => return self.expr(inner),
            Surface::LeftSection(pieces) => self.section(pieces.split_last(), Associativity::Left),
            Surface::RightSection(pieces) => self.section(pieces.split_first(), Associativity::Right),
            Surface::Lambda(clause) => {
                let clause = self.clause(clause);
                ExprKind::Lambda(self.alloc(clause))
            }
            Surface::LambdaCase(clauses) => match self.clauses(clauses, None, "the alternatives of this `\\cases`") {
                Some(clauses) => {
                    ExprKind::LambdaCase(clauses.first().map_or(1, |clause| clause.patterns.len()), clauses)
                }
                None => ExprKind::Error,
            },
            Surface::Let(declarations, body) => self.scoped(|this| {
                let bindings = this.local_bindings(declarations);
                ExprKind::Let(this.alloc(bindings), this.expr_ref(body))
            }),
            Surface::If([condition, yes, no]) => {
                ExprKind::If(self.expr_ref(condition), self.expr_ref(yes), self.expr_ref(no))
            }
            Surface::MultiIf(alternatives) => ExprKind::MultiIf(self.each(alternatives, Self::guarded)),
            Surface::Case(scrutinee, clauses) => {
                ExprKind::Case(self.expr_ref(scrutinee), self.each(clauses, Self::clause))
            }
            Surface::Do(statements) => self.scoped(|this| this.do_block(span, statements, false)),
            Surface::Mdo(statements) => self.scoped(|this| this.do_block(span, statements, true)),
            Surface::Tuple(components) => {
                if components.iter().any(Option::is_none) {
                    self.reporter.require(Extension::TupleSections, span, "a tuple with a missing component");
                }
                ExprKind::Tuple(self.each(components, |this, component| component.as_ref().map(|expr| this.expr(expr))))
            }
            Surface::UnboxedTuple(components) => ExprKind::UnboxedTuple(self.each(components, Self::expr)),
            Surface::List(elements) => ExprKind::List(self.each(elements, Self::expr)),
            Surface::Sequence(from, then, to) => ExprKind::Sequence {
                from: self.expr_ref(from),
                then: then.map(|then| self.expr_ref(then)),
                to: to.map(|to| self.expr_ref(to)),
            },
            Surface::Comprehension(result, branches) => self.scoped(|this| {
                let qualifiers = this.qualifiers(branches);
                ExprKind::Comprehension(this.expr_ref(result), qualifiers)
            }),
            Surface::Record(surface::Expr { kind: Surface::Name(name), .. }, fields) if name.upper => {
                self.construction(*name, fields)
            }
            Surface::Record(record, fields) => self.update(span, record, fields),
            Surface::Annotated(inner, ty) => self.scoped(|this| {
                let signature = this.signature(ty, Place::Signature);
                this.enter_signature(Some(signature));
                ExprKind::Annotated(this.expr_ref(inner), signature)
            }),
            Surface::As(..) => self.only_in_patterns(span, "`@`", "a type argument has a space before its `@`"),
            Surface::Lazy(_) => self.only_in_patterns(span, "`~`", "to use an operator, put a space after it"),
            Surface::Bang(_) => {
                self.only_in_patterns(span, "`!`", "to use an operator, put a space after it; to negate, use `not`")
            }
            Surface::View(..) => {
                self.only_in_patterns(span, "`->`", "a lambda begins with a backslash, as in `\\x -> x + 1`")
            }
        };
        Expr { span, kind }
    }

    fn hole(&mut self, name: Symbol) -> ExprKind<'a> {
        self.has_hole = true;
        ExprKind::Hole(name)
    }

    fn only_in_patterns(&mut self, span: Span, what: &str, advice: &str) -> ExprKind<'a> {
        let error = Code::InvalidExpression
            .at(span, format!("this use of {what} makes a pattern, but an expression was expected"));
        self.reporter.push(error.note(advice));
        ExprKind::Error
    }

    fn argument(&mut self, argument: &surface::Argument<'a>) -> Argument<'a> {
        match argument {
            surface::Argument::Value(value) => Argument::Value(self.expr(value)),
            surface::Argument::Type(ty) => Argument::Type(self.type_ref(ty, Place::Argument)),
        }
    }

    /// A variable, constructor or hole, and how it behaves as an operator.
    pub(super) fn name(&mut self, name: Ident) -> (Operator, ExprKind<'a>) {
        if name.qualifier.is_none()
            && self.terms.get(name.text).is_none()
            && !self.globals.spelt(Namespace::Value, name.text).any(|id| self.globals.answers_to(id, None))
            && name.text.as_str().starts_with('_')
        {
            return (Operator { span: name.span, text: Some(name.text), fixity: Some(DEFAULT) }, self.hole(name.text));
        }
        let (operator, reference) = self.operator(name);
        let kind = match reference {
            Some(Reference::Global(constructor)) if name.upper => ExprKind::Con(constructor),
            Some(reference) => ExprKind::Var(reference),
            None => ExprKind::Error,
        };
        (operator, kind)
    }

    /// The grouped expression, and its outermost operator.
    fn operators(&mut self, pieces: &[Piece<'a>]) -> (Expr<'a>, Option<Operator>) {
        let arena = self.arena;
        let mut yard = Yard::new(|left: Option<Expr<'a>>, operator: Expr<'a>, right: Expr<'a>, span| {
            let kind = match left {
                Some(left) => ExprKind::Infix(arena.alloc(left), arena.alloc(operator), arena.alloc(right)),
                None => ExprKind::Negate(arena.alloc(right)),
            };
            Expr { span, kind }
        });
        // Without an operator's fixity the grouping is a guess, and type errors in it would mislead.
        let mut guessed = false;
        for piece in pieces {
            match *piece {
                Piece::Operand(operand) => yard.operand(self.expr(&operand), operand.span),
                Piece::Operator(name, _) => {
                    let (operator, kind) = self.name(name);
                    guessed |= operator.fixity.is_none() && pieces.len() > 3;
                    yard.operator(operator, Expr { span: name.span, kind });
                }
                Piece::Negation(span) => yard.operator(Operator::negation(span), Expr { span, kind: ExprKind::Error }),
            }
        }
        let outermost = yard.outermost();
        match yard.finish(self.reporter) {
            Ok(expr) if !guessed => (expr, outermost),
            Ok(expr) | Err(expr) => (Expr { kind: ExprKind::Error, ..expr }, None),
        }
    }

    /// A section whose operand is on the given `side` of its operator.
    fn section(&mut self, parts: Option<(&Piece<'a>, &[Piece<'a>])>, side: Associativity) -> ExprKind<'a> {
        let Some((&Piece::Operator(name, _), operand)) = parts else { return ExprKind::Error };
        let (outer, kind) = self.name(name);
        let (operand, inner) = self.operators(operand);
        if inner.is_some_and(|inner| !outer.check_operand(&inner, side, operand.span, self.reporter)) {
            return ExprKind::Error;
        }
        let (operator, operand) = (self.alloc(Expr { span: name.span, kind }), self.alloc(operand));
        if side == Associativity::Left {
            ExprKind::LeftSection(operand, operator)
        } else {
            ExprKind::RightSection(operator, operand)
        }
    }

    /// Clauses that must have equally many patterns.
    pub(super) fn clauses(
        &mut self,
        clauses: &[surface::Clause<'a>],
        signature: Option<&Signature>,
        what: impl Display,
    ) -> Option<&'a [Clause<'a>]> {
        if clauses.len() > limits::CHAIN.most {
            self.reporter.push(limits::CHAIN.exceeded(clauses[0].span));
            return None;
        }
        let resolved = self.each(clauses, Self::clause);
        if clauses.iter().all(|clause| clause.patterns.len() == clauses[0].patterns.len()) {
            return Some(resolved);
        }
        let mut votes: OrderedMap<usize, usize> = OrderedMap::default();
        clauses.iter().for_each(|clause| *votes.entry(clause.patterns.len()).or_default() += 1);
        let declared = signature.map(|signature| arity(signature.ty));
        // The majority is right; failing that, the signature; failing that, the first clause.
        let usual = clauses
            .iter()
            .rev()
            .max_by_key(|clause| (votes[&clause.patterns.len()], Some(clause.patterns.len()) == declared))?;
        let odd = clauses.iter().find(|clause| clause.patterns.len() != usual.patterns.len())?;
        let count = |clause: &surface::Clause| match clause.patterns.len() {
            1 => "this has 1 argument".to_owned(),
            count => format!("this has {count} arguments"),
        };
        let error = Code::ClauseArity.at(odd.span, format!("{what} have different numbers of arguments"));
        self.reporter.push(error.label(usual.span, count(usual)).label(odd.span, count(odd)));
        None
    }

    fn clause(&mut self, clause: &surface::Clause<'a>) -> Clause<'a> {
        self.scoped(|this| {
            let patterns = this.patterns(clause.patterns, Binds::Fresh(this.locals.count()));
            Clause { span: clause.span, patterns, rhs: this.rhs(&clause.rhs) }
        })
    }

    /// Leaves the variables of the `where` clause in scope.
    pub(super) fn rhs(&mut self, rhs: &surface::Rhs<'a>) -> Rhs<'a> {
        let bindings = self.local_bindings(rhs.declarations);
        Rhs { alternatives: self.each(rhs.alternatives, Self::guarded), bindings }
    }

    fn guarded(&mut self, guarded: &surface::Guarded<'a>) -> Guarded<'a> {
        self.scoped(|this| Guarded {
            guards: this.each(guarded.guards, Self::qualifier),
            body: this.expr(&guarded.body),
        })
    }
}

/// The number of arguments that a type shows.
fn arity(ty: &Type) -> usize {
    match ty.kind {
        TypeKind::Function(_, result) => 1 + arity(result),
        TypeKind::Forall(_, body) | TypeKind::Qualified(_, body) => arity(body),
        _ => 0,
    }
}
