//! Backward analysis of strictness and usage (Sergey, Peyton Jones and Vytiniotis, "Theory and practice of demand
//! analysis in Haskell").
//!
//! # Effects
//! `f x = putStrLn "a" >> print (x + 1)` is certain to evaluate `x`, but must print first even if `x` fails. So nothing
//! that follows an effect on the real world counts as strict. The effects of `ST` cannot be seen after a failure.

use hfc_core::{Alt, Binder, Binding, Case, Expr, Join, Pattern, Prim, Shape, Type, Unique, Var};
use hfc_source::KNOWN;
use rustc_hash::{FxHashMap, FxHashSet};

use super::demand::{Demand, Forced, Strictness, Usage};
use crate::patience::Patience;
use crate::program::Program;
use crate::term::{
    Function, Recursion, as_function, as_primitive, call_arguments, callee, is_list, is_selection, parameters,
    pattern_fields, tuple_components, values, walk_first,
};

/// How much of a loop is searched for invariants. Without a bound, a nest of loops would be searched again at each level.
const INVARIANT_NODES: usize = 2000;

/// What a call with all its arguments does.
#[derive(Clone, PartialEq)]
pub struct Behaviour {
    pub parameters: Vec<Demand>,
    /// Of its free variables.
    pub forced: Forced,
}

pub struct Analysis<'a, 'p> {
    program: &'a Program<'p>,
    /// Parameters that are only ever given values. Treating them as strict changes nothing, and lets them be unboxed.
    evaluated: &'a FxHashSet<Unique>,
    /// In the order in which they were first met, which does not depend on their identities.
    numbers: FxHashMap<Unique, u32>,
    usages: FxHashMap<Unique, Usage>,
    /// Whether this is inside the arguments of a call that fails.
    is_cold: bool,
    pub patience: Patience,
    pub behaviours: FxHashMap<Function, Behaviour>,
    pub strict_lets: FxHashSet<Unique>,
    /// By a loop's first label, the products from outside that it takes apart and is certain to need.
    pub invariants: FxHashMap<Unique, Vec<Var>>,
}

/// A function or a join point.
pub struct Member<'e> {
    pub function: Function,
    pub binders: &'e [Binder],
    pub body: &'e Expr,
    pub may_split: bool,
}

impl<'a, 'p> Analysis<'a, 'p> {
    pub fn new(program: &'a Program<'p>, evaluated: &'a FxHashSet<Unique>) -> Self {
        Analysis {
            program,
            evaluated,
            numbers: FxHashMap::default(),
            usages: FxHashMap::default(),
            is_cold: false,
            patience: Patience::default(),
            behaviours: FxHashMap::default(),
            strict_lets: FxHashSet::default(),
            invariants: FxHashMap::default(),
        }
    }

    fn number(&mut self, var: Var) -> u32 {
        let next = self.numbers.len() as u32;
        *self.numbers.entry(var.id).or_insert(next)
    }

    /// Takes a variable out of a set at its binder.
    fn release(&mut self, var: Var, forced: &mut Forced) -> Demand {
        // The uses of a coercion are not followed.
        if var.ty.as_equality().is_some() {
            return Demand::LAZY;
        }
        let strictness = self.numbers.get(&var.id).and_then(|&number| forced.remove(number));
        Demand { strictness, usage: self.usages.get(&var.id).cloned() }
    }

    /// Finds the behaviours of functions that may call each other. An inner group starts from its last answer, so
    /// nesting does not make this exponential. `result` is the usage of what they return.
    pub fn group(&mut self, members: &[Member<'_>], recursion: Recursion, result: &Usage) {
        for member in members.iter().filter(|_| recursion.is_cyclic()) {
            let parameters = vec![Demand::default(); parameters(member.binders).count()];
            self.behaviours.entry(member.function).or_insert(Behaviour { parameters, forced: Forced::bottom() });
        }
        let mut changed = true;
        while changed && self.patience.lasts() {
            changed = false;
            for member in members {
                let mut new = self.function(member, result);
                if let Some(old) = self.behaviours.get(&member.function).filter(|_| recursion.is_cyclic()) {
                    weaken(&mut new, old);
                    changed |= new != *old;
                }
                self.behaviours.insert(member.function, new);
            }
        }
    }

    fn function(&mut self, member: &Member<'_>, result: &Usage) -> Behaviour {
        let mut forced = self.evaluate(member.body, result);
        let demand = |var: Var| {
            let mut demand = self.release(var, &mut forced);
            if self.evaluated.contains(&var.id) && demand.usage.is_some() {
                demand.strictness.get_or_insert_default();
            }
            if !member.may_split || demand.strictness.is_none() && demand.usage.is_some() && !forced.diverges {
                demand.usage.get_or_insert_default().add(&Usage::WHOLE);
            }
            Demand { strictness: demand.strictness.filter(|_| !forced.diverges), ..demand }
        };
        Behaviour { parameters: parameters(member.binders).map(demand).collect(), forced }
    }

    /// Analyses a term on which there is this demand.
    pub fn demand(&mut self, expr: &Expr, demand: &Demand) -> Forced {
        let mut forced = Forced::default();
        let Some(usage) = &demand.usage else { return forced };
        match (expr.erased(), callee(expr.erased()).0) {
            (Expr::Var(var), _) => {
                let usage = if self.is_cold && usage.boxed { &Usage::CONTENTS } else { usage };
                self.usages.entry(var.id).or_default().add(usage);
                if let Some(strictness) = demand.strictness.as_ref().filter(|_| !var.ty.is_unlifted()) {
                    forced.add(self.number(*var), strictness);
                }
            }
            (value, Expr::Con(_)) => {
                for (index, arg) in (0..).zip(call_arguments(value)) {
                    let mut field = demand.field(index);
                    if usage.boxed || field.strictness.is_none() {
                        field.usage.get_or_insert_default().add(&Usage::WHOLE);
                    }
                    forced.both(&self.demand(arg, &field));
                }
            }
            (other, _) => forced = self.evaluate(other, usage),
        }
        if demand.strictness.is_some() { forced } else { Forced::default() }
    }

    /// Analyses a term that is evaluated, and whose value is used in this way.
    fn evaluate(&mut self, expr: &Expr, usage: &Usage) -> Forced {
        match expr.erased() {
            _ if !self.patience.visit() => Forced::default(),
            value if matches!(callee(value), (Expr::Var(_), 0) | (Expr::Con(_), _)) => {
                self.demand(value, &Demand::strict(usage.clone()))
            }
            call @ (Expr::App(..) | Expr::Global(_)) => self.call(call),
            Expr::Lambda(_, body) => {
                self.evaluate(body, &Usage::WHOLE);
                Forced::default()
            }
            Expr::Let(binding, body) => self.let_in(binding, body, usage),
            Expr::LetRec(bindings, body) => {
                let functions: Vec<Member<'_>> = bindings.iter().filter_map(local_function).collect();
                self.group(&functions, Recursion::Cyclic, &Usage::CONTENTS);
                for thunk in bindings.iter().filter(|binding| local_function(binding).is_none()) {
                    self.demand(&thunk.value, &Demand::LAZY);
                }
                let mut forced = self.evaluate(body, usage);
                bindings.iter().for_each(|binding| _ = self.release(binding.var, &mut forced));
                forced
            }
            Expr::Join(join) => self.join(join, usage),
            Expr::Jump(label, args) => self.known_call(Function::Local(label.id), &values(args).collect::<Vec<_>>()),
            Expr::Case(case) => self.case(case, usage),
            Expr::Tuple(components) => {
                let demand = Demand { strictness: None, usage: Some(Usage { boxed: usage.boxed, ..Usage::CONTENTS }) };
                components.iter().for_each(|component| _ = self.demand(component, &demand));
                Forced::default()
            }
            Expr::Abort(_) => Forced::bottom(),
            _ => Forced::default(),
        }
    }

    fn let_in(&mut self, binding: &Binding, body: &Expr, usage: &Usage) -> Forced {
        let function = local_function(binding);
        self.group(function.as_slice(), Recursion::Acyclic, &Usage::CONTENTS);
        let mut forced = self.evaluate(body, usage);
        let demand = self.release(binding.var, &mut forced);
        if function.is_none() {
            // If the body fails anyway, evaluating this early would only change which error is reported.
            // The rest of a list, taken from a pair, may be needed only once the front has been consumed and freed.
            let is_rest = is_list(binding.var.ty) && is_selection(&binding.value);
            if demand.strictness.is_some() && !forced.diverges && !is_rest {
                self.strict_lets.insert(binding.var.id);
            } else {
                self.strict_lets.remove(&binding.var.id);
            }
            forced.both(&self.demand(&binding.value, &demand));
        }
        forced
    }

    fn join(&mut self, join: &Join, usage: &Usage) -> Forced {
        let members = join.points.iter().map(|point| Member {
            function: Function::Local(point.label.id),
            binders: &point.parameters,
            body: &point.body,
            may_split: point.parameters.iter().all(|binder| matches!(binder, Binder::Value(_))),
        });
        // A loop returns once, so its result is cheap to put together again.
        let result = Usage { boxed: usage.boxed && !join.recursive, ..usage.clone() };
        self.group(&members.collect::<Vec<_>>(), Recursion::of(join.recursive), &result);
        let forced = self.evaluate(&join.body, usage);
        if let Some(first) = join.points.first().filter(|_| join.recursive && self.patience.lasts()) {
            let invariants = self.invariants_of(join, &forced);
            self.invariants.insert(first.label.id, invariants);
        }
        forced
    }

    fn invariants_of(&mut self, join: &Join, forced: &Forced) -> Vec<Var> {
        let (mut found, mut budget) = (Vec::new(), INVARIANT_NODES);
        for point in join.points.iter().filter(|_| !forced.diverges && !forced.is_empty()) {
            walk_first(&point.body, &mut budget, &mut |expr| {
                if let Expr::Case(case) = expr
                    && let &Expr::Var(var) = case.scrutinee.erased()
                    && self.numbers.get(&var.id).is_some_and(|&number| forced.contains(number))
                    && self.program.product(case.binder.ty).is_some()
                    && !found.contains(&var)
                {
                    found.push(var);
                }
            });
        }
        self.patience.count(INVARIANT_NODES - budget);
        found
    }

    fn case(&mut self, case: &Case, usage: &Usage) -> Forced {
        let (mut strict_fields, mut used_fields) = (Strictness::default(), Usage::default());
        let mut forced = Forced::bottom();
        for (position, Alt { pattern, body }) in case.alts.iter().enumerate() {
            let mut branch = self.evaluate(body, usage);
            for (index, var) in pattern_fields(pattern) {
                let demand = self.release(var, &mut branch);
                strict_fields.0.extend(demand.strictness.map(|strictness| (index, strictness)));
                used_fields.fields.extend(demand.usage.map(|usage| (index, usage)));
            }
            forced = if position == 0 { branch } else { forced.either(branch) };
        }
        let whole = self.release(case.binder, &mut forced);
        let (mut strictness, mut usage) = match &case.alts[..] {
            [_] if self.program.product(case.binder.ty).is_some() => (strict_fields, used_fields),
            [Alt { pattern: Pattern::Default, .. }] if !case.binder.ty.is_unlifted() => Default::default(),
            [Alt { pattern: Pattern::Tuple(_), .. }] => (Strictness::default(), Usage::CONTENTS),
            _ => (Strictness::default(), Usage::WHOLE),
        };
        whole.strictness.iter().for_each(|whole| strictness.both(whole));
        whole.usage.iter().for_each(|whole| usage.add(whole));
        if has_visible_effect(case) {
            forced = Forced::default();
        }
        forced.both(&self.demand(&case.scrutinee, &Demand { strictness: Some(strictness), usage: Some(usage) }));
        forced
    }

    fn call(&mut self, expr: &Expr) -> Forced {
        let (head, args) = (callee(expr).0, call_arguments(expr));
        if let Some(function) = Function::of(head)
            && self.behaviours.get(&function).is_some_and(|it| args.len() >= it.parameters.len())
        {
            return self.known_call(function, &args);
        }
        let fails = self.program.is_failure(expr);
        let strict: &[bool] = match *head {
            Expr::Global(name)
                if let Some(signature) = self.program.known(name).and_then(|it| it.signature.as_ref()) =>
            {
                signature.strict_among(args.len())
            }
            Expr::Prim(Prim::DataToTag | Prim::UnsafeCoerce) => &[true],
            _ => &[],
        };
        let mut forced = match head {
            _ if fails => Forced::bottom(),
            Expr::Global(_) | Expr::Prim(_) => Forced::default(),
            _ => self.demand(head, &Demand::strict(Usage::WHOLE)),
        };
        let was_cold = self.is_cold;
        self.is_cold |= fails;
        for (index, arg) in args.into_iter().enumerate() {
            let demand = if strict.get(index) == Some(&true) { Demand::strict(Usage::WHOLE) } else { Demand::LAZY };
            forced.both(&self.demand(arg, &demand));
        }
        self.is_cold = was_cold;
        forced
    }

    fn known_call(&mut self, function: Function, args: &[&Expr]) -> Forced {
        let Behaviour { parameters, mut forced } = self.behaviours[&function].clone();
        for (index, arg) in args.iter().enumerate() {
            forced.both(&self.demand(arg, parameters.get(index).unwrap_or(&Demand::LAZY)));
        }
        forced
    }
}

pub fn local_function(binding: &Binding) -> Option<Member<'_>> {
    let (binders, body) = as_function(&binding.value)?;
    let may_split = matches!(binding.value, Expr::Lambda(..));
    Some(Member { function: Function::Local(binding.var.id), binders, body, may_split })
}

/// Makes a behaviour claim no more than the one before it, so that the iteration ends.
fn weaken(new: &mut Behaviour, old: &Behaviour) {
    for (new, old) in new.parameters.iter_mut().zip(&old.parameters) {
        if let Some(old) = &old.usage {
            new.usage.get_or_insert_default().add(old);
        }
    }
    if old.forced.diverges {
        if new.forced.diverges {
            new.forced = Forced::bottom();
        }
        return;
    }
    new.forced = old.forced.clone().either(std::mem::take(&mut new.forced));
    for (new, old) in new.parameters.iter_mut().zip(&old.parameters) {
        match (&mut new.strictness, &old.strictness) {
            (Some(new), Some(old)) => new.either(old),
            (new, _) => *new = None,
        }
    }
}

fn has_visible_effect(case: &Case) -> bool {
    let is_world = |ty: &Type| match ty.as_data() {
        Some((name, [thread])) => {
            name == KNOWN.state_prim && thread.as_data().is_some_and(|it| it.0 == KNOWN.real_world)
        }
        _ => false,
    };
    let results = tuple_components(case.binder.ty);
    // A primitive that works in any state thread and has a result reads or allocates, and leaves no trace.
    let leaves_no_trace = |prim: Prim| match prim.ty().shape() {
        Shape::Forall(..) => results.is_some() && !matches!(prim, Prim::Evaluate | Prim::RaiseIO | Prim::Catch),
        _ => prim == Prim::NewState,
    };
    results.unwrap_or(std::slice::from_ref(&case.binder.ty)).iter().any(is_world)
        && !as_primitive(&case.scrutinee).is_some_and(|(prim, _)| leaves_no_trace(prim))
}
