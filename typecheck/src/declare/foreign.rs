//! `foreign import prim`, by which the library names the primitives.

use hfc_core::{Alt, Binder, Definition, DefinitionSort, Expr, Inline, Pattern, Prim, Type, Var};
use hfc_frontend::syntax::Foreign;
use hfc_source::{KNOWN, Symbol};

use super::signature::signature;
use crate::context::Context;
use crate::types::{arrows, final_result};

/// A lambda around the saturated primitive.
pub(super) fn declare(cx: &mut Context<'_>, foreign: &Foreign<'_>) -> Option<Definition> {
    let Foreign { span, name, primitive, .. } = *foreign;
    let ty = signature(cx, foreign.signature, Some(name.text))?.ty;
    cx.environment.own.values.insert(name.text, ty);
    let (binders, body) = ty.open_foralls();
    cx.variables.adopt(&binders, span);
    let parameters: Vec<Var> = arrows(body).map(|(parameter, _)| Var::fresh(Symbol::new("x"), parameter)).collect();
    let result = final_result(body);
    let call = match parameters[..] {
        [first, second] if primitive == KNOWN.seq.text => {
            let alternative = Alt { pattern: Pattern::Default, body: Expr::Var(second) };
            Some(Expr::case(Expr::Var(first), Var::fresh(Symbol::new("_"), first.ty), result, vec![alternative]))
        }
        _ => instantiate(cx, primitive, body).map(|prim| prim.apply_values(parameters.iter().copied().map(Expr::Var))),
    };
    let Some(call) = call else {
        cx.error("invalid-primitive", span, format!("there is no primitive `{primitive}` of this type"));
        return None;
    };
    let binders = binders.into_iter().map(Binder::Type).chain(parameters.into_iter().map(Binder::Value));
    let body = Expr::lambda(binders, call);
    Some(Definition { name, ty, body, sort: DefinitionSort::Ordinary, inline: Inline::Always, span })
}

fn instantiate(cx: &mut Context<'_>, primitive: Symbol, ty: Type) -> Option<Expr> {
    let prim = Prim::from_name(primitive.as_str())?;
    let (binders, pattern) = prim.ty().open_foralls();
    let types = cx.match_types(&binders, &[pattern], &[ty])?;
    Some(Expr::Prim(prim).apply_types(&types.into_iter().collect::<Option<Vec<Type>>>()?))
}
