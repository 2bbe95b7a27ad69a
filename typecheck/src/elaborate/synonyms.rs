//! Core has no type synonyms, so the hints that declarations keep for messages are dropped from their Core.

use std::sync::Arc;

use hfc_core::{Axiom, Definition, TyBinder, TyCon, TyConBody, Type};

fn expand(ty: &mut Type) {
    *ty = ty.without_aliases();
}

fn expand_binders(binders: &mut [TyBinder]) {
    binders.iter_mut().for_each(|binder| expand(&mut binder.kind));
}

pub(crate) fn expand_synonyms(tycons: &mut [Arc<TyCon>], axioms: &mut [Arc<Axiom>], definitions: &mut [Definition]) {
    for tycon in tycons.iter_mut().map(Arc::make_mut) {
        expand(&mut tycon.kind);
        let TyConBody::Data(constructors) = &mut tycon.body else { continue };
        for constructor in constructors.iter_mut().map(Arc::make_mut) {
            expand_binders(&mut constructor.universals);
            expand_binders(&mut constructor.existentials);
            constructor.fields.iter_mut().for_each(|field| expand(&mut field.ty));
        }
    }
    for branch in axioms.iter_mut().flat_map(|axiom| &mut Arc::make_mut(axiom).branches) {
        expand_binders(&mut branch.binders);
        branch.patterns.iter_mut().chain([&mut branch.result]).for_each(expand);
    }
    for definition in definitions {
        expand(&mut definition.ty);
        definition.body.map_types(&mut |ty| ty.without_aliases());
    }
}
