//! Functions and calls (Marlow and Peyton Jones, "Making a fast curry").
//!
//! A function takes its arguments and then its closure, so a top-level function can ignore the closure and needs only
//! one entry. A call of an unknown function passes floating-point values as words; a function with such parameters has
//! a second entry, which converts them.

use std::rc::Rc;

use hfc_core::{Expr, Prim};
use hfc_runtime::abi::MOST_ARGUMENTS;
use hfc_source::{Name, Symbol};

use super::layout::{Passing, arity, lambdas};
use super::strict::{Destination, constructed};
use super::{Bound, Known, Lowering};
use crate::ir::{Allocation, Atom, Atoms, Call, Callee, End, Local, Locals, Operation, Rep};
use crate::object::Shape;

impl Lowering<'_, '_> {
    pub(super) fn declare(&mut self, lambda: &Expr, extra: &[Atom]) -> Known {
        Known { id: self.builder.declare_function(), arity: arity(&lambdas(lambda).0), extra: Rc::from(extra) }
    }

    /// If the term is a function, says that the local will be its closure.
    pub(super) fn declare_closure(&mut self, expr: &Expr, closure: Local) -> Option<Known> {
        let known = (!lambdas(expr).0.is_empty()).then(|| self.declare(expr, &[Atom::Local(closure)]))?;
        self.builder.note_evaluated(Atom::Local(closure));
        self.closures.insert(Atom::Local(closure), known.clone());
        Some(known)
    }

    pub(super) fn top_level_function(&mut self, lambda: &Expr) -> Atom {
        let (known, itself) = (self.declare(lambda, &[]), self.global(self.builder.unit.name));
        self.closures.insert(itself, known.clone());
        let allocation = self.function(&known, lambda, None);
        self.builder.allocate(allocation)
    }

    pub(super) fn anonymous_function(&mut self, lambda: &Expr) -> Atom {
        self.pack_variables();
        let closure = self.builder.local(Rep::Pointer);
        let known = self.declare(lambda, &[Atom::Local(closure)]);
        let allocation = self.function(&known, lambda, None);
        self.builder.allocate(allocation)
    }

    /// Lowers a lambda, and gives its closure.
    pub(super) fn function(&mut self, known: &Known, lambda: &Expr, name: Option<Symbol>) -> Allocation {
        let allocation = self.function_body(known, lambda, name);
        self.with_generic_entry(known, allocation)
    }

    pub(super) fn function_body(&mut self, known: &Known, lambda: &Expr, name: Option<Symbol>) -> Allocation {
        let (vars, body) = lambdas(lambda);
        self.scoped(|this| {
            let mut inner = Locals::new();
            for &var in &vars {
                let locals = this.bind_fresh(var);
                inner.extend(locals.is_empty().then(|| this.builder.local(Rep::Pointer)).into_iter().chain(locals));
            }
            let outer: Locals =
                inner.iter().map(|&local| this.builder.local(this.builder.unit.locals[local].rep)).collect();
            let parameters =
                outer.iter().copied().chain(known.extra.iter().filter_map(|atom| atom.as_local())).collect();
            this.builder.start_function(known.id, name, known.arity, parameters);
            let restart = this.builder.block(inner);
            this.restarts.insert(known.id, restart);
            this.builder.end(End::Jump(restart, outer.into_iter().map(Atom::Local).collect()));
            this.builder.switch_to(restart);
            this.tail(body, Destination::Return);
        });
        self.builder.finish_function()
    }

    /// Gives the closure an entry that takes floating-point arguments as words, if it has any.
    pub(super) fn with_generic_entry(&mut self, known: &Known, allocation: Allocation) -> Allocation {
        let unit = &self.builder.unit;
        let function = &unit.functions[known.id];
        let (name, reps): (_, Vec<Rep>) =
            (function.name, function.parameters.iter().map(|&it| unit.locals[it].rep).collect());
        if !reps.iter().any(|rep| rep.is_floating()) {
            return allocation;
        }
        let id = self.builder.declare_function();
        let parameters: Locals =
            reps.iter().map(|&rep| self.builder.local(if rep.is_floating() { Rep::Word } else { rep })).collect();
        self.builder.start_function(id, name, known.arity, parameters.clone());
        let convert = |(&parameter, &rep): (&Local, &Rep)| match rep {
            Rep::Double => self.builder.convert(Prim::DoubleFromBits, Atom::Local(parameter), rep),
            Rep::Float => self.builder.convert(Prim::FloatFromBits, Atom::Local(parameter), rep),
            _ => Atom::Local(parameter),
        };
        let arguments = parameters.iter().zip(&reps).map(convert).collect();
        self.builder.end(End::TailCall(Call { callee: Some(Callee::Function(known.id)), arguments }));
        Allocation { code: self.builder.finish_function().code, ..allocation }
    }

    /// A constructor as a function.
    pub(super) fn wrapper(&mut self, con: Name) -> Atom {
        if let Some(&wrapper) = self.wrappers.get(&con) {
            return wrapper;
        }
        let layout = self.globals.layout(con);
        let places = |reps: &[Rep]| self.builder.locals(if reps.is_empty() { &[Rep::Pointer] } else { reps });
        let fields: Vec<Locals> = layout.fields.iter().map(|field| &field.reps[..]).map(places).collect();
        let parameters: Locals = fields.iter().flatten().copied().collect();
        let known = Known { id: self.builder.declare_function(), arity: parameters.len() as u32, extra: Rc::from([]) };
        self.builder.start_function(known.id, Some(con.text), known.arity, parameters);
        let values = layout.fields.iter().zip(fields).map(|(field, locals)| {
            let atoms = locals.into_iter().map(Atom::Local);
            atoms
                .map(|atom| if field.passing == Passing::Strict { self.builder.evaluate(atom) } else { atom })
                .collect()
        });
        let allocation = constructed(&layout, values.collect());
        let value = self.builder.allocate(allocation);
        self.builder.end(End::Return(Atoms::from_slice(&[value])));
        let closure = self.builder.finish_function();
        let closure = self.with_generic_entry(&known, closure);
        let wrapper = self.builder.allocate(closure);
        self.closures.insert(wrapper, known);
        self.wrappers.insert(con, wrapper);
        wrapper
    }

    /// How to call a function directly, if that is known: the callee, its arity and what follows the arguments.
    fn direct(&self, function: Atom) -> Option<(Callee, u32, Rc<[Atom]>)> {
        if let Some(known) = self.closures.get(&function) {
            return Some((Callee::Function(known.id), known.arity, known.extra.clone()));
        }
        let Atom::Global(import) = function else { return None };
        let Shape::Function(arity) = self.builder.unit.imports[import].1 else { return None };
        Some((Callee::Global(import), arity, Rc::from([])))
    }

    pub(super) fn arity(&self, function: Atom) -> Option<u32> {
        self.direct(function).map(|(_, arity, _)| arity)
    }

    /// Whether a head with so many arguments is a call, not a construction or a primitive.
    pub(super) fn is_call(&mut self, head: &Expr, arguments: usize) -> bool {
        match head {
            _ if arguments == 0 => false,
            Expr::Con(con) => arguments < self.globals.layout(*con).fields.len(),
            Expr::Prim(prim) => arguments > prim.arity(),
            _ => true,
        }
    }

    /// Makes all but the last of the calls that an application needs, and gives the last.
    pub(super) fn call(&mut self, head: &Expr, mut arguments: &[&Expr]) -> Call {
        let (mut function, mut direct) = match head {
            Expr::Var(var) if let Bound::Lifted(known) = self.environment.get(*var) => {
                (Atom::VOID, Some((Callee::Function(known.id), known.arity, known.extra.clone())))
            }
            _ => {
                let function = match head {
                    Expr::Prim(prim) => {
                        let own = arguments.split_off(..prim.arity()).expect("the application is a call");
                        self.primitive(*prim, own)[0]
                    }
                    Expr::Var(_) | Expr::Global(_) => self.lazy(head),
                    _ => self.value(head),
                };
                (function, self.direct(function))
            }
        };
        let places = |atoms: Atoms| if atoms.is_empty() { Atoms::from_slice(&[Atom::VOID]) } else { atoms };
        let atoms: Vec<Atom> = self.arguments(arguments).into_iter().flat_map(places).collect();
        let mut rest = &atoms[..];
        loop {
            let call = match direct.take().and_then(|it| Some((rest.split_off(..it.1 as usize)?, it))) {
                Some((own, (callee, _, extra))) => {
                    Call { callee: Some(callee), arguments: own.iter().chain(&*extra).copied().collect() }
                }
                None => {
                    let own = rest.split_off(..rest.len().min(MOST_ARGUMENTS)).expect("the range is within the slice");
                    Call {
                        callee: None,
                        arguments: own.iter().map(|&atom| self.as_word(atom)).chain([function]).collect(),
                    }
                }
            };
            if rest.is_empty() {
                return call;
            }
            function = self.builder.step(Operation::Call(call), &[Rep::Pointer])[0];
        }
    }

    fn as_word(&mut self, atom: Atom) -> Atom {
        match self.builder.unit.rep(atom) {
            Rep::Double => self.builder.convert(Prim::DoubleToBits, atom, Rep::Word),
            Rep::Float => self.builder.convert(Prim::FloatToBits, atom, Rep::Word),
            Rep::Pointer | Rep::Word => atom,
        }
    }

    /// A function that ends by calling itself is a loop.
    pub(super) fn tail_call(&mut self, mut call: Call) {
        let end = match call.callee {
            Some(Callee::Function(id)) if self.builder.current_function() == Some(id) => {
                let restart = self.restarts[&id];
                call.arguments.truncate(self.builder.block_reps(restart).len());
                End::Jump(restart, call.arguments)
            }
            _ => End::TailCall(call),
        };
        self.builder.end(end);
    }
}
