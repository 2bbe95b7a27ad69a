//! Patterns. A constructor with existentials or givens opens an implication, which stays open for the patterns after it
//! and for the body: the caller restores its mark.

use std::sync::Arc;

use hfc_core::{Coercion, Head, Shape, TyBinder, Type, Var, Visibility};
use hfc_frontend::syntax::{self, FieldBinding, PatternKind, Reference, Signature};
use hfc_source::{KNOWN, Name, Span, Symbol};

use super::projection::{Abstraction, PatternBinding};
use super::records::field_position;
use super::{Generator, Instantiation, error_type, temporary};
use crate::constraint::{Reason, Site};
use crate::context::Context;
use crate::declare;
use crate::environment::Constructor;
use crate::limits::Work;
use crate::term::{ConPattern, Local, Pattern, Target, Term};
use crate::types::{binder_types, is_polytype, list_of, visibilities};
use crate::variables::Sort;
use crate::wording::counted;

/// The variables of a pattern, as they are found.
#[derive(Default)]
pub(super) struct Binders {
    pub found: Vec<(Reference, Var)>,
    /// The variables belong to a pattern binding, which brings them into scope itself.
    pub of_binding: bool,
    pub lazy: bool,
}

impl Binders {
    pub fn variable(&self, local: syntax::Local) -> Option<Var> {
        self.found.iter().find(|(name, _)| *name == Reference::Local(local)).map(|&(_, var)| var)
    }
}

#[derive(Clone, Copy)]
enum Fields<'a> {
    Positional(&'a [Signature<'a>], &'a [syntax::Pattern<'a>]),
    Named(&'a [FieldBinding<syntax::Pattern<'a>>]),
}

pub(super) fn written_name(pattern: &syntax::Pattern<'_>) -> Option<Symbol> {
    match pattern.kind {
        PatternKind::Var(name) | PatternKind::As(name, _) => Some(name.text()),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => written_name(inner),
        _ => None,
    }
}

/// Matches a term of a type, in which a variable stands for the scrutinee.
fn viewed(scrutinee: Var, term: Term, ty: Type, pattern: Pattern) -> Pattern {
    Pattern::View(Box::new(Term::lambda(&[], &[scrutinee], term)), ty, Box::new(pattern))
}

impl<'a> Generator<'_, 'a> {
    /// Checks a pattern against the type of what it matches, which may be a polytype.
    pub(super) fn pattern(&mut self, pattern: &'a syntax::Pattern<'a>, ty: Type, binders: &mut Binders) -> Pattern {
        self.cx.variables.meter.spend(Work::Node, 1);
        let span = pattern.span;
        match pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Var(name) => Pattern::variable(self.bind(name, ty, binders)),
            PatternKind::As(name, inner) => {
                Pattern::Bind(self.bind(name, ty, binders), Box::new(self.pattern(inner, ty, binders)))
            }
            PatternKind::Bang(inner) => Pattern::Bang(Box::new(self.pattern(inner, ty, binders))),
            PatternKind::Lazy(inner) => self.lazy_pattern(inner, ty, binders),
            PatternKind::Annotated(inner, signature) => self.annotated_pattern(inner, signature, ty, binders),
            PatternKind::View(function, inner) => self.view_pattern(function, inner, ty, span, binders),
            PatternKind::Error(inner) => self.failed_patterns(inner.iter(), binders),
            _ if is_polytype(self.resolve(ty)) => {
                let scrutinee = temporary(ty);
                let (term, ty) = self.instantiate(Term::Var(scrutinee), ty, span, Reason::Syntax("this pattern"));
                viewed(scrutinee, term, ty, self.pattern(pattern, ty, binders))
            }
            PatternKind::Literal(literal) => self.literal_pattern(literal, ty, span),
            PatternKind::NPlusK(name, digits) => {
                let variable = Pattern::variable(self.bind(name, ty, binders));
                self.successor_pattern(variable, digits, ty, span)
            }
            PatternKind::Con(name, types, patterns) => {
                self.constructor_pattern(name, Fields::Positional(types, patterns), ty, span, binders)
            }
            PatternKind::Record(name, fields) => {
                self.constructor_pattern(name, Fields::Named(fields), ty, span, binders)
            }
            PatternKind::Tuple(patterns) => {
                let name = KNOWN.tuple(patterns.len());
                self.constructor_pattern(name, Fields::Positional(&[], patterns), ty, span, binders)
            }
            PatternKind::UnboxedTuple(patterns) => {
                let types: Vec<Type> = patterns.iter().map(|_| self.fresh()).collect();
                let tuple = Type::con(Head::Tuple, &types);
                let coercion = self.expect_pattern(tuple, ty, span);
                let components =
                    patterns.iter().zip(types).map(|(pattern, ty)| (ty, self.pattern(pattern, ty, binders)));
                Pattern::UnboxedTuple(components.collect()).convert(coercion, tuple)
            }
            PatternKind::List(patterns) => {
                let element = self.component();
                let coercion = self.expect_pattern(list_of(element), ty, span);
                let elements = patterns.iter().map(|pattern| self.pattern(pattern, element, binders)).collect();
                Pattern::list(&self.cx.environment, element, elements).convert(coercion, list_of(element))
            }
        }
    }

    /// A coercion from the type of the scrutinee to that of the pattern.
    pub(super) fn expect_pattern(&mut self, actual: Type, expected: Type, span: Span) -> Option<Coercion> {
        self.unify(expected, actual, span, Reason::Pattern { actual, expected })
    }

    fn view_pattern(
        &mut self,
        function: &'a syntax::Expr<'a>,
        inner: &'a syntax::Pattern<'a>,
        ty: Type,
        span: Span,
        binders: &mut Binders,
    ) -> Pattern {
        let (function, function_type) = self.infer(function);
        let (coercion, parameter, result) =
            self.function_parts(function_type, span, Reason::Applied { function: function_type });
        let scrutinee = temporary(ty);
        let argument = self.subsume(Term::Var(scrutinee), ty, parameter, span, Reason::Syntax("a view pattern"));
        let (function, inner) = (function.convert(coercion), self.pattern(inner, result, binders));
        match argument {
            Term::Var(_) => Pattern::View(Box::new(function), result, Box::new(inner)),
            _ => viewed(scrutinee, function.apply_values([argument]), result, inner),
        }
    }

    /// A variable whose type is still unknown is monomorphic.
    fn bind(&mut self, name: Reference, ty: Type, binders: &mut Binders) -> Var {
        self.cx.variables.narrow(ty, Sort::Monomorphic);
        let var = Var::fresh(name.text(), ty);
        if !binders.of_binding {
            self.declare(name, Target::Local(var));
        }
        binders.found.push((name, var));
        var
    }

    fn failed_patterns(
        &mut self,
        patterns: impl Iterator<Item = &'a syntax::Pattern<'a>>,
        binders: &mut Binders,
    ) -> Pattern {
        for pattern in patterns {
            let ty = if matches!(pattern.kind, PatternKind::Var(_)) { error_type() } else { self.fresh() };
            self.pattern(pattern, ty, binders);
        }
        Pattern::Wildcard
    }

    fn lazy_pattern(&mut self, inner: &'a syntax::Pattern<'a>, ty: Type, binders: &mut Binders) -> Pattern {
        let mut own = Binders { found: Vec::new(), of_binding: binders.of_binding, lazy: true };
        // The match may never happen, so its givens end with it.
        let mark = self.mark();
        let pattern = self.pattern(inner, ty, &mut own);
        self.restore(mark);
        let scrutinee = temporary(ty);
        let targets: Vec<_> =
            own.found.iter().map(|&(name, var)| Target::Local(self.bind(name, var.ty, binders))).collect();
        let values = own.found.iter().map(|&(_, var)| (Term::Var(var), var.ty)).collect();
        let binding = PatternBinding { source: (Term::Var(scrutinee), ty), pattern, values, span: inner.span };
        let hide = |_: &Context<'_>, ty| Target::Local(Var::fresh(Symbol::new("matched"), ty));
        let definitions = match targets[..] {
            [only] => vec![binding.define_only(only, &Abstraction::default())],
            _ => binding.define_all(self.cx, &targets, &Abstraction::default(), hide),
        };
        Pattern::Lazy(scrutinee, definitions.into_iter().map(Local::Plain).collect())
    }

    fn annotated_pattern(
        &mut self,
        inner: &'a syntax::Pattern<'a>,
        signature: &Signature<'_>,
        ty: Type,
        binders: &mut Binders,
    ) -> Pattern {
        let span = signature.ty.span.to(inner.span);
        let Some(written) = declare::pattern_type(self.cx, signature, Type::star()) else {
            return self.failed_patterns([inner].into_iter(), binders);
        };
        let resolved = self.resolve(ty);
        if self.cx.variables.as_meta(ty).is_some()
            || !(is_polytype(resolved) || is_polytype(written))
            || resolved == written
        {
            let coercion = self.expect_pattern(written, ty, span);
            return self.pattern(inner, written, binders).convert(coercion, written);
        }
        let scrutinee = temporary(ty);
        let view = self.subsume(Term::Var(scrutinee), ty, written, span, Reason::Syntax("this pattern"));
        viewed(scrutinee, view, written, self.pattern(inner, written, binders))
    }

    fn constructor_pattern(
        &mut self,
        name: Name,
        fields: Fields<'a>,
        ty: Type,
        span: Span,
        binders: &mut Binders,
    ) -> Pattern {
        if let Some(constructor) = self.cx.environment.constructor(name).cloned() {
            let (universals, coercion, matched) = match self.resolve(ty).as_data() {
                Some((tycon, arguments)) if tycon == constructor.core.tycon => (arguments.to_vec(), None, ty),
                _ => {
                    let universals = self.constructor_metas(&constructor);
                    let matched = constructor.result.substitute_binders(&constructor.core.universals, &universals);
                    (universals, self.expect_pattern(matched, ty, span), matched)
                }
            };
            for constraint in &constructor.datatype_context {
                let constraint = constraint.substitute_binders(&constructor.core.universals, &universals);
                self.want(constraint, span, Reason::Occurrence(name.text));
            }
            return self.unpack(name, constructor, universals, fields, span, binders).convert(coercion, matched);
        }
        let Some(synonym) = self.cx.environment.pattern_synonym(name).cloned() else {
            self.missing(name, span);
            return self.failed_fields(fields, binders);
        };
        let (matcher, matcher_type) =
            self.instantiate(Term::Global(synonym.matcher.0), synonym.matcher.1, span, Reason::Occurrence(name.text));
        let Some((matched, view)) = matcher_type.as_function() else { return self.failed_fields(fields, binders) };
        let coercion = self.expect_pattern(matched, ty, span);
        let universals = view.as_data().map_or_else(Vec::new, |(_, arguments)| arguments.to_vec());
        let inner = self.unpack(name, Arc::clone(&synonym.matched), universals, fields, span, binders);
        Pattern::View(Box::new(matcher), view, Box::new(inner)).convert(coercion, matched)
    }

    fn constructor_metas(&mut self, constructor: &Constructor) -> Vec<Type> {
        let binders = &constructor.core.universals;
        let mut found = vec![None; binders.len()];
        if self.instantiation != Instantiation::Predicative {
            found = binders.iter().map(|binder| (binder.kind == Type::star()).then(|| self.component())).collect();
        }
        self.cx.variables.complete(binders, found)
    }

    fn failed_fields(&mut self, fields: Fields<'a>, binders: &mut Binders) -> Pattern {
        match fields {
            Fields::Positional(_, patterns) => self.failed_patterns(patterns.iter(), binders),
            Fields::Named(fields) => self.failed_patterns(fields.iter().map(|field| &field.value), binders),
        }
    }

    /// Binds what a constructor holds.
    fn unpack(
        &mut self,
        name: Name,
        constructor: Arc<Constructor>,
        universals: Vec<Type>,
        fields: Fields<'a>,
        span: Span,
        binders: &mut Binders,
    ) -> Pattern {
        let Some(written) = self.written_fields(name, &constructor, fields, span) else {
            return self.failed_fields(fields, binders);
        };
        let core = &constructor.core;
        let opens = !core.existentials.is_empty() || constructor.first_field() > 0;
        let hides_type = |field: Type| core.existentials.iter().any(|binder| field.mentions(binder.var));
        if binders.lazy && constructor.written_fields().any(hides_type) {
            let message =
                format!("`{name}` has a field of an existential type, so it cannot be matched inside a lazy pattern");
            self.cx.error("lazy-existential", span, message);
            return self.failed_fields(fields, binders);
        }
        let scope = opens.then(|| self.open(Site::Pattern(name), span));
        let at_universals = |binder: &TyBinder| TyBinder {
            kind: binder.kind.substitute_binders(&core.universals, &universals),
            ..*binder
        };
        let existentials: Vec<TyBinder> = core.existentials.iter().map(at_universals).collect();
        let existentials = if opens { self.collector.opaque_skolems(self.cx, &existentials) } else { existentials };
        let hidden = binder_types(&existentials);
        let givens = (0..constructor.first_field())
            .map(|index| self.given(core.field_type(index, &universals, &hidden)))
            .collect();
        if let Fields::Positional(signatures @ [_, ..], _) = fields {
            self.type_patterns(name, &constructor, signatures, &[universals.as_slice(), &hidden].concat());
        }
        let fields = written.into_iter().map(|(position, pattern)| {
            let index = constructor.first_field() + position;
            let ty = core.field_type(index, &universals, &hidden);
            (index, ty, self.pattern(pattern, ty, binders))
        });
        let fields = fields.collect();
        Pattern::Con(Box::new(ConPattern { constructor, universals, existentials, givens, scope, fields }))
    }

    /// Each subpattern with the position of its field.
    fn written_fields(
        &mut self,
        name: Name,
        constructor: &Constructor,
        fields: Fields<'a>,
        span: Span,
    ) -> Option<Vec<(usize, &'a syntax::Pattern<'a>)>> {
        match fields {
            Fields::Positional(_, patterns) if patterns.len() == constructor.arity() => {
                Some(patterns.iter().enumerate().collect())
            }
            Fields::Positional(_, patterns) => {
                let count = counted(constructor.arity(), "argument");
                let message = format!("`{name}` takes {count}, but this pattern gives it {}", patterns.len());
                self.cx.error("constructor-arity", span, message);
                None
            }
            Fields::Named(fields) => fields
                .iter()
                .map(|field| Some((field_position(self.cx, name, constructor, field)?, &field.value)))
                .collect(),
        }
    }

    /// `K @a @b`: each type pattern is unified with what the constructor's next specified variable stands for.
    fn type_patterns(&mut self, name: Name, constructor: &Constructor, signatures: &[Signature<'_>], types: &[Type]) {
        let visibilities: Vec<Visibility> = visibilities(constructor.signature).collect();
        let specified =
            visibilities.iter().rev().enumerate().filter(|(_, visibility)| **visibility != Visibility::Inferred).rev();
        let mut available = specified.filter_map(|(index, _)| {
            let bound = Type::new(Shape::Bound(index as u32));
            constructor.arguments.iter().position(|&argument| argument == bound).map(|position| types[position])
        });
        for signature in signatures {
            let span = signature.ty.span;
            let Some(actual) = available.next() else {
                return self.cx.error("type-application", span, format!("`{name}` is given too many type arguments"));
            };
            let kind = self.cx.kind_of(actual);
            if let Some(written) = declare::pattern_type(self.cx, signature, kind) {
                self.expect_pattern(written, actual, span);
            }
        }
    }
}
