//! Applications, with all their arguments at once (Serrano, Hage, Vytiniotis and Peyton Jones, "Guarded impredicative
//! polymorphism").
//!
//! # Waiting for polytypes
//! An `Unrestricted` meta may turn out to be a polytype. Until it is filled, an argument cannot be checked against it,
//! as that may need skolemising (the paper's generalisation constraint), and a result of that type cannot be used, as
//! that may need instantiating (its instantiation constraint). Both are postponed. When only postponed work is left,
//! the first meta waited on is restricted to `TopMonomorphic`: a polytype is never guessed.
//!
//! Under `GuardedImpredicativity` guardedness picks each meta's sort, and nothing waits beyond its own application.
//! Under `ImpredicativeTypes` every meta is `Unrestricted`, and work waits for the outermost application of a nest, so
//! that in `f (choose id) ids` the second argument decides the first. Otherwise every meta is `Monomorphic`.

use hfc_core::{Coercion, Shape, Type};
use hfc_frontend::syntax::{self, Expr, ExprKind, Reference};
use hfc_source::{Diagnostic, KNOWN, Name, Span, Symbol};

use super::polytypes::Until;
use super::postponed::{self, Postponed, lambda_clauses};
use super::records::missing_field;
use super::{Generator, Instantiation, error_type};
use crate::constraint::{Reason, Site};
use crate::declare;
use crate::term::{Argument, Term};
use crate::types::is_polytype;
use crate::variables::Sort;

#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Value(&'a Expr<'a>),
    Type(&'a syntax::Type<'a>),
    /// A field that a record construction leaves out.
    Missing(Option<Name>),
}

/// A function, as far as it has been applied.
pub(super) struct Call {
    pub term: Term,
    pub ty: Type,
    /// The function itself.
    pub head: Span,
    pub name: Option<Symbol>,
    /// The whole application.
    pub span: Span,
}

enum Step<'a> {
    Supplied(Argument),
    Convert(Coercion),
    Value(&'a Expr<'a>, Type),
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn application(&mut self, expr: &'a Expr<'a>, expected: Type) -> Term {
        let earlier = self.postponed.len();
        let term = self.nested_application(expr, expected);
        self.resume(earlier);
        term
    }

    /// Leaves what it postpones to the application around it.
    fn nested_application(&mut self, expr: &'a Expr<'a>, expected: Type) -> Term {
        let mut operands = Vec::new();
        let head = spine(expr, &mut operands);
        let call = self.head(head, expr.span);
        if let ExprKind::Var(Reference::Local(local)) = head.kind
            && self.uses.contains_key(&local)
        {
            return self.recorded_use(local, call, &operands, expected);
        }
        if self.keeps_annotation(expr) && self.is_undecided(expected) {
            return call.term.convert(self.expect(call.ty, expected, expr.span));
        }
        self.apply(call, &operands, expected)
    }

    /// Applies a generalised local binding, and notes the type at which it is used.
    fn recorded_use(&mut self, local: syntax::Local, mut call: Call, operands: &[Operand<'a>], expected: Type) -> Term {
        (call.term, call.ty) = self.instantiate(call.term, call.ty, call.head, Reason::Occurrence(local.name));
        self.uses[&local].instances.push(call.ty);
        self.apply_completely(call, operands, expected)
    }

    pub(super) fn apply_completely(&mut self, call: Call, operands: &[Operand<'a>], expected: Type) -> Term {
        let earlier = self.postponed.len();
        let term = self.apply(call, operands, expected);
        self.resume(earlier);
        term
    }

    /// The type of a function, not yet instantiated.
    pub(super) fn head(&mut self, head: &'a Expr<'a>, span: Span) -> Call {
        let (found, name) = match head.kind {
            ExprKind::Var(name) => {
                let target = self.variables.get(&name).map(|variable| (variable.target.term(), variable.target.ty()));
                let global = || match name {
                    Reference::Global(name) => self.global(name, head.span),
                    Reference::Local(_) => None,
                };
                (target.or_else(global), Some(name.text()))
            }
            ExprKind::Con(name) => (self.constructor_function(name, head.span), Some(name.text)),
            ExprKind::Annotated(inner, signature) => {
                let checked = declare::signature(self.cx, signature, None).map(|scheme| {
                    self.annotate(inner);
                    let site = Site::Signature(None);
                    let check = |this: &mut Self, ty| this.check(inner, ty);
                    (self.under_quantifiers(scheme.ty, site, signature.ty.span, &scheme.scoped, check), scheme.ty)
                });
                (checked, None)
            }
            _ => (Some(self.infer(head)), None),
        };
        let (term, ty) = found.unwrap_or_else(|| (Term::Error, error_type()));
        Call { term, ty, head: head.span, name, span }
    }

    /// Whether this body gives a lambda a polymorphic result, as the paper's `\x -> (e :: forall a. a -> a)` does.
    pub(super) fn keeps_annotation(&self, body: &Expr<'_>) -> bool {
        self.instantiation == Instantiation::Guarded && matches!(body.kind, ExprKind::Annotated(..))
    }

    /// Notes that a signature gives this expression its type, which frees its result from guardedness.
    pub(super) fn annotate(&mut self, expr: &Expr<'_>) {
        if self.instantiation == Instantiation::Guarded {
            self.annotated.insert(expr.span);
        }
    }

    fn global(&mut self, name: Name, span: Span) -> Option<(Term, Type)> {
        let ty = self.cx.environment.value(name);
        if ty.is_none() && !self.cx.environment.field_owners(name).is_empty() {
            let message = format!(
                "the field `{name}` cannot be used as a function, because its type mentions an existential variable"
            );
            let error = Diagnostic::error("existential-selector", span, message);
            self.cx.report(error.note("match on the constructor instead"));
        } else if ty.is_none() {
            self.missing(name, span);
        }
        Some((Term::Global(name), ty?))
    }

    /// A name has no type if its declaration was in error. Otherwise it is used before it can be known.
    pub(super) fn missing(&mut self, name: Name, span: Span) {
        if !self.cx.has_failed() {
            let message = format!("`{name}` of `{}` is needed here, but is not yet defined", name.module);
            self.cx.error("not-yet-defined", span, message);
        }
    }

    pub(super) fn constructor_function(&mut self, name: Name, span: Span) -> Option<(Term, Type)> {
        if let Some(constructor) = self.cx.environment.constructor(name) {
            return Some((Term::Constructor(constructor.clone()), constructor.signature));
        }
        match self.cx.environment.pattern_synonym(name).map(|synonym| synonym.builder) {
            Some(Some((builder, ty))) => return Some((Term::Global(builder), ty)),
            Some(None) => {
                let message =
                    format!("the pattern synonym `{name}` only matches, so it cannot be used in an expression");
                self.cx.error("unidirectional-synonym", span, message);
            }
            None => self.missing(name, span),
        }
        None
    }

    fn apply(&mut self, call: Call, mut operands: &[Operand<'a>], expected: Type) -> Term {
        let Call { term, mut ty, head, name, span } = call;
        let reason = name.map_or(Reason::Syntax("this expression"), Reason::Occurrence);
        let mut steps: Vec<Step<'a>> = Vec::new();
        let waiting = loop {
            ty = self.resolve(ty);
            if self.is_undecided(ty) {
                break true;
            }
            let type_next = matches!(operands.first(), Some(Operand::Type(_)));
            if is_polytype(ty) {
                ty = self.instantiate_for(&mut steps, ty, operands, span, (head, reason));
                if !type_next && (is_polytype(self.resolve(ty)) || self.is_undecided(ty)) {
                    continue;
                }
            }
            let Some((&operand, rest)) = operands.split_first() else { break false };
            operands = rest;
            if let Operand::Type(argument) = operand {
                ty = self.type_application(&mut steps, ty, argument, name);
                continue;
            }
            let (coercion, parameter, result) = self.function_parts(ty, span, Reason::Applied { function: ty });
            steps.extend(coercion.map(Step::Convert));
            steps.push(match operand {
                Operand::Value(expr) => Step::Value(expr, parameter),
                Operand::Missing(label) => {
                    Step::Supplied(Argument::Value(missing_field(self.cx.file, label, parameter, span)))
                }
                Operand::Type(_) => continue,
            });
            ty = result;
        };
        // The result comes first, so that what is expected of it guides the arguments.
        let fit = (!waiting).then(|| self.fit(ty, expected, span, reason));
        let term = steps.into_iter().fold(term, |term, step| match step {
            Step::Supplied(argument) => term.apply([argument]),
            Step::Convert(coercion) => term.convert(Some(coercion)),
            Step::Value(expr, parameter) => term.apply_values([self.argument(expr, parameter)]),
        });
        if let Some(fit) = fit {
            return self.fitted(term, fit);
        }
        let hole = self.cx.evidence.hole(expected, span);
        let call = Call { term, ty, head, name, span };
        self.postponed.push(Postponed::Result { hole, call, rest: operands.to_vec() });
        Term::Var(hole)
    }

    fn instantiate_for(
        &mut self,
        steps: &mut Vec<Step<'a>>,
        ty: Type,
        operands: &[Operand<'a>],
        span: Span,
        origin: (Span, Reason),
    ) -> Type {
        let until = if matches!(operands.first(), Some(Operand::Type(_))) { Until::Specified } else { Until::Body };
        let mut supplied = Vec::new();
        let body = self.instantiate_into(&mut supplied, ty, until, origin);
        if self.instantiation == Instantiation::Guarded {
            let count = operands.iter().filter(|operand| !matches!(operand, Operand::Type(_))).count();
            for argument in &supplied {
                if let &Argument::Type(meta) = argument {
                    let sort = guardedness(meta, body, count, self.annotated.contains(&span));
                    self.cx.variables.narrow(meta, sort);
                }
            }
        }
        steps.extend(supplied.into_iter().map(Step::Supplied));
        body
    }

    fn type_application(
        &mut self,
        steps: &mut Vec<Step<'a>>,
        ty: Type,
        argument: &syntax::Type<'_>,
        name: Option<Symbol>,
    ) -> Type {
        let Shape::Forall(_, kind, body) = self.resolve(ty).shape() else {
            let function = name.map_or_else(|| "this expression".to_owned(), |name| format!("`{name}`"));
            let message = format!("{function} takes no type argument here: its type is `{}`", self.cx.show(ty));
            if !self.cx.has_failed() || self.cx.variables.as_meta(ty).is_none() {
                let note = "only the variables that a signature mentions can be given with `@`";
                self.cx.report(Diagnostic::error("type-application", argument.span, message).note(note));
            }
            return error_type();
        };
        let Some(argument) = declare::type_argument(self.cx, argument, kind) else { return error_type() };
        steps.push(Step::Supplied(Argument::Type(argument)));
        body.open(&[argument])
    }

    fn is_undecided(&self, ty: Type) -> bool {
        self.instantiation.is_undecided(&self.cx.variables, ty)
    }

    /// A lambda waits too, since its siblings may show that its parameter is polymorphic.
    fn argument(&mut self, expr: &'a Expr<'a>, ty: Type) -> Term {
        let relaxed = self.instantiation == Instantiation::Relaxed;
        if self.is_undecided(ty) || (relaxed && lambda_clauses(expr).is_some()) {
            let hole = self.cx.evidence.hole(ty, expr.span);
            self.postponed.push(Postponed::Argument { hole, expr });
            return Term::Var(hole);
        }
        self.decided_argument(expr, ty)
    }

    fn decided_argument(&mut self, expr: &'a Expr<'a>, ty: Type) -> Term {
        if self.instantiation == Instantiation::Relaxed && is_application(expr) && !is_polytype(self.resolve(ty)) {
            let term = self.nested_application(expr, ty);
            return self.located(expr.span, term);
        }
        self.check_polymorphic(expr, ty)
    }

    /// Checks an expression against a type that may be a polytype.
    pub(super) fn check_polymorphic(&mut self, expr: &'a Expr<'a>, ty: Type) -> Term {
        self.decide(ty);
        self.under_quantifiers(ty, Site::Expected(ty), expr.span, &[], |this, ty| this.check(expr, ty))
    }

    /// Settles that a type which is still unknown is no polytype.
    pub(super) fn decide(&mut self, ty: Type) {
        self.cx.variables.narrow(ty, Sort::TopMonomorphic);
    }

    /// Does the work that was postponed after the first `earlier` items.
    fn resume(&mut self, earlier: usize) {
        while self.postponed.len() > earlier {
            let next =
                earlier + postponed::next(&self.postponed[earlier..], &mut self.cx.variables, self.instantiation);
            let item = self.postponed.remove(next);
            self.decide(item.blocker());
            let (hole, term) = match item {
                Postponed::Argument { hole, expr } => (hole, self.decided_argument(expr, hole.ty)),
                Postponed::Result { hole, call, rest } => (hole, self.apply(call, &rest, hole.ty)),
            };
            self.cx.evidence.substitute(hole, term);
        }
    }
}

fn is_application(expr: &Expr<'_>) -> bool {
    matches!(
        expr.kind,
        ExprKind::Var(_) | ExprKind::Con(_) | ExprKind::App(..) | ExprKind::Infix(..) | ExprKind::Annotated(..)
    )
}

/// Finds the head of an application and collects its operands. `f $ x` is `f x`, whatever their types.
fn spine<'a>(expr: &'a Expr<'a>, operands: &mut Vec<Operand<'a>>) -> &'a Expr<'a> {
    match expr.kind {
        ExprKind::App(function, arguments) => {
            let head = spine(function, operands);
            operands.extend(arguments.iter().map(|argument| match argument {
                syntax::Argument::Value(expr) => Operand::Value(expr),
                syntax::Argument::Type(ty) => Operand::Type(ty),
            }));
            head
        }
        ExprKind::Infix(left, operator, right) => {
            let is_dollar = matches!(operator.kind, ExprKind::Var(Reference::Global(name)) if name == KNOWN.dollar);
            let head = if is_dollar { spine(left, operands) } else { operator };
            operands.extend((!is_dollar).then_some(Operand::Value(left)));
            operands.push(Operand::Value(right));
            head
        }
        _ => expr,
    }
}

/// The paper's Figure 4: the sort of a variable of a function type that is given `count` arguments.
fn guardedness(meta: Type, mut ty: Type, count: usize, annotated: bool) -> Sort {
    let mentions = |ty: Type| meta.as_var().is_some_and(|var| ty.mentions(var));
    let mut sort = Sort::Monomorphic;
    for _ in 0..count {
        while is_polytype(ty) {
            ty.shape().each_child(|last| ty = last);
        }
        let Some((parameter, result)) = ty.as_function() else { break };
        if mentions(parameter) {
            sort = sort.max(if parameter == meta { Sort::TopMonomorphic } else { Sort::Unrestricted });
        }
        ty = result;
    }
    if annotated && mentions(ty) { Sort::Unrestricted } else { sort }
}
