//! Terms that are not evaluated yet: bindings, and the objects that stand for arguments and fields.
//!
//! A thunk gets code of its own only if no routine of the runtime fits it, or if that code would be faster and the
//! thunk may be made many times.

use hfc_core::{Binding, Effect, Expr, Pattern, Var};
use hfc_runtime::abi::{FAST_ARGUMENTS, SELECTORS};
use hfc_source::Symbol;

use super::layout::{lambdas, reps, spine, unlifted_reps};
use super::strict::Destination;
use super::{Bound, Environment, Group, Lowering};
use crate::Goal;
use crate::ir::{Allocation, Atom, Atoms, Code, Locals, Rep, Unit};

const MOST_NESTED_OBJECTS: usize = 500;

impl Lowering<'_, '_> {
    /// A pointer that stands for a lifted term.
    pub(super) fn lazy(&mut self, expr: &Expr) -> Atom {
        self.lazy_named(expr, None)
    }

    fn lazy_named(&mut self, expr: &Expr, name: Option<Symbol>) -> Atom {
        match expr.erased() {
            Expr::Var(var) => self.variable(*var)[0],
            Expr::Global(name) => self.global(*name),
            Expr::Con(con) if !self.globals.layout(*con).fields.is_empty() => self.wrapper(*con),
            lambda @ Expr::Lambda(..) => self.anonymous_function(lambda),
            other => self.speculate(other, name).unwrap_or_else(|| {
                let allocation = self.nested_object(other, name);
                self.builder.allocate(allocation)
            }),
        }
    }

    /// As [`Lowering::object`], but the rest of a very long list or chain of operators is left to a thunk with code of its
    /// own, so that no function becomes huge.
    fn nested_object(&mut self, expr: &Expr, name: Option<Symbol>) -> Allocation {
        if self.builder.is_top_level() {
            return self.object(expr, name);
        }
        let outer = self.builder.nesting().objects;
        if outer == MOST_NESTED_OBJECTS && !is_constant(expr) {
            return self.thunk(expr, name);
        }
        self.builder.nesting().objects = outer % MOST_NESTED_OBJECTS + 1;
        let allocation = self.object(expr, name);
        self.builder.nesting().objects = outer;
        allocation
    }

    /// A constructor or a thunk.
    fn object(&mut self, expr: &Expr, name: Option<Symbol>) -> Allocation {
        let (environment, unit, in_function) = (&self.environment, &self.builder.unit, !self.builder.is_top_level());
        if self.globals.is_construction(expr, &|part| in_function && is_available(part, environment, unit))
            && let (&Expr::Con(con), arguments) = spine(expr)
        {
            let layout = self.globals.layout(con);
            return self.construction(&layout, &arguments);
        }
        self.suspension(expr, name)
    }

    pub(super) fn suspension(&mut self, expr: &Expr, name: Option<Symbol>) -> Allocation {
        self.selection(expr).or_else(|| self.application(expr)).unwrap_or_else(|| self.thunk(expr, name))
    }

    fn thunk(&mut self, expr: &Expr, name: Option<Symbol>) -> Allocation {
        self.pack_variables();
        let (id, closure) = (self.builder.declare_function(), self.builder.local(Rep::Pointer));
        self.builder.start_function(id, name, 0, Locals::from_slice(&[closure]));
        self.scoped(|this| this.tail(expr, Destination::Update));
        self.builder.finish_function()
    }

    /// `case x of Con … y … -> y`, which the collector can evaluate.
    fn selection(&mut self, expr: &Expr) -> Option<Allocation> {
        let Expr::Case(case) = expr.erased() else { return None };
        let [alt] = &case.alts[..] else { return None };
        let (source @ (Expr::Var(_) | Expr::Global(_)), Pattern::Con { con, fields, .. }, Expr::Var(result)) =
            (case.scrutinee.erased(), &alt.pattern, alt.body.erased())
        else {
            return None;
        };
        let &(index, _) = fields.iter().find(|(_, var)| var == result)?;
        let place = self.globals.layout(*con).fields[index as usize].places[0];
        (place < SELECTORS).then(|| Allocation {
            code: Code::Select(place as u32),
            fields: Atoms::from_slice(&[self.lazy(source)]),
            pointers: 1,
        })
    }

    /// A function and its arguments, as a partial application or as a thunk without code of its own.
    fn application(&mut self, expr: &Expr) -> Option<Allocation> {
        let (head, arguments) = spine(expr);
        let count = arguments.len();
        match head {
            _ if !(1..=FAST_ARGUMENTS).contains(&count) => return None,
            Expr::Var(var) if !matches!(self.environment.get(*var), Bound::Lifted(_)) => {}
            Expr::Global(_) => {}
            Expr::Con(con) if count < self.globals.layout(*con).fields.len() => {}
            _ => return None,
        }
        let scope = self.globals.scope();
        let lifted = arguments.iter().take_while(|argument| unlifted_reps(argument, scope).is_none()).count();
        let is_word =
            |argument: &&Expr| matches!(argument.erased(), Expr::Literal(it) if reps(it.ty())[0] == Rep::Word);
        if !arguments[lifted..].iter().all(is_word) {
            return None;
        }
        let function = self.lazy(head);
        let arity = self.arity(function).map(|arity| arity as usize);
        let is_simple = |argument: &&Expr| matches!(argument.erased(), Expr::Var(_) | Expr::Global(_));
        let frugal = self.builder.unit.goal == Goal::FastBuild || self.builder.is_top_level();
        let code = match arity {
            // Only a saturated call passes words on without looking at them.
            _ if lifted < count && arity != Some(count) => return None,
            Some(arity) if (count + 1..=FAST_ARGUMENTS).contains(&arity) => {
                Code::Partial { held: count as u32, arity: arity as u32 }
            }
            _ if frugal || lifted == 0 || arity.is_none() && arguments.iter().all(is_simple) => {
                Code::Suspended(count as u32)
            }
            _ => return None,
        };
        let fields = [function].into_iter().chain(self.arguments(&arguments).into_iter().flatten()).collect();
        Some(Allocation { code, fields, pointers: 1 + lifted })
    }

    pub(super) fn bindings(&mut self, bindings: &[Binding], group: Group) {
        self.pack_variables();
        if self.functions_without_closures(bindings, group) {
            return;
        }
        if let ([Binding { var, value, .. }], Group::Single) = (bindings, group)
            && lambdas(value).0.is_empty()
        {
            let atoms =
                if var.ty.is_unlifted() { Atoms::new() } else { [self.lazy_named(value, Some(var.name))][..].into() };
            return self.environment.bind(*var, Bound::Values(atoms));
        }
        let locals: Locals = bindings.iter().map(|_| self.builder.local(Rep::Pointer)).collect();
        let bind = |this: &mut Self| {
            bindings
                .iter()
                .zip(&locals)
                .for_each(|(it, &local)| this.environment.bind_atom(it.var, Atom::Local(local)));
        };
        if group == Group::Recursive {
            self.builder.start_group();
            bind(self);
        }
        let declare = |(binding, &local): (&Binding, _)| self.declare_closure(&binding.value, local);
        let functions: Vec<_> = bindings.iter().zip(&locals).map(declare).collect();
        for ((binding, &local), function) in bindings.iter().zip(&locals).zip(functions) {
            let allocation = self.scoped(|this| {
                // Nothing can be packed in the midst of a group, and each member would otherwise do it for itself.
                if group == Group::Recursive {
                    this.environment.keep_loose();
                }
                match function {
                    Some(known) => this.function(&known, &binding.value, Some(binding.var.name)),
                    None => this.object(&binding.value, Some(binding.var.name)),
                }
            });
            self.builder.allocate_as(local, allocation);
        }
        if group == Group::Recursive { self.builder.flush() } else { bind(self) }
    }
}

/// Whether a term is made of constructors, literals and globals alone, so that it can be static.
fn is_constant(expr: &Expr) -> bool {
    match spine(expr) {
        (Expr::Con(_), arguments) => arguments.into_iter().all(is_constant),
        (Expr::Literal(_) | Expr::Global(_) | Expr::Coercion(_), arguments) => arguments.is_empty(),
        _ => false,
    }
}

/// Whether a strict or unlifted field can be filled without evaluating a thunk or doing real work.
fn is_available(expr: &Expr, environment: &Environment, unit: &Unit) -> bool {
    let is_evaluated = |var: &Var| var.ty.is_unlifted() || environment.is_evaluated(*var, unit);
    match spine(expr) {
        (Expr::Var(var), arguments) => arguments.is_empty() && is_evaluated(var),
        (Expr::Literal(_), _) => true,
        (Expr::Prim(prim), arguments) if prim.effect() == Effect::Cheap => {
            arguments.iter().all(|argument| is_available(argument, environment, unit))
        }
        _ => false,
    }
}
