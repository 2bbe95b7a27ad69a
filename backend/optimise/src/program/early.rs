//! The early phase: specialisation, the inlining of small functions, and fusion.

use hfc_core::{DefinitionSort, Expr, Inline};

use super::describe::{mentions, unfolding};
use super::{Entry, Local, Phase, Program};
use crate::Roots;
use crate::occurrence::Term;
use crate::simplify::{Fuel, simplify};
use crate::specialise::specialise_locals;
use crate::static_arguments::make_loop;
use crate::summary::{Form, Knowledge};
use crate::term::{count_nodes, count_nodes_up_to};

const PASSES: usize = 4;
/// In nodes.
const SIMPLE_GENERATOR: usize = 80;

impl<'p> Program<'p> {
    pub(super) fn start(&self, entry: &'p Entry, local: &Local) {
        if local.is_started.replace(true) {
            return;
        }
        let mut body = self.take_source(entry, local);
        let fuel = &mut Fuel::new(Phase::Early, count_nodes(&body));
        self.active.borrow_mut().push(entry.name);
        let mut unsettled = self.simplify(entry, &mut body, Phase::Early, 1, fuel);
        if specialise_locals(&mut body, self, fuel) {
            self.observe("specialise", entry, &body);
            unsettled = true;
        }
        if unsettled {
            self.simplify(entry, &mut body, Phase::Early, PASSES - 1, fuel);
        }
        let mut body = self.hoist(entry, body);
        if !local.breaks_loop.get()
            && local.inline != Inline::Never
            && mentions(&body, entry)
            && make_loop(entry.name, entry.ty, &mut body, self)
        {
            self.observe("static-arguments", entry, &body);
        }
        local.is_elaborate.set(count_nodes_up_to(&body, SIMPLE_GENERATOR).is_none());
        self.each_local_global(&body, |other| local.is_elaborate.update(|it| it || other.name != entry.name));
        let knowledge = self.early_knowledge(entry, local, &body);
        self.active.borrow_mut().pop();
        local.body.replace(Some(body));
        local.early.get_or_init(|| knowledge);
    }

    fn early_knowledge(&self, entry: &Entry, local: &Local, body: &Expr) -> Knowledge {
        let mut knowledge = self.describe(entry, body, local.inline, local.breaks_loop.get());
        // Users of the module have no source to copy.
        let template = match entry.sort {
            _ if self.options.roots != Roots::All => None,
            DefinitionSort::Instance | DefinitionSort::Selector => local.template.get().map(|term| &term.expr),
            DefinitionSort::Ordinary if knowledge.unfolding.is_some() || knowledge.diverges => None,
            DefinitionSort::Ordinary => self.overloading(entry.name).map(|_| body),
        };
        if let Some(template) = template {
            knowledge.unfolding = Some(unfolding(Form::Template, template));
        }
        knowledge
    }

    /// Simplifies until nothing changes, or `passes` times. Says whether another pass may find more to do.
    pub(super) fn simplify(
        &self,
        entry: &Entry,
        body: &mut Expr,
        phase: Phase,
        passes: usize,
        fuel: &mut Fuel,
    ) -> bool {
        self.active.borrow_mut().push(entry.name);
        let (mut term, mut unsettled) = (Term::analyse(body.take()), true);
        for _ in 0..passes {
            let (expr, progressed) = simplify(&term, self, phase, fuel);
            self.observe(if phase == Phase::Early { "early" } else { "late" }, entry, &expr);
            term = Term::analyse(expr);
            unsettled = progressed || term.has_new_joins;
            if !unsettled {
                break;
            }
        }
        self.active.borrow_mut().pop();
        *body = term.expr;
        unsettled
    }
}
