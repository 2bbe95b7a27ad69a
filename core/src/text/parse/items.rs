//! The items of a file. Everything is in scope everywhere, so a first pass collects the names that they declare.

use std::sync::Arc;

use hfc_source::{Name, Symbol};
use rustc_hash::FxHashMap;

use super::lexer::{Kind, Written};
use super::locals::Abbreviation;
use super::{Document, Imports, Parsed, Parser, scope_error, syntax_error};
use crate::text::VERSION;
use crate::text::spelling::{Place, role_of_letter};
use crate::{
    Axiom, Branch, DataCon, Definition, DefinitionSort, Field, Head, Inline, Module, Role, Shape, TyBinder, TyCon,
    TyConBody, Type, promoted_name,
};

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Data,
    Newtype,
    Abstract,
    DataFamily,
    OpenFamily,
    ClosedFamily,
    Axiom,
    Value(DefinitionSort, Inline),
}

/// An item as the first pass finds it.
#[derive(Clone, Copy)]
struct Item {
    sort: Sort,
    name: Name,
    /// The module of the section that it is in.
    section: Symbol,
    imported: bool,
    /// The position of the token after its name.
    rest: usize,
}

impl Parser<'_> {
    pub(super) fn document(&mut self) -> Parsed<Document> {
        self.header()?;
        let items = self.survey()?;
        let module = Module { name: self.home, tycons: Vec::new(), axioms: Vec::new(), definitions: Vec::new() };
        let mut document =
            Document { module, imports: Imports::default(), places: FxHashMap::default(), span: self.file.whole() };
        // A newtype or a closed family owns the first axiom that is about it, so the types wait for the axioms.
        let (mut tycons, mut first_axioms) = (Vec::new(), FxHashMap::default());
        for item in items {
            self.position = item.rest;
            let span = self.tokens[item.rest - 1].span;
            document.places.insert(item.name, span);
            match item.sort {
                Sort::Value(..) if item.imported => {
                    self.expect(":")?;
                    document.imports.signatures.push((item.name, self.ty()?));
                }
                Sort::Value(sort, inline) => {
                    let (_, ty, _) = (self.expect(":")?, self.ty()?, self.expect("=")?);
                    let body = self.expr()?;
                    document.module.definitions.push(Definition { name: item.name, ty, body, sort, inline, span });
                }
                Sort::Axiom => {
                    let axiom = self.axiom(item.name)?;
                    first_axioms.entry(axiom.tycon).or_insert(axiom.name);
                    let axioms = if item.imported { &mut document.imports.axioms } else { &mut document.module.axioms };
                    axioms.push(Arc::new(axiom));
                }
                _ => tycons.push((item, span, self.scoped(|parser| parser.tycon(item))?)),
            }
            self.expect_end()?;
        }
        for (item, span, mut tycon) in tycons {
            let own = first_axioms.get(&tycon.name).copied();
            match &mut tycon.body {
                TyConBody::Newtype(axiom) => {
                    *axiom = own.ok_or_else(|| scope_error(span, "this newtype has no axiom"))?
                }
                TyConBody::ClosedFamily { axiom, .. } => *axiom = own,
                _ => {}
            }
            if item.imported { &mut document.imports.tycons } else { &mut document.module.tycons }
                .push(Arc::new(tycon));
        }
        Ok(document)
    }

    fn header(&mut self) -> Parsed {
        if !self.eat("core") {
            return Err(self.expected(&format!("`core {VERSION}`, which starts a Core file")));
        }
        if !self.eat(VERSION) {
            return Err(self.expected(&format!("version {VERSION} of the format")));
        }
        self.expect_end()?;
        self.expect("module")?;
        self.home = self.module_name()?;
        self.expect_end()
    }

    fn module_name(&mut self) -> Parsed<Symbol> {
        let Written { module, text } = self.written()?;
        Ok(module.map_or(text, |outer| Symbol::new(&format!("{outer}.{text}"))))
    }

    fn declared_name(&mut self, section: Symbol) -> Parsed<Name> {
        self.written().map(|Written { module, text }| Name { module: module.unwrap_or(section), text })
    }

    /// A word that starts an item is a keyword unless it is the name being declared.
    fn eat_keyword(&mut self, word: &str) -> bool {
        self.token_at(1).kind != Kind::Punctuation(":") && self.eat(word)
    }

    fn survey(&mut self) -> Parsed<Vec<Item>> {
        let (mut items, mut section, mut imported) = (Vec::new(), self.home, false);
        while self.position < self.tokens.len() {
            let is_type = self.eat_keyword("type");
            if is_type || self.eat_keyword("coercion") {
                self.abbreviation(is_type)?;
            } else if self.eat_keyword("import") {
                (section, imported) = (self.module_name()?, true);
                self.expect_end()?;
                continue;
            } else {
                let sort = self.sort()?;
                let promoted = sort == Sort::Abstract && self.eat("'");
                let mut name = self.declared_name(section)?;
                if promoted {
                    self.declared.promoted.add(name);
                    name = promoted_name(name);
                }
                items.push(Item { sort, name, section, imported, rest: self.position });
                self.declare(sort, name, section)?;
            }
            while *self.peek() != Kind::End {
                self.position += 1;
            }
            self.position += 1;
        }
        Ok(items)
    }

    fn abbreviation(&mut self, is_type: bool) -> Parsed {
        let (span, &Kind::Abbreviation(name)) = (self.span(), self.peek()) else {
            return Err(self.expected("an abbreviation such as `%1`"));
        };
        self.position += 1;
        self.expect("=")?;
        match self.abbreviations.insert(name, Abbreviation::new(self.position, is_type)) {
            Some(_) => Err(scope_error(span, format!("the abbreviation `%{name}` is declared twice"))),
            None => Ok(()),
        }
    }

    fn sort(&mut self) -> Parsed<Sort> {
        if self.eat_keyword("data") {
            return Ok(if self.eat("family") { Sort::DataFamily } else { Sort::Data });
        }
        if self.eat_keyword("closed") {
            return self.expect("family").map(|()| Sort::ClosedFamily);
        }
        let others = [
            ("newtype", Sort::Newtype),
            ("abstract", Sort::Abstract),
            ("family", Sort::OpenFamily),
            ("axiom", Sort::Axiom),
        ];
        if let Some(sort) = self.keyword_among(&others) {
            return Ok(sort);
        }
        let inline = self.keyword_among(&[("inline", Inline::Always), ("noinline", Inline::Never)]);
        let sort =
            self.keyword_among(&[("instance", DefinitionSort::Instance), ("selector", DefinitionSort::Selector)]);
        Ok(Sort::Value(sort.unwrap_or_default(), inline.unwrap_or_default()))
    }

    fn keyword_among<T: Copy>(&mut self, meanings: &[(&str, T)]) -> Option<T> {
        meanings.iter().find(|(word, _)| self.eat_keyword(word)).map(|&(_, meaning)| meaning)
    }

    fn declare(&mut self, sort: Sort, name: Name, section: Symbol) -> Parsed {
        match sort {
            Sort::Value(..) => self.declared.values.add(name),
            Sort::Axiom => self.declared.axioms.add(name),
            _ => self.declared.types.add(name),
        }
        if let Sort::OpenFamily | Sort::ClosedFamily = sort {
            let mut arity = 0;
            while self.at_parameter() {
                self.eat("@");
                self.position =
                    self.token_at(0).closer().unwrap_or(self.position) + usize::from(*self.peek() != Kind::End);
                arity += 1;
            }
            self.arities.insert(name, arity);
        }
        while sort == Sort::Data && *self.peek() != Kind::End {
            if self.eat("|") {
                let con = self.declared_name(section)?;
                self.declared.add_constructor(con);
            } else {
                self.position += 1;
            }
        }
        Ok(())
    }

    fn at_parameter(&self) -> bool {
        matches!(self.peek(), Kind::Punctuation("@" | "(")) || self.at_name(Place::Type)
    }

    fn tycon(&mut self, item: Item) -> Parsed<TyCon> {
        let mut parameters = Vec::new();
        while self.at_parameter() {
            self.check_binder_count(parameters.len())?;
            parameters.push((self.eat("@"), self.type_binder()?));
        }
        let result = if self.eat(":") { self.ty()? } else { Type::star() };
        let kind = parameters.iter().rfold(result, |rest, &(dependent, binder)| {
            if dependent { Type::forall(&[binder], rest) } else { Type::function(binder.kind, rest) }
        });
        let mut roles = Vec::new();
        if self.eat("roles") {
            while let Some(role) = role_of_letter(self.text()) {
                roles.push(role);
                self.position += 1;
            }
        }
        let arity = parameters.len();
        roles.resize(roles.len().max(arity), Role::Nominal);
        let body = match item.sort {
            Sort::Data => {
                let universals: Vec<TyBinder> = parameters.into_iter().map(|(_, binder)| binder).collect();
                let mut cons = Vec::new();
                while self.eat("|") {
                    cons.push(self.scoped(|parser| parser.constructor(item, cons.len() as u32, &universals))?);
                }
                TyConBody::Data(cons)
            }
            Sort::Newtype => TyConBody::Newtype(item.name),
            Sort::DataFamily => TyConBody::DataFamily,
            Sort::OpenFamily => TyConBody::OpenFamily { arity },
            Sort::ClosedFamily => TyConBody::ClosedFamily { arity, axiom: None },
            _ => TyConBody::Primitive,
        };
        Ok(TyCon { name: item.name, kind, roles, body })
    }

    fn constructor(&mut self, item: Item, tag: u32, universals: &[TyBinder]) -> Parsed<Arc<DataCon>> {
        let (name, existentials, mut fields) = (self.declared_name(item.section)?, self.existentials()?, Vec::new());
        while self.at_type_atom() || self.text() == "!" {
            fields.push(Field { strict: self.eat("!"), ty: self.type_atom()? });
        }
        Ok(Arc::new(DataCon { name, tycon: item.name, tag, universals: universals.to_vec(), existentials, fields }))
    }

    fn axiom(&mut self, name: Name) -> Parsed<Axiom> {
        self.expect(":")?;
        let (tycon, role, first) = self.equation()?;
        let mut branches = vec![first];
        while self.eat("|") {
            let span = self.span();
            let (other, other_role, branch) = self.equation()?;
            if (other, other_role) != (tycon, role) {
                return Err(syntax_error(self.since(span), "the branches of an axiom must have one head and one role"));
            }
            branches.push(branch);
        }
        Ok(Axiom { name, role, tycon, branches })
    }

    fn equation(&mut self) -> Parsed<(Name, Role, Branch)> {
        self.nested(|parser| {
            parser.scoped(|parser| {
                let (binders, span) = (parser.quantifier()?, parser.span());
                let Shape::Con(Head::Data(tycon) | Head::Family(tycon), patterns) = parser.type_application()?.shape()
                else {
                    let message =
                        "the left side of an axiom is a newtype, or a family with all its arguments and no more";
                    return Err(syntax_error(parser.since(span), message));
                };
                let Kind::Equality(role) = *parser.peek() else { return Err(parser.expected("`~N` or `~R`")) };
                parser.position += 1;
                Ok((tycon, role, Branch { binders, patterns: patterns.to_vec(), result: parser.ty()? }))
            })
        })
    }
}
