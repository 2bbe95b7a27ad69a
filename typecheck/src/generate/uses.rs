//! `-Wlet-generalisation`: which local bindings need the generalisation that they were given.
//!
//! Two uses do not differ by a type that nothing fixes. Nor do they differ by the variables of another local binding,
//! if that one is itself used at one type: in `let { a x = x; b y = a y } in (a 'c', b 'd')`, `a` needs no signature.

use hfc_core::{Substitution, TyBinder, Type};
use hfc_source::{Diagnostic, Span, Symbol, Warning};

use crate::context::Context;
use crate::matching::unify_types;
use crate::types::binds;
use crate::variables::is_meta;

/// A local binding that was generalised without a signature.
pub(super) struct Uses {
    pub name: Symbol,
    pub span: Span,
    pub binders: Vec<TyBinder>,
    /// Its type under the binders.
    pub body: Type,
    /// That type at each occurrence.
    pub instances: Vec<Type>,
}

/// The bindings are in the order of their checking, so each comes before those that use it.
pub(super) fn warn_of_polymorphic_uses(cx: &mut Context<'_>, bindings: &[Uses]) {
    let mut settled = Substitution::default();
    for binding in bindings.iter().rev() {
        let instances: Vec<Type> = binding.instances.iter().map(|&ty| settled.apply(cx.variables.zonk(ty))).collect();
        let Some(&first) = instances.first() else { continue };
        let differs = |&&other: &&Type| unify_types(&[first], &[other], is_meta).unifier().is_none();
        let Some(unifier) = unify_types(&instances[1..], &instances[..instances.len() - 1], is_meta).unifier() else {
            let second = instances.iter().find(differs).or(instances.last()).copied().unwrap_or(first);
            let [first, second] = cx.show_all([first, second]);
            let message =
                format!("`{}` has no signature and is used at two types, `{first}` and `{second}`", binding.name);
            let note = "it would need a signature under `NoLetGeneralisation`";
            cx.report(Diagnostic::warning(Warning::LetGeneralisation, binding.span, message).note(note));
            continue;
        };
        let (body, only) = (settled.apply(cx.variables.zonk(binding.body)), unifier.apply(first));
        if let Some(values) = unify_types(&[body], &[only], |var| binds(&binding.binders, var)).unifier() {
            binding.binders.iter().for_each(|binder| settled.insert(binder.var, values.apply(binder.var.into())));
        }
    }
}
