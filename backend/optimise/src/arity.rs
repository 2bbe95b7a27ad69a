//! Arity raising (Xu and Peyton Jones, "Arity analysis").
//!
//! A function that returns a function takes the further arguments itself when no work worth sharing lies between its
//! lambdas, or when the inner lambda is called only once. Newtypes are looked through, so this is what turns monadic
//! code into loops, and a left fold that was written with `foldr` into a tail call.
//!
//! A function that returns an `IO` or `ST` action always takes the state token. That may repeat work if one action is run
//! many times, but most are run once.

use hfc_core::{Arg, Binder, Binding, Expr, Shape, TyBinder, TyVar, Type, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::build::{ONE_SHOT, TEMPORARY};
use crate::newtypes::unwrap_all;
use crate::patience::Patience;
use crate::program::Program;
use crate::term::{Calls, Function, is_atom, is_cheap_primitive, is_state, manifest_arity, parameters, values};

/// A recursive newtype has no greatest arity.
const MOST_ADDED: usize = 8;

/// Raises the arities of globals that may call each other, and of the functions inside them. Says which changed.
pub fn raise_arities(definitions: &mut [(Name, Type, &mut Expr)], program: &Program<'_>) -> Vec<bool> {
    let mut analysis = Analysis {
        program,
        known: FxHashMap::default(),
        expansions: FxHashMap::default(),
        patience: Patience::default(),
    };
    let group: Vec<_> = definitions.iter().map(|(name, ty, body)| (Function::Global(*name), *ty, &**body)).collect();
    analysis.group(&group);
    let expansions = if analysis.patience.lasts() { analysis.expansions } else { FxHashMap::default() };
    definitions.iter_mut().map(|(.., body)| !expansions.is_empty() && expand_all(body, &expansions, program)).collect()
}

type Lambdas = SmallVec<[Calls; 8]>;

#[derive(Clone, PartialEq)]
struct Arity {
    /// The arguments that the term can take before it does any work that ought to be shared.
    lambdas: Lambdas,
    /// Whether it fails after those, so that it can take any number more.
    diverges: bool,
    /// Whether evaluating it again would cost little.
    cheap: bool,
}

impl Arity {
    fn value() -> Arity {
        Arity { lambdas: Lambdas::new(), diverges: false, cheap: true }
    }

    fn bottom() -> Arity {
        Arity { diverges: true, ..Arity::value() }
    }

    /// After work, only lambdas that are called once may be counted.
    fn after(mut self, cheap: bool) -> Arity {
        let is_bottom = self.diverges && self.lambdas.is_empty();
        if !cheap && !is_bottom {
            self.lambdas.truncate(self.lambdas.iter().take_while(|&&calls| calls != Calls::Many).count());
            (self.diverges, self.cheap) = (false, false);
        }
        self
    }

    /// For two branches.
    fn meet(self, other: Arity) -> Arity {
        let (short, mut long) = if self.lambdas.len() <= other.lambdas.len() { (self, other) } else { (other, self) };
        long.lambdas.iter_mut().zip(&short.lambdas).for_each(|(long, &short)| *long = short.min(*long));
        if !short.diverges {
            let shared = short.lambdas.len();
            let once = long.lambdas[shared..].iter().take_while(|&&calls| calls != Calls::Many).count();
            long.lambdas.truncate(shared + once);
            long.diverges = false;
        }
        Arity { cheap: short.cheap && long.cheap, ..long }
    }
}

struct Analysis<'a, 'p> {
    program: &'a Program<'p>,
    known: FxHashMap<Function, Arity>,
    /// The lambdas to add to a term, by its address.
    expansions: FxHashMap<usize, Lambdas>,
    patience: Patience,
}

fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr) as usize
}

impl Analysis<'_, '_> {
    /// Finds the greatest arities that agree with the bodies. An inner group starts from its last answer, so nesting
    /// does not make this exponential.
    fn group(&mut self, members: &[(Function, Type, &Expr)]) {
        let mut is_fixed = true;
        for &(function, ty, body) in members {
            let manifest = manifest_arity(body);
            let can_grow = self.parameter_types(ty, manifest + 1).len() > manifest;
            is_fixed &= !can_grow;
            let lambdas = std::iter::repeat_n(Calls::Many, manifest).collect();
            self.known.entry(function).or_insert(Arity { lambdas, diverges: can_grow, cheap: true });
        }
        for round in 0.. {
            let mut changed = false;
            for &(function, ty, body) in members {
                let mut arity = self.binding(body, Some((function, ty)));
                // Lambdas that are called once can make the answers alternate.
                if round > 2 * MOST_ADDED {
                    arity.lambdas.truncate(manifest_arity(body));
                    arity.diverges = false;
                }
                arity.cheap = true;
                changed |= self.known.insert(function, arity.clone()).is_none_or(|old| old != arity);
            }
            if !changed || is_fixed || !self.patience.lasts() {
                break;
            }
        }
    }

    /// The types of at most `most` parameters, looking through newtypes. They may have loose variables.
    fn parameter_types(&self, mut ty: Type, most: usize) -> SmallVec<[Type; 8]> {
        let mut found = SmallVec::new();
        // A newtype may recur under a `forall` alone.
        for _ in 0..4 * most + 16 {
            ty = match (ty.shape(), ty.as_function()) {
                _ if found.len() == most => break,
                (Shape::Forall(_, _, body), _) => body,
                (_, Some((parameter, result))) => {
                    found.push(parameter);
                    result
                }
                _ => match unwrap_all(self.program, ty).1 {
                    inner if inner == ty => break,
                    inner => inner,
                },
            };
        }
        found
    }

    /// Analyses an argument, or the right side of a name of some type, and decides whether to expand it.
    fn binding(&mut self, expr: &Expr, named: Option<(Function, Type)>) -> Arity {
        let mut arity = self.expr(expr);
        let manifest = manifest_arity(expr);
        let is_function = manifest > 0 || matches!(named, Some((Function::Global(_), _)));
        if is_atom(expr) || !is_function && arity.lambdas.is_empty() {
            self.expansions.remove(&address(expr));
            return arity;
        }
        let most = (arity.lambdas.len() + 1).min(manifest + MOST_ADDED);
        let types = self.parameter_types(named.map_or_else(|| self.program.type_of(expr), |(_, ty)| ty), most);
        arity.lambdas.truncate(types.len());
        if is_function && !arity.diverges && types.get(arity.lambdas.len()).copied().is_some_and(is_state) {
            arity.lambdas.push(Calls::Action);
        }
        let added = arity.lambdas.get(manifest..).unwrap_or_default();
        // A thunk that chooses between functions stays one, since it may be forced to find out whether it fails.
        let stays = !is_function && added.first() == Some(&Calls::Many) && !matches!(expr.erased(), Expr::App(..));
        if added.is_empty() || stays {
            self.expansions.remove(&address(expr));
        } else {
            self.expansions.insert(address(expr), added.into());
        }
        arity
    }

    /// Whether the arguments are all cheap.
    fn arguments<'e>(&mut self, args: impl Iterator<Item = &'e Expr>) -> bool {
        args.fold(true, |cheap, arg| (is_atom(arg) || self.binding(arg, None).cheap) & cheap)
    }

    fn expr(&mut self, expr: &Expr) -> Arity {
        match expr {
            _ if !self.patience.visit() => Arity::value(),
            Expr::Var(var) => self.known.get(&Function::Local(var.id)).cloned().unwrap_or_else(Arity::value),
            Expr::Global(name) => self.known.get(&Function::Global(*name)).cloned().unwrap_or_else(|| {
                let (arity, diverges) = self.program.known(*name).map_or((0, false), |it| (it.arity, it.diverges));
                Arity { lambdas: std::iter::repeat_n(Calls::Many, arity).collect(), diverges, cheap: true }
            }),
            Expr::App(function, args) => self.call(expr, function, args),
            Expr::Lambda(binders, body) => {
                let mut arity = self.expr(body);
                arity.lambdas.insert_many(0, parameters(binders).map(Calls::of));
                arity.cheap |= parameters(binders).next().is_some();
                arity
            }
            Expr::Let(binding, body) => {
                let function = Function::Local(binding.var.id);
                let arity = self.binding(&binding.value, Some((function, binding.var.ty)));
                let cheap = arity.cheap;
                if !arity.lambdas.is_empty() || self.known.contains_key(&function) || arity.diverges {
                    self.known.insert(function, Arity { cheap: true, ..arity });
                }
                self.expr(body).after(cheap)
            }
            Expr::LetRec(bindings, body) => {
                let members: Vec<_> =
                    bindings.iter().map(|it| (Function::Local(it.var.id), it.var.ty, &it.value)).collect();
                self.group(&members);
                let is_function =
                    |it: &Binding| manifest_arity(&it.value) > 0 || self.expansions.contains_key(&address(&it.value));
                let cheap = bindings.iter().all(is_function);
                self.expr(body).after(cheap)
            }
            Expr::Join(join) => {
                let body = self.expr(&join.body);
                join.points.iter().fold(body, |arity, point| arity.meet(self.expr(&point.body))).after(!join.recursive)
            }
            Expr::Jump(_, args) => match self.arguments(values(args)) {
                true => Arity::bottom(),
                false => Arity { cheap: false, ..Arity::value() },
            },
            Expr::Case(case) => {
                let scrutinee = self.expr(&case.scrutinee);
                let alts = case.alts.iter().fold(Arity::bottom(), |arity, alt| arity.meet(self.expr(&alt.body)));
                alts.after(scrutinee.cheap)
            }
            Expr::Cast(inner, _) | Expr::At(_, inner) => self.expr(inner),
            Expr::Tuple(components) => Arity::value().after(self.arguments(components.iter())),
            Expr::Abort(_) => Arity::bottom(),
            Expr::Con(_) | Expr::Prim(_) | Expr::Literal(_) | Expr::Coercion(_) => Arity::value(),
        }
    }

    fn call(&mut self, whole: &Expr, function: &Expr, args: &[Arg]) -> Arity {
        let (given, cheap) = (values(args).count(), self.arguments(values(args)));
        let mut arity = match function {
            Expr::Con(_) => return Arity::value().after(cheap),
            Expr::Prim(_) if self.program.is_failure(whole) => return Arity::bottom(),
            Expr::Prim(_) => return Arity::value().after(cheap && is_cheap_primitive(whole)),
            _ => self.expr(function),
        };
        if given == 0 {
            return arity;
        }
        let is_partial = given < arity.lambdas.len();
        // A lambda that is called once may hide work before it.
        let hides_work = is_partial && arity.lambdas[given] == Calls::Once;
        arity.lambdas.drain(..given.min(arity.lambdas.len()));
        arity.after(cheap && is_partial && !hides_work)
    }
}

fn expand_all(expr: &mut Expr, expansions: &FxHashMap<usize, Lambdas>, program: &Program<'_>) -> bool {
    let mut changed = false;
    expr.each_child_mut(|child| changed |= expand_all(child, expansions, program));
    let Some(added) = expansions.get(&address(expr)) else { return changed };
    let body = if manifest_arity(expr) > 0 { function_body(expr) } else { expr };
    let ty = program.type_of(body);
    *body = expand(body.take(), ty, added, program);
    true
}

/// What lies under the first lambda that takes a value.
fn function_body(function: &mut Expr) -> &mut Expr {
    match function {
        Expr::Lambda(binders, body) => match parameters(binders).next() {
            Some(_) => body,
            None => function_body(body),
        },
        Expr::Cast(inner, _) => function_body(inner),
        other => other,
    }
}

/// Eta expansion, through newtypes.
fn expand(expr: Expr, ty: Type, lambdas: &[Calls], program: &Program<'_>) -> Expr {
    let Some((&calls, later)) = lambdas.split_first() else { return expr };
    let (proof, inner) = unwrap_all(program, ty);
    let (binder, result, later) = match (inner.shape(), inner.as_function()) {
        (Shape::Forall(quantifier, kind, body), _) => {
            let var = TyVar::fresh(quantifier.name);
            (Binder::Type(TyBinder { var, kind }), body.open(&[var.into()]), lambdas)
        }
        (_, Some((parameter, result))) => {
            let name = if calls == Calls::Once { *ONE_SHOT } else { *TEMPORARY };
            (Binder::Value(Var::fresh(name, parameter)), result, later)
        }
        _ => return expr,
    };
    let call = expr.cast(proof.clone()).apply([binder.as_argument()]);
    Expr::lambda([binder], expand(call, result, later, program)).cast(proof.sym())
}
