//! The kinds of a recursive group of declarations.
//!
//! A declaration with a standalone kind signature, or a complete user-supplied kind, has its kind before anything else
//! is looked at, and so may be used at several kinds inside the group. The others get a *draft* with metas, the bodies
//! are checked once only to fill those, and the drafts are generalised together.
//!
//! # Variables in drafts are metas
//! In `data T (a :: j) = T (S a); data S (b :: k) = S (T b)`, recursion is monomorphic, so `j` and `k` must unify. That
//! the variables of each declaration are still distinct variables is checked afterwards.

use hfc_core::{Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{
    self, DataDefinition, FamilySort, Local, Signature, TypeBinder, TypeDecl, TypeHead, TypeKind,
};
use hfc_source::{Diagnostic, KNOWN, Name, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::header::{self, Header, after_parameter, families_of, head_of, next_parameter, withdraw};
use super::kinds::{KindChecker, invisible_prefix};
use super::quantify::{self, Quantified, kind_with, locals, scope_of};
use super::signature::Parts;
use super::validity::Rank;
use crate::context::Context;
use crate::environment::{TypeBody, TypeInfo};
use crate::limits::too_large;
use crate::source_tree::each_part;
use crate::types::find_part;
use crate::wording::counted;

#[derive(Default)]
pub(super) struct Headers {
    /// Those that could be worked out, associated families included. They are in the environment as abstract types.
    pub by_name: FxHashMap<Name, Header>,
    /// The declarations in whose bodies errors have been reported.
    pub faulty: FxHashSet<Name>,
}

struct Draft<'a> {
    head: &'a TypeHead<'a>,
    /// Every variable in scope: for an associated family, those of the class too.
    variables: Vec<Local>,
    parameters: Vec<Type>,
    result: Type,
}

impl Draft<'_> {
    /// As far as it is known, and with no quantifiers.
    fn kind(&self, cx: &mut Context<'_>) -> Type {
        let kinds: Vec<Type> = self.parameters.iter().map(|&parameter| cx.kind_of(parameter)).collect();
        cx.variables.zonk(Type::functions(&kinds, self.result))
    }
}

pub(super) fn infer_headers<'a>(cx: &mut Context<'a>, group: &[TypeDecl<'a>]) -> Headers {
    let (mut known, mut drafts, mut inferred) = (Vec::new(), Vec::new(), Vec::new());
    for &declaration in group {
        let Some((signed, own)) = read_head(cx, declaration) else { continue };
        if signed.is_some() || has_complete_kind(cx, declaration) {
            known.extend(signed);
            known.extend(generalise(cx, &own));
        } else {
            drafts.extend(own);
            inferred.push(declaration);
        }
    }
    known.iter().for_each(|header| header.declare(cx, Vec::new(), TypeBody::Abstract));

    let faulty = fill_drafts(cx, &drafts, &inferred);
    let generalised = generalise(cx, &drafts);
    drafts.iter().for_each(|draft| withdraw(cx, draft.head.name));
    // `Type :: Type` is the one kind that mentions its own type.
    let names = group.iter().map(|&declaration| head_of(declaration).name);
    let members: FxHashSet<Name> = names.filter(|&name| name != KNOWN.type_kind).collect();
    for header in generalised {
        if avoids_group(cx, &header, &members) {
            header.declare(cx, Vec::new(), TypeBody::Abstract);
            known.push(header);
        }
    }
    Headers { by_name: known.into_iter().map(|header| (header.name, header)).collect(), faulty }
}

/// The header of a declaration if it has a kind signature, and drafts for it otherwise and for its associated families.
fn read_head<'a>(cx: &mut Context<'a>, declaration: TypeDecl<'a>) -> Option<(Option<Header>, Vec<Draft<'a>>)> {
    let head = head_of(declaration);
    cx.work_on(head.span);
    let mut checker = KindChecker::new(cx);
    let signed = head.signature.and_then(|signature| from_signature(&mut checker, declaration, signature));
    checker.outcome(())?;
    let mut drafts = Vec::new();
    checker.deeper(|checker| {
        match &signed {
            Some(header) => header.enter(checker.cx),
            None => drafts.push(draft(checker, declaration, &[])),
        }
        let class: Vec<Local> = locals(head.implicit, head.parameters).collect();
        drafts.extend(families_of(declaration).iter().map(|it| draft(checker, TypeDecl::Family(it), &class)));
    });
    checker.outcome((signed, drafts))
}

/// Puts the drafts in the environment and fills their metas from the bodies. Returns the declarations that had errors.
fn fill_drafts(cx: &mut Context<'_>, drafts: &[Draft<'_>], declarations: &[TypeDecl<'_>]) -> FxHashSet<Name> {
    let mut undetermined = false;
    for draft in drafts {
        let kind = draft.kind(cx);
        undetermined |= kind.has_placeholders();
        header::declare(cx, TypeInfo { name: draft.head.name, kind, roles: Vec::new(), body: TypeBody::Abstract });
    }
    let mut faulty = FxHashSet::default();
    for &declaration in declarations.iter().filter(|_| undetermined) {
        let name = head_of(declaration).name;
        let kind = cx.environment.type_info(name).map(|info| info.kind);
        let mut checker = KindChecker::new(cx);
        checker.deeper(|checker| constrain(checker, declaration, kind));
        faulty.extend(checker.failed.then_some(name));
    }
    faulty
}

fn avoids_group(cx: &mut Context<'_>, header: &Header, members: &FxHashSet<Name>) -> bool {
    let is_member = |part: Type| part.as_data().is_some_and(|(name, _)| members.contains(&name));
    let found = find_part(header.kind, |_| true, is_member);
    if let Some((name, _)) = found.and_then(Type::as_data) {
        let message = format!("the kind of `{}` mentions `{name}`, whose definition depends on it", header.name);
        cx.error("used-before-defined", header.span, message);
    }
    found.is_none()
}

/// The written kind of what a declaration gives after its parameters.
fn result_annotation<'a>(declaration: TypeDecl<'a>) -> Option<&'a syntax::Type<'a>> {
    match declaration {
        TypeDecl::Synonym(synonym) => match synonym.body.kind {
            TypeKind::Annotated(_, kind) => Some(kind),
            _ => None,
        },
        _ => head_of(declaration).result_kind,
    }
}

fn is_open_family(declaration: TypeDecl<'_>) -> bool {
    matches!(declaration, TypeDecl::Family(family) if !matches!(family.sort, FamilySort::Closed(_)))
}

fn has_complete_kind(cx: &Context<'_>, declaration: TypeDecl<'_>) -> bool {
    let head = head_of(declaration);
    let annotated = head.parameters.iter().all(|parameter| parameter.kind.is_some());
    let in_parameters = |variable: &Local| {
        let mut found = false;
        for kind in head.parameters.iter().filter_map(|parameter| parameter.kind) {
            each_part(kind, &mut |part| found |= matches!(part.kind, TypeKind::Var(local) if local == *variable));
        }
        found
    };
    match declaration {
        _ if is_open_family(declaration) => true,
        _ if !annotated || !cx.has(Extension::CUSKs) || !cx.has(Extension::PolyKinds) => false,
        TypeDecl::Data(_) => head.implicit.iter().all(in_parameters),
        TypeDecl::Class(_) => true,
        TypeDecl::Synonym(_) | TypeDecl::Family(_) => result_annotation(declaration).is_some(),
    }
}

/// `class` has the variables of the enclosing class, which are bound already.
fn draft<'a>(checker: &mut KindChecker<'_, '_>, declaration: TypeDecl<'a>, class: &[Local]) -> Draft<'a> {
    let head = head_of(declaration);
    let mut variables = class.to_vec();
    variables.extend(locals(head.implicit, head.parameters).filter(|local| !class.contains(local)));
    let implicit: Vec<Local> = head.implicit.iter().copied().filter(|local| !class.contains(local)).collect();
    checker.bind_flexibly(&implicit, &[]);
    let mut parameters = Vec::with_capacity(head.parameters.len());
    for parameter in head.parameters {
        let shared = checker.cx.type_variables.get(&parameter.var).filter(|_| class.contains(&parameter.var));
        parameters.push(if let Some(&shared) = shared {
            let kind = checker.cx.kind_of(shared);
            check_annotation(checker, parameter, kind);
            shared
        } else if parameter.kind.is_none() && is_open_family(declaration) {
            checker.bind_meta(parameter.var, Type::star())
        } else {
            let kind = checker.binder_kind(parameter);
            checker.bind_meta(parameter.var, kind)
        });
    }
    let result = match result_annotation(declaration) {
        Some(kind) => checker.kind(kind, Rank::One),
        None if is_open_family(declaration) => Type::star(),
        None => fixed_result(declaration).unwrap_or_else(|| checker.fresh_kind()),
    };
    Draft { head, variables, parameters, result }
}

/// The result kind that a declaration must have if it writes none.
fn fixed_result(declaration: TypeDecl<'_>) -> Option<Type> {
    match declaration {
        TypeDecl::Data(_) => Some(Type::star()),
        TypeDecl::Class(_) => Some(Type::constraint()),
        TypeDecl::Synonym(_) | TypeDecl::Family(_) => None,
    }
}

fn check_annotation(checker: &mut KindChecker<'_, '_>, parameter: &TypeBinder<'_>, kind: Type) {
    if parameter.kind.is_some() {
        let annotation = checker.binder_kind(parameter);
        checker.expect(parameter.span, annotation, kind);
    }
}

fn signed_kind(checker: &mut KindChecker<'_, '_>, signature: &Signature<'_>, span: Span) -> Option<Type> {
    let (bound, kind) =
        checker.deeper(|checker| (checker.bind(signature.implicit, &[], span), checker.kind(signature.ty, Rank::One)));
    checker.outcome(())?;
    let variables = checker.generalise(bound, &[kind], span);
    Some(quantify::quantify(&variables, checker.zonk(kind)))
}

/// Lines the parameters of a declaration up with its standalone kind signature.
fn from_signature(
    checker: &mut KindChecker<'_, '_>,
    declaration: TypeDecl<'_>,
    signature: &Signature<'_>,
) -> Option<Header> {
    let head = head_of(declaration);
    let kind = signed_kind(checker, signature, head.span)?;

    let (mut parameters, mut rest) = (Vec::new(), kind);
    let mut take = |checker: &mut KindChecker<'_, '_>, rest: &mut Type, written: Option<&TypeBinder<'_>>| {
        let (name, visibility, kind) = next_parameter(*rest)?;
        let binder = match written {
            Some(written) => {
                check_annotation(checker, written, kind);
                checker.bind_skolem(written.var, kind, written.span)
            }
            None => checker.cx.variables.fresh_skolem(name?, kind, head.span),
        };
        parameters.push(Quantified { binder, visibility });
        *rest = after_parameter(*rest, binder);
        Some(())
    };
    checker.deeper(|checker| {
        checker.bind_flexibly(head.implicit, &[]);
        for (position, written) in head.parameters.iter().enumerate() {
            for _ in 0..invisible_prefix(rest) {
                take(checker, &mut rest, None);
            }
            if take(checker, &mut rest, Some(written)).is_none() {
                let (declared, allowed) = (counted(head.parameters.len(), "parameter"), counted(position, "argument"));
                let message = format!("`{}` has {declared}, but its kind signature takes {allowed}", head.name);
                return checker.report(Diagnostic::error("kind-mismatch", written.span, message));
            }
        }
        let annotation = head.result_kind.map(|kind| checker.kind(kind, Rank::One));
        let kept = annotation.map_or(0, invisible_prefix);
        for _ in kept..invisible_prefix(rest) {
            take(checker, &mut rest, None);
        }
        if let Some(result) = annotation.or(fixed_result(declaration)) {
            checker.expect(head.span, rest, result);
        }
    });
    checker.outcome(())?;
    let scoped = scope_of(checker.cx, locals(head.implicit, head.parameters));
    checker.failed |= !are_distinct_variables(checker.cx, &scoped, head.span);
    checker.outcome(Header { name: head.name, span: head.span, kind, parameters, result: rest, scoped })
}

fn are_distinct_variables(cx: &mut Context<'_>, scoped: &[(Local, Type)], span: Span) -> bool {
    let mut seen = FxHashMap::default();
    for &(local, ty) in scoped {
        let message = match ty.as_var().map(|var| seen.insert(var, local)) {
            Some(None) => continue,
            Some(Some(other)) => format!("`{}` and `{}` would have to be the same variable", other.name, local.name),
            None => format!("the variable `{}` would have to be `{}`", local.name, cx.show(ty)),
        };
        let note = "a declaration can be used at other kinds inside its own definition only if it has a kind signature";
        cx.report(Diagnostic::error("kind-mismatch", span, message).note(note));
        return false;
    }
    true
}

/// Checks a body for the sake of what it says about the kinds in drafts.
fn constrain(checker: &mut KindChecker<'_, '_>, declaration: TypeDecl<'_>, kind: Option<Type>) {
    match declaration {
        TypeDecl::Data(data) => constrain_by_constructors(checker, &data.definition),
        TypeDecl::Synonym(synonym) => {
            let result = synonym.head.parameters.iter().fold(kind, |kind, _| Some(kind?.as_function()?.1));
            result.into_iter().for_each(|result| _ = checker.check(synonym.body, result));
        }
        TypeDecl::Class(class) => {
            checker.context(class.context);
            let signatures = class.methods.iter().flat_map(|method| [Some(method.signature), method.default_signature]);
            for signature in signatures.flatten() {
                let parts = Parts::of(signature.ty);
                checker.bind_flexibly(signature.implicit, parts.binders);
                checker.context(parts.context);
                checker.check(parts.body, Type::star());
            }
        }
        TypeDecl::Family(family) => {
            let FamilySort::Closed(equations) = family.sort else { return };
            for equation in equations {
                checker.bind_flexibly(equation.implicit, equation.binders);
                let (_, kind) = checker.infer(equation.left);
                checker.check(equation.right, kind);
            }
        }
    }
}

pub(super) fn constrain_by_constructors(checker: &mut KindChecker<'_, '_>, definition: &DataDefinition<'_>) {
    checker.context(definition.context);
    for constructor in definition.constructors {
        checker.bind_flexibly(constructor.implicit, constructor.binders);
        checker.context(constructor.context);
        for ty in constructor.fields.iter().map(|field| field.ty).chain(constructor.result) {
            checker.check(ty, Type::star());
        }
    }
}

fn generalise(cx: &mut Context<'_>, drafts: &[Draft<'_>]) -> Vec<Header> {
    // The user's variables come first, so that they keep their names and are never defaulted.
    for draft in drafts {
        for (local, ty) in scope_of(cx, draft.variables.iter().copied()) {
            if let Some((var, _)) = cx.variables.as_meta(ty) {
                cx.variables.generalise(var, local.name, draft.head.span);
            }
        }
    }
    drafts.iter().filter_map(|draft| finish(cx, draft)).collect()
}

fn finish(cx: &mut Context<'_>, draft: &Draft<'_>) -> Option<Header> {
    let TypeHead { name, span, implicit, .. } = *draft.head;
    let scoped = scope_of(cx, draft.variables.iter().copied());
    are_distinct_variables(cx, &scoped, span).then_some(())?;
    let implicit = scope_of(cx, implicit.iter().copied());
    let mentioned: Vec<Type> =
        implicit.iter().map(|&(_, ty)| ty).chain(draft.parameters.iter().copied()).chain([draft.result]).collect();
    let draft_kind = draft.kind(cx);
    if cx.variables.meter.is_too_large(draft_kind) {
        cx.report(too_large(&format!("the kind of `{name}`"), span));
        return None;
    }
    KindChecker::new(cx).settle(mentioned.iter().copied(), span);

    let written: Vec<_> = draft.parameters.iter().filter_map(|&ty| cx.variables.resolve(ty).as_var()).collect();
    let is_named = |var| scoped.iter().any(|&(_, ty)| ty.as_var() == Some(var));
    let mut invisible: Vec<_> =
        cx.variables.variables_of(mentioned).into_iter().filter(|var| !written.contains(var)).collect();
    invisible.sort_by_key(|&var| is_named(var));
    let invisible = cx.variables.variables_of(invisible.into_iter().map(Type::from)).into_iter();
    let invisible = invisible.filter(|var| !written.contains(var));
    let parameters: Vec<Quantified> = invisible
        .map(|var| (var, if is_named(var) { Visibility::Specified } else { Visibility::Inferred }))
        .chain(written.iter().map(|&var| (var, Visibility::Required)))
        .map(|(var, visibility)| Quantified { binder: cx.variables.binder_of(var), visibility })
        .collect();
    let result = cx.variables.zonk(draft.result);
    let kind = kind_with(&parameters, result);
    if let Some(late) = kind.free_variables().first() {
        let message = format!("in the kind of `{name}`, `{}` is needed before it is bound", late.name);
        let note = "a parameter must come after the variables of its kind";
        cx.report(Diagnostic::error("ill-scoped-kind", span, message).note(note));
        return None;
    }
    Some(Header { name, span, kind, parameters, result, scoped })
}
