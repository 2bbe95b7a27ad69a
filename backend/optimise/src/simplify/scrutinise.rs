//! A `case` on a value whose form is not known: which alternatives are possible, and what each of them learns.

use hfc_core::{Alt, Case, Expr, Pattern, Proof, TyBinder, Type, Var};
use hfc_source::Name;

use super::case::{Fields, Matched};
use super::scopes::{Constructed, Fact, Open, Tag};
use super::{Argument, FrameId, Simplifier, Stack, Step};
use crate::build::temporary;
use crate::producers::all_produce;
use crate::term::{is_cheap_primitive, is_construction, manifest_arity, pattern_fields, tuple_components};

/// How many failed tests are remembered for a variable. A long chain of them would otherwise cost quadratic time.
const MOST_EXCLUDED: usize = 16;

/// An input `case`, with the scrutinee and the binder that it has in the output.
#[derive(Clone, Copy)]
pub(super) struct Test<'a, 's> {
    pub case: &'a Case,
    pub frame: FrameId,
    pub scrutinee: &'s Expr,
    pub binder: Var,
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn scrutinise(&mut self, scrutinee: Expr, case: &'a Case, frame: FrameId, stack: Stack<'a>) -> Expr {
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
        let [index] = possible[..] else { return self.fork(scrutinee, binder, case, frame, &possible, stack) };
        let may_run_early = (is_cheap_primitive(&scrutinee) || self.is_evaluated(&scrutinee))
            && (Tag::of(&case.alts[index].pattern).is_none() || self.program.product(ty).is_some());
        let (pattern, matched, whole) = self.assume_match(Test { case, frame, scrutinee: &scrutinee, binder }, index);
        let open = Open::Case { scrutinee, binder, pattern };
        if may_run_early {
            self.scopes.push(open)
        } else {
            self.scopes.push_pinned(open)
        }
        self.alternative(case, index, frame, matched, Some(whole), stack)
    }

    /// Makes a `case` of the possible alternatives, and puts the context in those that return.
    fn fork(
        &mut self,
        scrutinee: Expr,
        binder: Var,
        case: &'a Case,
        frame: FrameId,
        possible: &[usize],
        mut stack: Stack<'a>,
    ) -> Expr {
        let inner = self.ty(case.ty, frame);
        let (failing, returning): (Vec<usize>, Vec<usize>) =
            possible.iter().partition(|&&index| self.program.plainly_diverges(&case.alts[index].body));
        let copies_context = returning.len() > 1;
        if copies_context && matches!(stack.last(), Some(Step::Fold(_))) && all_produce(&case.alts, self.program) {
            self.copy_fold_into_branches(&mut stack);
        }
        let make = |this: &mut Self, mut stack: Stack<'a>| {
            let (result, test) = (this.result_type(inner, &stack), Test { case, frame, scrutinee: &scrutinee, binder });
            let mut alts = Vec::with_capacity(possible.len());
            // The branches that drop the context go first, so that a single other branch can take it without a copy.
            for index in failing {
                let alt = this.branch(test, index, |this, matched, whole| {
                    let body = this.alternative(case, index, frame, matched, Some(whole), Vec::new());
                    this.abandon(body, &stack)
                });
                alts.push((index, alt));
            }
            for index in returning {
                let stack = if copies_context { stack.clone() } else { std::mem::take(&mut stack) };
                let body =
                    |this: &mut Self, matched, whole| this.alternative(case, index, frame, matched, Some(whole), stack);
                alts.push((index, this.branch(test, index, body)));
            }
            alts.sort_by_key(|&(index, _)| index);
            this.make_case(scrutinee, binder, result, alts.into_iter().map(|(_, alt)| alt).collect())
        };
        if copies_context { self.share(stack, inner, make) } else { make(self, stack) }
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
        test: Test<'a, '_>,
        index: usize,
        body: impl FnOnce(&mut Self, Matched<'a>, Expr) -> Expr,
    ) -> Alt {
        let mut pattern = Pattern::Default;
        let body = self.enclosed(|this| {
            let (opened, matched, whole) = this.assume_match(test, index);
            pattern = opened;
            let body = this.enclosed(|this| body(this, matched, whole));
            this.complete_pattern(test.scrutinee, test.binder, &mut pattern);
            body
        });
        Alt { pattern, body }
    }

    /// Records that the scrutinee matches an alternative. Gives the output pattern, still without a constructor's
    /// fields, with the value and an atom for it.
    fn assume_match(&mut self, test: Test<'a, '_>, index: usize) -> (Pattern, Matched<'a>, Expr) {
        let Test { case, frame, scrutinee, binder } = test;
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
                let renamed = existentials.iter().map(|&binder| self.fresh_type(binder, frame)).collect();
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
                let excluded = tested.chain(earlier.iter().cloned()).take(MOST_EXCLUDED).collect();
                self.scopes.assume(binder, Fact::Evaluated(excluded));
                (Pattern::Default, Matched::plain(None, Vec::new()))
            }
        };
        self.assume_value(scrutinee, binder, &whole);
        (pattern, matched, whole)
    }

    /// Records that the scrutinee has been evaluated, and that `whole` is an atom for the result.
    fn assume_value(&mut self, scrutinee: &Expr, binder: Var, whole: &Expr) {
        match scrutinee {
            Expr::Var(var) if matches!(whole, Expr::Var(same) if same == var) => {}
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
