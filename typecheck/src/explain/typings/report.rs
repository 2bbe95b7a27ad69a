//! Sets typings side by side.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use hfc_core::Type;
use hfc_frontend::syntax::Reference;
use hfc_source::{Diagnostic, OrderedSet, Span};

use super::combine::relevant;
use super::{Approximation, Conflict, Derivation, Form, Typing};
use crate::context::Context;
use crate::explain::TypePrinter;
use crate::wording::{enumerate, excerpt};

/// The most parts that one message shows.
const MOST_PARTS: usize = 4;

/// Parts that are each well typed and cannot all be right.
pub(in crate::explain) struct Disagreement {
    pub diagnostic: Diagnostic,
    /// All the parts, shown or not.
    pub parts: Vec<Span>,
    /// Those that are where the variable is bound, and not uses of it.
    pub binders: Vec<Span>,
    /// The one part that differs from all the others, if those are several.
    pub odd_one: Option<Span>,
    /// The constraints that would have to hold and do not.
    pub failed: Vec<Type>,
    pub of_branches: bool,
}

/// What some parts disagree about.
#[derive(Clone, Copy)]
enum Dispute {
    Variable(Reference),
    /// With what the branches are called.
    Branches(&'static str),
}

/// A part with its own type and, in `about`, the type that is in dispute.
struct Claim {
    span: Span,
    binds: bool,
    /// It only repeats what the definition of a variable says.
    echo: bool,
    ty: Type,
    about: Type,
    context: Vec<Type>,
}

pub(in crate::explain) fn disagreements(
    cx: &mut Context<'_>,
    supply: &mut Approximation,
    root: &Derivation,
) -> Vec<Disagreement> {
    let (mut variables, mut branches) = (OrderedSet::default(), Vec::new());
    root.each(&mut |derivation| {
        for conflict in &derivation.conflicts {
            match conflict {
                Conflict::Variable(name) => drop(variables.insert(*name)),
                Conflict::Branches(what, items) => branches.push((*what, items)),
                Conflict::Demands => {}
            }
        }
    });
    let mut found = Vec::new();
    for name in variables {
        let mut claims = Vec::new();
        claims_on(supply, root, name, &mut claims);
        claims.retain(|claim| !claim.echo);
        found.extend(compare(cx, supply, Dispute::Variable(name), claims));
    }
    for (what, items) in branches {
        let claims = items.iter().map(|&(span, ty)| Claim {
            span,
            binds: false,
            echo: false,
            ty,
            about: ty,
            context: Vec::new(),
        });
        found.extend(compare(cx, supply, Dispute::Branches(what), claims.collect()));
    }
    found
}

fn claim(span: Span, form: Form, typing: &Typing, name: Reference) -> Option<Claim> {
    let about = *typing.needs.get(&name)?;
    let context = relevant(typing.context.clone(), [about, typing.ty].into_iter());
    Some(Claim { span, binds: form == Form::Pattern, echo: form == Form::Defined, ty: typing.ty, about, context })
}

/// How much a claim says about its variable: the constructors of the type, and the constraints on it.
fn weight(supply: &Approximation, claim: &Claim) -> usize {
    let mut weight = relevant(claim.context.clone(), [claim.about].into_iter()).len();
    claim.about.canonical().walk(|part| {
        weight += if part.as_var().is_some_and(|var| supply.is_flexible(var)) { 0 } else { 8 };
        true
    });
    weight
}

/// The smallest parts that say all that a derivation does about a variable.
fn claims_on(supply: &Approximation, derivation: &Derivation, name: Reference, found: &mut Vec<Claim>) {
    let own = claim(derivation.span, derivation.form, &derivation.typing, name);
    let start = found.len();
    for part in &derivation.parts {
        let before = found.len();
        claims_on(supply, part, name, found);
        let demanded = claim(part.span, part.form, &part.typing.map(|ty| derivation.demands.apply(ty)), name);
        let is_written = part.form.is_written();
        let says_more =
            |demanded: &Claim| found[before..].iter().all(|inner| weight(supply, inner) < weight(supply, demanded));
        // An expression with a typing of its own explains its demands better than its bare operand does.
        let speaks_itself = own.is_some() && derivation.form.is_written() && derivation.parts.len() <= MOST_PARTS;
        if let Some(demanded) = demanded
            .filter(|demanded| is_written && !speaks_itself && weight(supply, demanded) > 0 && says_more(demanded))
        {
            found.truncate(before);
            found.push(Claim { echo: false, ..demanded });
        }
    }
    let is_written = derivation.form.is_written();
    if let Some(own) = own.filter(|own| {
        is_written
            && found[start..].iter().all(|inner| weight(supply, inner) < weight(supply, own))
            && weight(supply, own) > 0
    }) {
        found.truncate(start);
        found.push(own);
    }
}

/// Whether two claims cannot both hold, with the constraints that fail if it is only those that do.
fn clash(cx: &mut Context<'_>, supply: &mut Approximation, left: &Claim, right: &Claim) -> Option<Vec<Type>> {
    let Some(unifier) = supply.unify(&[(left.about, right.about)]) else {
        return supply.are_apart(left.about, right.about).then(Vec::new);
    };
    let context = left.context.iter().chain(&right.context).map(|&constraint| unifier.apply(constraint));
    Some(supply.reduce(cx, context).1).filter(|failed| !failed.is_empty())
}

fn compare(
    cx: &mut Context<'_>,
    supply: &mut Approximation,
    dispute: Dispute,
    mut claims: Vec<Claim>,
) -> Option<Disagreement> {
    const MOST_COMPARED: usize = 200;
    claims.sort_by_key(|claim| claim.span);
    claims.dedup_by_key(|claim| claim.span);
    let (mut opponents, mut failed) = (vec![0usize; claims.len()], OrderedSet::default());
    for (second, right) in claims.iter().enumerate() {
        for (first, left) in claims[..second.min(MOST_COMPARED)].iter().enumerate() {
            if let Some(constraints) = clash(cx, supply, left, right) {
                failed.extend(constraints);
                (opponents[first], opponents[second]) = (opponents[first] + 1, opponents[second] + 1);
            }
        }
    }
    let most = opponents.iter().copied().max().filter(|&most| most > 0)?;
    let mut involved: Vec<(usize, &Claim)> = opponents.into_iter().zip(&claims).filter(|pair| pair.0 > 0).collect();
    let parts: Vec<Span> = involved.iter().map(|pair| pair.1.span).collect();
    let binders = claims.iter().filter(|claim| claim.binds).map(|claim| claim.span).collect();
    involved.sort_by_key(|pair| Reverse(pair.0));
    let odd_one = (involved[1].0 < most).then_some(involved[0].1.span);
    let mut shown: Vec<&Claim> = involved.into_iter().take(MOST_PARTS).map(|pair| pair.1).collect();
    shown.sort_by_key(|claim| claim.span);

    let failed: Vec<Type> = failed.into_iter().collect();
    let mut diagnostic = side_by_side(cx, dispute, &shown)?;
    for &constraint in &failed {
        diagnostic = diagnostic.note(format!("there is no instance `{}`", cx.show(constraint)));
    }
    Some(Disagreement {
        diagnostic,
        parts,
        binders,
        odd_one,
        failed,
        of_branches: matches!(dispute, Dispute::Branches(_)),
    })
}

/// `None` if the claims would all read the same.
fn side_by_side(cx: &Context<'_>, dispute: Dispute, claims: &[&Claim]) -> Option<Diagnostic> {
    let about = |claim: &Claim| show_qualified(&mut printer_for(cx, &[claim.about]), &claim.context, claim.about);
    let distinct: BTreeSet<String> = claims.iter().map(|claim| about(claim)).collect();
    if distinct.len() < 2 {
        return None;
    }
    let (types, span) = (enumerate(distinct, "and"), claims.last()?.span);
    let name = match dispute {
        Dispute::Variable(name) => name.text(),
        Dispute::Branches(what) => {
            let error =
                Diagnostic::error("conflicting-branches", span, format!("{what} must have one type, but have {types}"));
            return Some(
                claims
                    .iter()
                    .fold(error, |error, claim| error.label(claim.span, format!("this has type `{}`", about(claim)))),
            );
        }
    };
    let mut error =
        Diagnostic::error("conflicting-uses", span, format!("the uses of `{name}` disagree about its type: {types}"));
    let mut rows = [String::new(), "has type".to_owned(), format!("needs {name} ::")].map(|heading| vec![heading]);
    for claim in claims {
        let caption = match about(claim) {
            about if claim.binds => format!("here `{name}` is bound as `{about}`"),
            about if claim.about.as_var().is_some() && !claim.context.is_empty() => {
                format!("this needs `{name}` to have some type `{about}`")
            }
            about => format!("this needs `{name} :: {about}`"),
        };
        error = error.label(claim.span, caption);
        let mut printer = printer_for(cx, &[claim.about]);
        let [own, needed] = [claim.ty, claim.about].map(|ty| show_qualified(&mut printer, &claim.context, ty));
        rows.iter_mut().zip([excerpt(cx.file, claim.span), own, needed]).for_each(|(row, cell)| row.push(cell));
    }
    Some(error.note(format!("each part is well typed by itself:\n{}", table(&rows))))
}

/// Typings are there to be compared, and `[Char]` beside `[Bool]` shows the difference where `String` hides it.
fn printer_for<'c>(cx: &'c Context<'_>, types: &[Type]) -> TypePrinter<'c> {
    TypePrinter::new(&cx.environment, types).for_message()
}

fn show_qualified(printer: &mut TypePrinter<'_>, context: &[Type], ty: Type) -> String {
    printer.show(ty);
    printer.show(Type::qualified(&relevant(context.to_vec(), [ty].into_iter()), ty))
}

fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("{cell:0$}", width(column)));
        cells.collect::<Vec<_>>().join("   ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// The principal typing of a derivation, and those of its parts to a few levels.
pub(in crate::explain) fn describe(cx: &Context<'_>, derivation: &Derivation) -> String {
    fn lines(cx: &Context<'_>, derivation: &Derivation, depth: usize, text: &mut String) {
        const DEEPEST: usize = 3;
        // A clause or a group of bindings is not something that the user thinks of as having a type.
        if derivation.form == Form::Structure {
            return derivation.parts.iter().for_each(|part| lines(cx, part, depth, text));
        }
        let Typing { needs, context, ty } = &derivation.typing;
        let (indent, mut printer) = ("    ".repeat(depth), printer_for(cx, &[*ty]));
        let subject = match derivation.form {
            Form::Definition(name) => name.text().prefix_form(),
            _ => excerpt(cx.file, derivation.span),
        };
        printer.show(*ty);
        *text += &format!("{indent}{subject} :: {}\n", printer.show(Type::qualified(context, *ty)));
        // A variable needs itself, and so does a recursive definition, which is no news.
        let is_own = |name: Reference| match derivation.parts[..] {
            [] => derivation.form != Form::Defined,
            _ => derivation.form == Form::Definition(name),
        };
        for (name, &ty) in needs.iter().filter(|&(&name, _)| !is_own(name)) {
            *text += &format!("{indent}  needs {} :: {}\n", name.text().prefix_form(), printer.show(ty));
        }
        for conflict in &derivation.conflicts {
            *text += &match conflict {
                Conflict::Variable(name) => format!("{indent}  but its parts disagree about `{}`\n", name.text()),
                Conflict::Demands => format!("{indent}  but its parts do not fit together\n"),
                Conflict::Branches(what, _) => format!("{indent}  but {what} disagree\n"),
            };
        }
        if depth < DEEPEST && !derivation.parts.is_empty() {
            *text += &format!("{indent}  from\n");
            derivation.parts.iter().for_each(|part| lines(cx, part, depth + 1, text));
        }
    }
    let mut text = String::new();
    lines(cx, derivation, 0, &mut text);
    if derivation.has_conflicts() {
        text += "This is not well typed, so the typings above leave out what is in dispute.\n";
    }
    text
}
