//! Terms of a given type. Each is an atom on one line, for a context that knows the type unless it says otherwise.

use super::types::{BOOL, Bindings, Bound, Head, INT, Scheme, Ty, joined};
use super::{EVERY_HEAD, Generator, Scope};

impl Generator {
    pub(super) fn bind(&mut self, ty: &Ty, scope: &mut Scope) -> String {
        let name = self.name("x");
        match ty {
            Ty::Forall(scheme) => scope.functions.push((name.clone(), (**scheme).clone())),
            _ => scope.values.push((name.clone(), ty.clone())),
        }
        name
    }

    /// `name parameters = body`, under a signature that scopes the scheme's variables.
    pub(super) fn clause(&mut self, name: &str, scheme: &Scheme, scope: &Scope, depth: usize) -> String {
        let mut scope = scope.clone();
        scope.variables.extend(&scheme.variables);
        let parameters = joined(scheme.parameters.iter().map(|ty| self.bind(ty, &mut scope)), " ");
        let body = self.term(&scheme.result, &scope, depth);
        if self.random.one_in(4) {
            let (guard, other) = (self.term(&BOOL, &scope, 1), self.term(&scheme.result, &scope, 1));
            return format!("{name} {parameters} | {guard} = {other} | otherwise = {body}");
        }
        format!("{name} {parameters} = {body}")
    }

    /// A term for a context that does not know the type.
    pub(super) fn annotated(&mut self, ty: &Ty, scope: &Scope, depth: usize) -> String {
        format!("({} :: {ty})", self.term(ty, scope, depth))
    }

    fn term(&mut self, ty: &Ty, scope: &Scope, depth: usize) -> String {
        let normal = self.normal(ty, scope);
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(&normal, scope) };
        let chosen = match self.random.below(20) {
            0..4 => self.introduction(&normal, scope, depth),
            4..7 => {
                let function = self.random.pick(&scope.functions);
                function.and_then(|(name, scheme)| self.call_at(&name, &scheme, &normal, scope, depth))
            }
            7..12 => self.matching(ty, scope, depth),
            12..16 => Some(self.binding(ty, scope, depth)),
            _ => Some(self.idiom(ty, scope, depth)),
        };
        chosen.or_else(|| self.introduction(&normal, scope, depth)).unwrap_or_else(|| self.leaf(&normal, scope))
    }

    fn leaf(&mut self, normal: &Ty, scope: &Scope) -> String {
        let fitting: Vec<_> = scope.values.iter().filter(|(_, ty)| self.normal(ty, scope) == *normal).collect();
        if self.random.one_in(100) {
            return "undefined".to_owned();
        }
        if let Some((name, _)) = self.random.pick(&fitting).filter(|_| !self.random.one_in(4)) {
            return name.clone();
        }
        let recent = &scope.values[scope.values.len().saturating_sub(4)..];
        let number = match self.random.pick(recent).filter(|_| !self.random.one_in(4)) {
            Some((name, _)) => format!("(hash {name})"),
            None => self.random.below(10).to_string(),
        };
        if *normal == INT { number } else { format!("(make {number})") }
    }

    fn introduction(&mut self, normal: &Ty, scope: &Scope, depth: usize) -> Option<String> {
        let Ty::Con(head, args) = normal else { return None };
        let mut inner = scope.clone();
        Some(match (head, &args[..]) {
            (Head::Int, _) if self.random.one_in(2) => self.computation(scope, depth),
            (Head::Int, _) => {
                let (left, right) = (self.term(&INT, scope, depth), self.term(&INT, scope, depth));
                format!("({left} {} {right})", self.random.among(["+", "-", "*", "`mix`", "`max`"]))
            }
            (Head::Bool, _) => {
                let (head, operator) =
                    self.random.among([(Head::Int, "<"), (Head::Int, "=="), (Head::Bool, "&&"), (Head::Bool, "||")]);
                let ty = &head.of(&[]);
                format!("({} {operator} {})", self.annotated(ty, scope, depth), self.term(ty, scope, depth))
            }
            (Head::Function, [parameter, result]) => {
                format!("(\\{} -> {})", self.bind(parameter, &mut inner), self.term(result, &inner, depth))
            }
            (Head::List, [element]) if self.random.one_in(2) => {
                let source = self.ty(scope);
                let list = self.annotated(&Head::List.of(&[&source]), scope, depth);
                let (name, index) = (self.bind(&source, &mut inner), self.bind(&INT, &mut inner));
                let (guard, item) = (self.term(&BOOL, &inner, 0), self.term(element, &inner, depth));
                format!("[{item} | {name} <- take 3 {list}, {index} <- [1 .. 2 :: Int], {guard}]")
            }
            _ => {
                let mut constructors = self.constructors_of(*head);
                // The last ones are the most specific.
                let skipped = self.random.below(constructors.len() + 1).saturating_sub(constructors.len() / 2);
                constructors.truncate(constructors.len() - skipped);
                return constructors.iter().rev().find_map(|(name, it)| self.call_at(name, it, normal, scope, depth));
            }
        })
    }

    fn constructors_of(&self, head: Head) -> Vec<(String, Scheme)> {
        self.constructors.iter().filter(|(_, scheme)| scheme.result.head() == Some(head)).cloned().collect()
    }

    /// Chooses types for the variables that have none yet.
    fn complete(&mut self, scheme: &Scheme, bindings: &mut Bindings, scope: &Scope) {
        for &var in &scheme.variables {
            let candidates = (0..3).map(|_| self.type_over(&scope.variables, &EVERY_HEAD, 1));
            let chosen = candidates.into_iter().find(|ty| ty.satisfies(var.bound));
            bindings.push((var, chosen.unwrap_or(INT)));
        }
    }

    fn call_at(&mut self, name: &str, scheme: &Scheme, normal: &Ty, scope: &Scope, depth: usize) -> Option<String> {
        let mut bindings = Bindings::new();
        scheme.result.guess(normal, &scheme.variables, &mut bindings);
        self.complete(scheme, &mut bindings, scope);
        let fits = bindings.iter().all(|(var, ty)| ty.satisfies(var.bound))
            && self.normal(&scheme.result.substitute(&bindings), scope) == *normal;
        fits.then(|| self.call(name, scheme, &bindings, scope, depth))
    }

    /// A call whose type can be inferred, and that type.
    pub(super) fn any_call(&mut self, name: &str, scheme: &Scheme, scope: &Scope, depth: usize) -> (String, Ty) {
        let mut bindings = Bindings::new();
        self.complete(scheme, &mut bindings, scope);
        (self.call(name, scheme, &bindings, scope, depth), scheme.result.substitute(&bindings))
    }

    /// The variables are fixed by type applications, or by annotating the arguments that first mention them.
    fn call(&mut self, name: &str, scheme: &Scheme, bindings: &Bindings, scope: &Scope, depth: usize) -> String {
        let mut open = scheme.variables.clone();
        let mut words = vec![name.to_owned()];
        if self.random.one_in(2) || !open.iter().all(|&var| scheme.parameters.iter().any(|ty| ty.determines(var))) {
            words.extend(open.drain(..).map(|var| format!("@{}", Ty::Var(var).substitute(bindings))));
        }
        for parameter in &scheme.parameters {
            let fixes = open.extract_if(.., |var| parameter.determines(*var)).count() > 0;
            words.push(match parameter.substitute(bindings) {
                Ty::Forall(scheme) => self.polymorphic_lambda(&scheme, scope, depth),
                ty if fixes => self.annotated(&ty, scope, depth),
                ty => self.term(&ty, scope, depth),
            });
        }
        format!("({})", words.join(" "))
    }

    /// Renames the scheme's variables, and binds them and its parameters by patterns with signatures.
    fn enter(&mut self, scheme: &Scheme, scope: &mut Scope) -> (String, Ty) {
        let fresh: Vec<_> = scheme.variables.iter().map(|var| self.variable(var.bound)).collect();
        let scheme =
            scheme.instantiate(&scheme.variables.iter().copied().zip(fresh.iter().copied().map(Ty::Var)).collect());
        scope.variables.extend(&fresh);
        let pattern = |(index, ty)| match self.bind(ty, scope) {
            name if index < fresh.len() => format!("({name} :: {ty})"),
            name => name,
        };
        (joined(scheme.parameters.iter().enumerate().map(pattern), " "), scheme.result)
    }

    fn polymorphic_lambda(&mut self, scheme: &Scheme, scope: &Scope, depth: usize) -> String {
        let mut inner = scope.clone();
        let (patterns, result) = self.enter(scheme, &mut inner);
        format!("(\\{patterns} -> {})", self.term(&result, &inner, depth))
    }

    fn matching(&mut self, ty: &Ty, scope: &Scope, depth: usize) -> Option<String> {
        let known: Vec<_> = scope.values.iter().map(|(name, ty)| (name.clone(), self.normal(ty, scope))).collect();
        let indexed: Vec<_> = known.iter().filter(|(_, ty)| ty.head() == Some(Head::Gadt)).cloned().collect();
        let candidates = if self.random.one_in(2) { &indexed } else { &known };
        let (scrutinee, matched) =
            self.random.pick(candidates).filter(|(_, ty)| ty.head().is_some()).unwrap_or_else(|| {
                let matched = self.ty(scope);
                (self.annotated(&matched, scope, depth), self.normal(&matched, scope))
            });
        let Ty::Con(head, args) = &matched else { return None };
        let (mut alternatives, constructors) = (Vec::new(), self.constructors_of(*head));
        if *head == Head::Int {
            let literal = |literal| format!("{literal} -> {}", self.term(ty, scope, depth));
            alternatives.extend([0, 3].into_iter().map(literal));
        }
        for (name, scheme) in &constructors {
            let mut inner = scope.clone();
            let fields = if scheme.variables.iter().all(|var| var.bound == Bound::None)
                && (*head != Head::Gadt || name == "G0")
            {
                let fields =
                    scheme.instantiate(&scheme.variables.iter().copied().zip(args.clone()).collect()).parameters;
                joined(fields.iter().map(|field| self.bind(field, &mut inner)), " ")
            } else {
                let (fields, result) = self.enter(scheme, &mut inner);
                let Some(equalities) = result.refine(&matched).filter(|_| !matched.has_family()) else { continue };
                inner.equalities.extend(equalities);
                fields
            };
            if !self.random.one_in(8) {
                alternatives.push(format!("{name} {fields} -> {}", self.term(ty, &inner, depth)));
            }
        }
        if constructors.is_empty() || alternatives.len() < constructors.len() {
            alternatives.push(format!("_ -> {}", self.term(ty, scope, depth.min(1))));
        }
        let case = format!("(case {scrutinee} of {{ {} }})", alternatives.join("; "));
        Some(if *head == Head::Gadt { format!("({case} :: {ty})") } else { case })
    }

    fn binding(&mut self, ty: &Ty, scope: &Scope, depth: usize) -> String {
        let (mut inner, local) = (scope.clone(), self.ty(scope));
        let bindings = match (self.random.below(5), self.random.pick(&scope.functions)) {
            (0..2, Some((function, scheme))) => {
                let (call, result) = self.any_call(&function, &scheme, scope, depth);
                format!("{} = {call}", self.bind(&result, &mut inner))
            }
            (2, _) => {
                let (name, scheme) = (self.name("f"), self.scheme(scope, false));
                let clause = self.clause(&name, &scheme, scope, depth);
                let (call, result) = self.any_call(&name, &scheme, scope, 0);
                inner.functions.push((name.clone(), scheme.clone()));
                format!("{name} :: {scheme}; {clause}; {} = {call}", self.bind(&result, &mut inner))
            }
            (3, _) => {
                let other = self.ty(scope);
                let pair = self.annotated(&Head::Pair.of(&[&local, &other]), scope, depth);
                format!("({}, {}) = {pair}", self.bind(&local, &mut inner), self.bind(&other, &mut inner))
            }
            _ => {
                // An optimiser may make a function more defined, so only data is forced.
                let is_data = matches!(local.head(), Some(Head::Int | Head::List | Head::Pair | Head::Tree));
                let bang = if is_data && self.random.one_in(2) { "!" } else { "" };
                let value = self.annotated(&local, scope, depth);
                format!("{bang}{} = {value}", self.bind(&local, &mut inner))
            }
        };
        format!("(let {{ {bindings} }} in {})", self.term(ty, &inner, depth))
    }

    /// The type with `Wrap` put in at some places where roles allow it.
    fn wrapped(&mut self, ty: &Ty) -> Ty {
        let inside = match ty {
            Ty::Con(head, args) if !matches!(head, Head::Gadt | Head::Family) => {
                Ty::Con(*head, args.iter().map(|arg| self.wrapped(arg)).collect())
            }
            _ => ty.clone(),
        };
        if self.random.one_in(2) { Head::Wrap.of(&[&inside]) } else { inside }
    }

    /// Loops, folds, monads and the like, which suit any type.
    fn idiom(&mut self, ty: &Ty, scope: &Scope, depth: usize) -> String {
        let (mut inner, other) = (scope.clone(), self.ty(scope));
        let form = self.random.below(11);
        if form == 9 {
            let (statements, cell) = self.updates(ty, "STRef", scope, depth);
            return format!("(runST (do {{ {}; readSTRef {cell} }}))", statements.join("; "));
        }
        if form == 10 {
            let number = self.computation(scope, depth);
            return format!(
                "(let {{ {} = {number} :: Int }} in {})",
                self.bind(&INT, &mut inner),
                self.term(ty, &inner, depth)
            );
        }
        if form == 0 {
            let wrapped = self.wrapped(ty);
            return format!("(coerce {} :: {ty})", self.annotated(&wrapped, scope, depth));
        }
        let first = self.annotated(ty, scope, depth);
        let element = match form {
            1 | 2 => INT,
            3 => Head::Pair.of(&[&INT, &other]),
            _ => other.clone(),
        };
        let (x, so_far) = (self.bind(&element, &mut inner), self.bind(ty, &mut inner));
        let next = self.annotated(ty, &inner, depth);
        let source =
            self.annotated(&if form == 3 { Head::Maybe } else { Head::List }.of(&[&other]), scope, depth.min(1));
        match form {
            1 => {
                let name = self.name("loop");
                let step = format!("if {x} <= 0 then {so_far} else {name} ({x} - 1) {next}");
                format!("(let {{ {name} ({x} :: Int) ({so_far} :: {ty}) = {step} }} in {name} 3 {first})")
            }
            2 => format!("(foldl (\\{so_far} {x} -> {next}) {first} (take 2 (iterate (+ 1) (length {source}))))"),
            3 | 4 => format!("(visit (\\{x} {so_far} -> {next}) {first} (open {source}))"),
            5 => format!("(foldr (\\{x} {so_far} -> {next}) {first} (take 2 {source}))"),
            6 => {
                let step = format!("do {{ {so_far} <- swapState undefined; swapState {next} }}");
                format!("(finalState {first} (mapM_ (\\{x} -> {step}) (take 2 {source})))")
            }
            7 => format!("(let {{ {so_far} = {first} }} in (\\case {{ {x} : _ -> {next}; [] -> {so_far} }}) {source})"),
            _ => format!("(let {{ {so_far} = {first} }} in if | [{x}] <- {source} -> {next} | otherwise -> {so_far})"),
        }
    }
}
