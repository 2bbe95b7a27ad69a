//! Types, as shared nodes.

use hfc_source::{KNOWN, Name, Symbol};
use rustc_hash::FxHashSet;

use super::closure::Reference;
use super::layout::{Node, Op, Precedence, keyword, plain, styled};
use super::names::vary;
use super::{Printer, Style};
use crate::text::spelling::{Place, quoted, role_letter};
use crate::{Head, Role, Shape, TyBinder, TyVar, Type};

pub(super) type Form = (Precedence, Vec<Op>);

pub(super) fn equality_sign(role: Role) -> Op {
    styled(Style::Type, &format!("~{}", role_letter(role)))
}

/// Adds a tick to the name of a constructor.
pub(super) fn ticked(name: Op) -> Op {
    let Op::Text(style, text) = name else { return name };
    // `'A'` would be a character.
    let bare = text.chars().nth(1) != Some('\'');
    styled(style, &format!("'{}", if bare { text.to_owned() } else { quoted(text.as_bytes(), '`') }))
}

pub(super) fn applied(precedence: Precedence, mut head: Vec<Op>, args: Vec<Op>) -> Form {
    head.extend(args.into_iter().flat_map(|arg| [Op::Fill, arg]));
    (precedence, head)
}

impl Printer<'_> {
    pub(super) fn ty(&mut self, ty: Type, precedence: Precedence) -> Op {
        let key = ty.identity();
        let known = if ty.has_variables() { self.open_types.get(&key) } else { self.closed_types.get(&key) };
        let id = known.copied().unwrap_or_else(|| {
            let (precedence, ops) = self.type_form(ty);
            let id = self.nodes.add(Node { is_type: true, precedence, ops });
            _ = if ty.has_variables() { self.open_types.insert(key, id) } else { self.closed_types.insert(key, id) };
            id
        });
        Op::Shared(id, precedence)
    }

    fn type_variable(&mut self, var: TyVar) -> Symbol {
        let source =
            if var.id.placeholder_index().is_some() { Symbol::new(&format!("?{}", var.name)) } else { var.name };
        self.type_variables.mention(var, source)
    }

    /// Binds a variable of a term or a declaration.
    pub(super) fn type_binder(&mut self, binder: TyBinder) -> Vec<Op> {
        let (declared, home) = (&self.declared, self.home);
        let reserved = |name| declared.resolve_type(home, name).is_some();
        let name = self.type_variables.bind(binder.var, binder.var.name, reserved);
        self.kinded(name, binder.kind)
    }

    fn kinded(&mut self, name: Symbol, kind: Type) -> Vec<Op> {
        let name = Op::Text(Style::Type, self.spell(name, Place::Type));
        if kind == Type::star() {
            return vec![name];
        }
        vec![Op::Begin(2), plain("("), name, plain(" : "), self.ty(kind, Precedence::Any), plain(")"), Op::End]
    }

    /// `forall binders.`
    pub(super) fn quantifier(
        &mut self,
        binders: &[TyBinder],
        mut bind: impl FnMut(&mut Self, TyBinder) -> Vec<Op>,
    ) -> Vec<Op> {
        let mut ops = vec![Op::Begin(2), keyword("forall")];
        binders.iter().for_each(|&binder| ops.extend([Op::Fill].into_iter().chain(bind(self, binder))));
        ops.extend([plain("."), Op::End]);
        ops
    }

    pub(super) fn head(&mut self, head: Head) -> Op {
        match head {
            Head::Data(name) | Head::Family(name) => self.reference(Reference::Type(name)),
            Head::Promoted(name) => ticked(self.reference(Reference::Promoted(name))),
            Head::Arrow => Op::Text(Style::Type, "(->)"),
            Head::FatArrow => Op::Text(Style::Type, "(=>)"),
            Head::Tuple => Op::Text(Style::Type, "(#)"),
            Head::Equality(role) => styled(Style::Type, &format!("(~{})", role_letter(role))),
            Head::Nat(digits) => Op::Text(Style::Literal, digits.as_str()),
            Head::Text(text) => styled(Style::Literal, &quoted(text.as_str().as_bytes(), '"')),
        }
    }

    fn enclosed(&mut self, open: &'static str, types: &[Type], close: &'static str) -> Form {
        let mut ops = vec![plain(open)];
        for (index, &ty) in types.iter().enumerate() {
            ops.extend([plain(","), Op::Fill].into_iter().filter(|_| index > 0));
            ops.push(self.ty(ty, Precedence::Any));
        }
        ops.push(plain(close));
        (Precedence::Atom, ops)
    }

    fn type_form(&mut self, ty: Type) -> Form {
        let is_tuple = |name: Name, length: usize| length > 1 && name == KNOWN.tuple(length);
        match ty.shape() {
            Shape::Var(var) => {
                let name = self.type_variable(var);
                (Precedence::Atom, vec![Op::Text(Style::Type, self.spell(name, Place::Type))])
            }
            Shape::Bound(index) => (Precedence::Atom, vec![styled(Style::Type, &format!("^{index}"))]),
            Shape::Alias(_, _, expansion) => self.type_form(expansion),
            Shape::Con(head @ (Head::Arrow | Head::FatArrow), &[parameter, result]) => {
                let (parameter, arrow) = (self.ty(parameter, Precedence::Infix), plain(arrow(head)));
                let ops = [Op::Begin(2), parameter, Op::End, Op::Fill, arrow, plain(" ")];
                (Precedence::Arrow, [&ops[..], &[self.ty(result, Precedence::Arrow)]].concat())
            }
            Shape::Con(Head::Equality(role), &[left, right]) => {
                let [left, right] = [left, right].map(|side| self.ty(side, Precedence::Prefix));
                (Precedence::Infix, vec![left, Op::Line, equality_sign(role), plain(" "), right])
            }
            Shape::Con(Head::Tuple, []) => (Precedence::Atom, vec![plain("(# #)")]),
            Shape::Con(Head::Tuple, components) => self.enclosed("(# ", components, " #)"),
            Shape::Con(Head::Data(name), element @ [_]) if name == KNOWN.list => self.enclosed("[", element, "]"),
            Shape::Con(Head::Data(name), args) if is_tuple(name, args.len()) => self.enclosed("(", args, ")"),
            Shape::Con(head, []) => (Precedence::Atom, vec![self.head(head)]),
            Shape::Con(head, args) => {
                let args = args.iter().map(|&arg| self.ty(arg, Precedence::Atom)).collect();
                applied(Precedence::Application, vec![self.head(head)], args)
            }
            Shape::App(function, argument) => {
                let function = self.ty(function, Precedence::Application);
                applied(Precedence::Application, vec![function], vec![self.ty(argument, Precedence::Atom)])
            }
            Shape::Forall(..) => self.forall(ty),
        }
    }

    /// The binders avoid only the type's own free variables, so that a type reads alike wherever it stands.
    fn forall(&mut self, ty: Type) -> Form {
        let mut taken: FxHashSet<Symbol> = ty.free_variables().into_iter().map(|var| self.type_variable(var)).collect();
        let ((binders, body), mut suffix) = (ty.open_foralls(), 0);
        let mut ops = self.quantifier(&binders, |printer, binder| {
            let clashes = |name| taken.contains(&name) || printer.declared.resolve_type(printer.home, name).is_some();
            let name = vary(binder.var.name, &mut suffix, clashes);
            taken.insert(name);
            printer.type_variables.assign(binder.var, name);
            printer.kinded(name, binder.kind)
        });
        ops.extend([plain(" "), self.ty(body, Precedence::Arrow)]);
        (Precedence::Arrow, ops)
    }

    /// `@type`
    pub(super) fn type_argument(&mut self, ty: Type) -> [Op; 4] {
        [Op::Begin(0), Op::Text(Style::Type, "@"), self.ty(ty, Precedence::Atom), Op::End]
    }
}

pub(super) fn arrow(head: Head) -> &'static str {
    if head == Head::Arrow { "->" } else { "=>" }
}
