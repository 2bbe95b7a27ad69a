//! Local functions that need no closure: those without free variables, and those that are passed them (Graf and
//! Peyton Jones, "Selective lambda lifting").

use hfc_core::Binding;
use hfc_runtime::abi::WORD_REGISTERS;
use hfc_source::OrderedSet;

use super::layout::{arity, lambdas};
use super::usage::Usage;
use super::{Bound, Group, Known, Lowering};
use crate::ir::{Allocation, Atom, Atoms, Code, Static};

/// Lifting stops where a call would pass more than this, since those beyond the registers go through memory.
const MOST_LIFTED_PARAMETERS: usize = WORD_REGISTERS + 2;

impl Lowering<'_, '_> {
    /// Binds a group without allocating, and says whether it could.
    pub(super) fn functions_without_closures(&mut self, bindings: &[Binding], group: Group) -> bool {
        let Some(usage) = self.usages.remove(&bindings.as_ptr()) else { return false };
        let Some(extra) = self.extra_parameters(bindings, &usage) else { return false };
        // A closed function that escapes has a static closure. Its tag is known before its code.
        let mut declare = |binding: &Binding| {
            let known = self.declare(&binding.value, &extra);
            let closure = Allocation { code: Code::Function(known.id, known.arity), fields: Atoms::new(), pointers: 0 };
            let closure = usage.escapes.then(|| self.builder.add_static(Static::Object(closure)));
            self.closures.extend(closure.map(|closure| (closure, known.clone())));
            (known, closure)
        };
        let functions: Vec<(Known, Option<Atom>)> = bindings.iter().map(&mut declare).collect();
        let bind = |this: &mut Self| {
            for (binding, (known, closure)) in bindings.iter().zip(&functions) {
                let bound = closure.map_or_else(|| Bound::Lifted(known.clone()), |it| Bound::Values([it][..].into()));
                this.environment.bind(binding.var, bound);
            }
        };
        if group == Group::Recursive {
            bind(self);
        }
        for (binding, (known, closure)) in bindings.iter().zip(&functions) {
            let allocation = self.scoped(|this| {
                this.environment.keep_loose();
                this.function_body(known, &binding.value, Some(binding.var.name))
            });
            assert!(allocation.fields.is_empty(), "{} has a free variable that it is not passed", binding.var.name);
            if let Some(Atom::Static(id)) = *closure {
                self.builder.unit.statics[id] = Static::Object(self.with_generic_entry(known, allocation));
            }
        }
        bind(self);
        true
    }

    /// The locals that each call would pass, unless closures are needed or cost less.
    fn extra_parameters(&self, bindings: &[Binding], usage: &Usage) -> Option<Vec<Atom>> {
        let needed = usage.free.iter().flat_map(|&var| self.environment.needs(var));
        let free: OrderedSet<Atom> = needed.copied().filter(|atom| atom.as_local().is_some()).collect();
        let words = free.iter().filter(|&&atom| !self.builder.unit.rep(atom).is_floating()).count();
        let fits = |binding: &Binding| arity(&lambdas(&binding.value).0) as usize + words <= MOST_LIFTED_PARAMETERS;
        let is_worth_lifting = free.len() == 1 || !usage.captured && bindings.iter().all(fits);
        (free.is_empty() || is_worth_lifting && !usage.escapes).then(|| free.into_iter().collect())
    }
}
