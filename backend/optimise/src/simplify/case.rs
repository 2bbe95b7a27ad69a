//! `case`: choosing the alternative for a known value, and what each alternative learns about an unknown one.

use hfc_core::{Alt, Case, Coercion, Expr, Literal, Pattern, Proof, TyBinder, TyVar, Type, Var};
use hfc_source::{KNOWN, Name};

use super::bind::{Constructed, Fact, Open, Tag};
use super::cast::{cast_components, compose};
use super::{Argument, FrameId, Simplifier, Slot, Stack, Step};
use crate::guidance::alternatives_produce;
use crate::lift::cast_field;
use crate::newtypes::unwrap_all;
use crate::occurrence::Occurrence;
use crate::term::{
    TEMPORARY, is_cheap_primitive, is_construction, manifest_arity, pattern_fields, temporary, tuple_components,
};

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

    fn plain(tag: Option<Tag>, fields: Vec<Argument<'a>>) -> Matched<'a> {
        Matched { tag, existentials: Vec::new(), fields: Fields::Given(fields) }
    }

    /// No alternative matches only if the value was known to be impossible here.
    pub fn alternative(&self, case: &Case) -> Option<usize> {
        case.alts.iter().position(|alt| Tag::of(&alt.pattern).is_none_or(|tag| Some(tag) == self.tag))
    }
}

fn is_selecting(stack: &Stack<'_>) -> bool {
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
            Some(&Step::Shared(branches)) => self.branches[branches].passes_whole(),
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
            Fields::Given(given) => {
                return std::mem::replace(&mut given[index as usize], Argument::output(Expr::Tuple(Vec::new())));
            }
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
    fn alternative(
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

    /// A `case` on an output term whose form is not known.
    pub(super) fn scrutinise(&mut self, scrutinee: Expr, case: &'a Case, frame: FrameId, mut stack: Stack<'a>) -> Expr {
        let possible = self.possible_alternatives(&scrutinee, case);
        let ty = self.unwrapped_scrutinee(case, frame).map_or_else(|| self.ty(case.binder.ty, frame), |(_, ty)| ty);
        if let [index] = possible[..]
            && matches!(case.alts[index].pattern, Pattern::Default)
            && tuple_components(ty).is_none()
            && (self.is_evaluated(&scrutinee) || manifest_arity(&scrutinee) > 0 || is_construction(&scrutinee))
        {
            let whole = self.name(scrutinee, case.binder.name, Some(ty));
            return self.alternative(case, index, frame, Matched::plain(None, Vec::new()), Some(whole), stack);
        }
        let binder = Var::fresh(case.binder.name, ty);
        if let [index] = possible[..] {
            let may_run_early = (is_cheap_primitive(&scrutinee) || self.is_evaluated(&scrutinee))
                && (Tag::of(&case.alts[index].pattern).is_none() || self.program.product(ty).is_some());
            let (pattern, matched, whole) = self.assume_match(&scrutinee, binder, case, index, frame);
            self.scopes.push(Open::Case { scrutinee, binder, pattern }, may_run_early);
            return self.alternative(case, index, frame, matched, Some(whole), stack);
        }

        let inner = self.ty(case.ty, frame);
        let diverges: Vec<bool> =
            possible.iter().map(|&it| self.program.plainly_diverges(&case.alts[it].body)).collect();
        let returning = diverges.iter().filter(|&&diverges| !diverges).count();
        if returning > 1
            && matches!(stack.last(), Some(Step::Fold(_)))
            && alternatives_produce(&case.alts, self.program, &mut 40)
        {
            self.copy_fold_into_branches(&mut stack);
        }
        let make = |this: &mut Self, mut stack: Stack<'a>| {
            let result = this.result_type(inner, &stack);
            let mut alts: Vec<Option<Alt>> = possible.iter().map(|_| None).collect();
            // The branches that drop the context go first, so that a single other branch can take it without a copy.
            for wanted in [true, false] {
                for (position, &index) in possible.iter().enumerate().filter(|it| diverges[it.0] == wanted) {
                    alts[position] =
                        Some(this.branch(&scrutinee, binder, case, index, frame, |this, matched, whole| {
                            if wanted {
                                let body = this.alternative(case, index, frame, matched, Some(whole), Vec::new());
                                return this.abandon(body, &stack);
                            }
                            let stack = if returning == 1 { std::mem::take(&mut stack) } else { stack.clone() };
                            this.alternative(case, index, frame, matched, Some(whole), stack)
                        }));
                }
            }
            this.make_case(scrutinee, binder, result, alts.into_iter().flatten().collect())
        };
        if returning > 1 { self.share(stack, inner, make) } else { make(self, stack) }
    }

    /// The alternatives that earlier tests of the scrutinee have not ruled out.
    pub(super) fn possible_alternatives(&self, scrutinee: &Expr, case: &Case) -> Vec<usize> {
        let excluded = self.excluded(scrutinee);
        let is_possible = |alt: &Alt| Tag::of(&alt.pattern).is_none_or(|tag| !excluded.contains(&tag));
        let mut possible: Vec<usize> = (0..case.alts.len()).filter(|&index| is_possible(&case.alts[index])).collect();
        if let [first, .., last] = possible[..]
            && let Alt { pattern: Pattern::Default, body } = &case.alts[last]
        {
            let is_covered = match case.alts[first].pattern {
                Pattern::Con { con, .. } => self.program.siblings(con) == possible.len() - 1 + excluded.len(),
                ref other => matches!(other, Pattern::Tuple(_)),
            };
            if is_covered || matches!(body, Expr::Abort(_)) {
                possible.pop();
            }
        }
        possible
    }

    fn excluded(&self, scrutinee: &Expr) -> &[Tag] {
        match scrutinee {
            Expr::Var(var) if let Some(Fact::Evaluated(excluded)) = self.fact(*var) => excluded,
            _ => &[],
        }
    }

    /// Makes one alternative of an output `case`.
    pub(super) fn branch(
        &mut self,
        scrutinee: &Expr,
        binder: Var,
        case: &Case,
        index: usize,
        frame: FrameId,
        body: impl FnOnce(&mut Self, Matched<'a>, Expr) -> Expr,
    ) -> Alt {
        let mut pattern = Pattern::Default;
        let body = self.enclosed(|this| {
            let (opened, matched, whole) = this.assume_match(scrutinee, binder, case, index, frame);
            pattern = opened;
            let body = this.enclosed(|this| body(this, matched, whole));
            this.complete_pattern(scrutinee, binder, &mut pattern);
            body
        });
        Alt { pattern, body }
    }

    /// Records that the scrutinee matches an alternative. Gives the output pattern, still without a constructor's
    /// fields, with the value and an atom for it.
    fn assume_match(
        &mut self,
        scrutinee: &Expr,
        binder: Var,
        case: &Case,
        index: usize,
        frame: FrameId,
    ) -> (Pattern, Matched<'a>, Expr) {
        let input = &case.alts[index].pattern;
        // A variable that is already evaluated needs no second name, which leaves the `case` free to be merged.
        let binder = match *scrutinee {
            Expr::Var(var) if self.is_evaluated(scrutinee) => {
                self.unused_binders.insert(binder.id);
                var
            }
            _ => binder,
        };
        let mut whole = Expr::variable(binder);
        let (pattern, matched) = match input {
            Pattern::Literal(literal) => {
                whole = Expr::Literal(literal.clone());
                (input.clone(), Matched::plain(Tag::of(input), Vec::new()))
            }
            Pattern::Con { con, existentials, .. } => {
                let mut renamed = Vec::with_capacity(existentials.len());
                for &TyBinder { var, kind } in existentials {
                    let new = TyBinder { var: TyVar::fresh(var.name), kind: self.ty(kind, frame) };
                    self.frame_mut(frame).types.insert(var, new.var.into());
                    self.kinds.insert(new.var, new.kind);
                    renamed.push(new);
                }
                self.assume_constructor(binder, *con, renamed)
            }
            _ if let Some(types) = tuple_components(binder.ty) => {
                let mut vars: Vec<Var> = types.iter().copied().map(temporary).collect();
                pattern_fields(input).for_each(|(index, var)| vars[index as usize].name = var.name);
                let atoms: Vec<Expr> = vars.iter().copied().map(Expr::variable).collect();
                whole = Expr::Tuple(atoms.clone());
                (Pattern::Tuple(vars), Matched::plain(None, atoms.into_iter().map(Argument::output).collect()))
            }
            _ if case.alts.len() == 1
                && let Some(con) = self.program.product(binder.ty) =>
            {
                self.assume_constructor(binder, con.name, Vec::new())
            }
            _ => {
                let earlier = self.excluded(scrutinee);
                let tested =
                    case.alts.iter().filter_map(|alt| Tag::of(&alt.pattern)).filter(|it| !earlier.contains(it));
                // Long chains of tests would otherwise cost quadratic time.
                let excluded = tested.chain(earlier.iter().cloned()).take(16).collect();
                self.scopes.assume(binder, Fact::Evaluated(excluded));
                (Pattern::Default, Matched::plain(None, Vec::new()))
            }
        };
        match scrutinee {
            Expr::Var(var) if matches!(whole, Expr::Var(same) if same == *var) => {}
            Expr::Var(var) => self.scopes.assume(*var, Fact::Alias(whole.clone())),
            // A pattern that is still being completed must keep its fact.
            Expr::Cast(inner, _) if self.is_evaluated(inner) => {}
            Expr::Cast(inner, coercion) if let Expr::Var(var) = **inner => {
                let (from, to) = self.program.sides(coercion);
                let back = self.program.prove(to, from).unwrap_or_else(|| coercion.clone().sym());
                self.scopes.assume(var, Fact::Alias(whole.clone().cast(back)));
            }
            _ if tuple_components(binder.ty).is_some() => {}
            _ => {
                self.remember(scrutinee, binder);
                if matches!(whole, Expr::Literal(_)) {
                    self.scopes.assume(binder, Fact::Alias(whole.clone()));
                }
            }
        }
        (pattern, matched, whole)
    }

    fn assume_constructor(&mut self, binder: Var, con: Name, existentials: Vec<TyBinder>) -> (Pattern, Matched<'a>) {
        let types: Vec<Type> = existentials.iter().map(|binder| binder.var.into()).collect();
        let known = Constructed { con, existentials: types.clone(), fields: Vec::new() };
        self.scopes.assume(binder, Fact::Constructed(known));
        (Pattern::Con { con, existentials, fields: Vec::new() }, Matched::constructor(con, types, Fields::Of(binder)))
    }

    /// Makes a pattern bind the fields that its body asked for.
    pub(super) fn complete_pattern(&self, scrutinee: &Expr, binder: Var, pattern: &mut Pattern) {
        let Pattern::Con { fields, .. } = pattern else { return };
        let owner = match *scrutinee {
            Expr::Var(var) if self.fact(binder).is_none() => var,
            _ => binder,
        };
        if let Some(Fact::Constructed(known)) = self.fact(owner) {
            let variable = |atom: &Expr| match atom {
                Expr::Var(var) => *var,
                Expr::Coercion(coercion) if let Proof::Var(var) = coercion.proof() => *var,
                _ => unreachable!("the fields of a pattern are variables"),
            };
            *fields = known.fields.iter().map(|(index, atom)| (*index, variable(atom))).collect();
        }
    }
}
