//! Stock `Eq` and `Ord`. There is a clause for each constructor with fields, and one that compares the constructors'
//! positions for every other pair.

use hfc_frontend::syntax::{Binding, Expr};
use hfc_source::{KNOWN, Name};

use super::known::HELPERS;
use super::subject::Subject;
use crate::builder::Builder;

/// With more constructors than this, some with fields, `<` is left to `compare`. GHC's bound decides, because the two
/// differ on fields that are not a number.
const MOST_FOR_DIRECT_ORDER: usize = 6;

type Pair<'a> = [Expr<'a>; 2];

fn pairwise<'a>(
    b: &Builder<'a>,
    subject: &Subject,
    method: Name,
    by_fields: impl Fn(Vec<Pair<'a>>) -> Expr<'a>,
    by_constructors: Name,
) -> Binding<'a> {
    let mut clauses = Vec::new();
    for constructor in subject.constructors.iter().filter(|constructor| constructor.arity() > 0) {
        let ((left, xs), (right, ys)) = (b.unpack(constructor, "x"), b.unpack(constructor, "y"));
        clauses.push(b.clause(&[left, right], by_fields(xs.into_iter().zip(ys).map(Pair::from).collect())));
    }
    if subject.constructors.is_empty() {
        clauses.push(b.clause(&[b.wildcard(); 2], by_fields(Vec::new())));
    } else if subject.constructors.len() > 1 || clauses.is_empty() {
        let (patterns, values) = b.variables("z", 2);
        clauses.push(b.clause(&patterns, b.call(by_constructors, &values)));
    }
    b.method(method, &clauses)
}

pub(super) fn equality<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    let all_equal = |pairs: Vec<Pair<'a>>| b.all(pairs.iter().map(|pair| b.call(KNOWN.equal, pair)));
    vec![pairwise(b, subject, KNOWN.equal, all_equal, HELPERS.same_constructor)]
}

/// Compares all but the last pair, giving `less` or `greater` at the first that differs; then applies `last`.
fn lexicographic<'a>(
    b: &Builder<'a>,
    pairs: &[Pair<'a>],
    last: Name,
    [less, equal, greater]: [Expr<'a>; 3],
) -> Expr<'a> {
    let Some((final_pair, earlier)) = pairs.split_last() else { return equal };
    let [lt, eq, gt] = [KNOWN.lt, KNOWN.eq_con, KNOWN.gt].map(|ordering| b.con_pattern(ordering, &[]));
    let step = |rest, pair: &Pair<'a>| b.case(b.call(KNOWN.compare, pair), &[(lt, less), (eq, rest), (gt, greater)]);
    earlier.iter().rfold(b.call(last, final_pair), step)
}

pub(super) fn ordering<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    let orderings = [KNOWN.lt, KNOWN.eq_con, KNOWN.gt].map(|ordering| b.construct(ordering, &[]));
    let compare = |pairs: Vec<Pair<'a>>| lexicographic(b, &pairs, KNOWN.compare, orderings);
    let mut methods = vec![pairwise(b, subject, KNOWN.compare, compare, HELPERS.compare_constructors)];
    if subject.constructors.len() <= MOST_FOR_DIRECT_ORDER || subject.is_enumeration() {
        let less =
            |pairs: Vec<Pair<'a>>| lexicographic(b, &pairs, KNOWN.less, [true, false, false].map(|it| b.boolean(it)));
        let not_less = |pair: Pair<'a>| b.call(HELPERS.not, &[b.call(KNOWN.less, &pair)]);
        methods.extend([
            pairwise(b, subject, KNOWN.less, less, HELPERS.earlier_constructor),
            b.simple_method(HELPERS.greater, |[x, y]| b.call(KNOWN.less, &[y, x])),
            b.simple_method(HELPERS.less_or_equal, |[x, y]| not_less([y, x])),
            b.simple_method(KNOWN.greater_or_equal, not_less),
        ]);
    }
    methods
}
