//! The implication machinery: givens are assumed on the way in, wanteds are solved on a work list, and the whole is
//! repeated for as long as metas get filled.

use std::collections::{BTreeMap, VecDeque};
use std::mem::{replace, take};

use hfc_core::{TyVar, Type, Var};
use hfc_source::OrderedMap;
use rustc_hash::FxHashMap;

use super::fuel::Fuel;
use super::inert::{Given, Inert};
use super::rewrite::Rewritten;
use super::theories::{Step, THEORIES};
use crate::constraint::{Assumed, Constraints, Implication, State, Wanted};
use crate::context::Context;
use crate::evidence::ScopeId;
use crate::explain::warn_if_inaccessible;
use crate::limits::Work;
use crate::memo::Memo;
use crate::variables::{Level, is_meta};

/// A goal with variables is traversed at each step; one without is only ever compared by address.
fn steps_for(goal: Type) -> u64 {
    const LARGEST_COUNTED: u32 = 20_000;
    if goal.has_variables() { 1 + u64::from(goal.size().min(LARGEST_COUNTED)) / 6 } else { 1 }
}

/// The stuck wanteds, by the metas that they wait for.
#[derive(Default)]
struct Sleepers {
    /// By the order in which they got stuck.
    wanteds: BTreeMap<usize, Wanted>,
    added: usize,
    watchers: FxHashMap<TyVar, Vec<usize>>,
}

impl Sleepers {
    fn add(&mut self, wanted: Wanted) {
        wanted.goal().each_variable(|var| {
            if is_meta(var) {
                self.watchers.entry(var).or_default().push(self.added);
            }
        });
        self.wanteds.insert(self.added, wanted);
        self.added += 1;
    }

    fn wake(&mut self, filled: &[TyVar]) -> impl Iterator<Item = Wanted> {
        let slots = filled.iter().filter_map(|var| self.watchers.remove(var)).flatten();
        slots.filter_map(|slot| self.wanteds.remove(&slot))
    }
}

pub(crate) struct Solver<'s, 'a> {
    pub(super) cx: &'s mut Context<'a>,
    pub(super) inert: Inert,
    /// Where new evidence is bound.
    pub(super) scope: ScopeId,
    /// The level of the innermost given equality.
    pub(super) touchable: Level,
    /// Set while the type of a binding at this level is inferred. The givens around it are then unknown.
    pub(super) inferring: Option<Level>,
    /// New wanteds, which the theories add to.
    pub(super) work: Constraints,
    /// New givens, likewise.
    pub(super) assumptions: VecDeque<Given>,
    /// What the current implication's givens amount to.
    pub(super) assumed: Assumed,
    /// Metas that name family applications until the current implication is left.
    pub(super) abbreviations: Vec<(TyVar, Type)>,
    /// Class constraints that are solved or being solved, here or further out.
    pub(super) dictionaries: OrderedMap<Type, Var>,
    /// Likewise for representational equalities, here alone, each with the depth at which it came up.
    pub(super) coercions: FxHashMap<Type, (Var, u32)>,
    /// The equalities that have been taken out of larger ones among the current implication's givens.
    pub(super) decomposed: Memo<Type, ()>,
    pub(super) rewritten: FxHashMap<Type, Rewritten>,
    /// How many reductions, and how many calls in all, the rewriter is inside.
    pub(super) reduction_depth: u32,
    pub(super) rewrite_depth: u32,
    fuel: Fuel,
    /// How many implications the solver is inside.
    nesting: u32,
    shuffle: Option<u64>,
}

impl<'s, 'a> Solver<'s, 'a> {
    /// For the wanteds of a binding whose type is being inferred, at the current level.
    pub fn inferring(cx: &'s mut Context<'a>, scope: ScopeId, touchable: Level) -> Solver<'s, 'a> {
        Solver { inferring: Some(cx.variables.level), scope, touchable, ..Solver::outermost(cx) }
    }

    /// For wanteds that have no givens around them.
    pub fn outermost(cx: &'s mut Context<'a>) -> Solver<'s, 'a> {
        Solver {
            shuffle: cx.options.shuffle_seed,
            fuel: Fuel::for_definition(cx),
            scope: cx.evidence.scope(),
            cx,
            inert: Inert::default(),
            touchable: Level::default(),
            inferring: None,
            work: Constraints::default(),
            assumptions: VecDeque::new(),
            assumed: Assumed::default(),
            abbreviations: Vec::new(),
            dictionaries: OrderedMap::default(),
            coercions: FxHashMap::default(),
            decomposed: Memo::default(),
            rewritten: FxHashMap::default(),
            reduction_depth: 0,
            rewrite_depth: 0,
            nesting: 0,
        }
    }

    /// Returns what cannot be solved.
    pub fn solve(&mut self, mut wanted: Constraints) -> Constraints {
        self.cx.trace.wanteds(&mut self.cx.variables, self.scope, self.touchable, &wanted.simple);
        loop {
            wanted.simple = self.solve_simple(wanted.simple, &mut wanted.implications);
            self.shuffle(&mut wanted.implications);
            let before = self.cx.variables.now();
            wanted.implications.retain_mut(|implication| !self.solve_implication(implication));
            if wanted.is_empty() || !self.cx.variables.progressed_since(before) {
                return wanted;
            }
        }
    }

    /// Accounts for work that an instance or a family causes, and says whether it may go ahead.
    pub(super) fn spend(&mut self, depth: u32, steps: u64) -> bool {
        if !self.exhausted() {
            self.fuel.spend(depth, steps);
            self.cx.loops += u32::from(self.exhausted());
        }
        !self.exhausted()
    }

    pub(super) fn exhausted(&self) -> bool {
        self.fuel.is_empty()
    }

    /// A wanted on which no theory makes progress sleeps until one of its metas is filled.
    fn solve_simple(&mut self, wanteds: Vec<Wanted>, implications: &mut Vec<Implication>) -> Vec<Wanted> {
        let mut queue = VecDeque::from(wanteds);
        self.shuffle(queue.make_contiguous());
        let mut stuck = Sleepers::default();
        while !queue.is_empty() {
            let before = self.cx.variables.now();
            while let Some(wanted) = queue.pop_front() {
                let start = self.cx.variables.now();
                if let Some(wanted) = self.step(wanted) {
                    stuck.add(wanted);
                }
                self.cx.trace.fills(&mut self.cx.variables, self.scope, start);
                // Depth first, so that a loop reaches the depth limit before it has grown wide.
                self.work.simple.drain(..).rev().for_each(|new| queue.push_front(new));
                implications.append(&mut self.work.implications);
            }
            queue.extend(stuck.wake(self.cx.variables.filled_since(before)));
            if queue.is_empty() && !stuck.wanteds.is_empty() {
                let before = self.cx.variables.now();
                let mut wanteds: Vec<&mut Wanted> = stuck.wanteds.values_mut().collect();
                self.cx.variables.meter.spend(Work::Copy, wanteds.len());
                THEORIES.iter().for_each(|theory| theory.improve(self, &mut wanteds));
                self.cx.trace.fills(&mut self.cx.variables, self.scope, before);
                queue.extend(stuck.wake(self.cx.variables.filled_since(before)));
            }
        }
        stuck.wanteds.into_values().collect()
    }

    fn step(&mut self, mut wanted: Wanted) -> Option<Wanted> {
        if wanted.state == State::Looping {
            return Some(wanted);
        }
        wanted.state = State::Waiting;
        wanted.hole.ty = self.cx.variables.zonk(wanted.goal());
        self.cx.work_on(wanted.origin.span);
        self.cx.variables.meter.spend(Work::Step, 1);
        let depth = wanted.origin.depth();
        if depth == 0 || self.spend(depth, steps_for(wanted.goal())) {
            let step = THEORIES.iter().find_map(|theory| theory.simplify(self, &wanted));
            match step.unwrap_or(Step::Stuck(State::Waiting)) {
                Step::Done => return None,
                Step::Stuck(state) => wanted.state = state,
            }
        }
        if self.exhausted() {
            wanted.state = State::Looping;
        }
        Some(wanted)
    }

    /// Says whether it is solved.
    fn solve_implication(&mut self, implication: &mut Implication) -> bool {
        let outer_fuel = (self.nesting == 0).then(|| replace(&mut self.fuel, Fuel::for_definition(self.cx)));
        self.nesting += 1;
        self.cx.work_on(implication.span);
        self.cx.trace.implication(&mut self.cx.variables, self.scope, implication);
        let level = replace(&mut self.cx.variables.level, implication.level);
        let (scope, touchable) = (replace(&mut self.scope, implication.scope), self.touchable);
        let known = self.dictionaries.len();
        let remembered = (take(&mut self.rewritten), take(&mut self.coercions));
        let abbreviations = self.abbreviations.len();
        let inert = (!implication.givens.is_empty()).then(|| {
            self.cx.variables.meter.spend(Work::Copy, self.inert.len());
            self.inert.clone()
        });

        implication.assumed = Assumed { reported: implication.assumed.reported, ..self.assume(&implication.givens) };
        if implication.assumed.equalities {
            self.touchable = implication.level;
        }
        if self.inferring.is_none() {
            warn_if_inaccessible(self.cx, implication);
        }
        implication.wanted = self.solve(take(&mut implication.wanted));

        for (var, family) in self.abbreviations.drain(abbreviations..) {
            self.cx.variables.assign(var, family);
        }
        if let Some(inert) = inert {
            self.inert = inert;
        }
        self.dictionaries.truncate(known);
        (self.rewritten, self.coercions) = remembered;
        (self.scope, self.touchable, self.cx.variables.level) = (scope, touchable, level);
        self.nesting -= 1;
        if let Some(fuel) = outer_fuel {
            self.fuel = fuel;
        }
        // Under inference, the final visit is still needed to see whether the givens contradict the outer ones.
        implication.wanted.is_empty() && !(self.inferring.is_some() && implication.assumed.equalities)
    }

    fn assume(&mut self, givens: &[Var]) -> Assumed {
        (self.assumed, self.decomposed) = Default::default();
        self.assumptions.extend(givens.iter().map(|&evidence| Given { evidence, depth: 0 }));
        while let Some(mut given) = self.assumptions.pop_front() {
            given.evidence.ty = self.cx.variables.zonk(given.evidence.ty);
            if self.spend(0, 1) {
                THEORIES.iter().find(|theory| theory.assume(self, given));
            }
        }
        self.assumed
    }

    /// Fisher-Yates over a SplitMix64 stream, if a seed was given.
    fn shuffle<T>(&mut self, items: &mut [T]) {
        let Some(state) = &mut self.shuffle else { return };
        for last in (1..items.len()).rev() {
            *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            items.swap(last, ((mixed ^ (mixed >> 27)) % (last as u64 + 1)) as usize);
        }
    }
}
