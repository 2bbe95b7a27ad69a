//! Algorithm W (Damas and Milner), which returns types upwards, and algorithm M (Lee and Yi), which passes them down.

use crate::terms::Term;

#[derive(Clone)]
enum Type {
    Var(usize),
    Con(&'static str, Vec<Type>),
}

/// The quantified variables, and the type.
type Scheme = (Vec<usize>, Type);

fn arrow(parameter: Type, result: Type) -> Type {
    Type::Con("->", vec![parameter, result])
}

#[derive(Default)]
struct State {
    substitution: Vec<Option<Type>>,
    environment: Vec<Scheme>,
}

impl State {
    fn fresh(&mut self) -> Type {
        self.substitution.push(None);
        Type::Var(self.substitution.len() - 1)
    }

    fn apply(&self, ty: &Type) -> Type {
        replace(ty, &|var| self.substitution[var].as_ref().map(|value| self.apply(value)))
    }

    fn unify(&mut self, left: &Type, right: &Type) -> Option<()> {
        match (self.apply(left), self.apply(right)) {
            (Type::Var(a), Type::Var(b)) if a == b => Some(()),
            (Type::Var(var), other) | (other, Type::Var(var)) => {
                (!variables(&other).contains(&var)).then(|| self.substitution[var] = Some(other))
            }
            (Type::Con(a, xs), Type::Con(b, ys)) if a == b => {
                xs.iter().zip(&ys).try_for_each(|(x, y)| self.unify(x, y))
            }
            _ => None,
        }
    }

    fn instance(&mut self, term: &Term) -> Type {
        let (a, b) = (self.fresh(), self.fresh());
        let list = Type::Con("L", vec![a.clone()]);
        match term {
            Term::Var(var) => {
                let (quantified, ty) = self.environment[*var].clone();
                let fresh: Vec<Type> = quantified.iter().map(|_| self.fresh()).collect();
                replace(&ty, &|var| {
                    quantified.iter().position(|&own| own == var).map(|position| fresh[position].clone())
                })
            }
            Term::Con("T") => Type::Con("B", Vec::new()),
            Term::Con("N") => list,
            Term::Con("C") => arrow(a, arrow(list.clone(), list)),
            _ => arrow(a.clone(), arrow(b.clone(), Type::Con("P", vec![a, b]))),
        }
    }

    fn generalise(&self, ty: &Type) -> Scheme {
        let is_free_in = |var: usize, (quantified, ty): &Scheme| {
            !quantified.contains(&var) && variables(&self.apply(ty)).contains(&var)
        };
        let ty = self.apply(ty);
        (
            variables(&ty)
                .into_iter()
                .filter(|&var| !self.environment.iter().any(|scheme| is_free_in(var, scheme)))
                .collect(),
            ty,
        )
    }

    fn under<T>(&mut self, scheme: Scheme, run: impl FnOnce(&mut State) -> T) -> T {
        self.environment.push(scheme);
        let result = run(self);
        self.environment.pop();
        result
    }

    fn w(&mut self, term: &Term) -> Option<Type> {
        let own = self.fresh();
        match term {
            Term::Var(_) | Term::Con(_) => Some(self.instance(term)),
            Term::App(function, argument) => {
                let (function, argument) = (self.w(function)?, self.w(argument)?);
                self.unify(&function, &arrow(argument, own.clone())).map(|()| own)
            }
            Term::Lambda(_, body) => Some(arrow(own.clone(), self.under((Vec::new(), own), |state| state.w(body))?)),
            Term::Let(_, value, body) => {
                let defined = self.under((Vec::new(), own.clone()), |state| state.w(value))?;
                self.unify(&own, &defined)?;
                self.under(self.generalise(&own), |state| state.w(body))
            }
        }
    }

    fn m(&mut self, term: &Term, expected: &Type) -> Option<()> {
        let own = self.fresh();
        match term {
            Term::Var(_) | Term::Con(_) => {
                let actual = self.instance(term);
                self.unify(&actual, expected)
            }
            Term::App(function, argument) => {
                self.m(function, &arrow(own.clone(), expected.clone()))?;
                self.m(argument, &own)
            }
            Term::Lambda(_, body) => {
                let result = self.fresh();
                self.unify(&arrow(own.clone(), result.clone()), expected)?;
                self.under((Vec::new(), own), |state| state.m(body, &result))
            }
            Term::Let(_, value, body) => {
                self.under((Vec::new(), own.clone()), |state| state.m(value, &own))?;
                self.under(self.generalise(&own), |state| state.m(body, expected))
            }
        }
    }
}

fn replace(ty: &Type, lookup: &dyn Fn(usize) -> Option<Type>) -> Type {
    match ty {
        Type::Var(var) => lookup(*var).unwrap_or(Type::Var(*var)),
        Type::Con(name, arguments) => {
            Type::Con(name, arguments.iter().map(|argument| replace(argument, lookup)).collect())
        }
    }
}

fn variables(ty: &Type) -> Vec<usize> {
    match ty {
        Type::Var(var) => vec![*var],
        Type::Con(_, arguments) => arguments.iter().flat_map(variables).collect(),
    }
}

/// `context` is 0 at the top, 1 left of an arrow and 2 in an argument.
fn show(ty: &Type, context: u8) -> String {
    let (text, own) = match ty {
        Type::Var(var) => (format!("v{var}"), 2),
        Type::Con("->", parts) => (format!("{} -> {}", show(&parts[0], 1), show(&parts[1], 0)), 0),
        Type::Con(name, arguments) => {
            let text =
                arguments.iter().fold(name.to_string(), |text, argument| format!("{text} {}", show(argument, 2)));
            (text, if arguments.is_empty() { 2 } else { 1 })
        }
    };
    if own < context { format!("({text})") } else { text }
}

pub fn w(term: &Term) -> Option<String> {
    let mut state = State::default();
    let ty = state.w(term)?;
    Some(show(&state.apply(&ty), 0))
}

pub fn m(term: &Term) -> Option<String> {
    let mut state = State::default();
    let ty = state.fresh();
    state.m(term, &ty)?;
    Some(show(&state.apply(&ty), 0))
}
