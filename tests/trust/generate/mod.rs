//! Random Haskell programs that are well typed by construction, and that terminate.
//!
//! Each has a random data type, GADT, type family and class, then functions that may be polymorphic and of higher rank,
//! each calling only those before it. Terms are generated from their types. Some are undefined, so that evaluating too
//! much shows in the output.

mod library;
mod terms;
mod types;

use std::rc::Rc;

use crate::random::Random;
use types::{Bindings, Bound, Head, Scheme, Ty, Variable, context, joined};

pub fn program(seed: u64) -> String {
    let mut generator = Generator {
        random: Random(seed),
        names: 0,
        equations: Vec::new(),
        constructors: Vec::new(),
        lines: Vec::new(),
    };
    generator.built_in_constructors();
    generator.data_type();
    generator.family();
    generator.gadt();
    let mut scope = Scope { functions: generator.class(), ..Scope::default() };
    let mut reports = Vec::new();
    for _ in 0..3 + generator.random.below(3) {
        let (name, scheme) = (generator.name("f"), generator.scheme(&scope, true));
        let pragma = generator.random.pick(&["INLINE", "NOINLINE"]).filter(|_| generator.random.one_in(3));
        generator.lines.extend(pragma.map(|pragma| format!("{{-# {pragma} {name} #-}}")));
        let clause = generator.clause(&name, &scheme, &scope, 3);
        generator.lines.push(format!("{name} :: {scheme}\n{clause}"));
        scope.functions.push((name.clone(), scheme.clone()));
        reports.extend((0..2).map(|_| format!("  report {}", generator.any_call(&name, &scheme, &scope, 2).0)));
    }
    reports.push(format!("  guarded {}", generator.action(&scope)));
    let declarations = generator.lines.join("\n\n");
    format!("{}\n{declarations}\n\nmain :: IO ()\nmain = do\n{}\n", include_str!("preamble.hs"), reports.join("\n"))
}

struct Generator {
    random: Random,
    names: usize,
    /// Of the family: a pattern and its result. The first that matches applies.
    equations: Vec<(Ty, Ty)>,
    constructors: Vec<(String, Scheme)>,
    lines: Vec<String>,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Variable>,
    /// What matches on the GADT have revealed.
    equalities: Bindings,
    values: Vec<(String, Ty)>,
    functions: Vec<(String, Scheme)>,
}

const EVERY_HEAD: [Head; 12] = {
    use Head::{Bool, Family, Function, Gadt, Int, List, Maybe, Pair, Tree, Wrap};
    [Int, Bool, List, Maybe, Pair, Function, Wrap, Tree, Gadt, Gadt, Family, Family]
};

/// Types.
impl Generator {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn variable(&mut self, bound: Bound) -> Variable {
        self.names += 1;
        Variable { number: self.names, bound }
    }

    /// The head applied to fresh variables.
    fn general(&mut self, head: Head, bound: Bound) -> (Vec<Variable>, Ty) {
        let variables: Vec<Variable> = (0..head.arity()).map(|_| self.variable(bound)).collect();
        (variables.clone(), Ty::Con(head, variables.into_iter().map(Ty::Var).collect()))
    }

    fn type_over(&mut self, variables: &[Variable], heads: &[Head], depth: usize) -> Ty {
        let head = heads[self.random.below(heads.len())];
        match self.random.pick(variables) {
            Some(var) if self.random.one_in(2 + 2 * depth) => Ty::Var(var),
            _ if depth == 0 && head.arity() > 0 => types::INT,
            _ => {
                let inner: Vec<Head> = heads.iter().copied().filter(|&it| head != Head::Family || it != head).collect();
                Ty::Con(head, (0..head.arity()).map(|_| self.type_over(variables, &inner, depth - 1)).collect())
            }
        }
    }

    fn ty(&mut self, scope: &Scope) -> Ty {
        let depth = 1 + self.random.below(2);
        self.type_over(&scope.variables, &EVERY_HEAD, depth)
    }

    /// Applies the scope's equalities and the family's equations.
    fn normal(&self, ty: &Ty, scope: &Scope) -> Ty {
        let Ty::Con(head, args) = ty else {
            let refined = ty.substitute(&scope.equalities);
            return if refined == *ty { refined } else { self.normal(&refined, scope) };
        };
        let args: Vec<Ty> = args.iter().map(|arg| self.normal(arg, scope)).collect();
        let (Head::Family, [argument @ Ty::Con(..)]) = (head, &args[..]) else { return Ty::Con(*head, args) };
        let applies = |(pattern, _): &&(Ty, Ty)| pattern.head().is_none_or(|head| argument.head() == Some(head));
        let (pattern, result) = self.equations.iter().find(applies).expect("the family is total");
        self.normal(&result.substitute(&pattern.refine(argument).expect("the heads agree")), scope)
    }

    /// Each variable is the type of a parameter, which is how a lambda brings it into scope.
    fn scheme(&mut self, scope: &Scope, higher_rank: bool) -> Scheme {
        let count = if higher_rank { self.random.below(3) } else { 1 };
        let bounds: Vec<Bound> =
            (0..count).map(|_| self.random.among([Bound::Value, Bound::Value, Bound::Class])).collect();
        let variables: Vec<Variable> = bounds.into_iter().map(|bound| self.variable(bound)).collect();
        let inner = Scope { variables: [&scope.variables[..], &variables].concat(), ..Scope::default() };
        let mut parameters: Vec<Ty> = variables.iter().copied().map(Ty::Var).collect();
        let indexed = self.random.pick(&parameters).filter(|_| self.random.one_in(2));
        parameters.extend(indexed.map(|index| Head::Gadt.of(&[&index])));
        parameters.extend((0..self.random.below(2) + usize::from(count == 0)).map(|_| self.ty(&inner)));
        if higher_rank && self.random.one_in(2) {
            parameters.push(Ty::Forall(Rc::new(self.scheme(&inner, false))));
        }
        Scheme { variables, parameters, result: self.ty(&inner) }
    }
}

/// Declarations.
impl Generator {
    fn built_in_constructors(&mut self) {
        let (a, b) = (self.variable(Bound::None), self.variable(Bound::None));
        let (x, y) = (Ty::Var(a), Ty::Var(b));
        let (list, maybe) = (Head::List.of(&[&x]), Head::Maybe.of(&[&x]));
        let mut add = |name: &str, variables: &[Variable], parameters: &[&Ty], result: &Ty| {
            let (variables, parameters) = (variables.to_vec(), parameters.iter().copied().cloned().collect());
            self.constructors.push((name.to_owned(), Scheme { variables, parameters, result: result.clone() }));
        };
        add("False", &[], &[], &types::BOOL);
        add("True", &[], &[], &types::BOOL);
        add("[]", &[a], &[], &list);
        add("(:)", &[a], &[&x, &list], &list);
        add("Nothing", &[a], &[], &maybe);
        add("Just", &[a], &[&x], &maybe);
        add("(,)", &[a, b], &[&x, &y], &Head::Pair.of(&[&x, &y]));
        add("Wrap", &[a], &[&x], &Head::Wrap.of(&[&x]));
    }

    /// The first constructor is not recursive, and is the one that `make` uses.
    fn value_instance(&mut self, var: Variable, ty: &Ty, constructors: Vec<(String, Scheme)>) {
        let (first, scheme) = &constructors[0];
        let made = joined((0..scheme.parameters.len()).map(|index| format!(" (make (n + {index}))")), "");
        let mut text = format!("instance Value {var} => Value {ty} where\n  make n = {first}{made}");
        for (tag, (name, scheme)) in constructors.iter().enumerate() {
            let fields: Vec<String> = (0..scheme.parameters.len()).map(|index| format!(" x{index}")).collect();
            let hashed = joined(fields.iter().map(|field| format!(" `mix` hash{field}")), "");
            text += &format!("\n  hash ({name}{}) = {tag}{hashed}", fields.concat());
        }
        self.lines.push(text);
        self.constructors.extend(constructors);
    }

    fn data_type(&mut self) {
        let (variables, result) = self.general(Head::Tree, Bound::None);
        let (mut constructors, mut texts) = (Vec::new(), Vec::new());
        for tag in 0..1 + self.random.below(4) {
            let count = self.random.below(4);
            let mut parameters: Vec<Ty> = (0..count).map(|_| self.type_over(&variables, &Head::ORDINARY, 1)).collect();
            parameters.extend((tag > 0 && self.random.one_in(2)).then(|| result.clone()));
            let field = |ty: &Ty| format!(" {}{ty}", if *ty == types::INT && self.random.one_in(2) { "!" } else { "" });
            texts.push(format!("T{tag}{}", joined(parameters.iter().map(field), "")));
            let scheme = Scheme { variables: variables.clone(), parameters, result: result.clone() };
            constructors.push((format!("T{tag}"), scheme));
        }
        self.lines.push(format!("data T {} = {}", variables[0], texts.join(" | ")));
        self.value_instance(variables[0], &result, constructors);
    }

    /// Either open, with an instance for each head, or closed, with some and then one for every other type.
    fn family(&mut self) {
        let closed = self.random.one_in(2);
        for head in Head::ORDINARY.into_iter().chain([Head::Tree, Head::Gadt]) {
            if !closed || self.random.one_in(2) {
                let (variables, pattern) = self.general(head, Bound::Value);
                let mut result = self.type_over(&variables, &Head::ORDINARY, 1);
                if let Some(var) = self.random.pick(&variables).filter(|_| self.random.one_in(2)) {
                    result = result.substitute(&vec![(var, Head::Family.of(&[&Ty::Var(var)]))]);
                }
                self.equations.push((pattern, result));
            }
        }
        if closed {
            let var = self.variable(Bound::Value);
            let result = self.type_over(&[var], &Head::ORDINARY, 1);
            self.equations.push((Ty::Var(var), result));
        }
        let (header, prefix) = if closed { (" where", "  ") } else { ("", "type instance ") };
        let equations = self.equations.iter().map(|(pattern, result)| format!("\n{prefix}F {pattern} = {result}"));
        self.lines.push(format!("type family F a{header}{}", joined(equations, "")));
    }

    fn gadt(&mut self) {
        let (variables, any) = self.general(Head::Gadt, Bound::None);
        let plain =
            Scheme { parameters: vec![Ty::Var(variables[0])], variables: variables.clone(), result: any.clone() };
        let mut constructors = vec![("G0".to_owned(), plain)];
        for head in [Head::Int, Head::Bool, Head::List, Head::Pair, Head::Function] {
            if head == Head::Int || self.random.one_in(2) {
                let (mut variables, index) = self.general(head, Bound::Value);
                variables.extend(self.random.one_in(3).then(|| self.variable(Bound::Value)));
                let mut parameters: Vec<Ty> = variables.iter().copied().map(Ty::Var).collect();
                parameters.extend((0..self.random.below(3)).map(|_| self.type_over(&variables, &EVERY_HEAD, 1)));
                let scheme = Scheme { variables, parameters, result: Head::Gadt.of(&[&index]) };
                constructors.push((format!("G{}", constructors.len()), scheme));
            }
        }
        let signatures = constructors.iter().map(|(name, scheme)| format!("\n  {name} :: {scheme}"));
        self.lines.push(format!("data G a where{}", joined(signatures, "")));
        self.value_instance(variables[0], &any, constructors);
    }

    /// Gives the methods. The second has a default, and an instance may call the methods of its components.
    fn class(&mut self) -> Vec<(String, Scheme)> {
        let var = self.variable(Bound::Class);
        let scope = Scope { variables: vec![var], ..Scope::default() };
        let methods = ["required", "optional"].map(|name| {
            let (parameters, result) = (vec![Ty::Var(var), self.ty(&scope)], self.ty(&scope));
            (name.to_owned(), Scheme { variables: Vec::new(), parameters, result })
        });
        let signatures = joined(methods.iter().map(|(name, scheme)| format!("\n  {name} :: {scheme}")), "");
        let with_required = Scope { functions: vec![(format!("(required @{var})"), methods[0].1.clone())], ..scope };
        let default = self.clause("optional", &methods[1].1, &with_required, 1);
        self.lines.push(format!("class (Value {var}, Value (F {var})) => Class {var} where{signatures}\n  {default}"));
        for head in [Head::Int, Head::Bool, Head::List, Head::Pair] {
            let (variables, ty) = self.general(head, Bound::Class);
            let at = |ty: Ty| {
                let specialise = move |(name, scheme): &(String, Scheme)| {
                    (format!("({name} @{ty})"), scheme.instantiate(&vec![(var, ty.clone())]))
                };
                methods.iter().map(specialise)
            };
            let functions = variables.iter().flat_map(|&part| at(Ty::Var(part))).collect();
            let mut text = format!("instance {}Class {ty} where", context(&variables));
            let scope = Scope { variables, functions, ..Scope::default() };
            for ((name, _), (_, scheme)) in methods.iter().zip(at(ty)).take(1 + self.random.below(2)) {
                text += &format!("\n  {}", self.clause(name, &scheme, &scope, 1));
            }
            self.lines.push(text);
        }
        methods.map(|(name, scheme)| (name, Scheme { variables: vec![var], ..scheme })).into()
    }
}
