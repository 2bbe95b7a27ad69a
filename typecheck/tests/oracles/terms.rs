//! Random terms of the lambda calculus with recursive `let`.

use std::fmt;

pub enum Term {
    /// Variables are numbered by the depth of their binder.
    Var(usize),
    Con(&'static str),
    App(Box<Term>, Box<Term>),
    Lambda(usize, Box<Term>),
    /// The variable scopes over both terms.
    Let(usize, Box<Term>, Box<Term>),
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Var(var) => write!(f, "x{var}"),
            Term::Con(name) => write!(f, "{name}"),
            Term::App(function, argument) => write!(f, "({function} {argument})"),
            Term::Lambda(var, body) => write!(f, "(\\x{var} -> {body})"),
            Term::Let(var, value, body) => write!(f, "(let {{ x{var} = {value} }} in {body})"),
        }
    }
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn term(&mut self, depth: usize, bound: usize) -> Term {
        let choice = if depth == 0 { 0 } else { self.below(10) };
        let mut inner = |bound| Box::new(self.term(depth.saturating_sub(1), bound));
        match choice {
            1..=3 => Term::App(inner(bound), inner(bound)),
            4 => Term::App(Box::new(Term::App(Box::new(Term::Con("P")), inner(bound))), inner(bound)),
            5..=7 => Term::Lambda(bound, inner(bound + 1)),
            8..=9 => Term::Let(bound, inner(bound + 1), inner(bound + 1)),
            _ if bound > 0 && self.below(4) > 0 => Term::Var(self.below(bound)),
            _ => Term::Con(["T", "N", "C", "P"][self.below(4)]),
        }
    }
}
