//! One global, and how far it has been optimised.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use hfc_core::{DefinitionSort, Expr, Inline, Type};
use hfc_source::{Name, Span};

use super::Phase;
use super::copies::Lineage;
use crate::occurrence::Term;
use crate::specialise::Overloading;
use crate::summary::{Knowledge, Summary};

pub(super) struct Entry {
    pub name: Name,
    pub ty: Type,
    pub sort: DefinitionSort,
    pub overloading: OnceCell<Option<Overloading>>,
    pub home: Home,
}

pub(super) enum Home {
    Library(Option<Arc<Summary>>),
    Here(Box<Local>),
}

#[derive(Default)]
pub(super) struct Local {
    pub inline: Inline,
    pub span: Span,
    /// As far as it has been optimised. A pass takes it out while it works.
    pub body: RefCell<Option<Expr>>,
    pub is_prepared: Cell<bool>,
    /// The body before any simplification, if it has been needed as a template.
    pub template: OnceCell<Term>,
    pub lineage: Option<Lineage>,
    /// How many times over it is a part of another definition.
    pub nesting: usize,
    /// Whether it was first needed when there was no room for it on the stack.
    pub is_deferred: Cell<bool>,
    pub is_started: Cell<bool>,
    /// Whether another definition needed it before it was finished, so that it lies on a cycle of inlinings.
    pub breaks_loop: Cell<bool>,
    pub early: OnceCell<Knowledge>,
    /// Whether it is large, or calls another of these definitions.
    pub is_elaborate: Cell<bool>,
    pub is_eager_entry: bool,
    pub is_scheduled: Cell<bool>,
    /// What the other members of its component may assume while the late phase runs.
    pub provisional: OnceCell<Knowledge>,
    pub late: OnceCell<Knowledge>,
}

impl Local {
    /// The start of a definition that is made from this one.
    pub fn offspring(&self) -> Local {
        Local {
            inline: self.inline,
            span: self.span,
            lineage: self.lineage,
            is_eager_entry: self.is_eager_entry,
            ..Local::default()
        }
    }
}

impl Entry {
    /// There is one for a definition of this unit that has been through both phases.
    pub fn into_summary(self) -> Option<Summary> {
        let Home::Here(local) = self.home else { return None };
        Some(Summary { sort: self.sort, early: local.early.into_inner()?, late: local.late.into_inner()? })
    }

    pub fn local(&self) -> Option<&Local> {
        if let Home::Here(local) = &self.home { Some(local) } else { None }
    }

    pub fn knowledge(&self, phase: Phase) -> Option<&Knowledge> {
        match (&self.home, phase) {
            (Home::Library(summary), Phase::Early) => summary.as_ref().map(|summary| &summary.early),
            (Home::Library(summary), Phase::Late) => summary.as_ref().map(|summary| &summary.late),
            (Home::Here(local), Phase::Early) => local.early.get(),
            (Home::Here(local), Phase::Late) => local.late.get().or(local.provisional.get()),
        }
    }
}
