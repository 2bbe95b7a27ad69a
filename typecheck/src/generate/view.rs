//! The data type in which the matcher of a pattern synonym answers.

use std::sync::Arc;

use hfc_core::{DataCon, Field, Role, Shape, TyCon, TyConBody, Type};
use hfc_frontend::syntax::{self, Associativity, Fixity};
use hfc_source::Name;

use crate::declare::SynonymScheme;
use crate::environment::{Constructor, Environment, TypeBody, TypeInfo};
use crate::types::binder_types;

/// `data View universals = Unmatched | forall existentials. provided => Matched arguments`. No source name has the
/// form of these.
pub(super) struct View {
    pub tycon: Arc<TyCon>,
    pub unmatched: Name,
    pub matched: Arc<Constructor>,
}

/// Adds the type to the environment. `signature` is the type of the synonym in an expression.
pub(super) fn declare_view(
    environment: &mut Environment,
    synonym: &syntax::PatternSynonym<'_>,
    scheme: &SynonymScheme,
    arguments: &[Type],
    signature: Type,
) -> View {
    let name = synonym.name;
    let [view, unmatched, matched] =
        ["View", "Unmatched", "Matched"].map(|role| name.sibling(&format!("{role}${name}")));
    let kind = scheme.universals.iter().rfold(Type::star(), |kind, binder| {
        if kind.mentions(binder.var) { Type::forall(&[*binder], kind) } else { Type::function(binder.kind, kind) }
    });
    let core = |name, tag, existentials, fields| {
        Arc::new(DataCon { name, tycon: view, tag, universals: scheme.universals.clone(), existentials, fields })
    };
    let fields = scheme.provided.iter().chain(arguments).map(|&ty| Field { ty, strict: false }).collect();
    let constructors =
        [core(unmatched, 0, Vec::new(), Vec::new()), core(matched, 1, scheme.existentials.clone(), fields)];
    let count = (scheme.universals.len() + scheme.existentials.len()) as u32;
    let constructor = Arc::new(Constructor {
        core: Arc::clone(&constructors[1]),
        equalities: 0,
        dictionaries: scheme.provided.len(),
        signature,
        arguments: (0..count).rev().map(|index| Type::new(Shape::Bound(index))).collect(),
        datatype_context: Vec::new(),
        result: Type::data(view, &binder_types(&scheme.universals)),
        instance_axiom: None,
        synonym: Some(name),
        labels: synonym.fields.to_vec(),
        record: !synonym.fields.is_empty(),
        infix: false,
        fixity: Fixity { associativity: Associativity::Left, precedence: 9 },
    });
    let roles = vec![Role::Nominal; scheme.universals.len()];
    let info = TypeInfo { name: view, kind, roles: roles.clone(), body: TypeBody::Data(vec![unmatched, matched]) };
    environment.own.types.insert(view.text, Arc::new(info));
    let tycon = Arc::new(TyCon { name: view, kind, roles, body: TyConBody::Data(constructors.to_vec()) });
    View { tycon, unmatched, matched: constructor }
}
