//! Traversal of terms.

use crate::{Arg, Binder, Coercion, Expr, Pattern, TyBinder, Type, Var};

impl Binder {
    fn ty_mut(&mut self) -> &mut Type {
        match self {
            Binder::Type(TyBinder { kind: ty, .. }) | Binder::Value(Var { ty, .. }) => ty,
        }
    }
}

impl Expr {
    /// Visits the immediate subterms in the order of the text.
    pub fn each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match self {
            Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Prim(_) => {}
            Expr::Literal(_) | Expr::Coercion(_) | Expr::Abort(_) => {}
            Expr::App(function, args) => {
                visit(function);
                args.iter().filter_map(Arg::as_value).for_each(visit);
            }
            Expr::Lambda(_, inner) | Expr::Cast(inner, _) | Expr::At(_, inner) => visit(inner),
            Expr::Let(binding, body) => {
                visit(&binding.value);
                visit(body);
            }
            Expr::LetRec(bindings, body) => bindings.iter().map(|it| &it.value).chain([&**body]).for_each(visit),
            Expr::Join(join) => join.points.iter().map(|it| &it.body).chain([&join.body]).for_each(visit),
            Expr::Jump(_, args) => args.iter().filter_map(Arg::as_value).for_each(visit),
            Expr::Case(case) => {
                visit(&case.scrutinee);
                case.alts.iter().map(|alt| &alt.body).for_each(visit);
            }
            Expr::Tuple(components) => components.iter().for_each(visit),
        }
    }

    /// As [`Expr::each_child`], in the same order.
    pub fn each_child_mut<'a>(&'a mut self, mut visit: impl FnMut(&'a mut Expr)) {
        match self {
            Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Prim(_) => {}
            Expr::Literal(_) | Expr::Coercion(_) | Expr::Abort(_) => {}
            Expr::App(function, args) => {
                visit(function);
                args.iter_mut().filter_map(Arg::as_value_mut).for_each(visit);
            }
            Expr::Lambda(_, inner) | Expr::Cast(inner, _) | Expr::At(_, inner) => visit(inner),
            Expr::Let(binding, body) => {
                visit(&mut binding.value);
                visit(body);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().map(|it| &mut it.value).chain([&mut **body]).for_each(visit);
            }
            Expr::Join(join) => join.points.iter_mut().map(|it| &mut it.body).chain([&mut join.body]).for_each(visit),
            Expr::Jump(_, args) => args.iter_mut().filter_map(Arg::as_value_mut).for_each(visit),
            Expr::Case(case) => {
                visit(&mut case.scrutinee);
                case.alts.iter_mut().map(|alt| &mut alt.body).for_each(visit);
            }
            Expr::Tuple(components) => components.iter_mut().for_each(visit),
        }
    }

    /// Visits every subterm from the top down.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.each_child(|child| child.walk(visit));
    }

    /// Visits what this node itself binds, join labels included.
    pub fn each_own_binder(&self, mut visit: impl FnMut(Binder)) {
        match self {
            Expr::Lambda(binders, _) => binders.iter().copied().for_each(visit),
            Expr::Let(binding, _) => visit(Binder::Value(binding.var)),
            Expr::LetRec(bindings, _) => bindings.iter().map(|it| Binder::Value(it.var)).for_each(visit),
            Expr::Join(join) => {
                for point in &join.points {
                    visit(Binder::Value(point.label));
                    point.parameters.iter().copied().for_each(&mut visit);
                }
            }
            Expr::Case(case) => {
                visit(Binder::Value(case.binder));
                case.alts.iter().flat_map(|alt| alt.pattern.binders()).for_each(visit);
            }
            _ => {}
        }
    }

    /// Visits the types written in this node itself, those of its binders included, but not those in a coercion.
    pub fn each_own_type(&self, mut visit: impl FnMut(Type)) {
        match self {
            Expr::Var(Var { ty, .. }) | Expr::Abort(ty) => visit(*ty),
            Expr::App(_, args) => args.iter().filter_map(Arg::as_type).for_each(&mut visit),
            Expr::Jump(label, args) => args.iter().filter_map(Arg::as_type).chain([label.ty]).for_each(&mut visit),
            Expr::Case(case) => visit(case.ty),
            _ => {}
        }
        self.each_own_binder(|mut binder| visit(*binder.ty_mut()));
    }

    /// Replaces the types that [`Expr::each_own_type`] visits.
    pub fn map_own_types(&mut self, mut map: impl FnMut(Type) -> Type) {
        let mut visit = |ty: &mut Type| *ty = map(*ty);
        match self {
            Expr::Var(Var { ty, .. }) | Expr::Abort(ty) | Expr::Jump(Var { ty, .. }, _) => visit(ty),
            Expr::Lambda(binders, _) => binders.iter_mut().map(Binder::ty_mut).for_each(&mut visit),
            Expr::Let(binding, _) => visit(&mut binding.var.ty),
            Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|binding| visit(&mut binding.var.ty)),
            Expr::Join(join) => {
                for point in &mut join.points {
                    visit(&mut point.label.ty);
                    point.parameters.iter_mut().map(Binder::ty_mut).for_each(&mut visit);
                }
            }
            Expr::Case(case) => {
                visit(&mut case.ty);
                visit(&mut case.binder.ty);
                for alt in &mut case.alts {
                    match &mut alt.pattern {
                        Pattern::Con { existentials, fields, .. } => {
                            existentials.iter_mut().for_each(|binder| visit(&mut binder.kind));
                            fields.iter_mut().for_each(|(_, var)| visit(&mut var.ty));
                        }
                        Pattern::Tuple(components) => components.iter_mut().for_each(|var| visit(&mut var.ty)),
                        Pattern::Literal(_) | Pattern::Default => {}
                    }
                }
            }
            _ => {}
        }
        if let Expr::App(_, args) | Expr::Jump(_, args) = self {
            for arg in args {
                if let Arg::Type(ty) = arg {
                    visit(ty);
                }
            }
        }
    }

    /// The coercion of a cast or of a coercion argument.
    pub fn own_coercion(&self) -> Option<&Coercion> {
        if let Expr::Cast(_, coercion) | Expr::Coercion(coercion) = self { Some(coercion) } else { None }
    }

    pub fn own_coercion_mut(&mut self) -> Option<&mut Coercion> {
        if let Expr::Cast(_, coercion) | Expr::Coercion(coercion) = self { Some(coercion) } else { None }
    }

    /// Replaces every type in the term and its coercions. Type binders keep their variables.
    pub fn map_types(&mut self, map: &mut impl FnMut(Type) -> Type) {
        self.map_own_types(&mut *map);
        if let Some(coercion) = self.own_coercion_mut() {
            *coercion = coercion.map_types(&mut *map);
        }
        self.each_child_mut(|child| child.map_types(map));
    }
}
