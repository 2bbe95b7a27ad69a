//! Collects the wanteds of a module into a tree of implications.

use std::mem::{replace, take};

use hfc_core::{TyBinder, Type, Var};
use hfc_source::{Span, Symbol};

use crate::constraint::{Constraints, Implication, Site};
use crate::context::Context;
use crate::evidence::{ScopeId, given_variable};
use crate::variables::Level;

/// An implication whose wanteds are still being collected.
struct Frame {
    implication: Implication,
    outer_wanted: Constraints,
    outer_touchable: Level,
}

#[derive(Default)]
pub(super) struct Collector {
    /// Those of the innermost implication, or of the binding that is being inferred.
    pub wanted: Constraints,
    /// The level of the innermost given that might be an equality.
    touchable: Level,
    frames: Vec<Frame>,
}

impl Collector {
    pub fn touchable(&self) -> Level {
        self.touchable
    }

    /// How many implications are open.
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    pub fn opened_since(&self, depth: usize) -> impl Iterator<Item = &Implication> + Clone {
        self.frames[depth..].iter().map(|frame| &frame.implication)
    }

    pub fn open(&mut self, cx: &mut Context<'_>, site: Site, span: Span) -> ScopeId {
        let scope = cx.evidence.scope();
        let implication = Implication::new(cx.variables.descend(), scope, site, span);
        self.frames.push(Frame { implication, outer_wanted: take(&mut self.wanted), outer_touchable: self.touchable });
        scope
    }

    /// Closes implications until `depth` are open.
    pub fn close(&mut self, cx: &mut Context<'_>, depth: usize) {
        for Frame { mut implication, outer_wanted, outer_touchable } in self.frames.drain(depth..).rev() {
            let may_contradict = replace(&mut self.touchable, outer_touchable) == implication.level;
            implication.wanted = replace(&mut self.wanted, outer_wanted);
            cx.variables.ascend();
            if may_contradict || cx.options.trace || !implication.wanted.is_empty() {
                self.wanted.implications.push(implication);
            }
        }
    }

    /// Goes a level deeper, to infer a type. Returns the wanteds so far, for [`Self::end_inference`].
    pub fn begin_inference(&mut self, cx: &mut Context<'_>) -> Constraints {
        cx.variables.descend();
        take(&mut self.wanted)
    }

    /// Returns what the inference wanted.
    pub fn end_inference(&mut self, cx: &mut Context<'_>, outer: Constraints) -> Constraints {
        cx.variables.ascend();
        replace(&mut self.wanted, outer)
    }

    /// Adds a skolem to the innermost implication.
    pub fn skolem(&mut self, cx: &mut Context<'_>, name: Symbol, kind: Type) -> TyBinder {
        let implication = self.innermost();
        let skolem = cx.variables.fresh_skolem(name, kind, implication.span);
        implication.skolems.push(skolem);
        skolem
    }

    /// Adds a skolem for each binder. They stand for no particular type: see [`Variables::opaque`].
    ///
    /// [`Variables::opaque`]: crate::variables::Variables::opaque
    pub fn opaque_skolems(&mut self, cx: &mut Context<'_>, binders: &[TyBinder]) -> Vec<TyBinder> {
        let implication = self.innermost();
        let skolems = cx.variables.copy_skolems(binders, implication.span);
        cx.variables.opaque.extend(skolems.iter().map(|skolem| skolem.var));
        implication.skolems.extend(&skolems);
        skolems
    }

    /// Adds a given to the innermost implication.
    pub fn given(&mut self, cx: &Context<'_>, ty: Type) -> Var {
        // The solver decides this exactly. Here it only keeps unification on the spot from being too eager.
        if cx.environment.may_equate(ty) {
            self.touchable = cx.variables.level;
        }
        let var = given_variable(ty);
        self.innermost().givens.push(var);
        var
    }

    fn innermost(&mut self) -> &mut Implication {
        &mut self.frames.last_mut().expect("skolems and givens are added to an open implication").implication
    }
}
