//! The types of terms, coercions and constructors, for Core that is known to be well typed. These functions check
//! nothing, and panic on Core that Lint would reject.

use std::sync::LazyLock;

use hfc_source::{KNOWN, Name};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::types::bound_to;
use crate::{
    Arg, Axiom, Binder, Coercion, DataCon, Expr, Head, Literal, Proof, Role, Scope, Shape, Substitution, TyBinder, Type,
};

const WELL_TYPED: &str = "the Core is well typed";

impl Type {
    /// The kind of unlifted types. Only the built-in types' kinds may mention it.
    pub fn unlifted() -> Type {
        static UNLIFTED: LazyLock<Type> = LazyLock::new(|| Type::data(KNOWN.unlifted_kind, &[]));
        *UNLIFTED
    }

    /// Whether values of this type are never thunks. Only built-in types are unlifted, so the head decides.
    pub fn is_unlifted(self) -> bool {
        match self.shape() {
            Shape::Con(Head::Tuple | Head::Equality(_), _) => true,
            Shape::Con(Head::Data(name), _) => {
                name.module == KNOWN.int_prim.module && name.text.as_str().ends_with('#')
            }
            Shape::Forall(_, _, body) => body.is_unlifted(),
            _ => false,
        }
    }

    /// The type of a function of this type once it has these arguments.
    pub fn applied_to(self, args: &[Arg]) -> Type {
        // Instantiation waits until the end, so that a long spine rewrites the type once.
        let (mut ty, mut pending) = (self, SmallVec::<[Type; 8]>::new());
        for arg in args {
            if matches!(ty.shape(), Shape::Bound(_) | Shape::App(..)) {
                ty = ty.open(&std::mem::take(&mut pending));
            }
            ty = match (arg, ty.shape()) {
                (&Arg::Type(argument), Shape::Forall(_, _, body)) => {
                    pending.push(argument);
                    body
                }
                _ => ty.as_function().expect(WELL_TYPED).1,
            };
        }
        ty.open(&pending)
    }

    /// The type of a lambda with these binders, given that of its body.
    pub fn abstracted(binders: &[Binder], body: Type) -> Type {
        let runs = binders.chunk_by(|a, b| matches!((a, b), (Binder::Type(_), Binder::Type(_))));
        runs.rfold(body, |body, run| match run {
            [Binder::Value(var)] => Type::function(var.ty, body),
            _ => {
                let types = run.iter().filter_map(|it| if let Binder::Type(it) = it { Some(*it) } else { None });
                Type::forall(&types.collect::<SmallVec<[TyBinder; 4]>>(), body)
            }
        })
    }
}

impl Literal {
    pub fn ty(&self) -> Type {
        let name = match self {
            Literal::Int(_) => KNOWN.int_prim,
            Literal::Char(_) => KNOWN.char_prim,
            Literal::Double(_) => KNOWN.double_prim,
            Literal::Float(_) => KNOWN.float_prim,
            Literal::Bytes(_) => KNOWN.addr_prim,
        };
        Type::data(name, &[])
    }
}

impl Expr {
    /// The cost follows the length of the term's spine, not its size.
    pub fn ty(&self, scope: &dyn Scope) -> Type {
        match self {
            Expr::Var(var) | Expr::Jump(var, _) => var.ty,
            Expr::Global(name) => scope.global_type(*name).unwrap_or_else(|| panic!("{name:?} is not in scope")),
            Expr::Con(name) => scope.datacon(*name).unwrap_or_else(|| panic!("{name:?} is not in scope")).ty(),
            Expr::Prim(prim) => prim.ty(),
            Expr::Literal(literal) => literal.ty(),
            Expr::App(function, args) => function.ty(scope).applied_to(args),
            Expr::Lambda(binders, body) => Type::abstracted(binders, body.ty(scope)),
            Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::At(_, body) => body.ty(scope),
            Expr::Join(join) => join.points.first().map_or_else(|| join.body.ty(scope), |point| point.label.ty),
            Expr::Case(case) => case.ty,
            Expr::Cast(_, coercion) => coercion.sides(scope).2,
            Expr::Coercion(coercion) => {
                let (role, left, right) = coercion.sides(scope);
                Type::equality(role, left, right)
            }
            Expr::Tuple(components) => {
                Type::con(Head::Tuple, &components.iter().map(|it| it.ty(scope)).collect::<Vec<_>>())
            }
            Expr::Abort(ty) => *ty,
        }
    }
}

impl Head {
    /// The role at which an argument is related when two applications of this head are related at `role`.
    pub fn argument_role(self, role: Role, index: usize, scope: &dyn Scope) -> Role {
        match self {
            _ if role != Role::Representational => role,
            Head::Arrow | Head::FatArrow | Head::Tuple => role,
            Head::Equality(inner) => inner,
            Head::Data(name) => {
                scope.tycon(name).and_then(|tycon| tycon.roles.get(index).copied()).unwrap_or(Role::Nominal)
            }
            Head::Promoted(_) | Head::Family(_) | Head::Nat(_) | Head::Text(_) => Role::Nominal,
        }
    }
}

impl Axiom {
    /// The head of the left sides.
    pub fn head(&self) -> Head {
        if self.role == Role::Nominal { Head::Family(self.tycon) } else { Head::Data(self.tycon) }
    }

    /// The two sides of a branch, given a type for each of its variables.
    pub fn instantiate(&self, index: usize, types: &[Type]) -> (Type, Type) {
        let branch = &self.branches[index];
        let fill = |ty: Type| ty.substitute_binders(&branch.binders, types);
        let patterns: SmallVec<[Type; 8]> = branch.patterns.iter().copied().map(fill).collect();
        (Type::con(self.head(), &patterns), fill(branch.result))
    }
}

impl Coercion {
    /// The role and the two types that this proves equal.
    pub fn sides(&self, scope: &dyn Scope) -> (Role, Type, Type) {
        Sides { scope, memo: FxHashMap::default() }.compute(self)
    }
}

struct Sides<'a> {
    scope: &'a dyn Scope,
    memo: FxHashMap<usize, (Role, Type, Type)>,
}

impl Sides<'_> {
    fn of(&mut self, coercion: &Coercion) -> (Role, Type, Type) {
        if !coercion.is_shared() || matches!(coercion.proof(), Proof::Refl(..) | Proof::Var(_)) {
            return self.compute(coercion);
        }
        if let Some(&known) = self.memo.get(&coercion.identity()) {
            return known;
        }
        let sides = self.compute(coercion);
        self.memo.insert(coercion.identity(), sides);
        sides
    }

    fn map(&mut self, coercion: &Coercion, map: impl Fn(Type) -> Option<Type>) -> (Role, Type, Type) {
        let (role, left, right) = self.of(coercion);
        (role, map(left).expect(WELL_TYPED), map(right).expect(WELL_TYPED))
    }

    fn compute(&mut self, coercion: &Coercion) -> (Role, Type, Type) {
        match coercion.proof() {
            &Proof::Refl(role, ty) => (role, ty, ty),
            Proof::Var(var) => var.ty.as_equality().expect(WELL_TYPED),
            Proof::Sym(inner) => {
                let (role, left, right) = self.of(inner);
                (role, right, left)
            }
            Proof::Trans(steps) => {
                let (role, left, middle) = self.of(&steps[0]);
                (role, left, steps[1..].last().map_or(middle, |last| self.of(last).2))
            }
            Proof::Con(role, head, args) => {
                let sides = args.iter().map(|arg| self.of(arg)).map(|(_, left, right)| (left, right));
                let (lefts, rights): (Vec<Type>, Vec<Type>) = sides.unzip();
                (*role, Type::con(*head, &lefts), Type::con(*head, &rights))
            }
            Proof::App(function, argument) => {
                let ((role, f, g), (_, x, y)) = (self.of(function), self.of(argument));
                (role, f.apply(x), g.apply(y))
            }
            Proof::Forall(binder, body) => self.map(body, |ty| Some(Type::forall(&[*binder], ty))),
            Proof::Nth(index, inner) => {
                let ((role, left, right), index) = (self.of(inner), *index as usize);
                let (Shape::Con(head, lefts), Shape::Con(_, rights)) = (left.shape(), right.shape()) else {
                    panic!("{WELL_TYPED}")
                };
                (head.argument_role(role, index, self.scope), lefts[index], rights[index])
            }
            Proof::Left(inner) => self.map(inner, |ty| Some(ty.canonical().as_application()?.0)),
            Proof::Right(inner) => self.map(inner, |ty| Some(ty.canonical().as_application()?.1)),
            Proof::Instantiate(inner, argument) => self.map(inner, |ty| ty.instantiate(&[*argument])),
            Proof::Sub(inner) => {
                let (_, left, right) = self.of(inner);
                (Role::Representational, left, right)
            }
            &Proof::Phantom(left, right) => (Role::Phantom, left, right),
            Proof::Axiom(name, index, types) => {
                let axiom = self.scope.axiom(*name).unwrap_or_else(|| panic!("{name:?} is not in scope"));
                let (left, right) = axiom.instantiate(*index as usize, types);
                (axiom.role, left, right)
            }
            &Proof::Theory(_, left, right, _) => (Role::Nominal, left, right),
        }
    }
}

impl DataCon {
    /// `tycon universals`
    pub fn result_type(&self) -> Type {
        Type::data(self.tycon, &self.universals.iter().map(|binder| binder.var.into()).collect::<Vec<_>>())
    }

    pub fn ty(&self) -> Type {
        let body = self.fields.iter().rfold(self.result_type(), |result, field| Type::function(field.ty, result));
        Type::forall(&[&self.universals[..], &self.existentials].concat(), body)
    }

    pub fn field_type(&self, index: usize, universals: &[Type], existentials: &[Type]) -> Type {
        self.instantiate(self.fields[index].ty, universals, existentials)
    }

    /// Fills in a type that mentions the constructor's variables.
    pub fn instantiate(&self, ty: Type, universals: &[Type], existentials: &[Type]) -> Type {
        ty.substitute(|var| {
            bound_to(var, &self.universals, universals).or_else(|| bound_to(var, &self.existentials, existentials))
        })
    }

    /// The kind of the constructor as a type. A field `u ~# t` on a universal is substituted away, and `u` is dropped.
    /// There is none if another field is unlifted, or if a kind would then mention a later variable.
    pub fn promoted_kind(&self) -> Option<Type> {
        let (mut fixed, mut fields) = (Substitution::default(), Vec::new());
        for field in &self.fields {
            match field.ty.as_equality() {
                Some((Role::Nominal, left, right)) => {
                    let var = left.as_var().filter(|&var| self.universals.iter().any(|binder| binder.var == var))?;
                    fixed.get(var).is_none().then(|| fixed.insert(var, right))?;
                }
                _ if field.ty.is_unlifted() => return None,
                _ => fields.push(field.ty),
            }
        }
        let kept = self.universals.iter().chain(&self.existentials).filter(|binder| fixed.get(binder.var).is_none());
        let binders: Vec<_> = kept.map(|&TyBinder { var, kind }| TyBinder { var, kind: fixed.apply(kind) }).collect();
        let kind = Type::forall(&binders, fixed.apply(Type::functions(&fields, self.result_type())));
        (!kind.has_variables()).then_some(kind)
    }
}

/// The name of the [`TyConBody::Primitive`](crate::TyConBody::Primitive) type that declares the kind of a promoted
/// constructor where [`DataCon::promoted_kind`] cannot: that of a newtype or of a data instance.
pub fn promoted_name(con: Name) -> Name {
    con.sibling(&format!("'{}", con.text))
}
