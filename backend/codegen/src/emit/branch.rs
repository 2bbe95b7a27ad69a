//! Jumps and switches: the edges between the blocks of a function, and the frames that they carry.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, InstructionData, Opcode, Value};
use cranelift_frontend::Switch;
use hfc_runtime::abi::{self, TAG_MASK};
use rustc_hash::FxHashSet;

use super::body::Emitter;
use super::frame::{Frame, Place};
use super::machine::Values;
use super::safepoint::MOST_REGISTERS;
use crate::ir::{Atom, Block, End, Label, Operation};

/// A switch with more arms than this gets a table or a search.
const MOST_COMPARISONS: usize = 4;
/// How many blocks of a loop are searched for a call.
const LONGEST_LOOP: usize = 500;

impl Emitter<'_> {
    pub fn jump(&mut self, label: Label, arguments: &[Atom]) {
        let block = &self.function.blocks[label];
        if block.heads_loop {
            self.check_heap();
        }
        // The parameters take the places of their arguments. No slot is shared, since that would tie two locals
        // together.
        let mut places = Vec::<Place>::new();
        for (&local, &argument) in block.parameters.iter().zip(arguments) {
            if block.live.binary_search(&local).is_ok() {
                places.push(Place { local, value: Some(self.operand(argument)), slot: None });
            }
        }
        places.into_iter().for_each(|place| self.frame.set(place));
        self.frame = self.frame.restricted(&block.live, self.function.updates);
        if block.predecessors == 1 {
            return;
        }
        let (target, mut wanted) = self.targets[label].take().unwrap_or_else(|| self.first_jump(label, block));
        // Everything is loaded before anything is stored, because the two frames may use a slot differently.
        let mut moves = Vec::new();
        for place in &wanted.places {
            if place.value.is_some() || place.slot != self.frame.place(place.local).slot {
                moves.push((*place, self.operand(Atom::Local(place.local))));
            }
        }
        let mut values = Values::new();
        for (place, value) in moves {
            if place.value.is_some() { values.push(value) } else { self.spill(Place { value: Some(value), ..place }) }
        }
        self.machine.jump(target, &values);
        wanted.unchecked = wanted.unchecked.max(self.frame.unchecked);
        self.targets[label] = Some((target, wanted));
    }

    /// The first jump to a block decides where its locals are: each in a register or in a slot, but not both.
    fn first_jump(&mut self, label: Label, block: &Block) -> (clif::Block, Frame) {
        if block.heads_loop {
            let calls = self.loop_calls(label);
            let invariant = |place: &Place| !block.parameters.contains(&place.local);
            self.spill_where(|place| calls && invariant(place));
            // A loop that makes no calls keeps what it can in registers.
            if !calls && self.frame.places.len() <= MOST_REGISTERS {
                for &local in &block.live {
                    self.operand(Atom::Local(local));
                    self.frame.place(local).slot = None;
                }
            }
        }
        let (target, mut frame) = (self.machine.builder.create_block(), self.frame.clone());
        for place in &mut frame.places {
            let ty = self.type_of(place.local);
            place.value = place.slot.is_none().then(|| self.machine.builder.append_block_param(target, ty));
        }
        (target, frame)
    }

    /// Whether the loop with this head makes a call on some way round it.
    fn loop_calls(&self, head: Label) -> bool {
        let blocks = &self.function.blocks;
        let outermost = blocks[head].earliest;
        let from_head = self.function.order[blocks[head].position..].iter().copied().take(LONGEST_LOOP);
        let candidates: Vec<Label> = from_head.take_while(|&label| blocks[label].earliest == outermost).collect();
        let mut returns = FxHashSet::from_iter([head]);
        candidates.into_iter().rev().any(|label| {
            let in_loop = blocks[label].end.successors().any(|successor| returns.contains(&successor));
            returns.extend(in_loop.then_some(label));
            in_loop && blocks[label].steps.iter().any(|step| matches!(step.operation, Operation::Call(_)))
        })
    }

    fn arm(&mut self, label: Label) -> clif::Block {
        let block = &self.function.blocks[label];
        let start = match block.end {
            End::Unreachable => self.machine.cold_block(),
            _ => self.machine.builder.create_block(),
        };
        self.targets[label] = Some((start, self.frame.restricted(&block.live, self.function.updates)));
        start
    }

    pub fn switch(&mut self, atom: Atom, constructors: Option<u32>, arms: &[(u64, Label)], default: Label) {
        let value = self.operand(atom);
        let mut arms: Vec<(u64, clif::Block)> = arms.iter().map(|&(key, label)| (key, self.arm(label))).collect();
        let default = self.arm(default);
        let key = match constructors.map(|count| count as usize) {
            None if matches!(arms[..], [(0, _)]) => self.machine.for_zero_test(value),
            None => value,
            Some(2) => {
                let (number, block) = arms[0];
                let matches = self.machine.ins().band_imm_u(value, abi::constructor_tag(number as usize) as i64);
                return self.machine.branch(matches, block, default);
            }
            Some(count) if count <= TAG_MASK || arms.iter().all(|&(number, _)| number + 1 < TAG_MASK as u64) => {
                arms.iter_mut().for_each(|(key, _)| *key += 1);
                self.machine.ins().band_imm_u(value, TAG_MASK as i64)
            }
            Some(_) => self.machine.constructor_number(value),
        };
        self.branch_on_word(key, arms, default);
    }

    fn branch_on_word(&mut self, key: Value, arms: Vec<(u64, clif::Block)>, default: clif::Block) {
        if let (Some(test), &[(expected @ (0 | 1), block)]) = (self.as_test(key), &arms[..]) {
            let (yes, no) = if expected == 1 { (block, default) } else { (default, block) };
            return self.machine.branch(test, yes, no);
        }
        if let [(0, block)] = arms[..] {
            return self.machine.branch(key, default, block);
        }
        if arms.len() > MOST_COMPARISONS {
            let mut table = Switch::new();
            arms.into_iter().for_each(|(key, block)| table.set_entry(key.into(), block));
            return table.emit(&mut self.machine.builder, key, default);
        }
        for (index, &(expected, block)) in arms.iter().enumerate() {
            let otherwise = if index + 1 < arms.len() { self.machine.builder.create_block() } else { default };
            let matches = self.machine.ins().icmp_imm_s(IntCC::Equal, key, expected as i64);
            self.machine.branch(matches, block, otherwise);
            if otherwise != default {
                self.machine.builder.switch_to_block(otherwise);
            }
        }
    }

    /// The comparison whose outcome a word is, if it is one.
    fn as_test(&self, value: Value) -> Option<Value> {
        let graph = &self.machine.builder.func.dfg;
        let InstructionData::Unary { opcode: Opcode::Uextend, arg } = graph.insts[graph.value_def(value).inst()?]
        else {
            return None;
        };
        let opcode = graph.insts[graph.value_def(arg).inst()?].opcode();
        matches!(
            opcode,
            Opcode::Icmp | Opcode::Fcmp | Opcode::SaddOverflow | Opcode::SsubOverflow | Opcode::SmulOverflow
        )
        .then_some(arg)
    }
}
