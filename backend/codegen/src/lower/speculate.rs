//! Cheap thunks, which are evaluated at once if their variables turn out to be evaluated already.
//!
//! The optimiser does this where it can prove that `n` is a value in `f (n + 1)`. Here the tag of `n` is tested
//! instead, and the thunk is made only if the test fails or if the path that is taken leads to real work. Each success
//! makes the next more likely, so lazy counters and accumulators seldom build chains. Nothing is done early that could
//! fail, loop or have an effect.

use hfc_core::{Case, Expr, Prim};
use hfc_runtime::abi::TAG_MASK;
use hfc_source::Symbol;

use super::Lowering;
use super::layout::{Passing, spine};
use crate::Goal;
use crate::ir::{Atom, Atoms, End, Label, Locals, Operation, Rep};

/// The most operations that are repeated outside the thunk.
const BUDGET: usize = 16;

/// Where an attempt goes with its value, and where it goes if it gives up.
#[derive(Clone, Copy)]
struct Attempt {
    done: Label,
    suspend: Label,
}

impl Lowering<'_, '_> {
    /// Gives the value or else a thunk, if the term is worth trying.
    pub(super) fn speculate(&mut self, expr: &Expr, name: Option<Symbol>) -> Option<Atom> {
        if self.builder.unit.goal == Goal::FastBuild || self.builder.is_top_level() || self.builder.is_in_group() {
            return None;
        }
        let mut cost = 0;
        if !(matches!(expr.erased(), Expr::Case(_) | Expr::Join(_)) && self.may_succeed(expr, &mut cost))
            || cost > BUDGET
        {
            return None;
        }
        let result = self.builder.local(Rep::Pointer);
        let attempt =
            Attempt { done: self.builder.block([result][..].into()), suspend: self.builder.block(Locals::new()) };
        self.scoped(|this| this.attempt(expr, attempt));
        self.builder.switch_to(attempt.suspend);
        let thunk = self.scoped(|this| this.suspension(expr, name));
        let thunk = self.builder.allocate(thunk);
        self.builder.end(End::Jump(attempt.done, [thunk][..].into()));
        self.builder.switch_to(attempt.done);
        Some(Atom::Local(result))
    }

    /// Whether some path through the term is cheap. It adds the size of such paths to the cost, until that is too much.
    fn may_succeed(&mut self, expr: &Expr, cost: &mut usize) -> bool {
        *cost += 1;
        match spine(expr) {
            _ if *cost > BUDGET => false,
            (Expr::Var(_) | Expr::Global(_), arguments) => arguments.is_empty(),
            (Expr::Join(join), arguments) => arguments.is_empty() && self.may_succeed(&join.body, cost),
            (Expr::Case(case), arguments) if arguments.is_empty() && is_cheap(&case.scrutinee, cost) => {
                let is_thunk = |var| self.environment.atom(var).is_some_and(|atom| self.builder.is_own_thunk(atom));
                !matches!(case.scrutinee.erased(), &Expr::Var(var) if is_thunk(var))
                    && case.alts.iter().filter(|alt| self.may_succeed(&alt.body, cost)).count() > 0
            }
            (Expr::Con(con), arguments) => {
                let layout = self.globals.layout(*con);
                let mut fields = layout.fields.iter().zip(&arguments);
                layout.fields.len() == arguments.len()
                    && fields.all(|(field, argument)| field.passing != Passing::Strict && is_cheap(argument, cost))
            }
            _ => false,
        }
    }

    fn attempt(&mut self, expr: &Expr, attempt: Attempt) {
        match expr.erased() {
            _ if !self.may_succeed(expr, &mut 0) => self.builder.end(End::Jump(attempt.suspend, Atoms::new())),
            Expr::Join(join) => self.attempt(&join.body, attempt),
            Expr::Case(case) => {
                self.require_evaluated(case, attempt);
                self.case(case, &mut |this, body| this.attempt(body, attempt));
            }
            value => {
                let value = self.lazy(value);
                self.builder.end(End::Jump(attempt.done, [value][..].into()));
            }
        }
    }

    /// Gives up unless a lifted scrutinee has a tag.
    fn require_evaluated(&mut self, case: &Case, attempt: Attempt) {
        let &Expr::Var(var) = case.scrutinee.erased() else { return };
        if var.ty.is_unlifted() || self.environment.is_evaluated(var, &self.builder.unit) {
            return;
        }
        self.builder.flush();
        let operands = [self.variable(var)[0], Atom::Constant(Rep::Word, TAG_MASK as u64)];
        let tag = self.builder.step(Operation::Prim(Prim::BitAnd, operands[..].into()), &[Rep::Word])[0];
        let [thunk, value] = [(); 2].map(|()| self.builder.block(Locals::new()));
        self.builder.end(End::Switch { value: tag, constructors: None, arms: vec![(0, thunk)], default: value });
        self.builder.switch_to(thunk);
        self.builder.end(End::Jump(attempt.suspend, Atoms::new()));
        self.builder.switch_to(value);
        // The same pointer under another name, which is known to be tagged.
        let same = [operands[0], Atom::Constant(Rep::Word, 0)];
        let evaluated = self.builder.step(Operation::Prim(Prim::AddrAdd, same[..].into()), &[Rep::Pointer])[0];
        self.builder.note_evaluated(evaluated);
        self.environment.bind_atom(var, evaluated);
    }
}

/// A variable, a literal, or arithmetic that cannot fail.
fn is_cheap(expr: &Expr, cost: &mut usize) -> bool {
    match spine(expr) {
        (Expr::Var(_) | Expr::Literal(_) | Expr::Coercion(_), arguments) => arguments.is_empty(),
        (Expr::Prim(prim), arguments) => {
            *cost += 1;
            prim.is_speculable(arguments.last().copied())
                && *cost <= BUDGET
                && arguments.iter().all(|argument| is_cheap(argument, cost))
        }
        _ => false,
    }
}
