//! Moves each `let` towards its uses (Peyton Jones, Partain and Santos, "Let-floating"), so that a branch does not
//! allocate what only another needs.
//!
//! Nodes are numbered in the order of a walk. A subterm is then a range of numbers, and whether a variable occurs in it is
//! a binary search, with no sets of free variables.

use std::ops::Range;

use hfc_core::{Binding, Expr, JoinPoint, Unique, Var};
use rustc_hash::FxHashMap;

use crate::rename::refresh;
use crate::term::{call_arguments, is_atom, is_construction, is_selection, manifest_arity};

/// How many bindings travel together. A bound keeps the pass linear.
const MOST_CARRIED: usize = 12;
/// In nodes.
const LARGEST_COPY: usize = 20;

/// Says whether there was anything to move.
pub fn float_in(expr: &mut Expr) -> bool {
    let mut sinker = Sinker::default();
    sinker.number(expr);
    if sinker.uses.is_empty() {
        return false;
    }
    sinker.expr(expr, 0, Vec::new());
    true
}

#[derive(Default)]
struct Sinker {
    /// For each node, the number after its last descendant's.
    ends: Vec<usize>,
    /// Where each variable of a `let`, and each loop's label, occurs.
    uses: FxHashMap<Unique, Vec<usize>>,
    /// The names of the copies that were most recently placed.
    copies: FxHashMap<Unique, Var>,
}

#[derive(Clone)]
struct Carried {
    binding: Binding,
    /// The nodes of its right side.
    nodes: Range<usize>,
    is_copy: bool,
    /// The label of a loop that it has entered, on its way to the exits that use it.
    leaving: Option<Var>,
}

impl Sinker {
    fn number(&mut self, expr: &Expr) {
        let node = self.ends.len();
        self.ends.push(node);
        match expr {
            // A selector thunk that was made later would keep its record alive for longer.
            Expr::Let(binding, _) if !binding.var.ty.is_unlifted() && !is_selection(&binding.value) => {
                self.uses.insert(binding.var.id, Vec::new());
            }
            Expr::Join(join) if join.recursive => {
                self.uses.extend(join.points.iter().map(|it| (it.label.id, Vec::new())))
            }
            Expr::Var(var) | Expr::Jump(var, _) if let Some(uses) = self.uses.get_mut(&var.id) => uses.push(node),
            _ => {}
        }
        expr.each_child(|child| self.number(child));
        self.ends[node] = self.ends.len();
    }

    fn occurs(&self, var: Var, nodes: &Range<usize>) -> bool {
        let uses = &self.uses[&var.id];
        uses.get(uses.partition_point(|&node| node < nodes.start)).is_some_and(|&node| node < nodes.end)
    }

    /// Whether a variable is used, in this part of a loop, only where the loop is not entered again.
    fn is_only_in_exits(&self, var: Var, label: Var, expr: &Expr, node: usize) -> bool {
        let nodes = node..self.ends[node];
        if !self.occurs(var, &nodes) || !self.occurs(label, &nodes) {
            return true;
        }
        let first = node + 1..self.ends[node + 1];
        let (mut next, mut only) = (first.end, !self.occurs(var, &first));
        let mut visit = |tail: &Expr| {
            only = only && self.is_only_in_exits(var, label, tail, next);
            next = self.ends[next];
        };
        match expr {
            Expr::Case(case) => case.alts.iter().for_each(|alt| visit(&alt.body)),
            Expr::Let(_, body) => visit(body),
            _ => return false,
        }
        only
    }

    /// `carried` is in the order of binding.
    fn expr(&mut self, expr: &mut Expr, node: usize, mut carried: Vec<Carried>) {
        if let Expr::Let(binding, body) = expr
            && self.uses.contains_key(&binding.var.id)
        {
            let binding = Binding { var: binding.var, value: binding.value.take(), origin: binding.origin.take() };
            let (start, end) = (node + 1, self.ends[node + 1]);
            carried.push(Carried { binding, nodes: start..end, is_copy: false, leaving: None });
            let oldest: Vec<Carried> = carried.drain(..carried.len().saturating_sub(MOST_CARRIED)).collect();
            let placed = self.place(oldest);
            *expr = body.take();
            self.expr(expr, end, carried);
            return wrap(expr, placed);
        }

        let (mut children, mut next) = (Vec::new(), node + 1);
        expr.each_child(|_| {
            children.push(next..self.ends[next]);
            next = self.ends[next];
        });
        let (staying, mut moving) = self.distribute(expr, node, &children, carried);
        let placed = self.place(staying);
        if let Expr::Var(var) = expr
            && let Some(&copy) = self.copies.get(&var.id)
        {
            *var = copy;
        }
        let mut index = 0;
        expr.each_child_mut(|child| {
            self.expr(child, children[index].start, moving.get_mut(index).map(std::mem::take).unwrap_or_default());
            index += 1;
        });
        wrap(expr, placed);
    }

    /// Decides which bindings stay at this node, and which go on into each child.
    fn distribute(
        &self,
        expr: &Expr,
        node: usize,
        children: &[Range<usize>],
        carried: Vec<Carried>,
    ) -> (Vec<Carried>, Vec<Vec<Carried>>) {
        let first_open = match expr {
            _ if carried.is_empty() => return (carried, Vec::new()),
            Expr::Case(_) | Expr::Let(..) => 1,
            Expr::Join(join) if !join.recursive || join.points.len() == 1 => 0,
            Expr::Join(_) | Expr::LetRec(..) => children.len() - 1,
            _ => return (carried, Vec::new()),
        };
        let (mut staying, mut moving) = (Vec::<Carried>::new(), vec![Vec::<Carried>::new(); children.len()]);
        for mut item in carried.into_iter().rev() {
            let var = item.binding.var;
            let is_used_by = |others: &[Carried]| others.iter().any(|other| self.occurs(var, &other.nodes));
            let users: Vec<usize> =
                (0..children.len()).filter(|&it| self.occurs(var, &children[it]) || is_used_by(&moving[it])).collect();
            if let Some(point) = as_single_loop(expr).filter(|_| users.contains(&0)) {
                let enters = users.len() == 1
                    && item.nodes.len() <= LARGEST_COPY
                    && manifest_arity(&item.binding.value) == 0
                    && !is_used_by(&staying)
                    && self.is_only_in_exits(var, point.label, &point.body, children[0].start);
                item.leaving = Some(point.label);
                if enters {
                    moving[0].push(item)
                } else {
                    staying.push(item)
                }
                continue;
            }
            let is_leaving = item.leaving.is_some_and(|label| self.occurs(label, &(node..self.ends[node])));
            match users[..] {
                _ if is_used_by(&staying) || users.first().is_some_and(|&first| first < first_open) => {
                    staying.push(item)
                }
                [only] => moving[only].push(item),
                _ if is_leaving && matches!(expr, Expr::Case(_)) || is_worth_copying(&item, expr, users.len()) => {
                    users.iter().for_each(|&user| moving[user].push(Carried { is_copy: true, ..item.clone() }));
                }
                _ => staying.push(item),
            }
        }
        moving.iter_mut().chain([&mut staying]).for_each(|items| items.reverse());
        (staying, moving)
    }

    fn place(&mut self, items: Vec<Carried>) -> Vec<Binding> {
        let place = |Carried { mut binding, nodes, is_copy, .. }: Carried| {
            self.expr(&mut binding.value, nodes.start, Vec::new());
            if is_copy {
                refresh(&mut binding.value);
                let copy = Var::fresh(binding.var.name, binding.var.ty);
                self.copies.insert(std::mem::replace(&mut binding.var, copy).id, copy);
            }
            binding
        };
        items.into_iter().map(place).collect()
    }
}

fn as_single_loop(expr: &Expr) -> Option<&JoinPoint> {
    match expr {
        Expr::Join(join) if join.recursive && join.points.len() == 1 => join.points.first(),
        _ => None,
    }
}

/// Whether each of the children that use a binding should have a copy of it.
fn is_worth_copying(item: &Carried, parent: &Expr, users: usize) -> bool {
    let Binding { var, value, .. } = &item.binding;
    match parent {
        _ if item.nodes.len() > LARGEST_COPY || manifest_arity(value) > 0 => false,
        Expr::Case(case) => {
            let is_spared = users < case.alts.len() || case.alts.iter().any(|alt| evaluates_first(&alt.body, *var));
            is_construction(value) || is_spared && users <= 3 && !item.is_copy
        }
        // Both the body of a `join` and one of its points may run, so only a box is made twice.
        _ => is_construction(value) && matches!(call_arguments(value)[..], [contents] if is_atom(contents)),
    }
}

fn evaluates_first(expr: &Expr, var: Var) -> bool {
    match expr.erased() {
        Expr::Var(other) => *other == var,
        Expr::Case(case) => evaluates_first(&case.scrutinee, var),
        _ => false,
    }
}

fn wrap(expr: &mut Expr, bindings: Vec<Binding>) {
    for binding in bindings.into_iter().rev() {
        *expr = Expr::Let(Box::new(binding), Box::new(expr.take()));
    }
}
