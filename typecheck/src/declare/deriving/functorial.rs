//! Stock `Functor`, `Foldable` and `Traversable`, by recursion on where the last parameter occurs in each field.

use hfc_frontend::syntax::{Binding, Expr, Pattern};
use hfc_source::{KNOWN, Name};

use super::known::HELPERS;
use super::occurrence::{self, Occurrence};
use super::subject::Subject;
use crate::builder::Builder;

/// A value of a data type or a tuple, taken apart.
struct Product<'a, 'o> {
    constructor: Name,
    fields: Vec<(&'o Occurrence, Expr<'a>)>,
}

impl<'a, 'o> Product<'a, 'o> {
    fn alternative(
        b: &Builder<'a>,
        constructor: Name,
        occurrences: &'o [Occurrence],
        body: impl FnOnce(Product<'a, 'o>) -> Expr<'a>,
    ) -> (Pattern<'a>, Expr<'a>) {
        let (patterns, values) = b.variables("field", occurrences.len());
        let product = Product { constructor, fields: occurrences.iter().zip(values).collect() };
        (b.con_pattern(constructor, &patterns), body(product))
    }

    /// The fields that hold the parameter.
    fn holders(&self) -> impl DoubleEndedIterator<Item = (&'o Occurrence, Expr<'a>)> {
        self.fields.iter().copied().filter(|(occurrence, _)| !occurrence.is_absent())
    }
}

type Body<'a, 'b> = &'b dyn Fn(Product<'a, '_>) -> Expr<'a>;

fn case_of_subject<'a>(b: &Builder<'a>, subject: &Subject, x: Expr<'a>, body: Body<'a, '_>) -> Expr<'a> {
    let alternatives = subject.constructors.iter().map(|constructor| {
        Product::alternative(b, constructor.name(), &occurrence::in_fields(constructor).unwrap_or_default(), body)
    });
    b.case(x, &alternatives.collect::<Vec<_>>())
}

fn case_of_tuple<'a>(b: &Builder<'a>, components: &[Occurrence], x: Expr<'a>, body: Body<'a, '_>) -> Expr<'a> {
    b.case(x, &[Product::alternative(b, KNOWN.tuple(components.len()), components, body)])
}

/// Makes the code of methods that are given a function `f` for the elements.
struct Walker<'a, 'b> {
    b: &'b Builder<'a>,
    f: Expr<'a>,
}

impl<'a> Walker<'a, '_> {
    /// The function to hand to a container's method: `f` itself, or a lambda that goes further in.
    fn for_elements(&self, inner: &Occurrence, walk: fn(&Self, &Occurrence, Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        if let Occurrence::Itself = inner { self.f } else { self.b.function(|element| walk(self, inner, element)) }
    }

    fn map(&self, occurrence: &Occurrence, x: Expr<'a>) -> Expr<'a> {
        let b = self.b;
        match occurrence {
            Occurrence::Absent => x,
            Occurrence::Itself => b.apply(self.f, &[x]),
            Occurrence::Tuple(components) => case_of_tuple(b, components, x, &|tuple| self.map_product(tuple)),
            Occurrence::Function(argument, result) => {
                b.function(|given| self.map(result, b.apply(x, &[self.map(argument, given)])))
            }
            Occurrence::Inside(_, inner) => b.call(KNOWN.fmap, &[self.for_elements(inner, Self::map), x]),
        }
    }

    fn map_product(&self, product: Product<'a, '_>) -> Expr<'a> {
        let fields: Vec<_> = product.fields.iter().map(|&(occurrence, x)| self.map(occurrence, x)).collect();
        self.b.construct(product.constructor, &fields)
    }

    fn fold_right(&self, occurrence: &Occurrence, x: Expr<'a>, rest: Expr<'a>) -> Expr<'a> {
        let b = self.b;
        match occurrence {
            Occurrence::Absent | Occurrence::Function(..) => rest,
            Occurrence::Itself => b.apply(self.f, &[x, rest]),
            Occurrence::Tuple(components) => case_of_tuple(b, components, x, &|it| self.fold_product_right(it, rest)),
            Occurrence::Inside(_, inner) => {
                let step = match **inner {
                    Occurrence::Itself => self.f,
                    _ => b.function(|element| b.function(|later| self.fold_right(inner, element, later))),
                };
                b.call(HELPERS.foldr, &[step, rest, x])
            }
        }
    }

    fn fold_product_right(&self, product: Product<'a, '_>, end: Expr<'a>) -> Expr<'a> {
        product.holders().rfold(end, |rest, (occurrence, x)| self.fold_right(occurrence, x, rest))
    }

    fn fold_map(&self, occurrence: &Occurrence, x: Expr<'a>) -> Expr<'a> {
        let b = self.b;
        match occurrence {
            Occurrence::Absent | Occurrence::Function(..) => b.call(HELPERS.mempty, &[]),
            Occurrence::Itself => b.apply(self.f, &[x]),
            Occurrence::Tuple(components) => case_of_tuple(b, components, x, &|tuple| self.fold_map_product(tuple)),
            Occurrence::Inside(_, inner) => b.call(HELPERS.fold_map, &[self.for_elements(inner, Self::fold_map), x]),
        }
    }

    fn fold_map_product(&self, product: Product<'a, '_>) -> Expr<'a> {
        let parts = product.holders().map(|(occurrence, x)| self.fold_map(occurrence, x)).collect();
        self.b.chain(HELPERS.combine, parts, self.b.call(HELPERS.mempty, &[]))
    }

    fn traverse(&self, occurrence: &Occurrence, x: Expr<'a>) -> Expr<'a> {
        let b = self.b;
        match occurrence {
            Occurrence::Absent | Occurrence::Function(..) => b.call(KNOWN.pure, &[x]),
            Occurrence::Itself => b.apply(self.f, &[x]),
            Occurrence::Tuple(components) => case_of_tuple(b, components, x, &|tuple| self.traverse_product(tuple)),
            Occurrence::Inside(_, inner) => b.call(HELPERS.traverse, &[self.for_elements(inner, Self::traverse), x]),
        }
    }

    fn traverse_product(&self, product: Product<'a, '_>) -> Expr<'a> {
        let b = self.b;
        let actions: Vec<_> = product.holders().map(|(occurrence, x)| self.traverse(occurrence, x)).collect();
        let (parameters, results) = b.variables("new", actions.len());
        let mut results = results.into_iter();
        let field = |&(occurrence, old): &(&Occurrence, _)| {
            if occurrence.is_absent() { old } else { results.next().unwrap_or(old) }
        };
        let rebuilt = b.construct(product.constructor, &product.fields.iter().map(field).collect::<Vec<_>>());
        match actions[..] {
            [] => b.call(KNOWN.pure, &[rebuilt]),
            [only] => b.call(KNOWN.fmap, &[b.lambda(&parameters, rebuilt), only]),
            [first, second, ref later @ ..] => {
                let start = b.call(HELPERS.lift_a2, &[b.lambda(&parameters, rebuilt), first, second]);
                later.iter().fold(start, |function, &action| b.call(KNOWN.apply, &[function, action]))
            }
        }
    }
}

fn is_empty<'a>(b: &Builder<'a>, occurrence: &Occurrence, x: Expr<'a>) -> Expr<'a> {
    match occurrence {
        Occurrence::Absent | Occurrence::Function(..) => b.boolean(true),
        Occurrence::Itself => b.boolean(false),
        Occurrence::Tuple(components) => case_of_tuple(b, components, x, &|tuple| is_product_empty(b, tuple)),
        Occurrence::Inside(_, inner) if matches!(**inner, Occurrence::Itself) => b.call(HELPERS.null, &[x]),
        Occurrence::Inside(_, inner) => b.call(HELPERS.all, &[b.function(|element| is_empty(b, inner, element)), x]),
    }
}

/// An element in any field settles it, so `null` ends even on a structure that is infinite to the left.
fn is_product_empty<'a>(b: &Builder<'a>, product: Product<'a, '_>) -> Expr<'a> {
    if product.holders().any(|(occurrence, _)| matches!(occurrence, Occurrence::Itself)) {
        return b.boolean(false);
    }
    b.all(product.holders().map(|(occurrence, x)| is_empty(b, occurrence, x)))
}

pub(super) fn functor<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    vec![b.simple_method(KNOWN.fmap, |[f, x]| case_of_subject(b, subject, x, &|it| Walker { b, f }.map_product(it)))]
}

pub(super) fn foldable<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    if subject.phantom {
        return vec![b.simple_method(HELPERS.fold_map, |[_, _]| b.call(HELPERS.mempty, &[]))];
    }
    vec![
        b.simple_method(HELPERS.foldr, |[f, end, x]| {
            case_of_subject(b, subject, x, &|product| Walker { b, f }.fold_product_right(product, end))
        }),
        b.simple_method(HELPERS.fold_map, |[f, x]| {
            case_of_subject(b, subject, x, &|product| Walker { b, f }.fold_map_product(product))
        }),
        b.simple_method(HELPERS.null, |[x]| case_of_subject(b, subject, x, &|product| is_product_empty(b, product))),
    ]
}

pub(super) fn traversable<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    vec![b.simple_method(HELPERS.traverse, |[f, x]| {
        // There is nothing to visit, so the value is not looked at.
        if subject.phantom {
            return b.call(KNOWN.pure, &[b.call(KNOWN.coerce, &[x])]);
        }
        case_of_subject(b, subject, x, &|product| Walker { b, f }.traverse_product(product))
    })]
}
