//! The blocks, steps and ends of a function.

use cranelift_codegen::entity::{EntityRef, SecondaryMap};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::immediates::{Ieee32, Ieee64};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self as clif, InstBuilder, InstructionData, Opcode, StackSlot, StackSlotData, StackSlotKind, TrapCode, Value,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, Switch};
use hfc_runtime::abi::{self, TAG_MASK, WORD};

use super::frame::{Frame, Place};
use super::machine::{External, Machine, Types, Values, machine_type, signature};
use super::{Safepoint, arithmetic, memory};
use crate::ir::{Allocation, Atom, Block, End, Function, Label, Local, Operation, Rep, Step, Unit};

/// Code checks the heap once it has allocated this much, so that it overruns the nursery by little.
const MOST_UNCHECKED: usize = 16 << 10;
/// What a primitive that allocates counts for. Its objects may be larger, within the nursery's room to overrun.
const PRIMITIVE_ALLOCATION: usize = 1 << 10;
/// A switch with more arms than this gets a table or a search.
const MOST_COMPARISONS: usize = 4;

pub struct Emitter<'a> {
    pub unit: &'a Unit,
    pub function: &'a Function,
    pub machine: Machine<'a>,
    pub frame: Frame,
    pub slots: StackSlot,
    pub results: Types,
    pub safepoints: Vec<Safepoint>,
    /// Inside a loop, where its references start.
    pub loop_references: Option<usize>,
    /// The block and the frame that each label starts with, once something leads to it.
    targets: SecondaryMap<Label, Option<(clif::Block, Frame)>>,
}

pub fn emit<'a>(
    unit: &'a Unit,
    function: &'a Function,
    mut builder: FunctionBuilder<'a>,
) -> (Machine<'a>, Vec<Safepoint>) {
    // If every end is a tail call, the results pass through in their registers whatever the signature says.
    let results = function.order.iter().find_map(|&label| match &function.blocks[label].end {
        End::Return(atoms) => Some(atoms.iter().map(|&atom| machine_type(unit.rep(atom))).collect()),
        End::Enter(_) | End::Update(_) => Some(Types::from_slice(&[I64])),
        _ => None,
    });
    let slots = builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3));
    let mut emitter = Emitter {
        unit,
        function,
        machine: Machine::new(builder),
        frame: Frame::default(),
        slots,
        results: results.unwrap_or_default(),
        safepoints: Vec::new(),
        loop_references: None,
        targets: SecondaryMap::new(),
    };
    emitter.prologue();
    function.order.iter().for_each(|&label| emitter.block(label));
    (emitter.machine, emitter.safepoints)
}

impl Emitter<'_> {
    pub fn type_of(&self, local: Local) -> clif::Type {
        machine_type(self.unit.locals[local].rep)
    }

    fn prologue(&mut self) {
        let Function { parameters, captured, arity, updates, .. } = self.function;
        let types: Types = parameters.iter().map(|&parameter| self.type_of(parameter)).collect();
        let builder = &mut self.machine.builder;
        builder.func.signature = signature(CallConv::Tail, &types, &self.results);
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let registers = builder.block_params(entry).into();
        let values = self.machine.receive(&types, registers);
        parameters.iter().zip(&values).for_each(|(&parameter, &value)| self.frame.define(parameter, value));
        for (index, &local) in captured.iter().enumerate() {
            let offset = (1 + index) * WORD - abi::function_tag(*arity as usize);
            let value = self.machine.load(self.type_of(local), values[values.len() - 1], offset as i32);
            self.frame.define(local, value);
        }
        self.frame = self.frame.restricted(&self.function.blocks[Label::new(0)].live, *updates);
    }

    pub fn operand(&mut self, atom: Atom) -> Value {
        match atom {
            Atom::Local(local) => {
                let place = *self.frame.place(local);
                let value = place.value.unwrap_or_else(|| self.reload(place));
                *self.frame.place(local).value.insert(value)
            }
            Atom::Constant(Rep::Double, bits) => self.machine.ins().f64const(Ieee64::with_bits(bits)),
            Atom::Constant(Rep::Float, bits) => self.machine.ins().f32const(Ieee32::with_bits(bits as u32)),
            Atom::Constant(_, bits) => self.machine.word(bits as usize),
            Atom::Static(id) => self.machine.address(External::Static(id)),
            Atom::Global(import) => self.machine.address(External::Global(import)),
        }
    }

    pub fn operands(&mut self, atoms: &[Atom]) -> Values {
        atoms.iter().map(|&atom| self.operand(atom)).collect()
    }

    fn block(&mut self, label: Label) {
        let block = &self.function.blocks[label];
        // A block without a target goes on from the one jump to it, which comes just before.
        let target = if block.heads_loop { self.targets[label].clone() } else { self.targets[label].take() };
        if let Some((start, frame)) = target {
            self.machine.builder.switch_to_block(start);
            self.frame = frame;
        }
        self.loop_references = match block.earliest {
            Some(head) if head == label => Some(self.machine.references.len()),
            earliest => earliest.and(self.loop_references),
        };
        for step in &block.steps {
            let earlier = self.safepoints.len();
            self.step(step);
            if let (End::Update(Atom::Local(value)), Some(last)) = (&block.end, self.safepoints[earlier..].last_mut()) {
                last.finishes =
                    step.results[..] == [*value] && block.steps.last().is_some_and(|it| std::ptr::eq(it, step));
            }
            if self.frame.unchecked > MOST_UNCHECKED {
                self.check_heap();
            }
        }
        self.end(&block.end);
    }

    fn step(&mut self, step: &Step) {
        let types: Types = step.results.iter().map(|&result| self.type_of(result)).collect();
        let values = match &step.operation {
            Operation::Allocate { objects, .. } => return self.allocate(objects, step),
            Operation::Evaluate(atom) => Values::from_slice(&[self.evaluate(*atom, &step.dying)]),
            Operation::Load(atom, offset) => {
                let object = self.operand(*atom);
                Values::from_slice(&[self.machine.load(types[0], object, *offset)])
            }
            Operation::Call(call) => self.call(call, &step.dying, &types),
            Operation::Prim(prim, atoms) => {
                let operands = self.operands(atoms);
                let makes_object = step.results.iter().any(|&result| self.unit.locals[result].rep == Rep::Pointer);
                let allocated = &mut self.frame.unchecked;
                let machine = &mut self.machine;
                (arithmetic::primitive(machine, *prim, &operands, atoms.get(1).copied()))
                    .or_else(|| memory::primitive(machine, *prim, &operands, allocated))
                    .unwrap_or_else(|| {
                        *allocated += if makes_object { PRIMITIVE_ALLOCATION } else { 0 };
                        memory::call_runtime(machine, *prim, &operands, &types, makes_object)
                    })
            }
        };
        step.results.iter().zip(values).for_each(|(&result, value)| self.frame.define(result, value));
        self.frame.forget(&step.dying);
    }

    fn allocate(&mut self, objects: &[Allocation], step: &Step) {
        let mut size = 0;
        let mut place = |object: &Allocation| {
            size += object.words() * WORD;
            size - object.words() * WORD
        };
        let offsets: Vec<usize> = objects.iter().map(&mut place).collect();
        let mut pointers: Vec<(Local, usize)> =
            (0..objects.len()).map(|index| (step.results[index], offsets[index] + objects[index].code.tag())).collect();
        pointers.sort_unstable();

        let start = self.machine.heap_pointer();
        for (object, offset) in objects.iter().zip(offsets) {
            let header = self.machine.header(object.header(), object.code.entry());
            self.machine.store(header, start, offset);
            for (index, &field) in object.fields.iter().enumerate() {
                let own = field.as_local().and_then(|local| pointers.binary_search_by_key(&local, |it| it.0).ok());
                let value = match own {
                    Some(own) => self.offset(start, pointers[own].1),
                    None => self.operand(field),
                };
                self.machine.store(value, start, offset + (1 + index) * WORD);
            }
        }
        let end = self.offset(start, size);
        self.machine.ins().set_pinned_reg(end);
        self.frame.forget(&step.dying);
        self.frame.unchecked += size;
        for (local, offset) in pointers.into_iter().filter(|(local, _)| step.dying.binary_search(local).is_err()) {
            let pointer = self.offset(start, offset);
            self.frame.define(local, pointer);
        }
    }

    fn offset(&mut self, start: Value, offset: usize) -> Value {
        if offset == 0 { start } else { self.machine.ins().iadd_imm_s(start, offset as i64) }
    }

    fn end(&mut self, end: &End) {
        match end {
            End::Return(atoms) => self.return_values(atoms),
            End::Enter(atom) => self.enter(*atom),
            End::Update(atom) => self.update(*atom),
            End::TailCall(call) => self.tail_call(call),
            End::Jump(label, arguments) => self.jump(*label, arguments),
            End::Switch { value, constructors, arms, default } => self.switch(*value, *constructors, arms, *default),
            End::Unreachable => _ = self.machine.ins().trap(TrapCode::unwrap_user(1)),
        }
    }

    fn jump(&mut self, label: Label, arguments: &[Atom]) {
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
            if !calls && self.frame.places.len() <= super::safepoint::MOST_REGISTERS {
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
        let from_head = self.function.order.iter().copied().skip_while(|&label| label != head);
        let candidates: Vec<Label> = from_head.take_while(|&label| blocks[label].earliest == outermost).collect();
        let mut returns = rustc_hash::FxHashSet::from_iter([head]);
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

    fn switch(&mut self, atom: Atom, constructors: Option<u32>, arms: &[(u64, Label)], default: Label) {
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
