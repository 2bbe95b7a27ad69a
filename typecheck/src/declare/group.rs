//! A recursive group of types and classes: kinds first, then bodies, then roles.

use hfc_frontend::syntax::TypeDecl;

use super::data::{self, DataType};
use super::header::{self, Header, families_of, head_of};
use super::kind_inference::{self, Headers};
use super::roles::{self, Subject};
use super::{Declarations, class, family, synonym};
use crate::context::Context;

/// A checked declaration that waits for its roles.
enum Body<'a> {
    Data(data::Checked<'a>),
    Class(class::Checked<'a>),
}

pub(super) fn declare_group<'a>(
    cx: &mut Context<'a>,
    out: &mut Declarations<'a>,
    group: &[TypeDecl<'a>],
    data_types: &mut Vec<DataType<'a>>,
) {
    let headers = kind_inference::infer_headers(cx, group);
    for &declaration in group {
        roles::check_annotatable(cx, declaration);
        let own = if let TypeDecl::Family(family) = declaration { Some(family) } else { None };
        let class = own.is_none().then_some(head_of(declaration).name);
        for family in own.into_iter().chain(families_of(declaration)) {
            if let Some(header) = headers.by_name.get(&family.head.name) {
                family::declare_head(cx, family, header, class);
            }
        }
    }
    declare_synonyms(cx, group, &headers);

    let (mut bodies, mut subjects) = (Vec::new(), Vec::<Subject<'a>>::new());
    for &declaration in group {
        let body = with_header(cx, &headers, declaration, |cx, header| match declaration {
            TypeDecl::Data(data) => data::check_declaration(cx, data, header).map(Body::Data),
            TypeDecl::Class(class) => Some(Body::Class(class::check(cx, out, class, header, &headers))),
            TypeDecl::Family(family) => {
                family::define(cx, out, family, header, None);
                None
            }
            TypeDecl::Synonym(_) => None,
        });
        subjects.extend(body.iter().map(|body| match body {
            Body::Data(data) => data.subject(head_of(declaration)),
            Body::Class(class) => class.subject(head_of(declaration)),
        }));
        bodies.extend(body);
    }

    let mut classes = Vec::new();
    for (body, roles) in bodies.into_iter().zip(roles::infer(cx, &subjects)) {
        match body {
            Body::Data(data) => data_types.extend(data::define(cx, out, data, roles)),
            Body::Class(class) => classes.push(class::define(cx, out, class, roles)),
        }
    }
    class::check_cycles(cx, &classes);
}

fn declare_synonyms<'a>(cx: &mut Context<'a>, group: &[TypeDecl<'a>], headers: &Headers) {
    let as_synonym =
        |declaration: &TypeDecl<'a>| if let TypeDecl::Synonym(it) = *declaration { Some(it) } else { None };
    let synonyms: Vec<_> = group.iter().filter_map(as_synonym).collect();
    if synonyms.is_empty() {
        return;
    }
    synonyms.iter().for_each(|synonym| header::withdraw(cx, synonym.head.name));
    for position in synonym::in_order(cx, &synonyms) {
        with_header(cx, headers, TypeDecl::Synonym(synonyms[position]), |cx, header| {
            synonym::check_synonym(cx, synonyms[position], header).map(|body| header.declare(cx, Vec::new(), body))
        });
    }
}

/// Checks a body, if its head is sound. A body in which inference found errors would give the same ones again.
fn with_header<'a, T>(
    cx: &mut Context<'a>,
    headers: &Headers,
    declaration: TypeDecl<'a>,
    check: impl FnOnce(&mut Context<'a>, &Header) -> Option<T>,
) -> Option<T> {
    let header = headers.by_name.get(&head_of(declaration).name)?;
    cx.work_on(header.span);
    let reported = cx.diagnostics.len();
    let outcome = check(cx, header);
    if headers.faulty.contains(&header.name) {
        cx.diagnostics.truncate(reported);
    }
    outcome
}
