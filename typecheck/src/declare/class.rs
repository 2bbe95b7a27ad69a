//! Classes. A class becomes a data type whose one constructor holds the superclasses and the methods.

use std::sync::Arc;

use hfc_core::{
    Alt, Binder, DataCon, Definition, DefinitionSort, Expr, Field, Inline, Pattern, Role, TyCon, TyConBody, Type, Var,
};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, Binding, ClassDecl, Local, MethodDecl, Signature, TypeHead, TypeKind};
use hfc_source::{Diagnostic, Name, Span, Symbol, components};
use rustc_hash::FxHashMap;

use super::header::Header;
use super::kind_inference::Headers;
use super::messages::{self, suggest};
use super::quantify::{Quantified, quantify};
use super::roles::Subject;
use super::validity::{self, Place};
use super::{Declarations, Member, MemberBody, data, family, signature};
use crate::context::Context;
use crate::environment::{Class, Dependency, Method, TypeBody};
use crate::types::{context_and_body, equality_role, is_family, is_headed_by_variable, split_context};
use crate::wording::{counted, enumerate};

pub(super) struct Checked<'a> {
    header: Header,
    class: Class,
    /// The declaration of each of the class's methods. Those with errors are left out.
    methods: Vec<&'a MethodDecl<'a>>,
}

impl<'a> Checked<'a> {
    /// The fields of the dictionary. Those of the two equality classes are not in their source.
    fn fields(&self) -> Vec<Type> {
        if let (Some(role), [.., left, right]) = (equality_role(self.header.name), &self.header.parameters[..]) {
            return vec![Type::equality(role, left.ty(), right.ty())];
        }
        let superclasses = self.class.superclasses.iter().map(|&(_, superclass)| superclass);
        superclasses.chain(self.class.methods.iter().map(|method| method.ty)).collect()
    }

    pub fn subject(&self, head: &'a TypeHead<'a>) -> Subject<'a> {
        let parameters = self.header.parameters.clone();
        Subject { head, parameters, unannotated: Role::Nominal, fields: self.fields(), kinds: Vec::new() }
    }
}

pub(super) fn check<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    syntax: &'a ClassDecl<'a>,
    header: &Header,
    headers: &Headers,
) -> Checked<'a> {
    check_arity(cx, syntax.head.parameters.len(), syntax.span, "a class");
    header.enter(cx);
    let superclasses = data::constraints(cx, syntax.context, Place::Superclass, syntax.span);
    // A superclass of the same group is not a class yet, so it counts as one that might do either.
    let is_equality = equality_role(header.name).is_some();
    let may_equate = is_equality || superclasses.iter().any(|&superclass| cx.environment.may_equate(superclass));
    let may_improve = may_equate
        || !syntax.dependencies.is_empty()
        || superclasses.iter().any(|&superclass| cx.environment.may_improve(superclass));
    let name_selector = |superclass: Type| {
        let text = superclass.as_data().map_or("Constraint", |(class, _)| class.text.as_str());
        (cx.environment.unique_name(&format!("{}$super${text}", header.name)), superclass)
    };
    let superclasses = superclasses.into_iter().map(name_selector).collect();
    let (declarations, methods): (Vec<_>, Vec<_>) =
        syntax.methods.iter().filter_map(|method| Some((method, check_method(cx, header, method)?))).unzip();

    let positions = |locals: &[Local]| locals.iter().filter_map(|&local| header.position(local)).collect();
    let is_required = |method: &&Method| method.default.is_none() && !method.name.text.as_str().starts_with('_');
    let mut class = Class {
        binders: header.binders(),
        constructor: cx.environment.unique_name(&format!("Dictionary${}", header.name)),
        superclasses,
        may_equate,
        may_improve,
        undecidable: cx.has(Extension::UndecidableSuperClasses),
        dependencies: syntax
            .dependencies
            .iter()
            .map(|(from, to)| Dependency { from: positions(from), to: positions(to) })
            .collect(),
        families: Vec::new(),
        family_parameters: Vec::new(),
        minimal: match syntax.minimal {
            Some(sets) => sets.iter().map(|set| set.to_vec()).collect(),
            None => vec![methods.iter().filter(is_required).map(|method| method.name).collect()],
        },
        methods,
    };
    check_families(cx, out, syntax, headers, &mut class);
    Checked { header: header.clone(), class, methods: declarations }
}

/// Haskell 2010 has only classes of one parameter.
pub(super) fn check_arity(cx: &mut Context<'_>, arity: usize, span: Span, what: &str) {
    let allowed = arity == 1 || (arity == 0 && cx.has(Extension::NullaryTypeClasses));
    if !allowed && !cx.has(Extension::MultiParamTypeClasses) {
        let what = format!("{what} with {}", counted(arity, "parameter"));
        messages::require(cx, Extension::MultiParamTypeClasses, span, &what);
    }
}

fn check_families(
    cx: &mut Context<'_>,
    out: &mut Declarations<'_>,
    syntax: &ClassDecl<'_>,
    headers: &Headers,
    class: &mut Class,
) {
    for written in syntax.families {
        let Some(header) = headers.by_name.get(&written.head.name) else { continue };
        let position = |parameter: &Quantified| class.binders.iter().position(|it| it.var == parameter.binder.var);
        let shared: Vec<Option<usize>> = header.parameters.iter().map(position).collect();
        if !syntax.head.parameters.is_empty() && shared.iter().all(Option::is_none) {
            let message = format!("the associated type `{}` mentions no variable of its class", header.name);
            cx.error("invalid-associated-type", written.span, message);
        }
        let mut defaults = syntax.family_defaults.iter().filter(|equation| equation.family == header.name);
        family::define(cx, out, written, header, defaults.next());
        if let Some(second) = defaults.next() {
            let message = format!("`{}` has more than one default", header.name);
            cx.error("invalid-associated-type", second.span, message);
        }
        class.families.push(header.name);
        class.family_parameters.push(shared);
    }
}

fn check_method(cx: &mut Context<'_>, header: &Header, syntax: &MethodDecl<'_>) -> Option<Method> {
    let ty = method_type(cx, syntax.signature)?;
    if !cx.has(Extension::ConstrainedClassMethods) {
        let (own, body) = ty.open_foralls();
        let only_on_the_class = |constraint: &Type| {
            let variables = constraint.free_variables();
            !variables.is_empty() && own.iter().all(|binder| !variables.contains(&binder.var))
        };
        if let Some(constraint) = split_context(body).0.into_iter().find(only_on_the_class) {
            let what = format!("the constraint `{}`, which is on the class's variable alone,", cx.show(constraint));
            messages::require(cx, Extension::ConstrainedClassMethods, syntax.span, &what);
        }
    }
    let default_type = match syntax.default_signature {
        Some(written) => method_type(cx, written).filter(|&default| refines(cx, syntax, written.ty.span, ty, default)),
        None => Some(ty),
    };
    let default = default_type
        .filter(|_| syntax.default.is_some())
        .map(|ty| (cx.environment.unique_name(&format!("{}$default${}", header.name, syntax.name)), ty));
    Some(Method { name: syntax.name, ty, default })
}

fn method_type(cx: &mut Context<'_>, written: &Signature<'_>) -> Option<Type> {
    let ty = signature::generalised(cx, written)?.ty;
    validity::check_type(cx, ty, Place::Signature, written.ty.span).then_some(ty)
}

/// A default signature may differ from the method's only in its context.
fn refines(cx: &mut Context<'_>, syntax: &MethodDecl<'_>, span: Span, ty: Type, default: Type) -> bool {
    let [first, second] = [ty, default].map(|ty| {
        let (binders, body) = ty.open_foralls();
        cx.variables.adopt(&binders, span);
        (binders, context_and_body(body).1)
    });
    let alike = [(&first, &second), (&second, &first)]
        .into_iter()
        .all(|((binders, pattern), (_, target))| cx.match_types(binders, &[*pattern], &[*target]).is_some());
    if !alike {
        let message =
            format!("the default signature of `{}` must have the method's type, `{}`", syntax.name, cx.show(ty));
        cx.report(Diagnostic::error("invalid-default-signature", span, message).note("only the context may differ"));
    }
    alike
}

/// Adds the class and its methods to the environment and to Core. Returns its name and place.
pub(super) fn define<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    checked: Checked<'a>,
    roles: Vec<Role>,
) -> (Name, Span) {
    let fields = checked.fields().into_iter().map(|ty| Field { ty, strict: false }).collect();
    let Checked { header, class, methods } = checked;
    let (name, universals) = (header.name, header.binders());
    let constructor =
        DataCon { name: class.constructor, tycon: name, tag: 0, universals, existentials: Vec::new(), fields };
    let body = TyConBody::Data(vec![Arc::new(constructor)]);
    out.tycons.push(Arc::new(TyCon { name, kind: header.kind, roles: roles.clone(), body }));

    for (index, &(selector_name, superclass)) in class.superclasses.iter().enumerate() {
        out.definitions.push(selector(&header, class.constructor, selector_name, index, superclass, header.span));
    }
    for (position, (method, syntax)) in class.methods.iter().zip(methods).enumerate() {
        let index = class.superclasses.len() + position;
        let definition = selector(&header, class.constructor, method.name, index, method.ty, syntax.span);
        cx.environment.own.values.insert(method.name.text, definition.ty);
        out.awaiting_instances.push((method.name, syntax.span, definition.ty));
        out.definitions.push(definition);
        if let (Some((default, ty)), Some(binding)) = (method.default, syntax.default) {
            if let Some(written) = syntax.default_signature {
                out.awaiting_instances.push((method.name, written.ty.span, overloaded(&header, ty)));
            }
            cx.environment.own.values.insert(default.text, overloaded(&header, ty));
            let (span, binding) = with_scoped_signature(cx, binding, syntax);
            out.members.push(Member {
                name: default,
                span,
                binders: class.binders.clone(),
                scoped: header.scoped.clone(),
                context: vec![header.applied()],
                ty,
                body: MemberBody::Binding(binding),
                derived: None,
            });
        }
    }
    header.declare(cx, roles, TypeBody::Class(class));
    (name, header.span)
}

/// The variables of a method's explicit `forall` scope over its default, as those of an instance signature would.
fn with_scoped_signature<'a>(
    cx: &Context<'a>,
    binding: &'a Binding<'a>,
    method: &MethodDecl<'a>,
) -> (Span, &'a Binding<'a>) {
    let Binding::Function { span, binder, clauses } = *binding else { return (method.span, binding) };
    let signature = method.default_signature.unwrap_or(method.signature);
    if !matches!(signature.ty.kind, TypeKind::Forall(..)) || !cx.has(Extension::ScopedTypeVariables) {
        return (span, binding);
    }
    let binder = syntax::Binder { signature: Some(signature), ..binder };
    (span, cx.arena.alloc(Binding::Function { span, binder, clauses }))
}

/// `forall parameters. Class parameters => ty`
fn overloaded(header: &Header, ty: Type) -> Type {
    let variables: Vec<Quantified> = header.parameters.iter().map(|parameter| parameter.invisible()).collect();
    quantify(&variables, Type::qualified(&[header.applied()], ty))
}

fn selector(header: &Header, con: Name, name: Name, index: usize, ty: Type, span: Span) -> Definition {
    let [dictionary, evaluated] = ["dictionary", "_"].map(|text| Var::fresh(Symbol::new(text), header.applied()));
    let field = Var::fresh(Symbol::new("member"), ty);
    let pattern = Pattern::Con { con, existentials: Vec::new(), fields: vec![(index as u32, field)] };
    let case = Expr::case(Expr::Var(dictionary), evaluated, ty, vec![Alt { pattern, body: Expr::Var(field) }]);
    let binders = header.binders().into_iter().map(Binder::Type).chain([Binder::Value(dictionary)]);
    let (ty, body) = (overloaded(header, ty), Expr::lambda(binders, case));
    Definition { name, ty, body, sort: DefinitionSort::Selector, inline: Inline::Default, span }
}

/// Checks that the classes of one group have finitely many superclasses.
pub(super) fn check_cycles(cx: &mut Context<'_>, classes: &[(Name, Span)]) {
    if classes.is_empty() || cx.has(Extension::UndecidableSuperClasses) {
        return;
    }
    let report = |cx: &mut Context<'_>, span, message: String| {
        cx.report(suggest(Diagnostic::error("superclass-cycle", span, message), Extension::UndecidableSuperClasses));
    };
    let positions: FxHashMap<Name, usize> = classes.iter().enumerate().map(|(at, &(name, _))| (name, at)).collect();
    let mut edges = Vec::new();
    for &(name, span) in classes {
        let class = cx.environment.class(name);
        let superclasses: Vec<Type> = class.iter().flat_map(|class| &class.superclasses).map(|&(_, it)| it).collect();
        let unknown = superclasses.iter().find(|&&it| is_family(it) || is_headed_by_variable(it));
        if let Some(&superclass) = unknown {
            let message =
                format!("the superclass `{}` could stand for anything, even `{name}` itself", cx.show(superclass));
            report(cx, span, message);
        }
        edges.push(superclasses.iter().filter_map(|it| positions.get(&it.as_data()?.0).copied()).collect());
    }
    for component in components(&edges).into_iter().filter(|component| component.cyclic) {
        let (name, span) = classes[component.members[0]];
        let others = enumerate(component.members[1..].iter().map(|&it| classes[it].0), "and");
        let route = if others.is_empty() { others } else { format!(", by way of {others}") };
        report(cx, span, format!("the class `{name}` is its own superclass{route}"));
    }
}
