//! Case of known constructor: choosing the alternative for a value whose form is known, and binding its fields.

use hfc_core::{Alt, Case, Coercion, Expr, Literal, Pattern, Type, Var};
use hfc_source::{KNOWN, Name};

use super::cast::{cast_components, compose};
use super::scopes::{Fact, Tag};
use super::{Argument, FrameId, Simplifier, Slot, Stack, Step};
use crate::build::TEMPORARY;
use crate::lift::cast_field;
use crate::newtypes::unwrap_all;
use crate::occurrence::Occurrence;
use crate::term::pattern_fields;

/// A value whose outermost form is known.
pub(super) struct Matched<'a> {
    /// There is none for an unboxed tuple, or for a value that only matches a default.
    pub tag: Option<Tag>,
    pub existentials: Vec<Type>,
    pub fields: Fields<'a>,
}

pub(super) enum Fields<'a> {
    Given(Vec<Argument<'a>>),
    /// Those that the fact about this variable holds.
    Of(Var),
}

impl<'a> Matched<'a> {
    pub fn constructor(con: Name, existentials: Vec<Type>, fields: Fields<'a>) -> Matched<'a> {
        Matched { tag: Some(Tag::Con(con)), existentials, fields }
    }

    pub fn plain(tag: Option<Tag>, fields: Vec<Argument<'a>>) -> Matched<'a> {
        Matched { tag, existentials: Vec::new(), fields: Fields::Given(fields) }
    }

    /// No alternative matches only if the value was known to be impossible here.
    pub fn alternative(&self, case: &Case) -> Option<usize> {
        case.alts.iter().position(|alt| Tag::of(&alt.pattern).is_none_or(|tag| Some(tag) == self.tag))
    }
}

pub(super) fn is_selecting(stack: &Stack<'_>) -> bool {
    matches!(stack.last(), Some(Step::Select(..) | Step::Shared(_)))
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn literal(&mut self, literal: Literal, stack: Stack<'a>) -> Expr {
        let whole = Expr::Literal(literal.clone());
        if !is_selecting(&stack) {
            return self.rebuild(whole, stack);
        }
        self.select(Matched::plain(Some(Tag::Literal(literal)), Vec::new()), Some(whole), stack)
    }

    pub(super) fn tuple(&mut self, mut components: Vec<Argument<'a>>, mut stack: Stack<'a>) -> Expr {
        if let Some(Step::Cast(cast)) = stack.pop_if(|step| matches!(step, Step::Cast(_))) {
            cast_components(&mut components, &cast);
        }
        if is_selecting(&stack) {
            return self.select(Matched::plain(None, components), None, stack);
        }
        let tuple = Expr::Tuple(components.into_iter().map(|component| self.delay(component)).collect());
        self.rebuild(tuple, stack)
    }

    pub(super) fn construct(&mut self, con: Name, mut stack: Stack<'a>) -> Expr {
        let mut start = stack.iter().rposition(|step| !step.is_argument()).map_or(0, |index| index + 1);
        if self.cast_fields(con, &mut stack, start).is_some() {
            start -= 1;
        }
        let needs_whole = match start.checked_sub(1).map(|index| &stack[index]) {
            Some(&Step::Select(case, frame)) => self.occurrence(case.binder, frame) != Occurrence::Dead,
            Some(&Step::Shared(branches)) => self.branches[branches.0].passes_whole(),
            Some(Step::Fold(_)) if con == KNOWN.nil || con == KNOWN.cons => return self.fold_literal(con, stack),
            _ => return self.rebuild(Expr::Con(con), stack),
        };
        let steps = stack.split_off(start);
        let universals = self.program.constructor(con).universals.len();
        let types = steps.iter().rev().filter_map(|step| if let Step::Type(ty) = step { Some(*ty) } else { None });
        let existentials = types.skip(universals).collect();
        if needs_whole {
            let value = self.rebuild(Expr::Con(con), steps);
            let whole = self.name(value, *TEMPORARY, None);
            let fields = if let Expr::Var(var) = whole { Fields::Of(var) } else { Fields::Given(Vec::new()) };
            return self.select(Matched::constructor(con, existentials, fields), Some(whole), stack);
        }
        let fields = steps.into_iter().rev().filter_map(|it| if let Step::Value(it) = it { Some(it) } else { None });
        self.select(Matched::constructor(con, existentials, Fields::Given(fields.collect())), None, stack)
    }

    /// If a cast lies between a constructor, whose arguments begin at `start`, and a `case` that only wants its fields,
    /// casts those instead.
    fn cast_fields(&self, con: Name, stack: &mut Stack<'a>, start: usize) -> Option<()> {
        let [.., Step::Select(case, frame), Step::Cast(cast)] = &stack[..start] else { return None };
        let (con, from, to) = (self.program.constructor(con), cast.from.as_data()?, cast.to.as_data()?);
        let is_plain = from.0 == to.0 && con.existentials.is_empty();
        (is_plain && self.occurrence(case.binder, *frame) == Occurrence::Dead).then_some(())?;
        let alt = Matched::constructor(con.name, Vec::new(), Fields::Given(Vec::new())).alternative(case)?;
        let whole = self.proof(cast);
        let lift = |(index, _): (u32, Var)| {
            Some((index, cast_field(&con, index as usize, &whole, [from.1, to.1], self.program)?))
        };
        let proofs: Vec<_> = pattern_fields(&case.alts[alt].pattern).map(lift).collect::<Option<_>>()?;
        for (index, proof) in proofs {
            if let Step::Value(field) = &mut stack[start + con.fields.len() - 1 - index as usize] {
                field.cast = compose(field.cast.take(), self.output_cast(proof));
            }
        }
        stack.remove(start - 1);
        Some(())
    }

    /// Case of known constructor. `whole` is an atom for the value, if the `case` needs one.
    pub(super) fn select(&mut self, matched: Matched<'a>, whole: Option<Expr>, mut stack: Stack<'a>) -> Expr {
        self.progressed = true;
        match stack.pop() {
            Some(Step::Select(case, frame)) => match matched.alternative(case) {
                Some(index) => self.alternative(case, index, frame, matched, whole, stack),
                None => Expr::Abort(self.result_type(self.ty(case.ty, frame), &stack)),
            },
            Some(Step::Shared(branches)) => self.jump_to_branch(branches, matched, whole),
            _ => unreachable!("the value is being scrutinised"),
        }
    }

    pub(super) fn field(
        &mut self,
        fields: &mut Fields<'a>,
        index: u32,
        new: impl FnOnce(&Self) -> Var,
    ) -> Argument<'a> {
        let owner = match fields {
            Fields::Given(given) => return given[index as usize].take(),
            Fields::Of(owner) => *owner,
        };
        let Some(Fact::Constructed(known)) = self.fact(owner) else { unreachable!("its constructor is known") };
        let position = match known.fields.binary_search_by_key(&index, |(index, _)| *index) {
            Ok(position) => return Argument::output(known.fields[position].1.clone()),
            Err(position) => position,
        };
        let var = new(self);
        if self.program.constructor(known.con).fields[index as usize].strict {
            self.scopes.define(var, Fact::Evaluated(Vec::new()));
        }
        self.owners.insert(var.id, owner);
        if let Some(Fact::Constructed(known)) = self.scopes.fact_mut(owner) {
            known.fields.insert(position, (index, Expr::variable(var)));
        }
        Argument::output(Expr::variable(var))
    }

    /// Binds what an alternative's pattern binds, and goes on with its body.
    pub(super) fn alternative(
        &mut self,
        case: &'a Case,
        index: usize,
        frame: FrameId,
        mut matched: Matched<'a>,
        mut whole: Option<Expr>,
        stack: Stack<'a>,
    ) -> Expr {
        let alt = &case.alts[index];
        if whole.is_none()
            && self.occurrence(case.binder, frame) != Occurrence::Dead
            && let Fields::Given(components) = &mut matched.fields
        {
            let atoms: Vec<Expr> = components.drain(..).map(|component| self.atom(component)).collect();
            components.extend(atoms.iter().cloned().map(Argument::output));
            whole = Some(Expr::Tuple(atoms));
        }
        if let Some(whole) = whole {
            self.bind_whole(case, frame, whole);
        }
        if let Pattern::Con { existentials, .. } = &alt.pattern {
            for (binder, &ty) in existentials.iter().zip(&matched.existentials) {
                self.frame_mut(frame).types.insert(binder.var, ty);
            }
        }
        for (index, var) in pattern_fields(&alt.pattern) {
            let field = self.field(&mut matched.fields, index, |it| Var::fresh(var.name, it.ty(var.ty, frame)));
            self.bind(var, frame, self.occurrence(var, frame), field);
        }
        self.expr(&alt.body, frame, stack)
    }

    /// A `case` that only evaluates a newtype evaluates what is inside instead, and so learns its constructor.
    pub(super) fn unwrapped_scrutinee(&self, case: &Case, frame: FrameId) -> Option<(Coercion, Type)> {
        let [Alt { pattern: Pattern::Default, .. }] = case.alts[..] else { return None };
        let ty = self.ty(case.binder.ty, frame);
        Some(unwrap_all(self.program, ty)).filter(|&(_, inner)| inner != ty && inner.as_function().is_none())
    }

    pub(super) fn bind_whole(&mut self, case: &Case, frame: FrameId, whole: Expr) {
        let whole = match self.unwrapped_scrutinee(case, frame) {
            Some((proof, _)) => whole.cast(proof.sym()),
            None => whole,
        };
        self.set_slot(case.binder, frame, Slot::Atom(whole));
    }
}
