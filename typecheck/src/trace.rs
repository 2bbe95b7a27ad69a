//! A record of the solver at work, for people to read.

use hfc_core::{Coercion, Proof, TyVar, Type, Unique, Var};
use hfc_source::{OrderedMap, OrderedSet, Span};
use rustc_hash::FxHashMap;

use crate::constraint::{Constraints, Implication, Site, Wanted};
use crate::context::Context;
use crate::evidence::{ScopeId, Value};
use crate::explain::TypePrinter;
use crate::term::{Argument, Term};
use crate::variables::{Level, Moment, is_meta};

/// An implication: under its givens, its wanteds had to be solved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TracedImplication {
    pub span: Span,
    /// What opened it, such as "the match on `Just`".
    pub site: String,
    /// The binding, if a signature or an inferred type opened it.
    pub binding: Option<String>,
    pub skolems: Vec<String>,
    /// Each as `name : constraint`, like the wanteds.
    pub givens: Vec<String>,
    /// The unification variables of its wanteds that may be filled here, and those that a given equality protects.
    pub touchables: Vec<String>,
    pub untouchables: Vec<String>,
    pub wanteds: Vec<String>,
    pub steps: Vec<TracedStep>,
    pub children: Vec<TracedImplication>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TracedStep {
    /// The source that needed the evidence.
    pub span: Span,
    pub rule: &'static str,
    /// `name : constraint`, or the unification variable that was filled.
    pub goal: String,
    pub evidence: String,
}

enum Event {
    /// With the type that the hole had at the time.
    Proved(Var),
    Filled(TyVar, Type),
}

#[derive(Default)]
struct Node {
    header: Option<(Site, Span, Vec<TyVar>, Vec<Var>)>,
    touchable: Option<Level>,
    wanteds: Vec<Var>,
    /// The metas of the wanteds, each with its level when it was first seen.
    metas: OrderedMap<TyVar, Level>,
    events: Vec<Event>,
    children: OrderedSet<ScopeId>,
}

#[derive(Default)]
pub(crate) struct Trace {
    nodes: FxHashMap<ScopeId, Node>,
}

/// The solver calls these whether or not a trace is being made.
impl Context<'_> {
    fn node(&mut self, scope: ScopeId) -> Option<&mut Node> {
        Some(self.trace.as_mut()?.nodes.entry(scope).or_default())
    }

    pub fn trace_implication(&mut self, parent: ScopeId, implication: &Implication) {
        if self.trace.is_none() || implication.scope == ScopeId::INLINE {
            return;
        }
        let givens =
            implication.givens.iter().map(|&given| Var { ty: self.variables.zonk(given.ty), ..given }).collect();
        let skolems = implication.skolems.iter().map(|skolem| skolem.var).collect();
        self.node(parent).map(|node| node.children.insert(implication.scope));
        self.node(implication.scope)
            .map(|node| node.header.get_or_insert((implication.site, implication.span, skolems, givens)));
    }

    /// Notes the wanteds of a scope as the solver first sees them.
    pub fn trace_wanteds(&mut self, scope: ScopeId, touchable: Level, wanteds: &[Wanted]) {
        if self.node(scope).is_none_or(|node| node.touchable.is_some()) {
            return;
        }
        let wanteds: Vec<Var> =
            wanteds.iter().map(|wanted| Var { ty: self.variables.zonk(wanted.goal()), ..wanted.hole }).collect();
        let variables = wanteds.iter().flat_map(|wanted| wanted.ty.free_variables()).filter(|&var| is_meta(var));
        let metas = variables.map(|var| (var, self.variables.level_of(var))).collect();
        self.node(scope).into_iter().zip([(wanteds, metas)]).for_each(|(node, found)| {
            (node.touchable, (node.wanteds, node.metas)) = (Some(touchable), found);
        });
    }

    pub fn trace_proof(&mut self, scope: ScopeId, hole: Var) {
        self.node(scope).into_iter().for_each(|node| node.events.push(Event::Proved(hole)));
    }

    pub fn trace_fills(&mut self, scope: ScopeId, since: Moment) {
        if self.trace.is_some() {
            for var in self.variables.filled_since(since).to_vec() {
                let value = self.variables.zonk(var.into());
                self.node(scope).into_iter().for_each(|node| node.events.push(Event::Filled(var, value)));
            }
        }
    }
}

/// The scopes of a module's top-level definitions.
pub(crate) fn roots(wanted: &Constraints) -> Vec<ScopeId> {
    wanted.implications.iter().map(|implication| implication.scope).collect()
}

/// One tree for each top-level definition, in source order.
pub(crate) fn render(cx: &Context<'_>, roots: &[ScopeId]) -> Vec<TracedImplication> {
    let Some(trace) = &cx.trace else { return Vec::new() };
    let tree = |&root| {
        let printer = TypePrinter::new(&cx.environment, &[]).marking_metas();
        Renderer { cx, trace, printer, names: FxHashMap::default(), givens: 0 }.implication(root)
    };
    let mut trees: Vec<_> = roots.iter().filter_map(tree).collect();
    trees.sort_by_key(|tree| tree.span);
    trees
}

struct Renderer<'r, 'a> {
    cx: &'r Context<'a>,
    trace: &'r Trace,
    printer: TypePrinter<'r>,
    names: FxHashMap<Unique, String>,
    givens: usize,
}

impl Renderer<'_, '_> {
    fn implication(&mut self, scope: ScopeId) -> Option<TracedImplication> {
        let node = self.trace.nodes.get(&scope)?;
        let (site, span, skolems, givens) = node.header.as_ref()?;
        let (site, binding) = match *site {
            Site::Signature(Some(name)) => (format!("the signature of `{name}`"), Some(name)),
            Site::Signature(None) => ("a type annotation".to_owned(), None),
            Site::Expected(_) => ("a polymorphic argument".to_owned(), None),
            Site::Inferred(name) => (format!("the inferred type of `{name}`"), Some(name)),
            Site::Pattern(name) => (format!("the match on `{name}`"), None),
            Site::Member { name, .. } => (format!("the member `{name}`"), Some(name.text)),
            Site::Quantifier => ("a quantified constraint".to_owned(), None),
        };
        let skolems = skolems.iter().map(|&var| self.printer.variable(var)).collect();
        let givens = givens.iter().map(|&given| self.typed(given)).collect();
        let wanteds = node.wanteds.iter().map(|&wanted| self.typed(wanted)).collect();
        let mut metas = |touchable: bool| {
            let chosen = node.metas.iter().filter(|&(_, &level)| (Some(level) >= node.touchable) == touchable);
            chosen.map(|(&var, _)| self.printer.variable(var)).collect()
        };
        let (touchables, untouchables) = (metas(true), metas(false));
        let steps = node.events.iter().filter_map(|event| self.step(event, *span)).collect();
        let children = node.children.iter().filter_map(|&child| self.implication(child)).collect();
        let binding = binding.map(|name| name.to_string());
        Some(TracedImplication {
            span: *span,
            site,
            binding,
            skolems,
            givens,
            touchables,
            untouchables,
            wanteds,
            steps,
            children,
        })
    }

    fn step(&mut self, event: &Event, around: Span) -> Option<TracedStep> {
        match *event {
            Event::Filled(var, value) => Some(TracedStep {
                span: around,
                rule: "fill",
                goal: self.printer.variable(var),
                evidence: self.printer.show(value),
            }),
            Event::Proved(hole) => {
                let found = self.cx.evidence.get(hole)?;
                let (filling, goal) = (found.filling.as_ref()?, self.typed(hole));
                let evidence = match &filling.value {
                    Value::Term(term) => self.term(term),
                    Value::Coercion(coercion) => self.coercion(coercion),
                    Value::Unboxed(dictionary) => format!("unbox {}", self.name(*dictionary)),
                };
                Some(TracedStep {
                    span: if found.span.is_none() { around } else { found.span },
                    rule: filling.rule,
                    goal,
                    evidence,
                })
            }
        }
    }

    /// `g1`, `g2`, … for what is bound by a lambda or a pattern; `e1`, `e2`, … for the solver's holes.
    fn name(&mut self, var: Var) -> String {
        if !self.names.contains_key(&var.id) {
            let is_given = self.cx.evidence.get(var).is_none();
            self.givens += usize::from(is_given);
            let name =
                if is_given { format!("g{}", self.givens) } else { format!("e{}", self.names.len() + 1 - self.givens) };
            self.names.insert(var.id, name);
        }
        self.names[&var.id].clone()
    }

    fn typed(&mut self, var: Var) -> String {
        format!("{} : {}", self.name(var), self.printer.show(var.ty))
    }

    /// Type arguments are left out.
    fn term(&mut self, term: &Term) -> String {
        match term {
            Term::Var(var) => self.name(*var),
            Term::Global(name) | Term::Con(name) => name.to_string(),
            Term::App(function, arguments) => {
                arguments.iter().fold(self.term(function), |text, argument| match argument {
                    Argument::Type(_) => text,
                    Argument::Value(value) => format!("{text} {}", atomic(self.term(value))),
                })
            }
            Term::Lambda(_, body) => format!("\\… -> {}", self.term(body)),
            Term::Scope(_, _, body) => self.term(body),
            Term::Cast(inner, coercion) => format!("{} |> {}", self.term(inner), self.coercion(coercion)),
            Term::Coercion(coercion) => self.coercion(coercion),
            _ => "…".to_owned(),
        }
    }

    fn coercion(&mut self, coercion: &Coercion) -> String {
        let mut parts = Vec::new();
        coercion.each_child(|child| parts.push(atomic(self.coercion(child))));
        let head = match coercion.proof() {
            Proof::Refl(_, ty) => format!("<{}>", self.printer.show(*ty)),
            Proof::Var(var) => self.name(*var),
            Proof::Trans(_) => return parts.join(" ; "),
            Proof::App(..) => return parts.join(" "),
            Proof::Con(_, head, _) => self.printer.show(Type::con(*head, &[])),
            Proof::Axiom(name, branch, _) => format!("{name}[{branch}]"),
            Proof::Theory(theory, ..) => format!("{theory:?}").to_lowercase(),
            Proof::Forall(binder, _) => format!("forall {}.", self.printer.variable(binder.var)),
            Proof::Nth(index, _) => format!("nth {index}"),
            Proof::Sym(_) => "sym".to_owned(),
            Proof::Sub(_) => "sub".to_owned(),
            Proof::Left(_) => "left".to_owned(),
            Proof::Right(_) => "right".to_owned(),
            Proof::Instantiate(..) => "instantiate".to_owned(),
            Proof::Phantom(..) => "phantom".to_owned(),
        };
        [vec![head], parts].concat().join(" ")
    }
}

fn atomic(text: String) -> String {
    if text.contains(' ') && !text.starts_with('<') { format!("({text})") } else { text }
}
