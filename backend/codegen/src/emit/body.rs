//! The blocks, steps and ends of a function.

use cranelift_codegen::entity::{EntityRef, SecondaryMap};
use cranelift_codegen::ir::immediates::{Ieee32, Ieee64};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder, StackSlot, StackSlotData, StackSlotKind, TrapCode, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use hfc_core::Prim;
use hfc_runtime::abi::{self, WORD};

use super::frame::Frame;
use super::machine::{External, Machine, Types, Values, machine_type, signature};
use super::{Safepoint, arithmetic, memory};
use crate::ir::{Allocation, Atom, End, Function, Label, Local, Operation, Rep, Step, Unit};

/// Code checks the heap once it has allocated this much, so that it overruns the nursery by little.
const MOST_UNCHECKED: usize = 16 << 10;
/// What a primitive that allocates counts for. Its objects may be larger, within the nursery's room to overrun.
const PRIMITIVE_ALLOCATION: usize = 1 << 10;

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
    pub targets: SecondaryMap<Label, Option<(clif::Block, Frame)>>,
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
            Operation::Prim(prim, atoms) => self.primitive(*prim, atoms, &step.results, &types),
        };
        step.results.iter().zip(values).for_each(|(&result, value)| self.frame.define(result, value));
        self.frame.forget(&step.dying);
    }

    fn primitive(&mut self, prim: Prim, atoms: &[Atom], results: &[Local], types: &[clif::Type]) -> Values {
        let operands = self.operands(atoms);
        let inline = arithmetic::primitive(&mut self.machine, prim, &operands, atoms.get(1).copied())
            .or_else(|| memory::primitive(&mut self.machine, prim, &operands, &mut self.frame.unchecked));
        match inline {
            Some(values) => values,
            None if results.iter().any(|&result| self.unit.locals[result].rep == Rep::Pointer) => {
                self.frame.unchecked += PRIMITIVE_ALLOCATION;
                memory::call_allocating(&mut self.machine, prim, &operands, types)
            }
            None => memory::call_runtime(&mut self.machine, prim, &operands, types),
        }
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
}
