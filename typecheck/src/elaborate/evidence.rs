//! Binds the evidence that the solver recorded. A hole is elaborated when it is first used, and joins the bindings of
//! its scope after those that it needs; what is never used is never looked at.

use std::cell::RefCell;
use std::sync::Arc;

use hfc_core::{Alt, Binding, Coercion, Expr, Head, Origin, Pattern, Proof, Shape, Type, Unique, Var};
use hfc_source::{KNOWN, Span, Symbol, components};
use rustc_hash::FxHashMap;

use super::Elaborator;
use crate::evidence::{Filling, ScopeId, Value};
use crate::kinds::kind_of;
use crate::limits::Work;
use crate::memo::Memo;
use crate::term::Term;
use crate::types::equality_class;

/// A coercion of at most this many steps is written where it is used.
const SMALL: usize = 8;

#[derive(Default)]
pub(super) struct Bindings {
    scopes: Vec<Scope>,
    known: FxHashMap<Unique, Known>,
}

struct Scope {
    id: ScopeId,
    holes: Vec<Unique>,
    /// A coercion variable whose value is a dictionary is the field of that dictionary.
    bindings: Vec<Binding>,
    recursive: bool,
}

#[derive(Clone)]
enum Known {
    /// Its own evidence is being elaborated, in the scope at this depth.
    Started(Var, usize),
    Finished(Expr),
}

impl Elaborator<'_> {
    pub(super) fn open_scope(&mut self, id: ScopeId) {
        self.bindings.scopes.push(Scope { id, holes: Vec::new(), bindings: Vec::new(), recursive: false });
    }

    /// Puts the evidence of the innermost scope around a body of type `ty`.
    pub(super) fn close_scope(&mut self, body: Expr, ty: Type) -> Expr {
        let Some(scope) = self.bindings.scopes.pop() else { return body };
        for hole in &scope.holes {
            self.bindings.known.remove(hole);
        }
        if !scope.recursive {
            return scope.bindings.into_iter().rfold(body, |body, binding| self.bind(binding, body, ty));
        }
        let positions: FxHashMap<Var, usize> =
            scope.bindings.iter().enumerate().map(|(index, binding)| (binding.var, index)).collect();
        let needs = |binding: &Binding| {
            binding.value.free_variables().iter().filter_map(|var| positions.get(var).copied()).collect()
        };
        let order = components(&scope.bindings.iter().map(needs).collect::<Vec<_>>());
        let mut bindings: Vec<Option<Binding>> = scope.bindings.into_iter().map(Some).collect();
        order.into_iter().rfold(body, |body, component| {
            let members = component.members.iter().filter_map(|&index| bindings[index].take());
            if component.cyclic {
                Expr::LetRec(members.collect(), Box::new(body))
            } else {
                members.fold(body, |body, binding| self.bind(binding, body, ty))
            }
        })
    }

    fn bind(&mut self, binding: Binding, body: Expr, ty: Type) -> Expr {
        let boxed = match binding.value {
            Expr::Coercion(_) => None,
            _ => binding.var.ty.as_equality(),
        };
        let Some((role, left, right)) = boxed else { return Expr::Let(Box::new(binding), Box::new(body)) };
        let (class, kind) = (equality_class(role), kind_of(self.variables, self.environment, left));
        let dictionary = Type::data(class, &[self.ty(kind), left, right]);
        let con = self.environment.class(class).map_or(class, |class| class.constructor);
        let pattern = Pattern::Con { con, existentials: Vec::new(), fields: vec![(0, binding.var)] };
        Expr::case(binding.value, Var::fresh(Symbol::new("boxed"), dictionary), ty, vec![Alt { pattern, body }])
    }

    pub(super) fn hole(&mut self, hole: Var) -> Expr {
        let Some((span, Some(Filling { value, scope, rule }))) =
            self.evidence.get(hole).map(|found| (found.span, &found.filling))
        else {
            return self.bug(Span::NONE, format!("no evidence was recorded for {:?}", hole.ty));
        };
        match (self.bindings.known.get(&hole.id), value) {
            (Some(Known::Finished(expr)), _) => return expr.clone(),
            (Some(&Known::Started(var, depth)), _) => {
                self.bindings.scopes[depth].recursive = true;
                return Expr::variable(var);
            }
            (None, Value::Term(term))
                if *scope == ScopeId::INLINE || matches!(term, Term::Var(_) | Term::Global(_)) =>
            {
                return self.term(term);
            }
            (None, Value::Coercion(coercion)) if *scope == ScopeId::INLINE => {
                return Expr::Coercion(self.coercion(coercion));
            }
            _ => {}
        }
        let scopes = &self.bindings.scopes;
        let Some(depth) = scopes.iter().rposition(|open| open.id == *scope).or(scopes.len().checked_sub(1)) else {
            return self.bug(span, format!("the evidence for {:?} has no scope", hole.ty));
        };
        let ty = self.ty(hole.ty);
        let var = Var::fresh(self.evidence_name(ty), ty);
        self.bindings.known.insert(hole.id, Known::Started(var, depth));
        let value = match value {
            Value::Term(term) => self.term(term),
            Value::Coercion(coercion) => Expr::Coercion(self.coercion(coercion)),
            Value::Unboxed(dictionary) => self.term(&Term::Var(*dictionary)),
        };
        let scope = &mut self.bindings.scopes[depth];
        let result = match &value {
            Expr::Coercion(coercion) if is_small(coercion) => value,
            _ => {
                scope.bindings.push(Binding { var, value, origin: Some(Arc::new(Origin { span, rule: Some(rule) })) });
                Expr::variable(var)
            }
        };
        scope.holes.push(hole.id);
        self.bindings.known.insert(hole.id, Known::Finished(result.clone()));
        result
    }

    pub(super) fn coercion(&mut self, coercion: &Coercion) -> Coercion {
        self.shared_coercion(coercion, &mut Memo::default())
    }

    /// The proof that two types are equal shares its parts as they do.
    fn shared_coercion(&mut self, coercion: &Coercion, memo: &mut Memo<usize, Coercion>) -> Coercion {
        // A hole that is not bound anywhere stands for its coercion, as often as it is used.
        let inlined = match coercion.proof() {
            Proof::Var(hole) => self.evidence.inlined_coercion(*hole),
            _ => None,
        };
        if inlined.is_none() && !coercion.is_shared() {
            return self.coercion_step(coercion, memo);
        }
        let coercion = inlined.unwrap_or(coercion);
        memo.recall(&coercion.identity()).cloned().unwrap_or_else(|| {
            let finished = self.coercion_step(coercion, memo);
            memo.remember(coercion.identity(), &finished);
            finished
        })
    }

    fn coercion_step(&mut self, coercion: &Coercion, memo: &mut Memo<usize, Coercion>) -> Coercion {
        self.variables.meter.spend(Work::Copy, 1);
        match coercion.proof() {
            Proof::Var(hole) if self.evidence.inlined_coercion(*hole).is_some() => self.shared_coercion(coercion, memo),
            Proof::Var(var) => match self.term(&Term::Var(*var)) {
                Expr::Coercion(found) => found,
                _ => coercion.clone(),
            },
            Proof::Trans(steps) => {
                let steps = steps.iter().map(|step| self.shared_coercion(step, memo));
                steps.reduce(Coercion::then).unwrap_or_else(|| coercion.clone())
            }
            _ => {
                let this = RefCell::new(self);
                coercion
                    .map_children(|ty| this.borrow_mut().ty(ty), |child| this.borrow_mut().shared_coercion(child, memo))
            }
        }
    }

    /// Names evidence after what it proves: `dShowInt`, `dOrd_a`, `co_a_Int`.
    pub(super) fn evidence_name(&mut self, ty: Type) -> Symbol {
        *self.evidence_names.entry(ty).or_insert_with(|| {
            Symbol::new(&match (ty.as_equality(), ty.shape()) {
                (Some((_, left, right)), _) => format!("co_{}_{}", word(left), word(right)),
                (None, Shape::Con(_, [.., last])) => {
                    let last = word(*last);
                    format!("d{}{}{last}", word(ty), if last.starts_with(char::is_uppercase) { "" } else { "_" })
                }
                _ => format!("d{}", word(ty)),
            })
        })
    }
}

/// The head of a type, as part of an identifier.
fn word(ty: Type) -> &'static str {
    let known = &*KNOWN;
    match ty.shape() {
        Shape::Var(var) => var.name.as_str(),
        Shape::App(function, _) => word(function),
        Shape::Forall(_, _, body) | Shape::Con(Head::FatArrow, &[_, body]) => word(body),
        Shape::Con(Head::Arrow, _) => "Function",
        Shape::Con(Head::Data(name) | Head::Promoted(name) | Head::Family(name), _) => match name.text.as_str() {
            _ if name == known.list || name == known.cons => "List",
            _ if name == known.unit => "Unit",
            _ if name == known.equality => "Equal",
            _ if known.tuple_arity(name).is_some() => "Tuple",
            text if text.starts_with(char::is_alphabetic) => text,
            _ => "Operator",
        },
        Shape::Con(Head::Nat(digits), _) => digits.as_str(),
        _ => "Type",
    }
}

fn is_small(coercion: &Coercion) -> bool {
    fn fits(coercion: &Coercion, budget: &mut usize) -> bool {
        let mut fitting = *budget > 0;
        *budget = budget.saturating_sub(1);
        coercion.each_child(|child| fitting = fitting && fits(child, budget));
        fitting
    }
    fits(coercion, &mut { SMALL })
}
