//! Puts the record of the solver into words.

use hfc_core::{Coercion, Proof, Type, Unique, Var};
use hfc_source::Span;
use rustc_hash::FxHashMap;

use super::{Event, Node, Opening};
use crate::constraint::Site;
use crate::context::Context;
use crate::evidence::{Evidence, ScopeId, Value};
use crate::explain::TypePrinter;
use crate::term::{Argument, Term};
use crate::wording::counted;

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

/// The most steps that are shown of one definition, and of a module with loops, which take millions.
const MOST_STEPS: usize = 2000;
const MOST_STEPS_IN_ALL: usize = 10_000;
/// The most parts that are shown of one coercion, which may share them many times over.
const MOST_PROOF_PARTS: usize = 200;

/// One tree for each top-level definition, in source order.
pub(crate) fn render(cx: &Context<'_>, roots: &[ScopeId]) -> Vec<TracedImplication> {
    let Some(nodes) = &cx.trace.nodes else { return Vec::new() };
    let steps = if cx.loops == 0 { MOST_STEPS } else { MOST_STEPS.min(MOST_STEPS_IN_ALL / roots.len().max(1)) };
    let tree = |&root| {
        let printer = TypePrinter::new(&cx.environment, &[]).for_message().marking_metas();
        let (evidence, names) = (&cx.evidence, FxHashMap::default());
        Renderer { evidence, nodes, printer, names, givens: 0, steps_left: steps, proof_parts_left: 0 }
            .implication(root)
    };
    let mut trees: Vec<_> = roots.iter().filter_map(tree).collect();
    trees.sort_by_key(|tree| tree.span);
    trees
}

struct Renderer<'r> {
    evidence: &'r Evidence,
    nodes: &'r FxHashMap<ScopeId, Node>,
    printer: TypePrinter<'r>,
    names: FxHashMap<Unique, String>,
    givens: usize,
    steps_left: usize,
    proof_parts_left: usize,
}

impl Renderer<'_> {
    fn implication(&mut self, scope: ScopeId) -> Option<TracedImplication> {
        let node = self.nodes.get(&scope)?;
        let Opening { site, span, skolems, givens } = node.opening.as_ref()?;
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
        let (mut touchables, mut untouchables) = (Vec::new(), Vec::new());
        for (&var, &level) in &node.metas {
            if Some(level) >= node.touchable { &mut touchables } else { &mut untouchables }
                .push(self.printer.variable(var));
        }
        let steps = self.steps(&node.events, *span);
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

    fn steps(&mut self, events: &[Event], around: Span) -> Vec<TracedStep> {
        let (shown, omitted) = events.split_at(events.len().min(self.steps_left));
        self.steps_left -= shown.len();
        let rest = (!omitted.is_empty()).then(|| TracedStep {
            span: around,
            rule: "further steps",
            goal: counted(omitted.len(), "goal"),
            evidence: "…".to_owned(),
        });
        shown.iter().filter_map(|event| self.step(event, around)).chain(rest).collect()
    }

    fn step(&mut self, event: &Event, around: Span) -> Option<TracedStep> {
        self.proof_parts_left = MOST_PROOF_PARTS;
        match *event {
            Event::Filled(var, value) => Some(TracedStep {
                span: around,
                rule: "fill",
                goal: self.printer.variable(var),
                evidence: self.printer.show(value),
            }),
            Event::Proved(hole) => {
                let found = self.evidence.get(hole)?;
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
            let is_given = self.evidence.get(var).is_none();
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
        let Some(left) = self.proof_parts_left.checked_sub(1) else { return "…".to_owned() };
        self.proof_parts_left = left;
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
