//! The variables in scope, and what Lint remembers.
//!
//! # Remembering under binders
//! Types and coercions are graphs, so checking must remember its results; but the kind of `Maybe a` is valid only while
//! that `a` is in scope. Binders form a stack, and each has a serial number. A result is stored with the innermost
//! binder that it consulted, and is used again only if that very binder, and so every outer one, is still on the stack.

use std::sync::Arc;

use hfc_source::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::coercions::Equation;
use super::kinds::HeadKind;
use super::rule::{Checked, Rule};
use crate::{Axiom, Coercion, DataCon, Head, Scope, TyBinder, TyCon, TyVar, Type, Var};

pub(super) struct Context<'a> {
    pub scope: &'a dyn Scope,
    pub heads: FxHashMap<Head, HeadKind>,
    pub kinds: FxHashMap<Type, (Type, Anchor)>,
    /// By identity. Holding the coercion keeps its address from being reused.
    pub equations: FxHashMap<usize, (Equation, Anchor, Coercion)>,
    pub consistent_families: FxHashSet<Name>,
    /// Join points at this depth or less are out of reach, because the current term is not in tail position for them.
    pub barrier: u32,
    tycons: FxHashMap<Name, Arc<TyCon>>,
    constructors: FxHashMap<Name, (Arc<DataCon>, Type)>,
    axioms: FxHashMap<Name, Arc<Axiom>>,
    globals: FxHashMap<Name, Type>,
    type_variables: FxHashMap<TyVar, (Type, u32)>,
    variables: FxHashMap<Var, Local>,
    stack: Vec<Frame>,
    serial: u32,
    /// The depth of the innermost binder that the current check has consulted.
    consulted: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Local {
    pub ty: Type,
    /// Its position on the stack, from 1.
    pub depth: u32,
    pub join: Option<JoinSignature>,
}

#[derive(Clone, Copy)]
pub(super) struct JoinSignature {
    /// The type that the join point would have as a function.
    pub ty: Type,
    pub arity: usize,
}

struct Frame {
    serial: u32,
    undo: Undo,
}

enum Undo {
    Type(TyVar),
    Value(Var, Option<Local>),
}

/// A binder on which a remembered result depends. Depth 0 is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Anchor {
    depth: u32,
    serial: u32,
}

impl<'a> Context<'a> {
    pub fn new(scope: &'a dyn Scope) -> Context<'a> {
        Context {
            scope,
            heads: FxHashMap::default(),
            kinds: FxHashMap::default(),
            equations: FxHashMap::default(),
            consistent_families: FxHashSet::default(),
            barrier: 0,
            tycons: FxHashMap::default(),
            constructors: FxHashMap::default(),
            axioms: FxHashMap::default(),
            globals: FxHashMap::default(),
            type_variables: FxHashMap::default(),
            variables: FxHashMap::default(),
            stack: Vec::new(),
            serial: 0,
            consulted: 0,
        }
    }

    pub fn depth(&self) -> u32 {
        self.stack.len() as u32
    }

    /// Runs a check, and then forgets the variables that it bound.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.depth();
        let result = check(self);
        for frame in self.stack.drain(depth as usize..).rev() {
            match frame.undo {
                Undo::Type(var) => _ = self.type_variables.remove(&var),
                Undo::Value(var, None) => _ = self.variables.remove(&var),
                Undo::Value(var, Some(outer)) => _ = self.variables.insert(var, outer),
            }
        }
        self.consulted = self.consulted.min(depth);
        result
    }

    fn push(&mut self, undo: Undo) {
        self.serial += 1;
        self.stack.push(Frame { serial: self.serial, undo });
    }

    /// A type variable may not be shadowed, because the types of the variables in between would be captured.
    pub fn bind_type(&mut self, TyBinder { var, kind }: TyBinder) -> Checked {
        self.check_kind(kind)?;
        Rule::TypeVariable.require(var.id.placeholder_index().is_none(), "a placeholder is used as a binder")?;
        if self.type_variables.contains_key(&var) {
            return Err(Rule::Shadowing.broken(format!("the type variable `{}` is bound in its own scope", var.name)));
        }
        self.push(Undo::Type(var));
        self.type_variables.insert(var, (kind.canonical(), self.depth()));
        Ok(())
    }

    pub fn bind_types(&mut self, binders: &[TyBinder]) -> Checked {
        binders.iter().try_for_each(|&binder| self.bind_type(binder))
    }

    /// Binds a variable whose type is known to be that of a value.
    pub fn bind(&mut self, var: Var, join: Option<JoinSignature>) -> Checked {
        let outer = self.variables.insert(var, Local { ty: var.ty.canonical(), depth: self.depth() + 1, join });
        self.push(Undo::Value(var, outer));
        let Some(outer) = outer else { return Ok(()) };
        let alike = outer.ty == var.ty && outer.join.is_some() == join.is_some();
        if alike {
            return Ok(());
        }
        let message = format!("`{}` is bound in its own scope, and differently", var.name);
        Err(Rule::Shadowing.broken(message).with("outer", outer.ty).with("inner", var.ty))
    }

    pub fn type_variable(&mut self, var: TyVar) -> Checked<Type> {
        let Some(&(kind, depth)) = self.type_variables.get(&var) else {
            return Err(Rule::TypeVariable.broken(format!("the type variable `{}` is not in scope", var.name)));
        };
        self.consulted = self.consulted.max(depth);
        Ok(kind)
    }

    pub fn depth_of(&self, var: Var) -> Option<u32> {
        self.variables.get(&var).map(|local| local.depth)
    }

    /// Finds the binder of an occurrence, whose type it must repeat.
    pub fn local(&mut self, var: Var, rule: Rule) -> Checked<Local> {
        let Some(&local) = self.variables.get(&var) else {
            return Err(rule.broken(format!("`{}` is not in scope", var.name)));
        };
        self.consulted = self.consulted.max(local.depth);
        if local.ty != var.ty {
            let message = format!("an occurrence of `{}` does not have the type of its binder", var.name);
            return Err(rule.broken(message).with("expected", local.ty).with("actual", var.ty));
        }
        Ok(local)
    }

    /// Runs a check, and says on which binder its result depends.
    pub fn anchored<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<(T, Anchor)> {
        let outer = std::mem::take(&mut self.consulted);
        let result = check(self);
        let depth = self.consulted;
        self.consulted = depth.max(outer);
        let serial = if depth == 0 { 0 } else { self.stack[depth as usize - 1].serial };
        Ok((result?, Anchor { depth, serial }))
    }

    /// Runs the check of something that has no free variables.
    pub fn closed<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.consulted;
        let result = check(self);
        self.consulted = outer;
        result
    }

    /// Whether a remembered result may be used. If so, the current check depends on its binder too.
    pub fn holds(&mut self, Anchor { depth, serial }: Anchor) -> bool {
        let holds = depth == 0 || self.stack.get(depth as usize - 1).is_some_and(|frame| frame.serial == serial);
        if holds {
            self.consulted = self.consulted.max(depth);
        }
        holds
    }

    pub fn tycon(&mut self, name: Name) -> Checked<Arc<TyCon>> {
        remember(&mut self.tycons, name, Rule::TypeHead, "type", || self.scope.tycon(name))
    }

    pub fn constructor(&mut self, name: Name, rule: Rule) -> Checked<(Arc<DataCon>, Type)> {
        let find = || self.scope.datacon(name).map(|con| (con.clone(), con.ty().canonical()));
        remember(&mut self.constructors, name, rule, "constructor", find)
    }

    pub fn axiom(&mut self, name: Name, rule: Rule) -> Checked<Arc<Axiom>> {
        remember(&mut self.axioms, name, rule, "axiom", || self.scope.axiom(name))
    }

    pub fn global(&mut self, name: Name) -> Checked<Type> {
        remember(&mut self.globals, name, Rule::Global, "value", || self.scope.global_type(name).map(Type::canonical))
    }
}

/// A lookup in the scope may have to read the cache of the library, so each is made once.
fn remember<T: Clone>(
    table: &mut FxHashMap<Name, T>,
    name: Name,
    rule: Rule,
    sort: &str,
    find: impl FnOnce() -> Option<T>,
) -> Checked<T> {
    if let Some(known) = table.get(&name) {
        return Ok(known.clone());
    }
    let found = find().ok_or_else(|| rule.broken(format!("the {sort} `{name:?}` is not declared")))?;
    table.insert(name, found.clone());
    Ok(found)
}
