//! Diagnostics as data. The driver renders them.

use crate::{Span, Warning};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The code is GHC's name for the warning, such as `incomplete-patterns`. The driver applies the flags.
    Warning,
    /// The program is wrong.
    Error,
    /// Valid Haskell that hfc does not support.
    Unsupported,
    /// A fault in hfc.
    Bug,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// A suggested change: replace the text of each span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub message: String,
    pub edits: Vec<(Span, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A stable name in kebab case, such as `missing-instance`.
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    /// Places to quote. A label at `span` captions the main one.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub fn new(severity: Severity, code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic { severity, code, span, message, labels: Vec::new(), notes: Vec::new(), fixes: Vec::new() }
    }

    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, code, span, message)
    }

    pub fn warning(warning: Warning, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, warning.name(), span, message)
    }

    /// Valid Haskell that hfc cannot compile. `what` names the extension, construct or module.
    pub fn unsupported(span: Span, what: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(Severity::Unsupported, "unsupported", span, format!("hfc does not support {what}"))
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        if !span.is_none() {
            self.labels.push(Label { span, message: message.into() });
        }
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    /// Advice, with the edits that follow it if they are known.
    pub fn fix(mut self, message: impl Into<String>, edits: Vec<(Span, String)>) -> Diagnostic {
        self.fixes.push(Fix { message: message.into(), edits });
        self
    }

    pub fn is_fatal(&self) -> bool {
        self.severity != Severity::Warning
    }
}
