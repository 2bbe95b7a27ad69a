//! Full laziness (Peyton Jones, Partain and Santos, "Let-floating"): a costly term that does not depend on a function's
//! arguments is bound outside the function, and computed at most once.
//!
//! # Lists
//! Sharing `[1 .. n]` between iterations saves little and keeps the whole list alive. So a list, or any recursive type,
//! is moved only if it is made from another list, or by a function that does more than generate it.

use hfc_core::{Binding, DefinitionSort, Effect, Expr, Type, Unique, Var};
use hfc_source::{KNOWN, Name};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::build::temporary;
use crate::newtypes::unwrap_all;
use crate::program::Program;
use crate::term::{
    Calls, as_function, call_arguments_mut, callee, count_nodes_up_to, is_atom, is_builder, is_construction, is_list,
    values, values_mut,
};

/// How many depths are remembered for one term. A bound keeps the pass linear.
const MOST_DEPTHS: usize = 16;
/// In nodes, for a conditional that a call is moved into.
const LARGEST_CHOICE: usize = 40;

/// If anything moved, gives the closed bindings that have left the definition altogether.
pub fn float_out(name: Name, expr: &mut Expr, program: &Program<'_>) -> Option<Vec<Binding>> {
    let is_function = as_function(expr).is_some_and(|(binders, _)| Calls::of_all(binders) == Calls::Many);
    let outermost = (is_function || program.may_be_run_again(name)).then(|| Barrier {
        depth: 0,
        takes_lists: is_function,
        floated: Vec::new(),
    });
    let mut floater = Floater {
        program,
        depths: FxHashMap::default(),
        aliases: FxHashMap::default(),
        depth: 0,
        barriers: outermost.into_iter().collect(),
        is_cold: false,
        moved: false,
    };
    floater.expr(expr);
    floater.moved.then(|| floater.barriers.pop().map(|outermost| outermost.floated).unwrap_or_default())
}

/// What a term depends on and does. A variable's depth is the number of binding forms around its binder.
#[derive(Default)]
struct Traits {
    /// The greatest depths of its free variables, ascending.
    free: SmallVec<[u32; 4]>,
    /// Any depth up to this may have been forgotten, and so counts as mentioned.
    forgotten: u32,
    /// The least depth of a label that it jumps to.
    label: Option<u32>,
    /// Whether it makes a call.
    is_costly: bool,
    /// Whether a list that it makes is worth keeping.
    is_precious: bool,
}

impl Traits {
    fn mention(&mut self, depth: u32) {
        if let Err(position) = self.free.binary_search(&depth) {
            self.free.insert(position, depth);
        }
        if self.free.len() > MOST_DEPTHS {
            self.forgotten = self.forgotten.max(self.free.remove(0));
        }
    }

    fn add(&mut self, other: Traits) {
        other.free.into_iter().for_each(|depth| self.mention(depth));
        self.label = self.label.into_iter().chain(other.label).min();
        self.forgotten = self.forgotten.max(other.forgotten);
        self.is_costly |= other.is_costly;
        self.is_precious |= other.is_precious;
    }

    /// Leaves the scope of what is deeper than this.
    fn leave(&mut self, depth: u32) {
        self.free.retain(|free| *free <= depth);
        self.label.take_if(|label| *label > depth);
        self.forgotten = self.forgotten.min(depth);
    }

    fn deepest(&self) -> u32 {
        self.free.last().map_or(self.forgotten, |&last| last.max(self.forgotten))
    }
}

/// A lambda or a loop, whose body may run many times.
struct Barrier {
    /// That of the bindings that have floated to just outside it.
    depth: u32,
    /// An action usually runs once and consumes its lists as it goes, so they stay in it.
    takes_lists: bool,
    floated: Vec<Binding>,
}

struct Floater<'a, 'p> {
    program: &'a Program<'p>,
    depths: FxHashMap<Unique, u32>,
    aliases: FxHashMap<Unique, Var>,
    depth: u32,
    barriers: Vec<Barrier>,
    /// Whether this is inside a call that fails.
    is_cold: bool,
    moved: bool,
}

impl Floater<'_, '_> {
    /// Visits a right side or an argument. A lambda there is a barrier if it may be called `least` often. One that a
    /// function returns is not, since work between the two would keep them from becoming one.
    fn bound(&mut self, expr: &mut Expr, least: Calls) -> Traits {
        match as_function(expr) {
            Some((binders, _)) if Calls::of_all(binders) >= least => self.barrier(expr),
            _ => self.movable(expr),
        }
    }

    fn barrier(&mut self, expr: &mut Expr) -> Traits {
        self.depth += 1;
        self.barriers.push(Barrier { depth: self.depth, takes_lists: true, floated: Vec::new() });
        let mut traits = self.expr(expr);
        self.depth -= 1;
        for Binding { var, value, .. } in self.barriers.pop().expect("it was pushed").floated.into_iter().rev() {
            *expr = Expr::let_in(var, value, expr.take());
        }
        traits.leave(self.depth);
        traits
    }

    /// Turns `f (if c then A else B)` into `if c then f A else f B` when `f` is strict and all but `c` is constant, so that
    /// both calls can move.
    fn distribute(&self, expr: &mut Expr) -> Option<()> {
        let Expr::App(function, args) = &*expr else { return None };
        let Expr::Global(name) = **function else { return None };
        let mut varying =
            values(args).enumerate().filter(|(_, arg)| !matches!(arg.erased(), Expr::Global(_) | Expr::Con(_)));
        let (Some((position, choice @ Expr::Case(_))), None) = (varying.next(), varying.last()) else { return None };
        let strict = self.program.known(name)?.signature.as_ref()?.strict_among(values(args).count());
        let is_small = count_nodes_up_to(choice, LARGEST_CHOICE).is_some();
        (strict.get(position) == Some(&true) && is_small && chooses_constant(choice)).then_some(())?;
        let ty = self.program.type_of(expr);
        let mut choice = call_arguments_mut(expr)[position].take();
        call_in_branches(&mut choice, ty, expr, position);
        *expr = choice;
        Some(())
    }

    fn movable(&mut self, expr: &mut Expr) -> Traits {
        if !self.barriers.is_empty() {
            self.moved |= self.distribute(expr).is_some();
        }
        let mut traits = match expr {
            Expr::Join(join) if join.recursive => self.barrier(expr),
            _ => self.expr(expr),
        };
        let deepest = traits.deepest();
        let outermost = self.barriers.partition_point(|barrier| barrier.depth < deepest);
        if outermost < self.barriers.len()
            && traits.is_costly
            && traits.label.is_none()
            && !self.is_cold
            && let Some((ty, is_list)) = self.type_if_worth_sharing(expr, &traits)
            && let Some(barrier) = self.barriers[outermost..].iter_mut().find(|barrier| barrier.takes_lists || !is_list)
        {
            let var = temporary(ty);
            barrier.floated.push(Binding { var, value: std::mem::replace(expr, Expr::Var(var)), origin: None });
            self.depths.insert(var.id, barrier.depth);
            // Its own variables stay listed, since the binding is still inside whatever encloses the barrier.
            traits.mention(barrier.depth);
            (traits.is_costly, self.moved) = (false, true);
        }
        traits
    }

    /// Also says whether the type is recursive.
    fn type_if_worth_sharing(&self, expr: &Expr, traits: &Traits) -> Option<(Type, bool)> {
        if is_construction(expr) || as_function(expr.erased()).is_some() || self.program.plainly_diverges(expr) {
            return None;
        }
        let ty = self.program.type_of(expr);
        let inner = unwrap_all(self.program, ty).1;
        let is_list = self.program.is_recursive(inner);
        let is_worth_it = match callee(expr) {
            _ if ty.is_unlifted() => false,
            // Until a function's arity is settled, a call of it may turn out to be partial.
            (Expr::Global(name), given) if inner.as_function().is_some() => {
                self.program.is_settled(*name) && given >= self.program.arity(*name)
            }
            _ => inner.as_function().is_none() && (traits.is_precious || !is_list),
        };
        is_worth_it.then_some((ty, is_list))
    }

    fn expr(&mut self, expr: &mut Expr) -> Traits {
        let (outer, mut traits) = (self.depth, Traits::default());
        expr.each_own_binder(|binder| {
            self.depth = outer + 1;
            self.depths.insert(binder.id(), self.depth);
        });
        if let Expr::Var(var) = expr {
            *var = self.aliases.get(&var.id).copied().unwrap_or(*var);
        }
        self.note_mentions(expr, &mut traits);
        match expr {
            Expr::App(..) => self.call(expr, &mut traits),
            Expr::Let(binding, body) => {
                let value = self.bound(&mut binding.value, Calls::Action);
                // What depends on a binding that has moved can follow it.
                if let Expr::Var(original) = binding.value {
                    self.aliases.insert(binding.var.id, original);
                }
                traits.add(value);
                traits.add(self.movable(body));
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| traits.add(self.bound(&mut binding.value, Calls::Action)));
                traits.add(self.movable(body));
            }
            Expr::Lambda(_, body) => {
                traits.add(self.movable(body));
                traits.is_costly &= as_function(expr).is_none();
            }
            Expr::Cast(inner, _) => traits.add(self.expr(inner)),
            Expr::Jump(..) | Expr::Tuple(_) => expr.each_child_mut(|child| traits.add(self.bound(child, Calls::Many))),
            _ => expr.each_child_mut(|child| traits.add(self.movable(child))),
        }
        self.depth = outer;
        traits.leave(outer);
        traits
    }

    fn note_mentions(&self, expr: &Expr, traits: &mut Traits) {
        let mut mention = |id: Unique| self.depths.get(&id).into_iter().for_each(|&depth| traits.mention(depth));
        expr.each_own_type(|ty| ty.each_variable(|var| mention(var.id)));
        if let Some(coercion) = expr.own_coercion() {
            coercion.walk(|part| part.each_own_type(|ty| ty.each_variable(|var| mention(var.id))));
            coercion.each_variable(|var| mention(var.id));
        }
        match expr {
            Expr::Var(var) => {
                mention(var.id);
                traits.is_precious |= is_list(var.ty);
            }
            Expr::Global(name) => {
                traits.is_precious |= *name == KNOWN.unpack_string || self.program.does_real_work(*name);
            }
            Expr::Jump(label, _) => traits.label = self.depths.get(&label.id).copied(),
            Expr::Join(join) => traits.is_costly |= join.recursive,
            _ => {}
        }
    }

    fn call(&mut self, expr: &mut Expr, traits: &mut Traits) {
        let (head, given) = callee(expr);
        let (mut least, was_cold) = (Some(Calls::Many), self.is_cold);
        self.is_cold |= self.program.is_failure(expr) || matches!(head, Expr::Prim(prim) if prim.never_returns());
        traits.is_costly |= match *head {
            _ if given == 0 || self.is_cold => false,
            Expr::Con(_) => false,
            Expr::Prim(prim) => prim.effect() == Effect::Costly,
            Expr::Global(name) if self.program.sort(name) == DefinitionSort::Selector => given > 1,
            Expr::Global(name) => {
                least.take_if(|_| is_builder(name));
                given >= self.program.arity(name)
            }
            _ => true,
        };
        let Expr::App(function, args) = expr else { unreachable!("it is a call") };
        traits.add(self.expr(function));
        for arg in values_mut(args) {
            traits.add(match least {
                Some(least) if !is_atom(arg) => self.bound(arg, least),
                _ => self.expr(arg),
            });
        }
        self.is_cold = was_cold;
    }
}

fn chooses_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Case(case) => case.alts.iter().all(|alt| chooses_constant(&alt.body)),
        leaf => leaf.free_variables().is_empty(),
    }
}

/// Makes each result of a conditional the argument at this position of a copy of the call, whose type is `ty`.
fn call_in_branches(expr: &mut Expr, ty: Type, call: &Expr, position: usize) {
    if let Expr::Case(case) = expr {
        case.ty = ty;
        return case.alts.iter_mut().for_each(|alt| call_in_branches(&mut alt.body, ty, call, position));
    }
    let argument = std::mem::replace(expr, call.clone());
    *call_arguments_mut(expr)[position] = argument;
}
