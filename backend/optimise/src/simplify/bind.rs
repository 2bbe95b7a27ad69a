//! Bindings: which are moved to their uses, which are named, and what is then known about their variables.

use hfc_core::{Alt, Binding, Coercion, DefinitionSort, Expr, Inline, Pattern, Proof, Type, Var};
use hfc_source::Symbol;

use super::cast::compose;
use super::scopes::{Constructed, Fact, Mark, Open};
use super::{Argument, FrameId, Simplifier, Slot, Source};
use crate::build::{TEMPORARY, temporary};
use crate::eager::is_speculable;
use crate::guidance::Guidance;
use crate::occurrence::{Occurrence, Place, Term, Usage};
use crate::summary::{Form, Unfolding};
use crate::term::{
    Calls, as_function, call_arguments_mut, callee, is_atom, is_construction, is_selection, manifest_arity, values,
    values_mut,
};

/// In nodes, for a coercion that is copied to its uses.
const SMALL_COERCION: u32 = 12;

impl<'a> Simplifier<'a, '_> {
    /// Makes a term, and wraps around it the bindings that were opened meanwhile.
    pub(super) fn enclosed(&mut self, make: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.scopes.mark();
        let body = make(self);
        self.close(mark, body)
    }

    fn close(&mut self, mark: Mark, mut body: Expr) -> Expr {
        let mut ty = None;
        while let Some(open) = self.scopes.pop_since(mark) {
            body = match open {
                Open::Let(var, value) if matches!(body, Expr::Var(result) if result == var) => value,
                Open::Let(var, value) => Expr::let_in(var, value, body),
                Open::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
                Open::Case { scrutinee, binder, mut pattern } => {
                    self.complete_pattern(&scrutinee, binder, &mut pattern);
                    let ty = *ty.get_or_insert_with(|| self.program.type_of(&body));
                    self.make_case(scrutinee, binder, ty, vec![Alt { pattern, body }])
                }
            };
        }
        self.scopes.undo(mark);
        body
    }

    /// Simplifies a term in a lazy position.
    pub(super) fn delay(&mut self, argument: Argument<'a>) -> Expr {
        self.delayed(|this| this.enter(argument, Vec::new()))
    }

    pub(super) fn delayed(&mut self, make: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.scopes.mark();
        let value = make(self);
        if !self.scopes.opened_since(mark).is_empty() && !self.scopes.has_pinned_since(mark) && self.is_value(&value) {
            return value;
        }
        let thunk = self.close(mark, value);
        if !matches!(thunk, Expr::Case(_) | Expr::Join(_))
            || !is_speculable(&thunk, |var| self.is_evaluated(&Expr::Var(var)))
        {
            return thunk;
        }
        let binder = temporary(self.program.type_of(&thunk));
        self.scopes.define(binder, Fact::Evaluated(Vec::new()));
        self.scopes.push(Open::Case { scrutinee: thunk, binder, pattern: Pattern::Default });
        self.progressed = true;
        Expr::Var(binder)
    }

    /// Whether this is an output atom that needs no evaluation.
    pub(super) fn is_evaluated(&self, expr: &Expr) -> bool {
        match expr.erased() {
            Expr::Var(var) => match self.fact(*var) {
                Some(Fact::Evaluated(_) | Fact::Constructed(_) | Fact::Alias(_)) => true,
                Some(Fact::Value { .. }) | None => var.ty.is_unlifted(),
            },
            Expr::Con(_) | Expr::Literal(_) | Expr::Coercion(_) => true,
            _ => false,
        }
    }

    fn is_value(&self, expr: &Expr) -> bool {
        is_atom(expr) || is_construction(expr) || manifest_arity(expr) > 0 || self.missing_arguments(expr).is_some()
    }

    /// How many more arguments a partial application takes. An instance that has its dictionaries takes none.
    pub(super) fn missing_arguments(&self, expr: &Expr) -> Option<usize> {
        let (head, given) = callee(expr);
        let arity = match *head {
            Expr::Global(name) if self.program.sort(name) == DefinitionSort::Instance => return Some(0),
            Expr::Global(name) => self.program.arity(name),
            Expr::Var(var) if let Some(Fact::Value { arity, .. }) = self.fact(var) => *arity,
            _ => 0,
        };
        (given < arity).then(|| arity - given)
    }

    /// Follows variables that stand for suspended arguments. The result must be used in place of the argument.
    pub(super) fn chase(&mut self, mut argument: Argument<'a>) -> Argument<'a> {
        while let Source::Input(expr, frame) = argument.source {
            let inner = match expr {
                Expr::Var(var) => match self.use_slot(*var, frame) {
                    Some(Slot::Suspended(inner)) => inner,
                    _ => break,
                },
                Expr::Cast(inner, coercion) => {
                    Argument { source: Source::Input(inner, frame), cast: self.input_cast(coercion, frame) }
                }
                _ => break,
            };
            argument = Argument { source: inner.source, cast: compose(inner.cast, argument.cast) };
        }
        argument
    }

    /// Makes an input variable stand for an argument.
    pub(super) fn bind(&mut self, var: Var, frame: FrameId, occurrence: Occurrence, argument: Argument<'a>) {
        let argument = match occurrence {
            Occurrence::Dead => return,
            _ => self.chase(argument),
        };
        let slot = match occurrence {
            Occurrence::Once(_) if matches!(argument.expr(), Expr::Coercion(_)) => Slot::Atom(self.delay(argument)),
            Occurrence::Once(place) if !var.ty.is_unlifted() && may_move(argument.expr(), place) => {
                Slot::Suspended(argument)
            }
            _ => {
                let value = self.delay(argument);
                let ty = (!is_atom(&value)).then(|| self.ty(var.ty, frame));
                Slot::Atom(self.name(value, var.name, ty))
            }
        };
        self.set_slot(var, frame, slot);
    }

    pub(super) fn atom(&mut self, argument: Argument<'a>) -> Expr {
        let value = self.delay(argument);
        self.name(value, *TEMPORARY, None)
    }

    /// Binds an output term, if it is not an atom, and gives an atom for it.
    pub(super) fn name(&mut self, mut value: Expr, name: Symbol, ty: Option<Type>) -> Expr {
        match value {
            _ if is_atom(&value) && !matches!(value, Expr::Lambda(..)) => return value,
            // A dictionary that is cast by it can then still be known.
            Expr::Coercion(ref proof) if is_small_and_closed(proof, &mut { SMALL_COERCION }) => return value,
            Expr::Cast(inner, coercion) => {
                let from = self.program.sides(&coercion).0;
                return self.name(*inner, name, Some(from)).cast(coercion);
            }
            Expr::Tuple(components) => {
                return Expr::Tuple(components.into_iter().map(|it| self.name(it, *TEMPORARY, None)).collect());
            }
            _ => {}
        }
        let var = Var::fresh(name, ty.unwrap_or_else(|| self.program.type_of(&value)));
        match self.describe(&mut value, var.ty) {
            Some(fact) => self.scopes.define(var, fact),
            None => self.remember(&value, var),
        }
        self.scopes.push(Open::Let(var, value));
        Expr::variable(var)
    }

    /// What is known of a variable with this right side. The parts that the fact mentions are named first.
    fn describe(&mut self, value: &mut Expr, ty: Type) -> Option<Fact<'a>> {
        if is_atom(value) {
            return Some(Fact::Value { arity: 0, unfolding: Some(self.unfolding(Form::Alias, value)) });
        }
        if let Expr::App(function, args) = value
            && let Expr::Con(con) = **function
        {
            values_mut(args).for_each(|arg| *arg = self.name(arg.take(), *TEMPORARY, None));
            let universals = self.program.constructor(con).universals.len();
            let existentials = args.iter().filter_map(|arg| arg.as_type()).skip(universals).collect();
            let fields = (0..).zip(values(args).cloned()).collect();
            return Some(Fact::Constructed(Constructed { con, existentials, fields }));
        }
        if as_function(value).is_some() {
            let guidance = Guidance::of(value, ty, Inline::Default, self.program);
            let unfolding = guidance.map(|guidance| self.unfolding(Form::Function(guidance), value));
            return Some(Fact::Value { arity: manifest_arity(value), unfolding });
        }
        let arity = self.missing_arguments(value)?;
        for arg in call_arguments_mut(value) {
            *arg = self.name(arg.take(), *TEMPORARY, None);
        }
        let form = if arity == 0 { Form::Data } else { Form::Partial };
        Some(Fact::Value { arity, unfolding: Some(self.unfolding(form, value)) })
    }

    fn unfolding(&self, form: Form, value: &Expr) -> &'a Unfolding {
        self.unfoldings.alloc(Unfolding { form, term: Term::analyse(value.clone()).into() })
    }

    pub(super) fn bind_recursive(&mut self, bindings: &'a [Binding], frame: FrameId) {
        let mut members = Vec::with_capacity(bindings.len());
        for binding in bindings {
            let (var, value) = match &binding.value {
                // Binding the function itself, and casting its uses, exposes its calls.
                Expr::Cast(inner, coercion) if as_function(inner).is_some() => {
                    let cast = self.input_cast(coercion, frame);
                    let ty = cast.as_ref().map_or_else(|| self.ty(binding.var.ty, frame), |cast| cast.from);
                    let var = Var::fresh(binding.var.name, ty);
                    let atom = cast.iter().fold(Expr::Var(var), |atom, cast| atom.cast(self.proof(cast)));
                    self.set_slot(binding.var, frame, Slot::Atom(atom));
                    self.progressed = true;
                    (var, &**inner)
                }
                value => (self.rename(binding.var, frame), value),
            };
            if let arity @ 1.. = manifest_arity(value) {
                self.scopes.define(var, Fact::Value { arity, unfolding: None });
            }
            members.push((var, value));
        }
        let mut group = Vec::with_capacity(members.len());
        for (var, value) in members {
            let mark = self.scopes.mark();
            let mut value = self.expr(value, frame, Vec::new());
            if self.is_value(&value) {
                group.extend(self.scopes.take_lazy_since(mark));
            }
            value = self.close(mark, value);
            self.progressed |= matches!(&value, Expr::Cast(inner, _) if as_function(inner).is_some());
            group.push(Binding { var, value, origin: None });
        }
        self.scopes.push(Open::LetRec(group));
    }
}

fn is_small_and_closed(proof: &Coercion, budget: &mut u32) -> bool {
    let mut holds = *budget > 0 && !matches!(proof.proof(), Proof::Var(_) | Proof::Forall(..));
    *budget = budget.saturating_sub(1);
    proof.each_child(|child| holds = holds && is_small_and_closed(child, budget));
    holds
}

/// Whether the right side of a variable may be moved to its one use.
///
/// # Selector thunks
/// In `let rest = snd pair in f ("]" ++ rest)` the collector can replace `rest` by the field, and free the other one. It
/// could not if the selection were moved into the thunk for `++`.
fn may_move(value: &Expr, place: Place) -> bool {
    match (place.under, place.usage) {
        _ if place.captured && is_selection(value) => false,
        (Calls::Once, _) | (Calls::Action, Usage::Run) => true,
        (_, Usage::Called | Usage::Run) => as_function(value).is_some(),
        (_, Usage::Passed) => false,
    }
}
