//! Guesses at the edit that mends an error. The guesses are cheap and mostly wrong: `trials` finds out
//! which of them work.

use std::iter::once;

use hfc_core::{Shape, Type};
use hfc_frontend::syntax::{Binder, Binding, Expr, ExprKind, Literal, Module, PatternKind, Reference, StatementKind};
use hfc_source::{KNOWN, OrderedSet, SourceFile, Span};

use super::Problem;
use super::instances::subject_of;
use super::suspects::has_users;
use super::syntax::{Application, Node, as_variable, is_global, with_brackets};
use super::trials::{Blame, Proposal, blanked};
use crate::constraint::Reason;
use crate::context::Context;
use crate::source_tree::{binders_of, each_binding};
use crate::types::{is_concrete, is_headed_by, named, string};
use crate::wording::{excerpt, ordinal};

/// How many arguments of a call are guessed about.
const MOST_ARGUMENTS: usize = 5;

struct Guesses<'g> {
    file: &'g SourceFile,
    region: Span,
    found: Vec<Proposal>,
}

fn is_number(ty: Type) -> bool {
    ty.as_var().is_some() || [KNOWN.int, KNOWN.integer, KNOWN.word, KNOWN.double, KNOWN.float].map(named).contains(&ty)
}

pub(super) fn propose(cx: &mut Context<'_>, problem: &Problem<'_, '_>) -> Vec<Proposal> {
    let calls = problem.path.applications();
    let (actual, expected) = match problem.wanted.origin.reason {
        Reason::Expression { actual, expected } => (Some(cx.variables.zonk(actual)), Some(cx.variables.zonk(expected))),
        Reason::Literal => (None, subject_of(problem.goal)),
        _ => (None, None),
    };
    let annotations: Vec<String> = [actual, expected]
        .into_iter()
        .flatten()
        .filter(|ty| ty.has_polymorphism() && !ty.has_variables())
        .map(|ty| cx.show(ty))
        .collect();
    let mut guesses = Guesses { file: cx.file, region: problem.span(), found: Vec::new() };
    guesses.statement_forms(problem);
    for call in &calls {
        for argument in call.arguments.iter().take(MOST_ARGUMENTS).chain([&call.whole]) {
            annotations.iter().for_each(|ty| guesses.annotate(argument, ty));
        }
        guesses.operators(call);
        guesses.swaps(call);
    }
    if let Some((expr, expected)) = problem.path.expr().zip(expected) {
        guesses.quotes(expr);
        guesses.conversions(expr, problem.path.parent(), actual, expected);
    }
    if [KNOWN.fractional, KNOWN.floating, KNOWN.real_frac].iter().any(|&class| is_headed_by(problem.goal, class))
        && let Some(call) = calls.first()
    {
        guesses.converted_operands(call);
    }
    calls.iter().for_each(|call| guesses.grouping(call));
    let is_function = actual.is_some_and(|ty| ty.as_function().is_some());
    if let Some(expr) =
        problem.path.expr().filter(|expr| is_function && matches!(expr.kind, ExprKind::Var(_) | ExprKind::Con(_)))
    {
        guesses.missing(&Application { whole: expr, function: expr, arguments: Vec::new(), infix: false });
    }
    for call in calls.iter().filter(|call| !call.infix) {
        guesses.currying(call);
        guesses.missing(call);
        if call.arguments.len() > 1 || matches!(problem.wanted.origin.reason, Reason::Applied { .. }) {
            guesses.extra(call);
        }
    }
    guesses.pattern_swaps(problem);
    guesses.signatures(cx.module, problem);
    guesses.found
}

/// The variables at an error, and directly in the calls around it.
fn mentioned(problem: &Problem<'_, '_>) -> Vec<Reference> {
    let calls = problem.path.applications().into_iter();
    let exprs =
        problem.path.expr().into_iter().chain(calls.flat_map(|call| [vec![call.function], call.arguments].concat()));
    let names: OrderedSet<Reference> = exprs.filter_map(as_variable).collect();
    names.into_iter().take(2 * MOST_ARGUMENTS).collect()
}

impl Guesses<'_> {
    fn add(&mut self, message: impl Into<String>, edits: Vec<(Span, String)>) -> &mut Proposal {
        self.found.push_mut(Proposal::new(message.into(), edits, self.region))
    }

    fn outer(&self, expr: &Expr<'_>) -> Span {
        with_brackets(self.file, expr.span)
    }

    /// An expression as it would be written as an argument.
    fn atom(&self, expr: &Expr<'_>) -> String {
        let text = self.file.slice(self.outer(expr));
        let closed = matches!(
            expr.kind,
            ExprKind::Var(_)
                | ExprKind::Con(_)
                | ExprKind::Literal(_)
                | ExprKind::Tuple(_)
                | ExprKind::List(_)
                | ExprKind::Sequence { .. }
                | ExprKind::Comprehension(..)
                | ExprKind::LeftSection(..)
                | ExprKind::RightSection(..)
        );
        if closed || self.outer(expr) != expr.span { text.to_owned() } else { format!("({text})") }
    }

    fn annotate(&mut self, expr: &Expr<'_>, ty: &str) {
        let annotated = format!("({} :: {ty})", self.file.slice(expr.span));
        self.add(
            format!("annotate it: `({} :: {ty})`", excerpt(self.file, expr.span)),
            vec![(self.outer(expr), annotated)],
        );
    }

    fn swaps(&mut self, call: &Application<'_>) {
        let (function, arguments) =
            (excerpt(self.file, call.function.span), &call.arguments[..call.arguments.len().min(MOST_ARGUMENTS)]);
        for (position, second) in arguments.iter().enumerate() {
            for first in &arguments[..position] {
                let edits = vec![(self.outer(first), self.atom(second)), (self.outer(second), self.atom(first))];
                self.add(format!("the arguments of `{function}` would fit in another order"), edits);
            }
        }
    }

    fn operators(&mut self, call: &Application<'_>) {
        let ExprKind::Infix(_, operator, _) = call.whole.kind else { return };
        let alternatives = [
            (KNOWN.cons, "++", "to join two lists"),
            (KNOWN.append, ":", "to put one element in front of a list"),
            (KNOWN.plus, "++", "to join two lists"),
            (KNOWN.divide, "`div`", "to divide whole numbers"),
            (KNOWN.div, "/", "to divide fractional numbers"),
            (KNOWN.quot, "/", "to divide fractional numbers"),
            (KNOWN.power, "**", "for a fractional exponent"),
            (KNOWN.floating_power, "^", "for a whole exponent"),
            (KNOWN.compose, "$", "to apply a function to a value"),
            (KNOWN.dollar, ".", "to compose two functions"),
            (KNOWN.dollar, "<$>", "to apply a function inside a functor"),
            (KNOWN.dollar, "=<<", "to pass on the result of an action"),
            (KNOWN.then, ">>=", "to pass on the result of an action"),
            (KNOWN.bind, ">>", "to ignore the result of an action"),
        ];
        for (_, other, purpose) in alternatives.into_iter().filter(|&(written, ..)| is_global(operator, written)) {
            self.add(
                format!("use `{}` {purpose}", other.trim_matches('`')),
                vec![(self.outer(operator), other.to_owned())],
            );
        }
    }

    fn wrapped(&self, expr: &Expr<'_>, parent: Option<Node<'_>>, function: &str) -> (Span, String) {
        let is_argument = matches!(parent, Some(Node::Expr(Expr { kind: ExprKind::App(..), .. })));
        let call = format!("{function} {}", self.atom(expr));
        (self.outer(expr), if is_argument { format!("({call})") } else { call })
    }

    fn quotes(&mut self, expr: &Expr<'_>) {
        let (message, from, to) = match expr.kind {
            ExprKind::Literal(Literal::String([_])) => ("a character goes in single quotes", '"', "'"),
            ExprKind::Literal(Literal::Char(_)) => ("a string goes in double quotes", '\'', "\""),
            _ => return,
        };
        self.add(message, vec![(expr.span, self.file.slice(expr.span).replace(from, to))]);
    }

    fn conversions(&mut self, expr: &Expr<'_>, parent: Option<Node<'_>>, actual: Option<Type>, expected: Type) {
        let between_numbers = is_number(expected) && actual.is_some_and(is_number);
        if between_numbers {
            self.add("convert the number with `fromIntegral`", vec![self.wrapped(expr, parent, "fromIntegral")]);
        }
        let to_floating = between_numbers
            && actual.is_some_and(is_concrete)
            && [KNOWN.double, KNOWN.float].map(named).contains(&expected);
        let to_string = expected == string() && actual.is_none_or(|ty| is_number(ty) || ty == named(KNOWN.bool));
        let is_value = actual.is_none_or(|ty| ty.as_function().is_none());
        let to_action = is_headed_by(expected, KNOWN.io)
            || matches!(expected.shape(), Shape::App(monad, _) if !monad.has_placeholders())
            || matches!(parent, Some(Node::Expr(Expr { kind: ExprKind::Do(..), .. })));
        let speculations = [
            (to_floating, "realToFrac", "convert the number with `realToFrac`"),
            (between_numbers, "round", "round the number"),
            (to_string, "show", "turn it into a string with `show`"),
            (is_headed_by(expected, KNOWN.maybe), "Just", "wrap it in `Just`"),
            (is_value && to_action, "return", "make it an action with `return`"),
        ];
        for (_, function, message) in speculations.into_iter().filter(|&(applies, ..)| applies) {
            self.add(message, vec![self.wrapped(expr, parent, function)]).speculative = true;
        }
        if is_value && is_headed_by(expected, KNOWN.list) {
            let listed = format!("[{}]", self.file.slice(expr.span));
            self.add("put it in a list", vec![(self.outer(expr), listed)]).speculative = true;
        }
    }

    fn converted_operands(&mut self, call: &Application<'_>) {
        let operands = call.arguments.iter().filter(|operand| !matches!(operand.kind, ExprKind::Literal(_)));
        let edits =
            operands.map(|operand| self.wrapped(operand, Some(Node::Expr(call.whole)), "fromIntegral")).collect();
        self.add("convert whole numbers with `fromIntegral` first", edits);
    }

    /// `f g x` for `f (g x)`, and `f x + 1` for `f (x + 1)`.
    fn grouping(&mut self, call: &Application<'_>) {
        let enclose = |this: &mut Self, first: &Expr<'_>, last: &Expr<'_>| {
            let span = this.outer(first).to(this.outer(last));
            this.add("parentheses may be missing", vec![(span, format!("({})", this.file.slice(span)))]);
        };
        match (call.whole.kind, &*call.arguments) {
            (ExprKind::Infix(left, operator, right), _)
                if !is_global(operator, KNOWN.dollar) && self.outer(left) == left.span =>
            {
                let inner = Application::of(left).filter(|inner| !inner.infix);
                inner.iter().filter_map(|inner| inner.arguments.last()).for_each(|last| enclose(self, last, right));
            }
            (ExprKind::App(..), arguments) => {
                for (position, first) in arguments.iter().enumerate().take(4) {
                    let is_function = matches!(first.kind, ExprKind::Var(_) | ExprKind::Con(_));
                    let lasts = arguments[position + 1..].iter().filter(|_| is_function).take(3);
                    lasts.for_each(|last| enclose(self, first, last));
                }
            }
            _ => {}
        }
    }

    /// A trial with `undefined` shows where an argument would fit, though not which.
    fn missing(&mut self, call: &Application<'_>) {
        let function = excerpt(self.file, call.function.span);
        let befores: Vec<_> = once(&call.function).chain(&call.arguments).take(MOST_ARGUMENTS).collect();
        for (position, before) in befores.into_iter().enumerate().rev() {
            let outer = self.outer(before);
            let trial = if call.arguments.is_empty() {
                (outer, format!("({} Prelude.undefined)", self.atom(before)))
            } else {
                (Span { start: outer.end, ..outer }, " Prelude.undefined".to_owned())
            };
            let message = format!("`{function}` seems to be missing its {} argument", ordinal(position));
            self.add(message, Vec::new()).trial = vec![trial];
        }
    }

    fn extra(&mut self, call: &Application<'_>) {
        let befores = [call.function].into_iter().chain(call.arguments.iter().copied());
        for (before, argument) in
            befores.zip(&call.arguments).take(6).filter(|_| matches!(call.whole.kind, ExprKind::App(..)))
        {
            let span = Span { start: self.outer(before).end, ..self.outer(argument) };
            if !self.file.slice(span).contains('\n') {
                self.add(
                    format!("the argument `{}` seems to be one too many", excerpt(self.file, argument.span)),
                    vec![(span, String::new())],
                );
            }
        }
    }

    /// Does without the signature of an enclosing definition, or of a variable that the call here mentions.
    fn signatures(&mut self, module: &Module<'_>, problem: &Problem<'_, '_>) {
        let signed = problem.path.0.iter().rev().copied().filter(|node| node.signature().is_some());
        let mut bindings: Vec<Node<'_>> = signed.take(MOST_ARGUMENTS).collect();
        for name in mentioned(problem) {
            let local = problem.path.0.first().and_then(|root| root.path_to_binder(name)?.pop());
            let global = || {
                each_binding(&module.bindings)
                    .find(|binding| binders_of(binding).iter().any(|binder| binder.name == name))
            };
            bindings.extend(local.or_else(|| global().map(Node::Binding)));
        }
        for node in bindings {
            let Node::Binding(Binding::Function {
                span: definition,
                binder: Binder { span, name, signature: Some(signature), .. },
                ..
            }) = node
            else {
                continue;
            };
            // With no caller to side with the definition, it is one word against another.
            if !has_users(module, *name, *definition) {
                continue;
            }
            let ty = with_brackets(self.file, signature.ty.span);
            let before = self.file.text[..ty.start as usize].trim_end().trim_end_matches("::").trim_end();
            let Some(start) =
                before.strip_suffix(&name.text().prefix_form()).filter(|rest| !rest.trim_end().ends_with(','))
            else {
                continue;
            };
            let whole = Span { start: start.len() as u32, ..ty };
            let blame = Blame::Signature { binder: *span, definition: *definition, ty };
            self.add("", vec![(whole, blanked(self.file.slice(whole)))]).blame = blame;
        }
    }

    /// Exchanges the pattern that binds a variable of the call here with each of its neighbours.
    fn pattern_swaps(&mut self, problem: &Problem<'_, '_>) {
        let paths = mentioned(problem).into_iter().filter_map(|name| problem.path.0.first()?.path_to_binder(name));
        for path in paths.take(3) {
            let [.., parent, Node::Pattern(own)] = path[..] else { continue };
            let siblings = parent
                .children()
                .into_iter()
                .filter(|node| matches!(node, Node::Pattern(_)) && node.span() != own.span);
            for other in siblings.take(MOST_ARGUMENTS) {
                let [first, second] = [own.span, other.span()].map(|span| with_brackets(self.file, span));
                let edits =
                    vec![(first, self.file.slice(second).to_owned()), (second, self.file.slice(first).to_owned())];
                let [earlier, later] = [first.min(second), first.max(second)].map(|span| excerpt(self.file, span));
                let message = format!("`{earlier}` and `{later}` seem to be in the wrong order");
                self.add(message, edits).blame = Blame::Pattern(first.to(second));
            }
        }
    }

    /// `f a b` for `f (a, b)`, and the reverse.
    fn currying(&mut self, call: &Application<'_>) {
        let function = excerpt(self.file, call.function.span);
        for argument in call.arguments.iter().take(MOST_ARGUMENTS) {
            let ExprKind::Tuple(components) = argument.kind else { continue };
            let separate: Vec<String> = components.iter().flatten().map(|component| self.atom(component)).collect();
            self.add(
                format!("`{function}` takes its arguments one by one, not as a tuple"),
                vec![(argument.span, separate.join(" "))],
            );
        }
        if let [first, second] = call.arguments[..] {
            let pair = format!("({}, {})", self.file.slice(first.span), self.file.slice(second.span));
            self.add(format!("`{function}` takes a pair"), vec![(self.outer(first).to(self.outer(second)), pair)]);
        }
    }

    /// `x <- e` for `let x = e` and the reverse: in the statement of the error, or in one that binds a variable there.
    fn statement_forms(&mut self, problem: &Problem<'_, '_>) {
        let Some(&root) = problem.path.0.first() else { return };
        let variables = mentioned(problem).into_iter().filter_map(|name| root.path_to_binder(name));
        let mut statements: Vec<_> = variables
            .chain([problem.path.0.clone()])
            .filter_map(|path| {
                path.into_iter()
                    .rev()
                    .find_map(|node| if let Node::Statement(statement) = node { Some(statement) } else { None })
            })
            .collect();
        statements.dedup_by_key(|statement| statement.span);
        for statement in statements {
            match statement.kind {
                StatementKind::Bind(pattern, value)
                    if matches!(pattern.kind, PatternKind::Var(_) | PatternKind::Tuple(_)) =>
                {
                    let (name, head) =
                        (self.file.slice(pattern.span), Span { end: self.outer(value).start, ..statement.span });
                    let message =
                        format!("`<-` runs an action, but this is a plain value: name it with `let {name} =`");
                    self.add(message, vec![(head, format!("let {name} = "))]).blame = Blame::Statement(statement.span);
                }
                StatementKind::Let(bindings) => {
                    let mut all = each_binding(bindings);
                    let (Some(Binding::Function { binder, clauses: [clause], .. }), None) = (all.next(), all.next())
                    else {
                        continue;
                    };
                    let ([], [only]) = (clause.patterns, clause.rhs.alternatives) else { continue };
                    let (name, head) =
                        (binder.name.text(), Span { end: self.outer(&only.body).start, ..statement.span });
                    let message =
                        format!("`let` names the action itself; to run it and name its result, write `{name} <-`");
                    self.add(message, vec![(head, format!("{name} <- "))]).blame = Blame::Statement(statement.span);
                }
                _ => {}
            }
        }
    }
}
