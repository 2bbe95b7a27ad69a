//! Flow analysis of one function: block order, loops, which parameters are evaluated, and liveness.
//!
//! Liveness must be exact, since whatever a frame or a closure holds is kept alive. It also does closure conversion:
//! the free variables of a function are those that are live at its start.

use cranelift_codegen::entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use crate::ir::{Atom, Block, End, Function, Label, Local, Locals, Operation, Step, Unit};

/// A set that is emptied in time proportional to its size, so that one can serve all the functions of a unit.
#[derive(Default)]
pub struct LiveSet {
    contains: SecondaryMap<Local, bool>,
    /// May have repeats, and locals that have been removed.
    members: Vec<Local>,
}

impl LiveSet {
    /// Whether the atom is a local that was absent.
    fn insert(&mut self, atom: Atom) -> bool {
        let local = atom.as_local().filter(|&local| !std::mem::replace(&mut self.contains[local], true));
        self.members.extend(local);
        local.is_some()
    }

    fn remove(&mut self, local: Local) -> bool {
        std::mem::take(&mut self.contains[local])
    }

    fn take(&mut self) -> Vec<Local> {
        let mut live: Vec<Local> =
            self.members.drain(..).filter(|&it| std::mem::take(&mut self.contains[it])).collect();
        live.sort_unstable();
        live
    }
}

/// Fills in the function's order, the facts in its blocks and steps, and removes the steps that nothing needs.
pub fn analyse(function: &mut Function, unit: &mut Unit, live: &mut LiveSet) {
    let has_loops = order_blocks(function);
    find_evaluated_parameters(function, unit);
    // Steps can be removed only once the sets are complete, which without loops is in the first pass.
    while has_loops && propagate_liveness(function, live, Pass::Growing) {}
    propagate_liveness(function, live, Pass::Last);
}

/// Gives whether there is a loop.
fn order_blocks(function: &mut Function) -> bool {
    fn visit(function: &mut Function, label: Label) {
        function.blocks[label].predecessors += 1;
        if function.blocks[label].predecessors == 1 {
            let successors: SmallVec<[Label; 4]> = function.blocks[label].end.successors().collect();
            successors.into_iter().rev().for_each(|successor| visit(function, successor));
            function.order.push(label);
        }
    }
    visit(function, Label::new(0));
    function.order.reverse();

    // The position of the last block that jumps back to each block.
    let (mut seen, mut loop_end) = (SecondaryMap::<Label, bool>::new(), SecondaryMap::<Label, Option<usize>>::new());
    for (position, &label) in function.order.iter().enumerate() {
        (seen[label], function.blocks[label].position) = (true, position);
        function.blocks[label].end.successors().filter(|&it| seen[it]).for_each(|it| loop_end[it] = Some(position));
    }
    let (mut outermost, mut has_loops) = (None::<(Label, usize)>, false);
    for (position, &label) in function.order.iter().enumerate() {
        outermost = outermost.filter(|&(_, end)| position <= end);
        if let Some(end) = loop_end[label] {
            outermost = Some(outermost.map_or((label, end), |(head, other)| (head, end.max(other))));
            (function.blocks[label].heads_loop, has_loops) = (true, true);
        }
        function.blocks[label].earliest = outermost.map(|(head, _)| head);
    }
    has_loops
}

/// Assumes that every parameter of a block is evaluated, until a jump shows otherwise.
fn find_evaluated_parameters(function: &Function, unit: &mut Unit) {
    let parameters = function.blocks.values().flat_map(|block| &block.parameters);
    let mut changed = parameters.map(|&parameter| unit.locals[parameter].evaluated = true).count() > 0;
    while std::mem::take(&mut changed) {
        for &label in &function.order {
            let End::Jump(target, arguments) = &function.blocks[label].end else { continue };
            let target = &function.blocks[*target];
            for (&parameter, &argument) in target.parameters.iter().zip(arguments) {
                if !unit.is_evaluated(argument) {
                    changed |= std::mem::take(&mut unit.locals[parameter].evaluated) && target.heads_loop;
                }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Growing,
    /// The sets are complete, so what is needless can be removed.
    Last,
}

/// One backward pass. Gives whether any set grew.
fn propagate_liveness(function: &mut Function, live: &mut LiveSet, pass: Pass) -> bool {
    let mut grew = false;
    for &label in function.order.iter().rev() {
        let end = &function.blocks[label].end;
        for successor in end.successors() {
            let Block { parameters, live: needed, .. } = &function.blocks[successor];
            for &local in needed {
                let position = parameters.iter().position(|&parameter| parameter == local);
                live.insert(position.map_or(Atom::Local(local), |position| end.operands()[position]));
            }
        }
        if !matches!(end, End::Jump(..)) {
            end.operands().iter().for_each(|&atom| _ = live.insert(atom));
        }
        let block = &mut function.blocks[label];
        block.steps.iter_mut().rev().for_each(|step| step_backwards(step, live, pass));
        let before = live.take();
        grew |= before.len() > block.live.len();
        block.live = before;
        if pass == Pass::Last {
            block.steps.retain(|step| !step.results.is_empty() || !is_removable(&step.operation));
        }
    }
    grew
}

fn is_removable(operation: &Operation) -> bool {
    match operation {
        Operation::Allocate { .. } | Operation::Load(..) => true,
        Operation::Prim(prim, _) => prim.is_pure(),
        Operation::Evaluate(_) | Operation::Call(_) => false,
    }
}

/// Turns the set after a step into the set before it. In the last pass, a needless step loses its results.
fn step_backwards(step: &mut Step, live: &mut LiveSet, pass: Pass) {
    step.dying.clear();
    if is_removable(&step.operation) && !step.results.iter().any(|&result| live.contains[result]) {
        if pass == Pass::Last {
            step.results.clear();
        }
        return;
    }
    if let Operation::Allocate { objects, recursive: false } = &mut step.operation {
        let mut needed = vec![false; objects.len()];
        for (index, (object, &result)) in objects.iter().zip(&step.results).enumerate().rev() {
            needed[index] = live.remove(result);
            if needed[index] {
                step.dying.extend(object.fields.iter().filter(|&&it| live.insert(it)).filter_map(|it| it.as_local()));
            }
        }
        if pass == Pass::Last {
            let (mut for_objects, mut for_results) = (needed.iter(), needed.iter());
            objects.retain(|_| for_objects.next() == Some(&true));
            step.results.retain(|_| for_results.next() == Some(&true));
        }
    } else {
        step.dying = step.results.iter().copied().filter(|&result| !live.contains[result]).collect::<Locals>();
        step.operation.each_operand(|atom| step.dying.extend(atom.as_local().filter(|_| live.insert(atom))));
        step.results.iter().for_each(|&result| _ = live.remove(result));
    }
    step.dying.sort_unstable();
}
