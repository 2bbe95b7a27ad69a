//! Coercions. They are built as they are written, without the simplifications of [`Coercion`]'s own constructors.

use hfc_source::Name;

use super::lexer::Kind;
use super::locals::Expansion;
use super::{Parsed, Parser, scope_error, syntax_error};
use crate::text::spelling::Place;
use crate::{Coercion, Proof, Role, Theory};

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
