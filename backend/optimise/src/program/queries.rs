//! What the passes ask about globals. A question may start the optimisation of the definition that it is about.

use hfc_core::DefinitionSort;
use hfc_source::Name;

use super::{Entry, Local, Phase, Program};
use crate::guidance::Guidance;
use crate::occurrence::Term;
use crate::summary::{Form, Knowledge};
use crate::term::is_list;

impl<'p> Program<'p> {
    pub fn sort(&self, name: Name) -> DefinitionSort {
        self.entry(name).sort
    }

    /// The body of an instance, a selector or an overloaded function, for use with known dictionaries.
    pub fn template(&self, name: Name) -> Option<&'p Term> {
        let entry = self.entry(name);
        let Some(local) = entry.local() else {
            return Some(&entry.knowledge(Phase::Early)?.unfolding.as_ref()?.term);
        };
        self.prepare(entry, local);
        Some(local.template.get_or_init(|| Term::analyse(local.body.borrow().clone().expect("it has not been taken"))))
    }

    /// Runs a phase on a definition, if it has not begun. Nothing is known of one that is still in it.
    pub fn demand(&self, name: Name, phase: Phase) -> Option<&'p Knowledge> {
        let entry = self.entry(name);
        if let Some(local) = entry.local().filter(|local| self.may_demand(local)) {
            match phase {
                Phase::Early => self.start(entry, local),
                Phase::Late => self.finish(entry),
            }
            if local.early.get().is_none() && self.active.borrow().last() != Some(&name) {
                local.breaks_loop.set(true);
            }
        }
        entry.knowledge(phase)
    }

    /// A definition that is put off once stays so until the late phase reaches it. Otherwise each of the callers that wait
    /// for it would start on it in turn, with hardly more room.
    fn may_demand(&self, local: &Local) -> bool {
        local.is_deferred.update(|is_deferred| is_deferred || !self.depth.has_room_for_callee());
        local.is_started.get() || !local.is_deferred.get()
    }

    /// As [`Program::demand`] for the early phase, but leaves alone what is likely to be specialised instead.
    fn peek(&self, name: Name) -> &'p Entry {
        let entry = self.entry(name);
        if let Some(local) = entry.local()
            && !local.is_started.get()
            && entry.sort == DefinitionSort::Ordinary
            && self.overloading(name).is_none()
            && self.may_demand(local)
        {
            self.start(entry, local);
        }
        entry
    }

    /// The most that is known of a definition so far.
    pub fn known(&self, name: Name) -> Option<&'p Knowledge> {
        let entry = self.peek(name);
        entry.knowledge(Phase::Late).or(entry.knowledge(Phase::Early))
    }

    pub fn arity(&self, name: Name) -> usize {
        self.known(name).map_or(0, |knowledge| knowledge.arity)
    }

    pub fn guidance(&self, name: Name) -> Option<&'p Guidance> {
        self.peek(name).knowledge(Phase::Early)?.guidance()
    }

    /// Whether the late phase is over for a definition.
    pub fn is_settled(&self, name: Name) -> bool {
        self.entry(name).local().is_none_or(|local| local.late.get().is_some())
    }

    /// Whether a definition is an action other than `main`.
    pub fn may_be_run_again(&self, name: Name) -> bool {
        self.main.get() != Some(&name) && self.is_action(self.entry(name).ty)
    }

    /// Whether this is a list that is kept anyway, or a function of the program's own that is not a simple generator.
    pub fn does_real_work(&self, name: Name) -> bool {
        let entry = self.peek(name);
        is_list(entry.ty) || entry.local().is_some_and(|local| local.lineage.is_none() && local.is_elaborate.get())
    }

    /// Whether a definition is a constructor with known fields.
    pub fn is_data(&self, name: Name) -> bool {
        let is_data = |knowledge: &Knowledge| matches!(&knowledge.unfolding, Some(it) if matches!(it.form, Form::Data));
        self.sort(name) == DefinitionSort::Instance || self.known(name).is_some_and(is_data)
    }
}
