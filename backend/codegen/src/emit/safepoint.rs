//! Calls, returns, evaluation and heap checks: all the places where the collector may run.
//!
//! # Heap checks
//! Code allocates without asking, since the nursery has room to overrun. It checks afterwards, as late as it can:
//! before a call, a return or the next turn of a loop. Evaluating and updating a thunk go through the runtime, which
//! checks, so most thunks have no check of their own. Thus no more than one function's allocation is ever unchecked.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, SourceLoc, Type, Value};
use cranelift_codegen::isa::CallConv;
use hfc_runtime::abi::{self, APPLICATION, FAST_ARGUMENTS, Header, NURSERY_END, TAG_MASK, WORD};

use super::Safepoint;
use super::body::Emitter;
use super::frame::Place;
use super::machine::{External, TRUSTED, Values, block_arguments, signature};
use crate::Goal;
use crate::ir::{Atom, Call, Callee, Local, Rep, Routine};

/// The most values that stay in registers past a call that is seldom made.
pub const MOST_REGISTERS: usize = 10;

#[derive(Clone, Copy)]
enum Destination {
    Direct(Callee),
    Indirect(Value),
}

/// Why the runtime may have to be called.
#[derive(Clone, Copy)]
enum Need {
    Room,
    Value(Value),
    /// The address of a top-level thunk never gets a tag, but the thunk has nearly always been updated.
    TopLevelValue(Value),
}

impl Emitter<'_> {
    pub fn reload(&mut self, place: Place) -> Value {
        let (ty, slot) = (self.type_of(place.local), place.slot.expect("a live local is somewhere"));
        self.machine.ins().stack_load(I64, ty, self.slots, slot as i32 * WORD as i32)
    }

    /// Stores a value in its slot. A thunk becomes a black hole here, since until there is a call nobody could tell.
    pub fn spill(&mut self, place: Place) {
        let Place { local, value: Some(value), slot: Some(slot) } = place else { panic!("nothing to spill") };
        let size = &mut self.machine.builder.func.sized_stack_slots[self.slots].size;
        *size = (*size).max((slot + 1) * WORD as u32);
        self.machine.ins().stack_store(I64, value, self.slots, slot as i32 * WORD as i32);
        if self.function.updates == Some(local) {
            let header = self.machine.word(Header::BLACK_HOLE.0);
            self.machine.store(header, value, 0);
        }
    }

    /// Moves the chosen locals from registers to slots.
    pub fn spill_where(&mut self, mut chosen: impl FnMut(&Place) -> bool) {
        let mut free = self.frame.free_slots(self.function.updates.is_some().into());
        for index in 0..self.frame.places.len() {
            let mut place = self.frame.places[index];
            if place.value.is_some() && chosen(&place) {
                if place.slot.is_none() {
                    place.slot = if self.function.updates == Some(place.local) { Some(0) } else { free.next() };
                    self.spill(place);
                }
                self.frame.places[index] = Place { value: None, ..place };
            }
        }
    }

    /// Calls code that may collect. Afterwards every local is in a slot.
    fn safepoint(&mut self, destination: Destination, arguments: &[Value], results: &[Type]) -> Values {
        self.spill_where(|_| true);
        let signature = signature(CallConv::Tail, &self.machine.types(arguments), results);
        let (signature, arguments) = (self.machine.import_signature(signature), self.machine.pass(arguments));
        self.machine.builder.set_srcloc(SourceLoc::new(self.safepoints.len() as u32));
        let call = match destination {
            Destination::Direct(callee) => {
                let callee = self.machine.import_function(callee, signature);
                self.machine.ins().call(callee, &arguments)
            }
            Destination::Indirect(code) => self.machine.ins().call_indirect(signature, code, &arguments),
        };
        self.machine.builder.set_srcloc(SourceLoc::default());

        let references = self.loop_references.unwrap_or(self.machine.references.len());
        let mut safepoint = Safepoint { pointers: smallvec::smallvec![0], references, finishes: false };
        let pointers = self.frame.places.iter().filter(|place| self.unit.locals[place.local].rep == Rep::Pointer);
        for slot in pointers.filter_map(|place| place.slot).map(|slot| slot as usize) {
            safepoint.pointers.resize(safepoint.pointers.len().max(slot / 32 + 1), 0);
            safepoint.pointers[slot / 32] |= 1 << (slot % 32);
        }
        self.safepoints.push(safepoint);
        let registers = self.machine.builder.inst_results(call).into();
        self.machine.receive(results, registers)
    }

    /// Calls the runtime unless a test shows that there is no need. Gives the value, if it is asked to evaluate. The
    /// usual path keeps its registers.
    fn call_rarely(&mut self, need: Need) -> Option<Value> {
        let mut excess = self.frame.places.iter().filter(|it| it.slot.is_none()).count().saturating_sub(MOST_REGISTERS);
        self.spill_where(|place| {
            let evicted = place.slot.is_none() && excess > 0;
            excess -= usize::from(evicted);
            evicted || place.slot.is_some()
        });
        let (rare, after) = (self.machine.cold_block(), self.machine.builder.create_block());
        let mut merged = self.frame.clone();
        let (routine, value) = match need {
            Need::Room => (Routine::HeapFull, None),
            Need::Value(pointer) | Need::TopLevelValue(pointer) => (Routine::Evaluate, Some(pointer)),
        };
        let (usual, usual_value) = match need {
            Need::Room => (self.has_room(), None),
            Need::Value(pointer) => (self.tag(pointer), Some(pointer)),
            Need::TopLevelValue(thunk) => (self.is_updated(thunk), Some(self.machine.load(I64, thunk, WORD as i32))),
        };
        let kept: Values = merged.places.iter().filter_map(|place| place.value).chain(usual_value).collect();
        self.machine.ins().brif(usual, after, &block_arguments(&kept), rare, &[]);

        self.machine.builder.switch_to_block(rare);
        if let (Need::Value(thunk), Goal::FastCode) = (need, self.unit.goal) {
            self.skip_indirection(thunk, after, &kept);
        }
        let results: &[Type] = if value.is_some() { &[I64] } else { &[] };
        let result = self.safepoint(Destination::Direct(Callee::Routine(routine)), value.as_slice(), results);
        let mut restored = Values::new();
        for place in merged.places.iter_mut().filter(|place| place.value.is_some()) {
            restored.push(self.operand(Atom::Local(place.local)));
            let ty = self.type_of(place.local);
            place.value = Some(self.machine.builder.append_block_param(after, ty));
        }
        restored.extend(result);
        self.machine.jump(after, &restored);

        let result = value.map(|_| self.machine.builder.append_block_param(after, I64));
        self.machine.builder.switch_to_block(after);
        self.frame = merged;
        result
    }

    /// A thunk that has a value already is common enough to deserve a way round the call. It is the last kept value.
    fn skip_indirection(&mut self, thunk: Value, after: Block, kept: &[Value]) {
        let (updated, value) = (self.is_updated(thunk), self.machine.load(I64, thunk, WORD as i32));
        let arguments: Values = kept[..kept.len() - 1].iter().copied().chain([value]).collect();
        // The arguments go on a jump of their own, or Cranelift would put their moves in the midst of the usual path.
        let (done, pending) = (self.machine.cold_block(), self.machine.cold_block());
        self.machine.branch(updated, done, pending);
        self.machine.builder.switch_to_block(done);
        self.machine.jump(after, &arguments);
        self.machine.builder.switch_to_block(pending);
    }

    fn is_updated(&mut self, thunk: Value) -> Value {
        let header = self.machine.load(I64, thunk, 0);
        self.machine.ins().icmp_imm_u(IntCC::Equal, header, Header::INDIRECTION.0 as i64)
    }

    fn has_room(&mut self) -> Value {
        let pointer = self.machine.heap_pointer();
        self.machine.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, pointer, NURSERY_END as i64)
    }

    fn tag(&mut self, value: Value) -> Value {
        self.machine.ins().band_imm_u(value, TAG_MASK as i64)
    }

    pub fn check_heap(&mut self) {
        if std::mem::take(&mut self.frame.unchecked) > 0 {
            self.call_rarely(Need::Room);
        }
    }

    pub fn evaluate(&mut self, atom: Atom, dying: &[Local]) -> Value {
        let value = self.operand(atom);
        self.frame.forget(dying);
        if self.unit.is_evaluated(atom) {
            return value;
        }
        let need = if atom.as_local().is_some() { Need::Value(value) } else { Need::TopLevelValue(value) };
        self.call_rarely(need).unwrap_or(value)
    }

    /// The code to call, and the values to pass.
    fn prepare(&mut self, call: &Call) -> (Destination, Values) {
        let Some(callee) = call.callee else {
            let values = self.operands(&call.arguments);
            return (self.unknown_code(&call.arguments[..values.len() - 1], values[values.len() - 1]), values);
        };
        // Nothing reads the place of a void argument, so those at the end need not be filled.
        let count = call.arguments.iter().rposition(|&atom| atom != Atom::VOID).map_or(0, |last| last + 1);
        (Destination::Direct(callee), self.operands(&call.arguments[..count]))
    }

    /// The function's own code if its tag says that it takes just these arguments, and else a routine that copes.
    fn unknown_code(&mut self, arguments: &[Atom], function: Value) -> Destination {
        let count = arguments.len();
        let pointers =
            arguments.iter().rfold(0, |bits, &atom| bits << 1 | usize::from(self.unit.rep(atom) == Rep::Pointer));
        let routine = if count <= FAST_ARGUMENTS && pointers == (1 << count) - 1 {
            Callee::Routine(Routine::Apply(count as u32))
        } else {
            let description = self.machine.word(abi::application(count, pointers));
            self.machine.store_shared(description, APPLICATION);
            Callee::Routine(Routine::ApplyAny)
        };
        if count >= TAG_MASK {
            return Destination::Direct(routine);
        }
        // The code is loaded before the tag is tested, so with any tag the load must stay within the object.
        let code = if count <= 4 {
            self.machine.ins().uload32(TRUSTED, function, 4 - count as i32)
        } else {
            self.machine.upper_header(function)
        };
        let routine = self.machine.address(External::Code(routine));
        let untagged = self.machine.ins().iadd_imm_s(function, -(count as i64));
        let differs = self.tag(untagged);
        Destination::Indirect(self.machine.ins().select(differs, routine, code))
    }

    pub fn call(&mut self, call: &Call, dying: &[Local], results: &[Type]) -> Values {
        if self.frame.unchecked > 0 {
            self.spill_where(|place| !call.arguments.contains(&Atom::Local(place.local)));
            self.check_heap();
        }
        let (destination, arguments) = self.prepare(call);
        self.frame.forget(dying);
        self.safepoint(destination, &arguments, results)
    }

    fn leave(&mut self, destination: Destination, arguments: &[Value]) {
        let signature = signature(CallConv::Tail, &self.machine.types(arguments), &self.results);
        let (signature, arguments) = (self.machine.import_signature(signature), self.machine.pass(arguments));
        match destination {
            Destination::Direct(callee) => {
                let callee = self.machine.import_function(callee, signature);
                self.machine.ins().return_call(callee, &arguments)
            }
            Destination::Indirect(code) => self.machine.ins().return_call_indirect(signature, code, &arguments),
        };
    }

    pub fn tail_call(&mut self, call: &Call) {
        self.check_heap();
        let (destination, arguments) = self.prepare(call);
        self.leave(destination, &arguments);
    }

    /// Returns the value if a condition holds, and else leaves it to a routine.
    fn return_if(&mut self, usual: Value, value: Value, routine: Routine) {
        let (rare, common) = (self.machine.cold_block(), self.machine.builder.create_block());
        self.machine.branch(usual, common, rare);
        self.machine.builder.switch_to_block(rare);
        self.leave(Destination::Direct(Callee::Routine(routine)), &[value]);
        self.machine.builder.switch_to_block(common);
        self.machine.ins().return_(&[value]);
    }

    pub fn return_values(&mut self, atoms: &[Atom]) {
        if let &[atom] = atoms
            && self.frame.unchecked > 0
            && self.unit.rep(atom) == Rep::Pointer
        {
            let (value, has_room) = (self.operand(atom), self.has_room());
            return self.return_if(has_room, value, Routine::HeapFullReturning);
        }
        self.check_heap();
        let values = self.operands(atoms);
        let registers = self.machine.pass(&values);
        self.machine.ins().return_(&registers);
    }

    pub fn enter(&mut self, atom: Atom) {
        if self.unit.is_evaluated(atom) {
            return self.return_values(&[atom]);
        }
        self.check_heap();
        let value = self.operand(atom);
        let tag = self.tag(value);
        self.return_if(tag, value, Routine::Evaluate);
    }

    pub fn update(&mut self, atom: Atom) {
        let thunk = self.function.updates.expect("only a thunk ends with an update");
        let values = self.operands(&[atom, Atom::Local(thunk)]);
        self.leave(Destination::Direct(Callee::Routine(Routine::Update)), &values);
    }
}
