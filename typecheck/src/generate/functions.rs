//! Functions, clauses and guards.

use hfc_core::{Coercion, Type, Var};
use hfc_frontend::syntax::{Clause, Expr, ExprKind, Guarded, Reference, Rhs, Statement, StatementKind};
use hfc_source::{KNOWN, Span};

use super::patterns::{Binders, written_name};
use super::polytypes::Wrapper;
use super::{Generator, temporary};
use crate::constraint::{Reason, Site};
use crate::term::{Body, MatchSite, Pattern, Row, Term};
use crate::types::{is_polytype, named};

impl<'a> Generator<'_, 'a> {
    /// Checks clauses of `count` patterns. The type may have quantifiers before any parameter, and before the result.
    pub(super) fn function(
        &mut self,
        count: usize,
        clauses: &'a [Clause<'a>],
        expected: Type,
        site: MatchSite,
        span: Span,
    ) -> Term {
        let mark = self.mark();
        let (mut wrappers, mut parameters, mut result) = (Vec::new(), Vec::new(), expected);
        loop {
            result = self.resolve(result);
            let wrapper;
            if is_polytype(result) {
                (wrapper, result) = self.skolemise(result, Site::Expected(result), span, &[]);
                wrappers.push(wrapper);
            } else if parameters.len() < count {
                let (coercion, parameter, rest) =
                    self.function_parts(result, span, Reason::Parameters { count, expected });
                let name = clauses.iter().find_map(|clause| written_name(clause.patterns.get(parameters.len())?));
                let var = name.map_or_else(|| temporary(parameter), |name| Var::fresh(name, parameter));
                wrappers.extend([Wrapper::Convert(coercion.map(Coercion::sym)), Wrapper::Parameter(var)]);
                parameters.push(var);
                result = rest;
            } else {
                break;
            }
        }
        let bodies = || clauses.iter().flat_map(|clause| clause.rhs.alternatives);
        if !matches!(site, MatchSite::Lambda) || !bodies().all(|only| self.keeps_annotation(&only.body)) {
            self.decide(result);
        }
        let types: Vec<Type> = parameters.iter().map(|var| var.ty).collect();
        let rows = clauses.iter().map(|clause| self.clause(clause, &types, result)).collect();
        self.restore(mark);
        let scrutinees = parameters.iter().map(|&var| (Term::Var(var), var.ty)).collect();
        let body = Term::matching(scrutinees, rows, result, site, span);
        wrappers.into_iter().rfold(body, |body, wrapper| wrapper.wrap(body))
    }

    pub(super) fn clause(&mut self, clause: &'a Clause<'a>, types: &[Type], expected: Type) -> Row {
        let mark = self.mark();
        let mut binders = Binders::default();
        let patterns =
            clause.patterns.iter().zip(types).map(|(pattern, &ty)| self.pattern(pattern, ty, &mut binders)).collect();
        let body = self.right_side(&clause.rhs, expected);
        self.restore(mark);
        Row { span: clause.span, patterns, body }
    }

    pub(super) fn right_side(&mut self, rhs: &'a Rhs<'a>, expected: Type) -> Body {
        let mark = self.mark();
        let locals = self.bindings(&rhs.bindings);
        let body = self.alternatives(rhs.alternatives, expected);
        self.restore(mark);
        if locals.is_empty() { body } else { Body::Let(locals, Box::new(body)) }
    }

    pub(super) fn alternatives(&mut self, alternatives: &'a [Guarded<'a>], expected: Type) -> Body {
        let mut guarded = |alternative: &'a Guarded<'a>| {
            let mark = self.mark();
            let body = self.guards(alternative.guards, &alternative.body, expected);
            self.restore(mark);
            body
        };
        match alternatives {
            [only] => guarded(only),
            _ => Body::Alternatives(alternatives.iter().map(guarded).collect()),
        }
    }

    fn guards(&mut self, guards: &'a [Statement<'a>], body: &'a Expr<'a>, expected: Type) -> Body {
        let Some((first, rest)) = guards.split_first() else { return Body::Value(self.check(body, expected)) };
        let (term, ty, pattern) = match first.kind {
            StatementKind::Let(bindings) => {
                return Body::Let(self.bindings(bindings), Box::new(self.guards(rest, body, expected)));
            }
            StatementKind::Bind(pattern, expr) => {
                let (term, ty) = self.infer(expr);
                (term, ty, self.pattern(pattern, ty, &mut Binders::default()))
            }
            StatementKind::Expr(condition) if !always_holds(condition) => {
                let boolean = named(KNOWN.bool);
                (self.check(condition, boolean), boolean, Pattern::truth(&self.cx.environment))
            }
            _ => return self.guards(rest, body, expected),
        };
        Body::Guard(term, ty, Box::new(pattern), Box::new(self.guards(rest, body, expected)))
    }
}

fn always_holds(condition: &Expr<'_>) -> bool {
    match condition.kind {
        ExprKind::Var(name) => name == Reference::Global(KNOWN.otherwise),
        ExprKind::Con(name) => name == KNOWN.true_con,
        _ => false,
    }
}
