//! Literals, in expressions and in patterns.

use dashu_int::IBig;
use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::Literal;
use hfc_source::{Diagnostic, KNOWN, Span};

use super::{Generator, temporary};
use crate::constraint::Reason;
use crate::term::{Number, Numeral, Pattern, Term};
use crate::types::{named, string};

/// Beyond this, the `Rational` that a literal stands for would take more memory than a program could mean it to.
const LARGEST_EXPONENT: u64 = 100_000;

fn integer(digits: &str) -> Numeral {
    Numeral::Integer(digits.parse().unwrap_or(IBig::ZERO))
}

fn primitive(literal: Literal<'_>) -> Option<hfc_core::Literal> {
    Some(match literal {
        Literal::PrimInt(value) => hfc_core::Literal::Int(value),
        Literal::PrimChar(value) => hfc_core::Literal::Char(value),
        Literal::PrimDouble(value) => hfc_core::Literal::Double(value.to_bits()),
        Literal::PrimFloat(value) => hfc_core::Literal::Float(value.to_bits()),
        Literal::PrimString(text) => hfc_core::Literal::text(text.iter().copied()),
        _ => return None,
    })
}

impl Generator<'_, '_> {
    pub(super) fn literal(&mut self, literal: Literal<'_>, expected: Type, span: Span) -> Term {
        let (term, ty) = match literal {
            Literal::Integer(_) | Literal::Fraction { .. } => {
                let value = self.numeral(literal, expected, span);
                return self.number(value, expected, span);
            }
            Literal::Char(value) => (
                Term::Con(KNOWN.char_con).apply_values([Term::Literal(hfc_core::Literal::Char(value))]),
                named(KNOWN.char),
            ),
            Literal::String(text) if self.cx.has(Extension::OverloadedStrings) => {
                let from_string = self.method(KNOWN.from_string, expected, span, Reason::Literal);
                return from_string.apply_values([Term::string(text.iter().copied())]);
            }
            Literal::String(text) => (Term::string(text.iter().copied()), string()),
            _ => primitive(literal)
                .map_or((Term::Error, expected), |literal| (Term::Literal(literal.clone()), literal.ty())),
        };
        term.convert(self.expect(ty, expected, span))
    }

    fn numeral(&mut self, literal: Literal<'_>, ty: Type, span: Span) -> Numeral {
        match literal {
            Literal::Fraction { digits, exponent } => {
                let floating = [KNOWN.double, KNOWN.float].map(named).contains(&self.resolve(ty));
                if exponent.unsigned_abs() > LARGEST_EXPONENT && !floating {
                    let what = format!("an overloaded literal with an exponent beyond {LARGEST_EXPONENT}");
                    self.cx.report(Diagnostic::unsupported(span, what));
                }
                Numeral::Fraction(digits.parse().unwrap_or(IBig::ZERO), exponent)
            }
            Literal::Integer(digits) => integer(digits),
            _ => Numeral::Integer(IBig::ZERO),
        }
    }

    fn number(&mut self, value: Numeral, ty: Type, span: Span) -> Term {
        let (class, integral) = match value {
            Numeral::Integer(_) => (KNOWN.num, &[KNOWN.int, KNOWN.integer, KNOWN.word][..]),
            Numeral::Fraction(..) => (KNOWN.fractional, &[][..]),
        };
        let head = self.resolve(ty).as_data().map(|(name, _)| name);
        let direct = head.is_some_and(|name| integral.contains(&name) || name == KNOWN.double || name == KNOWN.float);
        // The modules that come before the class use literals only at the primitive types.
        let overloaded = !direct && self.cx.environment.class(class).is_some();
        let dictionary = overloaded.then(|| self.want(Type::data(class, &[ty]), span, Reason::Literal));
        Term::Number(Box::new(Number { value, ty, dictionary }))
    }

    pub(super) fn literal_pattern(&mut self, literal: Literal<'_>, expected: Type, span: Span) -> Pattern {
        let character = |this: &Self, value| {
            let point = Pattern::Primitive(hfc_core::Literal::Char(value));
            Pattern::known(&this.cx.environment, KNOWN.char_con, &[], vec![point])
        };
        let (pattern, ty) = match literal {
            Literal::Integer(_) | Literal::Fraction { .. } => {
                let value = self.numeral(literal, expected, span);
                let machine = [KNOWN.int, KNOWN.word].map(named).contains(&self.resolve(expected));
                let switches =
                    matches!(value, Numeral::Integer(_)) && (machine || self.cx.environment.class(KNOWN.num).is_none());
                let test = (!switches).then(|| {
                    let number = self.pattern_number(value.clone(), expected, span);
                    Box::new(self.equal_to(number, expected, span))
                });
                return Pattern::Number(value, expected, test);
            }
            Literal::Char(value) => (character(self, value), named(KNOWN.char)),
            Literal::String(text) if text.len() <= 1 && !self.cx.has(Extension::OverloadedStrings) => {
                let elements = text.iter().map(|&value| character(self, value)).collect();
                (Pattern::list(&self.cx.environment, named(KNOWN.char), elements), string())
            }
            Literal::String(_) => {
                let ty = if self.cx.has(Extension::OverloadedStrings) { expected } else { string() };
                let text = self.literal(literal, ty, span);
                let test = self.equal_to(text, ty, span);
                (Pattern::View(Box::new(test), named(KNOWN.bool), Box::new(Pattern::truth(&self.cx.environment))), ty)
            }
            _ => match primitive(literal) {
                Some(literal @ (hfc_core::Literal::Int(_) | hfc_core::Literal::Char(_))) => {
                    (Pattern::Primitive(literal.clone()), literal.ty())
                }
                _ => {
                    self.cx.report(Diagnostic::unsupported(span, "this primitive literal in a pattern"));
                    return Pattern::Wildcard;
                }
            },
        };
        pattern.convert(self.expect_pattern(ty, expected, span), ty)
    }

    /// The pattern `-1` stands for `negate (fromInteger 1)`, which an instance need not make `fromInteger (-1)`.
    fn pattern_number(&mut self, value: Numeral, ty: Type, span: Span) -> Term {
        let magnitude = match &value {
            _ if self.cx.has(Extension::NegativeLiterals) => None,
            Numeral::Integer(digits) => (*digits < IBig::ZERO).then(|| Numeral::Integer(-digits)),
            Numeral::Fraction(digits, exponent) => {
                (*digits < IBig::ZERO).then(|| Numeral::Fraction(-digits, *exponent))
            }
        };
        match magnitude {
            Some(magnitude) => {
                self.method(KNOWN.negate, ty, span, Reason::Literal).apply_values([self.number(magnitude, ty, span)])
            }
            None => self.number(value, ty, span),
        }
    }

    /// `\x -> x == value`
    fn equal_to(&mut self, value: Term, ty: Type, span: Span) -> Term {
        let scrutinee = temporary(ty);
        let equal = self.method(KNOWN.equal, ty, span, Reason::Syntax("a literal pattern"));
        Term::lambda(&[], &[scrutinee], equal.apply_values([Term::Var(scrutinee), value]))
    }

    /// `n + k` views its scrutinee as `if x >= k then Just (x - k) else Nothing`.
    pub(super) fn successor_pattern(&mut self, variable: Pattern, digits: &str, ty: Type, span: Span) -> Pattern {
        let reason = Reason::Syntax("an n+k pattern");
        self.want(Type::data(KNOWN.integral, &[ty]), span, reason);
        let (scrutinee, maybe) = (temporary(ty), Type::data(KNOWN.maybe, &[ty]));
        let [test, difference] = [KNOWN.greater_or_equal, KNOWN.minus].map(|operator| {
            let operands = [Term::Var(scrutinee), self.number(integer(digits), ty, span)];
            self.method(operator, ty, span, reason).apply_values(operands)
        });
        let just = Term::Con(KNOWN.just).apply_types(&[ty]).apply_values([difference]);
        let nothing = Term::Con(KNOWN.nothing).apply_types(&[ty]);
        let view = Term::conditional(&self.cx.environment, test, just, nothing, maybe);
        let inner = Pattern::known(&self.cx.environment, KNOWN.just, &[ty], vec![variable]);
        Pattern::View(Box::new(Term::lambda(&[], &[scrutinee], view)), maybe, Box::new(inner))
    }
}
