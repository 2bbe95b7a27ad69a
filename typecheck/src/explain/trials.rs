//! Checks edited copies of the module. Only a fix that type-checks is offered, and an edit that cures several errors
//! shows that they were one mistake, and where.

use std::mem::take;
use std::ops::RangeInclusive;

use hfc_source::{Diagnostic, Fix, SourceFile, Span};

use super::AMBIGUOUS_TYPE;
use super::suspects::Suspect;
use crate::Checked;
use crate::wording::excerpt;

/// How many edits are tried as fixes, and again in search of a common cause; and how many bytes of source, and how
/// much of the checker's work, each search may take.
pub(super) const MOST_TRIALS: usize = 120;
const MOST_TEXT: usize = 3 << 20;
const MOST_WORK: u64 = 80_000_000;
const MOST_LABELS: usize = 4;

/// What is left to find out about a module's errors.
#[derive(Debug, Default)]
pub(crate) struct Leads {
    /// What checking the module took, as each trial will.
    pub work: u64,
    pub proposals: Vec<Proposal>,
    /// The places of errors in source order, each with what it relies on.
    pub suspects: Vec<(Span, Vec<Suspect>)>,
}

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
    /// It would silence almost any error, so it is worth offering only where the expected type is beyond doubt.
    pub speculative: bool,
}

/// Where the mistake is, if the trial succeeds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Blame {
    /// Where the error was found.
    Error,
    Statement(Span),
    /// In these patterns, provided that more than one error goes.
    Pattern(Span),
    /// In the signature `ty` of a definition, provided that more than one error goes, one of them in the definition.
    Signature {
        binder: Span,
        definition: Span,
        ty: Span,
    },
}

impl Proposal {
    pub fn new(message: String, edits: Vec<(Span, String)>, region: Span) -> Proposal {
        Proposal {
            error: region,
            trial: edits.clone(),
            fix: Fix { message, edits },
            region,
            blame: Blame::Error,
            speculative: false,
        }
    }
}

/// Replaces text by spaces, which keeps the layout of what follows.
pub(super) fn blanked(text: &str) -> String {
    text.chars().map(|c| if c == '\n' || c == '\t' { c } else { ' ' }).collect()
}

struct Bench<'b> {
    file: &'b SourceFile,
    check: &'b mut dyn FnMut(&SourceFile, Option<u32>) -> Checked,
    /// The line of each error in the module as it is, before any were merged.
    before: Vec<u32>,
    /// Those of them that are ambiguities.
    ambiguous: Vec<u32>,
    budget: usize,
    /// The errors whose cause has been looked for, or found by a proposal.
    traced: Vec<Span>,
}

/// Whether an ambiguity that the module did not have spoils a trial.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NewAmbiguity {
    Counts,
    /// Taking an expression away often leaves a type undetermined, which says nothing about the errors.
    Ignored,
}

/// A copy that has no errors but on lines where the module does.
struct Outcome {
    after: Vec<u32>,
    explanation: Option<String>,
}

/// The line of each error, and whether it is an ambiguity.
fn error_lines<'c>(file: &'c SourceFile, checked: &'c Checked) -> impl Iterator<Item = (u32, bool)> + 'c {
    let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
    errors.map(|diagnostic| (file.position(diagnostic.span.start).0, diagnostic.code == AMBIGUOUS_TYPE))
}

impl Bench<'_> {
    fn lines(&self, span: Span) -> RangeInclusive<u32> {
        self.file.position(span.start).0..=self.file.position(span.end).0
    }

    fn run(&mut self, edits: &[(Span, String)], ambiguity: NewAmbiguity, explain_at: Option<u32>) -> Option<Outcome> {
        self.budget = self.budget.checked_sub(1)?;
        let mut edits: Vec<_> = edits.iter().collect();
        edits.sort_by_key(|(span, _)| span.start);
        let (mut text, mut done) = (String::new(), 0);
        for (span, new) in edits {
            text += self.file.text.get(done..span.start as usize)?;
            text += new;
            done = span.end as usize;
        }
        text += self.file.text.get(done..)?;
        if text.lines().count() != self.file.text.lines().count() {
            return None;
        }
        let copy = SourceFile::new(self.file.id, self.file.path.clone(), text);
        let checked = (self.check)(&copy, explain_at);
        let counts = |&(line, ambiguous): &(u32, bool)| {
            ambiguity == NewAmbiguity::Counts || !ambiguous || self.ambiguous.contains(&line)
        };
        let after: Vec<u32> = error_lines(&copy, &checked).filter(counts).map(|(line, _)| line).collect();
        let readable =
            checked.diagnostics.iter().all(|it| it.code != "syntax-error" || self.before.len() > after.len());
        (readable && after.iter().all(|line| self.before.contains(line)))
            .then_some(Outcome { after, explanation: checked.explanation })
    }

    fn cures(&self, outcome: &Outcome, diagnostic: &Diagnostic) -> bool {
        let touches = |errors: &[u32]| errors.iter().any(|line| self.lines(diagnostic.span).contains(line));
        diagnostic.is_fatal() && (outcome.after.is_empty() || (touches(&self.before) && !touches(&outcome.after)))
    }

    /// Replaces one error by another, and drops those that the same edit cures.
    fn merge(&self, diagnostics: &mut Vec<Diagnostic>, outcome: &Outcome, error: usize, merged: Diagnostic) {
        diagnostics.remove(error);
        diagnostics.retain(|diagnostic| !self.cures(outcome, diagnostic));
        diagnostics.push(merged);
    }

    /// Returns the spans of the errors that now have a fix.
    fn try_proposals(&mut self, diagnostics: &mut Vec<Diagnostic>, mut proposals: Vec<Proposal>) -> Vec<Span> {
        // One edit that explains several errors is likelier than an edit for each.
        proposals.sort_by_key(|proposal| matches!(proposal.blame, Blame::Error));
        let (mut mended, mut tried) = (Vec::new(), Vec::new());
        for proposal in proposals {
            let is_open = |it: &Diagnostic| it.is_fatal() && it.span == proposal.error && !mended.contains(&it.span);
            if !diagnostics.iter().any(is_open) {
                continue;
            }
            let needs_several = matches!(proposal.blame, Blame::Pattern(_) | Blame::Signature { .. });
            if (needs_several && self.before.len() < 2) || tried.contains(&proposal.trial) {
                continue;
            }
            tried.push(proposal.trial.clone());
            let explain_at =
                if let Blame::Signature { binder, .. } = proposal.blame { Some(binder.start) } else { None };
            let Some(outcome) = self.run(&proposal.trial, NewAmbiguity::Counts, explain_at) else { continue };
            let lingers = outcome.after.iter().any(|line| self.lines(proposal.region).contains(line));
            if (lingers && !needs_several) || (needs_several && self.before.len() < outcome.after.len() + 2) {
                continue;
            }
            let cured: Vec<Span> = diagnostics.iter().filter(|it| self.cures(&outcome, it)).map(|it| it.span).collect();
            if let Blame::Signature { definition, .. } = proposal.blame
                && !cured.iter().any(|&span| definition.contains(span))
            {
                continue;
            }
            // The error that prompted a far-reaching edit may be one that it leaves.
            let shown = if lingers { cured.first().copied() } else { Some(proposal.error) };
            let Some(error) = diagnostics.iter().position(|it| Some(it.span) == shown) else { continue };
            let moves = !matches!(proposal.blame, Blame::Error);
            let merged = self.confirmed(diagnostics[error].clone(), proposal, &outcome, &cured);
            mended.push(merged.span);
            self.traced.extend(moves.then_some(merged.span));
            self.merge(diagnostics, &outcome, error, merged);
        }
        mended
    }

    fn confirmed(&self, mut original: Diagnostic, proposal: Proposal, outcome: &Outcome, cured: &[Span]) -> Diagnostic {
        let Fix { message, edits } = proposal.fix;
        match proposal.blame {
            Blame::Error => {
                original.fixes.push(Fix { message, edits });
                original
            }
            Blame::Statement(span) => moved(&original, Diagnostic::error("wrong-statement", span, message), cured)
                .fix("write it this way", edits),
            Blame::Pattern(span) => moved(&original, Diagnostic::error("swapped-patterns", span, message), cured)
                .fix("write it this way", edits),
            Blame::Signature { binder, ty, .. } => {
                let name = self.file.slice(binder);
                let message = format!("the signature of `{name}` does not fit the code, which type-checks without it");
                let diagnostic = moved(&original, Diagnostic::error("wrong-signature", ty, message), cured);
                match outcome.explanation.as_deref().and_then(|text| text.lines().next()) {
                    Some(typing) => diagnostic.note(format!("its definition alone gives `{typing}`")),
                    None => diagnostic,
                }
            }
        }
    }

    /// The smallest suspect without which the error and at least one more go, and all that go without its whole
    /// definition (Lerner, Flower, Grossman and Chambers, "Searching for type-error messages").
    fn culprit(&mut self, suspects: &[Suspect], error: &Diagnostic, most_left: usize) -> Option<(Span, Outcome)> {
        suspects.iter().take(self.budget).find_map(|suspect| {
            let stand_in = format!("(Prelude.undefined){}", blanked(self.file.slice(suspect.span)).get(1..)?);
            let outcome = self.run(&[(suspect.span, stand_in)], NewAmbiguity::Ignored, None)?;
            (outcome.after.len() <= most_left && self.cures(&outcome, error))
                .then(|| self.culprit(&suspect.parts, error, outcome.after.len()).unwrap_or((suspect.span, outcome)))
        })
    }

    /// The position of the first error at a place whose cause is still worth looking for.
    fn untraced_error_at(&self, diagnostics: &[Diagnostic], place: Span, mended: &[Span]) -> Option<usize> {
        let errors = diagnostics.iter().enumerate().filter(|(_, it)| it.is_fatal());
        let is_alone = errors.clone().count() == 1;
        let is_open = |error: &Diagnostic| {
            let is_settled = is_alone && (mended.contains(&error.span) || !error.fixes.is_empty());
            let is_here = error.span.contains(place) || error.labels.iter().any(|label| label.span.contains(place));
            is_here && !is_settled && !self.traced.contains(&error.span)
        };
        errors.filter(|(_, error)| is_open(error)).min_by_key(|(_, error)| error.span).map(|(position, _)| position)
    }

    fn find_common_cause(&mut self, diagnostics: &mut Vec<Diagnostic>, suspects: &[Suspect], error: usize) {
        let original = diagnostics[error].clone();
        let Some((span, outcome)) = self.culprit(suspects, &original, self.before.len() - 2) else { return };
        let cured: Vec<&Diagnostic> = diagnostics.iter().filter(|it| self.cures(&outcome, it)).collect();
        // Errors that merely lie in one expression have no more in common than that.
        if cured.iter().filter(|it| span.contains(it.span)).count() > 1 {
            return;
        }
        // An error at the culprit itself says more than this can.
        let merged = match cured.iter().find(|it| self.lines(it.span).any(|line| self.lines(span).contains(&line))) {
            Some(&own) => own.clone(),
            None => {
                let message =
                    format!("`{}` gives this definition a type that its uses contradict", excerpt(self.file, span));
                let spans: Vec<Span> = cured.iter().map(|it| it.span).collect();
                moved(&original, Diagnostic::error("common-cause", span, message), &spans)
                    .note("without this expression, those errors go; a signature would show where it goes wrong")
            }
        };
        self.traced.push(merged.span);
        self.merge(diagnostics, &outcome, error, merged);
    }
}

/// An error at its cause, which shows the places where it came to light.
fn moved(original: &Diagnostic, cause: Diagnostic, cured: &[Span]) -> Diagnostic {
    let others = cured.iter().filter(|&&span| span != original.span).take(MOST_LABELS - 1);
    let cause = others.fold(cause, |cause, &span| cause.label(span, "and an error here"));
    cause.label(original.span, format!("as a result: {}", original.message))
}

impl Checked {
    /// Adds to each error the first fix that is found to work, and merges errors that have one cause.
    ///
    /// `check` must check a text as the module was checked, but with [`Options::terse`](crate::Options::terse) and the
    /// given [`Options::explain_at`](crate::Options::explain_at), and include the front end's errors.
    pub fn try_fixes(&mut self, file: &SourceFile, check: &mut dyn FnMut(&SourceFile, Option<u32>) -> Checked) {
        let Leads { work, proposals, suspects } = take(&mut self.leads);
        let budget = MOST_TRIALS.min(MOST_TEXT / (file.text.len() + 1)).min((MOST_WORK / (work + 1)) as usize);
        if (proposals.is_empty() && suspects.is_empty()) || budget == 0 {
            return;
        }
        let errors: Vec<(u32, bool)> = error_lines(file, &check(file, None)).collect();
        let before = errors.iter().map(|error| error.0).collect();
        let ambiguous = errors.iter().filter(|error| error.1).map(|error| error.0).collect();
        let mut bench = Bench { file, check, before, ambiguous, budget, traced: Vec::new() };
        let mended = bench.try_proposals(&mut self.diagnostics, proposals);
        bench.budget = budget;
        if bench.before.len() < 2 {
            return;
        }
        for (place, suspects) in suspects {
            if let Some(error) = bench.untraced_error_at(&self.diagnostics, place, &mended) {
                bench.traced.push(self.diagnostics[error].span);
                bench.find_common_cause(&mut self.diagnostics, &suspects, error);
            }
        }
    }
}
