//! A record of the solver at work, for people to read. The solver tells it of each step, whether or not it is on.

mod render;

use hfc_core::{TyVar, Type, Var};
use hfc_source::{OrderedMap, OrderedSet, Span};
use rustc_hash::FxHashMap;

use crate::constraint::{Implication, Site, Wanted};
use crate::evidence::ScopeId;
use crate::variables::{Level, Moment, Variables, is_meta};

pub(crate) use render::render;
pub use render::{TracedImplication, TracedStep};

enum Event {
    /// With the type that the hole had at the time.
    Proved(Var),
    Filled(TyVar, Type),
}

struct Opening {
    site: Site,
    span: Span,
    skolems: Vec<TyVar>,
    givens: Vec<Var>,
}

#[derive(Default)]
struct Node {
    opening: Option<Opening>,
    touchable: Option<Level>,
    wanteds: Vec<Var>,
    /// The metas of the wanteds, each with its level when it was first seen.
    metas: OrderedMap<TyVar, Level>,
    events: Vec<Event>,
    children: OrderedSet<ScopeId>,
}

#[derive(Default)]
pub(crate) struct Trace {
    /// Absent if no trace is wanted.
    nodes: Option<FxHashMap<ScopeId, Node>>,
}

impl Trace {
    pub fn recording() -> Trace {
        Trace { nodes: Some(FxHashMap::default()) }
    }

    fn node(&mut self, scope: ScopeId) -> Option<&mut Node> {
        Some(self.nodes.as_mut()?.entry(scope).or_default())
    }

    pub fn implication(&mut self, variables: &mut Variables, parent: ScopeId, implication: &Implication) {
        let Some(nodes) = self.nodes.as_mut().filter(|_| implication.scope != ScopeId::INLINE) else { return };
        nodes.entry(parent).or_default().children.insert(implication.scope);
        nodes.entry(implication.scope).or_default().opening.get_or_insert_with(|| Opening {
            site: implication.site,
            span: implication.span,
            skolems: implication.skolems.iter().map(|skolem| skolem.var).collect(),
            givens: implication.givens.iter().map(|&given| Var { ty: variables.zonk(given.ty), ..given }).collect(),
        });
    }

    /// Notes the wanteds of a scope as the solver first sees them.
    pub fn wanteds(&mut self, variables: &mut Variables, scope: ScopeId, touchable: Level, wanteds: &[Wanted]) {
        let Some(node) = self.node(scope).filter(|node| node.touchable.is_none()) else { return };
        node.touchable = Some(touchable);
        node.wanteds = wanteds.iter().map(|wanted| Var { ty: variables.zonk(wanted.goal()), ..wanted.hole }).collect();
        let metas = node.wanteds.iter().flat_map(|wanted| wanted.ty.free_variables()).filter(|&var| is_meta(var));
        node.metas = metas.map(|var| (var, variables.level_of(var))).collect();
    }

    pub fn proof(&mut self, scope: ScopeId, hole: Var) {
        if let Some(node) = self.node(scope) {
            node.events.push(Event::Proved(hole));
        }
    }

    pub fn fills(&mut self, variables: &mut Variables, scope: ScopeId, since: Moment) {
        if let Some(node) = self.node(scope) {
            let filled = variables.filled_since(since).to_vec();
            node.events.extend(filled.into_iter().map(|var| Event::Filled(var, variables.zonk(var.into()))));
        }
    }
}
