//! Constraint generation: checks terms against types, and returns them with holes where evidence is wanted.
//!
//! # Inference as checking
//! There is one judgement, `check`. To infer a type is to check against a new meta of sort `TopMonomorphic`, which can
//! take up a higher-rank type; the meta of a lambda-bound variable becomes `Monomorphic` when the variable is bound. So
//! each construct has one rule, and an expected type is pushed inwards whenever there is one.
//!
//! The rules call each other as the syntax nests, so they are all methods of [`Generator`], in a file for each sort of
//! syntax. What needs no rule is apart from it: the `collector` of wanteds, and `postponed`, `projection`,
//! `translations` and `view`.

mod applications;
mod bindings;
mod collector;
mod expressions;
mod functions;
mod inference;
mod literals;
mod members;
mod module;
mod patterns;
mod polytypes;
mod postponed;
mod projection;
mod records;
mod statements;
mod synonyms;
mod translations;
mod uses;
mod view;

use std::sync::{Arc, LazyLock};

use hfc_core::{Coercion, TyBinder, TyCon, TyVar, Type, Var};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Local, Reference};
use hfc_source::{OrderedMap, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::constraint::{Origin, Reason, Site, Wanted};
use crate::context::Context;
use crate::declare::Member;
use crate::evidence::ScopeId;
use crate::explain::Remarks;
use crate::term::Target;
use crate::unify::{Equate, Families};
use crate::variables::{Sort, Variables};
use collector::Collector;
use postponed::Postponed;

pub(crate) use module::generate_module;

/// How polymorphic a type may be that instantiates a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Instantiation {
    Predicative,
    /// `GuardedImpredicativity`
    Guarded,
    /// `ImpredicativeTypes`
    Relaxed,
}

impl Instantiation {
    /// Of the metas that instantiate quantifiers and the arguments of type constructors.
    fn sort(self) -> Sort {
        if self == Instantiation::Predicative { Sort::Monomorphic } else { Sort::Unrestricted }
    }

    /// Whether a type is a meta that may yet become a polytype.
    fn is_undecided(self, variables: &Variables, ty: Type) -> bool {
        self != Instantiation::Predicative
            && variables.as_meta(ty).is_some_and(|(_, meta)| meta.sort == Sort::Unrestricted)
    }
}

#[derive(Clone, Copy)]
struct InScope {
    target: Target,
    /// Its type owes nothing to the enclosing function, so it does not stop `MonoLocalBinds` from generalising.
    closed: bool,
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
    collector: Collector,
    /// Local variables, and top-level ones while their types are inferred. Locals are distinct, so none is removed.
    variables: FxHashMap<Reference, InScope>,
    /// The local variables in scope, for typed holes.
    visible: Vec<Local>,
    postponed: Vec<Postponed<'a>>,
    /// The expressions that a signature gives a type to directly, under `GuardedImpredicativity`.
    annotated: FxHashSet<Span>,

    /// What is checked after all the top-level bindings.
    members: Vec<Member<'a>>,
    tycons: Vec<Arc<TyCon>>,
    /// How many top-level definitions have been given made-up names.
    hidden: u32,
    remarks: Remarks,
    /// The uses of local bindings that were generalised without a signature, for `-Wlet-generalisation`.
    uses: OrderedMap<Local, uses::Uses>,
}

static SCRUTINEE: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("x"));

/// A variable that the source does not name.
fn temporary(ty: Type) -> Var {
    Var::fresh(*SCRUTINEE, ty)
}

/// `forall a. a`: the type of what is in error, which causes no further errors.
fn error_type() -> Type {
    static TYPE: LazyLock<Type> = LazyLock::new(|| {
        let binder = TyBinder { var: TyVar::fresh(Symbol::new("a")), kind: Type::star() };
        Type::forall(&[binder], binder.var.into())
    });
    *TYPE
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
            collector: Collector::default(),
            variables: FxHashMap::default(),
            visible: Vec::new(),
            postponed: Vec::new(),
            annotated: FxHashSet::default(),

            members: Vec::new(),
            tycons: Vec::new(),
            hidden: 0,
            remarks: Remarks::default(),
            uses: OrderedMap::default(),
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
        self.cx.variables.fresh_of_sort(Type::star(), self.instantiation.sort())
    }

    fn resolve(&self, ty: Type) -> Type {
        self.cx.variables.resolve(ty)
    }

    fn unify(&mut self, left: Type, right: Type, span: Span, reason: Reason) -> Option<Coercion> {
        let (origin, touchable) = (&Origin::new(span, reason), self.collector.touchable());
        let deferred = &mut self.collector.wanted;
        Equate { touchable, families: Families::MayReduce, origin, deferred }.run(self.cx, left, right)
    }

    /// A coercion from the type that an expression has to the one that is expected of it.
    fn expect(&mut self, actual: Type, expected: Type, span: Span) -> Option<Coercion> {
        self.unify(actual, expected, span, Reason::Expression { actual, expected })
    }

    fn want(&mut self, goal: Type, span: Span, reason: Reason) -> Var {
        let hole = self.cx.evidence.hole(goal, span);
        self.collector.wanted.simple.push(Wanted::new(hole, Origin::new(span, reason)));
        hole
    }

    fn declare(&mut self, name: Reference, target: Target) {
        self.bring_into_scope(name, InScope { target, closed: false });
    }

    /// For a binding that has a signature, or that mentions only closed variables and was generalised.
    fn declare_closed(&mut self, name: Reference, target: Target) {
        self.bring_into_scope(name, InScope { target, closed: !target.ty().has_variables() });
    }

    fn bring_into_scope(&mut self, name: Reference, variable: InScope) {
        if let Target::Global(global, ty) = variable.target {
            self.variables.remove(&name);
            self.cx.environment.own.values.insert(global.text, ty);
            return;
        }
        self.variables.insert(name, variable);
        if let Reference::Local(local) = name {
            self.visible.push(local);
        }
    }

    fn mark(&self) -> Mark {
        Mark { frames: self.collector.depth(), visible: self.visible.len() }
    }

    /// Starts an implication. It lasts until a mark from before it is restored.
    fn open(&mut self, site: Site, span: Span) -> ScopeId {
        self.collector.open(self.cx, site, span)
    }

    fn given(&mut self, ty: Type) -> Var {
        self.collector.given(self.cx, ty)
    }

    fn restore(&mut self, mark: Mark) {
        self.visible.truncate(mark.visible);
        self.collector.close(self.cx, mark.frames);
    }
}
