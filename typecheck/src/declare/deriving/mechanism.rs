//! Which mechanism derives an instance, and the conditions of each. The rules are those of GHC's user guide.

use hfc_core::Type;
use hfc_frontend::Extension;
use hfc_frontend::syntax::Strategy;
use hfc_source::{Diagnostic, KNOWN, Name, Warning};

use super::coerced;
use super::occurrence::{self, Occurrence};
use super::subject::Subject;
use crate::context::Context;
use crate::declare::instance_head::InstanceHead;
use crate::environment::Constructor;
use crate::wording::how_to_enable;

/// The code that maps over a field follows its type as a tree, which synonyms can make exponential.
const LARGEST_MAPPED_FIELD: u32 = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stock {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
}

impl Stock {
    pub fn of(class: Name) -> Option<Stock> {
        let classes = [
            (KNOWN.eq, Stock::Eq),
            (KNOWN.ord, Stock::Ord),
            (KNOWN.enum_class, Stock::Enum),
            (KNOWN.bounded, Stock::Bounded),
            (KNOWN.ix, Stock::Ix),
            (KNOWN.show, Stock::Show),
            (KNOWN.read, Stock::Read),
            (KNOWN.functor, Stock::Functor),
            (KNOWN.foldable, Stock::Foldable),
            (KNOWN.traversable, Stock::Traversable),
        ];
        classes.into_iter().find(|&(name, _)| name == class).map(|(_, stock)| stock)
    }

    pub fn is_functorial(self) -> bool {
        matches!(self, Stock::Functor | Stock::Foldable | Stock::Traversable)
    }
}

pub(super) enum Mechanism {
    Stock(Stock, Subject),
    /// The methods of the instance for this type, coerced: the strategies `newtype` and `via`.
    Coerced(Type),
    /// The class's defaults: the strategy `anyclass`.
    Defaults,
}

pub(super) struct Request<'a> {
    pub head: &'a InstanceHead,
    pub strategy: Option<Strategy<'a>>,
    pub via: Option<Type>,
    pub infer_context: bool,
}

pub(super) struct Refusal {
    pub reason: String,
    pub advice: Option<String>,
}

impl Refusal {
    pub fn because(reason: impl Into<String>) -> Refusal {
        Refusal { reason: reason.into(), advice: None }
    }

    fn advising(self, advice: impl Into<String>) -> Refusal {
        Refusal { advice: Some(advice.into()), ..self }
    }
}

fn require(cx: &Context<'_>, extension: Extension) -> Result<(), Refusal> {
    let refusal =
        || Refusal::because(format!("that needs the extension {extension:?}")).advising(how_to_enable(extension));
    cx.has(extension).then_some(()).ok_or_else(refusal)
}

pub(super) fn choose(cx: &mut Context<'_>, request: &Request<'_>) -> Result<Mechanism, Refusal> {
    let stock = Stock::of(request.head.class);

    let mechanism = match request.strategy {
        Some(Strategy::Anyclass) => require(cx, Extension::DeriveAnyClass).map(|()| Mechanism::Defaults)?,
        Some(Strategy::Via(_)) => {
            let via = request.via.filter(|_| !request.head.arguments.is_empty());
            Mechanism::Coerced(via.ok_or_else(|| Refusal::because("the class has no parameter"))?)
        }
        Some(Strategy::Newtype) => {
            require(cx, Extension::GeneralisedNewtypeDeriving)?;
            let subject = visible_subject(cx, request)?;
            if !subject.newtype {
                return Err(Refusal::because(format!("`{}` is not a newtype", subject.name)));
            }
            Mechanism::Coerced(subject.wrapped().ok_or_else(|| unwrappable(&subject))?)
        }
        Some(Strategy::Stock) => {
            let subject = visible_subject(cx, request)?;
            by_stock(cx, request, stock.ok_or_else(|| not_stock(request))?, subject)?
        }
        None if stock.is_none() && cx.has(Extension::DeriveAnyClass) => {
            let wrapped = subject(cx, request).ok().filter(|it| it.newtype).and_then(|it| it.wrapped());
            if wrapped.is_some() && cx.has(Extension::GeneralisedNewtypeDeriving) {
                let message =
                    format!("`{}` is derived from the class's defaults, not through the newtype", request.head.class);
                let warning = Diagnostic::warning(Warning::DerivingDefaults, request.head.span, message);
                cx.report(warning.fix("say which you mean with `deriving anyclass` or `deriving newtype`", Vec::new()));
            }
            Mechanism::Defaults
        }
        None => without_strategy(cx, request, stock)?,
    };
    if let Mechanism::Coerced(_) = mechanism {
        coerced::check_associated_types(cx, request.head.class)?;
    }
    Ok(mechanism)
}

fn without_strategy(cx: &mut Context<'_>, request: &Request<'_>, stock: Option<Stock>) -> Result<Mechanism, Refusal> {
    let subject = visible_subject(cx, request)?;
    let wrapped = subject.newtype.then(|| subject.wrapped()).flatten();
    let generalised = cx.has(Extension::GeneralisedNewtypeDeriving);
    match (stock, wrapped) {
        // For these the two mechanisms agree, and coercing is cheaper.
        (Some(Stock::Eq | Stock::Ord | Stock::Ix | Stock::Bounded), Some(inner)) => Ok(Mechanism::Coerced(inner)),
        // These must show the constructor, or cannot be coerced.
        (Some(class @ (Stock::Show | Stock::Read | Stock::Traversable)), _) | (Some(class), None) => {
            by_stock(cx, request, class, subject)
        }
        (_, Some(inner)) if generalised && !cx.has(Extension::DeriveAnyClass) => Ok(Mechanism::Coerced(inner)),
        (Some(class), Some(inner)) => match by_stock(cx, request, class, subject) {
            Err(_) if generalised => Ok(Mechanism::Coerced(inner)),
            outcome => outcome,
        },
        (None, Some(_)) => Err(not_stock(request).advising(how_to_enable(Extension::GeneralisedNewtypeDeriving))),
        (None, None) if subject.newtype && generalised => Err(unwrappable(&subject)),
        (None, None) => Err(not_stock(request).advising("write an instance, or use the extension DeriveAnyClass")),
    }
}

fn not_stock(request: &Request<'_>) -> Refusal {
    Refusal::because(format!("`{}` is not one of the classes that can be derived", request.head.class))
}

fn unwrappable(subject: &Subject) -> Refusal {
    Refusal::because(format!(
        "the type inside `{}` does not end with the parameters that the instance leaves off",
        subject.name
    ))
}

fn subject(cx: &mut Context<'_>, request: &Request<'_>) -> Result<Subject, Refusal> {
    let &ty = request.head.arguments.last().ok_or_else(|| Refusal::because("the class has no parameter"))?;
    Subject::new(cx, ty).ok_or_else(|| {
        Refusal::because(format!("`{}` is not a data type, a newtype or an instance of a data family", cx.show(ty)))
    })
}

/// An instance made from hidden constructors would break the abstraction.
fn visible_subject(cx: &mut Context<'_>, request: &Request<'_>) -> Result<Subject, Refusal> {
    let subject = subject(cx, request)?;
    let is_syntax = |name: Name| name == KNOWN.nil || name == KNOWN.cons || KNOWN.tuple_arity(name).is_some();
    let is_visible =
        |name: Name| name.module == cx.module.name || is_syntax(name) || cx.module.visible_constructors.contains(&name);
    if !subject.constructors.iter().all(|constructor| is_visible(constructor.name())) {
        return Err(Refusal::because(format!("the constructors of `{}` are not all in scope", subject.name)));
    }
    Ok(subject)
}

fn by_stock(cx: &Context<'_>, request: &Request<'_>, class: Stock, subject: Subject) -> Result<Mechanism, Refusal> {
    match class {
        Stock::Functor => require(cx, Extension::DeriveFunctor)?,
        Stock::Foldable => require(cx, Extension::DeriveFoldable)?,
        Stock::Traversable => require(cx, Extension::DeriveTraversable)?,
        _ if request.infer_context && subject.constructors.is_empty() => require(cx, Extension::EmptyDataDeriving)?,
        _ => {}
    }
    for constructor in &subject.constructors {
        if request.infer_context {
            check_ordinary(class, constructor)?;
        }
        if class.is_functorial() {
            check_functorial(class, constructor)?;
        }
    }
    let (name, enumeration) = (subject.name, subject.is_enumeration());
    match class {
        Stock::Enum if !enumeration => Err(Refusal::because(format!(
            "`{name}` is not an enumeration, which has one or more constructors and no fields"
        ))),
        Stock::Bounded | Stock::Ix if !enumeration && subject.constructors.len() != 1 => Err(Refusal::because(
            format!("`{name}` must either have exactly one constructor, or have several and no fields"),
        )),
        _ => Ok(Mechanism::Stock(class, subject)),
    }
}

/// A context can be inferred only from the constructors of Haskell 98.
fn check_ordinary(class: Stock, constructor: &Constructor) -> Result<(), Refusal> {
    let flaw = match constructor {
        _ if constructor.equalities > 0 => "refines its result type",
        _ if !constructor.core.existentials.is_empty() => "has existential type variables",
        _ if constructor.dictionaries > 0 => "has a context",
        _ if !class.is_functorial() && constructor.written_fields().any(Type::has_polymorphism) => {
            "has a polymorphic field"
        }
        _ => return Ok(()),
    };
    let refusal = Refusal::because(format!("the constructor `{}` {flaw}", constructor.name()));
    Err(refusal.advising("use a standalone declaration, `deriving instance …`, and give its context"))
}

fn check_functorial(class: Stock, constructor: &Constructor) -> Result<(), Refusal> {
    let refuse = |flaw: &str| Err(Refusal::because(format!("the constructor `{}` {flaw}", constructor.name())));
    let Some(parameter) = occurrence::last_parameter(constructor) else {
        return refuse("does not belong to a type whose last argument is a variable");
    };
    // A fold makes no new value, so it need not supply the evidence again.
    let evidence = &constructor.core.fields[..if class == Stock::Foldable { 0 } else { constructor.first_field() }];
    let mut constraints = evidence.iter().map(|field| field.ty).chain(constructor.datatype_context.iter().copied());
    if constraints.any(|constraint| constraint.mentions(parameter)) {
        return refuse("constrains the last type parameter");
    }
    if constructor.written_fields().any(|field| field.size() > LARGEST_MAPPED_FIELD && field.mentions(parameter)) {
        return refuse(&format!(
            "has a field whose type has more than {LARGEST_MAPPED_FIELD} parts, which is hfc's limit"
        ));
    }
    match occurrence::in_fields(constructor) {
        Err(flaw) => refuse(flaw),
        Ok(fields) if class != Stock::Functor && fields.iter().any(Occurrence::is_under_function) => {
            refuse("has the last type parameter inside a function")
        }
        Ok(_) => Ok(()),
    }
}
