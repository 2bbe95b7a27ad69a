//! Finds the syntax around a place, which constraints do not remember.

use hfc_frontend::syntax::{
    Argument, Binding, Bindings, Clause, Direction, Expr, ExprKind, Guarded, Module, Pattern, PatternKind, Reference,
    Statement, StatementKind, TypeDecl,
};
use hfc_source::{KNOWN, Name, SourceFile, Span};

use crate::source_tree::{each_binding, signature_span};

#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Binding(&'a Binding<'a>),
    Clause(&'a Clause<'a>),
    Statement(&'a Statement<'a>),
    Expr(&'a Expr<'a>),
    Pattern(&'a Pattern<'a>),
}

fn guarded<'a>(alternatives: &'a [Guarded<'a>]) -> impl Iterator<Item = Node<'a>> {
    alternatives
        .iter()
        .flat_map(|alternative| alternative.guards.iter().map(Node::Statement).chain([Node::Expr(&alternative.body)]))
}

impl<'a> Node<'a> {
    pub fn span(self) -> Span {
        match self {
            Node::Binding(Binding::Function { span, .. } | Binding::Pattern { span, .. }) => *span,
            Node::Binding(Binding::Synonym(synonym)) => synonym.span,
            Node::Clause(clause) => clause.span,
            Node::Statement(statement) => statement.span,
            Node::Expr(expr) => expr.span,
            Node::Pattern(pattern) => pattern.span,
        }
    }

    pub fn as_expr(self) -> Option<&'a Expr<'a>> {
        if let Node::Expr(expr) = self { Some(expr) } else { None }
    }

    pub fn children(self) -> Vec<Node<'a>> {
        let locals = |bindings: &Bindings<'a>| each_binding(bindings).map(Node::Binding);
        let clauses = |clauses: &'a [Clause<'a>]| clauses.iter().map(Node::Clause);
        match self {
            Node::Binding(Binding::Function { clauses: own, .. }) => clauses(own).collect(),
            Node::Binding(Binding::Pattern { pattern, rhs, .. }) => [Node::Pattern(pattern)]
                .into_iter()
                .chain(guarded(rhs.alternatives))
                .chain(locals(&rhs.bindings))
                .collect(),
            Node::Binding(Binding::Synonym(synonym)) => {
                let builder = if let Direction::Explicit(own) = synonym.direction { own } else { &[] };
                [Node::Pattern(synonym.pattern)].into_iter().chain(clauses(builder)).collect()
            }
            Node::Clause(Clause { patterns, rhs, .. }) => patterns
                .iter()
                .map(Node::Pattern)
                .chain(guarded(rhs.alternatives))
                .chain(locals(&rhs.bindings))
                .collect(),
            Node::Statement(statement) => match statement.kind {
                StatementKind::Bind(pattern, expr) => vec![Node::Pattern(pattern), Node::Expr(expr)],
                StatementKind::Let(bindings) => locals(bindings).collect(),
                StatementKind::Expr(expr) => vec![Node::Expr(expr)],
                StatementKind::Rec(inner, _) => inner.iter().map(Node::Statement).collect(),
                StatementKind::Parallel(branches) => {
                    branches.iter().flat_map(|branch| branch.0).map(Node::Statement).collect()
                }
            },
            Node::Expr(expr) => match expr.kind {
                ExprKind::Lambda(clause) => vec![Node::Clause(clause)],
                ExprKind::LambdaCase(_, own) => clauses(own).collect(),
                ExprKind::Let(bindings, body) => locals(bindings).chain([Node::Expr(body)]).collect(),
                ExprKind::MultiIf(alternatives) => guarded(alternatives).collect(),
                ExprKind::Case(scrutinee, own) => [Node::Expr(scrutinee)].into_iter().chain(clauses(own)).collect(),
                ExprKind::Do(statements, last) | ExprKind::Comprehension(last, statements) => {
                    statements.iter().map(Node::Statement).chain([Node::Expr(last)]).collect()
                }
                _ => operands(expr).into_iter().map(Node::Expr).collect(),
            },
            Node::Pattern(pattern) => match pattern.kind {
                PatternKind::As(_, inner)
                | PatternKind::Lazy(inner)
                | PatternKind::Bang(inner)
                | PatternKind::Annotated(inner, _) => {
                    vec![Node::Pattern(inner)]
                }
                PatternKind::View(function, inner) => vec![Node::Expr(function), Node::Pattern(inner)],
                PatternKind::Con(_, _, inner)
                | PatternKind::Tuple(inner)
                | PatternKind::UnboxedTuple(inner)
                | PatternKind::List(inner)
                | PatternKind::Error(inner) => inner.iter().map(Node::Pattern).collect(),
                PatternKind::Record(_, fields) => fields.iter().map(|field| Node::Pattern(&field.value)).collect(),
                PatternKind::Wildcard | PatternKind::Var(_) | PatternKind::Literal(_) | PatternKind::NPlusK(..) => {
                    Vec::new()
                }
            },
        }
    }

    /// The nodes from this one down to where a variable is bound.
    pub fn path_to_binder(self, name: Reference) -> Option<Vec<Node<'a>>> {
        self.path_from_binder(name).map(|path| path.into_iter().rev().collect())
    }

    fn path_from_binder(self, name: Reference) -> Option<Vec<Node<'a>>> {
        let bound = match self {
            Node::Binding(Binding::Function { binder, .. }) => Some(binder.name),
            Node::Pattern(pattern) => match pattern.kind {
                PatternKind::Var(own) | PatternKind::As(own, _) | PatternKind::NPlusK(own, _) => Some(own),
                _ => None,
            },
            _ => None,
        };
        if bound == Some(name) {
            return Some(vec![self]);
        }
        let mut path = self.children().into_iter().find_map(|child| child.path_from_binder(name))?;
        path.push(self);
        Some(path)
    }

    /// Visits this node and all those inside it.
    pub fn each(self, visit: &mut impl FnMut(Node<'a>)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.each(visit));
    }

    /// Where the type of a function is written.
    pub fn signature(self) -> Option<Span> {
        if let Node::Binding(Binding::Function { binder, .. }) = self { signature_span(binder) } else { None }
    }
}

/// The subexpressions of a form that binds nothing, in source order.
pub(super) fn operands<'a>(expr: &'a Expr<'a>) -> Vec<&'a Expr<'a>> {
    match expr.kind {
        ExprKind::App(function, arguments) => [function].into_iter().chain(values(arguments)).collect(),
        ExprKind::Infix(first, second, third) | ExprKind::If(first, second, third) => vec![first, second, third],
        ExprKind::LeftSection(first, second) | ExprKind::RightSection(first, second) => vec![first, second],
        ExprKind::Negate(inner) | ExprKind::Annotated(inner, _) => vec![inner],
        ExprKind::Tuple(components) => components.iter().flatten().collect(),
        ExprKind::UnboxedTuple(elements) | ExprKind::List(elements) => elements.iter().collect(),
        ExprKind::Sequence { from, then, to } => [Some(from), then, to].into_iter().flatten().collect(),
        ExprKind::Record(_, fields) => fields.iter().map(|field| &field.value).collect(),
        ExprKind::Update(record, fields) => {
            [record].into_iter().chain(fields.iter().map(|field| &field.value)).collect()
        }
        _ => Vec::new(),
    }
}

fn values<'a>(arguments: &'a [Argument<'a>]) -> impl Iterator<Item = &'a Expr<'a>> {
    arguments.iter().filter_map(|argument| if let Argument::Value(value) = argument { Some(value) } else { None })
}

/// A function with its arguments, as it is written.
pub(super) struct Application<'a> {
    pub whole: &'a Expr<'a>,
    pub function: &'a Expr<'a>,
    pub arguments: Vec<&'a Expr<'a>>,
    /// The arguments stand on both sides of the function.
    pub infix: bool,
}

impl<'a> Application<'a> {
    pub fn of(whole: &'a Expr<'a>) -> Option<Application<'a>> {
        match whole.kind {
            ExprKind::App(function, arguments) => {
                Some(Application { whole, function, arguments: values(arguments).collect(), infix: false })
            }
            ExprKind::Infix(left, operator, right) if is_global(operator, KNOWN.dollar) => {
                let bare = Application { whole, function: left, arguments: Vec::new(), infix: false };
                let mut inner = Application::of(left).filter(|inner| !inner.infix).unwrap_or(bare);
                inner.arguments.push(right);
                Some(Application { whole, ..inner })
            }
            ExprKind::Infix(left, function, right) => {
                Some(Application { whole, function, arguments: vec![left, right], infix: true })
            }
            _ => None,
        }
    }
}

pub(super) fn as_variable(expr: &Expr<'_>) -> Option<Reference> {
    if let ExprKind::Var(name) = expr.kind { Some(name) } else { None }
}

pub(super) fn is_global(expr: &Expr<'_>, name: Name) -> bool {
    matches!(expr.kind, ExprKind::Var(Reference::Global(own)) | ExprKind::Con(own) if own == name)
}

/// The top-level bindings, the methods and the default methods.
pub(super) fn roots<'a>(module: &Module<'a>) -> impl Iterator<Item = &'a Binding<'a>> + use<'a> {
    let classes = module
        .type_groups
        .iter()
        .copied()
        .flatten()
        .filter_map(|decl| if let TypeDecl::Class(class) = decl { Some(class) } else { None });
    let defaults = classes.flat_map(|class| class.methods).filter_map(|method| method.default);
    each_binding(&module.bindings).chain(module.instances.iter().flat_map(|instance| instance.methods)).chain(defaults)
}

/// The [`roots`] in source order.
pub(super) struct Roots<'a>(Vec<&'a Binding<'a>>);

impl<'a> Roots<'a> {
    pub fn of(module: &Module<'a>) -> Roots<'a> {
        let mut sorted: Vec<_> = roots(module).collect();
        sorted.sort_by_key(|&root| Node::Binding(root).span());
        Roots(sorted)
    }

    pub fn around(&self, span: Span) -> Option<&'a Binding<'a>> {
        let before = self.0.partition_point(|&root| Node::Binding(root).span().start <= span.start);
        self.0[..before].last().copied().filter(|&root| Node::Binding(root).span().contains(span))
    }
}

/// The nodes that contain a span, from a top-level binding or a method inwards.
pub(super) struct Path<'a>(pub Vec<Node<'a>>);

impl<'a> Path<'a> {
    pub fn to(root: Option<&'a Binding<'a>>, span: Span) -> Path<'a> {
        let root = root.map(Node::Binding);
        let inner = |node: &Node<'a>| node.children().into_iter().find(|child| child.span().contains(span));
        Path(std::iter::successors(root, inner).collect())
    }

    pub fn root(&self) -> Option<&'a Binding<'a>> {
        if let Node::Binding(binding) = self.0.first()? { Some(binding) } else { None }
    }

    /// The innermost node, if it is an expression.
    pub fn expr(&self) -> Option<&'a Expr<'a>> {
        self.0.last()?.as_expr()
    }

    pub fn parent(&self) -> Option<Node<'a>> {
        self.0.iter().rev().nth(1).copied()
    }

    /// The two nearest applications that the innermost node is, or is part of, innermost first.
    pub fn applications(&self) -> Vec<Application<'a>> {
        self.0.iter().rev().map_while(|node| node.as_expr()).filter_map(Application::of).take(2).collect()
    }

    /// The ancestor whose result the innermost expression is: it gets its expected type from there.
    pub fn consumer(&self) -> Option<(Node<'a>, Node<'a>)> {
        let passes_on = |parent: Node<'a>, child: Node<'a>| match (parent, child) {
            (Node::Clause(_), Node::Expr(_)) | (Node::Expr(Expr { kind: ExprKind::Case(..), .. }), Node::Clause(_)) => {
                true
            }
            (Node::Expr(parent), Node::Expr(child)) => match parent.kind {
                ExprKind::If(condition, ..) => condition.span != child.span,
                ExprKind::Let(..) | ExprKind::MultiIf(_) | ExprKind::Do(..) => true,
                _ => false,
            },
            _ => false,
        };
        self.0.windows(2).rev().map(|pair| (pair[0], pair[1])).find(|&(parent, child)| !passes_on(parent, child))
    }
}

/// A span with the parentheses or backticks that enclose exactly it.
pub(super) fn with_brackets(file: &SourceFile, mut span: Span) -> Span {
    loop {
        let (before, after) =
            (file.text[..span.start as usize].trim_end(), file.text[span.end as usize..].trim_start());
        let enclosed =
            [('(', ')'), ('`', '`')].iter().any(|&(open, close)| before.ends_with(open) && after.starts_with(close));
        if !enclosed {
            return span;
        }
        (span.start, span.end) = (before.len() as u32 - 1, (file.text.len() - after.len()) as u32 + 1);
    }
}
