//! Writing an archive.

use std::cell::RefCell;
use std::marker::PhantomData;

use hfc_source::{Name, OrderedSet, SYMBOL_TABLE, Symbol, SymbolTable};
use rustc_hash::FxHashMap;
use serde::ser::Error;
use serde::{Serialize, Serializer};

use super::{Section, TypeRecord};
use crate::{Shape, Type, Unique};

#[derive(Default)]
struct Draft {
    records: Vec<u8>,
    symbols: OrderedSet<Symbol>,
    /// By [`Type::identity`], because hints are kept.
    type_numbers: FxHashMap<usize, u32>,
    type_offsets: Vec<u32>,
    variables: FxHashMap<Unique, u32>,
    index: Vec<(Section, Name, u32)>,
    /// Records nest, so each is encoded apart and then moved to `records`.
    spare_buffers: Vec<Vec<u8>>,
}

thread_local! {
    static DRAFT: RefCell<Option<Draft>> = const { RefCell::new(None) };
}

const SYMBOLS: SymbolTable =
    SymbolTable { number: |symbol| with_draft(|draft| draft.symbols.insert_full(symbol).0 as u32), symbol: |_| None };

const NO_ARCHIVE: &str = "no archive is being written";

fn with_draft<T>(action: impl FnOnce(&mut Draft) -> T) -> Option<T> {
    DRAFT.with_borrow_mut(|draft| draft.as_mut().map(action))
}

/// Adds values to the archive that this thread is writing.
pub struct Writer(PhantomData<*const ()>);

impl Writer {
    /// The bytes of an archive with the values that `fill` puts.
    pub fn archive(fill: impl FnOnce(&mut Writer)) -> Vec<u8> {
        let outer = DRAFT.replace(Some(Draft::default()));
        fill(&mut Writer(PhantomData));
        DRAFT.replace(outer).unwrap_or_default().finish()
    }

    /// A key may be given one value only.
    pub fn put(&mut self, section: Section, name: Name, value: &impl Serialize) {
        let outer = SYMBOL_TABLE.replace(Some(SYMBOLS));
        let offset = write_record(value).expect("the compiler's own data can be serialised");
        SYMBOL_TABLE.set(outer);
        with_draft(|draft| draft.index.push((section, name, offset)));
    }
}

/// Returns the offset of the new record.
pub(super) fn write_record(value: &impl Serialize) -> Option<u32> {
    let buffer = with_draft(|draft| draft.spare_buffers.pop().unwrap_or_default())?;
    let mut buffer = postcard::to_extend(value, buffer).ok()?;
    with_draft(|draft| {
        let offset = draft.records.len() as u32;
        draft.records.append(&mut buffer);
        draft.spare_buffers.push(buffer);
        offset
    })
}

impl Draft {
    fn finish(self) -> Vec<u8> {
        let Draft { mut records, mut symbols, type_offsets, variables, mut index, .. } = self;
        index.sort_by_cached_key(|&(section, name, _)| (section, name.text.as_str(), name.module.as_str()));
        let mut number = |symbol| symbols.insert_full(symbol).0 as u32;
        let index: Vec<_> = index
            .into_iter()
            .map(|(section, name, offset)| [section.into(), number(name.text), number(name.module), offset])
            .collect();
        let mut words = Vec::new();
        for symbol in &symbols {
            words.push(records.len() as u32);
            records.extend((symbol.as_str().len() as u32).to_le_bytes());
            records.extend(symbol.as_str().as_bytes());
        }
        words.extend(&type_offsets);
        words.extend(index.iter().flatten());
        words.extend([symbols.len(), type_offsets.len(), index.len(), variables.len()].map(|count| count as u32));
        records.extend(words.into_iter().flat_map(u32::to_le_bytes));
        records
    }
}

fn type_number(ty: Type) -> Option<u32> {
    if let Some(number) = with_draft(|draft| draft.type_numbers.get(&ty.identity()).copied())? {
        return Some(number);
    }
    let offset = write_record(&match ty.written() {
        Shape::Var(var) => TypeRecord::Var(var),
        Shape::Bound(index) => TypeRecord::Bound(index),
        Shape::Con(head, args) => TypeRecord::Con(head, args.into()),
        Shape::App(function, argument) => TypeRecord::App(function, argument),
        Shape::Forall(quantifier, kind, body) => TypeRecord::Forall(quantifier, kind, body),
        Shape::Alias(name, args, expansion) => TypeRecord::Alias(name, args.into(), expansion),
    })?;
    with_draft(|draft| {
        let number = draft.type_offsets.len() as u32;
        draft.type_offsets.push(offset);
        draft.type_numbers.insert(ty.identity(), number);
        number
    })
}

impl Serialize for Type {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(type_number(*self).ok_or_else(|| S::Error::custom(NO_ARCHIVE))?)
    }
}

impl Serialize for Unique {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = with_draft(|draft| {
            let next = draft.variables.len() as u32;
            *draft.variables.entry(*self).or_insert(next)
        });
        serializer.serialize_u32(number.ok_or_else(|| S::Error::custom(NO_ARCHIVE))?)
    }
}
