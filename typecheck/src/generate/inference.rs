//! Bindings without signatures, and pattern bindings.
//!
//! # Elaborating a unit
//! The bindings of a unit are generalised together, over the same variables and dictionaries. Each becomes a definition
//! that abstracts over all of them, and a recursive mention (a hole until then) becomes that definition applied to
//! them. Where a binder's own type needs fewer, or it has a signature, that definition is hidden, and the binder is
//! defined from it by subsumption.
//!
//! # Strict bindings
//! `let !p = e` is generalised like any other binding, and then evaluated at any types, unless it has become a function
//! of dictionaries. Nearly always there is nothing to generalise, and it is then a plain `case`.

use hfc_core::{TyVar, Type, Var};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binder, Binding, Pattern, PatternKind, Reference, Unit};
use hfc_source::{Diagnostic, OrderedSet, Span, Symbol, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bindings::{Output, Placement, Signatures, inline_of, is_strict, target_for};
use super::patterns::Binders;
use super::projection::{Abstraction, PatternBinding};
use super::uses::Uses;
use super::{Generator, error_type};
use crate::constraint::{Constraints, Reason};
use crate::context::Context;
use crate::declare;
use crate::limits::{Work, too_large};
use crate::solve::{self, Generalised};
use crate::source_tree::{binders_of, parameter_count};
use crate::term::{Definition, Local, MatchSite, Target, Term};
use crate::types::{is_polytype, open_polytype, under_foralls};
use crate::variables::{Sort, Variables};
use crate::wording::how_to_disable;

/// What a unit needs to know of its group.
pub(super) struct Surroundings<'s> {
    pub signatures: &'s Signatures,
    pub placement: Placement,
    pub recursive: bool,
}

/// A binder while its type is inferred.
struct Mono<'a> {
    binder: &'a Binder<'a>,
    /// Stands for the binder within the unit.
    hole: Var,
}

enum Checked {
    Function(Term),
    Pattern(PatternBinding),
}

/// What the bindings of a unit have in common, once their types are inferred.
struct Inferred<'i> {
    around: &'i Surroundings<'i>,
    abstraction: Abstraction,
    /// The extension that kept the unit from being generalised.
    forbidden_by: Option<Extension>,
    /// It mentions no variable of an enclosing function.
    closed: bool,
    /// The monomorphism restriction applies.
    restricted: bool,
    /// It has one binder.
    alone: bool,
    recursive: bool,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn infer_unit(&mut self, unit: &'a Unit<'a>, around: &Surroundings<'_>, output: &mut Output) {
        let is_closed = |&local| self.variables.get(&Reference::Local(local)).is_some_and(|known| known.closed);
        let closed = unit.free.iter().all(is_closed);
        let forbidden_by = match around.placement {
            Placement::TopLevel => None,
            Placement::Local if unit.bindings.iter().all(is_signed_variable) => None,
            Placement::Local if self.cx.has(Extension::NoLetGeneralisation) => Some(Extension::NoLetGeneralisation),
            Placement::Local => Some(Extension::MonoLocalBinds).filter(|&extension| self.cx.has(extension) && !closed),
        };
        let outer = forbidden_by.is_none().then(|| self.collector.begin_inference(self.cx));
        let mark = self.mark();
        let monos: Vec<Vec<Mono<'a>>> =
            unit.bindings.iter().map(|binding| self.monos(binding, unit, around.signatures)).collect();
        let checked: Vec<Checked> =
            unit.bindings.iter().zip(&monos).map(|(binding, monos)| self.infer_binding(binding, monos)).collect();
        self.restore(mark);
        let restricted = is_restricted(self.cx, unit);
        let abstraction = outer.map_or_else(Abstraction::default, |outer| {
            let wanted = self.collector.end_inference(self.cx, outer);
            self.generalise(unit, &monos, wanted, around.placement, restricted)
        });

        let alone = monos.iter().map(Vec::len).sum::<usize>() == 1;
        let inferred =
            Inferred { around, abstraction, forbidden_by, closed, restricted, alone, recursive: unit.recursive };
        for ((binding, monos), checked) in unit.bindings.iter().zip(&monos).zip(checked) {
            self.define(binding, monos, checked, &inferred, output);
        }
    }

    fn monos(&mut self, binding: &'a Binding<'a>, unit: &Unit<'_>, signatures: &Signatures) -> Vec<Mono<'a>> {
        let mono = |binder: &'a Binder<'a>| {
            self.cx.work_on(binder.span);
            let ty = match signatures.get(&binder.name) {
                Some(Some((_, scheme))) => {
                    let (variables, sort) = (&mut self.cx.variables, self.instantiation.sort());
                    open_polytype(scheme.ty, |name, kind| variables.fresh_named(name, kind, sort)).1
                }
                _ if unit.recursive => self.fresh(),
                _ if matches!(binding, Binding::Function { .. }) => self.unknown(),
                _ => self.cx.variables.fresh_of_sort(Type::star(), Sort::Unrestricted),
            };
            let hole = self.cx.evidence.hole(ty, binder.span);
            if binder.signature.is_none() && unit.recursive {
                self.declare(binder.name, Target::Local(hole));
            }
            Mono { binder, hole }
        };
        binders_of(binding).iter().map(mono).collect()
    }

    fn infer_binding(&mut self, binding: &'a Binding<'a>, monos: &[Mono<'a>]) -> Checked {
        match *binding {
            Binding::Function { span, ref binder, clauses } => {
                let site = MatchSite::Function(binder.name.text());
                Checked::Function(self.function(parameter_count(clauses), clauses, monos[0].hole.ty, site, span))
            }
            Binding::Pattern { span, pattern, ref rhs, .. } => {
                let source = self.pattern_source(rhs, pattern, span);
                let mark = self.mark();
                let mut binders = Binders { of_binding: true, ..Binders::default() };
                let pattern = self.pattern(pattern, source.1, &mut binders);
                let found: FxHashMap<Reference, Var> = binders.found.into_iter().collect();
                let value = |&Mono { binder, hole }: &Mono<'a>| {
                    let Some(&var) = found.get(&binder.name) else { return (Term::Error, hole.ty) };
                    let reason = Reason::Occurrence(binder.name.text());
                    (self.subsume(Term::Var(var), var.ty, hole.ty, binder.span, reason), hole.ty)
                };
                let values = monos.iter().map(value).collect();
                self.restore(mark);
                Checked::Pattern(PatternBinding { source, pattern, values, span })
            }
            Binding::Synonym(_) => Checked::Function(Term::Error),
        }
    }

    fn generalise(
        &mut self,
        unit: &Unit<'_>,
        monos: &[Vec<Mono<'a>>],
        wanted: Constraints,
        placement: Placement,
        restricted: bool,
    ) -> Abstraction {
        let types: Vec<Type> = monos.iter().flatten().map(|mono| mono.hole.ty).collect();
        let local = placement == Placement::Local;
        if local && restricted && unit.bindings.iter().any(is_strict) {
            keep_constrained_monomorphic(&mut self.cx.variables, &types, &wanted);
        }
        if local && self.cx.variables.generalisable(types.iter().copied()).is_empty() {
            self.collector.wanted.append(wanted);
            return Abstraction::default();
        }

        let first = monos.iter().flatten().next().map(|mono| mono.binder);
        let (name, span) =
            first.map_or_else(|| (Symbol::new("_"), Span::NONE), |binder| (binder.name.text(), binder.span));
        let group = solve::Group { name, span, types: &types, restricted, touchable: self.collector.touchable() };
        let Generalised { binders, givens, scope, residual } = solve::generalise(self.cx, &group, wanted);
        if local && binders.is_empty() && !self.cx.options.trace {
            self.collector.wanted.append(residual.wanted);
        } else if !residual.wanted.is_empty() || self.cx.options.trace {
            self.collector.wanted.implications.push(residual);
        }
        Abstraction { binders, givens, scope: Some(scope) }
    }

    fn define(
        &mut self,
        binding: &Binding<'a>,
        monos: &[Mono<'a>],
        checked: Checked,
        unit: &Inferred<'_>,
        output: &mut Output,
    ) {
        let is_plain_case = is_strict(binding)
            && unit.abstraction.scope.is_none()
            && !unit.around.recursive
            && monos.iter().all(|mono| mono.binder.signature.is_none());
        if is_plain_case && let Checked::Pattern(pattern) = checked {
            return self.match_at_once(pattern, monos, output);
        }
        let mut exports = Vec::new();
        let targets: Vec<Target> = monos.iter().map(|mono| self.export(mono, unit, &mut exports)).collect();
        match (binding, checked) {
            (&Binding::Function { span, ref binder, clauses }, Checked::Function(body)) => {
                let restricted = parameter_count(clauses) == 0 && self.cx.has(Extension::MonomorphismRestriction);
                let cause = unit.forbidden_by.or(restricted.then_some(Extension::MonomorphismRestriction));
                self.remarks.ungeneralised.extend(cause.map(|extension| (binder.name, extension)));
                let value = self.tie(&monos[0], targets[0], body, unit);
                output
                    .definitions
                    .push(Definition { inline: inline_of(binder), ..Definition::new(targets[0], span, value) });
            }
            (_, Checked::Pattern(pattern)) => {
                for (mono, &target) in monos.iter().zip(&targets) {
                    self.cx.evidence.substitute(mono.hole, unit.abstraction.applied(target));
                }
                if let ([target], false) = (&targets[..], is_strict(binding)) {
                    output.definitions.push(pattern.define_only(*target, &unit.abstraction));
                } else {
                    let hide = |cx: &Context<'_>, ty| {
                        hidden_target(cx, &mut self.hidden, Symbol::new("matched"), ty, unit.around.placement)
                    };
                    let definitions = pattern.define_all(self.cx, &targets, &unit.abstraction, hide);
                    if is_strict(binding) && unit.abstraction.givens.is_empty() {
                        let Definition { target, span, .. } = definitions[0];
                        output.forced.push(unit.abstraction.force(&mut self.cx.variables, target, span));
                    }
                    output.definitions.extend(definitions);
                }
            }
            _ => {}
        }
        output.definitions.append(&mut exports);
    }

    /// The binders are the variables of the pattern itself, unless their types had to be converted.
    fn match_at_once(&mut self, binding: PatternBinding, monos: &[Mono<'a>], output: &mut Output) {
        let PatternBinding { source: (source, ty), pattern, values, span } = binding;
        output.forced.push(Local::Strict(source, ty, pattern, span));
        for (mono, (value, ty)) in monos.iter().zip(values) {
            if let Term::Var(var) = value {
                self.declare(mono.binder.name, Target::Local(var));
            } else {
                let target = target_for(mono.binder.name, ty);
                self.declare(mono.binder.name, target);
                output.forced.push(Local::Plain(Definition::new(target, span, value)));
            }
        }
    }

    /// Brings a binder into scope at its final type, and returns the target of its abstracted definition.
    fn export(&mut self, mono: &Mono<'a>, unit: &Inferred<'_>, exports: &mut Vec<Definition>) -> Target {
        let (&Mono { binder, hole }, abstraction) = (mono, &unit.abstraction);
        let (name, body) = (binder.name.text(), self.cx.variables.zonk(hole.ty));
        let signature = unit.around.signatures.get(&binder.name);
        if signature.is_none() && self.cx.variables.meter.is_too_large(body) {
            self.cx.report(too_large(&format!("the type of `{name}`"), binder.span));
            let target = target_for(binder.name, error_type());
            self.declare_closed(binder.name, target);
            return target;
        }
        self.cx.variables.meter.spend(Work::Node, abstraction.binders.len());
        let full = abstraction.ty(body);
        let target = match signature {
            Some(Some((target, _))) if unit.restricted && is_overloaded(target.ty()) => {
                let message = format!("`{name}` is bound by a pattern, so its signature cannot have constraints");
                let error = Diagnostic::error("overloaded-pattern-binding", binder.span, message)
                    .note("the monomorphism restriction applies to every pattern binding");
                self.cx.report(error.fix(how_to_disable(Extension::MonomorphismRestriction), Vec::new()));
                return target_for(binder.name, full);
            }
            Some(Some((target, _))) => *target,
            Some(None) => target_for(binder.name, full),
            None => {
                let own = if unit.alone { full } else { own_type(self.cx, body, abstraction) };
                let target = target_for(binder.name, own);
                if unit.closed && unit.forbidden_by.is_none() {
                    self.declare_closed(binder.name, target);
                } else {
                    self.declare(binder.name, target);
                }
                self.note_inferred(binder, own, body, abstraction);
                target
            }
        };
        if self.cx.variables.zonk(target.ty()) == full {
            return target;
        }
        let hidden = hidden_target(self.cx, &mut self.hidden, name, full, unit.around.placement);
        let value = self.enclosed(unit.around.placement, binder, target.ty(), |this| {
            this.subsume(hidden.term(), full, target.ty(), binder.span, Reason::Occurrence(name))
        });
        exports.push(Definition::new(target, binder.span, value));
        hidden
    }

    fn note_inferred(&mut self, binder: &Binder<'_>, ty: Type, body: Type, abstraction: &Abstraction) {
        if !abstraction.givens.is_empty() || ty.has_families() {
            solve::check_ambiguity(self.cx, ty, binder.span, || {
                format!("the inferred type of `{}`", binder.name.text())
            });
        }
        if ty.has_families() {
            let reduced = solve::reduce_families(self.cx, ty);
            declare::check_type_errors(self.cx, reduced, binder.span);
        }
        if let Reference::Local(local) = binder.name
            && !abstraction.binders.is_empty()
            && self.cx.warns(Warning::LetGeneralisation)
        {
            let (name, span, binders) = (local.name, binder.span, abstraction.binders.clone());
            self.uses.insert(local, Uses { name, span, binders, body, instances: Vec::new() });
        }
    }

    /// A lone overloaded function recurses inside its dictionary abstraction, so that it passes no dictionaries on.
    fn tie(&mut self, mono: &Mono<'a>, target: Target, body: Term, unit: &Inferred<'_>) -> Term {
        let (ty, abstraction) = (mono.hole.ty, &unit.abstraction);
        if !(unit.recursive && unit.alone) || abstraction.givens.is_empty() {
            self.cx.evidence.substitute(mono.hole, abstraction.applied(target));
            return abstraction.around(body, ty);
        }
        let inner = Var::fresh(mono.binder.name.text(), ty);
        self.cx.evidence.substitute(mono.hole, Term::Var(inner));
        let definition = Definition::new(Target::Local(inner), mono.binder.span, body);
        abstraction.around(Term::Let(vec![Local::Recursive(vec![definition])], ty, Box::new(Term::Var(inner))), ty)
    }
}

/// Whether a binding is `!x = e` with a signature, which makes it as polymorphic as `x = e` would be.
fn is_signed_variable(binding: &Binding<'_>) -> bool {
    let Binding::Pattern { pattern, binders: [binder], .. } = binding else { return false };
    binder.signature.is_some() && matches!(pattern.kind, PatternKind::Bang(Pattern { kind: PatternKind::Var(_), .. }))
}

/// Whether the monomorphism restriction applies.
fn is_restricted(cx: &Context<'_>, unit: &Unit<'_>) -> bool {
    let is_exempt = |binding: &Binding<'_>| match *binding {
        Binding::Function { clauses, .. } => parameter_count(clauses) > 0,
        _ => is_signed_variable(binding),
    };
    cx.has(Extension::MonomorphismRestriction) && !unit.bindings.iter().all(is_exempt)
}

/// For a strict binding, promotes the metas that are constrained; or all, if a variable is unlifted and so cannot be
/// put in a tuple.
fn keep_constrained_monomorphic(variables: &mut Variables, types: &[Type], wanted: &Constraints) {
    let mut metas = variables.generalisable(types.iter().copied());
    if !metas.is_empty() && !types.iter().any(|&ty| variables.resolve(ty).is_unlifted()) {
        let mut constrained = OrderedSet::default();
        wanted.each(&mut |wanted| variables.collect_variables(wanted.goal(), &mut constrained));
        metas.retain(|var| constrained.contains(var));
    }
    metas.into_iter().for_each(|var| variables.promote(var.into()));
}

/// A type quantified over just the variables that it mentions, and the constraints connected with those.
fn own_type(cx: &mut Context<'_>, body: Type, abstraction: &Abstraction) -> Type {
    let bound: FxHashSet<TyVar> = abstraction.binders.iter().map(|binder| binder.var).collect();
    let mut variables_of = |ty: Type| cx.variables.variables_of([ty]).into_iter().filter(|var| bound.contains(var));
    let mut own: OrderedSet<TyVar> = variables_of(body).collect();
    let givens = abstraction.givens.iter().map(|&given| (given, variables_of(given.ty).collect())).collect();
    let givens = solve::connected(givens, &mut own);
    let binders = abstraction.binders.iter().filter(|binder| own.contains(&binder.var)).copied().collect();
    Abstraction { binders, givens, scope: None }.ty(body)
}

fn is_overloaded(ty: Type) -> bool {
    is_polytype(under_foralls(ty))
}

/// `count` is how many top-level definitions have been given made-up names.
fn hidden_target(cx: &Context<'_>, count: &mut u32, name: Symbol, ty: Type, placement: Placement) -> Target {
    if placement == Placement::Local {
        return Target::Local(Var::fresh(name, ty));
    }
    *count += 1;
    Target::Global(cx.name(&format!("{name}${count}")), ty)
}
