//! Haskell text to resolved syntax: lexer, layout, parser, names and fixity. This crate knows nothing of types.
//!
//! [`header`] finds what a file imports, and [`analyse`] does the rest, given the [`Exports`] of those imports.

mod exports;
mod extension;
mod language;
mod lexer;
mod limits;
mod literate;
mod parser;
mod pragma;
mod report;
mod resolve;
mod surface;
pub mod syntax;

use std::borrow::Cow;
use std::sync::Arc;

use bumpalo::Bump;
use hfc_source::{Diagnostic, SourceFile, Span, Symbol, Warning, WarningSet};

pub use exports::Exports;
pub use extension::{Extension, Extensions};
pub use language::{Language, UnknownExtension};
use lexer::{Kind, Lexer, Token};
use report::Reporter;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// From the command line. The file's own pragmas apply after it.
    pub language: Language,
    /// Whether the module belongs to hfc's library, which may use primitives.
    pub library: bool,
    pub warnings: WarningSet,
}

/// What the resolver needs to know of other modules.
pub trait Modules {
    /// `None` if the module is missing or has errors, which the caller reports.
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>>;

    /// The library modules to suggest for a name that is not in scope, best first.
    fn exporters(&self, name: Symbol) -> Vec<Symbol>;
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Header {
    pub name: Symbol,
    /// Of the name. `Span::NONE` if the module has no header.
    pub span: Span,
    /// The implicit import of the Prelude has `Span::NONE`.
    pub imports: Vec<(Symbol, Span)>,
    /// The words of `OPTIONS_GHC` pragmas, other than those that choose extensions.
    pub flags: Vec<(String, Span)>,
    pub extensions: Extensions,
}

#[non_exhaustive]
pub struct Analysed<'a> {
    pub module: syntax::Module<'a>,
    pub exports: Exports,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether a syntax error may have lost an instance, so that reports of missing ones would mislead.
    pub lost_instances: bool,
}

/// Reads no further than the imports. Errors are left for [`analyse`] to report.
pub fn header(file: &SourceFile, options: &Options) -> Header {
    // Outside parentheses, only these tokens occur in a header.
    let mut depth = 0usize;
    let in_header = |token: &Token| {
        match token.kind {
            Kind::OpenParen | Kind::OpenPragma => depth += 1,
            Kind::CloseParen | Kind::ClosePragma => depth = depth.saturating_sub(1),
            Kind::Equals | Kind::DoubleColon | Kind::Data | Kind::Class | Kind::Instance => return depth > 0,
            _ => {}
        }
        true
    };
    let arena = Bump::new();
    let (module, flags, reporter) = parse(file, options, &arena, in_header);
    Header {
        name: module.name(),
        span: module.name.map_or(Span::NONE, |name| name.span),
        imports: module.imports.iter().map(|import| (import.module.name, import.module.span)).collect(),
        flags,
        extensions: reporter.extensions,
    }
}

/// Parses a module and resolves its names. There is a module whatever the errors.
pub fn analyse<'a>(file: &SourceFile, options: &Options, arena: &'a Bump, modules: &dyn Modules) -> Analysed<'a> {
    let (parsed, _, mut reporter) = parse(file, options, arena, |_| true);
    if let Some(offset) = reporter.warns(Warning::Tabs).then(|| file.text.find('\t')).flatten() {
        reporter.warn(
            Warning::Tabs,
            reporter.span(offset, offset + 1),
            "this file has tabs, which count up to eight columns",
        );
    }
    let (module, exports) = resolve::resolve(&parsed, arena, modules, &mut reporter);
    Analysed { module, exports, diagnostics: reporter.finish(), lost_instances: parsed.lost_instances }
}

fn parse<'a>(
    file: &SourceFile,
    options: &Options,
    arena: &'a Bump,
    wanted: impl FnMut(&Token) -> bool,
) -> (surface::Module<'a>, Vec<(String, Span)>, Reporter) {
    let mut reporter = Reporter::new(file.id, options.warnings);
    let text = if file.path.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case("lhs")) {
        Cow::Owned(literate::unliterate(&file.text, &mut reporter))
    } else {
        let top = if file.text.starts_with("#!") { file.text.find('\n').map_or(0, |end| end + 1) } else { 0 };
        reporter.pragma_place = Some(reporter.span(top, top));
        Cow::Borrowed(file.text.as_str())
    };
    let mut language = options.language.clone();
    let flags = pragma::file_pragmas(&text, &mut language, &mut reporter);
    reporter.extensions = language.extensions();
    let tokens = Lexer::new(&text, arena, &mut reporter, options.library).tokens(wanted);
    (parser::parse(&text, &tokens, arena, &mut reporter, options.library), flags, reporter)
}
