//! Specialisation of overloaded functions to known dictionaries (Jones, "Dictionary-free overloading by partial
//! evaluation").
//!
//! A copy fixes the known dictionaries and the types that they mention. It stays polymorphic in the others, so `mapM`
//! is copied once for each monad and not for each element type.

mod locals;

use hfc_core::{Arg, Binder, Expr, Head, Scope, Substitution, TyBinder, TyVar, Type};
use hfc_source::{KNOWN, Name};

use crate::build::{fresh_binders, open_parameters};
use crate::term::{arrows, callee};
pub use locals::specialise_locals;

/// The parameters of a function, up to its last dictionary.
pub struct Overloading {
    binders: Vec<Binder>,
    /// For each dictionary, the positions of the types that it depends on.
    dependencies: Vec<Option<Vec<usize>>>,
}

pub struct Request {
    /// The first arguments of the call, where they are fixed.
    pub arguments: Vec<Option<Arg>>,
    /// The type variables in those, which become the first parameters of the copy.
    pub free: Vec<TyBinder>,
}

/// Equal for requests that differ only in the names of type variables.
#[derive(PartialEq, Eq, Hash)]
pub struct Key {
    dictionaries: Vec<Option<Name>>,
    types: Type,
}

impl Key {
    pub fn size(&self) -> u32 {
        self.types.size()
    }
}

pub fn is_class(ty: Type, scope: &dyn Scope) -> bool {
    let tycon = ty.as_data().and_then(|(name, _)| scope.tycon(name));
    tycon.is_some_and(|tycon| arrows(tycon.kind).1 == Type::constraint())
}

/// The evidence for these classes is never an instance.
fn has_instances(ty: Type, scope: &dyn Scope) -> bool {
    let built_in = [KNOWN.has_call_stack, KNOWN.equality, KNOWN.coercible];
    is_class(ty, scope) && ty.as_data().is_some_and(|(class, _)| !built_in.contains(&class))
}

impl Overloading {
    pub fn of(ty: Type, scope: &dyn Scope) -> Option<Overloading> {
        let last = arrows(ty).0.into_iter().rposition(|parameter| has_instances(parameter, scope))?;
        let binders = open_parameters(ty, last + 1).0;
        let dependencies = |binder: &Binder| {
            let mut reached = vec![binder.as_value().filter(|var| has_instances(var.ty, scope))?.ty];
            let mut positions = Vec::new();
            for (position, binder) in binders.iter().enumerate().rev() {
                if let Binder::Type(TyBinder { var, kind }) = *binder
                    && reached.iter().any(|ty| ty.mentions(var))
                {
                    reached.push(kind);
                    positions.push(position);
                }
            }
            Some(positions)
        };
        Some(Overloading { dependencies: binders.iter().map(dependencies).collect(), binders })
    }

    pub fn len(&self) -> usize {
        self.binders.len()
    }

    pub fn is_dictionary(&self, position: usize) -> bool {
        self.dependencies[position].is_some()
    }

    /// `known` has the type arguments of a call, and those of its dictionaries that are known.
    pub fn request(&self, mut known: Vec<Option<Arg>>, kind: impl Fn(TyVar) -> Option<Type>) -> Option<Request> {
        let mut fixed = vec![false; known.len()];
        for position in (0..known.len()).filter(|&position| matches!(known[position], Some(Arg::Value(_)))) {
            fixed[position] = true;
            self.dependencies[position].iter().flatten().for_each(|&needed| fixed[needed] = true);
        }
        known.truncate(fixed.iter().rposition(|&fixed| fixed)? + 1);
        let arguments: Vec<Option<Arg>> =
            known.into_iter().zip(fixed).map(|(arg, fixed)| arg.filter(|_| fixed)).collect();
        let mut free = Vec::new();
        types_in(&arguments).into_iter().try_for_each(|ty| add_variables(ty, &kind, &mut free))?;
        Some(Request { arguments, free })
    }

    /// The type and the body of the copy of a function.
    pub fn instantiate(&self, request: &Request, ty: Type, body: Expr) -> (Type, Expr) {
        let (mut renaming, mut fixed) = (Substitution::default(), Substitution::default());
        let free: Vec<Binder> = request.free.iter().copied().map(Binder::Type).collect();
        let mut binders = fresh_binders(&free, &mut renaming);
        let mut args = Vec::new();
        for (&binder, argument) in self.binders.iter().zip(&request.arguments) {
            args.push(match (binder, argument.clone()) {
                (Binder::Type(binder), Some(Arg::Type(ty))) => {
                    fixed.insert(binder.var, renaming.apply(ty));
                    Arg::Type(renaming.apply(ty))
                }
                (_, Some(Arg::Value(mut dictionary))) => {
                    dictionary.map_types(&mut |ty| renaming.apply(ty));
                    Arg::Value(dictionary)
                }
                _ => {
                    binders.extend(fresh_binders(&[binder], &mut fixed));
                    binders[binders.len() - 1].as_argument()
                }
            });
        }
        (Type::abstracted(&binders, ty.applied_to(&args)), Expr::lambda(binders, Expr::App(Box::new(body), args)))
    }
}

fn types_in(arguments: &[Option<Arg>]) -> Vec<Type> {
    let mut types = Vec::new();
    for argument in arguments.iter().flatten() {
        match argument {
            Arg::Type(ty) => types.push(*ty),
            Arg::Value(dictionary) => dictionary.walk(&mut |part| {
                part.each_own_type(|ty| types.push(ty));
                part.own_coercion()
                    .into_iter()
                    .for_each(|proof| proof.walk(|step| step.each_own_type(|ty| types.push(ty))));
            }),
        }
    }
    types
}

/// Adds the variables of a type, each after those of its kind.
fn add_variables(ty: Type, kind_of: &impl Fn(TyVar) -> Option<Type>, free: &mut Vec<TyBinder>) -> Option<()> {
    for var in ty.free_variables() {
        if free.iter().all(|binder| binder.var != var) {
            let kind = kind_of(var)?;
            add_variables(kind, kind_of, free)?;
            free.push(TyBinder { var, kind });
        }
    }
    Some(())
}

impl Request {
    pub fn key(&self) -> Key {
        let instance = |argument: &Option<Arg>| match callee(argument.as_ref()?.as_value()?).0 {
            Expr::Global(name) => Some(*name),
            _ => None,
        };
        let types = Type::forall(&self.free, Type::con(Head::Tuple, &types_in(&self.arguments)));
        Key { dictionaries: self.arguments.iter().map(instance).collect(), types }
    }
}
