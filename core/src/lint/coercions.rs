//! What a coercion proves. Both sides of every result are well kinded, and of one kind.

use hfc_source::Name;
use smallvec::SmallVec;

use super::context::Context;
use super::rule::{Checked, Rule};
use super::{literals, units};
use crate::effort::spend;
use crate::{Coercion, Head, Proof, Role, Shape, Theory, TyConBody, Type};

/// The types are canonical.
#[derive(Clone, Copy)]
pub(super) struct Equation {
    pub role: Role,
    pub left: Type,
    pub right: Type,
}

impl Equation {
    pub fn ty(self) -> Type {
        Type::equality(self.role, self.left, self.right)
    }
}

impl Context<'_> {
    pub(super) fn coercion(&mut self, coercion: &Coercion) -> Checked<Equation> {
        if !coercion.is_shared() || matches!(coercion.proof(), Proof::Refl(..) | Proof::Var(_)) {
            return self.proof(coercion.proof());
        }
        if let Some(&(equation, anchor, _)) = self.equations.get(&coercion.identity())
            && self.holds(anchor)
        {
            return Ok(equation);
        }
        let (equation, anchor) = self.anchored(|context| context.proof(coercion.proof()))?;
        self.equations.insert(coercion.identity(), (equation, anchor, coercion.clone()));
        Ok(equation)
    }

    fn equation(&mut self, role: Role, left: Type, right: Type) -> Checked<Equation> {
        self.homogeneous(left, right)?;
        Ok(Equation { role, left: left.canonical(), right: right.canonical() })
    }

    fn coercion_at(&mut self, coercion: &Coercion, role: Role, rule: Rule, subject: &str) -> Checked<Equation> {
        let equation = self.coercion(coercion)?;
        rule.same_role(role, equation.role, subject).map_err(|violation| violation.with("actual", equation.ty()))?;
        Ok(equation)
    }

    fn proof(&mut self, proof: &Proof) -> Checked<Equation> {
        spend(8);
        match proof {
            &Proof::Refl(role, ty) => {
                self.kind_of(ty)?;
                Ok(Equation { role, left: ty.canonical(), right: ty.canonical() })
            }
            &Proof::Var(var) => {
                let local = self.local(var, Rule::CoercionVariable)?;
                match local.ty.as_equality() {
                    Some((role, left, right)) if local.join.is_none() => Ok(Equation { role, left, right }),
                    _ => {
                        let message = format!("`{}` is not a coercion", var.name);
                        Err(Rule::CoercionVariable.broken(message).with("actual", var.ty))
                    }
                }
            }
            Proof::Sym(inner) => self.coercion(inner).map(|it| Equation { left: it.right, right: it.left, ..it }),
            Proof::Trans(steps) => {
                Rule::Trans.require(steps.len() >= 2, "a chain needs two steps")?;
                let first = self.coercion(&steps[0])?;
                steps[1..].iter().try_fold(first, |so_far, step| {
                    let next = self.coercion_at(step, first.role, Rule::Trans, "a step of this chain")?;
                    Rule::Trans.same(so_far.right, next.left, "a step does not start where the one before it ends")?;
                    Ok(Equation { right: next.right, ..so_far })
                })
            }
            &Proof::Con(role, head, ref args) => {
                let (mut lefts, mut rights) = (SmallVec::<[Type; 4]>::new(), SmallVec::<[Type; 4]>::new());
                for (index, arg) in args.iter().enumerate() {
                    let needed = head.argument_role(role, index, self.scope);
                    let equation = self.coercion_at(arg, needed, Rule::Congruence, "an argument of this congruence")?;
                    lefts.push(equation.left);
                    rights.push(equation.right);
                }
                self.equation(role, Type::con(head, &lefts), Type::con(head, &rights))
            }
            Proof::App(function, argument) => {
                let rule = Rule::CoercionApplication;
                let function = self.coercion(function)?;
                let argument = self.coercion_at(argument, Role::Nominal, rule, "the argument of a coercion")?;
                // Applying an unboxed tuple would otherwise make a longer one.
                rule.require(!function.left.is_unlifted(), "a coercion between unlifted types has an argument")?;
                self.equation(function.role, function.left.apply(argument.left), function.right.apply(argument.right))
            }
            &Proof::Forall(binder, ref body) => self.scoped(|context| {
                context.bind_type(binder)?;
                let Equation { role, left, right } = context.coercion(body)?;
                context.value_kind(left)?;
                let close = |ty| Type::forall(&[binder], ty).canonical();
                Ok(Equation { role, left: close(left), right: close(right) })
            }),
            Proof::Nth(index, inner) => self.nth(*index as usize, inner),
            Proof::Left(inner) | Proof::Right(inner) => {
                let whole = self.coercion_at(inner, Role::Nominal, Rule::LeftRight, "a coercion that is split")?;
                let (Some((f, x)), Some((g, y))) = (whole.left.as_application(), whole.right.as_application()) else {
                    return Err(Rule::LeftRight.broken("a side is not an application").with("actual", whole.ty()));
                };
                let (left, right) = if matches!(proof, Proof::Left(_)) { (f, g) } else { (x, y) };
                self.equation(Role::Nominal, left, right)
            }
            &Proof::Instantiate(ref inner, argument) => {
                let whole = self.coercion(inner)?;
                let (Shape::Forall(_, j, left), Shape::Forall(_, k, right)) = (whole.left.shape(), whole.right.shape())
                else {
                    return Err(Rule::Instantiate.broken("a side is not a `forall`").with("actual", whole.ty()));
                };
                self.check_type_argument(argument, j, Rule::Instantiate)?;
                self.check_type_argument(argument, k, Rule::Instantiate)?;
                self.equation(whole.role, left.open(&[argument]), right.open(&[argument]))
            }
            Proof::Sub(inner) => {
                let equation = self.coercion_at(inner, Role::Nominal, Rule::Sub, "the operand of `sub`")?;
                Ok(Equation { role: Role::Representational, ..equation })
            }
            &Proof::Phantom(left, right) => self.equation(Role::Phantom, left, right),
            Proof::Axiom(name, index, types) => self.axiom_instance(*name, *index as usize, types),
            &Proof::Theory(theory, left, right, ref premises) => self.theory(theory, left, right, premises),
        }
    }

    fn nth(&mut self, index: usize, inner: &Coercion) -> Checked<Equation> {
        let whole = self.coercion(inner)?;
        let broken = |message: &str| Err(Rule::Nth.broken(message).with("actual", whole.ty()));
        let (Shape::Con(head, lefts), Shape::Con(other, rights)) = (whole.left.shape(), whole.right.shape()) else {
            return broken("a side has no constructor at its head");
        };
        if head != other || lefts.len() != rights.len() {
            return broken("the sides have different heads");
        }
        let injective = match head {
            Head::Family(_) => false,
            Head::Data(name) if whole.role == Role::Representational => {
                matches!(self.tycon(name)?.body, TyConBody::Data(_) | TyConBody::Primitive)
            }
            _ => true,
        };
        match (lefts.get(index), rights.get(index)) {
            _ if !injective => broken("the head is not injective at this role"),
            (Some(&left), Some(&right)) => {
                self.equation(head.argument_role(whole.role, index, self.scope), left, right)
            }
            _ => broken(&format!("the sides have no argument {index}")),
        }
    }

    fn axiom_instance(&mut self, name: Name, index: usize, types: &[Type]) -> Checked<Equation> {
        let axiom = self.axiom(name, Rule::AxiomUse)?;
        let Some(branch) = axiom.branches.get(index) else {
            return Err(Rule::AxiomUse.broken(format!("`{name}` has no branch {index}")));
        };
        self.check_type_arguments(&branch.binders, types, Rule::AxiomUse)?;
        // Two imports that are each consistent may disagree.
        self.check_consistent(axiom.tycon)?;
        let (left, right) = axiom.instantiate(index, types);
        let equation = self.equation(axiom.role, left, right)?;
        if let Shape::Con(_, target) = equation.left.shape() {
            self.check_branch_applies(&axiom, index, target).map_err(|violation| violation.with("target", left))?;
        }
        Ok(equation)
    }

    fn theory(&mut self, theory: Theory, left: Type, right: Type, premises: &[Coercion]) -> Checked<Equation> {
        let rule = if theory == Theory::Literals { Rule::Literals } else { Rule::Units };
        let goal = self.equation(Role::Nominal, left, right)?;
        let premises = premises.iter().map(|premise| self.coercion_at(premise, Role::Nominal, rule, "a premise"));
        let premises = premises.collect::<Checked<Vec<Equation>>>()?;
        // A family with equations of its own could contradict the theory, so it is an ordinary family.
        let built_in = |name: Name| {
            let tycon = self.scope.tycon(name);
            tycon.is_some_and(|tycon| matches!(tycon.body, TyConBody::ClosedFamily { axiom: None, .. }))
        };
        let holds = match theory {
            Theory::Literals => premises.is_empty() && literals::proves(goal.left, goal.right, &built_in),
            Theory::Units => units::entails(&premises, goal, &built_in),
        };
        if holds {
            return Ok(goal);
        }
        let violation = rule.broken("the equality does not follow in its theory").with("claim", goal.ty());
        Err(premises.iter().fold(violation, |violation, premise| violation.with("premise", premise.ty())))
    }
}
