//! The static argument transformation (Santos, "Compilation by transformation in non-strict functional languages").
//!
//! A recursive function that passes a function on unchanged becomes a wrapper around a local loop:
//! `f g x = … f g y …` turns into `f g x = letrec go x = … go y … in go x`. It is then no longer recursive, so a call with
//! a known `g` can inline it, which gives a loop made for that `g`.

use hfc_core::{Arg, Binder, Binding, Expr, Type, Var};
use hfc_source::Name;

use crate::newtypes::unwrap_all;
use crate::program::Program;
use crate::term::{as_function, as_function_mut, count_nodes, parameters};

/// A larger function would not be inlined anyway.
const LARGEST: usize = 250;

/// Says whether it changed the function.
pub fn make_loop(name: Name, ty: Type, function: &mut Expr, program: &Program<'_>) -> bool {
    let Some((binders, body)) = as_function(function) else { return false };
    let is_static = static_parameters(name, ty, binders, body);
    let count = is_static.len();
    let is_function = |var: Var| unwrap_all(program, var.ty).1.as_function().is_some();
    let choose = |wanted: bool| binders.iter().zip(&is_static).filter(move |it| *it.1 == wanted).map(|it| *it.0);
    let varying: Vec<Binder> = choose(false).collect();
    let inner: Vec<Binder> = varying.iter().chain(&binders[count..]).copied().collect();
    if !choose(true).filter_map(|binder| binder.as_value()).any(is_function)
        || varying.iter().any(|binder| matches!(binder, Binder::Type(_)))
        || parameters(&inner).next().is_none()
        || count_nodes(body) > LARGEST
    {
        return false;
    }
    let prefix: Vec<Arg> = binders[..count].iter().map(Binder::as_argument).collect();
    let go = Var::fresh(name.text, Type::abstracted(&varying, ty.applied_to(&prefix)));
    let Some(proof) = program.prove(Type::abstracted(&inner, program.type_of(body)), go.ty) else { return false };

    let (mut outer, mut entry) = (binders[..count].to_vec(), Vec::new());
    for (binder, _) in outer.iter_mut().zip(&is_static).filter(|(_, is_static)| !**is_static) {
        if let Binder::Value(var) = binder {
            *var = Var::fresh(var.name, var.ty);
        }
        entry.push(binder.as_argument());
    }
    let mut body = as_function_mut(function).expect("it was just seen").1.take();
    redirect(&mut body, name, go, &is_static);
    let value = Expr::lambda(inner, body).cast(proof);
    let call = Box::new(Expr::Var(go).apply(entry));
    *function = Expr::lambda(outer, Expr::LetRec(vec![Binding { var: go, value, origin: None }], call));
    true
}

/// For the parameters that every recursive call supplies, whether each is always passed on unchanged.
fn static_parameters(name: Name, mut ty: Type, binders: &[Binder], body: &Expr) -> Vec<bool> {
    // The lambda may be under a cast, and then only its first parameters agree with the declared type.
    let mut agrees = |binder: &&Binder| {
        let rest = match **binder {
            Binder::Type(binder) => ty.instantiate(&[binder.var.into()]),
            Binder::Value(var) => ty.as_function().filter(|(parameter, _)| *parameter == var.ty).map(|it| it.1),
        };
        rest.map(|rest| ty = rest).is_some()
    };
    let mut is_static = vec![true; binders.iter().take_while(&mut agrees).count()];
    let (mut calls, mut mentions) = (0, 0);
    body.walk(&mut |expr| match expr {
        Expr::Global(other) => mentions += usize::from(*other == name),
        Expr::App(function, args) if matches!(**function, Expr::Global(other) if other == name) => {
            calls += 1;
            is_static.truncate(args.len());
            for ((is_static, binder), arg) in is_static.iter_mut().zip(binders).zip(args) {
                *is_static &= match (binder, arg) {
                    (Binder::Type(binder), Arg::Type(ty)) => ty.as_var() == Some(binder.var),
                    (Binder::Value(var), Arg::Value(Expr::Var(passed))) => var == passed,
                    _ => false,
                };
            }
        }
        _ => {}
    });
    if calls == mentions { is_static } else { Vec::new() }
}

fn redirect(expr: &mut Expr, name: Name, go: Var, is_static: &[bool]) {
    if let Expr::App(function, args) = expr
        && matches!(**function, Expr::Global(other) if other == name)
    {
        let mut is_static = is_static.iter();
        *expr = Expr::Var(go).apply(args.drain(..).filter(|_| is_static.next() != Some(&true)));
    }
    expr.each_child_mut(|child| redirect(child, name, go, is_static));
}
