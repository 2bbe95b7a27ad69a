//! Patterns, which the parser has read as expressions.

use hfc_source::Warning;
use smallvec::SmallVec;

use super::Resolver;
use super::bindings::{Declared, Site};
use super::fixity::{Operator, Yard};
use super::globals::Lookup;
use super::record::punned;
use super::scope::Bound;
use super::types::Place;
use crate::Extension;
use crate::exports::Namespace;
use crate::report::Code;
use crate::surface::{self, Argument, Expr, ExprKind as Surface, Fields, Ident, Piece};
use crate::syntax::{Associativity, FieldBinding, Literal, Local, Pattern, PatternKind, Reference, Signature};

/// What the variables of a pattern become.
#[derive(Clone, Copy)]
pub enum Binds<'d, 'a> {
    /// New variables, which must differ from all that have been bound since the one with this id.
    Fresh(u32),
    /// Variables of a recursive scope, which were declared before anything in it was resolved.
    Declared(&'d Declared<'a>),
}

impl<'a> Resolver<'a, '_> {
    /// Brings a new term variable into scope.
    pub(super) fn bind_local(&mut self, name: Ident, bound: Bound) -> Local {
        if self.reporter.warns(Warning::NameShadowing) && matches!(bound, Bound::Match | Bound::Definition) {
            self.warn_if_shadowing(name);
        }
        let local = self.locals.fresh(name.text, name.span, bound);
        self.terms.bind(local);
        local
    }

    fn pattern_variable(&mut self, name: Ident, binds: Binds, bound: Bound) -> Option<Reference> {
        if name.qualifier.is_some() {
            self.reporter.error(
                Code::InvalidPattern,
                name.span,
                format!("a pattern cannot bind the qualified name `{name}`"),
            );
        }
        match binds {
            Binds::Declared(declared) => declared.binder(name).map(|binder| binder.name),
            Binds::Fresh(first) => {
                if let Some(other) = self.terms.get(name.text).filter(|other| other.id >= first) {
                    let message =
                        format!("`{name}` is bound twice in these patterns; to compare two values, use a guard");
                    self.reporter.conflict(name.span, self.locals[other].span, message);
                }
                Some(Reference::Local(self.bind_local(name, bound)))
            }
        }
    }

    fn variable_pattern(&mut self, name: Ident, binds: Binds, bound: Bound) -> Pattern<'a> {
        Pattern {
            span: name.span,
            kind: self.pattern_variable(name, binds, bound).map_or(PatternKind::Wildcard, PatternKind::Var),
        }
    }

    pub(super) fn pattern_ref(&mut self, pattern: &Expr<'a>, binds: Binds) -> &'a Pattern<'a> {
        let pattern = self.pattern(pattern, binds);
        self.alloc(pattern)
    }

    pub(super) fn patterns(&mut self, patterns: &[Expr<'a>], binds: Binds) -> &'a [Pattern<'a>] {
        self.each(patterns, |this, pattern| this.pattern(pattern, binds))
    }

    fn pattern(&mut self, pattern: &Expr<'a>, binds: Binds) -> Pattern<'a> {
        let span = pattern.span;
        let kind = match pattern.kind {
            Surface::Wildcard => PatternKind::Wildcard,
            Surface::Name(name) if name.upper => self.constructor_pattern(name, &[], binds),
            Surface::Name(name) => return self.variable_pattern(name, binds, Bound::Match),
            Surface::Literal(literal) => PatternKind::Literal(*literal),
            Surface::Parenthesised(inner) => return self.pattern(inner, binds),
            Surface::App(&Expr { kind: Surface::Name(name), .. }, arguments) if name.upper => {
                self.constructor_pattern(name, arguments, binds)
            }
            Surface::Operators(pieces) => self.operator_pattern(pattern, pieces, binds),
            Surface::Tuple(components) if components.iter().all(Option::is_some) => {
                PatternKind::Tuple(self.patterns(&components.iter().flatten().copied().collect::<Vec<_>>(), binds))
            }
            Surface::UnboxedTuple(components) => PatternKind::UnboxedTuple(self.patterns(components, binds)),
            Surface::List(elements) => PatternKind::List(self.patterns(elements, binds)),
            Surface::Record(&Expr { kind: Surface::Name(name), .. }, fields) if name.upper => {
                self.record_pattern(name, fields, binds)
            }
            Surface::As(&name, inner) if !name.upper => match self.pattern_variable(name, binds, Bound::Match) {
                Some(variable) => PatternKind::As(variable, self.pattern_ref(inner, binds)),
                None => return self.pattern(inner, binds),
            },
            Surface::Lazy(inner) => PatternKind::Lazy(self.pattern_ref(inner, binds)),
            Surface::Bang(inner) => {
                self.reporter.require(Extension::BangPatterns, span, "a bang pattern");
                PatternKind::Bang(self.pattern_ref(inner, binds))
            }
            Surface::View(function, inner) => {
                self.reporter.require(Extension::ViewPatterns, span, "a view pattern");
                PatternKind::View(self.expr_ref(function), self.pattern_ref(inner, binds))
            }
            Surface::Annotated(inner, ty) => {
                self.reporter.require(Extension::ScopedTypeVariables, span, "a type signature in a pattern");
                let signature = self.pattern_signature(ty, Place::Signature, binds);
                PatternKind::Annotated(self.pattern_ref(inner, binds), self.alloc(signature))
            }
            Surface::App(..) => {
                self.invalid_pattern(pattern, binds, "only a constructor can have arguments in a pattern")
            }
            _ => self.invalid_pattern(pattern, binds, "a pattern is made of constructors, literals and variables"),
        };
        Pattern { span, kind }
    }

    fn pattern_signature(&mut self, ty: &surface::Type<'a>, place: Place, binds: Binds) -> Signature<'a> {
        let (implicit, ty) = self.quantifying(true, |this| this.type_ref(ty, place));
        if let (Binds::Declared(declared), [variable, ..]) = (binds, implicit)
            && declared.site != Site::Statement
        {
            let message =
                format!("the type variable `{}` is not in scope, and a pattern binding cannot bind it", variable.name);
            self.reporter.error(Code::NotInScope, self.locals[*variable].span, message);
        }
        Signature { implicit, ty }
    }

    fn invalid_pattern(&mut self, pattern: &Expr<'a>, binds: Binds, rule: &str) -> PatternKind<'a> {
        self.reporter.push(Code::InvalidPattern.at(pattern.span, "this is not a pattern").note(rule));
        self.erroneous(pattern, binds)
    }

    /// Binds the variables of a pattern that has been reported.
    fn erroneous(&mut self, pattern: &Expr<'a>, binds: Binds) -> PatternKind<'a> {
        let mut variables = Vec::new();
        self.pattern_variables(pattern, &mut variables);
        let binds = if let Binds::Fresh(_) = binds { Binds::Fresh(u32::MAX) } else { binds };
        PatternKind::Error(
            self.each(&variables, |this, &(name, _)| this.variable_pattern(punned(name), binds, Bound::Silently)),
        )
    }

    fn constructor_pattern(&mut self, name: Ident, arguments: &[Argument<'a>], binds: Binds) -> PatternKind<'a> {
        let (mut types, mut patterns) = (Vec::new(), SmallVec::<[Pattern; 4]>::new());
        for argument in arguments {
            match argument {
                Argument::Value(pattern) => patterns.push(self.pattern(pattern, binds)),
                Argument::Type(ty) if patterns.is_empty() => {
                    types.push(self.pattern_signature(ty, Place::Argument, binds))
                }
                Argument::Type(ty) => {
                    self.reporter.error(Code::InvalidPattern, ty.span, "type arguments come before patterns")
                }
            }
        }
        match self.global(Namespace::Value, name) {
            Some(id) => PatternKind::Con(self.mention(id), self.slice(&types), self.slice(&patterns)),
            None => PatternKind::Error(self.slice(&patterns)),
        }
    }

    fn operator_pattern(&mut self, whole: &Expr<'a>, pieces: &[Piece<'a>], binds: Binds) -> PatternKind<'a> {
        match (n_plus_k(pieces), pieces) {
            (Some((name, digits)), [_, _, _]) => {
                if !self.reporter.require(Extension::NPlusKPatterns, whole.span, "an `n + k` pattern") {
                    return self.erroneous(whole, binds);
                }
                self.pattern_variable(name, binds, Bound::Match)
                    .map_or(PatternKind::Wildcard, |n| PatternKind::NPlusK(n, digits))
            }
            (Some(_), [n, _, k, rest @ ..]) => {
                let first = Expr { span: n.span().to(k.span()), kind: Surface::Operators(self.slice(&pieces[..3])) };
                self.operator_pattern(whole, &[&[Piece::Operand(first)], rest].concat(), binds)
            }
            _ if is_pattern_sequence(pieces) => self.infix_pattern(pieces, binds),
            (_, [_, Piece::Operator(at, _), ..]) if at.text.as_str() == "@" => {
                self.invalid_pattern(whole, binds, "an as-pattern has no space on either side of its `@`")
            }
            _ => self.invalid_pattern(whole, binds, "only constructors such as `:` can be operators in a pattern"),
        }
    }

    fn infix_pattern(&mut self, pieces: &[Piece<'a>], binds: Binds) -> PatternKind<'a> {
        let arena = self.arena;
        let mut yard = Yard::new(|left: Option<Pattern<'a>>, constructor, right: Pattern<'a>, span| {
            let operands = arena.alloc([left.unwrap_or(right), right]);
            let kind = match constructor {
                Some(Reference::Global(constructor)) => PatternKind::Con(constructor, &[], operands),
                _ => PatternKind::Error(operands),
            };
            Pattern { span, kind }
        });
        let mut minus = None;
        for piece in pieces {
            match (*piece, minus.take()) {
                (Piece::Negation(span), _) => minus = Some(span),
                (Piece::Operand(Expr { span, kind: Surface::Literal(literal) }), Some(minus)) => {
                    let span = minus.to(span);
                    yard.operand(Pattern { span, kind: PatternKind::Literal(self.negated(*literal)) }, span);
                }
                (Piece::Operand(operand), _) => yard.operand(self.pattern(&operand, binds), operand.span),
                (Piece::Operator(name, _), _) => {
                    let (operator, constructor) = self.operator(name);
                    yard.operator(operator, constructor);
                }
            }
        }
        yard.finish(self.reporter)
            .map_or_else(|pattern| PatternKind::Error(self.slice(&[pattern])), |pattern| pattern.kind)
    }

    fn negated(&self, literal: Literal<'a>) -> Literal<'a> {
        let negate =
            |digits: &'a str| digits.strip_prefix('-').unwrap_or_else(|| self.arena.alloc_str(&format!("-{digits}")));
        match literal {
            Literal::Integer(digits) => Literal::Integer(negate(digits)),
            Literal::Fraction { digits, exponent } => Literal::Fraction { digits: negate(digits), exponent },
            other => other,
        }
    }

    fn record_pattern(&mut self, name: Ident, fields: &Fields<'a>, binds: Binds) -> PatternKind<'a> {
        let constructor = self.global(Namespace::Value, name);
        let labels =
            if constructor.is_some() { self.labels(fields, constructor) } else { vec![None; fields.named.len()] };
        let mut matched = Vec::new();
        for (&(label, value), field) in fields.named.iter().zip(labels) {
            let value = match value {
                Some(pattern) => self.pattern(&pattern, binds),
                None => self.variable_pattern(punned(label), binds, Bound::Pun),
            };
            matched.push((label.span.to(value.span), field, value));
        }
        // Any name at all may have been a field of an unknown constructor.
        self.lost.any |= constructor.is_none() && fields.wildcard.is_some();
        for (id, variable) in constructor.map(|constructor| self.omitted(fields, constructor)).unwrap_or_default() {
            self.globals[id].used = true;
            matched.push((
                variable.span,
                Some(self.globals[id].entity.name),
                self.variable_pattern(variable, binds, Bound::Silently),
            ));
        }
        let bindings: Option<Vec<_>> =
            matched.iter().map(|&(span, field, value)| Some(FieldBinding { span, field: field?, value })).collect();
        match constructor.zip(bindings) {
            Some((id, bindings)) => PatternKind::Record(self.mention(id), self.slice(&bindings)),
            None => PatternKind::Error(self.each(&matched, |_, &(.., value)| value)),
        }
    }

    /// Lists the variables that a pattern will bind.
    pub(super) fn pattern_variables(&mut self, pattern: &Expr<'a>, found: &mut Vec<(Ident, Bound)>) {
        match pattern.kind {
            Surface::Name(name) if !name.upper => found.push((name, Bound::Definition)),
            Surface::As(&name, inner) => {
                found.extend((!name.upper).then_some((name, Bound::Definition)));
                self.pattern_variables(inner, found);
            }
            Surface::Parenthesised(inner)
            | Surface::Lazy(inner)
            | Surface::Bang(inner)
            | Surface::View(_, inner)
            | Surface::Annotated(inner, _) => {
                self.pattern_variables(inner, found);
            }
            Surface::App(head, arguments) => {
                self.pattern_variables(head, found);
                for argument in arguments {
                    if let Argument::Value(inner) = argument {
                        self.pattern_variables(inner, found);
                    }
                }
            }
            Surface::Operators(pieces) => {
                for piece in pieces {
                    if let Piece::Operand(inner) = piece {
                        self.pattern_variables(inner, found);
                    }
                }
            }
            Surface::Tuple(components) => {
                components.iter().flatten().for_each(|inner| self.pattern_variables(inner, found))
            }
            Surface::UnboxedTuple(elements) | Surface::List(elements) => {
                elements.iter().for_each(|inner| self.pattern_variables(inner, found))
            }
            Surface::Record(head, fields) => {
                for (label, value) in fields.named {
                    match value {
                        Some(inner) => self.pattern_variables(inner, found),
                        None => found.push((punned(*label), Bound::Pun)),
                    }
                }
                if let Surface::Name(name @ Ident { upper: true, .. }) = head.kind
                    && let Lookup::Found(constructor) = self.globals.lookup(Namespace::Value, name)
                {
                    found.extend(
                        self.omitted(fields, constructor).into_iter().map(|(_, variable)| (variable, Bound::Silently)),
                    );
                }
            }
            _ => {}
        }
    }

    /// Checks that in a left side such as `x : xs +++ ys` the operator being defined really is the outermost.
    pub(super) fn check_infix_clause(&mut self, defined: Operator, clause: &surface::Clause<'a>) {
        for (pattern, side) in clause.patterns.iter().zip([Associativity::Left, Associativity::Right]) {
            let Surface::Operators(pieces) = pattern.kind else { continue };
            for piece in pieces {
                if let Piece::Operator(name @ Ident { upper: true, .. }, _) = *piece
                    && !defined.check_operand(&self.operator(name).0, side, pattern.span, self.reporter)
                {
                    return;
                }
            }
        }
    }
}

fn n_plus_k<'a>(pieces: &[Piece<'a>]) -> Option<(Ident, &'a str)> {
    let [Piece::Operand(n), Piece::Operator(_, true), Piece::Operand(k), ..] = pieces else { return None };
    match (n.kind, k.kind) {
        (Surface::Name(name), Surface::Literal(Literal::Integer(digits))) if !name.upper => Some((name, digits)),
        _ => None,
    }
}

/// Whether every operator is a constructor, and only numbers are negated.
fn is_pattern_sequence(pieces: &[Piece]) -> bool {
    pieces.windows(2).all(|pair| match pair {
        [Piece::Operator(name, _), _] => name.upper,
        [Piece::Negation(_), next] => {
            matches!(
                next,
                Piece::Operand(Expr { kind: Surface::Literal(Literal::Integer(_) | Literal::Fraction { .. }), .. })
            )
        }
        _ => true,
    })
}
