//! Which well-kinded types may be written where: rank, impredicativity, the form of constraints, and ambiguity.

use hfc_core::{Head, Shape, Type, Visibility};
use hfc_frontend::Extension;
use hfc_source::{Diagnostic, KNOWN, Span};

use super::{instance_head, messages, principal, termination};
use crate::context::Context;
use crate::limits::Work;
use crate::memo::Memo;
use crate::solve;
use crate::types::{
    as_family, context_and_body, equality_role, find_part, is_family, is_headed_by, is_headed_by_variable, is_polytype,
    split_context, under_foralls, visibilities,
};

/// Whether a `forall` or a context may stand at some position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Rank {
    /// At the front, and elsewhere with `RankNTypes`.
    One,
    /// With `RankNTypes`.
    Zero,
    /// With `ImpredicativeTypes`.
    Argument,
    /// With `LiberalTypeSynonyms`, which looks at the expansion instead.
    SynonymArgument,
    /// Not here, nor anywhere inside.
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Of a binding, an expression, a method or a constructor.
    Signature,
    Pattern,
    TypeArgument,
    Synonym,
    ConstraintSynonym,
    /// Of a family, or in an instance head or a `default` declaration.
    Monotype,
    Kind,
    DatatypeContext,
    Superclass,
    InstanceContext,
}

struct Validator<'c, 'a> {
    cx: &'c mut Context<'a>,
    place: Place,
    span: Span,
    /// Each type that has been met, by its identity, with its rank or `None` as a constraint. A fault ends the check.
    seen: Memo<(usize, Option<Rank>), ()>,
}

/// These checks report the first fault of a type, and say whether there was none.
pub(super) fn check_type(cx: &mut Context<'_>, ty: Type, place: Place, span: Span) -> bool {
    let mut validator = Validator::new(cx, place, span);
    let outcome = match place {
        Place::Signature => validator.ty(ty, Rank::One),
        Place::Pattern | Place::Synonym | Place::Kind => validator.ty(ty, Rank::Zero),
        Place::TypeArgument => validator.ty(ty, Rank::Argument),
        Place::Monotype => validator.ty(ty, Rank::Never),
        Place::ConstraintSynonym | Place::DatatypeContext | Place::Superclass | Place::InstanceContext => {
            validator.constraint(ty)
        }
    };
    outcome.is_some()
}

pub(super) fn check_kind(cx: &mut Context<'_>, kind: Type, rank: Rank, span: Span) -> bool {
    Validator::new(cx, Place::Kind, span).ty(kind, rank).is_some()
}

pub(super) fn check_synonym_argument(cx: &mut Context<'_>, argument: Type, span: Span) -> bool {
    !is_polytype(argument) || Validator::new(cx, Place::Synonym, span).ty(argument, Rank::SynonymArgument).is_some()
}

impl<'c, 'a> Validator<'c, 'a> {
    fn new(cx: &'c mut Context<'a>, place: Place, span: Span) -> Validator<'c, 'a> {
        Validator { cx, place, span, seen: Memo::default() }
    }
    fn fail(&mut self, code: &'static str, message: String) -> Option<()> {
        self.cx.error(code, self.span, message);
        None
    }

    fn require(&mut self, extension: Extension, what: &str, ty: Type) -> Option<()> {
        if !self.cx.has(extension) {
            let what = what.replace("{}", &self.cx.show(ty));
            messages::require(self.cx, extension, self.span, &what);
        }
        self.cx.has(extension).then_some(())
    }

    fn ty(&mut self, ty: Type, rank: Rank) -> Option<()> {
        if !ty.has_polymorphism() || self.seen.has_seen((ty.identity(), Some(rank))) {
            return Some(());
        }
        self.cx.variables.meter.spend(Work::Copy, 1);
        let inside = |unless_never: Rank| if rank == Rank::Never { rank } else { unless_never };
        match ty.shape() {
            Shape::Forall(..) | Shape::Con(Head::FatArrow, _) => self.polytype(ty, rank),
            Shape::Con(Head::Arrow, &[parameter, result]) => {
                let rank = if rank == Rank::One { Rank::Zero } else { rank };
                self.ty(parameter, rank)?;
                self.ty(result, rank)
            }
            Shape::Con(Head::Family(_), arguments) => arguments.iter().try_for_each(|&it| self.ty(it, Rank::Never)),
            Shape::Con(_, arguments) => arguments.iter().try_for_each(|&it| self.ty(it, inside(Rank::Argument))),
            Shape::App(function, argument) => {
                self.ty(function, rank)?;
                self.ty(argument, inside(Rank::Argument))
            }
            Shape::Var(_) | Shape::Bound(_) | Shape::Alias(..) => Some(()),
        }
    }

    fn polytype(&mut self, ty: Type, rank: Rank) -> Option<()> {
        match rank {
            Rank::One => {}
            Rank::Zero => self.require(Extension::RankNTypes, "the polymorphic type `{}` in this position", ty)?,
            Rank::Argument if self.cx.has(Extension::GuardedImpredicativity) => {}
            Rank::Argument => {
                self.require(Extension::ImpredicativeTypes, "the polymorphic type `{}` as a type's argument", ty)?;
            }
            Rank::SynonymArgument => {
                self.require(Extension::LiberalTypeSynonyms, "the polymorphic type `{}` as a synonym's argument", ty)?;
            }
            Rank::Never => {
                let message = format!("the polymorphic type `{}` is not allowed here", self.cx.show(ty));
                return self.fail("illegal-polytype", message);
            }
        }

        let of_a_term = matches!(self.place, Place::Signature | Place::Pattern | Place::Superclass);
        if of_a_term && visibilities(ty).any(|visibility| visibility == Visibility::Required) {
            let message = "`forall … ->` is for kinds; the type of a value has `forall … .`";
            return self.fail("illegal-polytype", message.into());
        }
        if !under_foralls(ty).has_polymorphism() {
            return Some(());
        }
        let (context, body) = split_context(ty.open_foralls().1);
        if self.place == Place::Kind && !context.is_empty() {
            if context.iter().all(|constraint| is_headed_by(*constraint, KNOWN.equality)) {
                self.cx.report(Diagnostic::unsupported(self.span, "kind-level equalities"));
                return None;
            }
            return self.fail("illegal-constraint", "a kind cannot have a class constraint".into());
        }
        context.iter().try_for_each(|&constraint| self.constraint(constraint))?;
        self.ty(body, rank)
    }

    fn constraint(&mut self, constraint: Type) -> Option<()> {
        match constraint.shape() {
            _ if self.seen.has_seen((constraint.identity(), None)) => Some(()),
            Shape::Forall(..) | Shape::Con(Head::FatArrow, _) => self.quantified(constraint),
            Shape::Con(Head::Data(class), components) if class == KNOWN.both => {
                components.iter().try_for_each(|&component| self.constraint(component))
            }
            Shape::Con(Head::Data(class), arguments) => {
                self.ty(constraint, Rank::Never)?;
                if class == KNOWN.has_call_stack && matches!(self.place, Place::Superclass | Place::InstanceContext) {
                    let message = "`HasCallStack` cannot be in the context of a class or an instance".to_owned();
                    return self.fail("illegal-constraint", message);
                }
                let lenient = self.place == Place::InstanceContext && self.cx.has(Extension::UndecidableInstances);
                if class == KNOWN.equality || lenient || self.cx.has(Extension::FlexibleContexts) {
                    return Some(());
                }
                if self.cx.environment.visible_arguments(Head::Data(class), arguments).all(is_headed_by_variable) {
                    return Some(());
                }
                self.require(
                    Extension::FlexibleContexts,
                    "the constraint `{}`, which is not on a variable,",
                    constraint,
                )
            }
            _ => self.ty(constraint, Rank::Never),
        }
    }

    fn quantified(&mut self, constraint: Type) -> Option<()> {
        self.require(Extension::QuantifiedConstraints, "the constraint `{}`", constraint)?;
        let (context, head) = context_and_body(constraint);
        context.iter().try_for_each(|&premise| self.constraint(premise))?;
        self.ty(head, Rank::Never)?;
        match head.as_data() {
            Some((class, _)) if equality_role(class).is_some() => Some(()),
            Some((class, arguments)) if class != KNOWN.both && class != KNOWN.has_call_stack => {
                instance_head::check_arguments(self.cx, class, arguments, self.span)?;
                termination::check_instance(self.cx, self.span, &context, head).then_some(())
            }
            None if is_headed_by_variable(head) => Some(()),
            _ => {
                let message = format!("a quantified constraint must end in a class, not in `{}`", self.cx.show(head));
                self.fail("illegal-constraint", message)
            }
        }
    }
}

/// What is left of a kind after all its arguments.
pub(super) fn result_kind(kind: Type) -> Type {
    match kind.shape() {
        Shape::Con(Head::Arrow, &[_, result]) | Shape::Forall(_, _, result) => result_kind(result),
        _ => kind,
    }
}

/// The checks of a signature that need every instance: that it has no `TypeError` in it, and is not ambiguous.
pub(super) fn check_usable(cx: &mut Context<'_>, ty: Type, span: Span, what: impl FnOnce() -> String) -> bool {
    if ty.has_families() && !check_type_errors(cx, ty, span) {
        return false;
    }
    if cx.has(Extension::PrincipalTypes) {
        principal::check_signature(cx, ty, span);
    }
    solve::check_ambiguity(cx, ty, span, what);
    true
}

/// A `TypeError` under a `forall` waits until the type is used.
pub(crate) fn check_type_errors(cx: &mut Context<'_>, ty: Type, span: Span) -> bool {
    let enter = |part: Type| part.has_families() && !is_family(part) && !matches!(part.shape(), Shape::Forall(..));
    let found = find_part(ty, enter, |part| as_family(part).is_some_and(|(family, _)| family == KNOWN.type_error));
    let Some(message) = found.and_then(|error| solve::custom_error(error, &mut |ty| cx.show(ty))) else { return true };
    cx.error("custom-type-error", span, message);
    false
}
