//! The module header, exports and imports.

use hfc_source::{Span, Symbol};

use super::binding::merge_clauses;
use super::{Parsed, Parser};
use crate::lexer::{Kind, Token, Word};
use crate::report::Code;
use crate::surface::{Declaration, DeclarationKind, Export, Ident, Import, Item, ModuleName};
use crate::{Extension, limits};

impl<'a> Parser<'a, '_> {
    pub(super) fn module(&mut self) {
        if self.kind == Kind::Module && self.header().is_err() {
            let is_body = |token: &&Token| {
                token.kind == Kind::Where
                    || (token.first
                        && token.column <= 1
                        && token.kind != Kind::OpenParen
                        && token.kind != Kind::CloseParen
                        && token.kind != Kind::Comma)
            };
            let skipped = self.tokens[self.position..].iter().take_while(|token| !is_body(token)).count();
            self.position += skipped + usize::from(self.ahead(skipped).kind == Kind::Where);
            self.refresh();
        }
        let first = self.token();
        if first.first && first.column == 1 {
            self.module.import_place = Some(Span { end: first.span.start, ..first.span });
        }
        let mut declarations = Vec::new();
        let mut declared = false;
        let mut body = |parser: &mut Self| {
            parser.each_item(|parser| {
                let is_import = parser.kind == Kind::Import;
                if is_import && declared {
                    parser.reporter.error(Code::Syntax, parser.span(), "imports must come before all declarations");
                }
                let declaration = parser.recovering(if is_import { Self::import } else { Self::top_declaration });
                declared |= !matches!(declaration.kind, DeclarationKind::Ignored);
                declarations.push(declaration);
                Ok(())
            })
        };
        let reported = self.reporter.count();
        if body(self).is_ok() && self.kind != Kind::End {
            if self.reporter.count() == reported {
                let error = Code::Syntax.at(self.span(), "this is outside the module's body");
                self.reporter
                    .push(error.label(first.span, format!("the body starts here, in column {}", first.column)));
            }
            // Reading on finds the definitions that the first part refers to.
            while self.kind != Kind::End && first.kind != Kind::OpenBrace && body(self).is_ok() {}
        }
        self.module.declarations = merge_clauses(self.arena, &declarations);
    }

    pub(super) fn import_prelude(&mut self) {
        let name = Symbol::new("Prelude");
        let explicit = self.module.imports.iter().any(|import| import.module.name == name);
        if self.has(Extension::ImplicitPrelude) && !explicit && self.module.name() != name {
            let (span, module) = (Span::NONE, ModuleName { span: Span::NONE, name });
            self.module
                .imports
                .insert(0, Import { span, module, qualified: false, alias: name, hiding: false, items: None });
        }
    }

    fn header(&mut self) -> Parsed<()> {
        self.advance();
        self.module.name = Some(self.module_name()?);
        self.module.warning = self.optional_warning()?;
        if self.kind == Kind::OpenParen {
            self.module.exports = Some(self.item_list(Self::export)?);
        }
        self.expect(Kind::Where)
    }

    fn module_name(&mut self) -> Parsed<ModuleName> {
        if self.kind != Kind::Constructor {
            return self.unexpected("a module name, which begins with a capital letter");
        }
        let span = self.advance().span;
        Ok(ModuleName { span, name: Symbol::new(self.source(span)) })
    }

    /// Items in parentheses. A comma may follow the last, or stand alone.
    fn item_list<T: Copy>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let open = self.advance().span;
        let mut items = Vec::new();
        if !self.eat(Kind::Comma) {
            while self.kind != Kind::CloseParen {
                items.push(item(self)?);
                if !self.eat(Kind::Comma) {
                    break;
                }
            }
        }
        self.close(Kind::CloseParen, open)?;
        Ok(self.slice(&items))
    }

    fn export(&mut self) -> Parsed<Export<'a>> {
        self.optional_warning()?;
        if self.eat(Kind::Module) { self.module_name().map(Export::Module) } else { self.item().map(Export::Item) }
    }

    fn eat_type_namespace(&mut self) -> bool {
        if self.kind == Kind::Type {
            self.reporter.require(Extension::ExplicitNamespaces, self.span(), "`type` in an import or export list");
        }
        self.eat(Kind::Type)
    }

    fn item(&mut self) -> Parsed<Item<'a>> {
        let start = self.span();
        if self.word() == Word::Pattern && matches!(self.ahead(1).kind, Kind::Constructor | Kind::OpenParen) {
            self.reporter.require(Extension::PatternSynonyms, start, "`pattern` in an import or export list");
            self.advance();
            let name = self.constructor()?;
            return Ok(Item { span: self.since(start), name, is_type: false, all_members: false, members: None });
        }
        let explicit = self.eat_type_namespace();
        let name = self.any_name()?;
        let is_type = explicit || name.upper;
        let (mut all_members, mut members) = (false, None);
        if is_type && self.kind == Kind::OpenParen {
            let listed = self.bracketed(Kind::CloseParen, |parser| {
                if parser.eat(Kind::DotDot) {
                    return Ok(None);
                }
                let explicit = parser.eat_type_namespace();
                parser.any_name().map(|name| Some(Ident { upper: name.upper || explicit, ..name }))
            })?;
            let named: Vec<Ident> = listed.iter().flatten().copied().collect();
            all_members = named.len() < listed.len();
            if all_members && listed.len() > 1 {
                self.reporter.require(Extension::PatternSynonyms, self.since(start), "listing names beside `..`");
            }
            members = Some(self.slice(&named));
        }
        Ok(Item { span: self.since(start), name, is_type, all_members, members })
    }

    fn import_item(&mut self) -> Parsed<Item<'a>> {
        let item = self.item()?;
        let members = item.members.unwrap_or_default();
        if let Some(name) = members.iter().chain([&item.name]).find(|name| name.qualifier.is_some()) {
            return self.fail(Code::Syntax, name.span, "the names in an import list cannot be qualified");
        }
        if item.all_members && !members.is_empty() {
            return self.fail(Code::Syntax, item.span, "an import lists either `..` or names, not both");
        }
        Ok(item)
    }

    fn import(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.advance().span;
        if self.word() == Word::Source {
            self.reporter.unsupported(self.span(), "mutually recursive modules (`SOURCE` imports)");
            self.skip_pragma()?;
        }
        self.eat_word(Word::Safe);
        let mut qualified = self.eat_word(Word::Qualified);
        if self.kind == Kind::Literal {
            self.reporter.require(Extension::PackageImports, self.span(), "naming a package in an import");
            self.advance();
        }
        let module = self.module_name()?;
        if !qualified && self.word() == Word::Qualified {
            self.reporter.require(Extension::ImportQualifiedPost, self.span(), "`qualified` after the module name");
            qualified = self.eat_word(Word::Qualified);
        }
        let alias = if self.eat_word(Word::As) { self.module_name()?.name } else { module.name };
        let hiding = self.eat_word(Word::Hiding);
        let items = match self.kind {
            Kind::OpenParen => Some(self.item_list(Self::import_item)?),
            _ if hiding => return self.unexpected("a list of names in parentheses"),
            _ => None,
        };
        let span = self.since(start);
        if self.module.imports.len() < limits::IMPORTS.most {
            self.module.imports.push(Import { span, module, qualified, alias, hiding, items });
        } else if !std::mem::replace(&mut self.module.lost_import, true) {
            self.reporter.push(limits::IMPORTS.exceeded(span));
        }
        Ok(Declaration { span, kind: DeclarationKind::Ignored })
    }
}
