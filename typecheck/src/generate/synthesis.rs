//! Builds syntax for the constructs whose meaning is given by translation.

use bumpalo::Bump;
use hfc_frontend::syntax::{
    Argument, Bindings, Clause, Expr, ExprKind, Guarded, Local, Pattern, PatternKind, Reference, Rhs, Statement,
    StatementKind,
};
use hfc_source::{KNOWN, Name, Span};

/// The most components that are put in one tuple. More are nested.
pub(super) const WIDEST_TUPLE: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Synthesis<'a> {
    pub arena: &'a Bump,
    pub span: Span,
}

impl<'a> Synthesis<'a> {
    pub fn slice<T: Copy>(self, items: Vec<T>) -> &'a [T] {
        self.arena.alloc_slice_copy(&items)
    }

    pub fn expr(self, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { span: self.span, kind }
    }

    pub fn pattern(self, kind: PatternKind<'a>) -> Pattern<'a> {
        Pattern { span: self.span, kind }
    }

    pub fn variable(self, local: Local) -> Expr<'a> {
        self.expr(ExprKind::Var(Reference::Local(local)))
    }

    pub fn global(self, name: Name) -> Expr<'a> {
        self.expr(ExprKind::Var(Reference::Global(name)))
    }

    pub fn constructor(self, name: Name) -> Expr<'a> {
        self.expr(ExprKind::Con(name))
    }

    pub fn binder(self, local: Local) -> Pattern<'a> {
        self.pattern(PatternKind::Var(Reference::Local(local)))
    }

    pub fn apply(self, function: Expr<'a>, arguments: Vec<Expr<'a>>) -> Expr<'a> {
        if arguments.is_empty() {
            return function;
        }
        self.expr(ExprKind::App(
            self.arena.alloc(function),
            self.slice(arguments.into_iter().map(Argument::Value).collect()),
        ))
    }

    pub fn clause(self, patterns: Vec<Pattern<'a>>, body: Expr<'a>) -> Clause<'a> {
        let alternatives = self.slice(vec![Guarded { guards: &[], body }]);
        Clause {
            span: self.span,
            patterns: self.slice(patterns),
            rhs: Rhs { alternatives, bindings: Bindings::default() },
        }
    }

    /// The variables gathered into one value, and the pattern that takes it apart.
    fn gather(self, locals: &[Local]) -> (Expr<'a>, Pattern<'a>) {
        let parts: Vec<_> = match *locals {
            [] => return (self.constructor(KNOWN.unit), self.pattern(PatternKind::Wildcard)),
            [only] => return (self.variable(only), self.binder(only)),
            _ => locals.chunks(locals.len().div_ceil(WIDEST_TUPLE)).map(|chunk| self.gather(chunk)).collect(),
        };
        let exprs = self.slice(parts.iter().map(|part| Some(part.0)).collect());
        (
            self.expr(ExprKind::Tuple(exprs)),
            self.pattern(PatternKind::Tuple(self.slice(parts.iter().map(|part| part.1).collect()))),
        )
    }

    fn bind(self, pattern: Pattern<'a>, expr: Expr<'a>) -> Statement<'a> {
        Statement { span: self.span, kind: StatementKind::Bind(self.arena.alloc(pattern), self.arena.alloc(expr)) }
    }

    /// `rec statements` is `vs <- mfix (\ ~vs -> do { statements; return vs })`. Each binding of a variable replaces
    /// the one before it as checking goes along, so one `Local` serves for all three.
    pub fn recursive(self, statements: &'a [Statement<'a>], locals: &[Local]) -> Statement<'a> {
        let (values, pattern) = self.gather(locals);
        let block =
            self.expr(ExprKind::Do(statements, self.arena.alloc(self.apply(self.global(KNOWN.return_), vec![values]))));
        let knot = self.clause(vec![self.pattern(PatternKind::Lazy(self.arena.alloc(pattern)))], block);
        self.bind(
            pattern,
            self.apply(self.global(KNOWN.mfix), vec![self.expr(ExprKind::Lambda(self.arena.alloc(knot)))]),
        )
    }

    /// `| as | bs` is `(xs, ys) <- zip [xs | as] [ys | bs]`.
    pub fn parallel(self, branches: &[(&'a [Statement<'a>], &'a [Local])]) -> Option<Statement<'a>> {
        let lists = branches.iter().map(|&(qualifiers, locals)| {
            let (values, pattern) = self.gather(locals);
            (pattern, self.expr(ExprKind::Comprehension(self.arena.alloc(values), qualifiers)))
        });
        let (pattern, list) = lists.reduce(|left, right| {
            let pair = self.pattern(PatternKind::Tuple(self.slice(vec![left.0, right.0])));
            (pair, self.apply(self.global(KNOWN.zip), vec![left.1, right.1]))
        })?;
        Some(self.bind(pattern, list))
    }

    /// The expression that builds what a pattern matches, or the part of the pattern that has none.
    pub fn invert(self, pattern: &Pattern<'a>, parameters: &[Local]) -> Result<Expr<'a>, Span> {
        let all = |patterns: &[Pattern<'a>]| {
            patterns.iter().map(|inner| self.invert(inner, parameters)).collect::<Result<Vec<_>, _>>()
        };
        let kind = match pattern.kind {
            PatternKind::Var(Reference::Local(local)) if parameters.contains(&local) => return Ok(self.variable(local)),
            PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => return self.invert(inner, parameters),
            PatternKind::Con(name, _, patterns) => self.apply(self.constructor(name), all(patterns)?).kind,
            PatternKind::Record(name, fields) => {
                let fields = fields.iter().map(|field| {
                    let value = self.invert(&field.value, parameters)?;
                    Ok(hfc_frontend::syntax::FieldBinding { span: field.span, field: field.field, value })
                });
                ExprKind::Record(name, self.slice(fields.collect::<Result<_, Span>>()?))
            }
            PatternKind::Literal(literal) => ExprKind::Literal(literal),
            PatternKind::Tuple(patterns) => ExprKind::Tuple(self.slice(all(patterns)?.into_iter().map(Some).collect())),
            PatternKind::List(patterns) => ExprKind::List(self.slice(all(patterns)?)),
            PatternKind::Error(_) => ExprKind::Error,
            _ => return Err(pattern.span),
        };
        Ok(Expr { span: pattern.span, kind })
    }
}
