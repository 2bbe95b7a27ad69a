//! The compiled form of one definition.

use hfc_source::{Name, Symbol};
use serde::{Deserialize, Serialize};

/// Machine code and data that can be placed anywhere in an executable.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Object {
    pub(crate) shape: Shape,
    /// The definition's value, as a tagged pointer. A function is entered at the start of [`Object::functions`].
    pub(crate) value: Target,
    pub(crate) imports: Vec<Name>,
    pub(crate) routines: Vec<Symbol>,
    /// How many of the shared constructors without fields must exist.
    pub(crate) nullaries: u32,
    pub(crate) code: Vec<u8>,
    pub(crate) data: Vec<u8>,
    pub(crate) functions: Vec<FunctionSymbol>,
    pub(crate) relocations: Vec<Relocation>,
    /// In order of address.
    pub(crate) sites: Vec<Site>,
}

/// What the users of a definition may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Shape {
    /// It can be called directly with so many arguments.
    Function(u32),
    Evaluated,
    /// Its address has no tag.
    Thunk,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FunctionSymbol {
    /// The local variable that it came from.
    pub name: Option<Symbol>,
    pub offset: u32,
    pub size: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Target {
    Absolute(u32),
    /// An offset in the object's own code.
    Code(u32),
    Data(u32),
    /// The value of an import.
    Value(u32),
    /// The direct entry of an import.
    Entry(u32),
    Routine(u32),
}

/// Every address fits in 32 bits, and so does every relocation.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Relocation {
    pub form: Form,
    pub offset: u32,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Form {
    /// In the code, relative to the end of the field.
    Relative,
    InCode,
    InData,
}

/// A [`hfc_runtime::abi::Site`], with offsets in the object for addresses.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Site {
    pub return_offset: u32,
    pub references: u32,
    pub slots: u32,
    pub pointers: u32,
}
