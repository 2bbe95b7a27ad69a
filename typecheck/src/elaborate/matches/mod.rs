//! Compiles nested patterns to `case` trees.
//!
//! Adjacent clauses that test the first column in the same way share one `case` (Wadler, "Efficient compilation of
//! pattern-matching"). Where a tree fails, it jumps to a join point that holds the tree of the remaining clauses. So no
//! closure is built and no clause is copied: the result is linear in the size of the patterns.

mod columns;
mod failure;

use std::sync::LazyLock;

use hfc_core::{Alt, Expr, Type, Var};
use hfc_source::{Span, Symbol};

use super::Elaborator;
use crate::term::{Body, Match, MatchSite, Pattern, Term};
use failure::Failure;

static WILDCARD_NAME: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("x"));

/// The patterns of a clause that remain, last first, and its index. `None` matches anything.
struct Row<'t> {
    patterns: Vec<Option<&'t Pattern>>,
    index: usize,
}

/// Gives the right side of a clause, by index.
type Bodies<'b, 'e> = &'b mut dyn FnMut(&mut Elaborator<'e>, usize, &Failure) -> Expr;

pub(super) fn evaluate(scrutinee: Expr, binder: Var, ty: Type, body: Expr) -> Expr {
    Expr::case(scrutinee, binder, ty, vec![Alt { pattern: hfc_core::Pattern::Default, body }])
}

/// The binder of the `case` is not used, so [`bind`] may replace it.
fn inspect(scrutinee: Var, ty: Type, alts: Vec<Alt>) -> Expr {
    Expr::case(Expr::Var(scrutinee), Var::fresh(scrutinee.name, scrutinee.ty), ty, alts)
}

fn named<'t>(mut patterns: impl Iterator<Item = &'t Pattern>, ty: Type) -> Var {
    Var::fresh(patterns.find_map(Pattern::name).unwrap_or(*WILDCARD_NAME), ty)
}

/// Names a value for the tree that matches it. If that begins by inspecting it, one `case` does both.
fn bind(var: Var, value: Expr, ty: Type, mut tree: Expr) -> Expr {
    match &mut tree {
        Expr::Case(case) if matches!(case.scrutinee, Expr::Var(scrutinee) if scrutinee == var) => {
            (case.scrutinee, case.binder) = (value, var);
            tree
        }
        _ if var.ty.is_unlifted() => evaluate(value, var, ty, tree),
        _ => Expr::let_in(var, value, tree),
    }
}

impl<'e> Elaborator<'e> {
    pub(super) fn matching(&mut self, matching: &Match) -> Expr {
        let ty = self.ty(matching.ty);
        if let ([], [only]) = (&*matching.scrutinees, &*matching.rows)
            && let Body::Value(term) = &only.body
        {
            return self.term(term);
        }
        self.diagnostics.extend(self.coverage.check(self.environment, self.variables, &self.givens, matching));
        let (mut columns, mut values) = (Vec::new(), Vec::new());
        for (column, (term, scrutinee)) in matching.scrutinees.iter().enumerate() {
            let patterns = matching.rows.iter().filter_map(|row| row.patterns.get(column));
            let (var, value) = self.scrutinee(term, *scrutinee, patterns);
            columns.push(var);
            values.push(value);
        }
        let rows = matching
            .rows
            .iter()
            .enumerate()
            .map(|(index, row)| Row { patterns: row.patterns.iter().rev().map(Some).collect(), index });
        let failure = Failure::new(ty);
        let stack: Vec<Var> = columns.iter().rev().copied().collect();
        let tree = match (columns.first(), matching.rows.is_empty()) {
            (Some(&first), true) => inspect(first, ty, vec![failure.default()]),
            _ => self.rows(&stack, rows.collect(), &failure, &mut |this, index, failure| {
                this.body(&matching.rows[index].body, failure)
            }),
        };
        let tree = self.or_raise(tree, failure, matching.site, matching.span);
        let computed = columns.into_iter().zip(values).filter_map(|(var, value)| Some((var, value?)));
        computed.rfold(tree, |tree, (var, value)| bind(var, value, ty, tree))
    }

    pub(super) fn strict_binding(
        &mut self,
        scrutinee: (&Term, Type),
        pattern: &Pattern,
        span: Span,
        ty: Type,
        body: &mut dyn FnMut(&mut Self) -> Expr,
    ) -> Expr {
        let failure = Failure::new(ty);
        let tree = self.single(scrutinee, pattern, &failure, &mut |this, _, _| body(this));
        self.or_raise(tree, failure, MatchSite::PatternBinding, span)
    }

    /// The variable to match, and its value if it is a new one.
    fn scrutinee<'t>(
        &mut self,
        term: &Term,
        ty: Type,
        patterns: impl Iterator<Item = &'t Pattern>,
    ) -> (Var, Option<Expr>) {
        match self.term(term) {
            Expr::Var(var) => (var, None),
            value => (named(patterns, self.ty(ty)), Some(value)),
        }
    }

    fn single(
        &mut self,
        (term, ty): (&Term, Type),
        pattern: &Pattern,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Expr {
        let (var, value) = self.scrutinee(term, ty, [pattern].into_iter());
        let tree = self.rows(&[var], vec![Row { patterns: vec![Some(pattern)], index: 0 }], failure, bodies);
        value.into_iter().fold(tree, |tree, value| bind(var, value, failure.ty(), tree))
    }

    fn or_raise(&mut self, tree: Expr, failure: Failure, site: MatchSite, span: Span) -> Expr {
        if !failure.is_used() {
            return tree;
        }
        let raise = failure::exception(self.file, site, span, failure.ty());
        failure.resolve(tree, self.term(&raise))
    }

    fn body(&mut self, body: &Body, failure: &Failure) -> Expr {
        match body {
            Body::Value(term) => self.term(term),
            Body::Alternatives(bodies) => {
                self.in_turn(bodies.iter(), failure, &mut |this, body, failure| this.body(body, failure))
            }
            Body::Let(locals, body) => self.locals(locals, failure.ty(), &mut |this| this.body(body, failure)),
            Body::Guard(term, ty, pattern, body) => {
                self.single((term, *ty), pattern, failure, &mut |this, _, failure| this.body(body, failure))
            }
        }
    }

    /// Compiles each item so that it fails to the next. What follows one that cannot fail is left out.
    fn in_turn<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        failure: &Failure,
        compile: &mut dyn FnMut(&mut Self, T, &Failure) -> Expr,
    ) -> Expr {
        let (count, mut earlier, mut last) = (items.len(), Vec::new(), None);
        for (position, item) in items.enumerate() {
            let own = (position + 1 < count).then(|| Failure::new(failure.ty()));
            let tree = compile(self, item, own.as_ref().unwrap_or(failure));
            match own.filter(Failure::is_used) {
                Some(own) => earlier.push((own, tree)),
                None => {
                    last = Some(tree);
                    break;
                }
            }
        }
        earlier.into_iter().rfold(last.unwrap_or_else(|| failure.jump()), |rest, (own, tree)| own.resolve(tree, rest))
    }
}
