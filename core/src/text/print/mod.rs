//! Core to text. The printer accepts ill-typed Core too, since that is what most needs reading.

mod closure;
mod coercions;
mod items;
mod layout;
mod names;
mod terms;
mod types;

use std::ops::Range;
use std::sync::Arc;

use hfc_source::{Name, OrderedMap, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::namespace::Declared;
use super::spelling::{self, Place};
use crate::{Coercion, Module, ModuleScope, Origin, Scope, TyVar, Type, Var};
use closure::{Reference, References};
use layout::{NodeId, Nodes, Op, Precedence, styled};
use names::LocalNames;

const MARGIN: usize = 110;
/// A listing shares the screen with the source.
const LISTING_MARGIN: usize = 84;

/// Only the default options give text that can be read back.
#[derive(Clone, Debug, Default)]
pub struct PrintOptions {
    /// Print only the definitions of this name, which may be qualified. If there are none, the text is empty.
    pub only: Option<String>,
    pub hide_types: bool,
    pub hide_coercions: bool,
    /// Colour the text for a terminal.
    pub colour: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    Plain,
    Keyword,
    Type,
    Coercion,
    Constructor,
    Literal,
    Primitive,
    /// The name that an item declares.
    Declared,
}

/// What a stretch of a listing shows.
#[derive(Clone, Debug)]
pub enum Annotation {
    Definition(Name, Span),
    /// A term that came from this place.
    Source(Span),
    /// A local binding with its right side.
    Binding(Var, Option<Arc<Origin>>),
    /// Where a variable is bound.
    Binder(Var),
    Local(Var),
    Global(Name),
    Axiom(Name),
    /// The whole coercion of a cast or an argument.
    Coercion(Coercion),
}

/// Printed Core with what is known about its parts. The ranges are of bytes, in order of their starts, and they nest.
#[derive(Debug, Default)]
pub struct Listing {
    pub text: String,
    pub styles: Vec<(Range<usize>, Style)>,
    pub annotations: Vec<(Range<usize>, Annotation)>,
}

impl Listing {
    fn coloured(&self) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (range, style) in &self.styles {
            let code = match style {
                Style::Plain => "0",
                Style::Keyword => "35",
                Style::Type => "36",
                Style::Coercion => "33",
                Style::Constructor => "34",
                Style::Literal => "32",
                Style::Primitive => "31",
                Style::Declared => "1",
            };
            text.extend([&self.text[done..range.start], "\x1b[", code, "m", &self.text[range.clone()], "\x1b[0m"]);
            done = range.end;
        }
        text + &self.text[done..]
    }
}

/// A module, followed by the declarations that it needs from its imports.
pub fn print(module: &Module, imports: &dyn Scope, options: &PrintOptions) -> String {
    let listing = lay_out(module, imports, options, false);
    if options.colour { listing.coloured() } else { listing.text }
}

/// The module's own items, annotated for a viewer.
pub fn listing(module: &Module, imports: &dyn Scope, options: &PrintOptions) -> Listing {
    lay_out(module, imports, options, true)
}

fn lay_out(module: &Module, imports: &dyn Scope, options: &PrintOptions, annotate: bool) -> Listing {
    let scope = ModuleScope::new(module, imports);
    let imports = closure::imports(module, &scope);
    let mut printer = Printer::new(&scope, options, module.name, closure::declared(module, &imports));
    printer.annotations = annotate.then(Vec::new);
    printer.document(module, &imports);
    let mut listing = printer.finish(if annotate { LISTING_MARGIN } else { MARGIN });
    listing.text.extend((!listing.text.is_empty()).then_some('\n'));
    listing
}

/// Types for one message, each on one line. Different variables and constructors get different names.
pub fn show_types(types: &[Type]) -> Vec<String> {
    const LONGEST: usize = 2000;
    let mut references = References::default();
    types.iter().for_each(|&ty| references.ty(ty));
    let (scope, options) = (ModuleScope::default(), PrintOptions::default());
    let mut printer = Printer::new(&scope, &options, Symbol::new(""), references.declare_all());
    let show = |&ty: &Type| {
        (printer.nodes, printer.closed_types, printer.open_types) = Default::default();
        printer.out = vec![Op::Begin(0), printer.ty(ty, Precedence::Any), Op::End];
        let text = printer.finish(usize::MAX / 2).text.replacen("\n\n", " where ", 1).replace('\n', "; ");
        match text.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("{} ...", &text[..cut]),
            None => text,
        }
    };
    types.iter().map(show).collect()
}

pub fn show_type(ty: Type) -> String {
    show_types(&[ty]).concat()
}

struct Printer<'a> {
    scope: &'a dyn Scope,
    options: &'a PrintOptions,
    home: Symbol,
    declared: Declared,
    out: Vec<Op>,
    nodes: Nodes,
    /// `None` unless they are wanted.
    annotations: Option<Vec<Annotation>>,
    type_variables: LocalNames<TyVar>,
    variables: LocalNames<Var>,
    /// The top-level names in the current definition, which its variables must not hide.
    reserved: FxHashSet<Symbol>,
    /// The variables that occur in the current definition.
    occurring: FxHashSet<Var>,
    spellings: FxHashMap<(Symbol, Place), &'static str>,
    /// By identity, as are the next two. Those are forgotten with the scope in which they were printed.
    closed_types: FxHashMap<usize, NodeId>,
    open_types: OrderedMap<usize, NodeId>,
    coercions: OrderedMap<usize, NodeId>,
}

impl<'a> Printer<'a> {
    fn new(scope: &'a dyn Scope, options: &'a PrintOptions, home: Symbol, declared: Declared) -> Printer<'a> {
        Printer {
            scope,
            options,
            home,
            declared,
            out: Vec::new(),
            nodes: Nodes::default(),
            annotations: None,
            type_variables: LocalNames::default(),
            variables: LocalNames::default(),
            reserved: FxHashSet::default(),
            occurring: FxHashSet::default(),
            spellings: FxHashMap::default(),
            closed_types: FxHashMap::default(),
            open_types: OrderedMap::default(),
            coercions: OrderedMap::default(),
        }
    }

    fn finish(&self, margin: usize) -> Listing {
        layout::render(&self.nodes.expand(&self.out), self.annotations.as_deref().unwrap_or_default(), margin)
    }

    fn put(&mut self, ops: impl IntoIterator<Item = Op>) {
        self.out.extend(ops);
    }

    fn group(&mut self, indent: u8, print: impl FnOnce(&mut Self)) {
        self.out.push(Op::Begin(indent));
        print(self);
        self.out.push(Op::End);
    }

    /// The operation that starts an annotation, if they are wanted.
    fn open(&mut self, annotation: Annotation) -> Option<Op> {
        let annotations = self.annotations.as_mut()?;
        annotations.push(annotation);
        Some(Op::Open(annotations.len() - 1))
    }

    fn annotated(&mut self, annotation: Annotation, print: impl FnOnce(&mut Self)) {
        let open = self.open(annotation);
        self.put(open);
        print(self);
        self.put(open.map(|_| Op::Close));
    }

    /// Prints, and then forgets the variables that were bound meanwhile.
    fn scoped<T>(&mut self, print: impl FnOnce(&mut Self) -> T) -> T {
        let (types, values) = (self.type_variables.mark(), self.variables.mark());
        let (open_types, coercions) = (self.open_types.len(), self.coercions.len());
        let result = print(self);
        if self.type_variables.mark() > types {
            self.open_types.truncate(open_types);
        }
        self.coercions.truncate(coercions);
        self.type_variables.release(types);
        self.variables.release(values);
        result
    }

    fn spell(&mut self, text: Symbol, place: Place) -> &'static str {
        self.spellings.entry((text, place)).or_insert_with(|| Symbol::new(&spelling::name(text, place)).as_str())
    }

    /// A top-level name, qualified unless its text alone means it.
    fn name(&mut self, style: Style, name: Name, place: Place, unqualified: bool) -> Op {
        let text = self.spell(name.text, place);
        if unqualified {
            return Op::Text(style, text);
        }
        styled(style, &format!("{}.{text}", spelling::module(name.module)))
    }

    fn reference(&mut self, reference: Reference) -> Op {
        let (declared, home) = (&self.declared, self.home);
        let (name, style, place, meant) = match reference {
            Reference::Type(name) => (name, Style::Type, Place::Type, declared.resolve_type(home, name.text)),
            Reference::Promoted(name) => (name, Style::Type, Place::Type, declared.promoted.resolve(home, name.text)),
            Reference::Axiom(name) => {
                (name, Style::Coercion, Place::Coercion, declared.axioms.resolve(home, name.text))
            }
            Reference::Constructor(name) => {
                (name, Style::Constructor, Place::Term, declared.constructors.resolve(home, name.text))
            }
            Reference::Value(name) => (name, Style::Plain, Place::Term, declared.values.resolve(home, name.text)),
        };
        self.name(style, name, place, meant == Some(name))
    }
}
