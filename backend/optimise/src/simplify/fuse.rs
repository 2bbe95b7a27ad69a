//! Short-cut fusion (Gill, Launchbury and Peyton Jones, "A short cut to deforestation").
//!
//! `foldr` is strict in its list, so the list is simplified with the fold as its context. Functions that produce a list
//! are inlined in that context, and `build` cancels with it.

use hfc_core::{Expr, Type};
use hfc_source::{KNOWN, Name};

use super::cast::compose;
use super::{Argument, Simplifier, Source, Stack, Step};
use crate::build::TEMPORARY;
use crate::producers::short_list;
use crate::term::{is_list, values};

/// `foldr @element @result cons nil`
#[derive(Clone)]
pub(super) struct Fold<'a> {
    element: Type,
    pub result: Type,
    /// Whether `cons` and `nil` are atoms, so that each branch of the list may have a copy.
    pub is_copyable: bool,
    cons: Argument<'a>,
    nil: Argument<'a>,
}

fn pop_value<'a>(stack: &mut Stack<'a>) -> Argument<'a> {
    if let Some(Step::Value(argument)) = stack.pop() { argument } else { unreachable!("the steps were matched") }
}

fn pop_fold<'a>(stack: &mut Stack<'a>) -> Fold<'a> {
    if let Some(Step::Fold(fold)) = stack.pop() { *fold } else { unreachable!("the steps were matched") }
}

impl<'a> Simplifier<'a, '_> {
    /// Gives the context back if no rule applies to this use of `foldr`, `build` or `augment`.
    pub(super) fn fuse(&mut self, name: Name, mut stack: Stack<'a>) -> Result<Expr, Stack<'a>> {
        use Step::{Type as Ty, Value};
        let (producer, fold) = match stack[..] {
            [.., Value(_), Value(_), Value(_), Ty(result), Ty(element)] if name == KNOWN.foldr => {
                stack.truncate(stack.len() - 2);
                let [cons, nil, list] = std::array::from_fn(|_| pop_value(&mut stack));
                stack.push(Step::Fold(Box::new(Fold { element, result, is_copyable: false, cons, nil })));
                return Ok(self.enter(list, stack));
            }
            [.., Step::Fold(_), Value(_), Ty(_)] if name == KNOWN.build => {
                stack.pop();
                (pop_value(&mut stack), pop_fold(&mut stack))
            }
            [.., Step::Fold(_), Value(_), Value(_), Ty(_)] if name == KNOWN.augment => {
                stack.pop();
                let [producer, rest] = std::array::from_fn(|_| pop_value(&mut stack));
                let mut fold = pop_fold(&mut stack);
                fold.cons = Argument::output(self.atom(fold.cons));
                let nil = fold.nil.take();
                let inner = vec![Step::Fold(Box::new(Fold { nil, ..fold.clone() }))];
                fold.nil = Argument::output(self.delayed(|this| this.enter(rest, inner)));
                (producer, fold)
            }
            _ => return Err(stack),
        };
        self.progressed = true;
        stack.extend([Value(fold.nil), Value(fold.cons), Ty(fold.result)]);
        Ok(self.enter(producer, stack))
    }

    /// A fold of a list that is made by this constructor, whose arguments are on the stack.
    pub(super) fn fold_literal(&mut self, con: Name, mut stack: Stack<'a>) -> Expr {
        let rest = match &stack[..] {
            _ if con == KNOWN.nil => Some(Vec::new()),
            [.., Step::Value(Argument { source: Source::Input(tail, frame), cast: None }), _, _] => {
                short_list(tail).map(|rest| rest.into_iter().map(|it| Argument::input(it, *frame)).collect())
            }
            _ => None,
        };
        let Some(rest) = rest else { return self.rebuild(Expr::Con(con), stack) };
        self.progressed = true;
        stack.pop();
        if con == KNOWN.nil {
            let fold = pop_fold(&mut stack);
            return self.enter(fold.nil, stack);
        }
        let [first, _] = std::array::from_fn(|_| pop_value(&mut stack));
        let Fold { mut cons, mut nil, result, .. } = pop_fold(&mut stack);
        if !rest.is_empty() {
            cons = Argument::output(self.atom(cons));
        }
        for element in rest.into_iter().rev() {
            let later = self.delay(nil);
            let later = Argument::output(self.name(later, *TEMPORARY, Some(result)));
            let call = vec![Step::Value(later), Step::Value(element)];
            nil = Argument::output(self.delayed(|this| this.enter(cons.clone(), call)));
        }
        stack.extend([Step::Value(nil), Step::Value(first)]);
        self.enter(cons, stack)
    }

    /// Lets the branches of the list that is being folded each fuse.
    pub(super) fn copy_fold_into_branches(&mut self, stack: &mut Stack<'a>) {
        let mut fold = pop_fold(stack);
        for argument in [&mut fold.cons, &mut fold.nil] {
            *argument = Argument::output(self.atom(argument.take()));
        }
        stack.push(Step::Fold(Box::new(Fold { is_copyable: true, ..fold })));
    }

    /// Folds the list under a cast instead, if the elements differ only in newtypes. Says whether it could.
    pub(super) fn fold_under_cast(&self, fold: &mut Fold<'a>, list: Type) -> bool {
        let Some((_, &[element])) = list.as_data().filter(|_| is_list(list)) else { return false };
        let cons = |element: Type| Type::functions(&[element, fold.result], fold.result);
        let Some(proof) = self.program.prove(cons(fold.element), cons(element)) else { return false };
        fold.cons.cast = compose(fold.cons.cast.take(), self.output_cast(proof));
        fold.element = element;
        true
    }

    /// If the context gives `++` a string literal, changes its arguments to those of `unpackAppend`.
    pub(super) fn appends_literal(&mut self, stack: &mut Stack<'a>) -> bool {
        let [.., Step::Value(front), Step::Type(_)] = &mut stack[..] else { return false };
        *front = self.chase(front.take());
        let address = match front.expr() {
            Expr::App(function, args) if matches!(**function, Expr::Global(name) if name == KNOWN.unpack_string) => {
                values(args).find(|address| front.cast.is_none() && matches!(address, Expr::Literal(_)))
            }
            _ => None,
        };
        let Some(address) = address.cloned() else { return false };
        stack.truncate(stack.len() - 2);
        stack.push(Step::Value(Argument::output(address)));
        true
    }

    /// A fold of an output list with which it could not fuse.
    pub(super) fn unfused(&mut self, fold: Fold<'a>, list: Expr, mut stack: Stack<'a>) -> Expr {
        let values = [Argument::output(list), fold.nil, fold.cons].map(Step::Value);
        stack.extend(values.into_iter().chain([fold.result, fold.element].map(Step::Type)));
        self.call(KNOWN.foldr, stack)
    }
}
