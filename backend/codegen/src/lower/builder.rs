//! Builds the functions and static objects of one unit. It knows nothing of Core's terms.

use cranelift_codegen::entity::{EntityRef, PrimaryMap};
use hfc_core::{Effect, Prim};
use hfc_runtime::abi::{self, NULLARY, WORD};
use hfc_source::{Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::Reps;
use crate::Goal;
use crate::flow::{self, LiveSet};
use crate::ir::{
    Allocation, Atom, Atoms, Block, Call, Callee, Code, End, Function, FunctionId, Import, Label, Local, LocalInfo,
    Locals, Operation, Rep, Routine, Static, StaticId, Step, Unit,
};
use crate::object::Shape;

/// The heap is checked only between steps, so a long list is not made in one.
const MOST_PENDING: usize = 128;

/// A function whose body is being built.
struct Open {
    id: FunctionId,
    function: Function,
    current: Label,
    /// Objects to allocate together, before the next step that is not pure arithmetic.
    pending: Vec<(Local, Allocation)>,
    /// Whether they may point to later ones.
    recursive: bool,
    /// The thunks that it makes.
    thunks: FxHashSet<Local>,
    nesting: Nesting,
}

/// What lies between the start of a function and the term that is being lowered.
#[derive(Clone, Copy, Default)]
pub struct Nesting {
    pub cases: usize,
    /// How many objects wait for this one as a field.
    pub objects: usize,
    /// Whether a join point is in scope.
    pub labels: bool,
}

pub struct Builder {
    pub unit: Unit,
    /// Innermost last. Outside any function, everything is static.
    open: Vec<Open>,
    imports: FxHashMap<Name, Import>,
    /// Equal values share one static object.
    shared: FxHashMap<Allocation, StaticId>,
    live: LiveSet,
}

impl Builder {
    pub fn new(name: Name, shape: Shape, goal: Goal) -> Builder {
        let unit = Unit {
            name,
            shape,
            value: Atom::VOID,
            locals: PrimaryMap::new(),
            functions: PrimaryMap::new(),
            statics: PrimaryMap::new(),
            imports: PrimaryMap::new(),
            nullaries: 0,
            goal,
        };
        Builder {
            unit,
            open: Vec::new(),
            imports: FxHashMap::default(),
            shared: FxHashMap::default(),
            live: LiveSet::default(),
        }
    }

    pub fn is_top_level(&self) -> bool {
        self.open.is_empty()
    }

    fn open(&mut self) -> &mut Open {
        self.open.last_mut().expect("only values are built outside functions")
    }

    pub fn local(&mut self, rep: Rep) -> Local {
        self.unit.locals.push(LocalInfo { rep, evaluated: false })
    }

    pub fn locals(&mut self, reps: &[Rep]) -> Locals {
        reps.iter().map(|&rep| self.local(rep)).collect()
    }

    pub fn import(&mut self, name: Name, shape: Shape) -> Import {
        *self.imports.entry(name).or_insert_with(|| self.unit.imports.push((name, shape)))
    }

    pub fn declare_function(&mut self) -> FunctionId {
        self.unit.functions.push(Function::default())
    }

    pub fn start_function(&mut self, id: FunctionId, name: Option<Symbol>, arity: u32, parameters: Locals) {
        let mut function = Function { name, arity, parameters, ..Function::default() };
        function.updates = function.parameters.last().copied().filter(|_| arity == 0);
        let current = function.blocks.push(Block::default());
        self.open.push(Open {
            id,
            function,
            current,
            pending: Vec::new(),
            recursive: false,
            thunks: FxHashSet::default(),
            nesting: Nesting::default(),
        });
    }

    /// Ends the innermost function, and gives its closure's layout.
    pub fn finish_function(&mut self) -> Allocation {
        let Open { id, mut function, .. } = self.open.pop().expect("a function was started");
        flow::analyse(&mut function, &mut self.unit, &mut self.live);
        let live = function.blocks[Label::new(0)].live.iter().copied();
        function.captured = live.filter(|local| !function.parameters.contains(local)).collect();
        let is_pointer = |&local: &Local| self.unit.locals[local].rep == Rep::Pointer;
        function.captured.sort_by_key(|local| !is_pointer(local));
        let allocation = Allocation {
            code: Code::Function(id, function.arity),
            fields: function.captured.iter().copied().map(Atom::Local).collect(),
            pointers: function.captured.partition_point(is_pointer),
        };
        self.unit.functions[id] = function;
        allocation
    }

    /// Ends the innermost function as a part of the enclosing one, which passes it its free variables.
    pub fn finish_part(&mut self) -> Call {
        let id = self.open().id;
        let arguments = self.finish_function().fields;
        let function = &mut self.unit.functions[id];
        function.parameters = std::mem::take(&mut function.captured).into();
        Call { callee: Some(Callee::Function(id)), arguments }
    }

    pub fn nesting(&mut self) -> &mut Nesting {
        &mut self.open().nesting
    }

    pub fn current_function(&self) -> Option<FunctionId> {
        self.open.last().map(|open| open.id)
    }

    pub fn block(&mut self, parameters: Locals) -> Label {
        self.open().function.blocks.push(Block { parameters, ..Block::default() })
    }

    pub fn block_reps(&mut self, label: Label) -> Reps {
        let parameters = self.open().function.blocks[label].parameters.clone();
        parameters.into_iter().map(|parameter| self.unit.locals[parameter].rep).collect()
    }

    pub fn switch_to(&mut self, label: Label) {
        self.open().current = label;
    }

    pub fn end(&mut self, end: End) {
        self.flush();
        let open = self.open();
        open.function.blocks[open.current].end = end;
    }

    /// Ends the block with no way on, and goes on in one that is never reached.
    pub fn diverge(&mut self) {
        self.end(End::Unreachable);
        let label = self.block(Locals::new());
        self.switch_to(label);
    }

    /// Starts a group of objects that point to each other, which the next flush ends.
    pub fn start_group(&mut self) {
        self.flush();
        self.open().recursive = true;
    }

    /// Whether the current function made this thunk, so that the pointer is unlikely to have a tag.
    pub fn is_own_thunk(&self, atom: Atom) -> bool {
        self.open.last().zip(atom.as_local()).is_some_and(|(open, local)| open.thunks.contains(&local))
    }

    pub fn is_in_group(&self) -> bool {
        self.open.last().is_some_and(|open| open.recursive)
    }

    /// Allocates the pending objects.
    pub fn flush(&mut self) {
        let recursive = std::mem::take(&mut self.open().recursive);
        let (results, objects): (Locals, Vec<Allocation>) = self.open().pending.drain(..).unzip();
        if !objects.is_empty() {
            self.push(Operation::Allocate { objects, recursive }, results);
        }
    }

    fn push(&mut self, operation: Operation, results: Locals) {
        let open = self.open();
        open.function.blocks[open.current].steps.push(Step { operation, results, dying: Locals::new() });
    }

    pub fn step(&mut self, operation: Operation, reps: &[Rep]) -> Atoms {
        // Cheap primitives take no lifted values, and whoever loads from a new object flushes first.
        let is_cheap = matches!(operation, Operation::Prim(prim, _) if prim.effect() == Effect::Cheap);
        if !is_cheap && !matches!(operation, Operation::Load(..)) {
            self.flush();
        }
        let results = self.locals(reps);
        let atoms = results.iter().copied().map(Atom::Local).collect();
        self.push(operation, results);
        atoms
    }

    pub fn convert(&mut self, prim: Prim, atom: Atom, rep: Rep) -> Atom {
        self.step(Operation::Prim(prim, Atoms::from_slice(&[atom])), &[rep])[0]
    }

    pub fn call_routine(&mut self, routine: Routine, arguments: Atoms, reps: &[Rep]) -> Atoms {
        self.step(Operation::Call(Call { callee: Some(Callee::Routine(routine)), arguments }), reps)
    }

    pub fn evaluate(&mut self, atom: Atom) -> Atom {
        if self.unit.is_evaluated(atom) {
            return atom;
        }
        let value = self.step(Operation::Evaluate(atom), &[Rep::Pointer])[0];
        self.note_evaluated(value);
        value
    }

    pub fn note_evaluated(&mut self, atom: Atom) {
        if let Atom::Local(local) = atom {
            self.unit.locals[local].evaluated = true;
        }
    }

    pub fn add_static(&mut self, object: Static) -> Atom {
        Atom::Static(self.unit.statics.push(object))
    }

    /// Makes an object, in the heap only if it must be. A thunk inside a function is never static: its value would
    /// be kept for as long as the function might run again.
    pub fn allocate(&mut self, allocation: Allocation) -> Atom {
        let tag = allocation.code.tag();
        match allocation.code {
            Code::Constructor(number) if allocation.fields.is_empty() => {
                let excess = abi::constructor_excess(number as usize);
                self.unit.nullaries = self.unit.nullaries.max(excess as u32 + 1);
                Atom::Constant(Rep::Pointer, (NULLARY + excess * WORD + tag) as u64)
            }
            Code::Constructor(_)
                if let [Atom::Constant(Rep::Word, value)] = *allocation.fields
                    && allocation.header() == abi::Header::SMALL_VALUE
                    && value < abi::SMALL_VALUE_COUNT as u64 =>
            {
                Atom::Constant(Rep::Pointer, (abi::SMALL_VALUES + tag) as u64 + value * 2 * WORD as u64)
            }
            _ if tag != 0 && allocation.fields.iter().all(|field| field.as_local().is_none()) => {
                let statics = &mut self.unit.statics;
                let entry = self.shared.entry(allocation);
                Atom::Static(*entry.or_insert_with_key(|allocation| statics.push(Static::Object(allocation.clone()))))
            }
            _ if self.is_top_level() => self.add_static(Static::Object(allocation)),
            _ => {
                let local = self.local(Rep::Pointer);
                self.allocate_as(local, allocation);
                Atom::Local(local)
            }
        }
    }

    /// Makes a heap object for a local that other objects may already mention.
    pub fn allocate_as(&mut self, local: Local, allocation: Allocation) {
        self.unit.locals[local].evaluated = allocation.code.tag() != 0;
        self.open().thunks.extend((allocation.code.tag() == 0).then_some(local));
        self.open().pending.push((local, allocation));
        if self.open().pending.len() >= MOST_PENDING && !self.is_in_group() {
            self.flush();
        }
    }
}
