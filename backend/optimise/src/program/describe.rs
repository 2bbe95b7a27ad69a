//! What callers may learn from a simplified body.

use hfc_core::{Effect, Expr, Inline};

use super::{Entry, Program};
use crate::guidance::Guidance;
use crate::occurrence::Term;
use crate::summary::{Form, Knowledge, Unfolding};
use crate::term::{
    Recursion, as_function, call_arguments, callee, carries_state, is_atom, is_construction, join_bodies,
    manifest_arity,
};

/// How many bindings are looked through for a failure.
const GLANCE: usize = 6;

pub(super) fn unfolding(form: Form, body: &Expr) -> Unfolding {
    Unfolding { form, term: Term::analyse(body.clone()).into() }
}

pub(super) fn mentions(expr: &Expr, entry: &Entry) -> bool {
    let mut found = false;
    expr.walk(&mut |expr| found |= matches!(expr, Expr::Global(name) if *name == entry.name));
    found
}

/// Whether an argument may be copied: it is an atom, or a box around a literal.
pub(super) fn is_constant(arg: &Expr) -> bool {
    is_atom(arg) || is_construction(arg) && matches!(call_arguments(arg.erased())[..], [Expr::Literal(_)])
}

impl Program<'_> {
    /// Of a definition that lies on a cycle, only an alias is unfolded.
    pub(super) fn describe(&self, entry: &Entry, body: &Expr, inline: Inline, recursion: Recursion) -> Knowledge {
        let value = body.erased();
        let (head, given) = callee(value);
        let (arity, diverges) = match *head {
            Expr::Global(name) if name != entry.name => match self.known(name) {
                Some(it) if given < it.arity => (it.arity - given, it.diverges),
                _ => (0, self.diverges(value)),
            },
            _ => (manifest_arity(value), self.diverges(as_function(value).map_or(value, |(_, body)| body))),
        };
        let has_constant_arguments = || call_arguments(value).into_iter().all(is_constant);
        let form = match () {
            _ if inline == Inline::Never => None,
            _ if is_atom(body) => Some(Form::Alias),
            _ if recursion.is_cyclic() || diverges => None,
            _ if is_construction(value) => has_constant_arguments().then_some(Form::Data),
            // Combinators that are applied to one another's results would unfold into a tree of all their uses.
            _ if given > 0 && arity > 0 => {
                let is_nested = call_arguments(value).into_iter().any(|arg| self.is_partial_global(arg));
                (has_constant_arguments() && !is_nested).then_some(Form::Partial)
            }
            _ => Guidance::of(body, entry.ty, inline, self).map(Form::Function),
        };
        let unfolding = form.filter(|_| !mentions(body, entry)).map(|form| unfolding(form, body));
        Knowledge { arity, diverges, unfolding, ..Knowledge::default() }
    }

    fn is_partial_global(&self, expr: &Expr) -> bool {
        let Expr::Global(name) = *expr.erased() else { return false };
        let unfolding = self.known(name).and_then(|knowledge| knowledge.unfolding.as_ref());
        unfolding.is_some_and(|unfolding| matches!(unfolding.form, Form::Partial))
    }

    /// Whether this is a call that throws an imprecise exception.
    pub fn is_failure(&self, expr: &Expr) -> bool {
        match callee(expr) {
            (Expr::Global(name), given) => self.known(*name).is_some_and(|it| it.diverges && given >= it.arity),
            (Expr::Prim(prim), _) => prim.effect() == Effect::Diverges,
            _ => false,
        }
    }

    /// Whether evaluating the term is certain to fail, without an effect first.
    fn diverges(&self, expr: &Expr) -> bool {
        match expr.erased() {
            Expr::Abort(_) | Expr::Jump(..) => true,
            Expr::Let(_, body) | Expr::LetRec(_, body) => self.diverges(body),
            Expr::Join(join) => join_bodies(join).all(|body| self.diverges(body)),
            Expr::Case(case) => {
                self.diverges(&case.scrutinee)
                    || !carries_state(case.binder.ty) && case.alts.iter().all(|alt| self.diverges(&alt.body))
            }
            other => self.is_failure(other),
        }
    }

    /// Whether a glance shows that the term never returns.
    pub fn plainly_diverges(&self, mut expr: &Expr) -> bool {
        for _ in 0..GLANCE {
            expr = match expr {
                Expr::Abort(_) => return true,
                Expr::Let(_, body) | Expr::Cast(body, _) => body,
                Expr::Case(case) if let [alt] = &case.alts[..] => &alt.body,
                _ => return self.is_failure(expr),
            };
        }
        false
    }
}
