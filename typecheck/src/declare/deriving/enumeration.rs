//! Stock `Enum`, `Bounded` and `Ix`. The subject is an enumeration or, for the last two, has one constructor.

use hfc_frontend::syntax::{Binding, Expr};
use hfc_source::KNOWN;

use super::known::HELPERS;
use super::subject::Subject;
use crate::builder::Builder;
use crate::environment::Constructor;

/// The constructor at a position.
fn from_index<'a>(b: &Builder<'a>, subject: &Subject, index: Expr<'a>) -> Expr<'a> {
    let constructors = subject.constructors.iter().enumerate();
    let mut cases: Vec<_> = constructors.map(|(at, it)| (b.int_pattern(at), b.construct(it.name(), &[]))).collect();
    let arguments = [b.text(subject.name.text.as_str()), b.int(cases.len() - 1), index];
    cases.push((b.wildcard(), b.call(HELPERS.to_enum_error, &arguments)));
    b.case(index, &cases)
}

pub(super) fn enumeration<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    let (name, last) = (b.text(subject.name.text.as_str()), b.int(subject.constructors.len() - 1));
    vec![
        b.simple_method(HELPERS.from_enum, |[x]| b.call(HELPERS.constructor_index, &[x])),
        b.simple_method(HELPERS.to_enum, |[index]| from_index(b, subject, index)),
        b.simple_method(HELPERS.succ, |[x]| b.call(HELPERS.derived_succ, &[name, last, x])),
        b.simple_method(HELPERS.pred, |[x]| b.call(HELPERS.derived_pred, &[name, last, x])),
        b.simple_method(KNOWN.enum_from, |[x]| b.call(HELPERS.derived_enum_from, &[last, x])),
        b.simple_method(KNOWN.enum_from_then, |[x, y]| b.call(HELPERS.derived_enum_from_then, &[last, x, y])),
    ]
}

pub(super) fn bounds<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    let bound = |(method, position): (_, usize)| {
        let constructor = &subject.constructors[position];
        b.simple_method(method, |[]| b.construct(constructor.name(), &vec![b.call(method, &[]); constructor.arity()]))
    };
    [(HELPERS.min_bound, 0), (HELPERS.max_bound, subject.constructors.len() - 1)].map(bound).to_vec()
}

pub(super) fn indexing<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    if subject.constructors[0].arity() > 0 {
        return product_indexing(b, &subject.constructors[0]);
    }
    let at_index = b.function(|index| from_index(b, subject, index));
    vec![
        b.simple_method(HELPERS.range, |[bounds]| b.call(HELPERS.enumeration_range, &[at_index, bounds])),
        b.simple_method(HELPERS.unsafe_index, |[bounds, x]| b.call(HELPERS.enumeration_index, &[bounds, x])),
        b.simple_method(HELPERS.in_range, |[bounds, x]| b.call(HELPERS.enumeration_in_range, &[bounds, x])),
    ]
}

/// The last field varies fastest.
fn product_indexing<'a>(b: &Builder<'a>, constructor: &Constructor) -> Vec<Binding<'a>> {
    // A pattern for the pair of bounds, and a pair of bounds for each field.
    let bounds = || {
        let ((lower, lows), (upper, highs)) = (b.unpack(constructor, "low"), b.unpack(constructor, "high"));
        (b.tuple_pattern(&[lower, upper]), lows.into_iter().zip(highs).map(|(low, high)| b.tuple(&[low, high])))
    };
    let of_bounds_and_value = |method, body: &dyn Fn(Vec<[Expr<'a>; 2]>) -> Expr<'a>| {
        let ((pair, bounds), (value, fields)) = (bounds(), b.unpack(constructor, "x"));
        b.method(method, &[b.clause(&[pair, value], body(bounds.zip(fields).map(Into::into).collect()))])
    };

    let ((pair, field_bounds), (patterns, fields)) = (bounds(), b.variables("x", constructor.arity()));
    let generators: Vec<_> = patterns
        .into_iter()
        .zip(field_bounds)
        .map(|(field, bounds)| b.bind(field, b.call(HELPERS.range, &[bounds])))
        .collect();
    let range = b.comprehension(b.construct(constructor.name(), &fields), &generators);
    vec![
        b.method(HELPERS.range, &[b.clause(&[pair], range)]),
        of_bounds_and_value(HELPERS.unsafe_index, &|fields| {
            fields.into_iter().fold(b.int(0), |outer, [bounds, x]| b.call(HELPERS.next_index, &[outer, bounds, x]))
        }),
        of_bounds_and_value(HELPERS.in_range, &|fields| b.all(fields.iter().map(|it| b.call(HELPERS.in_range, it)))),
    ]
}
