//! Small corruptions of real Core.

use std::sync::Arc;

use hfc_core::{
    Arg, Axiom, Coercion, Expr, Head, Module, Proof, Role, Scope, Shape, Theory, TyCon, TyConBody, Type, Var,
};
use hfc_source::KNOWN;

use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mutation {
    FlipCoercion,
    DropCast,
    DropStep,
    OtherCoercion,
    CoercionRole,
    OtherBranch,
    OtherDictionary,
    OtherVariable,
    OtherTypeArgument,
    SwapArguments,
    RemoveAlternative,
    SwapAlternatives,
    DeclaredRole,
    OverlapAxiom,
    FalsifyUnits,
}

impl Mutation {
    pub const ALL: [Mutation; 15] = [
        Mutation::FlipCoercion,
        Mutation::DropCast,
        Mutation::DropStep,
        Mutation::OtherCoercion,
        Mutation::CoercionRole,
        Mutation::OtherBranch,
        Mutation::OtherDictionary,
        Mutation::OtherVariable,
        Mutation::OtherTypeArgument,
        Mutation::SwapArguments,
        Mutation::RemoveAlternative,
        Mutation::SwapAlternatives,
        Mutation::DeclaredRole,
        Mutation::OverlapAxiom,
        Mutation::FalsifyUnits,
    ];

    /// Corrupts one place in the module, if there is one that suits.
    pub fn apply(self, module: &Module, scope: &dyn Scope, random: &mut Random) -> Option<Module> {
        let mut module = module.clone();
        match self {
            Mutation::DeclaredRole => change_role(&mut module, random)?,
            Mutation::OverlapAxiom => overlap_axiom(&mut module, random)?,
            _ => {
                // The first pass counts the places, and the second changes one of them.
                let mut mutator =
                    Mutator { mutation: self, scope, random, seen: 0, chosen: None, parts: Parts::default() };
                mutator.module(&mut module);
                let count = Some(std::mem::take(&mut mutator.seen)).filter(|&count| count > 0)?;
                mutator.chosen = Some(mutator.random.below(count));
                mutator.module(&mut module);
            }
        }
        Some(module)
    }
}

fn other_role(role: Role, random: &mut Random) -> Role {
    let all = [Role::Nominal, Role::Representational, Role::Phantom];
    all[(role as usize + 1 + random.below(2)) % 3]
}

fn change_role(module: &mut Module, random: &mut Random) -> Option<()> {
    let places = module.tycons.iter().enumerate().flat_map(|(at, it)| (0..it.roles.len()).map(move |role| (at, role)));
    let (at, index) = random.pick(&places.collect::<Vec<_>>())?;
    let tycon: &mut TyCon = Arc::make_mut(&mut module.tycons[at]);
    tycon.roles[index] = other_role(tycon.roles[index], random);
    Some(())
}

/// Adds an instance with the left side of another and a different right side, or reverses a closed family.
fn overlap_axiom(module: &mut Module, random: &mut Random) -> Option<()> {
    let at = random.pick(&(0..module.axioms.len()).collect::<Vec<_>>())?;
    let mut axiom = Axiom::clone(&module.axioms[at]);
    let closed = |tycon: &Arc<TyCon>| tycon.name == axiom.tycon && matches!(tycon.body, TyConBody::ClosedFamily { .. });
    if module.tycons.iter().any(closed) {
        axiom.branches.reverse();
        module.axioms[at] = Arc::new(axiom);
    } else {
        axiom.name = axiom.name.sibling("$rival");
        axiom.branches[0].result = Type::function(axiom.branches[0].result, axiom.branches[0].result);
        module.axioms.push(Arc::new(axiom));
    }
    Some(())
}

/// Replacements come from just before the place, so that they are often in scope and sometimes of the right type.
#[derive(Default)]
struct Parts {
    types: Vec<Type>,
    variables: Vec<Var>,
    coercions: Vec<Coercion>,
    dictionaries: Vec<Expr>,
}

struct Mutator<'a> {
    mutation: Mutation,
    scope: &'a dyn Scope,
    random: &'a mut Random,
    seen: usize,
    chosen: Option<usize>,
    parts: Parts,
}

fn recent<T: Clone>(parts: &[T], random: &mut Random) -> Option<T> {
    random.pick(&parts[parts.len().saturating_sub(6)..])
}

fn is_dictionary(expr: &Expr, scope: &dyn Scope) -> bool {
    let kind =
        expr.ty(scope).as_data().and_then(|(name, _)| scope.tycon(name)).map(|tycon| tycon.kind.open_foralls().1);
    std::iter::successors(kind, |kind| Some(kind.as_function()?.1)).last() == Some(Type::constraint())
}

impl Mutator<'_> {
    fn module(&mut self, module: &mut Module) {
        module.definitions.iter_mut().for_each(|definition| self.expr(&mut definition.body));
    }

    /// Counts a place, and says whether it is the one to change.
    fn here(&mut self) -> bool {
        self.seen += 1;
        self.chosen == Some(self.seen - 1)
    }

    fn replace<T>(&mut self, place: &mut T, other: impl FnOnce(&Parts, &mut Random) -> Option<T>) {
        if self.here()
            && let Some(other) = other(&self.parts, self.random)
        {
            *place = other;
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        expr.each_child_mut(|child| self.expr(child));
        if let Some(coercion) = expr.own_coercion_mut() {
            *coercion = self.coercion(coercion);
        }
        let original = matches!(expr, Expr::Var(_) | Expr::Global(_)).then(|| expr.clone());
        match (self.mutation, &mut *expr) {
            (Mutation::DropCast, Expr::Cast(inner, _)) if self.here() => *expr = inner.take(),
            (Mutation::OtherVariable, Expr::Var(var)) => {
                self.replace(var, |parts, random| recent(&parts.variables, random))
            }
            (Mutation::OtherDictionary, leaf @ (Expr::Var(_) | Expr::Global(_))) if is_dictionary(leaf, self.scope) => {
                self.replace(leaf, |parts, random| recent(&parts.dictionaries, random));
            }
            (Mutation::OtherTypeArgument, Expr::App(_, args)) => {
                for arg in args.iter_mut().filter(|arg| arg.as_type().is_some()) {
                    self.replace(arg, |parts, random| recent(&parts.types, random).map(Arg::Type));
                }
            }
            (Mutation::SwapArguments, Expr::App(_, args)) if args.len() > 1 && self.here() => {
                let first = self.random.below(args.len() - 1);
                args.swap(first, first + 1);
            }
            (Mutation::RemoveAlternative, Expr::Case(case)) if !case.alts.is_empty() && self.here() => {
                case.alts.remove(self.random.below(case.alts.len()));
            }
            (Mutation::SwapAlternatives, Expr::Case(case)) if case.alts.len() > 1 && self.here() => {
                let (first, rest) = case.alts.split_at_mut(1);
                std::mem::swap(&mut first[0].body, &mut rest[self.random.below(rest.len())].body);
            }
            _ => {}
        }
        expr.each_own_type(|ty| self.parts.types.push(ty));
        self.parts
            .variables
            .extend(original.iter().filter_map(|it| if let Expr::Var(var) = *it { Some(var) } else { None }));
        self.parts.dictionaries.extend(original.filter(|it| is_dictionary(it, self.scope)));
    }

    fn coercion(&mut self, coercion: &Coercion) -> Coercion {
        let mut result = coercion.map_children(|ty| ty, |child| self.coercion(child));
        let original = result.clone();
        let changed = match (self.mutation, original.proof().clone()) {
            (Mutation::OtherCoercion, _) => {
                self.replace(&mut result, |parts, random| recent(&parts.coercions, random));
                None
            }
            (Mutation::FlipCoercion, _) if original.as_refl().is_none() && self.here() => {
                Some(Proof::Sym(original.clone()))
            }
            (Mutation::DropStep, Proof::Trans(mut steps)) if self.here() => {
                steps.remove(self.random.below(steps.len()));
                Some(Coercion::chain(steps).proof().clone())
            }
            (Mutation::CoercionRole, Proof::Sub(inner)) if self.here() => Some(inner.proof().clone()),
            (Mutation::CoercionRole, Proof::Refl(role, ty)) if self.here() => {
                Some(Proof::Refl(other_role(role, self.random), ty))
            }
            (Mutation::CoercionRole, Proof::Con(role, head, args)) if self.here() => {
                Some(Proof::Con(other_role(role, self.random), head, args))
            }
            (Mutation::OtherBranch, Proof::Axiom(name, index, types)) if self.here() => {
                Some(Proof::Axiom(name, index.checked_sub(1).unwrap_or(1), types))
            }
            (Mutation::FalsifyUnits, Proof::Theory(Theory::Units, left, right, premises)) if self.here() => {
                Some(falsify(left, right, premises))
            }
            _ => None,
        };
        self.parts.coercions.push(original);
        changed.map_or(result, Coercion::new)
    }
}

/// Drops a premise or, if there is none, divides where the proof multiplied and the other way about.
fn falsify(left: Type, right: Type, mut premises: Vec<Coercion>) -> Proof {
    let invert = |ty: Type| match ty.shape() {
        Shape::Con(Head::Family(name), args) if name == KNOWN.unit_times => {
            Type::con(Head::Family(KNOWN.unit_over), args)
        }
        Shape::Con(Head::Family(name), args) if name == KNOWN.unit_over => {
            Type::con(Head::Family(KNOWN.unit_times), args)
        }
        _ => Type::con(Head::Family(KNOWN.unit_times), &[ty, ty]),
    };
    Proof::Theory(Theory::Units, if premises.pop().is_some() { left } else { invert(left) }, right, premises)
}
