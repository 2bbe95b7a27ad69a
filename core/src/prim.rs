//! The primitive operations.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Prim {
    IntAdd,
}

impl Prim {
    pub fn from_name(name: &str) -> Option<Prim> {
        (name == "intAdd").then_some(Prim::IntAdd)
    }

    /// The number of value arguments.
    pub fn arity(self) -> usize {
        2
    }
}
