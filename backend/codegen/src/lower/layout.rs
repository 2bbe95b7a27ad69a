//! What is left of types at run time: representations, and the places of constructors' fields.

use hfc_core::{Arg, Binder, DataCon, Expr, Head, Scope, Shape, Type, Var};
use hfc_source::KNOWN;
use smallvec::SmallVec;

use crate::ir::Rep;

pub type Reps = SmallVec<[Rep; 4]>;

/// Type variables are lifted, so the type need not be instantiated.
pub fn reps(ty: Type) -> Reps {
    let one = |rep| Reps::from_slice(&[rep]);
    match ty.shape() {
        Shape::Forall(_, _, body) => reps(body),
        Shape::Con(Head::Tuple, components) => components.iter().flat_map(|&component| reps(component)).collect(),
        Shape::Con(Head::Equality(_), _) => Reps::new(),
        Shape::Con(Head::Data(name), _) if name.module == KNOWN.int_prim.module => match name {
            _ if name == KNOWN.state_prim => Reps::new(),
            _ if name == KNOWN.double_prim => one(Rep::Double),
            _ if name == KNOWN.float_prim => one(Rep::Float),
            _ if [KNOWN.int_prim, KNOWN.char_prim, KNOWN.addr_prim].contains(&name) => one(Rep::Word),
            _ => one(Rep::Pointer),
        },
        _ => one(Rep::Pointer),
    }
}

/// The number of argument places that the parameters take. One without a representation still takes a place.
pub fn arity(parameters: &[Var]) -> u32 {
    parameters.iter().map(|parameter| reps(parameter.ty).len().max(1) as u32).sum()
}

/// The result of a function of this type after so many value arguments, unless that depends on type arguments.
pub fn result_type(mut ty: Type, mut count: usize) -> Option<Type> {
    while count > 0 {
        ty = match ty.shape() {
            Shape::Forall(_, _, body) => body,
            _ => {
                count -= 1;
                ty.as_function()?.1
            }
        };
    }
    Some(ty)
}

pub type Arguments<'a> = SmallVec<[&'a Expr; 4]>;

/// The erased head of a term and its value arguments.
pub fn spine(expr: &Expr) -> (&Expr, Arguments<'_>) {
    let (mut head, mut arguments) = (expr.erased(), Arguments::new());
    while let Expr::App(function, args) = head {
        arguments.extend(args.iter().rev().filter_map(Arg::as_value));
        head = function.erased();
    }
    arguments.reverse();
    (head, arguments)
}

pub type Parameters = SmallVec<[Var; 4]>;

/// The value parameters of all the leading lambdas, and the erased body.
pub fn lambdas(expr: &Expr) -> (Parameters, &Expr) {
    let (mut parameters, mut body) = (Parameters::new(), expr.erased());
    while let Expr::Lambda(binders, inner) = body {
        parameters.extend(binders.iter().filter_map(Binder::as_value));
        body = inner.erased();
    }
    (parameters, body)
}

/// The representations of a term, if it is unlifted.
pub fn unlifted_reps(expr: &Expr, scope: &dyn Scope) -> Option<Reps> {
    let (head, arguments) = spine(expr);
    let head_type = match head {
        Expr::Con(_) => return None,
        Expr::Global(_) | Expr::Lambda(..) if arguments.is_empty() => return None,
        Expr::Coercion(_) => return Some(Reps::new()),
        Expr::Let(_, body) | Expr::LetRec(_, body) if arguments.is_empty() => return unlifted_reps(body, scope),
        _ => head.ty(scope),
    };
    // A cast in the spine changes no representation, so the type under it will do if it has enough arrows.
    let ty = result_type(head_type, arguments.len()).unwrap_or_else(|| expr.erased().ty(scope));
    ty.is_unlifted().then(|| reps(ty))
}

pub struct Layout {
    pub number: u32,
    /// How many constructors its type has.
    pub family: u32,
    pub fields: Vec<FieldLayout>,
    pub words: usize,
    pub pointers: usize,
}

pub struct FieldLayout {
    pub passing: Passing,
    pub reps: Reps,
    /// The word of the object that holds each representation, not counting the header.
    pub places: SmallVec<[usize; 1]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Lazy,
    Strict,
    Unlifted,
}

impl Layout {
    pub fn new(con: &DataCon, family: usize) -> Layout {
        let all: Vec<Reps> = con.fields.iter().map(|field| reps(field.ty)).collect();
        let pointers = all.iter().flatten().filter(|&&rep| rep == Rep::Pointer).count();
        let (mut next_pointer, mut words) = (0, pointers);
        let mut place = |&rep: &Rep| {
            let next = if rep == Rep::Pointer { &mut next_pointer } else { &mut words };
            *next += 1;
            *next - 1
        };
        let fields = con.fields.iter().zip(all).map(|(field, reps)| FieldLayout {
            passing: match field.strict {
                _ if field.ty.is_unlifted() => Passing::Unlifted,
                true => Passing::Strict,
                false => Passing::Lazy,
            },
            places: reps.iter().map(&mut place).collect(),
            reps,
        });
        Layout { number: con.tag, family: family as u32, fields: fields.collect(), words, pointers }
    }
}
