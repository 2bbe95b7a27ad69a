//! Traversal, substitution and free variables. Each visits a large shared subtree once, so the cost follows the size of
//! a type as a graph.

use hfc_source::OrderedSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Shape, TyBinder, TyVar, Type};
use crate::effort::{search, spend};

/// Below this size, walking a subtree again is cheaper than remembering it.
const WORTH_REMEMBERING: u32 = 48;
const STEPS_TO_REMEMBER: usize = 8;

/// The type at the position of a variable among the binders.
pub(crate) fn bound_to(var: TyVar, binders: &[TyBinder], types: &[Type]) -> Option<Type> {
    types.get(search(binders.iter(), |binder| binder.var == var)?).copied()
}

impl Shape<'_> {
    pub fn each_child(self, mut visit: impl FnMut(Type)) {
        match self {
            Shape::Var(_) | Shape::Bound(_) => {}
            Shape::Con(_, args) => args.iter().copied().for_each(visit),
            Shape::App(first, second) | Shape::Forall(_, first, second) => {
                visit(first);
                visit(second);
            }
            Shape::Alias(_, args, expansion) => args.iter().copied().chain([expansion]).for_each(visit),
        }
    }
}

impl Type {
    /// Rebuilds this node from new children. The flag says that a child lies under this node's `forall`.
    pub fn map_children(self, mut map: impl FnMut(Type, bool) -> Type) -> Type {
        let mut changed = false;
        let mut child = |old: Type, bound: bool| {
            let new = map(old, bound);
            changed |= new.identity() != old.identity();
            new
        };
        let args: SmallVec<[Type; 8]>;
        let shape = match self.written() {
            Shape::Var(_) | Shape::Bound(_) => return self,
            Shape::Con(head, old) => {
                args = old.iter().map(|&arg| child(arg, false)).collect();
                Shape::Con(head, &args)
            }
            Shape::App(function, argument) => Shape::App(child(function, false), child(argument, false)),
            Shape::Forall(quantifier, kind, body) => Shape::Forall(quantifier, child(kind, false), child(body, true)),
            Shape::Alias(name, old, expansion) => {
                args = old.iter().map(|&arg| child(arg, false)).collect();
                Shape::Alias(name, &args, child(expansion, false))
            }
        };
        match shape {
            _ if !changed => self,
            Shape::App(function, argument) => function.apply(argument),
            _ => Type::new(shape),
        }
    }

    /// Rewrites from the top down. `replace` gets each node and the number of `forall`s above it, and returns `None` to
    /// have the node's children rewritten. It must be a function of its arguments.
    pub fn rewrite(self, mut replace: impl FnMut(Type, u32) -> Option<Type>) -> Type {
        type Memo = FxHashMap<(usize, u32), Type>;
        fn go(ty: Type, depth: u32, replace: &mut impl FnMut(Type, u32) -> Option<Type>, memo: &mut Memo) -> Type {
            if let Some(new) = replace(ty, depth) {
                spend(1);
                return new;
            }
            let large = ty.size() >= WORTH_REMEMBERING;
            spend(if large { STEPS_TO_REMEMBER } else { 1 });
            if large && let Some(&new) = memo.get(&(ty.identity(), depth)) {
                return new;
            }
            let new = ty.map_children(|child, bound| go(child, depth + u32::from(bound), replace, memo));
            if large {
                memo.insert((ty.identity(), depth), new);
            }
            new
        }
        go(self, 0, &mut replace, &mut Memo::default())
    }

    /// Visits nodes from the top down and left to right, looking through synonyms. `enter` says whether to go inside.
    pub fn walk(self, mut enter: impl FnMut(Type) -> bool) {
        fn go(ty: Type, enter: &mut impl FnMut(Type) -> bool, seen: &mut FxHashSet<usize>) {
            spend(1);
            if enter(ty) && (ty.size() < WORTH_REMEMBERING || seen.insert(ty.identity())) {
                ty.shape().each_child(|child| go(child, enter, seen));
            }
        }
        go(self, &mut enter, &mut FxHashSet::default());
    }

    /// Visits the free variables from left to right, perhaps more than once each.
    pub fn each_variable(self, mut visit: impl FnMut(TyVar)) {
        self.walk(|ty| {
            ty.as_var().into_iter().for_each(&mut visit);
            ty.has_variables()
        });
    }

    pub fn free_variables(self) -> OrderedSet<TyVar> {
        let mut found = OrderedSet::default();
        self.each_variable(|var| {
            found.insert(var);
        });
        found
    }

    pub fn mentions(self, var: TyVar) -> bool {
        let mut found = false;
        self.each_variable(|other| found |= other == var);
        found
    }

    /// Replaces free variables. Capture is impossible, because bound variables have no names.
    pub fn substitute(self, mut lookup: impl FnMut(TyVar) -> Option<Type>) -> Type {
        self.rewrite(|ty, _| match ty.written() {
            Shape::Var(var) => Some(lookup(var).unwrap_or(ty)),
            _ => (!ty.has_variables()).then_some(ty),
        })
    }

    /// Replaces each binder's variable by the type at the same position.
    pub fn substitute_binders(self, binders: &[TyBinder], types: &[Type]) -> Type {
        self.substitute(|var| bound_to(var, binders, types))
    }

    pub fn without_aliases(self) -> Type {
        // `rewrite` would start afresh inside each synonym, and so forget what it has seen.
        fn go(ty: Type, memo: &mut FxHashMap<usize, Type>) -> Type {
            if !ty.has_aliases() {
                return ty;
            }
            if let Some(&new) = memo.get(&ty.identity()) {
                return new;
            }
            let new = match ty.written() {
                Shape::Alias(_, _, expansion) => go(expansion, memo),
                _ => ty.map_children(|child, _| go(child, memo)),
            };
            if ty.size() >= WORTH_REMEMBERING {
                memo.insert(ty.identity(), new);
            }
            new
        }
        go(self, &mut FxHashMap::default())
    }

    /// Fills in a type taken from under `forall`s with their arguments, outermost first.
    pub fn open(self, arguments: &[Type]) -> Type {
        if arguments.is_empty() {
            return self;
        }
        self.rewrite(|ty, depth| match ty.written() {
            _ if ty.loose() <= depth => Some(ty),
            Shape::Bound(index) => Some(match arguments.len().checked_sub((index - depth) as usize + 1) {
                Some(position) => arguments[position],
                None => Type::new(Shape::Bound(index - arguments.len() as u32)),
            }),
            _ => None,
        })
    }

    /// The inverse of [`Type::open`].
    pub(super) fn close(self, binders: &[TyBinder]) -> Type {
        if binders.is_empty() {
            return self;
        }
        self.rewrite(|ty, depth| match ty.written() {
            Shape::Var(var) => Some(match search(binders.iter().rev(), |binder| binder.var == var) {
                Some(index) => Type::new(Shape::Bound(depth + index as u32)),
                None => ty,
            }),
            _ => (!ty.has_variables()).then_some(ty),
        })
    }

    /// Instantiates as many outer `forall`s as there are arguments, if there are that many.
    pub fn instantiate(self, arguments: &[Type]) -> Option<Type> {
        let mut body = self;
        for done in 0..arguments.len() {
            match body.shape() {
                Shape::Forall(_, _, inner) => body = inner,
                // An argument may itself be the `forall`.
                _ if done > 0 => return body.open(&arguments[..done]).instantiate(&arguments[done..]),
                _ => return None,
            }
        }
        Some(body.open(arguments))
    }

    /// Opens all the outer `forall`s with fresh variables.
    pub fn open_foralls(self) -> (Vec<TyBinder>, Type) {
        let (mut binders, mut arguments, mut body) = (Vec::new(), Vec::new(), self);
        while let Shape::Forall(quantifier, kind, inner) = body.shape() {
            let var = TyVar::fresh(quantifier.name);
            binders.push(TyBinder { var, kind: kind.open(&arguments) });
            arguments.push(Type::from(var));
            body = inner;
        }
        (binders, body.open(&arguments))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Substitution(FxHashMap<TyVar, Type>);

impl Substitution {
    pub fn insert(&mut self, var: TyVar, ty: Type) {
        self.0.insert(var, ty);
    }

    pub fn get(&self, var: TyVar) -> Option<Type> {
        self.0.get(&var).copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, ty: Type) -> Type {
        if self.is_empty() { ty } else { ty.substitute(|var| self.get(var)) }
    }
}
