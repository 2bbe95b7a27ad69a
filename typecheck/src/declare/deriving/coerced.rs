//! Associated types under the strategies `newtype` and `via`: each is defined as it is for the other type.

use hfc_core::{Head, Shape, Type};
use hfc_source::{Name, Symbol};

use super::mechanism::Refusal;
use crate::context::Context;
use crate::declare::{Declarations, family, family_instance, termination};
use crate::environment::Instance;
use crate::types::binds;

pub(super) fn check_associated_types(cx: &Context<'_>, class: Name) -> Result<(), Refusal> {
    let Some(class) = cx.environment.class(class) else { return Ok(()) };
    for (&family, parameters) in class.families.iter().zip(&class.family_parameters) {
        let last = parameters.iter().position(|&parameter| parameter == Some(class.binders.len() - 1));
        let flaw = match last.and_then(|last| cx.environment.dependent_arguments(Head::Family(family)).nth(last)) {
            _ if cx.environment.family(family).is_none() => "is a data family",
            None => "does not take the last parameter of the class",
            Some(true) => "has the last parameter of the class in a kind",
            Some(false) => continue,
        };
        return Err(Refusal::because(format!("the associated type `{family}` {flaw}")));
    }
    Ok(())
}

pub(super) fn define_associated_types(
    cx: &mut Context<'_>,
    out: &mut Declarations<'_>,
    instance: &Instance,
    source: Type,
) {
    let Some(class) = cx.environment.class(instance.class).cloned() else { return };
    for (family, parameters) in class.families.into_iter().zip(class.family_parameters) {
        let Some(mut kind) = cx.environment.head_kind(Head::Family(family)) else { continue };
        let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
        for parameter in parameters {
            let (Shape::Forall(_, own_kind, rest) | Shape::Con(_, &[own_kind, rest])) = kind.shape() else { break };
            let pattern = match parameter {
                Some(position) => instance.arguments[position],
                None => cx.variables.fresh_skolem(Symbol::new("t"), own_kind, instance.span).var.into(),
            };
            patterns.push(pattern);
            arguments.push(if parameter == Some(class.binders.len() - 1) { source } else { pattern });
            kind = rest.open(&[pattern]);
        }
        let result = Type::con(Head::Family(family), &arguments);
        let variables = family::pattern_variables(cx, &patterns);
        if !result.free_variables().iter().all(|&var| binds(&variables, var)) {
            let message = format!(
                "cannot derive the associated type `{family}`: `{}` has a variable that the instance lacks",
                cx.show(source)
            );
            cx.error("cannot-derive", instance.span, message);
            continue;
        }
        termination::check_equation(cx, instance.span, Type::con(Head::Family(family), &patterns), result);
        let branch = family::fresh_branch(&variables, &patterns, result);
        family_instance::add_equation(cx, out, family, branch, instance.span);
    }
}
