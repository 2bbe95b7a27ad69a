//! The names of Lint's rules, and what is reported when one is broken.

use hfc_source::{Diagnostic, Name, Span};

use crate::text::show_types;
use crate::{Role, Type};

macro_rules! rules {
    ($($variant:ident $name:literal,)*) => {
        /// A rule of Lint. Its name is the code of the diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Rule {
            $($variant,)*
        }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Rule::$variant => $name,)*
                }
            }
        }
    };
}

rules! {
    TypeVariable "ty-var",
    TypeHead "ty-head",
    TypeArity "ty-arity",
    TypeApplication "ty-app",
    ValueKind "ty-value",
    BinderKind "ty-binder",
    Homogeneous "ty-same-kind",
    Shadowing "shadowing",

    CoercionVariable "co-var",
    Trans "co-trans",
    Congruence "co-con",
    CoercionApplication "co-app",
    Nth "co-nth",
    LeftRight "co-left-right",
    Instantiate "co-inst",
    Sub "co-sub",
    AxiomUse "co-axiom",
    Apart "co-apart",
    Literals "co-literals",
    Units "co-units",

    Variable "tm-var",
    Global "tm-global",
    Primitive "tm-prim",
    Application "tm-app",
    TypeArgument "tm-type-app",
    Evidence "tm-evidence",
    Binding "tm-binding",
    Lifted "tm-lifted",
    Join "tm-join",
    Jump "tm-jump",
    Cast "tm-cast",
    Scrutinee "case-scrutinee",
    Pattern "case-pattern",
    Alternative "case-result",
    Complete "case-complete",

    Duplicate "decl-unique",
    Data "decl-data",
    Roles "decl-roles",
    AxiomForm "decl-axiom",
    AxiomPatterns "decl-patterns",
    Overlap "decl-overlap",
}

#[derive(Debug)]
pub(super) struct Violation {
    rule: Rule,
    message: String,
    /// Each with its caption.
    types: Vec<(&'static str, Type)>,
    span: Span,
}

pub(super) type Checked<T = ()> = Result<T, Box<Violation>>;

impl Rule {
    #[cold]
    pub(super) fn broken(self, message: impl Into<String>) -> Box<Violation> {
        Box::new(Violation { rule: self, message: message.into(), types: Vec::new(), span: Span::NONE })
    }

    pub(super) fn require(self, condition: bool, message: &str) -> Checked {
        if condition { Ok(()) } else { Err(self.broken(message)) }
    }

    pub(super) fn same(self, expected: Type, actual: Type, message: &str) -> Checked {
        if expected == actual {
            return Ok(());
        }
        Err(self.broken(message).with("expected", expected).with("actual", actual))
    }

    pub(super) fn same_role(self, expected: Role, actual: Role, subject: &str) -> Checked {
        if expected == actual {
            return Ok(());
        }
        Err(self.broken(format!("{subject} must be {}, but it is {}", expected.word(), actual.word())))
    }
}

impl Violation {
    pub fn with(mut self: Box<Self>, caption: &'static str, ty: Type) -> Box<Violation> {
        self.types.push((caption, ty));
        self
    }

    /// Places the fault, unless a smaller term already has.
    pub fn at(mut self: Box<Self>, span: Span) -> Box<Violation> {
        if self.span.is_none() {
            self.span = span;
        }
        self
    }

    pub fn report(self: Box<Self>, owner: Name, fallback: Span) -> Diagnostic {
        let Violation { rule, message, types, span } = *self.at(fallback);
        let mut diagnostic = Diagnostic::error(rule.name(), span, message);
        let shown = show_types(&types.iter().map(|&(_, ty)| ty).collect::<Vec<_>>());
        for ((caption, _), text) in types.iter().zip(shown) {
            diagnostic = diagnostic.note(format!("{caption}: {text}"));
        }
        diagnostic.note(format!("this breaks the rule {} of Core, in `{owner:?}`", rule.name()))
    }
}
