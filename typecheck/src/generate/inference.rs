//! Bindings without signatures, and pattern bindings.
//!
//! # Elaborating a unit
//! The bindings of a unit are generalised together, over the same variables and dictionaries. Each becomes a definition
//! that abstracts over all of them, and a recursive mention (a hole until then) becomes that definition applied to
//! them. Where a binder's own type needs fewer, or it has a signature, that definition is hidden, and the binder is
//! defined from it by subsumption.

use std::mem::{replace, take};

use hfc_core::{Inline, TyBinder, Type, Var, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binder, Binding, Reference, Unit};
use hfc_source::{KNOWN, OrderedSet, Span, Symbol};

use super::bindings::{Output, Signatures, arity, binders_of, inline_of, is_strict, target_for};
use super::patterns::Binders;
use super::synthesis::WIDEST_TUPLE;
use super::uses::Uses;
use super::{Generator, error_type, temporary};
use crate::constraint::{Constraints, Reason};
use crate::evidence::ScopeId;
use crate::solve::{self, Generalised};
use crate::term::{Definition, Local, MatchSite, Pattern, Target, Term, binder_types};
use crate::variables::{Sort, is_polytype};

/// Each definition can square the size of a type, even counting what is shared only once.
const LARGEST_TYPE: u32 = 50_000;

fn is_too_large(ty: Type) -> bool {
    let mut parts = rustc_hash::FxHashSet::default();
    if ty.size() > LARGEST_TYPE {
        ty.walk(|part| parts.insert(part));
    }
    parts.len() > LARGEST_TYPE as usize
}

/// A binder while its type is inferred.
struct Mono<'a> {
    binder: &'a Binder<'a>,
    /// Stands for the binder within the unit.
    hole: Var,
}

enum Checked {
    Function(Term),
    /// The right side, the pattern, and the value of each binder once the pattern has matched.
    Pattern((Term, Type), Pattern, Vec<(Term, Type)>),
}

/// What the definitions of a unit abstract over.
#[derive(Default)]
struct Abstraction {
    binders: Vec<TyBinder>,
    givens: Vec<Var>,
    scope: Option<ScopeId>,
}

impl Abstraction {
    fn ty(&self, body: Type) -> Type {
        let context: Vec<Type> = self.givens.iter().map(|given| given.ty).collect();
        Type::forall_with(&self.binders, |_| Visibility::Inferred, Type::qualified(&context, body))
    }

    fn around(&self, body: Term, ty: Type) -> Term {
        let body = if let Some(scope) = self.scope { body.scoped(scope, ty) } else { body };
        Term::lambda(&self.binders, &self.givens, body)
    }

    fn applied(&self, target: Target) -> Term {
        target.term().apply_types(&binder_types(&self.binders)).apply_variables(&self.givens)
    }
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn infer_unit(
        &mut self,
        unit: &'a Unit<'a>,
        signatures: &Signatures,
        top_level: bool,
        output: &mut Output,
    ) {
        let closed = unit
            .free
            .iter()
            .all(|&local| self.variables.get(&Reference::Local(local)).is_some_and(|known| known.closed));
        let forbidding = if self.cx.has(Extension::NoLetGeneralisation) {
            Some(Extension::NoLetGeneralisation)
        } else {
            Some(Extension::MonoLocalBinds).filter(|&extension| self.cx.has(extension) && !closed)
        };
        let generalises = top_level || (forbidding.is_none() && !unit.bindings.iter().any(is_strict));
        let outer = generalises.then(|| take(&mut self.wanted));
        self.cx.variables.level.0 += u32::from(generalises);

        let mark = self.mark();
        let monos: Vec<Vec<Mono<'a>>> =
            unit.bindings.iter().map(|binding| self.monos(binding, unit.recursive, signatures)).collect();
        let checked: Vec<Checked> =
            unit.bindings.iter().zip(&monos).map(|(binding, monos)| self.infer_binding(binding, monos)).collect();
        self.restore(mark);

        self.cx.variables.level.0 -= u32::from(generalises);
        let abstraction = match outer {
            Some(outer) => {
                let wanted = replace(&mut self.wanted, outer);
                self.generalise(unit, &monos, wanted, top_level)
            }
            None => Abstraction::default(),
        };
        let alone = monos.iter().map(Vec::len).sum::<usize>() == 1;
        for ((binding, monos), checked) in unit.bindings.iter().zip(&monos).zip(checked) {
            let mut exports = Vec::new();
            let export = |mono| self.export(mono, &abstraction, signatures, closed && generalises, alone, &mut exports);
            let targets: Vec<Target> = monos.iter().map(export).collect();
            match (binding, checked) {
                (Binding::Function { span, binder, clauses }, Checked::Function(body)) => {
                    let restricted = arity(clauses) == 0 && self.cx.has(Extension::MonomorphismRestriction);
                    let cause =
                        forbidding.filter(|_| !top_level).or(restricted.then_some(Extension::MonomorphismRestriction));
                    self.remarks.ungeneralised.extend(cause.map(|extension| (binder.name, extension)));
                    let value = self.tie(&monos[0], targets[0], body, &abstraction, unit.recursive && alone);
                    output.definitions.push(Definition {
                        target: targets[0],
                        span: *span,
                        inline: inline_of(binder),
                        value,
                    });
                }
                (Binding::Pattern { span, .. }, Checked::Pattern(source, pattern, values)) => {
                    for (mono, &target) in monos.iter().zip(&targets) {
                        self.cx.evidence.substitute(mono.hole, abstraction.applied(target));
                    }
                    let matching = Matching { source, pattern, values, span: *span, strict: is_strict(binding) };
                    self.project(matching, &targets, &abstraction, top_level, output);
                }
                _ => {}
            }
            output.definitions.append(&mut exports);
        }
    }

    fn monos(&mut self, binding: &'a Binding<'a>, recursive: bool, signatures: &Signatures) -> Vec<Mono<'a>> {
        let mono = |binder: &'a Binder<'a>| {
            let ty = match signatures.get(&binder.name) {
                Some(Some((_, scheme))) if !is_polytype(scheme.ty) => scheme.ty,
                Some(Some((_, scheme))) => {
                    let outer = take(&mut self.wanted);
                    let ty = self.instantiate(Term::Error, scheme.ty, binder.span, Reason::Ambiguity).1;
                    self.wanted = outer;
                    ty
                }
                _ if recursive => self.fresh(),
                _ if matches!(binding, Binding::Function { .. }) => self.unknown(),
                _ => self.cx.variables.fresh_of_sort(Type::star(), Sort::Unrestricted),
            };
            let hole = self.cx.evidence.hole(ty, binder.span);
            if binder.signature.is_none() {
                self.declare(binder.name, Target::Local(hole), false);
            }
            Mono { binder, hole }
        };
        binders_of(binding).iter().map(mono).collect()
    }

    fn infer_binding(&mut self, binding: &'a Binding<'a>, monos: &[Mono<'a>]) -> Checked {
        match binding {
            Binding::Function { span, binder, clauses } => {
                let site = MatchSite::Function(binder.name.text());
                Checked::Function(self.function(arity(clauses), clauses, monos[0].hole.ty, site, *span))
            }
            Binding::Pattern { span, pattern, rhs, .. } => {
                let source = self.pattern_source(rhs, pattern, *span);
                let mark = self.mark();
                let mut binders = Binders { of_binding: true, ..Binders::default() };
                let pattern = self.pattern(pattern, source.1, &mut binders);
                let values = monos.iter().map(|Mono { binder, hole }| {
                    let found = binders.found.iter().find(|(name, _)| *name == binder.name);
                    let reason = Reason::Occurrence(binder.name.text());
                    (
                        found.map_or(Term::Error, |&(_, var)| {
                            self.subsume(Term::Var(var), var.ty, hole.ty, binder.span, reason)
                        }),
                        hole.ty,
                    )
                });
                let values = values.collect();
                self.restore(mark);
                Checked::Pattern(source, pattern, values)
            }
            Binding::Synonym(_) => Checked::Function(Term::Error),
        }
    }

    fn generalise(
        &mut self,
        unit: &Unit<'_>,
        monos: &[Vec<Mono<'a>>],
        wanted: Constraints,
        top_level: bool,
    ) -> Abstraction {
        let types: Vec<Type> = monos.iter().flatten().map(|mono| mono.hole.ty).collect();
        if !top_level && self.cx.variables.generalisable(types.iter().copied()).is_empty() {
            self.wanted.append(wanted);
            return Abstraction::default();
        }
        let is_function =
            |binding: &Binding<'_>| matches!(binding, Binding::Function { clauses, .. } if arity(clauses) > 0);
        let restricted = self.cx.has(Extension::MonomorphismRestriction) && !unit.bindings.iter().all(is_function);
        let first = monos.iter().flatten().next().map(|mono| mono.binder);
        let (name, span) = first.map_or((Symbol::new("_"), Span::NONE), |binder| (binder.name.text(), binder.span));
        let group = solve::Group { name, span, types: &types, restricted, touchable: self.touchable };
        let Generalised { binders, givens, scope, residual } = solve::generalise(self.cx, &group, wanted);
        if !top_level && binders.is_empty() && !self.cx.options.trace {
            self.wanted.append(residual.wanted);
        } else if !residual.wanted.is_empty() || self.cx.options.trace {
            self.wanted.implications.push(residual);
        }
        Abstraction { binders, givens, scope: Some(scope) }
    }

    /// Brings a binder into scope at its final type, and returns the target of its abstracted definition.
    fn export(
        &mut self,
        mono: &Mono<'a>,
        abstraction: &Abstraction,
        signatures: &Signatures,
        closed: bool,
        alone: bool,
        exports: &mut Vec<Definition>,
    ) -> Target {
        let Mono { binder, hole } = *mono;
        let body = self.cx.variables.zonk(hole.ty);
        let full = abstraction.ty(body);
        let target = match signatures.get(&binder.name) {
            Some(signed) => signed.as_ref().map_or_else(|| target_for(binder.name, full), |(target, _)| *target),
            None if is_too_large(body) => {
                let message =
                    format!("the type of `{}` has more than {LARGEST_TYPE} distinct parts", binder.name.text());
                self.fail("type-too-large", binder.span, message);
                self.declare(binder.name, target_for(binder.name, error_type()), true);
                return target_for(binder.name, full);
            }
            None => {
                let own = if alone { full } else { self.own_type(body, abstraction) };
                let target = target_for(binder.name, own);
                self.declare(binder.name, target, closed && !own.has_variables());
                self.note_inferred(binder, own, body, abstraction);
                target
            }
        };
        if self.cx.variables.zonk(target.ty()) == full {
            return target;
        }
        let hidden = self.hidden_target(binder.name.text(), full, matches!(target, Target::Global(..)));
        let value = self.enclosed(matches!(target, Target::Global(..)), binder, target.ty(), |this| {
            this.subsume(hidden.term(), full, target.ty(), binder.span, Reason::Occurrence(binder.name.text()))
        });
        exports.push(Definition { target, span: binder.span, inline: Inline::Default, value });
        hidden
    }

    fn note_inferred(&mut self, binder: &Binder<'_>, ty: Type, body: Type, abstraction: &Abstraction) {
        let checked = !self.cx.has(Extension::AllowAmbiguousTypes) || self.cx.has(Extension::PrincipalTypes);
        if checked && (!abstraction.givens.is_empty() || ty.has_families()) {
            solve::check_ambiguity(self.cx, ty, binder.span, &format!("the inferred type of `{}`", binder.name.text()));
        }
        if ty.has_families() {
            let reduced = solve::reduce_families(self.cx, ty);
            crate::declare::check_type_errors(self.cx, reduced, binder.span);
        }
        if let Reference::Local(local) = binder.name
            && !abstraction.binders.is_empty()
            && self.cx.warns("let-generalisation")
        {
            let (name, span, binders) = (local.name, binder.span, abstraction.binders.clone());
            self.uses.insert(local, Uses { name, span, binders, body, instances: Vec::new() });
        }
    }

    /// A type quantified over just the variables that it mentions, and the constraints connected with those.
    fn own_type(&mut self, body: Type, abstraction: &Abstraction) -> Type {
        let mut own = OrderedSet::default();
        self.cx.variables.collect_variables(body, &mut own);
        let mut kept = vec![false; abstraction.givens.len()];
        let connects = |own: &OrderedSet<_>, given: &Var| {
            abstraction.binders.iter().any(|binder| own.contains(&binder.var) && given.ty.mentions(binder.var))
        };
        while let Some(index) =
            (0..kept.len()).find(|&index| !kept[index] && connects(&own, &abstraction.givens[index]))
        {
            kept[index] = true;
            self.cx.variables.collect_variables(abstraction.givens[index].ty, &mut own);
        }
        let binders = abstraction.binders.iter().filter(|binder| own.contains(&binder.var)).copied().collect();
        let givens = abstraction.givens.iter().zip(kept).filter_map(|(&given, kept)| kept.then_some(given)).collect();
        Abstraction { binders, givens, scope: None }.ty(body)
    }

    fn hidden_target(&mut self, name: Symbol, ty: Type, top_level: bool) -> Target {
        if !top_level {
            return Target::Local(Var::fresh(name, ty));
        }
        self.hidden += 1;
        Target::Global(self.cx.name(&format!("{name}${}", self.hidden)), ty)
    }

    /// A lone overloaded function recurses inside its dictionary abstraction, so that it passes no dictionaries on.
    fn tie(
        &mut self,
        mono: &Mono<'a>,
        target: Target,
        body: Term,
        abstraction: &Abstraction,
        self_recursive: bool,
    ) -> Term {
        let ty = mono.hole.ty;
        if !self_recursive || abstraction.givens.is_empty() {
            self.cx.evidence.substitute(mono.hole, abstraction.applied(target));
            return abstraction.around(body, ty);
        }
        let inner = Var::fresh(mono.binder.name.text(), ty);
        self.cx.evidence.substitute(mono.hole, Term::Var(inner));
        let definition =
            Definition { target: Target::Local(inner), span: mono.binder.span, inline: Inline::Default, value: body };
        abstraction.around(Term::Let(vec![Local::Recursive(vec![definition])], ty, Box::new(Term::Var(inner))), ty)
    }

    /// The definitions for the variables of a lazy pattern.
    pub(super) fn lazy_definitions(
        &mut self,
        source: (Term, Type),
        pattern: Pattern,
        values: Vec<(Term, Type)>,
        targets: &[Target],
        span: Span,
    ) -> Vec<Local> {
        let mut output = Output::default();
        self.project(
            Matching { source, pattern, values, span, strict: false },
            targets,
            &Abstraction::default(),
            false,
            &mut output,
        );
        output.definitions.into_iter().map(Local::Plain).collect()
    }

    /// Matches once, gathering the variables into a tuple, and selects each from that. A selection is a form that the
    /// collector knows, so a variable that is not needed yet does not keep the others alive.
    fn project(
        &mut self,
        matching: Matching,
        targets: &[Target],
        abstraction: &Abstraction,
        top_level: bool,
        output: &mut Output,
    ) {
        let Matching { source, pattern, mut values, span, strict } = matching;
        let mut define =
            |target, value| output.definitions.push(Definition { target, span, inline: Inline::Default, value });
        let types: Vec<Type> = values.iter().map(|value| value.1).collect();
        if let ([target], false) = (targets, strict) {
            let value =
                Term::case(source, vec![(pattern, values.remove(0).0)], types[0], MatchSite::PatternBinding, span);
            return define(*target, abstraction.around(value, types[0]));
        }
        let (tuple, ty) = gather(values);
        let ty = self.cx.variables.zonk(ty);
        let whole = self.hidden_target(Symbol::new("matched"), abstraction.ty(ty), top_level);
        let matched = if is_tuple_of(&pattern, &tuple) {
            source.0
        } else {
            Term::case(source, vec![(pattern, tuple)], ty, MatchSite::PatternBinding, span)
        };
        define(whole, abstraction.around(matched, ty));
        for (index, &target) in targets.iter().enumerate() {
            let var = temporary(types[index]);
            let selection = Term::test(
                (abstraction.applied(whole), ty),
                self.selecting(ty, index, types.len(), var),
                Term::Var(var),
                None,
                var.ty,
            );
            define(target, Term::lambda(&abstraction.binders, &abstraction.givens, selection));
        }
        output.forced.extend(strict.then_some((whole, span)));
    }

    /// The pattern that binds one of the `count` values that [`gather`] put in a tuple.
    fn selecting(&self, ty: Type, index: usize, count: usize, var: Var) -> Pattern {
        let Some((name, types)) = ty.as_data() else { return Pattern::Wildcard };
        let chunk = count.div_ceil(WIDEST_TUPLE);
        let position = index / chunk;
        let mut fields: Vec<Pattern> = types.iter().map(|_| Pattern::Wildcard).collect();
        fields[position] = match chunk {
            1 => Pattern::variable(var),
            _ => self.selecting(types[position], index % chunk, chunk.min(count - position * chunk), var),
        };
        self.known_pattern(name, types, fields)
    }
}

struct Matching {
    source: (Term, Type),
    pattern: Pattern,
    values: Vec<(Term, Type)>,
    span: Span,
    strict: bool,
}

/// Puts values in a tuple, nested if they are many and padded with `()` if they are few.
fn gather(mut values: Vec<(Term, Type)>) -> (Term, Type) {
    let chunk = values.len().div_ceil(WIDEST_TUPLE);
    if chunk > 1 {
        let mut rest = values.into_iter().peekable();
        values =
            std::iter::from_fn(|| rest.peek().is_some().then(|| gather(rest.by_ref().take(chunk).collect()))).collect();
    }
    values.resize_with(values.len().max(2), || (Term::unit(), Type::data(KNOWN.unit, &[])));
    let name = KNOWN.tuple(values.len());
    let (terms, types): (Vec<Term>, Vec<Type>) = values.into_iter().unzip();
    (Term::Con(name).apply_types(&types).apply_values(terms), Type::data(name, &types))
}

/// Whether matching the pattern and building the tuple would only copy the scrutinee.
fn is_tuple_of(pattern: &Pattern, tuple: &Term) -> bool {
    let (Pattern::Con(pattern), Term::App(function, arguments)) = (pattern, tuple) else { return false };
    let same = |((_, _, field), argument): (&(usize, Type, Pattern), &crate::term::Argument)| match (field, argument) {
        (Pattern::Bind(bound, inner), crate::term::Argument::Value(Term::Var(used))) => {
            bound == used && matches!(**inner, Pattern::Wildcard)
        }
        _ => false,
    };
    matches!(**function, Term::Con(name) if name == pattern.constructor.name())
        && pattern.fields.len() == pattern.universals.len()
        && pattern.fields.iter().zip(&arguments[pattern.universals.len()..]).all(same)
}
