//! New variables and small terms that several passes make.

use std::sync::LazyLock;

use hfc_core::{Alt, Binder, Expr, Pattern, Substitution, TyBinder, TyVar, Type, Var};
use hfc_source::{Name, Symbol};

/// The name of a variable that the optimiser made up.
pub static TEMPORARY: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("t"));
pub static LABEL: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("j"));

/// A lambda whose variable has this name is called at most once. A name survives copying and the cache, and Haskell
/// cannot spell this one.
pub static ONE_SHOT: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("$once"));

pub fn temporary(ty: Type) -> Var {
    Var::fresh(*TEMPORARY, ty)
}

/// The variable without any promise about its lambda, which holds only while the parameters before it are there.
pub fn unmarked(var: Var) -> Var {
    if var.name == *ONE_SHOT { Var { name: *TEMPORARY, ..var } } else { var }
}

/// A `case` with one alternative.
pub fn match_one(scrutinee: Expr, binder: Var, pattern: Pattern, ty: Type, body: Expr) -> Expr {
    Expr::case(scrutinee, binder, ty, vec![Alt { pattern, body }])
}

/// Evaluates a variable before the body, which has type `ty`.
pub fn force(var: Var, ty: Type, body: Expr) -> Expr {
    match_one(Expr::Var(var), temporary(var.ty), Pattern::Default, ty, body)
}

/// A binding that waits for its body.
pub enum Pending {
    /// It is a `case` if the variable is unlifted.
    Let(Var, Expr),
    /// The scrutinee, the binder and the one pattern.
    Match(Expr, Var, Pattern),
}

impl Pending {
    /// Puts a new variable in place of a term of this type, and gives the `case` that evaluates the term for it.
    pub fn evaluate(term: &mut Expr, ty: Type) -> Pending {
        let binder = temporary(ty);
        Pending::Match(std::mem::replace(term, Expr::variable(binder)), binder, Pattern::Default)
    }
}

/// The first binding is the outermost. `ty` is the type of the body.
pub fn wrap(bindings: Vec<Pending>, ty: Type, body: Expr) -> Expr {
    bindings.into_iter().rfold(body, |body, binding| match binding {
        Pending::Let(var, value) if var.ty.is_unlifted() => match_one(value, var, Pattern::Default, ty, body),
        Pending::Let(var, value) => Expr::let_in(var, value, body),
        Pending::Match(scrutinee, binder, pattern) => match_one(scrutinee, binder, pattern, ty, body),
    })
}

/// A pattern that binds the first fields of a constructor without existential types.
pub fn product_pattern(con: Name, fields: impl IntoIterator<Item = Var>) -> Pattern {
    Pattern::Con { con, existentials: Vec::new(), fields: (0..).zip(fields).collect() }
}

/// Fresh binders for the parameters of a type, up to its `count`th value, and the type that remains.
pub fn open_parameters(mut ty: Type, count: usize) -> (Vec<Binder>, Type) {
    let mut binders = Vec::new();
    for _ in 0..count {
        let (types, body) = ty.open_foralls();
        let Some((parameter, result)) = body.as_function() else { break };
        binders.extend(types.into_iter().map(Binder::Type));
        binders.push(Binder::Value(temporary(parameter)));
        ty = result;
    }
    (binders, ty)
}

/// Copies of the binders that are distinct from them, after the substitution, which is extended to rename the types.
pub fn fresh_binders(binders: &[Binder], substitution: &mut Substitution) -> Vec<Binder> {
    let copy = |binder: &Binder| match *binder {
        Binder::Value(var) => Binder::Value(Var::fresh(var.name, substitution.apply(var.ty))),
        Binder::Type(TyBinder { var, kind }) => {
            let new = TyBinder { var: TyVar::fresh(var.name), kind: substitution.apply(kind) };
            substitution.insert(var, new.var.into());
            Binder::Type(new)
        }
    };
    binders.iter().map(copy).collect()
}
