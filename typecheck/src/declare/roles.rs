//! Role inference and role annotations (Breitner et al., "Safe zero-cost coercions for Haskell", section 4.5).
//!
//! Each parameter starts at its annotation, or as permissive as it may be, and its uses only make it stricter. A type
//! is looked at again when the roles of one that it mentions have changed.

use hfc_core::{Head, Role, Shape, TyVar, Type, Visibility};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, TypeDecl, TypeHead};
use hfc_source::{KNOWN, Name, OrderedSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::header::head_of;
use super::messages;
use super::quantify::Quantified;
use crate::context::Context;
use crate::environment::Environment;
use crate::wording::counted;

/// A data type or a class whose roles are wanted.
pub(super) struct Subject<'a> {
    pub head: &'a TypeHead<'a>,
    pub parameters: Vec<Quantified>,
    pub unannotated: Role,
    /// The types of what its values hold.
    pub fields: Vec<Type>,
    /// The kinds of its existentials.
    pub kinds: Vec<Type>,
}

pub(super) fn check_annotatable(cx: &mut Context<'_>, declaration: TypeDecl<'_>) {
    let Some((span, _)) = head_of(declaration).roles else { return };
    match declaration {
        TypeDecl::Data(_) => {}
        TypeDecl::Class(_) => {
            messages::require(cx, Extension::IncoherentInstances, span, "giving roles to a class");
        }
        TypeDecl::Synonym(_) | TypeDecl::Family(_) => {
            cx.error("invalid-role", span, "only a data type, a newtype or a class can have roles");
        }
    }
}

pub(super) fn infer(cx: &mut Context<'_>, subjects: &[Subject<'_>]) -> Vec<Vec<Role>> {
    let annotations: Vec<_> = subjects.iter().map(|subject| annotations_of(cx, subject)).collect();
    let initial = |(subject, annotations): (&Subject<'_>, &Vec<Option<Role>>)| {
        let dependent = cx.environment.dependent_arguments(Head::Data(subject.head.name));
        let unannotated =
            if subject.head.name == KNOWN.coercible { Role::Representational } else { subject.unannotated };
        let role = |(annotation, dependent): (&Option<Role>, bool)| {
            if dependent { Role::Nominal } else { annotation.unwrap_or(unannotated) }
        };
        annotations.iter().zip(dependent).map(role).collect()
    };
    let mut inference = Inference {
        environment: &cx.environment,
        positions: subjects.iter().enumerate().map(|(position, subject)| (subject.head.name, position)).collect(),
        roles: subjects.iter().zip(&annotations).map(initial).collect(),
        users: vec![OrderedSet::default(); subjects.len()],
    };
    let mut pending: OrderedSet<usize> = (0..subjects.len()).collect();
    while let Some(position) = pending.pop() {
        if inference.tighten(position, &subjects[position]) {
            pending.extend(&inference.users[position]);
        }
    }
    let roles = inference.roles;
    for ((subject, annotations), roles) in subjects.iter().zip(&annotations).zip(&roles) {
        report_dishonest(cx, subject, annotations, roles);
    }
    roles
}

/// One for each parameter.
fn annotations_of(cx: &mut Context<'_>, subject: &Subject<'_>) -> Vec<Option<Role>> {
    let mut annotations = vec![None; subject.parameters.len()];
    let Some((span, written)) = subject.head.roles else { return annotations };
    let visible: Vec<usize> =
        (0..annotations.len()).filter(|&it| subject.parameters[it].visibility == Visibility::Required).collect();
    if visible.len() != written.len() {
        let (name, parameters) = (subject.head.name, counted(visible.len(), "parameter"));
        let message = format!("`{name}` has {parameters}, but the annotation gives {}", counted(written.len(), "role"));
        cx.error("invalid-role", span, message);
        return annotations;
    }
    for (position, role) in visible.into_iter().zip(written) {
        annotations[position] = role.map(|role| match role {
            syntax::Role::Nominal => Role::Nominal,
            syntax::Role::Representational => Role::Representational,
            syntax::Role::Phantom => Role::Phantom,
        });
    }
    annotations
}

fn report_dishonest(cx: &mut Context<'_>, subject: &Subject<'_>, annotations: &[Option<Role>], roles: &[Role]) {
    let Some((span, _)) = subject.head.roles else { return };
    for ((parameter, annotation), &role) in subject.parameters.iter().zip(annotations).zip(roles) {
        if let Some(claimed) = annotation.filter(|&claimed| claimed != role) {
            let [claimed, needed] = [claimed, role].map(Role::word);
            let (variable, name) = (parameter.binder.var.name, subject.head.name);
            let message = format!("`{variable}` cannot be {claimed}: the way that `{name}` uses it makes it {needed}");
            cx.error("invalid-role", span, message);
        }
    }
}

struct Inference<'e> {
    environment: &'e Environment,
    positions: FxHashMap<Name, usize>,
    roles: Vec<Vec<Role>>,
    /// For each subject, those that have been seen to mention it.
    users: Vec<OrderedSet<usize>>,
}

impl Inference<'_> {
    /// Accounts for every use of one subject's parameters, and says whether a role changed.
    fn tighten(&mut self, position: usize, subject: &Subject<'_>) -> bool {
        let mut roles = self.roles[position].clone();
        if roles.iter().all(|&role| role == Role::Nominal) {
            return false;
        }
        let mut mark = |var: TyVar, role: Role| {
            if let Some(index) = subject.parameters.iter().position(|parameter| parameter.binder.var == var) {
                roles[index] = roles[index].min(role);
            }
        };
        let kinds = subject.kinds.iter().map(|&kind| (kind, Role::Nominal));
        let mut uses: Vec<_> = subject.fields.iter().map(|&ty| (ty, Role::Representational)).chain(kinds).collect();
        let mut seen = FxHashSet::default();
        while let Some((ty, role)) = uses.pop() {
            match ty.shape() {
                _ if role == Role::Phantom || !ty.has_variables() => {}
                _ if role == Role::Nominal => ty.each_variable(|var| mark(var, role)),
                Shape::Var(var) => mark(var, role),
                _ if !seen.insert(ty) => {}
                Shape::App(function, argument) => uses.extend([(function, role), (argument, Role::Nominal)]),
                Shape::Forall(_, kind, body) => uses.extend([(kind, Role::Nominal), (body, role)]),
                Shape::Con(head, arguments) => {
                    let roles = (0..arguments.len()).map(|index| self.argument_role(position, head, index));
                    uses.extend(arguments.iter().copied().zip(roles));
                }
                Shape::Bound(_) | Shape::Alias(..) => {}
            }
        }
        let changed = roles != self.roles[position];
        self.roles[position] = roles;
        changed
    }

    fn argument_role(&mut self, user: usize, head: Head, index: usize) -> Role {
        match head {
            Head::Equality(role) => role,
            Head::Data(name) if let Some(&used) = self.positions.get(&name) => {
                self.users[used].insert(user);
                self.roles[used].get(index).copied().unwrap_or(Role::Nominal)
            }
            _ => self.environment.role(head, index),
        }
    }
}
