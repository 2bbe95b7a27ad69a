//! Prints types as Haskell: with the user's synonyms, without invisible kind arguments, and never with a number that
//! only the checker knows.

use hfc_core::{Head, Role, Shape, TyVar, Type, Visibility};
use hfc_source::{KNOWN, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::environment::Environment;
use crate::types::named;
use crate::variables::is_meta;
use crate::wording::shortened;

/// How many parts of one type are printed before the rest is left out, in a signature and in a message.
const SIGNATURE_PARTS: usize = 10_000;
const MESSAGE_PARTS: usize = 300;
/// Among this many names, a free one is no longer sought from the first number up.
const MANY_NAMES: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Top,
    /// Left of an arrow.
    Parameter,
    Operand,
    Argument,
}

/// Gives each variable one name across all the types that it shows. The types must be zonked.
pub(crate) struct TypePrinter<'e> {
    environment: &'e Environment,
    names: FxHashMap<TyVar, String>,
    taken: FxHashSet<String>,
    most_parts: usize,
    /// What is left of them for the type that is being printed.
    budget: usize,
    marks_metas: bool,
    names_strings: bool,
}

impl<'e> TypePrinter<'e> {
    /// The skolems of `types` get first choice of names, since the user wrote them.
    pub fn new(environment: &'e Environment, types: &[Type]) -> TypePrinter<'e> {
        let mut printer = TypePrinter {
            environment,
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            most_parts: SIGNATURE_PARTS,
            budget: 0,
            marks_metas: false,
            names_strings: false,
        };
        for ty in types {
            ty.each_variable(|var| {
                if !is_meta(var) {
                    printer.variable(var);
                }
            });
        }
        printer
    }

    /// Writes a `?` before each unification variable.
    pub fn marking_metas(self) -> TypePrinter<'e> {
        TypePrinter { marks_metas: true, ..self }
    }

    /// Writes `[Char]` as `String`.
    pub fn naming_strings(self) -> TypePrinter<'e> {
        TypePrinter { names_strings: true, ..self }
    }

    pub fn for_message(self) -> TypePrinter<'e> {
        TypePrinter { most_parts: MESSAGE_PARTS, ..self }
    }

    pub fn show(&mut self, ty: Type) -> String {
        self.budget = self.most_parts;
        // A free variable is named first, so that no `forall` to its left takes the same name.
        if ty.has_polymorphism() {
            ty.each_variable(|var| drop(self.variable(var)));
        }
        self.at(ty, Precedence::Top)
    }

    /// As a signature would have it, with the outer `forall` left implicit.
    pub fn show_scheme(&mut self, ty: Type) -> String {
        self.show(ty.open_foralls().1)
    }

    pub fn variable(&mut self, var: TyVar) -> String {
        if let Some(name) = self.names.get(&var) {
            return name.clone();
        }
        let written = var.name.as_str();
        let letters = ('a'..='z').map(String::from).filter(|_| written.is_empty());
        let stem = if written.is_empty() { "t" } else { written };
        let first = if self.taken.len() < MANY_NAMES { 1 } else { self.names.len() };
        let numbered = (first..).map(|number| format!("{stem}{number}"));
        let mut candidates = letters.chain([stem.to_owned()]).chain(numbered);
        let name = candidates.find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.insert(name.clone());
        let name = if self.marks_metas && is_meta(var) { format!("?{name}") } else { name };
        self.names.insert(var, name.clone());
        name
    }

    fn at(&mut self, ty: Type, context: Precedence) -> String {
        if self.budget == 0 {
            return "…".to_owned();
        }
        self.budget -= 1;
        let (text, own) = match ty.written() {
            Shape::Var(var) => (self.variable(var), Precedence::Argument),
            Shape::Bound(_) => ("_".to_owned(), Precedence::Argument),
            Shape::Alias(name, args, _) => self.named(Head::Data(name), name, args),
            Shape::App(function, argument) => {
                let function = self.at(function, Precedence::Operand);
                (format!("{function} {}", self.at(argument, Precedence::Argument)), Precedence::Operand)
            }
            Shape::Forall(..) => (self.forall(ty), Precedence::Top),
            Shape::Con(Head::FatArrow, _) => (self.qualified(ty), Precedence::Top),
            Shape::Con(Head::Arrow, &[parameter, result]) => {
                let parameter = self.at(parameter, Precedence::Parameter);
                (format!("{parameter} -> {}", self.at(result, Precedence::Top)), Precedence::Top)
            }
            Shape::Con(Head::Arrow, args) => self.applied("(->)".to_owned(), args),
            Shape::Con(Head::Tuple, args) => (format!("(# {} #)", self.list(args)), Precedence::Argument),
            Shape::Con(Head::Equality(Role::Nominal), args) => self.operator("~", args[0], args[1]),
            Shape::Con(Head::Equality(_), args) => self.applied("Coercible".to_owned(), args),
            Shape::Con(Head::Nat(digits), _) => {
                (shortened(digits.as_str().chars(), self.most_parts), Precedence::Argument)
            }
            Shape::Con(Head::Text(text), _) => {
                (format!("{:?}", shortened(text.as_str().chars(), self.most_parts)), Precedence::Argument)
            }
            Shape::Con(head @ (Head::Data(name) | Head::Promoted(name) | Head::Family(name)), args) => {
                self.named(head, name, args)
            }
        };
        if own < context { format!("({text})") } else { text }
    }

    fn named(&mut self, head: Head, name: Name, args: &[Type]) -> (String, Precedence) {
        let args = self.visible(head, args);
        let promoted = matches!(head, Head::Promoted(_));
        let tick = if promoted { "'" } else { "" };
        let bracketed = |text: String| (text, Precedence::Argument);
        match *args {
            [element] if self.names_strings && !promoted && name == KNOWN.list && element == named(KNOWN.char) => {
                bracketed(KNOWN.string.to_string())
            }
            [element] if !promoted && name == KNOWN.list => {
                bracketed(format!("[{}]", self.at(element, Precedence::Top)))
            }
            [] if name == KNOWN.trivial => bracketed("()".to_owned()),
            [_, _] if name == KNOWN.both => bracketed(format!("({})", self.list(&args))),
            [_, _, ..] if KNOWN.tuple_arity(name) == Some(args.len()) => {
                bracketed(format!("{tick}({})", self.list(&args)))
            }
            [first, rest] if promoted && name == KNOWN.cons => match promoted_elements(rest) {
                Some(rest) => {
                    let elements = self.list(&[vec![first], rest].concat());
                    bracketed(format!("'[{}{elements}]", if elements.starts_with('\'') { " " } else { "" }))
                }
                None => self.operator(":", first, rest),
            },
            [left, right] if name.text.is_operator() => self.operator(name.text.as_str(), left, right),
            _ if name == KNOWN.nil || KNOWN.tuple_arity(name).is_some() => self.applied(format!("{tick}{name}"), &args),
            _ => self.applied(name.text.prefix_form(), &args),
        }
    }

    /// A promoted constructor is never given its kind arguments.
    fn visible(&self, head: Head, args: &[Type]) -> Vec<Type> {
        if !matches!(head, Head::Promoted(_)) {
            return self.environment.visible_arguments(head, args).collect();
        }
        let all = args.iter().zip(self.environment.dependent_arguments(head));
        all.filter_map(|(&argument, dependent)| (!dependent).then_some(argument)).collect()
    }

    fn applied(&mut self, mut text: String, args: &[Type]) -> (String, Precedence) {
        for &argument in args {
            text = format!("{text} {}", self.at(argument, Precedence::Argument));
        }
        (text, if args.is_empty() { Precedence::Argument } else { Precedence::Operand })
    }

    fn operator(&mut self, operator: &str, left: Type, right: Type) -> (String, Precedence) {
        let left = self.at(left, Precedence::Operand);
        (format!("{left} {operator} {}", self.at(right, Precedence::Operand)), Precedence::Parameter)
    }

    fn list(&mut self, types: &[Type]) -> String {
        let shown = types.len().min(self.budget + 1);
        types[..shown].iter().map(|&ty| self.at(ty, Precedence::Top)).collect::<Vec<_>>().join(", ")
    }

    fn forall(&mut self, mut ty: Type) -> String {
        let (mut text, mut bound) = ("forall".to_owned(), Vec::new());
        let mut separator = ".";
        let mut arguments = Vec::new();
        while let Shape::Forall(quantifier, kind, body) = ty.written() {
            let kind = kind.open(&arguments);
            let var = TyVar::fresh(quantifier.name);
            let name = self.variable(var);
            text += &if kind == Type::star() || !matches!(kind.shape(), Shape::Con(Head::Data(_), _)) {
                format!(" {name}")
            } else {
                format!(" ({name} :: {})", self.at(kind, Precedence::Top))
            };
            bound.push(name);
            arguments.push(var.into());
            ty = body;
            if quantifier.visibility == Visibility::Required {
                separator = " ->";
                break;
            }
        }
        let body = self.at(ty.open(&arguments), Precedence::Top);
        for name in &bound {
            self.taken.remove(name);
        }
        format!("{text}{separator} {body}")
    }

    fn qualified(&mut self, mut ty: Type) -> String {
        let mut context = Vec::new();
        while let Shape::Con(Head::FatArrow, &[constraint, rest]) = ty.written() {
            context.push(constraint);
            ty = rest;
        }
        let context = match *context {
            [only] => self.at(only, Precedence::Operand),
            _ => format!("({})", self.list(&context)),
        };
        format!("{context} => {}", self.at(ty, Precedence::Top))
    }
}

fn promoted_elements(mut list: Type) -> Option<Vec<Type>> {
    let mut elements = Vec::new();
    loop {
        match list.shape() {
            Shape::Con(Head::Promoted(name), &[_, first, rest]) if name == KNOWN.cons => {
                elements.push(first);
                list = rest;
            }
            Shape::Con(Head::Promoted(name), _) if name == KNOWN.nil => return Some(elements),
            _ => return None,
        }
    }
}
