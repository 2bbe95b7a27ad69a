//! Types, declarations and proofs, as the passes ask for them.

use std::sync::Arc;

use hfc_core::{Arg, Axiom, Coercion, DataCon, Expr, Scope, TyCon, Type};
use hfc_source::Name;
use smallvec::SmallVec;

use super::Program;
use crate::newtypes::unwrap_all;
use crate::term::{is_list, is_state};

impl Scope for Program<'_> {
    fn tycon(&self, name: Name) -> Option<Arc<TyCon>> {
        self.unpacked.tycon(name)
    }

    fn datacon(&self, name: Name) -> Option<Arc<DataCon>> {
        self.unpacked.datacon(name)
    }

    fn axiom(&self, name: Name) -> Option<Arc<Axiom>> {
        self.unpacked.axiom(name)
    }

    fn family_axioms(&self, family: Name) -> Vec<Arc<Axiom>> {
        self.unpacked.family_axioms(family)
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        self.entries.borrow().get(&name).map(|entry| entry.ty).or_else(|| self.library.global_type(name))
    }
}

impl Program<'_> {
    pub fn constructor(&self, name: Name) -> Arc<DataCon> {
        self.datacon(name).unwrap_or_else(|| panic!("{name:?} is not in scope"))
    }

    /// The number of constructors of this one's type.
    pub fn siblings(&self, con: Name) -> usize {
        self.tycon(self.constructor(con).tycon).map_or(0, |tycon| tycon.constructors().len())
    }

    /// The constructor of a type that has just one, if it binds no types.
    pub fn product(&self, ty: Type) -> Option<Arc<DataCon>> {
        match self.tycon(ty.as_data()?.0)?.constructors() {
            [con] if con.existentials.is_empty() => Some(con.clone()),
            _ => None,
        }
    }

    pub fn type_of(&self, expr: &Expr) -> Type {
        match expr {
            Expr::Cast(_, coercion) => self.sides(coercion).1,
            Expr::Let(_, body) | Expr::LetRec(_, body) => self.type_of(body),
            Expr::Lambda(binders, body) => Type::abstracted(binders, self.type_of(body)),
            Expr::App(function, args) if let Expr::Con(con) = **function => {
                let con = self.constructor(con);
                let types = args.iter().take(con.universals.len()).filter_map(Arg::as_type);
                Type::data(con.tycon, &types.collect::<SmallVec<[Type; 4]>>())
            }
            Expr::App(function, args) => self.type_of(function).applied_to(args),
            _ => expr.ty(self),
        }
    }

    /// Whether this is a type such as `IO a`: a function of a state token, under newtypes.
    pub fn is_action(&self, ty: Type) -> bool {
        unwrap_all(self, ty).1.as_function().is_some_and(|(parameter, _)| is_state(parameter))
    }

    /// Whether a lazy field of this type mentions the type itself or a list.
    pub fn is_recursive(&self, ty: Type) -> bool {
        let Some(tycon) = ty.as_data().and_then(|(name, _)| self.tycon(name)) else { return false };
        let mut found = false;
        for field in tycon.constructors().iter().flat_map(|con| &con.fields).filter(|field| !field.strict).take(64) {
            field.ty.walk(|part| {
                found |= is_list(part) || part.as_data().is_some_and(|(name, _)| name == tycon.name);
                !found
            });
        }
        found
    }

    pub fn sides(&self, coercion: &Coercion) -> (Type, Type) {
        self.proofs.sides(self, coercion)
    }

    pub fn remember_sides(&self, coercion: &Coercion, from: Type, to: Type) {
        self.proofs.remember(coercion, from, to);
    }

    /// A proof that two types differ only in newtypes.
    pub fn prove(&self, from: Type, to: Type) -> Option<Coercion> {
        self.proofs.prove(self, from, to)
    }
}
