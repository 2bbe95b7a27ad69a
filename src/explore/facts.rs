//! What the page says about each part of the Core: above all, what evidence proves and where it came from.

use hfc_core::{Annotation, Binding, Coercion, Expr, Module, Proof, Role, Scope, Shape, Theory, Type, Var, show_type};
use hfc_source::{Name, OrderedSet, Span};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Place, Places};

/// Evidence is followed through this many bindings, which bounds the work for each part of the page.
const MOST_FOLLOWED: usize = 32;
const MOST_SUPPLIERS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
enum Sort {
    Definition,
    Term,
    Binding,
    Variable,
    Value,
    Dictionary,
    Coercion,
    Axiom,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
pub struct Fact {
    sort: Sort,
    /// The source of a term or definition, or the expression that first needed evidence.
    place: Place,
    /// The type, which for evidence is what it proves.
    ty: Option<String>,
    /// The solver's rule.
    rule: Option<&'static str>,
    suppliers: Vec<Supplier>,
    /// Numbers the variables of a stage, so that the script can show a variable's occurrences.
    variable: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct Supplier {
    sort: &'static str,
    name: String,
    ty: String,
    place: Place,
}

pub struct Describer<'a> {
    scope: &'a dyn Scope,
    places: &'a Places<'a>,
    facts: &'a mut OrderedSet<Fact>,
    bindings: FxHashMap<Var, &'a Binding>,
    definitions: FxHashMap<Name, Span>,
    /// The term that binds each variable of a lambda or a pattern.
    binders: FxHashMap<Var, Span>,
    variables: FxHashMap<Var, usize>,
}

/// Where evidence ends up when bindings are seen through.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    Local(Var),
    Global(Name),
    Axiom(Name, u32),
    Theory(&'static str, Type),
}

impl Fact {
    fn new(sort: Sort, place: Place, ty: Option<Type>) -> Fact {
        Fact { sort, place, ty: ty.map(show_type), rule: None, suppliers: Vec::new(), variable: None }
    }
}

impl<'a> Describer<'a> {
    pub fn new(
        module: &'a Module,
        scope: &'a dyn Scope,
        places: &'a Places<'a>,
        facts: &'a mut OrderedSet<Fact>,
    ) -> Describer<'a> {
        let definitions = module.definitions.iter().map(|definition| (definition.name, definition.span)).collect();
        let (bindings, binders, variables) = Default::default();
        let mut describer = Describer { scope, places, facts, bindings, definitions, binders, variables };
        module.definitions.iter().for_each(|definition| describer.survey(&definition.body, definition.span));
        describer
    }

    fn survey(&mut self, expr: &'a Expr, around: Span) {
        match expr {
            Expr::At(span, inner) => return self.survey(inner, *span),
            Expr::Let(binding, _) => _ = self.bindings.insert(binding.var, binding),
            Expr::LetRec(bindings, _) => self.bindings.extend(bindings.iter().map(|binding| (binding.var, binding))),
            _ => expr.each_own_binder(|binder| self.binders.extend(binder.as_value().map(|var| (var, around)))),
        }
        expr.each_child(|child| self.survey(child, around));
    }

    /// The index of the fact, if there is anything to say.
    pub fn describe(&mut self, annotation: &Annotation) -> Option<usize> {
        let fact = match *annotation {
            Annotation::Source(span) => Fact::new(Sort::Term, Some(self.places.of(span)?), None),
            Annotation::Definition(name, span) => {
                Fact::new(Sort::Definition, self.places.of(span), self.scope.global_type(name))
            }
            Annotation::Binding(var, ref origin) => {
                let place = self.places.of(origin.as_ref().filter(|origin| origin.rule.is_none())?.span);
                Fact::new(Sort::Binding, place, Some(var.ty))
            }
            Annotation::Binder(var) | Annotation::Local(var) => return Some(self.variable(var)),
            Annotation::Global(name) => {
                let ty = self.scope.global_type(name)?;
                let sort = self.evidence_sort(ty);
                let suppliers = sort.map(|_| self.suppliers([Origin::Global(name)].into_iter().collect()));
                Fact {
                    suppliers: suppliers.unwrap_or_default(),
                    ..Fact::new(sort.unwrap_or(Sort::Value), None, Some(ty))
                }
            }
            Annotation::Axiom(name) => {
                let branches =
                    (0..self.scope.axiom(name)?.branches.len() as u32).map(|index| Origin::Axiom(name, index));
                Fact { suppliers: self.suppliers(branches.collect()), ..Fact::new(Sort::Axiom, None, None) }
            }
            Annotation::Coercion(ref coercion) => {
                let ((role, left, right), mut origins) = (coercion.sides(self.scope), OrderedSet::default());
                coercion_origins(coercion, &mut origins);
                let fact = Fact::new(Sort::Coercion, None, Some(Type::equality(role, left, right)));
                Fact { suppliers: self.suppliers(origins), ..fact }
            }
        };
        Some(self.facts.insert_full(fact).0)
    }

    fn variable(&mut self, var: Var) -> usize {
        if let Some(&known) = self.variables.get(&var) {
            return known;
        }
        let mut fact = Fact { variable: Some(self.variables.len()), ..Fact::new(Sort::Variable, None, Some(var.ty)) };
        if let Some(sort) = self.evidence_sort(var.ty) {
            let origin = self.bindings.get(&var).and_then(|binding| binding.origin.as_ref());
            (fact.sort, fact.rule) = (sort, origin.and_then(|origin| origin.rule));
            fact.place = origin.and_then(|origin| self.places.of(origin.span));
            fact.suppliers = self.suppliers([Origin::Local(var)].into_iter().collect());
        }
        let index = self.facts.insert_full(fact).0;
        self.variables.insert(var, index);
        index
    }

    /// A function that makes a dictionary counts as one.
    fn evidence_sort(&self, ty: Type) -> Option<Sort> {
        if ty.as_equality().is_some() {
            return Some(Sort::Coercion);
        }
        let (tycon, _) = final_result(ty).as_data()?;
        (final_result(self.scope.tycon(tycon)?.kind) == Type::constraint()).then_some(Sort::Dictionary)
    }

    fn suppliers(&self, mut origins: OrderedSet<Origin>) -> Vec<Supplier> {
        let (mut suppliers, mut next) = (Vec::new(), 0);
        while let Some(&origin) = origins.get_index(next).filter(|_| next < MOST_FOLLOWED) {
            next += 1;
            match origin {
                Origin::Local(var) if self.bindings.contains_key(&var) => {
                    self.bindings[&var].value.walk(&mut |expr| match *expr {
                        Expr::Var(var) => _ = origins.insert(Origin::Local(var)),
                        Expr::Global(name) => _ = origins.insert(Origin::Global(name)),
                        _ => expr.own_coercion().into_iter().for_each(|it| coercion_origins(it, &mut origins)),
                    });
                }
                _ if suppliers.len() < MOST_SUPPLIERS => suppliers.extend(self.supplier(origin)),
                _ => break,
            }
        }
        suppliers
    }

    fn supplier(&self, origin: Origin) -> Option<Supplier> {
        let place = |span: Option<&Span>| self.places.of(*span?);
        Some(match origin {
            Origin::Local(var) => {
                self.evidence_sort(var.ty)?;
                let place = place(self.binders.get(&var));
                Supplier { sort: "given", name: var.name.to_string(), ty: show_type(var.ty), place }
            }
            Origin::Global(name) => {
                let ty = self.scope.global_type(name).filter(|&ty| self.evidence_sort(ty).is_some())?;
                let sort = if name.text.as_str().contains("$super$") { "superclass" } else { "instance" };
                Supplier {
                    sort,
                    name: format!("{name:?}"),
                    ty: show_type(ty),
                    place: place(self.definitions.get(&name)),
                }
            }
            Origin::Axiom(name, index) => {
                let axiom = self.scope.axiom(name)?;
                let branch = axiom.branches.get(index as usize)?;
                let equation = Type::equality(axiom.role, Type::con(axiom.head(), &branch.patterns), branch.result);
                let name = if axiom.branches.len() > 1 { format!("{name}[{index}]") } else { name.to_string() };
                Supplier { sort: "axiom", name, ty: show_type(equation), place: None }
            }
            Origin::Theory(name, claim) => {
                Supplier { sort: "theory", name: name.to_owned(), ty: show_type(claim), place: None }
            }
        })
    }
}

fn final_result(ty: Type) -> Type {
    match (ty.shape(), ty.as_function()) {
        (Shape::Forall(_, _, rest), _) | (_, Some((_, rest))) => final_result(rest),
        _ => ty,
    }
}

fn coercion_origins(coercion: &Coercion, origins: &mut OrderedSet<Origin>) {
    coercion.walk(|part| {
        origins.extend(match *part.proof() {
            Proof::Var(var) => Some(Origin::Local(var)),
            Proof::Axiom(name, index, _) => Some(Origin::Axiom(name, index)),
            Proof::Theory(theory, left, right, _) => {
                let name = if theory == Theory::Units { "units" } else { "literals" };
                Some(Origin::Theory(name, Type::equality(Role::Nominal, left, right)))
            }
            _ => None,
        });
    });
}
