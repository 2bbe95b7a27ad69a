//! Fixity resolution (section 10.6 of the Report), by Dijkstra's shunting yard.

use std::cmp::Ordering;
use std::fmt;

use hfc_source::{Span, Symbol};
use smallvec::SmallVec;

use crate::report::{Code, Reporter};
use crate::syntax::{Associativity, Fixity};

pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };
const COMPARISON: Fixity = Fixity { associativity: Associativity::None, precedence: 4 };

#[derive(Clone, Copy)]
pub struct Operator {
    pub span: Span,
    /// `None` for negation.
    pub text: Option<Symbol>,
    /// `None` if the operator is not in scope, so that nothing conflicts with it.
    pub fixity: Option<Fixity>,
}

impl Operator {
    pub fn negation(span: Span) -> Operator {
        Operator { span, text: None, fixity: Some(NEGATION) }
    }

    /// Checks that `inner`, the outermost operator of the operand on the given `side`, needs no parentheses.
    pub fn check_operand(&self, inner: &Operator, side: Associativity, operand: Span, reporter: &mut Reporter) -> bool {
        let winner = if side == Associativity::Left { winner(inner, self) } else { winner(self, inner) };
        let fits = winner == side || inner.fixity.and(self.fixity).is_none();
        if !fits {
            reporter.error(
                Code::Fixity,
                operand,
                format!("this needs parentheses: {inner} binds no more tightly than {self}"),
            );
        }
        fits
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fixity { associativity, precedence } = self.fixity.unwrap_or(DEFAULT);
        let keyword = match associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        match self.text {
            Some(text) => write!(f, "`{text}` ({keyword} {precedence})"),
            None => write!(f, "negation ({keyword} {precedence})"),
        }
    }
}

/// Which of two adjacent operators takes the operand between them: `Left`, `Right`, or `None` if they conflict.
fn winner(left: &Operator, right: &Operator) -> Associativity {
    let (Some(left), Some(right)) = (left.fixity, right.fixity) else { return Associativity::Right };
    match left.precedence.cmp(&right.precedence) {
        Ordering::Greater => Associativity::Left,
        Ordering::Less => Associativity::Right,
        Ordering::Equal if left.associativity == right.associativity => left.associativity,
        Ordering::Equal => Associativity::None,
    }
}

/// Groups operands of type `T` and operators that carry an `O`, fed from left to right.
pub struct Yard<T, O, F> {
    /// Each with its extent, which unlike its own span includes its parentheses.
    operands: SmallVec<[(T, Span); 4]>,
    operators: SmallVec<[(Operator, O); 4]>,
    /// Applies an operator to its operands, given the span of the whole. Negation has no left operand.
    apply: F,
    conflict: Option<(Operator, Operator)>,
}

impl<T, O, F: FnMut(Option<T>, O, T, Span) -> T> Yard<T, O, F> {
    pub fn new(apply: F) -> Self {
        Yard { operands: SmallVec::new(), operators: SmallVec::new(), apply, conflict: None }
    }

    pub fn operand(&mut self, operand: T, extent: Span) {
        self.operands.push((operand, extent));
    }

    pub fn operator(&mut self, operator: Operator, payload: O) {
        while let Some(&(top, _)) = self.operators.last() {
            match winner(&top, &operator) {
                Associativity::Right => break,
                Associativity::Left if operator.text.is_some() => self.reduce(),
                _ => {
                    self.conflict.get_or_insert((top, operator));
                    break;
                }
            }
        }
        self.operators.push((operator, payload));
    }

    fn reduce(&mut self) {
        if let (Some((operator, payload)), Some((right, end))) = (self.operators.pop(), self.operands.pop()) {
            let (left, start) = operator.text.and_then(|_| self.operands.pop()).unzip();
            let span = start.unwrap_or(operator.span).to(end);
            self.operands.push(((self.apply)(left, payload, right, span), span));
        }
    }

    /// The operator that will be applied last.
    pub fn outermost(&self) -> Option<Operator> {
        self.operators.first().map(|&(operator, _)| operator)
    }

    /// The whole. After a conflict, which is reported, it is grouped arbitrarily.
    pub fn finish(mut self, reporter: &mut Reporter) -> Result<T, T> {
        while !self.operators.is_empty() {
            self.reduce();
        }
        let (whole, _) = self.operands.pop().expect("the parser puts an operand after every operator");
        let Some((left, right)) = self.conflict else { return Ok(whole) };
        let mut error =
            Code::Fixity.at(left.span.to(right.span), format!("{right} cannot follow {left} without parentheses"));
        if right.text.is_none() {
            error = error.note("put a negative operand in parentheses, as in `x * (-1)`");
        } else if right.fixity == Some(COMPARISON) {
            error = error.note("comparisons do not chain: write `a < b && b < c`");
        }
        reporter.push(error);
        Err(whole)
    }
}
