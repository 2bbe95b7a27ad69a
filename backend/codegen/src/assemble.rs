//! Packs the machine code and the static objects of a unit into an [`Object`].

use cranelift_codegen::entity::{EntityRef, PrimaryMap};
use hfc_runtime::abi::{self, Reference, WORD};
use hfc_source::{OrderedSet, Symbol};
use rustc_hash::FxHashSet;

use crate::emit::{External, MachineCode};
use crate::ir::{Allocation, Atom, Callee, FunctionId, Routine, Static, StaticId, Unit};
use crate::object::{Form, FunctionSymbol, Object, Relocation, Site, Target};

pub const CODE_ALIGNMENT: usize = 16;
/// A function's arity and the address of its references.
const CODE_PREFIX: usize = 8;
const BREAKPOINT: u8 = 0xCC;

struct Assembler<'a> {
    unit: &'a Unit,
    functions: PrimaryMap<FunctionId, u32>,
    statics: PrimaryMap<StaticId, u32>,
    routines: OrderedSet<Routine>,
    code: Vec<u8>,
    data: Vec<u8>,
    relocations: Vec<Relocation>,
    sites: Vec<Site>,
    /// The end of a list of references, which serves as an empty list too.
    empty_list: Option<u32>,
}

/// There is machine code for each function of the unit.
pub fn assemble(unit: &Unit, machine_code: &[MachineCode]) -> Object {
    let (mut code_size, mut data_size) = (0, 0);
    let place_function = |code: &MachineCode| {
        let start = (code_size + CODE_PREFIX).next_multiple_of(CODE_ALIGNMENT);
        code_size = start + code.bytes.len();
        start as u32
    };
    let place_static = |object: &Static| {
        let (mark, size) = match object {
            Static::Object(allocation) => (WORD, allocation.words() * WORD),
            Static::Bytes(bytes) => (0, (bytes.len() + 1).next_multiple_of(WORD)),
        };
        data_size += mark + size;
        (data_size - size) as u32
    };
    let mut assembler = Assembler {
        unit,
        functions: machine_code.iter().map(place_function).collect(),
        statics: unit.statics.values().map(place_static).collect(),
        routines: OrderedSet::default(),
        code: vec![BREAKPOINT; code_size],
        data: vec![0; data_size],
        relocations: Vec::new(),
        sites: Vec::new(),
        empty_list: None,
    };
    for (id, object) in &unit.statics {
        let offset = assembler.statics[id];
        match object {
            Static::Object(allocation) => assembler.static_object(offset, allocation),
            Static::Bytes(bytes) => write(&mut assembler.data, offset, bytes),
        }
    }
    let functions = unit.functions.keys().zip(machine_code).map(|(id, code)| assembler.function(id, code)).collect();
    let value = assembler.atom(unit.value);
    let Assembler { routines, code, data, relocations, sites, .. } = assembler;
    Object {
        shape: unit.shape,
        value,
        imports: unit.imports.values().map(|&(name, _)| name).collect(),
        routines: routines.iter().map(|routine| Symbol::new(&routine.to_string())).collect(),
        nullaries: unit.nullaries,
        code,
        data,
        functions,
        relocations,
        sites,
    }
}

pub fn write(section: &mut [u8], offset: u32, bytes: &[u8]) {
    section[offset as usize..][..bytes.len()].copy_from_slice(bytes);
}

impl Assembler<'_> {
    fn target(&mut self, external: External) -> Target {
        match external {
            External::Code(callee) | External::Header(_, callee) => match callee {
                Callee::Function(id) => Target::Code(self.functions[id]),
                Callee::Global(import) => Target::Entry(import.index() as u32),
                Callee::Routine(routine) => Target::Routine(self.routines.insert_full(routine).0 as u32),
            },
            External::Static(id) => Target::Data(self.statics[id] + self.unit.statics[id].tag() as u32),
            External::Global(import) => Target::Value(import.index() as u32),
        }
    }

    fn atom(&mut self, atom: Atom) -> Target {
        match atom {
            Atom::Static(id) => self.target(External::Static(id)),
            Atom::Global(import) => self.target(External::Global(import)),
            Atom::Constant(_, address) => Target::Absolute(address as u32),
            Atom::Local(_) => panic!("a static object mentions a local"),
        }
    }

    fn relocate(&mut self, form: Form, offset: u32, target: Target) {
        self.relocations.push(Relocation { form, offset, target });
    }

    fn static_object(&mut self, offset: u32, allocation: &Allocation) {
        write(&mut self.data, offset, &allocation.header().0.to_le_bytes());
        if let Some(code) = allocation.code.entry() {
            let target = self.target(External::Code(code));
            self.relocate(Form::InData, offset + 4, target);
        }
        for (offset, &field) in (offset..).step_by(WORD).skip(1).zip(&allocation.fields) {
            if let Atom::Constant(_, bits) = field {
                write(&mut self.data, offset, &bits.to_le_bytes());
            } else {
                let target = self.atom(field);
                self.relocate(Form::InData, offset, target);
            }
        }
    }

    fn function(&mut self, id: FunctionId, code: &MachineCode) -> FunctionSymbol {
        let (function, start) = (&self.unit.functions[id], self.functions[id]);
        write(&mut self.code, start, &code.bytes);
        for &(offset, external) in &code.relocations {
            let (offset, target) = (start + offset, self.target(external));
            if let External::Header(lower, _) = external {
                write(&mut self.code, offset, &lower.to_le_bytes());
                self.relocate(Form::InCode, offset + 4, target);
            } else {
                self.relocate(Form::Relative, offset, target);
            }
        }
        let suffixes = self.references(&code.references);
        write(&mut self.code, start - CODE_PREFIX as u32, &function.arity.to_le_bytes());
        self.relocate(Form::InCode, start - 4, Target::Data(suffixes[0]));
        for (offset, safepoint) in &code.sites {
            let pointers = match safepoint.pointers[..] {
                [bits] if bits & abi::Site::LONG == 0 => bits,
                ref words => {
                    let place = self.data.len() as u32;
                    self.data.extend([words.len() as u32].iter().chain(words).flat_map(|word| word.to_le_bytes()));
                    place | abi::Site::LONG
                }
            };
            let updates = if function.updates.is_some() { abi::Site::UPDATES } else { 0 };
            let slots = code.slots | updates | if safepoint.finishes { abi::Site::FINISHES } else { 0 };
            self.sites.push(Site {
                return_offset: start + offset,
                references: suffixes[safepoint.references],
                slots,
                pointers,
            });
        }
        FunctionSymbol { name: function.name, offset: start, size: code.bytes.len() as u32 }
    }

    /// Writes a list of the references that can lead to a top-level thunk, each at its last mention. Gives the offset
    /// at which each suffix starts.
    fn references(&mut self, references: &[External]) -> Vec<u32> {
        let matters = |external: External| match external {
            External::Static(id) => match &self.unit.statics[id] {
                Static::Object(object) => {
                    object.code.entry().is_some() || object.fields.iter().any(|it| !matches!(it, Atom::Constant(..)))
                }
                Static::Bytes(_) => false,
            },
            _ => true,
        };
        let mut seen = FxHashSet::default();
        let kept: Vec<bool> =
            references.iter().rev().map(|&external| matters(external) && seen.insert(external)).collect();
        if let Some(empty) = self.empty_list.filter(|_| seen.is_empty()) {
            return vec![empty; references.len() + 1];
        }
        let (mut end, mut suffixes) = (self.data.len() as u32, Vec::new());
        for (&external, kept) in references.iter().zip(kept.into_iter().rev()) {
            suffixes.push(end);
            if kept {
                let target = self.target(external);
                self.relocate(Form::InData, end, target);
                end += size_of::<Reference>() as u32;
            }
        }
        suffixes.push(end);
        self.empty_list = Some(end);
        self.data.resize(end as usize + size_of::<Reference>(), 0);
        suffixes
    }
}
