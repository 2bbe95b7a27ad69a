//! Finds the values that a match misses and the clauses that no value reaches.
//!
//! The clauses are split by constructor one column at a time (Maranget, "Warnings for pattern matching"), in one pass
//! that marks each clause it reaches. The equalities of GADT constructors are collected on the way down, and a value
//! whose equalities contradict each other is not missing.

use std::sync::Arc;

use hfc_core::{Literal, Type};
use hfc_source::{Diagnostic, KNOWN, Name, OrderedMap};

use crate::constraint::as_boxed_equality;
use crate::environment::{Constructor, Environment};
use crate::matching::{Unification, unify_types};
use crate::term::{Body, ConPattern, Match, MatchSite, Numeral, Pattern, binder_types};
use crate::variables::Variables;

/// Splitting can take exponential time. After this many clause visits, the match gets no warnings.
const FUEL: usize = 1_000_000;
const WITNESSES: usize = 4;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Constructor(Name),
    Number(Numeral),
    Primitive(Literal),
}

#[derive(Clone)]
struct Row<'t> {
    /// Last first. `None` matches anything.
    patterns: Vec<Option<&'t Pattern>>,
    index: usize,
    /// A guard or a view may reject what the patterns accept.
    fallible: bool,
}

/// A pattern for values that are not matched.
#[derive(Clone)]
enum Witness {
    Any,
    Con(Name, Vec<Witness>),
    Literal(String),
}

/// A constructor or a synonym that no clause has, and the types of its universals if they are known.
type Absent = (Name, Arc<Constructor>, Vec<Type>);

/// Witnesses for the columns that remain, last first.
type Missing = Vec<Vec<Witness>>;

pub(crate) struct Coverage<'c> {
    environment: &'c Environment,
    variables: &'c mut Variables,
    equalities: Vec<(Type, Type)>,
    reached: Vec<bool>,
    fuel: usize,
}

/// `givens` are those of the matches around this one.
pub(crate) fn check_coverage(
    environment: &Environment,
    variables: &mut Variables,
    givens: &[Type],
    matching: &Match,
    warnings: &[&str],
) -> Vec<Diagnostic> {
    let (flag, what) = match matching.site {
        MatchSite::Function(name) => ("incomplete-patterns", format!("`{name}`")),
        MatchSite::Case => ("incomplete-patterns", "this `case`".to_owned()),
        MatchSite::MultiIf => ("incomplete-patterns", "this `if`".to_owned()),
        MatchSite::Lambda => ("incomplete-uni-patterns", "this lambda".to_owned()),
        MatchSite::PatternBinding => ("incomplete-uni-patterns", "this binding".to_owned()),
        MatchSite::Update => ("incomplete-record-updates", "this record update".to_owned()),
        MatchSite::Selector(_) | MatchSite::Generated => return Vec::new(),
    };
    let finds_redundant = matching.rows.len() > 1 && warnings.contains(&"overlapping-patterns");
    if !finds_redundant && !warnings.contains(&flag) {
        return Vec::new();
    }
    let mut coverage = Coverage {
        environment,
        variables,
        equalities: Vec::new(),
        reached: vec![false; matching.rows.len()],
        fuel: FUEL,
    };
    givens.iter().for_each(|&given| coverage.assume(given));
    let rows = matching.rows.iter().enumerate();
    let rows = rows.map(|(index, row)| Row {
        patterns: row.patterns.iter().rev().map(Some).collect(),
        index,
        fallible: coverage.can_fail(&row.body),
    });
    let rows: Vec<Row<'_>> = rows.collect();
    let missing = match (&*matching.scrutinees, rows.is_empty()) {
        (&[(_, ty)], true) => coverage.empty_case(ty),
        _ => coverage.split(rows, matching.scrutinees.len()),
    };
    let mut found = Vec::new();
    if coverage.fuel == 0 {
        return found;
    }
    if !missing.is_empty() {
        let nested = matches!(matching.site, MatchSite::Function(_)) || matching.scrutinees.len() > 1;
        let show =
            |witness: &Vec<Witness>| witness.iter().rev().map(|part| part.show(nested)).collect::<Vec<_>>().join(" ");
        let shown: Vec<String> = missing.iter().take(WITNESSES).map(|witness| format!("`{}`", show(witness))).collect();
        let message = match missing[0].iter().all(|part| matches!(part, Witness::Any)) && !matching.rows.is_empty() {
            true => format!("{what} has no case for when all of its tests fail"),
            false => format!(
                "{what} has no case for {}{}",
                shown.join(", "),
                if missing.len() > WITNESSES { ", and more" } else { "" }
            ),
        };
        found.push(Diagnostic::warning(flag, matching.span, message));
    }
    for (row, _) in matching.rows.iter().zip(coverage.reached).filter(|(_, reached)| !reached) {
        found.push(Diagnostic::warning(
            "overlapping-patterns",
            row.span,
            "this clause is redundant: the ones before it match all that it does",
        ));
    }
    found
}

impl Coverage<'_> {
    fn assume(&mut self, given: Type) {
        let given = self.variables.zonk(given);
        if let Some((hfc_core::Role::Nominal, left, right)) = given.as_equality().or(as_boxed_equality(given)) {
            self.equalities.push((left, right));
        }
    }

    fn is_consistent(&self) -> bool {
        let (left, right): (Vec<Type>, Vec<Type>) = self.equalities.iter().copied().unzip();
        !matches!(unify_types(&left, &right, |_| true), Unification::Apart)
    }

    fn can_fail(&self, body: &Body) -> bool {
        match body {
            Body::Value(_) => false,
            Body::Alternatives(bodies) => bodies.iter().all(|body| self.can_fail(body)),
            Body::Let(_, body) => self.can_fail(body),
            Body::Guard(_, _, pattern, body) => self.is_refutable(pattern) || self.can_fail(body),
        }
    }

    fn is_refutable(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Wildcard | Pattern::Lazy(..) => false,
            Pattern::Bind(_, inner)
            | Pattern::Bang(inner)
            | Pattern::View(_, _, inner)
            | Pattern::Cast(_, _, inner) => self.is_refutable(inner),
            Pattern::Con(pattern) => {
                self.environment.constructors_of(pattern.constructor.core.tycon).len() > 1
                    || pattern.fields.iter().any(|field| self.is_refutable(&field.2))
            }
            Pattern::UnboxedTuple(components) => components.iter().any(|(_, inner)| self.is_refutable(inner)),
            Pattern::Primitive(_) | Pattern::Number(..) => true,
        }
    }

    /// Takes the first pattern off a row, and says what it tests for.
    fn head<'t>(&self, row: &mut Row<'t>) -> Option<(Key, Option<&'t ConPattern>)> {
        let mut pattern = row.patterns.pop().flatten()?;
        loop {
            pattern = match pattern {
                Pattern::Bind(_, inner) | Pattern::Bang(inner) | Pattern::Cast(_, _, inner) => inner,
                Pattern::View(_, _, inner) if matches!(&**inner, Pattern::Con(view) if self.synonym(&view.constructor).is_some()) => {
                    inner
                }
                Pattern::Con(con) => {
                    return Some((
                        Key::Constructor(self.synonym(&con.constructor).unwrap_or(con.constructor.name())),
                        Some(con),
                    ));
                }
                Pattern::Number(value, ..) => return Some((Key::Number(value.clone()), None)),
                Pattern::Primitive(literal) => return Some((Key::Primitive(literal.clone()), None)),
                _ => {
                    row.fallible |= self.is_refutable(pattern);
                    return None;
                }
            };
        }
    }

    /// The pattern synonym whose view this constructor belongs to.
    fn synonym(&self, constructor: &Constructor) -> Option<Name> {
        let name = constructor.name();
        name.text.as_str().strip_prefix(crate::generate::MATCHED).map(|synonym| name.sibling(synonym))
    }

    fn split(&mut self, rows: Vec<Row<'_>>, width: usize) -> Missing {
        self.fuel = self.fuel.saturating_sub(1 + rows.len());
        if self.fuel == 0 {
            return Vec::new();
        }
        if width == 0 || rows.is_empty() {
            let covered = rows.iter().any(|row| {
                self.reached[row.index] = true;
                !row.fallible
            });
            return if covered || !self.is_consistent() { Vec::new() } else { vec![vec![Witness::Any; width]] };
        }
        let mut tested: OrderedMap<Key, Vec<(Option<&ConPattern>, Row<'_>)>> = OrderedMap::default();
        let mut others: Vec<Row<'_>> = Vec::new();
        for mut row in rows {
            match self.head(&mut row) {
                Some((key, pattern)) => tested.entry(key).or_default().push((pattern, row)),
                None => others.push(row),
            }
        }
        let patterns: Vec<&ConPattern> = tested.values().filter_map(|rows| rows[0].0).collect();
        let absent = self.absent(&patterns, &tested.keys().cloned().collect::<Vec<_>>());
        let mut missing = Missing::new();
        for (key, mut rows) in tested {
            rows.extend(others.iter().map(|row| (None, row.clone())));
            let counts = match (&key, &absent) {
                (Key::Constructor(name), Some((set, _))) => set.contains(name),
                (Key::Constructor(_), None) => false,
                _ => true,
            };
            let found = self.specialise(&key, rows, width);
            missing.extend(found.into_iter().filter(|_| counts));
        }
        let Some((_, absent)) = absent else {
            missing.extend(prefixed(self.split(others, width - 1), &Witness::Any));
            return missing;
        };
        let mut plain: Option<Missing> = None;
        for (name, constructor, universals) in absent {
            let outer = self.equalities.len();
            self.assume_constructor(&constructor, &universals);
            let rest = match (self.equalities.len() == outer, &plain) {
                (true, Some(known)) => known.clone(),
                (true, None) => plain.insert(self.split(others.clone(), width - 1)).clone(),
                (false, _) if self.is_consistent() => self.split(others.clone(), width - 1),
                (false, _) => Vec::new(),
            };
            self.equalities.truncate(outer);
            missing.extend(prefixed(rest, &Witness::Con(name, vec![Witness::Any; constructor.arity()])));
        }
        missing.truncate(WITNESSES + 1);
        missing
    }

    fn assume_constructor(&mut self, constructor: &Constructor, universals: &[Type]) {
        if constructor.first_field() > 0 && universals.len() == constructor.core.universals.len() {
            let existentials =
                binder_types(&self.variables.copy_skolems(&constructor.core.existentials, hfc_source::Span::NONE));
            (0..constructor.first_field())
                .for_each(|index| self.assume(constructor.core.field_type(index, universals, &existentials)));
        }
    }

    /// The complete set of constructors and synonyms that the patterns come closest to, and its members that they lack.
    fn absent(&self, patterns: &[&ConPattern], keys: &[Key]) -> Option<(Vec<Name>, Vec<Absent>)> {
        let present: rustc_hash::FxHashSet<&Key> = keys.iter().collect();
        let is_present = |name: &Name| present.contains(&Key::Constructor(*name));
        let data = patterns.iter().find(|pattern| self.synonym(&pattern.constructor).is_none());
        let declared = self.environment.interfaces().flat_map(|interface| &interface.complete_sets);
        let declared = declared.filter(|set| set.iter().any(is_present)).map(Vec::as_slice);
        let sets = data
            .map(|pattern| self.environment.constructors_of(pattern.constructor.core.tycon))
            .into_iter()
            .chain(declared);
        let set = sets.min_by_key(|set| set.iter().filter(|name| !is_present(name)).count())?;
        let absent =
            set.iter().filter(|name| !is_present(name)).filter_map(|&name| match self.environment.constructor(name) {
                Some(constructor) => Some((
                    name,
                    Arc::clone(constructor),
                    data.map_or_else(Vec::new, |pattern| pattern.universals.clone()),
                )),
                None => Some((name, Arc::clone(&self.environment.pattern_synonym(name)?.matched), Vec::new())),
            });
        Some((set.to_vec(), absent.collect()))
    }

    fn specialise<'t>(&mut self, key: &Key, mut rows: Vec<(Option<&'t ConPattern>, Row<'t>)>, width: usize) -> Missing {
        let (first, arity) =
            rows[0].0.map_or((0, 0), |pattern| (pattern.constructor.first_field(), pattern.constructor.arity()));
        let outer = self.equalities.len();
        rows.sort_by_key(|(_, row)| row.index);
        for (pattern, row) in &mut rows {
            let end = row.patterns.len() + arity;
            row.patterns.resize(end, None);
            for pattern in pattern.iter() {
                pattern.givens.iter().for_each(|given| self.assume(given.ty));
                pattern
                    .fields
                    .iter()
                    .for_each(|(index, _, field)| row.patterns[end - 1 - (index - first)] = Some(field));
            }
        }
        let mut missing = self.split(rows.into_iter().map(|(_, row)| row).collect(), width - 1 + arity);
        self.equalities.truncate(outer);
        for witness in &mut missing {
            let fields: Vec<Witness> = witness.drain(width - 1..).rev().collect();
            witness.push(match (key, &*fields) {
                (Key::Constructor(name), [only]) if *name == KNOWN.char_con => only.clone(),
                (Key::Constructor(name), _) => Witness::Con(*name, fields),
                (Key::Number(Numeral::Integer(value)), _) => Witness::Literal(value.to_string()),
                (Key::Primitive(Literal::Char(point)), _) => {
                    Witness::Literal(format!("{:?}", char::from_u32(*point).unwrap_or_default()))
                }
                _ => Witness::Any,
            });
        }
        missing
    }

    fn empty_case(&mut self, ty: Type) -> Missing {
        let ty = self.variables.zonk(ty);
        let Some((tycon, universals)) = ty.as_data() else { return vec![vec![Witness::Any]] };
        let constructors =
            self.environment.constructors_of(tycon).iter().filter_map(|&name| self.environment.constructor(name));
        let mut missing = Missing::new();
        for constructor in constructors {
            let outer = self.equalities.len();
            self.assume_constructor(constructor, universals);
            missing.extend(
                self.is_consistent()
                    .then(|| vec![Witness::Con(constructor.name(), vec![Witness::Any; constructor.arity()])]),
            );
            self.equalities.truncate(outer);
        }
        missing
    }
}

fn prefixed(mut missing: Missing, first: &Witness) -> Missing {
    missing.iter_mut().for_each(|witness| witness.push(first.clone()));
    missing
}

impl Witness {
    fn show(&self, nested: bool) -> String {
        let (name, fields) = match self {
            Witness::Any => return "_".to_owned(),
            Witness::Literal(text) => return text.clone(),
            Witness::Con(name, fields) => (*name, fields),
        };
        let all = |nested| fields.iter().map(|field| field.show(nested)).collect::<Vec<_>>();
        if let Some(elements) = self.elements() {
            return format!("[{}]", elements.iter().map(|element| element.show(false)).collect::<Vec<_>>().join(", "));
        }
        let text = match &**fields {
            [] => return name.text.prefix_form(),
            _ if KNOWN.tuple_arity(name).is_some() => return format!("({})", all(false).join(", ")),
            [left, right] if name.text.is_operator() => {
                format!(
                    "{} {name} {}",
                    left.show(matches!(left, Witness::Con(inner, _) if inner.text.is_operator())),
                    right.show(name != KNOWN.cons)
                )
            }
            _ => format!("{} {}", name.text.prefix_form(), all(true).join(" ")),
        };
        if nested { format!("({text})") } else { text }
    }

    fn elements(&self) -> Option<Vec<&Witness>> {
        match self {
            Witness::Con(name, _) if *name == KNOWN.nil => Some(Vec::new()),
            Witness::Con(name, fields) if *name == KNOWN.cons => {
                Some([vec![&fields[0]], fields[1].elements()?].concat())
            }
            _ => None,
        }
    }
}
