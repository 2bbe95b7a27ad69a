//! What lowering knows of other definitions and of constructors.

use std::rc::Rc;

use hfc_core::{Definition, Expr, Scope};
use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::layout::{Layout, Passing, arity, lambdas, spine};
use crate::Program;
use crate::object::Shape;

/// How deep strict fields are inspected. What is deeper is built by a thunk.
const STRICT_DEPTH: usize = 16;

pub struct Globals<'a> {
    program: &'a dyn Program,
    definitions: FxHashMap<Name, &'a Definition>,
    shapes: FxHashMap<Name, Shape>,
    layouts: FxHashMap<Name, Rc<Layout>>,
}

/// Says whether a variable or a primitive application can be had without evaluating anything.
pub type IsAvailable<'a> = &'a dyn Fn(&Expr) -> bool;

impl<'a> Globals<'a> {
    pub fn new(definitions: &'a [Definition], program: &'a dyn Program) -> Globals<'a> {
        let definitions = definitions.iter().map(|definition| (definition.name, definition)).collect();
        Globals { program, definitions, shapes: FxHashMap::default(), layouts: FxHashMap::default() }
    }

    pub fn scope(&self) -> &'a dyn Scope {
        self.program.scope()
    }

    pub fn layout(&mut self, name: Name) -> Rc<Layout> {
        let scope = self.scope();
        let layout = self.layouts.entry(name).or_insert_with(|| {
            let con = scope.datacon(name).unwrap_or_else(|| panic!("{name:?} is not in scope"));
            let tycon = scope.tycon(con.tycon).unwrap_or_else(|| panic!("{:?} is not in scope", con.tycon));
            Rc::new(Layout::new(&con, tycon.constructors().len()))
        });
        layout.clone()
    }

    pub fn shape(&mut self, name: Name) -> Shape {
        if let Some(&shape) = self.shapes.get(&name) {
            return shape;
        }
        let shape = match self.definitions.get(&name).map(|definition| lambdas(&definition.body)) {
            None => self.program.object(name).unwrap_or_else(|| panic!("there is no code for {name:?}")).shape,
            Some((parameters, _)) if !parameters.is_empty() => Shape::Function(arity(&parameters)),
            Some((_, body)) => {
                // A value that is its own strict field is undefined.
                self.shapes.insert(name, Shape::Thunk);
                if self.is_construction(body, &|_| false) { Shape::Evaluated } else { Shape::Thunk }
            }
        };
        self.shapes.insert(name, shape);
        shape
    }

    /// Whether the term is a saturated constructor that can be built without evaluating anything.
    pub fn is_construction(&mut self, expr: &Expr, is_available: IsAvailable<'_>) -> bool {
        self.is_construction_within(expr, is_available, STRICT_DEPTH)
    }

    fn is_construction_within(&mut self, expr: &Expr, is_available: IsAvailable<'_>, depth: usize) -> bool {
        let (&Expr::Con(con), arguments) = spine(expr) else { return false };
        let layout = self.layout(con);
        arguments.len() == layout.fields.len()
            && arguments.iter().zip(&layout.fields).all(|(argument, field)| match argument.erased() {
                _ if field.passing == Passing::Lazy => true,
                Expr::Literal(_) | Expr::Coercion(_) | Expr::Lambda(..) => true,
                Expr::Global(name) => self.shape(*name) != Shape::Thunk,
                other => {
                    is_available(other) || depth > 0 && self.is_construction_within(other, is_available, depth - 1)
                }
            })
    }
}
