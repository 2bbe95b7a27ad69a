//! Stock `Show` and `Read`, from one description of how a constructor is written.

use hfc_frontend::syntax::Binding;
use hfc_source::KNOWN;

use super::known::HELPERS;
use super::subject::Subject;
use crate::builder::Builder;
use crate::environment::Constructor;

const APPLICATION: usize = 10;

struct Notation {
    /// The text before each field.
    before: Vec<String>,
    end: String,
    /// It is shown in parentheses where the precedence is higher.
    precedence: usize,
    /// It can be read without them up to this precedence, which for a record is more than `Show` relies on.
    read_precedence: usize,
    field_precedence: usize,
}

impl Notation {
    fn of(constructor: &Constructor) -> Notation {
        let (text, name) = (constructor.name().text, constructor.name().text.prefix_form());
        let plain = |before, precedence: usize| Notation {
            before,
            end: String::new(),
            precedence,
            read_precedence: precedence,
            field_precedence: precedence + 1,
        };
        let opening = |position: usize, first: &str, later: &str| match position {
            0 => format!("{name}{first}"),
            _ => later.to_owned(),
        };
        match constructor.arity() {
            0 => Notation { end: name, ..plain(Vec::new(), 0) },
            _ if constructor.record => {
                let labels = constructor.labels.iter().enumerate();
                let before =
                    labels.map(|(at, label)| format!("{}{} = ", opening(at, " {", ", "), label.text.prefix_form()));
                let plain = plain(before.collect(), APPLICATION);
                Notation { end: "}".into(), read_precedence: APPLICATION + 1, field_precedence: 0, ..plain }
            }
            2 if constructor.infix => {
                let operator = if text.is_operator() { format!(" {text} ") } else { format!(" `{text}` ") };
                plain(vec![String::new(), operator], constructor.fixity.precedence.into())
            }
            arity => plain((0..arity).map(|position| opening(position, " ", " ")).collect(), APPLICATION),
        }
    }
}

/// The method only lists the fields with their text, as data, and the library shows them. A chain of calls would need a
/// thunk for each field that held all the later ones, which is quadratic in a wide record.
pub(super) fn showing<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    if subject.constructors.is_empty() {
        return vec![b.simple_method(HELPERS.shows_prec, |[_, x]| b.case(x, &[]))];
    }
    let method = b.simple_method(HELPERS.shows_prec, |[context, x, rest]| {
        let alternative = |constructor: &Constructor| {
            let (notation, (pattern, values)) = (Notation::of(constructor), b.unpack(constructor, "field"));
            if values.is_empty() {
                return (pattern, b.call(HELPERS.shows_literal, &[b.text(&notation.end), rest]));
            }
            let end = b.construct(HELPERS.end_fields, &[b.text(&notation.end)]);
            let fields = notation.before.iter().zip(values);
            let fields =
                fields.rfold(end, |later, (text, value)| b.construct(HELPERS.field, &[b.text(text), value, later]));
            let (own, inner) = (b.int(notation.precedence), b.int(notation.field_precedence));
            (pattern, b.call(HELPERS.shows_fields, &[context, own, inner, fields, rest]))
        };
        b.case(x, &subject.constructors.iter().map(|constructor| alternative(constructor)).collect::<Vec<_>>())
    });
    vec![method]
}

pub(super) fn reading<'a>(b: &Builder<'a>, subject: &Subject) -> Vec<Binding<'a>> {
    let then_tokens = |parser, text: &str| match text.trim() {
        "" => parser,
        tokens => b.call(HELPERS.then_tokens, &[parser, b.text(tokens)]),
    };
    let parser = |constructor: &Constructor| {
        let (notation, function) = (Notation::of(constructor), b.construct(constructor.name(), &[]));
        let start = match constructor.arity() {
            0 => b.call(KNOWN.pure, &[function]),
            _ => b.call(HELPERS.read_start, &[b.int(notation.read_precedence), function]),
        };
        let then_field = |parser, text: &String| {
            b.call(HELPERS.then_field, &[then_tokens(parser, text), b.int(notation.field_precedence)])
        };
        then_tokens(notation.before.iter().fold(start, then_field), &notation.end)
    };
    let parsers: Vec<_> = subject.constructors.iter().map(|constructor| parser(constructor)).collect();
    vec![
        b.simple_method(HELPERS.read_prec, |[]| b.call(HELPERS.read_constructors, &[b.list(&parsers)])),
        b.simple_method(HELPERS.read_list, |[]| b.call(HELPERS.read_list_default, &[])),
        b.simple_method(HELPERS.read_list_prec, |[]| b.call(HELPERS.read_list_prec_default, &[])),
    ]
}
