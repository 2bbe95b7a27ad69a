//! The early phase: specialisation, the inlining of small functions, and fusion.

use hfc_core::{DefinitionSort, Expr, Inline};

use super::describe::{mentions, unfolding};
use super::{Entry, Local, Phase, Program};
use crate::occurrence::Term;
use crate::quick::select_methods;
use crate::simplify::{Fuel, simplify};
use crate::specialise::specialise_locals;
use crate::static_arguments::make_loop;
use crate::summary::{Form, Knowledge};
use crate::term::{Recursion, count_nodes, count_nodes_up_to};
use crate::{Roots, Stage};

const PASSES: usize = 4;
/// In nodes.
const SIMPLE_GENERATOR: usize = 80;
/// A definition of more nodes than this is compiled as at `-O0`. The simplifier may recurse once for each.
pub(super) const VAST: usize = 120_000;
/// Starting on a definition takes as much stack as this many nodes do.
const OVERHEAD: usize = 100;

impl<'p> Program<'p> {
    pub(super) fn start(&self, entry: &'p Entry, local: &Local) {
        if local.is_started.replace(true) {
            return;
        }
        let body = self.take_source(entry, local);
        let nodes = count_nodes(&body);
        if nodes > VAST {
            return self.leave_unoptimised(entry, local, body);
        }
        self.active.borrow_mut().push(entry.name);
        let mut fuel = Fuel::new(Phase::Early, nodes);
        let body = self.depth.inside(nodes + OVERHEAD, || self.early_passes(entry, local, body, &mut fuel));
        local.is_elaborate.set(count_nodes_up_to(&body, SIMPLE_GENERATOR).is_none());
        self.each_local_global(&body, |other| local.is_elaborate.update(|it| it || other.name != entry.name));
        let knowledge = self.early_knowledge(entry, local, &body);
        self.active.borrow_mut().pop();
        self.allowance.settle(local, nodes, &fuel);
        local.body.replace(Some(body));
        local.early.get_or_init(|| knowledge);
    }

    /// Ends both phases at once.
    fn leave_unoptimised(&self, entry: &Entry, local: &Local, body: Expr) {
        let body = select_methods(body, self);
        let unfolding = self.exported_template(entry, local, &body).map(|it| unfolding(Form::Template, it));
        local.early.get_or_init(|| Knowledge { unfolding, ..Knowledge::default() });
        local.late.get_or_init(Knowledge::default);
        local.body.replace(Some(body));
    }

    fn early_passes(&self, entry: &Entry, local: &Local, mut body: Expr, fuel: &mut Fuel) -> Expr {
        let mut unsettled = self.simplify(entry, &mut body, Phase::Early, 1, fuel);
        if specialise_locals(&mut body, self, fuel) {
            self.observe(Stage::Specialise, entry, &body);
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
            self.observe(Stage::StaticArguments, entry, &body);
        }
        body
    }

    fn early_knowledge(&self, entry: &Entry, local: &Local, body: &Expr) -> Knowledge {
        let mut knowledge = self.describe(entry, body, local.inline, Recursion::of(local.breaks_loop.get()));
        if (entry.sort != DefinitionSort::Ordinary || knowledge.unfolding.is_none() && !knowledge.diverges)
            && let Some(template) = self.exported_template(entry, local, body)
        {
            knowledge.unfolding = Some(unfolding(Form::Template, template));
        }
        knowledge
    }

    /// What the users of a library module, who have no source, copy or select methods from.
    fn exported_template<'e>(&self, entry: &Entry, local: &'e Local, body: &'e Expr) -> Option<&'e Expr> {
        match entry.sort {
            _ if self.options.roots != Roots::All => None,
            DefinitionSort::Instance | DefinitionSort::Selector => local.template.get().map(|term| &term.expr),
            DefinitionSort::Ordinary => self.overloading(entry.name).map(|_| body),
        }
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
            self.observe(if phase == Phase::Early { Stage::Early } else { Stage::Late }, entry, &expr);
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
