//! Variables and globals in their contexts: method selection, specialisation and inlining.

use hfc_core::{Alt, Arg, DefinitionSort, Expr, Pattern, Var};
use hfc_source::{KNOWN, Name};
use smallvec::SmallVec;

use super::case::{Fields, Matched, is_selecting};
use super::scopes::Fact;
use super::{Argument, FrameId, Simplifier, Slot, Source, Stack, Step};
use crate::build::{match_one, temporary};
use crate::guidance::{Context, Operand};
use crate::occurrence::Term;
use crate::producers::is_producer;
use crate::program::Phase;
use crate::summary::{EagerEntry, Form, Unfolding};
use crate::term::{callee, is_fusible};

/// The value arguments at the top of the context, looking through casts, and what is done with the result.
fn call_site<'s, 'a>(stack: &'s Stack<'a>) -> (impl Iterator<Item = &'s Argument<'a>> + Clone, Context) {
    let end = stack.iter().rposition(|step| !step.is_argument() && !matches!(step, Step::Cast(_)));
    let context = match end.map(|end| &stack[end]) {
        None | Some(Step::Unreached(_)) => Context::Boring,
        Some(Step::Fold(_)) => Context::Folded,
        Some(_) => Context::Scrutinised,
    };
    let steps = stack[end.map_or(0, |end| end + 1)..].iter().rev();
    (steps.filter_map(|step| if let Step::Value(argument) = step { Some(argument) } else { None }), context)
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn local(&mut self, var: Var, stack: Stack<'a>) -> Expr {
        match self.fact(var) {
            Some(Fact::Alias(atom)) => self.resume(atom.clone(), stack),
            Some(Fact::Constructed(known)) if is_selecting(&stack) => {
                let matched = Matched::constructor(known.con, known.existentials.clone(), Fields::Of(var));
                self.select(matched, Some(Expr::Var(var)), stack)
            }
            Some(&Fact::Value { unfolding: Some(unfolding), .. }) => match self.accepts(unfolding, &stack) {
                true => self.inline(&unfolding.term, stack),
                false => self.rebuild(Expr::Var(var), stack),
            },
            _ => self.rebuild(Expr::variable(var), stack),
        }
    }

    pub(super) fn global(&mut self, name: Name, mut stack: Stack<'a>) -> Expr {
        if is_fusible(name) {
            stack = match self.fuse(name, stack) {
                Ok(fused) => return fused,
                Err(stack) => stack,
            };
        }
        if name == KNOWN.append && self.appends_literal(&mut stack) {
            return self.global(KNOWN.unpack_append, stack);
        }
        let sort = self.program.sort(name);
        let unfolds = match sort {
            DefinitionSort::Selector => self.selects_known_method(&mut stack),
            DefinitionSort::Instance => call_site(&stack).1 == Context::Scrutinised,
            DefinitionSort::Ordinary => false,
        };
        if unfolds
            && self.program.depth.has_room()
            && let Some(template) = self.program.template(name)
            && self.fuel.spend(1)
        {
            return self.inline(template, stack);
        }
        if sort != DefinitionSort::Selector
            && let Some(specialised) = self.specialise(name, &mut stack)
        {
            return self.global(specialised, stack);
        }
        match sort {
            DefinitionSort::Ordinary => self.call(name, stack),
            _ => self.rebuild(Expr::Global(name), stack),
        }
    }

    pub(super) fn call(&mut self, name: Name, stack: Stack<'a>) -> Expr {
        if is_fusible(name) && self.phase == Phase::Early {
            return self.rebuild(Expr::Global(name), stack);
        }
        let mut best = None;
        for &phase in match self.phase {
            Phase::Early => &[Phase::Early][..],
            Phase::Late => &[Phase::Early, Phase::Late],
        } {
            let Some(knowledge) = self.program.demand(name, phase) else { continue };
            if let Some(unfolding) = &knowledge.unfolding
                && self.accepts(unfolding, &stack)
            {
                return self.inline(&unfolding.term, stack);
            }
            if let Some(EagerEntry { name: eager, values }) = &knowledge.eager_entry {
                let given = call_site(&stack).0.map(|argument| self.operand(argument) == Operand::Data);
                if values.iter().zip(given.chain(std::iter::repeat(false))).all(|(wanted, given)| !wanted || given) {
                    self.progressed = true;
                    return self.call(*eager, stack);
                }
            }
            best = Some(knowledge);
        }
        let Some(knowledge) = best.filter(|it| it.diverges && call_site(&stack).0.count() >= it.arity) else {
            return self.rebuild(Expr::Global(name), stack);
        };
        self.failing_call(name, knowledge.arity, stack)
    }

    /// Drops what follows a call that never returns once it has `arity` arguments.
    fn failing_call(&mut self, name: Name, arity: usize, mut stack: Stack<'a>) -> Expr {
        let (mut start, mut needed) = (stack.len(), arity);
        while needed > 0 || matches!(stack[..start].last(), Some(Step::Type(_))) {
            start -= 1;
            needed -= usize::from(matches!(stack[start], Step::Value(_)));
        }
        let call = stack.split_off(start);
        let call = self.rebuild(Expr::Global(name), call);
        self.abandon(call, &stack)
    }

    /// Puts an output term that never returns in place of its context.
    pub(super) fn abandon(&mut self, expr: Expr, stack: &[Step<'a>]) -> Expr {
        if stack.is_empty() {
            return expr;
        }
        let inner = self.program.type_of(&expr);
        let ty = self.result_type(inner, stack);
        match expr {
            Expr::Abort(_) => Expr::Abort(ty),
            Expr::Case(mut case) if matches!(case.alts[..], [Alt { body: Expr::Abort(_), .. }]) => {
                (case.ty, case.alts[0].body) = (ty, Expr::Abort(ty));
                Expr::Case(case)
            }
            _ => match_one(expr, temporary(inner), Pattern::Default, ty, Expr::Abort(ty)),
        }
    }

    fn inline(&mut self, term: &'a Term, stack: Stack<'a>) -> Expr {
        self.progressed = true;
        let (frame, program) = (self.new_frame(term), self.program);
        program.depth.inside(term.nodes, || self.expr(&term.expr, frame, stack))
    }

    /// Decides whether to use an unfolding here, and pays for it if so.
    fn accepts(&mut self, unfolding: &Unfolding, stack: &Stack<'a>) -> bool {
        let (mut arguments, context) = call_site(stack);
        let wanted = match &unfolding.form {
            Form::Alias => true,
            Form::Data => context == Context::Scrutinised,
            Form::Partial => arguments.next().is_some(),
            Form::Function(guidance) => {
                let operands: SmallVec<[Operand; 8]> = arguments.map(|argument| self.operand(argument)).collect();
                !operands.is_empty() && guidance.should_inline(&operands, context)
            }
            Form::Template => false,
        };
        match &unfolding.form {
            _ if !wanted || !self.program.depth.has_room() => false,
            Form::Function(guidance) if guidance.is_optional() => self.fuel.grow(guidance.size as usize),
            Form::Function(guidance) => self.fuel.spend(1 + guidance.size as usize),
            _ => self.fuel.spend(1),
        }
    }

    fn operand(&self, argument: &Argument<'a>) -> Operand {
        match &argument.source {
            Source::Input(expr, frame) => self.operand_in(expr, Some(*frame)),
            Source::Output(expr) => self.operand_in(expr, None),
        }
    }

    /// An input term comes with its frame.
    fn operand_in(&self, expr: &Expr, frame: Option<FrameId>) -> Operand {
        let expr = expr.erased();
        let (head, given) = callee(expr);
        let of_arity = |arity: usize| match given {
            _ if given < arity => Operand::Function,
            0 => Operand::Unknown,
            _ => Operand::Computation,
        };
        match head {
            Expr::Lambda(..) if given == 0 => Operand::Function,
            Expr::Var(var) => match frame.and_then(|frame| self.frame(frame).slots.get(&var.id)) {
                Some(Slot::Suspended(inner)) if given == 0 => self.operand(inner),
                Some(Slot::Atom(atom)) if given == 0 => self.operand_in(atom, None),
                Some(_) => Operand::Computation,
                None => match self.fact(*var) {
                    Some(Fact::Alias(atom)) if given == 0 => self.operand_in(atom, None),
                    Some(Fact::Constructed(_)) => Operand::Data,
                    Some(Fact::Value { arity, .. }) => of_arity(*arity),
                    _ => of_arity(0),
                },
            },
            _ if is_producer(expr, self.program) => Operand::Producer,
            Expr::Con(_) | Expr::Literal(_) => Operand::Data,
            Expr::Global(name) if self.program.is_data(*name) => Operand::Data,
            Expr::Global(name) => of_arity(self.program.arity(*name)),
            Expr::Coercion(_) => Operand::Unknown,
            Expr::Let(_, body) if given == 0 && matches!(body.erased(), Expr::Lambda(..)) => Operand::Function,
            _ => Operand::Computation,
        }
    }

    /// Simplifies an argument, which stays on the stack.
    fn simplify_in_place<'s>(&mut self, step: &'s mut Step<'a>) -> Option<&'s Expr> {
        let Step::Value(argument) = step else { return None };
        *argument = Argument::output(self.delay(argument.take()));
        Some(argument.expr())
    }

    /// A selection from an unknown dictionary is left as a call at first, so that it is small and specialises well.
    fn selects_known_method(&mut self, stack: &mut Stack<'a>) -> bool {
        let dictionary = stack.iter_mut().rev().find(|step| !matches!(step, Step::Type(_)));
        let Some(dictionary) = dictionary.and_then(|step| self.simplify_in_place(step)) else { return false };
        self.phase == Phase::Late
            || match *callee(dictionary).0 {
                Expr::Global(name) => self.program.is_data(name),
                Expr::Var(var) => matches!(self.fact(var), Some(Fact::Constructed(_) | Fact::Value { .. })),
                Expr::Con(_) => true,
                _ => false,
            }
    }

    /// If some dictionaries of a call are known, changes its arguments to those of a copy made for them.
    fn specialise(&mut self, name: Name, stack: &mut Stack<'a>) -> Option<Name> {
        let overloading = self.program.overloading(name)?;
        let mut known = Vec::new();
        for (position, step) in stack.iter_mut().rev().take(overloading.len()).enumerate() {
            known.push(match step {
                Step::Type(ty) => Some(Arg::Type(*ty)),
                Step::Value(_) if overloading.is_dictionary(position) => self
                    .simplify_in_place(step)
                    .filter(|it| self.program.is_known_dictionary(it))
                    .cloned()
                    .map(Arg::Value),
                Step::Value(_) => None,
                _ => break,
            });
        }
        let request = overloading.request(known, |var| self.kinds.get(&var).copied())?;
        let specialised = self.program.specialise(name, &request)?;
        let steps = stack.split_off(stack.len() - request.arguments.len());
        stack.extend(steps.into_iter().zip(request.arguments.iter().rev()).filter(|it| it.1.is_none()).map(|it| it.0));
        stack.extend(request.free.iter().rev().map(|binder| Step::Type(binder.var.into())));
        self.progressed = true;
        Some(specialised)
    }
}
