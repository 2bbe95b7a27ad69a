//! Carries a cast of a data type into one of its fields (the push rule of System FC).

use hfc_core::{Coercion, DataCon, Head, Proof, Role, Scope, Shape, TyBinder, TyVar, Type};

/// In nodes. The proof follows the field's type as a tree.
const LARGEST_FIELD: u32 = 500;

/// Given a proof of `T lefts ~R T rights`, proves the two types of a field equal. The field has no existential types.
pub fn cast_field(
    con: &DataCon,
    index: usize,
    whole: &Coercion,
    sides: [&[Type]; 2],
    scope: &dyn Scope,
) -> Option<Coercion> {
    let field = con.fields[index].ty.canonical();
    (field.as_equality().is_none() && field.size() <= LARGEST_FIELD)
        .then(|| Lifter { con, whole, sides, scope }.lift(field, Role::Representational))?
}

struct Lifter<'a> {
    con: &'a DataCon,
    whole: &'a Coercion,
    sides: [&'a [Type]; 2],
    scope: &'a dyn Scope,
}

impl Lifter<'_> {
    fn lift(&self, ty: Type, role: Role) -> Option<Coercion> {
        let [left, right] = self.sides.map(|arguments| self.con.instantiate(ty, arguments, &[]));
        match ty.shape() {
            _ if left == right => Some(Coercion::refl(role, left)),
            _ if role == Role::Phantom => Some(Coercion::new(Proof::Phantom(left, right))),
            Shape::Var(var) => {
                let index = self.con.universals.iter().position(|binder| binder.var == var)?;
                let argument = Coercion::new(Proof::Nth(index as u32, self.whole.clone()));
                match Head::Data(self.con.tycon).argument_role(Role::Representational, index, self.scope) {
                    own if own == role => Some(argument),
                    Role::Nominal => Some(argument.representational()),
                    _ => None,
                }
            }
            Shape::Con(head, args) => {
                let lift = |(index, &arg): (usize, &Type)| self.lift(arg, head.argument_role(role, index, self.scope));
                Some(Coercion::con(role, head, args.iter().enumerate().map(lift).collect::<Option<_>>()?))
            }
            Shape::App(function, argument) => {
                Some(self.lift(function, role)?.apply(self.lift(argument, Role::Nominal)?))
            }
            Shape::Forall(quantifier, kind, body) => {
                let binder =
                    TyBinder { var: TyVar::fresh(quantifier.name), kind: self.lift(kind, Role::Nominal)?.as_refl()?.1 };
                Some(Coercion::forall(binder, self.lift(body.open(&[binder.var.into()]), role)?))
            }
            Shape::Bound(_) | Shape::Alias(..) => None,
        }
    }
}
