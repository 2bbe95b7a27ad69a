//! What callers know about a definition.

use hfc_core::DefinitionSort;
use hfc_core::store::Lazy;
use hfc_source::Name;
use serde::{Deserialize, Serialize};

use crate::guidance::Guidance;
use crate::occurrence::Term;
use crate::strictness::Signature;

/// All that the optimiser needs of a library definition when it optimises a user of it.
#[derive(Serialize, Deserialize)]
pub struct Summary {
    pub(crate) sort: DefinitionSort,
    pub(crate) early: Knowledge,
    pub(crate) late: Knowledge,
}

/// What is known of a definition after one of the two phases.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Knowledge {
    /// Applying it to fewer values than this does no work.
    pub arity: usize,
    /// Whether it never returns once it has that many.
    pub diverges: bool,
    pub unfolding: Option<Unfolding>,
    /// Only the late phase finds this.
    pub signature: Option<Signature>,
    pub eager_entry: Option<EagerEntry>,
}

/// A copy of a function for calls in which certain arguments are already values.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct EagerEntry {
    pub name: Name,
    pub values: Vec<bool>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Unfolding {
    pub form: Form,
    pub term: Lazy<Term>,
}

/// The form of an unfolding says where it is worth using.
#[derive(Serialize, Deserialize)]
pub(crate) enum Form {
    /// An atom: everywhere.
    Alias,
    /// A constructor or an instance, applied to atoms: where it is taken apart.
    Data,
    /// A function applied to too few atoms: where it is given more.
    Partial,
    Function(Guidance),
    /// Nowhere. It is kept to be specialised, or to select methods from.
    Template,
}

impl Knowledge {
    pub fn guidance(&self) -> Option<&Guidance> {
        if let Form::Function(guidance) = &self.unfolding.as_ref()?.form { Some(guidance) } else { None }
    }
}
