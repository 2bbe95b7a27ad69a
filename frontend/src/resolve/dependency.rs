//! Dependency analysis of value bindings (section 4.5.1 of the Report).

use hfc_source::{OrderedSet, components};
use rustc_hash::FxHashMap;

use super::Resolver;
use crate::report::Code;
use crate::syntax::{Binding, Bindings, Group, Local, Reference, Unit};

/// A binding, and the variables from outside it that it mentions, each once.
pub struct Node<'a> {
    pub binding: Binding<'a>,
    pub mentions: Vec<Reference>,
}

/// For each variable of a group, the index of its node and whether it has a signature.
type Definers = FxHashMap<Reference, (usize, bool)>;

impl Node<'_> {
    /// What it defines, and whether each has a signature that breaks cycles.
    pub fn defines(&self) -> Vec<(Reference, bool)> {
        match self.binding {
            Binding::Function { binder, .. } => vec![(binder.name, binder.signature.is_some())],
            Binding::Pattern { binders, .. } => {
                binders.iter().map(|binder| (binder.name, binder.signature.is_some())).collect()
            }
            Binding::Synonym(synonym) => {
                synonym.fields.iter().chain([&synonym.name]).map(|&name| (Reference::Global(name), false)).collect()
            }
        }
    }
}

impl<'a> Resolver<'a, '_> {
    /// The node for a binding whose mentions begin at `start`, and whose own variables are numbered from `first`. The
    /// mentions are condensed in place, so that enclosing bindings do not go through them all again.
    pub(super) fn node(&mut self, binding: Binding<'a>, start: usize, first: u32) -> Node<'a> {
        let outside = |mention: &Reference| !matches!(mention, Reference::Local(local) if local.id >= first);
        let mentions: OrderedSet<Reference> = self.mentions.drain(start..).filter(outside).collect();
        self.mentions.extend(&mentions);
        Node { binding, mentions: mentions.into_iter().collect() }
    }

    pub(super) fn dependency_order(&mut self, nodes: &[Node<'a>]) -> Bindings<'a> {
        let mut definers = Definers::default();
        for (index, node) in nodes.iter().enumerate() {
            definers.extend(node.defines().into_iter().map(|(name, signed)| (name, (index, signed))));
        }
        let targets = |index: usize| nodes[index].mentions.iter().filter_map(|mention| definers.get(mention).copied());
        let edges: Vec<Vec<usize>> =
            (0..nodes.len()).map(|index| targets(index).map(|(target, _)| target).collect()).collect();
        let groups = self.each(&components(&edges), |this, group| {
            if !group.cyclic {
                let unit = this.unit(nodes, &group.members, false, &definers);
                return Group { recursive: false, units: this.slice(&[unit]) };
            }
            this.refuse_recursive_synonyms(nodes, &group.members);
            let position =
                |(target, signed): (usize, bool)| group.members.binary_search(&target).ok().filter(|_| !signed);
            let edges: Vec<Vec<usize>> =
                group.members.iter().map(|&index| targets(index).filter_map(position).collect()).collect();
            let units = this.each(&components(&edges), |this, unit| {
                let members: Vec<usize> = unit.members.iter().map(|&position| group.members[position]).collect();
                this.unit(nodes, &members, unit.cyclic, &definers)
            });
            Group { recursive: true, units }
        });
        Bindings { groups }
    }

    fn unit(&mut self, nodes: &[Node<'a>], members: &[usize], recursive: bool, definers: &Definers) -> Unit<'a> {
        let is_free =
            |mention: &&Reference| definers.get(mention).is_none_or(|(index, _)| members.binary_search(index).is_err());
        let local = |mention: &Reference| if let Reference::Local(local) = mention { Some(*local) } else { None };
        let free: OrderedSet<Local> =
            members.iter().flat_map(|&index| &nodes[index].mentions).filter(is_free).filter_map(local).collect();
        Unit {
            recursive,
            bindings: self.each(members, |_, &index| nodes[index].binding),
            free: self.arena.alloc_slice_fill_iter(free),
        }
    }

    fn refuse_recursive_synonyms(&mut self, nodes: &[Node<'a>], members: &[usize]) {
        for &index in members {
            if let Binding::Synonym(synonym) = nodes[index].binding {
                let message = format!("the pattern synonym `{}` is defined in terms of itself", synonym.name);
                return self.reporter.error(Code::RecursiveSynonym, synonym.span, message);
            }
        }
    }
}
