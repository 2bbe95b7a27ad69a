//! Data types, their roles, and the form of axioms.

use std::sync::Arc;

use hfc_source::{Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;
use super::context::Context;
use super::rule::{Checked, Rule, Violation};
use crate::effort::spend;
use crate::{Axiom, Branch, DataCon, Role, Scope, Shape, TyBinder, TyCon, TyConBody, TyVar, Type, primitive_tycon};

/// Each with the name of the declaration at fault.
type Faults = Vec<(Name, Box<Violation>)>;

impl Context<'_> {
    pub(super) fn declarations(&mut self, program: Program<'_>) -> Faults {
        let mut faults = repeated_names(program);
        if !faults.is_empty() {
            return faults;
        }
        let mut note = |name: Name, result: Checked| faults.extend(result.err().map(|violation| (name, violation)));
        for tycon in program.tycons {
            note(tycon.name, self.tycon_declaration(tycon));
        }
        for axiom in program.axioms {
            note(axiom.name, self.axiom_declaration(axiom));
        }
        for &(name, ty) in program.signatures {
            note(name, self.check_lifted(ty, Rule::Lifted, "a top-level value"));
        }
        if faults.is_empty() {
            let check = |axiom: &Arc<Axiom>| Some((axiom.name, self.check_consistent(axiom.tycon).err()?));
            faults.extend(program.axioms.iter().rev().filter_map(check));
        }
        faults
    }

    fn tycon_declaration(&mut self, tycon: &TyCon) -> Checked {
        let reserved = primitive_tycon(tycon.name).is_some() || Type::data(tycon.name, &[]).is_unlifted();
        Rule::Duplicate.require(!reserved, "the name of a built-in type is declared")?;
        self.check_kind(tycon.kind)?;
        match tycon.body {
            TyConBody::Data(ref cons) => (cons.iter().enumerate())
                .try_for_each(|(tag, con)| self.scoped(|context| context.constructor_declaration(tycon, tag, con))),
            TyConBody::Newtype(axiom) | TyConBody::ClosedFamily { axiom: Some(axiom), .. } => {
                let subject = self.axiom(axiom, Rule::AxiomForm)?.tycon;
                Rule::AxiomForm.require(subject == tycon.name, "the axiom of this type is about another type")
            }
            TyConBody::DataFamily => Rule::Roles.require(
                tycon.roles.iter().all(|&role| role == Role::Nominal),
                "the parameters of a data family must be nominal",
            ),
            TyConBody::Primitive | TyConBody::OpenFamily { .. } | TyConBody::ClosedFamily { .. } => Ok(()),
        }
    }

    fn constructor_declaration(&mut self, tycon: &TyCon, tag: usize, con: &DataCon) -> Checked {
        if con.tycon != tycon.name || con.tag as usize != tag {
            return Err(Rule::Data.broken(format!("`{}` is not constructor {tag} of `{}`", con.name, tycon.name)));
        }
        self.bind_types(&con.universals)?;
        let kind = self.kind_of(con.result_type())?;
        if kind != Type::constraint() {
            Rule::Data.same(Type::star(), kind, &format!("the result of `{}` has the wrong kind", con.name))?;
        }
        self.bind_types(&con.existentials)?;
        let mut roles = RoleCheck::new(self.scope, con.universals.iter().map(|binder| binder.var), &tycon.roles);
        con.existentials.iter().try_for_each(|binder| roles.check(binder.kind, Role::Nominal))?;
        con.fields.iter().try_for_each(|field| {
            self.value_kind(field.ty)?;
            roles.check(field.ty, Role::Representational).map_err(|violation| violation.with("field", field.ty))
        })
    }

    fn axiom_declaration(&mut self, axiom: &Axiom) -> Checked {
        let tycon = self.tycon(axiom.tycon)?;
        let (role, branched) = match tycon.body {
            TyConBody::Newtype(name) if name == axiom.name => (Role::Representational, false),
            TyConBody::DataFamily => (Role::Representational, false),
            TyConBody::OpenFamily { .. } => (Role::Nominal, false),
            TyConBody::ClosedFamily { axiom: Some(name), .. } if name == axiom.name => (Role::Nominal, true),
            _ => return Err(Rule::AxiomForm.broken(format!("`{}` cannot have this axiom", tycon.name))),
        };
        Rule::AxiomForm.same_role(role, axiom.role, "this axiom")?;
        Rule::AxiomForm.require(branched || axiom.branches.len() == 1, "this axiom must have exactly one branch")?;
        for branch in &axiom.branches {
            let left = Type::con(axiom.head(), &branch.patterns);
            self.scoped(|context| {
                context.bind_types(&branch.binders)?;
                context.homogeneous(left, branch.result)
            })?;
            check_patterns(branch).map_err(|violation| violation.with("left", left))?;
            if let TyConBody::Newtype(_) = tycon.body {
                check_newtype(self.scope, &tycon, branch)?;
            }
        }
        Ok(())
    }
}

fn repeated_names(program: Program<'_>) -> Faults {
    let mut faults = Faults::new();
    let mut check = |sort: &str, names: &mut dyn Iterator<Item = Name>| {
        let mut seen = FxHashSet::default();
        for name in names.filter(|&name| !seen.insert(name)) {
            faults.push((name, Rule::Duplicate.broken(format!("the {sort} `{name}` is declared twice"))));
        }
    };
    check("type", &mut program.tycons.iter().map(|tycon| tycon.name));
    check("constructor", &mut program.tycons.iter().flat_map(|tycon| tycon.constructors()).map(|con| con.name));
    check("axiom", &mut program.axioms.iter().map(|axiom| axiom.name));
    check("value", &mut program.definitions.iter().map(|it| it.name).chain(program.signatures.iter().map(|it| it.0)));
    faults
}

/// The left side must fix every variable, or one application would have two results.
fn check_patterns(branch: &Branch) -> Checked {
    let reducible = branch.patterns.iter().any(|pattern| pattern.canonical().has_families());
    Rule::AxiomPatterns.require(!reducible, "a pattern contains a type family")?;
    let mut fixed = FxHashSet::default();
    branch.patterns.iter().for_each(|pattern| pattern.each_variable(|var| _ = fixed.insert(var)));
    for TyBinder { var, kind } in branch.binders.iter().rev() {
        if !fixed.contains(var) {
            return Err(Rule::AxiomPatterns.broken(format!("the patterns do not determine `{}`", var.name)));
        }
        // A type has one kind, and kinds are compared as they are written.
        kind.each_variable(|var| _ = fixed.insert(var));
    }
    Ok(())
}

/// An axiom that is eta-reduced is checked as if it were not: `N ~R T` must not give `N` a laxer role than `T` has.
fn check_newtype(scope: &dyn Scope, tycon: &TyCon, branch: &Branch) -> Checked {
    let vars: Vec<TyVar> = branch.patterns.iter().filter_map(|pattern| pattern.as_var()).collect();
    let distinct = vars.iter().collect::<FxHashSet<_>>().len() == branch.patterns.len();
    Rule::AxiomPatterns.require(distinct, "the patterns of a newtype's axiom must be distinct variables")?;
    let dropped = (vars.len()..tycon.roles.len()).map(|index| TyVar::fresh(Symbol::new(&format!("argument{index}"))));
    let dropped: Vec<TyVar> = dropped.collect();
    let result = dropped.iter().fold(branch.result, |result, &var| result.apply(var.into()));
    let mut roles = RoleCheck::new(scope, vars.into_iter().chain(dropped), &tycon.roles);
    roles.check(result, Role::Representational).map_err(|violation| violation.with("representation", result))
}

/// Checks that no parameter is used at a finer role than it declares.
struct RoleCheck<'a> {
    scope: &'a dyn Scope,
    declared: FxHashMap<TyVar, Role>,
    seen: FxHashSet<(Type, Role)>,
}

impl<'a> RoleCheck<'a> {
    fn new(scope: &'a dyn Scope, parameters: impl Iterator<Item = TyVar>, roles: &[Role]) -> RoleCheck<'a> {
        RoleCheck { scope, declared: parameters.zip(roles.iter().copied()).collect(), seen: FxHashSet::default() }
    }

    fn check(&mut self, ty: Type, used: Role) -> Checked {
        spend(2);
        if used == Role::Phantom || !ty.has_variables() || !self.seen.insert((ty, used)) {
            return Ok(());
        }
        match ty.shape() {
            Shape::Var(var) => match self.declared.get(&var) {
                Some(&declared) if declared > used => {
                    let (declared, used) = (declared.word(), used.word());
                    Err(Rule::Roles.broken(format!("`{}` is declared {declared}, but is used as {used}", var.name)))
                }
                _ => Ok(()),
            },
            Shape::Con(head, args) => (args.iter().enumerate())
                .try_for_each(|(index, &arg)| self.check(arg, head.argument_role(used, index, self.scope))),
            Shape::App(outer, nominal) | Shape::Forall(_, nominal, outer) => {
                self.check(outer, used)?;
                self.check(nominal, Role::Nominal)
            }
            Shape::Bound(_) | Shape::Alias(..) => Ok(()),
        }
    }
}
