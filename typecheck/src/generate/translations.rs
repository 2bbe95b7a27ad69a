//! The constructs whose meaning is given by translation to other syntax.

use hfc_frontend::syntax::{Clause, Expr, ExprKind, FieldBinding, Local, Pattern, PatternKind, Reference, Statement};
use hfc_source::{KNOWN, Name, Span};
use rustc_hash::FxHashMap;

use crate::builder::{Builder, Variable};

/// The most components that are put in one tuple. More are nested.
pub(super) const WIDEST_TUPLE: usize = 32;

/// The variables gathered into one value, and the pattern that takes it apart.
fn gather<'a>(b: &Builder<'a>, locals: &[Local]) -> Variable<'a> {
    match *locals {
        [] => Variable { value: b.construct(KNOWN.unit, &[]), pattern: b.wildcard() },
        [only] => b.local(only),
        _ => {
            let parts = locals.chunks(locals.len().div_ceil(WIDEST_TUPLE)).map(|chunk| gather(b, chunk));
            let (values, patterns): (Vec<_>, Vec<_>) = parts.map(|part| (part.value, part.pattern)).unzip();
            Variable { value: b.tuple(&values), pattern: b.tuple_pattern(&patterns) }
        }
    }
}

/// `rec statements` is `vs <- mfix (\ ~vs -> do { statements; return vs })`. Each binding of a variable replaces
/// the one before it as checking goes along, so one `Local` serves for all three.
pub(super) fn recursive<'a>(b: &Builder<'a>, statements: &'a [Statement<'a>], locals: &[Local]) -> Statement<'a> {
    let Variable { pattern, value } = gather(b, locals);
    let block = b.expr(ExprKind::Do(statements, b.keep(b.call(KNOWN.return_, &[value]))));
    let knot = b.lambda(&[b.pattern(PatternKind::Lazy(b.keep(pattern)))], block);
    b.bind(pattern, b.call(KNOWN.mfix, &[knot]))
}

/// `| as | bs` is `(xs, ys) <- zip [xs | as] [ys | bs]`.
pub(super) fn parallel<'a>(b: &Builder<'a>, branches: &[(&'a [Statement<'a>], &'a [Local])]) -> Option<Statement<'a>> {
    let lists = branches.iter().map(|&(qualifiers, locals)| {
        let Variable { pattern, value } = gather(b, locals);
        (pattern, b.comprehension(value, qualifiers))
    });
    let (pattern, list) =
        lists.reduce(|left, right| (b.tuple_pattern(&[left.0, right.0]), b.call(KNOWN.zip, &[left.1, right.1])))?;
    Some(b.bind(pattern, list))
}

/// The expression that builds what a pattern matches, or the part of the pattern that has none.
pub(super) fn invert<'a>(b: &Builder<'a>, pattern: &Pattern<'a>, parameters: &[Local]) -> Result<Expr<'a>, Span> {
    let all = |patterns: &[Pattern<'a>]| {
        patterns.iter().map(|inner| invert(b, inner, parameters)).collect::<Result<Vec<_>, _>>()
    };
    let built = match pattern.kind {
        PatternKind::Var(Reference::Local(local)) if parameters.contains(&local) => return Ok(b.local(local).value),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => return invert(b, inner, parameters),
        PatternKind::Con(name, _, patterns) => b.construct(name, &all(patterns)?),
        PatternKind::Record(name, fields) => {
            let fields = fields.iter().map(|field| {
                Ok(FieldBinding { span: field.span, field: field.field, value: invert(b, &field.value, parameters)? })
            });
            b.expr(ExprKind::Record(name, b.slice(&fields.collect::<Result<Vec<_>, Span>>()?)))
        }
        PatternKind::Literal(literal) => b.expr(ExprKind::Literal(literal)),
        PatternKind::Tuple(patterns) => b.tuple(&all(patterns)?),
        PatternKind::List(patterns) => b.list(&all(patterns)?),
        PatternKind::Error(_) => b.expr(ExprKind::Error),
        _ => return Err(pattern.span),
    };
    Ok(Expr { span: pattern.span, ..built })
}

/// The clauses of a field's selector: `field K { field = x } = x`.
pub(super) fn selector<'a>(b: &Builder<'a>, field: Name, owners: &[Name], span: Span) -> &'a [Clause<'a>] {
    let Variable { pattern, value } = b.local(b.fresh_local(field.text));
    let fields = b.slice(&[FieldBinding { span, field, value: pattern }]);
    let clause = |&owner: &Name| b.clause(&[b.pattern(PatternKind::Record(owner, fields))], value);
    b.slice(&owners.iter().map(clause).collect::<Vec<_>>())
}

/// What an update does for one constructor: `K x _ z -> K x e z`.
pub(super) fn update<'a>(b: &Builder<'a>, owner: Name, labels: &[Name], new: &FxHashMap<Name, Expr<'a>>) -> Clause<'a> {
    let field = |label: &Name| match new.get(label) {
        Some(&value) => Variable { pattern: b.wildcard(), value },
        None => b.local(b.fresh_local(label.text)),
    };
    let (patterns, values): (Vec<_>, Vec<_>) = labels.iter().map(field).map(|it| (it.pattern, it.value)).unzip();
    b.clause(&[b.con_pattern(owner, &patterns)], b.construct(owner, &values))
}
