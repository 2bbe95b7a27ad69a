//! Finds the functions whose every result is a product that has just been made (Baker-Finch, Glynn and Peyton Jones,
//! "Constructed product result analysis for Haskell"). Such a function can return the fields instead.
//!
//! The analysis goes inside the tuple that an action returns, and inside products, but only where the field is already
//! a value or may be evaluated eagerly, since unboxing it must not force anything.

use hfc_core::{Binder, Case, Expr, Pattern, Type, Unique, Var};
use rustc_hash::FxHashMap;

use super::analyse::{Member, local_function};
use super::plan::{Plan, Product};
use crate::eager::is_speculable;
use crate::patience::Patience;
use crate::program::Program;
use crate::term::{
    Function, Recursion, call_arguments, callee, is_construction, parameters, pattern_fields, tuple_components, values,
};
use crate::unpack::BoxType;

const DEPTH: usize = 3;
const MOST_RESULTS: usize = 6;

#[derive(Clone, PartialEq)]
pub enum Built {
    /// Nothing is returned.
    Never,
    /// A variable that holds a box, which the worker could evaluate and open.
    Existing,
    Product(Vec<Built>),
    Unknown,
}

impl Built {
    fn either(self, other: Built) -> Built {
        match (self, other) {
            (Built::Never, it) | (it, Built::Never) => it,
            (Built::Existing, Built::Existing) => Built::Existing,
            (Built::Existing, Built::Product(fields)) | (Built::Product(fields), Built::Existing) => {
                Built::Product(vec![Built::Unknown; fields.len()])
            }
            (Built::Product(these), Built::Product(those)) if these.len() == those.len() => {
                Built::Product(these.into_iter().zip(those).map(|(this, that)| this.either(that)).collect())
            }
            _ => Built::Unknown,
        }
    }

    fn within(self, depth: usize) -> Built {
        match self {
            Built::Product(_) if depth == 0 => Built::Unknown,
            Built::Product(fields) => Built::Product(fields.into_iter().map(|it| it.within(depth - 1)).collect()),
            other => other,
        }
    }

    fn of_plan(plan: &Plan) -> Built {
        match plan {
            Plan::Unbox(fields) => Built::Product(fields.iter().map(Built::of_plan).collect()),
            Plan::Absent | Plan::Keep { .. } => Built::Unknown,
        }
    }

    /// How a function whose result has this type should return it.
    pub fn plan(&self, ty: Type, program: &Program<'_>) -> Plan {
        let plan = self.plan_fields(ty, program);
        if plan.leaves().len() <= MOST_RESULTS { plan } else { Plan::KEEP }
    }

    fn plan_fields(&self, ty: Type, program: &Program<'_>) -> Plan {
        let Built::Product(fields) = self else { return Plan::KEEP };
        let plans = |types: &mut dyn Iterator<Item = Type>| -> Vec<Plan> {
            fields.iter().zip(types).map(|(field, ty)| field.plan_fields(ty, program)).collect()
        };
        match (tuple_components(ty), Product::of(ty, program)) {
            (Some(components), _) => match plans(&mut components.iter().copied()) {
                plans if plans.iter().all(Plan::is_kept) => Plan::KEEP,
                plans => Plan::Unbox(plans),
            },
            (_, Some(product)) if !fields.is_empty() && product.con.fields.len() == fields.len() => {
                Plan::Unbox(plans(&mut product.field_types()))
            }
            _ => Plan::KEEP,
        }
    }
}

/// For the globals of a component and the functions inside them: how many arguments each takes, and what it returns.
pub fn constructed_results(
    functions: &[Member<'_>],
    thunks: &[&Expr],
    recursion: Recursion,
    plans: &FxHashMap<Function, Vec<Plan>>,
    program: &Program<'_>,
) -> FxHashMap<Function, (usize, Built)> {
    let mut results = Results {
        program,
        plans,
        functions: FxHashMap::default(),
        variables: FxHashMap::default(),
        patience: Patience::default(),
    };
    results.group(functions, recursion);
    thunks.iter().for_each(|thunk| _ = results.expr(thunk));
    if results.patience.lasts() { results.functions } else { FxHashMap::default() }
}

struct Results<'a, 'p> {
    program: &'a Program<'p>,
    plans: &'a FxHashMap<Function, Vec<Plan>>,
    functions: FxHashMap<Function, (usize, Built)>,
    /// Variables that hold a product whose fields are at hand.
    variables: FxHashMap<Unique, Built>,
    patience: Patience,
}

impl Results<'_, '_> {
    fn group(&mut self, members: &[Member<'_>], recursion: Recursion) {
        for member in members {
            self.functions.entry(member.function).or_insert((parameters(member.binders).count(), Built::Never));
            self.assume_unboxed(member.function, member.binders);
        }
        let mut changed = true;
        while changed && self.patience.lasts() {
            changed = false;
            for member in members {
                let found = self.expr(member.body).within(DEPTH);
                let found = if member.may_split || found == Built::Never { found } else { Built::Unknown };
                let (_, known) = self.functions.get_mut(&member.function).expect("it was just added");
                let new = known.clone().either(found);
                changed |= recursion.is_cyclic() && new != *known;
                *known = new;
            }
        }
    }

    fn assume_unboxed(&mut self, function: Function, binders: &[Binder]) {
        for (var, plan) in parameters(binders).zip(self.plans.get(&function).into_iter().flatten()) {
            if matches!(plan, Plan::Unbox(_)) {
                self.variables.insert(var.id, Built::of_plan(plan));
            }
        }
    }

    /// For a term in a lazy position.
    fn field(&mut self, expr: &Expr) -> Built {
        match expr.erased() {
            Expr::Var(var) => self.variables.get(&var.id).cloned().unwrap_or(Built::Unknown),
            value => match self.expr(expr) {
                built @ Built::Product(_) if is_construction(value) || matches!(value, Expr::Global(_)) => built,
                built @ Built::Product(_) if is_speculable(value, |var| self.is_at_hand(var)) => built,
                Built::Never if is_speculable(value, |var| self.is_at_hand(var)) => Built::Never,
                _ => Built::Unknown,
            },
        }
    }

    fn is_at_hand(&self, var: Var) -> bool {
        matches!(self.variables.get(&var.id), Some(Built::Product(_) | Built::Never))
    }

    fn is_box(&self, ty: Type) -> bool {
        BoxType::under_newtypes(self.program, ty).is_some()
    }

    fn expr(&mut self, expr: &Expr) -> Built {
        match expr.erased() {
            _ if !self.patience.visit() => Built::Unknown,
            Expr::Var(var) => match self.variables.get(&var.id) {
                Some(built) if *built != Built::Unknown => built.clone(),
                _ if self.is_box(var.ty) => Built::Existing,
                _ => Built::Unknown,
            },
            Expr::Global(name) if self.program.is_data(*name) && self.is_box(self.program.type_of(expr)) => {
                Built::Product(vec![Built::Unknown])
            }
            call @ (Expr::App(..) | Expr::Global(_) | Expr::Con(_)) => self.call(call),
            Expr::Tuple(components) => Built::Product(components.iter().map(|it| self.field(it)).collect()),
            Expr::Lambda(_, body) => {
                self.expr(body);
                Built::Unknown
            }
            Expr::Let(binding, body) => {
                if let Some(function) = local_function(binding) {
                    self.group(&[function], Recursion::Acyclic);
                } else {
                    let built = self.field(&binding.value);
                    self.variables.insert(binding.var.id, built.within(DEPTH));
                }
                self.expr(body)
            }
            Expr::LetRec(bindings, body) => {
                self.group(&bindings.iter().filter_map(local_function).collect::<Vec<_>>(), Recursion::Cyclic);
                bindings.iter().filter(|it| local_function(it).is_none()).for_each(|it| _ = self.expr(&it.value));
                self.expr(body)
            }
            Expr::Join(join) => join.points.iter().fold(self.expr(&join.body), |built, point| {
                self.assume_unboxed(Function::Local(point.label.id), &point.parameters);
                built.either(self.expr(&point.body))
            }),
            Expr::Jump(_, args) => {
                values(args).for_each(|arg| _ = self.field(arg));
                Built::Never
            }
            Expr::Case(case) => self.case(case),
            Expr::Abort(_) => Built::Never,
            _ => Built::Unknown,
        }
    }

    fn case(&mut self, case: &Case) -> Built {
        let scrutinee = match self.expr(&case.scrutinee) {
            Built::Existing | Built::Unknown if self.is_box(case.binder.ty) => Built::Product(vec![Built::Unknown]),
            Built::Existing => Built::Unknown,
            built => built,
        };
        self.variables.insert(case.binder.id, scrutinee.clone());
        case.alts.iter().fold(Built::Never, |built, alt| {
            self.bind_fields(&alt.pattern, &scrutinee);
            built.either(self.expr(&alt.body))
        })
    }

    fn bind_fields(&mut self, pattern: &Pattern, scrutinee: &Built) {
        for (index, var) in pattern_fields(pattern) {
            let built = match scrutinee {
                Built::Product(fields) => fields.get(index as usize).cloned().unwrap_or(Built::Unknown),
                other => other.clone(),
            };
            self.variables.insert(var.id, built);
        }
    }

    fn call(&mut self, expr: &Expr) -> Built {
        let (head, args) = (callee(expr).0, call_arguments(expr));
        let fields: Vec<Built> = args.iter().map(|arg| self.field(arg)).collect();
        match (head, Function::of(head).and_then(|function| self.functions.get(&function))) {
            (_, Some((arity, built))) if *arity == args.len() => built.clone(),
            (Expr::Con(con), _) if self.program.siblings(*con) == 1 => Built::Product(fields),
            (Expr::Prim(prim), _) if prim.never_returns() => Built::Never,
            _ if self.program.is_failure(expr) => Built::Never,
            (Expr::Con(_) | Expr::Prim(_) | Expr::Var(_) | Expr::Global(_), _) => Built::Unknown,
            _ => {
                self.expr(head);
                Built::Unknown
            }
        }
    }
}
