//! The binary form of types and variables, for the cache.

use hfc_source::Name;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Head, Quantifier, Shape, TyVar, Type, Unique};

#[derive(Serialize, Deserialize)]
enum Stored {
    Var(TyVar),
    Bound(u32),
    Con(Head, Vec<Type>),
    App(Type, Type),
    Forall(Quantifier, Type, Type),
    Alias(Name, Vec<Type>, Type),
}

impl Serialize for Type {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.written() {
            Shape::Var(var) => Stored::Var(var),
            Shape::Bound(index) => Stored::Bound(index),
            Shape::Con(head, args) => Stored::Con(head, args.to_vec()),
            Shape::App(function, argument) => Stored::App(function, argument),
            Shape::Forall(quantifier, kind, body) => Stored::Forall(quantifier, kind, body),
            Shape::Alias(name, args, expansion) => Stored::Alias(name, args.to_vec(), expansion),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Type {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Type, D::Error> {
        Ok(match Stored::deserialize(deserializer)? {
            Stored::Var(var) => Type::from(var),
            Stored::Bound(index) => Type::new(Shape::Bound(index)),
            Stored::Con(head, args) => Type::con(head, &args),
            Stored::App(function, argument) => function.apply(argument),
            Stored::Forall(quantifier, kind, body) => Type::new(Shape::Forall(quantifier, kind, body)),
            Stored::Alias(name, args, expansion) => Type::new(Shape::Alias(name, &args, expansion)),
        })
    }
}

impl Serialize for Unique {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Unique {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Unique, D::Error> {
        u32::deserialize(deserializer).map(Unique)
    }
}
