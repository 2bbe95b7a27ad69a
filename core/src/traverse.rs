//! Traversal and free variables of terms and coercions. A coercion that is shared in memory is visited once.

use hfc_source::OrderedSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Arg, Binder, Coercion, Expr, Pattern, Proof, TyBinder, TyVar, Type, Var};

impl Arg {
    pub fn as_type(&self) -> Option<Type> {
        if let Arg::Type(ty) = *self { Some(ty) } else { None }
    }

    pub fn as_value(&self) -> Option<&Expr> {
        if let Arg::Value(value) = self { Some(value) } else { None }
    }

    pub fn as_value_mut(&mut self) -> Option<&mut Expr> {
        if let Arg::Value(value) = self { Some(value) } else { None }
    }
}

impl Binder {
    pub fn as_value(&self) -> Option<Var> {
        if let Binder::Value(var) = *self { Some(var) } else { None }
    }

    /// The argument that passes on what this binds.
    pub fn as_argument(&self) -> Arg {
        match *self {
            Binder::Type(binder) => Arg::Type(binder.var.into()),
            Binder::Value(var) => Arg::Value(Expr::variable(var)),
        }
    }

    fn ty_mut(&mut self) -> &mut Type {
        match self {
            Binder::Type(TyBinder { kind: ty, .. }) | Binder::Value(Var { ty, .. }) => ty,
        }
    }
}

impl Pattern {
    /// What the pattern binds, types first.
    pub fn binders(&self) -> impl Iterator<Item = Binder> {
        let (types, fields, components): (&[TyBinder], &[(u32, Var)], &[Var]) = match self {
            Pattern::Con { existentials, fields, .. } => (existentials, fields, &[]),
            Pattern::Tuple(components) => (&[], &[], components),
            Pattern::Literal(_) | Pattern::Default => (&[], &[], &[]),
        };
        let values = fields.iter().map(|(_, var)| var).chain(components);
        types.iter().copied().map(Binder::Type).chain(values.copied().map(Binder::Value))
    }
}

impl Expr {
    /// An occurrence of a variable: a coercion if its type is an equality.
    pub fn variable(var: Var) -> Expr {
        if var.ty.as_equality().is_some() { Expr::Coercion(Coercion::var(var)) } else { Expr::Var(var) }
    }

    /// The term without its outer [`Expr::At`]s.
    pub fn unlocated(&self) -> &Expr {
        let mut expr = self;
        while let Expr::At(_, inner) = expr {
            expr = inner;
        }
        expr
    }

    /// The term as it is at run time: without the notes, casts, type arguments and type lambdas around it.
    #[inline]
    pub fn erased(&self) -> &Expr {
        let mut expr = self;
        loop {
            expr = match expr {
                Expr::At(_, inner) | Expr::Cast(inner, _) => inner,
                Expr::Lambda(binders, body) if binders.iter().all(|binder| binder.as_value().is_none()) => body,
                Expr::App(function, args) if args.iter().all(|arg| arg.as_value().is_none()) => function,
                _ => return expr,
            };
        }
    }

    /// Moves the term out, leaving an empty tuple.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::Tuple(Vec::new()))
    }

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

    /// The free term variables, coercion variables and join labels, in order of first occurrence.
    pub fn free_variables(&self) -> OrderedSet<Var> {
        let mut free = FreeVariables::default();
        free.expr(self);
        free.found
    }

    /// The free type variables, in order of first occurrence. Lint forbids shadowing them, so a variable that is bound
    /// anywhere in a term is not also free in it.
    pub fn free_type_variables(&self) -> OrderedSet<TyVar> {
        let (mut found, mut bound) = (OrderedSet::default(), FxHashSet::default());
        let mut note = |ty: Type| ty.each_variable(|var| _ = found.insert(var));
        self.walk(&mut |expr| {
            expr.each_own_type(&mut note);
            expr.each_own_binder(|binder| {
                if let Binder::Type(binder) = binder {
                    bound.insert(binder.var);
                }
            });
            if let Some(coercion) = expr.own_coercion() {
                coercion.walk(|part| {
                    part.each_own_type(&mut note);
                    if let Proof::Forall(binder, _) = part.proof() {
                        bound.insert(binder.var);
                    }
                });
            }
        });
        found.retain(|var| !bound.contains(var));
        found
    }
}

#[derive(Default)]
struct FreeVariables {
    /// How many enclosing binders bind each variable.
    bound: FxHashMap<Var, u32>,
    found: OrderedSet<Var>,
}

impl FreeVariables {
    fn note(&mut self, var: Var) {
        if self.bound.get(&var).is_none_or(|&count| count == 0) {
            self.found.insert(var);
        }
    }

    fn under(&mut self, vars: impl IntoIterator<Item = Var>, visit: impl FnOnce(&mut Self)) {
        let vars: smallvec::SmallVec<[Var; 4]> = vars.into_iter().collect();
        vars.iter().for_each(|&var| *self.bound.entry(var).or_default() += 1);
        visit(self);
        vars.iter().for_each(|&var| *self.bound.entry(var).or_default() -= 1);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Lambda(binders, body) => self.under(binders.iter().filter_map(Binder::as_value), |it| it.expr(body)),
            Expr::Let(binding, body) => {
                self.expr(&binding.value);
                self.under([binding.var], |it| it.expr(body));
            }
            Expr::LetRec(bindings, _) => {
                self.under(bindings.iter().map(|binding| binding.var), |it| expr.each_child(|child| it.expr(child)));
            }
            Expr::Join(join) => {
                let labels = join.points.iter().map(|point| point.label);
                self.under(labels.clone().filter(|_| join.recursive), |it| {
                    for point in &join.points {
                        it.under(point.parameters.iter().filter_map(Binder::as_value), |it| it.expr(&point.body));
                    }
                });
                self.under(labels, |it| it.expr(&join.body));
            }
            Expr::Case(case) => {
                self.expr(&case.scrutinee);
                for alt in &case.alts {
                    let fields = alt.pattern.binders().filter_map(|binder| binder.as_value());
                    self.under(fields.chain([case.binder]), |it| it.expr(&alt.body));
                }
            }
            _ => {
                if let Expr::Var(var) | Expr::Jump(var, _) = expr {
                    self.note(*var);
                }
                expr.each_child(|child| self.expr(child));
                if let Some(coercion) = expr.own_coercion() {
                    coercion.each_variable(|var| self.note(var));
                }
            }
        }
    }
}

impl Coercion {
    pub fn each_child<'a>(&'a self, visit: impl FnMut(&'a Coercion)) {
        match self.proof() {
            Proof::Refl(..) | Proof::Var(_) | Proof::Phantom(..) | Proof::Axiom(..) => {}
            Proof::Sym(inner) | Proof::Forall(_, inner) | Proof::Nth(_, inner) | Proof::Left(inner) => {
                [inner].into_iter().for_each(visit);
            }
            Proof::Right(inner) | Proof::Instantiate(inner, _) | Proof::Sub(inner) => {
                [inner].into_iter().for_each(visit);
            }
            Proof::Trans(parts) | Proof::Con(_, _, parts) | Proof::Theory(_, _, _, parts) => {
                parts.iter().for_each(visit);
            }
            Proof::App(function, argument) => [function, argument].into_iter().for_each(visit),
        }
    }

    /// Visits the types written in this node itself.
    pub fn each_own_type(&self, mut visit: impl FnMut(Type)) {
        match *self.proof() {
            Proof::Refl(_, ty) | Proof::Var(Var { ty, .. }) | Proof::Instantiate(_, ty) => visit(ty),
            Proof::Forall(binder, _) => visit(binder.kind),
            Proof::Phantom(left, right) | Proof::Theory(_, left, right, _) => [left, right].into_iter().for_each(visit),
            Proof::Axiom(_, _, ref types) => types.iter().copied().for_each(visit),
            _ => {}
        }
    }

    /// Visits every node from the top down.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&'a Coercion)) {
        fn go<'a>(coercion: &'a Coercion, visit: &mut impl FnMut(&'a Coercion), seen: &mut FxHashSet<usize>) {
            if !coercion.is_shared() || seen.insert(coercion.identity()) {
                visit(coercion);
                coercion.each_child(|child| go(child, visit, seen));
            }
        }
        visit(self);
        let mut seen = FxHashSet::default();
        self.each_child(|child| go(child, &mut visit, &mut seen));
    }

    /// Visits the coercion variables, perhaps more than once each.
    pub fn each_variable(&self, mut visit: impl FnMut(Var)) {
        self.walk(|part| {
            if let Proof::Var(var) = *part.proof() {
                visit(var);
            }
        });
    }

    /// Rebuilds this node from new types and new children, dropping steps that have become reflexive.
    pub fn map_children(
        &self,
        mut ty: impl FnMut(Type) -> Type,
        mut child: impl FnMut(&Coercion) -> Coercion,
    ) -> Coercion {
        let proof = match *self.proof() {
            Proof::Refl(role, old) => Proof::Refl(role, ty(old)),
            Proof::Var(var) => Proof::Var(Var { ty: ty(var.ty), ..var }),
            Proof::Sym(ref inner) => return child(inner).sym(),
            Proof::Trans(ref steps) => return Coercion::chain(steps.iter().map(child).collect()),
            Proof::Con(role, head, ref args) => return Coercion::con(role, head, args.iter().map(child).collect()),
            Proof::App(ref function, ref argument) => return child(function).apply(child(argument)),
            Proof::Forall(TyBinder { var, kind }, ref body) => {
                return Coercion::forall(TyBinder { var, kind: ty(kind) }, child(body));
            }
            Proof::Nth(index, ref inner) => Proof::Nth(index, child(inner)),
            Proof::Left(ref inner) => Proof::Left(child(inner)),
            Proof::Right(ref inner) => Proof::Right(child(inner)),
            Proof::Instantiate(ref inner, argument) => Proof::Instantiate(child(inner), ty(argument)),
            Proof::Sub(ref inner) => return child(inner).representational(),
            Proof::Phantom(left, right) => Proof::Phantom(ty(left), ty(right)),
            Proof::Axiom(name, index, ref types) => Proof::Axiom(name, index, types.iter().copied().map(ty).collect()),
            Proof::Theory(theory, left, right, ref premises) => {
                Proof::Theory(theory, ty(left), ty(right), premises.iter().map(child).collect())
            }
        };
        Coercion::new(proof)
    }

    /// Replaces every type, and each variable for which `lookup` has a coercion. Sharing is kept. The binder of a
    /// `forall` keeps its variable.
    pub fn rewrite(&self, map: impl FnMut(Type) -> Type, mut lookup: impl FnMut(Var) -> Option<Coercion>) -> Coercion {
        fn go(
            old: &Coercion,
            map: &std::cell::RefCell<impl FnMut(Type) -> Type>,
            lookup: &mut impl FnMut(Var) -> Option<Coercion>,
            memo: &mut FxHashMap<usize, Coercion>,
        ) -> Coercion {
            if let Proof::Var(var) = *old.proof()
                && let Some(new) = lookup(var)
            {
                return new;
            }
            let ty = |ty| (map.borrow_mut())(ty);
            old.map_children(ty, |child| {
                if !child.is_shared() {
                    return go(child, map, lookup, memo);
                }
                let known = memo.get(&child.identity()).cloned();
                known.unwrap_or_else(|| {
                    let new = go(child, map, lookup, memo);
                    memo.insert(child.identity(), new.clone());
                    new
                })
            })
        }
        go(self, &std::cell::RefCell::new(map), &mut lookup, &mut FxHashMap::default())
    }

    pub fn map_types(&self, map: impl FnMut(Type) -> Type) -> Coercion {
        self.rewrite(map, |_| None)
    }
}
