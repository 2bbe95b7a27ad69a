//! The late phase: arity, strictness and workers, for one strongly connected component at a time.

use hfc_core::{DefinitionSort, Expr, Inline};
use hfc_source::{Name, OrderedMap, components};

use super::describe::unfolding;
use super::{Entry, Local, Phase, Program};
use crate::arity::raise_arities;
use crate::constructors::specialise_constructors;
use crate::float_in::float_in;
use crate::float_out::float_out;
use crate::guidance::Guidance;
use crate::simplify::Fuel;
use crate::strictness::{Outcome, Signature, Subject, exploit_strictness};
use crate::summary::{Form, Knowledge};
use crate::term::{Recursion, callee, count_nodes, is_atom, manifest_arity};
use crate::{Roots, Stage};

/// A function of this many nodes is inlined at its calls, and gains nothing from a worker.
const TOO_SMALL_TO_SPLIT: usize = 12;

/// A definition of more nodes than this is generated code or a script, and gets one pass of each kind.
const HUGE: usize = 60_000;

/// Which functions may be given workers.
#[derive(Clone, Copy, PartialEq)]
enum Splitting {
    All,
    Locals,
}

struct Member<'p> {
    entry: &'p Entry,
    local: &'p Local,
    body: Expr,
    fuel: Fuel,
    is_huge: bool,
    signature: Option<Signature>,
}

impl<'p> Member<'p> {
    fn new(entry: &'p Entry, body: Expr) -> Member<'p> {
        let local = entry.local().expect("only local definitions are optimised");
        let nodes = count_nodes(&body);
        Member { entry, local, fuel: Fuel::new(Phase::Late, nodes), is_huge: nodes > HUGE, body, signature: None }
    }

    fn settle(self, knowledge: Knowledge) {
        self.local.body.replace(Some(self.body));
        self.local.late.get_or_init(|| knowledge);
    }
}

impl<'p> Program<'p> {
    /// Runs the late phase on a definition and on all that it reaches, unless that has been arranged already.
    pub(super) fn finish(&self, root: &'p Entry) {
        let mut found: OrderedMap<Name, (&'p Entry, &'p Local)> = OrderedMap::default();
        let schedule = |entry: &'p Entry, found: &mut OrderedMap<Name, _>| {
            if let Some(local) = entry.local().filter(|local| !local.is_scheduled.replace(true)) {
                found.insert(entry.name, (entry, local));
            }
            found.get_index_of(&entry.name)
        };
        if schedule(root, &mut found).is_none() {
            return;
        }
        let mut edges: Vec<Vec<usize>> = Vec::new();
        while let Some((_, &(entry, local))) = found.get_index(edges.len()) {
            self.start(entry, local);
            let mut callees = Vec::new();
            let body = local.body.borrow();
            self.each_local_global(body.as_ref().expect("the early phase is over"), |callee| {
                callees.extend(schedule(callee, &mut found));
            });
            edges.push(callees);
        }
        for component in components(&edges) {
            // A definition that is too large to optimise is settled already.
            let members = component.members.iter().map(|&index| found[index]).filter(|it| it.1.late.get().is_none());
            let members = members.map(|(entry, local)| Member::new(entry, local.body.take().expect("it has a body")));
            self.finish_component(members.collect(), Recursion::of(component.cyclic));
        }
    }

    fn finish_component(&self, mut members: Vec<Member<'p>>, mut recursion: Recursion) {
        let mut wrappers = Vec::new();
        if !members.iter().all(|member| is_static(&member.body)) {
            for member in &mut members {
                self.float_out(member);
                self.simplify_member(member, 3);
                member.body = self.hoist(member.entry, member.body.take());
                // The calls in an eager entry lead back to it only now.
                if member.local.is_eager_entry {
                    recursion = Recursion::Cyclic;
                }
            }
            wrappers = self.transform(&mut members, recursion);
        }
        for mut member in members {
            // `INLINE` has had its effect by now, through the early unfolding.
            let inline = if member.local.inline == Inline::Never { Inline::Never } else { Inline::Default };
            let mut knowledge = self.describe(member.entry, &member.body, inline, recursion);
            knowledge.signature = member.signature.take();
            knowledge.eager_entry = member.local.provisional.get().and_then(|known| known.eager_entry.clone());
            knowledge.unfolding.take_if(|it| matches!(&it.form, Form::Function(guidance) if guidance.loops));
            member.settle(knowledge);
        }
        for mut wrapper in wrappers {
            let knowledge = self.wrapper_knowledge(&wrapper);
            self.simplify_member(&mut wrapper, 1);
            wrapper.settle(knowledge);
        }
    }

    /// Gives the wrappers of the members that were replaced by workers.
    fn transform(&self, members: &mut [Member<'p>], recursion: Recursion) -> Vec<Member<'p>> {
        self.raise_arities(members, 2);
        let wrappers = self.split(members, recursion, Splitting::All);
        if members.iter().all(|member| member.is_huge) {
            return wrappers;
        }
        self.raise_arities(members, 1);
        for member in &mut *members {
            if specialise_constructors(&mut member.body, self, &mut member.fuel) {
                self.observe(Stage::Constructors, member.entry, &member.body);
                self.simplify_member(member, 2);
            }
        }
        self.split(members, recursion, Splitting::Locals);
        if let ([member], Recursion::Cyclic) = (&mut *members, recursion) {
            self.offer_eager_entry(member);
        }
        members.iter_mut().for_each(|member| self.float_in(member));
        wrappers
    }

    fn float_out(&self, member: &mut Member<'p>) {
        let Member { entry, body, .. } = member;
        if entry.sort == DefinitionSort::Ordinary
            && let Some(constants) = float_out(entry.name, body, self)
        {
            self.name_constants(entry, constants, body);
            self.observe(Stage::FloatOut, entry, body);
        }
    }

    fn offer_eager_entry(&self, member: &mut Member<'p>) {
        if self.options.roots != Roots::All
            && !member.local.is_eager_entry
            && let Some(signature) = &member.signature
            && let eager_entry @ Some(_) = self.add_eager_entry(member.entry, &member.body, signature)
        {
            let (arity, signature) = (manifest_arity(&member.body), member.signature.clone());
            member.local.provisional.get_or_init(|| Knowledge {
                arity,
                signature,
                eager_entry,
                ..Knowledge::default()
            });
            self.simplify_member(member, 2);
        }
    }

    fn simplify_member(&self, member: &mut Member<'p>, passes: usize) {
        let passes = if member.is_huge { 1 } else { passes };
        self.simplify(member.entry, &mut member.body, Phase::Late, passes, &mut member.fuel);
    }

    fn float_in(&self, member: &mut Member<'p>) {
        if float_in(&mut member.body) {
            self.observe(Stage::FloatIn, member.entry, &member.body);
        }
    }

    /// One round can expose functions that the next expands.
    fn raise_arities(&self, members: &mut [Member<'p>], rounds: usize) {
        for _ in 0..rounds {
            let mut chosen: Vec<_> =
                members.iter_mut().filter(|it| it.entry.sort == DefinitionSort::Ordinary).collect();
            let mut bodies: Vec<_> = chosen.iter_mut().map(|it| (it.entry.name, it.entry.ty, &mut it.body)).collect();
            let changed = raise_arities(&mut bodies, self);
            if !changed.contains(&true) {
                return;
            }
            for (member, _) in chosen.into_iter().zip(changed).filter(|&(_, changed)| changed) {
                self.observe(Stage::Arity, member.entry, &member.body);
                self.simplify_member(member, 3);
            }
        }
    }

    /// Analyses strictness and acts on it. A member that is split is replaced by its worker, and its wrapper returned.
    fn split(&self, members: &mut [Member<'p>], recursion: Recursion, splitting: Splitting) -> Vec<Member<'p>> {
        members.iter_mut().for_each(|member| self.float_in(member));
        let subjects = members.iter_mut().map(|Member { entry, body, .. }| {
            let is_worth_it = || recursion.is_cyclic() || count_nodes(body) > TOO_SMALL_TO_SPLIT;
            let may_split = splitting == Splitting::All && entry.sort == DefinitionSort::Ordinary && is_worth_it();
            Subject { name: entry.name, body, may_split }
        });
        let outcomes = exploit_strictness(subjects.collect(), recursion, self, |name| self.fresh_name(name, "w"));
        let (mut wrappers, mut changes) = (Vec::new(), Vec::new());
        for (member, Outcome { changed, signature, worker }) in members.iter_mut().zip(outcomes) {
            member.signature = signature;
            if let Some((name, body, signature)) = worker {
                let worker = Member { signature: Some(signature), ..self.add_worker(member.local, name, body) };
                let wrapper = std::mem::replace(member, worker);
                wrapper.local.provisional.get_or_init(|| self.wrapper_knowledge(&wrapper));
                wrappers.push(wrapper);
            }
            changes.push(changed);
        }
        for (member, changed) in members.iter_mut().zip(changes) {
            if changed || !wrappers.is_empty() {
                self.observe(Stage::Strictness, member.entry, &member.body);
                self.simplify_member(member, 3);
            }
        }
        wrappers
    }

    fn add_worker(&self, original: &Local, name: Name, body: Expr) -> Member<'p> {
        let early = Knowledge { arity: manifest_arity(&body), ..Knowledge::default() }.into();
        let local = Local { early, is_started: true.into(), is_scheduled: true.into(), ..original.offspring() };
        Member::new(self.add(name, self.type_of(&body), DefinitionSort::Ordinary, local), body)
    }

    fn wrapper_knowledge(&self, wrapper: &Member<'p>) -> Knowledge {
        let guidance = Guidance::of(&wrapper.body, wrapper.entry.ty, Inline::Always, self);
        let unfolding = guidance.map(|guidance| unfolding(Form::Function(guidance), &wrapper.body));
        Knowledge {
            arity: manifest_arity(&wrapper.body),
            unfolding,
            signature: wrapper.signature.clone(),
            ..Knowledge::default()
        }
    }
}

/// Whether a term is constructors all the way down to its atoms, so that no pass could improve it.
fn is_static(expr: &Expr) -> bool {
    let mut holds = matches!(expr, Expr::App(..) | Expr::Cast(..)) && matches!(callee(expr).0, Expr::Con(_));
    expr.each_child(|child| holds = holds && (is_atom(child) || is_static(child)));
    holds
}
