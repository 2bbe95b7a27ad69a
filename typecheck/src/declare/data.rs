//! Data types and newtypes, and the representations of data instances.

use std::sync::Arc;

use hfc_core::{Axiom, Branch, Role, Shape, TyBinder, TyCon, TyConBody, Type, primitive_tycon, promoted_name};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, DataDecl, DataDefinition, Deriving, Local, TypeHead};
use hfc_source::{Diagnostic, Name, Span};

use super::constructor::{self, Parent};
use super::header::{self, Header};
use super::kinds::KindChecker;
use super::roles::Subject;
use super::validity::{self, Place};
use super::{Declarations, family, record};
use crate::context::Context;
use crate::environment::{Constructor, TypeBody};
use crate::types::{binder_types, binds};

/// A data type or a data instance that has `deriving` clauses.
pub(super) struct DataType<'a> {
    /// The universals of the constructors.
    pub binders: Vec<TyBinder>,
    /// The data type or the data family, fully applied.
    pub ty: Type,
    pub scoped: Vec<(Local, Type)>,
    pub derivings: &'a [Deriving<'a>],
}

/// A definition whose constructors have been checked. Those with errors are left out.
pub(super) struct Checked<'a> {
    /// With a parameter for every argument.
    header: Header,
    parent: Parent,
    definition: &'a DataDefinition<'a>,
    constructors: Vec<(Span, Constructor)>,
}

impl<'a> Checked<'a> {
    pub fn subject(&self, head: &'a TypeHead<'a>) -> Subject<'a> {
        let cores = || self.constructors.iter().map(|(_, constructor)| &constructor.core);
        let fields = cores().flat_map(|core| &core.fields).map(|field| field.ty);
        Subject {
            head,
            parameters: self.header.parameters.clone(),
            unannotated: Role::Phantom,
            fields: fields.chain(self.parent.context.iter().copied()).collect(),
            kinds: cores().flat_map(|core| &core.existentials).map(|binder| binder.kind).collect(),
        }
    }
}

pub(super) fn check_declaration<'a>(
    cx: &mut Context<'a>,
    data: &'a DataDecl<'a>,
    header: &Header,
) -> Option<Checked<'a>> {
    let mut header = header.clone();
    header.result = header::eta_expand(cx, &mut header.parameters, header.result, header.span);
    if !check_result_kind(cx, header.result, header.span) {
        header::withdraw(cx, header.name);
        return None;
    }
    let result = header.applied();
    Some(check_definition(cx, &data.definition, header, result, None))
}

pub(super) fn check_result_kind(cx: &mut Context<'_>, kind: Type, span: Span) -> bool {
    if kind.has_families() {
        cx.report(Diagnostic::unsupported(span, "kind-level equalities: this result kind is a type family"));
    } else if kind != Type::star() {
        let message = format!("the kind of a data type must end in `Type`, but this one ends in `{}`", cx.show(kind));
        cx.error("kind-mismatch", span, message);
    }
    kind == Type::star()
}

/// `result` is the type of the values: that of the header, or a data family's instance, with its axiom.
pub(super) fn check_definition<'a>(
    cx: &mut Context<'a>,
    definition: &'a DataDefinition<'a>,
    header: Header,
    result: Type,
    instance_axiom: Option<Name>,
) -> Checked<'a> {
    header.enter(cx);
    let mut context = check_context(cx, definition, header.span);
    let bound = header.binders();
    if let Some(loose) =
        context.iter().flat_map(|constraint| constraint.free_variables()).find(|&var| !binds(&bound, var))
    {
        family::report_undetermined(cx, loose, header.span);
        context.clear();
    }
    let universals = header.parameters.iter().map(|parameter| parameter.invisible()).collect();
    let parent =
        Parent { tycon: header.name, universals, result, instance_axiom, context, newtype: definition.newtype };
    let mut constructors = Vec::with_capacity(definition.constructors.len());
    for written in definition.constructors {
        let checked = constructor::check(cx, &parent, written, constructors.len());
        constructors.extend(checked.map(|constructor| (written.span, constructor)));
    }
    Checked { header, parent, definition, constructors }
}

fn check_context(cx: &mut Context<'_>, definition: &DataDefinition<'_>, span: Span) -> Vec<Type> {
    if !definition.context.is_empty() && definition.constructors.iter().any(|it| it.result.is_some()) {
        cx.error("invalid-constructor", span, "a data type in GADT syntax cannot have a context");
        return Vec::new();
    }
    constraints(cx, definition.context, Place::DatatypeContext, span)
}

/// A context that can mention only variables with known kinds. It is empty after an error.
pub(super) fn constraints(cx: &mut Context<'_>, written: &[syntax::Type<'_>], place: Place, span: Span) -> Vec<Type> {
    let mut checker = KindChecker::new(cx);
    let context = checker.deeper(|checker| checker.context(written));
    let context: Vec<Type> = context.into_iter().map(|constraint| checker.default_rest(constraint)).collect();
    let valid = !checker.failed && context.iter().all(|&constraint| validity::check_type(cx, constraint, place, span));
    if valid { context } else { Vec::new() }
}

/// Adds the type, its constructors and its fields to the environment and to Core.
pub(super) fn define<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    checked: Checked<'a>,
    roles: Vec<Role>,
) -> Option<DataType<'a>> {
    let Checked { header, parent, definition, constructors } = checked;
    if let Some(primitive) = primitive_tycon(header.name) {
        header.declare(cx, primitive.roles.clone(), TypeBody::Abstract);
        return None;
    }
    let (spans, constructors): (Vec<Span>, Vec<Arc<Constructor>>) =
        constructors.into_iter().map(|(span, constructor)| (span, Arc::new(constructor))).unzip();
    let (body, core) = match &constructors[..] {
        [only] if definition.newtype && only.core.fields.len() == 1 && only.core.existentials.is_empty() => {
            header.enter(cx);
            let axiom = Arc::new(newtype_axiom(cx, &header, only.core.fields[0].ty));
            out.axioms.push(Arc::clone(&axiom));
            let core = TyConBody::Newtype(axiom.name);
            (TypeBody::Newtype { constructor: only.name(), axiom }, core)
        }
        _ => (
            TypeBody::Data(constructors.iter().map(|constructor| constructor.name()).collect()),
            TyConBody::Data(constructors.iter().map(|constructor| Arc::clone(&constructor.core)).collect()),
        ),
    };
    out.tycons.push(Arc::new(TyCon { name: header.name, kind: header.kind, roles: roles.clone(), body: core }));
    header.declare(cx, roles, body);

    // Core cannot work out the promoted kinds of these constructors. Nothing imports a program's main module.
    let may_be_promoted = !cx.options.program || cx.has(Extension::DataKinds);
    let declares_kinds = may_be_promoted && (definition.newtype || parent.instance_axiom.is_some());
    for (constructor, &span) in constructors.iter().zip(&spans) {
        let name = constructor.name();
        let promoted = (declares_kinds && constructor.dictionaries == 0).then(|| constructor.promoted_kind());
        if let Some(kind) = promoted.flatten() {
            let body = TyConBody::Primitive;
            out.tycons.push(Arc::new(TyCon { name: promoted_name(name), kind, roles: Vec::new(), body }));
        }
        out.awaiting_instances.push((name, span, constructor.signature));
        cx.environment.own.constructors.insert(name.text, Arc::clone(constructor));
    }
    record::declare_fields(cx, out, definition, &constructors);

    let complete = constructors.len() == definition.constructors.len();
    (!definition.derivings.is_empty() && (complete || !constructors.is_empty())).then(|| DataType {
        binders: header.binders(),
        ty: parent.result,
        scoped: header.scoped,
        derivings: definition.derivings,
    })
}

fn newtype_axiom(cx: &mut Context<'_>, header: &Header, result: Type) -> Axiom {
    let binders = header.binders();
    let branch = Branch { patterns: binder_types(&binders), binders, result };
    Axiom {
        name: cx.environment.unique_name(&format!("Axiom${}", header.name)),
        role: Role::Representational,
        tycon: header.name,
        branches: vec![eta_reduce(cx, header.name, branch)],
    }
}

/// `newtype Parser a = Parser (StateT String Maybe a)` gives `Parser ~R StateT String Maybe`, which is what coercing
/// the argument of a type that takes a monad needs.
pub(super) fn eta_reduce(cx: &mut Context<'_>, tycon: Name, mut branch: Branch) -> Branch {
    while let (Some(last), Some((&pattern, patterns)), Some((function, argument))) =
        (branch.binders.last(), branch.patterns.split_last(), branch.result.as_application())
    {
        let can_lose_it = |side: Type| {
            let is_dependent = matches!(cx.kind_of(side).shape(), Shape::Forall(..));
            !is_dependent && !side.mentions(last.var) && !side.is_unlifted()
        };
        let is_last = [pattern, argument].iter().all(|ty| ty.as_var() == Some(last.var));
        if !is_last || ![Type::data(tycon, patterns), function].into_iter().all(can_lose_it) {
            break;
        }
        branch.binders.pop();
        branch.patterns.pop();
        branch.result = function;
    }
    branch
}

/// The data type or newtype that holds the values of a fully applied type, and its arguments.
pub(super) fn representation(cx: &mut Context<'_>, ty: Type) -> Option<(Name, Vec<Type>)> {
    let (name, arguments) = ty.as_data()?;
    match cx.environment.type_info(name)?.body {
        TypeBody::Data(_) | TypeBody::Newtype { .. } => Some((name, arguments.to_vec())),
        TypeBody::DataFamily { .. } => cx.environment.family_instances(name, arguments).iter().find_map(|axiom| {
            let Branch { binders, patterns, result } = &axiom.branches[0];
            let (own, extra) = arguments.split_at_checked(patterns.len())?;
            let found = cx.match_types(binders, patterns, own)?;
            let all = found.into_iter().chain(extra.iter().copied().map(Some));
            Some((result.as_data()?.0, all.collect::<Option<Vec<Type>>>()?))
        }),
        _ => None,
    }
}
