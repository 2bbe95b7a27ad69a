//! The contexts of derived instances, as the least fixed point of the Haskell report's chapter 11.
//!
//! Every context starts empty. The constraints that an instance's methods need are simplified, assuming the contexts so
//! far, and what is left becomes its context, until nothing changes.

use std::mem::take;
use std::sync::Arc;

use hfc_core::{Head, Shape, Type};
use hfc_source::{Diagnostic, KNOWN, Name, OrderedSet, Span};
use rustc_hash::FxHashMap;

use super::mechanism::Mechanism;
use super::{Derivation, head_type, occurrence, with_last};
use crate::context::Context;
use crate::environment::{Instance, Method};
use crate::solve;
use crate::types::{contains, split_context};

/// A context only grows, and is bounded by the classes and variables that there are, so it never changes this often
/// unless overlapping instances make it swing.
const MOST_CHANGES: usize = 100;

struct Inference<'d> {
    derivation: &'d mut Derivation,
    goals: Vec<Type>,
    /// What is left of the goals and may not be in a context.
    unmet: Vec<Type>,
    changes: usize,
}

impl Inference<'_> {
    /// Says whether the context changed.
    fn simplify(&mut self, cx: &mut Context<'_>) -> bool {
        let derivation = &mut *self.derivation;
        cx.work_on(derivation.head.span);
        let residual = solve::simplify(cx, &derivation.head.binders, &self.goals);
        let context: Vec<Type>;
        (context, self.unmet) =
            residual.into_iter().partition(|&constraint| may_be_inferred(cx, derivation, constraint));
        let old = &derivation.instance.context;
        let is_same = context.len() == old.len() && context.iter().all(|constraint| old.contains(constraint));
        if is_same || self.changes == MOST_CHANGES {
            return false;
        }
        self.changes += 1;
        derivation.instance = Arc::new(Instance { context, ..Instance::clone(&derivation.instance) });
        cx.environment.replace_instance(&derivation.instance);
        true
    }
}

pub(super) fn infer(cx: &mut Context<'_>, derivations: &mut [Derivation]) {
    let inferred = derivations.iter_mut().filter(|derivation| derivation.infer_context);
    let mut all: Vec<Inference<'_>> = inferred
        .map(|derivation| Inference { goals: goals(cx, derivation), derivation, unmet: Vec::new(), changes: 0 })
        .collect();
    // An instance without variables has an empty context whatever happens, so it can wait until the others are known.
    let (mut open, mut closed): (Vec<_>, Vec<_>) =
        all.iter_mut().partition(|it| !it.derivation.head.binders.is_empty());
    reach_fixed_point(cx, &mut open);
    closed.iter_mut().for_each(|inference| _ = inference.simplify(cx));
    for Inference { derivation, unmet, .. } in all {
        derivation.failed = !unmet.is_empty();
        unmet.into_iter().for_each(|constraint| report_unmet(cx, derivation, constraint));
    }
}

/// A change is passed on at once to the instances whose goals name the type, so that a long chain of types takes one
/// round. One instance can also reach another through a written instance or a family, which the next round finds.
fn reach_fixed_point(cx: &mut Context<'_>, inferences: &mut [&mut Inference<'_>]) {
    let mut users: FxHashMap<Name, OrderedSet<usize>> = FxHashMap::default();
    for (position, inference) in inferences.iter().enumerate() {
        for goal in &inference.goals {
            goal.walk(|part| {
                if let Some((name, _)) = part.as_data() {
                    users.entry(name).or_default().insert(position);
                }
                true
            });
        }
    }
    let mut changed = true;
    while take(&mut changed) {
        let mut pending: OrderedSet<usize> = (0..inferences.len()).rev().collect();
        while let Some(position) = pending.pop() {
            if inferences[position].simplify(cx) {
                changed = true;
                let subject = inferences[position].derivation.head.arguments.last().and_then(|ty| ty.as_data());
                pending.extend(subject.and_then(|(name, _)| users.get(&name)).into_iter().flatten());
            }
        }
    }
}

/// What the members of an instance need.
fn goals(cx: &mut Context<'_>, Derivation { head, mechanism, .. }: &Derivation) -> Vec<Type> {
    let Some(class) = cx.environment.class(head.class) else { return Vec::new() };
    let here = |ty: Type| ty.substitute_binders(&class.binders, &head.arguments);
    let superclasses: Vec<_> = class.superclasses.iter().map(|&(_, superclass)| here(superclass)).collect();
    let instance_for = |ty| Type::data(head.class, &with_last(&head.arguments, ty));
    let mut goals = OrderedSet::default();
    match mechanism {
        Mechanism::Stock(stock, subject) => {
            for constructor in &subject.constructors {
                let instantiate = |ty| subject.instantiate(constructor, ty);
                goals.extend(constructor.datatype_context.iter().copied().map(instantiate));
                if stock.is_functorial() {
                    goals.extend(occurrence::containers(subject, constructor).into_iter().map(instance_for));
                } else {
                    goals.extend(constructor.written_fields().map(instantiate).map(instance_for));
                }
            }
        }
        Mechanism::Coerced(source) => goals.extend((!class.methods.is_empty()).then(|| instance_for(*source))),
        Mechanism::Defaults => {
            let signatures = |method: &Method| Some((here(method.ty), here(method.default?.1)));
            let signatures: Vec<_> = class.methods.iter().filter_map(signatures).collect();
            for (method, default) in signatures.into_iter().filter(|(method, default)| method != default) {
                goals.extend(default_goals(cx, method, default));
            }
        }
    }
    goals.into_iter().chain(superclasses).collect()
}

/// The constraints of a default signature, each under the quantifiers and the context of the method's own type.
fn default_goals(cx: &mut Context<'_>, method: Type, default: Type) -> Vec<Type> {
    let split = |ty: Type| {
        let (binders, body) = ty.open_foralls();
        (binders, split_context(body))
    };
    let ((skolems, (givens, body)), (binders, (needs, pattern))) = (split(method), split(default));
    cx.variables.adopt(&skolems, Span::NONE);
    let found = cx.match_types(&binders, &[pattern], &[body]).unwrap_or_else(|| vec![None; binders.len()]);
    let types = cx.variables.complete(&binders, found);
    let goal = |need: Type| Type::forall(&skolems, Type::qualified(&givens, need.substitute_binders(&binders, &types)));
    needs.into_iter().map(goal).collect()
}

/// Whether a constraint is simple enough to be put in a context unasked: its arguments are made of distinct variables
/// of the instance. Anything else might make the search for instances loop, or hide a missing instance.
fn may_be_inferred(cx: &Context<'_>, derivation: &Derivation, constraint: Type) -> bool {
    let arguments = match constraint.shape() {
        Shape::Con(head @ Head::Data(class), arguments) => {
            if class == KNOWN.equality {
                return false;
            }
            let dependent = cx.environment.dependent_arguments(head);
            arguments.iter().zip(dependent).filter(|&(_, kind)| !kind).map(|(&argument, _)| argument).collect()
        }
        _ => vec![constraint],
    };
    let mut unused: Vec<_> = derivation.head.binders.iter().map(|binder| binder.var).collect();
    let mut pending: Vec<Type> = arguments;
    while let Some(ty) = pending.pop() {
        match ty.shape() {
            Shape::App(function, argument) => pending.extend([function, argument]),
            Shape::Var(var) if unused.contains(&var) => unused.retain(|&other| other != var),
            _ => return false,
        }
    }
    !derivation.head.binders.is_empty()
}

fn report_unmet(cx: &mut Context<'_>, derivation: &Derivation, constraint: Type) {
    let head = &derivation.head;
    let [derived, missing] = cx.show_all([head_type(head), constraint]);
    let message = format!("cannot derive `{derived}`: there is no instance `{missing}`");
    let mut error = Diagnostic::error("missing-instance", head.span, message);
    let (class, argument) = match constraint.as_data() {
        Some((class, &[.., argument])) => (class, argument),
        _ => return cx.report(error),
    };
    if let Mechanism::Stock(_, subject) = &derivation.mechanism {
        let holder = subject.constructors.iter().find_map(|constructor| {
            let field = constructor
                .written_fields()
                .map(|it| subject.instantiate(constructor, it))
                .find(|&it| contains(it, argument))?;
            Some((constructor.name(), field))
        });
        if let Some((constructor, field)) = holder {
            error = error.note(format!("the constructor `{constructor}` has a field of type `{}`", cx.show(field)));
        }
    }
    let advice = match argument.shape() {
        Shape::Con(Head::Data(name), _) if name.module == cx.module.name => {
            format!("add `deriving ({class})` to the declaration of `{name}`, or write the instance")
        }
        Shape::Con(Head::Arrow, _) => format!("a function has no such instance; write `instance {derived}` yourself"),
        _ if constraint.has_variables() => {
            format!("give the context in a standalone declaration: `deriving instance {missing} => {derived}`")
        }
        _ => format!("write `instance {derived}` yourself"),
    };
    cx.report(error.fix(advice, Vec::new()));
}
