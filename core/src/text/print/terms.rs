//! Terms. What continues a sequence (the body of a `let`, a sole alternative, a final lambda) is not indented.

use hfc_source::Symbol;

use super::closure::Reference;
use super::layout::{Op, Precedence, keyword, plain, styled};
use super::{Annotation, Printer, Style};
use crate::text::spelling::{self, Place};
use crate::{Alt, Arg, Binder, Binding, Case, Coercion, Expr, Join, JoinPoint, Pattern, Proof, Type, Var};

/// What may stand in a position without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Any,
    Cast,
    Application,
    Atom,
}

/// A longer run of unnamed fields is written as a count.
const LONGEST_RUN: u32 = 4;

impl Printer<'_> {
    /// A whole right side.
    pub(super) fn body(&mut self, expr: &Expr) {
        (self.reserved, self.occurring) = Default::default();
        expr.walk(&mut |expr| match *expr {
            Expr::Var(var) => _ = self.occurring.insert(var),
            Expr::Global(name) | Expr::Con(name) => _ = self.reserved.insert(name.text),
            Expr::Cast(_, ref coercion) | Expr::Coercion(ref coercion) => coercion.walk(|part| match *part.proof() {
                Proof::Var(var) => _ = self.occurring.insert(var),
                Proof::Axiom(name, ..) => _ = self.reserved.insert(name.text),
                _ => {}
            }),
            _ => {}
        });
        self.scoped(|printer| printer.term(expr, Level::Any));
    }

    fn shows_type(&self, ty: Type) -> bool {
        !(self.options.hide_coercions && ty.as_equality().is_some())
    }

    fn shows_binder(&self, binder: &Binder) -> bool {
        binder.as_value().map_or(!self.options.hide_types, |var| self.shows_type(var.ty))
    }

    fn shows_argument(&self, arg: &Arg) -> bool {
        match arg {
            Arg::Type(_) => !self.options.hide_types,
            Arg::Value(value) => !(self.options.hide_coercions && matches!(value.unlocated(), Expr::Coercion(_))),
        }
    }

    /// The term inside a node that prints as nothing.
    fn transparent<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        match expr {
            Expr::At(_, inner) => Some(inner),
            Expr::Cast(inner, _) if self.options.hide_coercions => Some(inner),
            Expr::App(inner, args) if !args.iter().any(|arg| self.shows_argument(arg)) => Some(inner),
            Expr::Lambda(binders, inner) if !binders.iter().any(|binder| self.shows_binder(binder)) => Some(inner),
            Expr::Let(binding, inner) if !self.shows_type(binding.var.ty) => Some(inner),
            _ => None,
        }
    }

    fn visible<'e>(&self, mut expr: &'e Expr) -> &'e Expr {
        while let Some(inner) = self.transparent(expr) {
            expr = inner;
        }
        expr
    }

    /// Prints the visible part of a term, inside the places that it came from.
    fn located<'e>(&mut self, mut expr: &'e Expr, print: impl FnOnce(&mut Self, &'e Expr)) {
        let mut opened = 0;
        while let Some(inner) = self.transparent(expr) {
            if let Expr::At(span, _) = *expr
                && let Some(open) = self.open(Annotation::Source(span))
            {
                self.out.push(open);
                opened += 1;
            }
            expr = inner;
        }
        print(self, expr);
        self.put(std::iter::repeat_n(Op::Close, opened));
    }

    fn term(&mut self, expr: &Expr, needed: Level) {
        self.located(expr, |printer, expr| {
            let level = match expr {
                Expr::Lambda(..) | Expr::Let(..) | Expr::LetRec(..) | Expr::Join(_) | Expr::Case(_) => Level::Any,
                Expr::Cast(..) => Level::Cast,
                Expr::App(..) | Expr::Jump(..) | Expr::Abort(_) => Level::Application,
                _ => Level::Atom,
            };
            printer.group(u8::from(level < needed && level == Level::Any), |printer| {
                printer.put((level < needed).then(|| plain("(")));
                printer.form(expr);
                printer.put((level < needed).then(|| plain(")")));
            });
        });
    }

    fn form(&mut self, expr: &Expr) {
        match expr {
            &Expr::Var(var) if var.ty.as_equality().is_some() => {
                self.put([plain("{")]);
                self.occurrence(var, Place::Coercion);
                self.put([plain("}")]);
            }
            &Expr::Var(var) => self.occurrence(var, Place::Term),
            &Expr::Global(name) => self.annotated(Annotation::Global(name), |printer| {
                let hidden = printer.declared.constructors.mentions(name.text);
                let reference = printer.reference(Reference::Value(name));
                printer.put(hidden.then(|| keyword("global ")).into_iter().chain([reference]));
            }),
            &Expr::Con(name) => {
                let reference = self.reference(Reference::Constructor(name));
                self.put([reference]);
            }
            Expr::Prim(prim) => self.put([styled(Style::Primitive, &format!("#{}", prim.name()))]),
            Expr::Literal(literal) => self.put([styled(Style::Literal, &spelling::literal(literal))]),
            Expr::App(..) => self.application(expr),
            Expr::Lambda(..) => self.scoped(|printer| {
                printer.group(2, |printer| {
                    let (body, opened) = printer.lambda_header(expr);
                    printer.put([Op::Line]);
                    printer.term(body, Level::Any);
                    printer.put(std::iter::repeat_n(Op::Close, opened));
                });
            }),
            Expr::Let(binding, body) => self.scoped(|printer| printer.let_in(binding, body)),
            Expr::LetRec(bindings, body) => self.scoped(|printer| {
                let names: Vec<Op> = bindings.iter().map(|binding| printer.bind(binding.var)).collect();
                printer.put([keyword("letrec")]);
                printer
                    .block(bindings.iter().zip(names), |printer, (binding, name)| _ = printer.binding(binding, name));
                printer.continuation(body);
            }),
            Expr::Join(join) => self.scoped(|printer| printer.join(join)),
            Expr::Jump(label, args) => self.group(2, |printer| {
                printer.put([keyword("jump ")]);
                printer.occurrence(*label, Place::Term);
                args.iter().for_each(|arg| printer.argument(arg));
            }),
            Expr::Case(case) => self.scoped(|printer| printer.case(case)),
            Expr::Cast(inner, coercion) => {
                self.term(inner, Level::Cast);
                self.put([Op::Line, Op::Text(Style::Coercion, "|> ")]);
                self.whole_coercion(coercion, Precedence::Prefix);
            }
            Expr::Coercion(_) if self.options.hide_coercions => self.put([plain("{}")]),
            Expr::Coercion(coercion) => {
                self.put([plain("{")]);
                self.whole_coercion(coercion, Precedence::Any);
                self.put([plain("}")]);
            }
            Expr::Tuple(components) => self.tuple(components, |printer, it| printer.term(it, Level::Any)),
            &Expr::Abort(ty) => {
                self.put([keyword("abort")]);
                self.argument(&Arg::Type(ty));
            }
            Expr::At(_, inner) => self.form(inner),
        }
    }

    fn whole_coercion(&mut self, coercion: &Coercion, precedence: Precedence) {
        let op = self.coercion(coercion, precedence);
        self.annotated(Annotation::Coercion(coercion.clone()), |printer| printer.put([Op::Begin(2), op, Op::End]));
    }

    fn occurrence(&mut self, var: Var, place: Place) {
        let name = self.variables.mention(var, var.name);
        let name = plain(self.spell(name, place));
        self.annotated(Annotation::Local(var), |printer| printer.put([name]));
    }

    fn tuple<T>(&mut self, components: &[T], mut print: impl FnMut(&mut Self, &T)) {
        self.group(2, |printer| {
            printer.put([plain("(#")]);
            for (index, component) in components.iter().enumerate() {
                printer.put(if index == 0 { vec![plain(" ")] } else { vec![plain(","), Op::Fill] });
                printer.group(0, |printer| print(printer, component));
            }
            printer.put([plain(" #)")]);
        });
    }

    /// The function and the visible arguments of nested applications.
    fn spine<'e>(&self, mut expr: &'e Expr) -> (&'e Expr, Vec<&'e Arg>) {
        let mut reversed = Vec::new();
        while let Expr::App(function, args) = self.visible(expr) {
            reversed.extend(args.iter().rev().filter(|arg| self.shows_argument(arg)));
            expr = function;
        }
        reversed.reverse();
        (expr, reversed)
    }

    fn argument(&mut self, arg: &Arg) {
        if !self.shows_argument(arg) {
            return;
        }
        self.put([Op::Fill]);
        match arg {
            &Arg::Type(ty) => {
                let ops = self.type_argument(ty);
                self.put(ops);
            }
            Arg::Value(value) => self.term(value, Level::Atom),
        }
    }

    fn application(&mut self, expr: &Expr) {
        let (function, mut args) = self.spine(expr);
        // A final lambda continues a sequence such as a `do` block. So does a final call that ends in one, or that is
        // of the same function, as in a list.
        let is_lambda = |expr: &Expr| matches!(self.visible(expr), Expr::Lambda(..));
        let continues = |last: &Expr| {
            let (callee, args) = self.spine(last);
            let same = match (self.visible(function), self.visible(callee)) {
                (Expr::Global(first), Expr::Global(second)) | (Expr::Con(first), Expr::Con(second)) => first == second,
                _ => false,
            };
            is_lambda(last) || args.last().and_then(|arg| arg.as_value()).is_some_and(|arg| same || is_lambda(arg))
        };
        let sequel = args.pop_if(|arg| arg.as_value().is_some_and(continues)).and_then(Arg::as_value);
        self.put([Op::Begin(2)]);
        self.term(function, Level::Atom);
        args.into_iter().for_each(|arg| self.argument(arg));
        match sequel {
            None => self.put([Op::End]),
            Some(lambda) if matches!(self.visible(lambda), Expr::Lambda(..)) => self.scoped(|printer| {
                printer.put([Op::Fill, Op::Begin(0), plain("(")]);
                let (body, opened) = printer.lambda_header(lambda);
                printer.put([Op::End, Op::End, Op::Line]);
                printer.term(body, Level::Any);
                printer.put(std::iter::repeat_n(Op::Close, opened).chain([plain(")")]));
            }),
            Some(call) => {
                self.put([Op::End, Op::Line]);
                self.term(call, Level::Atom);
            }
        }
    }

    /// Prints the binders of nested lambdas. Gives the body, and the number of annotations to close after it.
    fn lambda_header<'e>(&mut self, mut expr: &'e Expr) -> (&'e Expr, usize) {
        let (mut all, mut opened) = (Vec::new(), 0);
        while let Expr::Lambda(binders, body) = self.visible(expr) {
            if let Expr::At(span, _) = *expr
                && let Some(open) = self.open(Annotation::Source(span))
            {
                self.out.push(open);
                opened += 1;
            }
            all.extend(binders.iter().filter(|binder| self.shows_binder(binder)));
            expr = body;
        }
        self.group(2, |printer| {
            printer.put([keyword("\\")]);
            for (index, binder) in all.into_iter().enumerate() {
                printer.put((index > 0).then_some(Op::Fill));
                printer.binder(binder);
            }
            printer.put([keyword(" ->")]);
        });
        (expr, opened)
    }

    /// Binds a variable, and gives its name.
    fn bind(&mut self, var: Var) -> Op {
        let source = match var.name.as_str() {
            "_" if !self.occurring.contains(&var) => return plain("_"),
            "_" => Symbol::new("wild"),
            _ => var.name,
        };
        let name = self.variables.bind(var, source, |name| self.reserved.contains(&name));
        plain(self.spell(name, Place::Term))
    }

    /// `name : type`. Gives the position of the name.
    fn signature(&mut self, var: Var, name: Op) -> usize {
        let mut position = 0;
        self.annotated(Annotation::Binder(var), |printer| {
            position = printer.out.len();
            printer.put([name]);
        });
        self.ascription(plain(" : "), var.ty);
        position
    }

    fn ascription(&mut self, sign: Op, ty: Type) {
        if !self.options.hide_types {
            let ty = self.ty(ty, Precedence::Any);
            self.put([sign, ty]);
        }
    }

    fn binder(&mut self, binder: Binder) {
        self.group(2, |printer| match binder {
            Binder::Type(binder) => {
                let ops = printer.type_binder(binder);
                printer.put([Op::Text(Style::Type, "@")].into_iter().chain(ops));
            }
            Binder::Value(var) => {
                let (name, typed) = (printer.bind(var), !printer.options.hide_types);
                printer.put(typed.then(|| plain("(")));
                printer.signature(var, name);
                printer.put(typed.then(|| plain(")")));
            }
        });
    }

    fn further_binder(&mut self, binder: Binder) {
        if self.shows_binder(&binder) {
            self.put([Op::Fill]);
            self.binder(binder);
        }
    }

    /// Gives the position of the name.
    fn binding(&mut self, binding: &Binding, name: Op) -> usize {
        let mut position = 0;
        self.annotated(Annotation::Binding(binding.var, binding.origin.clone()), |printer| {
            printer.group(2, |printer| {
                position = printer.signature(binding.var, name);
                printer.put([plain(" ="), Op::Line]);
                printer.term(&binding.value, Level::Any);
            });
        });
        position
    }

    fn let_in(&mut self, binding: &Binding, body: &Expr) {
        self.put([keyword("let ")]);
        // The variable is not in scope in its right side, so its name is filled in afterwards.
        let position = self.binding(binding, plain(""));
        self.out[position] = self.bind(binding.var);
        self.continuation(body);
    }

    fn continuation(&mut self, body: &Expr) {
        self.put([keyword(" in"), Op::Newline]);
        self.term(body, Level::Any);
    }

    fn block<T>(&mut self, items: impl IntoIterator<Item = T>, mut print: impl FnMut(&mut Self, T)) {
        self.group(2, |printer| {
            printer.put([plain(" {")]);
            for (index, item) in items.into_iter().enumerate() {
                printer.put((index > 0).then(|| plain(";")).into_iter().chain([Op::Newline]));
                print(printer, item);
            }
            printer.put([plain(" }")]);
        });
    }

    fn join(&mut self, join: &Join) {
        self.occurring.extend(join.points.iter().map(|point| point.label));
        self.put([keyword(if join.recursive { "joinrec" } else { "join" })]);
        let name = |printer: &mut Self, label| if join.recursive { printer.bind(label) } else { plain("") };
        let names: Vec<Op> = join.points.iter().map(|point| name(self, point.label)).collect();
        let mut positions = Vec::new();
        let mut print = |printer: &mut Self, (point, name): (&JoinPoint, Op)| {
            positions.push(printer.out.len() + 2);
            printer.put([Op::Begin(2), Op::Begin(2), name]);
            printer.scoped(|printer| {
                point.parameters.iter().for_each(|&binder| printer.further_binder(binder));
                printer.ascription(plain(" : "), point.label.ty);
                printer.put([plain(" ="), Op::End, Op::Line]);
                printer.term(&point.body, Level::Any);
            });
            printer.put([Op::End]);
        };
        if let ([point], false) = (&join.points[..], join.recursive) {
            self.put([plain(" ")]);
            print(self, (point, names[0]));
        } else {
            self.block(join.points.iter().zip(names), print);
        }
        for (point, position) in join.points.iter().zip(positions).filter(|_| !join.recursive) {
            self.out[position] = self.bind(point.label);
        }
        self.continuation(&join.body);
    }

    fn case(&mut self, case: &Case) {
        self.put([Op::Begin(2), keyword("case ")]);
        self.term(&case.scrutinee, Level::Any);
        let occurs = self.occurring.contains(&case.binder);
        let name = if occurs { self.bind(case.binder) } else { plain("_") };
        self.put([Op::Fill, Op::Begin(2), keyword("of")]);
        let position = (occurs || !self.options.hide_types).then(|| {
            self.put([plain(" ")]);
            self.signature(case.binder, name)
        });
        self.ascription(keyword(" return "), case.ty);
        self.put([Op::End]);
        if let [only] = &case.alts[..] {
            self.scoped(|printer| {
                printer.put([plain(" {"), Op::Fill]);
                printer.pattern(&only.pattern);
                let chained = matches!(printer.visible(&only.body), Expr::Case(_));
                printer.put([Op::End, if chained { Op::Newline } else { Op::Line }]);
                printer.term(&only.body, Level::Any);
                printer.put([plain(" }")]);
            });
        } else {
            self.put([Op::End]);
            self.block(&case.alts, Self::alternative);
        }
        // The variable may occur only under another of its binders.
        if let Some(position) = position.filter(|_| !self.variables.is_used(case.binder)) {
            self.out[position] = plain("_");
        }
    }

    fn alternative(&mut self, alt: &Alt) {
        self.scoped(|printer| {
            printer.group(2, |printer| {
                printer.pattern(&alt.pattern);
                printer.put([Op::Line]);
                printer.term(&alt.body, Level::Any);
            });
        });
    }

    fn pattern(&mut self, pattern: &Pattern) {
        self.put([Op::Begin(2)]);
        match pattern {
            Pattern::Default => self.put([plain("_")]),
            Pattern::Literal(literal) => self.put([styled(Style::Literal, &spelling::literal(literal))]),
            Pattern::Tuple(vars) => self.tuple(vars, |printer, &var| {
                let name = printer.bind(var);
                printer.signature(var, name);
            }),
            Pattern::Con { con, existentials, fields } => {
                let reference = self.reference(Reference::Constructor(*con));
                self.put([reference]);
                existentials.iter().for_each(|&binder| self.further_binder(Binder::Type(binder)));
                let mut next = 0;
                for &(index, var) in fields {
                    self.unnamed_fields(index.saturating_sub(next));
                    self.further_binder(Binder::Value(var));
                    next = index.saturating_add(1);
                }
                let count = self.scope.datacon(*con).map_or(0, |con| con.fields.len() as u32);
                self.unnamed_fields(count.saturating_sub(next));
            }
        }
        self.put([keyword(" ->"), Op::End]);
    }

    fn unnamed_fields(&mut self, count: u32) {
        if count > LONGEST_RUN {
            self.put([Op::Fill, styled(Style::Plain, &format!("_*{count}"))]);
        } else {
            (0..count).for_each(|_| self.put([Op::Fill, plain("_")]));
        }
    }
}
