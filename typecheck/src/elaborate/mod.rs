//! From terms with holes to Core, once the solver has filled them all: zonks the types, binds the evidence that is
//! used, and compiles patterns. It decides nothing about types.

mod constructors;
mod evidence;
mod matches;
mod numbers;
mod synonyms;

use std::sync::Arc;

use hfc_core::{Arg, Binder, Binding, DefinitionSort, Expr, Origin, Shape, Substitution, TyBinder, Type, Unique, Var};
use hfc_source::{Diagnostic, Severity, SourceFile, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::environment::Environment;
use crate::evidence::{Evidence, UNNAMED};
use crate::explain::CoverageChecker;
use crate::limits::Work;
use crate::term::{Argument, Definition, Local, Target, Term};
use crate::variables::Variables;

pub(crate) use synonyms::expand_synonyms;

struct Elaborator<'e> {
    environment: &'e Environment,
    evidence: &'e Evidence,
    variables: &'e mut Variables,
    file: &'e SourceFile,
    diagnostics: &'e mut Vec<Diagnostic>,
    /// Finished types, by the identity of the unfinished one.
    types: FxHashMap<usize, Type>,
    /// A pattern's variables stand for parts of the scrutinee, and clauses that share a `case` share its binders.
    aliases: FxHashMap<Unique, Var>,
    existentials: Substitution,
    bindings: evidence::Bindings,
    evidence_names: FxHashMap<Type, Symbol>,

    /// The givens of the enclosing matches, which coverage depends on.
    givens: Vec<Type>,
    coverage: CoverageChecker,
}

/// Each term is freed as soon as it is Core, whose successors reuse its memory.
pub(crate) fn elaborate(cx: &mut Context<'_>, definitions: Vec<Definition>) -> Vec<hfc_core::Definition> {
    let mut elaborator = Elaborator {
        environment: &cx.environment,
        evidence: &cx.evidence,
        variables: &mut cx.variables,
        file: cx.file,
        diagnostics: &mut cx.diagnostics,
        types: FxHashMap::default(),
        aliases: FxHashMap::default(),
        existentials: Substitution::default(),
        bindings: evidence::Bindings::default(),
        evidence_names: FxHashMap::default(),
        givens: Vec::new(),
        coverage: CoverageChecker::new(cx.options.warnings),
    };
    let top_level = |definition: Definition| {
        let Target::Global(name, ty) = definition.target else { return None };
        (elaborator.aliases, elaborator.existentials) = Default::default();
        let Definition { span, inline, ref value, .. } = definition;
        elaborator.variables.meter.work_on(span);
        elaborator.variables.meter.spend(Work::Node, 1);
        let (ty, body) = (elaborator.ty(ty), elaborator.term(value));
        Some(hfc_core::Definition { name, ty, body, sort: DefinitionSort::Ordinary, inline, span })
    };
    definitions.into_iter().filter_map(top_level).collect()
}

impl Elaborator<'_> {
    fn ty(&mut self, ty: Type) -> Type {
        if !(ty.has_placeholders() || ty.has_aliases() || (ty.has_variables() && !self.existentials.is_empty())) {
            return ty;
        }
        match ty.written() {
            Shape::Alias(_, _, expansion) => self.ty(expansion),
            Shape::Var(var) => match self.variables.meta(var).map(|meta| meta.value) {
                Some(Some(value)) => self.ty(value),
                Some(None) => {
                    let any = self.variables.finish(ty);
                    self.ty(any)
                }
                None => self.existentials.get(var).unwrap_or(ty),
            },
            _ => self.types.get(&ty.identity()).copied().unwrap_or_else(|| {
                self.variables.meter.spend(Work::Copy, 1);
                let finished = ty.map_children(|child, _| self.ty(child));
                self.types.insert(ty.identity(), finished);
                finished
            }),
        }
    }

    fn types(&mut self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    fn type_binder(&mut self, binder: TyBinder) -> TyBinder {
        TyBinder { var: binder.var, kind: self.ty(binder.kind) }
    }

    /// A variable that is not a hole, at its binder or at a use.
    fn var(&mut self, var: Var) -> Var {
        if let Some(&alias) = self.aliases.get(&var.id) {
            return alias;
        }
        let ty = self.ty(var.ty);
        Var { name: if var.name == *UNNAMED { self.evidence_name(ty) } else { var.name }, id: var.id, ty }
    }

    fn bug(&mut self, span: Span, message: String) -> Expr {
        self.diagnostics.push(Diagnostic::new(Severity::Bug, "elaboration", span, message));
        Expr::Tuple(Vec::new())
    }

    fn term(&mut self, term: &Term) -> Expr {
        match term {
            Term::Var(var) if self.evidence.get(*var).is_some() => self.hole(*var),
            Term::Var(var) => Expr::variable(self.var(*var)),
            Term::Global(name) => Expr::Global(*name),
            Term::Con(name) => Expr::Con(*name),
            Term::Constructor(constructor) => self.constructor(constructor, Vec::new()),
            Term::Literal(literal) => Expr::Literal(literal.clone()),
            Term::Number(number) => self.number(number),
            Term::App(function, arguments) if let Term::Constructor(constructor) = &**function => {
                let arguments = self.arguments(arguments);
                self.constructor(constructor, arguments)
            }
            Term::App(function, arguments) => self.term(function).apply(self.arguments(arguments)),
            Term::Lambda(binders, body) => {
                let binders = binders.iter().map(|binder| match *binder {
                    Binder::Type(binder) => Binder::Type(self.type_binder(binder)),
                    Binder::Value(var) => Binder::Value(self.var(var)),
                });
                Expr::lambda(binders.collect::<Vec<_>>(), self.term(body))
            }
            Term::Cast(term, coercion) => self.term(term).cast(self.coercion(coercion)),
            Term::Coercion(coercion) => Expr::Coercion(self.coercion(coercion)),
            Term::UnboxedTuple(components) => {
                Expr::Tuple(components.iter().map(|component| self.term(component)).collect())
            }
            Term::Let(locals, ty, body) => {
                let ty = self.ty(*ty);
                self.locals(locals, ty, &mut |this| this.term(body))
            }
            Term::Scope(scope, ty, body) => {
                self.open_scope(*scope);
                let (body, ty) = (self.term(body), self.ty(*ty));
                self.close_scope(body, ty)
            }
            Term::Match(matching) => self.matching(matching),
            Term::At(span, term) => Expr::At(*span, Box::new(self.term(term))),
            Term::Error => self.bug(Span::NONE, "a term was left unchecked, although no error was reported".to_owned()),
        }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Vec<Arg> {
        let argument = |argument: &Argument| match argument {
            Argument::Type(ty) => Arg::Type(self.ty(*ty)),
            Argument::Value(term) => Arg::Value(self.term(term)),
        };
        arguments.iter().map(argument).collect()
    }

    fn binding(&mut self, definition: &Definition) -> Option<Binding> {
        let Target::Local(var) = definition.target else { return None };
        let origin = Some(Arc::new(Origin { span: definition.span, rule: None }));
        Some(Binding { var: self.var(var), value: self.term(&definition.value), origin })
    }

    /// `body` gives what the bindings scope over, which has type `ty`.
    fn locals(&mut self, locals: &[Local], ty: Type, body: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        let Some((first, rest)) = locals.split_first() else { return body(self) };
        match first {
            Local::Plain(definition) => match (self.binding(definition), self.locals(rest, ty, body)) {
                (Some(Binding { var, value, .. }), body) if var.ty.is_unlifted() => {
                    matches::evaluate(value, var, ty, body)
                }
                (Some(binding), body) => Expr::Let(Box::new(binding), Box::new(body)),
                (None, body) => body,
            },
            Local::Recursive(definitions) => {
                let bindings = definitions.iter().filter_map(|definition| self.binding(definition)).collect();
                Expr::LetRec(bindings, Box::new(self.locals(rest, ty, body)))
            }
            Local::Strict(term, scrutinee, pattern, span) => {
                self.strict_binding((term, *scrutinee), pattern, *span, ty, &mut |this| this.locals(rest, ty, body))
            }
        }
    }
}
