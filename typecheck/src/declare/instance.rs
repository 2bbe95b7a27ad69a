//! Class instances: their place among the others, their dictionaries and their members.

use std::sync::Arc;

use hfc_core::{Binder, Definition, DefinitionSort, Expr, Head, Inline, Shape, TyBinder, Type, Var};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{Binding, InstanceDecl, Local, Overlap};
use hfc_source::{Diagnostic, KNOWN, Name, Span, Symbol, Warning};
use rustc_hash::FxHashMap;

use super::data::DataType;
use super::instance_head::{InstanceHead, written_head};
use super::quantify::{enter, refresh};
use super::{Declarations, Member, MemberBody, family, family_instance, overlap};
use crate::context::Context;
use crate::environment::{Class, Instance, Method, TypeBody};
use crate::limits::Work;
use crate::types::binder_types;

/// Where the methods of an instance come from. One that is not listed takes the class's default.
pub(super) enum Methods<'a> {
    Written(&'a [Binding<'a>]),
    Derived(&'a [Binding<'a>]),
    /// The instance of the class at these arguments.
    Coerced(Vec<Type>),
}

/// A registered instance whose members are still to be made.
pub(super) struct Written<'a> {
    pub instance: Arc<Instance>,
    pub scoped: Vec<(Local, Type)>,
    pub methods: &'a [Binding<'a>],
}

/// Registers a written instance and its associated types.
pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    syntax: &'a InstanceDecl<'a>,
    data_types: &mut Vec<DataType<'a>>,
) -> Option<Written<'a>> {
    let head = written_head(cx, &syntax.head, syntax.overlap, syntax.head.ty.span)?;
    let instance = register(cx, &head)?;
    let mut defined = Vec::new();
    for associated in syntax.families {
        enter(cx, &head.binders, &head.scoped, head.span);
        let data_type = family_instance::declare(cx, out, associated, Some(&instance));
        data_types.extend(data_type.map(|mut data| {
            data.scoped.extend(&head.scoped);
            data
        }));
        defined.push(family_instance::family_of(associated).0);
    }
    default_associated_types(cx, out, &instance, &defined);
    Some(Written { instance, scoped: head.scoped, methods: syntax.methods })
}

/// A new name from a prefix, a class or a family, and the type constructors that head its written arguments.
pub(super) fn name_after(cx: &mut Context<'_>, prefix: &str, head: Head, arguments: &[Type]) -> Name {
    let text_of = |head: Head| match head {
        Head::Data(name) | Head::Family(name) | Head::Promoted(name) => match KNOWN.tuple_arity(name) {
            Some(0) => Some("Unit".to_owned()),
            Some(arity) => Some(format!("Tuple{arity}")),
            None if name == KNOWN.list => Some("List".to_owned()),
            None => Some(name.to_string()),
        },
        Head::Arrow => Some("Function".to_owned()),
        Head::Nat(digits) => Some(digits.to_string()),
        _ => None,
    };
    let heads = cx.environment.visible_arguments(head, arguments).filter_map(|argument| match argument.shape() {
        Shape::Con(head, _) => Some(head),
        _ => None,
    });
    let parts: Vec<String> = [head].into_iter().chain(heads).filter_map(text_of).collect();
    cx.environment.unique_name(&format!("{prefix}{}", parts.join("$")))
}

/// Adds an instance to the environment, unless it clashes with one that is there.
pub(super) fn register(cx: &mut Context<'_>, head: &InstanceHead) -> Option<Arc<Instance>> {
    let class = head.class;
    let built_in = [
        KNOWN.equality,
        KNOWN.coercible,
        KNOWN.typeable,
        KNOWN.known_nat,
        KNOWN.known_symbol,
        KNOWN.has_call_stack,
        KNOWN.both,
        KNOWN.trivial,
    ];
    if built_in.contains(&class) && class.module != cx.module.name {
        let subject =
            if class == KNOWN.both || class == KNOWN.trivial { "a tuple of constraints" } else { class.text.as_str() };
        let message = format!("the compiler provides all the instances of `{subject}`, so none can be written");
        cx.error("invalid-instance", head.span, message);
        return None;
    }
    let by_extension = |extension, overlap| cx.has(extension).then_some(overlap);
    let overlap = (head.overlap)
        .or(by_extension(Extension::IncoherentInstances, Overlap::Incoherent))
        .or(by_extension(Extension::OverlappingInstances, Overlap::Overlaps));
    let instance = Instance {
        dictionary: name_after(cx, "$", Head::Data(class), &head.arguments),
        binders: head.binders.clone(),
        context: head.context.clone(),
        class,
        arguments: head.arguments.clone(),
        overlappable: overlap.is_some_and(|overlap| overlap != Overlap::Overlapping),
        overlapping: overlap.is_some_and(|overlap| overlap != Overlap::Overlappable),
        incoherent: overlap == Some(Overlap::Incoherent),
        span: head.span,
    };
    if let Some(error) = overlap::find_clash(cx, &instance) {
        cx.report(error);
        return None;
    }
    let instance = Arc::new(instance);
    cx.environment.add_instance(Arc::clone(&instance));
    Some(instance)
}

/// Gives the associated types that are not `defined` their defaults.
pub(super) fn default_associated_types(
    cx: &mut Context<'_>,
    out: &mut Declarations<'_>,
    instance: &Instance,
    defined: &[Name],
) {
    let families = cx.environment.class(instance.class).map(|class| class.families.clone()).unwrap_or_default();
    for family in families.into_iter().filter(|family| !defined.contains(family)) {
        let default = cx.environment.family(family).and_then(|family| family.default.clone());
        let (Some(default), Some(required)) = (default, family_instance::required_arguments(cx, instance, family))
        else {
            let message = format!("this instance does not define the associated type `{family}`");
            cx.report(Diagnostic::warning(Warning::MissingMethods, instance.span, message));
            continue;
        };
        let fixed: FxHashMap<_, _> =
            default.patterns.iter().zip(required).filter_map(|(it, ty)| it.as_var().zip(ty)).collect();
        let fill = |ty: Type| ty.substitute(|var| fixed.get(&var).copied());
        let free = default.binders.iter().map(|binder| TyBinder { var: binder.var, kind: fill(binder.kind) });
        cx.variables.adopt(&instance.binders.iter().copied().chain(free).collect::<Vec<_>>(), instance.span);
        let patterns: Vec<Type> = default.patterns.iter().copied().map(fill).collect();
        let branch = family::fresh_branch(&family::pattern_variables(cx, &patterns), &patterns, fill(default.result));
        family_instance::add_equation(cx, out, family, branch, instance.span);
    }
}

/// Builds the dictionary of an instance, and lists its members. `scoped` and `methods` use the instance's binders.
pub(super) fn define<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    instance: &Instance,
    scoped: &[(Local, Type)],
    methods: Methods<'a>,
) {
    let Some(info) = cx.environment.type_info(instance.class).cloned() else { return };
    let TypeBody::Class(class) = &info.body else { return };
    // The members' variables will meet the instance's own in the solver, and must not be confused with them.
    let (binders, rename) = refresh(&instance.binders);
    let rename_all = |types: &[Type]| types.iter().copied().map(&rename).collect::<Vec<Type>>();
    let (arguments, context) = (rename_all(&instance.arguments), rename_all(&instance.context));
    let scoped: Vec<(Local, Type)> = scoped.iter().map(|&(local, ty)| (local, rename(ty))).collect();
    let bindings = match methods {
        Methods::Written(bindings) | Methods::Derived(bindings) => by_method(bindings),
        Methods::Coerced(_) => FxHashMap::default(),
    };
    let derived = (!matches!(methods, Methods::Written(_))).then_some(instance.class);
    if !matches!(methods, Methods::Coerced(_)) {
        warn_if_incomplete(cx, class, instance.span, |method| bindings.contains_key(&method.text));
    }

    let superclasses = class.superclasses.iter().map(|&(_, ty)| {
        let text = ty.as_data().map_or("Constraint", |(name, _)| name.text.as_str());
        (format!("super${text}"), instance.span, ty, MemberBody::Superclass(Type::data(instance.class, &arguments)))
    });
    let own = class.methods.iter().map(|method| {
        let (span, body) = match (&methods, bindings.get(&method.name.text)) {
            (Methods::Coerced(from), _) => {
                (instance.span, MemberBody::Coerced { method: method.name, arguments: rename_all(from) })
            }
            (_, Some(&(span, binding))) => (span, MemberBody::Binding(binding)),
            (_, None) => (instance.span, omitted(method, &arguments)),
        };
        (method.name.to_string(), span, method.ty, body)
    });
    let dictionaries: Vec<Var> = context.iter().map(|&ty| Var::fresh(Symbol::new("dictionary"), ty)).collect();
    let types = binder_types(&binders);
    cx.work_on(instance.span);
    cx.variables.meter.spend(Work::Step, 2 * (class.superclasses.len() + class.methods.len()));
    let mut fields = Vec::new();
    for (text, span, ty, body) in superclasses.chain(own) {
        let name = cx.environment.unique_name(&format!("{}${text}", instance.dictionary));
        fields.push(Expr::Global(name).apply_types(&types).apply_values(dictionaries.iter().copied().map(Expr::Var)));
        let ty = ty.substitute_binders(&class.binders, &arguments);
        let (binders, scoped, context) = (binders.clone(), scoped.clone(), context.clone());
        out.members.push(Member { name, span, binders, scoped, context, ty, body, derived });
    }
    let parameters = binders.iter().copied().map(Binder::Type).chain(dictionaries.into_iter().map(Binder::Value));
    out.definitions.push(Definition {
        name: instance.dictionary,
        ty: instance.dictionary_type(),
        body: Expr::lambda(parameters, Expr::Con(class.constructor).apply_types(&arguments).apply_values(fields)),
        sort: DefinitionSort::Instance,
        inline: Inline::Default,
        span: instance.span,
    });
}

/// What an instance at some arguments gets for a method that it does not define.
fn omitted<'a>(method: &Method, arguments: &[Type]) -> MemberBody<'a> {
    match method.default {
        Some((definition, _)) => MemberBody::Default { method: method.name, definition, arguments: arguments.to_vec() },
        None => MemberBody::Missing(method.name),
    }
}

fn by_method<'a>(bindings: &'a [Binding<'a>]) -> FxHashMap<Symbol, (Span, &'a Binding<'a>)> {
    let entry = |binding: &'a Binding<'a>| match binding {
        Binding::Function { span, binder, .. } => Some((binder.name.text(), (*span, binding))),
        _ => None,
    };
    bindings.iter().filter_map(entry).collect()
}

fn warn_if_incomplete(cx: &mut Context<'_>, class: &Class, span: Span, is_defined: impl Fn(Name) -> bool) {
    if class.minimal.is_empty() || class.minimal.iter().any(|set| set.iter().all(|&method| is_defined(method))) {
        return;
    }
    let missing = |set: &Vec<Name>| set.iter().copied().filter(|&method| !is_defined(method)).collect();
    let mut sets: Vec<Vec<Name>> = class.minimal.iter().map(missing).collect();
    sets.sort_by_key(Vec::len);
    let is_needless = |at: usize| sets[..at].iter().any(|smaller| smaller.iter().all(|it| sets[at].contains(it)));
    let describe = |at: usize| sets[at].iter().map(|method| format!("`{method}`")).collect::<Vec<_>>().join(" and ");
    let choices: Vec<String> = (0..sets.len()).filter(|&at| !is_needless(at)).map(describe).collect();
    let message = format!("this instance should define {}", choices.join(", or else "));
    cx.report(Diagnostic::warning(Warning::MissingMethods, span, message));
}
