//! `do` blocks and list comprehensions.

use hfc_core::{TyBinder, TyVar, Type, Var};
use hfc_frontend::syntax::{self, Expr, Statement, StatementKind};
use hfc_source::{KNOWN, Span, Symbol};

use super::expressions::{boolean, list_of};
use super::patterns::{Binders, written_name};
use super::synthesis::Synthesis;
use super::{Generator, temporary};
use crate::constraint::Reason;
use crate::term::{MatchSite, Pattern, Term};

/// The monad and result of a `do` block.
struct Block {
    monad: Type,
    result: Type,
    ty: Type,
    /// Wanted by the first statement that needs it.
    dictionary: Option<Var>,
}

/// The arguments that `build` gives a comprehension.
#[derive(Clone, Copy)]
struct Builder {
    element: Type,
    cons: Var,
    /// What follows the elements that are being produced.
    rest: Var,
}

fn parameter(pattern: &syntax::Pattern<'_>, ty: Type) -> Var {
    written_name(pattern).map_or_else(|| temporary(ty), |name| Var::fresh(name, ty))
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn do_block(
        &mut self,
        statements: &'a [Statement<'a>],
        last: &'a Expr<'a>,
        expected: Type,
        span: Span,
    ) -> Term {
        let (mut block, mut coercion) =
            (Block { monad: expected, result: expected, ty: expected, dictionary: None }, None);
        if statements.iter().any(|statement| !matches!(statement.kind, StatementKind::Let(_))) {
            block.monad = self.cx.variables.fresh_named(
                Symbol::new("m"),
                Type::function(Type::star(), Type::star()),
                crate::variables::Sort::Monomorphic,
            );
            block.result = self.component();
            coercion = self.expect(block.monad.apply(block.result), expected, span);
            block.monad = self.resolve(block.monad);
            if coercion.is_some() {
                block.ty = block.monad.apply(block.result);
            }
        }
        let mark = self.mark();
        let term = self.statements(statements, last, &mut block);
        self.restore(mark);
        term.convert(coercion)
    }

    fn statements(&mut self, statements: &'a [Statement<'a>], last: &'a Expr<'a>, block: &mut Block) -> Term {
        let Some((first, rest)) = statements.split_first() else { return self.check(last, block.ty) };
        let make = Synthesis { arena: self.cx.arena, span: first.span };
        let kind = if let StatementKind::Rec(inner, locals) = first.kind {
            make.recursive(inner, locals).kind
        } else {
            first.kind
        };
        let (pattern, action) = match kind {
            StatementKind::Let(bindings) => {
                return Term::Let(self.bindings(bindings), block.ty, Box::new(self.statements(rest, last, block)));
            }
            StatementKind::Bind(pattern, action) => (Some(pattern), action),
            StatementKind::Expr(action) => (None, action),
            StatementKind::Rec(..) | StatementKind::Parallel(_) => return Term::Error,
        };
        let monad = Type::data(KNOWN.monad, &[block.monad]);
        let dictionary =
            *block.dictionary.get_or_insert_with(|| self.want(monad, first.span, Reason::Syntax("a `do` block")));
        let produced = self.component();
        let action = self.check(action, block.monad.apply(produced));
        let operator = Term::Global(if pattern.is_some() { KNOWN.bind } else { KNOWN.then });
        let operator =
            operator.apply_types(&[block.monad]).apply_variables(&[dictionary]).apply_types(&[produced, block.result]);
        let Some(pattern) = pattern else { return operator.apply_values([action, self.statements(rest, last, block)]) };

        let failure = self.is_refutable(pattern).then(|| {
            let place = crate::elaborate::place(self.cx.file, pattern.span);
            let message = Term::text(&format!("Pattern match failure in `do' block at {place}"));
            let reason = Reason::Syntax("a pattern in a `do` block that can fail to match");
            self.method(KNOWN.fail, block.monad, pattern.span, reason)
                .apply_types(&[block.result])
                .apply_values([message])
        });
        let var = parameter(pattern, produced);
        let pattern = self.pattern(pattern, produced, &mut Binders::default());
        let body =
            Term::test((Term::Var(var), produced), pattern, self.statements(rest, last, block), failure, block.ty);
        operator.apply_values([action, Term::lambda(&[], &[var], body)])
    }

    /// `build (\@r cons nil -> …)`, with a `foldr` for each generator, so that it fuses on both sides.
    pub(super) fn comprehension(
        &mut self,
        element: &'a Expr<'a>,
        qualifiers: &'a [Statement<'a>],
        expected: Type,
        span: Span,
    ) -> Term {
        let (element_type, coercion) = self.expect_list(expected, span);
        let list = TyBinder { var: TyVar::fresh(Symbol::new("list")), kind: Type::star() };
        let ty = Type::from(list.var);
        let cons = Var::fresh(Symbol::new("cons"), Type::functions(&[element_type, ty], ty));
        let builder = Builder { element: element_type, cons, rest: Var::fresh(Symbol::new("nil"), ty) };
        let mark = self.mark();
        let body = self.qualifiers(qualifiers, element, builder);
        self.restore(mark);
        let producer = Term::lambda(&[list], &[cons, builder.rest], body);
        Term::Global(KNOWN.build).apply_types(&[element_type]).apply_values([producer]).convert(coercion)
    }

    fn qualifiers(&mut self, qualifiers: &'a [Statement<'a>], element: &'a Expr<'a>, builder: Builder) -> Term {
        let ty = builder.rest.ty;
        let Some((first, others)) = qualifiers.split_first() else {
            return Term::Var(builder.cons)
                .apply_values([self.check_polymorphic(element, builder.element), Term::Var(builder.rest)]);
        };
        let make = Synthesis { arena: self.cx.arena, span: first.span };
        let zipped = if let StatementKind::Parallel(branches) = first.kind { make.parallel(branches) } else { None };
        match zipped.unwrap_or(*first).kind {
            StatementKind::Let(bindings) => {
                Term::Let(self.bindings(bindings), ty, Box::new(self.qualifiers(others, element, builder)))
            }
            StatementKind::Expr(condition) => {
                let condition = self.check(condition, boolean());
                let kept = self.qualifiers(others, element, builder);
                self.conditional(condition, kept, Term::Var(builder.rest), ty)
            }
            StatementKind::Bind(pattern, source) => {
                let item_type = self.component();
                let source = self.check(source, list_of(item_type));
                let (item, rest) = (parameter(pattern, item_type), Var::fresh(Symbol::new("rest"), ty));
                let pattern = self.pattern(pattern, item_type, &mut Binders::default());
                let rows = vec![
                    (pattern, self.qualifiers(others, element, Builder { rest, ..builder })),
                    (Pattern::Wildcard, Term::Var(rest)),
                ];
                let step = Term::case((Term::Var(item), item_type), rows, ty, MatchSite::Generated, first.span);
                let arguments = [Term::lambda(&[], &[item, rest], step), Term::Var(builder.rest), source];
                Term::Global(KNOWN.foldr).apply_types(&[item_type, ty]).apply_values(arguments)
            }
            StatementKind::Rec(..) | StatementKind::Parallel(_) => Term::Error,
        }
    }
}
