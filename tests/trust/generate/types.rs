//! The generator's own view of types, with the little reasoning that it needs.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Int,
    Bool,
    List,
    Maybe,
    Pair,
    Function,
    Wrap,
    /// The program's data type, GADT and type family, each with one parameter.
    Tree,
    Gadt,
    Family,
}

impl Head {
    pub const ORDINARY: [Head; 7] =
        [Head::Int, Head::Bool, Head::List, Head::Maybe, Head::Pair, Head::Function, Head::Wrap];

    pub fn arity(self) -> usize {
        match self {
            Head::Int | Head::Bool => 0,
            Head::Pair | Head::Function => 2,
            _ => 1,
        }
    }

    pub fn of(self, args: &[&Ty]) -> Ty {
        Ty::Con(self, args.iter().copied().cloned().collect())
    }
}

#[derive(Clone, PartialEq)]
pub enum Ty {
    Var(Variable),
    Con(Head, Vec<Ty>),
    /// Only as a parameter of a scheme.
    Forall(Rc<Scheme>),
}

pub const INT: Ty = Ty::Con(Head::Int, Vec::new());
pub const BOOL: Ty = Ty::Con(Head::Bool, Vec::new());

#[derive(Clone, Copy, PartialEq)]
pub struct Variable {
    pub number: usize,
    pub bound: Bound,
}

/// The constraint on a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    None,
    /// `(Value a, Value (F a))`. It cannot stand for a type with a family in it, which would need `Value (F (F a))`.
    Value,
    /// The program's class, of which those are the superclasses.
    Class,
}

#[derive(Clone, PartialEq)]
pub struct Scheme {
    pub variables: Vec<Variable>,
    pub parameters: Vec<Ty>,
    pub result: Ty,
}

pub type Bindings = Vec<(Variable, Ty)>;

impl Ty {
    pub fn head(&self) -> Option<Head> {
        if let Ty::Con(head, _) = *self { Some(head) } else { None }
    }

    pub fn has_family(&self) -> bool {
        matches!(self, Ty::Con(head, args) if *head == Head::Family || args.iter().any(Ty::has_family))
    }

    /// Whether knowing this type fixes the variable.
    pub fn determines(&self, var: Variable) -> bool {
        match self {
            Ty::Con(head, args) => *head != Head::Family && args.iter().any(|arg| arg.determines(var)),
            _ => *self == Ty::Var(var),
        }
    }

    pub fn satisfies(&self, bound: Bound) -> bool {
        match (bound, self) {
            (Bound::None, _) => true,
            (Bound::Value, _) => !self.has_family(),
            (Bound::Class, Ty::Var(var)) => var.bound == Bound::Class,
            (Bound::Class, Ty::Con(Head::Int | Head::Bool | Head::List | Head::Pair, args)) => {
                args.iter().all(|arg| arg.satisfies(bound))
            }
            (Bound::Class, _) => false,
        }
    }

    pub fn substitute(&self, bindings: &Bindings) -> Ty {
        match self {
            Ty::Var(var) => bindings.iter().find(|(other, _)| other == var).map_or(self, |(_, ty)| ty).clone(),
            Ty::Con(head, args) => Ty::Con(*head, args.iter().map(|arg| arg.substitute(bindings)).collect()),
            Ty::Forall(scheme) => {
                Ty::Forall(Rc::new(Scheme { variables: scheme.variables.clone(), ..scheme.instantiate(bindings) }))
            }
        }
    }

    /// Binds what it can of the variables so that this type might become the target.
    pub fn guess(&self, target: &Ty, variables: &[Variable], bindings: &mut Bindings) {
        match (self, target) {
            (Ty::Var(var), _) if variables.contains(var) => bindings.push((*var, target.clone())),
            (Ty::Con(f, xs), Ty::Con(g, ys)) if f == g && *f != Head::Family => {
                xs.iter().zip(ys).for_each(|(x, y)| x.guess(y, variables, bindings));
            }
            _ => {}
        }
    }

    /// The equalities that matching a constructor with this index gives, or `None` if it cannot match. The index has
    /// fresh variables, each once, and is one constructor deep.
    pub fn refine(&self, scrutinee: &Ty) -> Option<Bindings> {
        match (self, scrutinee) {
            (&Ty::Var(var), other) | (other, &Ty::Var(var)) => Some(vec![(var, other.clone())]),
            (Ty::Con(f, xs), Ty::Con(g, ys)) if f == g => {
                Some(xs.iter().zip(ys).map(|(x, y)| x.refine(y)).collect::<Option<Vec<_>>>()?.concat())
            }
            _ => None,
        }
    }
}

impl Scheme {
    pub fn instantiate(&self, bindings: &Bindings) -> Scheme {
        let parameters = self.parameters.iter().map(|ty| ty.substitute(bindings)).collect();
        Scheme { variables: Vec::new(), parameters, result: self.result.substitute(bindings) }
    }
}

/// Separates the items' texts.
pub fn joined<T: fmt::Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// `(constraints) =>`
pub fn context(variables: &[Variable]) -> String {
    let constraint = |var: &Variable| match var.bound {
        Bound::None => None,
        Bound::Value => Some(format!("Value {var}, Value (F {var})")),
        Bound::Class => Some(format!("Class {var}")),
    };
    format!("({}) => ", joined(variables.iter().filter_map(constraint), ", ")).replace("() => ", "")
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t{}", self.number)
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.variables.is_empty() {
            write!(f, "forall {}. {}", joined(&self.variables, " "), context(&self.variables))?;
        }
        f.write_str(&joined(self.parameters.iter().chain([&self.result]), " -> "))
    }
}

/// Always as an atom.
impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (head, args) = match self {
            Ty::Var(var) => return var.fmt(f),
            Ty::Forall(scheme) => return write!(f, "({scheme})"),
            Ty::Con(head, args) => (head, args),
        };
        let (open, separator, close) = match head {
            Head::Int => ("Int", "", ""),
            Head::Bool => ("Bool", "", ""),
            Head::List => ("[", "", "]"),
            Head::Pair => ("(", ", ", ")"),
            Head::Function => ("(", " -> ", ")"),
            Head::Maybe => ("(Maybe ", "", ")"),
            Head::Wrap => ("(Wrap ", "", ")"),
            Head::Tree => ("(T ", "", ")"),
            Head::Gadt => ("(G ", "", ")"),
            Head::Family => ("(F ", "", ")"),
        };
        write!(f, "{open}{}{close}", joined(args, separator))
    }
}
