//! The evaluation of terms.

use std::cell::Cell;

use bumpalo::Bump;
use dashu_int::IBig;
use hfc_core::{Alt, Arg, Binder, Case, Expr, Join, Literal, Pattern, Var};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use crate::value::{Constructor, Environment, Frame, Step, Stop, Thunk, Value, wrong};
use crate::world::World;
use crate::{Ending, Program};

const DEEPEST: u32 = 200_000;

pub struct Machine<'a> {
    pub arena: &'a Bump,
    pub world: World<'a>,
    pub bigs: Vec<IBig>,
    program: Program<'a>,
    globals: FxHashMap<Name, Value<'a>>,
    constructors: FxHashMap<Name, &'a Constructor<'a>>,
    /// Whether each argument that has been met is unlifted.
    unlifted: FxHashMap<*const Expr, bool>,
    fuel: u64,
    depth: u32,
}

/// Calls in tail position return to a loop, so that they use no stack.
enum Next<'a> {
    Return(Value<'a>),
    Evaluate(&'a Expr, Environment<'a>),
}

fn lookup<'a>(var: Var, environment: Environment<'a>) -> Step<'a, &'a Cell<Value<'a>>> {
    let frame = std::iter::successors(environment, |frame| frame.outer).find(|frame| frame.var == var);
    frame.map(|frame| &frame.value).ok_or_else(|| wrong(format!("`{}` is unbound", var.name)))
}

fn awaits_value(binders: &[Binder]) -> bool {
    binders.iter().any(|binder| binder.as_value().is_some())
}

impl<'a> Machine<'a> {
    pub fn new(arena: &'a Bump, program: Program<'a>, stdin: &'a str, fuel: u64) -> Machine<'a> {
        let (bigs, globals, constructors, unlifted) = Default::default();
        Machine { arena, world: World::new(stdin), bigs, program, globals, constructors, unlifted, fuel, depth: 0 }
    }

    pub fn perform(&mut self, action: &'a Expr) -> Step<'a> {
        let action = self.evaluate(action, None)?;
        self.call(action, &[Value::Token])
    }

    pub fn spend(&mut self, fuel: u64) -> Step<'a, ()> {
        self.fuel = self.fuel.checked_sub(fuel).filter(|_| self.depth < DEEPEST).ok_or(Stop::End(Ending::OutOfFuel))?;
        Ok(())
    }

    pub fn tuple(&self, components: &[Value<'a>]) -> Value<'a> {
        Value::Tuple(self.arena.alloc_slice_copy(components))
    }

    pub fn force(&mut self, value: Value<'a>) -> Step<'a> {
        let Value::Thunk(thunk) = value else { return Ok(value) };
        match thunk.get() {
            Thunk::Done(value) => Ok(value),
            Thunk::Running => Err(self.world.loop_exception.map_or(Stop::End(Ending::OutOfFuel), Stop::Thrown)),
            suspended @ Thunk::Suspended(expr, environment) => {
                thunk.set(Thunk::Running);
                let result = self.evaluate(expr, environment);
                thunk.set(result.as_ref().map_or(suspended, |&value| Thunk::Done(value)));
                result
            }
        }
    }

    pub fn call(&mut self, function: Value<'a>, args: &[Value<'a>]) -> Step<'a> {
        match self.apply(function, args)? {
            Next::Return(value) => Ok(value),
            Next::Evaluate(expr, environment) => self.evaluate(expr, environment),
        }
    }

    /// To weak head normal form.
    fn evaluate(&mut self, mut expr: &'a Expr, mut environment: Environment<'a>) -> Step<'a> {
        self.depth += 1;
        let result = loop {
            match self.step(expr, environment) {
                Ok(Next::Evaluate(next, inner)) => (expr, environment) = (next, inner),
                Ok(Next::Return(value)) => break self.force(value),
                Err(stop) => break Err(stop),
            }
        };
        self.depth -= 1;
        result
    }

    fn bind(&self, var: Var, value: Value<'a>, outer: Environment<'a>) -> Environment<'a> {
        Some(self.arena.alloc(Frame { var, value: Cell::new(value), outer }))
    }

    fn suspend(&self, expr: &'a Expr, environment: Environment<'a>) -> Value<'a> {
        Value::Thunk(self.arena.alloc(Cell::new(Thunk::Suspended(expr, environment))))
    }

    /// What is passed for an argument, or bound by `let`.
    fn operand(&mut self, expr: &'a Expr, environment: Environment<'a>) -> Step<'a> {
        match *expr.unlocated() {
            Expr::Var(var) if var.ty.as_equality().is_none() => Ok(lookup(var, environment)?.get()),
            _ if *self.unlifted.entry(expr).or_insert_with(|| expr.ty(self.program.scope).is_unlifted()) => {
                self.evaluate(expr, environment)
            }
            _ => Ok(self.suspend(expr, environment)),
        }
    }

    fn arguments(&mut self, args: &'a [Arg], environment: Environment<'a>) -> Step<'a, Vec<Value<'a>>> {
        args.iter().filter_map(Arg::as_value).map(|arg| self.operand(arg, environment)).collect()
    }

    fn step(&mut self, expr: &'a Expr, mut environment: Environment<'a>) -> Step<'a, Next<'a>> {
        self.spend(1)?;
        let value = match expr {
            Expr::At(_, inner) | Expr::Cast(inner, _) => return Ok(Next::Evaluate(inner, environment)),
            &Expr::Var(var) => lookup(var, environment)?.get(),
            &Expr::Global(name) => self.global(name)?,
            &Expr::Con(name) => Value::Con(self.constructor(name)?, &[]),
            Expr::Prim(prim) => return Err(wrong(format!("`{}` has no arguments", prim.name()))),
            Expr::Literal(literal) => literal.into(),
            Expr::App(function, args) => return self.application(function, args, environment),
            Expr::Lambda(binders, body) if awaits_value(binders) => Value::Function(binders, body, environment),
            Expr::Lambda(_, body) => return Ok(Next::Evaluate(body, environment)),
            Expr::Let(binding, body) => {
                let value = self.operand(&binding.value, environment)?;
                return Ok(Next::Evaluate(body, self.bind(binding.var, value, environment)));
            }
            Expr::LetRec(bindings, body) => {
                environment = bindings.iter().fold(environment, |outer, it| self.bind(it.var, Value::Token, outer));
                for binding in bindings {
                    lookup(binding.var, environment)?.set(self.suspend(&binding.value, environment));
                }
                return Ok(Next::Evaluate(body, environment));
            }
            Expr::Join(join) => return self.join(join, environment),
            Expr::Jump(label, args) => return self.jump(*label, args, environment),
            Expr::Case(case) => return self.case(case, environment),
            Expr::Coercion(_) => Value::Evidence,
            Expr::Tuple(components) => {
                let components = components.iter().map(|component| self.operand(component, environment));
                let components = components.collect::<Step<'a, Vec<_>>>()?;
                self.tuple(&components)
            }
            Expr::Abort(_) => return Err(Stop::End(Ending::Aborted)),
        };
        Ok(Next::Return(value))
    }

    fn join(&self, join: &'a Join, environment: Environment<'a>) -> Step<'a, Next<'a>> {
        let inner = join.points.iter().fold(environment, |outer, it| self.bind(it.label, Value::Token, outer));
        for point in &join.points {
            lookup(point.label, inner)?.set(Value::Label(point, if join.recursive { inner } else { environment }));
        }
        Ok(Next::Evaluate(&join.body, inner))
    }

    fn jump(&mut self, label: Var, args: &'a [Arg], environment: Environment<'a>) -> Step<'a, Next<'a>> {
        let Value::Label(point, outer) = lookup(label, environment)?.get() else {
            return Err(wrong("a jump to a value"));
        };
        let pairs = point.parameters.iter().filter_map(Binder::as_value).zip(self.arguments(args, environment)?);
        Ok(Next::Evaluate(&point.body, pairs.fold(outer, |outer, (var, it)| self.bind(var, it, outer))))
    }

    fn global(&mut self, name: Name) -> Step<'a> {
        if let Some(&value) = self.globals.get(&name) {
            return Ok(value);
        }
        let body = (self.program.definition)(name).ok_or_else(|| wrong(format!("`{name:?}` has no definition")))?;
        let value = self.suspend(body, None);
        self.globals.insert(name, value);
        Ok(value)
    }

    fn constructor(&mut self, name: Name) -> Step<'a, &'a Constructor<'a>> {
        if let Some(&known) = self.constructors.get(&name) {
            return Ok(known);
        }
        let con = self.program.scope.datacon(name).ok_or_else(|| wrong(format!("`{name:?}` is not declared")))?;
        let strict = self.arena.alloc_slice_fill_iter(con.fields.iter().map(|field| field.strict));
        let constructor = &*self.arena.alloc(Constructor { name, tycon: con.tycon, tag: con.tag, strict });
        self.constructors.insert(name, constructor);
        Ok(constructor)
    }

    fn application(&mut self, function: &'a Expr, args: &'a [Arg], environment: Environment<'a>) -> Step<'a, Next<'a>> {
        let args = self.arguments(args, environment)?;
        let (function, rest) = match *function.unlocated() {
            Expr::Prim(prim) => {
                let (own, rest) = args.split_at_checked(prim.arity()).ok_or_else(|| wrong("a partial primitive"))?;
                (self.primitive(prim, own)?, rest)
            }
            _ if args.is_empty() => return Ok(Next::Evaluate(function, environment)),
            _ => (self.evaluate(function, environment)?, &args[..]),
        };
        self.apply(function, rest)
    }

    fn apply(&mut self, mut function: Value<'a>, args: &[Value<'a>]) -> Step<'a, Next<'a>> {
        for (position, &arg) in args.iter().enumerate() {
            function = match self.force(function)? {
                Value::Function(binders, body, outer) => {
                    let mut rest = binders.iter();
                    let var = rest.find_map(Binder::as_value).ok_or_else(|| wrong("a function has no parameter"))?;
                    let environment = self.bind(var, arg, outer);
                    if awaits_value(rest.as_slice()) {
                        Value::Function(rest.as_slice(), body, environment)
                    } else if position + 1 == args.len() {
                        return Ok(Next::Evaluate(body, environment));
                    } else {
                        self.evaluate(body, environment)?
                    }
                }
                Value::Con(con, fields) if fields.len() < con.strict.len() => {
                    let mut fields = [fields, &[arg]].concat();
                    if fields.len() == con.strict.len() {
                        for (field, _) in fields.iter_mut().zip(con.strict).filter(|(_, strict)| **strict) {
                            *field = self.force(*field)?;
                        }
                    }
                    Value::Con(con, self.arena.alloc_slice_copy(&fields))
                }
                _ => return Err(wrong("a value that is not a function is applied")),
            };
        }
        Ok(Next::Return(function))
    }

    fn case(&mut self, case: &'a Case, environment: Environment<'a>) -> Step<'a, Next<'a>> {
        let value = self.evaluate(&case.scrutinee, environment)?;
        let environment = self.bind(case.binder, value, environment);
        for Alt { pattern, body } in &case.alts {
            let bound: Vec<(Var, Value<'a>)> = match (pattern, value) {
                (Pattern::Default, _) => Vec::new(),
                (&Pattern::Literal(Literal::Int(wanted)), Value::Int(actual)) if wanted != actual => continue,
                (&Pattern::Literal(Literal::Char(wanted)), Value::Char(actual)) if wanted != actual => continue,
                (Pattern::Literal(Literal::Int(_)), Value::Int(_)) => Vec::new(),
                (Pattern::Literal(Literal::Char(_)), Value::Char(_)) => Vec::new(),
                (Pattern::Tuple(vars), Value::Tuple(values)) if vars.len() == values.len() => {
                    vars.iter().copied().zip(values.iter().copied()).collect()
                }
                (Pattern::Con { con, fields, .. }, Value::Con(actual, values))
                    if values.len() == actual.strict.len() && self.constructor(*con)?.tycon == actual.tycon =>
                {
                    if *con != actual.name {
                        continue;
                    }
                    let field = |&(index, var): &(u32, Var)| Some((var, *values.get(index as usize)?));
                    fields.iter().map(field).collect::<Option<_>>().ok_or_else(|| wrong("a field does not exist"))?
                }
                _ => return Err(wrong("a pattern meets a value of another type")),
            };
            let inner = bound.into_iter().fold(environment, |outer, (var, value)| self.bind(var, value, outer));
            return Ok(Next::Evaluate(body, inner));
        }
        Err(wrong("no alternative matches"))
    }
}
