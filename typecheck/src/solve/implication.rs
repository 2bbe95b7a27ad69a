//! The implication machinery: givens are assumed on the way in, wanteds are solved on a work list, and the whole is
//! repeated for as long as metas get filled.

use std::collections::VecDeque;
use std::mem::{replace, take};

use hfc_core::{TyVar, Type, Var};
use hfc_source::OrderedMap;
use rustc_hash::FxHashMap;

use super::inert::{Given, Inert};
use super::rewrite::Rewritten;
use super::theories::{Step, THEORIES};
use crate::constraint::{Assumed, Constraints, Implication, State, Wanted};
use crate::context::Context;
use crate::evidence::ScopeId;
use crate::variables::{Level, is_meta};

/// The longest chain of instances or of family reductions.
const DEPTH_LIMIT: u32 = 100_000;
/// The work that instances and families may cause within one top-level definition, in steps.
const FUEL: u64 = 3_000_000;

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
    pub(super) rewritten: FxHashMap<Type, Rewritten>,
    pub(super) reduction_depth: u32,
    fuel: u64,
    nesting: u32,
    shuffle: Option<u64>,
}

impl<'s, 'a> Solver<'s, 'a> {
    pub fn new(cx: &'s mut Context<'a>, scope: ScopeId, touchable: Level) -> Solver<'s, 'a> {
        Solver {
            shuffle: cx.options.shuffle_seed,
            cx,
            inert: Inert::default(),
            scope,
            touchable,
            inferring: None,
            work: Constraints::default(),
            assumptions: VecDeque::new(),
            assumed: Assumed::default(),
            abbreviations: Vec::new(),
            dictionaries: OrderedMap::default(),
            rewritten: FxHashMap::default(),
            reduction_depth: 0,
            fuel: FUEL,
            nesting: 0,
        }
    }

    /// Returns what cannot be solved.
    pub fn solve(&mut self, mut wanted: Constraints) -> Constraints {
        self.cx.trace_wanteds(self.scope, self.touchable, &wanted.simple);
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
    pub(super) fn spend(&mut self, depth: u32, ty: Type) -> bool {
        // A type with variables is traversed at each step; one without is only ever compared by address.
        let cost = if ty.has_variables() { 1 + u64::from(ty.size().min(20_000)) / 2 } else { 1 };
        self.fuel = match self.cx.options.reduction_depth.unwrap_or(DEPTH_LIMIT) {
            0 => self.fuel,
            limit if depth > limit => 0,
            _ => self.fuel.saturating_sub(cost),
        };
        !self.exhausted()
    }

    pub(super) fn exhausted(&self) -> bool {
        self.fuel == 0
    }

    /// A wanted on which no theory makes progress sleeps until one of its metas is filled.
    fn solve_simple(&mut self, wanteds: Vec<Wanted>, implications: &mut Vec<Implication>) -> Vec<Wanted> {
        let mut queue = VecDeque::from(wanteds);
        self.shuffle(queue.make_contiguous());
        let mut asleep: Vec<Option<Wanted>> = Vec::new();
        let mut watchers: FxHashMap<TyVar, Vec<usize>> = FxHashMap::default();
        while !queue.is_empty() {
            let mut before = self.cx.variables.now();
            while let Some(wanted) = queue.pop_front() {
                let start = self.cx.variables.now();
                let stuck = self.step(wanted);
                self.cx.trace_fills(self.scope, start);
                if let Some(stuck) = stuck {
                    stuck.goal().each_variable(|var| {
                        if is_meta(var) {
                            watchers.entry(var).or_default().push(asleep.len());
                        }
                    });
                    asleep.push(Some(stuck));
                }
                // Depth first, so that a loop reaches the depth limit before it has grown wide.
                self.work.simple.drain(..).rev().for_each(|new| queue.push_front(new));
                implications.append(&mut self.work.implications);
            }
            for improved in [false, true] {
                if improved && queue.is_empty() {
                    let mut stuck: Vec<&mut Wanted> = asleep.iter_mut().flatten().collect();
                    THEORIES.iter().for_each(|theory| theory.improve(self, &mut stuck));
                    self.cx.trace_fills(self.scope, before);
                }
                let filled = self.cx.variables.filled_since(before).iter();
                let woken = filled.filter_map(|var| watchers.remove(var)).flatten();
                queue.extend(woken.filter_map(|slot| asleep[slot].take()));
                before = self.cx.variables.now();
            }
        }
        asleep.into_iter().flatten().collect()
    }

    fn step(&mut self, mut wanted: Wanted) -> Option<Wanted> {
        if wanted.state == State::Looping {
            return Some(wanted);
        }
        wanted.state = State::Waiting;
        wanted.hole.ty = self.cx.variables.zonk(wanted.goal());
        let depth = wanted.origin.depth();
        if depth == 0 || self.spend(depth, wanted.goal()) {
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
        if self.nesting == 0 {
            self.fuel = FUEL;
        }
        self.nesting += 1;
        self.cx.trace_implication(self.scope, implication);
        let level = replace(&mut self.cx.variables.level, implication.level);
        let (scope, touchable) = (replace(&mut self.scope, implication.scope), self.touchable);
        let known = self.dictionaries.len();
        let rewritten = take(&mut self.rewritten);
        let abbreviations = self.abbreviations.len();
        let inert = (!implication.givens.is_empty()).then(|| self.inert.clone());

        implication.assumed = Assumed { reported: implication.assumed.reported, ..self.assume(&implication.givens) };
        if implication.assumed.equalities {
            self.touchable = implication.level;
        }
        if self.inferring.is_none() {
            crate::explain::warn_if_inaccessible(self.cx, implication);
        }
        implication.wanted = self.solve(take(&mut implication.wanted));

        for (var, family) in self.abbreviations.drain(abbreviations..) {
            self.cx.variables.assign(var, family);
        }
        if let Some(inert) = inert {
            self.inert = inert;
        }
        self.dictionaries.truncate(known);
        (self.rewritten, self.scope, self.touchable, self.cx.variables.level) = (rewritten, scope, touchable, level);
        self.nesting -= 1;
        // Under inference, the final visit is still needed to see whether the givens contradict the outer ones.
        implication.wanted.is_empty() && !(self.inferring.is_some() && implication.assumed.equalities)
    }

    pub(super) fn assume(&mut self, givens: &[Var]) -> Assumed {
        self.assumed = Assumed::default();
        self.assumptions.extend(givens.iter().map(|&evidence| Given { evidence, depth: 0 }));
        while let Some(mut given) = self.assumptions.pop_front() {
            given.evidence.ty = self.cx.variables.zonk(given.evidence.ty);
            if self.spend(0, Type::star()) {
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
