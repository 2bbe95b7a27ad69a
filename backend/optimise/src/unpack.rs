//! Unpacking: a strict field whose type is a box around one unlifted value holds that value itself.
//!
//! The decision depends only on the declarations, so separately optimised modules agree on it.

use std::cell::RefCell;
use std::sync::Arc;

use hfc_core::{Axiom, Coercion, DataCon, Expr, Field, Scope, TyCon, TyConBody, Type, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::newtypes::unwrap_all;
use crate::term::is_state;

/// A type such as `Int`: one constructor, whose one field is unlifted.
pub struct BoxType {
    pub con: Name,
    arguments: &'static [Type],
    pub contents: Type,
}

impl BoxType {
    pub fn of(scope: &dyn Scope, ty: Type) -> Option<BoxType> {
        let (name, arguments) = ty.as_data()?;
        let tycon = scope.tycon(name)?;
        let [con] = tycon.constructors() else { return None };
        let [Field { ty: contents, .. }] = con.fields[..] else { return None };
        let is_word = contents.is_unlifted() && contents.as_data().is_some() && !is_state(contents);
        (is_word && con.existentials.is_empty()).then(|| BoxType {
            con: con.name,
            arguments,
            contents: con.field_type(0, arguments, &[]),
        })
    }

    pub fn around(&self, contents: Var) -> Expr {
        Expr::Con(self.con).apply_types(self.arguments).apply_values([Expr::Var(contents)])
    }

    /// The box that lies under a type's newtypes, the proof that leads to it, and its type.
    pub fn under_newtypes(scope: &dyn Scope, ty: Type) -> Option<(BoxType, Coercion, Type)> {
        let (proof, inner) = unwrap_all(scope, ty);
        Some((BoxType::of(scope, inner)?, proof, inner))
    }
}

type Cache<T> = RefCell<FxHashMap<Name, Option<Arc<T>>>>;

/// The declarations as optimised Core sees them. Constructors keep the number and order of their fields.
pub struct Unpacked<'a> {
    declared: &'a dyn Scope,
    tycons: Cache<TyCon>,
    datacons: Cache<DataCon>,
    axioms: Cache<Axiom>,
}

fn cached<T>(cache: &Cache<T>, name: Name, find: impl FnOnce() -> Option<Arc<T>>) -> Option<Arc<T>> {
    cache.borrow_mut().entry(name).or_insert_with(find).clone()
}

impl<'a> Unpacked<'a> {
    /// `declared` has the declarations as they were elaborated.
    pub fn new(declared: &'a dyn Scope) -> Unpacked<'a> {
        Unpacked { declared, tycons: Cache::default(), datacons: Cache::default(), axioms: Cache::default() }
    }

    pub(crate) fn declared(&self) -> &'a dyn Scope {
        self.declared
    }

    fn unpack(&self, con: &Arc<DataCon>) -> Arc<DataCon> {
        let unpack = |&field: &Field| {
            let may_unpack = field.strict && !field.ty.has_families();
            let unboxed = may_unpack.then(|| BoxType::under_newtypes(self.declared, field.ty)).flatten();
            unboxed.map_or(field, |(unboxed, ..)| Field { ty: unboxed.contents, strict: true })
        };
        if con.fields.iter().any(|field| field.strict) {
            Arc::new(DataCon { fields: con.fields.iter().map(unpack).collect(), ..DataCon::clone(con) })
        } else {
            con.clone()
        }
    }
}

impl Scope for Unpacked<'_> {
    fn tycon(&self, name: Name) -> Option<Arc<TyCon>> {
        cached(&self.tycons, name, || {
            let tycon = self.declared.tycon(name)?;
            let TyConBody::Data(cons) = &tycon.body else { return Some(tycon) };
            let body = TyConBody::Data(cons.iter().map(|con| self.unpack(con)).collect());
            Some(Arc::new(TyCon { name, kind: tycon.kind, roles: tycon.roles.clone(), body }))
        })
    }

    fn datacon(&self, name: Name) -> Option<Arc<DataCon>> {
        cached(&self.datacons, name, || Some(self.unpack(&self.declared.datacon(name)?)))
    }

    fn axiom(&self, name: Name) -> Option<Arc<Axiom>> {
        cached(&self.axioms, name, || self.declared.axiom(name))
    }

    fn family_axioms(&self, family: Name) -> Vec<Arc<Axiom>> {
        self.declared.family_axioms(family)
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        self.declared.global_type(name)
    }
}
