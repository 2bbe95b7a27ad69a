//! Record fields and the types of their selectors.

use std::sync::Arc;

use hfc_core::{TyBinder, Type};
use hfc_frontend::syntax::DataDefinition;
use hfc_source::{Name, OrderedMap, OrderedSet, Span};

use super::quantify::{Quantified, binders_of, open, quantify};
use super::{Declarations, Member, MemberBody};
use crate::context::Context;
use crate::environment::Constructor;
use crate::types::{arrows, binds, final_result, split_context};

/// A constructor's signature, opened.
struct Opened {
    name: Name,
    binders: Vec<TyBinder>,
    /// The variables that the result determines.
    selectable: Vec<Quantified>,
    datatype_context: Vec<Type>,
    fields: Vec<Type>,
    result: Type,
}

impl Opened {
    fn new(cx: &mut Context<'_>, constructor: &Constructor, span: Span) -> Opened {
        let (mut selectable, body) = open(constructor.signature);
        let binders = binders_of(&selectable);
        cx.variables.adopt(&binders, span);
        let (mut datatype_context, body) = split_context(body);
        datatype_context.truncate(constructor.datatype_context.len());
        let (fields, result) = (arrows(body).map(|(field, _)| field).collect(), final_result(body));
        let determined = cx.variables.variables_of([result]);
        selectable.retain(|variable| determined.contains(&variable.binder.var));
        Opened { name: constructor.name(), binders, selectable, datatype_context, fields, result }
    }
}

/// A field's place in one constructor.
#[derive(Clone, Copy)]
struct Occurrence {
    constructor: usize,
    position: usize,
}

pub(super) fn declare_fields(
    cx: &mut Context<'_>,
    out: &mut Declarations<'_>,
    definition: &DataDefinition<'_>,
    constructors: &[Arc<Constructor>],
) {
    let (mut opened, mut fields) = (Vec::new(), OrderedMap::<Name, (Span, Vec<Occurrence>)>::default());
    let mut syntax = definition.constructors.iter();
    for constructor in constructors.iter().filter(|constructor| !constructor.labels.is_empty()) {
        let Some(written) = syntax.find(|written| written.name == constructor.name()) else { break };
        for (position, (&label, field)) in constructor.labels.iter().zip(written.fields).enumerate() {
            let (_, occurrences) = fields.entry(label).or_insert_with(|| (field.span, Vec::new()));
            occurrences.push(Occurrence { constructor: opened.len(), position });
        }
        opened.push(Opened::new(cx, constructor, written.span));
    }
    for (label, (span, occurrences)) in fields {
        let side = |it: &Occurrence| (&opened[it.constructor], opened[it.constructor].fields[it.position]);
        if occurrences[1..].iter().all(|other| agree(cx, label, span, side(&occurrences[0]), side(other))) {
            let owners: Vec<&Opened> = occurrences.iter().map(|it| &opened[it.constructor]).collect();
            cx.environment.own.fields.insert(label.text, owners.iter().map(|owner| owner.name).collect());
            out.members.extend(selector(cx, label, span, &owners, side(&occurrences[0]).1));
        }
    }
}

/// Constructors that share a field must give it one type and have one result type, up to renaming.
fn agree(cx: &mut Context<'_>, label: Name, span: Span, first: (&Opened, Type), second: (&Opened, Type)) -> bool {
    let mut alike = |count: usize| {
        [(first, second), (second, first)].into_iter().all(|((left, left_field), (right, right_field))| {
            let (patterns, targets) = ([left.result, left_field], [right.result, right_field]);
            cx.match_types(&left.binders, &patterns[..count], &targets[..count]).is_some()
        })
    };
    if alike(2) {
        return true;
    }
    let (one, other) = (first.0.name, second.0.name);
    let message = if alike(1) {
        let [here, there] = [first.1, second.1].map(|ty| cx.show(ty));
        format!("the field `{label}` has type `{here}` in `{one}`, but `{there}` in `{other}`")
    } else {
        format!("`{one}` and `{other}` share the field `{label}`, so they must have the same result type")
    };
    cx.error("inconsistent-field", span, message);
    false
}

/// There is no selector if an existential would escape through it.
fn selector<'a>(cx: &mut Context<'_>, name: Name, span: Span, owners: &[&Opened], field: Type) -> Option<Member<'a>> {
    let first = owners[0];
    let binders = binders_of(&first.selectable);
    if !field.free_variables().iter().all(|&var| binds(&binders, var)) {
        return None;
    }
    // Only ordinary syntax has a datatype context, and there every constructor's signature begins with the universals.
    let universals: Vec<Type> = first.selectable.iter().map(Quantified::ty).collect();
    let demanded = owners.iter().flat_map(|owner| {
        owner.datatype_context.iter().map(|constraint| constraint.substitute_binders(&owner.binders, &universals))
    });
    let context: Vec<Type> = demanded.collect::<OrderedSet<Type>>().into_iter().collect();
    let ty = Type::function(first.result, field);
    cx.environment.own.values.insert(name.text, quantify(&first.selectable, Type::qualified(&context, ty)));
    Some(Member { name, span, binders, scoped: Vec::new(), context, ty, body: MemberBody::Selector, derived: None })
}
