//! The simplifier: inlining, beta reduction and the transformations of `case`, in one pass that carries its evaluation
//! context as a stack (Peyton Jones and Marlow, "Secrets of the GHC inliner").
//!
//! It reads *input* terms and writes *output* terms, whose variables are all fresh. An input term is paired with a
//! [`Frame`], which says what its variables stand for. Each use of an unfolding has a frame of its own, and no input
//! term is simplified twice in one frame, so frames are updated in place. Arguments stay unsimplified until it is known
//! where they are used, which lets a long chain of inlinings collapse in one pass.

mod bind;
mod call;
mod case;
mod cast;
mod fold;
mod fuel;
mod fuse;
mod join;
mod reuse;
mod scopes;
mod scrutinise;
mod share;
mod tidy;

use hfc_core::{Arg, Binder, Case, Expr, JoinPoint, Substitution, TyBinder, TyVar, Type, Unique, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use typed_arena::Arena;

use crate::occurrence::{Occurrence, Place, Term};
use crate::program::{Phase, Program};
use crate::summary::Unfolding;
use crate::term::{Calls, as_function, is_atom, parameters};
use cast::Cast;
pub use fuel::Fuel;
use fuse::Fold;
use scopes::{Fact, Scopes};
use share::{Branches, BranchesId};

/// Also says whether another pass may find more to do.
pub fn simplify(term: &Term, program: &Program<'_>, phase: Phase, fuel: &mut Fuel) -> (Expr, bool) {
    run(term, program, phase, fuel, Some(FrameId(0)))
}

/// The result shares no binder with the term, so the two may be parts of one definition.
pub fn simplify_copy(term: &Term, program: &Program<'_>, phase: Phase, fuel: &mut Fuel) -> Expr {
    run(term, program, phase, fuel, None).0
}

fn run(term: &Term, program: &Program<'_>, phase: Phase, fuel: &mut Fuel, replaced: Option<FrameId>) -> (Expr, bool) {
    let unfoldings = Arena::new();
    let mut simplifier = Simplifier {
        program,
        phase,
        fuel,
        unfoldings: &unfoldings,
        frames: Vec::new(),
        replaced,
        scopes: Scopes::default(),
        kinds: FxHashMap::default(),
        owners: FxHashMap::default(),
        unused_binders: FxHashSet::default(),
        branches: Vec::new(),
        progressed: false,
    };
    let root = simplifier.new_frame(term);
    let expr = simplifier.enclosed(|this| this.expr(&term.expr, root, Vec::new()));
    (expr, simplifier.progressed)
}

struct Simplifier<'a, 'p> {
    program: &'a Program<'p>,
    phase: Phase,
    fuel: &'a mut Fuel,
    /// Those of local variables.
    unfoldings: &'a Arena<Unfolding>,
    frames: Vec<Frame<'a>>,
    /// The frame of the term that the output replaces. That keeps its type variables, and so needs no substitution.
    replaced: Option<FrameId>,
    scopes: Scopes<'a>,
    /// Of the output's type variables.
    kinds: FxHashMap<TyVar, Type>,
    /// The value from which each field of an output pattern was taken.
    owners: FxHashMap<Unique, Var>,
    /// The binders of output `case`s on variables that were evaluated already. Nothing refers to them.
    unused_binders: FxHashSet<Unique>,
    branches: Vec<Branches<'a>>,
    progressed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct FrameId(u32);

/// A variable that has no slot is an output variable: one that is free in a local unfolding.
struct Frame<'a> {
    term: &'a Term,
    slots: FxHashMap<Unique, Slot<'a>>,
    types: Substitution,
}

#[derive(Clone)]
enum Slot<'a> {
    /// An output atom, or an unboxed tuple of them.
    Atom(Expr),
    /// What a variable with one use stands for.
    Suspended(Argument<'a>),
    Label {
        label: Var,
        used: bool,
    },
    /// A join point whose body replaces each jump.
    Inlined(&'a JoinPoint),
}

#[derive(Clone)]
struct Argument<'a> {
    source: Source<'a>,
    cast: Option<Cast<'a>>,
}

#[derive(Clone)]
enum Source<'a> {
    Input(&'a Expr, FrameId),
    Output(Expr),
}

impl<'a> Argument<'a> {
    fn input(expr: &'a Expr, frame: FrameId) -> Argument<'a> {
        Argument { source: Source::Input(expr, frame), cast: None }
    }

    fn output(expr: Expr) -> Argument<'a> {
        Argument { source: Source::Output(expr), cast: None }
    }

    /// Moves the argument out, leaving one that means nothing.
    fn take(&mut self) -> Argument<'a> {
        std::mem::replace(self, Argument::output(Expr::Tuple(Vec::new())))
    }

    fn expr(&self) -> &Expr {
        match &self.source {
            Source::Input(expr, _) => expr,
            Source::Output(expr) => expr,
        }
    }
}

/// What happens to the value of a term. The last step is done first.
type Stack<'a> = Vec<Step<'a>>;

#[derive(Clone)]
enum Step<'a> {
    Type(Type),
    Value(Argument<'a>),
    Cast(Cast<'a>),
    Select(&'a Case, FrameId),
    /// A `case` that several branches lead to. Nothing lies below it.
    Shared(BranchesId),
    /// The term only jumps or fails, so no value arrives here. The context has this type. Nothing lies below it.
    Unreached(Type),
    /// The value is the list of a `foldr`.
    Fold(Box<Fold<'a>>),
}

impl Step<'_> {
    fn is_argument(&self) -> bool {
        matches!(self, Step::Type(_) | Step::Value(_))
    }
}

impl<'a> Simplifier<'a, '_> {
    fn new_frame(&mut self, term: &'a Term) -> FrameId {
        self.frames.push(Frame { term, slots: FxHashMap::default(), types: Substitution::default() });
        FrameId(self.frames.len() as u32 - 1)
    }

    fn frame(&self, frame: FrameId) -> &Frame<'a> {
        &self.frames[frame.0 as usize]
    }

    fn frame_mut(&mut self, frame: FrameId) -> &mut Frame<'a> {
        &mut self.frames[frame.0 as usize]
    }

    fn ty(&self, ty: Type, frame: FrameId) -> Type {
        if ty.has_variables() { self.frame(frame).types.apply(ty) } else { ty }
    }

    fn occurrence(&self, var: Var, frame: FrameId) -> Occurrence {
        self.frame(frame).term.occurrence(var)
    }

    fn set_slot(&mut self, var: Var, frame: FrameId, slot: Slot<'a>) {
        self.frame_mut(frame).slots.insert(var.id, slot);
    }

    /// What an occurrence of a variable stands for. An output term goes to its one use, since copies of terms that hold
    /// one another would take quadratic space.
    fn use_slot(&mut self, var: Var, frame: FrameId) -> Option<Slot<'a>> {
        let slots = &mut self.frame_mut(frame).slots;
        match slots.get(&var.id)? {
            Slot::Suspended(Argument { source: Source::Output(term), .. }) if !is_atom(term) => slots.remove(&var.id),
            slot => Some(slot.clone()),
        }
    }

    fn rename(&mut self, var: Var, frame: FrameId) -> Var {
        let new = Var::fresh(var.name, self.ty(var.ty, frame));
        self.set_slot(var, frame, Slot::Atom(Expr::variable(new)));
        new
    }

    fn rename_type(&mut self, binder: TyBinder, frame: FrameId) -> TyBinder {
        if Some(frame) != self.replaced {
            return self.fresh_type(binder, frame);
        }
        let kind = self.ty(binder.kind, frame);
        self.kinds.insert(binder.var, kind);
        TyBinder { kind, ..binder }
    }

    fn fresh_type(&mut self, binder: TyBinder, frame: FrameId) -> TyBinder {
        let new = TyBinder { var: TyVar::fresh(binder.var.name), kind: self.ty(binder.kind, frame) };
        self.frame_mut(frame).types.insert(binder.var, new.var.into());
        self.kinds.insert(new.var, new.kind);
        new
    }

    fn rename_all(&mut self, binders: &[Binder], frame: FrameId) -> Vec<Binder> {
        let rename = |binder: &Binder| match *binder {
            Binder::Type(binder) => Binder::Type(self.rename_type(binder, frame)),
            Binder::Value(var) => Binder::Value(self.rename(var, frame)),
        };
        binders.iter().map(rename).collect()
    }

    /// The result may need bindings that are still open: see [`Simplifier::enclosed`].
    fn expr(&mut self, expr: &'a Expr, frame: FrameId, mut stack: Stack<'a>) -> Expr {
        match expr {
            Expr::Var(var) => match self.use_slot(*var, frame) {
                None => self.local(*var, stack),
                Some(Slot::Atom(atom)) => self.resume(atom, stack),
                Some(Slot::Suspended(argument)) => self.enter(argument, stack),
                Some(Slot::Label { .. } | Slot::Inlined(_)) => unreachable!("a label is not a value"),
            },
            Expr::Global(name) => self.global(*name, stack),
            Expr::Con(name) => self.construct(*name, stack),
            Expr::Prim(prim) => self.primitive(*prim, stack),
            Expr::Literal(literal) => self.literal(literal.clone(), stack),
            Expr::App(function, args) => {
                self.push_arguments(args, frame, &mut stack);
                self.expr(function, frame, stack)
            }
            Expr::Lambda(binders, body) => self.lambda(binders, body, frame, stack),
            Expr::Let(binding, body) => {
                let occurrence = self.occurrence(binding.var, frame);
                self.bind(binding.var, frame, occurrence, Argument::input(&binding.value, frame));
                self.expr(body, frame, stack)
            }
            Expr::LetRec(bindings, body) => {
                self.bind_recursive(bindings, frame);
                self.expr(body, frame, stack)
            }
            Expr::Join(join) => self.join(join, frame, stack),
            Expr::Jump(label, args) => self.jump(*label, args, frame, stack),
            Expr::Case(case) => {
                stack.push(Step::Select(case, frame));
                if let Some((proof, _)) = self.unwrapped_scrutinee(case, frame) {
                    self.push_cast(self.output_cast(proof), &mut stack);
                }
                self.expr(&case.scrutinee, frame, stack)
            }
            Expr::Cast(inner, coercion) => {
                let cast = self.input_cast(coercion, frame);
                self.push_cast(cast, &mut stack);
                self.expr(inner, frame, stack)
            }
            Expr::Coercion(coercion) => {
                let coercion = self.coercion(coercion, frame);
                self.rebuild(Expr::Coercion(coercion), stack)
            }
            Expr::Tuple(components) => {
                self.tuple(components.iter().map(|component| Argument::input(component, frame)).collect(), stack)
            }
            Expr::Abort(ty) => Expr::Abort(self.result_type(self.ty(*ty, frame), &stack)),
            Expr::At(_, inner) => self.expr(inner, frame, stack),
        }
    }

    fn push_arguments(&self, args: &'a [Arg], frame: FrameId, stack: &mut Stack<'a>) {
        stack.extend(args.iter().rev().map(|arg| match arg {
            Arg::Type(ty) => Step::Type(self.ty(*ty, frame)),
            Arg::Value(value) => Step::Value(Argument::input(value, frame)),
        }));
    }

    fn enter(&mut self, argument: Argument<'a>, mut stack: Stack<'a>) -> Expr {
        self.push_cast(argument.cast, &mut stack);
        match argument.source {
            Source::Input(expr, frame) => self.expr(expr, frame, stack),
            Source::Output(expr) => self.resume(expr, stack),
        }
    }

    /// Puts an output term in a new context.
    fn resume(&mut self, expr: Expr, mut stack: Stack<'a>) -> Expr {
        match expr {
            Expr::Var(var) => self.local(var, stack),
            Expr::Cast(inner, coercion) => {
                let cast = self.output_cast(coercion);
                self.push_cast(cast, &mut stack);
                self.resume(*inner, stack)
            }
            _ if stack.is_empty() => expr,
            Expr::Global(name) => self.global(name, stack),
            Expr::Con(name) => self.construct(name, stack),
            Expr::Literal(literal) => self.literal(literal, stack),
            Expr::Tuple(components) => self.tuple(components.into_iter().map(Argument::output).collect(), stack),
            Expr::App(function, args) if !matches!(*function, Expr::Prim(_)) => {
                stack.extend(args.into_iter().rev().map(|arg| match arg {
                    Arg::Type(ty) => Step::Type(ty),
                    Arg::Value(value) => Step::Value(Argument::output(value)),
                }));
                self.resume(*function, stack)
            }
            _ => {
                self.progressed |= !matches!(expr, Expr::Coercion(_));
                self.rebuild(expr, stack)
            }
        }
    }

    /// Wraps the context around an output term about which nothing more is known.
    fn rebuild(&mut self, mut expr: Expr, mut stack: Stack<'a>) -> Expr {
        while let Some(step) = stack.pop() {
            expr = match step {
                Step::Type(ty) => expr.apply([Arg::Type(ty)]),
                Step::Value(argument) => {
                    let call = expr.apply([Arg::Value(self.delay(argument))]);
                    let is_whole = !stack.last().is_some_and(Step::is_argument);
                    match is_whole.then(|| self.recall(&call)).flatten() {
                        Some(earlier) => return self.local(earlier, stack),
                        None => call,
                    }
                }
                Step::Cast(cast) => expr.cast(self.proof(&cast)),
                Step::Select(case, frame) => return self.scrutinise(expr, case, frame, stack),
                Step::Shared(branches) => return self.dispatch(expr, branches),
                Step::Unreached(ty) => return self.abandon(expr, &[Step::Unreached(ty)]),
                Step::Fold(fold) => return self.unfused(*fold, expr, stack),
            };
        }
        expr
    }

    fn lambda(&mut self, binders: &'a [Binder], body: &'a Expr, frame: FrameId, mut stack: Stack<'a>) -> Expr {
        let supplied = stack.iter().rev().take(binders.len()).take_while(|step| step.is_argument()).count();
        let (applied, remaining) = binders.split_at(supplied);
        self.apply_binders(applied, remaining, frame, &mut stack);
        if remaining.is_empty() {
            return self.expr(body, frame, stack);
        }
        let binders = self.rename_all(remaining, frame);
        let body = self.enclosed(|this| this.expr(body, frame, Vec::new()));
        let function = match body {
            // Keeping all of a function's parameters in one lambda lets every pass see its arity.
            Expr::Cast(inner, coercion) if as_function(&inner).is_some() => {
                let (from, to) = self.program.sides(&coercion);
                match self.program.prove(Type::abstracted(&binders, from), Type::abstracted(&binders, to)) {
                    Some(whole) => {
                        let cast = self.output_cast(whole);
                        self.push_cast(cast, &mut stack);
                        Expr::lambda(binders, *inner)
                    }
                    None => Expr::lambda(binders, Expr::Cast(inner, coercion)),
                }
            }
            _ => Expr::lambda(binders, body),
        };
        self.progressed |= stack.last().is_some_and(Step::is_argument);
        self.rebuild(function, stack)
    }

    /// Binds the first binders of a lambda to the arguments on the stack.
    fn apply_binders(&mut self, applied: &[Binder], remaining: &[Binder], frame: FrameId, stack: &mut Stack<'a>) {
        let (calls, is_closure) = (Calls::of_all(remaining), parameters(remaining).next().is_some());
        for binder in applied {
            match (*binder, stack.pop()) {
                (Binder::Type(binder), Some(Step::Type(ty))) => self.frame_mut(frame).types.insert(binder.var, ty),
                (Binder::Value(var), Some(Step::Value(argument))) => {
                    // Uses were counted from the body, which still lies under the remaining binders.
                    let occurrence = match self.occurrence(var, frame) {
                        Occurrence::Once(Place { under, captured, usage }) => {
                            Occurrence::Once(Place { under: under.max(calls), captured: captured || is_closure, usage })
                        }
                        other => other,
                    };
                    self.progressed = true;
                    self.bind(var, frame, occurrence, argument);
                }
                _ => unreachable!("arguments match their binders"),
            }
        }
    }

    /// The type of the whole context, given that of the term inside.
    fn result_type(&self, inner: Type, stack: &[Step<'a>]) -> Type {
        let outermost = stack.iter().enumerate().find_map(|(index, step)| match step {
            Step::Type(_) | Step::Value(_) => None,
            Step::Cast(cast) => Some((index, cast.to)),
            Step::Select(case, frame) => Some((index, self.ty(case.ty, *frame))),
            Step::Shared(branches) => Some((index, self.branches[branches.0].result)),
            Step::Unreached(ty) => Some((index, *ty)),
            Step::Fold(fold) => Some((index, fold.result)),
        });
        let (end, ty) = outermost.unwrap_or((stack.len(), inner));
        stack[..end].iter().rfold(ty, |ty, step| applied_type(ty, step))
    }

    fn fact(&self, var: Var) -> Option<&Fact<'a>> {
        self.scopes.fact(var)
    }
}

/// The type of a function once it has the argument in this step.
fn applied_type(function: Type, step: &Step<'_>) -> Type {
    match step {
        Step::Type(argument) => function.instantiate(&[*argument]),
        _ => function.as_function().map(|(_, result)| result),
    }
    .expect("the Core is well typed")
}
