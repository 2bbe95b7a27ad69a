//! The declarations of other modules that a dump must repeat in order to stand alone.

use hfc_source::{Name, OrderedSet};
use rustc_hash::FxHashSet;

use crate::text::namespace::Declared;
use crate::text::parse::Imports;
use crate::{
    Axiom, Expr, Head, Module, Pattern, Proof, Scope, Shape, TyCon, TyConBody, Type, primitive_tycon, promoted_name,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Reference {
    Type(Name),
    Promoted(Name),
    Constructor(Name),
    Axiom(Name),
    Value(Name),
}

#[derive(Default)]
pub(super) struct References {
    pub found: OrderedSet<Reference>,
    seen: FxHashSet<Type>,
}

impl References {
    fn head(&mut self, head: Head) {
        match head {
            Head::Data(name) | Head::Family(name) => _ = self.found.insert(Reference::Type(name)),
            Head::Promoted(name) => _ = self.found.insert(Reference::Promoted(name)),
            _ => {}
        }
    }

    pub fn ty(&mut self, ty: Type) {
        if self.seen.insert(ty) {
            if let Shape::Con(head, _) = ty.shape() {
                self.head(head);
            }
            ty.shape().each_child(|child| self.ty(child));
        }
    }

    fn expr(&mut self, expr: &Expr) {
        expr.walk(&mut |expr| {
            self.found.extend(term_references(expr));
            expr.each_own_type(|ty| self.ty(ty));
            let Some(coercion) = expr.own_coercion() else { return };
            coercion.walk(|part| {
                part.each_own_type(|ty| self.ty(ty));
                match *part.proof() {
                    Proof::Con(_, head, _) => self.head(head),
                    Proof::Axiom(name, ..) => _ = self.found.insert(Reference::Axiom(name)),
                    _ => {}
                }
            });
        });
    }

    fn tycon(&mut self, tycon: &TyCon) {
        self.ty(tycon.kind);
        if let TyConBody::Newtype(axiom) | TyConBody::ClosedFamily { axiom: Some(axiom), .. } = tycon.body {
            self.found.insert(Reference::Axiom(axiom));
        }
        for con in tycon.constructors() {
            con.existentials.iter().for_each(|binder| self.ty(binder.kind));
            con.fields.iter().for_each(|field| self.ty(field.ty));
        }
    }

    fn axiom(&mut self, axiom: &Axiom) {
        self.head(axiom.head());
        for branch in &axiom.branches {
            branch.binders.iter().for_each(|binder| self.ty(binder.kind));
            branch.patterns.iter().chain([&branch.result]).for_each(|&ty| self.ty(ty));
        }
    }

    /// Declares everything that was found, for text that has no declarations of its own.
    pub fn declare_all(&self) -> Declared {
        let mut declared = Declared::default();
        for &reference in &self.found {
            match reference {
                Reference::Type(name) => declared.types.add(name),
                Reference::Promoted(name) | Reference::Constructor(name) => declared.add_constructor(name),
                Reference::Axiom(name) => declared.axioms.add(name),
                Reference::Value(name) => declared.values.add(name),
            }
        }
        declared
    }
}

/// The values and constructors that this node itself names.
fn term_references(expr: &Expr) -> Vec<Reference> {
    match expr {
        &Expr::Global(name) => vec![Reference::Value(name)],
        &Expr::Con(name) => vec![Reference::Constructor(name)],
        Expr::Case(case) => (case.alts.iter())
            .filter_map(|alt| if let Pattern::Con { con, .. } = alt.pattern { Some(con) } else { None })
            .map(Reference::Constructor)
            .collect(),
        _ => Vec::new(),
    }
}

/// The imports, each list sorted by name. `scope` holds the module too.
pub(super) fn imports(module: &Module, scope: &dyn Scope) -> Imports {
    let mut references = References::default();
    references.found.extend(module.tycons.iter().map(|tycon| Reference::Type(tycon.name)));
    references.found.extend(module.axioms.iter().map(|axiom| Reference::Axiom(axiom.name)));
    references.found.extend(module.definitions.iter().map(|definition| Reference::Value(definition.name)));
    let mut next = references.found.len();
    module.tycons.iter().for_each(|tycon| references.tycon(tycon));
    module.axioms.iter().for_each(|axiom| references.axiom(axiom));
    for definition in &module.definitions {
        references.ty(definition.ty);
        references.expr(&definition.body);
    }
    let mut imports = Imports::default();
    while let Some(&reference) = references.found.get_index(next) {
        next += 1;
        match reference {
            Reference::Type(name) if primitive_tycon(name).is_some() => {}
            Reference::Type(name) => imports.tycons.extend(scope.tycon(name).inspect(|it| references.tycon(it))),
            Reference::Axiom(name) => imports.axioms.extend(scope.axiom(name).inspect(|it| references.axiom(it))),
            Reference::Value(name) => {
                imports
                    .signatures
                    .extend(scope.global_type(name).inspect(|&ty| references.ty(ty)).map(|ty| (name, ty)));
            }
            Reference::Promoted(name) if scope.tycon(promoted_name(name)).is_some() => {
                references.found.insert(Reference::Type(promoted_name(name)));
            }
            Reference::Promoted(name) | Reference::Constructor(name) => {
                references.found.extend(scope.datacon(name).map(|con| Reference::Type(con.tycon)));
            }
        }
    }
    imports.tycons.sort_by_key(|tycon| tycon.name);
    imports.axioms.sort_by_key(|axiom| axiom.name);
    imports.signatures.sort_by_key(|&(name, _)| name);
    imports
}

/// The constructor whose kind this type declares, if it is one of those.
pub(super) fn promoted_constructor(tycon: &TyCon) -> Option<Name> {
    let text = tycon.name.text.as_str().strip_prefix('\'').filter(|_| matches!(tycon.body, TyConBody::Primitive))?;
    Some(tycon.name.sibling(text))
}

pub(super) fn declared(module: &Module, imports: &Imports) -> Declared {
    let mut declared = Declared::default();
    for tycon in module.tycons.iter().chain(&imports.tycons) {
        declared.types.add(tycon.name);
        tycon.constructors().iter().for_each(|con| declared.add_constructor(con.name));
        promoted_constructor(tycon).into_iter().for_each(|con| declared.promoted.add(con));
    }
    module.axioms.iter().chain(&imports.axioms).for_each(|axiom| declared.axioms.add(axiom.name));
    module.definitions.iter().for_each(|definition| declared.values.add(definition.name));
    imports.signatures.iter().for_each(|&(name, _)| declared.values.add(name));
    declared
}
