//! Common subexpressions: a call whose result already has a name, and a constructor that was just taken apart.

use hfc_core::{Arg, Expr, Literal, Prim, Type, Unique, Var};
use hfc_source::Name;
use smallvec::SmallVec;

use super::Simplifier;
use super::scopes::Fact;
use crate::newtypes::unwrap_all;
use crate::term::{is_state, tuple_components, values};

const LONGEST: usize = 16;

/// A pure call without binders, in prefix form.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Computation(SmallVec<[Token; 6]>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Token {
    Apply(usize),
    Local(Unique),
    Global(Name),
    Con(Name),
    Prim(Prim),
    Literal(Literal),
    Type(Type),
}

impl Computation {
    pub fn of(call: &Expr) -> Option<Computation> {
        let mut computation = Computation(SmallVec::new());
        matches!(call, Expr::App(function, _) if !matches!(**function, Expr::Con(_))).then_some(())?;
        computation.add(call).map(|()| computation)
    }

    fn add(&mut self, expr: &Expr) -> Option<()> {
        self.0.push(match expr {
            _ if self.0.len() >= LONGEST => return None,
            Expr::Var(var) if !is_state(var.ty) => Token::Local(var.id),
            Expr::Global(name) => Token::Global(*name),
            Expr::Con(name) => Token::Con(*name),
            Expr::Prim(prim) if prim.is_pure() || *prim == Prim::DataToTag => Token::Prim(*prim),
            Expr::Literal(literal) => Token::Literal(literal.clone()),
            Expr::App(_, args) => Token::Apply(args.len()),
            _ => return None,
        });
        let Expr::App(function, args) = expr else { return Some(()) };
        self.add(function)?;
        for arg in args {
            match arg {
                Arg::Type(ty) => self.0.push(Token::Type(*ty)),
                Arg::Value(value) => self.add(value)?,
            }
        }
        Some(())
    }
}

impl Simplifier<'_, '_> {
    /// Records that a variable names the result of an output term. A list is not shared, since two traversals would
    /// then keep it alive between them.
    pub(super) fn remember(&mut self, call: &Expr, result: Var) {
        if let Some(computation) = Computation::of(call)
            && tuple_components(result.ty).is_none()
            && (result.ty.is_unlifted() || !self.program.is_recursive(unwrap_all(self.program, result.ty).1))
        {
            self.scopes.assume_computed(computation, result);
        }
    }

    /// A variable that has the value of this output application.
    pub(super) fn recall(&self, application: &Expr) -> Option<Var> {
        let Expr::App(function, args) = application else { return None };
        let Expr::Con(con) = **function else { return self.scopes.computed(application) };
        let owner =
            *values(args).find_map(|arg| if let Expr::Var(var) = arg { self.owners.get(&var.id) } else { None })?;
        let Some(Fact::Constructed(known)) = self.fact(owner) else { return None };
        let is_field = |(arg, (_, field)): (&Expr, &(u32, Expr))| match (arg, field) {
            (Expr::Var(arg), Expr::Var(field)) => {
                arg == field || matches!(self.fact(*field), Some(Fact::Alias(Expr::Var(alias))) if alias == arg)
            }
            _ => false,
        };
        // A product is better left in pieces, for a worker to take.
        let is_same = known.con == con
            && known.existentials.is_empty()
            && known.fields.len() == values(args).count()
            && values(args).zip(&known.fields).all(is_field)
            && self.program.siblings(con) > 1
            && self.program.type_of(application) == owner.ty;
        is_same.then_some(owner)
    }
}
