//! How a worker takes each argument and gives its result.

use std::sync::Arc;

use hfc_core::{Coercion, DataCon, Expr, Literal, Type};
use hfc_source::KNOWN;

use super::demand::Demand;
use crate::newtypes::unwrap_all;
use crate::program::Program;
use crate::specialise::is_class;
use crate::term::is_state;

/// Beyond this, passing fields costs more than passing their box.
const MOST_PARAMETERS: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Plan {
    Keep {
        strict: bool,
    },
    Absent,
    /// The fields of a product, or the components of an unboxed tuple.
    Unbox(Vec<Plan>),
}

impl Plan {
    pub const KEEP: Plan = Plan::Keep { strict: false };

    pub fn is_kept(&self) -> bool {
        matches!(self, Plan::Keep { .. })
    }

    /// For each value that is passed, whether it is strict.
    pub fn leaves(&self) -> Vec<bool> {
        match self {
            Plan::Keep { strict } => vec![*strict],
            Plan::Absent => Vec::new(),
            Plan::Unbox(fields) => fields.iter().flat_map(Plan::leaves).collect(),
        }
    }
}

/// A type with one constructor, under any newtypes.
pub struct Product {
    pub con: Arc<DataCon>,
    /// From the whole type to `ty`.
    pub proof: Coercion,
    pub ty: Type,
    pub arguments: &'static [Type],
}

impl Product {
    pub fn of(ty: Type, program: &Program<'_>) -> Option<Product> {
        let (proof, ty) = unwrap_all(program, ty);
        let con = program.product(ty).filter(|_| !is_class(ty, program))?;
        let is_plain =
            con.fields.iter().all(|it| !it.ty.is_unlifted() || it.ty.as_data().is_some() && !is_state(it.ty));
        is_plain.then_some(Product { con, proof, ty, arguments: ty.as_data()?.1 })
    }

    pub fn field_types(&self) -> impl Iterator<Item = Type> {
        (0..self.con.fields.len()).map(|index| self.con.field_type(index, self.arguments, &[]))
    }

    pub fn is_box(&self) -> bool {
        matches!(self.con.fields[..], [field] if field.ty.is_unlifted())
    }

    pub fn construct(&self, fields: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::Con(self.con.name).apply_types(self.arguments).apply_values(fields).cast(self.proof.clone().sym())
    }
}

/// What a worker binds an absent parameter to, if there is such a thing at this type.
pub fn placeholder(ty: Type) -> Option<Expr> {
    Some(match ty.as_data() {
        _ if !ty.is_unlifted() => Expr::Abort(ty),
        Some((name, _)) if name == KNOWN.int_prim => Expr::Literal(Literal::Int(0)),
        Some((name, _)) if name == KNOWN.char_prim => Expr::Literal(Literal::Char(0)),
        Some((name, _)) if name == KNOWN.double_prim => Expr::Literal(Literal::Double(0)),
        Some((name, _)) if name == KNOWN.float_prim => Expr::Literal(Literal::Float(0)),
        _ => return None,
    })
}

pub fn plan_parameters(types: &[Type], demands: &[Demand], program: &Program<'_>) -> Vec<Plan> {
    let mut room = MOST_PARAMETERS.saturating_sub(types.len());
    types.iter().zip(demands).map(|(&ty, demand)| plan(ty, demand, &mut room, program)).collect()
}

/// `room` is how many more parameters there may be.
fn plan(ty: Type, demand: &Demand, room: &mut usize, program: &Program<'_>) -> Plan {
    let Some(usage) = &demand.usage else { return if placeholder(ty).is_some() { Plan::Absent } else { Plan::KEEP } };
    if demand.strictness.is_none() || ty.is_unlifted() {
        return Plan::KEEP;
    }
    let keep = Plan::Keep { strict: true };
    let Some(product) = Product::of(ty, program) else { return keep };
    let is_inspected = !usage.fields.is_empty();
    // A box is cheap to make again. Anything larger is taken apart only if it is never needed whole.
    let pays = if product.is_box() { is_inspected || !usage.boxed } else { is_inspected && !usage.boxed };
    if !pays {
        return keep;
    }
    // The worker may rebuild the value, and a strict field must then hold something real.
    let is_needed = |index: usize| {
        let field = product.con.fields[index];
        let has_placeholder = if field.ty.is_unlifted() { placeholder(field.ty).is_some() } else { !field.strict };
        demand.field(index as u32).usage.is_some() || !has_placeholder
    };
    let needed = (0..product.con.fields.len()).filter(|&index| is_needed(index)).count();
    let Some(left) = (*room + 1).checked_sub(needed) else { return keep };
    *room = left;
    let field = |(index, ty): (usize, Type)| {
        let mut demand = demand.field(index as u32);
        if is_needed(index) && demand.usage.is_none() {
            return Plan::KEEP;
        }
        if product.con.fields[index].strict {
            demand.strictness.get_or_insert_default();
        }
        plan(ty, &demand, room, program)
    };
    Plan::Unbox(product.field_types().enumerate().map(field).collect())
}
