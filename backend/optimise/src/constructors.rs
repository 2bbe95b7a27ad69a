//! Call-pattern specialisation of join points (Peyton Jones, "Call-pattern specialisation for Haskell programs").
//!
//! If a jump passes a constructor that the join point takes apart, it goes to a copy that takes the fields. A loop whose
//! state is a `Maybe`, a flag or a small `Integer` then neither allocates nor tests it.

use hfc_core::{Arg, Binder, Expr, JoinPoint, Type, Unique, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::build::temporary;
use crate::occurrence::Term;
use crate::program::{Phase, Program};
use crate::rename::refresh;
use crate::simplify::{Fuel, simplify_copy};
use crate::term::{count_nodes_up_to, is_atom, parameters, values};

const MOST_COPIES: usize = 3;
/// In nodes, for a loop and for any other join point.
const LARGEST_LOOP: usize = 200;
const LARGEST_POINT: usize = 60;

/// Says whether it made a copy.
pub fn specialise_constructors(expr: &mut Expr, program: &Program<'_>, fuel: &mut Fuel) -> bool {
    let mut pass = Pass { program, fuel, points: FxHashMap::default(), known: FxHashMap::default(), changed: false };
    pass.expr(expr);
    pass.changed
}

/// The constructor, if any, that a jump passes for each parameter.
type CallPattern = Vec<Option<Name>>;

struct Original {
    point: JoinPoint,
    size: usize,
    /// For each parameter, whether the body takes it apart.
    inspects: Vec<bool>,
    copies: Vec<(CallPattern, Var)>,
    /// How many of the copies have been made.
    made: usize,
}

struct Pass<'a, 'p> {
    program: &'a Program<'p>,
    fuel: &'a mut Fuel,
    points: FxHashMap<Unique, Original>,
    /// Variables that are bound to a constructor applied to atoms.
    known: FxHashMap<Unique, Expr>,
    changed: bool,
}

impl Pass<'_, '_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Join(join) => {
                let largest = if join.recursive { LARGEST_LOOP } else { LARGEST_POINT };
                join.points.iter().for_each(|point| self.register(point, largest));
            }
            Expr::Let(binding, _)
                if self.constructor(&binding.value).is_some() && fields(&binding.value).all(is_atom) =>
            {
                self.known.insert(binding.var.id, binding.value.clone());
            }
            _ => {}
        }
        expr.each_child_mut(|child| self.expr(child));
        match expr {
            Expr::Jump(label, args) => _ = self.redirect(label, args),
            Expr::Join(join) => {
                let labels: Vec<Var> = join.points.iter().map(|point| point.label).collect();
                while let Some(mut copy) = labels.iter().find_map(|label| self.next_copy(*label)) {
                    self.expr(&mut copy.body);
                    join.points.push(copy);
                }
            }
            _ => {}
        }
    }

    fn register(&mut self, point: &JoinPoint, largest: usize) {
        let vars: Vec<Var> = parameters(&point.parameters).collect();
        let is_candidate = vars.len() == point.parameters.len() && vars.iter().any(|var| !var.ty.is_unlifted());
        let Some(size) = is_candidate.then(|| count_nodes_up_to(&point.body, largest)).flatten() else { return };
        let mut inspects = vec![false; vars.len()];
        let mut inspect = |expr: &Expr| {
            if let Some(position) = vars.iter().position(|var| matches!(expr, Expr::Var(other) if other == var)) {
                inspects[position] = !self.program.is_recursive(vars[position].ty);
            }
        };
        point.body.walk(&mut |expr| match expr {
            Expr::Case(case) => inspect(&case.scrutinee),
            Expr::Jump(label, args) if let Some(target) = self.points.get(&label.id) => {
                values(args).zip(&target.inspects).filter(|(_, inspects)| **inspects).for_each(|(arg, _)| inspect(arg));
            }
            _ => {}
        });
        if inspects.contains(&true) {
            let original = Original { point: point.clone(), size, inspects, copies: Vec::new(), made: 0 };
            self.points.insert(point.label.id, original);
        }
    }

    /// The constructor of a construction whose fields are plain values.
    fn constructor(&self, expr: &Expr) -> Option<Name> {
        let &Expr::Con(name) = (if let Expr::App(function, _) = expr { function } else { expr }) else { return None };
        let con = self.program.constructor(name);
        let is_plain = con.existentials.is_empty() && con.fields.iter().all(|it| it.ty.as_equality().is_none());
        (is_plain && con.fields.len() <= 4).then_some(name)
    }

    fn resolve<'e>(&'e self, arg: &'e Expr) -> &'e Expr {
        if let Expr::Var(var) = arg { self.known.get(&var.id).unwrap_or(arg) } else { arg }
    }

    fn redirect(&mut self, label: &mut Var, args: &mut Vec<Arg>) -> Option<()> {
        let inspected = values(args).zip(&self.points.get(&label.id)?.inspects);
        let pattern: CallPattern =
            inspected.map(|(arg, inspects)| self.constructor(self.resolve(arg)).filter(|_| *inspects)).collect();
        pattern.iter().flatten().next()?;
        let original = self.points.get_mut(&label.id)?;
        *label = match original.copies.iter().find(|(other, _)| *other == pattern) {
            Some(&(_, copy)) => copy,
            None if original.copies.len() < MOST_COPIES && self.fuel.grow(original.size) => {
                original.copies.push((pattern.clone(), Var::fresh(label.name, label.ty)));
                original.copies.last()?.1
            }
            None => return None,
        };
        for (arg, con) in std::mem::take(args).into_iter().zip(pattern) {
            match (arg.as_value(), con) {
                (Some(value), Some(_)) => args.extend(fields(self.resolve(value)).cloned().map(Arg::Value)),
                _ => args.push(arg),
            }
        }
        self.changed = true;
        Some(())
    }

    fn next_copy(&mut self, label: Var) -> Option<JoinPoint> {
        let original = self.points.get_mut(&label.id)?;
        let (pattern, label) = original.copies.get(original.made)?;
        original.made += 1;
        let (mut binders, mut body) = (Vec::new(), original.point.body.clone());
        for (var, con) in parameters(&original.point.parameters).zip(pattern) {
            let Some(con) = con.map(|con| self.program.constructor(con)) else {
                binders.push(Binder::Value(var));
                continue;
            };
            let types: &[Type] = var.ty.as_data().map_or(&[], |(_, arguments)| arguments);
            let fields: Vec<Var> = (0..con.fields.len()).map(|it| temporary(con.field_type(it, types, &[]))).collect();
            binders.extend(fields.iter().copied().map(Binder::Value));
            let value = Expr::Con(con.name).apply_types(types).apply_values(fields.into_iter().map(Expr::Var));
            body = Expr::let_in(var, value, body);
        }
        // Simplifying the copy shows which constructors its own jumps pass.
        let label = *label;
        let mut whole = Expr::Lambda(binders, Box::new(body));
        refresh(&mut whole);
        let Expr::Lambda(parameters, body) = whole else { unreachable!("renaming keeps the form") };
        let body = simplify_copy(&Term::analyse(*body), self.program, Phase::Late, self.fuel);
        Some(JoinPoint { label, parameters, body: Term::analyse(body).expr })
    }
}

fn fields(construction: &Expr) -> impl Iterator<Item = &Expr> {
    values(if let Expr::App(_, args) = construction { args } else { &[] })
}
