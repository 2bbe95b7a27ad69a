//! `do` blocks and list comprehensions.

use hfc_core::{TyBinder, TyVar, Type, Var};
use hfc_frontend::syntax::{self, Expr, PatternKind, Statement, StatementKind};
use hfc_source::{KNOWN, Span, Symbol};

use super::patterns::{Binders, written_name};
use super::{Generator, temporary, translations};
use crate::constraint::Reason;
use crate::environment::Environment;
use crate::term::{MatchSite, Pattern, Term};
use crate::types::{list_of, named};
use crate::variables::Sort;
use crate::wording::runtime_place;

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
struct Producer {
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
            let kind = Type::function(Type::star(), Type::star());
            block.monad = self.cx.variables.fresh_named(Symbol::new("m"), kind, Sort::Monomorphic);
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
        let kind = match first.kind {
            StatementKind::Rec(inner, locals) => {
                translations::recursive(&self.cx.builder(first.span), inner, locals).kind
            }
            kind => kind,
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

        let failure = is_refutable(&self.cx.environment, pattern).then(|| {
            let place = runtime_place(self.cx.file, pattern.span);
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
        let producer = Producer { element: element_type, cons, rest: Var::fresh(Symbol::new("nil"), ty) };
        let mark = self.mark();
        let body = self.qualifiers(qualifiers, element, producer);
        self.restore(mark);
        let function = Term::lambda(&[list], &[cons, producer.rest], body);
        Term::Global(KNOWN.build).apply_types(&[element_type]).apply_values([function]).convert(coercion)
    }

    fn qualifiers(&mut self, qualifiers: &'a [Statement<'a>], element: &'a Expr<'a>, producer: Producer) -> Term {
        let ty = producer.rest.ty;
        let Some((first, others)) = qualifiers.split_first() else {
            return Term::Var(producer.cons)
                .apply_values([self.check_polymorphic(element, producer.element), Term::Var(producer.rest)]);
        };
        let zipped = match first.kind {
            StatementKind::Parallel(branches) => translations::parallel(&self.cx.builder(first.span), branches),
            _ => None,
        };
        match zipped.unwrap_or(*first).kind {
            StatementKind::Let(bindings) => {
                Term::Let(self.bindings(bindings), ty, Box::new(self.qualifiers(others, element, producer)))
            }
            StatementKind::Expr(condition) => {
                let condition = self.check(condition, named(KNOWN.bool));
                let kept = self.qualifiers(others, element, producer);
                Term::conditional(&self.cx.environment, condition, kept, Term::Var(producer.rest), ty)
            }
            StatementKind::Bind(pattern, source) => {
                let item_type = self.component();
                let source = self.check(source, list_of(item_type));
                let (item, rest) = (parameter(pattern, item_type), Var::fresh(Symbol::new("rest"), ty));
                let pattern = self.pattern(pattern, item_type, &mut Binders::default());
                let rows = vec![
                    (pattern, self.qualifiers(others, element, Producer { rest, ..producer })),
                    (Pattern::Wildcard, Term::Var(rest)),
                ];
                let step = Term::case((Term::Var(item), item_type), rows, ty, MatchSite::Generated, first.span);
                let arguments = [Term::lambda(&[], &[item, rest], step), Term::Var(producer.rest), source];
                Term::Global(KNOWN.foldr).apply_types(&[item_type, ty]).apply_values(arguments)
            }
            StatementKind::Rec(..) | StatementKind::Parallel(_) => Term::Error,
        }
    }
}

/// Whether a pattern can fail to match, as `do` counts it.
fn is_refutable(environment: &Environment, pattern: &syntax::Pattern<'_>) -> bool {
    let has_siblings = |name| environment.constructor(name).is_none_or(|known| environment.has_siblings(known));
    match pattern.kind {
        PatternKind::Wildcard | PatternKind::Var(_) | PatternKind::Lazy(_) | PatternKind::Error(_) => false,
        PatternKind::As(_, inner)
        | PatternKind::Bang(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Annotated(inner, _) => is_refutable(environment, inner),
        PatternKind::Tuple(patterns) | PatternKind::UnboxedTuple(patterns) => {
            patterns.iter().any(|inner| is_refutable(environment, inner))
        }
        PatternKind::Con(name, _, patterns) => {
            has_siblings(name) || patterns.iter().any(|inner| is_refutable(environment, inner))
        }
        PatternKind::Record(name, fields) => {
            has_siblings(name) || fields.iter().any(|field| is_refutable(environment, &field.value))
        }
        PatternKind::Literal(_) | PatternKind::NPlusK(..) | PatternKind::List(_) => true,
    }
}
