//! Compiles a matrix of patterns, one column at a time.

use std::iter::once;

use hfc_core::{Alt, Coercion, Expr, Literal, Type, Var};
use hfc_source::{KNOWN, Name, OrderedMap};

use super::failure::Failure;
use super::{Bodies, Row, WILDCARD_NAME, bind, inspect, named};
use crate::elaborate::{Elaborator, numbers};
use crate::limits::Work;
use crate::term::{ConPattern, Local, Pattern, Term};
use crate::types::binder_types;

/// What a pattern does first, once its variables are dealt with.
enum Test<'t> {
    Nothing,
    Force(&'t Pattern),
    Constructor(&'t ConPattern),
    Tuple(&'t [(Type, Pattern)]),
    /// Perhaps inside a constructor.
    Switch(Option<Name>, Literal),
    Predicate(&'t Term),
    View(&'t Term, Type, &'t Pattern),
    Cast(&'t Coercion, Type, &'t Pattern),
}

impl Test<'_> {
    fn combines_with(&self, other: &Test<'_>) -> bool {
        // Clauses that share a `case` match its fields in one order.
        let in_order = |pattern: &ConPattern| pattern.fields.is_sorted_by_key(|field| field.0);
        match (self, other) {
            (Test::Nothing, Test::Nothing) | (Test::Force(_), Test::Force(_)) | (Test::Tuple(_), Test::Tuple(_)) => {
                true
            }
            (Test::Constructor(a), Test::Constructor(b)) => {
                a.constructor.core.tycon == b.constructor.core.tycon && in_order(a) && in_order(b)
            }
            (Test::Switch(a, _), Test::Switch(b, _)) => a == b,
            (Test::Cast(_, a, _), Test::Cast(_, b, _)) => a == b,
            _ => false,
        }
    }
}

type Group<'t> = Vec<(Test<'t>, Row<'t>)>;

impl<'e> Elaborator<'e> {
    /// `columns` holds the variables to match, last first.
    pub(super) fn rows(
        &mut self,
        columns: &[Var],
        rows: Vec<Row<'_>>,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Expr {
        let Some((&var, rest)) = columns.split_last() else {
            return self.in_turn(rows.iter(), failure, &mut |this, row, failure| bodies(this, row.index, failure));
        };
        self.variables.meter.spend(Work::Visit, columns.len() + rows.len());
        let (mut groups, mut lazy): (Vec<Group<'_>>, Vec<&[Local]>) = (Vec::new(), Vec::new());
        for mut row in rows {
            let test = self.first_test(row.patterns.pop().flatten(), var, &mut lazy);
            match groups.last_mut().filter(|group| group[0].0.combines_with(&test)) {
                Some(group) => group.push((test, row)),
                None => groups.push(vec![(test, row)]),
            }
        }
        let mut groups = Some(groups);
        self.all_locals(&lazy, failure.ty(), &mut |this| {
            let groups = groups.take().unwrap_or_default().into_iter();
            this.in_turn(groups, failure, &mut |this, group, failure| this.group(var, rest, group, failure, bodies))
        })
    }

    fn all_locals(&mut self, locals: &[&[Local]], ty: Type, body: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        match locals.split_first() {
            Some((first, rest)) => self.locals(first, ty, &mut |this| this.all_locals(rest, ty, body)),
            None => body(self),
        }
    }

    fn first_test<'t>(&mut self, pattern: Option<&'t Pattern>, var: Var, lazy: &mut Vec<&'t [Local]>) -> Test<'t> {
        match pattern {
            None | Some(Pattern::Wildcard) => Test::Nothing,
            Some(Pattern::Bind(bound, inner)) => {
                self.aliases.insert(bound.id, var);
                self.first_test(Some(inner), var, lazy)
            }
            Some(Pattern::Lazy(bound, locals)) => {
                self.aliases.insert(bound.id, var);
                lazy.push(locals);
                Test::Nothing
            }
            Some(Pattern::Bang(inner)) => Test::Force(inner),
            Some(Pattern::Con(pattern)) => Test::Constructor(pattern),
            Some(Pattern::UnboxedTuple(components)) => Test::Tuple(components),
            Some(Pattern::Primitive(literal)) => Test::Switch(None, literal.clone()),
            Some(Pattern::Number(value, ty, test)) => match (numbers::primitive(value, self.ty(*ty)), test) {
                (Some((constructor, literal @ Literal::Int(_))), _) => Test::Switch(Some(constructor), literal),
                (_, Some(test)) => Test::Predicate(test),
                (_, None) => Test::Predicate(&Term::Error),
            },
            Some(Pattern::View(function, ty, inner)) => Test::View(function, *ty, inner),
            Some(Pattern::Cast(coercion, ty, inner)) => match self.ty(*ty) {
                ty if ty == var.ty => self.first_test(Some(inner), var, lazy),
                ty => Test::Cast(coercion, ty, inner),
            },
        }
    }

    /// Matches `value` as a new first column, with a pattern for it from each row.
    fn derived<'t>(
        &mut self,
        (value, ty): (Expr, Type),
        rest: &[Var],
        rows: Vec<(Option<&'t Pattern>, Row<'t>)>,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Expr {
        let var = named(rows.iter().filter_map(|(pattern, _)| *pattern), ty);
        let tree = self.rows(&[rest, &[var]].concat(), extended(rows), failure, bodies);
        bind(var, value, failure.ty(), tree)
    }

    fn group(&mut self, var: Var, rest: &[Var], group: Group<'_>, failure: &Failure, bodies: Bodies<'_, 'e>) -> Expr {
        let ty = failure.ty();
        match group[0].0 {
            Test::Nothing => self.rows(rest, group.into_iter().map(|(_, row)| row).collect(), failure, bodies),
            Test::Force(_) => {
                let tree = self.rows(&[rest, &[var]].concat(), extended(inner_patterns(group)), failure, bodies);
                inspect(var, ty, vec![Alt { pattern: hfc_core::Pattern::Default, body: tree }])
            }
            Test::Cast(coercion, target, _) => {
                let value = Expr::Var(var).cast(self.coercion(coercion));
                self.derived((value, target), rest, inner_patterns(group), failure, bodies)
            }
            Test::View(function, result, _) => {
                let value = (self.apply_view(function, var), self.ty(result));
                self.derived(value, rest, inner_patterns(group), failure, bodies)
            }
            Test::Predicate(function) => {
                let test = self.apply_view(function, var);
                let body = self.rows(rest, group.into_iter().map(|(_, row)| row).collect(), failure, bodies);
                let pattern =
                    hfc_core::Pattern::Con { con: KNOWN.true_con, existentials: Vec::new(), fields: Vec::new() };
                let binder = Var::fresh(*WILDCARD_NAME, Type::data(KNOWN.bool, &[]));
                Expr::case(test, binder, ty, vec![Alt { pattern, body }, failure.default()])
            }
            Test::Switch(constructor, _) => self.switch(var, constructor, rest, group, failure, bodies),
            Test::Tuple(components) => {
                let vars: Vec<Var> =
                    components.iter().map(|(ty, pattern)| named([pattern].into_iter(), self.ty(*ty))).collect();
                let rows = group.into_iter().map(|(test, mut row)| {
                    if let Test::Tuple(components) = test {
                        row.patterns.extend(components.iter().rev().map(|(_, pattern)| Some(pattern)));
                    }
                    row
                });
                let columns: Vec<Var> = rest.iter().chain(vars.iter().rev()).copied().collect();
                let body = self.rows(&columns, rows.collect(), failure, bodies);
                inspect(var, ty, vec![Alt { pattern: hfc_core::Pattern::Tuple(vars), body }])
            }
            Test::Constructor(first) => self.constructors(var, first, rest, group, failure, bodies),
        }
    }

    fn apply_view(&mut self, function: &Term, argument: Var) -> Expr {
        if let Term::Lambda(binders, body) = function
            && let [hfc_core::Binder::Value(parameter)] = **binders
        {
            self.aliases.insert(parameter.id, argument);
            return self.term(body);
        }
        self.term(function).apply_values([Expr::Var(argument)])
    }

    fn switch(
        &mut self,
        var: Var,
        constructor: Option<Name>,
        rest: &[Var],
        group: Group<'_>,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Expr {
        let mut by_value: OrderedMap<Literal, Vec<Row<'_>>> = OrderedMap::default();
        for (test, row) in group {
            if let Test::Switch(_, literal) = test {
                by_value.entry(literal).or_default().push(row);
            }
        }
        let alt = |(literal, rows)| Alt {
            pattern: hfc_core::Pattern::Literal(literal),
            body: self.rows(rest, rows, failure, bodies),
        };
        let mut alts: Vec<Alt> = by_value.into_iter().map(alt).collect();
        alts.push(failure.default());
        let Some(con) = constructor else { return inspect(var, failure.ty(), alts) };
        let field = Var::fresh(var.name, Type::data(KNOWN.int_prim, &[]));
        let pattern = hfc_core::Pattern::Con { con, existentials: Vec::new(), fields: vec![(0, field)] };
        let unboxed = Alt { pattern, body: inspect(field, failure.ty(), alts) };
        let large = (con == KNOWN.small_integer).then(|| failure.default());
        inspect(var, failure.ty(), once(unboxed).chain(large).collect())
    }

    fn constructors<'t>(
        &mut self,
        var: Var,
        first: &ConPattern,
        rest: &[Var],
        group: Group<'t>,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Expr {
        let patterns = group
            .into_iter()
            .filter_map(|(test, row)| if let Test::Constructor(pattern) = test { Some((pattern, row)) } else { None });
        let (universals, tycon) = (self.types(&first.universals), first.constructor.core.tycon);
        let mut scrutinee = Expr::Var(var);
        if let Some(coercion) = self.representation(&first.constructor, &universals) {
            scrutinee = scrutinee.cast(coercion);
        }
        if let Some(coercion) = self.unwrapping(&first.constructor, &universals) {
            let field = self.ty(first.constructor.core.field_type(0, &universals, &[]));
            let rows = patterns.map(|(pattern, row)| (pattern.fields.first().map(|field| &field.2), row)).collect();
            return self.derived((scrutinee.cast(coercion), field), rest, rows, failure, bodies);
        }
        let mut by_tag: OrderedMap<u32, Vec<(&ConPattern, Row<'t>)>> = OrderedMap::default();
        patterns
            .for_each(|(pattern, row)| by_tag.entry(pattern.constructor.core.tag).or_default().push((pattern, row)));
        let mut alts: Vec<Alt> =
            by_tag.into_values().map(|rows| self.alternative(rest, rows, failure, bodies)).collect();
        if alts.len() < self.environment.constructors_of(tycon).len() {
            alts.push(failure.default());
        }
        Expr::case(scrutinee, Var::fresh(var.name, Type::data(tycon, &universals)), failure.ty(), alts)
    }

    /// The clauses of one constructor. They take the existentials and givens of the first, and the evidence that each
    /// derives from those is bound around them all.
    fn alternative<'t>(
        &mut self,
        rest: &[Var],
        rows: Vec<(&'t ConPattern, Row<'t>)>,
        failure: &Failure,
        bodies: Bodies<'_, 'e>,
    ) -> Alt {
        let first = rows[0].0;
        let existentials: Vec<_> = first.existentials.iter().map(|&binder| self.type_binder(binder)).collect();
        let givens: Vec<Var> = first.givens.iter().map(|&given| self.var(given)).collect();
        let mut tested: OrderedMap<usize, (Type, Vec<&Pattern>)> = OrderedMap::default();
        for (position, (pattern, _)) in rows.iter().enumerate() {
            if position > 0 {
                let shared = pattern.existentials.iter().zip(binder_types(&existentials));
                shared.for_each(|(binder, ty)| self.existentials.insert(binder.var, ty));
                self.aliases.extend(pattern.givens.iter().map(|given| given.id).zip(givens.iter().copied()));
            }
            for (index, ty, field) in pattern.fields.iter().filter(|field| !matches!(field.2, Pattern::Wildcard)) {
                tested.entry(*index).or_insert((*ty, Vec::new())).1.push(field);
            }
        }
        if rows.len() > 1 {
            tested.sort_keys();
        }
        let vars: Vec<Var> =
            tested.values().map(|(ty, patterns)| named(patterns.iter().copied(), self.ty(*ty))).collect();
        let outer = self.givens.len();
        self.givens.extend(rows.iter().flat_map(|(pattern, _)| &pattern.givens).map(|given| given.ty));
        let scopes: Vec<_> = rows.iter().filter_map(|(pattern, _)| pattern.scope).collect();
        let rows = rows.into_iter().map(|(pattern, mut row)| {
            let end = row.patterns.len() + tested.len();
            row.patterns.resize(end, None);
            for (index, _, field) in &pattern.fields {
                tested.get_index_of(index).into_iter().for_each(|column| row.patterns[end - 1 - column] = Some(field));
            }
            row
        });
        scopes.iter().for_each(|&scope| self.open_scope(scope));
        let columns: Vec<Var> = rest.iter().chain(vars.iter().rev()).copied().collect();
        let body = self.rows(&columns, rows.collect(), failure, bodies);
        self.givens.truncate(outer);
        let body = scopes.iter().fold(body, |body, _| self.close_scope(body, failure.ty()));
        let mut fields: Vec<(u32, Var)> =
            (0..).zip(givens).chain(tested.keys().map(|&index| index as u32).zip(vars)).collect();
        fields.sort_by_key(|field| field.0);
        Alt { pattern: hfc_core::Pattern::Con { con: first.constructor.name(), existentials, fields }, body }
    }
}

fn inner_patterns(group: Group<'_>) -> Vec<(Option<&Pattern>, Row<'_>)> {
    let inner = |test| match test {
        Test::Force(inner) | Test::View(_, _, inner) | Test::Cast(_, _, inner) => Some(inner),
        _ => None,
    };
    group.into_iter().map(|(test, row)| (inner(test), row)).collect()
}

fn extended<'t>(rows: Vec<(Option<&'t Pattern>, Row<'t>)>) -> Vec<Row<'t>> {
    let extend = |(pattern, mut row): (_, Row<'t>)| {
        row.patterns.push(pattern);
        row
    };
    rows.into_iter().map(extend).collect()
}
