//! Casts in the context. They are merged, pushed through arguments and cancelled by their types alone; a proof is made
//! only for one that reaches the output (see [`crate::newtypes`]).

use std::rc::Rc;

use hfc_core::{Coercion, Expr, Proof, Shape, Type, Var};

use super::{Argument, FrameId, Simplifier, Slot, Stack, Step};
use crate::term::tuple_components;

pub(super) type Cast<'a> = Rc<Conversion<'a>>;

/// Its two types differ.
pub(super) struct Conversion<'a> {
    pub from: Type,
    pub to: Type,
    /// For when the types alone are not enough: under a GADT match, or with type families.
    evidence: Evidence<'a>,
}

enum Evidence<'a> {
    Input(&'a Coercion, FrameId),
    Output(Coercion),
    Then(Cast<'a>, Cast<'a>),
    Sym(Cast<'a>),
    Nth(u32, Cast<'a>),
    Instantiate(Cast<'a>, Type),
}

fn convert<'a>(from: Type, to: Type, evidence: impl FnOnce() -> Evidence<'a>) -> Option<Cast<'a>> {
    (from != to).then(|| Rc::new(Conversion { from, to, evidence: evidence() }))
}

pub(super) fn compose<'a>(first: Option<Cast<'a>>, second: Option<Cast<'a>>) -> Option<Cast<'a>> {
    match (first, second) {
        (Some(first), Some(second)) => convert(first.from, second.to, || Evidence::Then(first, second)),
        (first, second) => first.or(second),
    }
}

/// Casts the components of an unboxed tuple in place of the whole.
pub(super) fn cast_components<'a>(components: &mut [Argument<'a>], cast: &Cast<'a>) {
    let sides = [cast.from, cast.to].map(|side| tuple_components(side).expect("a cast keeps the representation"));
    for (index, component) in components.iter_mut().enumerate() {
        let part = convert(sides[0][index], sides[1][index], || Evidence::Nth(index as u32, cast.clone()));
        component.cast = compose(component.cast.take(), part);
    }
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn input_cast(&self, coercion: &'a Coercion, frame: FrameId) -> Option<Cast<'a>> {
        let (from, to) = self.program.sides(coercion);
        convert(self.ty(from, frame), self.ty(to, frame), || Evidence::Input(coercion, frame))
    }

    pub(super) fn output_cast(&self, coercion: Coercion) -> Option<Cast<'a>> {
        let (from, to) = self.program.sides(&coercion);
        convert(from, to, || Evidence::Output(coercion))
    }

    /// Adds a cast to the context, below as many arguments as its types allow.
    pub(super) fn push_cast(&self, mut cast: Option<Cast<'a>>, stack: &mut Stack<'a>) {
        if cast.is_some()
            && let Some(Step::Cast(outer)) = stack.pop_if(|step| matches!(step, Step::Cast(_)))
        {
            cast = compose(cast, Some(outer));
        }
        let Some(cast) = cast else { return };
        if let Some(Step::Fold(fold)) = stack.last_mut()
            && self.fold_under_cast(fold, cast.from)
        {
            return;
        }
        let result = match (stack.last_mut(), cast.from.as_function(), cast.to.as_function()) {
            (Some(Step::Value(argument)), Some((inner, from)), Some((outer, to)))
                if inner == outer || inner.as_equality().is_none() =>
            {
                let forward = convert(inner, outer, || Evidence::Nth(0, cast.clone()));
                let backward = forward.and_then(|forward| convert(outer, inner, || Evidence::Sym(forward)));
                argument.cast = compose(argument.cast.take(), backward);
                convert(from, to, || Evidence::Nth(1, cast))
            }
            (Some(&mut Step::Type(ty)), ..)
                if let (Shape::Forall(_, j, from), Shape::Forall(_, k, to)) = (cast.from.shape(), cast.to.shape())
                    && j == k =>
            {
                convert(from.open(&[ty]), to.open(&[ty]), || Evidence::Instantiate(cast, ty))
            }
            _ => return stack.push(Step::Cast(cast)),
        };
        let argument = stack.pop();
        self.push_cast(result, stack);
        stack.extend(argument);
    }

    pub(super) fn proof(&self, cast: &Cast<'a>) -> Coercion {
        if let Some(proof) = self.program.prove(cast.from, cast.to) {
            return proof;
        }
        let proof = match &cast.evidence {
            Evidence::Input(coercion, frame) => self.coercion(coercion, *frame),
            Evidence::Output(coercion) => coercion.clone(),
            Evidence::Then(first, second) => self.proof(first).then(self.proof(second)),
            Evidence::Sym(inner) => self.proof(inner).sym(),
            Evidence::Nth(index, inner) => nth(*index, &self.proof(inner)),
            Evidence::Instantiate(inner, ty) => Coercion::new(Proof::Instantiate(self.proof(inner), *ty)),
        };
        self.program.remember_sides(&proof, cast.from, cast.to);
        proof
    }

    pub(super) fn coercion(&self, coercion: &Coercion, frame: FrameId) -> Coercion {
        let lookup = |var: Var| match self.frame(frame).slots.get(&var.id)? {
            Slot::Atom(Expr::Coercion(proof)) => Some(proof.clone()),
            Slot::Atom(Expr::Var(var)) => Some(Coercion::var(*var)),
            _ => unreachable!("a coercion variable stands for a coercion"),
        };
        coercion.rewrite(|ty| self.ty(ty, frame), lookup)
    }
}

/// A part of a representational coercion between functions or tuples.
fn nth(index: u32, whole: &Coercion) -> Coercion {
    match whole.proof() {
        Proof::Con(_, _, arguments) => arguments[index as usize].clone(),
        Proof::Sym(inner) => nth(index, inner).sym(),
        Proof::Sub(inner) => nth(index, inner).representational(),
        _ => Coercion::new(Proof::Nth(index, whole.clone())),
    }
}
