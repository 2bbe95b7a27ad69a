//! Types.

use hfc_source::{KNOWN, Name, Span, Symbol};

use super::lexer::{Kind, Written};
use super::locals::{Expansion, Key};
use super::{Parsed, Parser, limit_error, scope_error, syntax_error, unresolved};
use crate::effort::spend;
use crate::text::spelling::Place;
use crate::{Binder, Head, Literal, Shape, TyBinder, TyConBody, TyVar, Type, primitive_tycon};

const LARGEST_TUPLE: usize = 64;
const MOST_UNBOXED: usize = 20_000;
/// Arithmetic takes more than linear time.
const MOST_DIGITS: usize = 1_000_000;
/// Instantiation searches the binders for each variable.
const MOST_BINDERS: usize = 50_000;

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

    /// Called before each binder of a list of them, with the number so far.
    pub(super) fn check_binder_count(&self, count: usize) -> Parsed {
        if count >= MOST_BINDERS {
            return Err(limit_error(self.span(), format!("more than {MOST_BINDERS} variables are bound together")));
        }
        Ok(())
    }

    /// Reads `forall binders.` if it is there.
    pub(super) fn quantifier(&mut self) -> Parsed<Vec<TyBinder>> {
        let mut binders = Vec::new();
        if self.eat("forall") {
            while binders.is_empty() || !self.eat(".") {
                self.deepen()?;
                self.check_binder_count(binders.len())?;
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

    pub(super) fn arrow(&mut self) -> Option<Head> {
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
            return self.bounded(Type::con(head, own).apply_all(further), span);
        }
        let (function, args) = (self.bracketed_type()?, self.type_atoms()?);
        if !args.is_empty() && matches!(function.shape(), Shape::Con(Head::Tuple, _)) {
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
            let components = self.list(",", "#)", Self::ty)?;
            self.bounded(Type::con(Head::Tuple, &components), span)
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

    /// Code generation flattens unboxed tuples, which abbreviations could make exponentially large.
    fn bounded(&self, ty: Type, start: Span) -> Parsed<Type> {
        fn room_after(room: usize, ty: Type) -> Option<usize> {
            spend(1);
            match ty.shape() {
                Shape::Con(Head::Tuple, components) => {
                    components.iter().copied().try_fold(room.checked_sub(1)?, room_after)
                }
                Shape::Forall(_, _, body) => room_after(room, body),
                _ => room.checked_sub(1),
            }
        }
        let excess = || format!("this unboxed tuple has more than {MOST_UNBOXED} parts");
        room_after(MOST_UNBOXED, ty).map(|_| ty).ok_or_else(|| limit_error(self.since(start), excess()))
    }

    fn arity(&self, name: Name) -> Option<usize> {
        self.arities.get(&name).copied().or_else(|| match primitive_tycon(name)?.body {
            TyConBody::ClosedFamily { arity, .. } => Some(arity),
            _ => None,
        })
    }

    pub(super) fn head(&mut self) -> Parsed<Option<Head>> {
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
            (Kind::Integer, _) if self.text().len() > MOST_DIGITS => {
                return Err(limit_error(span, format!("this number has more than {MOST_DIGITS} digits")));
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

    pub(super) fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        let mut types = Vec::new();
        while self.eat("@") {
            types.push(self.type_atom()?);
        }
        Ok(types)
    }
}
