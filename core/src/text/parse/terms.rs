//! Terms. Each is wrapped in its span, for Lint's errors.

use hfc_source::{Name, Symbol};

use super::lexer::{Kind, Written};
use super::locals::Key;
use super::{Parsed, Parser, scope_error, syntax_error};
use crate::text::spelling::Place;
use crate::{Alt, Arg, Binder, Binding, Expr, Join, JoinPoint, Literal, Pattern, Prim, TyBinder, Var};

impl Parser<'_> {
    /// The local variable that the next token names, if any.
    pub(super) fn local(&mut self) -> Option<Var> {
        let Kind::Name(Written { module: None, text }) = *self.peek() else { return None };
        self.locals.lookup(Key::Value(text))?.as_value()
    }

    /// Reads `x : type`, without binding it.
    fn signature(&mut self) -> Parsed<Var> {
        let name = self.local_name(Place::Term)?;
        self.expect(":")?;
        Ok(Var::fresh(name, self.ty()?))
    }

    fn bound_signature(&mut self) -> Parsed<Var> {
        self.signature().inspect(|&var| self.locals.bind(Binder::Value(var)))
    }

    fn binders(&mut self) -> Parsed<Vec<Binder>> {
        let mut binders = Vec::new();
        loop {
            if self.eat("@") {
                self.check_binder_count(binders.len())?;
                binders.push(Binder::Type(self.type_binder()?));
            } else if self.eat("(") {
                binders.push(Binder::Value(self.bound_signature()?));
                self.expect(")")?;
            } else {
                return Ok(binders);
            }
        }
    }

    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let form: fn(&mut Self) -> Parsed<Expr> = match self.text() {
            "\\" => Self::lambda,
            "let" => Self::let_in,
            "letrec" => Self::let_rec,
            "join" => |parser| parser.join(false),
            "joinrec" => |parser| parser.join(true),
            "case" => Self::case,
            _ => return self.nested(Self::casts),
        };
        self.position += 1;
        let expr = self.nested(|parser| parser.scoped(form))?;
        Ok(Expr::At(self.since(start), Box::new(expr)))
    }

    fn lambda(&mut self) -> Parsed<Expr> {
        let binders = self.binders()?;
        if binders.is_empty() {
            return Err(self.expected("`@a` or `(x : type)`"));
        }
        self.expect("->")?;
        Ok(Expr::Lambda(binders, Box::new(self.expr()?)))
    }

    fn right_side(&mut self) -> Parsed<Expr> {
        self.expect("=")?;
        self.expr()
    }

    fn body(&mut self) -> Parsed<Expr> {
        self.expect("in")?;
        self.expr()
    }

    fn let_in(&mut self) -> Parsed<Expr> {
        let (var, value) = (self.signature()?, self.right_side()?);
        self.locals.bind(Binder::Value(var));
        Ok(Expr::let_in(var, value, self.body()?))
    }

    /// Reads the variables of a recursive group ahead of its right sides, and binds them.
    fn look_ahead(&mut self, header: impl Fn(&mut Self) -> Parsed<Var>) -> Parsed<Vec<Var>> {
        let start = self.position;
        self.expect("{")?;
        let vars = self.list(";", "}", |parser| {
            let var = header(parser)?;
            while !matches!(parser.peek(), Kind::Punctuation(";" | "}") | Kind::End) {
                parser.position = parser.token_at(0).closer().unwrap_or(parser.position) + 1;
            }
            Ok(var)
        })?;
        self.position = start;
        vars.iter().for_each(|&var| self.locals.bind(Binder::Value(var)));
        Ok(vars)
    }

    fn let_rec(&mut self) -> Parsed<Expr> {
        let mut vars = self.look_ahead(Self::signature)?.into_iter();
        self.expect("{")?;
        let bindings = self.list(";", "}", |parser| {
            let again = parser.signature()?;
            Ok(Binding { var: vars.next().unwrap_or(again), value: parser.right_side()?, origin: None })
        })?;
        Ok(Expr::LetRec(bindings, Box::new(self.body()?)))
    }

    /// Reads `label parameters : type`, and binds the parameters.
    fn join_header(&mut self) -> Parsed<(Var, Vec<Binder>)> {
        let (name, parameters) = (self.local_name(Place::Term)?, self.binders()?);
        self.expect(":")?;
        Ok((Var::fresh(name, self.ty()?), parameters))
    }

    fn join(&mut self, recursive: bool) -> Parsed<Expr> {
        let header = |parser: &mut Self| parser.scoped(|parser| Ok(parser.join_header()?.0));
        let mut labels = if recursive { self.look_ahead(header)? } else { Vec::new() }.into_iter();
        let mut point = |parser: &mut Self| {
            parser.scoped(|parser| {
                let (label, parameters) = parser.join_header()?;
                Ok(JoinPoint { label: labels.next().unwrap_or(label), parameters, body: parser.right_side()? })
            })
        };
        let points = if self.eat("{") { self.list(";", "}", point)? } else { vec![point(self)?] };
        points.iter().for_each(|point| self.locals.bind(Binder::Value(point.label)));
        Ok(Expr::Join(Box::new(Join { recursive, points, body: self.body()? })))
    }

    fn case(&mut self) -> Parsed<Expr> {
        let scrutinee = self.expr()?;
        self.expect("of")?;
        let binder = self.bound_signature()?;
        self.expect("return")?;
        let ty = self.ty()?;
        self.expect("{")?;
        Ok(Expr::case(scrutinee, binder, ty, self.list(";", "}", |parser| parser.scoped(Self::alternative))?))
    }

    fn alternative(&mut self) -> Parsed<Alt> {
        let pattern = self.pattern()?;
        self.expect("->")?;
        Ok(Alt { pattern, body: self.expr()? })
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        if self.eat("_") {
            return Ok(Pattern::Default);
        }
        if self.eat("(#") {
            return Ok(Pattern::Tuple(self.list(",", "#)", Self::bound_signature)?));
        }
        if let Some(literal) = self.literal()? {
            return Ok(Pattern::Literal(literal));
        }
        let con = self.global_name("constructor", |declared| &declared.constructors)?;
        let (existentials, mut fields, mut index) = (self.existentials()?, Vec::new(), 0u32);
        loop {
            let width = if self.eat("(") {
                fields.push((index, self.bound_signature()?));
                self.expect(")").map(|()| 1)?
            } else if !self.eat("_") {
                return Ok(Pattern::Con { con, existentials, fields });
            } else if self.eat("*") {
                self.index()?
            } else {
                1
            };
            index = index.saturating_add(width);
        }
    }

    pub(super) fn existentials(&mut self) -> Parsed<Vec<TyBinder>> {
        let mut binders = Vec::new();
        while self.eat("@") {
            self.check_binder_count(binders.len())?;
            binders.push(self.type_binder()?);
        }
        Ok(binders)
    }

    fn literal(&mut self) -> Parsed<Option<Literal>> {
        let literal = match self.peek() {
            Kind::Literal(literal) => literal.clone(),
            Kind::Integer => {
                let value = self.text().parse();
                Literal::Int(value.map_err(|_| syntax_error(self.span(), "this number does not fit an `Int#`"))?)
            }
            _ => return Ok(None),
        };
        self.position += 1;
        Ok(Some(literal))
    }

    fn casts(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut expr = self.application()?;
        while self.eat("|>") {
            self.deepen()?;
            let cast = Expr::Cast(Box::new(expr), self.coercion_application()?);
            expr = Expr::At(self.since(start), Box::new(cast));
        }
        Ok(expr)
    }

    fn application(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let expr = if self.eat("jump") {
            let label = self.local().ok_or_else(|| self.expected("a join point that is in scope"))?;
            self.position += 1;
            Expr::Jump(label, self.arguments()?)
        } else if self.eat("abort") {
            self.expect("@")?;
            Expr::Abort(self.type_atom()?)
        } else {
            match (self.atom()?, self.arguments()?) {
                (function, args) if args.is_empty() => return Ok(function),
                (Expr::At(_, prim), args) if matches!(*prim, Expr::Prim(_)) => Expr::App(prim, args),
                (function, args) => Expr::App(Box::new(function), args),
            }
        };
        Ok(Expr::At(self.since(start), Box::new(expr)))
    }

    fn arguments(&mut self) -> Parsed<Vec<Arg>> {
        let mut args = Vec::new();
        loop {
            let at_atom = match self.peek() {
                Kind::Integer | Kind::Literal(_) | Kind::Primitive(_) | Kind::Punctuation("(" | "(#" | "{") => true,
                _ => self.at_name(Place::Term) || self.text() == "global",
            };
            if at_atom {
                args.push(Arg::Value(self.atom()?));
            } else if self.eat("@") {
                args.push(Arg::Type(self.type_atom()?));
            } else {
                return Ok(args);
            }
        }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let expr = if self.eat("(") {
            let inner = self.expr()?;
            return self.expect(")").map(|()| inner);
        } else if self.eat("(#") {
            Expr::Tuple(self.list(",", "#)", Self::expr)?)
        } else if self.eat("{") {
            (Expr::Coercion(self.coercion()?), self.expect("}")?).0
        } else {
            self.leaf()?
        };
        Ok(Expr::At(self.since(start), Box::new(expr)))
    }

    fn leaf(&mut self) -> Parsed<Expr> {
        if let Some(literal) = self.literal()? {
            return Ok(Expr::Literal(literal));
        }
        if self.eat("global") {
            return Ok(Expr::Global(self.global_name("value", |declared| &declared.values)?));
        }
        match *self.peek() {
            Kind::Primitive(name) => {
                let unknown = || scope_error(self.span(), format!("there is no primitive `{name}`"));
                let prim = Prim::from_name(name.as_str()).ok_or_else(unknown)?;
                self.position += 1;
                Ok(Expr::Prim(prim))
            }
            Kind::Name(Written { module, text }) if self.at_name(Place::Term) => {
                if let Some(var) = self.local() {
                    self.position += 1;
                    Ok(Expr::variable(var))
                } else if self.is_constructor(module, text) {
                    Ok(Expr::Con(self.global_name("constructor", |declared| &declared.constructors)?))
                } else {
                    Ok(Expr::Global(self.global_name("value", |declared| &declared.values)?))
                }
            }
            _ => Err(self.expected("a term")),
        }
    }

    fn is_constructor(&self, module: Option<Symbol>, text: Symbol) -> bool {
        let constructors = &self.declared.constructors;
        module.map_or_else(|| constructors.mentions(text), |module| constructors.contains(Name { module, text }))
    }
}
