//! A thin layer over Cranelift's builder: symbols, signatures, memory, and the conventions for passing values.

use cranelift_codegen::entity::EntityRef;
use cranelift_codegen::ir::types::{F32, F64, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, ExtFuncData, ExternalName, FuncRef, GlobalValueData, InstBuilder, MemFlagsData, SigRef,
    Signature, Type, UserExternalName, UserExternalNameRef, Value,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FuncInstBuilder, FunctionBuilder};
use hfc_runtime::abi::{FLOAT_REGISTERS, Header, OVERFLOW, TAG_MASK, WORD, WORD_REGISTERS};
use hfc_source::OrderedSet;
use smallvec::SmallVec;

use crate::ir::{Callee, Import, Rep, StaticId};

pub type Values = SmallVec<[Value; 8]>;
pub type Types = SmallVec<[Type; 8]>;

pub const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// Something whose address only the linker knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum External {
    Code(Callee),
    Static(StaticId),
    Global(Import),
    /// A header, given as its lower half and its code.
    Header(u32, Callee),
}

pub fn machine_type(rep: Rep) -> Type {
    match rep {
        Rep::Pointer | Rep::Word => I64,
        Rep::Double => F64,
        Rep::Float => F32,
    }
}

/// For each value, whether it travels in a register rather than in the overflow area.
pub fn in_registers(types: &[Type]) -> impl Iterator<Item = bool> {
    let mut left = [WORD_REGISTERS, FLOAT_REGISTERS];
    types.iter().map(move |ty| {
        let left = &mut left[usize::from(ty.is_float())];
        let available = *left > 0;
        *left = left.saturating_sub(1);
        available
    })
}

pub fn signature(convention: CallConv, parameters: &[Type], results: &[Type]) -> Signature {
    let registers = |types: &[Type]| {
        types.iter().zip(in_registers(types)).filter(|&(_, fits)| fits).map(|(&ty, _)| AbiParam::new(ty)).collect()
    };
    Signature { params: registers(parameters), returns: registers(results), call_conv: convention }
}

pub struct Machine<'a> {
    pub builder: FunctionBuilder<'a>,
    /// Cranelift knows each by its index here.
    pub externals: OrderedSet<External>,
    /// The static objects and functions that the code mentions, in the order in which it does so.
    pub references: Vec<External>,
    /// A recent remainder, and a cheaper value that is zero just when it is. Cranelift drops whichever is unused.
    pub zero_test: Option<(Value, Value)>,
    signatures: Vec<SigRef>,
}

impl<'a> Machine<'a> {
    pub fn new(builder: FunctionBuilder<'a>) -> Machine<'a> {
        Machine {
            builder,
            externals: OrderedSet::default(),
            references: Vec::new(),
            zero_test: None,
            signatures: Vec::new(),
        }
    }

    pub fn ins(&mut self) -> FuncInstBuilder<'_, 'a> {
        self.builder.ins()
    }

    pub fn for_zero_test(&self, value: Value) -> Value {
        self.zero_test.filter(|&(rest, _)| rest == value).map_or(value, |(_, cheaper)| cheaper)
    }

    pub fn word(&mut self, value: usize) -> Value {
        self.ins().iconst(I64, value as i64)
    }

    pub fn load(&mut self, ty: Type, address: Value, offset: i32) -> Value {
        self.ins().load(ty, TRUSTED, address, offset)
    }

    pub fn store(&mut self, value: Value, address: Value, offset: usize) {
        self.ins().store(TRUSTED, value, address, offset as i32);
    }

    pub fn load_shared(&mut self, ty: Type, address: usize) -> Value {
        let address = self.word(address);
        self.load(ty, address, 0)
    }

    pub fn store_shared(&mut self, value: Value, address: usize) {
        let address = self.word(address);
        self.store(value, address, 0);
    }

    /// The upper half of the header of an object, whatever the pointer's tag.
    pub fn upper_header(&mut self, pointer: Value) -> Value {
        let address = self.ins().band_imm_s(pointer, !(TAG_MASK as i64));
        self.ins().uload32(TRUSTED, address, 4)
    }

    pub fn constructor_number(&mut self, value: Value) -> Value {
        let (tag, excess) = (self.ins().band_imm_u(value, TAG_MASK as i64), self.upper_header(value));
        let position = self.ins().iadd(tag, excess);
        self.ins().iadd_imm_s(position, -1)
    }

    pub fn heap_pointer(&mut self) -> Value {
        self.ins().get_pinned_reg(I64)
    }

    fn name(&mut self, external: External) -> ExternalName {
        self.references.extend(match external {
            External::Code(Callee::Routine(_)) | External::Header(_, Callee::Routine(_)) => None,
            External::Header(_, code) => Some(External::Code(code)),
            _ => Some(external),
        });
        let (index, new) = self.externals.insert_full(external);
        if new {
            self.builder.func.declare_imported_user_function(UserExternalName::new(0, index as u32));
        }
        ExternalName::User(UserExternalNameRef::new(index))
    }

    pub fn address(&mut self, external: External) -> Value {
        // A header needs all 64 bits, which Cranelift allows only to a symbol that may be far away.
        let (name, colocated) = (self.name(external), !matches!(external, External::Header(..)));
        let symbol = GlobalValueData::Symbol { name, offset: 0.into(), colocated, tls: false };
        let symbol = self.builder.create_global_value(symbol);
        self.ins().symbol_value(I64, symbol)
    }

    pub fn header(&mut self, header: Header, code: Option<Callee>) -> Value {
        match code {
            Some(code) => self.address(External::Header(header.0 as u32, code)),
            None => self.word(header.0),
        }
    }

    pub fn import_signature(&mut self, signature: Signature) -> SigRef {
        let known = &self.builder.func.dfg.signatures;
        self.signatures.iter().copied().find(|&other| known[other] == signature).unwrap_or_else(|| {
            self.signatures.push(self.builder.import_signature(signature));
            self.signatures[self.signatures.len() - 1]
        })
    }

    pub fn import_function(&mut self, callee: Callee, signature: SigRef) -> FuncRef {
        let name = self.name(External::Code(callee));
        self.builder.import_function(ExtFuncData { name, signature, colocated: true, patchable: false })
    }

    pub fn types(&self, values: &[Value]) -> Types {
        values.iter().map(|&value| self.builder.func.dfg.value_type(value)).collect()
    }

    /// Stores the values that get no register, and gives the others.
    pub fn pass(&mut self, values: &[Value]) -> Values {
        let mut registers = Values::new();
        for (index, (&value, fits)) in values.iter().zip(in_registers(&self.types(values))).enumerate() {
            if fits { registers.push(value) } else { self.store_shared(value, OVERFLOW + index * WORD) }
        }
        registers
    }

    /// The inverse of [`Machine::pass`].
    pub fn receive(&mut self, types: &[Type], registers: Values) -> Values {
        let mut registers = registers.into_iter();
        let receive = |(index, (&ty, fits)): (usize, (&Type, bool))| {
            fits.then(|| registers.next()).flatten().unwrap_or_else(|| self.load_shared(ty, OVERFLOW + index * WORD))
        };
        types.iter().zip(in_registers(types)).enumerate().map(receive).collect()
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    pub fn jump(&mut self, block: Block, values: &[Value]) {
        self.ins().jump(block, &block_arguments(values));
    }

    pub fn branch(&mut self, condition: Value, yes: Block, no: Block) {
        self.ins().brif(condition, yes, &[], no, &[]);
    }

    /// Emits code that seldom runs and defines nothing.
    pub fn rarely(&mut self, condition: Value, emit: impl FnOnce(&mut Self)) {
        let (rare, after) = (self.cold_block(), self.builder.create_block());
        self.branch(condition, rare, after);
        self.builder.switch_to_block(rare);
        emit(self);
        self.jump(after, &[]);
        self.builder.switch_to_block(after);
    }
}

pub fn block_arguments(values: &[Value]) -> SmallVec<[BlockArg; 8]> {
    values.iter().copied().map(BlockArg::Value).collect()
}
