//! Finds the values that a match misses and the clauses that no value reaches.
//!
//! The clauses are split by constructor one column at a time (Maranget, "Warnings for pattern matching"), in one pass
//! that marks each clause it reaches. The equalities of GADT constructors are collected on the way down, and a value
//! whose equalities contradict each other is not missing.

use std::sync::Arc;

use hfc_core::{Literal, Role, TyBinder, TyVar, Type};
use hfc_source::{Diagnostic, KNOWN, Name, OrderedMap, Warning, WarningSet};
use rustc_hash::FxHashSet;

use super::witness::Witness;
use crate::environment::{Constructor, Environment};
use crate::matching::are_apart;
use crate::term::{self, Body, ConPattern, Match, MatchSite, Numeral, Pattern};
use crate::types::as_any_equality;
use crate::variables::Variables;
use crate::wording::shortened;

/// Splitting can take exponential time, so a match that visits too many clauses gets no warnings. It may visit each of
/// its own so many times, and then draws on what the module has to spare.
const VISITS_PER_CLAUSE: usize = 500;
const SPARE_VISITS: usize = 2_000_000;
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

/// A constructor or a synonym that no clause has, and the types of its universals if they are known.
struct Absent {
    name: Name,
    constructor: Arc<Constructor>,
    universals: Vec<Type>,
}

/// Witnesses for the columns that remain, last first.
type Missing = Vec<Vec<Witness>>;

struct Coverage<'c> {
    environment: &'c Environment,
    variables: &'c mut Variables,
    equalities: Vec<(Type, Type)>,
    reached: Vec<bool>,
    fuel: usize,
}

pub(crate) struct CoverageChecker {
    /// The warnings that are on.
    warnings: WarningSet,
    spare_visits: usize,
}

impl CoverageChecker {
    pub fn new(warnings: WarningSet) -> CoverageChecker {
        CoverageChecker { warnings, spare_visits: SPARE_VISITS }
    }

    /// `givens` are those of the matches around this one.
    pub fn check(
        &mut self,
        environment: &Environment,
        variables: &mut Variables,
        givens: &[Type],
        matching: &Match,
    ) -> Vec<Diagnostic> {
        let flag = match matching.site {
            MatchSite::Function(_) | MatchSite::Case | MatchSite::MultiIf => Warning::IncompletePatterns,
            MatchSite::Lambda | MatchSite::PatternBinding => Warning::IncompleteUniPatterns,
            MatchSite::Update => Warning::IncompleteRecordUpdates,
            MatchSite::Selector(_) | MatchSite::Generated => return Vec::new(),
        };
        let clauses = matching.rows.len();
        let seeks_redundant =
            || clauses > 1 && self.warnings.contains(Warning::OverlappingPatterns) && !are_disjoint(&matching.rows);
        if !self.warnings.contains(flag) && !seeks_redundant() {
            return Vec::new();
        }
        let fuel = VISITS_PER_CLAUSE * (clauses + 1) + self.spare_visits / 2;
        let mut coverage =
            Coverage { environment, variables, equalities: Vec::new(), reached: vec![false; clauses], fuel };
        givens.iter().for_each(|&given| coverage.assume(given));
        let missing = coverage.missing(matching);
        self.spare_visits -= (self.spare_visits / 2).saturating_sub(coverage.fuel);
        if coverage.fuel == 0 {
            return Vec::new();
        }
        let incomplete =
            (!missing.is_empty()).then(|| Diagnostic::warning(flag, matching.span, describe(matching, &missing)));
        let redundant = matching.rows.iter().zip(coverage.reached).filter(|(_, reached)| !reached).map(|(row, _)| {
            let message = "this clause is redundant: the ones before it match all that it does";
            Diagnostic::warning(Warning::OverlappingPatterns, row.span, message)
        });
        incomplete.into_iter().chain(redundant).collect()
    }
}

/// Whether each clause begins with a constructor of its own, as in most matches, so that none can be redundant.
fn are_disjoint(rows: &[term::Row]) -> bool {
    let mut tags = FxHashSet::default();
    rows.iter().all(
        |row| matches!(row.patterns.first(), Some(Pattern::Con(pattern)) if tags.insert(pattern.constructor.core.tag)),
    )
}

fn describe(matching: &Match, missing: &Missing) -> String {
    const LONGEST_WITNESS: usize = 300;
    let what = match matching.site {
        MatchSite::Function(name) => format!("`{name}`"),
        MatchSite::MultiIf => "this `if`".to_owned(),
        MatchSite::Lambda => "this lambda".to_owned(),
        MatchSite::PatternBinding => "this binding".to_owned(),
        MatchSite::Update => "this record update".to_owned(),
        MatchSite::Case | MatchSite::Selector(_) | MatchSite::Generated => "this `case`".to_owned(),
    };
    if missing[0].iter().all(|part| matches!(part, Witness::Any)) && !matching.rows.is_empty() {
        return format!("{what} has no case for when all of its tests fail");
    }
    let are_arguments = matches!(matching.site, MatchSite::Function(_)) || matching.scrutinees.len() > 1;
    let show = |witness: &Vec<Witness>| {
        let parts = witness.iter().rev().map(if are_arguments { Witness::show_argument } else { Witness::show });
        format!("`{}`", shortened(parts.collect::<Vec<_>>().join(" ").chars(), LONGEST_WITNESS))
    };
    let shown: Vec<String> = missing.iter().take(WITNESSES).map(show).collect();
    format!("{what} has no case for {}{}", shown.join(", "), if missing.len() > WITNESSES { ", and more" } else { "" })
}

impl Coverage<'_> {
    fn missing(&mut self, matching: &Match) -> Missing {
        if let (&[(_, ty)], []) = (&*matching.scrutinees, &*matching.rows) {
            return self.empty_case(ty);
        }
        let rows = matching.rows.iter().enumerate().map(|(index, row)| Row {
            patterns: row.patterns.iter().rev().map(Some).collect(),
            index,
            fallible: self.can_fail(&row.body),
        });
        self.split(rows.collect(), matching.scrutinees.len())
    }
    fn assume(&mut self, given: Type) {
        let given = self.variables.zonk(given);
        if let Some((Role::Nominal, left, right)) = as_any_equality(given) {
            self.equalities.push((left, right));
        }
    }

    fn is_consistent(&self) -> bool {
        let (left, right): (Vec<Type>, Vec<Type>) = self.equalities.iter().copied().unzip();
        !are_apart(&left, &right)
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
                self.environment.has_siblings(&pattern.constructor)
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
                Pattern::View(_, _, inner) if is_synonym(inner) => inner,
                Pattern::Con(con) => {
                    let name = con.constructor.synonym.unwrap_or(con.constructor.name());
                    return Some((Key::Constructor(name), Some(con)));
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

    fn split(&mut self, rows: Vec<Row<'_>>, width: usize) -> Missing {
        self.fuel = self.fuel.saturating_sub((1 + rows.len()) * (1 + width / 64));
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
        let absent = self.absent(&patterns, |name| tested.contains_key(&Key::Constructor(name)));
        self.fuel = self.fuel.saturating_sub(absent.as_ref().map_or(0, |(_, absent)| absent.len() / 8));
        let mut missing = Missing::new();
        for (key, mut rows) in tested {
            rows.extend(others.iter().map(|row| (None, row.clone())));
            let counts = match (&key, &absent) {
                (Key::Constructor(name), Some((present, _))) => present.contains(name),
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
        for Absent { name, constructor, universals } in absent {
            let outer = self.equalities.len();
            self.assume_constructor(&constructor, &universals);
            let rest = if self.equalities.len() == outer {
                plain.get_or_insert_with(|| self.split(others.clone(), width - 1)).clone()
            } else if self.is_consistent() {
                self.split(others.clone(), width - 1)
            } else {
                Vec::new()
            };
            self.equalities.truncate(outer);
            missing.extend(prefixed(rest, &Witness::Con(name, vec![Witness::Any; constructor.arity()])));
        }
        missing.truncate(WITNESSES + 1);
        missing
    }

    fn assume_constructor(&mut self, constructor: &Constructor, universals: &[Type]) {
        if constructor.first_field() > 0 && universals.len() == constructor.core.universals.len() {
            // Unification here treats every variable alike, so these need no kinds and no levels.
            let fresh = |binder: &TyBinder| Type::from(TyVar::fresh(binder.var.name));
            let existentials: Vec<Type> = constructor.core.existentials.iter().map(fresh).collect();
            for index in 0..constructor.first_field() {
                self.assume(constructor.core.field_type(index, universals, &existentials));
            }
        }
    }

    /// The complete set of constructors and synonyms that the patterns come closest to: the members that they have, and
    /// those that they lack.
    fn absent(
        &self,
        patterns: &[&ConPattern],
        is_present: impl Fn(Name) -> bool,
    ) -> Option<(FxHashSet<Name>, Vec<Absent>)> {
        let data = patterns.iter().find(|pattern| pattern.constructor.synonym.is_none());
        let of_type = data.map(|pattern| self.environment.constructors_of(pattern.constructor.core.tycon));
        let declared = self.environment.interfaces().flat_map(|interface| &interface.complete_sets);
        let declared = declared.filter(|set| set.iter().any(|&name| is_present(name))).map(Vec::as_slice);
        let set = of_type
            .into_iter()
            .chain(declared)
            .min_by_key(|set| set.iter().filter(|&&name| !is_present(name)).count())?;
        let absent = set.iter().filter(|&&name| !is_present(name)).filter_map(|&name| {
            let constructor = Arc::clone(self.environment.constructor_or_synonym(name)?);
            let universals = data.filter(|_| constructor.synonym.is_none()).map(|pattern| pattern.universals.clone());
            Some(Absent { name, constructor, universals: universals.unwrap_or_default() })
        });
        Some((set.iter().copied().filter(|&name| is_present(name)).collect(), absent.collect()))
    }

    fn specialise<'t>(&mut self, key: &Key, mut rows: Vec<(Option<&'t ConPattern>, Row<'t>)>, width: usize) -> Missing {
        let (first, arity) =
            rows[0].0.map_or((0, 0), |pattern| (pattern.constructor.first_field(), pattern.constructor.arity()));
        let outer = self.equalities.len();
        rows.sort_by_key(|(_, row)| row.index);
        for (pattern, row) in &mut rows {
            let end = row.patterns.len() + arity;
            row.patterns.resize(end, None);
            let Some(pattern) = pattern else { continue };
            pattern.givens.iter().for_each(|given| self.assume(given.ty));
            for (index, _, field) in &pattern.fields {
                row.patterns[end - 1 - (index - first)] = Some(field);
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

/// Whether the pattern inside a view is that of a pattern synonym.
fn is_synonym(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Con(view) if view.constructor.synonym.is_some())
}

fn prefixed(mut missing: Missing, first: &Witness) -> Missing {
    missing.iter_mut().for_each(|witness| witness.push(first.clone()));
    missing
}
