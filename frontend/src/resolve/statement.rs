//! Statements, qualifiers and guards.
//!
//! An `mdo` is cut into the shortest segments that contain each forward reference together with its target, following
//! Erkök and Launchbury, "A recursive do for Haskell".

use hfc_source::{OrderedMap, Span};

use super::Resolver;
use super::bindings::{Declared, Site};
use super::pattern::Binds;
use super::scope::Bound;
use crate::Extension;
use crate::report::Code;
use crate::surface::{self, StatementKind as Surface};
use crate::syntax::{Expr, ExprKind, Local, Reference, Statement, StatementKind};

/// A statement of a recursive scope.
struct Recursive<'a> {
    statement: Statement<'a>,
    binds: Vec<Local>,
    /// The last statement, not before this one, that binds a variable which this one needs.
    reaches: Option<usize>,
}

impl<'a> Resolver<'a, '_> {
    pub(super) fn do_block(
        &mut self,
        span: Span,
        statements: &[surface::Statement<'a>],
        recursive: bool,
    ) -> ExprKind<'a> {
        self.reporter.refuse(Extension::ApplicativeDo, span);
        let Some((last, leading)) = statements.split_last() else {
            let error = Code::InvalidExpression.at(span, "this `do` block is empty");
            self.reporter.push(error.note("its statements must be indented further than the block around it"));
            return ExprKind::Error;
        };
        let leading = if recursive { self.segments(leading) } else { self.each(leading, Self::statement) };
        if let Surface::Expr(result) = last.kind {
            return ExprKind::Do(leading, self.expr_ref(result));
        }
        self.statement(last);
        let error = Code::InvalidExpression.at(last.span, "the last statement of a `do` block must be an expression");
        self.reporter.push(error.note("if the block has no other result, end it with `return ()`"));
        ExprKind::Do(leading, self.alloc(Expr { span: last.span, kind: ExprKind::Error }))
    }

    /// Leaves what the statement binds in scope.
    fn statement(&mut self, statement: &surface::Statement<'a>) -> Statement<'a> {
        let kind = match statement.kind {
            Surface::Expr(expr) => StatementKind::Expr(self.expr_ref(expr)),
            Surface::Bind(pattern, expr) => {
                let expr = self.expr_ref(expr);
                StatementKind::Bind(self.pattern_ref(pattern, Binds::Fresh(self.locals.count())), expr)
            }
            Surface::Let(declarations) => {
                let bindings = self.local_bindings(declarations);
                StatementKind::Let(self.alloc(bindings))
            }
            Surface::Rec(statements) => {
                let statements = self.recursive_statements(statements);
                self.rec(&statements)
            }
        };
        Statement { span: statement.span, kind }
    }

    /// A guard, or a qualifier of a comprehension.
    pub(super) fn qualifier(&mut self, statement: &surface::Statement<'a>) -> Statement<'a> {
        if let Surface::Rec(_) = statement.kind {
            self.reporter.error(Code::InvalidExpression, statement.span, "`rec` belongs in a `do` block");
        }
        self.statement(statement)
    }

    pub(super) fn qualifiers(&mut self, branches: &[&'a [surface::Statement<'a>]]) -> &'a [Statement<'a>] {
        if let [only] = branches {
            return self.each(only, Self::qualifier);
        }
        let branches = self.each(branches, |this, branch| {
            this.scoped(|this| {
                let mark = this.terms.mark();
                let statements = this.each(branch, Self::qualifier);
                (statements, this.slice(&this.terms.since(mark).collect::<Vec<_>>()))
            })
        });
        let mut bound = OrderedMap::default();
        for &local in branches.iter().flat_map(|(_, variables)| *variables) {
            if let Some(other) = bound.insert(local.name, local) {
                let message = format!("`{}` is bound in two branches of this comprehension", local.name);
                self.reporter.conflict(self.locals[local].span, self.locals[other].span, message);
            }
            self.terms.bind(local);
        }
        let span =
            branches.iter().flat_map(|(statements, _)| *statements).fold(Span::NONE, |span, each| span.to(each.span));
        self.slice(&[Statement { span, kind: StatementKind::Parallel(branches) }])
    }

    /// Resolves statements whose variables are all in scope throughout. A `rec` among them adds nothing, and is undone.
    fn recursive_statements(&mut self, statements: &[surface::Statement<'a>]) -> Vec<Recursive<'a>> {
        let mut flat = Vec::new();
        flatten(statements, &mut flat);
        let first = self.locals.count();
        let declared: Vec<Declared> = flat.iter().map(|statement| self.declare_statement(statement, first)).collect();
        let binder_of: OrderedMap<Reference, usize> = declared
            .iter()
            .enumerate()
            .flat_map(|(index, each)| each.locals().map(move |local| (Reference::Local(local), index)))
            .collect();
        let mut members = Vec::new();
        for (statement, declared) in flat.iter().zip(declared) {
            let (binds, start) = (declared.locals().collect(), self.mentions.len());
            let kind = match statement.kind {
                Surface::Bind(pattern, expr) => {
                    let expr = self.expr_ref(expr);
                    StatementKind::Bind(self.pattern_ref(pattern, Binds::Declared(&declared)), expr)
                }
                Surface::Let(declarations) => {
                    let bindings = self.bindings(declarations, declared);
                    StatementKind::Let(self.alloc(bindings))
                }
                _ => self.statement(statement).kind,
            };
            // A `let` is recursive by itself.
            let nearest = members.len() + usize::from(matches!(kind, StatementKind::Let(_)));
            let last = self.mentions[start..].iter().filter_map(|mention| binder_of.get(mention).copied()).max();
            members.push(Recursive {
                statement: Statement { span: statement.span, kind },
                binds,
                reaches: last.filter(|&last| last >= nearest),
            });
        }
        members
    }

    fn declare_statement(&mut self, statement: &surface::Statement<'a>, first: u32) -> Declared<'a> {
        let mut variables = Vec::new();
        match statement.kind {
            Surface::Let(declarations) => return self.declare(declarations, Some(first)),
            Surface::Bind(pattern, _) => self.pattern_variables(pattern, &mut variables),
            _ => {}
        }
        let mut declared = Declared::at(Site::Statement);
        for (name, bound) in variables {
            self.declare_variable(
                &mut declared,
                name,
                if bound == Bound::Definition { Bound::Match } else { bound },
                Some(first),
            );
        }
        declared
    }

    fn rec(&mut self, members: &[Recursive<'a>]) -> StatementKind<'a> {
        let variables: Vec<Local> = members.iter().flat_map(|member| &member.binds).copied().collect();
        StatementKind::Rec(self.each(members, |_, member| member.statement), self.slice(&variables))
    }

    fn segments(&mut self, statements: &[surface::Statement<'a>]) -> &'a [Statement<'a>] {
        let members = self.recursive_statements(statements);
        let (mut segments, mut start, mut reach) = (Vec::new(), 0, None);
        for (index, member) in members.iter().enumerate() {
            reach = reach.max(member.reaches);
            match reach {
                Some(last) if last > index => continue,
                Some(_) => {
                    let span = members[start].statement.span.to(member.statement.span);
                    segments.push(Statement { span, kind: self.rec(&members[start..=index]) });
                }
                None => segments.push(member.statement),
            }
            (start, reach) = (index + 1, None);
        }
        self.slice(&segments)
    }
}

fn flatten<'a>(statements: &[surface::Statement<'a>], flat: &mut Vec<surface::Statement<'a>>) {
    for statement in statements {
        match statement.kind {
            Surface::Rec(inner) => flatten(inner, flat),
            _ => flat.push(*statement),
        }
    }
}
