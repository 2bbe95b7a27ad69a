//! Tries the proposed edits, by checking edited copies of the module. Only what type-checks is offered, and an edit
//! that cures several errors shows that they were one.

use hfc_source::{Diagnostic, Fix, Name, SourceFile, Span};

use crate::Checked;

/// How many edits are tried in all, and how many bytes of source that may take.
const MOST_TRIALS: usize = 80;
const MOST_TEXT: usize = 3 << 20;

/// A change that has not been tried yet.
#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    /// The span of the error that it is for.
    pub error: Span,
    pub fix: Fix,
    /// The edits to try. They keep every line break.
    pub trial: Vec<(Span, String)>,
    /// The trial succeeds if it leaves no error on these lines, and causes none elsewhere.
    pub region: Span,
    pub blame: Blame,
}

/// Where the mistake is, if the trial succeeds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Blame {
    /// Where the error was found.
    Error,
    Statement(Span),
    /// In this signature, provided that doing without it cures more than the one error.
    Signature(Name, Span),
}

impl Proposal {
    pub fn new(message: String, edits: Vec<(Span, String)>, region: Span) -> Proposal {
        Proposal { error: region, trial: edits.clone(), fix: Fix { message, edits }, region, blame: Blame::Error }
    }
}

fn edited(file: &SourceFile, edits: &[(Span, String)]) -> Option<SourceFile> {
    let mut edits: Vec<_> = edits.iter().collect();
    edits.sort_by_key(|(span, _)| span.start);
    let (mut text, mut done) = (String::new(), 0);
    for (span, new) in edits {
        text += file.text.get(done..span.start as usize)?;
        text += new;
        done = span.end as usize;
    }
    text += file.text.get(done..)?;
    (text.lines().count() == file.text.lines().count()).then(|| SourceFile::new(file.id, file.path.clone(), text))
}

fn error_lines(file: &SourceFile, checked: &Checked) -> Vec<u32> {
    let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
    errors.map(|diagnostic| file.position(diagnostic.span.start).0).collect()
}

impl Checked {
    /// Adds to the errors the first fix of each that is found to work. `check` must check a text as the module was checked, but
    /// with [`Options::terse`](crate::Options::terse), and include the front end's errors.
    pub fn try_fixes(&mut self, file: &SourceFile, check: &mut dyn FnMut(&SourceFile) -> Checked) {
        let proposals = std::mem::take(&mut self.proposals);
        let mut budget = MOST_TRIALS.min(MOST_TEXT / (file.text.len() + 1));
        if proposals.is_empty() || budget == 0 {
            return;
        }
        let before = error_lines(file, &check(file));
        let lines = |span: Span| file.position(span.start).0..=file.position(span.end).0;
        let mut mended = Vec::new();
        for proposal in proposals {
            let error = self.diagnostics.iter().position(|it| it.is_fatal() && it.span == proposal.error);
            let Some(error) = error.filter(|&error| !mended.contains(&self.diagnostics[error].span)) else { continue };
            let Some(copy) = edited(file, &proposal.trial).filter(|_| budget > 0) else { continue };
            budget -= 1;
            let trial = check(&copy);
            let after = error_lines(&copy, &trial);
            if after.iter().any(|line| lines(proposal.region).contains(line) || !before.contains(line)) {
                continue;
            }
            let is_cured = |diagnostic: &Diagnostic| {
                let touches = |errors: &[u32]| errors.iter().any(|line| lines(diagnostic.span).contains(line));
                diagnostic.is_fatal() && touches(&before) && !touches(&after)
            };
            let cured: Vec<Span> = self.diagnostics.iter().filter(|it| is_cured(it)).map(|it| it.span).collect();
            let Some(confirmed) = confirm(self.diagnostics[error].clone(), proposal, &trial, &cured) else { continue };
            self.diagnostics[error] = confirmed;
            let kept = self.diagnostics[error].span;
            mended.push(kept);
            self.diagnostics.retain(|diagnostic| diagnostic.span == kept || !is_cured(diagnostic));
        }
    }
}

fn confirm(mut diagnostic: Diagnostic, proposal: Proposal, trial: &Checked, cured: &[Span]) -> Option<Diagnostic> {
    match proposal.blame {
        Blame::Error => {}
        Blame::Statement(span) => {
            let (found, message) =
                (diagnostic.span, std::mem::replace(&mut diagnostic.message, proposal.fix.message.clone()));
            diagnostic.labels.retain(|label| label.span == found);
            (diagnostic.span, diagnostic.code) = (span, "wrong-statement");
            let diagnostic = diagnostic.label(span, "").note(format!("as it stands: {message}"));
            return Some(diagnostic.fix("write it this way", proposal.fix.edits));
        }
        Blame::Signature(name, span) => {
            let (_, inferred) = trial.types.iter().find(|(own, _)| *own == name).filter(|_| cured.len() > 1)?;
            let message =
                format!("the signature of `{name}` does not fit the code, in which `{name}` has type `{inferred}`");
            let diagnostic = Diagnostic::error("wrong-signature", span, message)
                .label(span, "")
                .note(format!("as it stands: {}", diagnostic.message));
            let diagnostic = cured
                .iter()
                .take(4)
                .fold(diagnostic, |diagnostic, &span| diagnostic.label(span, "this disagrees with it"));
            return Some(diagnostic.fix("with this signature, all of those agree", vec![(span, inferred.clone())]));
        }
    }
    diagnostic.fixes.push(proposal.fix);
    Some(diagnostic)
}
