//! The form between Core and Cranelift: untyped first-order functions, each a graph of blocks in which allocation,
//! evaluation and calls are explicit. It says nothing yet of frames or heap checks.

use std::fmt;

use cranelift_codegen::entity::{PrimaryMap, entity_impl};
use hfc_core::Prim;
use hfc_runtime::abi::{self, Header, Kind};
use hfc_source::{Name, Symbol};
use smallvec::SmallVec;

use crate::Goal;
use crate::object::Shape;

macro_rules! identifiers {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);
        entity_impl!($name);
    )*};
}

identifiers! {
    /// A variable. A closure uses the same one as the function that it captures it from.
    Local,
    Label,
    FunctionId,
    StaticId,
    Import,
}

/// How a value is held. State tokens and coercions have no representation, and unboxed tuples have several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rep {
    Pointer,
    Word,
    Double,
    Float,
}

impl Rep {
    pub fn is_floating(self) -> bool {
        matches!(self, Rep::Double | Rep::Float)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Local(Local),
    /// These bits. A pointer is a shared constructor or [`Atom::VOID`].
    Constant(Rep, u64),
    Static(StaticId),
    Global(Import),
}

impl Atom {
    /// Holds the place of an argument that has no representation.
    pub const VOID: Atom = Atom::Constant(Rep::Pointer, 0);

    pub fn as_local(self) -> Option<Local> {
        if let Atom::Local(local) = self { Some(local) } else { None }
    }
}

pub type Atoms = SmallVec<[Atom; 3]>;
pub type Locals = SmallVec<[Local; 4]>;

/// All that one definition needs.
pub struct Unit {
    pub name: Name,
    pub shape: Shape,
    pub value: Atom,
    pub locals: PrimaryMap<Local, LocalInfo>,
    /// If the definition is a function, that is the first.
    pub functions: PrimaryMap<FunctionId, Function>,
    pub statics: PrimaryMap<StaticId, Static>,
    pub imports: PrimaryMap<Import, (Name, Shape)>,
    pub nullaries: u32,
    pub goal: Goal,
}

impl Unit {
    pub fn rep(&self, atom: Atom) -> Rep {
        match atom {
            Atom::Local(local) => self.locals[local].rep,
            Atom::Constant(rep, _) => rep,
            Atom::Static(id) if matches!(self.statics[id], Static::Bytes(_)) => Rep::Word,
            Atom::Static(_) | Atom::Global(_) => Rep::Pointer,
        }
    }

    /// Whether a lifted value is sure to be a tagged pointer.
    pub fn is_evaluated(&self, atom: Atom) -> bool {
        match atom {
            Atom::Local(local) => self.locals[local].evaluated,
            Atom::Constant(..) => true,
            Atom::Static(id) => self.statics[id].tag() != 0,
            Atom::Global(import) => self.imports[import].1 != Shape::Thunk,
        }
    }
}

#[derive(Clone, Copy)]
pub struct LocalInfo {
    pub rep: Rep,
    pub evaluated: bool,
}

pub enum Static {
    /// None of its fields is a local.
    Object(Allocation),
    Bytes(std::sync::Arc<[u8]>),
}

impl Static {
    pub fn tag(&self) -> usize {
        if let Static::Object(allocation) = self { allocation.code.tag() } else { 0 }
    }
}

/// What an object is, apart from its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Code {
    Constructor(u32),
    /// With its arity, which is 0 for a thunk.
    Function(FunctionId, u32),
    /// A thunk that selects this field of its one field.
    Select(u32),
    /// A thunk that applies its first field to so many more.
    Suspended(u32),
    /// A function of this arity, and fewer arguments than that.
    Partial {
        held: u32,
        arity: u32,
    },
}

impl Code {
    pub fn tag(self) -> usize {
        match self {
            Code::Constructor(number) => abi::constructor_tag(number as usize),
            Code::Function(_, arity) => abi::function_tag(arity as usize),
            Code::Select(_) | Code::Suspended(_) => 0,
            Code::Partial { held, arity } => (arity - held) as usize,
        }
    }

    /// The code that the header points to.
    pub fn entry(self) -> Option<Callee> {
        let routine = |routine| Some(Callee::Routine(routine));
        match self {
            Code::Constructor(_) => None,
            Code::Function(id, _) => Some(Callee::Function(id)),
            Code::Select(field) => routine(Routine::Select(field)),
            Code::Suspended(count) => routine(Routine::Suspended(count)),
            Code::Partial { held, arity } => routine(Routine::Partial { held, arity }),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Allocation {
    pub code: Code,
    /// Pointers first.
    pub fields: Atoms,
    pub pointers: usize,
}

impl Allocation {
    /// The size, header included. A thunk has room for its value.
    pub fn words(&self) -> usize {
        1 + self.fields.len().max(usize::from(self.code.tag() == 0))
    }

    /// The header, but for the address of any code.
    pub fn header(&self) -> Header {
        let header = |kind| Header::new(kind, self.words() - 1, self.pointers);
        match self.code {
            Code::Constructor(number) => header(Kind::Constructor).with_upper(abi::constructor_excess(number as usize)),
            Code::Select(_) => header(Kind::Selector),
            _ => header(Kind::Closure),
        }
    }
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Symbol>,
    /// The number of arguments; 0 for a thunk.
    pub arity: u32,
    /// The arguments, and then the closure if there is one.
    pub parameters: Locals,
    /// The fields of the closure.
    pub captured: Vec<Local>,
    /// For a thunk, its closure.
    pub updates: Option<Local>,
    pub blocks: PrimaryMap<Label, Block>,
    /// The blocks that can be reached, in reverse postorder.
    pub order: Vec<Label>,
}

#[derive(Default)]
pub struct Block {
    pub parameters: Locals,
    pub steps: Vec<Step>,
    pub end: End,
    /// The locals that are needed from its start, parameters included, in order.
    pub live: Vec<Local>,
    /// Its place in the order.
    pub position: usize,
    pub predecessors: u32,
    /// Whether a later block jumps back to it.
    pub heads_loop: bool,
    /// The first block in the order that can run after this one starts.
    pub earliest: Option<Label>,
}

pub struct Step {
    pub operation: Operation,
    pub results: Locals,
    /// The operands and results that are not needed afterwards.
    pub dying: Locals,
}

pub enum Operation {
    /// One object for each result. They may point to earlier ones, and if recursive, to any.
    Allocate {
        objects: Vec<Allocation>,
        recursive: bool,
    },
    Evaluate(Atom),
    /// The word at so many bytes from a tagged pointer.
    Load(Atom, i32),
    Call(Call),
    /// A primitive that runs no Haskell code.
    Prim(Prim, Atoms),
}

pub struct Call {
    /// Without one, the last argument is the function, which may be a thunk or have any arity.
    pub callee: Option<Callee>,
    pub arguments: Atoms,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(FunctionId),
    Global(Import),
    Routine(Routine),
}

/// Code in the runtime. `stubs.s` describes all but the primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    Prim(Prim),
    Abort,
    Evaluate,
    Update,
    HeapFull,
    HeapFullReturning,
    /// To so many pointers.
    Apply(u32),
    ApplyAny,
    Select(u32),
    Suspended(u32),
    Partial {
        held: u32,
        arity: u32,
    },
}

/// The symbol, without its `hfc_`.
impl fmt::Display for Routine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Routine::Prim(prim) => f.write_str(prim.name()),
            Routine::Abort => f.write_str("abort"),
            Routine::Evaluate => f.write_str("evaluate"),
            Routine::Update => f.write_str("update"),
            Routine::HeapFull => f.write_str("heap_full"),
            Routine::HeapFullReturning => f.write_str("heap_full_returning"),
            Routine::Apply(count) => write!(f, "apply_{count}"),
            Routine::ApplyAny => f.write_str("apply_any"),
            Routine::Select(field) => write!(f, "select_{field}"),
            Routine::Suspended(count) => write!(f, "suspended_{count}"),
            Routine::Partial { held, arity } => write!(f, "partial_{held}_{arity}"),
        }
    }
}

#[derive(Default)]
pub enum End {
    Return(Atoms),
    /// Evaluates and returns.
    Enter(Atom),
    /// Overwrites the function's thunk with a value, and returns that.
    Update(Atom),
    TailCall(Call),
    Jump(Label, Atoms),
    /// Each target has no parameters and no other predecessor.
    Switch {
        value: Atom,
        /// If the value is a constructor, how many its type has.
        constructors: Option<u32>,
        arms: Vec<(u64, Label)>,
        default: Label,
    },
    #[default]
    Unreachable,
}

impl Step {
    /// About how much code it needs.
    pub fn size(&self) -> usize {
        self.results.len().max(1)
    }
}

impl Operation {
    pub fn each_operand(&self, visit: impl FnMut(Atom)) {
        match self {
            Operation::Allocate { objects, .. } => objects.iter().flat_map(|it| &it.fields).copied().for_each(visit),
            Operation::Evaluate(atom) | Operation::Load(atom, _) => [*atom].into_iter().for_each(visit),
            Operation::Call(Call { arguments, .. }) | Operation::Prim(_, arguments) => {
                arguments.iter().copied().for_each(visit);
            }
        }
    }
}

impl End {
    pub fn operands(&self) -> &[Atom] {
        match self {
            End::Return(atoms) | End::Jump(_, atoms) | End::TailCall(Call { arguments: atoms, .. }) => atoms,
            End::Enter(value) | End::Update(value) | End::Switch { value, .. } => std::slice::from_ref(value),
            End::Unreachable => &[],
        }
    }

    pub fn successors(&self) -> impl Iterator<Item = Label> {
        let (arms, last) = match self {
            End::Jump(label, _) => (&[][..], Some(*label)),
            End::Switch { arms, default, .. } => (&arms[..], Some(*default)),
            _ => (&[][..], None),
        };
        arms.iter().map(|&(_, label)| label).chain(last)
    }
}
