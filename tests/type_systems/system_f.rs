//! Every System F program can be written with guarded impredicativity (theorem 3.2 of Serrano et al.). Random well-typed
//! terms are translated as in the paper's Figure 8, and must be accepted at their own types, with Core that lints.

use std::fmt;

use super::{Random, compile, faulty_lines, seeds};

/// Each `forall` binds a number of its own, so substitution cannot capture.
#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Var(u32),
    List(Box<Type>),
    Function(Box<Type>, Box<Type>),
    Forall(u32, Box<Type>),
}

fn function(parameter: Type, result: Type) -> Type {
    Type::Function(Box::new(parameter), Box::new(result))
}

impl Type {
    fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::Int | Type::Var(_) => false,
                Type::List(inner) | Type::Forall(_, inner) => inner.any(test),
                Type::Function(parameter, result) => parameter.any(test) || result.any(test),
            }
    }

    fn is_forall(&self) -> bool {
        matches!(self, Type::Forall(..))
    }

    fn is_monomorphic(&self) -> bool {
        !self.any(&Type::is_forall)
    }

    fn mentions(&self, var: u32) -> bool {
        self.any(&|part| *part == Type::Var(var))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "Int"),
            Type::Var(var) => write!(f, "a{var}"),
            Type::List(element) => write!(f, "[{element}]"),
            Type::Function(parameter, result) => write!(f, "({parameter}) -> {result}"),
            Type::Forall(..) => {
                let (variables, body) = prefix(self);
                write!(f, "forall{}. {body}", variables.iter().map(|var| format!(" a{var}")).collect::<String>())
            }
        }
    }
}

/// The outer quantifiers of a type, and what is under them.
fn prefix(mut ty: &Type) -> (Vec<u32>, &Type) {
    let mut variables = Vec::new();
    while let Type::Forall(var, body) = ty {
        variables.push(*var);
        ty = body;
    }
    (variables, ty)
}

enum Term {
    Var(String),
    Lambda(String, Type, Box<Term>),
    /// Abstracts over the outer quantifiers of its own type.
    TypeLambda(Type, Box<Term>),
    /// A head of some type, a type for each of its outer quantifiers, and arguments.
    Apply {
        head: Box<Term>,
        scheme: Type,
        types: Vec<Type>,
        instance: Type,
        arguments: Vec<Term>,
        result: Type,
    },
}

/// Figure 8. An application whose instantiation is not guarded is split, by annotating its head with the instance.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Var(name) => write!(f, "{name}"),
            Term::Lambda(name, ty, body) if ty.is_monomorphic() => write!(f, "(\\{name} -> {body})"),
            Term::Lambda(name, ty, body) => write!(f, "(\\({name} :: {ty}) -> {body})"),
            Term::TypeLambda(ty, body) => write!(f, "({body} :: {ty})"),
            Term::Apply { head, scheme, types, instance, arguments, result } => {
                let (variables, body) = prefix(scheme);
                let allowed = |(&var, ty): (&u32, &Type)| is_guarded(var, ty, body, arguments.len());
                if matches!(**head, Term::Lambda(..)) || !variables.iter().zip(types).all(allowed) {
                    write!(f, "(({head} :: {instance})")?;
                } else {
                    write!(f, "({head}")?;
                }
                arguments.iter().try_for_each(|argument| write!(f, " {argument}"))?;
                write!(f, " :: {result})")
            }
        }
    }
}

/// Figure 4, for an annotated application: whether `var` may stand for `ty` when `body` is given `count` arguments.
fn is_guarded(var: u32, ty: &Type, body: &Type, count: usize) -> bool {
    match body {
        _ if ty.is_monomorphic() => true,
        Type::Function(parameter, result) if count > 0 => {
            let here = parameter.mentions(var) && (**parameter != Type::Var(var) || !ty.is_forall());
            here || is_guarded(var, ty, result, count - 1)
        }
        _ => body.mentions(var) && (*body != Type::Var(var) || !ty.is_forall()),
    }
}

struct Generator {
    random: Random,
    next: u32,
    type_variables: Vec<u32>,
    variables: Vec<(String, Type)>,
}

impl Generator {
    fn fresh(&mut self) -> u32 {
        self.next += 1;
        self.next
    }

    /// Replaces variables, and renames every quantifier.
    fn substitute(&mut self, ty: &Type, values: &[(u32, Type)]) -> Type {
        match ty {
            Type::Int => Type::Int,
            Type::Var(var) => match values.iter().find(|(other, _)| other == var) {
                Some((_, value)) => self.substitute(value, &[]),
                None => ty.clone(),
            },
            Type::List(element) => Type::List(Box::new(self.substitute(element, values))),
            Type::Function(parameter, result) => {
                function(self.substitute(parameter, values), self.substitute(result, values))
            }
            Type::Forall(var, body) => {
                let renamed = self.fresh();
                let values = [&[(*var, Type::Var(renamed))], values].concat();
                Type::Forall(renamed, Box::new(self.substitute(body, &values)))
            }
        }
    }

    fn ty(&mut self, depth: usize) -> Type {
        match if depth == 0 { 0 } else { self.random.below(6) } {
            0 => self.random.pick(&self.type_variables).filter(|_| !self.random.one_in(4)).map_or(Type::Int, Type::Var),
            1 => Type::List(Box::new(self.ty(depth - 1))),
            2 | 3 => function(self.ty(depth - 1), self.ty(depth - 1)),
            _ => {
                let var = self.fresh();
                self.type_variables.push(var);
                let body = self.ty(depth - 1);
                self.type_variables.pop();
                Type::Forall(var, Box::new(body))
            }
        }
    }

    fn term(&mut self, ty: &Type, depth: usize) -> Term {
        let (types, terms) = (self.type_variables.len(), self.variables.len());
        let term = match ty {
            Type::Forall(..) if self.random.below(3) > 0 => {
                let ty = self.substitute(ty, &[]);
                let (variables, body) = prefix(&ty);
                self.type_variables.extend(variables);
                let body = self.term(body, depth);
                Term::TypeLambda(ty, Box::new(body))
            }
            Type::Function(parameter, result) if self.random.below(3) > 0 => {
                let name = format!("x{}", self.fresh());
                self.variables.push((name.clone(), (**parameter).clone()));
                Term::Lambda(name, (**parameter).clone(), Box::new(self.term(result, depth)))
            }
            _ => self.application(ty, depth),
        };
        self.type_variables.truncate(types);
        self.variables.truncate(terms);
        term
    }

    fn application(&mut self, result: &Type, depth: usize) -> Term {
        if depth > 0 && self.random.one_in(5) {
            let scheme = function(self.ty(2), result.clone());
            let head = self.term(&scheme, depth - 1);
            return self.apply(head, scheme, Vec::new(), 1, result, depth);
        }
        // The first variable, `bottom`, fits anywhere.
        for attempt in (0..12).rev() {
            let index = if attempt == 0 { 0 } else { 1 + self.random.below(self.variables.len() - 1) };
            let (name, scheme) = self.variables[index].clone();
            let (variables, mut rest) = prefix(&scheme);
            let mut count = 0;
            while let Type::Function(_, remainder) = rest
                && depth > 0
                && !self.random.one_in(4)
            {
                (count, rest) = (count + 1, remainder);
            }
            let mut values = Vec::new();
            if matches(rest, result, &variables, &mut Vec::new(), &mut values) {
                return self.apply(Term::Var(name), scheme, values, count, result, depth);
            }
        }
        unreachable!("`bottom` has every type")
    }

    fn apply(
        &mut self,
        head: Term,
        scheme: Type,
        mut values: Vec<(u32, Type)>,
        count: usize,
        result: &Type,
        depth: usize,
    ) -> Term {
        let (variables, body) = prefix(&scheme);
        if variables.is_empty() && count == 0 {
            return head;
        }
        let mut types = Vec::new();
        for var in variables {
            let known = values.iter().find(|(other, _)| *other == var).map(|(_, ty)| ty.clone());
            types.push(known.unwrap_or_else(|| self.ty(2)));
            values.push((var, types[types.len() - 1].clone()));
        }
        let instance = self.substitute(body, &values);
        let (mut arguments, mut rest) = (Vec::new(), &instance);
        while let Type::Function(parameter, remainder) = rest
            && arguments.len() < count
        {
            arguments.push(self.term(parameter, depth - 1));
            rest = remainder;
        }
        Term::Apply { head: Box::new(head), scheme, types, instance, arguments, result: self.substitute(result, &[]) }
    }
}

/// Finds values for the `flexible` variables that make `pattern` the target. `bound` pairs the quantifiers passed so far.
fn matches(
    pattern: &Type,
    target: &Type,
    flexible: &[u32],
    bound: &mut Vec<(u32, u32)>,
    values: &mut Vec<(u32, Type)>,
) -> bool {
    match (pattern, target) {
        (Type::Var(var), _) if flexible.contains(var) => match values.iter().find(|(other, _)| other == var) {
            Some((_, value)) => matches(&value.clone(), target, &[], &mut Vec::new(), values),
            None => {
                values.push((*var, target.clone()));
                !bound.iter().any(|&(_, inner)| target.mentions(inner))
            }
        },
        (Type::Var(var), Type::Var(other)) => var == other || bound.contains(&(*var, *other)),
        (Type::Int, Type::Int) => true,
        (Type::List(x), Type::List(y)) => matches(x, y, flexible, bound, values),
        (Type::Function(a, x), Type::Function(b, y)) => {
            matches(a, b, flexible, bound, values) && matches(x, y, flexible, bound, values)
        }
        (Type::Forall(a, x), Type::Forall(b, y)) => {
            bound.push((*a, *b));
            matches(x, y, flexible, bound, values)
        }
        _ => false,
    }
}

fn constants() -> Vec<(String, Type)> {
    let (a, b) = (|| Type::Var(1), || Type::Var(2));
    let list = |element| Type::List(Box::new(element));
    let over_a = |body| Type::Forall(1, Box::new(body));
    let over_both = |body| over_a(Type::Forall(2, Box::new(body)));
    let constants = [
        ("bottom", over_a(a())),
        ("zero", Type::Int),
        ("nil", over_a(list(a()))),
        ("cons", over_a(function(a(), function(list(a()), list(a()))))),
        ("first", over_a(function(list(a()), a()))),
        ("size", over_a(function(list(a()), Type::Int))),
        ("choose", over_a(function(a(), function(a(), a())))),
        ("compares", over_a(function(a(), function(a(), Type::Int)))),
        ("app", over_both(function(function(a(), b()), function(a(), b())))),
        ("revapp", over_both(function(a(), function(function(a(), b()), b())))),
        ("each", over_both(function(function(a(), b()), function(list(a()), list(b()))))),
        ("ids", list(over_a(function(a(), a())))),
    ];
    constants.into_iter().map(|(name, ty)| (name.to_owned(), ty)).collect()
}

fn accepts_translations(extension: &str) {
    for random in seeds(4) {
        let mut lines =
            vec![format!("{{-# LANGUAGE Haskell2010, ScopedTypeVariables, {extension} #-}} module F where")];
        let mut generator = Generator { random, next: 2, type_variables: Vec::new(), variables: constants() };
        lines.extend(generator.variables.iter().map(|(name, ty)| format!("{name} :: {ty}; {name} = undefined")));
        for index in 0..250 {
            let ty = generator.ty(3);
            let term = generator.term(&ty, 1 + index % 4);
            lines.push(format!("term{index} :: {ty}; term{index} = {term}"));
        }
        let outcome = compile(&["check"], &lines);
        let rejected = faulty_lines(&outcome);
        let shortest = rejected.iter().map(|&line| &lines[line]).min_by_key(|line| line.len());
        assert_eq!(outcome.status, 0, "{} terms are rejected, such as {shortest:?}", rejected.len());
    }
}

#[test]
fn guarded_impredicativity_embeds_system_f() {
    accepts_translations("GuardedImpredicativity");
}

#[test]
fn impredicative_types_embed_system_f() {
    accepts_translations("ImpredicativeTypes");
}
