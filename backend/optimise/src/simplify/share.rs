//! Case of case.
//!
//! A context that several branches lead to must not be copied into each. Its arguments are named, and its innermost
//! `case` becomes a set of [`Branches`]. A branch that ends in a known constructor jumps straight to the alternative
//! for it. The alternatives are simplified afterwards, and only those that were jumped to.

use hfc_core::{Arg, Binder, Case, Expr, JoinPoint, Pattern, Type, Var};

use super::case::Matched;
use super::join::joined;
use super::scopes::{Fact, Tag};
use super::scrutinise::Test;
use super::{Argument, FrameId, Simplifier, Slot, Source, Stack, Step, applied_type};
use crate::build::{LABEL, TEMPORARY, match_one, temporary};
use crate::occurrence::Occurrence;
use crate::term::{is_atom, pattern_fields, tuple_components};
use crate::unpack::BoxType;

/// A position in `Simplifier::branches`.
#[derive(Clone, Copy)]
pub(super) struct BranchesId(pub usize);

pub(super) struct Branches<'a> {
    case: &'a Case,
    frame: FrameId,
    /// The output types of the scrutinee and of the whole context.
    scrutinee: Type,
    pub result: Type,
    passing: Passing,
    /// For each alternative that has been jumped to.
    labels: Vec<Option<Var>>,
    /// The join point that tests an unknown value, so that a wide `case` is written out once.
    dispatcher: Option<Var>,
}

/// What a jump to an alternative passes, besides the types that its pattern binds.
enum Passing {
    /// The fields that the pattern binds.
    Fields,
    /// Those, and the value itself.
    Whole,
    /// All the components of an unboxed tuple.
    Components(&'static [Type]),
    /// The contents of a box. The alternative makes the box again if it needs one.
    Contents(BoxType),
}

impl Branches<'_> {
    pub fn passes_whole(&self) -> bool {
        matches!(self.passing, Passing::Whole)
    }
}

impl<'a> Simplifier<'a, '_> {
    /// Gives `make` a context that means the same as `stack` and is cheap to copy. `inner` is the type that it takes.
    pub(super) fn share(
        &mut self,
        mut stack: Stack<'a>,
        inner: Type,
        make: impl FnOnce(&mut Self, Stack<'a>) -> Expr,
    ) -> Expr {
        if let Some(fold) = self.copied_fold(&stack) {
            let inside = stack.split_off(fold + 1);
            let list = self.enclosed(|this| this.share_all(inside, inner, make));
            return self.rebuild(list, stack);
        }
        self.share_all(stack, inner, make)
    }

    /// The position of a fold that more than one branch would reach. Each would get a loop of its own, so the fold
    /// stays outside.
    fn copied_fold(&self, stack: &Stack<'a>) -> Option<usize> {
        let fold = stack.iter().rposition(|step| matches!(step, Step::Fold(fold) if !fold.is_copyable))?;
        let mut cases =
            stack[fold..].iter().filter_map(|it| if let Step::Select(case, _) = it { Some(case) } else { None });
        let merges =
            |case: &Case| case.alts.iter().filter(|alt| !self.program.plainly_diverges(&alt.body)).count() <= 1;
        (!cases.any(|case| merges(case))).then_some(fold)
    }

    fn share_all(
        &mut self,
        mut stack: Stack<'a>,
        mut inner: Type,
        make: impl FnOnce(&mut Self, Stack<'a>) -> Expr,
    ) -> Expr {
        let mut start = stack.len();
        while let Some(step) = stack[..start].last_mut() {
            match step {
                Step::Value(Argument { source: Source::Output(atom), .. }) if is_atom(atom) => {}
                Step::Value(argument) => {
                    let value = self.delay(argument.take());
                    let ty = inner.as_function().map(|(parameter, _)| parameter);
                    *argument = Argument::output(self.name(value, *TEMPORARY, ty));
                }
                Step::Type(_) | Step::Cast(_) | Step::Fold(_) => {}
                Step::Select(..) | Step::Shared(_) | Step::Unreached(_) => break,
            }
            inner = match step {
                Step::Cast(cast) => cast.to,
                Step::Fold(fold) => fold.result,
                _ => applied_type(inner, step),
            };
            start -= 1;
        }
        match stack[..start].last() {
            Some(&Step::Select(case, frame)) => {
                let mut copyable = stack.split_off(start - 1);
                let id = self.new_branches(case, frame, inner, &stack);
                copyable[0] = Step::Shared(id);
                let body = self.enclosed(|this| make(this, copyable));
                self.finish_branches(id, body, stack)
            }
            _ => make(self, stack),
        }
    }

    fn new_branches(&mut self, case: &'a Case, frame: FrameId, scrutinee: Type, rest: &Stack<'a>) -> BranchesId {
        let passing = match tuple_components(scrutinee) {
            Some(components) => Passing::Components(components),
            None if self.occurrence(case.binder, frame) == Occurrence::Dead => Passing::Fields,
            None => BoxType::of(self.program, scrutinee).map_or(Passing::Whole, Passing::Contents),
        };
        let result = self.result_type(self.ty(case.ty, frame), rest);
        let labels = vec![None; case.alts.len()];
        self.branches.push(Branches { case, frame, scrutinee, result, passing, labels, dispatcher: None });
        BranchesId(self.branches.len() - 1)
    }

    pub(super) fn jump_to_branch(&mut self, id: BranchesId, matched: Matched<'a>, whole: Option<Expr>) -> Expr {
        match matched.alternative(self.branches[id.0].case) {
            Some(index) => self.jump_to_alternative(id, index, matched, whole),
            None => Expr::Abort(self.branches[id.0].result),
        }
    }

    fn jump_to_alternative(
        &mut self,
        id: BranchesId,
        index: usize,
        mut matched: Matched<'a>,
        whole: Option<Expr>,
    ) -> Expr {
        let branches = &mut self.branches[id.0];
        let (pattern, result, scrutinee) = (&branches.case.alts[index].pattern, branches.result, branches.scrutinee);
        let label = *branches.labels[index].get_or_insert_with(|| Var::fresh(*LABEL, result));
        let wanted: Vec<u32> = match branches.passing {
            Passing::Fields | Passing::Whole => pattern_fields(pattern).map(|(index, _)| index).collect(),
            Passing::Components(components) => (0..components.len() as u32).collect(),
            Passing::Contents(_) => vec![0],
        };
        let whole = whole.filter(|_| branches.passes_whole());
        let mut args = Vec::new();
        if matches!(pattern, Pattern::Con { .. }) {
            args.extend(matched.existentials.iter().copied().map(Arg::Type));
        }
        for index in wanted {
            let field = self.field(&mut matched.fields, index, |this| {
                let Some(Tag::Con(con)) = matched.tag else { unreachable!("only constructors wait") };
                let universals = scrutinee.as_data().map_or(&[][..], |(_, arguments)| arguments);
                temporary(this.program.constructor(con).field_type(index as usize, universals, &matched.existentials))
            });
            args.push(Arg::Value(self.delay(field)));
        }
        args.extend(whole.map(Arg::Value));
        Expr::Jump(label, args)
    }

    /// Leads an output term whose form is not known into the branches.
    pub(super) fn dispatch(&mut self, scrutinee: Expr, id: BranchesId) -> Expr {
        let branches = &mut self.branches[id.0];
        if branches.case.alts.len() <= 2 {
            return self.test(scrutinee, id);
        }
        let (binder, result) = (temporary(branches.scrutinee), branches.result);
        let label = *branches.dispatcher.get_or_insert_with(|| Var::fresh(*LABEL, result));
        match_one(scrutinee, binder, Pattern::Default, result, Expr::Jump(label, vec![Arg::Value(Expr::Var(binder))]))
    }

    /// A copy of the `case` whose alternatives are jumps.
    fn test(&mut self, scrutinee: Expr, id: BranchesId) -> Expr {
        let Branches { case, frame, result, scrutinee: ty, .. } = self.branches[id.0];
        let binder = Var::fresh(case.binder.name, ty);
        let possible = self.possible_alternatives(&scrutinee, case);
        let alternative = |index: usize| {
            self.branch(Test { case, frame, scrutinee: &scrutinee, binder }, index, |this, matched, whole| {
                this.jump_to_alternative(id, index, matched, Some(whole))
            })
        };
        let alts = possible.into_iter().map(alternative).collect();
        self.make_case(scrutinee, binder, result, alts)
    }

    /// Binds the join points that `body` jumps to. `rest` is the context of the alternatives.
    fn finish_branches(&mut self, id: BranchesId, mut body: Expr, rest: Stack<'a>) -> Expr {
        let Branches { case, frame, scrutinee, dispatcher, result, .. } = self.branches[id.0];
        if let Some(label) = dispatcher {
            let value = temporary(scrutinee);
            let point =
                JoinPoint { label, parameters: vec![Binder::Value(value)], body: self.test(Expr::Var(value), id) };
            body = joined(vec![point], body);
        }
        let labels = self.branches[id.0].labels.iter().enumerate();
        let reached: Vec<(usize, Var)> = labels.filter_map(|(index, label)| Some((index, (*label)?))).collect();
        self.progressed = true;
        let (failing, returning): (Vec<_>, Vec<_>) =
            reached.into_iter().partition(|&(index, _)| self.program.plainly_diverges(&case.alts[index].body));
        let point = |this: &mut Self, (index, label): (usize, Var), rest: Stack<'a>| {
            let mut parameters = Vec::new();
            let body = this.enclosed(|this| {
                parameters = this.receive(id, index);
                this.expr(&case.alts[index].body, frame, rest)
            });
            JoinPoint { label, parameters, body }
        };
        let points = failing.into_iter().map(|it| point(self, it, vec![Step::Unreached(result)])).collect();
        let body = joined(points, body);
        match returning[..] {
            [] => body,
            [only] => joined(vec![point(self, only, rest)], body),
            _ => self.share(rest, self.ty(case.ty, frame), |this, rest| {
                joined(returning.iter().map(|&it| point(this, it, rest.clone())).collect(), body)
            }),
        }
    }

    /// Makes the parameters of an alternative's join point, and binds its variables to them.
    fn receive(&mut self, id: BranchesId, index: usize) -> Vec<Binder> {
        let Branches { case, frame, scrutinee, .. } = self.branches[id.0];
        let pattern = &case.alts[index].pattern;
        let mut parameters = Vec::new();
        if let Pattern::Con { existentials, .. } = pattern {
            for &binder in existentials {
                // Copies of the pattern have already given it other names.
                self.frame_mut(frame).types.insert(binder.var, binder.var.into());
                parameters.push(Binder::Type(self.rename_type(binder, frame)));
            }
        }
        let (parts, whole): (Vec<Var>, _) = match &self.branches[id.0].passing {
            Passing::Components(types) => {
                let parts: Vec<Var> = types.iter().copied().map(temporary).collect();
                let whole = Expr::Tuple(parts.iter().copied().map(Expr::variable).collect());
                (parts, whole)
            }
            Passing::Contents(unboxed) => {
                let contents = temporary(unboxed.contents);
                (vec![contents], unboxed.around(contents))
            }
            Passing::Fields | Passing::Whole => {
                self.receive_fields(id, pattern, &mut parameters);
                return parameters;
            }
        };
        for (index, var) in pattern_fields(pattern) {
            self.set_slot(var, frame, Slot::Atom(Expr::variable(parts[index as usize])));
        }
        let whole = self.name(whole, case.binder.name, Some(scrutinee));
        self.bind_whole(case, frame, whole);
        parameters.extend(parts.into_iter().map(Binder::Value));
        parameters
    }

    /// Adds a parameter for each field that the pattern binds, and for the value if that is passed too.
    fn receive_fields(&mut self, id: BranchesId, pattern: &Pattern, parameters: &mut Vec<Binder>) {
        let Branches { case, frame, scrutinee, .. } = self.branches[id.0];
        for (index, var) in pattern_fields(pattern) {
            let field = self.rename(var, frame);
            if let Pattern::Con { con, .. } = pattern
                && self.program.constructor(*con).fields[index as usize].strict
            {
                self.scopes.define(field, Fact::Evaluated(Vec::new()));
            }
            parameters.push(Binder::Value(field));
        }
        if self.branches[id.0].passes_whole() {
            let whole = Var::fresh(case.binder.name, scrutinee);
            self.bind_whole(case, frame, Expr::variable(whole));
            self.scopes.define(whole, Fact::Evaluated(Vec::new()));
            parameters.push(Binder::Value(whole));
        }
    }
}
