//! The rule for each form of expression.

use hfc_core::{Coercion, Head, Shape, Type, Var};
use hfc_frontend::Extension;
use hfc_frontend::syntax::{self, Clause, Expr, ExprKind, Reference};
use hfc_source::{KNOWN, Name, OrderedMap, Span, Symbol};

use super::applications::{Call, Operand};
use super::{Generator, error_type, temporary};
use crate::constraint::Reason;
use crate::explain::TypedHole;
use crate::limits::Work;
use crate::term::{Definition, Local, MatchSite, Target, Term};
use crate::types::{list_of, named};

/// The function that an arithmetic sequence with these bounds stands for.
fn enumeration(then: Option<&Expr<'_>>, to: Option<&Expr<'_>>) -> Name {
    match (then, to) {
        (None, None) => KNOWN.enum_from,
        (Some(_), None) => KNOWN.enum_from_then,
        (None, Some(_)) => KNOWN.enum_from_to,
        (Some(_), Some(_)) => KNOWN.enum_from_then_to,
    }
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn infer(&mut self, expr: &'a Expr<'a>) -> (Term, Type) {
        let ty = self.unknown();
        let term = self.check(expr, ty);
        (term, self.resolve(ty))
    }

    /// The expected type is not a polytype.
    pub(super) fn check(&mut self, expr: &'a Expr<'a>, expected: Type) -> Term {
        self.under_deep_quantifiers(expected, expr.span, |this, expected| this.check_form(expr, expected))
    }

    fn check_form(&mut self, expr: &'a Expr<'a>, expected: Type) -> Term {
        self.cx.variables.meter.spend(Work::Node, 1);
        let span = expr.span;
        let term = match expr.kind {
            ExprKind::Var(_) | ExprKind::Con(_) | ExprKind::App(..) | ExprKind::Infix(..) | ExprKind::Annotated(..) => {
                self.application(expr, expected)
            }
            ExprKind::Literal(literal) => self.literal(literal, expected, span),
            ExprKind::Label(label) => self.label(label, expected, span),
            ExprKind::Negate(operand) => self.call_known(KNOWN.negate, &[operand], expected, span),
            ExprKind::LeftSection(operand, operator) => self.left_section(operand, operator, expected, span),
            ExprKind::RightSection(operator, operand) => self.right_section(operator, operand, expected, span),
            ExprKind::Lambda(clause) => {
                self.function(clause.patterns.len(), std::slice::from_ref(clause), expected, MatchSite::Lambda, span)
            }
            ExprKind::LambdaCase(count, clauses) => self.function(count, clauses, expected, MatchSite::Case, span),
            ExprKind::Let(bindings, body) => {
                let mark = self.mark();
                let locals = self.bindings(bindings);
                let body = self.check(body, expected);
                self.restore(mark);
                Term::Let(locals, expected, Box::new(body))
            }
            ExprKind::If(condition, yes, no) => {
                let condition = self.check(condition, named(KNOWN.bool));
                let (yes, no) = (self.check(yes, expected), self.check(no, expected));
                Term::conditional(&self.cx.environment, condition, yes, no, expected)
            }
            ExprKind::MultiIf(alternatives) => {
                Term::guarded(self.alternatives(alternatives, expected), expected, MatchSite::MultiIf, span)
            }
            ExprKind::Case(scrutinee, clauses) => {
                let scrutinee = self.infer(scrutinee);
                self.case(scrutinee, clauses, expected, MatchSite::Case, span)
            }
            ExprKind::Do(statements, last) => self.do_block(statements, last, expected, span),
            ExprKind::Tuple(components) => self.tuple(components, expected, span),
            ExprKind::UnboxedTuple(components) => self.unboxed_tuple(components, expected, span),
            ExprKind::List(elements) => {
                let (element, coercion) = self.expect_list(expected, span);
                let terms = elements.iter().map(|expr| self.check_polymorphic(expr, element)).collect();
                Term::list(element, terms).convert(coercion)
            }
            ExprKind::Sequence { from, then, to } => {
                let bounds: Vec<_> = [Some(from), then, to].into_iter().flatten().collect();
                self.call_known(enumeration(then, to), &bounds, expected, span)
            }
            ExprKind::Comprehension(element, qualifiers) => self.comprehension(element, qualifiers, expected, span),
            ExprKind::Record(name, fields) => self.construction(name, fields, expected, span),
            ExprKind::Update(record, fields) => self.update(record, fields, expected, span),
            ExprKind::Hole(name) => self.typed_hole(name, expected, span),
            ExprKind::Error => Term::Error,
        };
        self.located(span, term)
    }

    pub(super) fn located(&self, span: Span, term: Term) -> Term {
        if self.cx.options.locations { Term::At(span, Box::new(term)) } else { term }
    }

    /// Syntax that stands for a call of a library function.
    fn call_known(&mut self, function: Name, arguments: &[&'a Expr<'a>], expected: Type, span: Span) -> Term {
        let ty = self.known_type(function, span);
        let operands: Vec<_> = arguments.iter().copied().map(Operand::Value).collect();
        let call = Call { term: Term::Global(function), ty, head: span, name: Some(function.text), span };
        self.apply_completely(call, &operands, expected)
    }

    fn known_type(&mut self, name: Name, span: Span) -> Type {
        self.cx.environment.value(name).unwrap_or_else(|| {
            self.missing(name, span);
            error_type()
        })
    }

    /// A method of a class with one parameter, at a type, given its dictionary.
    pub(super) fn method(&mut self, method: Name, ty: Type, span: Span, reason: Reason) -> Term {
        let method_type = self.known_type(method, span);
        let Some((constraint, _)) = method_type.instantiate(&[ty]).and_then(Type::as_function) else {
            return Term::Error;
        };
        Term::Global(method).apply_types(&[ty]).apply_variables(&[self.want(constraint, span, reason)])
    }

    fn label(&mut self, label: Symbol, expected: Type, span: Span) -> Term {
        let ty = self.known_type(KNOWN.from_label, span);
        let label = [Type::con(Head::Text(label), &[])];
        let (term, ty) = (Term::Global(KNOWN.from_label).apply_types(&label), ty.instantiate(&label).unwrap_or(ty));
        self.apply_completely(Call { term, ty, head: span, name: Some(KNOWN.from_label.text), span }, &[], expected)
    }

    pub(super) fn case(
        &mut self,
        (scrutinee, ty): (Term, Type),
        clauses: &'a [Clause<'a>],
        expected: Type,
        site: MatchSite,
        span: Span,
    ) -> Term {
        let rows = clauses.iter().map(|clause| self.clause(clause, &[ty], expected)).collect();
        Term::matching(vec![(scrutinee, ty)], rows, expected, site, span)
    }

    /// The element type, and a coercion from the list type to the expected one.
    pub(super) fn expect_list(&mut self, expected: Type, span: Span) -> (Type, Option<Coercion>) {
        match self.resolve(expected).as_data() {
            Some((name, &[element])) if name == KNOWN.list => (element, None),
            _ => {
                let element = self.component();
                (element, self.expect(list_of(element), expected, span))
            }
        }
    }

    fn tuple(&mut self, components: &'a [Option<Expr<'a>>], expected: Type, span: Span) -> Term {
        let name = KNOWN.tuple(components.len());
        let types: Vec<Type> = match self.resolve(expected).shape() {
            Shape::Con(head, types) if head == Head::Data(name) => types.to_vec(),
            _ => components.iter().map(|_| self.component()).collect(),
        };
        let missing = components.iter().zip(&types).filter(|(component, _)| component.is_none());
        let parameters: Vec<Var> = missing.map(|(_, &ty)| temporary(ty)).collect();
        let ty = parameters.iter().rfold(Type::data(name, &types), |result, var| Type::function(var.ty, result));
        let coercion = self.expect(ty, expected, span);
        let mut unused = parameters.iter().copied();
        let terms = components.iter().zip(&types).map(|(component, &ty)| match component {
            Some(expr) => self.check_polymorphic(expr, ty),
            None => unused.next().map_or(Term::Error, Term::Var),
        });
        let terms: Vec<Term> = terms.collect();
        Term::lambda(&[], &parameters, Term::Con(name).apply_types(&types).apply_values(terms)).convert(coercion)
    }

    fn unboxed_tuple(&mut self, components: &'a [Expr<'a>], expected: Type, span: Span) -> Term {
        let types: Vec<Type> = components.iter().map(|_| self.fresh()).collect();
        let coercion = self.expect(Type::con(Head::Tuple, &types), expected, span);
        let terms = components.iter().zip(types).map(|(component, ty)| self.check(component, ty));
        Term::UnboxedTuple(terms.collect()).convert(coercion)
    }

    fn left_section(&mut self, operand: &'a Expr<'a>, operator: &'a Expr<'a>, expected: Type, span: Span) -> Term {
        let call = self.head(operator, span);
        if self.cx.has(Extension::PostfixOperators) {
            return self.apply_completely(call, &[Operand::Value(operand)], expected);
        }
        let (coercion, parameter, result) =
            self.function_parts(expected, span, Reason::Parameters { count: 1, expected });
        let term = self.apply_completely(call, &[Operand::Value(operand)], Type::function(parameter, result));
        term.convert(coercion.map(Coercion::sym))
    }

    /// `(op e)` is `let y = e in \x -> op x y`.
    fn right_section(&mut self, operator: &'a Expr<'a>, operand: &'a Expr<'a>, expected: Type, span: Span) -> Term {
        let Call { term, ty, name, head, .. } = self.head(operator, span);
        let reason = name.map_or(Reason::Syntax("this section"), Reason::Occurrence);
        let mut supply = |(term, ty): (Term, Type)| {
            let (term, ty) = self.instantiate(term, ty, head, reason);
            let (coercion, parameter, result) = self.function_parts(ty, span, Reason::Applied { function: ty });
            let var = temporary(parameter);
            (var, (term.convert(coercion).apply_variables(&[var]), result))
        };
        let (left, partial) = supply((term, ty));
        let (right, (body, result)) = supply(partial);
        let ty = Type::function(left.ty, result);
        let coercion = self.expect(ty, expected, span);
        let value = self.check_polymorphic(operand, right.ty);
        let definition = Definition::new(Target::Local(right), span, value);
        Term::Let(vec![Local::Plain(definition)], ty, Box::new(Term::lambda(&[], &[left], body))).convert(coercion)
    }

    fn typed_hole(&mut self, name: Symbol, ty: Type, span: Span) -> Term {
        let typed = |&local: &syntax::Local| Some((local, self.variables.get(&Reference::Local(local))?.target.ty()));
        let locals: OrderedMap<_, _> = self.visible.iter().filter_map(typed).collect();
        self.cx.variables.meter.spend(Work::Copy, locals.len());
        self.remarks.holes.push(TypedHole { span, name, ty, locals: locals.into_iter().collect() });
        Term::Error
    }
}
