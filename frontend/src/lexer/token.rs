//! Tokens, and the words that the lexer knows.

use hfc_source::{Span, Symbol};

use crate::syntax::Literal;
use crate::{Extension, Extensions};

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub word: Word,
    /// Whether no token precedes it on its line.
    pub first: bool,
    pub column: u32,
    pub span: Span,
    pub qualifier: Option<Symbol>,
    /// Of a name or a label.
    pub text: Symbol,
    pub literal: Option<&'a Literal<'a>>,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable, Constructor, Operator, ConstructorOperator, Literal, Label,

    Case, Class, Data, Default, Deriving, Do, Else, Foreign, If, Import, In, Infix, InfixLeft, InfixRight, Instance,
    Let, Mdo, Module, Newtype, Of, Rec, Then, Type, Underscore, Where,

    Arrow, BackArrow, Backslash, Bar, DotDot, DoubleArrow, DoubleColon, Equals,
    /// `!` with space before it and none after. Likewise `~` and `@`.
    Bang,
    Tilde, TypeAt,
    /// `@` with space on neither side.
    AsAt,

    Backquote, CloseBrace, CloseBracket, CloseParen, CloseUnboxed, Comma, OpenBrace, OpenBracket, OpenParen,
    OpenUnboxed, Semicolon, Tick,
    /// `{-#` and a keyword, which is the token's word.
    OpenPragma,
    ClosePragma,

    /// Something that the lexer has reported.
    Invalid,
    End,
    /// The start of a line at the indentation of the current block. Only the parser makes it.
    NextItem,
    /// The start of a line to the left of the current block. Only the parser makes it.
    EndBlock,
}

impl Kind {
    /// How a token that the parser can insist on is written.
    #[rustfmt::skip]
    pub fn spelling(self) -> &'static str {
        match self {
            Kind::Else => "else", Kind::In => "in", Kind::Instance => "instance", Kind::Of => "of",
            Kind::Then => "then", Kind::Where => "where",
            Kind::Arrow => "->", Kind::Bar => "|", Kind::DoubleColon => "::", Kind::Equals => "=",
            Kind::CloseBrace => "}", Kind::CloseBracket => "]", Kind::CloseParen => ")", Kind::ClosePragma => "#-}",
            Kind::CloseUnboxed => "#)",
            _ => unreachable!("the parser never insists on {self:?}"),
        }
    }
}

/// Ordinary unqualified names that mean something special in some places, and the keywords of pragmas.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    None,
    Anyclass, As, Cases, Family, Forall, Hiding, Nominal, Pattern, Phantom, Prim, Qualified, Representational, Role,
    Safe, Stock, Via,
    At, Bang, Dot, Minus, Plus, Star, Tilde,
    Annotation, Complete, CostCentre, Deprecated, Incoherent, Inlinable, Inline, Minimal, NoInline, Overlappable,
    Overlapping, Overlaps, Rules, Source, Specialise, Unpack,
}

/// What a spelling is, if it is not just a name.
#[rustfmt::skip]
pub fn reserved(text: &str, extensions: Extensions) -> Option<(Kind, Word)> {
    let keyword = |kind| Some((kind, Word::None));
    let variable = |word| Some((Kind::Variable, word));
    let operator = |word| Some((Kind::Operator, word));
    match text {
        "case" => keyword(Kind::Case),
        "class" => keyword(Kind::Class),
        "data" => keyword(Kind::Data),
        "default" => keyword(Kind::Default),
        "deriving" => keyword(Kind::Deriving),
        "do" => keyword(Kind::Do),
        "else" => keyword(Kind::Else),
        "foreign" if extensions.has(Extension::ForeignFunctionInterface) => keyword(Kind::Foreign),
        "if" => keyword(Kind::If),
        "import" => keyword(Kind::Import),
        "in" => keyword(Kind::In),
        "infix" => keyword(Kind::Infix),
        "infixl" => keyword(Kind::InfixLeft),
        "infixr" => keyword(Kind::InfixRight),
        "instance" => keyword(Kind::Instance),
        "let" => keyword(Kind::Let),
        "mdo" if extensions.has(Extension::RecursiveDo) => keyword(Kind::Mdo),
        "module" => keyword(Kind::Module),
        "newtype" => keyword(Kind::Newtype),
        "of" => keyword(Kind::Of),
        "rec" if extensions.has(Extension::RecursiveDo) => keyword(Kind::Rec),
        "then" => keyword(Kind::Then),
        "type" => keyword(Kind::Type),
        "where" => keyword(Kind::Where),
        "_" => keyword(Kind::Underscore),
        "->" => keyword(Kind::Arrow),
        "<-" => keyword(Kind::BackArrow),
        "\\" => keyword(Kind::Backslash),
        "|" => keyword(Kind::Bar),
        ".." => keyword(Kind::DotDot),
        "=>" => keyword(Kind::DoubleArrow),
        "::" => keyword(Kind::DoubleColon),
        "=" => keyword(Kind::Equals),
        "anyclass" => variable(Word::Anyclass),
        "as" => variable(Word::As),
        "cases" => variable(Word::Cases),
        "family" => variable(Word::Family),
        "forall" => variable(Word::Forall),
        "hiding" => variable(Word::Hiding),
        "nominal" => variable(Word::Nominal),
        "pattern" => variable(Word::Pattern),
        "phantom" => variable(Word::Phantom),
        "prim" => variable(Word::Prim),
        "qualified" => variable(Word::Qualified),
        "representational" => variable(Word::Representational),
        "role" => variable(Word::Role),
        "safe" => variable(Word::Safe),
        "stock" => variable(Word::Stock),
        "via" => variable(Word::Via),
        "@" => operator(Word::At),
        "!" => operator(Word::Bang),
        "." => operator(Word::Dot),
        "-" => operator(Word::Minus),
        "+" => operator(Word::Plus),
        "*" => operator(Word::Star),
        "~" => operator(Word::Tilde),
        _ if extensions.has(Extension::UnicodeSyntax) => reserved(ascii_spelling(text)?, extensions),
        _ => None,
    }
}

/// The usual spelling of a symbol of `UnicodeSyntax`.
pub fn ascii_spelling(text: &str) -> Option<&'static str> {
    let spellings = [("→", "->"), ("←", "<-"), ("⇒", "=>"), ("∷", "::"), ("∀", "forall"), ("★", "*")];
    spellings.iter().find(|(symbol, _)| *symbol == text).map(|&(_, ascii)| ascii)
}

/// The pragmas that are part of the grammar. All others are comments.
pub fn pragma(keyword: &str) -> Option<Word> {
    Some(match keyword.to_ascii_uppercase().as_str() {
        "ANN" => Word::Annotation,
        "COMPLETE" => Word::Complete,
        "DEPRECATED" | "WARNING" => Word::Deprecated,
        "INCOHERENT" => Word::Incoherent,
        "INLINABLE" | "INLINEABLE" => Word::Inlinable,
        "INLINE" => Word::Inline,
        "MINIMAL" => Word::Minimal,
        "NOINLINE" | "NOTINLINE" | "OPAQUE" => Word::NoInline,
        "OVERLAPPABLE" => Word::Overlappable,
        "OVERLAPPING" => Word::Overlapping,
        "OVERLAPS" => Word::Overlaps,
        "RULES" => Word::Rules,
        "SCC" => Word::CostCentre,
        "SOURCE" => Word::Source,
        "SPECIALISE" | "SPECIALIZE" => Word::Specialise,
        "UNPACK" | "NOUNPACK" => Word::Unpack,
        _ => return None,
    })
}
