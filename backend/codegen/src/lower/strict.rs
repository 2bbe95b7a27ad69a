//! Terms that are evaluated now, and where their values go.

use hfc_core::{Arg, Expr, Literal, Prim};

use super::builder::Nesting;
use super::layout::{Layout, Passing, Reps, reps, result_type, spine, unlifted_reps};
use super::{Bound, Group, Lowering};
use crate::ir::{Allocation, Atom, Atoms, Code, End, Label, Locals, Operation, Rep, Routine, Static};

/// A function is split where it nests deeper. Cranelift is slower on one huge function than on its parts, which can
/// also be compiled in parallel.
const MOST_NESTED_CASES: usize = 200;

/// Where the value of a term goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Return,
    Update,
    Jump(Label),
}

impl Lowering<'_, '_> {
    /// Ends the current block, and all that follow from it.
    pub(super) fn tail(&mut self, expr: &Expr, destination: Destination) {
        let (head, arguments) = spine(expr);
        match head {
            Expr::Let(binding, body) if arguments.is_empty() => self.scoped(|this| {
                this.bindings(std::slice::from_ref(binding), Group::Single);
                this.tail(body, destination);
            }),
            Expr::LetRec(bindings, body) if arguments.is_empty() => self.scoped(|this| {
                this.bindings(bindings, Group::Recursive);
                this.tail(body, destination);
            }),
            Expr::Case(case) if arguments.is_empty() => match *self.builder.nesting() {
                Nesting { cases: MOST_NESTED_CASES.., labels: false, .. } => self.outline(head, destination),
                _ => self
                    .nested(|it| it.cases += 1, |this| this.case(case, &mut |this, body| this.tail(body, destination))),
            },
            Expr::Join(join) if arguments.is_empty() => self.scoped(|this| this.join(join, destination)),
            Expr::Jump(label, args) => {
                let &Bound::Label(label) = self.environment.get(*label) else { panic!("a jump needs a label") };
                let arguments: Vec<&Expr> = args.iter().filter_map(Arg::as_value).collect();
                let atoms = self.arguments(&arguments).into_iter().flatten().collect();
                self.builder.end(End::Jump(label, atoms));
            }
            Expr::Abort(_) => {
                self.builder.call_routine(Routine::Abort, Atoms::new(), &[]);
                self.builder.end(End::Unreachable);
            }
            Expr::Prim(Prim::UnsafeCoerce) if arguments.len() == 1 => self.tail(arguments[0], destination),
            _ if destination == Destination::Return && self.is_call(head, arguments.len()) => {
                let call = self.call(head, &arguments);
                self.tail_call(call);
            }
            _ if destination == Destination::Return && is_lifted_variable(head) => {
                let atom = self.lazy(head);
                self.builder.end(End::Enter(atom));
            }
            _ => self.deliver(destination, |this, reps| this.values(expr, reps)),
        }
    }

    /// Ends the block with the atoms, which `produce` makes given their representations.
    fn deliver(&mut self, destination: Destination, produce: impl FnOnce(&mut Self, &[Rep]) -> Atoms) {
        let reps = match destination {
            Destination::Jump(label) => self.builder.block_reps(label),
            _ => Reps::from_slice(&[Rep::Pointer]),
        };
        let atoms = produce(self, &reps);
        self.builder.end(match destination {
            Destination::Return => End::Return(atoms),
            Destination::Update => End::Update(atoms[0]),
            Destination::Jump(label) => End::Jump(label, atoms),
        });
    }

    pub(super) fn nested(&mut self, enter: impl FnOnce(&mut Nesting), action: impl FnOnce(&mut Self)) {
        let outer = *self.builder.nesting();
        enter(self.builder.nesting());
        self.scoped(action);
        *self.builder.nesting() = outer;
    }

    /// Makes the rest of a very long function a function of its own.
    fn outline(&mut self, rest: &Expr, destination: Destination) {
        let id = self.builder.declare_function();
        self.builder.start_function(id, None, 0, Locals::new());
        self.tail(rest, Destination::Return);
        let call = self.builder.finish_part();
        match destination {
            Destination::Return => self.builder.end(End::TailCall(call)),
            _ => self.deliver(destination, |this, reps| this.builder.step(Operation::Call(call), reps)),
        }
    }

    /// Evaluates a lifted term.
    pub(super) fn value(&mut self, expr: &Expr) -> Atom {
        let atom = self.values(expr, &[Rep::Pointer])[0];
        self.builder.note_evaluated(atom);
        atom
    }

    /// Evaluates a term that has these representations.
    pub(super) fn values(&mut self, expr: &Expr, reps: &[Rep]) -> Atoms {
        let (head, arguments) = spine(expr);
        let one = |atom| Atoms::from_slice(&[atom]);
        if self.is_call(head, arguments.len()) {
            let call = self.call(head, &arguments);
            return self.builder.step(Operation::Call(call), reps);
        }
        match head {
            Expr::Var(var) if var.ty.is_unlifted() => self.variable(*var),
            Expr::Var(_) | Expr::Global(_) => {
                let atom = self.lazy(head);
                one(self.builder.evaluate(atom))
            }
            Expr::Literal(literal) => one(self.literal(literal)),
            Expr::Coercion(_) => Atoms::new(),
            Expr::Tuple(components) => {
                self.arguments(&components.iter().collect::<Vec<_>>()).into_iter().flatten().collect()
            }
            Expr::Prim(prim) => self.primitive(*prim, &arguments),
            Expr::Con(con) if self.globals.layout(*con).fields.len() == arguments.len() => {
                let layout = self.globals.layout(*con);
                let allocation = self.construction(&layout, &arguments);
                one(self.builder.allocate(allocation))
            }
            Expr::Con(_) | Expr::Lambda(..) => one(self.lazy(head)),
            _ => {
                let results = self.builder.locals(reps);
                let after = self.builder.block(results.clone());
                self.tail(head, Destination::Jump(after));
                self.builder.switch_to(after);
                results.into_iter().map(Atom::Local).collect()
            }
        }
    }

    fn literal(&mut self, literal: &Literal) -> Atom {
        match *literal {
            Literal::Int(value) => Atom::Constant(Rep::Word, value as u64),
            Literal::Char(point) => Atom::Constant(Rep::Word, point.into()),
            Literal::Double(bits) => Atom::Constant(Rep::Double, bits),
            Literal::Float(bits) => Atom::Constant(Rep::Float, bits.into()),
            Literal::Bytes(ref bytes) => self.builder.add_static(Static::Bytes(bytes.clone())),
        }
    }

    /// Evaluates the unlifted arguments, and then suspends the others, whose objects are thus allocated together.
    pub(super) fn arguments(&mut self, arguments: &[&Expr]) -> Vec<Atoms> {
        let scope = self.globals.scope();
        let unlifted = |argument: &&Expr| unlifted_reps(argument, scope).map(|reps| self.values(argument, &reps));
        let evaluated: Vec<Option<Atoms>> = arguments.iter().map(unlifted).collect();
        self.suspend_rest(evaluated, arguments)
    }

    fn suspend_rest(&mut self, evaluated: Vec<Option<Atoms>>, arguments: &[&Expr]) -> Vec<Atoms> {
        let suspend =
            |(atoms, argument): (Option<Atoms>, &&Expr)| atoms.unwrap_or_else(|| [self.lazy(argument)][..].into());
        evaluated.into_iter().zip(arguments).map(suspend).collect()
    }

    pub(super) fn construction(&mut self, layout: &Layout, arguments: &[&Expr]) -> Allocation {
        let evaluated = layout.fields.iter().zip(arguments).map(|(field, argument)| match field.passing {
            Passing::Lazy => None,
            Passing::Strict => Some([self.value(argument)][..].into()),
            Passing::Unlifted => Some(self.values(argument, &field.reps)),
        });
        let evaluated = evaluated.collect();
        constructed(layout, self.suspend_rest(evaluated, arguments))
    }

    pub(super) fn primitive(&mut self, prim: Prim, arguments: &[&Expr]) -> Atoms {
        let results = reps(result_type(prim.ty(), arguments.len()).expect("a primitive is saturated"));
        let operands: Atoms = match prim {
            Prim::Evaluate => {
                self.values(arguments[1], &[]);
                return [self.value(arguments[0])][..].into();
            }
            Prim::UnsafeCoerce => return [self.value(arguments[0])][..].into(),
            Prim::DataToTag => [self.value(arguments[0])][..].into(),
            _ => self.arguments(arguments).into_iter().flatten().collect(),
        };
        let atoms = match prim {
            Prim::NewState => Atoms::new(),
            Prim::CharToInt | Prim::IntToChar => operands,
            Prim::ArrayFreeze | Prim::ArrayThaw | Prim::BytesFreeze | Prim::BytesThaw => operands,
            Prim::Raise | Prim::RaiseIO => self.builder.call_routine(Routine::Prim(Prim::Raise), operands, &results),
            Prim::Catch | Prim::Collect => self.builder.call_routine(Routine::Prim(prim), operands, &results),
            _ => self.builder.step(Operation::Prim(prim, operands), &results),
        };
        if prim.never_returns() {
            self.builder.diverge();
        }
        atoms
    }
}

fn is_lifted_variable(expr: &Expr) -> bool {
    matches!(expr, Expr::Global(_)) || matches!(expr, Expr::Var(var) if !var.ty.is_unlifted())
}

/// The object of a constructor, given the atoms of each field.
pub fn constructed(layout: &Layout, values: Vec<Atoms>) -> Allocation {
    let mut fields = Atoms::from_elem(Atom::VOID, layout.words);
    for (field, atoms) in layout.fields.iter().zip(values) {
        field.places.iter().zip(atoms).for_each(|(&place, atom)| fields[place] = atom);
    }
    Allocation { code: Code::Constructor(layout.number), fields, pointers: layout.pointers }
}
