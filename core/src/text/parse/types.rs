//! Types and coercions.

use hfc_source::{KNOWN, Name, Symbol};

use super::lexer::{Kind, Written};
use super::locals::{Expansion, Key};
use super::{Parsed, Parser, scope_error, syntax_error, unresolved};
use crate::text::spelling::Place;
use crate::{Binder, Coercion, Head, Literal, Proof, Role, Theory, TyBinder, TyConBody, TyVar, Type, primitive_tycon};

const LARGEST_TUPLE: usize = 64;

/// Types.
impl Parser<'_> {
    /// Reads `a` or `(a : kind)`, and binds it.
    pub(super) fn type_binder(&mut self) -> Parsed<TyBinder> {
        let annotated = self.eat("(");
        let (var, mut kind) = (TyVar::fresh(self.local_name(Place::Type)?), Type::star());
        if annotated {
            self.expect(":")?;
            kind = self.ty()?;
            self.expect(")")?;
        }
        self.locals.bind(Binder::Type(TyBinder { var, kind }));
        Ok(TyBinder { var, kind })
    }

    /// Reads `forall binders.` if it is there.
    pub(super) fn quantifier(&mut self) -> Parsed<Vec<TyBinder>> {
        let mut binders = Vec::new();
        if self.eat("forall") {
            while binders.is_empty() || !self.eat(".") {
                self.deepen()?;
                binders.push(self.type_binder()?);
            }
        }
        Ok(binders)
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            if parser.text() == "forall" {
                return parser.scoped(|parser| Ok(Type::forall(&parser.quantifier()?, parser.ty()?)));
            }
            let mut left = parser.type_application()?;
            if let Kind::Equality(role) = *parser.peek() {
                parser.position += 1;
                left = Type::equality(role, left, parser.type_application()?);
            }
            match parser.arrow() {
                Some(head) => Ok(Type::con(head, &[left, parser.ty()?])),
                None => Ok(left),
            }
        })
    }

    fn arrow(&mut self) -> Option<Head> {
        if self.eat("->") { Some(Head::Arrow) } else { self.eat("=>").then_some(Head::FatArrow) }
    }

    pub(super) fn at_type_atom(&self) -> bool {
        match self.peek() {
            Kind::Integer | Kind::Abbreviation(_) | Kind::Literal(Literal::Bytes(_)) => true,
            Kind::Punctuation(text) => matches!(*text, "(" | "(#" | "[" | "'" | "(->)" | "(=>)" | "(#)"),
            _ => self.at_name(Place::Type),
        }
    }

    fn type_atoms(&mut self) -> Parsed<Vec<Type>> {
        let mut atoms = Vec::new();
        while self.at_type_atom() {
            self.deepen()?;
            atoms.push(self.type_atom()?);
        }
        Ok(atoms)
    }

    pub(super) fn type_application(&mut self) -> Parsed<Type> {
        let span = self.span();
        if let Some(var) = self.type_variable() {
            return Ok(var.apply_all(&self.type_atoms()?));
        }
        if let Some(head) = self.head()? {
            let args = self.type_atoms()?;
            let arity = if let Head::Family(name) = head { self.arity(name) } else { None };
            let (own, further) = args.split_at(arity.unwrap_or(usize::MAX).min(args.len()));
            return Ok(Type::con(head, own).apply_all(further));
        }
        let (function, args) = (self.bracketed_type()?, self.type_atoms()?);
        if !args.is_empty() && matches!(function.shape(), crate::Shape::Con(Head::Tuple, _)) {
            return Err(syntax_error(self.since(span), "an unboxed tuple takes no arguments"));
        }
        Ok(function.apply_all(&args))
    }

    pub(super) fn type_atom(&mut self) -> Parsed<Type> {
        if let Some(var) = self.type_variable() {
            return Ok(var);
        }
        match self.head()? {
            Some(head) => Ok(Type::con(head, &[])),
            None => self.bracketed_type(),
        }
    }

    fn type_variable(&mut self) -> Option<Type> {
        let Kind::Name(Written { module: None, text }) = *self.peek() else { return None };
        let Binder::Type(binder) = self.locals.lookup(Key::Type(text)).filter(|_| self.at_name(Place::Type))? else {
            return None;
        };
        self.position += 1;
        Some(binder.var.into())
    }

    fn bracketed_type(&mut self) -> Parsed<Type> {
        let span = self.span();
        if let Kind::Abbreviation(_) = self.peek() {
            let Expansion::Type(ty) = self.expansion()? else {
                return Err(scope_error(span, "this abbreviation is a coercion, not a type"));
            };
            Ok(ty)
        } else if self.eat("(#") {
            Ok(Type::con(Head::Tuple, &self.list(",", "#)", Self::ty)?))
        } else if self.eat("[") {
            let element = self.ty()?;
            self.expect("]").map(|()| Type::data(KNOWN.list, &[element]))
        } else if self.eat("(") {
            match self.list(",", ")", Self::ty)?[..] {
                [only] => Ok(only),
                ref all if all.len() <= LARGEST_TUPLE => Ok(Type::data(KNOWN.tuple(all.len()), all)),
                _ => Err(syntax_error(self.since(span), format!("a tuple has at most {LARGEST_TUPLE} components"))),
            }
        } else {
            Err(self.expected("a type"))
        }
    }

    fn arity(&self, name: Name) -> Option<usize> {
        self.arities.get(&name).copied().or_else(|| match primitive_tycon(name)?.body {
            TyConBody::ClosedFamily { arity, .. } => Some(arity),
            _ => None,
        })
    }

    fn head(&mut self) -> Parsed<Option<Head>> {
        let span = self.span();
        let head = match (self.peek(), &self.token_at(1).kind) {
            (Kind::Punctuation("(->)"), _) => Head::Arrow,
            (Kind::Punctuation("(=>)"), _) => Head::FatArrow,
            (Kind::Punctuation("(#)"), _) => Head::Tuple,
            (Kind::Punctuation("("), &Kind::Equality(role)) => {
                self.position += 2;
                return self.expect(")").map(|()| Some(Head::Equality(role)));
            }
            (Kind::Punctuation("'"), _) => {
                self.position += 1;
                return Ok(Some(Head::Promoted(self.global_name("constructor", |declared| &declared.promoted)?)));
            }
            (Kind::Integer, _) => Head::Nat(Symbol::new(self.text())),
            (Kind::Literal(Literal::Bytes(bytes)), _) => {
                let text = str::from_utf8(bytes).map_err(|_| syntax_error(span, "a string in a type must be UTF-8"))?;
                Head::Text(Symbol::new(text))
            }
            (&Kind::Name(Written { module, text }), _) if self.at_name(Place::Type) => {
                let name = module.map(|module| Name { module, text });
                let name = (name.or_else(|| self.declared.resolve_type(self.home, text)))
                    .ok_or_else(|| unresolved(span, "type", text, &self.declared.types))?;
                if self.arity(name).is_some() { Head::Family(name) } else { Head::Data(name) }
            }
            _ => return Ok(None),
        };
        self.position += 1;
        Ok(Some(head))
    }

    fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        let mut types = Vec::new();
        while self.eat("@") {
            types.push(self.type_atom()?);
        }
        Ok(types)
    }
}

/// Coercions. They are built as they are written, without the simplifications of [`Coercion`]'s own constructors.
impl Parser<'_> {
    pub(super) fn coercion(&mut self) -> Parsed<Coercion> {
        self.nested(|parser| {
            if parser.text() == "forall" {
                return parser.scoped(|parser| {
                    let (binders, body) = (parser.quantifier()?, parser.coercion()?);
                    Ok(binders.into_iter().rfold(body, |body, binder| Coercion::new(Proof::Forall(binder, body))))
                });
            }
            let first = parser.coercion_application()?;
            if let Some(head) = parser.arrow() {
                return Ok(Coercion::new(Proof::Con(parser.role()?, head, vec![first, parser.coercion()?])));
            }
            let mut steps = vec![first];
            while parser.eat(">>") {
                parser.deepen()?;
                steps.push(parser.coercion_application()?);
            }
            Ok(if steps.len() == 1 { steps.remove(0) } else { Coercion::new(Proof::Trans(steps)) })
        })
    }

    fn role(&mut self) -> Parsed<Role> {
        let Kind::Role(role) = *self.peek() else { return Err(self.expected("`/N`, `/R` or `/P`")) };
        self.position += 1;
        Ok(role)
    }

    fn at_congruence(&self) -> bool {
        let head_length = match (self.peek(), &self.token_at(1).kind) {
            (Kind::Punctuation("("), Kind::Equality(_)) => 3,
            (Kind::Punctuation("'"), _) => 2,
            (Kind::Punctuation("(->)" | "(=>)" | "(#)") | Kind::Name(_) | Kind::Integer | Kind::Literal(_), _) => 1,
            _ => return false,
        };
        matches!(self.token_at(head_length).kind, Kind::Role(_))
    }

    fn at_coercion_atom(&self) -> bool {
        matches!(self.peek(), Kind::Abbreviation(_) | Kind::Punctuation("(" | "<")) || self.at_name(Place::Coercion)
    }

    fn coercion_atoms(&mut self) -> Parsed<Vec<Coercion>> {
        let mut atoms = Vec::new();
        while self.at_coercion_atom() {
            atoms.push(self.coercion_atom()?);
        }
        Ok(atoms)
    }

    pub(super) fn coercion_application(&mut self) -> Parsed<Coercion> {
        let proof = if self.at_congruence() {
            let head = self.head()?.ok_or_else(|| self.expected("the head of a type"))?;
            Proof::Con(self.role()?, head, self.coercion_atoms()?)
        } else if self.eat("sym") {
            Proof::Sym(self.coercion_atom()?)
        } else if self.eat("sub") {
            Proof::Sub(self.coercion_atom()?)
        } else if self.eat("left") {
            Proof::Left(self.coercion_atom()?)
        } else if self.eat("right") {
            Proof::Right(self.coercion_atom()?)
        } else if self.eat("nth") {
            Proof::Nth(self.index()?, self.coercion_atom()?)
        } else if self.eat("phantom") {
            Proof::Phantom(self.type_atom()?, self.type_atom()?)
        } else if self.eat("literals") {
            self.theory(Theory::Literals)?
        } else if self.eat("units") {
            self.theory(Theory::Units)?
        } else if self.at_name(Place::Coercion) && self.local().is_none() {
            let (name, index) = self.branch()?;
            Proof::Axiom(name, index, self.type_arguments()?)
        } else {
            return self.nested(Self::coercion_spine);
        };
        Ok(Coercion::new(proof))
    }

    fn coercion_spine(&mut self) -> Parsed<Coercion> {
        let mut function = self.coercion_atom()?;
        loop {
            function = Coercion::new(if self.eat("@") {
                Proof::Instantiate(function, self.type_atom()?)
            } else if self.at_coercion_atom() {
                Proof::App(function, self.coercion_atom()?)
            } else {
                return Ok(function);
            });
            self.deepen()?;
        }
    }

    fn theory(&mut self, theory: Theory) -> Parsed<Proof> {
        let span = self.span();
        let Some((Role::Nominal, left, right)) = self.type_atom()?.as_equality() else {
            return Err(syntax_error(self.since(span), "a theory proves a nominal equality, written `(a ~N b)`"));
        };
        Ok(Proof::Theory(theory, left, right, self.coercion_atoms()?))
    }

    fn branch(&mut self) -> Parsed<(Name, u32)> {
        let name = self.global_name("coercion", |declared| &declared.axioms)?;
        let index = if self.eat("[") { (self.index()?, self.expect("]")?).0 } else { 0 };
        Ok((name, index))
    }

    fn coercion_atom(&mut self) -> Parsed<Coercion> {
        let span = self.span();
        let proof = if let Kind::Abbreviation(_) = self.peek() {
            let Expansion::Coercion(coercion) = self.expansion()? else {
                return Err(scope_error(span, "this abbreviation is a type, not a coercion"));
            };
            return Ok(coercion);
        } else if self.eat("(") {
            let inner = self.coercion()?;
            return self.expect(")").map(|()| inner);
        } else if self.eat("<") {
            let ty = self.ty()?;
            self.expect(">")?;
            Proof::Refl(if let Kind::Role(_) = self.peek() { self.role()? } else { Role::Nominal }, ty)
        } else if !self.at_name(Place::Coercion) {
            return Err(self.expected("a coercion"));
        } else if let Some(var) = self.local() {
            self.position += 1;
            Proof::Var(var)
        } else {
            let (name, index) = self.branch()?;
            Proof::Axiom(name, index, Vec::new())
        };
        Ok(Coercion::new(proof))
    }
}
