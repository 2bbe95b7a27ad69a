//! The wording of errors about kinds, and pieces that other messages share.

use hfc_core::{Head, Shape, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{FamilyInstance, TypeDecl};
use hfc_source::{Diagnostic, KNOWN, Name, Span};

use super::synonym;
use crate::context::Context;
use crate::environment::{Constructor, TypeBody};
use crate::matching::unify_types;
use crate::types::{is_family, is_headed_by};
use crate::variables::is_meta;
use crate::wording::{counted, how_to_disable, how_to_enable};

/// Adds the advice to turn an extension on.
pub(super) fn suggest(diagnostic: Diagnostic, extension: Extension) -> Diagnostic {
    diagnostic.fix(how_to_enable(extension), Vec::new())
}

/// Whether an extension is on. If not, reports that `what` needs it.
pub(super) fn require(cx: &mut Context<'_>, extension: Extension, span: Span, what: &str) -> bool {
    if !cx.has(extension) {
        let message = format!("{what} needs the {extension:?} extension");
        cx.report(suggest(Diagnostic::error("missing-extension", span, message), extension));
    }
    cx.has(extension)
}

/// For an error in a type such as `2 * 3`.
pub(super) fn with_star_hint(diagnostic: Diagnostic) -> Diagnostic {
    let advice = format!("to multiply with it, {}", how_to_disable(Extension::StarIsType));
    diagnostic.note("`*` in a type means `Type`").fix(advice, Vec::new())
}

/// The source text in backquotes, if it is short enough to read in a sentence.
fn quoted(cx: &Context<'_>, span: Span) -> String {
    let text = cx.file.slice(span);
    if text.is_empty() || text.len() > 50 || text.contains('\n') { "this type".to_owned() } else { format!("`{text}`") }
}

/// How many written arguments a kind takes, and the kind that is left.
fn visible_parameters(mut kind: Type) -> (usize, Type) {
    let mut count = 0;
    loop {
        (count, kind) = match kind.shape() {
            Shape::Con(Head::Arrow, &[_, result]) => (count + 1, result),
            Shape::Forall(quantifier, _, body) => {
                (count + usize::from(quantifier.visibility == Visibility::Required), body)
            }
            _ => return (count, kind),
        };
    }
}

fn needs_kind_equality(span: Span) -> Diagnostic {
    Diagnostic::unsupported(span, "kind-level equalities: these kinds could only agree by reducing a type family")
}

pub(super) fn kind_mismatch(cx: &mut Context<'_>, span: Span, actual: Type, expected: Type) -> Diagnostic {
    let (actual, expected) = (cx.variables.zonk(actual), cx.variables.zonk(expected));
    let has_families = actual.has_families() || expected.has_families();
    if has_families && !unify_types(&[actual], &[expected], is_meta).is_apart() {
        return needs_kind_equality(span);
    }
    let subject = quoted(cx, span);
    let [actual_text, expected_text] = cx.show_all([actual, expected]);
    let kinds = format!("its kind is `{actual_text}`, but `{expected_text}` is expected here");
    let ((takes, result), (wanted, wanted_result)) = (visible_parameters(actual), visible_parameters(expected));
    let error = |message: String| Diagnostic::error("kind-mismatch", span, message);
    let infinite = |meta: Type, other: Type| meta.as_var().is_some_and(|var| is_meta(var) && other.mentions(var));
    if infinite(actual, expected) || infinite(expected, actual) {
        error(format!("the kind of {subject} would have to contain itself")).label(span, kinds)
    } else if takes > wanted && result == wanted_result {
        let missing = if takes - wanted == 1 { "an argument".to_owned() } else { counted(takes - wanted, "argument") };
        Diagnostic::error("missing-type-argument", span, format!("{subject} is missing {missing}")).label(span, kinds)
    } else if result == Type::constraint() && expected == Type::star() {
        let sort = if takes == 0 { "a constraint" } else { "a class" };
        error(format!("{subject} is {sort}, but a type is expected here"))
            .note("a constraint goes before `=>`, as in `Eq a => a -> Bool`")
    } else if result == Type::star() && expected == Type::constraint() {
        error(format!("{subject} is a type, but a constraint is expected here"))
            .note("a constraint is a class applied to types, such as `Eq a`")
    } else if takes < wanted && result == wanted_result {
        let takes = counted(takes, "argument");
        error(format!("{subject} takes {takes}, but this place is for a type that takes {wanted}")).label(span, kinds)
    } else {
        let mismatch = error(format!("{subject} has kind `{actual_text}`, but `{expected_text}` is expected here"));
        if cx.variables.as_meta(actual).is_some() || cx.variables.as_meta(expected).is_some() {
            mismatch.note("a kind can be inferred only if it has no `forall` and its variables are bound further left")
        } else {
            mismatch
        }
    }
}

/// `head` had the kind `left` after `taken` of the `given` arguments.
pub(super) fn too_many_arguments(
    cx: &mut Context<'_>,
    span: Span,
    head: Span,
    left: Type,
    (taken, given): (usize, usize),
) -> Diagnostic {
    if is_family(cx.variables.resolve(left)) {
        return needs_kind_equality(span);
    }
    let message = format!("{} takes {}, but is given {given}", quoted(cx, head), counted(taken, "argument"));
    Diagnostic::error("extra-type-argument", span, message)
}

pub(super) fn unexpected_kind_argument(cx: &Context<'_>, head: Span, argument: Span) -> Diagnostic {
    let message = format!("{} has no kind variable that this `@` argument could fill", quoted(cx, head));
    Diagnostic::error("extra-type-argument", argument, message)
}

pub(super) fn unsaturated(cx: &Context<'_>, span: Span, partial: Type) -> Option<Diagnostic> {
    let (name, arguments) = partial.as_data()?;
    let info = cx.environment.type_info(name)?;
    let written =
        |count: usize| cx.environment.written_arguments(Head::Data(name)).take(count).filter(|&is| is).count();
    let (needed, given) = (written(synonym::arity(info)?), written(arguments.len()));
    let sort = if matches!(info.body, TypeBody::Family(_)) { "family" } else { "synonym" };
    let given = if given == 0 { "none".to_owned() } else { given.to_string() };
    let message = format!("the type {sort} `{name}` needs {}, but is given {given}", counted(needed, "argument"));
    let note = format!("unlike a data type, a type {sort} cannot be partly applied");
    Some(Diagnostic::error("missing-type-argument", span, message).note(note))
}

/// Reports a type that is in scope but has no kind yet, unless an earlier error may be why.
pub(super) fn used_too_early(cx: &mut Context<'_>, span: Span, name: Name) {
    if !cx.has_failed() {
        let message = format!("`{name}` cannot be used in this kind, because its own definition depends on this one");
        cx.error("used-before-defined", span, message);
    }
}

pub(super) fn promoted_too_early(cx: &mut Context<'_>, span: Span, name: Name) {
    if cx.has_failed() {
        return;
    }
    let module = cx.module;
    let mut instances = module.family_instances.iter().chain(module.instances.iter().flat_map(|it| it.families));
    let of_instance = instances.any(|instance| {
        matches!(instance, FamilyInstance::Data(data) if data.definition.constructors.iter().any(|it| it.name == name))
    });
    let of_type = module.type_groups.iter().copied().flatten().any(|declaration| {
        matches!(declaration, TypeDecl::Data(data) if data.definition.constructors.iter().any(|it| it.name == name))
    });
    cx.report(if of_instance {
        let message =
            format!("`{name}` belongs to a data instance, so its own module's declarations cannot use it as a type");
        Diagnostic::error("used-before-defined", span, message)
    } else if of_type {
        let message = format!("`{name}` cannot be used as a type here, because its own definition depends on this one");
        Diagnostic::error("used-before-defined", span, message)
    } else {
        Diagnostic::error("unpromotable", span, format!("the pattern synonym `{name}` cannot be used as a type"))
    });
}

/// Why a constructor cannot be used as a type, if it cannot.
pub(super) fn unpromotable(span: Span, constructor: &Constructor) -> Option<Diagnostic> {
    let name = constructor.name();
    let dictionaries = constructor.core.fields[constructor.equalities..constructor.first_field()].iter();
    let mut context = dictionaries.map(|field| field.ty).chain(constructor.datatype_context.iter().copied()).peekable();
    if context.peek().is_none() {
        let what = format!("using `{name}` as a type");
        return constructor.promoted_kind().is_none().then(|| Diagnostic::unsupported(span, what));
    }
    Some(if context.all(|constraint| is_headed_by(constraint, KNOWN.equality)) {
        Diagnostic::unsupported(span, format_args!("kind-level equalities, which the kind of `{name}` has"))
    } else {
        Diagnostic::error("unpromotable", span, format!("`{name}` has a context, so it cannot be used as a type"))
    })
}
