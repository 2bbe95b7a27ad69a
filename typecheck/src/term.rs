//! Terms with holes: what constraint generation returns and elaboration consumes.
//!
//! This is Core, except that types may contain metas, evidence may be a hole that the solver fills later, patterns are
//! still nested, and numbers are still overloaded.

use std::sync::Arc;

use dashu_int::IBig;
use hfc_core::{Binder, Coercion, Inline, Literal, Role, TyBinder, Type, Var};
use hfc_source::{KNOWN, Name, Span, Symbol};

use crate::environment::{Constructor, Environment};
use crate::evidence::ScopeId;
use crate::types::named;

#[derive(Debug)]
pub(crate) enum Term {
    /// A local variable or a hole.
    Var(Var),
    Global(Name),
    /// A constructor of Core, applied to its universals, existentials and fields.
    Con(Name),
    /// A constructor of the source, applied as its signature says.
    Constructor(Arc<Constructor>),
    Literal(Literal),
    Number(Box<Number>),
    App(Box<Term>, Vec<Argument>),
    Lambda(Vec<Binder>, Box<Term>),
    /// The coercion is representational.
    Cast(Box<Term>, Coercion),
    Coercion(Coercion),
    UnboxedTuple(Vec<Term>),
    /// With the type of the body.
    Let(Vec<Local>, Type, Box<Term>),
    /// Where the evidence of an implication is bound, around a term of a type.
    Scope(ScopeId, Type, Box<Term>),
    Match(Box<Match>),
    At(Span, Box<Term>),
    /// An error has been reported, so this is never elaborated.
    Error,
}

#[derive(Debug)]
pub(crate) enum Argument {
    Type(Type),
    Value(Term),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Numeral {
    Integer(IBig),
    /// The digits times ten to the exponent.
    Fraction(IBig, i64),
}

#[derive(Debug)]
pub(crate) struct Number {
    pub value: Numeral,
    pub ty: Type,
    /// `Num ty` or `Fractional ty`. It is not used if the type turns out to be a primitive one.
    pub dictionary: Option<Var>,
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub target: Target,
    pub span: Span,
    pub inline: Inline,
    pub value: Term,
}

/// What a definition defines.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Local(Var),
    Global(Name, Type),
}

impl Target {
    pub fn ty(self) -> Type {
        match self {
            Target::Local(var) => var.ty,
            Target::Global(_, ty) => ty,
        }
    }

    pub fn term(self) -> Term {
        match self {
            Target::Local(var) => Term::Var(var),
            Target::Global(name, _) => Term::Global(name),
        }
    }
}

/// One step of a `let` or `where`.
#[derive(Debug)]
pub(crate) enum Local {
    Plain(Definition),
    Recursive(Vec<Definition>),
    /// Matches a term of a type before going on, and fails if it does not match.
    Strict(Term, Type, Pattern, Span),
}

impl Definition {
    pub fn new(target: Target, span: Span, value: Term) -> Definition {
        Definition { target, span, inline: Inline::Default, value }
    }
}

#[derive(Debug)]
pub(crate) struct Match {
    pub scrutinees: Vec<(Term, Type)>,
    pub rows: Vec<Row>,
    pub ty: Type,
    pub site: MatchSite,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MatchSite {
    Function(Symbol),
    Case,
    Lambda,
    MultiIf,
    PatternBinding,
    Update,
    Selector(Name),
    /// Made up by the checker, and complete.
    Generated,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub body: Body,
}

/// A right side, which may fall through to the next.
#[derive(Debug)]
pub(crate) enum Body {
    Value(Term),
    Alternatives(Vec<Body>),
    Let(Vec<Local>, Box<Body>),
    Guard(Term, Type, Box<Pattern>, Box<Body>),
}

#[derive(Debug)]
pub(crate) enum Pattern {
    Wildcard,
    Bind(Var, Box<Pattern>),
    Bang(Box<Pattern>),
    /// A name for the scrutinee, and the definitions of the pattern's variables in terms of it.
    Lazy(Var, Vec<Local>),
    Con(Box<ConPattern>),
    UnboxedTuple(Vec<(Type, Pattern)>),
    /// An `Int#` or a `Char#`.
    Primitive(Literal),
    /// A number, with the function to `Bool` that tests for it, unless its type is known to be a machine integer.
    Number(Numeral, Type, Option<Box<Term>>),
    /// A function, its result type, and the pattern for its result.
    View(Box<Term>, Type, Box<Pattern>),
    /// A representational coercion, the type that it gives, and the pattern at that type.
    Cast(Coercion, Type, Box<Pattern>),
}

#[derive(Debug)]
pub(crate) struct ConPattern {
    pub constructor: Arc<Constructor>,
    pub universals: Vec<Type>,
    pub existentials: Vec<TyBinder>,
    /// The equalities and dictionaries that the constructor stores.
    pub givens: Vec<Var>,
    /// The evidence derived from them. It covers the rest of the match.
    pub scope: Option<ScopeId>,
    /// Patterns for some of the Core constructor's fields, in the order in which they are matched.
    pub fields: Vec<(usize, Type, Pattern)>,
}

impl Term {
    pub fn apply(self, arguments: impl IntoIterator<Item = Argument>) -> Term {
        let (function, mut all) = match self {
            Term::App(function, earlier) => (function, earlier),
            function => (Box::new(function), Vec::new()),
        };
        all.extend(arguments);
        if all.is_empty() { *function } else { Term::App(function, all) }
    }

    pub fn apply_types(self, types: &[Type]) -> Term {
        self.apply(types.iter().copied().map(Argument::Type))
    }

    pub fn apply_values(self, values: impl IntoIterator<Item = Term>) -> Term {
        self.apply(values.into_iter().map(Argument::Value))
    }

    pub fn apply_variables(self, variables: &[Var]) -> Term {
        self.apply_values(variables.iter().copied().map(Term::Var))
    }

    /// `\@types values -> body`
    pub fn lambda(types: &[TyBinder], values: &[Var], body: Term) -> Term {
        let binders: Vec<Binder> =
            types.iter().copied().map(Binder::Type).chain(values.iter().copied().map(Binder::Value)).collect();
        if binders.is_empty() { body } else { Term::Lambda(binders, Box::new(body)) }
    }

    pub fn scoped(self, scope: ScopeId, ty: Type) -> Term {
        Term::Scope(scope, ty, Box::new(self))
    }

    /// Casts by a nominal coercion, or not at all.
    pub fn convert(self, coercion: Option<Coercion>) -> Term {
        match coercion {
            Some(coercion) => Term::Cast(Box::new(self), coercion.representational()),
            None => self,
        }
    }

    pub fn unit() -> Term {
        Term::Con(KNOWN.unit)
    }

    pub fn int(value: i64) -> Term {
        Term::Con(KNOWN.int_con).apply_values([Term::Literal(Literal::Int(value))])
    }

    pub fn string(code_points: impl IntoIterator<Item = u32>) -> Term {
        let mut code_points = code_points.into_iter().peekable();
        if code_points.peek().is_none() {
            return Term::list(named(KNOWN.char), Vec::new());
        }
        Term::Global(KNOWN.unpack_string).apply_values([Term::Literal(Literal::text(code_points))])
    }

    pub fn text(text: &str) -> Term {
        Term::string(text.chars().map(u32::from))
    }

    pub fn list(element: Type, elements: Vec<Term>) -> Term {
        let nil = Term::Con(KNOWN.nil).apply_types(&[element]);
        let cons = |rest, first| Term::Con(KNOWN.cons).apply_types(&[element]).apply_values([first, rest]);
        elements.into_iter().rfold(nil, cons)
    }

    /// A call of one of the library's functions that raise an exception with a message.
    pub fn failure(function: Name, ty: Type, message: &str) -> Term {
        let message = Term::Literal(Literal::text(message.chars().map(u32::from)));
        Term::Global(function).apply_types(&[ty]).apply_values([message])
    }

    pub fn matching(scrutinees: Vec<(Term, Type)>, rows: Vec<Row>, ty: Type, site: MatchSite, span: Span) -> Term {
        Term::Match(Box::new(Match { scrutinees, rows, ty, site, span }))
    }

    /// Guards without a scrutinee.
    pub fn guarded(body: Body, ty: Type, site: MatchSite, span: Span) -> Term {
        Term::matching(Vec::new(), vec![Row { span, patterns: Vec::new(), body }], ty, site, span)
    }

    /// A match of one scrutinee without guards.
    pub fn case(scrutinee: (Term, Type), rows: Vec<(Pattern, Term)>, ty: Type, site: MatchSite, span: Span) -> Term {
        let row = |(pattern, term)| Row { span, patterns: vec![pattern], body: Body::Value(term) };
        Term::matching(vec![scrutinee], rows.into_iter().map(row).collect(), ty, site, span)
    }

    pub fn conditional(environment: &Environment, condition: Term, yes: Term, no: Term, ty: Type) -> Term {
        let [truth, falsity] =
            [KNOWN.true_con, KNOWN.false_con].map(|name| Pattern::known(environment, name, &[], Vec::new()));
        Term::case(
            (condition, named(KNOWN.bool)),
            vec![(truth, yes), (falsity, no)],
            ty,
            MatchSite::Generated,
            Span::NONE,
        )
    }

    /// `match scrutinee with pattern -> success; _ -> failure`
    pub fn test(scrutinee: (Term, Type), pattern: Pattern, success: Term, failure: Option<Term>, ty: Type) -> Term {
        let rows = [(pattern, success)].into_iter().chain(failure.map(|term| (Pattern::Wildcard, term))).collect();
        Term::case(scrutinee, rows, ty, MatchSite::Generated, Span::NONE)
    }
}

impl Pattern {
    pub fn variable(var: Var) -> Pattern {
        Pattern::Bind(var, Box::new(Pattern::Wildcard))
    }

    /// The name of the variable that this binds the whole scrutinee to.
    pub fn name(&self) -> Option<Symbol> {
        match self {
            Pattern::Bind(var, _) => Some(var.name),
            Pattern::Bang(inner) | Pattern::Cast(_, _, inner) => inner.name(),
            _ => None,
        }
    }

    /// Matches at `ty` what a nominal coercion, if any, turns into that type.
    pub fn convert(self, coercion: Option<Coercion>, ty: Type) -> Pattern {
        match coercion {
            Some(coercion) => Pattern::Cast(coercion.representational(), ty, Box::new(self)),
            None => self,
        }
    }

    pub fn truth(environment: &Environment) -> Pattern {
        Pattern::known(environment, KNOWN.true_con, &[], Vec::new())
    }

    pub fn list(environment: &Environment, element: Type, elements: Vec<Pattern>) -> Pattern {
        let nil = Pattern::known(environment, KNOWN.nil, &[element], Vec::new());
        elements
            .into_iter()
            .rfold(nil, |rest, first| Pattern::known(environment, KNOWN.cons, &[element], vec![first, rest]))
    }

    /// A constructor of the library that binds no existentials and no evidence, with a pattern for each field.
    pub fn known(environment: &Environment, name: Name, universals: &[Type], patterns: Vec<Pattern>) -> Pattern {
        let Some(constructor) = environment.constructor(name) else { return Pattern::Wildcard };
        let field = |(index, pattern)| (index, constructor.core.field_type(index, universals, &[]), pattern);
        Pattern::Con(Box::new(ConPattern {
            constructor: Arc::clone(constructor),
            universals: universals.to_vec(),
            existentials: Vec::new(),
            givens: Vec::new(),
            scope: None,
            fields: patterns.into_iter().enumerate().map(field).collect(),
        }))
    }
}

/// The dictionary of a class with one field.
pub(crate) fn dictionary(environment: &Environment, constraint: Type, field: Term) -> Term {
    environment.as_class(constraint).map_or(Term::Error, |(class, arguments)| {
        Term::Con(class.constructor).apply_types(arguments).apply_values([field])
    })
}

/// Applies both sides of a coercion to the same arguments.
pub(crate) fn applied(proof: Coercion, arguments: &[Type]) -> Coercion {
    arguments.iter().fold(proof, |proof, &argument| proof.apply(Coercion::refl(Role::Nominal, argument)))
}

/// A nominal coercion, where `None` is reflexivity.
pub(crate) fn or_reflexive(coercion: Option<Coercion>, ty: Type) -> Coercion {
    coercion.unwrap_or_else(|| Coercion::refl(Role::Nominal, ty))
}

/// Chains nominal coercions, where `None` is reflexivity.
pub(crate) fn chain(first: Option<Coercion>, second: Option<Coercion>) -> Option<Coercion> {
    match (first, second) {
        (Some(first), Some(second)) => Some(first.then(second)),
        (first, second) => first.or(second),
    }
}
