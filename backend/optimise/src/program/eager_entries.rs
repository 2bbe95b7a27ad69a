//! A second entry to a recursive function, for callers whose lazy arguments happen to be values.
//!
//! `loop n total = act n >> loop (n - 1) (total + n)` is lazy in `total`, so it builds a chain of thunks. If `total` is a
//! value, though, so are all that follow it. A copy of the function that evaluates `total` at once can be given an
//! unboxed worker, and any call that passes a value, the copy's own included, goes to the copy.

use hfc_core::{DefinitionSort, Expr};

use super::{Entry, Local, Program};
use crate::build::force;
use crate::strictness::{Signature, parameters_kept_evaluated};
use crate::summary::{EagerEntry, Knowledge};
use crate::term::{as_function_mut, count_nodes_up_to, manifest_arity, parameters};

/// In nodes.
const LARGEST: usize = 400;

impl Program<'_> {
    /// The copy is optimised only if a call is sent to it.
    pub(super) fn add_eager_entry(&self, entry: &Entry, body: &Expr, signature: &Signature) -> Option<EagerEntry> {
        count_nodes_up_to(body, LARGEST)?;
        let values = parameters_kept_evaluated(entry.name, body, signature, self)?;
        let mut copy = body.clone();
        let (binders, inner) = as_function_mut(&mut copy)?;
        let ty = self.type_of(inner);
        for (var, _) in parameters(binders).zip(&values).filter(|(_, is_value)| **is_value) {
            *inner = force(var, ty, inner.take());
        }
        let name = self.fresh_name(entry.name, "e");
        let local = Local {
            early: Knowledge { arity: manifest_arity(&copy), ..Knowledge::default() }.into(),
            body: Some(copy).into(),
            is_started: true.into(),
            is_eager_entry: true,
            ..entry.local()?.offspring()
        };
        self.add(name, entry.ty, DefinitionSort::Ordinary, local);
        Some(EagerEntry { name, values })
    }
}
