//! The notation of the table's types: Haskell's, over the primitive types, with `World` for `State# RealWorld`.

use std::iter::Peekable;
use std::str::SplitWhitespace;

use hfc_source::{KNOWN, Symbol};

use crate::{Head, TyBinder, TyVar, Type};

pub(super) fn parse(signature: &str) -> Type {
    let spaced = signature.replace('(', "( ").replace(')', " ) ").replace(',', " , ");
    let mut parser = Parser { tokens: spaced.split_whitespace().peekable(), binders: Vec::new() };
    let body = parser.function();
    Type::forall(&parser.binders, body)
}

struct Parser<'a> {
    tokens: Peekable<SplitWhitespace<'a>>,
    binders: Vec<TyBinder>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.tokens.next_if_eq(&token).is_some()
    }

    fn function(&mut self) -> Type {
        let mut ty = self.atom().expect("the table's signatures are well formed");
        while let Some(argument) = self.atom() {
            ty = ty.apply(argument);
        }
        if self.eat("->") { Type::function(ty, self.function()) } else { ty }
    }

    fn atom(&mut self) -> Option<Type> {
        Some(match self.tokens.next_if(|token| !matches!(*token, "->" | "," | "#" | ")"))? {
            "(" => {
                let ty = if self.eat("#") { self.tuple() } else { self.function() };
                self.eat(")");
                ty
            }
            "World" => Type::data(KNOWN.state_prim, &[Type::data(KNOWN.real_world, &[])]),
            name if name.starts_with(char::is_uppercase) => Type::data(KNOWN.int_prim.sibling(name), &[]),
            name => self.variable(Symbol::new(name)),
        })
    }

    fn tuple(&mut self) -> Type {
        let mut components = vec![self.function()];
        while self.eat(",") {
            components.push(self.function());
        }
        self.eat("#");
        Type::con(Head::Tuple, &components)
    }

    fn variable(&mut self, name: Symbol) -> Type {
        let known = self.binders.iter().map(|binder| binder.var).find(|var| var.name == name);
        Type::from(known.unwrap_or_else(|| {
            let var = TyVar::fresh(name);
            self.binders.push(TyBinder { var, kind: Type::star() });
            var
        }))
    }
}
