//! Declarations and definitions.

use std::collections::BTreeMap;
use std::sync::Arc;

use hfc_source::{Name, OrderedMap, Symbol};

use super::closure::promoted_constructor;
use super::layout::{Op, Precedence, keyword, plain, styled};
use super::types::{equality_sign, ticked};
use super::{Annotation, Printer, Style};
use crate::text::VERSION;
use crate::text::parse::Imports;
use crate::text::spelling::{self, Place, role_letter};
use crate::{
    Axiom, DataCon, Definition, DefinitionSort, Inline, Module, Role, Shape, TyBinder, TyCon, TyConBody, TyVar, Type,
};

impl Printer<'_> {
    pub(super) fn document(&mut self, module: &Module, imports: &Imports) {
        let options = self.options;
        if let Some(only) = &options.only {
            let chosen = |it: &&Definition| it.name.text.as_str() == only || format!("{:?}", it.name) == *only;
            module.definitions.iter().filter(chosen).for_each(|definition| self.definition(definition));
            return;
        }
        self.put([keyword("core "), Op::Text(Style::Literal, VERSION), Op::Newline]);
        self.section("module ", module.name);
        self.declarations(&module.tycons, &module.axioms, module.name, true);
        module.definitions.iter().for_each(|definition| self.definition(definition));
        if !(options.hide_types || options.hide_coercions || self.annotations.is_some()) {
            self.imports(imports);
        }
    }

    fn section(&mut self, word: &'static str, module: Symbol) {
        self.put([keyword(word), styled(Style::Declared, &spelling::module(module))]);
    }

    fn start_item(&mut self, spaced: bool) {
        let breaks = if self.out.is_empty() { 0 } else { 1 + usize::from(spaced) };
        self.put(std::iter::repeat_n(Op::Newline, breaks));
    }

    fn imports(&mut self, imports: &Imports) {
        let mut sections: BTreeMap<Symbol, Imports> = BTreeMap::new();
        imports.tycons.iter().for_each(|it| sections.entry(it.name.module).or_default().tycons.push(it.clone()));
        imports.axioms.iter().for_each(|it| sections.entry(it.name.module).or_default().axioms.push(it.clone()));
        imports.signatures.iter().for_each(|&it| sections.entry(it.0.module).or_default().signatures.push(it));
        for (module, section) in sections {
            self.start_item(true);
            self.section("import ", module);
            self.declarations(&section.tycons, &section.axioms, module, false);
            for (name, ty) in section.signatures {
                self.start_item(false);
                let ops = [self.declared_name(name, module, Place::Term), plain(" : "), self.ty(ty, Precedence::Any)];
                self.group(2, |printer| printer.put(ops));
            }
        }
    }

    /// Each type is followed by the axioms about it.
    fn declarations(&mut self, tycons: &[Arc<TyCon>], axioms: &[Arc<Axiom>], section: Symbol, spaced: bool) {
        let mut by_tycon: OrderedMap<Name, Vec<&Axiom>> = OrderedMap::default();
        axioms.iter().for_each(|axiom| by_tycon.entry(axiom.tycon).or_default().push(axiom));
        for tycon in tycons {
            self.start_item(spaced);
            self.scoped(|printer| printer.group(2, |printer| printer.tycon(tycon, section)));
            for axiom in by_tycon.get_mut(&tycon.name).map(std::mem::take).unwrap_or_default() {
                self.axiom(axiom, section, false);
            }
        }
        by_tycon.into_values().flatten().for_each(|axiom| self.axiom(axiom, section, spaced));
    }

    fn declared_name(&mut self, name: Name, section: Symbol, place: Place) -> Op {
        // After `data`, this word would be read as a keyword.
        let misread = place == Place::Type && name.text.as_str() == "family";
        self.name(Style::Declared, name, place, name.module == section && !misread)
    }

    fn definition(&mut self, definition: &Definition) {
        self.start_item(true);
        let inline = match definition.inline {
            Inline::Default => None,
            Inline::Always => Some("inline "),
            Inline::Never => Some("noinline "),
        };
        let sort = match definition.sort {
            DefinitionSort::Ordinary => None,
            DefinitionSort::Instance => Some("instance "),
            DefinitionSort::Selector => Some("selector "),
        };
        self.annotated(Annotation::Definition(definition.name, definition.span), |printer| {
            printer.put([Op::Begin(2)].into_iter().chain(inline.into_iter().chain(sort).map(keyword)));
            let name = printer.declared_name(definition.name, printer.home, Place::Term);
            let ty = printer.ty(definition.ty, Precedence::Any);
            printer.put([name, plain(" : "), ty, plain(" ="), Op::Newline]);
            printer.body(&definition.body);
            printer.put([Op::End]);
        });
    }

    fn tycon(&mut self, tycon: &TyCon, section: Symbol) {
        let first = tycon.constructors().first().map_or(&[][..], |con| &con.universals);
        let (word, count) = match tycon.body {
            TyConBody::Primitive => ("abstract ", 0),
            TyConBody::Data(_) => ("data ", first.len()),
            TyConBody::Newtype(_) => ("newtype ", 0),
            TyConBody::DataFamily => ("data family ", 0),
            TyConBody::OpenFamily { arity } => ("family ", arity),
            TyConBody::ClosedFamily { arity, .. } => ("closed family ", arity),
        };
        let name = match promoted_constructor(tycon) {
            Some(con) => ticked(self.declared_name(con, section, Place::Type)),
            None => self.declared_name(tycon.name, section, Place::Type),
        };
        self.put([keyword(word), name]);
        let (mut kind, mut parameters) = (tycon.kind, Vec::new());
        for index in 0..count {
            let (hint, parameter_kind, rest) = match (kind.shape(), kind.as_function()) {
                (Shape::Forall(quantifier, parameter, rest), _) => (Some(quantifier.name), parameter, rest),
                (_, Some((parameter, rest))) => (None, parameter, rest),
                _ => break,
            };
            let letter = || Symbol::new(&char::from(b'a' + (index % 26) as u8).to_string());
            let var = TyVar::fresh(first.get(index).map(|binder| binder.var.name).or(hint).unwrap_or_else(letter));
            let binder = self.type_binder(TyBinder { var, kind: parameter_kind });
            self.put([Op::Fill].into_iter().chain(hint.map(|_| Op::Text(Style::Type, "@"))).chain(binder));
            kind = if hint.is_some() { rest.open(&[var.into()]) } else { rest };
            parameters.push(Type::from(var));
        }
        if kind != Type::star() {
            let kind = self.ty(kind, Precedence::Any);
            self.put([plain(" : "), kind]);
        }
        if let Some(last) = tycon.roles.iter().rposition(|&role| role != Role::Nominal) {
            self.put([keyword(" roles")]);
            let roles = (0..count.max(last + 1)).map(|index| tycon.roles.get(index).copied().unwrap_or(Role::Nominal));
            self.put(roles.flat_map(|role| [plain(" "), plain(role_letter(role))]));
        }
        for con in tycon.constructors() {
            self.put([Op::Line]);
            self.scoped(|printer| printer.group(4, |printer| printer.constructor(con, &parameters, section)));
        }
    }

    fn constructor(&mut self, con: &DataCon, parameters: &[Type], section: Symbol) {
        let name = self.declared_name(con.name, section, Place::Term);
        self.put([plain("| "), name]);
        let rename = |ty: Type| ty.substitute_binders(&con.universals, parameters);
        for &TyBinder { var, kind } in &con.existentials {
            let binder = self.type_binder(TyBinder { var, kind: rename(kind) });
            self.put([Op::Fill, Op::Text(Style::Type, "@")].into_iter().chain(binder));
        }
        for field in &con.fields {
            let ty = self.ty(rename(field.ty), Precedence::Atom);
            self.put([Op::Fill, Op::Begin(0), plain(if field.strict { "!" } else { "" }), ty, Op::End]);
        }
    }

    fn axiom(&mut self, axiom: &Axiom, section: Symbol, spaced: bool) {
        // A closed family without equations needs no axiom.
        if axiom.branches.is_empty() {
            return;
        }
        self.start_item(spaced);
        let name = self.declared_name(axiom.name, section, Place::Coercion);
        self.put([Op::Begin(2), keyword("axiom "), name]);
        for (index, branch) in axiom.branches.iter().enumerate() {
            let gap = if axiom.branches.len() > 1 { Op::Newline } else { Op::Line };
            self.put([gap, Op::Begin(4), plain(if index == 0 { ": " } else { "| " })]);
            self.scoped(|printer| {
                if !branch.binders.is_empty() {
                    let quantifier = printer.quantifier(&branch.binders, Self::type_binder);
                    printer.put(quantifier.into_iter().chain([Op::Fill]));
                }
                let left = printer.ty(Type::con(axiom.head(), &branch.patterns), Precedence::Prefix);
                let right = printer.ty(branch.result, Precedence::Any);
                printer.put([left, plain(" "), equality_sign(axiom.role), Op::Fill, right, Op::End]);
            });
        }
        self.put([Op::End]);
    }
}
