//! Syntax errors: saying what is wrong, and carrying on at the next declaration.

use std::fmt;

use hfc_source::{Diagnostic, Span};

use super::{Failed, Parsed, Parser, ident_of};
use crate::Extension;
use crate::lexer::{Kind, Token, Word, ascii_spelling};
use crate::report::Code;
use crate::surface::{Declaration, DeclarationKind, Expr, ExprKind, Ident, Piece, Type, TypeKind};

const ELSE: &str = "every `if` has an `else`; for an action that may not run, use `when`";

/// What the parser needed and did not find.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted<'w> {
    Token(Kind),
    EndOf(&'static str),
    Described(&'w str),
}

impl<'w> From<&'w str> for Wanted<'w> {
    fn from(description: &'w str) -> Wanted<'w> {
        Wanted::Described(description)
    }
}

impl fmt::Display for Wanted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Wanted::Token(Kind::Backquote) => f.write_str("a closing backquote"),
            Wanted::Token(kind) => write!(f, "`{}`", kind.spelling()),
            Wanted::EndOf(construct) => write!(f, "the end of the {construct}"),
            Wanted::Described(description) => f.write_str(description),
        }
    }
}

/// Whether a token can only continue what comes before it.
fn continues(token: &Token) -> bool {
    matches!(token.kind, Kind::Bar | Kind::Where | Kind::Then | Kind::Else | Kind::In | Kind::Of | Kind::Equals)
        || matches!(token.kind, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace | Kind::Comma | Kind::Operator)
}

impl<'a> Parser<'a, '_> {
    pub(super) fn unexpected<'w, T>(&mut self, wanted: impl Into<Wanted<'w>>) -> Parsed<T> {
        if let Some(error) = self.expectation(wanted.into()) {
            self.reporter.push(error);
        }
        Err(Failed)
    }

    pub(super) fn unclosed<T>(&mut self, closing: Kind, open: Span) -> Parsed<T> {
        if let Some(error) = self.expectation(Wanted::Token(closing)) {
            self.reporter.push(error.label(open, "to close this"));
        }
        Err(Failed)
    }

    /// The error for the current token, unless the lexer has already explained what is wrong.
    fn expectation(&self, wanted: Wanted) -> Option<Diagnostic> {
        let token = self.token();
        if token.kind == Kind::Invalid {
            return None;
        }
        let text = self.source(token.span);
        if token.kind == Kind::End || self.kind != token.kind || (wanted == Wanted::Token(Kind::Where) && token.first) {
            return Some(self.unfinished(wanted));
        }
        let found = match token.kind {
            Kind::Literal if text.starts_with('"') => "a string".to_owned(),
            Kind::Backquote => "a backquote".to_owned(),
            Kind::OpenPragma => "a pragma".to_owned(),
            Kind::Variable | Kind::Constructor | Kind::Literal => format!("`{text}`"),
            _ if text.starts_with(char::is_alphabetic) && token.qualifier.is_none() => format!("the keyword `{text}`"),
            _ => format!("`{text}`"),
        };
        Some(self.advise(Code::Syntax.at(token.span, format!("expected {wanted}, but found {found}")), wanted))
    }

    /// The error for a construct that layout or the end of the file cuts short. GHC blames the next token. The
    /// unfinished line is the better place, and is used whenever the two are close enough to be read as one.
    fn unfinished(&self, wanted: Wanted) -> Diagnostic {
        const CLOSE: usize = 3;
        let (last, next) = (self.previous_span(), self.token());
        let between = &self.text[last.end.min(next.span.start) as usize..next.span.start as usize];
        let place = if between.matches('\n').count() <= CLOSE { last } else { next.span };
        let error = Code::Syntax.at(
            place,
            format!("expected {wanted}, but the {} ends first", if next.kind == Kind::End { "file" } else { "line" }),
        );
        let error = error.label(last, format!("{wanted} should follow this"));
        let begins_declaration = next.column == 1
            && !continues(next)
            && !matches!(next.kind, Kind::Literal | Kind::Do | Kind::Let | Kind::If | Kind::Case);
        if next.kind == Kind::End || begins_declaration {
            return if wanted == Wanted::Token(Kind::Else) { error.note(ELSE) } else { error };
        }
        let column = self.layout.indent;
        error.label(next.span, format!("to continue the line above, this must start beyond column {column}"))
    }

    /// Adds the likely cause of an unexpected token, judging by the tokens before it.
    fn advise(&self, error: Diagnostic, wanted: Wanted) -> Diagnostic {
        const LOOK_BACK: usize = 200;
        let token = self.token();
        let before = &self.tokens[self.position.saturating_sub(LOOK_BACK)..self.position];
        let line_start = if token.first { before.len() } else { before.iter().rposition(|t| t.first).unwrap_or(0) };
        let (earlier, line) = before.split_at(line_start);
        let leader = line.first().unwrap_or(token);
        let replace =
            |error: Diagnostic, advice: &str, text: &str| error.fix(advice, vec![(token.span, text.to_owned())]);
        for word in before.iter().rev().take_while(|t| t.column > 1).chain([leader, token]) {
            let extension = match self.source(word.span) {
                "mdo" | "rec" if word.kind == Kind::Variable && token.kind == Kind::BackArrow => Extension::RecursiveDo,
                "pattern" if word.column == 1 => Extension::PatternSynonyms,
                text if word.kind == Kind::Operator && ascii_spelling(text).is_some() => Extension::UnicodeSyntax,
                _ => continue,
            };
            if !self.has(extension) {
                return self.reporter.suggest_extension(error, extension);
            }
        }
        // The keyword of the block that this line most likely belongs to.
        let opener = earlier.windows(2).rev().take_while(|pair| pair[1].column > 1).find(|pair| {
            matches!(pair[0].kind, Kind::Do | Kind::Let | Kind::Where | Kind::Of)
                && pair[1].column.abs_diff(leader.column) < 4
        });
        match (token.kind, opener) {
            (Kind::Equals, _) if wanted == Wanted::Token(Kind::Arrow) => {
                replace(error, "an alternative has `->` before its result", "->")
            }
            (Kind::Arrow | Kind::DoubleArrow, _)
                if let [_, colon, ..] = line
                    && self.source(colon.span) == ":" =>
            {
                error.fix("a type signature has two colons", vec![(colon.span, "::".to_owned())])
            }
            (Kind::Arrow, _) if wanted == Wanted::Token(Kind::Equals) => {
                replace(error, "a definition has `=` before its result", "=")
            }
            (Kind::Equals, _) if wanted == Wanted::Token(Kind::Then) => {
                replace(error, "to compare two values, use `==`", "==")
            }
            (Kind::Equals, _)
                if line.iter().any(|t| t.kind == Kind::Bar) && line.iter().any(|t| t.kind == Kind::Equals) =>
            {
                error.note("to compare two values in a guard, use `==`")
            }
            (_, Some([keyword, item])) if item.column != leader.column => {
                let keyword = self.source(keyword.span);
                let error = error.label(item.span, format!("this `{keyword}` block starts in column {}", item.column));
                error.note(format!("this line starts in column {}; the items of a block must line up", leader.column))
            }
            (Kind::Equals, Some([keyword, _])) if keyword.kind == Kind::Do => {
                let place = Span { end: leader.span.start, ..leader.span };
                error.fix("a definition in a `do` block begins with `let`", vec![(place, "let ".to_owned())])
            }
            (Kind::BackArrow, _) => error.note("`<-` belongs in a `do` block, a guard or a list comprehension"),
            (Kind::Equals | Kind::DoubleColon, _) if leader.column > 1 && !line.is_empty() => {
                error.note("if this line begins a new definition, it is indented too far")
            }
            (Kind::CloseParen | Kind::CloseBracket, _) if matches!(wanted, Wanted::EndOf(_)) => {
                replace(error, "nothing is open for it to close; remove it", "")
            }
            (Kind::Import, _) => error.note("imports come before all declarations, at the left margin"),
            _ if wanted == Wanted::Token(Kind::Else) => error.note(ELSE),
            _ => error,
        }
    }

    /// Called at a `<-` whose pattern is `left`. A statement that is indented too far becomes arguments of the one above,
    /// and saying so is clearer than saying that the two together are no pattern.
    pub(super) fn check_statement_start(&mut self, left: &Expr, start: usize) -> Parsed<()> {
        let applies_variable = |expr: &Expr| {
            matches!(expr.kind, ExprKind::App(Expr { kind: ExprKind::Name(Ident { upper: false, .. }), .. }, _))
        };
        let suspect = match left.kind {
            ExprKind::Operators([.., Piece::Operator(operator, _), _]) => !operator.upper,
            _ => applies_variable(left),
        };
        let Some(line) = self.tokens[start + 1..self.position].iter().rfind(|token| suspect && token.first) else {
            return Ok(());
        };
        self.misaligned(
            &self.tokens[start],
            line,
            "this statement is indented further than the one above, so it is read as part of it",
        )
    }

    /// Called at the `=` or `|` after `name :: type`. A definition that is indented under its signature becomes part of
    /// the type.
    pub(super) fn check_definition_start(&mut self, start: usize) -> Parsed<()> {
        let name = &self.tokens[start];
        let repeats = |token: &&Token| {
            token.first
                && token.kind == Kind::Variable
                && token.text == name.text
                && token.column.abs_diff(name.column) <= 4
        };
        let Some(again) =
            self.tokens[start + 1..self.position].iter().find(repeats).filter(|_| name.kind == Kind::Variable)
        else {
            return Ok(());
        };
        self.misaligned(
            name,
            again,
            "this definition is indented further than its signature, so it is read as part of the type",
        )
    }

    fn misaligned(&mut self, first: &Token, line: &Token, message: &str) -> Parsed<()> {
        let starts = |token: &Token| format!("this starts in column {}", token.column);
        self.reporter
            .push(Code::Syntax.at(line.span, message).label(first.span, starts(first)).label(line.span, starts(line)));
        Err(Failed)
    }

    /// Parses an item of a module, class or instance. After an error it skips to the next item, and returns a stand-in
    /// that keeps what the item seems to define.
    pub(super) fn recovering(&mut self, item: impl FnOnce(&mut Self) -> Parsed<Declaration<'a>>) -> Declaration<'a> {
        let (start, layout, depth, reported) = (self.position, self.layout, self.depth, self.reporter.count());
        let parsed = item(self);
        self.longest_chain = 0;
        let doubts = std::mem::take(&mut self.doubts);
        let closes = self.kind == Kind::CloseBrace && (layout.indent == 0 || depth > 0);
        let ended = closes || self.at_separator() || matches!(self.kind, Kind::EndBlock | Kind::End);
        if let Ok(declaration) = parsed {
            if ended {
                doubts.into_iter().for_each(|error| self.reporter.push(error));
                return declaration;
            }
            _ = self.unexpected::<()>(Wanted::EndOf("declaration"));
        }
        let (stopped, next) = (self.position, self.next_item(start, layout.indent));
        (self.position, self.settled, self.depth) = (next, false, depth);
        self.set_layout(layout);
        let tokens = &self.tokens[start..next];
        if tokens.iter().any(|token| token.kind == Kind::Invalid) {
            self.reporter.retract(reported);
        }
        let stand_in = self.stand_in(tokens);
        let is_value = matches!(stand_in.kind, DeclarationKind::Function(..) | DeclarationKind::Signature(..));
        self.module.lost_instances |= depth > 0 || !is_value;
        match parsed {
            // What stopped it is on a later line, so it is whole as far as it goes.
            Ok(declaration) if self.tokens[stopped].first && is_about_types(&declaration) => declaration,
            _ => stand_in,
        }
    }

    /// The position of the first token after the broken item at `start`.
    fn next_item(&self, start: usize, indent: u32) -> usize {
        let mut braces = 0usize;
        let ends = |(position, token): &(usize, &Token)| {
            let outermost = braces == 0 && indent == 0;
            match token.kind {
                Kind::End => return true,
                Kind::Semicolon | Kind::CloseBrace if outermost => return true,
                Kind::OpenBrace => braces += 1,
                Kind::CloseBrace => braces = braces.saturating_sub(1),
                _ => {}
            }
            // A line at the margin that cannot begin a declaration is more of the same mistake.
            *position > start && token.first && token.column <= indent && !continues(token)
        };
        self.tokens.iter().enumerate().skip(start).find(ends).map_or(start, |(position, _)| position)
    }

    fn stand_in(&mut self, tokens: &[Token<'a>]) -> Declaration<'a> {
        let span = tokens.first().map_or(self.span(), |first| self.since(first.span));
        let is_name = |token: &&Token| {
            matches!(token.kind, Kind::Variable | Kind::Constructor | Kind::Operator | Kind::ConstructorOperator)
        };
        let left = tokens.iter().position(|token| matches!(token.kind, Kind::Equals | Kind::Bar | Kind::DoubleColon));
        let (left, right) = tokens.split_at(left.unwrap_or(tokens.len()));
        let mut kind = DeclarationKind::Ignored;
        let mut lost = tokens;
        match tokens.first().map(|token| (token.kind, token.word)) {
            Some((Kind::Import, _)) => self.module.lost_import = true,
            // An import may have lost its keyword.
            Some((Kind::Constructor, _)) if right.is_empty() => self.module.lost_import = true,
            Some((Kind::Instance | Kind::Deriving, _)) => lost = &[],
            Some((Kind::Variable | Kind::OpenParen, word)) if word != Word::Pattern => {
                let names: Vec<Ident> = left.iter().filter(is_name).map(ident_of).collect();
                let is_signature = right.first().is_some_and(|token| token.kind == Kind::DoubleColon)
                    && names.len() == 1 + left.iter().filter(|token| token.kind == Kind::Comma).count();
                if is_signature && names.iter().all(|name| !name.upper && name.qualifier.is_none()) {
                    kind = DeclarationKind::Signature(
                        self.slice(&names),
                        self.alloc(Type { span, kind: TypeKind::Error }),
                    );
                } else if let Some(name) = defined_function(left).filter(|_| left.len() < tokens.len()) {
                    kind = DeclarationKind::Function(name, &[]);
                }
                // A misplaced line may have hidden further definitions inside this one.
                self.module
                    .lost_names
                    .extend(right.iter().filter(|token| token.first).filter(is_name).map(|token| token.text));
                lost = if matches!(kind, DeclarationKind::Ignored) { left } else { &[] };
            }
            _ => {}
        }
        self.module.lost_names.extend(lost.iter().filter(is_name).map(|token| token.text));
        Declaration { span, kind }
    }
}

/// The function that a left side seems to define.
fn defined_function(left: &[Token]) -> Option<Ident> {
    let name = match left {
        [open, name, ..] if open.kind == Kind::OpenParen => Some(name).filter(|name| name.kind == Kind::Operator)?,
        [_, quote, name, ..] if quote.kind == Kind::Backquote => name,
        [_, name, ..] if matches!(name.kind, Kind::Operator | Kind::ConstructorOperator) => name,
        _ => left.first()?,
    };
    (matches!(name.kind, Kind::Variable | Kind::Operator) && name.qualifier.is_none()).then(|| ident_of(name))
}

fn is_about_types(declaration: &Declaration) -> bool {
    use DeclarationKind::{Class, Data, Family, Instance, Synonym};
    matches!(declaration.kind, Class(_) | Data(..) | Family(_) | Instance(..) | Synonym(..))
}
