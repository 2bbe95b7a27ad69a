//! Constraint generation: checks terms against types, and returns them with holes where evidence is wanted.
//!
//! # Inference as checking
//! There is one judgement, `check`. To infer a type is to check against a new meta of sort `TopMonomorphic`, which can
//! take up a higher-rank type; the meta of a lambda-bound variable becomes `Monomorphic` when the variable is bound. So
//! each construct has one rule, and an expected type is pushed inwards whenever there is one.

mod applications;
mod bindings;
mod expressions;
mod functions;
mod inference;
mod literals;
mod members;
mod module;
mod patterns;
mod polytypes;
mod records;
mod statements;
mod synonyms;
mod synthesis;
mod uses;

use std::mem::take;
use std::sync::LazyLock;

use hfc_core::{Coercion, TyBinder, Type, Var};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Reference};
use hfc_source::{Diagnostic, Name, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use applications::Postponed;
pub(crate) use bindings::binders_of;
pub(crate) use literals::string;
pub(crate) use module::generate_module;
pub(crate) use synonyms::MATCHED;

use crate::constraint::{Assumed, Constraints, Implication, Origin, Reason, Site, Wanted, as_boxed_equality};
use crate::context::Context;
use crate::evidence::{ScopeId, given_variable};
use crate::explain::Remarks;
use crate::solve::superclass_closure;
use crate::term::{Target, Term};
use crate::unify::Unifier;
use crate::variables::{Level, Sort, is_polytype};

/// How polymorphic a type may be that instantiates a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Instantiation {
    Predicative,
    /// `GuardedImpredicativity`
    Guarded,
    /// `ImpredicativeTypes`
    Relaxed,
}

#[derive(Clone, Copy)]
struct Variable {
    target: Target,
    /// Its type owes nothing to the enclosing function, so it does not stop `MonoLocalBinds` from generalising.
    closed: bool,
}

/// An implication whose wanteds are still being collected.
struct Frame {
    implication: Implication,
    /// The wanteds and the touchable level outside it.
    outer: (Constraints, Level),
}

/// How far the scopes reached at some point.
#[derive(Clone, Copy)]
struct Mark {
    frames: usize,
    visible: usize,
}

struct Generator<'g, 'a> {
    cx: &'g mut Context<'a>,
    instantiation: Instantiation,
    wanted: Constraints,
    /// The level of the innermost given that might be an equality.
    touchable: Level,
    frames: Vec<Frame>,
    /// Local variables, and top-level ones while their types are inferred. Locals are distinct, so none is removed.
    variables: FxHashMap<Reference, Variable>,
    /// The local variables in scope, for typed holes.
    visible: Vec<Local>,
    postponed: Vec<Postponed<'a>>,
    /// The expressions that a signature gives a type to directly, under `GuardedImpredicativity`.
    annotated: FxHashSet<Span>,
    /// For each class met so far, whether it has an equality among its superclasses.
    equating: FxHashMap<Name, bool>,
    /// What is checked after all the top-level bindings.
    members: Vec<crate::declare::Member<'a>>,
    tycons: Vec<std::sync::Arc<hfc_core::TyCon>>,
    /// How many top-level definitions have been given made-up names.
    hidden: u32,
    remarks: Remarks,
    /// The uses of local bindings that were generalised without a signature, for `-Wlet-generalisation`.
    uses: hfc_source::OrderedMap<Local, uses::Uses>,
}

static SCRUTINEE: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("x"));

/// A variable that the source does not name.
fn temporary(ty: Type) -> Var {
    Var::fresh(*SCRUTINEE, ty)
}

/// `forall a. a`: the type of what is in error, which causes no further errors.
fn error_type() -> Type {
    let binder = TyBinder { var: hfc_core::TyVar::fresh(Symbol::new("a")), kind: Type::star() };
    Type::forall(&[binder], binder.var.into())
}

impl<'g, 'a> Generator<'g, 'a> {
    fn new(cx: &'g mut Context<'a>) -> Generator<'g, 'a> {
        let instantiation = match (cx.has(Extension::ImpredicativeTypes), cx.has(Extension::GuardedImpredicativity)) {
            (true, _) => Instantiation::Relaxed,
            (false, true) => Instantiation::Guarded,
            (false, false) => Instantiation::Predicative,
        };
        Generator {
            cx,
            instantiation,
            wanted: Constraints::default(),
            touchable: Level::default(),
            frames: Vec::new(),
            variables: FxHashMap::default(),
            visible: Vec::new(),
            postponed: Vec::new(),
            annotated: FxHashSet::default(),
            equating: FxHashMap::default(),
            members: Vec::new(),
            tycons: Vec::new(),
            hidden: 0,
            remarks: Remarks::default(),
            uses: hfc_source::OrderedMap::default(),
        }
    }

    fn fresh(&mut self) -> Type {
        self.cx.variables.fresh(Type::star())
    }

    /// The meta to check against in order to infer a type.
    fn unknown(&mut self) -> Type {
        self.cx.variables.fresh_of_sort(Type::star(), Sort::TopMonomorphic)
    }

    /// A meta for the argument of a type constructor that syntax introduces: a list, a tuple, a monad.
    fn component(&mut self) -> Type {
        let predicative = self.instantiation == Instantiation::Predicative;
        self.cx.variables.fresh_of_sort(Type::star(), if predicative { Sort::Monomorphic } else { Sort::Unrestricted })
    }

    fn resolve(&self, ty: Type) -> Type {
        self.cx.variables.resolve(ty)
    }

    fn unify(&mut self, left: Type, right: Type, span: Span, reason: Reason) -> Option<Coercion> {
        let origin = &Origin::new(span, reason);
        Unifier { cx: self.cx, touchable: self.touchable, origin, deferred: &mut self.wanted, reduced: false }
            .unify(left, right)
    }

    /// A coercion from the type that an expression has to the one that is expected of it.
    fn expect(&mut self, actual: Type, expected: Type, span: Span) -> Option<Coercion> {
        self.unify(actual, expected, span, Reason::Expression { actual, expected })
    }

    fn want(&mut self, goal: Type, span: Span, reason: Reason) -> Var {
        let hole = self.cx.evidence.hole(goal, span);
        self.wanted.simple.push(Wanted::new(hole, Origin::new(span, reason)));
        hole
    }

    fn fail(&mut self, code: &'static str, span: Span, message: String) -> Term {
        self.cx.report(Diagnostic::error(code, span, message));
        Term::Error
    }

    fn declare(&mut self, name: Reference, target: Target, closed: bool) {
        match (name, target) {
            (Reference::Global(_), Target::Global(global, ty)) => {
                self.variables.remove(&name);
                self.cx.environment.own.values.insert(global.text, ty);
            }
            _ => {
                self.variables.insert(name, Variable { target, closed });
                if let Reference::Local(local) = name {
                    self.visible.push(local);
                }
            }
        }
    }

    fn mark(&self) -> Mark {
        Mark { frames: self.frames.len(), visible: self.visible.len() }
    }

    /// Starts an implication. It lasts until a mark from before it is restored.
    fn open(&mut self, site: Site, span: Span) -> ScopeId {
        self.cx.variables.level.0 += 1;
        let (level, scope) = (self.cx.variables.level, self.cx.evidence.scope());
        let (skolems, givens, wanted) = Default::default();
        let implication =
            Implication { level, skolems, givens, wanted, scope, site, span, assumed: Assumed::default() };
        self.frames.push(Frame { implication, outer: (take(&mut self.wanted), self.touchable) });
        scope
    }

    /// Adds a skolem to the innermost implication.
    fn skolem(&mut self, name: Symbol, kind: Type) -> TyBinder {
        let span = self.frames.last().map_or(Span::NONE, |frame| frame.implication.span);
        let skolem = self.cx.variables.fresh_skolem(name, kind, span);
        self.frames.last_mut().into_iter().for_each(|frame| frame.implication.skolems.push(skolem));
        skolem
    }

    /// Adds a skolem for each binder. The kinds may mention the binders, and `outer` ones that stand for `types`.
    fn skolems(&mut self, binders: &[TyBinder], outer: &[TyBinder], types: &[Type]) -> Vec<TyBinder> {
        let (mut skolems, mut own) = (Vec::new(), Vec::new());
        for binder in binders {
            let kind = binder.kind.substitute_binders(outer, types).substitute_binders(binders, &own);
            let skolem = self.skolem(binder.var.name, kind);
            own.push(skolem.var.into());
            skolems.push(skolem);
        }
        skolems
    }

    /// Adds a given to the innermost implication.
    fn given(&mut self, ty: Type) -> Var {
        if self.might_equate(ty) {
            self.touchable = self.cx.variables.level;
        }
        let var = given_variable(ty);
        self.frames.last_mut().into_iter().for_each(|frame| frame.implication.givens.push(var));
        var
    }

    /// The solver decides this exactly. Here it only keeps unification on the spot from being too eager.
    fn might_equate(&mut self, given: Type) -> bool {
        let equates = |ty: Type| !is_polytype(ty) && (ty.as_data().is_none() || as_boxed_equality(ty).is_some());
        let Some((name, _)) = given.as_data() else { return equates(given) };
        let environment = &self.cx.environment;
        *self.equating.entry(name).or_insert_with(|| {
            let parameters =
                environment.class(name).map_or_else(Vec::new, |class| crate::term::binder_types(&class.binders));
            superclass_closure(environment, Type::data(name, &parameters)).into_iter().any(equates)
        })
    }

    fn restore(&mut self, mark: Mark) {
        self.visible.truncate(mark.visible);
        for Frame { mut implication, outer } in self.frames.drain(mark.frames..).rev() {
            let may_contradict = self.touchable == implication.level;
            implication.wanted = std::mem::replace(&mut self.wanted, outer.0);
            self.touchable = outer.1;
            self.cx.variables.level.0 -= 1;
            if may_contradict || self.cx.options.trace || !implication.wanted.is_empty() {
                self.wanted.implications.push(implication);
            }
        }
    }
}
