//! Collects the diagnostics of all the stages.

use std::fmt::Display;

use hfc_source::{Diagnostic, FileId, Severity, Span, Warning, WarningSet};
use rustc_hash::FxHashSet;

use crate::{Extension, Extensions};

/// The sorts of error that the front end finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    AmbiguousName,
    ClauseArity,
    ConflictingExports,
    Duplicate,
    Fixity,
    InvalidDeclaration,
    InvalidExport,
    InvalidExpression,
    InvalidPattern,
    InvalidType,
    Lexical,
    Limit,
    Literate,
    MissingBinding,
    MissingExtension,
    NotAMember,
    NotExported,
    NotInScope,
    RecursiveSynonym,
    Syntax,
    UnknownExtension,
}

impl Code {
    pub fn at(self, span: Span, message: impl Into<String>) -> Diagnostic {
        let code = match self {
            Code::AmbiguousName => "ambiguous-name",
            Code::ClauseArity => "clause-arity",
            Code::ConflictingExports => "conflicting-exports",
            Code::Duplicate => "duplicate-definition",
            Code::Fixity => "fixity-conflict",
            Code::InvalidDeclaration => "malformed-declaration",
            Code::InvalidExport => "invalid-export",
            Code::InvalidExpression => "malformed-expression",
            Code::InvalidPattern => "malformed-pattern",
            Code::InvalidType => "malformed-type",
            Code::Lexical => "lexical-error",
            Code::Limit => "syntax-limit",
            Code::Literate => "literate-layout",
            Code::MissingBinding => "missing-binding",
            Code::MissingExtension => "missing-extension",
            Code::NotAMember => "not-a-member",
            Code::NotExported => "not-exported",
            Code::NotInScope => "not-in-scope",
            Code::RecursiveSynonym => "recursive-synonym",
            Code::Syntax => "syntax-error",
            Code::UnknownExtension => "unknown-extension",
        };
        Diagnostic::error(code, span, message)
    }
}

/// More errors than this help nobody, and finding suggestions for them would take quadratic time.
const MAX_ERRORS: usize = 200;

pub struct Reporter {
    file: FileId,
    pub extensions: Extensions,
    /// Where a `LANGUAGE` pragma can be inserted. Unknown in a literate file.
    pub pragma_place: Option<Span>,
    /// Whether text that may define or import anything has been reported and passed over.
    pub skipped_source: bool,
    warnings: WarningSet,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// One mention of each unsupported feature is enough.
    unsupported: FxHashSet<String>,
}

impl Reporter {
    pub fn new(file: FileId, warnings: WarningSet) -> Reporter {
        let extensions = Extensions::default();
        Reporter {
            file,
            extensions,
            pragma_place: None,
            skipped_source: false,
            warnings,
            diagnostics: Vec::new(),
            errors: 0,
            unsupported: FxHashSet::default(),
        }
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: start as u32, end: end as u32 }
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    pub fn is_full(&self) -> bool {
        self.errors >= MAX_ERRORS
    }

    pub fn count(&self) -> usize {
        self.diagnostics.len()
    }

    /// Takes back the errors that were reported after the first `count` diagnostics.
    pub fn retract(&mut self, count: usize) {
        self.errors -= self.diagnostics.extract_if(count.., |each| each.severity == Severity::Error).count();
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        match diagnostic.severity {
            Severity::Error if self.is_full() => return,
            Severity::Error => self.errors += 1,
            Severity::Unsupported if !self.unsupported.insert(diagnostic.message.clone()) => return,
            _ => {}
        }
        self.diagnostics.push(diagnostic);
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.push(code.at(span, message));
    }

    pub fn duplicate(&mut self, span: Span, first: Span, message: String) {
        let (first, second) = (first.min(span), first.max(span));
        self.push(Code::Duplicate.at(second, message).label(first, "first here").label(second, "again here"));
    }

    /// Like [`Reporter::duplicate`], but for bindings below the top level, where GHC blames the first.
    pub fn conflict(&mut self, span: Span, first: Span, message: String) {
        self.push(Code::Duplicate.at(first, message).label(first, "first here").label(span, "again here"));
    }

    pub fn unsupported(&mut self, span: Span, what: impl Display) {
        self.push(Diagnostic::unsupported(span, what));
    }

    /// Reports a use of `extension`, which hfc lacks, if it is on.
    pub fn refuse(&mut self, extension: Extension, span: Span) -> bool {
        if self.has(extension) {
            self.unsupported(span, format_args!("the {} extension", extension.name()));
        }
        self.has(extension)
    }

    /// Reports that `what` needs `extension`, unless it is on.
    pub fn require(&mut self, extension: Extension, span: Span, what: impl Display) -> bool {
        if !self.has(extension) {
            let error = Code::MissingExtension.at(span, format!("{what} needs the {} extension", extension.name()));
            self.push(self.suggest_extension(error, extension));
        }
        self.has(extension)
    }

    pub fn suggest_extension(&self, diagnostic: Diagnostic, extension: Extension) -> Diagnostic {
        let pragma = format!("{{-# LANGUAGE {} #-}}", extension.name());
        let edits = self.pragma_place.map(|place| (place, format!("{pragma}\n")));
        diagnostic.fix(format!("add `{pragma}` at the top of the file"), edits.into_iter().collect())
    }

    pub fn warns(&self, warning: Warning) -> bool {
        self.warnings.contains(warning)
    }

    pub fn warn(&mut self, warning: Warning, span: Span, message: impl Display) {
        if self.warns(warning) {
            self.push(Diagnostic::warning(warning, span, message.to_string()));
        }
    }

    /// The diagnostics in source order. Errors that follow from unsupported syntax are not the user's, and warnings
    /// about a program with errors are often wrong, so only the gravest sort is kept.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        let gravest = self.diagnostics.iter().map(|diagnostic| diagnostic.severity).max();
        self.diagnostics.retain(|diagnostic| Some(diagnostic.severity) == gravest);
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        self.diagnostics.dedup_by(|a, b| a.span == b.span && a.message == b.message);
        self.diagnostics
    }
}
