//! Values and environments.

use std::cell::Cell;

use hfc_core::{Binder, Expr, JoinPoint, Literal, Var};
use hfc_source::Name;

use crate::Ending;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Int(i64),
    Char(u32),
    Double(f64),
    Float(f32),
    /// A string literal without its final zero, and an offset into it.
    Addr(&'a [u8], i64),
    /// A position in the machine's table of big integers.
    Big(usize),
    Token,
    Evidence,
    Tuple(&'a [Value<'a>]),
    Variable(&'a Cell<Value<'a>>),
    Array(&'a [Cell<Value<'a>>]),
    Bytes(&'a [Cell<u8>]),
    /// A constructor with some or all of its fields.
    Con(&'a Constructor<'a>, &'a [Value<'a>]),
    /// The binders that it still awaits, of which at least one is a value.
    Function(&'a [Binder], &'a Expr, Environment<'a>),
    Label(&'a JoinPoint, Environment<'a>),
    Thunk(&'a Cell<Thunk<'a>>),
}

pub struct Constructor<'a> {
    pub name: Name,
    pub tycon: Name,
    pub tag: u32,
    /// Whether each field is strict.
    pub strict: &'a [bool],
}

#[derive(Clone, Copy)]
pub enum Thunk<'a> {
    Suspended(&'a Expr, Environment<'a>),
    Running,
    Done(Value<'a>),
}

pub type Environment<'a> = Option<&'a Frame<'a>>;

pub struct Frame<'a> {
    pub var: Var,
    /// It changes only to tie a recursive group.
    pub value: Cell<Value<'a>>,
    pub outer: Environment<'a>,
}

pub enum Stop<'a> {
    Thrown(Value<'a>),
    End(Ending),
}

pub type Step<'a, T = Value<'a>> = Result<T, Stop<'a>>;

pub fn wrong<'a>(what: impl Into<String>) -> Stop<'a> {
    Stop::End(Ending::Wrong(what.into()))
}

impl From<bool> for Value<'_> {
    fn from(truth: bool) -> Self {
        Value::Int(truth.into())
    }
}

impl<'a> From<&'a Literal> for Value<'a> {
    fn from(literal: &'a Literal) -> Self {
        match *literal {
            Literal::Int(value) => Value::Int(value),
            Literal::Char(point) => Value::Char(point),
            Literal::Double(bits) => Value::Double(f64::from_bits(bits)),
            Literal::Float(bits) => Value::Float(f32::from_bits(bits)),
            Literal::Bytes(ref bytes) => Value::Addr(bytes, 0),
        }
    }
}
