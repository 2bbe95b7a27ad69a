//! The one step that every rule takes: from the typings of some parts, and equations between their types, to the
//! typing of the whole.

use std::rc::Rc;

use hfc_core::Type;
use hfc_frontend::syntax::Reference;
use hfc_source::{OrderedMap, OrderedSet, Span};
use rustc_hash::FxHashSet;

use super::{Approximation, Conflict, Derivation, Form, Typing};
use crate::context::Context;
use crate::limits::Work;
use crate::matching::Unifier;
use crate::solve::minimise;

/// Each use of a local definition copies its typing, so typings can grow exponentially. A typing that says less only
/// finds fewer conflicts, so one that grows beyond these sizes is cut down.
const MOST_CONSTRAINTS: usize = 16;
const LARGEST_TYPE: u32 = 2000;

/// A rule, while it collects its premises.
#[derive(Default)]
pub(super) struct Premises {
    pub parts: Vec<Rc<Derivation>>,
    pub equations: Vec<(Type, Type)>,
    pub context: Vec<Type>,
    /// The variables whose scope this is.
    pub bound: Vec<Reference>,
    /// Lists of things that must have one type, and what to call them.
    pub alike: Vec<(&'static str, Vec<(Span, Type)>)>,
}

impl Premises {
    /// Adds a part, and returns its type.
    pub fn part(&mut self, part: Rc<Derivation>) -> Type {
        let ty = part.typing.ty;
        self.parts.push(part);
        ty
    }

    pub fn part_at(&mut self, part: Rc<Derivation>, ty: Type) {
        let own = self.part(part);
        self.equations.push((own, ty));
    }

    /// After a conflict the typing says less, and checking goes on.
    pub fn conclude(
        self,
        cx: &mut Context<'_>,
        supply: &mut Approximation,
        span: Span,
        form: Form,
        mut ty: Type,
    ) -> Rc<Derivation> {
        let Premises { parts, mut equations, mut context, bound, alike } = self;
        let mut conflicts = Vec::new();

        for (what, items) in alike {
            if supply.unify(&chained(&items)).is_some() {
                equations.extend(chained(&items));
            } else {
                conflicts.push(Conflict::Branches(what, items));
            }
        }
        let demands = supply.unify(&equations).filter(|_| conflicts.is_empty()).unwrap_or_else(|| {
            conflicts.extend(conflicts.is_empty().then_some(Conflict::Demands));
            ty = supply.fresh();
            Unifier::default()
        });

        let mut uses: Uses = OrderedMap::default();
        for part in &parts {
            context.extend(&part.typing.context);
            part.typing.needs.iter().for_each(|(&name, &ty)| uses.entry(name).or_default().push((part.span, ty)));
        }
        cx.variables.meter.spend(Work::Copy, uses.len() + context.len());
        let (context, _) = supply.reduce(cx, context.into_iter().map(|constraint| demands.apply(constraint)));
        uses.values_mut().flatten().for_each(|(_, ty)| *ty = demands.apply(*ty));
        let (unifier, context) = reconcile(cx, supply, &mut uses, context, &mut conflicts);
        let free = uses.into_iter().filter(|(name, _)| !bound.contains(name));
        let mut needs: OrderedMap<Reference, Type> =
            free.map(|(name, items)| (name, unifier.apply(items[0].1))).collect();
        needs.retain(|_, ty| ty.size() <= LARGEST_TYPE);
        let ty = Some(unifier.apply(demands.apply(ty)))
            .filter(|ty| ty.size() <= LARGEST_TYPE)
            .unwrap_or_else(|| supply.fresh());
        let mut context = relevant(context, needs.values().copied().chain([ty]));
        context.truncate(MOST_CONSTRAINTS);
        let context = minimise(cx, context);
        Rc::new(Derivation { span, form, typing: Typing { needs, context, ty }, parts, demands, conflicts })
    }
}

/// The type that each part needs of each variable.
type Uses = OrderedMap<Reference, Vec<(Span, Type)>>;

/// The equations that make some things one type.
fn chained(items: &[(Span, Type)]) -> Vec<(Type, Type)> {
    items.windows(2).map(|pair| (pair[0].1, pair[1].1)).collect()
}

/// Gives each variable one type, and returns the unifier and what remains of the context. A variable for which that
/// cannot be done is a conflict, and is dropped.
fn reconcile(
    cx: &mut Context<'_>,
    supply: &mut Approximation,
    uses: &mut Uses,
    context: Vec<Type>,
    conflicts: &mut Vec<Conflict>,
) -> (Unifier, Vec<Type>) {
    let mut agreed = |equations: &[(Type, Type)]| {
        let unifier = supply.unify(equations)?;
        let (open, failed) = supply.reduce(cx, context.iter().map(|&constraint| unifier.apply(constraint)));
        failed.is_empty().then_some((unifier, open))
    };
    let mut outcome = agreed(&uses.values().flat_map(|items| chained(items)).collect::<Vec<_>>());
    if outcome.is_none() {
        let mut accepted = Vec::new();
        uses.retain(|&name, items| {
            let equations = [&accepted[..], &chained(items)].concat();
            let Some(found) = agreed(&equations) else {
                conflicts.push(Conflict::Variable(name));
                return false;
            };
            (accepted, outcome) = (equations, Some(found));
            true
        });
    }
    outcome.unwrap_or((Unifier::default(), context))
}

/// The constraints that mention a variable of the types. The others are for defaulting to settle.
pub(super) fn relevant(mut context: Vec<Type>, types: impl Iterator<Item = Type>) -> Vec<Type> {
    let variables: OrderedSet<_> = types.flat_map(Type::free_variables).collect();
    let mut seen = FxHashSet::default();
    context.retain(|&constraint| {
        seen.insert(constraint) && constraint.free_variables().iter().any(|var| variables.contains(var))
    });
    context
}
